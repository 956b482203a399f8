/* Finds the games in all the places where they may be. */
#pragma once

#include "config/config.h"
#include "library/catalog.h"
#include "library/paths.h"

enum {
	SCAN_MAX_GAMES = 100000,
	SCAN_MAX_FOLDERS = 20000,
	SCAN_MAX_DEPTH = 16,
};

/* `entering` and `progress` may be NULL. */
struct scan_listener {
	void *context;
	/* Hears of each folder before it is read, even one that is not there. */
	void (*entering)(void *context, const char *folder);
	/* Returns true if the error is a new one, and so worth a notice. */
	bool (*error)(void *context, const struct error *error);
	/* Lent what has been found so far: after each game, and `before_waiting` on a place that
	 * may be slow. Returns false to give up. */
	bool (*progress)(void *context, const struct catalog *found, bool before_waiting);
};

/* Whether the path is on a stick. */
bool scan_is_on_stick(const char *media, const char *path);

/* `first_rom` is looked for before all else, so that it starts soon. It may be NULL. */
struct catalog *scan(const struct config *config, const struct paths *paths, const char *first_rom,
		     const struct scan_listener *listener);
