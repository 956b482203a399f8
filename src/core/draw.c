/* Draws, clears and scrolls a machine's picture. */
#include "core/draw.h"

#include <string.h>

enum {
	SIDEWAYS_SCROLL = 4,
	SPRITE_MAX_BYTES = 32 * PICTURE_PLANES,
};

#define FOR_SELECTED_PLANES(plane, machine)                                                        \
	for (uint32_t plane = 0; (plane) < PICTURE_PLANES; (plane)++)                              \
		if ((machine)->planes >> (plane)&1)

void draw_clear(struct machine *machine)
{
	FOR_SELECTED_PLANES (plane, machine)
		memset(machine->picture.rows[plane], 0,
		       machine->picture.height * sizeof(picture_row));
}

void draw_set_hires(struct machine *machine, bool hires)
{
	machine->hires = hires;
	if (has_trait(machine, TRAIT_CALCULATOR))
		return;
	memset(machine->picture.rows, 0, sizeof machine->picture.rows);
	size_picture(machine, platform_height(&machine->setup));
}

/* Rows that are all on the screen. What overhangs one word goes in the next, if there is one. */
static inline __attribute__((always_inline)) bool flip_rows(const struct machine *machine,
							    picture_row *top, uint32_t x,
							    const uint8_t *data, uint32_t rows,
							    uint32_t width)
{
	uint64_t head = UINT64_MAX >> x % 64;
	uint32_t next = (x + 64) & (machine->picture.width - 1);
	bool collided = flip_column(top, x, data, rows, width, head);

	if (x % 64 + width > 64 && (next > x || has_quirk(machine, QUIRK_WRAP)))
		collided |= flip_column(top, next, data, rows, width, ~head);
	return collided;
}

static inline __attribute__((always_inline)) bool flip_sprite(struct machine *machine, uint32_t x,
							      uint32_t y, const uint8_t *data,
							      uint32_t height, uint32_t width)
{
	uint32_t room = machine->picture.height - y, rows = height < room ? height : room;
	bool collided = false;

	FOR_SELECTED_PLANES (plane, machine) {
		picture_row *top = machine->picture.rows[plane];

		collided |= flip_rows(machine, top + y, x, data, rows, width);
		if (rows < height && has_quirk(machine, QUIRK_WRAP))
			collided |= flip_rows(machine, top, x, data + rows * (width / 8),
					      height - rows, width);
		data += height * (width / 8);
	}
	return collided;
}

/* SUPER-CHIP 1.1 counts the rows that collide or fall off the bottom. */
static uint8_t draw_counting(struct machine *machine, uint32_t x, uint32_t y, const uint8_t *data,
			     uint32_t height, uint32_t width)
{
	uint8_t count = 0;

	for (uint32_t end = y + height; y < end; y++, data += width / 8) {
		picture_row *row = &machine->picture.rows[0][y % PICTURE_MAX_HEIGHT];

		if ((y >= PICTURE_MAX_HEIGHT && !has_quirk(machine, QUIRK_WRAP)) ||
		    flip_rows(machine, row, x, data, 1, width))
			count++;
	}
	return count;
}

static uint32_t double_bits(uint32_t bits)
{
	bits = (bits | bits << 4) & 0x0F0F;
	bits = (bits | bits << 2) & 0x3333;
	bits = (bits | bits << 1) & 0x5555;
	return bits * 3;
}

/* The HP48 draws a lores row on the upper of its two lines, then copies 32 pixels to the lower. */
static bool draw_doubled(struct machine *machine, uint32_t x, uint32_t y, const uint8_t *data,
			 uint32_t height)
{
	static const uint8_t solid[] = { 0xFF, 0xFF };
	bool wrap = has_quirk(machine, QUIRK_WRAP), collided = false;
	picture_row copied = { 0 };

	x = x * 2 % PICTURE_MAX_WIDTH;
	y = y * 2 % PICTURE_MAX_HEIGHT;
	flip_rows(machine, &copied, x & 0x70, solid, 1, 16);
	if (wrap || x < 0x70)
		flip_rows(machine, &copied, (x + 16) & 0x70, solid, 1, 16);
	for (uint32_t row = 0; row < height && (wrap || y < PICTURE_MAX_HEIGHT); row++, y += 2) {
		picture_row *lines = &machine->picture.rows[0][y % PICTURE_MAX_HEIGHT];
		uint32_t bits = double_bits(data[row]);
		uint8_t doubled[] = { (uint8_t)(bits >> 8), (uint8_t)bits };

		collided |= flip_rows(machine, lines, x, doubled, 1, 16);
		for (uint32_t word = 0; word < PICTURE_ROW_WORDS; word++)
			lines[1][word] ^= (lines[1][word] ^ lines[0][word]) & copied[word];
	}
	return collided;
}

uint8_t draw_sprite_any(struct machine *machine, uint32_t x, uint32_t y, uint32_t n)
{
	const uint8_t *data = &machine->memory[machine->i & machine->address_mask];
	uint8_t wrapped[SPRITE_MAX_BYTES];

	if (n == 0 && !has_trait(machine, TRAIT_SCHIP))
		return 0;
	if ((machine->i & machine->address_mask) + SPRITE_MAX_BYTES > machine->address_mask) {
		for (uint32_t offset = 0; offset < SPRITE_MAX_BYTES; offset++)
			wrapped[offset] = read_byte(machine, machine->i + offset);
		data = wrapped;
	}
	if (has_trait(machine, TRAIT_CALCULATOR) && !machine->hires)
		return draw_doubled(machine, x, y, data, n ? n : 16);
	x &= machine->picture.width - 1;
	y &= machine->picture.height > 32 ? 63 : 31;
	if (y >= machine->picture.height) /* the ETI-660's missing rows */
		return (uint8_t)n;
	if (has_trait(machine, TRAIT_COUNTS_ROWS))
		return draw_counting(machine, x, y, data, n ? n : 16, n ? 8 : 16);
	return n ? flip_sprite(machine, x, y, data, n, 8)
		 : flip_sprite(machine, x, y, data, 16, 16);
}

void draw_scroll_down(struct machine *machine, uint32_t rows)
{
	FOR_SELECTED_PLANES (plane, machine) {
		picture_row *top = machine->picture.rows[plane];

		memmove(top + rows, top, (machine->picture.height - rows) * sizeof *top);
		memset(top, 0, rows * sizeof *top);
	}
}

void draw_scroll_up(struct machine *machine, uint32_t rows)
{
	uint32_t kept = machine->picture.height - rows;

	FOR_SELECTED_PLANES (plane, machine) {
		picture_row *top = machine->picture.rows[plane];

		memmove(top, top + rows, kept * sizeof *top);
		memset(top + kept, 0, rows * sizeof *top);
	}
}

void draw_scroll_left(struct machine *machine)
{
	FOR_SELECTED_PLANES (plane, machine) {
		for (uint32_t y = 0; y < machine->picture.height; y++) {
			uint64_t *row = machine->picture.rows[plane][y];

			row[0] = row[0] << SIDEWAYS_SCROLL | row[1] >> (64 - SIDEWAYS_SCROLL);
			row[1] <<= SIDEWAYS_SCROLL;
		}
	}
}

void draw_scroll_right(struct machine *machine)
{
	uint64_t second_word = machine->picture.width > 64 ? UINT64_MAX : 0;

	FOR_SELECTED_PLANES (plane, machine) {
		for (uint32_t y = 0; y < machine->picture.height; y++) {
			uint64_t *row = machine->picture.rows[plane][y];

			row[1] = (row[1] >> SIDEWAYS_SCROLL | row[0] << (64 - SIDEWAYS_SCROLL)) &
				 second_word;
			row[0] >>= SIDEWAYS_SCROLL;
		}
	}
}
