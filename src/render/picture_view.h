/* A picture as it is shown: planes of bits that together give each pixel an index into a table of
 * colours. Zones become further planes, so the scaler and the terminal need not know of them. */
#pragma once

#include <stdbool.h>

#include "core/picture.h"

struct picture_view {
	struct picture picture;
	uint32_t colours[PICTURE_COLOURS];
	uint32_t rotation; /* degrees clockwise */
	bool scanlines;
	bool ignores_zones; /* so `colours` hold even for a picture that has its own */
	bool never_hires;   /* so it need not be sized for switching to 128x64 */
};

enum {
	VIEW_MAX_PLANES = 1 + ZONE_COLOUR_BITS,
	VIEW_MAX_COLOURS = 1 << VIEW_MAX_PLANES,
};

static inline bool view_has_zones(const struct picture_view *view)
{
	return view->picture.zones.height && !view->ignores_zones;
}

static inline uint32_t view_planes(const struct picture_view *view)
{
	return view_has_zones(view) ? VIEW_MAX_PLANES : PICTURE_PLANES;
}

/* The table, as 0xRRGGBB. `index` is below 1 << view_planes(), and 0 is the background. */
uint32_t view_colour(const struct picture_view *view, uint32_t index);
/* The index of one pixel. */
uint32_t view_pixel(const struct picture_view *view, uint32_t x, uint32_t y);
/* Bit `plane` of the indexes of 64 columns, for each row from the top. */
void view_plane(const struct picture_view *view, uint32_t plane, uint32_t word,
		uint64_t rows[PICTURE_MAX_HEIGHT]);
