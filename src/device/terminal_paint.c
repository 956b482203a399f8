/* Writes the escape sequences for the cells that have changed. */
#include "device/terminal_paint.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

/* A terminal that knows these shows the frame whole. */
#define FRAME_BEGIN "\033[?2026h"
#define FRAME_END "\033[?2026l"

enum {
	CUBE_FIRST = 16,
	CUBE_SIDE = 6,
	GREY_FIRST = 232,
	GREY_COUNT = 24,
	SELECT_FOREGROUND = 38,
	SELECT_BACKGROUND = 48,
	UNKNOWN = -1,
};

/* What the terminal will draw with next, and where. */
struct pen {
	char *out;
	bool true_colour;
	int32_t x, y;
	int32_t foreground, background, bold;
};

static int32_t cube_level(int32_t step)
{
	return step ? 55 + 40 * step : 0;
}

static int32_t square(int32_t value)
{
	return value * value;
}

uint32_t terminal_indexed_colour(uint32_t colour)
{
	const int32_t levels[] = { colour >> 16 & 0xFF, colour >> 8 & 0xFF, colour & 0xFF };
	int32_t mean = (levels[0] + levels[1] + levels[2]) / 3;
	int32_t grey = MIN(MAX(mean - 3, 0) / 10, GREY_COUNT - 1);
	int32_t cube = 0;
	int32_t cube_error = 0;
	int32_t grey_error = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(levels); i++) {
		int32_t step = levels[i] < 48 ? 0 : MAX(1, (levels[i] - 35) / 40);

		cube = cube * CUBE_SIDE + step;
		cube_error += square(levels[i] - cube_level(step));
		grey_error += square(levels[i] - (8 + 10 * grey));
	}
	return grey_error < cube_error ? GREY_FIRST + grey : CUBE_FIRST + cube;
}

static void set_colour(struct pen *pen, int32_t *current, int selector, uint32_t colour)
{
	if (*current == (int32_t)colour)
		return;
	*current = (int32_t)colour;
	if (pen->true_colour)
		pen->out += sprintf(pen->out, "\033[%d;2;%u;%u;%um", selector, colour >> 16 & 0xFF,
				    colour >> 8 & 0xFF, colour & 0xFF);
	else
		pen->out += sprintf(pen->out, "\033[%d;5;%um", selector,
				    terminal_indexed_colour(colour));
}

static void paint_cell(struct pen *pen, int32_t x, int32_t y, struct cell cell)
{
	/* The pen is left behind, so the next character is placed anew. */
	if (cell.character == CELL_RIGHT_HALF)
		return;
	if (x != pen->x || y != pen->y)
		pen->out += sprintf(pen->out, "\033[%d;%dH", y + 1, x + 1);
	set_colour(pen, &pen->background, SELECT_BACKGROUND, cell.background);
	if (cell.character != ' ') {
		set_colour(pen, &pen->foreground, SELECT_FOREGROUND, cell.foreground);
		if (pen->bold != cell.bold)
			pen->out = stpcpy(pen->out, cell.bold ? "\033[1m" : "\033[22m");
		pen->bold = cell.bold;
	}
	pen->out += text_encode(pen->out, cell.character);
	pen->x = x + 1;
	pen->y = y;
}

static bool cells_match(struct cell a, struct cell b)
{
	return a.character == b.character && a.background == b.background &&
	       (a.character == ' ' || (a.foreground == b.foreground && a.bold == b.bold));
}

size_t terminal_paint(const struct grid *wanted, struct grid *shown, bool true_colour, char *out)
{
	char *start = stpcpy(out, FRAME_BEGIN);
	struct pen pen = { start, true_colour, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN };

	for (int32_t y = 0; y < wanted->height; y++) {
		for (int32_t x = 0; x < wanted->width; x++) {
			struct cell cell = *grid_cell(wanted, x, y);

			if (!cells_match(cell, *grid_cell(shown, x, y))) {
				paint_cell(&pen, x, y, cell);
				*grid_cell(shown, x, y) = cell;
			}
		}
	}
	return pen.out == start ? 0 : (size_t)(stpcpy(pen.out, FRAME_END) - out);
}
