/* How a game plays itself, on the wall and in attract mode. Frames count from its power-on. */
#pragma once

#include "library/loaded_game.h"

/* Runs the game unseen as far as its first good picture, and keeps that as its `opening`. This and
 * self_play_looks_alive() take some milliseconds. */
void self_play_prepare(struct loaded_game *game);
/* Whether its picture keeps changing. */
bool self_play_looks_alive(const struct loaded_game *game);

uint32_t self_play_keys(const struct loaded_game *game, uint32_t frame);
/* When keys begin to be pressed at random, and when the game starts over. */
uint32_t self_play_first_frame(const struct loaded_game *game);
uint32_t self_play_last_frame(const struct loaded_game *game);
/* Whether there is next to nothing to see. */
bool self_play_is_blank(const struct picture *picture);
