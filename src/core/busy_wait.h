/*
 * Spots a program that is only waiting. Keys and timers stand still within a frame, so a loop that
 * comes round to the same registers without drawing or storing will do so until the frame ends,
 * and its remaining whole laps need only be counted. Private to the core.
 */
#pragma once

#include "core/machine.h"

enum {
	BUSY_WAIT_FIRST_LOOK =
		32, /* steps before it; a shorter frame is cheaper to run than to watch */
	BUSY_WAIT_STATE_SIZE = offsetof(struct machine, keys),
};

/* Start it with busy_wait_begin(). */
struct busy_wait_watch {
	int32_t look_below; /* call busy_wait_look() at each jump with fewer steps left than this */
	int32_t patience;   /* steps to let pass after a look that finds the program busy */
	bool disturbed;	    /* set this on changing anything beyond BUSY_WAIT_STATE_SIZE */
	uint32_t jumps;	    /* since the mark; 0 when there is none */
	int32_t left_at_mark;
	uint16_t marked_pc; /* which rules out most laps sooner than the whole mark */
	uint8_t mark[BUSY_WAIT_STATE_SIZE];
};

static inline void busy_wait_begin(struct busy_wait_watch *watch, int32_t left)
{
	watch->look_below = left - BUSY_WAIT_FIRST_LOOK;
	watch->patience = BUSY_WAIT_FIRST_LOOK;
	watch->jumps = 0;
}

/* Takes the steps left in this run, and returns how many of them must really be run. */
int32_t busy_wait_look(struct busy_wait_watch *watch, const struct machine *machine, int32_t left);
