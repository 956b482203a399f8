/* Marks the tiles that must be drawn again. */
#include "render/damage.h"

#include <stdlib.h>

#include "base/memory.h"

void damage_init(struct damage *damage, int32_t width, int32_t height)
{
	*damage = (struct damage){
		.rows = xalloc(height, sizeof *damage->rows),
		.width = width,
		.tile_width = 1,
	};
	/* A power of two, so that copies start and end on cache lines where the rows do. */
	while (damage->tile_width * DAMAGE_TILES < width)
		damage->tile_width *= 2;
	damage_clear(damage);
}

void damage_finish(struct damage *damage)
{
	free(damage->rows);
}

uint64_t damage_tiles(const struct damage *damage, int32_t start, int32_t end)
{
	if (start >= end)
		return 0;
	return UINT64_MAX << start / damage->tile_width &
	       UINT64_MAX >> (DAMAGE_TILES - 1 - (end - 1) / damage->tile_width);
}

void damage_add_rows(struct damage *damage, int32_t top, int32_t bottom, uint64_t tiles)
{
	if (!tiles)
		return;
	for (int32_t y = top; y < bottom; y++)
		damage->rows[y] |= tiles;
	damage->top = MIN(damage->top, top);
	damage->bottom = MAX(damage->bottom, bottom);
}

void damage_add(struct damage *damage, struct box box)
{
	damage_add_rows(damage, box.y, box.y + box.height,
			damage_tiles(damage, box.x, box.x + box.width));
}

void damage_clear(struct damage *damage)
{
	for (int32_t y = damage->top; y < damage->bottom; y++)
		damage->rows[y] = 0;
	damage->top = INT32_MAX;
	damage->bottom = 0;
}

uint64_t damage_bridge(const struct damage *damage, uint64_t tiles)
{
	const uint64_t near_left = tiles | tiles << 1 | tiles << 2;
	const uint64_t near_right = tiles | tiles >> 1 | tiles >> 2;
	const int32_t count = __builtin_popcountll(near_left & near_right);

	/* Whole rows follow each other in memory, which the processor is quickest at. */
	if (count * damage->tile_width > damage->width / 4 * 3)
		return damage_tiles(damage, 0, damage->width);
	return near_left & near_right;
}

uint32_t damage_spans(const struct damage *damage, uint64_t tiles,
		      struct span spans[DAMAGE_TILES / 2])
{
	uint64_t firsts = tiles & ~(tiles << 1);
	uint64_t lasts = tiles & ~(tiles >> 1);
	uint32_t count = 0;

	for (; firsts; firsts &= firsts - 1, lasts &= lasts - 1) {
		int32_t start = __builtin_ctzll(firsts) * damage->tile_width;
		int32_t end = (__builtin_ctzll(lasts) + 1) * damage->tile_width;

		spans[count++] = (struct span){ start, MIN(end, damage->width) };
	}
	return count;
}
