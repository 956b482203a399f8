/* Plays a ROM at random with a given set of keys, and says what they were good for. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "core/random.h"
#include "probe/probe_trace.h"
#include "rom/rom.h"
#include "settings/setting.h"

enum {
	IPF_LIMIT = 200,       /* a faster game only spends longer waiting for its timer */
	WORK_LEAST = 8000000,  /* instructions, roughly, that are played with each set of keys */
	WORK_MOST = 300000000, /* while the given keys have yet to prove themselves */
	ENOUGH_PERCENT =
		80, /* keys that reach less, of the code that all do, have not got into play */
	BOOKMARKS_MAX = 256,	/* states that reached new code, from which play starts again */
	GLANCE_FRAMES = 60,	/* a key that changes nothing for so long is being ignored */
	PATIENCE_FRAMES = 3600, /* a game that ignores every key for so long is stuck */
	CHEAT_LEAD = 4,		/* a key with this `works_in_play` is a cheat, which nobody needs */
	HOLD_FRAMES = 12,	/* long enough for a slow game to notice */
};

struct player {
	struct survey survey;
	struct trace game;
	struct machine copy;
	struct trace bookmarks[BOOKMARKS_MAX];
	uint32_t bookmark_count;
	uint32_t random;
	uint16_t effective; /* keys that were seen to change the picture or the sound */
	uint16_t awaited;   /* keys outside the set, without which the game was stuck */
	/* How much more often each of those worked in the middle of play than not. */
	int works_in_play[MACHINE_KEYS];
};

struct verdict {
	uint16_t unread, awaited;
	bool is_held_up;
};

static uint32_t random_below(struct player *player, uint32_t limit)
{
	return (random_next(&player->random) >> 16) % limit;
}

static uint16_t random_key(struct player *player, uint16_t keys)
{
	uint16_t key = 0;

	while (keys && !(key & keys))
		key = key_bit(random_below(player, MACHINE_KEYS));
	return key;
}

/* A hash of all that a copy of the game shows and sounds while `keys` are pressed in turn. */
static uint64_t film(struct player *player, uint16_t keys, uint32_t frames)
{
	struct machine *machine = &player->copy;
	uint64_t hash = 0;
	uint16_t key = 0;

	machine_copy(machine, &player->game.machine);
	for (uint32_t frame = 0; frame < frames; frame++) {
		const uint64_t *words = &machine->picture.rows[0][0][0];

		if (frame % (2 * HOLD_FRAMES) == 0)
			key = random_key(player, keys);
		machine_frame(machine, frame % (2 * HOLD_FRAMES) < HOLD_FRAMES ? key : 0);
		for (size_t i = 0; i < sizeof machine->picture.rows / sizeof *words; i++)
			hash += (words[i] ^ words[i] >> 29) * (2 * (i + frame * 1024) + 1);
		hash += (uint64_t)((machine->st > 0) + 2 * machine_has_ended(machine)) *
			(frame + 1);
	}
	player->survey.work += (uint64_t)frames * 40;
	return hash;
}

static uint16_t effective_now(struct player *player, uint16_t keys)
{
	uint64_t idle = keys ? film(player, 0, GLANCE_FRAMES) : 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if ((keys & key_bit(key)) && film(player, key_bit(key), GLANCE_FRAMES) == idle)
			keys &= (uint16_t)~key_bit(key);
	return keys;
}

static void look_for_dead_end(struct player *player, uint16_t keys)
{
	if (effective_now(player, keys)) {
		uint16_t working = effective_now(player, player->awaited);

		for (uint32_t key = 0; key < MACHINE_KEYS; key++)
			if (player->awaited & key_bit(key))
				player->works_in_play[key] += working & key_bit(key) ? 1 : -1;
		return;
	}
	uint16_t others = effective_now(player, (uint16_t)~keys);

	if ((others & ~player->awaited) &&
	    film(player, keys, PATIENCE_FRAMES) == film(player, 0, PATIENCE_FRAMES))
		player->awaited |= others;
}

static void hold(struct trace *game, uint16_t keys, uint32_t frames)
{
	trace_mark(game);
	while (frames--)
		trace_frame(game, keys);
}

/* Carries on from one of the bookmarks, for a moment or for minutes. */
static void play_a_while(struct player *player, uint16_t keys)
{
	struct trace *game = &player->game;

	trace_copy(game, &player->bookmarks[random_below(player, player->bookmark_count)]);
	game->machine.random += player->random;
	for (uint32_t left = 2u << random_below(player, 9); left > 0; left--) {
		uint32_t reached = player->survey.reached;
		uint16_t pressed = random_key(player, keys);

		hold(game, 0, 2u << random_below(player, 4));
		/* 6800 code reads the keypad unseen. */
		if (game->polling || game->machine.traits & TRAIT_DREAM)
			player->effective |= effective_now(
				player, random_key(player, keys & (uint16_t)~player->effective));
		if (random_below(player, 8) == 0)
			pressed |= random_key(player, keys);
		hold(game, pressed, 2u << random_below(player, 6));
		if (machine_has_ended(&game->machine))
			return;
		if (player->survey.reached > reached && player->bookmark_count < BOOKMARKS_MAX)
			trace_copy(&player->bookmarks[player->bookmark_count++], game);
	}
	look_for_dead_end(player, keys);
}

static struct verdict judge(const struct player *player, uint16_t keys, uint32_t code)
{
	uint16_t cheats = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if (player->works_in_play[key] >= CHEAT_LEAD)
			cheats |= key_bit(key);
	return (struct verdict){
		.unread =
			keys & (uint16_t) ~(player->effective | survey_named_keys(&player->survey)),
		.awaited = player->awaited & (uint16_t)~cheats,
		.is_held_up = 100 * player->survey.reached < ENOUGH_PERCENT * code,
	};
}

static struct player *new_player(const struct machine *machine, uint16_t keys)
{
	struct player *player = xalloc(1, sizeof *player);
	struct trace *first = &player->bookmarks[player->bookmark_count++];

	first->survey = &player->survey;
	machine_copy(&first->machine, machine);
	while (player->survey.work < WORK_LEAST)
		play_a_while(player, keys);
	return player;
}

/* What looks wrong may be bad luck, so play goes on until it is cleared up. */
static void try_keys(const struct machine *machine, uint16_t keys)
{
	struct player *with_all = new_player(machine, ALL_KEYS);
	struct player *player = new_player(machine, keys);
	const uint32_t code = with_all->survey.reached;
	struct verdict verdict = judge(player, keys, code);

	while ((verdict.unread || verdict.awaited || verdict.is_held_up) &&
	       player->survey.work < WORK_MOST) {
		play_a_while(player, keys);
		verdict = judge(player, keys, code);
	}
	printf("{\"unread\": %u, \"awaited\": %u, \"heldUp\": %s, \"reached\": %u, \"code\": %u}\n",
	       verdict.unread, verdict.awaited, verdict.is_held_up ? "true" : "false",
	       player->survey.reached, code);
	free(player);
	free(with_all);
}

static bool read_setup(int argc, char **argv, struct machine_setup *setup)
{
	uint32_t platform, quirk;

	if (argc < 7 || !setting_find_name(SETTING_PLATFORM, argv[3], &platform))
		return false;
	*setup = platform_get(platform)->defaults;
	setup->ipf = strcmp(argv[4], "vip") ? MIN((uint32_t)strtoul(argv[4], NULL, 10), IPF_LIMIT)
					    : IPF_VIP;
	setup->start_address = (uint16_t)strtoul(argv[5], NULL, 0);
	setup->quirks = 0;
	for (int i = 7; i < argc; i++) {
		if (!setting_find_name(SETTING_QUIRK, argv[i], &quirk))
			return false;
		setup->quirks |= QUIRK_BIT(quirk);
	}
	return true;
}

int main(int argc, char **argv)
{
	static struct machine machine;
	struct machine_setup setup;
	struct rom rom;
	struct error error;

	if (!read_setup(argc, argv, &setup)) {
		fputs("Usage: try_keys ROM KEY_MASK PLATFORM IPF|vip START|0 FLAGS [QUIRK]...\n",
		      stderr);
		return 2;
	}
	if (!rom_load(argv[1], &rom, &error)) {
		fprintf(stderr, "%s\n", error.text);
		return 1;
	}
	if (rom.load_address)
		setup.start_address = rom.load_address;
	machine_reset(&machine, &setup, rom.image.data, rom.image.size, 0);
	for (size_t i = 0; i < MACHINE_FLAGS && *argv[6]; i++)
		machine.flags[i] = (uint8_t)strtoul(argv[6], &argv[6], 0);
	try_keys(&machine, (uint16_t)strtoul(argv[2], NULL, 0));
	rom_free(&rom);
	return 0;
}
