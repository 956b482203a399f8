/* Presses a game's keys as its tile's script says, and then at random. */
#include "library/self_play.h"

#include <string.h>
#include <sys/param.h>

#include "runner/deadline.h"
#include "runner/difference.h"
#include "store/snapshot_file.h"

/* In frames. */
enum {
	TITLE_FRAMES = SECONDS(3),
	SHOW_FRAMES = SECONDS(30),
	PRESS_FRAMES = 6,
	AFTER_PRESSES = 30,
	KEY_FRAMES = 12, /* from one random key to the next */
	KEY_GAP = 2,	 /* for programs that wait for a release */
	LOOK_FRAMES = 30,
	TRIAL_FRAMES = SECONDS(15),
};

enum {
	GAP_ODDS = 4,	    /* one random key in this many is none */
	ALIVE_PERCENT = 40, /* of looks that must find it changed; a menu or a riddle has fewer */
	FEWEST_PIXELS = 8,
	UNSEEN_INSTRUCTIONS = 25000000, /* bounds the wait for a game that is heavy */
};

static uint32_t scramble(uint32_t number)
{
	number = (number ^ number >> 16) * 0x45D9F3Bu;
	number = (number ^ number >> 16) * 0x45D9F3Bu;
	return number ^ number >> 16;
}

static uint32_t one_of(uint32_t keys, uint32_t random)
{
	for (uint32_t skip = keys ? random % (uint32_t)__builtin_popcount(keys) : 0; skip > 0;
	     skip--)
		keys &= keys - 1;
	return keys & -keys;
}

uint32_t self_play_first_frame(const struct loaded_game *game)
{
	const struct tile_script *tile = &game->info.tile;
	uint32_t first = (tile->from ? tile->from : game->opening_frame) + TITLE_FRAMES;

	for (uint32_t i = 0; i < tile->press_count; i++)
		first = MAX(first, (uint32_t)tile->presses[i].frame + AFTER_PRESSES);
	return tile->play ? tile->play : first;
}

uint32_t self_play_last_frame(const struct loaded_game *game)
{
	const uint32_t until = game->info.tile.until;

	return until > game->opening_frame ? until : game->opening_frame + SHOW_FRAMES;
}

static uint32_t random_keys(const struct loaded_game *game, uint32_t frame)
{
	const struct game_keys *keys = &game->settings.keys;
	const uint32_t random = scramble(frame / KEY_FRAMES + 1);

	if (frame % KEY_FRAMES >= KEY_FRAMES - KEY_GAP || random % GAP_ODDS == 0)
		return 0;
	if (game->info.tile.keys)
		return one_of(game->info.tile.keys, random >> 8);
	/* The later buttons are where a game's pause and quit keys go. */
	uint32_t pressed = one_of(game_keys_on(keys, 0, CONTROL_UP, CONTROL_B), random >> 8) |
			   one_of(game_keys_on(keys, 1, CONTROL_UP, CONTROL_B), random >> 16);

	return pressed && !game_is_keypad(game) ? pressed
						: one_of(game_used_keys(game), random >> 8);
}

uint32_t self_play_keys(const struct loaded_game *game, uint32_t frame)
{
	const struct tile_script *tile = &game->info.tile;
	const uint32_t first = self_play_first_frame(game);
	uint32_t keys = frame >= first ? random_keys(game, frame - first) : 0;

	for (uint32_t i = 0; i < tile->press_count; i++)
		if (frame - tile->presses[i].frame < PRESS_FRAMES)
			keys |= 1u << tile->presses[i].key;
	return keys;
}

/* How much there is to see. A picture that is mostly lit is drawn in dark on light, and one with a
 * digest has more beside it. */
static uint32_t detail_of(const struct picture *picture)
{
	const uint32_t lit = difference_lit(picture), area = picture->width * picture->height;

	return MIN(lit % area, area - lit % area) + (picture->digest ? FEWEST_PIXELS : 0);
}

bool self_play_is_blank(const struct picture *picture)
{
	return detail_of(picture) < FEWEST_PIXELS;
}

static bool may_go_on(const struct machine *machine)
{
	return machine->status == MACHINE_RUNNING && machine->instructions < UNSEEN_INSTRUCTIONS;
}

/* The caller frees its `mega`. */
static struct loan loan_for(const struct loaded_game *game)
{
	const bool is_needed = platform_get(game->settings.setup.platform)->traits & TRAIT_MEGA;

	return (struct loan){ is_needed ? xalloc(1, sizeof(struct mega)) : NULL,
			      game->rom.image.data, game->rom.image.size };
}

static void start(const struct loaded_game *game, struct machine *machine, struct loan loan)
{
	machine_reset(machine, &game->settings.setup, loan.rom, loan.rom_size, 0);
	machine_lend(machine, loan);
	game_give_flags(game, machine);
}

/* With no script to go by, the opening is the fullest picture of the first seconds that have any.
 */
void self_play_prepare(struct loaded_game *game)
{
	const struct tile_script *tile = &game->info.tile;
	const bool is_scripted = tile->from || tile->play || tile->press_count;
	const struct loan loan = loan_for(game);
	autofree struct machine *machine = xalloc(2, sizeof *machine);
	struct machine *best = machine + 1;
	uint32_t best_detail = 0, best_frame = 0, end = tile->from + TRIAL_FRAMES;
	struct picture picture;

	start(game, machine, loan);
	machine_copy(best, machine);
	for (uint32_t frame = 1; frame <= end && may_go_on(machine); frame++) {
		machine_frame(machine, self_play_keys(game, frame - 1));
		if (frame < tile->from && may_go_on(machine))
			continue;
		machine_picture(machine, &picture);

		const uint32_t detail = detail_of(&picture);

		if (best_detail < FEWEST_PIXELS && detail >= FEWEST_PIXELS)
			end = is_scripted ? frame : frame + TITLE_FRAMES;
		/* A blinking prompt is no reason to pass over a title's first seconds. */
		if (detail > best_detail + best_detail / 16) {
			best_detail = detail;
			best_frame = frame;
			machine_copy(best, machine);
		}
	}
	if (!machine_can_be_copied(machine)) {
		start(game, best, loan);
		for (uint32_t frame = 0; frame < best_frame; frame++)
			machine_frame(best, self_play_keys(game, frame));
	}
	game->opening = snapshot_file_encode(best);
	game->opening_frame = best_frame;
	free(loan.mega);
}

bool self_play_looks_alive(const struct loaded_game *game)
{
	autofree struct machine *machine = xalloc(1, sizeof *machine);
	const uint32_t first = self_play_first_frame(game);
	const struct loan loan = loan_for(game);
	struct picture seen = { 0 }, picture;
	uint32_t looks = 0, changes = 0;

	snapshot_file_restore_with(&game->opening, machine, loan);
	machine->instructions = 0;
	for (uint32_t frame = game->opening_frame;
	     frame < first + TRIAL_FRAMES && machine->instructions < UNSEEN_INSTRUCTIONS; frame++) {
		machine_frame(machine, self_play_keys(game, frame));
		if (frame % LOOK_FRAMES != 0 || frame < first)
			continue;
		machine_picture(machine, &picture);
		changes += looks++ > 0 && memcmp(&picture, &seen, sizeof picture) != 0;
		seen = picture;
	}
	free(loan.mega);
	return machine->status != MACHINE_FAULTED && 100 * changes >= ALIVE_PERCENT * looks;
}
