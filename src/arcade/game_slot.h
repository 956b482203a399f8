/* A place for one running game, which is loaded in the background and follows the config and the
 * options. A screen owns one for each game that it shows, and a session owns one. */
#pragma once

#include "arcade/running_game.h"

struct arcade;
struct game_slot;

/* It must be freed before the arcade. */
struct game_slot *game_slot_new(struct arcade *arcade);
void game_slot_free(struct game_slot *slot);

enum slot_use {
	SLOT_TO_PLAY,
	SLOT_TO_SHOW,	     /* the game cannot be started, and no save of it is touched */
	SLOT_TO_SHOW_LIVELY, /* likewise, and one that is broken or dull is passed over */
};

/* A NULL path empties it. The game before stays until the new one arrives. */
void game_slot_load(struct game_slot *slot, const char *path, enum slot_use use);
/* The last that was asked for; NULL if none. */
const char *game_slot_path(const struct game_slot *slot);
bool game_slot_is_loading(const struct game_slot *slot);
/* Whether the game in it is the one that was last asked for. */
bool game_slot_is_current(const struct game_slot *slot);
/* Frames since its path was first asked for. */
uint64_t game_slot_age(const struct game_slot *slot);

/* NULL if it is empty. It may be one that cannot be played, and says why. */
struct loaded_game *game_slot_loaded(const struct game_slot *slot);
/* NULL unless it holds a game that can be played. */
struct running_game *game_slot_running(const struct game_slot *slot);
/* One frame of a game that plays itself. It slows down when the arcade has no time to spare. */
void game_slot_show_frame(struct game_slot *slot);
/* What that game shows. It must be one that can be played. */
void game_slot_view(const struct game_slot *slot, struct picture_view *view);
/* Whether it has yet to show anything. */
bool game_slot_is_blank(const struct game_slot *slot);
