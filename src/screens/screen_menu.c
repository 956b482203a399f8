/* The menu: playlists across the top, games in a list, and the selected one running beside it. */
#include "core/random.h"
#include "render/text_box.h"
#include "screens/layout.h"
#include "screens/theme.h"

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

static void draw_games(const struct ui *ui, struct scene *scene, struct box list)
{
	const struct selection *selection = arcade_selection(ui->arcade);
	const struct playlist *playlist = selection_playlist(selection);
	struct rows rows = rows_begin(scene, list, (uint32_t)playlist->count,
				      selection->rows[selection->playlist]);

	for (uint32_t row = rows.first; row < rows.end; row++) {
		const struct listed_game *game = playlist->games[row];
		struct box box = rows_next(scene, &rows, row);
		bool selected = row == rows.cursor;

		if (arcade_is_favourite(ui->arcade, game->sha1))
			text_box_right(scene, box_take_right(&box, 2 * scene->canvas.column),
				       selected ? COLOUR_BACKGROUND : COLOUR_ALERT, "♥");
		if (selected)
			text_box_marquee(scene, box, COLOUR_BACKGROUND, game->title,
					 game_slot_age(ui->preview));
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

static void draw_details(const struct ui *ui, struct scene *scene, struct box side)
{
	const struct canvas *canvas = &scene->canvas;
	const struct loaded_game *game = game_slot_loaded(ui->preview);
	uint64_t frames = game_slot_age(ui->preview);
	struct hints controls = { 0 };
	char instructions[INSTRUCTIONS_SIZE];

	if (!game->playable) {
		box_take_top(&side,
			     text_box_heading(scene, side, COLOUR_ALERT, "Cannot be played"));
		text_box_paragraph(scene, side, COLOUR_TEXT, game->error.text, frames);
		return;
	}
	layout_draw_preview(ui, scene, &side);
	draw_credits(scene, &side, game, frames);
	box_take_top(&side, 3 * canvas->dot);
	hints_add_layout(&controls, ui);
	int32_t height =
		MIN(hints_height(canvas, &controls, side.width), 2 * hints_row_height(canvas));

	hints_draw(scene, &controls, box_take_bottom(&side, height));
	hints_how_to_play(ui, instructions);
	text_box_paragraph(scene, side, COLOUR_TEXT, instructions[0] ? instructions : game->summary,
			   frames);
}

static void advise(const struct ui *ui, const struct playlist *playlist, char *text, size_t size)
{
	const char *button = input_label(ui->input, CONTROL_Y);

	if (!arcade_selection(ui->arcade)->catalog->complete)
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

static void draw_empty(const struct ui *ui, struct scene *scene, struct box body)
{
	const struct playlist *playlist = selection_playlist(arcade_selection(ui->arcade));
	char advice[ERROR_SIZE], clean[ERROR_SIZE];

	body = box_inset(body, body.width / 12, body.height / 6);
	advise(ui, playlist, advice, sizeof advice);
	text_clean_lines(clean, sizeof clean, advice);
	if (arcade_selection(ui->arcade)->catalog->complete)
		box_take_top(&body,
			     text_box_heading(
				     scene, body, playlist->trouble ? COLOUR_ALERT : COLOUR_ACCENT,
				     playlist->trouble ? "Cannot be read" : "No games yet"));
	box_take_top(&body, scene->canvas.line);
	text_box_paragraph(scene, body, COLOUR_TEXT, clean, ui_now(ui));
}

/* B is spare in the menu, unless it stands in for a Start button. */
static bool has_spare_button(const struct ui *ui)
{
	return ui_options_control(ui) != CONTROL_B;
}

static enum control how_to_play_control(const struct ui *ui)
{
	bool b_is_free =
		has_spare_button(ui) && !selection_has_new_stick(arcade_selection(ui->arcade));

	return !ui_has_control(ui, CONTROL_SELECT) && b_is_free ? CONTROL_B : CONTROL_SELECT;
}

static void add_hints(const struct ui *ui, struct hints *hints)
{
	const struct listed_game *game = selection_game(arcade_selection(ui->arcade));
	const struct loaded_game *loaded = ui_game(ui);

	if (game)
		hints_add_control(hints, ui, CONTROL_A,
				  loaded && loaded->resume.data ? "Resume" : "Play");
	else
		hints_add(hints, "←→", "Playlists");
	if (selection_has_new_stick(arcade_selection(ui->arcade)))
		hints_add_control(hints, ui, CONTROL_B, "USB stick");
	if (game && loaded)
		hints_add_control(hints, ui, how_to_play_control(ui), "How to play");
	if (!arcade_is_locked(ui->arcade))
		hints_add_control(hints, ui, ui_options_control(ui), "Options");
	if (ui->outside->launch_mode == LAUNCH_TERMINAL)
		hints_add(hints, "^C", "Quit");
	if (!game)
		return;
	hints_add_control(hints, ui, CONTROL_Y, "Favourite");
	hints_add_control(hints, ui, CONTROL_X, "Random");
	hints_add_pair(hints, ui, CONTROL_L, " ", CONTROL_R, "A–Z");
}

static void draw(const struct ui *ui, struct scene *scene)
{
	struct hints hints = { 0 };

	if (ui_now(ui) < AUTOSTART_GRACE &&
	    (arcade_awaits_autostart(ui->arcade) || arcade_is_starting(ui->arcade)))
		return;
	add_hints(ui, &hints);
	struct layout layout = layout_begin(ui, scene, &hints, LIST_PERCENT);

	if (!arcade_selection(ui->arcade)->catalog) {
		text_box_line(scene, layout.header, COLOUR_ACCENT, "CHIP-8 Arcade");
		text_box_centred(scene, layout.body, COLOUR_DIM, "Looking for games…");
		return;
	}
	draw_tabs(scene, layout.header, arcade_selection(ui->arcade));
	if (!selection_game(arcade_selection(ui->arcade))) {
		draw_empty(ui, scene, layout.body);
		return;
	}
	draw_games(ui, scene, layout.list);
	if (game_slot_loaded(ui->preview))
		draw_details(ui, scene, layout.side);
}

/* The player has moved on from the game `before`, or has made it a favourite. */
static void follow_selection(struct ui *ui, const struct listed_game *before)
{
	struct selection *selection = arcade_selection(ui->arcade);

	selection_confirm(selection);
	arcade_note_place(ui->arcade);
	if (selection_game(selection) != before)
		ui_preview_selected(ui);
}

static bool move_to(struct ui *ui, const char *label)
{
	const struct listed_game *before = selection_game(arcade_selection(ui->arcade));
	bool is_found = selection_move_to(arcade_selection(ui->arcade), label);

	follow_selection(ui, before);
	return is_found;
}

static void browse(struct ui *ui)
{
	const struct buttons *buttons = &ui->buttons;
	struct selection *selection = arcade_selection(ui->arcade);
	const struct listed_game *before = selection_game(selection);
	int32_t playlists = buttons_step(buttons, CONTROL_LEFT, CONTROL_RIGHT);
	int32_t games = buttons_step(buttons, CONTROL_UP, CONTROL_DOWN);
	int32_t letters = buttons_step(buttons, CONTROL_L, CONTROL_R);

	if (selection_has_new_stick(selection) &&
	    (ui_pressed(ui, CONTROL_B) || !has_spare_button(ui)))
		selection_open_new_stick(selection);
	else if (games)
		selection_step_game(selection, games);
	else if (playlists)
		selection_step_playlist(selection, playlists);
	else if (letters)
		selection_step_letter(selection, letters);
	else if (ui_pressed(ui, CONTROL_X))
		selection_pick(selection, random_next(arcade_random_state(ui->arcade)) >> 8);
	else if (before && before->sha1[0] && buttons_have(buttons->released, CONTROL_Y))
		arcade_toggle_favourite(ui->arcade, before->sha1, before->path);
	else
		return;
	follow_selection(ui, before);
}

/* Whatever cannot be undone waits for the release, since a long hold asks for pad set-up. */
static void update(struct ui *ui)
{
	bool locked = arcade_is_locked(ui->arcade);
	bool asks_how = buttons_have(ui->buttons.released, how_to_play_control(ui));

	browse(ui);
	game_slot_show_frame(ui->preview, 0);
	if (!locked && ui->frame.wants_learning)
		screen_open(ui, SCREEN_PAD_SETUP);
	else if (!locked && ui_pressed(ui, ui_options_control(ui)))
		screen_open(ui, SCREEN_OPTIONS);
	else if (asks_how && selection_game(arcade_selection(ui->arcade)))
		screen_open(ui, SCREEN_HOW_TO_PLAY);
	else if (buttons_have(ui->buttons.released, CONTROL_A))
		arcade_start(ui->arcade, ui->preview);
}

const struct screen menu_screen = {
	.name = "menu",
	.kind = KIND_BROWSING,
	.enter = ui_preview_selected,
	.update = update,
	.draw = draw,
	.move_to = move_to,
};
