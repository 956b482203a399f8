/* Asks for games, takes them as they arrive, and runs them for show. */
#include "arcade/game_slot.h"

#include <stdlib.h>
#include <string.h>

#include "arcade/showing.h"
#include "arcade/state.h"

enum {
	PROBE_DELAY = 12 /* frames; a game that is shown for less is being scrolled past */
};

struct game_slot {
	struct arcade *arcade;
	struct game_slot *next;
	struct slot_contents {
		struct running_game *running; /* NULL if none */
		char *path;		      /* of the last request; NULL if none */
		uint32_t ticket;	      /* likewise */
		enum slot_use use;
		bool is_loading;
		uint64_t since;
		uint32_t probe_asked; /* the id of the probe that is under way */
		struct showing showing;
	} has;
};

struct game_slot *game_slot_new(struct arcade *arcade)
{
	const struct game_slot slot = { .arcade = arcade, .next = arcade->slots };

	return arcade->slots = xmemdup(&slot, sizeof slot);
}

void game_slot_free(struct game_slot *slot)
{
	struct game_slot **link = &slot->arcade->slots;

	game_slot_load(slot, NULL, SLOT_TO_SHOW);
	while (*link != slot)
		link = &(*link)->next;
	*link = slot->next;
	free(slot);
}

void game_slot_swap(struct game_slot *one, struct game_slot *other)
{
	const struct slot_contents kept = one->has;

	one->has = other->has;
	other->has = kept;
}

void game_slot_reload(struct game_slot *slot)
{
	struct arcade *arcade = slot->arcade;
	const char *path = slot->has.path;

	slot->has.is_loading = path != NULL;
	slot->has.ticket = ++arcade->tickets;
	if (!path)
		return;
	struct load_request request = { .ticket = slot->has.ticket,
					.path = path,
					.config = config_layer(arcade->config, path),
					.options = arcade->stored.record.options.layer,
					.for_show = slot->has.use != SLOT_TO_PLAY,
					.wants_lively = slot->has.use == SLOT_TO_SHOW_LIVELY,
					.config_is_stand_in = arcade->config_is_stand_in };

	if (arcade->command_line_path && strcmp(path, arcade->command_line_path) == 0) {
		request.command_line = arcade->command_line;
		request.without_metadata = arcade->without_metadata;
	}
	jobs_load(arcade->services.jobs, slot, &request);
}

void game_slot_load(struct game_slot *slot, const char *path, enum slot_use use)
{
	const struct loaded_game *before = game_slot_loaded(slot);

	if (slot->arcade->starting == slot)
		arcade_cancel_start(slot->arcade);
	if (!path || !before || strcmp(path, before->path) != 0)
		slot->has.since = slot->arcade->now;
	free(slot->has.path);
	slot->has.path = xstrdup_or_null(path);
	slot->has.use = use;
	game_slot_reload(slot);
	if (!path) {
		running_game_free(slot->has.running);
		slot->has.running = NULL;
	}
}

const char *game_slot_path(const struct game_slot *slot)
{
	return slot->has.path;
}

bool game_slot_is_loading(const struct game_slot *slot)
{
	return slot->has.is_loading;
}

bool game_slot_is_current(const struct game_slot *slot)
{
	return slot->has.running && game_slot_loaded(slot)->ticket == slot->has.ticket;
}

uint64_t game_slot_age(const struct game_slot *slot)
{
	return slot->arcade->now - slot->has.since;
}

struct loaded_game *game_slot_loaded(const struct game_slot *slot)
{
	return slot->has.running ? running_game_loaded(slot->has.running) : NULL;
}

struct running_game *game_slot_running(const struct game_slot *slot)
{
	return slot->has.running && game_slot_loaded(slot)->playable ? slot->has.running : NULL;
}

void game_slot_restart(struct game_slot *slot)
{
	running_game_restart(slot->has.running, arcade_seed(slot->arcade));
}

void game_slot_show_anew(struct game_slot *slot)
{
	slot->has.since = slot->arcade->now;
	showing_begin(&slot->has.showing, slot->has.running);
}

void game_slot_ask_probe(struct game_slot *slot)
{
	const struct loaded_game *game = game_slot_loaded(slot);

	if (!game_is_probed(game) && slot->has.probe_asked != game_probe_id(game)) {
		slot->has.probe_asked = game_probe_id(game);
		jobs_probe(slot->arcade->services.jobs, slot, game);
	}
}

void game_slot_show_frame(struct game_slot *slot)
{
	if (!game_slot_running(slot))
		return;
	/* For show, any keys will do. */
	if (!slot->has.is_loading && game_slot_age(slot) >= PROBE_DELAY &&
	    (slot->has.use == SLOT_TO_PLAY || !game_slot_loaded(slot)->settings.keys.assigned[0]))
		game_slot_ask_probe(slot);
	showing_frame(&slot->has.showing, slot->has.running, &slot->arcade->services.spare_time);
}

void game_slot_view(const struct game_slot *slot, struct picture_view *view)
{
	running_game_view(slot->has.running, view);
	showing_view(&slot->has.showing, view);
}

bool game_slot_is_blank(const struct game_slot *slot)
{
	return slot->has.showing.is_blank;
}

/* A rescan loads the selected game again, and its machine should not start over for that. */
static void replace(struct game_slot *slot, struct loaded_game *game)
{
	bool goes_on = slot->has.running && running_game_replace(slot->has.running, game);

	if (!slot->has.running)
		slot->has.running = running_game_new(game);
	slot->has.probe_asked = 0;
	if (game->playable && !goes_on)
		showing_begin(&slot->has.showing, slot->has.running);
}

struct game_slot *game_slots_take_game(struct arcade *arcade, struct loaded_game *game)
{
	struct game_slot *slot = arcade->slots;

	while (slot && slot->has.ticket != game->ticket)
		slot = slot->next;
	if (slot)
		slot->has.is_loading = false;
	if (!slot || game->is_dull) {
		game_free(game);
		return NULL;
	}
	game_fall_back_on_resume_point(game);
	if (!arcade->session || slot != session_slot(arcade->session)) {
		replace(slot, game);
	} else {
		if (game_is_same(game_slot_loaded(slot), game))
			game_refresh(game_slot_loaded(slot), game);
		game_free(game);
	}
	game_set_options(game_slot_loaded(slot), &arcade->stored.record.options.layer);
	return slot;
}

void arcade_take_probe(struct arcade *arcade, const char *sha1, const struct probe_result *result)
{
	for (struct game_slot *slot = arcade->slots; slot; slot = slot->next) {
		if (!game_slot_running(slot) || strcmp(game_slot_loaded(slot)->rom.sha1, sha1) != 0)
			continue;
		if (result->id == slot->has.probe_asked)
			slot->has.probe_asked = 0;
		if (game_take_probe(game_slot_loaded(slot), result) && arcade->session &&
		    slot == session_slot(arcade->session))
			session_note_new_controls(arcade->session);
	}
}

void game_slots_share_scores(struct arcade *arcade, const struct loaded_game *game)
{
	for (struct game_slot *slot = arcade->slots; slot; slot = slot->next)
		if (slot->has.running && game_is_same(game_slot_loaded(slot), game))
			game_slot_loaded(slot)->record.scores = game->record.scores;
}

void game_slots_reload(struct arcade *arcade)
{
	for (struct game_slot *slot = arcade->slots; slot; slot = slot->next)
		game_slot_reload(slot);
}

void game_slots_set_options(struct arcade *arcade)
{
	for (struct game_slot *slot = arcade->slots; slot; slot = slot->next)
		if (slot->has.running)
			game_set_options(game_slot_loaded(slot),
					 &arcade->stored.record.options.layer);
}
