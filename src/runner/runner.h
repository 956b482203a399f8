/* Runs a machine in step with the arcade's frames. A machine frame that is too slow carries on
 * in the next, so no ROM can make the buttons late. */
#pragma once

#include "runner/lookahead.h"
#include "runner/round.h"

struct runner {
	struct machine machine;
	struct machine settled; /* as it was before the frame that is under way */
	bool mid_frame;
	bool removes_flicker;
	uint32_t slowdown; /* in quarters of its speed, for slow motion */
	uint32_t beat;	   /* paces a machine that is slower than the arcade */
	struct taps taps;
	struct picture picture;
	struct tone tone;
	struct lookahead lookahead;
	struct round_watcher watcher;
	struct more_planes more_planes; /* of `picture`; last, as few games touch it */
};

/* Call it after putting a new state into `machine`. */
void runner_reset(struct runner *runner);
/* Call it once an arcade frame: whether a machine frame should begin. */
bool runner_is_due(struct runner *runner);
/* `keys` are those that the player holds. */
void runner_begin(struct runner *runner, uint32_t keys);
/* Returns whether a frame was finished. */
bool runner_advance(struct runner *runner, const struct deadline *deadline);
/* The latest state that lies between two frames; or of a machine that cannot be copied, its own. */
const struct machine *runner_settled(const struct runner *runner);
