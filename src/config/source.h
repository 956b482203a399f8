/*
 * Has libconfig parse a config.
 *
 * The manual allows a few forms that libconfig 1.5 or 1.7 refuses or misreads: a comma at the end
 * of a list, groups in [ ], 012 for twelve, and includes that are relative or not UTF-8. Those are
 * respelt on the way. libconfig also lets a few mistakes pass, such as a forgotten comma between
 * two texts, and those are refused.
 */
#pragma once

#include <libconfig.h>
#include <stdint.h>

#include "base/path_refs.h"

enum {
	CONFIG_SIZE_MAX = 1 << 20 /* with all that it includes */
};

struct file_line {
	const char *path;
	uint32_t line;
};

struct config_source {
	config_t tree;
	struct file_line *lines; /* where each line that libconfig read comes from */
	size_t line_count;
	struct path_refs includes;
	struct error *error;
};

/* `text` is what the file at `path` holds. The caller owes config_source_free() either way.
 * If a text lacks its quotes, there is both a tree and an error. */
bool config_source_parse(struct config_source *source, const char *path, const char *text,
			 struct error *error);
void config_source_free(struct config_source *source);

/* Words the source's error as "FILE:LINE: cause", unless it has one already. */
void config_source_blame(struct config_source *source, struct file_line at, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
#define fail_at(source, at, ...) (config_source_blame(source, at, __VA_ARGS__), false)
/* Fails on a path that starts in a home, as a shell would write that. */
bool config_source_check_path(struct config_source *source, struct file_line at, const char *path);
