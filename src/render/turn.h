/* Quarter turns: of the display, and as seen from the destination of a copy. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* How the display is mounted. */
struct mounting {
	uint32_t rotate;   /* degrees clockwise */
	uint32_t overscan; /* percent of each side that the display hides */
};

struct turn {
	bool sideways;	/* the destination's rows are the source's columns */
	bool reverse_x; /* going right in the destination goes backwards in the source */
	bool reverse_y; /* and so does going down */
};

static inline struct turn turn_clockwise(uint32_t degrees)
{
	uint32_t quarters = degrees / 90 % 4;

	return (struct turn){
		.sideways = quarters % 2 == 1,
		.reverse_x = quarters == 1 || quarters == 2,
		.reverse_y = quarters == 2 || quarters == 3,
	};
}

/* Counts from the other end if `reverse`. */
static inline int32_t turn_index(bool reverse, int32_t index, int32_t count)
{
	return reverse ? count - 1 - index : index;
}
