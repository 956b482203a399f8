/* Letters from the system's fonts, drawn by FreeType and kept. For one thread. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum text_style {
	STYLE_BODY,
	STYLE_BOLD,
	STYLE_SMALL,
	STYLE_SMALL_BOLD,
	STYLE_HEADING,
	STYLE_TITLE,
	STYLE_COUNT,
};

enum {
	GLYPH_BLOCK = 4
};

/* In pixels, from the pen's place at the top of its line. */
struct glyph {
	int32_t left, top, width, height;
	int32_t advance;
	int32_t stride;	   /* the width, made up with zeros to a multiple of GLYPH_BLOCK */
	uint8_t *coverage; /* 0 to 255, row by row */
	bool is_missing;   /* from every font, so it is a box */
};

/* `body` is the size of STYLE_BODY, in pixels to the em. The glyph is lent until the next call. */
const struct glyph *font_glyph(int32_t body, enum text_style style, uint32_t character);
int32_t font_line_height(int32_t body, enum text_style style);
