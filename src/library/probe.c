/* The experiment: play at random, and fork the machine again and again to try each key. */
#include "library/probe.h"

#include <stdlib.h>
#include <sys/param.h>

#include "library/probe_evidence.h"

enum {
	/* A fast game spends most of a frame waiting for its timer. Slowed down it does the same
	 * things with less waiting, and no frame can take long. */
	PROBE_IPF_MAX = 60,
	FORKS_MAX = 240,
	FORKS_MIN = 40,
	WORK_USUAL = 3000000,
	WORK_MAX = 12000000, /* for a game that has not had its FORKS_MIN by then */
	PHASE_WORK_MAX = 40000,
	DEAF_WORK_MAX = 300000, /* a game that reads no key for this long is over */
	SETTLE_FRAMES = 4,
	DULL_FORKS_MAX = 12,
	COMMON_KEYS = 7, /* what this many keys do, any key does */
	NAMED_KEYS_MAX = 12,
	SAME_THING_PIXELS = 6,
};

struct experiment {
	struct trace game;
	struct trace opening; /* where the game first read a key */
	struct run idle, held;
	struct evidence evidence;
	uint64_t work;
	uint32_t random;
	uint32_t forks;
};

/* In frames. */
struct timing {
	uint32_t hold, total;
};

static uint32_t random_below(struct experiment *experiment, uint32_t limit)
{
	experiment->random = experiment->random * 1664525u + 1013904223u;
	return (experiment->random >> 16) % limit;
}

static uint16_t random_key(struct experiment *experiment, uint16_t keys)
{
	if (!keys)
		return 0;
	for (uint32_t skip = random_below(experiment, (uint32_t)__builtin_popcount(keys)); skip;
	     skip--)
		keys &= (uint16_t)(keys - 1);
	return KEY_BIT(__builtin_ctz(keys));
}

static uint32_t most_polls(const struct activity *activity)
{
	uint32_t most = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		most = MAX(most, activity->polls[key]);
	return most;
}

static void run_frame(struct trace *trace, struct screen *picture, uint16_t keys)
{
	trace_frame(trace, keys);
	if (picture && trace->polling)
		*picture = trace->machine.screen;
}

/* Games differ too much in pace to be timed by frames alone, so this also waits for `polls`. */
static void run_phase(struct trace *trace, struct screen *picture, uint16_t keys, uint32_t frames,
		      uint32_t polls)
{
	uint64_t limit = *trace->work + PHASE_WORK_MAX;
	uint32_t wanted = most_polls(&trace->activity) + polls;

	for (uint32_t frame = 1; *trace->work < limit; frame++) {
		run_frame(trace, picture, keys);
		if (machine_has_ended(&trace->machine) ||
		    (frame >= frames && trace->polling && most_polls(&trace->activity) >= wanted))
			return;
	}
}

static void begin_run(struct run *run, const struct trace *game)
{
	trace_copy(&run->trace, game);
	run->picture = game->machine.screen;
}

/* Short taps suit games that step; long holds suit games with inertia, or a slow tick. */
static struct timing run_idle(struct experiment *experiment)
{
	static const struct {
		uint32_t frames, polls;
	} lengths[] = { { 3, 2 }, { 8, 3 }, { 3, 2 }, { 24, 8 } };
	struct run *idle = &experiment->idle;
	uint32_t frames = lengths[experiment->forks % ARRAY_LENGTH(lengths)].frames;
	uint32_t polls = lengths[experiment->forks % ARRAY_LENGTH(lengths)].polls;
	struct timing timing;

	begin_run(idle, &experiment->game);
	run_phase(&idle->trace, &idle->picture, 0, frames, polls);
	timing.hold = idle->trace.activity.frames;
	run_phase(&idle->trace, &idle->picture, 0, MAX(frames, 8), 2);
	timing.total = idle->trace.activity.frames;
	return timing;
}

static struct outcome try_key(struct experiment *experiment, uint32_t key, struct timing timing)
{
	const struct activity *idle = &experiment->idle.trace.activity;
	struct run *held = &experiment->held;

	begin_run(held, &experiment->game);
	for (uint32_t frame = 0; frame < timing.total; frame++)
		run_frame(&held->trace, &held->picture, frame < timing.hold ? KEY_BIT(key) : 0);
	/* Where nothing happens without a key, it does no harm to let the move play out. */
	if (experiment->idle.trace.count == experiment->idle.trace.inherited || idle->waited)
		run_phase(&held->trace, &held->picture, 0, 1, 1);
	return probe_compare(&experiment->idle, held);
}

static bool is_common(const struct outcome outcomes[MACHINE_KEYS], uint32_t key)
{
	uint32_t alike = 0;

	for (uint32_t other = 0; other < MACHINE_KEYS; other++)
		alike += outcomes[other].signature == outcomes[key].signature;
	return alike >= COMMON_KEYS;
}

static void record_move(struct key_evidence *found, const struct outcome outcomes[MACHINE_KEYS],
			uint32_t key)
{
	const struct outcome *outcome = &outcomes[key];

	found->moves++;
	found->certain_moves += outcome->certain;
	found->x_sum += outcome->from.x;
	found->y_sum += outcome->from.y;
	for (uint32_t direction = 0; direction < DIRECTIONS; direction++)
		found->votes[direction] += outcome->votes[direction];
	for (uint32_t other = 0; other < MACHINE_KEYS; other++) {
		const struct outcome *theirs = &outcomes[other];
		int away = abs(outcome->from.x - theirs->from.x) +
			   abs(outcome->from.y - theirs->from.y);

		if (theirs->moved && theirs->world == outcome->world)
			(away <= SAME_THING_PIXELS ? found->together : found->apart)[other]++;
	}
}

/* Tries each key that the game is reading. Returns those worth pressing. */
static uint16_t fork_game(struct experiment *experiment, uint16_t *polled)
{
	struct evidence *evidence = &experiment->evidence;
	const struct activity *idle = &experiment->idle.trace.activity;
	struct outcome outcomes[MACHINE_KEYS] = { 0 };
	uint16_t effective = 0;
	uint16_t special = 0;

	trace_mark(&experiment->game);
	struct timing timing = run_idle(experiment);

	experiment->forks++;
	*polled = idle->waited ? ALL_KEYS : idle->tested;
	if (__builtin_popcount(idle->tested) <= NAMED_KEYS_MAX)
		evidence->named |= idle->tested;
	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if (*polled & KEY_BIT(key))
			outcomes[key] = try_key(experiment, key, timing);
	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		evidence->keys[key].trials += *polled >> key & 1;
		if (outcomes[key].signature)
			effective |= KEY_BIT(key);
		if (!outcomes[key].signature || is_common(outcomes, key))
			continue;
		special |= KEY_BIT(key);
		evidence->keys[key].effects++;
		if (outcomes[key].moved)
			record_move(&evidence->keys[key], outcomes, key);
	}
	if (!evidence->starters)
		evidence->starters = special ? special : effective;
	return special ? special : effective;
}

/* False if the game ends, or stops listening, first. */
static bool run_to_poll(struct experiment *experiment, uint64_t patience)
{
	struct trace *game = &experiment->game;
	uint64_t limit = experiment->work + patience;

	while (!machine_has_ended(&game->machine) && experiment->work < limit) {
		if (game->polling)
			return true;
		if (game->count == PLACEMENTS_MAX)
			trace_mark(game);
		trace_frame(game, 0);
	}
	return false;
}

static bool play_a_little(struct experiment *experiment, uint16_t promising, uint16_t polled)
{
	struct trace *game = &experiment->game;

	for (uint32_t presses = 1 + random_below(experiment, 4); presses > 0; presses--) {
		bool explore = !promising || random_below(experiment, 4) == 0;
		uint16_t keys = random_key(experiment, explore ? polled : promising);
		uint32_t length = 1u << random_below(experiment, 4);

		run_phase(game, NULL, keys, 3 * length, 1 + length);
		run_phase(game, NULL, 0, SETTLE_FRAMES, 2);
		trace_mark(game);
		if (!run_to_poll(experiment, DEAF_WORK_MAX))
			return false;
	}
	return true;
}

static bool has_time(const struct experiment *experiment)
{
	return experiment->forks < FORKS_MAX &&
	       experiment->work < (experiment->forks < FORKS_MIN ? WORK_MAX : WORK_USUAL);
}

static void explore(struct experiment *experiment)
{
	uint32_t dull_forks = 0;

	if (!run_to_poll(experiment, WORK_USUAL))
		return;
	experiment->evidence.reads_keys = true;
	trace_copy(&experiment->opening, &experiment->game);
	while (has_time(experiment)) {
		uint16_t polled = 0;
		uint16_t promising = fork_game(experiment, &polled);

		dull_forks = promising ? 0 : dull_forks + 1;
		if (dull_forks == DULL_FORKS_MAX || !play_a_little(experiment, promising, polled)) {
			trace_copy(&experiment->game, &experiment->opening);
			dull_forks = 0;
		}
	}
}

/* Keys that are tested in parts of the game that play never reached: 6XNN, then EX9E or EXA1. */
static uint16_t keys_in_code(const struct bytes *image)
{
	uint16_t keys = 0;

	for (size_t i = 0; i + 4 <= image->size; i++) {
		const uint8_t *code = image->data + i;

		if (code[0] >> 4 == 0x6 && code[1] < MACHINE_KEYS && code[2] == (code[0] | 0x80) &&
		    (code[3] == 0x9E || code[3] == 0xA1))
			keys |= KEY_BIT(code[1]);
	}
	return keys;
}

void probe_controls(const struct rom *rom, const struct machine_setup *setup, struct layout *found)
{
	struct experiment *experiment = xalloc(1, sizeof *experiment);
	struct evidence *evidence = &experiment->evidence;
	struct machine_setup slowed = *setup;

	*found = (struct layout){ 0 };
	slowed.ipf = MIN(setup->ipf, PROBE_IPF_MAX);
	experiment->game.work = &experiment->work;
	if (machine_reset(&experiment->game.machine, &slowed, rom->image.data, rom->image.size, 0))
		explore(experiment);
	evidence->named |= keys_in_code(&rom->image);
	probe_choose_buttons(evidence, probe_choose_directions(evidence, found), found);
	free(experiment);
}
