/* Games that keep the player still and move the scenery. */
#pragma once

#include "library/probe_trace.h"

struct step {
	int x, y;
};

/* Whether `after` is `before` with a large part of it moved, and by how much. */
bool probe_find_scroll(const struct screen *before, const struct screen *after,
		       struct survey *survey, struct step *scroll);
