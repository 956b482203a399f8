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

/* MEGA-CHIP's memory: a machine's 64 KiB, then what is left of the ROM, and then zeros. */
struct long_memory {
	const uint8_t *low, *rom;
	uint32_t rom_address, rom_size;
};

static inline uint8_t long_memory_read(const struct long_memory *memory, uint32_t address)
{
	if (address <= UINT16_MAX)
		return memory->low[address];
	address -= memory->rom_address;
	return address < memory->rom_size ? memory->rom[address] : 0;
}

/* A recording of unsigned bytes. */
struct sample {
	struct long_memory memory;
	uint32_t address;
	uint32_t length;   /* 0 if none is playing */
	uint32_t position; /* how far the machine has got, for a synthesiser that joins late */
	uint16_t rate;
	uint8_t serial; /* changes when one starts */
	bool loops;
};

/* Moves `position` on by a frame. */
void sample_advance(struct sample *sample, uint32_t frames_per_second);

/* All zero is silence. */
struct tone {
	bool on;
	bool restart;	  /* the pattern starts again from its first bit */
	bool has_pattern; /* else the plain beep */
	uint8_t pitch;	  /* of the pattern */
	uint16_t beep_hz;
	uint8_t pattern[SOUND_PATTERN_BYTES];
	const struct sample *sample; /* plays whether or not it is `on`; may be NULL */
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
	/* The sample that was playing at the last call, and its place in 65536ths of a byte. */
	const struct sample *sample;
	uint8_t sample_serial;
	uint64_t sample_place;
	bool has_edge_table;
	int16_t edge_table[SYNTH_PHASES + 1][SYNTH_TAPS];
};

/* Mono samples that carry on from the last call without a click. `volume` is 0 to 100. */
void synth_render(struct synth *synth, const struct tone *tone, uint32_t volume, int16_t *samples,
		  size_t count);
