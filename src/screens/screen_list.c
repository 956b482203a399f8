/* The menu as a list: playlists across the top, games in a list, and the selected one running
 * beside it. */
#include "core/random.h"
#include "render/text_box.h"
#include "ui/error_view.h"
#include "ui/game_view.h"
#include "ui/layout.h"
#include "ui/menus.h"
#include "ui/tabs.h"
#include "ui/theme.h"

enum {
	ROOMY_COLUMNS = 48,
	LIST_PERCENT = 39
};

static const struct listed_game *selected(const struct ui *ui)
{
	return selection_game(arcade_selection(ui->arcade));
}

static void preview_selected(struct ui *ui)
{
	ui->shown = ui->preview;
	game_slot_load(ui->preview, selected(ui) ? selected(ui)->path : NULL, SLOT_TO_PLAY);
}

static void take_lists(struct ui *ui)
{
	if (!arcade_is_starting(ui->arcade))
		preview_selected(ui);
}

static void draw_header(struct scene *scene, struct box header, const struct selection *selection)
{
	const struct playlist *open = selection_playlist(selection);
	char position[32];

	text_format(position, sizeof position, "%u/%zu", selection->rows[selection->playlist] + 1,
		    open->count);
	struct box counter = box_take_right(&header, 8 * scene->canvas.column);

	if (text_box_width(&scene->canvas, STYLE_SMALL, position) > counter.width)
		text_format(position, sizeof position, "%zu", open->count);
	if (open->count > 0)
		text_box_take_right(scene, &counter, SMALL(COLOUR_DIM), position);
	tabs_draw(scene, header, selection, false, false);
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
		bool is_selected = row == rows.cursor;

		if (arcade_is_favourite(ui->arcade, game->sha1))
			text_box_take_right(scene, &box,
					    BODY(is_selected ? COLOUR_BACKGROUND : COLOUR_ALERT),
					    "♥");
		if (is_selected)
			text_box_marquee(scene, box, BOLD(COLOUR_BACKGROUND), game->title,
					 game_slot_age(ui->preview));
		else
			text_box_line(scene, box, BODY(game->sha1[0] ? COLOUR_TEXT : COLOUR_ALERT),
				      game->title);
	}
}

static void draw_credits(struct scene *scene, struct box *side, const struct loaded_game *game,
			 uint64_t frames)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t small = canvas_line(canvas, STYLE_SMALL);
	char credits[CREDITS_SIZE], facts[2 * TITLE_SIZE];

	game_info_credits(&game->info, credits);
	game_view_describe(game, false, facts, sizeof facts);
	text_box_marquee(scene, box_take_top(side, canvas_line(canvas, STYLE_HEADING)),
			 HEADING(COLOUR_TEXT), game->info.title, frames);
	if (credits[0])
		text_box_marquee(scene, box_take_top(side, small), SMALL(COLOUR_DIM), credits,
				 frames);
	struct box line = box_take_top(side, small);

	text_box_take_right(scene, &line, SMALL(COLOUR_DIM), game_made_for(game));
	text_box_marquee(scene, line, SMALL(COLOUR_DIM), facts, frames);
}

static void draw_details(const struct ui *ui, struct scene *scene, struct box side)
{
	const struct canvas *canvas = &scene->canvas;
	const struct loaded_game *game = game_slot_loaded(ui->preview);
	uint64_t frames = game_slot_age(ui->preview);
	struct hints controls = { 0 };
	char aim[INSTRUCTIONS_SIZE];

	if (!game->playable) {
		text_box_take_paragraph(scene, &side, HEADING(COLOUR_ALERT), "Cannot be played", 0);
		error_view_draw(scene, side, game->error.text, frames);
		return;
	}
	game_view_draw_preview(ui, scene, &side);
	draw_credits(scene, &side, game, frames);
	box_take_top(&side, layout_gap(canvas) / 2);
	if (side.width >= ROOMY_COLUMNS * canvas->column)
		hints_add(&controls, "", "In the game:");
	hints_add_layout(&controls, ui);
	int32_t height =
		MIN(hints_height(canvas, &controls, side.width), 2 * hints_row_height(canvas));

	hints_draw(scene, &controls, box_take_bottom(&side, height));
	game_view_aim(ui, aim);
	text_box_paragraph(scene, side, BODY(COLOUR_TEXT), aim, frames);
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
	else if (arcade_is_locked(ui->arcade))
		text_format(text, size, "Try another playlist.");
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
		text_box_take_paragraph(scene, &body,
					HEADING(playlist->trouble ? COLOUR_ALERT : COLOUR_TEXT),
					playlist->trouble ? "Cannot be read" : "No games yet", 0);
	box_take_top(&body, scene->canvas.line / 2);
	text_box_paragraph(scene, body, BODY(COLOUR_TEXT), clean, ui_now(ui));
}

static enum control how_to_play_control(const struct ui *ui)
{
	bool b_is_free =
		ui_has_spare_button(ui) && !selection_has_new_stick(arcade_selection(ui->arcade));

	return !ui_has_control(ui, CONTROL_SELECT) && b_is_free ? CONTROL_B : CONTROL_SELECT;
}

static void add_hints(const struct ui *ui, struct hints *hints)
{
	const struct listed_game *game = selected(ui);
	const struct loaded_game *loaded = ui_game(ui);

	if (!game)
		hints_add(hints, "←→", "Playlists");
	else if (loaded || !game_slot_is_current(ui->preview))
		hints_add_control(hints, ui, CONTROL_A,
				  loaded && loaded->resume.data ? "Resume" : "Play");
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
	menu_hint_favourite(hints, ui, game);
	hints_add_control(hints, ui, CONTROL_X, "Random");
	hints_add_pair(hints, ui, CONTROL_L, " ", CONTROL_R, "A–Z");
}

static void draw(const struct ui *ui, struct scene *scene)
{
	struct hints hints = { 0 };

	if (menu_is_skipped(ui))
		return;
	add_hints(ui, &hints);
	struct layout layout = layout_begin(ui, scene, &hints, LIST_PERCENT);

	if (!arcade_selection(ui->arcade)->catalog) {
		layout_title(scene, &layout, "CHIP-8 Arcade", "");
		text_box_centred(scene, layout.body, BODY(COLOUR_DIM), "Looking for games…");
		return;
	}
	draw_header(scene, layout.header, arcade_selection(ui->arcade));
	if (!selected(ui)) {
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
		preview_selected(ui);
}

static bool move_to(struct ui *ui, const char *label)
{
	const struct listed_game *before = selected(ui);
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
	    (ui_pressed(ui, CONTROL_B) || !ui_has_spare_button(ui)))
		selection_open_new_stick(selection);
	else if (games)
		selection_step_game(selection, games);
	else if (playlists)
		selection_step_playlist(selection, playlists);
	else if (letters)
		selection_step_letter(selection, letters);
	else if (ui_pressed(ui, CONTROL_X))
		selection_pick(selection, random_next(arcade_random_state(ui->arcade)) >> 8);
	else if (!menu_takes_favourite(ui, before))
		return;
	follow_selection(ui, before);
}

/* Whatever cannot be undone waits for the release, since a long hold asks for pad set-up. */
static void update(struct ui *ui)
{
	bool asks_how = buttons_have(ui->buttons.released, how_to_play_control(ui));

	browse(ui);
	game_slot_show_frame(ui->preview);
	if (menu_offer_settings(ui, ui_options_control(ui)))
		return;
	if (asks_how && selected(ui))
		screen_open(ui, SCREEN_HOW_TO_PLAY);
	else if (buttons_have(ui->buttons.released, CONTROL_A))
		arcade_start(ui->arcade, ui->preview);
}

const struct screen menu_screen = {
	.name = "menu",
	.kind = KIND_BROWSING,
	.enter = preview_selected,
	.update = update,
	.draw = draw,
	.take_lists = take_lists,
	.move_to = move_to,
	.selected = selected,
};
