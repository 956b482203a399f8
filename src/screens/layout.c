/* Draws the bars, lists, pictures and notices that screens share. */
#include "screens/layout.h"

#include "render/text_box.h"
#include "screens/theme.h"
#include "settings/palette.h"

enum {
	TROUBLE_TURN = SECONDS(6),
	TROUBLE_MAX_LINES = 4,
	SIDE_BY_SIDE_COLUMNS = 50, /* on fewer, the list goes under the side panel */
	ONE_ROW_COLUMNS = 70,	   /* on fewer, the menu's hints do not fit in one row */
	ONE_ROW_CELLS = 110,	   /* the same in a terminal, where keys have longer names */
};

struct box layout_whole(const struct canvas *canvas)
{
	return (struct box){ 0, 0, canvas->width, canvas->height };
}

int32_t layout_bar_width(const struct canvas *canvas)
{
	return canvas->width - 2 * canvas->column;
}

static int32_t bar_height(const struct canvas *canvas, int32_t inside)
{
	return inside + 4 * canvas->dot;
}

static struct box paint_bar(struct scene *scene, struct box bar, uint32_t colour)
{
	scene_panel(scene, bar, colour);
	return box_inset(bar, scene->canvas.column, 2 * scene->canvas.dot);
}

struct box layout_take_bar(struct scene *scene, struct box *room, int32_t height)
{
	return paint_bar(scene, box_take_bottom(room, bar_height(&scene->canvas, height)),
			 COLOUR_PANEL);
}

void layout_draw_notice(struct scene *scene, const char *text)
{
	const struct canvas *canvas = &scene->canvas;
	struct box room = layout_whole(canvas);
	int32_t height = MAX(text_box_height(canvas, layout_bar_width(canvas), text),
			     hints_row_height(canvas));
	struct box bar =
		paint_bar(scene, box_take_top(&room, bar_height(canvas, height)), COLOUR_INFO);

	if (text_box_width(canvas, text) <= bar.width)
		text_box_centred(scene, bar, COLOUR_BACKGROUND, text);
	else
		text_box_paragraph(scene, bar, COLOUR_BACKGROUND, text, 0);
}

/* Several take turns in a strip as tall as the longest needs, so that the page keeps still. */
static void draw_troubles(const struct ui *ui, struct scene *scene, struct box *room)
{
	const struct canvas *canvas = &scene->canvas;
	const char *texts[TROUBLE_COUNT];
	uint32_t count = 0;
	int32_t height = 0;

	for (uint32_t i = 0; i < TROUBLE_COUNT; i++) {
		if (arcade_trouble(ui->arcade, i)[0])
			texts[count++] = arcade_trouble(ui->arcade, i);
		height = MAX(height, text_box_height(canvas, layout_bar_width(canvas),
						     arcade_trouble(ui->arcade, i)));
	}
	if (count == 0)
		return;
	height = bar_height(canvas, MIN(height, TROUBLE_MAX_LINES * canvas->line));
	text_box_paragraph(scene, paint_bar(scene, box_take_bottom(room, height), COLOUR_ALERT),
			   COLOUR_NIGHT, texts[ui_now(ui) / TROUBLE_TURN % count], ui_now(ui));
}

struct layout layout_begin(const struct ui *ui, struct scene *scene, const struct hints *hints,
			   int32_t percent)
{
	const struct canvas *canvas = &scene->canvas;
	bool upright = canvas->width < SIDE_BY_SIDE_COLUMNS * canvas->column ||
		       (canvas->dot && canvas->height > canvas->width);
	int32_t row = hints_row_height(canvas);
	struct box room = layout_whole(canvas);
	struct layout layout;

	layout.header =
		paint_bar(scene, box_take_top(&room, bar_height(canvas, row)), COLOUR_PANEL);
	/* A narrow display has two rows, whatever is in them, so that the page keeps still. */
	bool is_narrow =
		upright ||
		canvas->width < (canvas->dot ? ONE_ROW_COLUMNS : ONE_ROW_CELLS) * canvas->column;

	hints_draw(scene, hints, layout_take_bar(scene, &room, is_narrow ? 2 * row : row));
	draw_troubles(ui, scene, &room);
	layout.body = layout.side = box_inset(room, canvas->column, (canvas->line + 1) / 2);
	if (upright) {
		layout.list = box_take_bottom(&layout.side, layout.body.height * 2 / 5);
		box_take_bottom(&layout.side, canvas->line / 2);
	} else {
		layout.list = box_take_left(&layout.side, layout.body.width * percent / 100);
		box_take_left(&layout.side, canvas->column * 3 / 2);
	}
	return layout;
}

void layout_title(struct scene *scene, struct layout *layout, const char *title)
{
	int32_t width = text_box_width(&scene->canvas, title) + 2 * scene->canvas.column;

	text_box_line(scene, box_take_left(&layout->header, width), COLOUR_ACCENT, title);
}

static void draw_outline(struct scene *scene, struct box inside, uint32_t colour)
{
	int32_t thickness = scene->canvas.dot;
	struct box box = box_inset(inside, -thickness, -thickness);

	scene_panel(scene, box_take_top(&box, thickness), colour);
	scene_panel(scene, box_take_bottom(&box, thickness), colour);
	scene_panel(scene, box_take_left(&box, thickness), colour);
	scene_panel(scene, box_take_right(&box, thickness), colour);
}

void layout_draw_game(const struct ui *ui, struct scene *scene, struct box room)
{
	const struct settings *settings = &ui_game(ui)->settings;
	bool has_border = settings->merged.has[SETTING_BORDER_SOUNDING] &&
			  settings_get(settings, SETTING_PALETTE) == PALETTE_GAME;
	struct picture_view view;

	running_game_view(ui_running_game(ui), &view);
	struct box box = canvas_fit_picture(&scene->canvas, room, &view,
					    settings_get(settings, SETTING_SCALE));

	scene->background =
		has_border ? settings_get(settings, SETTING_BORDER_QUIET) : COLOUR_NIGHT;
	/* Octo flashes the whole border with the beep. On a television an outline is enough. */
	if (has_border && running_game_tone(ui_running_game(ui))->on)
		draw_outline(scene, box, settings_get(settings, SETTING_BORDER_SOUNDING));
	scene_picture(scene, box, &view);
}

void layout_draw_preview(const struct ui *ui, struct scene *scene, struct box *side)
{
	const struct canvas *canvas = &scene->canvas;
	struct picture_view view = { .picture = { .width = PICTURE_MAX_WIDTH,
						  .height = PICTURE_MAX_HEIGHT } };
	struct box room = *side;

	/* As tall as the usual picture, whatever the game, so that the text below keeps still. */
	room.height = room.height * 3 / 5;
	room.height = canvas_fit_picture(canvas, room, &view, SCALING_INTEGER).height;
	box_take_top(side, room.height + 4 * canvas->dot);
	running_game_view(ui_running_game(ui), &view);
	view.scanlines = false;
	scene_panel(scene, room, COLOUR_NIGHT);
	scene_picture(scene, canvas_fit_picture(canvas, room, &view, SCALING_INTEGER), &view);
}

const uint8_t layout_keypad_keys[KEYPAD_KEYS] = { 1, 2, 3, 0xC, 4,   5, 6,   0xD,
						  7, 8, 9, 0xE, 0xA, 0, 0xB, 0xF };

/* A label that is too wide is broken after its first word. The digit is as large as that allows. */
static void draw_key(struct scene *scene, struct box cell, uint32_t key, const char *label,
		     uint32_t ink)
{
	const struct canvas *canvas = &scene->canvas;
	int32_t room = canvas->dot ? cell.height / canvas->line : 1;
	char digit[2], first[KEY_LABEL_SIZE];
	size_t first_length = text_box_width(canvas, label) > cell.width && room > 2
				      ? strcspn(label, " /")
				      : strlen(label);
	const char *rest = label + first_length + (label[first_length] != '\0');

	text_format(digit, sizeof digit, "%X", key);
	text_format(first, sizeof first, "%.*s", (int)first_length, label);
	if (rest[0])
		text_box_centred(scene, box_take_bottom(&cell, canvas->line), ink, rest);
	if (first[0] && strcmp(first, digit) != 0 && room > 1)
		text_box_centred(scene, box_take_bottom(&cell, canvas->line), ink, first);
	int32_t size = canvas->dot && cell.height >= 2 * canvas->line ? 2 : 1;

	if (cell.height >= canvas->line)
		scene_text(scene, cell.x + (cell.width - size * (canvas->column - canvas->dot)) / 2,
			   cell.y + (cell.height - size * canvas->line) / 2, (uint32_t)size, ink,
			   digit);
}

void layout_draw_keypad(const struct ui *ui, struct scene *scene, struct box room, uint32_t lit,
			uint32_t cursor)
{
	const struct canvas *canvas = &scene->canvas;
	int32_t side = MIN(room.width, room.height) / KEYPAD_SIDE;
	struct box cell = { 0, 0, canvas->dot ? side : 3, canvas->dot ? side : 1 };
	uint32_t chosen = ui_held(ui, CONTROL_A) ? COLOUR_INFO : COLOUR_ACCENT;

	for (int32_t i = 0; i < KEYPAD_KEYS; i++) {
		uint32_t key = layout_keypad_keys[i];
		bool is_lit = lit >> key & 1, is_chosen = (uint32_t)i == cursor;

		cell.x = room.x + (room.width - KEYPAD_SIDE * cell.width) / 2 +
			 i % KEYPAD_SIDE * cell.width;
		cell.y = room.y + (room.height - KEYPAD_SIDE * cell.height) / 2 +
			 i / KEYPAD_SIDE * cell.height;
		struct box face = box_inset(cell, canvas->dot, canvas->dot);

		scene_panel(scene, face,
			    is_chosen ? chosen
			    : is_lit  ? COLOUR_RAISED
				      : COLOUR_PANEL);
		draw_key(scene, face, key, is_lit ? game_key_label(ui_game(ui), key) : "",
			 is_chosen ? COLOUR_BACKGROUND
			 : is_lit  ? COLOUR_TEXT
				   : COLOUR_RAISED);
	}
}

struct rows rows_begin(struct scene *scene, struct box box, uint32_t count, uint32_t cursor)
{
	const struct canvas *canvas = &scene->canvas;
	uint32_t shown = (uint32_t)(box.height / hints_row_height(canvas));

	if (count <= shown)
		return (struct rows){ box, 0, count, cursor };
	uint32_t hidden = count - shown, first = MIN(cursor - MIN(cursor, shown / 2), hidden);
	struct box track = box_take_right(&box, canvas->dot ? 2 * canvas->dot : 1);
	int32_t thumb = MAX(track.height * (int32_t)shown / (int32_t)count, canvas->line);

	box_take_right(&box, 2 * canvas->dot);
	scene_panel(scene, track, COLOUR_PANEL);
	box_take_top(&track, (int32_t)((int64_t)(track.height - thumb) * first / MAX(hidden, 1)));
	scene_panel(scene, box_take_top(&track, thumb), COLOUR_DIM);
	return (struct rows){ box, first, first + shown, cursor };
}

struct box rows_next(struct scene *scene, struct rows *rows, uint32_t row)
{
	const struct canvas *canvas = &scene->canvas;
	struct box box = box_take_top(&rows->box, hints_row_height(canvas));

	if (row == rows->cursor)
		scene_panel(scene, box, COLOUR_ACCENT);
	return box_inset(box, canvas->dot ? 3 * canvas->dot : 1, 0);
}
