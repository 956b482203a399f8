/* Records play, and runs it again to go back. */
#include "runner/rewind.h"

enum {
	RECORDED_FRAMES = REWIND_COPIES * REWIND_SPAN
};

void rewind_forget(struct rewind *rewind)
{
	rewind->oldest = rewind->now = rewind->keys_until = 0;
	rewind->active = false;
}

static struct rewind_copy *copy_for(struct rewind *rewind, uint64_t time)
{
	return &rewind->copies[time / REWIND_SPAN % REWIND_COPIES];
}

void rewind_add_frame(struct rewind *rewind, const struct runner *runner, uint32_t keys)
{
	if (!machine_can_be_copied(&runner->machine))
		return;
	if (rewind->now % REWIND_SPAN == 0) {
		struct rewind_copy *copy = copy_for(rewind, rewind->now);

		copy->taps = runner->taps;
		copy->lookahead = runner->lookahead.state;
		machine_copy_changes(&copy->machine, &runner->machine);
		if (rewind->now - rewind->oldest == RECORDED_FRAMES)
			rewind->oldest += REWIND_SPAN;
	}
	if (keys != rewind_next_keys(rewind, keys))
		rewind->keys_until = 0;
	rewind->rounds[rewind->now % RECORDED_FRAMES] = runner->machine.round.id;
	rewind->keys[rewind->now++ % RECORDED_FRAMES] = keys;
}

void rewind_rename_round(struct rewind *rewind, uint32_t old_id, uint32_t id)
{
	for (uint32_t i = 0; i < RECORDED_FRAMES; i++)
		if (rewind->rounds[i] == old_id)
			rewind->rounds[i] = id;
}

static void enter_span(struct rewind *rewind, struct runner *runner)
{
	rewind->span = rewind->replayed = (rewind->now - 1) / REWIND_SPAN * REWIND_SPAN;

	const struct rewind_copy *copy = copy_for(rewind, rewind->span);

	machine_copy(&runner->machine, &copy->machine);
	runner_reset(runner);
	runner->taps = copy->taps;
	runner->watcher.deaf_frames = 0;
	runner->lookahead.state = copy->lookahead;
}

static void show(struct rewind *rewind, const struct picture *picture,
		 const struct more_planes *more_planes)
{
	rewind->picture = *picture;
	if (picture->form == PICTURE_DEEP)
		rewind->more_planes = *more_planes;
}

static bool catch_up(struct rewind *rewind, struct runner *runner, const struct deadline *deadline)
{
	while (rewind->replayed < rewind->now) {
		if (!runner->mid_frame)
			runner_begin(runner, rewind->keys[rewind->replayed % RECORDED_FRAMES]);
		if (!runner_advance(runner, deadline))
			return false;
		if (runner->picture.form == PICTURE_DEEP)
			rewind->more_planes_of[rewind->replayed % REWIND_SPAN] =
				runner->more_planes;
		rewind->pictures[rewind->replayed++ % REWIND_SPAN] = runner->picture;
		runner->machine.round.id = rewind->rounds[rewind->replayed % RECORDED_FRAMES];
	}
	show(rewind, &rewind->pictures[(rewind->now - 1) % REWIND_SPAN],
	     &rewind->more_planes_of[(rewind->now - 1) % REWIND_SPAN]);
	return true;
}

void rewind_step(struct rewind *rewind, struct runner *runner, uint32_t frames,
		 const struct deadline *deadline)
{
	bool starting = !rewind->active;

	if (rewind->now == 0)
		return;
	if (starting) {
		show(rewind, &runner->picture, &runner->more_planes);
		rewind->rounds[rewind->now % RECORDED_FRAMES] = runner->machine.round.id;
	}
	if (starting || rewind->replayed >= rewind->now) {
		uint64_t room = rewind->now - rewind->oldest - 1;

		rewind->now -= frames < room ? frames : room;
	}
	if (starting || rewind->now <= rewind->span)
		enter_span(rewind, runner);
	rewind->active = true;
	catch_up(rewind, runner, deadline);
}

bool rewind_finish(struct rewind *rewind, struct runner *runner, const struct deadline *deadline)
{
	if (!rewind->active)
		return true;
	if (rewind->replayed > rewind->now)
		enter_span(rewind, runner);
	rewind->active = !catch_up(rewind, runner, deadline);
	return !rewind->active;
}

bool rewind_take_back_frame(struct rewind *rewind, struct runner *runner)
{
	if (rewind->now == rewind->oldest)
		return false;
	rewind->keys_until = rewind->keys_until > rewind->now ? rewind->keys_until : rewind->now;
	enter_span(rewind, runner);
	rewind->now--;
	return catch_up(rewind, runner, &NO_DEADLINE);
}

uint32_t rewind_next_keys(const struct rewind *rewind, uint32_t held)
{
	return rewind->now < rewind->keys_until ? rewind->keys[rewind->now % RECORDED_FRAMES]
						: held;
}
