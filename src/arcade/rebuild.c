/* Replaces the game in play with what its file now holds. */
#include <stdlib.h>
#include <string.h>

#include "arcade/session_state.h"
#include "debug/debugger.h"

bool arcade_debugs(const struct arcade *arcade, const char *path)
{
	return arcade->services.debugged && strcmp(path, arcade->services.debugged) == 0 &&
	       !arcade_is_locked(arcade);
}

void arcade_rebuild(struct arcade *arcade)
{
	arcade->restarts_on_arrival = false;
	game_slot_load(arcade->newest_build, arcade->session->game->path, SLOT_TO_PLAY);
}

void arcade_note_edit(struct arcade *arcade)
{
	if (!arcade->session || !arcade_debugs(arcade, arcade->session->game->path))
		return;
	arcade_rebuild(arcade);
	arcade->restarts_on_arrival = true;
}

const char *arcade_build_error(const struct arcade *arcade)
{
	return arcade->session ? arcade->session->build_error.text : "";
}

bool arcade_plays_old_build(const struct arcade *arcade)
{
	return arcade->session && arcade->session->is_old_build;
}

void arcade_dismiss_build_error(struct arcade *arcade)
{
	arcade->session->build_error.text[0] = '\0';
}

/* The bytes are the same, but its comments, names and breakpoints may not be. */
static void take_source(struct session *session, struct rom *newest)
{
	struct rom *rom = &session->game->rom;

	if (!rom->source || !newest->source || strcmp(rom->source, newest->source) == 0)
		return;
	debugger_free(session->debugger);
	session->debugger = NULL;
	free(rom->source);
	rom->source = newest->source;
	newest->source = NULL;
}

static void switch_builds(struct arcade *arcade)
{
	struct game_slot *newest = game_slot_new(arcade), *old = game_slot_new(arcade);

	game_slot_swap(newest, arcade->newest_build);
	arcade_stop(arcade, old);
	arcade->starts_anew = true;
	session_begin(arcade, newest);
	game_slot_free(old);
	game_slot_free(newest);
}

void rebuild_take_game(struct arcade *arcade)
{
	struct loaded_game *newest = game_slot_loaded(arcade->newest_build);
	struct session *session = arcade->session;

	/* A file that has gone, as with its stick, is no error of its author's. */
	session->is_old_build = !newest->playable && !newest->error.code;
	session->build_error = session->is_old_build ? newest->error : (struct error){ 0 };
	if (newest->playable && arcade->restarts_on_arrival)
		arcade_notice(arcade, "Rebuilt.");
	if (game_is_same(newest, session->game)) {
		take_source(session, &newest->rom);
		session->opens_debugger = arcade->restarts_on_arrival;
		if (arcade->restarts_on_arrival)
			session_restart_build(session);
	} else if (newest->playable && !arcade_hides(arcade, newest->rom.sha1)) {
		switch_builds(arcade);
	}
	game_slot_load(arcade->newest_build, NULL, SLOT_TO_SHOW);
}
