/* Finds what the guide and the programs.json files say about a ROM. */
#pragma once

#include "identify/metadata_entry.h"

/* The guide, chip-8-database, and the programs.json files met lately. Each is read when first
 * needed, and again when it has changed. For one thread at a time. */
struct metadata;

/* `warn`, which may be NULL, hears once of each file that cannot be used, or only in part. */
typedef void metadata_warner(void *context, const struct error *error);
/* The guide is in the folder of the built-in games. */
struct metadata *metadata_new(const char *data_folder, const char *built_in_folder,
			      metadata_warner *warn, void *context);
void metadata_free(struct metadata *metadata);
/* Tells `warn`, unless it has been told the same before. */
void metadata_warn(struct metadata *metadata, const struct error *error);
/* "" for a NULL `metadata`. */
const char *metadata_built_in_folder(const struct metadata *metadata);

/* Entries are lent until the next lookup of the same kind. Where there is none, or `metadata` is
 * NULL, the entry is empty and has no `key`. */
const struct metadata_entry *metadata_from_database(struct metadata *metadata,
						    const struct rom *rom);
const struct metadata_entry *metadata_from_guide(struct metadata *metadata, const struct rom *rom);
/* From the ROM's folder or its parent, or else from the built-in games' if it is one of them. */
const struct metadata_entry *metadata_from_folder(struct metadata *metadata, const char *path,
						  const struct rom *rom);
