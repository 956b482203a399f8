/* Held controls as the presses, repeats and taps that screens act on. Either player's count. */
#pragma once

#include "input/control.h"

/* CONTROL_BIT()s. Start it zeroed. */
struct buttons {
	uint32_t held[PLAYERS];
	uint32_t down;	   /* by either */
	uint32_t pressed;  /* this frame */
	uint32_t repeated; /* pressed, or held long enough to count again */
	uint32_t released;
	uint32_t swallowed;
	uint32_t ever;		/* pressed since the start */
	uint32_t repeat_frames; /* since the last press */
};

void buttons_update(struct buttons *buttons, const uint32_t held[PLAYERS]);
/* What is held now counts for nothing until it is let go: it belongs to the screen before. */
void buttons_swallow(struct buttons *buttons);
/* From the next frame on, directions count even if they were swallowed. */
void buttons_keep_steering(struct buttons *buttons);
/* Whether a press has just completed this pair. The first to land may have changed the screen. */
bool buttons_chord(const struct buttons *buttons, enum control one, enum control other);

static inline bool buttons_have(uint32_t buttons, enum control control)
{
	return buttons & CONTROL_BIT(control);
}

/* -1, 0 or 1, with repeats. */
static inline int32_t buttons_step(const struct buttons *buttons, enum control less,
				   enum control more)
{
	return buttons_have(buttons->repeated, more) - buttons_have(buttons->repeated, less);
}
