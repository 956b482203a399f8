/* Draws, clears and scrolls a machine's picture. */
#include "core/draw.h"

#include <endian.h>
#include <string.h>

enum {
	SIDEWAYS_SCROLL = 4,
	SPRITE_MAX_BYTES = 32 * DEEP_PLANES,
};

/* `rest` has a bit for each plane that is still to come. */
#define FOR_SELECTED_PLANES(rest, machine)                                                         \
	for (uint32_t rest = (machine)->planes; rest; (rest) &= (rest)-1)

/* The lowest of these planes. */
static inline picture_row *top_row(struct machine *machine, uint32_t planes)
{
	if (__builtin_expect(planes & (PICTURE_COLOURS - 1), 1))
		return machine->picture.rows[~planes & 1];
	return machine->more_planes.rows[~planes >> PICTURE_PLANES & 1];
}

void picture_from_memory(struct machine *machine, uint32_t address)
{
	for (uint32_t y = 0; y < machine->picture.height; y++) {
		for (uint32_t word = 0; word < machine->picture.width / 64; word++, address += 8) {
			uint64_t bytes;

			memcpy(&bytes, &machine->memory[address & machine->address_mask],
			       sizeof bytes);
			machine->picture.rows[0][y][word] = be64toh(bytes);
		}
	}
}

void draw_clear(struct machine *machine)
{
	FOR_SELECTED_PLANES (planes, machine)
		memset(top_row(machine, planes), 0, machine->picture.height * sizeof(picture_row));
}

void draw_set_hires(struct machine *machine, bool hires)
{
	machine->hires = hires;
	if (has_trait(machine, TRAIT_CALCULATOR))
		return;
	memset(machine->picture.rows, 0, sizeof machine->picture.rows);
	if (machine->picture.form == PICTURE_DEEP)
		memset(&machine->more_planes, 0, sizeof machine->more_planes);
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

/* Draws on two planes, or on those of them that `planes` has bits for. */
static inline __attribute__((always_inline)) bool
flip_sprite(struct machine *machine, picture_row (*pair)[PICTURE_MAX_HEIGHT], uint32_t planes,
	    uint32_t x, uint32_t y, const uint8_t *data, uint32_t height, uint32_t width)
{
	uint32_t room = machine->picture.height - y, rows = height < room ? height : room;
	bool collided = false;

	for (uint32_t plane = 0; plane < PICTURE_PLANES; plane++) {
		if (!(planes >> plane & 1))
			continue;
		collided |= flip_rows(machine, pair[plane] + y, x, data, rows, width);
		if (rows < height && has_quirk(machine, QUIRK_WRAP))
			collided |= flip_rows(machine, pair[plane], x, data + rows * (width / 8),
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

static inline __attribute__((always_inline)) uint8_t
draw_on_pair(struct machine *machine, picture_row (*pair)[PICTURE_MAX_HEIGHT], uint32_t planes,
	     uint32_t x, uint32_t y, const uint8_t *data, uint32_t n)
{
	x &= machine->picture.width - 1;
	y &= machine->picture.height > 32 ? 63 : 31;
	if (y >= machine->picture.height) /* the ETI-660's missing rows */
		return (uint8_t)n;
	if (n)
		return flip_sprite(machine, pair, planes, x, y, data, n, 8);
	return has_trait(machine, TRAIT_SCHIP) &&
	       flip_sprite(machine, pair, planes, x, y, data, 16, 16);
}

static bool is_near_end_of_memory(const struct machine *machine)
{
	return machine->i + SPRITE_MAX_BYTES > machine->address_mask;
}

/* On a calculator, on more than two planes, or from the very end of memory. */
static __attribute__((noinline)) uint8_t draw_rare_sprite(struct machine *machine, uint32_t x,
							  uint32_t y, uint32_t n)
{
	const uint8_t *data = &machine->memory[machine->i & machine->address_mask];
	uint8_t wrapped[SPRITE_MAX_BYTES], collided = 0;

	if (is_near_end_of_memory(machine)) {
		for (uint32_t offset = 0; offset < SPRITE_MAX_BYTES; offset++)
			wrapped[offset] = read_byte(machine, machine->i + offset);
		data = wrapped;
	}
	if (has_trait(machine, TRAIT_CALCULATOR) && !machine->hires)
		return draw_doubled(machine, x, y, data, n ? n : 16);
	if (has_trait(machine, TRAIT_COUNTS_ROWS))
		return draw_counting(machine, x % PICTURE_MAX_WIDTH, y % PICTURE_MAX_HEIGHT, data,
				     n ? n : 16, n ? 8 : 16);
	if (machine->planes >= PICTURE_COLOURS && machine->picture.form != PICTURE_DEEP) {
		machine->picture.form = PICTURE_DEEP;
		memset(&machine->more_planes, 0, sizeof machine->more_planes);
	}
	for (uint32_t first = 0; machine->planes >> first; first += PICTURE_PLANES) {
		const uint32_t planes = machine->planes >> first & (PICTURE_COLOURS - 1);

		collided |= draw_on_pair(machine,
					 first ? machine->more_planes.rows : machine->picture.rows,
					 planes, x, y, data, n);
		data += (planes + 1) / 2 * (n ? n : 32);
	}
	return collided;
}

uint8_t draw_sprite_any(struct machine *machine, uint32_t x, uint32_t y, uint32_t n)
{
	if (has_trait(machine, TRAIT_CALCULATOR) || machine->planes >= PICTURE_COLOURS ||
	    is_near_end_of_memory(machine))
		return draw_rare_sprite(machine, x, y, n);
	return draw_on_pair(machine, machine->picture.rows, machine->planes, x, y,
			    &machine->memory[machine->i], n);
}

void draw_scroll_down(struct machine *machine, uint32_t rows)
{
	FOR_SELECTED_PLANES (planes, machine) {
		picture_row *top = top_row(machine, planes);

		memmove(top + rows, top, (machine->picture.height - rows) * sizeof *top);
		memset(top, 0, rows * sizeof *top);
	}
}

void draw_scroll_up(struct machine *machine, uint32_t rows)
{
	uint32_t kept = machine->picture.height - rows;

	FOR_SELECTED_PLANES (planes, machine) {
		picture_row *top = top_row(machine, planes);

		memmove(top, top + rows, kept * sizeof *top);
		memset(top + kept, 0, rows * sizeof *top);
	}
}

void draw_scroll_left(struct machine *machine)
{
	FOR_SELECTED_PLANES (planes, machine) {
		picture_row *top = top_row(machine, planes);

		for (uint32_t y = 0; y < machine->picture.height; y++) {
			uint64_t *row = top[y];

			row[0] = row[0] << SIDEWAYS_SCROLL | row[1] >> (64 - SIDEWAYS_SCROLL);
			row[1] <<= SIDEWAYS_SCROLL;
		}
	}
}

void draw_scroll_right(struct machine *machine)
{
	uint64_t second_word = machine->picture.width > 64 ? UINT64_MAX : 0;

	FOR_SELECTED_PLANES (planes, machine) {
		picture_row *top = top_row(machine, planes);

		for (uint32_t y = 0; y < machine->picture.height; y++) {
			uint64_t *row = top[y];

			row[1] = (row[1] >> SIDEWAYS_SCROLL | row[0] << (64 - SIDEWAYS_SCROLL)) &
				 second_word;
			row[0] >>= SIDEWAYS_SCROLL;
		}
	}
}
