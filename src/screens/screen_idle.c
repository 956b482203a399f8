/* The screens of an arcade that has been left alone: attract mode, and then nothing. */
#include "render/text_box.h"
#include "screens/game_view.h"
#include "screens/layout.h"
#include "screens/theme.h"

enum {
	TURN_FRAMES = SECONDS(20),
	SKIP_FRAMES = 12, /* before the next is tried, if one is not worth showing */
	BLINK_FRAMES = 45,
};

struct attract_state {
	uint64_t until;
	uint32_t turn;
};

static void next_turn(struct ui *ui)
{
	const struct playlist *all =
		catalog_playlist(arcade_selection(ui->arcade)->catalog, PLAYLIST_ALL);
	struct attract_state *state = screen_state(ui);

	ui->shown = ui->preview;
	state->until = ui_now(ui) + TURN_FRAMES;
	if (all->count > 0)
		game_slot_load(ui->preview, all->games[++state->turn % all->count]->path,
			       SLOT_TO_SHOW_LIVELY);
}

static void enter_attract(struct ui *ui)
{
	struct attract_state *state = screen_state(ui);

	arcade_lock(ui->arcade);
	if (state->turn == 0)
		state->turn = arcade_seed(ui->arcade);
	next_turn(ui);
}

static void update_attract(struct ui *ui)
{
	struct attract_state *state = screen_state(ui);

	if (ui->frame.active) {
		screen_open(ui, SCREEN_MENU);
		return;
	}
	game_slot_show_frame(ui->preview);
	if (game_slot_is_loading(ui->preview))
		return;
	/* The game that was asked for is not one to show. */
	if (!ui_game(ui) || !game_slot_is_current(ui->preview))
		state->until = MIN(state->until, ui_now(ui) + SKIP_FRAMES);
	if (ui_now(ui) >= state->until)
		next_turn(ui);
}

static void draw_attract(const struct ui *ui, struct scene *scene)
{
	static const char invitation[] = "Press any button";
	const struct canvas *canvas = &scene->canvas;
	const struct loaded_game *game = ui_game(ui);
	struct box room = layout_whole(canvas);
	struct box bar = box_take_bottom(&room, layout_row_height(canvas));

	scene_panel(scene, bar, COLOUR_BACKGROUND);
	bar = box_inset(bar, layout_margin(canvas), 0);
	text_box_take_right(scene, &bar,
			    BODY(ui_now(ui) / BLINK_FRAMES % 2 ? COLOUR_DIM : COLOUR_TEXT),
			    invitation);
	if (!game)
		return;
	text_box_marquee(scene, bar, BOLD(COLOUR_ACCENT), game->info.title,
			 game_slot_age(ui->preview));
	game_view_draw(ui, scene, room, NULL, NULL);
}

const struct screen attract_screen = {
	.name = "attract",
	.kind = KIND_ATTRACT,
	.state_size = sizeof(struct attract_state),
	.enter = enter_attract,
	.update = update_attract,
	.draw = draw_attract,
};

static void enter_blank(struct ui *ui)
{
	arcade_lock(ui->arcade);
	arcade_save(ui->arcade);
}

static void update_blank(struct ui *ui)
{
	if (ui->frame.active)
		screen_open(ui, ui_session(ui) ? SCREEN_PAUSE : SCREEN_MENU);
}

static void draw_blank(const struct ui *ui UNUSED, struct scene *scene)
{
	scene->background = 0x000000;
}

const struct screen blank_screen = {
	.name = "blank",
	.kind = KIND_PERSISTENT,
	.enter = enter_blank,
	.update = update_blank,
	.draw = draw_blank,
};
