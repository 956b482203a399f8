/* Works out a game's controls by probe. Deterministic, and touches no file. */
#pragma once

#include <stdatomic.h>

#include "core/platform.h"
#include "input/game_keys.h"
#include "rom/rom.h"

/* Raise it when the probe changes, so that cached results are worked out again. */
enum {
	PROBE_REVISION = 7
};

/* The directions refer to the machine's own picture, before any rotation. Once `*stop`
 * is true it gives up, and returns false. `stop` may be NULL. */
bool probe_controls(const struct rom *rom, const struct machine_setup *setup,
		    struct found_controls *found, const atomic_bool *stop);
