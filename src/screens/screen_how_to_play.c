/* How to play: a page of instructions with a drawing of the pad, and then the author's notes. */

#include "identify/notes.h"
#include "render/pad_drawing.h"
#include "render/text_box.h"
#include "ui/game_view.h"
#include "ui/keypad_drawing.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	COLUMN_ROWS = 5,
	COLUMN_CHARACTERS = 17, /* a cap and a label */
	PAD_CHARACTERS = 17,	/* the least width of the drawing */
};

struct how_to_play_state {
	/* Turns forward less turns back. How many pages there are depends on the display. */
	int32_t turns;
	enum screen_id opener;
	uint32_t ticket; /* of the game that the notes belong to */
	char notes[NOTES_SIZE];
};

_Static_assert((int)PAD_PART_COUNT == (int)GAME_CONTROLS,
	       "the drawing has a part for each control");

static void follow_game(struct ui *ui)
{
	struct how_to_play_state *state = screen_state(ui);
	const struct loaded_game *game = ui_game(ui);

	if (!game || game->ticket == state->ticket)
		return;
	autofree char *notes = notes_reflow(game->notes);

	text_format(state->notes, sizeof state->notes, "%s", notes);
	state->ticket = game->ticket;
}

static void enter(struct ui *ui)
{
	struct how_to_play_state *state = screen_state(ui);

	state->turns = 0;
	state->opener = ui_session(ui) ? SCREEN_PAUSE : ui->previous_screen;
	follow_game(ui);
}

static void update(struct ui *ui)
{
	struct how_to_play_state *state = screen_state(ui);
	const struct buttons *buttons = &ui->buttons;
	bool is_playing = ui_session(ui);

	follow_game(ui);
	state->turns += buttons_step(buttons, CONTROL_LEFT, CONTROL_RIGHT) +
			buttons_step(buttons, CONTROL_UP, CONTROL_DOWN);
	if (is_playing && ui_quits(ui))
		arcade_stop(ui->arcade, ui->preview);
	else if (ui_goes_back(ui) || (!is_playing && ui_pressed(ui, CONTROL_SELECT)) ||
		 (!ui_game(ui) && !game_slot_is_loading(ui->shown)))
		screen_open(ui, state->opener);
	else if (ui_pressed(ui, CONTROL_A) && is_playing)
		screen_open(ui, SCREEN_GAME);
	else if (ui_pressed(ui, CONTROL_A))
		arcade_start(ui->arcade, ui->preview);
}

/* The hints for one side of the pad. It lights their controls on the drawing. */
static void gather_column(const struct ui *ui, const enum control controls[COLUMN_ROWS],
			  struct hints *hints, struct pad_drawing *pad)
{
	for (uint32_t row = 0; row < COLUMN_ROWS; row++) {
		const char *cap = hints->items[hints->count].cap;

		if (hints_add_game_control(hints, ui, controls[row]))
			pad->marks[controls[row]] = text_length(cap) == 1 ? cap : "";
	}
}

static void draw_column(struct scene *scene, struct box box, const struct hints *hints)
{
	int32_t row_height =
		MIN(layout_row_height(&scene->canvas), box.height / MAX((int32_t)hints->count, 1));

	box_take_top(&box, MAX(0, box.height - (int32_t)hints->count * row_height) / 2);
	for (uint32_t i = 0; i < hints->count; i++)
		hint_draw(scene, &hints->items[i], box_take_top(&box, row_height),
			  BODY(COLOUR_TEXT));
}

/* The pad goes between its hints, or else above them if there is room. */
static void draw_controls(const struct ui *ui, struct scene *scene, struct box room)
{
	static const enum control on_left[] = { CONTROL_L, CONTROL_UP, CONTROL_DOWN, CONTROL_LEFT,
						CONTROL_RIGHT };
	static const enum control on_right[] = { CONTROL_R, CONTROL_A, CONTROL_B, CONTROL_X,
						 CONTROL_Y };
	const struct canvas *canvas = &scene->canvas;
	struct pad_drawing pad = {
		COLOUR_RAISED, COLOUR_PANEL, COLOUR_ACCENT, COLOUR_BACKGROUND, { 0 }
	};
	int32_t pad_width = canvas->dot ? MAX(PAD_CHARACTERS * canvas->column,
					      MIN(room.width / 3, room.height * 3 / 2))
					: 0;
	int32_t pad_height = pad_width * PAD_DRAWING_HEIGHT / PAD_DRAWING_WIDTH;
	int32_t column = COLUMN_CHARACTERS * canvas->column, gap = canvas->column;
	struct hints left = { 0 }, right = { 0 };
	struct box drawing = { 0 };

	gather_column(ui, on_left, &left, &pad);
	gather_column(ui, on_right, &right, &pad);
	int32_t rows_height = (int32_t)MAX(left.count, right.count) * layout_row_height(canvas);

	if (room.width >= pad_width + 2 * column) {
		drawing = room;
		gap = MIN(pad_width + 6 * canvas->column, room.width - 2 * column);
	} else if (room.height >= rows_height + pad_height) {
		room = box_inset(room, 0,
				 MAX(0, room.height - rows_height - pad_height - 2 * canvas->line) /
					 2);
		drawing = box_take_top(&room, (room.height - rows_height + pad_height) / 2);
	}
	if (pad_width && drawing.width >= pad_width && drawing.height >= pad_height)
		pad_drawing_draw(scene, box_inset(drawing, (drawing.width - pad_width) / 2, 0),
				 &pad);
	int32_t side = (room.width - gap) / 2;

	draw_column(scene, box_take_right(&room, side), &right);
	box_take_right(&room, gap);
	draw_column(scene, box_take_right(&room, MIN(side, column)), &left);
}

static void draw_instructions(const struct ui *ui, struct scene *scene, struct box body)
{
	const struct loaded_game *game = ui_game(ui);
	const struct canvas *canvas = &scene->canvas;
	char text[INSTRUCTIONS_SIZE];
	struct hints more = { 0 };

	game_view_aim(ui, text);
	if (!text[0])
		text_format(
			text, sizeof text,
			"Nobody has written down how this is played. These controls were found by "
			"trying its keys.");
	hints_add(&more, "", "In the game:");
	if (game_is_keypad(game))
		hints_add_layout(&more, ui);
	else
		hints_add_second_player(&more, ui);
	hints_add_way_out(&more, ui);
	hints_draw(scene, &more,
		   box_take_bottom(&body,
				   MIN(hints_height(canvas, &more, body.width), body.height / 4)));
	int32_t height =
		MIN(text_box_height(canvas, STYLE_BODY, body.width, text),
		    MAX(body.height - COLUMN_ROWS * hints_row_height(canvas), body.height / 3));

	text_box_paragraph(scene, box_take_top(&body, height), BODY(COLOUR_TEXT), text,
			   MIN(arcade_idle_frames(ui->arcade), ui_now(ui) - ui->entered_at));
	body = box_inset(body, 0, layout_gap(canvas) / 2);
	if (game_is_keypad(game))
		keypad_draw(ui, scene, body, game_used_keys(game), KEYPAD_KEYS);
	else
		draw_controls(ui, scene, body);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct how_to_play_state *state = screen_state(ui);
	const struct loaded_game *game = ui_game(ui);
	const struct canvas *canvas = &scene->canvas;
	bool has_notes = game && game->ticket == state->ticket && state->notes[0];
	struct hints hints = { 0 };
	char position[32];

	hints_add_control(&hints, ui, CONTROL_A, "Play");
	if (has_notes)
		hints_add(&hints, "←→", state->turns == 0 ? "Author's notes" : "Turn the page");
	hints_add_control(&hints, ui, CONTROL_B, "Back");
	struct layout layout = layout_begin(ui, scene, &hints, 0);
	struct box body = layout.body;
	int32_t page_lines = MAX(body.height / canvas->line, 1);
	int32_t lines = has_notes ? text_box_height(canvas, STYLE_BODY, body.width, state->notes) /
					    canvas->line
				  : 0;
	int32_t pages = 1 + (lines + page_lines - 1) / page_lines;
	int32_t number = (state->turns % pages + pages) % pages;
	const char *heading = number == 0 ? "How to play" : "Notes";

	text_format(position, sizeof position, " %d/%d", number + 1, pages);
	if (pages > 1)
		text_box_take_right(scene, &layout.header, SMALL(COLOUR_DIM), position);
	layout_title(scene, &layout, heading, game ? game->info.title : "");
	if (!game)
		return;
	if (number == 0)
		draw_instructions(ui, scene, body);
	else
		text_box_lines(scene, body, BODY(COLOUR_TEXT), state->notes,
			       (number - 1) * page_lines);
}

const struct screen how_to_play_screen = {
	.name = "help",
	.kind = KIND_EITHER,
	.state_size = sizeof(struct how_to_play_state),
	.enter = enter,
	.update = update,
	.draw = draw,
};
