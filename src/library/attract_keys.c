/* Presses a game's keys at random, and tries out what comes of that. */
#include "library/attract_keys.h"

#include <string.h>

#include "core/random.h"

enum {
	TITLE_FRAMES = 180, /* before the first key */
	GAP_ODDS = 4,	    /* one key in this many is none, for programs that wait for a release */
	TRIAL_FRAMES = 900,
	TRIAL_IPF_MAX = 1000, /* bounds the cost of a trial */
	LOOK_FRAMES = 30,     /* between two looks at the picture */
	ALIVE_PERCENT = 40,   /* of looks that must find it changed; a menu or a riddle has fewer */
};

static uint32_t random_below(uint32_t *random, uint32_t limit)
{
	return (random_next(random) >> 8) % limit;
}

static uint32_t one_of(uint32_t keys, uint32_t *random)
{
	for (uint32_t skip = keys ? random_below(random, (uint32_t)__builtin_popcount(keys)) : 0;
	     skip > 0; skip--)
		keys &= keys - 1;
	return keys & -keys;
}

uint32_t attract_keys(const struct loaded_game *game, uint64_t frame, uint32_t before,
		      uint32_t *random)
{
	const struct game_keys *keys = &game->settings.keys;

	if (frame < TITLE_FRAMES || frame % ATTRACT_KEY_FRAMES != 0)
		return frame < TITLE_FRAMES ? 0 : before;
	if (random_below(random, GAP_ODDS) == 0)
		return 0;
	/* The later buttons are where a game's pause and quit keys go. */
	uint32_t pressed = one_of(game_keys_on(keys, 0, CONTROL_UP, CONTROL_B), random) |
			   one_of(game_keys_on(keys, 1, CONTROL_UP, CONTROL_B), random);

	return pressed && !game_is_keypad(game) ? pressed : one_of(game_used_keys(game), random);
}

bool attract_looks_alive(const struct loaded_game *game)
{
	autofree struct machine *machine = xalloc(1, sizeof *machine);
	struct machine_setup setup = game->settings.setup;
	struct picture seen = { 0 }, picture;
	uint32_t keys = 0, random = 0, changes = 0;

	setup.ipf = setup.ipf < TRIAL_IPF_MAX ? setup.ipf : TRIAL_IPF_MAX;
	machine_reset(machine, &setup, game->rom.image.data, game->rom.image.size, 0);
	for (uint32_t frame = 0; frame < TRIAL_FRAMES; frame++) {
		keys = attract_keys(game, frame, keys, &random);
		machine_frame(machine, keys);
		if (frame % LOOK_FRAMES != 0)
			continue;
		machine_picture(machine, &picture);
		changes += frame > TITLE_FRAMES && memcmp(&picture, &seen, sizeof picture) != 0;
		seen = picture;
	}
	bool faulted = machine->status == MACHINE_FAULTED;

	return !faulted &&
	       100 * changes * LOOK_FRAMES >= ALIVE_PERCENT * (TRIAL_FRAMES - TITLE_FRAMES);
}
