/* Reads a game's kind, players, key labels, instructions and former ROMs. */
#include "identify/metadata_field.h"

#include <ctype.h>
#include <string.h>

void guide_fields_inherit(struct field_reader *reader, json_t *games, json_t *game)
{
	const char *name = json_string_value(field_get(game, "like"));
	json_t *model = name ? json_object_get(games, name) : NULL;

	if (json_is_object(model) && model != game)
		json_object_update_missing(game, model);
	else if (field_get(game, "like"))
		field_complain(reader, "like", "the name of another entry");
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

static void add_former_rom(struct field_reader *reader, const char *sha1,
			   struct metadata_entry *entry)
{
	const size_t digits = SHA1_TEXT_SIZE - 1;

	if (!sha1 || strspn(sha1, "0123456789abcdefABCDEF") != digits || sha1[digits] ||
	    entry->formerly_count == FORMER_ROMS_MAX) {
		field_complain(reader, "formerly", "a list of up to 16 SHA-1s");
		return;
	}
	entry->formerly = xgrow(entry->formerly, entry->formerly_count, sizeof *entry->formerly);
	for (size_t i = 0; i < digits; i++)
		entry->formerly[entry->formerly_count][i] = (char)tolower((unsigned char)sha1[i]);
	entry->formerly_count++;
}

void guide_fields_read(struct field_reader *reader, json_t *game, struct metadata_entry *entry)
{
	json_t *formerly = field_get(game, "formerly");

	read_kind(reader, game, entry);
	read_key_labels(reader, game, entry);
	field_number(reader, game, "players", 1, PLAYERS, &entry->players);
	entry->knows_keypad = field_flag(reader, game, "keypad", &entry->keypad);
	entry->how_to_play = field_text(reader, game, "howToPlay", HOW_TO_PLAY_SIZE);
	if (formerly && !json_is_array(formerly))
		add_former_rom(reader, json_string_value(formerly), entry);
	for (size_t i = 0; i < json_array_size(formerly); i++)
		add_former_rom(reader, json_string_value(json_array_get(formerly, i)), entry);
}
