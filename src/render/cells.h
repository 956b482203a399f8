/* Scene to character cells, for a terminal. */
#pragma once

#include "render/scene.h"

enum {
	CELL_RIGHT_HALF = 1 /* of the wide character in the cell before */
};

struct cell {
	uint32_t character; /* always printable, or else CELL_RIGHT_HALF */
	uint32_t foreground, background;
	bool bold;
};

struct grid {
	struct cell *cells;
	int32_t width, height;
};

static inline struct cell *grid_cell(const struct grid *grid, int32_t x, int32_t y)
{
	return &grid->cells[y * grid->width + x];
}

void cells_draw(struct grid *grid, const struct scene *scene);
