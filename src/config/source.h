/*
 * A config file as people type it, rewritten as text that every libconfig reads alike.
 *
 * Left to itself, libconfig wraps large numbers, joins strings when a comma is forgotten, drops
 * all that follows an unclosed comment, and exits on an @include that it cannot read. So comments
 * and includes are dealt with here, and each name and value goes on a line of its own, which turns
 * libconfig's line numbers into indexes of `origins`.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "config/lexeme.h"

struct config_source {
	char *text;
	struct lexeme *origins; /* line N of `text` was origins[N - 1] */
	size_t origin_count;
	char **buffers; /* the paths and file contents that `origins` point into */
	size_t buffer_count;
};

/* `text` is what the file at `path` holds. The caller owes config_source_free(), even on failure.
 */
bool config_source_prepare(struct config_source *source, const char *path, const char *text,
			   struct error *error);
void config_source_free(struct config_source *source);
