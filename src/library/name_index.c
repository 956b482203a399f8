/* A sorted list of every name that a game goes by. */
#include "library/name_index.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "base/file.h"
#include "base/text.h"

enum {
	NAMES_PER_GAME = 3 /* its title, and its file's name with the extension and without */
};

struct name {
	char *text;
	size_t game;
};

struct name_index {
	struct name *names;
	size_t count;
};

static int by_text(const void *left, const void *right)
{
	return strcmp(((const struct name *)left)->text, ((const struct name *)right)->text);
}

struct name_index *name_index_new(const struct listed_game *games, size_t count)
{
	struct name_index *index = xalloc(1, sizeof *index);

	index->names = xalloc(NAMES_PER_GAME * count, sizeof *index->names);
	for (size_t i = 0; i < count; i++) {
		char *file = text_fold(path_name(games[i].path));

		index->names[index->count++] = (struct name){ text_fold(games[i].title), i };
		index->names[index->count++] = (struct name){ file, i };
		index->names[index->count++] =
			(struct name){ xformat("%.*s", (int)(rom_extension(file) - file), file),
				       i };
	}
	qsort(index->names, index->count, sizeof *index->names, by_text);
	return index;
}

void name_index_free(struct name_index *index)
{
	for (size_t i = 0; i < index->count; i++)
		free(index->names[i].text);
	free(index->names);
	free(index);
}

/* Visits the names whose first `length` bytes are those of `name`, and that fit it as a pattern if
 * it is one. */
static size_t visit_range(const struct name_index *index, const char *name, size_t length,
			  bool is_pattern, void (*visit)(void *context, size_t game), void *context)
{
	autofree char *start = xformat("%.*s", (int)length, name);
	size_t first = text_lower_bound(index->names, index->count, sizeof *index->names, start);
	size_t found = 0;

	for (size_t i = first; i < index->count && strncmp(index->names[i].text, name, length) == 0;
	     i++) {
		if (is_pattern && fnmatch(name, index->names[i].text, FNM_NOESCAPE) != 0)
			continue;
		visit(context, index->names[i].game);
		found++;
	}
	return found;
}

size_t name_index_find(const struct name_index *index, const char *name,
		       void (*visit)(void *context, size_t game), void *context)
{
	autofree char *folded = text_fold(name);
	size_t found = visit_range(index, folded, strlen(folded) + 1, false, visit, context);
	size_t plain = strcspn(folded, "*?[");

	if (found == 0 && folded[plain])
		found = visit_range(index, folded, plain, true, visit, context);
	return found;
}
