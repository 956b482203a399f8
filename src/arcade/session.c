/* Starts a game, plays it, and stops it. */
#include "arcade/session.h"

#include <stdlib.h>

#include "arcade/session_state.h"
#include "debug/debugger.h"

static const struct machine_setup *running_setup(const struct session *session)
{
	return &running_game_machine(session->running)->setup;
}

static bool runs_as_set_up(const struct session *session)
{
	return setups_agree(&session->game->settings.setup, running_setup(session));
}

/* A speed suits one machine. If another is running, only the player's own override changes it. */
static void take_speed(struct session *session)
{
	if (runs_as_set_up(session) || session->game->layers[ORIGIN_PLAYER].has[SETTING_IPF])
		running_game_set_speed(session->running, session->game->settings.setup.ipf);
}

static void tell_of_waiting_settings(struct session *session)
{
	if (!runs_as_set_up(session) && game_settings_can_run(session->game))
		arcade_notice(session->arcade,
			      "This game's new settings apply once it is restarted.");
}

/* The store tells of writes that fail. This tells of those that are not even tried. */
static void tell_of_withheld_saves(struct session *session)
{
	const char *trouble = "";

	if (session->game->resume_unread)
		trouble =
			"The place where this game was left could not be read. It is kept, so this "
			"run will not be.";
	else if (session->game->earlier_record_unread)
		trouble =
			"The scores of this game's earlier build cannot be read. They are kept, so "
			"new ones will not be.";
	arcade_set_trouble(session->arcade, TROUBLE_GAME_SAVES, trouble);
}

/* The table is written first, so a power cut may leave a resume point from before a round's end. */
static bool has_finished(const struct session *session)
{
	const struct score_table *table = &session->game->record.scores;
	const uint32_t place = score_table_place(table, running_game_round(session->running)->id);

	return place && !table->rows[place - 1].is_open;
}

void session_begin(struct arcade *arcade, struct game_slot *from)
{
	if (!game_slot_running(from))
		return;
	struct session *session = arcade->session = xalloc(1, sizeof *session);
	struct loaded_game *game = session->game = game_slot_loaded(from);

	session->arcade = arcade;
	session->running = game_slot_running(from);
	session->slot = game_slot_new(arcade);
	session->has_new_controls = true;
	game_slot_swap(session->slot, from);
	running_game_keep_history(session->running, &session->history);
	session->opens_debugger = arcade_debugs(arcade, game->path);
	game->starts_fresh |= session->opens_debugger;
	if (game->resume.data && !session->opens_debugger) {
		running_game_restore(session->running, &game->resume);
		take_speed(session);
		session->is_resumed =
			!running_game_is_over(session->running) && !has_finished(session);
	}
	if (!session->is_resumed)
		game_slot_restart(session->slot);
	session->scoring = (struct scoring){ .arcade = arcade, .running = session->running };
	scoring_take_machine(&session->scoring, true);
	/* A stand-in config has no new settings; it only lacks the old ones. */
	if (!arcade->config_is_stand_in)
		tell_of_waiting_settings(session);
	tell_of_withheld_saves(session);
	session->autosave = (struct autosave){ arcade->services.store, session->running,
					       .resume_saved_at = arcade->now };
	if (arcade->starts_anew)
		session_restart_build(session);
	game_slot_ask_probe(session->slot);
	player_data_note_played(arcade, game->rom.sha1, game->path);
	selection_select(&arcade->selection, game->rom.sha1, game->path);
	arcade_note_place(arcade);
}

void arcade_stop(struct arcade *arcade, struct game_slot *into)
{
	struct session *session = arcade->session;

	if (!game_keeps_resume_point(session->game))
		scoring_give_up(&session->scoring);
	session_save(session);
	session->game->is_guest = false;
	running_game_keep_history(session->running, NULL);
	running_game_set_slowdown(session->running, 0);
	game_slot_swap(session->slot, into);
	game_slot_show_anew(into);
	game_slot_free(session->slot);
	debugger_free(session->debugger);
	free(session);
	game_slot_load(arcade->newest_build, NULL, SLOT_TO_SHOW);
	arcade->session = NULL;
	arcade_set_trouble(arcade, TROUBLE_GAME_SAVES, "");
}

struct game_slot *session_slot(const struct session *session)
{
	return session->slot;
}

const struct running_game *session_game(const struct session *session)
{
	return session->running;
}

bool session_is_resumed(const struct session *session)
{
	return session->is_resumed;
}

void session_note_new_controls(struct session *session)
{
	session->has_new_controls = true;
}

bool session_has_new_controls(struct session *session)
{
	bool has_new_controls = session->has_new_controls;

	session->has_new_controls = false;
	return has_new_controls;
}

void session_set_paused(struct session *session, bool is_paused)
{
	session->is_paused = is_paused;
	session->rewound_frames = 0;
}

bool session_is_paused(const struct session *session)
{
	return session->is_paused;
}

void session_finish_rewind(struct session *session)
{
	running_game_finish_rewind(session->running, &session->arcade->services.deadline);
	if (running_game_is_rewinding(session->running))
		return;
	if (session->has_rewound)
		scoring_take_jump(&session->scoring);
	session->has_rewound = false;
}

void session_frame(struct session *session, uint32_t keys)
{
	struct arcade *arcade = session->arcade;

	session->rewound_frames = 0;
	/* The frame in which the button is let go still shows where the rewind stopped. */
	if (session->has_rewound) {
		session_finish_rewind(session);
		return;
	}
	if (running_game_frame(session->running, keys, &arcade->services.deadline))
		session_follow_frame(session);
}

void session_follow_frame(struct session *session)
{
	const struct arcade *arcade = session->arcade;
	const bool has_ended = scoring_frame(&session->scoring);

	autosave_frame(&session->autosave, arcade->now, arcade_idle_frames(arcade));
	if (has_ended && session->scoring.result.place)
		session_save(session);
}

bool session_take_result(struct session *session, struct round_result *result)
{
	const bool has_result = session->scoring.has_result;

	*result = session->scoring.result;
	session->scoring.has_result = false;
	return has_result;
}

bool session_has_score(const struct session *session)
{
	return session->scoring.has_result && session->scoring.result.round.has_score;
}

void session_give_up(struct session *session)
{
	scoring_give_up(&session->scoring);
	session_save_record(session);
}

void session_begin_as_guest(struct session *session)
{
	const bool keeps_round = game_keeps_resume_point(session->game);

	session_save(session);
	session->game->is_guest = true;
	game_slot_restart(session->slot);
	session->is_resumed = false;
	scoring_take_machine(&session->scoring, keeps_round);
}

void session_rewind(struct session *session)
{
	running_game_rewind(session->running, session->rewound_frames++ < SECONDS(1) ? 1 : 2,
			    &session->arcade->services.deadline);
	session->has_rewound = running_game_is_rewinding(session->running);
	autosave_note_jump(&session->autosave);
}

void session_restart_build(struct session *session)
{
	if (session->debugger)
		debugger_begin(session->debugger);
	game_slot_restart(session->slot);
	session->is_resumed = session->has_rewound = false;
	scoring_take_machine(&session->scoring, false);
	autosave_note_jump(&session->autosave);
}

void session_restart(struct session *session)
{
	session_restart_build(session);
	/* People who take turns must all play the same one. */
	if (!session->game->is_guest)
		arcade_rebuild(session->arcade);
}

void session_set_slowdown(struct session *session, uint32_t quarters)
{
	running_game_set_slowdown(session->running, quarters);
}

void session_save(struct session *session)
{
	session_finish_rewind(session);
	autosave_record(&session->autosave);
	/* Where a rewind is still on its way, the machine would be saved without that mark. */
	if (session->has_rewound)
		running_game_mark_round(session->running, running_game_round(session->running)->id,
					session->scoring.seen.id != 0);
	autosave_resume_point(&session->autosave, session->arcade->now);
}

void session_save_record(struct session *session)
{
	autosave_record(&session->autosave);
}

void session_save_snapshot(struct session *session)
{
	struct arcade *arcade = session->arcade;
	const bool lasts =
		!arcade_is_locked(arcade) && !config_get(arcade->config, SETTING_FRESH_START);

	autosave_snapshot(&session->autosave, lasts);
	if (!lasts)
		arcade_notice(arcade, "State saved, until this game is left.");
}

void session_load_snapshot(struct session *session)
{
	running_game_restore(session->running, &session->game->snapshot);
	session->has_rewound = false;
	scoring_take_jump(&session->scoring);
	take_speed(session);
	tell_of_waiting_settings(session);
	autosave_note_jump(&session->autosave);
}

bool session_apply_settings(struct session *session)
{
	game_slot_ask_probe(session->slot);
	take_speed(session);
	return runs_as_set_up(session);
}

void session_take_changes(struct session *session)
{
	session_apply_settings(session);
	tell_of_waiting_settings(session);
	tell_of_withheld_saves(session);
}
