/* Draws on MEGA-CHIP's canvas, and shows it. */
#include "core/mega_draw.h"

#include <string.h>

enum {
	WHITE = 0xFFFFFF,
	INDEX_SHIFT = 24,
	SKETCH_ACROSS = RASTER_WIDTH / PICTURE_MAX_WIDTH,
	SKETCH_DOWN = RASTER_HEIGHT / PICTURE_MAX_HEIGHT,
};

enum blend {
	BLEND_QUARTER = 1,
	BLEND_THREE_QUARTERS = 3,
	BLEND_ADD,
	BLEND_MULTIPLY
};

static uint32_t blend_channel(enum blend mode, uint32_t over, uint32_t under)
{
	const uint32_t share = 64 * mode - 1;

	if (mode == BLEND_ADD)
		return over + under < 255 ? over + under : 255;
	return mode == BLEND_MULTIPLY ? over * under / 255
				      : (share * over + (255 - share) * under) >> 8;
}

static uint32_t blend(enum blend mode, uint32_t over, uint32_t under)
{
	uint32_t colour = 0;

	for (uint32_t shift = 0; shift < INDEX_SHIFT; shift += 8)
		colour |= blend_channel(mode, over >> shift & 0xFF, under >> shift & 0xFF) << shift;
	return colour;
}

/* Gives the machine's own picture the edges and the digest of what is now shown. */
static void sketch(struct machine *machine)
{
	const struct raster *shown = &machine->mega->shown;

	for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y++) {
		const uint32_t *pixel = shown->pixels[y * SKETCH_DOWN];
		uint32_t before = *pixel;

		for (uint32_t word = 0; word < PICTURE_ROW_WORDS; word++) {
			uint64_t bits = 0;

			for (uint32_t bit = 0; bit < 64; bit++, pixel += SKETCH_ACROSS) {
				bits = bits << 1 | (*pixel != before);
				before = *pixel;
			}
			machine->picture.rows[0][y][word] = bits;
		}
	}
	machine->picture.digest = (uint32_t)(picture_digest(shown, sizeof *shown) >> 32);
}

static uint32_t dimmed(const struct mega *mega, uint32_t pixel)
{
	if (!mega->dimming)
		return pixel;
	return (pixel & ~(uint32_t)WHITE) |
	       blend(BLEND_MULTIPLY, (uint8_t)~mega->dimming * 0x010101u, pixel);
}

void mega_show(struct machine *machine)
{
	struct mega *mega = machine->mega;

	if (!mega || mega->is_shown)
		return;
	mega->is_shown = true;
	mega->shown = mega->canvas;
	for (uint32_t y = 0; mega->dimming && y < RASTER_HEIGHT; y++)
		for (uint32_t x = 0; x < RASTER_WIDTH; x++)
			mega->shown.pixels[y][x] = dimmed(mega, mega->canvas.pixels[y][x]);
	sketch(machine);
}

void mega_clear_canvas(struct machine *machine)
{
	if (!machine->mega)
		return;
	memset(&machine->mega->canvas, 0, sizeof(struct raster));
	machine->mega->is_shown = false;
}

/* What is shown moves at once, and the canvas shows wherever nothing is drawn on that. */
void mega_scroll(struct machine *machine, int32_t right, int32_t down)
{
	struct mega *mega = machine->mega;

	if (!mega)
		return;
	for (int32_t row = 0; row < RASTER_HEIGHT; row++) {
		const int32_t y = down > 0 ? RASTER_HEIGHT - 1 - row : row;
		uint32_t moved[RASTER_WIDTH] = { 0 };

		if (y - down >= 0 && y - down < RASTER_HEIGHT)
			memcpy(moved + (right > 0 ? right : 0),
			       mega->shown.pixels[y - down] + (right > 0 ? 0 : -right),
			       (size_t)(RASTER_WIDTH - (right > 0 ? right : -right)) *
				       sizeof *moved);
		for (uint32_t x = 0; x < RASTER_WIDTH; x++)
			mega->shown.pixels[y][x] =
				moved[x] ? moved[x] : dimmed(mega, mega->canvas.pixels[y][x]);
	}
	mega->is_shown = false;
	sketch(machine);
}

void mega_draw_glyph(struct mega *mega, uint8_t x, uint8_t y, const uint8_t *rows, uint32_t count)
{
	mega->is_shown = false;
	for (uint32_t row = 0; row < count; row++, y++)
		for (uint32_t column = 0; y < RASTER_HEIGHT && column < 8; column++)
			if (rows[row] << column & 0x80)
				mega->canvas.pixels[y][(uint8_t)(x + column)] |= WHITE;
}

bool mega_draw_sprite(struct mega *mega, uint8_t x, uint8_t y, uint32_t address)
{
	const uint32_t width = mega_side(mega->width);
	const uint32_t height = mega_side(mega->height);
	const uint32_t colliding = (uint8_t)~mega->collision;
	const enum blend mode = mega->blend <= BLEND_MULTIPLY ? mega->blend : 0;
	const struct long_memory memory = mega->sample.memory;
	bool collided = false;

	mega->is_shown = false;
	for (uint32_t row = 0; row < height; row++, y++, address += width) {
		for (uint32_t column = 0; y < RASTER_HEIGHT && column < width; column++) {
			const uint32_t index = long_memory_read(&memory, address + column);
			uint32_t *pixel = &mega->canvas.pixels[y][(uint8_t)(x + column)];

			if (!index)
				continue;
			collided |= *pixel >> INDEX_SHIFT == colliding;
			*pixel = index << INDEX_SHIFT |
				 (mode ? blend(mode, mega->palette[index], *pixel)
				       : mega->palette[index]);
		}
	}
	return collided;
}
