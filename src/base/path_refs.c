/* Keeps the paths that a config names, and looks for them. */
#include "base/path_refs.h"

#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"

void path_refs_add(struct path_refs *path_refs, const char *place, const char *path)
{
	path_refs->items = xgrow(path_refs->items, path_refs->count, sizeof *path_refs->items);
	path_refs->items[path_refs->count++] = (struct path_ref){ xstrdup(place), xstrdup(path) };
}

void path_refs_free(struct path_refs *path_refs)
{
	for (size_t i = 0; i < path_refs->count; i++) {
		free(path_refs->items[i].place);
		free(path_refs->items[i].path);
	}
	free(path_refs->items);
}

bool path_ref_is_missing(const struct path_ref *ref, struct error *warning)
{
	struct stat status;

	/* The members of a zip are not for stat() to find. */
	if (stat(ref->path, &status) == 0 || (errno == ENOTDIR && strcasestr(ref->path, ".zip/")))
		return false;
	int cause = errno;
	scoped(globfree) glob_t matches = { 0 };

	if (glob(ref->path, GLOB_NOESCAPE, NULL, &matches) == 0)
		return false;
	error_set(warning, "%s: warning: %s: %s", ref->place, ref->path, strerror(cause));
	return true;
}
