/* Runs a copy of a machine ahead of it. */
#include "runner/forecast.h"

#include "runner/difference.h"

enum {
	READ_TIMER = 0xF007,
	READ_TIMER_MASK = 0xF0FF,
	WAIT_LOOP_BYTES = 8, /* read the timer, test it, jump out, jump back */
};

/* A game that looks at another key for the second time has been round its loop, and does not want
 * this one just now: a jump that was tapped in mid-air must not happen on landing. */
static bool has_lapsed(struct taps *taps, uint32_t key, uint32_t keys_read)
{
	bool passed_over = taps->keys[key].others_read & keys_read;

	taps->keys[key].others_read |= keys_read;
	return passed_over || ++taps->keys[key].age > TAP_PATIENCE;
}

uint32_t taps_next_keys(struct taps *taps, const struct machine *machine, uint32_t held)
{
	taps->unseen = (taps->unseen & ~machine->keys_read) | (held & ~taps->held);
	taps->held = held;
	for (uint32_t rest = taps->unseen; rest; rest &= rest - 1) {
		uint32_t key = (uint32_t)__builtin_ctz(rest);

		if (held >> key & 1)
			taps->keys[key].age = taps->keys[key].others_read = 0;
		else if (has_lapsed(taps, key, machine->keys_read))
			taps->unseen &= ~(1u << key);
	}
	return held | taps->unseen;
}

/* Whether the machine stands in a loop that begins with FX07. */
static bool is_waiting(const struct machine *machine)
{
	for (uint32_t back = 0; back < WAIT_LOOP_BYTES; back += 2)
		if ((read_word(machine, machine->pc - back) & READ_TIMER_MASK) == READ_TIMER)
			return true;
	return false;
}

void frame_capture(struct frame *frame, const struct machine *machine)
{
	machine_picture(machine, &frame->picture);
	frame->lit = difference_lit(&frame->picture);
	frame->is_doubled = (machine->traits & TRAIT_CALCULATOR) && !machine->hires;
	frame->has_scrolled = machine->has_scrolled;
	frame->is_waiting = is_waiting(machine);
}

static struct frame *place_of(struct forecast *forecast, uint32_t ahead)
{
	return &forecast->frames[(forecast->now + ahead) % FORECAST_FRAMES];
}

void forecast_forget(struct forecast *forecast)
{
	forecast->length = 0;
}

static bool has_come_true(const struct forecast *forecast, const struct machine *machine,
			  const struct taps *taps)
{
	return forecast->length > 1 && !forecast->is_cut_short &&
	       taps->held == forecast->taps.held && machine->setup.ipf == forecast->copy.setup.ipf;
}

void forecast_begin(struct forecast *forecast, const struct machine *machine,
		    const struct taps *taps, const struct deadline *deadline)
{
	bool came_true = has_come_true(forecast, machine, taps);

	forecast->machine = machine;
	forecast->deadline = deadline;
	forecast->is_cut_short = false;
	if (came_true) {
		forecast->now++;
		forecast->length--;
		return;
	}
	forecast->taps = *taps;
	forecast->length = 1;
	forecast->has_copy = false;
	frame_capture(place_of(forecast, 0), machine);
}

static bool extend(struct forecast *forecast)
{
	const struct deadline *deadline = forecast->deadline;
	struct machine *copy = &forecast->copy;

	if (deadline->has_passed(deadline->context))
		return false;
	if (!forecast->has_copy)
		machine_copy(copy, forecast->machine);
	forecast->has_copy = true;
	machine_begin_frame(copy, taps_next_keys(&forecast->taps, copy, forecast->taps.held));
	if (!deadline_run(deadline, copy, NULL))
		return false;
	frame_capture(place_of(forecast, forecast->length++), copy);
	return true;
}

const struct frame *forecast_frame(struct forecast *forecast, uint32_t ahead)
{
	while (ahead >= forecast->length && !forecast->is_cut_short)
		forecast->is_cut_short = !extend(forecast);
	return place_of(forecast, ahead < forecast->length ? ahead : forecast->length - 1);
}
