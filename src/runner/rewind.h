/* Rewind: a copy of the machine every second, and the keys since. Going back into a second runs
 * it again once and keeps its pictures, so it costs about as much as playing did. */
#pragma once

#include "runner/runner.h"

enum {
	REWIND_SPAN = FRAME_RATE,
	REWIND_COPIES = 32,
};

/* All of a runner that its next frames and pictures depend on. */
struct rewind_copy {
	struct taps taps;
	struct lookahead_state lookahead;
	struct machine machine;
};

/* Times count machine frames since rewind_forget(). */
struct rewind {
	uint64_t oldest, now;
	uint64_t keys_until; /* past `now` only after rewind_take_back_frame() */
	bool active;	     /* until rewind_finish() is done, the runner is rewind's */
	uint64_t span;	     /* the start of the second that the runner is in */
	uint64_t replayed;   /* how far the runner has got in it */
	struct picture picture;
	struct picture pictures[REWIND_SPAN];
	uint32_t keys[REWIND_COPIES * REWIND_SPAN];
	/* The round's id before each frame. The host gives it, so the keys would not reproduce it.
	 */
	uint32_t rounds[REWIND_COPIES * REWIND_SPAN];
	struct rewind_copy copies[REWIND_COPIES];
	/* Of `picture` and `pictures`; last, as few games touch them. */
	struct more_planes more_planes, more_planes_of[REWIND_SPAN];
};

/* For a new state or speed, which the keys alone would not reproduce. */
void rewind_forget(struct rewind *rewind);
/* Call it before each frame that is played. */
void rewind_add_frame(struct rewind *rewind, const struct runner *runner, uint32_t keys);
/* So that going back further in a round that has a new id does not bring the old one back. */
void rewind_rename_round(struct rewind *rewind, uint32_t old_id, uint32_t id);
/* Goes back by `frames`, or carries on getting there, and updates `picture`. */
void rewind_step(struct rewind *rewind, struct runner *runner, uint32_t frames,
		 const struct deadline *deadline);
/* Brings the runner to the frame in `picture`. Call it until it returns true. */
bool rewind_finish(struct rewind *rewind, struct runner *runner, const struct deadline *deadline);
/* At once, brings the runner to the start of the last frame that was added. False if none is left.
 */
bool rewind_take_back_frame(struct rewind *rewind, struct runner *runner);
/* The keys that the next frame had before it was taken back; or else `held`. */
uint32_t rewind_next_keys(const struct rewind *rewind, uint32_t held);
