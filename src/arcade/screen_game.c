/* The screen on which a game is played. */
#include "arcade/autosave.h"
#include "arcade/game_view.h"
#include "arcade/page.h"
#include "arcade/session.h"
#include "arcade/theme.h"
#include "library/game_controls.h"
#include "render/text_box.h"
#include "runner/key_wait.h"

enum {
	PAUSE_CHORD_FRAMES = SECONDS(1),
	RESCUE_CHORD_FRAMES = SECONDS(3),
	BANNER_TAIL = SECONDS(1) / 2, /* for which it stays once play has begun */
	/* Whoever is hammering a button as the program ends has not yet read the message. */
	ENDING_GRACE = SECONDS(1) / 2,
	LAST_LOOK_FRAMES = SECONDS(2), /* at the final score of a game that stands still */
};

struct game_screen_state {
	uint32_t introductions; /* the session's, when the banner was last put up */
	uint64_t banner_until;
	uint32_t chord_frames, rewind_frames, ended_frames;
	bool select_is_tap;
	uint32_t declined_keys; /* the keypad has been offered for these, and was closed */
	struct key_wait_check key_wait;
};

static const struct machine *machine_of(const struct arcade *arcade)
{
	return runner_settled(&arcade->runner);
}

/* Returns whether there were any. */
static bool show_new_controls(struct arcade *arcade)
{
	struct game_screen_state *state = screen_state(arcade);

	if (state->introductions == arcade->session.introductions)
		return false;
	state->introductions = arcade->session.introductions;
	state->banner_until = arcade->now + BANNER_FRAMES;
	state->declined_keys = 0;
	return true;
}

static void enter(struct arcade *arcade)
{
	struct game_screen_state *state = screen_state(arcade);

	state->chord_frames = state->rewind_frames = state->ended_frames = 0;
	state->select_is_tap = false;
	state->key_wait.untried = state->key_wait.found = 0;
	state->declined_keys =
		arcade->previous_screen == SCREEN_KEYPAD ? arcade->session.awaited_keys : 0;
	arcade->session.awaited_keys = 0;
	show_new_controls(arcade);
	buttons_keep_steering(&arcade->buttons);
	autosave_record(arcade);
	if (game_is_keypad(arcade->current.game) && arcade->previous_screen != SCREEN_KEYPAD)
		screen_open(arcade, SCREEN_KEYPAD);
}

/* A cabinet with no Start button pauses with A and B held. An encoder claims a Start whether or
 * not one is wired to it, so a longer hold pauses too, until that has been pressed. */
static bool holds_pause_chord(struct arcade *arcade)
{
	struct game_screen_state *state = screen_state(arcade);
	bool held = arcade_held(arcade, CONTROL_A) && arcade_held(arcade, CONTROL_B);

	state->chord_frames = held ? state->chord_frames + 1 : 0;
	if (!arcade_has_control(arcade, CONTROL_START))
		return state->chord_frames >= PAUSE_CHORD_FRAMES;
	return !buttons_have(arcade->buttons.ever, CONTROL_START) &&
	       state->chord_frames >= RESCUE_CHORD_FRAMES;
}

static bool pauses(struct arcade *arcade)
{
	return holds_pause_chord(arcade) || arcade_pressed(arcade, CONTROL_START) ||
	       arcade_pressed(arcade, CONTROL_MENU);
}

static bool taps_select(struct arcade *arcade)
{
	struct game_screen_state *state = screen_state(arcade);

	if (arcade_pressed(arcade, CONTROL_SELECT))
		state->select_is_tap = true;
	if (arcade_held(arcade, CONTROL_SELECT) && arcade_held(arcade, CONTROL_LEFT))
		state->select_is_tap = false;
	return state->select_is_tap && buttons_have(arcade->buttons.released, CONTROL_SELECT);
}

/* On a machine with two keypads, each player has their own. */
static uint32_t pressed_keys(const struct arcade *arcade)
{
	const struct game_keys *keys = &arcade->current.game->settings.keys;
	const uint32_t *held = arcade->buttons.held;

	if (!(machine_of(arcade)->traits & TRAIT_TWO_KEYPADS))
		return arcade->frame.keys | game_keys_pressed(keys, held);
	return arcade->frame.keys | game_keys_pressed(keys, (uint32_t[PLAYERS]){ held[0], 0 }) |
	       (uint32_t)game_keys_pressed(keys, (uint32_t[PLAYERS]){ 0, held[1] }) << KEYPAD_KEYS;
}

static void offer_keypad_if_stuck(struct arcade *arcade)
{
	struct game_screen_state *state = screen_state(arcade);
	const struct loaded_game *game = arcade->current.game;
	uint32_t reachable = game_keys_pressed(&game->settings.keys,
					       (uint32_t[PLAYERS]){ arcade->frame.available, 0 });
	/* Where somebody has said how it is played, the keys that they left out are not needed. */
	uint32_t needed = game->info.how_to_play[0] ? game_used_keys(game) : UINT16_MAX;
	uint32_t others =
		needed & ~reachable &
		~(uint32_t)game_keys_on(&game->settings.keys, 1, CONTROL_UP, CONTROL_RIGHT);

	if (!game_is_probed(game) || game_is_keypad(game) || !arcade->frame.available)
		return;
	uint32_t awaited = key_wait_check(&state->key_wait, machine_of(arcade), reachable, others);

	if (awaited && awaited != state->declined_keys) {
		arcade->session.awaited_keys = awaited;
		screen_open(arcade, SCREEN_KEYPAD);
	}
}

static void play(struct arcade *arcade)
{
	struct game_screen_state *state = screen_state(arcade);
	uint32_t keys = pressed_keys(arcade);

	/* Whoever is playing already needs to see what the banner covers. */
	if (keys && state->ended_frames == 0)
		state->banner_until = MIN(state->banner_until, arcade->now + BANNER_TAIL);
	state->rewind_frames = 0;
	session_frame(arcade, keys);
	offer_keypad_if_stuck(arcade);
	if (!machine_has_ended(machine_of(arcade)))
		state->ended_frames = 0;
	else if (state->ended_frames++ == 0)
		state->banner_until = arcade->now + BANNER_FRAMES;
}

/* Many old games end by jumping on the spot, as does a demo that has finished its picture. */
static bool is_over(const struct arcade *arcade)
{
	const struct game_screen_state *state = screen_state(arcade);

	return machine_of(arcade)->status != MACHINE_RUNNING ||
	       (arcade->current.game->info.kind == PROGRAM_GAME &&
		state->ended_frames >= LAST_LOOK_FRAMES);
}

static void play_again(struct arcade *arcade)
{
	session_restart(arcade);
	screen_open(arcade, SCREEN_GAME);
}

/* After a fault: the platform that has the instruction, if the player may change to it. */
static bool other_platform(const struct arcade *arcade, enum platform_id *platform)
{
	const struct loaded_game *game = arcade->current.game;

	return !arcade_is_locked(arcade) &&
	       game->settings.origins[SETTING_PLATFORM] != ORIGIN_COMMAND_LINE &&
	       machine_suggest_platform(machine_of(arcade), platform) &&
	       game->rom.image.size <= platform_capacity(&platform_get(*platform)->defaults);
}

static enum control other_platform_control(const struct arcade *arcade)
{
	return arcade_has_control(arcade, CONTROL_X) ? CONTROL_X : CONTROL_RIGHT;
}

static void play_on(struct arcade *arcade, enum platform_id platform)
{
	game_override(arcade->current.game, SETTING_PLATFORM, platform);
	session_apply_settings(arcade);
	play_again(arcade);
}

static void update(struct arcade *arcade)
{
	struct game_screen_state *state = screen_state(arcade);
	bool offers_choice = is_over(arcade) && state->ended_frames >= ENDING_GRACE;
	enum platform_id platform;

	/* The probe may only now have found that it is a keypad game. */
	if (!arcade->buttons.pressed && show_new_controls(arcade) &&
	    game_is_keypad(arcade->current.game)) {
		screen_open(arcade, SCREEN_KEYPAD);
		return;
	}
	if (arcade_quits(arcade) || (offers_choice && arcade_pressed(arcade, CONTROL_B)))
		session_stop(arcade);
	else if (offers_choice && arcade_pressed(arcade, CONTROL_A))
		play_again(arcade);
	else if (offers_choice && arcade_pressed(arcade, other_platform_control(arcade)) &&
		 other_platform(arcade, &platform))
		play_on(arcade, platform);
	else if (pauses(arcade))
		screen_open(arcade, SCREEN_PAUSE);
	else if (taps_select(arcade))
		screen_open(arcade, SCREEN_KEYPAD);
	else if (arcade_rewinds(arcade))
		session_rewind(arcade, arcade_rewind_speed(state->rewind_frames++));
	else
		play(arcade);
}

static void draw_hint_bar(struct scene *scene, struct box *room, const struct hints *hints)
{
	const struct canvas *canvas = &scene->canvas;
	int32_t height = hints_height(canvas, hints, page_bar_width(canvas));

	hints_draw(scene, hints, page_take_bar(scene, room, height));
}

/* The picture shrinks to make room, since it may show what went wrong. */
static void draw_ending(const struct arcade *arcade, struct scene *scene, struct box *room)
{
	const struct canvas *canvas = &scene->canvas;
	bool faulted = machine_of(arcade)->status == MACHINE_FAULTED;
	char text[ERROR_SIZE] = "The program has ended.", offer[32];
	struct hints hints = { 0 };
	enum platform_id platform;

	if (faulted)
		machine_describe_fault(machine_of(arcade), text, sizeof text);
	if (other_platform(arcade, &platform)) {
		text_format(offer, sizeof offer, "Try %s", platform_get(platform)->label);
		hints_add_control(&hints, arcade, other_platform_control(arcade), offer);
	}
	hints_add_control(&hints, arcade, CONTROL_A, "Again");
	hints_add_control(&hints, arcade, CONTROL_B, "Menu");
	if (faulted && !arcade_is_locked(arcade))
		hints_add_control(&hints, arcade, CONTROL_START, "Settings");
	draw_hint_bar(scene, room, &hints);
	text_box_paragraph(
		scene,
		page_take_bar(scene, room, text_box_height(canvas, page_bar_width(canvas), text)),
		faulted ? COLOUR_ALERT : COLOUR_TEXT, text, 0);
}

static void draw_banner(const struct arcade *arcade, struct scene *scene, struct box *room)
{
	struct game_screen_state *state = screen_state(arcade);
	struct hints hints = { 0 };

	if (state->ended_frames == 0 && !game_is_keypad(arcade->current.game))
		hints_add_layout(&hints, arcade);
	hints_add_way_out(&hints, arcade);
	draw_hint_bar(scene, room, &hints);
}

static void draw_badge(struct scene *scene, const char *text)
{
	const struct canvas *canvas = &scene->canvas;
	struct box badge = { canvas->column, canvas->line / 2,
			     text_box_width(canvas, text) + 2 * canvas->column,
			     hints_row_height(canvas) };

	scene_panel(scene, badge, COLOUR_ACCENT);
	text_box_centred(scene, badge, COLOUR_BACKGROUND, text);
}

static void draw(const struct arcade *arcade, struct scene *scene)
{
	struct game_screen_state *state = screen_state(arcade);
	struct box room = page_whole(&scene->canvas);
	bool rewinding = arcade->session.rewind.active;
	bool has_ended = is_over(arcade) && !rewinding;
	bool is_starting = arcade->now < state->banner_until && !has_ended;
	/* A terminal has lines to spare, and nothing printed on its keys. */
	bool always_hints = !scene->canvas.dot;

	if (has_ended)
		draw_ending(arcade, scene, &room);
	else if (always_hints)
		draw_banner(arcade, scene, &room);
	game_view_draw(arcade, scene, room);
	if (is_starting && !always_hints)
		draw_banner(arcade, scene, &room);
	if (rewinding)
		draw_badge(scene, "◀◀ Rewind");
	else if (is_starting && arcade->session.resumed && state->ended_frames == 0)
		draw_badge(scene, "Resumed");
}

const struct screen game_screen = {
	.name = "game",
	.kind = KIND_RUNNING,
	.state_size = sizeof(struct game_screen_state),
	.enter = enter,
	.update = update,
	.draw = draw,
};
