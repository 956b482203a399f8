/* The values of a programs.json, however loosely they are typed. */
#pragma once

#include <jansson.h>

#include "identify/metadata_entry.h"

/* Where reading has got to, and its first complaint. */
struct field_reader {
	const char *path;
	const char *subject; /* the game being read */
	struct error *error;
	uint32_t complaints;
};

void field_complain(struct field_reader *reader, const char *name, const char *expected);

/* Names match in any letter case. A null or an empty string counts as absent. */
json_t *field_get(json_t *object, const char *name);

/* Each returns false or NULL, and leaves its result alone, if the field is absent or wrong. */
json_t *field_object(struct field_reader *reader, json_t *object, const char *name);
/* A list is joined with commas. What does not fit in `size` is cut, with a complaint. The caller
 * frees it. */
char *field_text(struct field_reader *reader, json_t *object, const char *name, size_t size);
bool field_number(struct field_reader *reader, json_t *object, const char *name, uint32_t min,
		  uint32_t max, uint32_t *number);
/* The same for a value that is at hand, as in a list. */
bool field_number_of(struct field_reader *reader, const json_t *value, const char *name,
		     uint32_t min, uint32_t max, uint32_t *number);
bool field_flag(struct field_reader *reader, json_t *object, const char *name, bool *flag);
bool field_colour(struct field_reader *reader, const json_t *value, const char *name,
		  uint32_t *colour);

/* The fields that tell how a game is played, which the guide and a programs.json share. */
/* Gives `game` the fields that it lacks from the entry that its "like" names, if it has one. */
void guide_fields_inherit(struct field_reader *reader, json_t *games, json_t *game);
void guide_fields_read(struct field_reader *reader, json_t *game, struct metadata_entry *entry);
void tile_fields_read(struct field_reader *reader, json_t *game, struct metadata_entry *entry);
void round_fields_read(struct field_reader *reader, json_t *game, struct metadata_entry *entry);
