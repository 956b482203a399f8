/* What MEGA-CHIP needs beyond a machine. It is large, so the host lends it: see machine_lend(). */
#pragma once

#include "core/picture.h"
#include "core/sound.h"

enum {
	MEGA_MEMORY = 1 << 24,
	MEGA_COLOURS = 256,
	MEGA_FONTS_END = 0x100, /* a sprite below this is a glyph, with a bit for each pixel */
};

/* All zero is the state at reset. */
struct mega {
	struct sample sample;  /* its `memory` is the whole of MEGA-CHIP's */
	uint8_t width, height; /* of a sprite: see mega_side() */
	uint8_t blend;
	uint8_t collision; /* the palette index that collides, inverted */
	uint8_t dimming;   /* the brightness, likewise */
	bool is_shown;	   /* the canvas has not changed since it was */
	uint32_t palette[MEGA_COLOURS];
	/* A pixel's top byte is the palette index that was last drawn there. */
	struct raster canvas, shown;
};

static inline uint32_t mega_side(uint8_t stored)
{
	return stored ? stored : 256;
}
