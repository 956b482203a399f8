/* A place for one running game, which is loaded in the background and follows the config and the
 * options. A screen owns one for each game that it shows, and a session owns one. */
#pragma once

#include "arcade/running_game.h"

struct arcade;
struct game_slot;

/* It must be freed before the arcade. */
struct game_slot *game_slot_new(struct arcade *arcade);
void game_slot_free(struct game_slot *slot);

/* A NULL path empties it. The game before stays until the new one arrives. One that is `for_show`
 * cannot be started, and is passed over if it is broken or dull. */
void game_slot_load(struct game_slot *slot, const char *path, bool for_show);
bool game_slot_is_loading(const struct game_slot *slot);
/* Whether the game in it is the one that was last asked for. */
bool game_slot_is_current(const struct game_slot *slot);
/* Frames since its path was first asked for. */
uint64_t game_slot_age(const struct game_slot *slot);

/* NULL if it is empty. It may be one that cannot be played, and says why. */
struct loaded_game *game_slot_loaded(const struct game_slot *slot);
/* NULL unless it holds a game that can be played. */
struct running_game *game_slot_running(const struct game_slot *slot);
/* One frame of a game that nobody is playing. */
void game_slot_show_frame(struct game_slot *slot, uint32_t keys);
