/* A machine's picture: two planes of packed bit rows, and on some machines colours by zone. The few
 * programs that need more have it beside the picture, so that no other pays for copying it. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
	PICTURE_MAX_WIDTH = 128,
	PICTURE_MAX_HEIGHT = 64,
	PICTURE_PLANES = 2,
	PICTURE_ROW_WORDS = 2,
	PICTURE_COLOURS = 1 << PICTURE_PLANES,
	DEEP_PLANES = 2 * PICTURE_PLANES,
	DEEP_COLOURS = 1 << DEEP_PLANES,
	RASTER_WIDTH = 256,
	RASTER_HEIGHT = 192,
};

/* Snapshots hold these numbers. */
enum picture_form {
	PICTURE_PLAIN,
	PICTURE_DEEP,  /* 16 colours: planes 3 and 4 are in a struct more_planes */
	PICTURE_LINES, /* twice as many lines as rows: plane 1 has the even ones, plane 2 the odd */
	PICTURE_RASTER, /* it is in a struct raster, and plane 1 only has its edges */
};

struct more_planes {
	uint64_t rows[PICTURE_PLANES][PICTURE_MAX_HEIGHT][PICTURE_ROW_WORDS];
};

/* Each pixel is 0xRRGGBB, under a top byte that is no part of its colour. */
struct raster {
	uint32_t pixels[RASTER_HEIGHT][RASTER_WIDTH];
};

/* A bit each for red, blue and green. */
enum zone_colour {
	ZONE_BLACK = 0,
	ZONE_RED = 1,
	ZONE_BLUE = 2,
	ZONE_GREEN = 4,
	ZONE_WHITE = ZONE_RED | ZONE_BLUE | ZONE_GREEN,
};

enum {
	ZONE_WIDTH = 8, /* pixels */
	ZONE_COLUMNS = 8,
	ZONE_COLOUR_BITS = 3,
	ZONE_COLOURS = 1 << ZONE_COLOUR_BITS,
	ZONE_ROW_WHITE = (1 << ZONE_COLUMNS * ZONE_COLOUR_BITS) - 1,
};

/* CHIP-8X and the ETI-660 show a lit pixel in the colour of the zone that it lies in, and a dark
 * one in the background colour. Their pictures are 64 pixels wide, with one plane. */
struct zones {
	/* By a zone's top row of pixels: an octal digit a column, the leftmost lowest. */
	uint32_t rows[PICTURE_MAX_HEIGHT];
	uint32_t height;     /* of a zone, in pixels; 0 if there are none, and then all is zero */
	uint32_t background; /* an enum zone_colour */
};

/* It has no padding, so it can be compared as bytes. */
struct picture {
	/* The leftmost pixel is the top bit of word 0. Bits outside width x height are zero. */
	uint64_t rows[PICTURE_PLANES][PICTURE_MAX_HEIGHT][PICTURE_ROW_WORDS];
	uint32_t width;
	uint32_t height;
	uint32_t form;	 /* an enum picture_form */
	uint32_t digest; /* of what lies beside it, so that a comparison takes that in; else 0 */
	struct zones zones;
};

/* `size` is a multiple of 32. The four lanes let a processor overlap its multiplications. */
static inline uint64_t picture_digest(const void *data, size_t size)
{
	const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15);
	uint64_t lanes[4] = { 0 }, digest = 0;

	for (size_t at = 0; at < size; at += sizeof lanes) {
#pragma GCC unroll 4
		for (size_t lane = 0; lane < 4; lane++) {
			uint64_t word;

			memcpy(&word, (const uint8_t *)data + at + lane * sizeof word, sizeof word);
			lanes[lane] = ((lanes[lane] << 29 | lanes[lane] >> 35) ^ word) * odd;
		}
	}
	for (size_t lane = 0; lane < 4; lane++)
		digest = (digest ^ lanes[lane] ^ lanes[lane] >> 32) * odd;
	return digest;
}

/* The colour index: plane 1 is bit 0. */
static inline uint32_t picture_pixel(const struct picture *picture, uint32_t x, uint32_t y)
{
	uint32_t shift = 63 - x % 64;

	return (uint32_t)((picture->rows[0][y][x / 64] >> shift & 1) |
			  (picture->rows[1][y][x / 64] >> shift & 1) << 1);
}

/* The colours of this row of pixels, as in `rows`. There must be zones. */
static inline uint32_t zones_row_at(const struct zones *zones, uint32_t y)
{
	return zones->rows[y - y % zones->height];
}

/* The colour that this pixel has when lit. */
static inline uint32_t zones_colour_at(const struct zones *zones, uint32_t x, uint32_t y)
{
	return zones_row_at(zones, y) >> x / ZONE_WIDTH * ZONE_COLOUR_BITS & ZONE_WHITE;
}

/* Columns wrap, and only the three low bits of a colour count. */
static inline void zones_set_colour(struct zones *zones, uint32_t column, uint32_t y,
				    uint32_t colour)
{
	uint32_t shift = column % ZONE_COLUMNS * ZONE_COLOUR_BITS;

	zones->rows[y] &= ~((uint32_t)ZONE_WHITE << shift);
	zones->rows[y] |= colour % ZONE_COLOURS << shift;
}

static inline void zones_next_background(struct zones *zones)
{
	static const uint8_t next[ZONE_COLOURS] = { [ZONE_BLUE] = ZONE_BLACK,
						    [ZONE_BLACK] = ZONE_GREEN,
						    [ZONE_GREEN] = ZONE_RED,
						    [ZONE_RED] = ZONE_BLUE };

	zones->background = next[zones->background];
}
