/* A game picture, rotated and stretched over a box of the surface, one line at a time. */
#pragma once

#include "render/damage.h"
#include "render/scene.h"
#include "render/surface.h"

/* A run of surface rows or columns that all show the same row or column of the picture. */
struct band {
	int32_t start, end;
	uint8_t source;
	uint8_t shade; /* SCREEN_COLOURS within a scanline, else 0: an offset into `inks` */
};

struct axis {
	struct band bands[2 * SCREEN_MAX_WIDTH];
	uint32_t count;
};

struct scaler {
	struct axis x, y;
	bool sideways;
	uint64_t tiles[SCREEN_MAX_WIDTH]; /* the damage tiles of each `source` along x */
	struct ink inks[2 * SCREEN_COLOURS];
};

/* Where a picture lies on the surface. */
struct placement {
	struct box box;
	struct box visible; /* the part of it within the canvas */
};

/* Holds for as long as only the picture's pixels change. */
void scaler_init(struct scaler *scaler, const struct picture *picture, struct placement placement,
		 uint32_t screen_rotation, const struct surface *surface,
		 const struct damage *damage);
/* Marks the pixels that differ. */
void scaler_compare(const struct scaler *scaler, const struct screen *before,
		    const struct screen *after, struct damage *damage);
/* Paints the visible row `y`, and returns the first row below it that may look different. */
int32_t scaler_paint(const struct scaler *scaler, const struct screen *screen, int32_t y,
		     struct line line);
