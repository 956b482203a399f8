/* What a machine is sounding, and the synthesiser that turns that into samples. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
	SOUND_RATE = 48000,
	SOUND_PATTERN_BYTES = 16,
	SYNTH_TAPS = 16,   /* samples over which an edge is spread */
	SYNTH_PHASES = 32, /* places between two samples for which its shape is tabulated */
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
	/* What is playing, or fading out. The beep is a pattern too. */
	uint8_t pattern[SOUND_PATTERN_BYTES];
	uint32_t bit;
	uint32_t bit_length; /* in 65536ths of a sample, as is the next */
	uint32_t until_next_bit;
	bool high;
	int32_t mean;	/* of the pattern */
	int32_t offset; /* follows `mean` slowly, and is taken off the output */
	int32_t gain;
	uint32_t now; /* index into `pending` */
	int32_t pending[SYNTH_TAPS];
	bool has_edge_table;
	int16_t edge_table[SYNTH_PHASES + 1][SYNTH_TAPS];
};

/* Mono samples that carry on from the last call without a click. `volume` is 0 to 100. */
void synth_render(struct synth *synth, const struct tone *tone, uint32_t volume, int16_t *samples,
		  size_t count);
