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

enum {
	SCANLINE_MIN_PITCH = 3, /* finer than this, scanlines would only darken the picture */
	SCANLINE_SHARE = 4,	/* a scanline covers a quarter of each pixel */
};

/* Rounds towards the picture's own origin, so that a turned picture is exactly the same one. */
static inline int32_t axis_edge(const struct axis_plan *plan, int32_t index)
{
	if (plan->reverse)
		return plan->start + plan->length -
		       (plan->sources - index) * plan->length / plan->sources;
	return plan->start + index * plan->length / plan->sources;
}

/* Its thickness; 0 if there is none. */
static inline int32_t axis_scanline(const struct axis_plan *plan)
{
	const int32_t pitch = plan->length / plan->sources;

	if (plan->scanline == SCANLINE_NONE || pitch < SCANLINE_MIN_PITCH)
		return 0;
	return pitch < SCANLINE_SHARE ? 1 : pitch / SCANLINE_SHARE;
}

/* Five eighths as bright. */
static inline uint32_t scaler_shaded(uint32_t colour)
{
	return (colour >> 1 & 0x7F7F7F) + (colour >> 3 & 0x1F1F1F);
}

struct axis {
	struct axis_plan plan;
	struct band bands[2 * PICTURE_MAX_WIDTH];
	uint32_t count;
};

enum {
	NIBBLE_BITS = 4,
	WORD_BITS = 64,
	STRIP_WIDTH = 64, /* of a raster, in pixels */
};

/* One pixel of the picture as it lies along a row of the surface, with any scanline beside it. */
struct stamp {
	uint8_t bytes[LINE_SPARE];
};

struct scaler {
	struct axis x, y;
	bool sideways;
	uint32_t planes;
	const struct raster *raster; /* NULL for a picture of bits */
	uint32_t digest;	     /* that picture's */
	union {
		uint64_t strips[RASTER_HEIGHT][RASTER_WIDTH / STRIP_WIDTH]; /* the digest of each */
		/* The picture, with its rows along the surface's rows. */
		uint64_t rows[VIEW_MAX_PLANES][PICTURE_MAX_WIDTH][PICTURE_ROW_WORDS];
	};
	union {
		uint32_t levels[3][256]; /* of a raster's blue, green and red, as the surface has
					    them */
		/* For each nibble of a row, and each choice of its pixels: the damage tiles they
		 * lie in. */
		uint64_t tiles[PICTURE_MAX_WIDTH / NIBBLE_BITS][1 << NIBBLE_BITS];
	};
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

/* The parts of those for a raster, in scaler_raster.c. Without `damage`, the update is the first.
 */
void scaler_raster_take_surface(struct scaler *scaler, const struct surface *surface);
void scaler_raster_update(struct scaler *scaler, const struct picture_view *view,
			  struct damage *damage);
int32_t scaler_raster_paint(const struct scaler *scaler, int32_t y, struct line line);
