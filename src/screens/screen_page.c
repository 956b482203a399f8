/* A game's page: its picture, its aim and its controls, and the buttons that start it. */
#include "render/text_box.h"
#include "ui/button_row.h"
#include "ui/error_view.h"
#include "ui/game_view.h"
#include "ui/layout.h"
#include "ui/menus.h"
#include "ui/score_view.h"
#include "ui/theme.h"
#include "ui/tiles.h"

enum {
	PICTURE_PERCENT = 64, /* of the width */
	AIM_LINES = 3,
	CONTROL_COLUMNS = 14, /* the least for a button and what it does */
};

enum page_action {
	ACTION_PLAY,
	ACTION_NEW_GAME,
	ACTION_TURNS,
	ACTION_HOW_TO_PLAY,
	ACTION_SCORES,
	ACTION_FAVOURITE,
};

struct page_state {
	uint32_t action;		 /* an enum page_action */
	uint32_t version, version_count; /* the first is 1 */
};

static const struct listed_game *selected(const struct ui *ui)
{
	return catalog_find_copy(arcade_selection(ui->arcade)->catalog, ui->page.sha1,
				 ui->page.path);
}

static bool can_continue(const struct ui *ui)
{
	const struct loaded_game *game = game_slot_loaded(ui->preview);

	return game && strcmp(game->path, ui->page.path) == 0 && game->resume.data;
}

static struct button_row choices(const struct ui *ui)
{
	const struct loaded_game *game = game_slot_loaded(ui->shown);
	const bool is_favourite = arcade_is_favourite(ui->arcade, ui->page.sha1);

	if (game && !game->playable)
		return (struct button_row){ 0 };
	return (struct button_row){ {
		[ACTION_PLAY] = can_continue(ui) ? "Continue" : "New game",
		[ACTION_NEW_GAME] = can_continue(ui) ? "New game" : NULL,
		[ACTION_TURNS] = ui_offers_turns(ui) ? "Take turns" : NULL,
		[ACTION_HOW_TO_PLAY] = "How to play",
		[ACTION_SCORES] = game && game->record.scores.count > 0 ? "High scores" : NULL,
		[ACTION_FAVOURITE] = arcade_is_locked(ui->arcade) ? NULL
				     : is_favourite		  ? "♥ Favourite"
								  : "Favourite",
	} };
}

static void show(struct ui *ui, const struct listed_game *game)
{
	const struct catalog *catalog = arcade_selection(ui->arcade)->catalog;
	const struct listed_game *first = catalog->by_sha1[game->main_rom], *each = first;
	struct page_state *state = screen_state(ui);

	game_ref_set(&ui->page, game->sha1, game->path);
	ui->shown = tiles_load(ui->tiles, game);
	if (!arcade_is_starting(ui->arcade))
		game_slot_load(ui->preview, game->path, SLOT_TO_PLAY);
	state->version_count = 0;
	do {
		state->version_count++;
		state->version = each->rom == game->rom ? state->version_count : state->version;
		each = catalog_step_version(catalog, each, 1);
	} while (each->rom != first->rom);
}

static void take_lists(struct ui *ui)
{
	if (selected(ui))
		show(ui, selected(ui));
	else
		screen_open(ui, ui->before_page);
}

/* A tile stands for all of a game's versions, and opens on the one that was played last. */
static void enter(struct ui *ui)
{
	const struct selection *selection = arcade_selection(ui->arcade);
	const struct playlist *recent = catalog_playlist(selection->catalog, PLAYLIST_RECENT);
	const enum playlist_kind kind = selection_playlist(selection)->kind;
	const struct listed_game *game = selected(ui);

	if (ui->previous_screen == SCREEN_WALL && kind != PLAYLIST_RECENT &&
	    kind != PLAYLIST_FAVOURITES)
		for (size_t i = recent->count; game && i-- > 0;)
			if (recent->games[i]->main_rom == game->rom)
				game_ref_set(&ui->page, recent->games[i]->sha1,
					     recent->games[i]->rom == game->rom
						     ? game->path
						     : recent->games[i]->path);
	((struct page_state *)screen_state(ui))->action = ACTION_PLAY;
	take_lists(ui);
}

static bool move_to(struct ui *ui, const char *label)
{
	struct page_state *state = screen_state(ui);
	const struct listed_game *game = selected(ui);
	const struct button_row row = choices(ui);

	if (button_row_find(&row, label, &state->action))
		return true;
	for (uint32_t i = 0; i < state->version_count; i++) {
		game = catalog_step_version(arcade_selection(ui->arcade)->catalog, game, 1);
		if (text_names_match(game->title, label)) {
			show(ui, game);
			return true;
		}
	}
	return false;
}

static void act(struct ui *ui, enum page_action action)
{
	ui->turns.are_wanted = action == ACTION_TURNS;
	if (action == ACTION_PLAY || action == ACTION_TURNS)
		arcade_start(ui->arcade, ui->preview);
	else if (action == ACTION_NEW_GAME)
		arcade_start_anew(ui->arcade, ui->preview);
	else if (action != ACTION_FAVOURITE)
		screen_open(ui, action == ACTION_SCORES ? SCREEN_SCORES : SCREEN_HOW_TO_PLAY);
	else
		arcade_toggle_favourite(ui->arcade, ui->page.sha1, ui->page.path);
}

static void update(struct ui *ui)
{
	struct page_state *state = screen_state(ui);
	const int32_t down = buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN);
	const struct button_row row = choices(ui);

	game_slot_show_frame(ui->shown);
	game_slot_show_frame(ui->preview); /* unseen, so that all its controls are found */
	if (menu_offer_settings(ui, CONTROL_START) || menu_takes_favourite(ui, selected(ui)))
		return;
	if (ui_pressed(ui, CONTROL_B) || ui_pressed(ui, CONTROL_MENU)) {
		screen_open(ui, ui->before_page);
	} else if (down && state->version_count > 1) {
		arcade_cancel_start(ui->arcade);
		state->action = ACTION_PLAY;
		show(ui, catalog_step_version(arcade_selection(ui->arcade)->catalog, selected(ui),
					      down));
	} else {
		state->action = button_row_step(ui, &row, state->action);
		if (ui_pressed(ui, CONTROL_A) && row.labels[state->action])
			act(ui, state->action);
	}
}

/* In as many columns as the room needs. It cuts the card off the top of the room. */
static void draw_controls(const struct ui *ui, struct scene *scene, struct box *room)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t row = hints_row_height(canvas) + canvas->dot;
	const int32_t frame = 2 * layout_card_padding(canvas) + canvas->line + canvas->dot;
	const bool is_wide = room->width >= 2 * CONTROL_COLUMNS * canvas->column;
	const int32_t most =
		(room->height / (is_wide && score_view_has_table(ui_game(ui)) ? 2 : 1) - frame) /
		row;
	struct hints hints = { 0 };

	hints_add_layout(&hints, ui);
	if (ui_has_control(ui, CONTROL_START))
		hints_add_control(&hints, ui, CONTROL_START, "Pause");
	if (most < 1)
		return;
	const int32_t columns = 1 + (is_wide && (int32_t)hints.count > most);
	const int32_t rows = MIN(((int32_t)hints.count + columns - 1) / columns, most);
	struct box card = layout_card(scene, box_take_top(room, frame + rows * row), COLOUR_PANEL);

	text_box_line(scene, box_take_top(&card, canvas->line), SMALL_BOLD(COLOUR_DIM), "Controls");
	for (int32_t i = 0; i < MIN((int32_t)hints.count, rows * columns); i++)
		hint_draw(scene, &hints.items[i],
			  (struct box){ card.x + i / rows * card.width / columns,
					card.y + canvas->dot + i % rows * row,
					card.width / columns - (columns - 1) * canvas->dot, row },
			  columns > 1 || !is_wide ? SMALL(COLOUR_TEXT) : BODY(COLOUR_TEXT));
	box_take_top(room, layout_gap(canvas));
}

static void draw_game(const struct ui *ui, struct scene *scene, struct box body)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t gap = layout_gap(canvas);
	const bool is_upright = layout_is_upright(canvas);
	const struct button_row row = choices(ui);
	char aim[INSTRUCTIONS_SIZE];
	struct picture_view view;

	button_row_draw(scene, &body, &row, ((struct page_state *)screen_state(ui))->action);
	struct box frame = body, cards;

	frame.width = is_upright ? body.width : body.width * PICTURE_PERCENT / 100;
	frame.height = body.height - AIM_LINES * canvas->line - gap / 2;
	frame = game_view_frame(canvas, frame);
	game_view_aim(ui, aim);
	cards = body;
	if (is_upright) {
		frame.x += (body.width - frame.width) / 2;
		box_take_top(&cards,
			     frame.height + 2 * gap +
				     MIN(text_box_height(canvas, STYLE_BODY, body.width, aim),
					 2 * AIM_LINES * canvas->line));
		body.height = cards.y - body.y;
	} else {
		box_take_left(&cards, frame.width + gap + canvas->column);
		body.width = frame.width;
	}
	ui_view(ui, &view);
	game_view_draw_framed(scene, frame, &view);
	box_take_top(&body, frame.height + gap / 2);
	text_box_paragraph(scene, body, BODY(COLOUR_TEXT), aim, game_slot_age(ui->preview));
	draw_controls(ui, scene, &cards);
	if (score_view_has_table(ui_game(ui)))
		score_view_draw_table(scene, cards, ui_game(ui), 0);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct canvas *canvas = &scene->canvas;
	const struct page_state *state = screen_state(ui);
	const struct loaded_game *game = game_slot_loaded(ui->shown);
	struct hints hints = { 0 };
	char text[2 * TITLE_SIZE + CREDITS_SIZE];

	if (!game || game->playable)
		hints_add_control(&hints, ui, CONTROL_A, "Choose");
	hints_add_control(&hints, ui, CONTROL_B, "Back");
	if (state->version_count > 1)
		hints_add(&hints, "↑↓", "Other versions and discs");
	struct layout layout = layout_begin(ui, scene, &hints, 0);
	struct box body = layout.body;

	body.y = layout.header.y - layout_gap(canvas) / 3;
	body.height += layout.body.y - body.y;
	struct box title = box_take_top(&body, canvas_line(canvas, STYLE_TITLE));

	text_format(text, sizeof text, "↑↓  Version %u of %u", state->version,
		    state->version_count);
	if (state->version_count > 1)
		text_box_take_right(scene, &title, BOLD(COLOUR_ACCENT), text);
	text_box_marquee(scene, title, TITLE(COLOUR_TEXT), selected(ui)->title,
			 game_slot_age(ui->preview));
	if (!game)
		return;
	if (!game->playable) {
		text_box_take_paragraph(scene, &body, HEADING(COLOUR_ALERT), "Cannot be played", 0);
		error_view_draw(scene, body, game->error.text, game_slot_age(ui->preview));
		return;
	}
	game_view_describe(game, true, text, sizeof text);
	text_box_marquee(scene, box_take_top(&body, canvas->line), BODY(COLOUR_DIM), text,
			 game_slot_age(ui->preview));
	box_take_top(&body, layout_gap(canvas) * 2 / 3);
	draw_game(ui, scene, body);
}

const struct screen page_screen = {
	.name = "page",
	.kind = KIND_BROWSING,
	.state_size = sizeof(struct page_state),
	.enter = enter,
	.take_lists = take_lists,
	.update = update,
	.draw = draw,
	.move_to = move_to,
	.selected = selected,
};
