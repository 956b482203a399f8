/* A loaded game with a machine that runs it. Any number can run at once. It saves nothing. */
#pragma once

#include "library/loaded_game.h"
#include "render/picture_view.h"
#include "runner/deadline.h"

struct running_game;
struct rewind;

/* Takes the game over. It has no machine until running_game_restart(), which needs it playable. */
struct running_game *running_game_new(struct loaded_game *game);
/* NULL is allowed. */
void running_game_free(struct running_game *running);
/* Takes another over. Returns whether it is the same game, set up alike, so the machine goes on. */
bool running_game_replace(struct running_game *running, struct loaded_game *game);

struct loaded_game *running_game_loaded(const struct running_game *running);
/* Its latest state that lies between two frames. */
const struct machine *running_game_machine(const struct running_game *running);
/* The picture, in the colours and the way up that it is to be seen. */
void running_game_view(const struct running_game *running, struct picture_view *view);
const struct picture *running_game_picture(const struct running_game *running);
const struct round *running_game_round(const struct running_game *running);
/* Whether there is nothing to go on with. */
bool running_game_is_over(const struct running_game *running);
void running_game_mark_round(struct running_game *running, uint32_t id, bool is_assisted);
/* True once for each round that ends. See struct round_watcher. */
bool running_game_take_ended_round(struct running_game *running, struct round *ended);
const struct tone *running_game_tone(const struct running_game *running);

void running_game_restart(struct running_game *running, uint32_t seed);
/* From a snapshot file, which brings its own machine, whatever the game's settings now say. */
void running_game_restore(struct running_game *running, const struct bytes *snapshot);
void running_game_set_speed(struct running_game *running, uint32_t ipf);
/* Slow motion takes from 0 to 3 quarters off the speed of the whole machine, timers and all. */
uint32_t running_game_slowdown(const struct running_game *running);
void running_game_set_slowdown(struct running_game *running, uint32_t quarters);

/* One frame of the arcade. Returns whether the machine finished one of its own. */
bool running_game_frame(struct running_game *running, uint32_t keys,
			const struct deadline *deadline);
/* Whether the frame that was finished changed the machine's flags. */
bool running_game_wrote_flags(const struct running_game *running);

/* Lends it a history to keep from now on, or with NULL takes that back. Only a game that has one
 * can be rewound, and follows the flags in its record. */
void running_game_keep_history(struct running_game *running, struct rewind *history);
void running_game_rewind(struct running_game *running, uint32_t frames,
			 const struct deadline *deadline);
bool running_game_is_rewinding(const struct running_game *running);
/* Brings the machine to the picture at which a rewind has stopped, if the deadline allows. */
void running_game_finish_rewind(struct running_game *running, const struct deadline *deadline);

/* For the debugger, which needs a history. This machine may be in the middle of a frame. */
const struct machine *running_game_live_machine(const struct running_game *running);
/* In place of running_game_frame(); returns whether there is a frame to step through. Unless it
 * `is_paced`, there always is, and one that was stepped back over gets the keys that it had. */
bool running_game_begin_steps(struct running_game *running, uint32_t keys, bool is_paced);
/* See runner/stepping.h. */
bool running_game_step(struct running_game *running);
bool running_game_step_back(struct running_game *running, bool by_frame);
