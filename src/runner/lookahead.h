/* Chooses which frame of a game to show, from those that it is about to draw. That removes
 * flicker, as frames in which a sprite is erased and not yet redrawn are passed over, and it cuts
 * lag. Every picture shown is one that the machine draws, and they come in the machine's order. */
#pragma once

#include "runner/forecast.h"

/* A game's own lag: the frames from its seeing a key to its showing the effect. That many coming
 * frames depend on no key that is yet to be pressed, so they can be shown now. */
enum {
	LAG_LIMIT = 4,	  /* frames; it bounds how far the picture runs ahead of the sound */
	LAG_SAMPLES = 16, /* enough to hold each kind of move, and to forget a title screen */
};

/* Start it zeroed. */
struct lag {
	uint32_t seen_keys; /* each as it was when the game last looked at it */
	uint32_t count;
	uint8_t samples[LAG_SAMPLES];
};

/* All that the next choice depends on. */
struct lookahead_state {
	struct frame shown;
	uint32_t ahead; /* frames from the machine to `shown`; beyond GAP_REACH, to the next to show
			 */
	bool is_partial; /* `shown` came of erasing */
	struct lag lag;
};

struct lookahead {
	struct lookahead_state state;
	uint32_t rest; /* frames shown as drawn after the latest overrun of the deadline */
	uint64_t since_overrun;
	struct forecast forecast;
	struct machine spare; /* for lag_measure() */
};

/* Starts afresh, showing the machine's own picture. */
void lookahead_reset(struct lookahead *lookahead, const struct machine *machine);
/* Call it after each frame, which took the machine from `before` to `after`. It updates
 * `state.shown`, and changes neither machine. */
void lookahead_choose(struct lookahead *lookahead, const struct machine *before,
		      const struct machine *after, const struct taps *taps,
		      const struct deadline *deadline);
