#include "library/metadata_record.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "library/identify.h"
#include "library/metadata_field.h"

enum {
	WORD_SIZE = 32,
	OCTO_TICKRATE = 20
};

static struct record *add_record(struct records *records, const char *key)
{
	records->items = xgrow(records->items, records->count, sizeof *records->items);
	struct record *record = &records->items[records->count++];

	record->key = xstrdup(key);
	return record;
}

static void read_text(struct field_reader *reader, json_t *object, const char *name, size_t size,
		      char **text)
{
	if (!*text)
		*text = field_text(reader, object, name, size);
}

/* Dates are "2014-09-29", "1991" or "199x". */
static void read_year(struct field_reader *reader, json_t *object, struct record *record)
{
	char *date = field_text(reader, object, "release", WORD_SIZE);

	for (const char *at = date; at && *at && !record->year[0]; at++)
		if (strspn(at, "0123456789") >= 2 && strspn(at, "0123456789xX") >= 4)
			text_format(record->year, sizeof record->year, "%.4s", at);
	free(date);
}

/* Fills in only what is still missing. */
static void read_credits(struct field_reader *reader, json_t *object, struct record *record)
{
	read_text(reader, object, "title", TITLE_SIZE, &record->title);
	read_text(reader, object, "authors", AUTHORS_SIZE, &record->authors);
	read_text(reader, object, "author", AUTHORS_SIZE, &record->authors);
	read_text(reader, object, "description", DESCRIPTION_SIZE, &record->description);
	read_text(reader, object, "desc", DESCRIPTION_SIZE, &record->description);
	read_year(reader, object, record);
}

static void read_keys(struct field_reader *reader, json_t *object, struct record *record)
{
	enum {
		KEYPAD = 16
	};
	json_t *keys = field_object(reader, object, "keys");

	for (void *at = json_object_iter(keys); at; at = json_object_iter_next(keys, at)) {
		const char *name = json_object_iter_key(at);
		uint32_t player;
		enum control control;
		uint32_t key;

		/* Keys from 16 up are on CHIP-8X's second keypad. */
		if (!control_find(name, &player, &control) || control > CONTROL_R)
			field_complain(reader, name, "a control such as \"up\" or \"player2A\"");
		else if (field_number(reader, keys, name, 0, 2 * KEYPAD - 1, &key) && key < KEYPAD)
			layout_set(&record->keys, player, control, (uint8_t)key);
	}
}

/* The settings that both forms spell alike. */
static void read_settings(struct field_reader *reader, json_t *object, struct record *record)
{
	char *font = field_text(reader, object, "fontStyle", WORD_SIZE);

	record->has_ipf = field_number(reader, object, "tickrate", 1, IPF_MAX, &record->setup.ipf);
	record->has_font = font != NULL;
	if (font && !font_find(font, &record->setup.font))
		record->setup.font = FONT_OCTO;
	free(font);
	record->has_rotation =
		field_number(reader, object, "screenRotation", 0, 270, &record->rotation);
	if (record->rotation % 90 != 0) {
		field_complain(reader, "screenRotation", "0, 90, 180 or 270");
		record->has_rotation = false;
	}
}

static void read_colour(struct field_reader *reader, const json_t *value, const char *name,
			size_t index, struct record *record)
{
	if (field_colour(reader, value, name, &record->colours[index]))
		record->known_colours |= (uint8_t)(1u << index);
}

static void read_border(struct field_reader *reader, json_t *object, const char *quiet,
			const char *sounding, struct record *record)
{
	field_colour(reader, field_get(object, quiet), quiet, &record->border_quiet);
	record->border_sounding = record->border_quiet;
	record->has_border = field_colour(reader, field_get(object, sounding), sounding,
					  &record->border_sounding) ||
			     field_get(object, quiet);
}

static void set_quirk(struct record *record, enum quirk quirk, bool on)
{
	record->setup.quirks &= ~QUIRK_BIT(quirk);
	record->setup.quirks |= on ? QUIRK_BIT(quirk) : 0;
}

/* Takes the first platform that is emulated. Returns whether this was it. */
static bool offer_platform(struct record *record, const char *id)
{
	enum platform_id platform;

	if (!id || record->has_platform)
		return false;
	if (platform_find(id, &platform)) {
		record->has_platform = true;
		record->setup = platform_get(platform)->defaults;
		record->unsupported = NULL;
	} else if (strcasecmp(id, "chip8x") == 0) {
		record->unsupported = "CHIP-8X";
	} else if (strcasecmp(id, "megachip8") == 0) {
		record->unsupported = "MEGA-CHIP";
	}
	return record->has_platform;
}

static void read_database_platform(struct field_reader *reader, json_t *rom, struct record *record)
{
	json_t *quirky = field_object(reader, rom, "quirkyPlatforms");
	json_t *platforms = field_get(rom, "platforms");

	for (void *at = json_object_iter(quirky); at; at = json_object_iter_next(quirky, at)) {
		if (!offer_platform(record, json_object_iter_key(at)))
			continue;
		for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++) {
			bool on;

			if (field_flag(reader, json_object_iter_value(at), quirk_name(quirk), &on))
				set_quirk(record, quirk, on);
		}
	}
	offer_platform(record, json_string_value(platforms));
	for (size_t i = 0; i < json_array_size(platforms); i++)
		offer_platform(record, json_string_value(json_array_get(platforms, i)));
}

static void read_database_rom(struct field_reader *reader, json_t *rom, struct record *record)
{
	json_t *colours = field_object(reader, rom, "colors");
	json_t *pixels = field_get(colours, "pixels");
	uint32_t start;

	read_database_platform(reader, rom, record);
	read_settings(reader, rom, record);
	read_keys(reader, rom, record);
	if (field_number(reader, rom, "startAddress", 1, 0xFFF, &start))
		record->setup.start_address = (uint16_t)start;
	for (size_t i = 0; i < SCREEN_COLOURS; i++)
		read_colour(reader, json_array_get(pixels, i), "pixels", i, record);
	read_border(reader, colours, "silence", "buzzer", record);
}

/* chip-8-database: a list of programs, each with its ROMs by SHA-1. */
static void read_database(struct field_reader *reader, json_t *programs, struct records *records)
{
	for (size_t i = 0; i < json_array_size(programs); i++) {
		json_t *program = json_array_get(programs, i);
		const char *title = json_string_value(field_get(program, "title"));
		json_t *roms = field_get(program, "roms");

		reader->entry = title ? title : "(no title)";
		if (!json_is_object(roms))
			field_complain(reader, "roms", "an object that lists ROMs by SHA-1");
		for (void *at = json_object_iter(roms); at; at = json_object_iter_next(roms, at)) {
			struct record *record = add_record(records, json_object_iter_key(at));
			json_t *rom = json_object_iter_value(at);

			/* A ROM's own description only tells it from the other versions. */
			read_text(reader, program, "description", DESCRIPTION_SIZE,
				  &record->description);
			read_credits(reader, rom, record);
			read_credits(reader, program, record);
			read_database_rom(reader, rom, record);
		}
	}
}

/* The archive's platform names only the instructions used: every game there runs in Octo. */
static void read_archive_platform(struct field_reader *reader, json_t *entry, bool has_options,
				  struct record *record)
{
	static const struct {
		const char *id, *made_for;
	} kinds[] = { { "chip8", "CHIP-8" }, { "schip", "SUPER-CHIP" }, { "xochip", "XO-CHIP" } };
	char *id = field_text(reader, entry, "platform", WORD_SIZE);

	for (size_t i = 0; id && i < ARRAY_LENGTH(kinds); i++)
		if (strcasecmp(id, kinds[i].id) == 0)
			record->made_for = kinds[i].made_for;
	if (id && !record->made_for && !offer_platform(record, id) && !record->unsupported)
		field_complain(reader, "platform",
			       "\"chip8\", \"schip\", \"xochip\" or a platform id");
	if (record->made_for || (!id && has_options)) {
		offer_platform(record, platform_get(PLATFORM_XOCHIP)->id);
		record->setup.ipf = OCTO_TICKRATE;
	}
	free(id);
}

static void read_archive_options(struct field_reader *reader, json_t *options,
				 struct record *record)
{
	static const struct {
		const char *name;
		enum quirk quirk;
	} quirks[] = {
		{ "shiftQuirks", QUIRK_SHIFT },	  { "loadStoreQuirks", QUIRK_MEMORY_LEAVE_I },
		{ "jumpQuirks", QUIRK_JUMP },	  { "logicQuirks", QUIRK_LOGIC },
		{ "vBlankQuirks", QUIRK_VBLANK }, { "vfOrderQuirks", QUIRK_VF_ORDER },
	};
	static const char *const colours[SCREEN_COLOURS] = { "backgroundColor", "fillColor",
							     "fillColor2", "blendColor" };
	bool on;

	for (size_t i = 0; i < ARRAY_LENGTH(quirks); i++)
		if (field_flag(reader, options, quirks[i].name, &on))
			set_quirk(record, quirks[i].quirk, on);
	if (field_flag(reader, options, "clipQuirks", &on))
		set_quirk(record, QUIRK_WRAP, !on);
	for (size_t i = 0; i < SCREEN_COLOURS; i++)
		read_colour(reader, field_get(options, colours[i]), colours[i], i, record);
	read_border(reader, options, "quietColor", "buzzColor", record);
	read_settings(reader, options, record);
}

/* chip8Archive: an object whose keys are file names without their extension. */
static void read_archive(struct field_reader *reader, json_t *programs, struct records *records)
{
	for (void *at = json_object_iter(programs); at; at = json_object_iter_next(programs, at)) {
		reader->entry = json_object_iter_key(at);
		json_t *entry = field_object(reader, programs, reader->entry);

		if (!entry)
			continue;
		struct record *record = add_record(records, reader->entry);
		json_t *options = field_object(reader, entry, "options");

		read_credits(reader, entry, record);
		read_archive_platform(reader, entry, options != NULL, record);
		read_archive_options(reader, options, record);
		read_keys(reader, entry, record);
	}
}

/* Jansson has no limit of its own on the size of the tree that it builds. */
static size_t count_values(const char *text)
{
	size_t count = 0;
	bool in_string = false;

	for (const char *at = text; *at; at++) {
		if (*at == '\\' && at[1])
			at++;
		else if (*at == '"')
			in_string = !in_string;
		else if (!in_string)
			count += *at == ',' || *at == '{' || *at == '[';
	}
	return count;
}

static json_t *parse_json(const char *path, const struct bytes *contents, struct error *error)
{
	char *text = text_decode(contents->data, contents->size);
	json_t *root = NULL;
	json_error_t cause;

	if (!text)
		error_set(error, "%s: not JSON: it holds a NUL byte", path);
	else if (count_values(text) > METADATA_MAX_VALUES)
		error_set(error, "%s: too large: the limit is %d values", path,
			  METADATA_MAX_VALUES);
	else if (!(root = json_loads(text, JSON_DECODE_INT_AS_REAL, &cause)))
		error_set(error, "%s:%d: broken JSON: %s", path, cause.line, cause.text);
	free(text);
	return root;
}

static int compare_keys(const void *left, const void *right)
{
	return strcasecmp(((const struct record *)left)->key, ((const struct record *)right)->key);
}

bool records_parse(const char *path, const struct bytes *contents, struct records *records,
		   struct error *error)
{
	struct field_reader reader = { .path = path, .error = error };
	json_t *root = parse_json(path, contents, error);

	*records = (struct records){ .by_hash = json_is_array(root) };
	if (!root)
		return false;
	if (records->by_hash)
		read_database(&reader, root, records);
	else
		read_archive(&reader, root, records);
	json_decref(root);
	if (records->count > 0)
		qsort(records->items, records->count, sizeof *records->items, compare_keys);
	return !reader.complained;
}

void records_free(struct records *records)
{
	for (size_t i = 0; i < records->count; i++) {
		free(records->items[i].key);
		free(records->items[i].title);
		free(records->items[i].authors);
		free(records->items[i].description);
	}
	free(records->items);
	*records = (struct records){ 0 };
}

const struct record *records_find(const struct records *records, const char *key)
{
	size_t first = 0;

	for (size_t end = records->count; first < end;) {
		size_t middle = first + (end - first) / 2;

		if (strcasecmp(records->items[middle].key, key) < 0)
			first = middle + 1;
		else
			end = middle;
	}
	const struct record *found = NULL;

	for (size_t i = first; i < records->count && strcasecmp(records->items[i].key, key) == 0;
	     i++)
		if (!found || strcmp(records->items[i].key, key) == 0)
			found = &records->items[i];
	return found;
}
