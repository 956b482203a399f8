/* Asks for games, takes them as they arrive, and runs them for show. */
#include "arcade/current_game.h"

#include <stdlib.h>
#include <string.h>

#include "library/game_saves.h"

enum {
	PROBE_DELAY = 12 /* frames; a game that is shown for less is being scrolled past */
};

static void send_request(struct arcade *arcade, bool for_show)
{
	struct current_game *current = &arcade->current;
	struct load_request request = { .ticket = ++current->ticket,
					.path = current->path,
					.config = config_layer(arcade->config, current->path),
					.options = arcade->stored.record.options.layer,
					.for_show = for_show,
					.config_is_stand_in = arcade->config_is_stand_in };

	if (arcade->command_line_path && strcmp(current->path, arcade->command_line_path) == 0) {
		request.command_line = arcade->command_line;
		request.without_metadata = arcade->without_metadata;
	}
	jobs_load(arcade->host.jobs, current, &request);
}

void current_game_request(struct arcade *arcade, const char *path, bool for_show)
{
	struct current_game *current = &arcade->current;

	if (!path || !current->game || strcmp(path, current->game->path) != 0)
		current->since = arcade->now;
	free(current->path);
	current->path = xstrdup_or_null(path);
	current->state = path ? GAME_LOADING : GAME_SHOWN;
	if (path) {
		send_request(arcade, for_show);
	} else {
		game_free(current->game);
		current->game = NULL;
	}
}

void current_game_request_selected(struct arcade *arcade)
{
	const struct listed_game *game = selection_game(&arcade->selection);

	current_game_request(arcade, game ? game->path : NULL, false);
}

void current_game_reload(struct arcade *arcade)
{
	if (!arcade->current.path)
		return;
	if (arcade->current.state == GAME_SHOWN)
		arcade->current.state = GAME_LOADING;
	send_request(arcade, arcade->screen == SCREEN_ATTRACT);
}

struct loaded_game *current_game(const struct arcade *arcade)
{
	struct loaded_game *game = arcade->current.game;

	return game && game->playable ? game : NULL;
}

void current_game_switch_on(struct arcade *arcade)
{
	const struct loaded_game *game = arcade->current.game;
	struct machine *machine = &arcade->runner.machine;
	const struct machine_setup setup =
		game_settings_can_run(game) ? game->settings.setup : machine->setup;

	machine_reset(machine, &setup, game->rom.image.data, game->rom.image.size,
		      arcade->host.seed * arcade_random(arcade));
	game_give_flags(game, machine);
	runner_reset(&arcade->runner);
	rewind_forget(&arcade->session.rewind);
}

static bool is_current(const struct arcade *arcade, const struct loaded_game *game)
{
	return current_game(arcade) && game->playable &&
	       strcmp(arcade->current.game->rom.sha1, game->rom.sha1) == 0;
}

static void replace(struct arcade *arcade, struct loaded_game *game)
{
	const struct machine_setup *running = &arcade->runner.machine.setup;
	/* A rescan loads the selected game again; its preview should not start over for that. */
	bool goes_on = is_current(arcade, game) && setups_agree(&game->settings.setup, running) &&
		       game->settings.setup.ipf == running->ipf;

	game_free(arcade->current.game);
	arcade->current.game = game;
	arcade->current.probe_asked = 0;
	if (game->playable && !goes_on)
		current_game_switch_on(arcade);
}

bool current_game_accept(struct arcade *arcade, struct loaded_game *game)
{
	struct current_game *current = &arcade->current;
	bool awaited = current->path && game->ticket == current->ticket;
	/* Attract mode passes over a game that is broken or dull, and the game before stays on. */
	bool accepted = awaited && (!game->for_show || game->worth_showing);

	game_fall_back_on_resume_point(game);
	if (accepted && current->state != GAME_PLAYING) {
		replace(arcade, game);
	} else {
		if (accepted && is_current(arcade, game))
			game_refresh(current->game, game);
		game_free(game);
	}
	if (accepted)
		game_set_options(current->game, &arcade->stored.record.options.layer);
	if (awaited && current->state != GAME_PLAYING)
		current->state = GAME_SHOWN;
	return accepted;
}

void current_game_ask_probe(struct arcade *arcade)
{
	struct current_game *current = &arcade->current;
	uint32_t id = game_probe_id(current->game);

	if (!game_is_probed(current->game) && current->probe_asked != id) {
		current->probe_asked = id;
		jobs_probe(arcade->host.jobs, current, current->game);
	}
}

void current_game_run_for_show(struct arcade *arcade, uint32_t keys)
{
	struct runner *runner = &arcade->runner;

	if (!current_game(arcade))
		return;
	if (arcade->current.state == GAME_SHOWN &&
	    arcade->now - arcade->current.since >= PROBE_DELAY)
		current_game_ask_probe(arcade);
	runner->removes_flicker = settings_get(&arcade->settings, SETTING_FLICKER_REMOVAL);
	if (runner_is_due(runner))
		runner_begin(runner, keys);
	runner_advance(runner, &arcade->host.deadline);
}
