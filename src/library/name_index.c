/* Keeps the games' names sorted, and by the runs of bytes in them, so a pattern is tried on few. */
#include "library/name_index.h"

#include <fnmatch.h>

#include "base/file.h"

enum {
	NAMES_PER_GAME = 3, /* its title, and its file's name with the extension and without */
	RUN = 3,	    /* bytes */
	BUCKET_BITS = 16,
	BUCKETS = 1 << BUCKET_BITS,
	FEW_NAMES = 16, /* so many are not worth narrowing down */
};

struct name {
	char *text;
	size_t game;
};

struct name_index {
	struct name *names;
	size_t count;
	/* For each bucket, the names that hold a run of its, in order: those in `holders` from
	 * starts[bucket] up to starts[bucket + 1]. NULL until a pattern needs them. */
	uint32_t *starts, *holders;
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
	free(index->starts);
	free(index->holders);
	free(index);
}

static uint32_t bucket_of(const char *run)
{
	uint32_t bytes = 0;

	memcpy(&bytes, run, RUN);
	return bytes * 2654435761u >> (32 - BUCKET_BITS); /* Knuth's multiplicative hash */
}

/* With no `holders` yet, it only counts. */
static void file_runs(struct name_index *index)
{
	autofree size_t *latest = xalloc(BUCKETS, sizeof *latest);

	for (size_t name = index->count; name > 0; name--) {
		const char *text = index->names[name - 1].text;

		for (size_t at = 0, length = strlen(text); at + RUN <= length; at++) {
			uint32_t bucket = bucket_of(text + at);

			if (latest[bucket] == name)
				continue;
			latest[bucket] = name;
			if (index->holders)
				index->holders[--index->starts[bucket]] = (uint32_t)name - 1;
			else
				index->starts[bucket]++;
		}
	}
}

static void index_runs(struct name_index *index)
{
	index->starts = xalloc(BUCKETS + 1, sizeof *index->starts);
	file_runs(index);
	for (size_t bucket = 1; bucket <= BUCKETS; bucket++)
		index->starts[bucket] += index->starts[bucket - 1];
	index->holders = xalloc(index->starts[BUCKETS], sizeof *index->holders);
	file_runs(index);
}

/* Names that may match: a stretch of `holders`, or of the names themselves if that is NULL. */
struct candidates {
	const uint32_t *holders;
	size_t first, end;
};

/* No UTF-8 has the byte 0xFF, so as `after` it takes in every name that opens so. */
static struct candidates opening_with(const struct name_index *index, const char *name,
				      size_t length, char after)
{
	autofree char *low = xformat("%.*s", (int)length, name);
	autofree char *high = xformat("%s%c", low, after);

	return (struct candidates){
		NULL, text_lower_bound(index->names, index->count, sizeof *index->names, low),
		text_lower_bound(index->names, index->count, sizeof *index->names, high)
	};
}

/* A name that matches holds each run of the pattern's plain bytes, so the rarest will do. */
static struct candidates candidates_for(struct name_index *index, const char *pattern)
{
	struct candidates best = opening_with(index, pattern, strcspn(pattern, "*?["), '\xFF');

	for (const char *at = pattern; *at && best.end - best.first > FEW_NAMES; at++) {
		/* Where a set ends is for fnmatch() to say, but it is no later than this. */
		if (*at == '[' && strchr(at, ']')) {
			at = strrchr(at, ']');
		} else if (strcspn(at, "*?[") >= RUN) {
			if (!index->starts)
				index_runs(index);
			const uint32_t *start = &index->starts[bucket_of(at)];

			if (start[1] - start[0] < best.end - best.first)
				best = (struct candidates){ index->holders, start[0], start[1] };
		}
	}
	return best;
}

size_t name_index_find(struct name_index *index, const char *name,
		       void (*visit)(void *context, size_t game), void *context)
{
	autofree char *folded = text_fold(name);
	struct candidates some = opening_with(index, folded, strlen(folded), '\1');
	bool is_pattern = some.first == some.end && strpbrk(folded, "*?[");
	size_t found = 0;

	if (is_pattern)
		some = candidates_for(index, folded);
	for (size_t i = some.first; i < some.end; i++) {
		const struct name *each = &index->names[some.holders ? some.holders[i] : i];

		if (is_pattern && fnmatch(folded, each->text, FNM_NOESCAPE) != 0)
			continue;
		visit(context, each->game);
		found++;
	}
	return found;
}
