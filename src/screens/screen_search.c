/* The search: four groups of letters around a d-pad, beside the games that match so far. */
#include "library/search.h"
#include "render/text_box.h"
#include "ui/menus.h"
#include "ui/theme.h"
#include "ui/tile_grid.h"

enum {
	PICKER_COLUMNS = 22, /* of text; it takes as many tiles' room as that needs */
	PICKER_LINES = 8,
	FEW_LETTERS = 4,   /* which are shown larger */
	MOST_LETTERS = 15, /* of a group that are all shown */
};

/* The groups are in the order of reading. */
static const enum control directions[SEARCH_GROUPS] = { CONTROL_UP, CONTROL_LEFT, CONTROL_RIGHT,
							CONTROL_DOWN };
static const char *const arrows[SEARCH_GROUPS] = { "↑", "←", "→", "↓" };

struct search_state {
	struct search search;
	bool is_on_tiles;
	struct tile_cursor cursor;
};

static struct search_state *state_of(const struct ui *ui)
{
	return screen_state(ui);
}

static const struct catalog *catalog_of(const struct ui *ui)
{
	return arcade_selection(ui->arcade)->catalog;
}

static struct tile_grid grid_of(const struct ui *ui, const struct canvas *canvas,
				struct box *picker)
{
	struct tile_grid grid = tile_grid_measure(ui, canvas);

	if (grid.columns > 3)
		*picker = tile_grid_take_columns(
			&grid, 1 + (grid.width < PICKER_COLUMNS * canvas->column));
	else
		*picker = tile_grid_take_rows(
			&grid, MIN(1 + PICKER_LINES * canvas->line / grid.down, grid.rows - 1));
	grid.games = state_of(ui)->search.games;
	grid.count = state_of(ui)->search.game_count;
	return grid;
}

static const struct listed_game *selected(const struct ui *ui)
{
	const struct search_state *state = state_of(ui);

	return state->cursor.index < state->search.game_count
		       ? state->search.games[state->cursor.index]
		       : NULL;
}

static void show_from(struct ui *ui, uint32_t index)
{
	struct tile_cursor *cursor = &state_of(ui)->cursor;
	const struct tile_grid grid = grid_of(ui, &ui->canvas, &(struct box){ 0 });

	tile_cursor_move(ui, cursor, index);
	tile_cursor_settle(cursor, &grid);
	tile_grid_load(ui, &grid, cursor);
}

static void take_lists(struct ui *ui)
{
	search_run(&state_of(ui)->search, catalog_of(ui));
	show_from(ui, state_of(ui)->cursor.index);
}

static void enter(struct ui *ui)
{
	struct search_state *state = state_of(ui);

	if (ui->previous_screen != SCREEN_PAGE) {
		search_free(&state->search);
		*state = (struct search_state){ 0 };
	}
	take_lists(ui);
}

static void free_state(void *state)
{
	search_free(&((struct search_state *)state)->search);
}

static bool move_to(struct ui *ui, const char *label)
{
	struct search_state *state = state_of(ui);

	for (uint32_t i = 0; i < state->search.game_count; i++) {
		if (text_names_match(state->search.games[i]->title, label)) {
			state->is_on_tiles = true;
			show_from(ui, i);
			return true;
		}
	}
	return false;
}

static void pick_letters(struct ui *ui)
{
	struct search_state *state = state_of(ui);
	struct search *search = &state->search;

	for (uint32_t group = 0; group < SEARCH_GROUPS; group++)
		if (ui_pressed(ui, directions[group]) && search->game_count > 1 &&
		    search_choose(search, catalog_of(ui), group))
			show_from(ui, 0);
	if (ui_pressed(ui, CONTROL_B) && search_undo(search, catalog_of(ui)))
		show_from(ui, 0);
	else if (ui_goes_back(ui))
		screen_open(ui, SCREEN_MENU);
	else if (ui_pressed(ui, CONTROL_A) && search->game_count == 1)
		ui_open_page(ui, selected(ui));
	else if (ui_pressed(ui, CONTROL_A))
		state->is_on_tiles = search->game_count > 0;
}

static void update(struct ui *ui)
{
	struct search_state *state = state_of(ui);
	struct box picker;
	struct tile_grid grid = grid_of(ui, &ui->canvas, &picker);

	if (!state->is_on_tiles) {
		pick_letters(ui);
	} else if (ui_goes_back(ui) || !selected(ui)) {
		state->is_on_tiles = false;
		tile_cursor_move(ui, &state->cursor, 0);
	} else if (ui_pressed(ui, CONTROL_A)) {
		ui_open_page(ui, selected(ui));
	} else if (!menu_takes_favourite(ui, selected(ui))) {
		const int32_t index = tile_grid_step(ui, &grid, state->cursor.index);

		tile_cursor_move(ui, &state->cursor,
				 index < 0 ? state->cursor.index : (uint32_t)index);
	}
	grid = grid_of(ui, &ui->canvas, &picker);
	tile_grid_update(ui, &grid, &state->cursor);
}

static void append_letter(char *text, size_t size, const char *before, uint32_t letter)
{
	char bytes[TEXT_CHARACTER_SIZE + 1] = "";

	text_encode(bytes, letter == ' ' ? U'␣' : letter);
	text_append(text, size, "%s%s", before, bytes);
}

static void draw_group(struct scene *scene, struct box box, const struct search *search,
		       uint32_t group, bool is_lit)
{
	const struct canvas *canvas = &scene->canvas;
	const uint32_t start = search_group_start(search, group), end = search->group_ends[group];
	const uint32_t count = is_lit ? end - start : 0;
	const struct text_look look = count == 1	     ? TITLE(COLOUR_TEXT)
				      : count <= FEW_LETTERS ? HEADING(COLOUR_TEXT)
							     : BOLD(COLOUR_TEXT);
	const int32_t line = canvas_line(canvas, look.style);
	const uint32_t most = (uint32_t)MAX((box.width - canvas->column) / canvas->font_size, 1);
	const uint32_t lines = (count + most - 1) / most;
	const bool is_cut =
		count > MOST_LETTERS || (int32_t)lines * line + canvas->line > box.height;

	scene_rounded(scene, box, layout_gap(canvas), count ? COLOUR_RAISED : COLOUR_PANEL);
	box_take_top(&box,
		     MAX(box.height - canvas->line - (is_cut ? 1 : (int32_t)lines) * line, 0) / 2);
	text_box_centred(scene, box_take_top(&box, canvas->line),
			 BOLD(count ? COLOUR_ACCENT : COLOUR_RAISED), arrows[group]);
	for (uint32_t row = 0; row < (is_cut ? MIN(lines, 1) : lines); row++) {
		char text[MOST_LETTERS * (TEXT_CHARACTER_SIZE + 1) + 1] = "";

		for (uint32_t i = row * count / lines; !is_cut && i < (row + 1) * count / lines;
		     i++)
			append_letter(text, sizeof text, text[0] ? " " : "",
				      search->letters[start + i].letter);
		if (is_cut)
			append_letter(text, sizeof text, "", search->letters[start].letter);
		if (is_cut && count > 1)
			append_letter(text, sizeof text, " – ", search->letters[end - 1].letter);
		text_box_centred(scene, box_take_top(&box, is_cut ? canvas->line : line),
				 is_cut ? BOLD(COLOUR_TEXT) : look, text);
	}
}

static void draw_picker(struct scene *scene, struct box box, const struct search *search,
			bool is_lit)
{
	const int32_t gap = layout_gap(&scene->canvas) / 2, third = (box.height - 2 * gap) / 3;
	const int32_t half = (box.width - gap) / 2;

	draw_group(scene, box_inset(box_take_top(&box, third), half / 4, 0), search, 0, is_lit);
	const struct box bottom = box_inset(box_take_bottom(&box, third), half / 4, 0);

	box = box_inset(box, 0, gap);
	draw_group(scene, box_take_left(&box, half), search, 1, is_lit);
	draw_group(scene, box_take_right(&box, half), search, 2, is_lit);
	draw_group(scene, bottom, search, 3, is_lit);
}

static void draw_field(struct scene *scene, struct box box, const struct search *search)
{
	const struct search_step *step = &search->steps[search->step];
	char text[SEARCH_TEXT_SIZE] = "";

	scene_rounded(scene, box, box.height, COLOUR_PANEL);
	box = box_inset(box, 2 * scene->canvas.column, 0);
	text_format(text, sizeof text, "%u match%s", search->game_count,
		    search->game_count == 1 ? "" : "es");
	text_box_take_right(scene, &box, BODY(COLOUR_DIM), text);
	text_box_take_left(scene, &box, HEADING(COLOUR_ACCENT), search->text);
	text[0] = '\0';
	if (step->last) {
		append_letter(text, sizeof text, "", step->first);
		append_letter(text, sizeof text, " – ", step->last);
	}
	text_box_line(scene, box, BODY(COLOUR_DIM),
		      search->step ? text : "Spell a title, an author or a subject");
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct search_state *state = state_of(ui);
	const struct search *search = &state->search;
	const bool is_picking = !state->is_on_tiles && search->game_count > 1;
	struct hints hints = { 0 };
	struct box picker;

	if (!tile_grid_fits(&scene->canvas))
		return;
	struct tile_grid grid = grid_of(ui, &scene->canvas, &picker);

	if (is_picking)
		hints_add(&hints, "←↑↓→", "Press towards the next letter");
	hints_add_control(&hints, ui, CONTROL_A, is_picking ? "Go to the games" : "Open");
	hints_add_control(&hints, ui, CONTROL_B,
			  state->is_on_tiles ? "Letters"
			  : search->step     ? "Undo"
					     : "Back");
	layout_draw_footer(ui, scene, &grid.layout, &hints);
	text_box_take_left(scene, &grid.layout.header, HEADING(COLOUR_TEXT), "Search");
	box_take_left(&grid.layout.header, scene->canvas.column);
	draw_field(scene, grid.layout.header, search);
	draw_picker(scene, picker, search, is_picking);
	tile_grid_draw(ui, scene, &grid, &state->cursor, !is_picking);
}

const struct screen search_screen = {
	.name = "search",
	.kind = KIND_BROWSING,
	.state_size = sizeof(struct search_state),
	.enter = enter,
	.take_lists = take_lists,
	.free_state = free_state,
	.update = update,
	.draw = draw,
	.move_to = move_to,
	.selected = selected,
};
