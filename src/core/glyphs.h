/* The hexadecimal digits that FX29 and FX30 point at. */
#pragma once

#include "core/platform.h"

enum {
	SMALL_FONT_ADDRESS = 0x000,
	SMALL_GLYPH_BYTES = 5,
	BIG_FONT_ADDRESS = 0x050,
	BIG_GLYPH_BYTES = 10,
};

/* Only platforms with FX30 get the big font. */
void glyphs_load(uint8_t *memory, const struct machine_setup *setup);
