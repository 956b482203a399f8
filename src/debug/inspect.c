/* Puts what a machine holds into its author's words. */
#include "debug/inspect.h"

#include <stdlib.h>
#include <sys/param.h>

#include "base/text.h"
#include "core/opcode.h"

enum {
	MOST_MONITORED = 64, /* bytes in one monitor, or in one field of its format */
	SPRITE_SIDE = 16,
	SPRITE_LOOK_AHEAD = 8, /* instructions */
};

void inspect_calls(const struct listing *listing, const struct machine *machine, char *text,
		   size_t size)
{
	text[0] = '\0';
	for (uint32_t depth = machine->depth + 1u, times; depth-- > 0;) {
		const uint32_t at =
			depth == machine->depth ? machine->pc : machine->stack[depth] - 2u;
		const uint32_t line = listing_line_at(listing, at);
		char routine[LISTING_TEXT_SIZE];

		listing_name(listing, listing_routine(listing, machine, depth), routine);
		for (times = 1; depth > 1 && machine->stack[depth - 1] == at + 2 &&
				machine->stack[depth - 2] == at + 2;
		     depth--)
			times++;
		text_append(text, size, "%s, ", routine);
		text_append(text, size, line ? "line %u" : "at 0x%03X", line ? line : at);
		text_append(text, size, times > 1 ? " (%u times)\n" : "\n", times);
	}
}

static uint8_t monitored_byte(const struct symbol *monitor, const struct machine *machine,
			      uint32_t index)
{
	index += (uint32_t)monitor->value;
	return monitor->kind == SYMBOL_MONITOR ? read_byte(machine, index)
					       : machine->v[index % sizeof machine->v];
}

/* One of Octo's fields: `count` bytes from `first` as binary, an integer, hex or characters. */
static void append_field(const struct symbol *monitor, const struct machine *machine,
			 uint32_t first, uint32_t count, char letter, char *text, size_t size)
{
	uint64_t number = 0;

	for (uint32_t i = first; i < first + count; i++) {
		const uint8_t byte = monitored_byte(monitor, machine, i);

		number = number << 8 | byte;
		for (uint32_t bit = 8; letter == 'b' && bit-- > 0;)
			text_append(text, size, "%u", byte >> bit & 1u);
		if (letter == 'x')
			text_append(text, size, "%02X", byte);
		if (letter == 'c')
			text_append(text, size, "%c", byte >= ' ' && byte <= '~' ? byte : '.');
	}
	if (letter == 'i')
		text_append(text, size, "%llu", (unsigned long long)number);
}

static void append_monitor(const struct symbol *monitor, const struct machine *machine, char *text,
			   size_t size)
{
	uint32_t used = 0;

	text_append(text, size, "%s: %s", monitor->name, monitor->value < 0 ? "not defined" : "");
	if (monitor->value < 0)
		return;
	for (uint32_t i = 0; !monitor->format && i < MIN(monitor->length, MOST_MONITORED); i++)
		text_append(text, size, "%02X ", monitored_byte(monitor, machine, i));
	for (const char *at = monitor->format; at && *at && strlen(text) + 1 < size; at++) {
		const size_t digits = *at == '%' ? strspn(at + 1, "0123456789") : 0;
		const uint32_t count =
			digits ? (uint32_t)MIN(strtoul(at + 1, NULL, 10), MOST_MONITORED) : 1;

		if (*at == '%' && at[digits + 1] && strchr("bixc", at[digits + 1])) {
			at += digits + 1;
			append_field(monitor, machine, used, count, *at, text, size);
			used += count;
		} else {
			const size_t length = 1 + strcspn(at + 1, "%");

			text_append(text, size, "%.*s", (int)length, at);
			at += length - 1;
		}
	}
}

static void append_constants(const struct listing *listing, uint32_t line, char *text, size_t size)
{
	char words[LISTING_TEXT_SIZE], *rest = words;

	listing_excerpt(listing, listing_line_extent(listing, line), words);
	words[strcspn(words, "#")] = '\0';
	while (rest) {
		const struct symbol *constant =
			listing_find(listing, SYMBOL_CONSTANT, strsep(&rest, " "), line);

		if (constant)
			text_append(text, size, "%s = %.10g\n", constant->name, constant->value);
	}
}

void inspect_monitors(const struct listing *listing, const struct machine *machine, uint32_t line,
		      char *text, size_t size)
{
	autofree char *raw = xalloc(size, 1);

	for (uint32_t i = 0; i < listing->symbols.count && strlen(raw) + 1 < size; i++) {
		if (listing->symbols.items[i].kind < SYMBOL_MONITOR)
			continue;
		append_monitor(&listing->symbols.items[i], machine, raw, size);
		text_append(raw, size, "\n");
	}
	if (line)
		append_constants(listing, line, raw, size);
	text_clean_lines(text, size, raw);
}

/* The shape of its top left corner. */
static void inspect_mega_sprite(const struct machine *machine, struct picture *picture)
{
	const uint32_t width = mega_side(machine->mega->width);

	*picture = (struct picture){ .width = SPRITE_SIDE, .height = SPRITE_SIDE };
	for (uint32_t y = 0; y < MIN(mega_side(machine->mega->height), SPRITE_SIDE); y++)
		for (uint32_t x = 0; x < MIN(width, SPRITE_SIDE); x++)
			if (long_memory_read(&machine->mega->sample.memory,
					     machine_index(machine) + y * width + x))
				picture->rows[0][y][0] |= UINT64_C(1) << (63 - x);
}

void inspect_sprite(const struct listing *listing, const struct machine *machine,
		    struct picture *picture)
{
	const struct symbol *const *labels = listing->labels;
	uint32_t rows = 1;

	if (machine->mega && machine->picture.form == PICTURE_RASTER &&
	    machine_index(machine) >= MEGA_FONTS_END) {
		inspect_mega_sprite(machine, picture);
		return;
	}
	while (rows < SPRITE_SIDE - 1 &&
	       labels[(uint16_t)(machine->i + rows)] == labels[machine->i])
		rows++;
	for (uint32_t ahead = SPRITE_LOOK_AHEAD; ahead-- > 0;)
		if (read_byte(machine, machine->pc + 2 * ahead) >> 4 == 0xD)
			rows = read_byte(machine, machine->pc + 2 * ahead + 1) % SPRITE_SIDE;
	*picture = (struct picture){ .width = rows ? SPRITE_SIDE / 2 : SPRITE_SIDE,
				     .height = SPRITE_SIDE };
	for (uint32_t y = 0; y < (rows ? rows : SPRITE_SIDE); y++)
		picture->rows[0][y][0] = rows ? (uint64_t)read_byte(machine, machine->i + y) << 56
					      : (uint64_t)read_word(machine, machine->i + 2 * y)
							 << 48;
}
