/* A game picture, rotated and stretched over a box of the surface, one line at a time. */
#pragma once

#include "render/damage.h"
#include "render/picture_view.h"
#include "render/surface.h"

/* A run of surface rows or columns that all show the same row or column of the picture. */
struct band {
	int32_t start, end;
	uint8_t source;
	uint8_t shade; /* VIEW_MAX_COLOURS within a scanline, else 0: an offset into `inks` */
};

enum scanline_side {
	SCANLINE_NONE,
	SCANLINE_AT_START,
	SCANLINE_AT_END
};

struct axis_plan {
	int32_t start, length; /* on the surface */
	struct span visible;
	int32_t sources; /* rows or columns of the picture */
	enum scanline_side scanline;
	bool reverse; /* the first band shows the last of them */
};

struct axis {
	struct axis_plan plan;
	struct band bands[2 * PICTURE_MAX_WIDTH];
	uint32_t count;
};

enum {
	NIBBLE_BITS = 4,
	WORD_BITS = 64,
};

/* One pixel of the picture as it lies along a row of the surface, with any scanline beside it. */
struct stamp {
	uint8_t bytes[LINE_SPARE];
};

struct scaler {
	struct axis x, y;
	bool sideways;
	uint32_t planes;
	/* The picture, with its rows along the surface's rows. */
	uint64_t rows[VIEW_MAX_PLANES][PICTURE_MAX_WIDTH][PICTURE_ROW_WORDS];
	/* For each nibble of a row, and each choice of its pixels: the damage tiles they lie in. */
	uint64_t tiles[PICTURE_MAX_WIDTH / NIBBLE_BITS][1 << NIBBLE_BITS];
	uint64_t word_tiles[PICTURE_ROW_WORDS];	 /* those that all of a word lies in */
	uint32_t offsets[2 * PICTURE_MAX_WIDTH]; /* of each band along x, in bytes */
	int32_t widest;				 /* of those bands, in pixels */
	struct ink inks[2 * VIEW_MAX_COLOURS];
	/* Where pixels are small, all alike and all visible, a row is painted from stamps. */
	size_t stamp_size; /* in bytes; 0 if they are not */
	struct stamp stamps[2 * VIEW_MAX_COLOURS];
};

/* Where a picture lies on the surface. */
struct scaler_placement {
	struct box box;
	struct box visible; /* the part of it within the canvas */
};

/* Start a scaler zeroed, and keep it to one surface.
 * It holds for as long as only the picture's pixels, and the colours of its zones, change. */
void scaler_init(struct scaler *scaler, const struct picture_view *view,
		 struct scaler_placement placement, uint32_t screen_rotation,
		 const struct surface *surface, const struct damage *damage);
/* Takes new pixels, and marks those that differ. */
void scaler_update(struct scaler *scaler, const struct picture_view *view, struct damage *damage);
/* Paints the visible row `y`, and returns the first row below it that may look different. */
int32_t scaler_paint(const struct scaler *scaler, int32_t y, struct line line);
