/* The top of the arcade: it hands each frame to the open screen, changes screens, and takes in
 * what the host has loaded. */
#include <stdlib.h>
#include <string.h>

#include "arcade/current_game.h"
#include "arcade/lock.h"
#include "arcade/page.h"
#include "arcade/player_data.h"
#include "arcade/session.h"
#include "arcade/theme.h"
#include "base/text.h"
#include "library/catalog_refs.h"

/* Changes are saved once the player has stopped for this long. Browsing has longer pauses in it. */
enum {
	SETTLING_FRAMES = SECONDS(1),
	BROWSING_FRAMES = SECONDS(5)
};

#define SCREEN_ADDRESS(id, screen) [id] = &(screen),
static const struct screen *const screens[SCREEN_COUNT] = { SCREENS(SCREEN_ADDRESS) };

static bool screen_is(const struct arcade *arcade, enum screen_kind kind)
{
	return screens[arcade->screen]->kind == kind;
}

static void enter(struct arcade *arcade, enum screen_id screen)
{
	arcade->previous_screen = arcade->screen;
	arcade->screen = screen;
	arcade->next_screen = SCREEN_COUNT;
	arcade->entered_at = arcade->now;
	arcade->row = NULL;
	if (arcade->current.state == GAME_STARTING)
		arcade->current.state = GAME_LOADING;
	buttons_swallow(&arcade->buttons);
	if (screens[screen]->enter)
		screens[screen]->enter(arcade);
	note_game_in_play(arcade);
	if (arcade->next_screen != SCREEN_COUNT)
		enter(arcade, arcade->next_screen);
	save_arcade_record(arcade);
}

/* Opens the screen that was asked for, or the one that goes with a game that began or ended. */
static void change_screen(struct arcade *arcade)
{
	bool shows_play = screen_is(arcade, KIND_RUNNING) || screen_is(arcade, KIND_PAUSED);

	if (arcade->next_screen != SCREEN_COUNT)
		enter(arcade, arcade->next_screen);
	else if (shows_play != arcade_is_playing(arcade) && !screen_is(arcade, KIND_PERSISTENT))
		enter(arcade, shows_play ? SCREEN_MENU : SCREEN_GAME);
}

/* The record keeps the lock for a time when the config has an error. */
static void record_follow_config(struct arcade *arcade)
{
	struct arcade_record *record = &arcade->stored.record;
	const char *code = config_lock(arcade->config);

	options_follow_config(arcade);
	if (arcade->config_is_stand_in)
		return;
	arcade->record_unsaved |= strcmp(code, record->unlock_code) != 0;
	text_format(record->unlock_code, sizeof record->unlock_code, "%s", code);
}

struct arcade *arcade_new(const struct arcade_host *host, struct input *input,
			  const struct config *config, const char *config_error,
			  const struct player_data *stored)
{
	struct arcade *arcade = xalloc(1, sizeof *arcade);

	arcade->host = *host;
	arcade->input = input;
	arcade->stored = *stored;
	arcade->awaits_cut_game = stored->record.playing[0] != '\0';
	input_set_learned(input, stored->pads.pads, stored->pads.count);
	arcade->random = host->seed;
	for (size_t i = 0; i < SCREEN_COUNT; i++)
		arcade->screen_states[i] = xalloc(1, screens[i]->state_size);
	arcade->next_screen = SCREEN_COUNT;
	arcade->config = config;
	arcade->config_is_stand_in = config_error != NULL;
	if (config_error)
		arcade_set_trouble(arcade, TROUBLE_CONFIG, config_error);
	record_follow_config(arcade);
	save_arcade_record(arcade);
	return arcade;
}

void arcade_free(struct arcade *arcade)
{
	session_save(arcade);
	current_game_request(arcade, NULL, false);
	arcade->awaits_cut_game = false;
	note_game_in_play(arcade);
	save_arcade_record(arcade);
	selection_free(&arcade->selection);
	for (size_t i = 0; i < SCREEN_COUNT; i++)
		free(arcade->screen_states[i]);
	player_data_free(&arcade->stored);
	diagnosis_free(arcade->diagnosis);
	free(arcade->autostart);
	free(arcade->command_line_path);
	free(arcade);
}

void arcade_configure(struct arcade *arcade, const struct config *config)
{
	arcade->config = config;
	arcade->config_is_stand_in = false;
	record_follow_config(arcade);
	arcade_save(arcade);
	current_game_reload(arcade);
	if (arcade_is_locked(arcade) && screens[arcade->screen]->is_setting)
		enter(arcade, arcade_is_playing(arcade) ? SCREEN_PAUSE : SCREEN_MENU);
}

void arcade_set_launch_mode(struct arcade *arcade, enum launch_mode launch_mode)
{
	arcade->launch_mode = launch_mode;
}

void arcade_autostart(struct arcade *arcade, const char *file, const struct layer *command_line,
		      bool without_metadata)
{
	arcade->autostart = xstrdup(file);
	arcade->awaits_cut_game = false;
	arcade->command_line_path = xstrdup(file);
	arcade->command_line = *command_line;
	arcade->without_metadata = without_metadata;
	/* The menu, which would show it, is being skipped. */
	if (arcade->config_is_stand_in)
		arcade_notice(arcade, "%s", arcade->troubles[TROUBLE_CONFIG]);
}

static void forget_autostart(struct arcade *arcade)
{
	free(arcade->autostart);
	arcade->autostart = NULL;
	arcade->awaits_cut_game = false;
}

static void start_unasked(struct arcade *arcade, const struct listed_game *game)
{
	arcade->active_at = arcade->now;
	/* One that cannot be played is left selected, saying why. */
	selection_select(&arcade->selection, game->sha1, game->path);
	note_menu_place(arcade);
	enter(arcade, SCREEN_MENU);
	current_game_request(arcade, game->path, false);
	session_start(arcade);
}

/* Recent knows which copy it was. Another will do, once the scan has not found that one. */
static void try_cut_game(struct arcade *arcade)
{
	const struct catalog *catalog = arcade->selection.catalog;
	const struct game_ref *played =
		game_list_find(&arcade->stored.recent, arcade->stored.record.playing);
	const struct listed_game *game = played ? catalog_find_ref(catalog, played) : NULL;

	if (game && (catalog->complete || strcmp(game->path, played->path) == 0))
		start_unasked(arcade, game);
}

/* It stays pending while it is not found: the game may be on a stick that mounts late. */
static void try_autostart(struct arcade *arcade)
{
	const struct listed_game *game =
		catalog_find_file(arcade->selection.catalog, arcade->autostart);

	if (game) {
		start_unasked(arcade, game);
		forget_autostart(arcade);
	} else if (arcade->selection.catalog->complete) {
		arcade_notice(arcade, "%s: the game to start with is not there", arcade->autostart);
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

void arcade_take_catalog(struct arcade *arcade, struct catalog *catalog)
{
	bool was_provisional = arcade->selection.is_provisional;

	follow_rebuilt_games(arcade, catalog);
	catalog_fill(catalog, PLAYLIST_FAVOURITES, &arcade->stored.favourites);
	catalog_fill(catalog, PLAYLIST_RECENT, &arcade->stored.recent);
	announce_sticks(arcade, catalog);
	selection_replace(&arcade->selection, catalog, &arcade->stored.record);
	if (was_provisional)
		note_menu_place(arcade);
	if (catalog->complete && catalog->notice.text[0])
		arcade_notice(arcade, "%s", catalog->notice.text);
	if (arcade->autostart)
		try_autostart(arcade);
	else if (arcade->awaits_cut_game)
		try_cut_game(arcade);
	if (arcade->screen == SCREEN_MENU && arcade->current.state != GAME_STARTING)
		current_game_request_selected(arcade);
}

void arcade_take_game(struct arcade *arcade, struct loaded_game *game)
{
	enum game_state state = arcade->current.state;

	if (!current_game_accept(arcade, game))
		return;
	if (state == GAME_PLAYING) {
		session_take_changes(arcade);
		return;
	}
	if (state == GAME_STARTING)
		session_begin(arcade);
	if (arcade->awaits_cut_game && arcade_is_playing(arcade)) {
		arcade->awaits_cut_game = false;
		screen_open(arcade, SCREEN_PAUSE);
	}
	change_screen(arcade);
}

void arcade_take_player_data(struct arcade *arcade, struct player_data *later, bool replaces)
{
	take_player_data(arcade, later, replaces);
	record_follow_config(arcade);
	/* Favourites and Recent may have another game under the cursor now. */
	if (arcade->screen == SCREEN_MENU && arcade->current.state != GAME_STARTING)
		current_game_request_selected(arcade);
	else
		current_game_reload(arcade);
}

bool arcade_has_game_in_play(const struct arcade *arcade)
{
	return arcade_is_playing(arcade);
}

void arcade_take_probe(struct arcade *arcade, const char *sha1, const struct probe_result *result)
{
	struct loaded_game *game = current_game(arcade);

	if (!game || strcmp(game->rom.sha1, sha1) != 0)
		return;
	if (result->id == arcade->current.probe_asked)
		arcade->current.probe_asked = 0;
	arcade->session.introductions += game_take_probe(game, result);
}

bool arcade_wants_diagnosis(struct arcade *arcade)
{
	bool wanted = arcade->wants_diagnosis;

	arcade->wants_diagnosis = false;
	return wanted;
}

/* One that is on screen gives way only to one that is as far along, so that nothing blinks. */
void arcade_take_diagnosis(struct arcade *arcade, struct diagnosis *diagnosis)
{
	if (arcade->diagnosis && diagnosis->parts_done < arcade->diagnosis->parts_done) {
		diagnosis_free(diagnosis);
		return;
	}
	diagnosis_free(arcade->diagnosis);
	arcade->diagnosis = diagnosis;
}

void arcade_set_trouble(struct arcade *arcade, enum trouble trouble, const char *text)
{
	char clean[ERROR_SIZE];

	text_clean(clean, sizeof clean, text);
	if (strcmp(clean, arcade->troubles[trouble]) == 0)
		return;
	memcpy(arcade->troubles[trouble], clean, sizeof clean);
	/* A game has no room for a standing message. */
	if (clean[0] && ((arcade_is_playing(arcade) && !screen_is(arcade, KIND_PAUSED)) ||
			 arcade->autostart || arcade->current.state == GAME_STARTING))
		arcade_notice(arcade, "%s", clean);
}

static bool has_passed(const struct arcade *arcade, uint64_t since, uint32_t seconds)
{
	return seconds > 0 && arcade->now - since >= SECONDS((uint64_t)seconds);
}

static void follow_idleness(struct arcade *arcade)
{
	const struct config *config = arcade->config;
	uint64_t idle = arcade->now - arcade->active_at;

	if (idle == (arcade->screen == SCREEN_MENU ? BROWSING_FRAMES : SETTLING_FRAMES) &&
	    !screen_is(arcade, KIND_RUNNING))
		arcade_save(arcade);
	if (screen_is(arcade, KIND_PERSISTENT))
		return;
	if (has_passed(arcade, arcade->active_at, config_get(config, SETTING_BLANK_AFTER)))
		screen_open(arcade, SCREEN_BLANK);
	else if (has_passed(arcade, arcade->active_at, config_get(config, SETTING_ABANDON_AFTER)) &&
		 arcade_is_playing(arcade))
		session_stop(arcade);
	else if (has_passed(arcade, MAX(arcade->active_at, arcade->entered_at),
			    config_get(config, SETTING_ATTRACT_AFTER)) &&
		 screen_is(arcade, KIND_BROWSING) && arcade->selection.catalog)
		screen_open(arcade, SCREEN_ATTRACT);
}

void arcade_frame(struct arcade *arcade, const struct input_frame *frame)
{
	arcade->now++;
	arcade->frame = *frame;
	arcade->frame.wants_learning &= arcade->launch_mode != LAUNCH_TERMINAL;
	buttons_update(&arcade->buttons, frame->held);
	if (frame->active)
		arcade->active_at = arcade->now;
	lock_listen(arcade);
	screens[arcade->screen]->update(arcade);
	change_screen(arcade);
	/* Until there are games to see, a button is only impatience. */
	if (frame->active && (arcade->selection.catalog || arcade->screen != SCREEN_MENU))
		forget_autostart(arcade);
	follow_idleness(arcade);
	change_screen(arcade);
	note_game_in_play(arcade);
}

void arcade_pause(struct arcade *arcade)
{
	if (screen_is(arcade, KIND_RUNNING))
		enter(arcade, SCREEN_PAUSE);
}

void arcade_save(struct arcade *arcade)
{
	session_save(arcade);
	save_arcade_record(arcade);
}

void arcade_draw(const struct arcade *arcade, const struct canvas *canvas, struct scene *scene)
{
	scene_begin(scene, canvas, COLOUR_BACKGROUND);
	screens[arcade->screen]->draw(arcade, scene);
	if (arcade->now < arcade->notice_until && !arcade_is_blank(arcade))
		page_draw_notice(scene, arcade->notice);
}

uint32_t arcade_sound(const struct arcade *arcade, struct tone *tone)
{
	if (screen_is(arcade, KIND_RUNNING) && !arcade->session.rewind.active)
		*tone = arcade->runner.tone;
	else
		*tone = (struct tone){ .on = arcade->now < arcade->beep_until, .beep_hz = 440 };
	return settings_get(settings_in_effect(arcade), SETTING_VOLUME);
}

const char *arcade_sound_output(const struct arcade *arcade)
{
	return layer_text(&arcade->settings.merged, SETTING_SOUND_OUTPUT);
}

bool arcade_is_blank(const struct arcade *arcade)
{
	return arcade->screen == SCREEN_BLANK;
}

bool arcade_may_be_left(const struct arcade *arcade)
{
	return !arcade_is_locked(arcade);
}

const char *arcade_row(const struct arcade *arcade)
{
	return arcade->row;
}

void arcade_where(const struct arcade *arcade, char *text, size_t size)
{
	const struct listed_game *selected = selection_game(&arcade->selection);
	const struct loaded_game *loaded = current_game(arcade);
	const char *title = NULL;

	if (arcade->screen == SCREEN_MENU)
		title = selected ? selected->title : NULL;
	else if (!screen_is(arcade, KIND_PERSISTENT))
		title = loaded ? loaded->info.title : NULL;
	text_format(text, size, "%s%s%s", screens[arcade->screen]->name, title ? " " : "",
		    title ? title : "");
}
