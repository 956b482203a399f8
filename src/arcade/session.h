/* A game while somebody plays it, with its rewind and its saving. See arcade_start(). */
#pragma once

#include "arcade/scoring.h"

struct session;

const struct running_game *session_game(const struct session *session);
/* Whether it carries on from where it was left. */
bool session_is_resumed(const struct session *session);
/* True once for each time that the controls should be shown to the player. */
bool session_has_new_controls(struct session *session);
/* A game that is not paused has no room for troubles, so they come as notices. */
void session_set_paused(struct session *session, bool is_paused);

void session_frame(struct session *session, uint32_t keys);
/* Call it in place of session_frame(). After the first second, it goes twice as fast. */
void session_rewind(struct session *session);
/* If its file has changed, the new build takes over as soon as it has been loaded. */
void session_restart(struct session *session);
/* The same, but from now on the resume point stays as it is, with its round. */
void session_begin_as_guest(struct session *session);
/* True once for each round that ends. Its score is in the table by then. */
bool session_take_result(struct session *session, struct round_result *result);
/* Whether one is waiting to be taken, and has a score. */
bool session_has_score(const struct session *session);
/* Ends the round where it stands. Only a restart may follow. */
void session_give_up(struct session *session);
/* See running_game_slowdown(). It lasts until the game is left. */
void session_set_slowdown(struct session *session, uint32_t quarters);

/* Saves whatever has changed. */
void session_save(struct session *session);
/* The same, but for the resume point. */
void session_save_record(struct session *session);
/* The snapshot that the player asks for. A notice follows once it is on the disk, or is not. */
void session_save_snapshot(struct session *session);
/* The game must have one. */
void session_load_snapshot(struct session *session);

/* Call it after the game's settings have changed. Returns false if some wait for a restart. */
bool session_apply_settings(struct session *session);
/* The same, and tells the player if so. For changes that the player is not watching for. */
void session_take_changes(struct session *session);
