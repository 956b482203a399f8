/* Keeps a game's table in step with the rounds that are played. A round has one row at most, which
 * is open while the round may go on. */
#pragma once

#include "arcade/running_game.h"

struct arcade;

/* What a round came to. */
struct round_result {
	struct round round;
	uint32_t place; /* in the table, from 1; or 0 */
	bool is_best;	/* it is clean, and first */
};

/* Set the first two, and zero the rest. */
struct scoring {
	struct arcade *arcade;
	struct running_game *running;
	struct round seen; /* when it was last looked at */
	bool has_result;
	struct round_result result;
	bool has_passed_best;
};

/* Call it when the machine has been restarted or resumed. The round before is over, unless
 * `keeps_round` says that it is still in the resume point. */
void scoring_take_machine(struct scoring *scoring, bool keeps_round);
/* Call it when the machine has gone back, by a rewind or to a saved state. */
void scoring_take_jump(struct scoring *scoring);
/* Call it after each frame. Returns whether a round has ended. */
bool scoring_frame(struct scoring *scoring);
/* Ends the round where it stands, as for a run that will not be resumed. */
void scoring_give_up(struct scoring *scoring);
