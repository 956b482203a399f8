/* Draws the keypad. */
#include "ui/keypad_drawing.h"

#include "render/text_box.h"
#include "ui/theme.h"

const uint8_t keypad_keys[KEYPAD_KEYS] = { 1, 2, 3, 0xC, 4,   5, 6,   0xD,
					   7, 8, 9, 0xE, 0xA, 0, 0xB, 0xF };

/* A label that is too wide is broken after its first word. The digit is as large as that allows. */
static void draw_key(struct scene *scene, struct box cell, uint32_t key, const char *label,
		     uint32_t ink)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t line = canvas_line(canvas, STYLE_SMALL);
	const int32_t room = (cell.height - canvas->line) / line;
	char digit[2], first[KEY_LABEL_SIZE];
	size_t first_length = text_box_width(canvas, STYLE_SMALL, label) > cell.width && room > 1
				      ? strcspn(label, " /")
				      : strlen(label);
	const char *rest = label + first_length + (label[first_length] != '\0');

	text_format(digit, sizeof digit, "%X", key);
	text_format(first, sizeof first, "%.*s", (int)first_length, label);
	if (strcmp(first, digit) == 0 || room < 1)
		first[0] = '\0';
	const int32_t lines = (first[0] != '\0') + (rest[0] != '\0');
	const bool is_large = cell.height >= lines * line + canvas_line(canvas, STYLE_HEADING);
	const struct text_look look = is_large ? HEADING(ink) : BOLD(ink);

	box_take_top(&cell,
		     MAX(cell.height - lines * line - canvas_line(canvas, look.style), 0) / 2);
	text_box_centred(scene, box_take_top(&cell, canvas_line(canvas, look.style)), look, digit);
	text_box_centred(scene, box_take_top(&cell, line), SMALL(ink), first);
	text_box_centred(scene, box_take_top(&cell, line), SMALL(ink), rest);
}

void keypad_draw(const struct ui *ui, struct scene *scene, struct box room, uint32_t lit,
		 uint32_t cursor)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t height = MIN(room.width, room.height) / KEYPAD_SIDE;
	const int32_t width = MIN(room.width / KEYPAD_SIDE, height * 4 / 3);
	struct box cell = { 0, 0, canvas->dot ? width : 3, canvas->dot ? height : 1 };
	uint32_t chosen = ui_held(ui, CONTROL_A) ? COLOUR_INFO : COLOUR_ACCENT;

	for (int32_t i = 0; i < KEYPAD_KEYS; i++) {
		uint32_t key = keypad_keys[i];
		bool is_lit = lit >> key & 1, is_chosen = (uint32_t)i == cursor;

		cell.x = room.x + (room.width - KEYPAD_SIDE * cell.width) / 2 +
			 i % KEYPAD_SIDE * cell.width;
		cell.y = room.y + (room.height - KEYPAD_SIDE * cell.height) / 2 +
			 i / KEYPAD_SIDE * cell.height;
		struct box face = box_inset(cell, canvas->dot * 3 / 2, canvas->dot * 3 / 2);

		scene_rounded(scene, face, height / 8,
			      is_chosen ? chosen
			      : is_lit	? COLOUR_RAISED
					: COLOUR_PANEL);
		draw_key(scene, face, key, is_lit ? game_key_label(ui_game(ui), key) : "",
			 is_chosen ? COLOUR_BACKGROUND
			 : is_lit  ? COLOUR_TEXT
				   : COLOUR_DIM);
	}
}
