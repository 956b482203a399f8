/* The CHIP-8 binary format (.c8b), version 0: a header, a table of bytecodes for different
 * platforms, and a table of properties. Numbers are big-endian, and pointers are offsets. */
#include <jansson.h>
#include <string.h>
#include <time.h>

#include "base/text.h"
#include "core/platform.h"
#include "rom/format.h"

enum {
	C8B_MAX_SIZE = 2 * UINT16_MAX, /* as far as an offset and a size can reach */
	VERSION_AT = 3,
	BYTECODES_AT = 4,
	PROPERTIES_AT = 5,
	BYTECODE_ROW_SIZE = 5,
	PROPERTY_ROW_SIZE = 3,
	MAX_ROWS = 256,	       /* in a table: one for each value of a row's first byte */
	MAX_TEXT = 4096,       /* bytes of a property; the rest is left out */
	UNLIMITED_IPF = 10000, /* stands for "as fast as possible" */
};

enum property {
	PROPERTY_SPEED = 0x01,
	PROPERTY_NAME = 0x02,
	PROPERTY_DESCRIPTION = 0x03,
	PROPERTY_AUTHOR = 0x04,
	PROPERTY_DATE = 0x06,
	PROPERTY_KEYS = 0x08,
	PROPERTY_COLOURS = 0x09,
	/* The specification gives it both numbers. Its own tools write the second. */
	PROPERTY_ORIENTATION_TOO = 0x0A,
	PROPERTY_ORIENTATION = 0x0B,
};

/* Those that are emulated, best first. A new one goes last, or a file would give another ROM than
 * the one whose saves a player has. */
static const struct {
	uint8_t number;
	const char *id;
	int start_address; /* where it is not the platform's own */
} platforms[] = {
	{ 0x34, "xochip", 0 },			    /* XO-CHIP */
	{ 0x35, "xochip", 0 },			    /* Octo */
	{ 0x2D, "superchip", 0 },		    /* SUPER-CHIP 1.1 */
	{ 0x2C, "superchip1", 0 },		    /* SUPER-CHIP 1.0 */
	{ 0x16, "chip8x", 0 },			    /* CHIP-8X */
	{ 0x25, "eti660", ETI_HIRES_LOAD_ADDRESS }, /* ETI-660, at 64x64 */
	{ 0x24, "eti660", 0 },			    /* ETI-660, in colour */
	{ 0x06, "hires", 0 },			    /* two-page display */
	{ 0x23, "eti660", 0 },			    /* ETI-660 */
	{ 0x01, "originalChip8", 0 },		    /* CHIP-8 */
	{ 0x2B, "chip48", 0 },			    /* CHIP-48 */
	{ 0x1F, "dream6800", 0 },		    /* DREAM 6800 */
	{ 0x21, "dream6800", 0 },		    /* the same, with a joystick */
	{ 0x33, "megachip8", 0 },		    /* MEGA-CHIP */
	{ 0x13, "chip8e", 0 },			    /* CHIP-8E */
	{ 0x08, "chip10", 0 },			    /* CHIP-10 */
};

/* A file, and whether anything has pointed beyond its end. */
struct c8b {
	struct bytes contents;
	bool is_overrun;
};

static uint32_t number_at(struct c8b *file, size_t at, size_t size)
{
	uint32_t number = 0;

	file->is_overrun |= at + size > file->contents.size;
	for (size_t i = 0; i < size && !file->is_overrun; i++)
		number = number << 8 | file->contents.data[at + i];
	return number;
}

/* Where a table's row starts; 0 if the table ends there, or is absent. */
static size_t row_at(struct c8b *file, size_t pointer, size_t row_size, size_t row)
{
	size_t table = number_at(file, pointer, 1), at = table + row * row_size;

	return table && row < MAX_ROWS && number_at(file, at, 1) ? at : 0;
}

static size_t find_bytecode(struct c8b *file, uint8_t platform)
{
	size_t at, row = 0;

	while ((at = row_at(file, BYTECODES_AT, BYTECODE_ROW_SIZE, row++)) &&
	       number_at(file, at, 1) != platform)
		continue;
	return at;
}

static json_t *text_at(struct c8b *file, size_t at)
{
	size_t end = at;
	char clean[MAX_TEXT];

	while (number_at(file, end, 1))
		end++;
	autofree char *text =
		text_compose(file->is_overrun ? "" : (char *)file->contents.data + at);

	text_clean_lines(clean, sizeof clean, text);
	return json_string(clean);
}

static json_t *year_at(struct c8b *file, size_t at)
{
	time_t seconds = (time_t)number_at(file, at, 4);
	struct tm date;

	return gmtime_r(&seconds, &date) ? json_integer(1900 + date.tm_year) : json_null();
}

static json_t *speed_at(struct c8b *file, size_t at)
{
	uint32_t ipf = number_at(file, at, 3);

	return json_integer(ipf == 0 ? UNLIMITED_IPF : ipf < IPF_MAX ? ipf : IPF_MAX);
}

/* A button that is listed more than once presses all of its keys. */
static json_t *keys_at(struct c8b *file, size_t at)
{
	static const char *const buttons[] = { "up", "down", "left", "right", "a", "b" };
	json_t *keys = json_object();
	size_t count = number_at(file, at, 1);

	for (size_t i = 0; i < count; i++) {
		size_t button = number_at(file, at + 2 * i + 1, 1);
		uint32_t key = number_at(file, at + 2 * i + 2, 1);
		/* The high digit is a key on a second keypad, which is player 2's. */
		const bool is_second = key > 0xF;
		char name[16];

		if (button >= ARRAY_LENGTH(buttons))
			continue;
		text_format(name, sizeof name, "%s%s", is_second ? "player2" : "", buttons[button]);
		if (!json_object_get(keys, name))
			json_object_set_new(keys, name, json_array());
		json_array_append_new(json_object_get(keys, name),
				      json_integer(is_second ? 0x10 + (key >> 4) : key));
	}
	return keys;
}

/* With two planes, the first plane is the higher bit of a colour's number. */
static void take_colours(struct c8b *file, size_t at, json_t *options)
{
	static const char *const names[] = { "backgroundColor", "fillColor2", "fillColor",
					     "blendColor" };
	size_t count = number_at(file, at, 1);

	for (size_t i = 0; i < count && i < ARRAY_LENGTH(names); i++)
		json_object_set_new(options, count == 2 && i == 1 ? "fillColor" : names[i],
				    json_sprintf("#%06X", number_at(file, at + 1 + 3 * i, 3)));
}

static void take_property(struct c8b *file, enum property property, size_t at, json_t *about)
{
	static const int rotations[] = { 0, 90, 270, 180 };
	json_t *options = json_object_get(about, "options");

	switch (property) {
	case PROPERTY_SPEED:
		json_object_set_new(options, "tickrate", speed_at(file, at));
		break;
	case PROPERTY_NAME:
		json_object_set_new(about, "title", text_at(file, at));
		break;
	case PROPERTY_DESCRIPTION:
		json_object_set_new(about, "description", text_at(file, at));
		break;
	case PROPERTY_AUTHOR:
		json_array_append_new(json_object_get(about, "authors"), text_at(file, at));
		break;
	case PROPERTY_DATE:
		json_object_set_new(about, "release", year_at(file, at));
		break;
	case PROPERTY_KEYS:
		json_object_set_new(about, "keys", keys_at(file, at));
		break;
	case PROPERTY_COLOURS:
		take_colours(file, at, options);
		break;
	case PROPERTY_ORIENTATION_TOO:
	case PROPERTY_ORIENTATION:
		if (number_at(file, at, 1) < ARRAY_LENGTH(rotations))
			json_object_set_new(options, "screenRotation",
					    json_integer(rotations[number_at(file, at, 1)]));
		break;
	}
}

static json_t *describe(struct c8b *file, const char *platform, int start_address)
{
	json_t *about = json_pack("{ss s[] s{}}", "platform", platform, "authors", "options");

	if (start_address)
		json_object_set_new(about, "startAddress", json_integer(start_address));
	for (size_t at, row = 0; (at = row_at(file, PROPERTIES_AT, PROPERTY_ROW_SIZE, row)); row++)
		take_property(file, number_at(file, at, 1), number_at(file, at + 1, 2), about);
	return about;
}

/* Hex text may begin with the same three letters, but goes on with text. */
static bool is_c8b(const struct rom_file *head)
{
	return head->contents.size > VERSION_AT && memcmp(head->contents.data, "CBF", 3) == 0 &&
	       head->contents.data[VERSION_AT] < '\t';
}

static bool read_c8b(const struct rom_file *file, struct rom *rom, struct error *error)
{
	struct c8b c8b = { .contents = file->contents };
	uint32_t version = number_at(&c8b, VERSION_AT, 1);
	size_t best = 0, row = 0;

	if (version != 0)
		return fail(error, "%s: a .c8b file of version %u; only version 0 can be read",
			    file->path, version);
	while (best < ARRAY_LENGTH(platforms) &&
	       !(row = find_bytecode(&c8b, platforms[best].number)))
		best++;
	if (row) {
		size_t start = number_at(&c8b, row + 1, 2), size = number_at(&c8b, row + 3, 2);

		rom->about = describe(&c8b, platforms[best].id, platforms[best].start_address);
		c8b.is_overrun |= start + size > file->contents.size;
		if (!c8b.is_overrun)
			rom->image =
				(struct bytes){ xmemdup(file->contents.data + start, size), size };
	}
	if (c8b.is_overrun)
		return fail(error, "%s: this .c8b file is damaged or cut short", file->path);
	return row || fail(error, "%s: it has no bytecode for a supported platform", file->path);
}

const struct rom_format format_c8b = { "a .c8b file", C8B_MAX_SIZE, FORMAT_CHIP8_ONLY, is_c8b,
				       read_c8b };
