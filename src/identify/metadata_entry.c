/* Reads a programs.json in either of its published forms. */
#include "identify/metadata_entry.h"

#include <stdlib.h>
#include <string.h>

#include "base/json.h"
#include "identify/metadata_field.h"

enum {
	WORD_SIZE = 32,
	OCTO_TICKRATE = 20
};

static struct metadata_entry *add_entry(struct metadata_entries *entries, const char *key)
{
	entries->items = xgrow(entries->items, entries->count, sizeof *entries->items);
	struct metadata_entry *entry = &entries->items[entries->count++];

	entry->key = xstrdup(key);
	entry->folded_key = text_fold(key);
	return entry;
}

static void read_text(struct field_reader *reader, json_t *object, const char *name, size_t size,
		      char **text)
{
	if (!*text)
		*text = field_text(reader, object, name, size);
}

/* Dates are "2014-09-29", "1991" or "199x". */
static void read_year(struct field_reader *reader, json_t *object, struct metadata_entry *entry)
{
	autofree char *date = field_text(reader, object, "release", WORD_SIZE);

	for (const char *at = date; at && *at && !entry->year[0]; at++)
		if (strspn(at, "0123456789") >= 2 && strspn(at, "0123456789xX") >= 4)
			text_format(entry->year, sizeof entry->year, "%.4s", at);
}

/* Fills in only what is still missing. */
static void read_credits(struct field_reader *reader, json_t *object, struct metadata_entry *entry)
{
	read_text(reader, object, "title", TITLE_SIZE, &entry->title);
	read_text(reader, object, "authors", AUTHORS_SIZE, &entry->authors);
	read_text(reader, object, "author", AUTHORS_SIZE, &entry->authors);
	read_text(reader, object, "description", NOTES_SIZE, &entry->description);
	read_text(reader, object, "desc", NOTES_SIZE, &entry->description);
	read_year(reader, object, entry);
}

/* `keys` is one key, or a list of those that the control presses together. */
static void read_control(struct field_reader *reader, const char *name, const json_t *keys,
			 struct layer *settings)
{
	/* Keys from 16 up are on the second, which player 2's pad presses. */
	const bool has_two_keypads =
		platform_get(settings->values[SETTING_PLATFORM])->traits & TRAIT_TWO_KEYPADS;
	const bool is_list = json_array_size(keys) > 0;
	uint32_t player, key;
	enum control control;

	if (!control_find(name, &player, &control) || control > CONTROL_R) {
		field_complain(reader, name, "a control such as \"up\" or \"player2A\"");
		return;
	}
	const enum setting setting = key_setting(player, control);

	for (size_t i = 0; i < (is_list ? json_array_size(keys) : 1); i++) {
		if (!field_number_of(reader, is_list ? json_array_get(keys, i) : keys, name, 0,
				     2 * KEYPAD_KEYS - 1, &key) ||
		    (key >= KEYPAD_KEYS && !(player == 1 && has_two_keypads)))
			continue;
		key %= KEYPAD_KEYS;
		if (i == 0 || !settings->has[setting])
			layer_set(settings, setting, key);
		else if (key != settings->values[setting] % KEYPAD_KEYS)
			settings->values[setting] |= 1u << (MORE_KEYS_SHIFT + key);
	}
}

static void read_keys(struct field_reader *reader, json_t *object, struct metadata_entry *entry)
{
	json_t *keys = field_object(reader, object, "keys");

	for (void *at = json_object_iter(keys); at; at = json_object_iter_next(keys, at))
		read_control(reader, json_object_iter_key(at),
			     field_get(keys, json_object_iter_key(at)), &entry->settings);
}

static void read_number(struct field_reader *reader, json_t *object, const char *name, uint32_t max,
			enum setting setting, struct metadata_entry *entry)
{
	uint32_t number;

	if (field_number(reader, object, name, 1, max, &number))
		layer_set(&entry->settings, setting, number);
}

/* The settings that both forms spell alike. */
static void read_settings(struct field_reader *reader, json_t *object, struct metadata_entry *entry)
{
	autofree char *font_style = field_text(reader, object, "fontStyle", WORD_SIZE);
	uint32_t font, rotation;

	read_number(reader, object, "tickrate", IPF_MAX, SETTING_IPF, entry);
	read_number(reader, object, "startAddress", 0xFFF, SETTING_START_ADDRESS, entry);
	if (font_style && setting_find_name(SETTING_FONT, font_style, &font))
		layer_set(&entry->settings, SETTING_FONT, font);
	else if (font_style)
		field_complain(reader, "fontStyle", "a font such as \"octo\" or \"vip\"");
	if (!field_number(reader, object, "screenRotation", 0, 270, &rotation))
		return;
	if (rotation % 90 == 0)
		layer_set(&entry->settings, SETTING_ROTATION, rotation);
	else
		field_complain(reader, "screenRotation", "0, 90, 180 or 270");
}

static void read_colour(struct field_reader *reader, const json_t *value, const char *name,
			enum setting setting, struct metadata_entry *entry)
{
	uint32_t colour;

	if (field_colour(reader, value, name, &colour))
		layer_set(&entry->settings, setting, colour);
}

static void read_border(struct field_reader *reader, json_t *object, const char *quiet,
			const char *sounding, struct metadata_entry *entry)
{
	read_colour(reader, field_get(object, quiet), quiet, SETTING_BORDER_QUIET, entry);
	read_colour(reader, field_get(object, quiet), quiet, SETTING_BORDER_SOUNDING, entry);
	read_colour(reader, field_get(object, sounding), sounding, SETTING_BORDER_SOUNDING, entry);
}

static void read_colours(struct field_reader *reader, json_t *object, struct metadata_entry *entry)
{
	json_t *colours = field_object(reader, object, "colors");
	json_t *pixels = field_get(colours, "pixels");

	for (uint32_t i = 0; i < DEEP_COLOURS; i++)
		read_colour(reader, json_array_get(pixels, i), "pixels", SETTING_COLOUR + i, entry);
	read_border(reader, colours, "silence", "buzzer", entry);
}

/* Takes the first platform that is emulated. Returns whether this was it. */
static bool offer_platform(struct metadata_entry *entry, const char *id)
{
	uint32_t platform;

	if (!id || entry->settings.has[SETTING_PLATFORM] ||
	    !setting_find_name(SETTING_PLATFORM, id, &platform))
		return false;
	layer_set(&entry->settings, SETTING_PLATFORM, platform);
	return true;
}

static void read_quirks(struct field_reader *reader, json_t *quirks, struct metadata_entry *entry)
{
	bool on;

	for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++)
		if (field_flag(reader, quirks, quirk_name(quirk), &on))
			layer_set(&entry->settings, SETTING_QUIRK + quirk, on);
}

/* Like offer_platform(), but those that come later are kept too. */
static bool list_platform(struct metadata_entry *entry, const char *id)
{
	uint32_t platform;

	if (id && setting_find_name(SETTING_PLATFORM, id, &platform) &&
	    !memchr(entry->listed, (int)platform, entry->listed_count))
		entry->listed[entry->listed_count++] = (uint8_t)platform;
	return offer_platform(entry, id);
}

static void read_database_platform(struct field_reader *reader, json_t *rom,
				   struct metadata_entry *entry)
{
	json_t *quirky = field_object(reader, rom, "quirkyPlatforms");
	json_t *platforms = field_get(rom, "platforms");

	for (void *at = json_object_iter(quirky); at; at = json_object_iter_next(quirky, at))
		if (list_platform(entry, json_object_iter_key(at)))
			read_quirks(reader, json_object_iter_value(at), entry);
	list_platform(entry, json_string_value(platforms));
	for (size_t i = 0; i < json_array_size(platforms); i++)
		list_platform(entry, json_string_value(json_array_get(platforms, i)));
}

static void read_database_rom(struct field_reader *reader, json_t *rom,
			      struct metadata_entry *entry)
{
	read_database_platform(reader, rom, entry);
	read_settings(reader, rom, entry);
	read_keys(reader, rom, entry);
	read_colours(reader, rom, entry);
}

/* chip-8-database: a list of programs, each with its ROMs by SHA-1. */
static void read_database(struct field_reader *reader, json_t *programs,
			  struct metadata_entries *entries)
{
	for (size_t i = 0; i < json_array_size(programs); i++) {
		json_t *program = json_array_get(programs, i);
		const char *title = json_string_value(field_get(program, "title"));
		json_t *roms = field_get(program, "roms");

		reader->subject = title ? title : "(no title)";
		if (!json_is_object(roms))
			field_complain(reader, "roms", "an object that lists ROMs by SHA-1");
		for (void *at = json_object_iter(roms); at; at = json_object_iter_next(roms, at)) {
			struct metadata_entry *entry = add_entry(entries, json_object_iter_key(at));
			json_t *rom = json_object_iter_value(at);

			/* A ROM's own description only tells it from the other versions. */
			read_text(reader, program, "description", NOTES_SIZE, &entry->description);
			read_credits(reader, rom, entry);
			read_credits(reader, program, entry);
			read_database_rom(reader, rom, entry);
		}
	}
}

/* The archive's platform names only the instructions used: every game there runs in Octo. */
static void read_archive_platform(struct field_reader *reader, json_t *game, bool has_options,
				  struct metadata_entry *entry)
{
	static const struct {
		const char *id, *made_for;
	} kinds[] = { { "chip8", "CHIP-8" }, { "schip", "SUPER-CHIP" }, { "xochip", "XO-CHIP" } };
	autofree char *id = field_text(reader, game, "platform", WORD_SIZE);

	for (size_t i = 0; id && i < ARRAY_LENGTH(kinds); i++)
		if (strcasecmp(id, kinds[i].id) == 0)
			entry->made_for = kinds[i].made_for;
	if (id && !entry->made_for && !offer_platform(entry, id))
		field_complain(reader, "platform",
			       "\"chip8\", \"schip\", \"xochip\" or a platform id");
	if (entry->made_for || (!id && has_options)) {
		offer_platform(entry, platform_get(PLATFORM_XOCHIP)->id);
		layer_set(&entry->settings, SETTING_IPF, OCTO_TICKRATE);
	}
}

static void read_archive_options(struct field_reader *reader, json_t *options,
				 struct metadata_entry *entry)
{
	static const struct {
		const char *name;
		enum quirk quirk;
	} quirks[] = {
		{ "shiftQuirks", QUIRK_SHIFT },	  { "loadStoreQuirks", QUIRK_MEMORY_LEAVE_I },
		{ "jumpQuirks", QUIRK_JUMP },	  { "logicQuirks", QUIRK_LOGIC },
		{ "vBlankQuirks", QUIRK_VBLANK }, { "vfOrderQuirks", QUIRK_VF_ORDER },
	};
	static const char *const colours[PICTURE_COLOURS] = { "backgroundColor", "fillColor",
							      "fillColor2", "blendColor" };
	bool on;

	for (size_t i = 0; i < ARRAY_LENGTH(quirks); i++)
		if (field_flag(reader, options, quirks[i].name, &on))
			layer_set(&entry->settings, SETTING_QUIRK + quirks[i].quirk, on);
	if (field_flag(reader, options, "clipQuirks", &on))
		layer_set(&entry->settings, SETTING_QUIRK + QUIRK_WRAP, !on);
	for (uint32_t i = 0; i < PICTURE_COLOURS; i++)
		read_colour(reader, field_get(options, colours[i]), colours[i], SETTING_COLOUR + i,
			    entry);
	read_border(reader, options, "quietColor", "buzzColor", entry);
	read_settings(reader, options, entry);
}

static void read_archive_game(struct field_reader *reader, json_t *game,
			      struct metadata_entry *entry)
{
	json_t *options = field_object(reader, game, "options");

	read_credits(reader, game, entry);
	read_archive_platform(reader, game, options != NULL, entry);
	read_archive_options(reader, options, entry);
	read_colours(reader, game, entry);
	read_keys(reader, game, entry);
	read_settings(reader, game, entry);
	read_quirks(reader, field_object(reader, game, "quirks"), entry);
	guide_fields_read(reader, game, entry);
	tile_fields_read(reader, game, entry);
	round_fields_read(reader, game, entry);
}

/* chip8Archive: an object whose keys are file names without their extension. The guide has the
 * same form, with SHA-1s for keys. */
static void read_archive(struct field_reader *reader, json_t *programs,
			 struct metadata_entries *entries)
{
	for (void *at = json_object_iter(programs); at; at = json_object_iter_next(programs, at)) {
		reader->subject = json_object_iter_key(at);
		json_t *game = field_object(reader, programs, reader->subject);

		if (!game)
			continue;
		guide_fields_inherit(reader, programs, game);
		read_archive_game(reader, game, add_entry(entries, reader->subject));
	}
}

static bool has_no_complaint(const struct field_reader *reader)
{
	if (reader->complaints > 1)
		text_append(reader->error->text, sizeof reader->error->text, " (and %u more)",
			    reader->complaints - 1);
	return reader->complaints == 0;
}

bool metadata_entry_from_rom(const char *path, const struct rom *rom, struct metadata_entry *entry,
			     struct error *error)
{
	struct field_reader reader = { .path = path, .subject = "options", .error = error };

	*entry = (struct metadata_entry){ 0 };
	if (rom->about)
		read_archive_game(&reader, rom->about, entry);
	return has_no_complaint(&reader);
}

static json_t *parse_json(const char *path, const struct bytes *contents, struct error *error)
{
	autofree char *text = text_decode(contents->data, contents->size);
	json_t *root = text ? json_parse(path, text, error) : NULL;

	if (!text)
		error_set(error, "%s: not JSON: it holds a NUL byte", path);
	return root;
}

static int compare_keys(const void *left, const void *right)
{
	return strcmp(((const struct metadata_entry *)left)->folded_key,
		      ((const struct metadata_entry *)right)->folded_key);
}

bool metadata_entries_parse(const char *path, const struct bytes *contents,
			    struct metadata_entries *entries, struct error *error)
{
	struct field_reader reader = { .path = path, .error = error };
	json_auto_t *root = parse_json(path, contents, error);

	*entries = (struct metadata_entries){ .by_hash = json_is_array(root) };
	if (!root)
		return false;
	if (entries->by_hash)
		read_database(&reader, root, entries);
	else
		read_archive(&reader, root, entries);
	if (entries->count > 0)
		qsort(entries->items, entries->count, sizeof *entries->items, compare_keys);
	return has_no_complaint(&reader);
}

void metadata_entry_free(struct metadata_entry *entry)
{
	free(entry->key);
	free(entry->folded_key);
	free(entry->title);
	free(entry->authors);
	free(entry->description);
	free(entry->key_labels);
	free(entry->how_to_play);
	free(entry->formerly);
	free(entry->similar_to);
	free(entry->version_of);
	free(entry->tile);
	free(entry->round);
}

void metadata_entries_free(struct metadata_entries *entries)
{
	for (size_t i = 0; i < entries->count; i++)
		metadata_entry_free(&entries->items[i]);
	free(entries->items);
	*entries = (struct metadata_entries){ 0 };
}

const struct metadata_entry *metadata_entries_find(const struct metadata_entries *entries,
						   const char *key)
{
	const struct metadata_entry *items = entries->items, *found = NULL;
	autofree char *folded = text_fold(key);
	size_t first = text_lower_bound(items, entries->count, sizeof *items, folded);

	for (size_t i = first; i < entries->count && strcmp(items[i].folded_key, folded) == 0; i++)
		if (!found || strcmp(items[i].key, key) == 0)
			found = &items[i];
	return found;
}
