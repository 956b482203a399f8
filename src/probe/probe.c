/* The probe: play at random, and fork the machine again and again to try each key. */
#include "probe/probe.h"

#include <sys/param.h>

#include "core/opcode.h"
#include "core/random.h"
#include "probe/probe_evidence.h"

enum {
	/* A fast game spends most of a frame waiting for its timer. Slowed down it does the same
	 * things with less waiting, and no frame can take long. */
	PROBE_IPF_MAX = 60,
	FORKS_MAX = 400,	/* more find nothing new */
	FORKS_MIN = 60,		/* fewer miss keys that work only now and then */
	WORK_USUAL = 6000000,	/* bounds the time that a probe takes */
	WORK_MAX = 14000000,	/* for a game that has not had its FORKS_MIN by then */
	PHASE_WORK_MAX = 40000, /* a key is not held, or let go, for longer */
	DEAF_WORK_MAX = 300000, /* a game that reads no key for this long is over */
	SETTLE_FRAMES = 4,	/* between presses, for a move to finish */
	DULL_FORKS_MAX = 12,	/* in a row at which no key does anything */
	STALE_FORKS_MAX = 40,	/* in a row that reach no new code */
	JUMP_FRAMES = 48,	/* long enough for a jump to pass its top */
	JUMP_TRIALS_MAX = 8,	/* of one key; more only take time from the forks */
};

struct probe {
	struct trace game;
	struct trace opening; /* where the game first read a key */
	struct run idle, held;
	struct survey survey;
	struct evidence evidence;
	uint32_t random;
	uint32_t forks;
	const atomic_bool *stop;
};

/* In frames. */
struct timing {
	uint32_t hold, total;
};

static bool is_stopped(const struct probe *probe)
{
	return probe->stop && *probe->stop;
}

static uint32_t random_below(struct probe *probe, uint32_t limit)
{
	return (random_next(&probe->random) >> 16) % limit;
}

static uint16_t random_key(struct probe *probe, uint16_t keys)
{
	if (!keys)
		return 0;
	for (uint32_t skip = random_below(probe, key_count(keys)); skip; skip--)
		keys &= (uint16_t)(keys - 1);
	return key_bit(__builtin_ctz(keys));
}

static uint32_t most_polls(const struct activity *activity)
{
	uint32_t most = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		most = MAX(most, activity->polls[key]);
	return most;
}

/* Games differ too much in pace to be timed by frames alone, so this also waits for `polls`. */
static void run_phase(struct trace *trace, uint16_t keys, uint32_t frames, uint32_t polls)
{
	uint64_t limit = trace->survey->work + PHASE_WORK_MAX;
	uint32_t wanted = most_polls(&trace->activity) + polls;

	for (uint32_t frame = 1; trace->survey->work < limit; frame++) {
		trace_frame(trace, keys);
		if (machine_has_ended(&trace->machine) ||
		    (frame >= frames && trace->polling && most_polls(&trace->activity) >= wanted))
			return;
	}
}

static void begin_run(struct run *run, const struct trace *game)
{
	trace_copy(&run->trace, game);
	run->trace.picture = &run->picture;
	run->picture = game->machine.picture;
}

/* Short taps suit games that step; long holds suit games with inertia, or a slow tick. */
static struct timing run_idle(struct probe *probe)
{
	static const struct {
		uint32_t frames, polls;
	} lengths[] = { { 3, 2 }, { 8, 3 }, { 3, 2 }, { 24, 8 } };
	struct run *idle = &probe->idle;
	uint32_t frames = lengths[probe->forks % ARRAY_LENGTH(lengths)].frames;
	uint32_t polls = lengths[probe->forks % ARRAY_LENGTH(lengths)].polls;
	struct timing timing;

	begin_run(idle, &probe->game);
	run_phase(&idle->trace, 0, frames, polls);
	timing.hold = idle->trace.activity.frames;
	run_phase(&idle->trace, 0, MAX(frames, 8), 2);
	timing.total = idle->trace.activity.frames;
	/* A key may save the game a few instructions. What it then draws early is nothing new. */
	idle->trace.picture = NULL;
	run_phase(&idle->trace, 0, 1, 1);
	return timing;
}

static struct outcome try_key(struct probe *probe, uint32_t key, struct timing timing)
{
	struct run *held = &probe->held;
	struct trace *trace = &held->trace;

	begin_run(held, &probe->game);
	while (trace->activity.frames < timing.hold)
		trace_frame(trace, key_bit(key));
	uint32_t polls = most_polls(&trace->activity);

	while (trace->activity.frames < timing.total)
		trace_frame(trace, 0);
	/* A move that keeps the game from its keys is allowed to play out. */
	if (most_polls(&trace->activity) < polls + 2)
		run_phase(trace, 0, 1, polls + 2 - most_polls(&trace->activity));
	return probe_compare(&probe->idle, held, timing.hold);
}

/* Holds a key that has just lifted something for longer, to see if that comes down again. */
static void try_jump(struct probe *probe, uint32_t key, const struct outcome *lift)
{
	struct key_evidence *found = &probe->evidence.keys[key];

	if (lift->votes[CONTROL_UP] < FULL_VOTE || !lift->certain || lift->world ||
	    found->jump_trials == JUMP_TRIALS_MAX)
		return;
	begin_run(&probe->held, &probe->game);
	run_phase(&probe->held.trace, key_bit(key), JUMP_FRAMES, JUMP_FRAMES / 2);
	found->jump_trials++;
	found->jumps += probe_is_jump(&probe->held.trace, lift->site, lift->from);
}

/* Tries each key that the game is reading. Returns those that ran code never run before. */
static uint16_t fork_game(struct probe *probe, struct fork *fork)
{
	const struct activity *idle = &probe->idle.trace.activity;
	uint16_t pioneers = 0;

	trace_mark(&probe->game);
	struct timing timing = run_idle(probe);

	probe->forks++;
	*fork = (struct fork){ .polled = idle->waited ? ALL_KEYS : idle->tested,
			       .named = idle->named,
			       .is_still = !idle->draws };
	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		uint32_t reached = probe->survey.reached;

		if (fork->polled & key_bit(key))
			fork->outcomes[key] = try_key(probe, key, timing);
		if (probe->survey.reached > reached)
			pioneers |= key_bit(key);
		try_jump(probe, key, &fork->outcomes[key]);
	}
	return pioneers;
}

/* False if the game ends, or stops listening, first. */
static bool run_to_poll(struct probe *probe, uint64_t patience)
{
	struct trace *game = &probe->game;
	uint64_t limit = probe->survey.work + patience;

	while (!machine_has_ended(&game->machine) && probe->survey.work < limit &&
	       !is_stopped(probe)) {
		if (game->polling)
			return true;
		if (game->count == PLACEMENTS_MAX)
			trace_mark(game);
		trace_frame(game, 0);
	}
	return false;
}

static bool play_a_little(struct probe *probe, uint16_t promising, uint16_t polled)
{
	struct trace *game = &probe->game;

	for (uint32_t presses = 1 + random_below(probe, 4); presses > 0; presses--) {
		bool any = !promising || random_below(probe, 4) == 0;
		uint16_t keys = random_key(probe, any ? polled : promising);
		uint32_t length = 1u << random_below(probe, 4);

		run_phase(game, keys, 3 * length, 1 + length);
		run_phase(game, 0, SETTLE_FRAMES, 2);
		trace_mark(game);
		if (!run_to_poll(probe, DEAF_WORK_MAX))
			return false;
	}
	return true;
}

static bool has_time(const struct probe *probe)
{
	return !is_stopped(probe) && probe->forks < FORKS_MAX &&
	       probe->survey.work < (probe->forks < FORKS_MIN ? WORK_MAX : WORK_USUAL);
}

static bool moved_something(const struct fork *fork, uint16_t keys)
{
	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if ((keys & key_bit(key)) && fork->outcomes[key].moved)
			return keys != ALL_KEYS;
	return false;
}

/* Until the game ends or has no more to show. Another game may take another way through a menu. */
static void play_one_game(struct probe *probe)
{
	uint32_t dull = 0;
	uint32_t stale = 0;

	trace_copy(&probe->game, &probe->opening);
	probe->game.machine.random += probe->forks; /* so that each game is dealt other cards */
	while (has_time(probe) && dull < DULL_FORKS_MAX && stale < STALE_FORKS_MAX) {
		struct fork fork;
		uint16_t pioneers = fork_game(probe, &fork);
		uint16_t promising = evidence_add(&probe->evidence, &fork);

		dull = promising ? 0 : dull + 1;
		/* Pages of a story run the same code, yet lead somewhere. */
		stale = pioneers ? 0 : stale + moved_something(&fork, promising);
		if (!play_a_little(probe, pioneers ? pioneers : promising, fork.polled))
			return;
	}
}

static void explore(struct probe *probe)
{
	if (!run_to_poll(probe, WORK_USUAL))
		return;
	trace_copy(&probe->opening, &probe->game);
	while (has_time(probe))
		play_one_game(probe);
}

/* Keys that are tested in parts of the game that play never reached: 6XNN, then EX9E or EXA1. */
static uint16_t keys_in_code(const struct bytes *image)
{
	uint16_t keys = 0;

	for (size_t i = 0; i + 4 <= image->size; i++) {
		const uint8_t *code = image->data + i;
		uint16_t set = (uint16_t)(code[0] << 8 | code[1]);
		uint16_t test = (uint16_t)(code[2] << 8 | code[3]);

		if (opcode_decode(set, 0)->operation == OP_SET_CONSTANT && code[1] < MACHINE_KEYS &&
		    opcode_decode(test, 0)->operation == OP_SKIP_ON_KEY &&
		    opcode_x(set) == opcode_x(test))
			keys |= key_bit(code[1]);
	}
	return keys;
}

bool probe_controls(const struct rom *rom, const struct machine_setup *setup,
		    struct found_controls *found, const atomic_bool *stop)
{
	autofree struct probe *probe = xalloc(1, sizeof *probe);
	struct evidence *evidence = &probe->evidence;
	struct machine_setup slowed = *setup;

	*found = (struct found_controls){ 0 };
	slowed.ipf = MIN(setup->ipf, PROBE_IPF_MAX);
	probe->stop = stop;
	probe->game.survey = &probe->survey;
	if (machine_reset(&probe->game.machine, &slowed, rom->image.data, rom->image.size, 0))
		explore(probe);
	evidence->named = survey_named_keys(&probe->survey) | keys_in_code(&rom->image);
	probe_choose_buttons(evidence, probe_choose_directions(evidence, found), found);
	found->used = evidence_used_keys(evidence);
	return !stop || !*stop;
}
