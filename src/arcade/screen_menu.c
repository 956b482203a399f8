/* The menu: playlists across the top, games in a list, and the selected one running beside it. */
#include "arcade/current_game.h"
#include "arcade/page.h"
#include "arcade/player_data.h"
#include "arcade/session.h"
#include "arcade/theme.h"
#include "base/text.h"
#include "render/text_box.h"

enum {
	LIST_PERCENT = 39,
	TAB_MAX_COLUMNS = 22,
	/* A start-up that is going straight into a game shows no menu for this long. */
	AUTOSTART_GRACE = SECONDS(1),
};

static int32_t tab_width(const struct canvas *canvas, const struct playlist *playlist)
{
	return MIN(text_box_width(canvas, playlist->name), TAB_MAX_COLUMNS * canvas->column) +
	       2 * canvas->column;
}

/* As many as fit, grown outwards from the open one. */
static void choose_tabs(const struct canvas *canvas, const struct selection *selection,
			int32_t room, size_t *first, size_t *end)
{
	const struct catalog *catalog = selection->catalog;
	size_t count = 0;

	*first = selection->playlist;
	*end = *first + 1;
	room -= tab_width(canvas, selection_playlist(selection));
	while (count != *end - *first) {
		count = *end - *first;
		if (*end < catalog->playlist_count &&
		    tab_width(canvas, &catalog->playlists[*end]) <= room)
			room -= tab_width(canvas, &catalog->playlists[(*end)++]);
		if (*first > 0 && tab_width(canvas, &catalog->playlists[*first - 1]) <= room)
			room -= tab_width(canvas, &catalog->playlists[--*first]);
	}
}

static void draw_tabs(struct scene *scene, struct box header, const struct selection *selection)
{
	const struct canvas *canvas = &scene->canvas;
	const struct playlist *open = selection_playlist(selection);
	char position[32];
	size_t first, end;

	text_format(position, sizeof position, "%u/%zu", selection->rows[selection->playlist] + 1,
		    open->count);
	struct box counter = box_take_right(&header, 8 * canvas->column);

	if (text_box_width(canvas, position) > counter.width)
		text_format(position, sizeof position, "%zu", open->count);
	if (open->count > 0)
		text_box_right(scene, counter, COLOUR_DIM, position);
	text_box_line(scene, box_take_left(&header, 2 * canvas->column), COLOUR_DIM, "◀");
	choose_tabs(canvas, selection, header.width - 2 * canvas->column, &first, &end);
	for (size_t i = first; i < end; i++) {
		const struct playlist *playlist = &selection->catalog->playlists[i];
		struct box tab = box_take_left(&header, tab_width(canvas, playlist));

		if (playlist == open)
			scene_panel(scene, tab, COLOUR_RAISED);
		text_box_line(scene, box_inset(tab, canvas->column, 0),
			      playlist == open ? COLOUR_ACCENT : COLOUR_DIM, playlist->name);
	}
	text_box_right(scene, box_take_left(&header, 2 * canvas->column), COLOUR_DIM, "▶");
}

static void draw_games(const struct arcade *arcade, struct scene *scene, struct box list)
{
	const struct selection *selection = &arcade->selection;
	const struct playlist *playlist = selection_playlist(selection);
	struct rows rows = rows_begin(scene, list, (uint32_t)playlist->count,
				      selection->rows[selection->playlist]);

	for (uint32_t row = rows.first; row < rows.end; row++) {
		const struct listed_game *game = playlist->games[row];
		struct box box = rows_next(scene, &rows, row);
		bool selected = row == rows.cursor;

		if (is_favourite(arcade, game->sha1))
			text_box_right(scene, box_take_right(&box, 2 * scene->canvas.column),
				       selected ? COLOUR_BACKGROUND : COLOUR_ALERT, "♥");
		if (selected)
			text_box_marquee(scene, box, COLOUR_BACKGROUND, game->title,
					 arcade->now - arcade->current.since);
		else
			text_box_line(scene, box, game->sha1[0] ? COLOUR_TEXT : COLOUR_ALERT,
				      game->title);
	}
}

/* The platform shares the title's line if both fit, and else has its own. */
static void draw_credits(struct scene *scene, struct box *side, const struct loaded_game *game,
			 uint64_t frames)
{
	const struct game_info *info = &game->info;
	const struct canvas *canvas = &scene->canvas;
	struct box line = box_take_top(side, canvas->line);
	char credits[CREDITS_SIZE];

	game_info_credits(info, credits);
	text_box_marquee(scene, line, COLOUR_ACCENT, info->title, frames);
	if (credits[0])
		text_box_marquee(scene, box_take_top(side, canvas->line), COLOUR_DIM, credits,
				 frames);
	box_take_left(&line, text_box_width(canvas, info->title) + 2 * canvas->column);
	if (text_box_width(canvas, game_made_for(game)) <= line.width)
		text_box_right(scene, line, COLOUR_INFO, game_made_for(game));
	else
		text_box_line(scene, box_take_top(side, canvas->line), COLOUR_INFO,
			      game_made_for(game));
}

static void draw_details(const struct arcade *arcade, struct scene *scene, struct box side)
{
	const struct canvas *canvas = &scene->canvas;
	const struct loaded_game *game = arcade->current.game;

	uint64_t frames = arcade->now - arcade->current.since;
	struct hints controls = { 0 };
	char instructions[INSTRUCTIONS_SIZE];

	if (!game->playable) {
		box_take_top(&side,
			     text_box_heading(scene, side, COLOUR_ALERT, "Cannot be played"));
		text_box_paragraph(scene, side, COLOUR_TEXT, game->error.text, frames);
		return;
	}
	page_draw_preview(arcade, scene, &side);
	draw_credits(scene, &side, game, frames);
	box_take_top(&side, 3 * canvas->dot);
	hints_add_layout(&controls, arcade);
	int32_t height =
		MIN(hints_height(canvas, &controls, side.width), 2 * hints_row_height(canvas));

	hints_draw(scene, &controls, box_take_bottom(&side, height));
	hints_how_to_play(arcade, instructions);
	text_box_paragraph(scene, side, COLOUR_TEXT, instructions[0] ? instructions : game->summary,
			   frames);
}

static void advise(const struct arcade *arcade, const struct playlist *playlist, char *text,
		   size_t size)
{
	const char *button = input_label(arcade->input, CONTROL_Y);

	if (!arcade->selection.catalog->complete)
		text_format(text, size, "Looking for games…");
	else if (playlist->trouble)
		text_format(text, size, "%s%s", playlist->trouble,
			    playlist->kind == PLAYLIST_STICK
				    ? ""
				    : "\n\nCabinet check, in the options, says how to mend this.");
	else if (playlist->kind == PLAYLIST_DEMOS)
		text_format(text, size, "Programs that are not games appear here.");
	else if (playlist->kind == PLAYLIST_RECENT)
		text_format(text, size, "The games that you play appear here.");
	else if (playlist->kind == PLAYLIST_FAVOURITES && button)
		text_format(text, size, "Press %s on a game that you like, and it appears here.",
			    button);
	else if (playlist->kind == PLAYLIST_FAVOURITES)
		text_format(text, size, "Pause a game and choose Favourite, and it appears here.");
	else if (playlist->kind == PLAYLIST_STICK)
		text_format(text, size,
			    "There are no CHIP-8 games on this stick. Copy some to it, loose, in "
			    "folders or in zips.");
	else if (playlist->folder)
		text_format(text, size,
			    "To add games, plug in a USB stick with ROMs on it, or copy them to\n"
			    "%s\n\nThe command chip8-arcade-fetch downloads 100 more.",
			    playlist->folder);
	else
		text_format(text, size, "Add games to this playlist's roms in the config file.");
}

static void draw_empty(const struct arcade *arcade, struct scene *scene, struct box body)
{
	const struct playlist *playlist = selection_playlist(&arcade->selection);
	char advice[ERROR_SIZE], clean[ERROR_SIZE];

	body = box_inset(body, body.width / 12, body.height / 6);
	advise(arcade, playlist, advice, sizeof advice);
	text_clean_lines(clean, sizeof clean, advice);
	if (arcade->selection.catalog->complete)
		box_take_top(&body,
			     text_box_heading(
				     scene, body, playlist->trouble ? COLOUR_ALERT : COLOUR_ACCENT,
				     playlist->trouble ? "Cannot be read" : "No games yet"));
	box_take_top(&body, scene->canvas.line);
	text_box_paragraph(scene, body, COLOUR_TEXT, clean, arcade->now);
}

/* B is spare in the menu, unless it stands in for a Start button. */
static bool has_spare_button(const struct arcade *arcade)
{
	return arcade_options_control(arcade) != CONTROL_B;
}

static enum control how_to_play_control(const struct arcade *arcade)
{
	bool b_is_free = has_spare_button(arcade) && !selection_has_new_stick(&arcade->selection);

	return !arcade_has_control(arcade, CONTROL_SELECT) && b_is_free ? CONTROL_B
									: CONTROL_SELECT;
}

static void add_hints(const struct arcade *arcade, struct hints *hints)
{
	const struct listed_game *game = selection_game(&arcade->selection);
	const struct loaded_game *loaded = current_game(arcade);

	if (game)
		hints_add_control(hints, arcade, CONTROL_A,
				  loaded && loaded->resume.data ? "Resume" : "Play");
	else
		hints_add(hints, "←→", "Playlists");
	if (selection_has_new_stick(&arcade->selection))
		hints_add_control(hints, arcade, CONTROL_B, "USB stick");
	if (game && loaded)
		hints_add_control(hints, arcade, how_to_play_control(arcade), "How to play");
	if (!arcade_is_locked(arcade))
		hints_add_control(hints, arcade, arcade_options_control(arcade), "Options");
	if (arcade->launch_mode == LAUNCH_TERMINAL)
		hints_add(hints, "^C", "Quit");
	if (!game)
		return;
	hints_add_control(hints, arcade, CONTROL_Y, "Favourite");
	hints_add_control(hints, arcade, CONTROL_X, "Random");
	hints_add_pair(hints, arcade, CONTROL_L, " ", CONTROL_R, "A–Z");
}

static void draw(const struct arcade *arcade, struct scene *scene)
{
	struct hints hints = { 0 };

	if (arcade->now < AUTOSTART_GRACE &&
	    (arcade->autostart || arcade->current.state == GAME_STARTING))
		return;
	add_hints(arcade, &hints);
	struct page page = page_begin(arcade, scene, &hints, LIST_PERCENT);

	if (!arcade->selection.catalog) {
		text_box_line(scene, page.header, COLOUR_ACCENT, "CHIP-8 Arcade");
		text_box_centred(scene, page.body, COLOUR_DIM, "Looking for games…");
		return;
	}
	draw_tabs(scene, page.header, &arcade->selection);
	if (!selection_game(&arcade->selection)) {
		draw_empty(arcade, scene, page.body);
		return;
	}
	draw_games(arcade, scene, page.list);
	if (arcade->current.game)
		draw_details(arcade, scene, page.side);
}

static void browse(struct arcade *arcade)
{
	const struct buttons *buttons = &arcade->buttons;
	struct selection *selection = &arcade->selection;
	const struct listed_game *before = selection_game(selection);
	int32_t playlists = buttons_step(buttons, CONTROL_LEFT, CONTROL_RIGHT);
	int32_t games = buttons_step(buttons, CONTROL_UP, CONTROL_DOWN);
	int32_t letters = buttons_step(buttons, CONTROL_L, CONTROL_R);

	if (selection_has_new_stick(selection) &&
	    (arcade_pressed(arcade, CONTROL_B) || !has_spare_button(arcade)))
		selection_open_new_stick(selection);
	else if (games)
		selection_step_game(selection, games);
	else if (playlists)
		selection_step_playlist(selection, playlists);
	else if (letters)
		selection_step_letter(selection, letters);
	else if (arcade_pressed(arcade, CONTROL_X))
		selection_pick(selection, arcade_random(arcade));
	else if (before && before->sha1[0] && buttons_have(buttons->released, CONTROL_Y))
		toggle_favourite(arcade, before->sha1, before->path);
	else
		return;
	selection_confirm(selection);
	note_menu_place(arcade);
	if (selection_game(selection) != before)
		current_game_request_selected(arcade);
}

/* Whatever cannot be undone waits for the release, since a long hold asks for pad set-up. */
static void update(struct arcade *arcade)
{
	bool locked = arcade_is_locked(arcade);
	bool asks_how = buttons_have(arcade->buttons.released, how_to_play_control(arcade));

	browse(arcade);
	current_game_run_for_show(arcade, 0);
	if (!locked && arcade->frame.wants_learning)
		screen_open(arcade, SCREEN_PAD_SETUP);
	else if (!locked && arcade_pressed(arcade, arcade_options_control(arcade)))
		screen_open(arcade, SCREEN_OPTIONS);
	else if (asks_how && selection_game(&arcade->selection))
		screen_open(arcade, SCREEN_HOW_TO_PLAY);
	else if (buttons_have(arcade->buttons.released, CONTROL_A))
		session_start(arcade);
}

const struct screen menu_screen = {
	.name = "menu",
	.kind = KIND_BROWSING,
	.enter = current_game_request_selected,
	.update = update,
	.draw = draw,
};
