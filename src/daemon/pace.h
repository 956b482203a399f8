/* When frames are due: 60 a second exactly, with no burst after a stall. In microseconds. */
#pragma once

#include <stdint.h>

enum {
	PACE_SECOND = 1000000,
	PACE_RATE = 60,
	PACE_LATE = 2000, /* a frame that begins later than this follows one that took too long */
	PACE_MOST_MISSED = 8, /* frames; a longer gap is a stall, and no slowness */
	PACE_SPARE_MOST = 8000,
	PACE_SPARE_STEP = 50,
};

/* Start it zeroed. */
struct pace {
	uint64_t origin, frames;
	/* How much of a frame may go to work that can wait. Each late frame halves it. */
	uint64_t spare;
};

/* For a caller that will make up for frames that it has missed. Returns how many, and counts them
 * as done. Call it before pace_next(). */
static inline uint64_t pace_catch_up(struct pace *pace, uint64_t now)
{
	const uint64_t frames = (now - pace->origin) * PACE_RATE / PACE_SECOND;

	if (frames <= pace->frames || frames - pace->frames > PACE_MOST_MISSED)
		return 0;
	const uint64_t missed = frames - pace->frames;

	pace->frames = frames;
	pace->spare /= 2;
	return missed;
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
