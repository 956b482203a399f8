/* Draws a scene in a terminal's cells. */
#include "render/cells.h"

#include <unictype.h>

#include "render/turn.h"

enum {
	SOFT_HYPHEN = 0xAD,
	UPPER_HALF_BLOCK = 0x2580,
	LOWER_HALF_BLOCK = 0x2584,
	BRAILLE_BLANK = 0x2800,
	DOT_COLUMNS = 2,
	DOT_ROWS = 4,
};

/* The colour indexes at the eight braille dots of one cell. */
struct dots {
	uint8_t at[DOT_ROWS][DOT_COLUMNS];
};

/* A picture turned upright, to be stretched over `box`. */
struct bitmap {
	uint8_t pixels[PICTURE_MAX_WIDTH][PICTURE_MAX_WIDTH];
	int32_t width, height;
	struct box box;
};

/* `x` and `y` are within picture_bounds(). */
static uint32_t upright_pixel(const struct picture_view *picture, int32_t x, int32_t y)
{
	struct turn turn = turn_clockwise(picture->rotation);
	struct box bounds = picture_bounds(picture);
	int32_t across = turn_index(turn.reverse_x, x, bounds.width);
	int32_t down = turn_index(turn.reverse_y, y, bounds.height);

	x = turn.sideways ? down : across;
	y = turn.sideways ? across : down;
	if (picture->picture.form == PICTURE_LINES)
		return view_pixel(picture, x / 2, 2 * y) | view_pixel(picture, x / 2, 2 * y + 1);
	return view_pixel(picture, x, y);
}

static void unpack(const struct picture_view *picture, struct box box, struct bitmap *bitmap)
{
	struct box bounds = picture_bounds(picture);

	bitmap->width = bounds.width;
	bitmap->height = bounds.height;
	bitmap->box = box;
	for (int32_t y = 0; y < bounds.height; y++)
		for (int32_t x = 0; x < bounds.width; x++)
			bitmap->pixels[y][x] = (uint8_t)upright_pixel(picture, x, y);
}

/* Where a dot covers several pixels, any lit one shows, so that thin lines survive. */
static uint8_t sample(const struct bitmap *bitmap, int32_t column, int32_t row)
{
	int32_t columns = bitmap->box.width * DOT_COLUMNS;
	int32_t rows = bitmap->box.height * DOT_ROWS;
	int32_t left = column * bitmap->width / columns;
	int32_t top = row * bitmap->height / rows;
	uint8_t pixel = bitmap->pixels[top][left];

	for (int32_t y = top; (y + 1) * rows <= (row + 1) * bitmap->height || y == top; y++)
		for (int32_t x = left;
		     (x + 1) * columns <= (column + 1) * bitmap->width || x == left; x++)
			pixel = MAX(pixel, bitmap->pixels[y][x]);
	return pixel;
}

static struct dots dots_of_cell(const struct bitmap *bitmap, int32_t x, int32_t y)
{
	struct dots dots;

	for (int32_t row = 0; row < DOT_ROWS; row++)
		for (int32_t column = 0; column < DOT_COLUMNS; column++)
			dots.at[row][column] =
				sample(bitmap, x * DOT_COLUMNS + column, y * DOT_ROWS + row);
	return dots;
}

/* Half blocks are solid and keep every colour, so they are used whenever they lose nothing. That
 * includes a 128x64 picture on which a game draws at half the resolution. */
static bool suits_half_blocks(const struct bitmap *bitmap)
{
	int32_t columns = bitmap->box.width;
	int32_t rows = bitmap->box.height * 2;

	if (columns >= bitmap->width && rows >= bitmap->height)
		return true;
	if (columns * 2 != bitmap->width || rows * 2 != bitmap->height)
		return false;
	for (int32_t y = 0; y < bitmap->height; y++)
		for (int32_t x = 0; x < bitmap->width; x++)
			if (bitmap->pixels[y][x] != bitmap->pixels[y & ~1][x & ~1])
				return false;
	return true;
}

static struct cell half_block(const struct bitmap *bitmap, int32_t x, int32_t y,
			      const uint32_t *colours)
{
	int32_t column = x * bitmap->width / bitmap->box.width;
	int32_t rows = bitmap->box.height * 2;
	uint8_t upper = bitmap->pixels[2 * y * bitmap->height / rows][column];
	uint8_t lower = bitmap->pixels[(2 * y + 1) * bitmap->height / rows][column];

	/* The lower index goes behind: it is what shows in any gap that the font leaves. */
	if (upper < lower)
		return (struct cell){ LOWER_HALF_BLOCK, colours[lower], colours[upper], false };
	return (struct cell){ upper == lower ? ' ' : UPPER_HALF_BLOCK, colours[upper],
			      colours[lower], false };
}

static uint32_t halfway(uint32_t a, uint32_t b)
{
	return (a & b) + ((a ^ b) >> 1 & 0x7F7F7F);
}

/* A cell has two colours: the lowest index behind, and the commonest of the rest as dots. */
static struct cell braille(struct dots dots, const uint32_t *colours, uint32_t colour_count)
{
	static const uint8_t bits[DOT_ROWS][DOT_COLUMNS] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 }
	};
	uint32_t masks[VIEW_MAX_COLOURS] = { 0 };
	uint32_t behind = 0;
	uint32_t front = colour_count - 1;

	for (int32_t row = 0; row < DOT_ROWS; row++)
		for (int32_t column = 0; column < DOT_COLUMNS; column++)
			masks[dots.at[row][column]] |= bits[row][column];
	while (behind < front && !masks[behind])
		behind++;
	/* A cell of one colour is dots too, or it would be brighter than its neighbours. */
	if (masks[behind] == 0xFF)
		behind = 0;
	for (uint32_t index = front; index > behind; index--)
		if (__builtin_popcount(masks[index]) > __builtin_popcount(masks[front]))
			front = index;

	uint32_t lit = 0xFF & ~masks[behind];
	/* Dots cover about half of a cell, so a lit colour behind them is thinned to match. */
	uint32_t thinned = halfway(colours[behind], colours[0]);

	return (struct cell){ lit ? BRAILLE_BLANK + lit : ' ', colours[front], thinned, false };
}

static void draw_picture(struct grid *grid, struct box box, struct box visible,
			 const struct picture_view *picture)
{
	const uint32_t colour_count = 1u << view_planes(picture);
	uint32_t colours[VIEW_MAX_COLOURS] = { 0 };
	struct bitmap bitmap;

	for (uint32_t index = 0; index < colour_count; index++)
		colours[index] = view_colour(picture, index);
	unpack(picture, box, &bitmap);

	bool solid = suits_half_blocks(&bitmap);

	for (int32_t y = visible.y - box.y; y < visible.y - box.y + visible.height; y++)
		for (int32_t x = visible.x - box.x; x < visible.x - box.x + visible.width; x++)
			*grid_cell(grid, box.x + x, box.y + y) =
				solid ? half_block(&bitmap, x, y, colours)
				      : braille(dots_of_cell(&bitmap, x, y), colours, colour_count);
}

/* The colour of half a cell: a mix of two of the pixels that it covers. */
static uint32_t raster_half(const struct picture_view *picture, struct box box, int32_t x,
			    int32_t y)
{
	const struct box bounds = picture_bounds(picture);
	uint32_t colours[2];

	for (int32_t i = 0; i < 2; i++)
		colours[i] = upright_pixel(picture, (2 * x + i) * bounds.width / (2 * box.width),
					   (2 * y + i) * bounds.height / (4 * box.height));
	return halfway(colours[0], colours[1]);
}

static void draw_raster(struct grid *grid, struct box box, struct box visible,
			const struct picture_view *picture)
{
	for (int32_t y = visible.y - box.y; y < visible.y - box.y + visible.height; y++)
		for (int32_t x = visible.x - box.x; x < visible.x - box.x + visible.width; x++)
			*grid_cell(grid, box.x + x, box.y + y) =
				(struct cell){ UPPER_HALF_BLOCK,
					       raster_half(picture, box, x, 2 * y),
					       raster_half(picture, box, x, 2 * y + 1), false };
}

static void draw_panel(struct grid *grid, struct box visible, uint32_t colour)
{
	for (int32_t y = visible.y; y < visible.y + visible.height; y++)
		for (int32_t x = visible.x; x < visible.x + visible.width; x++)
			*grid_cell(grid, x, y) = (struct cell){ ' ', colour, colour, false };
}

/* Nothing may reach the terminal that it would take for a command. */
static uint32_t printable(uint32_t character)
{
	if (character == SOFT_HYPHEN)
		return '-';
	return uc_is_print(character) ? character : '?';
}

static void draw_text(struct grid *grid, const struct scene *scene, const struct scene_item *item,
		      struct box visible)
{
	for (int32_t i = 0, x = item->box.x, width; i < (int32_t)item->count; i++, x += width) {
		const uint32_t character = scene->characters[item->first + i];

		width = canvas_advance(&scene->canvas, item->style, character);
		for (int32_t part = 0;
		     part < width && x >= visible.x && x + width <= visible.x + visible.width;
		     part++) {
			struct cell *cell = grid_cell(grid, x + part, visible.y);

			cell->character = part ? CELL_RIGHT_HALF : printable(character);
			cell->foreground = item->colour;
			cell->bold = item->style != STYLE_BODY && item->style != STYLE_SMALL;
		}
	}
}

/* Where something has covered half of a wide character, the other half goes too. */
static void drop_halves(struct grid *grid, const struct scene *scene)
{
	struct cell *end = grid->cells + grid->width * grid->height;

	for (struct cell *cell = grid->cells; cell < end; cell++) {
		bool is_wide = cell->character > 0xFF &&
			       canvas_advance(&scene->canvas, STYLE_BODY, cell->character) > 1;

		if (is_wide && cell + 1 < end && cell[1].character == CELL_RIGHT_HALF)
			cell++;
		else if (is_wide || cell->character == CELL_RIGHT_HALF)
			cell->character = ' ';
	}
}

void cells_draw(struct grid *grid, const struct scene *scene)
{
	struct box all = { 0, 0, grid->width, grid->height };

	draw_panel(grid, all, scene->background);
	for (uint32_t i = 0; i < scene->item_count; i++) {
		const struct scene_item *item = &scene->items[i];
		struct box visible = box_intersect(item->clip, all);

		if (box_is_empty(visible) || item->thickness)
			continue;
		switch (item->kind) {
		case ITEM_PANEL:
			draw_panel(grid, visible, item->colour);
			break;
		case ITEM_TEXT:
			draw_text(grid, scene, item, visible);
			break;
		case ITEM_PICTURE:
			if (scene->pictures[item->first].raster)
				draw_raster(grid, item->box, visible,
					    &scene->pictures[item->first]);
			else
				draw_picture(grid, item->box, visible,
					     &scene->pictures[item->first]);
			break;
		}
	}
	drop_halves(grid, scene);
}
