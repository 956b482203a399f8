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

static inline struct box box_inset(struct box box, int32_t across, int32_t down)
{
	return (struct box){ box.x + across, box.y + down, MAX(0, box.width - 2 * across),
			     MAX(0, box.height - 2 * down) };
}

/* Each of these cuts a strip off one side, no larger than what is left, and returns it. */
static inline struct box box_take_top(struct box *box, int32_t height)
{
	struct box strip = { box->x, box->y, box->width, MIN(height, box->height) };

	box->y += strip.height;
	box->height -= strip.height;
	return strip;
}

static inline struct box box_take_bottom(struct box *box, int32_t height)
{
	int32_t taken = MIN(height, box->height);

	box->height -= taken;
	return (struct box){ box->x, box->y + box->height, box->width, taken };
}

static inline struct box box_take_left(struct box *box, int32_t width)
{
	struct box strip = { box->x, box->y, MIN(width, box->width), box->height };

	box->x += strip.width;
	box->width -= strip.width;
	return strip;
}

static inline struct box box_take_right(struct box *box, int32_t width)
{
	int32_t taken = MIN(width, box->width);

	box->width -= taken;
	return (struct box){ box->x + box->width, box->y, taken, box->height };
}
