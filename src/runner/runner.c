/* Runs a machine a frame at a time, within a deadline. */
#include "runner/runner.h"

static void take_picture(struct runner *runner)
{
	runner->picture = runner->lookahead.state.shown.picture;
	if (runner->picture.form == PICTURE_DEEP)
		runner->more_planes = runner->machine.more_planes;
}

void runner_reset(struct runner *runner)
{
	runner->mid_frame = false;
	runner->tone = (struct tone){ 0 };
	runner->taps = (struct taps){ 0 };
	lookahead_reset(&runner->lookahead, &runner->machine);
	take_picture(runner);
}

bool runner_is_due(struct runner *runner)
{
	runner->tone.restart = false;
	if (runner->mid_frame)
		return false;
	runner->beat += platform_get(runner->machine.setup.platform)->frames_per_second *
			(SLOWDOWN_STEPS - runner->slowdown);
	if (runner->beat < SLOWDOWN_STEPS * FRAME_RATE)
		return false;
	runner->beat -= SLOWDOWN_STEPS * FRAME_RATE;
	return true;
}

void runner_begin(struct runner *runner, uint32_t keys)
{
	machine_copy(&runner->settled, &runner->machine);
	machine_begin_frame(&runner->machine,
			    taps_next_keys(&runner->taps, &runner->machine, keys));
	runner->mid_frame = true;
}

bool runner_advance(struct runner *runner, const struct deadline *deadline)
{
	if (!runner->mid_frame ||
	    !deadline_run(deadline, &runner->machine, round_breakpoints(&runner->watcher)))
		return false;
	runner->mid_frame = false;
	round_follow_frame(&runner->watcher, &runner->machine);
	machine_tone(&runner->machine, &runner->tone);
	if (runner->removes_flicker)
		lookahead_choose(&runner->lookahead, &runner->settled, &runner->machine,
				 &runner->taps, deadline);
	else
		lookahead_reset(&runner->lookahead, &runner->machine);
	take_picture(runner);
	return true;
}

const struct machine *runner_settled(const struct runner *runner)
{
	return runner->mid_frame && machine_can_be_copied(&runner->machine) ? &runner->settled
									    : &runner->machine;
}
