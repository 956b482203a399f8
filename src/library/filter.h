/* What exists for players. Every screen, and everything that starts a game, sees only the catalog
 * that has come through here, and so needs to know nothing of hiding. */
#pragma once

#include "config/config.h"
#include "library/catalog.h"
#include "store/player_files.h"

struct filter {
	const struct config *config;
	const struct player_data *stored;
	const char *exempt; /* the path of a game that the owner's own command has named; or NULL */
};

/* A new catalog, or NULL if all of `whole` is allowed. Favourites and Recent are filled in both.
 * Its notice names a playlist that the config asks for in vain. */
struct catalog *filter_catalog(struct catalog *whole, const struct filter *filter);
