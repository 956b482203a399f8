/* The frames that a machine will draw if the keys stay as they are. They come from a copy, which
 * runs only as far as it is asked to, and whose frames are kept for as long as the keys hold. */
#pragma once

#include "runner/deadline.h"

/* Keeps a tapped key down until the game has looked at it. Some games look at their keys only a
 * few times a second, and a quick tap would fall between two looks. */
enum {
	TAP_KEYS = 32,
	/* Frames after its release at which a tap is dropped: any later, it would be a surprise. */
	TAP_PATIENCE = 60,
};

/* Start it zeroed. In every set of keys, bit n is key n. */
struct taps {
	uint32_t held;	 /* by the player, in the last frame */
	uint32_t unseen; /* pressed, and not looked at since */
	struct {
		uint32_t age;	      /* frames since its release */
		uint32_t others_read; /* the keys that the game has looked at since then */
	} keys[TAP_KEYS];
};

/* Call it before each frame of `machine`. Returns the keys to give it. */
uint32_t taps_next_keys(struct taps *taps, const struct machine *machine, uint32_t held);

enum {
	FORECAST_FRAMES = 16 /* the present one included */
};

/* What a machine showed at the end of a frame. */
struct frame {
	struct picture picture;
	uint32_t lit;	 /* pixels, each plane counted */
	bool is_doubled; /* a calculator's low resolution, in which a pixel is 2 x 2 */
	bool has_scrolled;
	bool is_waiting; /* the game had nothing to do but watch the delay timer */
};

struct forecast {
	const struct machine *machine;
	const struct deadline *deadline;
	bool is_cut_short;    /* by the deadline, since forecast_begin() */
	uint32_t now, length; /* the present frame's place in `frames`, and how many are known */
	bool has_copy;	      /* `copy` has drawn the last of them */
	struct taps taps;     /* the copy's */
	struct frame frames[FORECAST_FRAMES];
	struct machine copy;
};

void frame_capture(struct frame *frame, const struct machine *machine);

/* Call it when the machine has changed in any way but by a frame or in its speed. */
void forecast_forget(struct forecast *forecast);
/* Call it after each frame of the machine, with the taps that led to it. */
void forecast_begin(struct forecast *forecast, const struct machine *machine,
		    const struct taps *taps, const struct deadline *deadline);
/* The frame `ahead` frames from now. Once cut short, it gives the furthest that it has. */
const struct frame *forecast_frame(struct forecast *forecast, uint32_t ahead);
