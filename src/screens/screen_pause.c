/* The pause screen: what can be done with the game being played, and its own settings. */
#include "render/png.h"
#include "ui/form.h"
#include "ui/score_view.h"
#include "ui/signing.h"

enum pause_action {
	PAUSE_RESTART,
	PAUSE_SAVE,
	PAUSE_LOAD,
	PAUSE_FAVOURITE,
	PAUSE_SCREENSHOT,
	PAUSE_QUIT,
	PAUSE_END_TURN,
};

struct pause_state {
	struct form form;
	char resume_help[2 * TITLE_SIZE];
	bool is_offering; /* another platform is shown, but has not been chosen yet */
	uint32_t offer;	  /* PLATFORM_COUNT for the game's own */
};

enum {
	IPF_BELOW_VIP = 10 /* the VIP's own timing runs a little more than this in a frame */
};

static const uint32_t speeds[] = { 1,	2,   3,	  5,	7,    10,   15,	   20,	  30,	 50,
				   100, 200, 500, 1000, 2000, 5000, 10000, 50000, 200000 };

static void take_screenshot(struct ui *ui)
{
	struct picture_view view;

	running_game_view(ui_running_game(ui), &view);
	arcade_save_screenshot(ui->arcade, ui_game(ui)->info.title, png_of_picture(&view));
}

static void load_snapshot(struct ui *ui)
{
	if (!ui_game(ui)->snapshot.data) {
		arcade_notice(ui->arcade, "%s",
			      ui_game(ui)->snapshot_unread
				      ? "This game's saved state cannot be read."
				      : "This game has no saved state yet.");
		return;
	}
	session_load_snapshot(ui_session(ui));
	screen_open(ui, SCREEN_GAME);
}

static void act(struct ui *ui, uint32_t action)
{
	switch ((enum pause_action)action) {
	case PAUSE_RESTART:
		session_restart(ui_session(ui));
		screen_open(ui, SCREEN_GAME);
		break;
	case PAUSE_SAVE:
		session_save_snapshot(ui_session(ui));
		break;
	case PAUSE_LOAD:
		load_snapshot(ui);
		break;
	case PAUSE_FAVOURITE:
		arcade_toggle_favourite(ui->arcade, ui_game(ui)->rom.sha1, ui_game(ui)->path);
		break;
	case PAUSE_SCREENSHOT:
		take_screenshot(ui);
		break;
	case PAUSE_END_TURN:
		session_give_up(ui_session(ui));
		ui_take_result(ui);
		screen_open(ui, ui->result.round.has_score ? SCREEN_RESULT : SCREEN_TURNS);
		break;
	case PAUSE_QUIT:
		arcade_stop(ui->arcade, ui->preview);
		break;
	}
}

static void describe_action(const struct ui *ui, uint32_t action, char *value)
{
	const struct loaded_game *game = ui_game(ui);

	if (action == PAUSE_FAVOURITE)
		text_format(value, FORM_VALUE_SIZE, "%s",
			    arcade_is_favourite(ui->arcade, game->rom.sha1) ? "Yes" : "No");
	else if (!game->snapshot.data)
		text_format(value, FORM_VALUE_SIZE, game->snapshot_unread ? "Unreadable" : "Empty");
}

static void describe_slowdown(const struct ui *ui, uint32_t argument UNUSED, char *value)
{
	uint32_t quarters = running_game_slowdown(ui_running_game(ui));

	text_format(value, FORM_VALUE_SIZE, quarters ? "%u%% speed" : "Off",
		    100 - 100 * quarters / SLOWDOWN_STEPS);
}

static void adjust_slowdown(struct ui *ui, uint32_t argument UNUSED, int32_t step)
{
	session_set_slowdown(ui_session(ui), wrap_index(running_game_slowdown(ui_running_game(ui)),
							step, SLOWDOWN_STEPS));
}

static void describe_speed(const struct ui *ui, uint32_t argument UNUSED, char *value)
{
	uint32_t ipf = ui_game(ui)->settings.setup.ipf;
	bool is_usual = ipf == ui_game(ui)->usual.setup.ipf;

	if (ipf == IPF_VIP)
		text_format(value, FORM_VALUE_SIZE, "%s timing",
			    ui_game(ui)->settings.setup.platform == PLATFORM_DREAM6800 ? "DREAM"
										       : "VIP");
	else
		text_format(value, FORM_VALUE_SIZE, is_usual ? "%u (usual)" : "%u", ipf);
}

/* Orders the speeds, with room between each two for the VIP's timing. */
static int64_t speed_rank(uint32_t ipf)
{
	return ipf == IPF_VIP ? 2 * IPF_BELOW_VIP + 1 : 2 * (int64_t)ipf;
}

/* To the nearest of the listed speeds and the game's usual one. */
static void adjust_speed(struct ui *ui, uint32_t argument UNUSED, int32_t step)
{
	struct loaded_game *game = ui_game(ui);
	uint32_t now = game->settings.setup.ipf, usual = game->usual.setup.ipf;
	uint32_t next = now;
	int64_t nearest = INT64_MAX;

	for (size_t i = 0; i <= ARRAY_LENGTH(speeds); i++) {
		uint32_t ipf = i < ARRAY_LENGTH(speeds) ? speeds[i] : usual;
		int64_t distance = (speed_rank(ipf) - speed_rank(now)) * step;

		if (distance > 0 && distance < nearest) {
			nearest = distance;
			next = ipf;
		}
	}
	arcade_override(ui->arcade, SETTING_IPF, next);
	session_apply_settings(ui_session(ui));
}

static uint32_t shown_platform(const struct ui *ui)
{
	const struct pause_state *state = screen_state(ui);
	const struct layer *player = &ui_game(ui)->layers[ORIGIN_PLAYER];

	if (state->is_offering)
		return state->offer;
	return player->has[SETTING_PLATFORM] ? player->values[SETTING_PLATFORM] : PLATFORM_COUNT;
}

static void describe_platform(const struct ui *ui, uint32_t argument UNUSED, char *value)
{
	uint32_t platform = shown_platform(ui);

	text_format(value, FORM_VALUE_SIZE, "%s",
		    platform == PLATFORM_COUNT ? "Automatic" : platform_get(platform)->label);
}

static void offer_platform(struct ui *ui, uint32_t argument UNUSED, int32_t step)
{
	struct pause_state *state = screen_state(ui);
	uint32_t offer = shown_platform(ui);

	do
		offer = platform_neighbour(offer, step > 0);
	while (offer < PLATFORM_COUNT &&
	       platform_capacity(&platform_get(offer)->defaults) < ui_game(ui)->rom.image.size);
	state->offer = offer;
	state->is_offering = true;
}

static void choose_platform(struct ui *ui, uint32_t argument UNUSED)
{
	uint32_t platform = shown_platform(ui);

	if (platform == PLATFORM_COUNT)
		game_clear_overrides(ui_game(ui), SETTING_PLATFORM, 1);
	else
		game_override(ui_game(ui), SETTING_PLATFORM, platform);
	/* A game cannot change machines as it goes. */
	if (!session_apply_settings(ui_session(ui)))
		act(ui, PAUSE_RESTART);
	session_save(ui_session(ui));
}

static void reset_settings(struct ui *ui, uint32_t argument UNUSED)
{
	game_clear_overrides(ui_game(ui), 0, SETTING_COUNT);
	arcade_notice(ui->arcade, "This game is back to its usual settings.");
	session_take_changes(ui_session(ui));
	session_save(ui_session(ui));
}

static bool will_resume(const struct ui *ui)
{
	return game_keeps_resume_point(ui_game(ui));
}

static bool will_not_resume(const struct ui *ui)
{
	return !will_resume(ui);
}

static bool has_table(const struct ui *ui)
{
	return score_view_has_table(ui_game(ui));
}

static void describe_table(const struct ui *ui, uint32_t argument UNUSED, char *value)
{
	text_format(value, FORM_VALUE_SIZE, "%s",
		    signing_is_wanted(ui_game(ui)) ? "Sign yours" : "");
}

static bool is_locked(const struct ui *ui)
{
	return arcade_is_locked(ui->arcade);
}

static bool is_in_turn(const struct ui *ui)
{
	return ui->turns.is_under_way;
}

static bool is_alone(const struct ui *ui)
{
	return ui->turns.count == 0;
}

static const struct form_row rows[] = {
	{ .label = "Resume",
	  .help = "Back to the game.",
	  .argument = SCREEN_GAME,
	  .choose = screen_open },
	{ .label = "Restart",
	  .help = "Ends this game, and starts from the beginning. High scores are kept.",
	  .argument = PAUSE_RESTART,
	  .is_shown = is_alone,
	  .choose = act },
	{ .label = "End my turn",
	  .help = "Your score so far is the one that counts.",
	  .argument = PAUSE_END_TURN,
	  .is_shown = is_in_turn,
	  .choose = act },
	{ .label = "How to play",
	  .help = "What to do, what each button does, and the author's notes.",
	  .argument = SCREEN_HOW_TO_PLAY,
	  .choose = screen_open },
	{ .label = "Quit",
	  .help = "Back to the menu. The game will carry on from here.",
	  .argument = PAUSE_QUIT,
	  .is_shown = will_resume,
	  .choose = act },
	{ .label = "Quit",
	  .help = "Ends this run, which is not kept. An earlier game stays where it was left.",
	  .argument = PAUSE_QUIT,
	  .is_shown = will_not_resume,
	  .choose = act },
	{ .label = "High scores",
	  .help = "This game's table, where the last score can be signed.",
	  .argument = SCREEN_SCORES,
	  .is_shown = has_table,
	  .describe = describe_table,
	  .choose = screen_open },
	{ .label = "Slow motion",
	  .help = "Slows the whole game, until it is left. A score then counts as assisted.",
	  .describe = describe_slowdown,
	  .adjust = adjust_slowdown },
	{ .label = "Save state",
	  .help = "Keeps this moment to come back to, in place of the last one.",
	  .argument = PAUSE_SAVE,
	  .choose = act },
	{ .label = "Load state",
	  .help = "Ends this game, and goes back to the saved state. High scores are kept.",
	  .argument = PAUSE_LOAD,
	  .is_shown = is_alone,
	  .describe = describe_action,
	  .choose = act },
	{ .label = "Favourite",
	  .help = "Favourites have a playlist of their own.",
	  .argument = PAUSE_FAVOURITE,
	  .is_setting = true,
	  .describe = describe_action,
	  .choose = act },
	{ .label = "Take turns",
	  .help = "Two to four people play one round each. This game is kept where it is.",
	  .argument = SCREEN_TURNS,
	  .is_shown = ui_offers_turns,
	  .choose = screen_open },
	{ .label = "Keypad",
	  .help = "All 16 of the game's keys, on screen.",
	  .argument = SCREEN_KEYPAD,
	  .choose = screen_open },
	FORM_SETTING(SETTING_VOLUME, "The volume of this game."),
	{ .label = "Controls",
	  .help = "Choose which of the game's keys each button presses.",
	  .argument = SCREEN_CONTROLS,
	  .is_setting = true,
	  .choose = screen_open },
	{ .label = "Speed",
	  .help = "Instructions a frame. A game that times itself needs Slow motion.",
	  .is_setting = true,
	  .describe = describe_speed,
	  .adjust = adjust_speed },
	{ .label = "Platform",
	  .help = "If a game misbehaves, choose another machine. That restarts it.",
	  .is_setting = true,
	  .describe = describe_platform,
	  .choose = choose_platform,
	  .adjust = offer_platform },
	FORM_SETTING(SETTING_PALETTE, "The colours of this game."),
	FORM_SETTING(SETTING_ROTATION, NULL),
	{ .label = "Screenshot",
	  .help = "Saves the game's picture as a PNG file.",
	  .argument = PAUSE_SCREENSHOT,
	  .is_setting = true,
	  .choose = act },
	{ .label = "Debugger",
	  .help = "For authors: steps through the program. A score then counts as assisted.",
	  .argument = SCREEN_DEBUGGER,
	  .is_setting = true,
	  .is_shown = is_alone,
	  .choose = screen_open },
	{ .label = "Reset settings",
	  .help = "Undoes every change made here for this game. Saves and scores are kept.",
	  .is_setting = true,
	  .confirms = true,
	  .choose = reset_settings },
	{ .label = "Credits",
	  .help = "The authors, and the licences.",
	  .argument = SCREEN_CREDITS,
	  .is_shown = is_locked,
	  .choose = screen_open },
};

/* Some games say PRESS START, and mean a key of their own. */
static void point_to_start(const struct ui *ui, struct pause_state *state)
{
	const struct game_keys *keys = &ui_game(ui)->settings.keys;

	for (enum control control = CONTROL_A; control <= CONTROL_R; control++) {
		const char *cap = input_label(ui->input, control);

		if (!cap || !game_keys_has(keys, 0, control) ||
		    !text_opening(game_key_label(ui_game(ui), keys->keys[0][control]), "Start"))
			continue;
		text_format(state->resume_help, sizeof state->resume_help,
			    "Back to the game. When it asks for Start, press %s.", cap);
		state->form.rows[0].help = state->resume_help;
		return;
	}
}

static void enter(struct ui *ui)
{
	struct pause_state *state = screen_state(ui);
	uint32_t cursor = state->form.cursor;
	bool is_back = rows[cursor].choose == screen_open &&
		       rows[cursor].argument == ui->previous_screen &&
		       ui->previous_screen != SCREEN_KEYPAD;

	form_add(form_begin(ui, "Paused"), rows, ARRAY_LENGTH(rows));
	state->form.select_hint = "How to play";
	state->form.cursor = is_back ? cursor : 0;
	state->is_offering = false;
	point_to_start(ui, state);
	session_save(ui_session(ui));
}

static void update(struct ui *ui)
{
	struct pause_state *state = screen_state(ui);

	if (ui_quits(ui))
		arcade_stop(ui->arcade, ui->preview);
	else if (buttons_have(ui->buttons.released, CONTROL_SELECT))
		screen_open(ui, SCREEN_HOW_TO_PLAY);
	else if (ui_goes_back(ui))
		screen_open(ui, SCREEN_GAME);
	else
		form_update(ui);
	state->is_offering &= rows[state->form.cursor].choose == choose_platform;
}

const struct screen pause_screen = {
	.name = "pause",
	.kind = KIND_PAUSED,
	.is_form = true,
	.state_size = sizeof(struct pause_state),
	.enter = enter,
	.update = update,
	.draw = form_draw,
};
