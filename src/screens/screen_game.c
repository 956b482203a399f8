/* The screen on which a game is played. */
#include "arcade/debugging.h"
#include "render/text_box.h"
#include "runner/key_wait.h"
#include "ui/game_input.h"
#include "ui/game_view.h"
#include "ui/layout.h"
#include "ui/score_view.h"
#include "ui/theme.h"

enum {
	/* Whoever is hammering a button as the program ends has not yet read the message. */
	ENDING_GRACE = SECONDS(1) / 2,
	LAST_LOOK_FRAMES = SECONDS(2), /* at the final score of a game that stands still */
};

struct game_screen_state {
	uint64_t banner_until;
	uint32_t chord_frames, ended_frames;
	bool select_is_tap;
	bool has_result;	/* which is waiting for the end of the last look */
	uint32_t declined_keys; /* the keypad has been offered for these, and was closed */
	struct key_wait_check key_wait;
	/* Worked out once, since advice takes a trial on each platform. */
	char fault[ERROR_SIZE];
	enum platform_id advice; /* PLATFORM_COUNT for none */
};

static const struct machine *machine_of(const struct ui *ui)
{
	return running_game_machine(ui_running_game(ui));
}

static void follow_fault(struct ui *ui)
{
	struct game_screen_state *state = screen_state(ui);

	if (machine_of(ui)->status != MACHINE_FAULTED) {
		state->fault[0] = '\0';
		state->advice = PLATFORM_COUNT;
	} else if (!state->fault[0]) {
		machine_describe_fault(machine_of(ui), state->fault, sizeof state->fault);
		if (!machine_suggest_platform(machine_of(ui), &state->advice))
			state->advice = PLATFORM_COUNT;
	}
}

/* Returns whether there were any. */
static bool show_new_controls(struct ui *ui)
{
	struct game_screen_state *state = screen_state(ui);

	if (!session_has_new_controls(ui_session(ui)))
		return false;
	state->banner_until = ui_now(ui) + BANNER_FRAMES;
	state->declined_keys = 0;
	return true;
}

static void enter(struct ui *ui)
{
	struct game_screen_state *state = screen_state(ui);

	state->chord_frames = state->ended_frames = 0;
	state->select_is_tap = state->has_result = ui->is_game_stopped = false;
	state->key_wait.untried = state->key_wait.found = 0;
	state->declined_keys = ui->previous_screen == SCREEN_KEYPAD ? ui->awaited_keys : 0;
	ui->awaited_keys = 0;
	state->fault[0] = '\0';
	follow_fault(ui);
	show_new_controls(ui);
	buttons_keep_steering(&ui->buttons);
	session_save_record(ui_session(ui));
	if (debugging_is_asked_for(ui_session(ui)))
		screen_open(ui, SCREEN_DEBUGGER);
	else if (ui->turns.are_wanted || (ui->turns.count > 0 && !ui->turns.is_under_way))
		screen_open(ui, SCREEN_TURNS);
	else if (game_is_keypad(ui_game(ui)) && ui->previous_screen != SCREEN_KEYPAD)
		screen_open(ui, SCREEN_KEYPAD);
}

static bool taps_select(struct ui *ui)
{
	struct game_screen_state *state = screen_state(ui);

	if (ui_pressed(ui, CONTROL_SELECT))
		state->select_is_tap = true;
	if (ui_held(ui, CONTROL_SELECT) && ui_held(ui, CONTROL_LEFT))
		state->select_is_tap = false;
	return state->select_is_tap && buttons_have(ui->buttons.released, CONTROL_SELECT);
}

static void offer_keypad_if_stuck(struct ui *ui)
{
	struct game_screen_state *state = screen_state(ui);
	const struct loaded_game *game = ui_game(ui);
	uint32_t reachable = game_keys_pressed(&game->settings.keys,
					       (uint32_t[PLAYERS]){ ui->frame.available, 0 });
	/* Where somebody has said how it is played, the keys that they left out are not needed. */
	uint32_t needed = game->info.how_to_play[0] ? game_used_keys(game) : UINT16_MAX;
	uint32_t others =
		needed & ~reachable &
		~(uint32_t)game_keys_on(&game->settings.keys, 1, CONTROL_UP, CONTROL_RIGHT);

	if (!game_is_probed(game) || game_is_keypad(game) || !ui->frame.available)
		return;
	uint32_t awaited = key_wait_check(&state->key_wait, machine_of(ui), reachable, others);

	if (awaited && awaited != state->declined_keys) {
		ui->awaited_keys = awaited;
		screen_open(ui, SCREEN_KEYPAD);
	}
}

static uint32_t last_look(const struct ui *ui)
{
	return MAX(LAST_LOOK_FRAMES, SECONDS(ui_game(ui)->info.round.closing_seconds));
}

/* Many old games end by jumping on the spot, as does a demo that has finished its picture. */
static bool is_over(const struct ui *ui)
{
	const struct game_screen_state *state = screen_state(ui);

	return machine_of(ui)->status != MACHINE_RUNNING ||
	       (ui_game(ui)->info.kind == PROGRAM_GAME && state->ended_frames >= last_look(ui));
}

/* A game that starts again by itself is not interrupted. Its score can be signed later. */
static void follow_result(struct ui *ui)
{
	struct game_screen_state *state = screen_state(ui);
	const struct round_result *result = &ui->result;
	char score[SCORE_TEXT_SIZE];

	if (ui_take_result(ui))
		state->has_result =
			(result->round.has_score && machine_of(ui)->status != MACHINE_FAULTED) ||
			ui->turns.count > 0;
	if (!state->has_result || (state->ended_frames > 0 && state->ended_frames < last_look(ui)))
		return;
	state->has_result = false;
	score_view_format(ui_game(ui), result->round.score, true, score);
	if (state->ended_frames > 0 || ui->turns.count > 0)
		screen_open(ui, result->round.has_score ? SCREEN_RESULT : SCREEN_TURNS);
	else if (game_is_keypad(ui_game(ui)))
		screen_open(ui, SCREEN_KEYPAD);
	if (state->ended_frames == 0 && ui->turns.count == 0 && result->place)
		arcade_notice(ui->arcade, "%s%s is %s in the table. Pause to sign it.",
			      result->is_best ? "★ New best! " : "", score,
			      score_view_place(result->place));
}

static void play(struct ui *ui)
{
	struct game_screen_state *state = screen_state(ui);

	/* Left to run, it might garble its picture or start again. */
	ui->is_game_stopped = is_over(ui) && !machine_has_ended(machine_of(ui)) &&
			      !running_game_is_rewinding(ui_running_game(ui));
	/* Whoever is still hammering a button must not start again before the score is seen. */
	if (!ui->is_game_stopped)
		session_frame(ui_session(ui), state->has_result ? 0 : game_input_keys(ui));
	if (!running_game_is_over(ui_running_game(ui))) {
		state->ended_frames = 0;
		offer_keypad_if_stuck(ui);
	} else if (state->ended_frames++ == 0 && ui_game(ui)->info.kind != PROGRAM_GAME) {
		state->banner_until = ui_now(ui) + BANNER_FRAMES;
	}
	follow_result(ui);
}

static void play_again(struct ui *ui)
{
	session_restart(ui_session(ui));
	screen_open(ui, SCREEN_GAME);
}

/* After a fault: a platform where it gets further, if the player may change to it. */
static bool other_platform(const struct ui *ui, enum platform_id *platform)
{
	const struct game_screen_state *state = screen_state(ui);
	const struct loaded_game *game = ui_game(ui);

	*platform = state->advice;
	return !arcade_is_locked(ui->arcade) &&
	       game->settings.origins[SETTING_PLATFORM] != ORIGIN_COMMAND_LINE &&
	       *platform < PLATFORM_COUNT &&
	       game->rom.image.size <= platform_capacity(&platform_get(*platform)->defaults);
}

static enum control other_platform_control(const struct ui *ui)
{
	return ui_has_control(ui, CONTROL_X) ? CONTROL_X : CONTROL_RIGHT;
}

static void play_on(struct ui *ui, enum platform_id platform)
{
	game_override(ui_game(ui), SETTING_PLATFORM, platform);
	session_apply_settings(ui_session(ui));
	play_again(ui);
}

static void update(struct ui *ui)
{
	struct game_screen_state *state = screen_state(ui);
	bool offers_choice =
		is_over(ui) && !state->has_result && state->ended_frames >= ENDING_GRACE;
	enum platform_id platform;

	/* The probe may only now have found that it is a keypad game. */
	if (!ui->buttons.pressed && show_new_controls(ui) && game_is_keypad(ui_game(ui))) {
		screen_open(ui, SCREEN_KEYPAD);
		return;
	}
	if (arcade_build_error(ui->arcade)[0])
		screen_open(ui, SCREEN_BUILD_ERROR);
	else if (debugging_is_asked_for(ui_session(ui)))
		screen_open(ui, SCREEN_DEBUGGER);
	else if (ui_quits(ui) || (offers_choice && ui_pressed(ui, CONTROL_B)))
		arcade_stop(ui->arcade, ui->preview);
	else if (offers_choice && ui_pressed(ui, CONTROL_A))
		play_again(ui);
	else if (offers_choice && ui_pressed(ui, other_platform_control(ui)) &&
		 other_platform(ui, &platform))
		play_on(ui, platform);
	else if (game_input_pauses(ui, &state->chord_frames))
		screen_open(ui, SCREEN_PAUSE);
	else if (taps_select(ui))
		screen_open(ui, SCREEN_KEYPAD);
	else if (ui_rewinds(ui))
		session_rewind(ui_session(ui));
	else
		play(ui);
	if (ui_session(ui))
		follow_fault(ui);
}

/* The picture shrinks to make room, since it may show what went wrong. */
static void draw_ending(const struct ui *ui, struct scene *scene, struct box *room)
{
	const struct canvas *canvas = &scene->canvas;
	bool faulted = machine_of(ui)->status == MACHINE_FAULTED;
	char text[ERROR_SIZE] = "The program has ended.", offer[32];
	struct hints hints = { 0 };
	enum platform_id platform;

	if (ui_game(ui)->info.kind == PROGRAM_GAME && machine_of(ui)->status == MACHINE_RUNNING)
		text_format(text, sizeof text, "Game over.");
	if (faulted)
		text_format(text, sizeof text, "%s",
			    ((struct game_screen_state *)screen_state(ui))->fault);
	if (other_platform(ui, &platform)) {
		text_format(offer, sizeof offer, "Try %s", platform_get(platform)->label);
		hints_add_control(&hints, ui, other_platform_control(ui), offer);
	}
	hints_add_control(&hints, ui, CONTROL_A, "Again");
	hints_add_control(&hints, ui, CONTROL_B, "Menu");
	if (faulted && !arcade_is_locked(ui->arcade))
		hints_add_control(&hints, ui, CONTROL_START, "Settings");
	const int32_t padding = layout_gap(canvas), width = room->width - 2 * layout_margin(canvas);
	struct box strip = box_take_bottom(
		room, MIN(hints_height(canvas, &hints, width) +
				  text_box_height(canvas, STYLE_BODY, width, text) + 2 * padding,
			  room->height * 3 / 4));

	scene_panel(scene, strip, COLOUR_BACKGROUND);
	strip = box_inset(strip, layout_margin(canvas), padding);
	hints_draw(scene, &hints, box_take_bottom(&strip, hints_height(canvas, &hints, width)));
	text_box_paragraph(scene, strip, BODY(faulted ? COLOUR_ALERT : COLOUR_TEXT), text, 0);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct game_screen_state *state = screen_state(ui);
	const struct running_game *running = ui_running_game(ui);
	const bool is_rewinding = running_game_is_rewinding(running);
	const bool has_ended = is_over(ui) && !is_rewinding && !state->has_result;
	const bool is_starting = ui_now(ui) < state->banner_until && !has_ended;
	struct box room = layout_whole(&scene->canvas);
	struct hints above = { 0 }, below = { 0 };
	char turn[32];

	if (has_ended)
		draw_ending(ui, scene, &room);
	if (ui->turns.is_under_way) {
		text_format(turn, sizeof turn, "Player %u's turn", ui->turns.done + 1);
		hints_add(&above, "", turn);
	}
	if (is_rewinding)
		hints_add(&above, "", "◀◀ Rewind");
	else if (is_starting && session_is_resumed(ui_session(ui)) && state->ended_frames == 0)
		hints_add(&above, "", "Resumed");
	/* A terminal has lines to spare, and nothing printed on its keys. */
	if (is_starting || (!scene->canvas.dot && !has_ended)) {
		if (state->ended_frames == 0 && !game_is_keypad(ui_game(ui)))
			hints_add_layout(&below, ui);
		hints_add_way_out(scene->canvas.dot ? &above : &below, ui);
	}
	game_view_draw(ui, scene, room, &above, &below);
}

const struct screen game_screen = {
	.name = "game",
	.kind = KIND_RUNNING,
	.state_size = sizeof(struct game_screen_state),
	.enter = enter,
	.update = update,
	.draw = draw,
};
