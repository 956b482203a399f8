/* Tries keys on a copy of a machine, to see which it is waiting for. */
#include "runner/key_wait.h"

#include <string.h>

enum {
	REST_FRAMES = 45, /* between rounds; a shorter silence is a cut scene, not a wait */
	HELD_FRAMES = 8,
	TRIAL_FRAMES = 24,   /* a game that has not answered a key by then is not waiting for it */
	TRIAL_IPF_MAX = 500, /* bounds the cost; waiting takes no speed */
};

static void try_keys(struct key_wait_check *check, uint32_t keys, struct picture *picture)
{
	machine_copy(&check->trial, &check->start);
	for (uint32_t frame = 0; frame < TRIAL_FRAMES; frame++)
		machine_frame(&check->trial, frame < HELD_FRAMES ? keys : 0);
	machine_picture(&check->trial, picture);
}

static void begin_round(struct key_wait_check *check, const struct machine *machine, uint32_t keys)
{
	machine_copy(&check->start, machine);
	if (machine->setup.ipf > TRIAL_IPF_MAX)
		machine_set_speed(&check->start, TRIAL_IPF_MAX);
	try_keys(check, 0, &check->idle);
	check->idle_waits = check->trial.wait != WAIT_NONE;
	check->untried = keys;
	check->found_before = check->found;
	check->found = 0;
	check->rest = REST_FRAMES;
}

uint32_t key_wait_check(struct key_wait_check *check, const struct machine *machine,
			uint32_t reachable, uint32_t others)
{
	struct picture picture;

	if (!check->untried) {
		if (check->rest > 0)
			check->rest--;
		else if (others && machine_can_be_copied(machine))
			begin_round(check, machine, reachable | others);
		return 0;
	}
	/* Reachable keys go first, since one that works ends the round. */
	uint32_t next = check->untried & reachable ? check->untried & reachable : check->untried;
	uint32_t key = next & -next;

	try_keys(check, key, &picture);
	bool answered = memcmp(&picture, &check->idle, sizeof picture) != 0 ||
			(check->idle_waits && check->trial.wait == WAIT_NONE);

	check->untried &= ~key;
	if (answered && (key & reachable))
		check->untried = 0;
	else if (answered)
		check->found |= key;
	return !check->untried && check->found_before ? check->found : 0;
}
