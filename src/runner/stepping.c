/* Goes back by going to the start of a frame, and taking one step fewer. */
#include "runner/stepping.h"

bool stepping_forward(struct runner *runner)
{
	return machine_step(&runner->machine, round_breakpoints(&runner->watcher)) &&
	       runner_advance(runner, &NO_DEADLINE);
}

/* Of the steps from the start of this frame, how many lead to the last instruction that began
 * before the `limit`th. False if none did. */
static bool find_last_instruction(const struct runner *runner, uint32_t keys, uint64_t limit,
				  uint32_t *found)
{
	struct machine machine;
	struct taps taps = runner->taps;
	bool is_found = false;
	uint32_t steps = 0;

	machine_copy(&machine, &runner->machine);
	machine_begin_frame(&machine, taps_next_keys(&taps, &machine, keys));
	do {
		if (machine_is_between_instructions(&machine)) {
			*found = steps;
			is_found = true;
		}
		steps++;
	} while (!machine_step(&machine, NULL) && machine.instructions < limit);
	return is_found;
}

bool stepping_back(struct runner *runner, struct rewind *rewind, bool by_frame)
{
	const uint64_t limit = runner->machine.instructions;
	uint32_t steps = 0;
	bool has_moved = false;

	while (rewind_take_back_frame(rewind, runner)) {
		has_moved = true;
		if (by_frame ||
		    (runner->machine.instructions < limit &&
		     find_last_instruction(runner, rewind_next_keys(rewind, 0), limit, &steps)))
			break;
	}
	if (steps > 0) {
		const uint32_t keys = rewind_next_keys(rewind, 0);

		rewind_add_frame(rewind, runner, keys);
		runner_begin(runner, keys);
	}
	while (steps-- > 0)
		stepping_forward(runner);
	return has_moved;
}
