/* Turns zones into planes. A dark pixel has index 0, and a lit one 1 plus twice its zone's colour.
 */
#include "render/picture_view.h"

enum {
	BACKGROUND_LEVEL = 0x80, /* half as bright, so that blue still shows on blue */
	LIT_LEVEL = 0xFF,
};

static uint32_t zone_rgb(uint32_t colour, uint32_t level)
{
	return level * ((colour & ZONE_RED ? 0x010000 : 0) | (colour & ZONE_GREEN ? 0x000100 : 0) |
			(colour & ZONE_BLUE ? 0x000001 : 0));
}

uint32_t view_colour(const struct picture_view *view, uint32_t index)
{
	if (!view_has_zones(view))
		return view->colours[index];
	return index & 1 ? zone_rgb(index >> 1, LIT_LEVEL)
			 : zone_rgb(view->picture.zones.background, BACKGROUND_LEVEL);
}

uint32_t view_pixel(const struct picture_view *view, uint32_t x, uint32_t y)
{
	if (view->raster)
		return view->raster->pixels[y][x] & 0xFFFFFF;
	if (view->picture.form == PICTURE_LINES)
		return picture_pixel(&view->picture, x, y / 2) >> y % 2 & 1;

	uint32_t pixel = picture_pixel(&view->picture, x, y);

	for (uint32_t plane = 0; view->more_planes && plane < PICTURE_PLANES; plane++)
		pixel |= (uint32_t)(view->more_planes->rows[plane][y][x / 64] >> (63 - x % 64) & 1)
			 << (PICTURE_PLANES + plane);
	if (!pixel || !view_has_zones(view))
		return pixel;
	return 1 | zones_colour_at(&view->picture.zones, x, y) << 1;
}

/* The pixels of a row whose zones have this bit in their colour. */
static uint64_t zone_mask(const struct zones *zones, uint32_t y, uint32_t bit)
{
	uint64_t mask = zones_row_at(zones, y) >> bit & 011111111;

	/* Moves the bit of each octal digit to a byte of its own, by halves. */
	mask = (mask | mask << 20) & UINT64_C(0x0000024900000249);
	mask = (mask | mask << 10) & UINT64_C(0x0009000900090009);
	mask = (mask | mask << 5) & UINT64_C(0x0101010101010101);
	return __builtin_bswap64(mask) * 0xFF;
}

void view_plane(const struct picture_view *view, uint32_t plane, uint32_t block,
		uint64_t rows[PICTURE_MAX_HEIGHT])
{
	const struct picture *picture = &view->picture;

	if (picture->form == PICTURE_LINES)
		for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y++)
			rows[y] = plane ? 0
					: picture->rows[y % 2][(block * PICTURE_MAX_HEIGHT + y) / 2]
						       [0];
	else if (plane >= PICTURE_PLANES && view->more_planes)
		for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y++)
			rows[y] = view->more_planes->rows[plane - PICTURE_PLANES][y][block];
	else if (plane > 0 && view_has_zones(view))
		for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y++)
			rows[y] = picture->rows[0][y][block] &
				  zone_mask(&picture->zones, y, plane - 1);
	else
		for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y++)
			rows[y] = picture->rows[plane][y][block];
}
