/* What each playlist holds, and in what order. */
#pragma once

#include "library/catalog.h"

/* For catalog_arrange(). */
void playlists_fill(struct catalog *catalog);
