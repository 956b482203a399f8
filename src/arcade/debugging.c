/* Steps the game in play for as long as its debugger lets it. */
#include "arcade/debugging.h"

#include "arcade/session_state.h"

struct debugger *debugging_of(struct session *session)
{
	if (!session->debugger) {
		session->debugger = debugger_new(session->game->rom.source);
		debugger_begin(session->debugger);
	}
	return session->debugger;
}

bool debugging_is_asked_for(struct session *session)
{
	const bool is_asked_for = session->opens_debugger && !arcade_is_locked(session->arcade);

	session->opens_debugger = false;
	return is_asked_for;
}

static void mark_assisted(struct session *session)
{
	const struct round *round = running_game_round(session->running);

	if (round->id && !round->is_assisted && !round->is_over)
		scoring_take_jump(&session->scoring);
}

void debugging_frame(struct session *session, uint32_t keys)
{
	const struct deadline *deadline = &session->arcade->services.deadline;
	const struct machine *machine = running_game_live_machine(session->running);
	struct debugger *debugger = debugging_of(session);

	session_finish_rewind(session);
	mark_assisted(session);
	if (session->has_rewound || debugger->goal == GOAL_NONE ||
	    !debugger_goes_on(debugger, machine, false) ||
	    !running_game_begin_steps(session->running, keys, debugger->goal == GOAL_RUN))
		return;
	for (uint32_t steps = 1; steps % RUNNER_SLICE || !deadline->has_passed(deadline->context);
	     steps++) {
		const bool has_finished_frame = running_game_step(session->running);

		if (has_finished_frame)
			session_follow_frame(session);
		if (!debugger_goes_on(debugger, machine, has_finished_frame) || has_finished_frame)
			return;
	}
}

void debugging_step_back(struct session *session, bool by_frame)
{
	const bool has_moved = running_game_step_back(session->running, by_frame);

	debugger_stop(debugging_of(session), has_moved ? "" : "Nothing earlier is remembered.");
	debugging_of(session)->knows_of_overflow = false;
	if (!has_moved)
		return;
	scoring_take_jump(&session->scoring);
	autosave_note_jump(&session->autosave);
}
