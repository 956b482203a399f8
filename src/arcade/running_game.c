/* Joins a loaded game to a runner. No other file of the arcade knows what a runner holds. */
#include "arcade/running_game.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "runner/stepping.h"
#include "settings/palette.h"
#include "store/snapshot_file.h"

struct running_game {
	struct loaded_game *game;
	struct rewind *history; /* may be NULL */
	uint32_t keys;		/* held at some time since the last machine frame began */
	struct mega *mega;	/* NULL until a machine has needed it */
	struct runner runner;
};

struct running_game *running_game_new(struct loaded_game *game)
{
	/* It has room for the largest machine, and most games touch a tenth of that. */
	struct running_game *running = xalloc_pages(sizeof *running);

	running->game = game;
	return running;
}

void running_game_free(struct running_game *running)
{
	if (!running)
		return;
	game_free(running->game);
	free(running->mega);
	munmap(running, sizeof *running);
}

bool running_game_replace(struct running_game *running, struct loaded_game *game)
{
	const struct machine_setup *setup = &running->runner.machine.setup;
	bool goes_on = game_is_same(running->game, game) &&
		       setups_agree(&game->settings.setup, setup) &&
		       game->settings.setup.ipf == setup->ipf;

	game_free(running->game);
	running->game = game;
	machine_move_rom(&running->runner.machine, game->rom.image.data, game->rom.image.size);
	if (goes_on)
		round_watch(&running->runner.watcher, &game->info.round, &running->runner.machine);
	return goes_on;
}

struct loaded_game *running_game_loaded(const struct running_game *running)
{
	return running->game;
}

const struct machine *running_game_machine(const struct running_game *running)
{
	return runner_settled(&running->runner);
}

void running_game_view(const struct running_game *running, struct picture_view *view)
{
	const struct settings *settings = &running->game->settings;
	enum palette_id palette = settings_get(settings, SETTING_PALETTE);
	bool own_colours =
		palette == PALETTE_GAME &&
		settings_origin(settings, SETTING_COLOUR, PICTURE_COLOURS) != ORIGIN_DEFAULT;

	view->picture = *running_game_picture(running);
	view_look_beside(view, &running->runner.machine);
	if (view->more_planes)
		view->more_planes = running_game_is_rewinding(running)
					    ? &running->history->more_planes
					    : &running->runner.more_planes;
	memcpy(view->colours, &settings->merged.values[SETTING_COLOUR], sizeof view->colours);
	if (!own_colours)
		memcpy(view->colours, palette_get(palette)->colours,
		       sizeof palette_get(palette)->colours);
	if (view->raster)
		view->colours[0] = 0; /* what stands beside it matches its own black */
	view->rotation = settings_get(settings, SETTING_ROTATION);
	view->ignores_zones = palette != PALETTE_GAME;
	view->never_hires = !(running->runner.machine.traits & TRAIT_SCHIP);
	view->scanlines = settings_get(settings, SETTING_SCANLINES);
}

const struct picture *running_game_picture(const struct running_game *running)
{
	return running_game_is_rewinding(running) ? &running->history->picture
						  : &running->runner.picture;
}

const struct round *running_game_round(const struct running_game *running)
{
	return &running_game_machine(running)->round;
}

bool running_game_is_over(const struct running_game *running)
{
	return running_game_round(running)->is_over ||
	       machine_has_ended(running_game_machine(running));
}

void running_game_mark_round(struct running_game *running, uint32_t id, bool is_assisted)
{
	struct runner *runner = &running->runner;
	const uint32_t old_id = runner->machine.round.id;

	if (running->history && old_id && old_id != id)
		rewind_rename_round(running->history, old_id, id);
	runner->machine.round.id = runner->settled.round.id = id;
	runner->machine.round.is_assisted = runner->settled.round.is_assisted = is_assisted;
}

bool running_game_take_ended_round(struct running_game *running, struct round *ended)
{
	const bool has_ended = running->runner.watcher.has_ended;

	*ended = running->runner.watcher.ended;
	running->runner.watcher.has_ended = false;
	return has_ended;
}

const struct tone *running_game_tone(const struct running_game *running)
{
	return &running->runner.tone;
}

/* The keys alone would not reproduce a new state or speed. */
static void forget_history(struct running_game *running)
{
	if (running->history)
		rewind_forget(running->history);
}

static void take_new_machine(struct running_game *running)
{
	struct runner *runner = &running->runner;

	round_watch(&runner->watcher, &running->game->info.round, &runner->machine);
	runner_reset(runner);
	forget_history(running);
}

static struct loan loan_for(struct running_game *running)
{
	const struct bytes *rom = &running->game->rom.image;

	if (!running->mega)
		running->mega = xalloc(1, sizeof *running->mega);
	return (struct loan){ running->mega, rom->data, rom->size };
}

void running_game_restart(struct running_game *running, uint32_t seed)
{
	const struct loaded_game *game = running->game;
	struct machine *machine = &running->runner.machine;

	machine_reset(machine,
		      game_settings_can_run(game) ? &game->settings.setup : &machine->setup,
		      game->rom.image.data, game->rom.image.size, seed);
	if (!machine_can_be_copied(machine))
		machine_lend(machine, loan_for(running));
	game_give_flags(game, machine);
	take_new_machine(running);
}

void running_game_restore(struct running_game *running, const struct bytes *snapshot)
{
	struct machine *machine = &running->runner.machine;

	/* Only the snapshot says whether a loan is needed. */
	snapshot_file_restore(snapshot, machine);
	if (!machine_can_be_copied(machine))
		snapshot_file_restore_with(snapshot, machine, loan_for(running));
	if (running->history)
		game_take_better_score(running->game, machine);
	take_new_machine(running);
}

void running_game_set_speed(struct running_game *running, uint32_t ipf)
{
	struct runner *runner = &running->runner;

	if (ipf == runner->machine.setup.ipf)
		return;
	/* The frame under way is begun again: at the old speed it might take minutes. */
	if (runner->mid_frame && machine_can_be_copied(&runner->machine))
		machine_copy(&runner->machine, &runner->settled);
	runner->mid_frame = false;
	machine_set_speed(&runner->machine, ipf);
	forget_history(running);
}

uint32_t running_game_slowdown(const struct running_game *running)
{
	return running->runner.slowdown;
}

void running_game_set_slowdown(struct running_game *running, uint32_t quarters)
{
	running->runner.slowdown = quarters;
}

static void begin_frame(struct running_game *running)
{
	struct runner *runner = &running->runner;

	if (running->history && game_give_flags(running->game, &runner->machine))
		runner_reset(runner);
	/* Time spent looking at an error is not worth rewinding through. */
	if (running->history && runner->machine.status == MACHINE_RUNNING)
		rewind_add_frame(running->history, runner, running->keys);
	runner_begin(runner, running->keys);
	running->keys = 0;
}

bool running_game_frame(struct running_game *running, uint32_t keys,
			const struct deadline *deadline)
{
	struct runner *runner = &running->runner;

	running->keys = running->history ? running->keys | keys : keys;
	runner->removes_flicker = settings_get(&running->game->settings, SETTING_FLICKER_REMOVAL);
	if (runner_is_due(runner))
		begin_frame(running);
	return runner_advance(runner, deadline);
}

const struct machine *running_game_live_machine(const struct running_game *running)
{
	return &running->runner.machine;
}

bool running_game_begin_steps(struct running_game *running, uint32_t keys, bool is_paced)
{
	struct runner *runner = &running->runner;

	runner->removes_flicker = false;
	running->keys = is_paced ? running->keys | keys : rewind_next_keys(running->history, keys);
	if (is_paced ? runner_is_due(runner) : !runner->mid_frame)
		begin_frame(running);
	return runner->mid_frame;
}

bool running_game_step(struct running_game *running)
{
	return stepping_forward(&running->runner);
}

bool running_game_step_back(struct running_game *running, bool by_frame)
{
	running->runner.removes_flicker = false;
	return stepping_back(&running->runner, running->history, by_frame);
}

bool running_game_wrote_flags(const struct running_game *running)
{
	return memcmp(running->runner.machine.flags, running->runner.settled.flags,
		      MACHINE_FLAGS) != 0;
}

void running_game_keep_history(struct running_game *running, struct rewind *history)
{
	running->history = history;
	running->keys = 0;
}

void running_game_rewind(struct running_game *running, uint32_t frames,
			 const struct deadline *deadline)
{
	rewind_step(running->history, &running->runner, frames, deadline);
}

bool running_game_is_rewinding(const struct running_game *running)
{
	return running->history && running->history->active;
}

void running_game_finish_rewind(struct running_game *running, const struct deadline *deadline)
{
	rewind_finish(running->history, &running->runner, deadline);
}
