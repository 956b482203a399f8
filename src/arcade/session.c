/* Plays the current game. */
#include "arcade/session.h"

#include "arcade/autosave.h"
#include "arcade/current_game.h"
#include "arcade/player_data.h"
#include "library/game_saves.h"
#include "store/snapshot_file.h"

static bool runs_as_set_up(const struct arcade *arcade)
{
	return setups_agree(&arcade->current.game->settings.setup, &arcade->runner.machine.setup);
}

/* A speed suits one machine. If another is running, only the player's own override changes it. */
static uint32_t wanted_speed(const struct arcade *arcade)
{
	const struct loaded_game *game = arcade->current.game;

	return runs_as_set_up(arcade) || game->layers[ORIGIN_PLAYER].has[SETTING_IPF]
		       ? game->settings.setup.ipf
		       : arcade->runner.machine.setup.ipf;
}

static void tell_of_waiting_settings(struct arcade *arcade)
{
	if (!runs_as_set_up(arcade) && game_settings_can_run(arcade->current.game))
		arcade_notice(arcade, "This game's new settings apply once it is restarted.");
}

/* The store tells of writes that fail. This tells of those that are not even tried. */
static void tell_of_withheld_saves(struct arcade *arcade)
{
	const struct loaded_game *game = arcade->current.game;
	const char *trouble = "";

	if (arcade_is_playing(arcade) && game->resume_unread)
		trouble =
			"The place where this game was left could not be read. It is kept, so this "
			"run will not be.";
	else if (arcade_is_playing(arcade) && game->earlier_record_unread)
		trouble =
			"The scores of this game's earlier build cannot be read. They are kept, so "
			"new ones will not be.";
	arcade_set_trouble(arcade, TROUBLE_GAME_SAVES, trouble);
}

/* A snapshot brings its own machine, whatever the game's settings now say. */
static void restore(struct arcade *arcade, const struct bytes *snapshot)
{
	struct machine *machine = &arcade->runner.machine;

	snapshot_file_restore(snapshot, machine);
	game_take_better_score(arcade->current.game, machine);
	machine_set_speed(machine, wanted_speed(arcade));
	runner_reset(&arcade->runner);
	rewind_forget(&arcade->session.rewind);
}

static bool try_resume(struct arcade *arcade, const struct loaded_game *game)
{
	if (!game->resume.data)
		return false;
	restore(arcade, &game->resume);
	return !machine_has_ended(&arcade->runner.machine);
}

void session_start(struct arcade *arcade)
{
	const struct loaded_game *game = arcade->current.game;

	/* They may have become readable while it was being looked at. */
	if (arcade->current.state == GAME_SHOWN && game && game_has_unread_saves(game))
		current_game_reload(arcade);
	if (arcade->current.state == GAME_LOADING)
		arcade->current.state = GAME_STARTING;
	if (arcade->current.state == GAME_SHOWN)
		session_begin(arcade);
}

void session_begin(struct arcade *arcade)
{
	struct session *session = &arcade->session;
	const struct loaded_game *game = current_game(arcade);

	if (!game)
		return;
	session->resumed = try_resume(arcade, game);
	if (!session->resumed)
		current_game_switch_on(arcade);
	arcade->current.state = GAME_PLAYING;
	session->keys = 0;
	session->introductions++;
	/* A stand-in config has no new settings; it only lacks the old ones. */
	if (!arcade->config_is_stand_in)
		tell_of_waiting_settings(arcade);
	tell_of_withheld_saves(arcade);
	autosave_begin(arcade);
	current_game_ask_probe(arcade);
	note_played(arcade, game->rom.sha1, game->path);
	selection_select(&arcade->selection, game->rom.sha1, game->path);
	note_menu_place(arcade);
}

void session_restart(struct arcade *arcade)
{
	current_game_switch_on(arcade);
	arcade->session.resumed = false;
	autosave_note_jump(arcade);
}

void session_save(struct arcade *arcade)
{
	if (!arcade_is_playing(arcade))
		return;
	autosave_record(arcade);
	rewind_finish(&arcade->session.rewind, &arcade->runner, &arcade->host.deadline);
	autosave_resume_point(arcade);
}

void session_stop(struct arcade *arcade)
{
	session_save(arcade);
	arcade->current.state = GAME_SHOWN;
	tell_of_withheld_saves(arcade);
	current_game_switch_on(arcade);
}

void session_frame(struct arcade *arcade, uint32_t keys)
{
	struct session *session = &arcade->session;
	struct runner *runner = &arcade->runner;

	/* The frame in which the button is let go still shows where the rewind stopped. */
	if (session->rewind.active) {
		rewind_finish(&session->rewind, runner, &arcade->host.deadline);
		return;
	}
	session->keys |= keys;
	runner->removes_flicker = settings_get(&arcade->settings, SETTING_FLICKER_REMOVAL);
	if (runner_is_due(runner)) {
		if (game_give_flags(arcade->current.game, &runner->machine))
			runner_reset(runner);
		/* Time spent looking at an error is not worth rewinding through. */
		if (runner->machine.status == MACHINE_RUNNING)
			rewind_add_frame(&session->rewind, runner, session->keys);
		runner_begin(runner, session->keys);
		session->keys = 0;
	}
	if (runner_advance(runner, &arcade->host.deadline))
		autosave_frame(arcade, runner->machine.keys);
}

void session_rewind(struct arcade *arcade, uint32_t frames)
{
	rewind_step(&arcade->session.rewind, &arcade->runner, frames, &arcade->host.deadline);
	autosave_note_jump(arcade);
}

void session_load_snapshot(struct arcade *arcade)
{
	restore(arcade, &arcade->current.game->snapshot);
	tell_of_waiting_settings(arcade);
	autosave_note_jump(arcade);
}

bool session_apply_settings(struct arcade *arcade)
{
	struct runner *runner = &arcade->runner;
	uint32_t ipf = wanted_speed(arcade);

	current_game_ask_probe(arcade);
	if (ipf != runner->machine.setup.ipf) {
		/* The frame under way is begun again: at the old speed it might take minutes. */
		if (runner->mid_frame)
			machine_copy(&runner->machine, &runner->settled);
		runner->mid_frame = false;
		machine_set_speed(&runner->machine, ipf);
		rewind_forget(&arcade->session.rewind);
	}
	return runs_as_set_up(arcade);
}

void session_take_changes(struct arcade *arcade)
{
	session_apply_settings(arcade);
	tell_of_waiting_settings(arcade);
	tell_of_withheld_saves(arcade);
}
