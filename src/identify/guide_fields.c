/* Reads a game's kind, players, labels, instructions and other ROMs. */
#include "identify/metadata_field.h"

#include <ctype.h>
#include <string.h>

void guide_fields_inherit(struct field_reader *reader, json_t *games, json_t *game)
{
	const char *name = json_string_value(field_get(game, "like"));
	json_t *model = name ? json_object_get(games, name) : NULL;

	if (field_get(game, "like") && (!json_is_object(model) || model == game))
		field_complain(reader, "like", "the name of another entry");
	for (void *at = json_object_iter(model); at; at = json_object_iter_next(model, at)) {
		const char *field = json_object_iter_key(at);

		/* Another ROM has its code at other addresses, and has to earn its own place. */
		if (!text_is_among(field, strlen(field), "round|pick|versionOf") &&
		    !json_object_get(game, field))
			json_object_set(game, field, json_object_iter_value(at));
	}
}

static void read_key_labels(struct field_reader *reader, json_t *object,
			    struct metadata_entry *entry)
{
	json_t *labels = field_object(reader, object, "keyLabels");

	for (void *at = json_object_iter(labels); at; at = json_object_iter_next(labels, at)) {
		const char *name = json_object_iter_key(at);
		autofree char *label = field_text(reader, labels, name, KEY_LABEL_SIZE);
		uint64_t key;

		if (!entry->key_labels)
			entry->key_labels = xalloc(1, sizeof *entry->key_labels);
		if (!text_to_number(name, 10, KEYPAD_KEYS - 1, &key))
			field_complain(reader, name, "a key from 0 to 15");
		else if (label)
			text_format(entry->key_labels->text[key], KEY_LABEL_SIZE, "%s", label);
	}
}

static void read_kind(struct field_reader *reader, json_t *game, struct metadata_entry *entry)
{
	autofree char *name = field_text(reader, game, "kind", KEY_LABEL_SIZE);
	bool is_tool = false;

	field_flag(reader, game, "tool", &is_tool);
	entry->kind = is_tool ? PROGRAM_TOOL : PROGRAM_UNKNOWN;
	for (enum program_kind kind = PROGRAM_GAME; name && kind < PROGRAM_KIND_COUNT; kind++)
		if (strcasecmp(name, program_kind_name(kind)) == 0)
			entry->kind = kind;
	if (name && entry->kind == PROGRAM_UNKNOWN)
		field_complain(reader, "kind", "\"game\", \"demo\" or \"tool\"");
}

/* In lower case. */
static bool take_sha1(const char *text, char sha1[SHA1_TEXT_SIZE])
{
	const size_t digits = SHA1_TEXT_SIZE - 1;

	if (!text || strspn(text, "0123456789abcdefABCDEF") != digits || text[digits])
		return false;
	for (size_t i = 0; i <= digits; i++)
		sha1[i] = (char)tolower((unsigned char)text[i]);
	return true;
}

static void add_former_rom(struct field_reader *reader, const char *sha1,
			   struct metadata_entry *entry)
{
	entry->formerly = xgrow(entry->formerly, entry->formerly_count, sizeof *entry->formerly);
	if (entry->formerly_count < FORMER_ROMS_MAX &&
	    take_sha1(sha1, entry->formerly[entry->formerly_count]))
		entry->formerly_count++;
	else
		field_complain(reader, "formerly", "a list of up to 16 SHA-1s");
}

static void read_labels(struct field_reader *reader, json_t *game, struct metadata_entry *entry)
{
	autofree char *genre = field_text(reader, game, "genre", TITLE_SIZE);
	autofree char *version_of = field_text(reader, game, "versionOf", TITLE_SIZE);
	struct labels *labels = &entry->labels;
	char genres[TITLE_SIZE] = "one of", sha1[SHA1_TEXT_SIZE];
	uint32_t rating = 0;

	for (enum genre each = GENRE_NONE + 1; genre && each < GENRE_COUNT; each++) {
		if (strcasecmp(genre, genre_name(each)) == 0)
			labels->genre = (uint8_t)each;
		text_append(genres, sizeof genres, "%s %s", each > 1 ? "," : "", genre_name(each));
	}
	if (genre && !labels->genre)
		field_complain(reader, "genre", genres);
	for (enum label label = 0; label < LABEL_COUNT; label++)
		labels->is_said[label] =
			field_flag(reader, game, label_name(label), &labels->is[label]);
	field_number(reader, game, "rating", 1, RATING_MAX, &rating);
	labels->rating = (uint8_t)rating;
	entry->similar_to = field_text(reader, game, "similarTo", TITLE_SIZE);
	if (take_sha1(version_of, sha1))
		entry->version_of = xstrdup(sha1);
	else if (version_of)
		field_complain(reader, "versionOf", "a SHA-1");
}

static void read_flags(struct field_reader *reader, json_t *game, struct metadata_entry *entry)
{
	const json_t *flags = field_get(game, "flags");
	uint32_t flag;

	if (flags && (!json_is_array(flags) || json_array_size(flags) > MACHINE_FLAGS))
		field_complain(reader, "flags", "a list of up to 16 numbers");
	for (size_t i = 0; i < MACHINE_FLAGS; i++)
		if (field_number_of(reader, json_array_get(flags, i), "flags", 0, UINT8_MAX, &flag))
			entry->first_flags[i] = (uint8_t)flag;
}

void guide_fields_read(struct field_reader *reader, json_t *game, struct metadata_entry *entry)
{
	json_t *formerly = field_get(game, "formerly");

	read_kind(reader, game, entry);
	read_labels(reader, game, entry);
	read_flags(reader, game, entry);
	read_key_labels(reader, game, entry);
	field_number(reader, game, "players", 1, PLAYERS, &entry->players);
	entry->knows_keypad = field_flag(reader, game, "keypad", &entry->keypad);
	entry->how_to_play = field_text(reader, game, "howToPlay", HOW_TO_PLAY_SIZE);
	if (formerly && !json_is_array(formerly))
		add_former_rom(reader, json_string_value(formerly), entry);
	for (size_t i = 0; i < json_array_size(formerly); i++)
		add_former_rom(reader, json_string_value(json_array_get(formerly, i)), entry);
}
