/* When frames are due: 60 a second exactly, with no burst after a stall. In microseconds. */
#pragma once

#include <stdint.h>

enum {
	PACE_SECOND = 1000000,
	PACE_RATE = 60,
	PACE_LATE = 2000, /* a frame that begins later than this follows one that took too long */
	PACE_SPARE_MOST = 8000,
	PACE_SPARE_STEP = 50,
};

/* Start it zeroed. */
struct pace {
	uint64_t origin, frames;
	/* How much of a frame may go to work that can wait. Each late frame halves it. */
	uint64_t spare;
};

/* How many whole frames should have begun since the one that is due. */
static inline uint64_t pace_missed(const struct pace *pace, uint64_t now)
{
	const uint64_t frames = (now - pace->origin) * PACE_RATE / PACE_SECOND;

	return frames > pace->frames ? frames - pace->frames : 0;
}

/* Call it as a frame begins. Returns when the next is due. */
static inline uint64_t pace_next(struct pace *pace, uint64_t now)
{
	if (pace->frames == 0)
		pace->spare = PACE_SPARE_MOST;
	else if (now >= pace->origin + pace->frames * PACE_SECOND / PACE_RATE + PACE_LATE)
		pace->spare /= 2;
	else if (pace->spare < PACE_SPARE_MOST)
		pace->spare += PACE_SPARE_STEP;
	if (now >= pace->origin + (pace->frames + 1) * PACE_SECOND / PACE_RATE)
		*pace = (struct pace){ .origin = now, .spare = pace->spare };
	return pace->origin + ++pace->frames * PACE_SECOND / PACE_RATE;
}
