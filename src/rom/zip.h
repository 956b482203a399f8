/* Zips, read in place. A member's path is "folder/games.zip/member". */
#pragma once

#include "base/error.h"
#include "base/memory.h"

enum {
	ZIPFILE_MAX_MEMBERS = 50000,
	ZIPFILE_MAX_LISTING = 8 << 20,	  /* the table of contents, which is held in memory */
	ZIPFILE_MAX_UNPACKED = 256 << 20, /* all that is read from one opening */
};

struct zipfile;

/* How much of `path` names the zip that it leads into; 0 if it leads into none. */
size_t zipfile_path_length(const char *path);

/* NULL on failure; else the caller owes zipfile_close(). Opening the same zip again is cheap. */
struct zipfile *zipfile_open(const char *path, struct error *error);
/* The same for the zip that `path` leads into. It fails with ENOENT if the member is not there. */
struct zipfile *zipfile_open_member(const char *path, size_t *index, struct error *error);
/* For scoped(). */
void zipfile_close(struct zipfile **zip);

size_t zipfile_count(const struct zipfile *zip);
/* In order of name, so that a folder's members come together. Lent until zipfile_close(). */
const char *zipfile_member(const struct zipfile *zip, size_t index);
uint64_t zipfile_size(const struct zipfile *zip, size_t index);
/* Whether ZIPFILE_MAX_UNPACKED has been used up. */
bool zipfile_is_exhausted(const struct zipfile *zip);
/* A member's first `count` bytes, or all if it has fewer. The caller frees `contents->data`. */
bool zipfile_read(struct zipfile *zip, size_t index, size_t count, struct bytes *contents,
		  struct error *error);

/* file_read() for a path that may lead into a zip. */
bool zipfile_read_path(const char *path, size_t limit, struct bytes *contents, struct error *error);
