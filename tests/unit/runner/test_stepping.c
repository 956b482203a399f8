/* Steps forward and back at random, and compares each machine with that of a plain run. */
#include <stdlib.h>

#include "base/memory.h"
#include "check.h"
#include "core/random.h"
#include "runner/stepping.h"

enum {
	FRAMES = 200,
	MOVES = 400,
};

/* Calls, stores, draws at random, uses both timers, looks at key 0, and now and then waits for a
 * key. */
static const uint8_t rom[] = { 0x22, 0x10, 0xE0, 0xA1, 0x73, 0x01, 0xC4, 0x07, 0x44, 0x00, 0xF5,
			       0x0A, 0xF3, 0x15, 0x12, 0x00, 0xC1, 0x3F, 0xA3, 0x00, 0xF3, 0x55,
			       0xA3, 0x01, 0xD1, 0x32, 0xF6, 0x07, 0xF4, 0x18, 0x00, 0xEE };

struct trial {
	struct runner runner;
	struct rewind rewind;
	struct machine plain[FRAMES + 1]; /* before each frame */
	uint32_t keys[FRAMES];
	struct machine expected;
	uint32_t random;
};

static uint32_t chance(struct trial *trial, uint32_t count)
{
	return (random_next(&trial->random) >> 8) % count;
}

static uint32_t held_at(uint64_t frame)
{
	return frame % 7 < 3;
}

static void reset(struct trial *trial, const struct machine_setup *setup)
{
	machine_reset(&trial->runner.machine, setup, rom, sizeof rom, trial->random);
	runner_reset(&trial->runner);
	rewind_forget(&trial->rewind);
}

static void run_plainly(struct trial *trial)
{
	for (uint32_t frame = 0; frame < FRAMES; frame++) {
		machine_copy(&trial->plain[frame], &trial->runner.machine);
		runner_begin(&trial->runner, held_at(frame));
		trial->keys[frame] = trial->runner.machine.keys;
		assert_true(runner_advance(&trial->runner, &NO_DEADLINE));
	}
	machine_copy(&trial->plain[FRAMES], &trial->runner.machine);
}

/* A frame that has been played before must get its keys from the history, and not from here. */
static void step(struct trial *trial)
{
	struct rewind *rewind = &trial->rewind;
	const uint32_t held = rewind->now < rewind->keys_until ? 0xF0 : held_at(rewind->now);

	if (!trial->runner.mid_frame) {
		const uint32_t keys = rewind_next_keys(rewind, held);

		rewind_add_frame(rewind, &trial->runner, keys);
		runner_begin(&trial->runner, keys);
	}
	stepping_forward(&trial->runner);
}

static void assert_as_in_plain_run(struct trial *trial)
{
	const struct machine *machine = &trial->runner.machine;
	struct machine *expected = &trial->expected;
	const uint64_t frame = trial->rewind.now - trial->runner.mid_frame;
	const size_t size = offsetof(struct machine, memory) + machine->address_mask + 1;

	machine_copy(expected, &trial->plain[frame]);
	if (trial->runner.mid_frame)
		machine_begin_frame(expected, trial->keys[frame]);
	while (expected->in_frame && memcmp(expected, machine, size) != 0)
		machine_advance(expected, 1, NULL);
	assert_int_equal(memcmp(expected, machine, size), 0);
}

static void wander(struct trial *trial)
{
	struct runner *runner = &trial->runner;

	for (uint32_t move = 0; move < MOVES && trial->rewind.now + 40 < FRAMES; move++) {
		const uint64_t before = runner->machine.instructions, now = trial->rewind.now;
		const uint32_t choice = chance(trial, 8);

		if (choice < 3) {
			for (uint32_t steps = 1 + chance(trial, 30); steps > 0; steps--)
				step(trial);
		} else if (choice == 3) {
			assert_int_equal(stepping_back(runner, &trial->rewind, true), now > 0);
			assert_int_equal(trial->rewind.now, now - (now > 0));
		} else {
			/* Only a wait for a key makes one instruction count as several. */
			stepping_back(runner, &trial->rewind, false);
			assert_true(before == 0 || runner->machine.instructions + 1 == before ||
				    (runner->machine.instructions < before &&
				     read_word(&runner->machine, runner->machine.pc) == 0xF50A));
		}
		assert_as_in_plain_run(trial);
	}
}

TEST(stepping_at_random_always_arrives_at_the_machine_of_a_plain_run)
{
	static const enum platform_id platforms[] = { PLATFORM_VIP, PLATFORM_SCHIP, PLATFORM_XOCHIP,
						      PLATFORM_DREAM6800 };
	struct trial *trial = xalloc(1, sizeof *trial);

	for (uint32_t seed = 1; seed <= 2 * ARRAY_LENGTH(platforms); seed++) {
		struct machine_setup setup =
			platform_get(platforms[seed % ARRAY_LENGTH(platforms)])->defaults;

		setup.ipf = seed == 3 || seed == 4 ? IPF_VIP : 5 * seed;
		trial->random = seed;
		reset(trial, &setup);
		run_plainly(trial);
		reset(trial, &setup);
		wander(trial);
		assert_true(trial->rewind.keys_until > REWIND_SPAN);
	}
	free(trial);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(stepping_at_random_always_arrives_at_the_machine_of_a_plain_run),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
