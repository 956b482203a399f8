/* Pixel memory in any packed format, and the filling of a line in that format. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct channel {
	uint8_t offset, length;
};

struct surface {
	uint8_t *pixels; /* the top left visible pixel */
	uint32_t width, height;
	uint32_t stride; /* bytes from one row to the next */
	uint32_t bytes_per_pixel;
	struct channel red, green, blue, alpha;
};

enum {
	INK_SIZE = 16,
	LINE_SPARE = 8 * INK_SIZE,
};

/* One colour, repeated to the width of a vector register. */
struct ink {
	uint8_t bytes[INK_SIZE];
};

/* A row under construction, in ordinary memory, with LINE_SPARE more bytes at its end. */
struct line {
	uint8_t *bytes;
	size_t bytes_per_pixel;
	size_t ink_step;	/* the bytes of an ink that make whole pixels */
	uint32_t masks[3];	/* red, green and blue, in the four bytes from a pixel's first */
	bool has_byte_channels; /* four of them, as line_blend_four() needs */
};

struct line surface_line(const struct surface *surface, uint8_t *bytes);

/* From 0xRRGGBB. Always opaque. */
struct ink surface_ink(const struct surface *surface, uint32_t colour);

/* Fills from `start` up to `end`, and spills up to INK_SIZE bytes past it. */
static inline void line_flood(struct line line, int32_t start, int32_t end, struct ink ink)
{
	uint8_t *at = line.bytes + start * line.bytes_per_pixel;
	const uint8_t *stop = line.bytes + end * line.bytes_per_pixel;

	for (; at < stop; at += line.ink_step)
		memcpy(at, &ink, INK_SIZE);
}

/* Fills exactly from `start` up to `end`. */
static inline void line_fill(struct line line, int32_t start, int32_t end, struct ink ink)
{
	uint8_t *beyond = line.bytes + end * line.bytes_per_pixel;
	uint8_t kept[INK_SIZE];

	memcpy(kept, beyond, INK_SIZE);
	line_flood(line, start, end, ink);
	memcpy(beyond, kept, INK_SIZE);
}

/* Mixes the ink into one pixel. A coverage of 255 leaves only the ink. */
static inline void line_blend(const struct line *line, int32_t x, const struct ink *ink,
			      uint32_t coverage)
{
	uint8_t *at = line->bytes + x * line->bytes_per_pixel;
	const uint64_t share = coverage + (coverage >> 7);
	uint32_t under, over;

	memcpy(&under, at, sizeof under);
	memcpy(&over, ink, sizeof over);
	uint32_t mixed = under & ~(line->masks[0] | line->masks[1] | line->masks[2]);

#pragma GCC unroll 3
	for (size_t i = 0; i < 3; i++) {
		const uint32_t mask = line->masks[i];

		mixed |= (uint32_t)(((over & mask) * share + (under & mask) * (256 - share)) >> 8) &
			 mask;
	}
	memcpy(at, &mixed, sizeof mixed);
}

/* The same for four pixels in a row, all at once. */
static inline void line_blend_four(const struct line *line, int32_t x, const struct ink *ink,
				   const uint8_t coverage[4])
{
	typedef uint32_t words __attribute__((vector_size(INK_SIZE)));
	typedef uint16_t halves __attribute__((vector_size(INK_SIZE)));
	typedef uint8_t bytes __attribute__((vector_size(INK_SIZE)));
	uint32_t four;

	memcpy(&four, coverage, sizeof four);
	if (!four)
		return;
	const bytes packed = (bytes)(words){ four };
	const halves each = (halves)__builtin_shufflevector(packed, packed, 0, 0, 1, 1, 2, 2, 3, 3,
							    4, 4, 5, 5, 6, 6, 7, 7) >>
			    8;
	halves share = __builtin_shufflevector(each, each, 0, 0, 1, 1, 2, 2, 3, 3), under, over;

	memcpy(&under, line->bytes + x * sizeof(uint32_t), sizeof under);
	memcpy(&over, ink, sizeof over);
	share += share >> 7;
	const halves low = (over & 0xFF) * share + (under & 0xFF) * (256 - share);
	const halves high = (over >> 8) * share + (under >> 8) * (256 - share);
	const halves mixed = low >> 8 | (high & 0xFF00);

	memcpy(line->bytes + x * sizeof(uint32_t), &mixed, sizeof mixed);
}
