/* Takes in what the host has loaded, and keeps the time and the messages. */
#include "arcade/state.h"
#include "base/log.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

#include "core/random.h"
#include "library/filter.h"

enum {
	/* Together they give a slow reader time. */
	NOTICE_FRAMES = SECONDS(3) / 2,
	FRAMES_PER_CHARACTER = 3
};

struct arcade *arcade_new(const struct arcade_services *services, const struct config *config,
			  const char *config_error, const struct player_data *stored)
{
	struct arcade *arcade = xalloc(1, sizeof *arcade);

	arcade->services = *services;
	arcade->stored = *stored;
	arcade->newest_build = game_slot_new(arcade);
	const bool starts_fresh = config_get(config, SETTING_FRESH_START);

	arcade->awaits_cut_game = stored->record.playing[0] && !starts_fresh;
	arcade->place = starts_fresh ? (struct menu_place){ 0 } : stored->record.place;
	input_set_learned(services->input, stored->pads.pads, stored->pads.count);
	arcade->random = services->seed;
	arcade->config = config;
	arcade->config_is_stand_in = config_error != NULL;
	if (config_error)
		arcade_set_trouble(arcade, TROUBLE_CONFIG, config_error);
	player_data_follow_config(arcade);
	arcade_save_record(arcade);
	return arcade;
}

void arcade_free(struct arcade *arcade)
{
	arcade_cancel_autostart(arcade);
	arcade_save_game_in_play(arcade);
	arcade_save_record(arcade);
	game_slot_free(arcade->newest_build);
	selection_free(&arcade->selection);
	catalog_free(arcade->filtered);
	catalog_free(arcade->whole);
	player_data_free(&arcade->stored);
	free(arcade->command_line_path);
	free(arcade);
}

void arcade_configure(struct arcade *arcade, const struct config *config)
{
	arcade->config = config;
	arcade->config_is_stand_in = false;
	player_data_follow_config(arcade);
	arcade_save(arcade);
	game_slots_reload(arcade);
	arcade_filter(arcade);
}

const struct config *arcade_config(const struct arcade *arcade)
{
	return arcade->config;
}

void arcade_autostart(struct arcade *arcade, const char *file, const struct layer *command_line,
		      bool without_metadata, bool is_asked_by_owner)
{
	arcade->is_asked_by_owner = is_asked_by_owner;
	arcade->autostart = xstrdup(file);
	arcade->awaits_cut_game = false;
	arcade->command_line_path = xstrdup(file);
	arcade->command_line = *command_line;
	arcade->without_metadata = without_metadata;
	/* The menu, which would show it, is being skipped. */
	if (arcade->config_is_stand_in)
		arcade_notice(arcade, "%s", arcade->troubles[TROUBLE_CONFIG]);
}

void arcade_cancel_autostart(struct arcade *arcade)
{
	free(arcade->autostart);
	arcade->autostart = NULL;
	arcade->awaits_cut_game = false;
}

bool arcade_awaits_autostart(const struct arcade *arcade)
{
	return arcade->autostart != NULL;
}

static void start_unasked(struct arcade *arcade, const struct listed_game *game)
{
	arcade_note_activity(arcade);
	/* One that cannot be played is left selected, saying why. */
	selection_select(&arcade->selection, game->sha1, game->path);
	arcade_note_place(arcade);
	arcade->news.to_start = game;
}

/* Recent may know which copy it was. Another will do, once the scan has not found that one. */
static void try_cut_game(struct arcade *arcade)
{
	const struct catalog *catalog = arcade->selection.catalog;
	const char *sha1 = arcade->stored.record.playing;
	const struct game_ref *played = game_list_find(&arcade->stored.recent, sha1);
	const struct listed_game *game =
		played ? catalog_find_ref(catalog, played) : catalog_find_copy(catalog, sha1, NULL);

	if (game && (catalog->complete || (played && strcmp(game->path, played->path) == 0)))
		start_unasked(arcade, game);
}

/* It stays pending while it is not found: the game may be on a stick that mounts late. */
static void try_autostart(struct arcade *arcade)
{
	const struct listed_game *game =
		catalog_find_file(arcade->selection.catalog, arcade->autostart);

	if (game) {
		start_unasked(arcade, game);
		arcade_cancel_autostart(arcade);
	} else if (arcade->selection.catalog->complete) {
		arcade_notice(arcade, "%s: the game to start with is %s", arcade->autostart,
			      catalog_find_file(arcade->whole, arcade->autostart) ? "hidden"
										  : "not there");
	}
}

/* Call it while the selection still has the catalog before. */
static void announce_sticks(struct arcade *arcade, const struct catalog *catalog)
{
	const struct playlist *stick = selection_note_new_stick(&arcade->selection, catalog);

	if (stick && stick->trouble)
		arcade_notice(arcade, "USB stick %s: %s", stick->name, stick->trouble);
	else if (stick)
		arcade_notice(arcade, "USB stick %s has %zu game%s.", stick->name, stick->count,
			      stick->count == 1 ? "" : "s");
}

bool arcade_hides(const struct arcade *arcade, const char *sha1)
{
	return arcade->filtered && catalog_find_copy(arcade->whole, sha1, NULL) &&
	       !catalog_find_copy(arcade->filtered, sha1, NULL);
}

void arcade_filter(struct arcade *arcade)
{
	const struct filter filter = { arcade->config, &arcade->stored,
				       arcade->is_asked_by_owner ? arcade->command_line_path
								 : NULL };
	struct catalog *before = arcade->filtered;
	const bool was_provisional = arcade->selection.is_provisional;

	if (!arcade->whole)
		return;
	arcade->filtered = filter_catalog(arcade->whole, &filter);
	struct catalog *catalog = arcade->filtered ? arcade->filtered : arcade->whole;

	if (arcade->filtered && catalog->notice.text[0] &&
	    (!before || strcmp(before->notice.text, catalog->notice.text) != 0)) {
		log_warning("%s", catalog->notice.text);
		arcade_notice(arcade, "%s", catalog->notice.text);
	}
	announce_sticks(arcade, catalog);
	selection_replace(&arcade->selection, catalog, &arcade->place);
	catalog_free(before);
	arcade->news = (struct arcade_news){
		.has_new_lists = true,
		.hides_game_in_play =
			arcade->session &&
			arcade_hides(arcade,
				     running_game_loaded(session_game(arcade->session))->rom.sha1),
	};
	if (was_provisional)
		arcade_note_place(arcade);
	if (arcade->autostart)
		try_autostart(arcade);
	else if (arcade->awaits_cut_game)
		try_cut_game(arcade);
}

void arcade_take_catalog(struct arcade *arcade, struct catalog *catalog)
{
	struct catalog *before = arcade->whole;

	arcade->whole = catalog;
	player_data_follow_games(arcade, catalog);
	if (catalog->complete && catalog->notice.text[0])
		arcade_notice(arcade, "%s", catalog->notice.text);
	arcade_filter(arcade);
	catalog_free(before);
	if (catalog->complete)
		malloc_trim(0); /* the lists that came before it took as much again */
}

void arcade_await_visitor(struct arcade *arcade)
{
	arcade_lock(arcade);
	if (!config_get(arcade->config, SETTING_FRESH_START) || !arcade->selection.catalog)
		return;
	arcade->place = (struct menu_place){ 0 };
	selection_reset(&arcade->selection);
	arcade->news.has_new_lists = true;
}

void arcade_take_game(struct arcade *arcade, struct loaded_game *game)
{
	struct game_slot *slot = game_slots_take_game(arcade, game);

	if (slot && slot == arcade->starting) {
		arcade_cancel_start(arcade);
		session_begin(arcade, slot);
		arcade->news.cut_game_is_back = arcade->awaits_cut_game && arcade->session;
		arcade->awaits_cut_game &= !arcade->session;
	} else if (slot == arcade->newest_build) {
		rebuild_take_game(arcade);
	} else if (arcade->session && slot == session_slot(arcade->session)) {
		session_take_changes(arcade->session);
	}
}

struct arcade_news arcade_take_news(struct arcade *arcade)
{
	const struct arcade_news news = arcade->news;

	arcade->news = (struct arcade_news){ 0 };
	return news;
}

static void start(struct arcade *arcade, struct game_slot *slot, bool anew)
{
	const struct loaded_game *game = game_slot_loaded(slot);

	arcade->starts_anew = anew;
	/* They may have become readable while it was being looked at. */
	if (!game_slot_is_loading(slot) && game && game_has_unread_saves(game))
		game_slot_reload(slot);
	if (game_slot_is_loading(slot))
		arcade->starting = slot;
	else
		session_begin(arcade, slot);
}

void arcade_start(struct arcade *arcade, struct game_slot *slot)
{
	start(arcade, slot, false);
}

void arcade_start_anew(struct arcade *arcade, struct game_slot *slot)
{
	start(arcade, slot, true);
}

void arcade_cancel_start(struct arcade *arcade)
{
	arcade->starting = NULL;
}

bool arcade_is_starting(const struct arcade *arcade)
{
	return arcade->starting != NULL;
}

struct session *arcade_session(const struct arcade *arcade)
{
	return arcade->session;
}

struct selection *arcade_selection(struct arcade *arcade)
{
	return &arcade->selection;
}

void arcade_begin_frame(struct arcade *arcade)
{
	arcade->now++;
}

void arcade_note_activity(struct arcade *arcade)
{
	arcade->active_at = arcade->now;
}

uint64_t arcade_now(const struct arcade *arcade)
{
	return arcade->now;
}

uint64_t arcade_idle_frames(const struct arcade *arcade)
{
	return arcade->now - arcade->active_at;
}

bool arcade_has_spare_time(const struct arcade *arcade)
{
	return !arcade->services.spare_time.has_passed(arcade->services.spare_time.context);
}

uint32_t *arcade_random_state(struct arcade *arcade)
{
	return &arcade->random;
}

uint32_t arcade_seed(struct arcade *arcade)
{
	return arcade->services.seed * (random_next(&arcade->random) >> 8);
}

void arcade_notice(struct arcade *arcade, const char *format, ...)
{
	char raw[sizeof arcade->notice];

	text_format_arguments(raw, format);
	text_clean(arcade->notice, sizeof arcade->notice, raw);
	arcade->notice_until =
		arcade->now + NOTICE_FRAMES + FRAMES_PER_CHARACTER * text_length(arcade->notice);
}

const char *arcade_current_notice(const struct arcade *arcade)
{
	return arcade->now < arcade->notice_until ? arcade->notice : "";
}

void arcade_set_trouble(struct arcade *arcade, enum trouble trouble, const char *text)
{
	char clean[ERROR_SIZE];

	text_clean(clean, sizeof clean, text);
	if (strcmp(clean, arcade->troubles[trouble]) == 0)
		return;
	memcpy(arcade->troubles[trouble], clean, sizeof clean);
	/* A game has no room for a standing message. */
	if (clean[0] && ((arcade->session && !session_is_paused(arcade->session)) ||
			 arcade->autostart || arcade->starting))
		arcade_notice(arcade, "%s", clean);
}

const char *arcade_trouble(const struct arcade *arcade, enum trouble trouble)
{
	return arcade->troubles[trouble];
}
