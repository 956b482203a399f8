/* Cells to the escape sequences that turn one screenful into the next. */
#pragma once

#include "render/cells.h"

enum {
	PAINT_BYTES_PER_CELL = 64, /* at worst: a move, two colours, a weight and the character */
	PAINT_BYTES_PER_FRAME = 32,
};

/* Writes what differs between `wanted` and `shown`, brings `shown` up to date, and returns the
 * number of bytes. A zeroed cell differs from any other. */
size_t terminal_paint(const struct grid *wanted, struct grid *shown, bool true_colour, char *out);

/* The nearest of the 240 colours that every 256-colour terminal has alike. */
uint32_t terminal_indexed_colour(uint32_t colour);
