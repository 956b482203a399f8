/* What stands in for a config that has an error at start-up. */
#pragma once

#include "config/config.h"
#include "store/store.h"

/* Stores a copy of a config that restricts visitors, and removes the copy of any other. */
void last_config_keep(struct store *store, const struct config *config);
/* That copy, or else the defaults with the last config's config_lock(). Owes config_free(). */
struct config *last_config_read(struct store *store, const char *last_lock);
