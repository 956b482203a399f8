/* The hex keypad, beside a game that keeps running. */
#include "render/text_box.h"
#include "ui/game_view.h"
#include "ui/keypad_drawing.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	KEYPAD_PERCENT = 42, /* of the display's longer side */
	TERMINAL_KEYPAD_COLUMNS = 12,
	INSTRUCTION_LINES_MAX = 6, /* more would squeeze the game */
};

struct keypad_state {
	uint32_t cursor;
	bool has_rewound;  /* since Select was pressed, so letting go of it closes nothing */
	bool has_answered; /* a key that the game was waiting for has been pressed */
};

static uint32_t lit_keys(const struct ui *ui)
{
	return ui->awaited_keys ? ui->awaited_keys : game_used_keys(ui_game(ui));
}

static void enter(struct ui *ui)
{
	struct keypad_state *state = screen_state(ui);
	uint32_t lit = lit_keys(ui);

	*state = (struct keypad_state){ .cursor = state->cursor };
	if (!(lit >> keypad_keys[state->cursor] & 1))
		for (state->cursor = 0; !(lit >> keypad_keys[state->cursor] & 1);)
			state->cursor++;
}

/* A key goes by its digit, or else by what it does. */
static bool move_to(struct ui *ui, const char *label)
{
	uint64_t digit;
	bool is_digit = !label[1] && text_to_number(label, 16, KEYPAD_KEYS - 1, &digit);

	for (uint32_t place = 0; place < KEYPAD_KEYS; place++) {
		uint32_t key = keypad_keys[place];

		if (is_digit ? key == digit
			     : text_names_match(game_key_label(ui_game(ui), key), label)) {
			((struct keypad_state *)screen_state(ui))->cursor = place;
			return true;
		}
	}
	return false;
}

static void play(struct ui *ui)
{
	struct keypad_state *state = screen_state(ui);
	int32_t down = buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN);
	int32_t right = buttons_step(&ui->buttons, CONTROL_LEFT, CONTROL_RIGHT);

	state->cursor = wrap_index(state->cursor / KEYPAD_SIDE, down, KEYPAD_SIDE) * KEYPAD_SIDE +
			wrap_index(state->cursor % KEYPAD_SIDE, right, KEYPAD_SIDE);
	uint32_t keys = ui->frame.keys | (uint32_t)ui_held(ui, CONTROL_A)
						 << keypad_keys[state->cursor];
	bool had_ended = running_game_is_over(ui_running_game(ui));

	state->has_answered |= (keys & ui->awaited_keys) != 0;
	session_frame(ui_session(ui), keys);
	/* The game's own screen says why a program has ended, and offers to start it again. */
	if ((state->has_answered && !keys) ||
	    (!had_ended && running_game_is_over(ui_running_game(ui))) ||
	    session_has_score(ui_session(ui)))
		screen_open(ui, SCREEN_GAME);
}

static void update(struct ui *ui)
{
	struct keypad_state *state = screen_state(ui);

	state->has_rewound =
		ui_rewinds(ui) || (state->has_rewound && !ui_pressed(ui, CONTROL_SELECT));
	if (arcade_build_error(ui->arcade)[0])
		screen_open(ui, SCREEN_BUILD_ERROR);
	else if (ui_quits(ui))
		arcade_stop(ui->arcade, ui->preview);
	else if (ui_pressed(ui, CONTROL_START))
		screen_open(ui, SCREEN_PAUSE);
	else if (ui_goes_back(ui) ||
		 (buttons_have(ui->buttons.released, CONTROL_SELECT) && !state->has_rewound))
		screen_open(ui, SCREEN_GAME);
	else if (ui_rewinds(ui))
		session_rewind(ui_session(ui));
	else
		play(ui);
}

static void draw_hints(const struct ui *ui, struct scene *scene, struct box *room)
{
	const struct keypad_state *state = screen_state(ui);
	const char *label = game_key_label(ui_game(ui), keypad_keys[state->cursor]);
	struct hints hints = { 0 };

	hints_add_control(&hints, ui, CONTROL_A, strlen(label) > 1 ? label : "Press the key");
	hints_add_control(&hints, ui, CONTROL_B, "Close");
	hints_add_control(&hints, ui, CONTROL_START, "Pause");
	const int32_t gap = layout_gap(&scene->canvas);
	const struct box bar = box_take_bottom(room, hints_row_height(&scene->canvas) + 2 * gap);

	scene_panel(scene, bar, COLOUR_BACKGROUND);
	hints_draw(scene, &hints, box_inset(bar, scene->canvas.column + gap, gap));
}

/* Why the keypad is here, under the picture. */
static void draw_reason(const struct ui *ui, struct scene *scene, struct box *room)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t margin = canvas->column + layout_gap(canvas);
	char text[INSTRUCTIONS_SIZE] = "";

	if (ui->awaited_keys)
		text_format(text, sizeof text,
			    "The game is waiting for a key that is on no button.");
	else if (game_is_keypad(ui_game(ui)))
		hints_how_to_play(ui, text);
	int32_t height = MIN(text_box_height(canvas, STYLE_BODY, room->width - 2 * margin, text),
			     MIN(INSTRUCTION_LINES_MAX * canvas->line, room->height / 3));

	if (height < canvas->line)
		return;
	struct box strip = box_take_bottom(room, height + 2 * layout_gap(canvas));

	scene_panel(scene, strip, COLOUR_BACKGROUND);
	text_box_paragraph(scene, box_inset(strip, margin, layout_gap(canvas)), BODY(COLOUR_TEXT),
			   text, ui_now(ui) - ui->entered_at);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct keypad_state *state = screen_state(ui);
	const struct canvas *canvas = &scene->canvas;
	struct box room = layout_whole(canvas), area;

	draw_hints(ui, scene, &room);
	if (!canvas->dot)
		area = box_take_right(&room, TERMINAL_KEYPAD_COLUMNS);
	else if (room.height > room.width)
		area = box_take_bottom(&room, room.height * KEYPAD_PERCENT / 100);
	else
		area = box_take_right(&room, room.width * KEYPAD_PERCENT / 100);
	draw_reason(ui, scene, &room);
	game_view_draw(ui, scene, room, NULL, NULL);
	scene_panel(scene, area, COLOUR_BACKGROUND);
	keypad_draw(ui, scene, box_inset(area, layout_gap(canvas), layout_gap(canvas)),
		    lit_keys(ui), state->cursor);
}

const struct screen keypad_screen = {
	.name = "keypad",
	.kind = KIND_RUNNING,
	.state_size = sizeof(struct keypad_state),
	.enter = enter,
	.update = update,
	.draw = draw,
	.move_to = move_to,
};
