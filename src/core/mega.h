/* What MEGA-CHIP needs beyond a machine. It is large, so the host lends it: see machine_lend(). */
#pragma once

#include "core/picture.h"
#include "core/sound.h"

enum {
	MEGA_MEMORY = 1 << 24,
	MEGA_COLOURS = 256,
};

/* All zero is the state at reset. */
struct mega {
	struct sample sample;  /* its `memory` is the whole of MEGA-CHIP's */
	uint8_t width, height; /* of a sprite; 0 is 256 */
	uint8_t blend;
	uint8_t collision; /* the palette index that collides, inverted */
	uint8_t dimming;   /* the brightness, likewise */
	bool is_shown;	   /* the canvas has not changed since it was */
	uint32_t palette[MEGA_COLOURS];
	/* A pixel's top byte is the palette index that was last drawn there. */
	struct raster canvas, shown;
};
