/* Finds games by the names and patterns that a playlist gives. */
#pragma once

#include "library/catalog.h"

struct name_index;

struct name_index *name_index_new(const struct listed_game *games, size_t count);
void name_index_free(struct name_index *index);

/* Calls `visit` with the number of each game that `name` stands for, and returns how many there
 * are. Letter case does not matter, and a file's extension may be left out. With *, ? or [ ], and
 * no game of just that name, it is a pattern. */
size_t name_index_find(struct name_index *index, const char *name,
		       void (*visit)(void *context, size_t game), void *context);
