/* Rectangles. One with no width or no height is empty. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/param.h>

struct box {
	int32_t x, y, width, height;
};

static inline bool box_is_empty(struct box box)
{
	return box.width <= 0 || box.height <= 0;
}

static inline struct box box_intersect(struct box a, struct box b)
{
	int32_t x = MAX(a.x, b.x);
	int32_t y = MAX(a.y, b.y);
	struct box both = { x, y, MIN(a.x + a.width, b.x + b.width) - x,
			    MIN(a.y + a.height, b.y + b.height) - y };

	return box_is_empty(both) ? (struct box){ 0 } : both;
}
