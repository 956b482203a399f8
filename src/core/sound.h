/* What a machine is sounding, and the synthesiser that turns that into samples. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
	SOUND_RATE = 48000,
	SOUND_PATTERN_BYTES = 16
};

/* All zero is silence. */
struct tone {
	bool on;
	bool restart;	  /* the pattern starts again from its first bit */
	bool has_pattern; /* else the plain beep */
	uint8_t pitch;	  /* of the pattern */
	uint16_t beep_hz;
	uint8_t pattern[SOUND_PATTERN_BYTES];
};

/* Start it zeroed. */
struct synth {
	uint32_t phase;
};

/* Mono samples that carry on from the last call without a click. `volume` is 0 to 100. */
void synth_render(struct synth *synth, const struct tone *tone, uint32_t volume, int16_t *samples,
		  size_t count);
