/* The built-in pixel font: Latin-1, and the punctuation and symbols that the screens use. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
	FONT_WIDTH = 6,
	FONT_HEIGHT = 12,
	FONT_ROW_STEP = 84, /* from one row of a glyph to the next */
};

/* For font_dot(). A character that the font lacks is an empty box. */
const char *font_glyph(uint32_t character);
bool font_has(uint32_t character);

static inline bool font_dot(const char *glyph, int32_t x, int32_t y)
{
	return glyph[y * FONT_ROW_STEP + x] == '#';
}
