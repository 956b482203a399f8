/* What a ROM is and what settings it needs, from its metadata or else by detection. */
#pragma once

#include "identify/metadata.h"
#include "settings/settings.h"

/* In all of these, a NULL `metadata` leaves only what the ROM and its name show. */

/* A doubtful ROM is a program only if some metadata knows it. */
bool identify_is_program(struct metadata *metadata, const char *path, const struct rom *rom,
			 struct error *error);
/* All of `info` that is not about the machine. It runs nothing, so it is cheap enough for every
 * game of a scan. */
void identify_for_list(struct metadata *metadata, const char *path, const struct rom *rom,
		       struct game_info *info);
/* All of `info`, and the layers from ORIGIN_DETECTION to ORIGIN_FOLDER. */
void identify(struct metadata *metadata, const char *path, const struct rom *rom,
	      struct game_info *info, struct layer layers[ORIGIN_COUNT]);
