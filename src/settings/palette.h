/* The colour schemes that a player can put on a game. */
#pragma once

#include "core/picture.h"

/* Saves hold these numbers, so new palettes go at the end. */
enum palette_id {
	PALETTE_GAME, /* the game's own colours; the arcade's where it has none */
	PALETTE_WHITE,
	PALETTE_AMBER,
	PALETTE_GREEN,
	PALETTE_LCD,
	PALETTE_ICE,
	PALETTE_CANDY,
	PALETTE_COUNT,
};

struct palette {
	const char *name;
	uint32_t colours[PICTURE_COLOURS];
};

const struct palette *palette_get(enum palette_id id);
/* NULL past the last. */
const char *palette_name(uint32_t id);
