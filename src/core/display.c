#include "core/display.h"

#include <string.h>

#include "core/execute.h"

enum {
	SIDEWAYS_SCROLL = 4
};

typedef uint64_t screen_row[SCREEN_ROW_WORDS];

#define FOR_SELECTED_PLANES(plane, machine)                                                        \
	for (uint32_t plane = 0; (plane) < SCREEN_PLANES; (plane)++)                               \
		if ((machine)->planes >> (plane)&1)

void display_clear(struct machine *machine)
{
	FOR_SELECTED_PLANES (plane, machine)
		memset(machine->screen.rows[plane], 0, machine->screen.height * sizeof(screen_row));
}

void display_set_hires(struct machine *machine, bool hires)
{
	machine->hires = hires;
	if (has_trait(machine, TRAIT_CALCULATOR))
		return;
	memset(machine->screen.rows, 0, sizeof machine->screen.rows);
	machine->screen.width = hires ? SCREEN_MAX_WIDTH : SCREEN_MAX_WIDTH / 2;
	machine->screen.height = hires ? SCREEN_MAX_HEIGHT : SCREEN_MAX_HEIGHT / 2;
}

/* `bits` has the sprite's leftmost pixel on top. True if a lit pixel went dark. */
static bool flip(screen_row row, uint32_t width, uint32_t x, uint64_t bits, bool wrap)
{
	uint64_t head = bits >> x % 64, tail = bits << 1 << (63 - x % 64);
	uint32_t word = x / 64, next = (word + 1) % (width / 64);

	if (next == 0 && !wrap)
		tail = 0;
	bool collided = (row[word] & head) | (row[next] & tail);

	row[word] ^= head;
	row[next] ^= tail;
	return collided;
}

static uint64_t double_bits(uint8_t byte)
{
	uint32_t bits = byte;

	bits = (bits | bits << 4) & 0x0F0F;
	bits = (bits | bits << 2) & 0x3333;
	bits = (bits | bits << 1) & 0x5555;
	return (uint64_t)(bits * 3) << 48;
}

/* The HP48 draws a lores row on the upper of its two lines, then copies 32 pixels to the lower. */
static uint8_t draw_doubled(struct machine *machine, uint32_t x, uint32_t y, uint32_t height)
{
	bool wrap = has_quirk(machine, QUIRK_WRAP), collided = false;
	screen_row copied = { 0 };

	x = x * 2 % SCREEN_MAX_WIDTH;
	y = y * 2 % SCREEN_MAX_HEIGHT;
	flip(copied, SCREEN_MAX_WIDTH, x & 0x70, (uint64_t)UINT32_MAX << 32, wrap);
	for (uint32_t row = 0; row < height && (wrap || y < SCREEN_MAX_HEIGHT); row++, y += 2) {
		screen_row *lines = &machine->screen.rows[0][y % SCREEN_MAX_HEIGHT];
		uint64_t bits = double_bits(read_byte(machine, machine->i + row));

		collided |= flip(lines[0], SCREEN_MAX_WIDTH, x, bits, wrap);
		for (uint32_t word = 0; word < SCREEN_ROW_WORDS; word++)
			lines[1][word] ^= (lines[1][word] ^ lines[0][word]) & copied[word];
	}
	return collided;
}

uint8_t display_draw(struct machine *machine, uint32_t x, uint32_t y, uint32_t n)
{
	struct screen *screen = &machine->screen;
	bool wrap = has_quirk(machine, QUIRK_WRAP), wide = n == 0;
	uint32_t height = n == 0 && has_trait(machine, TRAIT_SCHIP) ? 16 : n;
	uint32_t address = machine->i, collided = 0, clipped = 0;

	if (has_trait(machine, TRAIT_CALCULATOR) && !machine->hires)
		return draw_doubled(machine, x, y, height);
	x %= screen->width;
	y %= screen->height > 32 ? 64 : 32;
	if (y >= screen->height) /* the ETI-660's missing rows */
		return (uint8_t)n;
	FOR_SELECTED_PLANES (plane, machine)
		for (uint32_t row = 0; row < height; row++, address += wide ? 2 : 1) {
			uint64_t bits =
				(uint64_t)(read_word(machine, address) & (wide ? 0xFFFF : 0xFF00));

			if (y + row >= screen->height && !wrap)
				clipped++;
			else
				collided += flip(screen->rows[plane][(y + row) % screen->height],
						 screen->width, x, bits << 48, wrap);
		}
	return has_trait(machine, TRAIT_COUNTS_ROWS) ? (uint8_t)(collided + clipped) : collided > 0;
}

void display_scroll_down(struct machine *machine, uint32_t rows)
{
	FOR_SELECTED_PLANES (plane, machine) {
		screen_row *top = machine->screen.rows[plane];

		memmove(top + rows, top, (machine->screen.height - rows) * sizeof *top);
		memset(top, 0, rows * sizeof *top);
	}
}

void display_scroll_up(struct machine *machine, uint32_t rows)
{
	uint32_t kept = machine->screen.height - rows;

	FOR_SELECTED_PLANES (plane, machine) {
		screen_row *top = machine->screen.rows[plane];

		memmove(top, top + rows, kept * sizeof *top);
		memset(top + kept, 0, rows * sizeof *top);
	}
}

void display_scroll_left(struct machine *machine)
{
	FOR_SELECTED_PLANES (plane, machine) {
		for (uint32_t y = 0; y < machine->screen.height; y++) {
			uint64_t *row = machine->screen.rows[plane][y];

			row[0] = row[0] << SIDEWAYS_SCROLL | row[1] >> (64 - SIDEWAYS_SCROLL);
			row[1] <<= SIDEWAYS_SCROLL;
		}
	}
}

void display_scroll_right(struct machine *machine)
{
	uint64_t second_word = machine->screen.width > 64 ? UINT64_MAX : 0;

	FOR_SELECTED_PLANES (plane, machine) {
		for (uint32_t y = 0; y < machine->screen.height; y++) {
			uint64_t *row = machine->screen.rows[plane][y];

			row[1] = (row[1] >> SIDEWAYS_SCROLL | row[0] << (64 - SIDEWAYS_SCROLL)) &
				 second_word;
			row[0] >>= SIDEWAYS_SCROLL;
		}
	}
}
