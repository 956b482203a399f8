/* Knows a shot and a jump by their paths. */
#include "probe/probe_compare.h"

#include <stdlib.h>

enum {
	FLIGHT_STEPS = 3, /* a sprite that takes fewer in a line may only be wobbling */
	JUMP_PIXELS = 3,  /* a sprite that rises less is only bobbing as it walks */
};

static bool is_near(struct spot a, struct spot b)
{
	return abs(a.x - b.x) + abs(a.y - b.y) <= STEP_MAX;
}

bool probe_is_shot(const struct trace *idle, const struct trace *held,
		   const struct placement *first)
{
	const struct placement *at = first;
	struct offset course = { 0, 0 };
	uint32_t steps = 0;

	for (const struct placement *next = at + 1; next < held->placements + held->count; next++) {
		struct offset step = { next->spot.x - at->spot.x, next->spot.y - at->spot.y };

		if (next->image != at->image || !is_near(at->spot, next->spot) ||
		    trace_find(idle, next))
			continue;
		/* What stays behind is a gauge that fills, and what slants may be a served ball. */
		if (at->visible || at->last > next->first || (step.x && step.y) ||
		    (steps && step.x * course.x + step.y * course.y <= 0))
			return false;
		if (++steps == FLIGHT_STEPS)
			return true;
		course = step;
		at = next;
	}
	return false;
}

bool probe_is_jump(const struct trace *held, uint16_t site, struct spot from)
{
	const struct placement *top = &(struct placement){ .spot = from };
	bool fell = false;

	for (uint32_t i = held->inherited; i < held->count; i++) {
		const struct placement *next = &held->placements[i];

		if (next->site == site && next->spot.y < top->spot.y &&
		    is_near(top->spot, next->spot))
			top = next;
	}
	for (uint32_t i = 0; i < held->count; i++) {
		const struct placement *next = &held->placements[i];

		fell |= next->site == site && next->spot.y >= top->spot.y + JUMP_PIXELS &&
			is_near(top->spot, next->spot) && next->last > top->first;
	}
	return fell && from.y >= top->spot.y + JUMP_PIXELS;
}
