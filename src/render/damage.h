/* What must be written again. A row is at most 64 tiles, so its damage is one word. */
#pragma once

#include "render/box.h"

enum {
	DAMAGE_TILES = 64
};

struct damage {
	uint64_t *rows; /* the leftmost tile is bit 0 */
	int32_t width;
	int32_t tile_width;
	int32_t top, bottom; /* no row outside them is damaged */
};

struct span {
	int32_t start, end;
};

void damage_init(struct damage *damage, int32_t width, int32_t height);
void damage_finish(struct damage *damage);

/* The tiles that hold the pixels from `start` up to `end`. */
uint64_t damage_tiles(const struct damage *damage, int32_t start, int32_t end);
void damage_add_rows(struct damage *damage, int32_t top, int32_t bottom, uint64_t tiles);
void damage_add(struct damage *damage, struct box box);
void damage_clear(struct damage *damage);

/* Adds tiles in short gaps, since copying those is quicker than starting another copy. */
uint64_t damage_bridge(const struct damage *damage, uint64_t tiles);
/* The runs of pixels to copy for these tiles. Returns how many. */
uint32_t damage_spans(const struct damage *damage, uint64_t tiles,
		      struct span spans[DAMAGE_TILES / 2]);
