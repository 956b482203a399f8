/* The hexadecimal digits that FX29 and FX30 point at. */
#pragma once

#include "core/platform.h"

enum {
	SMALL_FONT_ADDRESS = 0x000,
	SMALL_GLYPH_BYTES = 5,
	BIG_FONT_ADDRESS = 0x050,
	BIG_GLYPH_BYTES = 10,
};

/* The rows of a digit; only its low four bits count. */
const uint8_t *glyphs_small(enum font_style font, uint8_t digit);
/* Only platforms with FX30 get the big font. The DREAM 6800 has no room for either. */
void glyphs_load(uint8_t *memory, const struct machine_setup *setup);
