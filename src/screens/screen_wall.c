/* The wall: the open playlist as tiles that are all playing, under a bar of playlists. */
#include "core/random.h"
#include "render/text_box.h"
#include "ui/game_view.h"
#include "ui/menus.h"
#include "ui/tabs.h"
#include "ui/theme.h"
#include "ui/tile_grid.h"

enum focus {
	ON_TILES,
	ON_SEARCH,
	ON_PLAYLISTS,
	ON_OPTIONS,
};

struct wall_state {
	enum focus focus;
	struct tile_cursor cursor;
};

static struct wall_state *state_of(const struct ui *ui)
{
	return ui->screen_states[SCREEN_WALL];
}

static struct tile_grid grid_of(const struct ui *ui, const struct canvas *canvas)
{
	const struct playlist *playlist = selection_playlist(arcade_selection(ui->arcade));
	struct tile_grid grid = tile_grid_measure(ui, canvas);

	grid.games = playlist ? playlist->tiles : NULL;
	grid.count = playlist ? (uint32_t)playlist->tile_count : 0;
	return grid;
}

static const struct listed_game *selected(const struct ui *ui)
{
	const struct playlist *playlist = selection_playlist(arcade_selection(ui->arcade));
	const uint32_t index = state_of(ui)->cursor.index;

	return playlist && index < playlist->tile_count ? playlist->tiles[index] : NULL;
}

static void follow_selection(struct ui *ui)
{
	struct tile_cursor *cursor = &state_of(ui)->cursor;
	const struct tile_grid grid = grid_of(ui, &ui->canvas);

	tile_cursor_move(ui, cursor, selection_tile(arcade_selection(ui->arcade)));
	tile_cursor_settle(cursor, &grid);
	if (!menu_is_skipped(ui))
		tile_grid_load(ui, &grid, cursor);
}

static void take_lists(struct ui *ui)
{
	selection_step_on_wall(arcade_selection(ui->arcade), 0);
	follow_selection(ui);
}

static void enter(struct ui *ui)
{
	state_of(ui)->focus = ON_TILES;
	take_lists(ui);
}

static void keep_place(struct ui *ui)
{
	selection_confirm(arcade_selection(ui->arcade));
	arcade_note_place(ui->arcade);
}

/* Visitors have no options, so the button's place goes to the credits. */
static const char *options_label(const struct ui *ui)
{
	return arcade_is_locked(ui->arcade) ? "Credits" : "Options";
}

static bool move_to(struct ui *ui, const char *label)
{
	struct wall_state *state = state_of(ui);
	struct selection *selection = arcade_selection(ui->arcade);
	const uint32_t playlist = selection->playlist;

	if (selection_move_to(selection, label) && selection_game(selection)) {
		state->focus = ON_TILES;
		keep_place(ui);
		follow_selection(ui);
		return true;
	}
	selection->playlist = playlist;
	if (text_names_match(label, "Search"))
		state->focus = ON_SEARCH;
	else if (text_names_match(label, options_label(ui)))
		state->focus = ON_OPTIONS;
	else
		return false;
	return true;
}

static void step_playlist(struct ui *ui, int32_t step)
{
	selection_step_on_wall(arcade_selection(ui->arcade), step);
	keep_place(ui);
	state_of(ui)->cursor.top = 0;
	follow_selection(ui);
}

/* The bar is a ring: Search, each playlist, and Options. */
static void move_along_bar(struct ui *ui, int32_t step)
{
	const struct selection *selection = arcade_selection(ui->arcade);
	struct wall_state *state = state_of(ui);

	if (state->focus == ON_PLAYLISTS && selection->catalog &&
	    selection_beside_on_wall(selection, selection_playlist(selection), step)) {
		step_playlist(ui, step);
		return;
	}
	state->focus = ON_SEARCH + wrap_index(state->focus - ON_SEARCH, step, ON_OPTIONS);
}

static void update_bar(struct ui *ui)
{
	struct wall_state *state = state_of(ui);
	const int32_t right = buttons_step(&ui->buttons, CONTROL_LEFT, CONTROL_RIGHT);
	const bool is_chosen = ui_pressed(ui, CONTROL_A);

	if (right)
		move_along_bar(ui, right);
	else if (is_chosen && state->focus == ON_SEARCH && arcade_selection(ui->arcade)->catalog)
		screen_open(ui, SCREEN_SEARCH);
	else if (is_chosen && state->focus == ON_OPTIONS)
		screen_open(ui, arcade_is_locked(ui->arcade) ? SCREEN_CREDITS : SCREEN_OPTIONS);
	else if (is_chosen || ui_pressed(ui, CONTROL_DOWN) || ui_pressed(ui, CONTROL_B))
		state->focus = ON_TILES;
}

static void update_tiles(struct ui *ui, const struct tile_grid *grid)
{
	struct wall_state *state = state_of(ui);
	const int32_t index = tile_grid_step(ui, grid, state->cursor.index);

	if (index < 0 || ui_pressed(ui, CONTROL_B)) {
		state->focus = index < 0 ? ON_PLAYLISTS : ON_SEARCH;
	} else if ((uint32_t)index != state->cursor.index) {
		tile_cursor_move(ui, &state->cursor, (uint32_t)index);
		selection_set_tile(arcade_selection(ui->arcade), (uint32_t)index);
		keep_place(ui);
	} else if (ui_pressed(ui, CONTROL_A) && selected(ui)) {
		keep_place(ui);
		ui_open_page(ui, selected(ui));
	}
}

static void update(struct ui *ui)
{
	struct wall_state *state = state_of(ui);
	struct selection *selection = arcade_selection(ui->arcade);
	const struct listed_game *game = selected(ui);
	const int32_t playlists = buttons_step(&ui->buttons, CONTROL_L, CONTROL_R);
	struct tile_grid grid = grid_of(ui, &ui->canvas);

	if (selection_has_new_stick(selection) && ui_pressed(ui, CONTROL_B)) {
		selection_open_new_stick(selection);
		keep_place(ui);
		enter(ui);
	} else if (playlists) {
		step_playlist(ui, playlists);
	} else if (game && ui_pressed(ui, CONTROL_X)) {
		selection_pick(selection, random_next(arcade_random_state(ui->arcade)) >> 8);
		keep_place(ui);
		enter(ui);
		ui_open_page(ui, selected(ui));
	} else if (menu_takes_favourite(ui, game)) {
		take_lists(ui);
	} else if (state->focus == ON_TILES) {
		update_tiles(ui, &grid);
	} else {
		update_bar(ui);
	}
	menu_offer_settings(ui, CONTROL_START);
	grid = grid_of(ui, &ui->canvas);
	if (!menu_is_skipped(ui))
		tile_grid_update(ui, &grid, &state->cursor);
}

static void add_hints(const struct ui *ui, struct hints *hints)
{
	static const char *const choices[] = { [ON_TILES] = "Open",
					       [ON_SEARCH] = "Search",
					       [ON_PLAYLISTS] = "Choose",
					       [ON_OPTIONS] = "Open" };
	const enum focus focus = state_of(ui)->focus;

	hints_add_control(hints, ui, CONTROL_A, choices[focus]);
	hints_add_control(hints, ui, CONTROL_B,
			  selection_has_new_stick(arcade_selection(ui->arcade)) ? "USB stick"
			  : focus == ON_TILES					? "Search"
										: "Back");
	if (focus == ON_TILES)
		hints_add_pair(hints, ui, CONTROL_L, " ", CONTROL_R, "Playlists");
	else
		hints_add(hints, "←→", "Playlists");
	hints_add_control(hints, ui, CONTROL_X, "Surprise me");
	menu_hint_favourite(hints, ui, selected(ui));
	if (!arcade_is_locked(ui->arcade))
		hints_add_control(hints, ui, CONTROL_START, "Options");
}

static void draw_bar(const struct ui *ui, struct scene *scene, struct box bar)
{
	const struct canvas *canvas = &scene->canvas;
	const enum focus focus = state_of(ui)->focus;
	const int32_t inset = MAX(bar.height - layout_row_height(canvas), 0) / 2;

	layout_draw_button(
		scene,
		box_inset(box_take_left(&bar, layout_button_width(canvas, "Search")), 0, inset),
		"Search", focus == ON_SEARCH);
	layout_draw_button(
		scene,
		box_inset(box_take_right(&bar, layout_button_width(canvas, options_label(ui))), 0,
			  inset),
		options_label(ui), focus == ON_OPTIONS);
	tabs_draw(scene, box_inset(bar, canvas->column / 2, 0), arcade_selection(ui->arcade), true,
		  focus == ON_PLAYLISTS);
}

/* A short playlist leaves room to say more of the selected game. */
static void draw_details(const struct ui *ui, struct scene *scene, const struct tile_grid *grid)
{
	const struct canvas *canvas = &scene->canvas;
	struct box room = tile_grid_spare(grid);
	char text[INSTRUCTIONS_SIZE];
	struct picture_view view;
	struct hints controls = { 0 };

	box_take_bottom(&room, layout_gap(canvas) / 2);
	if (room.height < grid->height)
		return;
	room = layout_card(scene, room, COLOUR_PANEL);
	if (!ui_game(ui))
		return;
	struct box frame = room;

	frame.width /= layout_is_upright(canvas) ? 1 : 2;
	frame.height /= layout_is_upright(canvas) ? 2 : 1;
	frame = game_view_frame(canvas, frame);
	if (frame.height > grid->height) {
		frame.y += layout_is_upright(canvas) ? 0 : (room.height - frame.height) / 2;
		frame.x += layout_is_upright(canvas) ? (room.width - frame.width) / 2 : 0;
		ui_view(ui, &view);
		game_view_draw_framed(scene, frame, &view);
		if (layout_is_upright(canvas))
			box_take_top(&room, frame.height + layout_gap(canvas));
		else
			room = (struct box){ frame.x + frame.width + canvas->line, frame.y,
					     room.width - frame.width - canvas->line,
					     frame.height };
	}
	struct box line = box_take_top(&room, canvas_line(canvas, STYLE_HEADING));

	game_view_describe(ui_game(ui), false, text, sizeof text);
	text_box_take_left(scene, &line, HEADING(COLOUR_TEXT), ui_game(ui)->info.title);
	if (frame.height > grid->height)
		line = box_take_top(&room, canvas->line + layout_gap(canvas) / 2);
	else
		box_take_left(&line, canvas->column);
	text_box_line(scene, line, BODY(COLOUR_DIM), text);
	hints_add_layout(&controls, ui);
	const int32_t height = hints_height(canvas, &controls, room.width);

	if (height <= room.height - 2 * canvas->line)
		hints_draw(scene, &controls, box_take_bottom(&room, height));
	game_view_aim(ui, text);
	text_box_paragraph(scene, room, BODY(COLOUR_TEXT), text,
			   ui_now(ui) - state_of(ui)->cursor.moved_at);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct wall_state *state = state_of(ui);
	const struct selection *selection = arcade_selection(ui->arcade);
	struct hints hints = { 0 };
	char position[32];

	if (menu_is_skipped(ui) || !tile_grid_fits(&scene->canvas))
		return;
	struct tile_grid grid = grid_of(ui, &scene->canvas);
	const struct playlist *open = selection_playlist(selection);

	if (!open || (!selected(ui) && !open->trouble)) {
		layout_draw_footer(ui, scene, &grid.layout, &hints);
		layout_title(scene, &grid.layout, "CHIP-8 Arcade", "");
		text_box_centred(scene, grid.layout.body, BODY(COLOUR_DIM),
				 selection->catalog && selection->catalog->complete
					 ? "There are no games. Plug in a USB stick that has some."
					 : "Looking for games…");
		return;
	}
	add_hints(ui, &hints);
	draw_bar(ui, scene, grid.layout.header);
	text_format(position, sizeof position, "%u of %u", state->cursor.index + 1, grid.count);
	struct box corner = grid.layout.footer;

	corner = box_take_bottom(&corner, hints_row_height(&scene->canvas));
	if (grid.count > 0)
		text_box_take_right(scene, &corner, SMALL(COLOUR_DIM), position);
	grid.layout.footer.width = corner.width;
	layout_draw_footer(ui, scene, &grid.layout, &hints);
	if (grid.count == 0) {
		char trouble[ERROR_SIZE];

		text_clean_lines(trouble, sizeof trouble, open->trouble);
		text_box_take_paragraph(scene, &grid.area, HEADING(COLOUR_ALERT), "Cannot be read",
					0);
		text_box_paragraph(scene, grid.area, BODY(COLOUR_TEXT), trouble, ui_now(ui));
		return;
	}
	draw_details(ui, scene, &grid);
	tile_grid_draw(ui, scene, &grid, &state->cursor, state->focus == ON_TILES);
}

const struct screen wall_screen = {
	.name = "wall",
	.kind = KIND_BROWSING,
	.state_size = sizeof(struct wall_state),
	.enter = enter,
	.take_lists = take_lists,
	.update = update,
	.draw = draw,
	.move_to = move_to,
	.selected = selected,
};
