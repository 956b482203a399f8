/* Attract mode: the best games play themselves in turn, under the venue's name. */
#include "core/random.h"
#include "render/text_box.h"
#include "ui/game_view.h"
#include "ui/layout.h"
#include "ui/score_view.h"
#include "ui/theme.h"

enum {
	TURN_FRAMES = SECONDS(20),
	SKIP_FRAMES = 2, /* before the next is tried, if one is not worth showing */
	BLINK_FRAMES = 45,
	GOOD_RATING = 55,
	FAIR_RATING = 40,
	ENOUGH_GAMES = 12, /* with fewer good ones, the fair and the unrated join them */
	TABLE_COLUMNS = 24,
};

struct attract_state {
	uint64_t until;
	/* The shuffle: games come in the order of a number made of their SHA-1 and this salt. */
	uint32_t salt, last;
};

static bool is_good(const struct listed_game *game)
{
	return game->labels.is[LABEL_PICK] || game->labels.rating >= GOOD_RATING;
}

static bool may_show(const struct listed_game *game)
{
	return game->sha1[0] && game->kind != PROGRAM_TOOL && !game->labels.is[LABEL_MATURE];
}

static uint32_t number_of(const struct listed_game *game, uint32_t salt)
{
	for (size_t i = 0; i < 8; i++)
		salt = (salt ^ salt >> 15 ^ (uint8_t)game->sha1[i]) * 0x9E3779B1u;
	return salt | 1;
}

/* NULL once every game has had its turn. */
static const struct listed_game *next_game(const struct playlist *all,
					   const struct attract_state *state)
{
	const struct listed_game *next = NULL;
	size_t good = 0, fair = 0;

	for (size_t i = 0; i < all->tile_count; i++) {
		const struct listed_game *game = all->tiles[i];

		good += may_show(game) && is_good(game);
		fair += may_show(game) &&
			(!game->labels.rating || game->labels.rating >= FAIR_RATING);
	}
	for (size_t i = 0; i < all->tile_count; i++) {
		const struct listed_game *game = all->tiles[i];
		const uint32_t rating = game->labels.rating, number = number_of(game, state->salt);
		const bool is_wanted =
			is_good(game) ||
			(good < ENOUGH_GAMES && (!rating || rating >= FAIR_RATING || !fair));

		if (may_show(game) && is_wanted && number > state->last &&
		    (!next || number < number_of(next, state->salt)))
			next = game;
	}
	return next;
}

static void next_turn(struct ui *ui)
{
	const struct catalog *catalog = arcade_selection(ui->arcade)->catalog;
	const bool has_games = catalog_playlist(catalog, PLAYLIST_ALL)->count > 0;
	const struct playlist *all =
		catalog_playlist(catalog, has_games ? PLAYLIST_ALL : PLAYLIST_DEMOS);
	struct attract_state *state = screen_state(ui);
	const struct listed_game *game = state->last ? next_game(all, state) : NULL;

	if (!game) {
		*state = (struct attract_state){ .salt = random_next(
							 arcade_random_state(ui->arcade)) };
		game = next_game(all, state);
	}
	state->until = ui_now(ui) + TURN_FRAMES;
	state->last = game ? number_of(game, state->salt) : 0;
	game_slot_load(ui->preview, game ? game->path : NULL,
		       game && game->labels.rating ? SLOT_TO_SHOW : SLOT_TO_SHOW_LIVELY);
}

/* NULL if there is none, or it has gone or been hidden. */
static const struct listed_game *game_on_show(const struct ui *ui)
{
	const struct loaded_game *game = ui_game(ui);

	return game ? catalog_find_copy(arcade_selection(ui->arcade)->catalog, game->rom.sha1,
					game->path)
		    : NULL;
}

static void start_afresh(struct ui *ui)
{
	game_slot_load(ui->shown = ui->preview, NULL, SLOT_TO_SHOW);
	next_turn(ui);
}

static void take_lists(struct ui *ui)
{
	if (game_slot_is_loading(ui->preview)
		    ? !catalog_find_file(arcade_selection(ui->arcade)->catalog,
					 game_slot_path(ui->preview))
		    : !game_on_show(ui))
		start_afresh(ui);
}

static void enter(struct ui *ui)
{
	arcade_await_visitor(ui->arcade);
	start_afresh(ui);
}

static void update(struct ui *ui)
{
	struct attract_state *state = screen_state(ui);
	const struct listed_game *game = game_on_show(ui);

	if (ui->frame.active) {
		if (game && ui_has_wall(ui)) {
			ui_open_page(ui, game);
			return;
		}
		if (game)
			arcade_select_for_now(ui->arcade, game->sha1, game->path);
		screen_open(ui, SCREEN_MENU);
		return;
	}
	game_slot_show_frame(ui->preview);
	if (game_slot_is_loading(ui->preview))
		return;
	/* The game that was asked for is not one to show. */
	if (state->last && (!game || !game_slot_is_current(ui->preview)))
		state->until = MIN(state->until, ui_now(ui) + SKIP_FRAMES);
	if (ui_now(ui) >= state->until)
		next_turn(ui);
}

static void draw_game(const struct ui *ui, struct scene *scene, struct box body)
{
	const struct canvas *canvas = &scene->canvas;
	const struct loaded_game *game = ui_game(ui);
	const uint64_t age = game_slot_age(ui->preview);
	const int32_t gap = layout_gap(canvas),
		      caption = canvas_line(canvas, STYLE_TITLE) + canvas->line;
	char text[2 * TITLE_SIZE + CREDITS_SIZE];
	struct picture_view view;
	struct box table = { 0 };

	if (game->record.scores.count > 0 && layout_is_upright(canvas))
		table = box_take_bottom(&body, body.height * 2 / 5);
	else if (game->record.scores.count > 0)
		table = box_take_right(
			&body, MIN(TABLE_COLUMNS * canvas->column, body.width * 2 / 5) + gap);
	struct box frame = body;

	frame.height -= caption + gap / 2;
	frame = game_view_frame(canvas, frame);
	frame.x +=
		table.width > 0 && !layout_is_upright(canvas) ? 0 : (body.width - frame.width) / 2;
	frame.y += MAX(body.height - frame.height - caption - gap / 2, 0) / 2;
	ui_view(ui, &view);
	game_view_draw_framed(scene, frame, &view);
	box_take_top(&body, frame.y + frame.height + gap / 2 - body.y);
	box_take_left(&body, frame.x - body.x);
	text_box_marquee(scene, box_take_top(&body, canvas_line(canvas, STYLE_TITLE)),
			 TITLE(COLOUR_TEXT), game->info.title, age);
	game_info_credits(&game->info, text);
	if (!text[0])
		game_view_describe(game, false, text, sizeof text);
	text_box_marquee(scene, box_take_top(&body, canvas->line), BODY(COLOUR_DIM), text, age);
	if (!layout_is_upright(canvas)) {
		box_take_top(&table, frame.y - table.y);
		box_take_left(&table, gap);
	}
	score_view_draw_table(scene, table, game, 0);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct canvas *canvas = &scene->canvas;
	struct box body =
		box_inset(layout_whole(canvas), layout_margin(canvas), layout_gap(canvas));
	char venue[TITLE_SIZE];

	text_clean_name(venue, sizeof venue, config_text(arcade_config(ui->arcade), SETTING_TITLE));
	text_box_centred(scene, box_take_top(&body, canvas_line(canvas, STYLE_TITLE)),
			 TITLE(COLOUR_ACCENT), venue);
	text_box_centred(scene, box_take_bottom(&body, canvas_line(canvas, STYLE_HEADING)),
			 HEADING(ui_now(ui) / BLINK_FRAMES % 2 ? COLOUR_DIM : COLOUR_TEXT),
			 "Press any button");
	if (ui_game(ui))
		draw_game(ui, scene, box_inset(body, 0, layout_gap(canvas) / 2));
}

const struct screen attract_screen = {
	.name = "attract",
	.kind = KIND_ATTRACT,
	.state_size = sizeof(struct attract_state),
	.enter = enter,
	.take_lists = take_lists,
	.update = update,
	.draw = draw,
};
