/* Changes and saves what players have chosen for the arcade as a whole. */
#include "arcade/state.h"

#include <string.h>

#include "base/file.h"

enum {
	MAX_RECENT = 20
};

/* NULL unless one is in play. */
static struct loaded_game *game_in_play(const struct arcade *arcade)
{
	return arcade->session ? running_game_loaded(session_game(arcade->session)) : NULL;
}

static void merge_options(struct arcade *arcade)
{
	const struct layer *options = &arcade->stored.record.options.layer;
	const enum menu_request menu = arcade->services.menu;
	struct layer layers[ORIGIN_COUNT] = {
		[ORIGIN_CONFIG] = arcade->config->settings, [ORIGIN_OPTIONS] = *options
	};

	if (menu == MENU_LIST_UNLESS_SET && !arcade->config->names_menu_view)
		layer_set(&layers[ORIGIN_CONFIG], SETTING_MENU_VIEW, MENU_LIST);
	if (menu == MENU_WALL_ASKED || menu == MENU_LIST_ASKED)
		layer_set(&layers[ORIGIN_COMMAND_LINE], SETTING_MENU_VIEW,
			  menu == MENU_WALL_ASKED ? MENU_WALL : MENU_LIST);
	settings_merge(layers, &arcade->settings);
	game_slots_set_options(arcade);
}

/* The record keeps the lock for a time when the config has an error. */
void player_data_follow_config(struct arcade *arcade)
{
	struct arcade_record *record = &arcade->stored.record;
	const char *code = config_lock(arcade->config);

	if (!arcade->config_is_stand_in) {
		arcade->record_unsaved |=
			overrides_follow_config(&record->options, &arcade->config->settings) ||
			strcmp(code, record->unlock_code) != 0;
		text_format(record->unlock_code, sizeof record->unlock_code, "%s", code);
	}
	merge_options(arcade);
}

const char *arcade_sound_output(const struct arcade *arcade)
{
	return layer_text(&arcade->settings.merged, SETTING_SOUND_OUTPUT);
}

const struct settings *arcade_settings(const struct arcade *arcade)
{
	return arcade->session ? &game_in_play(arcade)->settings : &arcade->settings;
}

uint32_t arcade_option(const struct arcade *arcade, enum setting setting)
{
	return settings_get(&arcade->settings, setting);
}

static void override_option(struct arcade *arcade, enum setting setting, uint32_t value)
{
	struct overrides *options = &arcade->stored.record.options;
	const struct layer config =
		arcade->config_is_stand_in ? (struct layer){ 0 } : arcade->config->settings;

	if (setting == SETTING_MENU_VIEW)
		arcade->services.menu = MENU_AS_SET;
	overrides_set(options, setting, value, &config);
	if (config.has[setting] && value == config.values[setting])
		layer_clear(&options->layer, setting, 1);
	arcade->record_unsaved = true;
	merge_options(arcade);
	if (setting == SETTING_MATURE || setting == SETTING_CHILDREN)
		arcade_filter(arcade);
}

void arcade_override(struct arcade *arcade, enum setting setting, uint32_t value)
{
	struct loaded_game *game = game_in_play(arcade);

	if (!game)
		override_option(arcade, setting, value);
	else if (value == settings_get(&game->usual, setting))
		game_clear_overrides(game, setting, 1);
	else
		game_override(game, setting, value);
}

void arcade_note_place(struct arcade *arcade)
{
	struct menu_place *stored = &arcade->stored.record.place;

	selection_note_place(&arcade->selection, &arcade->place);
	if (arcade_is_locked(arcade))
		return;
	arcade->record_unsaved |= strcmp(stored->playlist, arcade->place.playlist) != 0 ||
				  strcmp(stored->game, arcade->place.game) != 0;
	*stored = arcade->place;
}

void arcade_select_for_now(struct arcade *arcade, const char *sha1, const char *path)
{
	selection_select(&arcade->selection, sha1, path);
	selection_note_place(&arcade->selection, &arcade->place);
}

void arcade_save_record(struct arcade *arcade)
{
	if (arcade->record_unsaved)
		store_write_record(arcade->services.store, STORE_SETTINGS,
				   arcade_record_encode(&arcade->stored.record),
				   arcade->stored.record_unread);
	arcade->record_unsaved = false;
}

void arcade_save_game_in_play(struct arcade *arcade)
{
	const struct loaded_game *game = game_in_play(arcade);
	bool is_under_way = game && game_keeps_resume_point(game) &&
			    !running_game_is_over(session_game(arcade->session));
	const char *sha1 = is_under_way ? game->rom.sha1 : "";

	if (arcade->awaits_cut_game || strcmp(sha1, arcade->stored.record.playing) == 0)
		return;
	text_format(arcade->stored.record.playing, SHA1_TEXT_SIZE, "%s", sha1);
	arcade->record_unsaved = true;
	arcade_save_record(arcade);
}

void arcade_save(struct arcade *arcade)
{
	if (arcade->session)
		session_save(arcade->session);
	arcade_save_record(arcade);
}

void arcade_save_screenshot(struct arcade *arcade, const char *title, struct bytes png)
{
	store_add_screenshot(arcade->services.store, title, png,
			     "Saved in the screenshots folder.");
}

static void save_favourites(struct arcade *arcade)
{
	const struct player_data *stored = &arcade->stored;

	store_write_record(arcade->services.store, STORE_FAVOURITES,
			   game_list_encode(&stored->favourites), stored->favourites_unread);
	selection_fill(&arcade->selection, PLAYLIST_FAVOURITES, &stored->favourites);
}

static void save_recent(struct arcade *arcade)
{
	const struct player_data *stored = &arcade->stored;

	store_write_record(arcade->services.store, STORE_RECENT, game_list_encode(&stored->recent),
			   stored->recent_unread);
	selection_fill(&arcade->selection, PLAYLIST_RECENT, &stored->recent);
}

bool arcade_is_favourite(const struct arcade *arcade, const char *sha1)
{
	return game_list_find(&arcade->stored.favourites, sha1) != NULL;
}

const struct game_list *arcade_hidden(const struct arcade *arcade)
{
	return &arcade->stored.hidden;
}

const char *arcade_title_of(const struct arcade *arcade, const struct game_ref *game)
{
	const struct listed_game *found =
		arcade->whole ? catalog_find_ref(arcade->whole, game) : NULL;

	return found ? found->title : path_name(game->path);
}

static void save_hidden(struct arcade *arcade)
{
	store_write_record(arcade->services.store, STORE_HIDDEN,
			   game_list_encode(&arcade->stored.hidden), arcade->stored.hidden_unread);
}

static void toggle(struct game_list *list, const char *sha1, const char *path)
{
	char own[SHA1_TEXT_SIZE]; /* it may be the list's */

	text_format(own, sizeof own, "%s", sha1);
	if (game_list_find(list, own))
		game_list_remove(list, own);
	else
		game_list_insert(list, 0, own, path);
}

void arcade_toggle_favourite(struct arcade *arcade, const char *sha1, const char *path)
{
	if (arcade_is_locked(arcade))
		return;
	toggle(&arcade->stored.favourites, sha1, path);
	save_favourites(arcade);
}

void arcade_toggle_hidden(struct arcade *arcade, const char *sha1, const char *path)
{
	toggle(&arcade->stored.hidden, sha1, path);
	save_hidden(arcade);
	arcade_filter(arcade);
}

void player_data_note_played(struct arcade *arcade, const char *sha1, const char *path)
{
	struct game_ref *favourite = game_list_find(&arcade->stored.favourites, sha1);
	struct game_list *recent = &arcade->stored.recent;

	if (arcade_is_locked(arcade))
		return;
	if (favourite && game_ref_set(favourite, sha1, path))
		save_favourites(arcade);
	if (recent->count > 0 && strcmp(recent->games[0].sha1, sha1) == 0 &&
	    strcmp(recent->games[0].path, path) == 0)
		return;
	game_list_remove(recent, sha1);
	game_list_insert(recent, 0, sha1, path);
	game_list_shorten(recent, MAX_RECENT);
	save_recent(arcade);
}

static void follow_place(const struct arcade *arcade, const struct catalog *catalog,
			 struct menu_place *place)
{
	const struct game_ref *played = game_list_find(&arcade->stored.recent, place->game);
	const struct listed_game *game = played ? catalog_find_ref(catalog, played) : NULL;

	if (game)
		memcpy(place->game, game->sha1, sizeof place->game);
}

void player_data_follow_games(struct arcade *arcade, const struct catalog *catalog)
{
	follow_place(arcade, catalog, &arcade->place);
	follow_place(arcade, catalog, &arcade->stored.record.place);
	if (catalog_update_refs(catalog, &arcade->stored.favourites))
		save_favourites(arcade);
	if (catalog_update_refs(catalog, &arcade->stored.recent))
		save_recent(arcade);
	if (catalog_update_refs(catalog, &arcade->stored.hidden))
		save_hidden(arcade);
}

const struct initials_list *arcade_initials(const struct arcade *arcade)
{
	return &arcade->stored.initials;
}

static void save_scores(struct arcade *arcade, struct loaded_game *game)
{
	game->record_unsaved = true;
	game_save_record(game, arcade->services.store);
	game_slots_share_scores(arcade, game);
}

void arcade_sign(struct arcade *arcade, struct loaded_game *game, const char *initials)
{
	struct player_data *stored = &arcade->stored;
	struct score_table *table = &game->record.scores;
	const uint32_t place = score_table_place(table, table->unsigned_round);

	if (!place)
		return;
	memcpy(table->rows[place - 1].initials, initials, INITIALS_SIZE);
	table->unsigned_round = 0;
	save_scores(arcade, game);
	initials_list_put_first(&stored->initials, table->rows[place - 1].initials);
	store_write_record(arcade->services.store, STORE_INITIALS,
			   initials_list_encode(&stored->initials), stored->initials_unread);
}

void arcade_remove_score(struct arcade *arcade, struct loaded_game *game, uint32_t round)
{
	score_table_remove(&game->record.scores, round);
	game->record.scores.count = round ? game->record.scores.count : 0;
	save_scores(arcade, game);
}

void arcade_save_pads(struct arcade *arcade)
{
	struct pad_list *pads = &arcade->stored.pads;
	size_t count;
	const struct learned_pad *learned = input_learned(arcade->services.input, &count);

	for (pads->count = 0; pads->count < count; pads->count++) {
		pads->pads = xgrow(pads->pads, pads->count, sizeof *pads->pads);
		pads->pads[pads->count] = learned[pads->count];
	}
	store_write_record(arcade->services.store, STORE_PADS, pad_list_encode(pads),
			   arcade->stored.pads_unread);
}

void arcade_take_player_data(struct arcade *arcade, struct player_data *later, bool replaces)
{
	struct player_data *stored = &arcade->stored;
	bool pads_arrive = replaces || (stored->pads_unread && !later->pads_unread);

	if (replaces) {
		player_data_free(stored);
		*stored = *later;
	} else {
		player_data_complete(stored, later);
		player_data_free(later);
	}
	if (pads_arrive)
		input_set_learned(arcade->services.input, stored->pads.pads, stored->pads.count);
	player_data_follow_config(arcade);
	if (arcade->whole)
		player_data_follow_games(arcade, arcade->whole);
	game_slots_reload(arcade);
	arcade_filter(arcade);
}
