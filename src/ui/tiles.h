/* The games that are running as tiles. The wall, the search and a game's page share them, so a
 * game carries on from one screen to the next. */
#pragma once

#include "arcade/arcade.h"

enum {
	TILES_MAX = 32
};

struct tiles;

struct tiles *tiles_new(struct arcade *arcade);
void tiles_free(struct tiles *tiles);

/* Lets go of every game but these. */
void tiles_keep(struct tiles *tiles, const struct listed_game *const *games, uint32_t count);
/* Has the game loaded, unless it is. A slot is lent until its game is let go of. */
struct game_slot *tiles_load(struct tiles *tiles, const struct listed_game *game);
/* NULL unless the game has been asked for. */
struct game_slot *tiles_find(const struct tiles *tiles, const struct listed_game *game);
/* A frame of each in turn, for as long as there is time. The rest come first in the next. */
void tiles_run(struct tiles *tiles, const struct listed_game *const *games, uint32_t count);
