/* The guide, or one programs.json in either published form, boiled down to what the arcade uses. */
#pragma once

#include "identify/game_info.h"
#include "settings/layer.h"

enum {
	METADATA_MAX_SIZE = 8 << 20,
};

/* Text is clean, and NULL where the file has none. */
struct metadata_entry {
	char *folded_key,
		*key; /* a SHA-1, or a file name without its extension; these come first */
	char *title, *authors, *description, *how_to_play, *similar_to, *version_of;
	char year[8];
	const char *made_for; /* NULL where the platform says it */
	enum program_kind kind;
	uint32_t players; /* 0 if it is not said */
	bool knows_keypad, keypad;
	char (*formerly)[SHA1_TEXT_SIZE];
	uint32_t formerly_count;
	struct labels labels;
	uint8_t first_flags[MACHINE_FLAGS];
	/* These may be NULL. Every guide is kept by several threads, so the rules are packed. */
	struct key_labels *key_labels;
	struct tile_script *tile;
	struct round_rules *round; /* only as far as its last rule */
	struct layer settings;
	/* In chip-8-database's form, the platforms that it lists and that are emulated, in order.
	 */
	uint8_t listed[PLATFORM_COUNT];
	uint32_t listed_count;
};

struct metadata_entries {
	struct metadata_entry *items; /* sorted by key */
	size_t count;
	bool by_hash; /* chip-8-database's form, not chip8Archive's */
};

/* What the ROM's file says of itself. If a value makes no sense, it is left out, and this returns
 * false. The caller owes metadata_entry_free() either way. */
bool metadata_entry_from_rom(const char *path, const struct rom *rom, struct metadata_entry *entry,
			     struct error *error);
void metadata_entry_free(struct metadata_entry *entry);

/* On any error it returns false and describes the first. A value that makes no sense is left
 * out and the rest is kept, so the caller owes metadata_entries_free() either way. */
bool metadata_entries_parse(const char *path, const struct bytes *contents,
			    struct metadata_entries *entries, struct error *error);
void metadata_entries_free(struct metadata_entries *entries);
/* In any letter case, preferring the same. NULL if there is none. */
const struct metadata_entry *metadata_entries_find(const struct metadata_entries *entries,
						   const char *key);
