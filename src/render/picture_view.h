/* A picture as it is shown: planes of bits that together give each pixel an index into a table of
 * colours. Zones become further planes, so the scaler and the terminal need not know of them. */
#pragma once

#include <stdbool.h>

#include "core/machine.h"

struct picture_view {
	struct picture picture;
	/* What lies beside a picture of that form. They must last until the scene has been drawn.
	 */
	const struct more_planes *more_planes;
	const struct raster *raster;
	uint32_t colours[DEEP_COLOURS];
	uint32_t rotation; /* degrees clockwise */
	bool scanlines;
	bool ignores_zones; /* so `colours` hold even for a picture that has its own */
	bool never_hires;   /* so it need not be sized for switching to 128x64 */
};

enum {
	VIEW_MAX_PLANES = 1 + ZONE_COLOUR_BITS,
	VIEW_MAX_COLOURS = 1 << VIEW_MAX_PLANES,
};

/* For a view whose picture is this machine's latest. */
static inline void view_look_beside(struct picture_view *view, const struct machine *machine)
{
	view->more_planes = view->picture.form == PICTURE_DEEP ? &machine->more_planes : NULL;
	view->raster = view->picture.form == PICTURE_RASTER && machine->mega ? &machine->mega->shown
									     : NULL;
}

static inline uint32_t view_width(const struct picture_view *view)
{
	return view->raster ? RASTER_WIDTH : view->picture.width;
}

static inline uint32_t view_height(const struct picture_view *view)
{
	return view->raster ? RASTER_HEIGHT
			    : view->picture.height << (view->picture.form == PICTURE_LINES);
}

static inline bool view_has_zones(const struct picture_view *view)
{
	return view->picture.zones.height && !view->ignores_zones;
}

static inline uint32_t view_planes(const struct picture_view *view)
{
	return view_has_zones(view) || view->more_planes ? VIEW_MAX_PLANES : PICTURE_PLANES;
}

/* The table, as 0xRRGGBB. `index` is below 1 << view_planes(), and 0 is the background. */
uint32_t view_colour(const struct picture_view *view, uint32_t index);
/* The index of one pixel; or of a raster, its colour. */
uint32_t view_pixel(const struct picture_view *view, uint32_t x, uint32_t y);
/* Bit `plane` of the indexes of one block of 64 x 64 pixels. A second block lies to the right of
 * the first, or below it with PICTURE_LINES. */
void view_plane(const struct picture_view *view, uint32_t plane, uint32_t block,
		uint64_t rows[PICTURE_MAX_HEIGHT]);
