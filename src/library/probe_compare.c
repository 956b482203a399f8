#include "library/probe_compare.h"

#include <stdlib.h>

#include "library/probe_world.h"

enum {
	SEARCHES_MAX = 24, /* new placements that are traced back */
	MOVERS_MAX = 4,
	STEP_MAX = 32, /* pixels */
	TRAIL_STEP_MAX = 12,
	OTHER_IMAGE_PENALTY = 12,
	SCENERY_COPIES = 4,
	WORLD_PLACEMENTS = 4,
	UPSET_PLACEMENTS = 32,
};

/* The short way round, as sprites wrap. */
static int difference(uint32_t from, uint32_t to, uint32_t size)
{
	int direct = (int)to - (int)from;

	if (2 * abs(direct) <= (int)size)
		return direct;
	return direct > 0 ? direct - (int)size : direct + (int)size;
}

static struct step step_between(const struct screen *screen, struct spot from, struct spot to)
{
	return (struct step){ difference(from.x, to.x, screen->width),
			      difference(from.y, to.y, screen->height) };
}

static int length(struct step step)
{
	return abs(step.x) + abs(step.y);
}

static void vote(struct outcome *outcome, struct step step, uint32_t weight)
{
	bool across = 2 * abs(step.x) > abs(step.y);
	bool along = 2 * abs(step.y) > abs(step.x);
	uint32_t share = across && along ? weight / 2 : weight;

	if (across)
		outcome->votes[step.x < 0 ? CONTROL_LEFT : CONTROL_RIGHT] += share;
	if (along)
		outcome->votes[step.y < 0 ? CONTROL_UP : CONTROL_DOWN] += share;
	outcome->moved = true;
}

/* The placement of the idle run that `fresh` took the place of: the nearest that looks the same,
 * or was drawn by the same code, and is not seen again once `fresh` is. */
static const struct placement *find_replaced(const struct trace *idle, const struct trace *held,
					     const struct placement *fresh, uint32_t *copies)
{
	const struct placement *nearest = NULL;
	int least = STEP_MAX + OTHER_IMAGE_PENALTY;

	idle->survey->work += idle->count / 4;
	for (uint32_t i = 0; i < idle->count; i++) {
		const struct placement *old = &idle->placements[i];
		bool alike = old->image == fresh->image;

		if (!alike && (old->site != fresh->site || fresh->is_digit))
			continue;
		const struct placement *kept = trace_find(held, old);
		int cost = length(step_between(&held->machine.screen, old->spot, fresh->spot)) +
			   (alike ? 0 : OTHER_IMAGE_PENALTY);

		if (kept && (kept->visible || kept->last > fresh->first)) {
			*copies += alike;
		} else if (cost < least) {
			least = cost;
			nearest = old;
		}
	}
	return nearest;
}

/* About the middle of the screen, for things that go round it. */
static int turn_of(const struct screen *screen, struct spot from, struct step step)
{
	int cross = (from.x - (int)screen->width / 2) * step.y -
		    (from.y - (int)screen->height / 2) * step.x;

	return (cross > 0) - (cross < 0);
}

/* Returns whether `fresh` is something that moved. */
static bool trace_back(const struct trace *idle, const struct trace *held,
		       const struct placement *fresh, uint32_t weight, struct outcome *outcome)
{
	const struct screen *screen = &held->machine.screen;
	uint32_t copies = 0;
	const struct placement *replaced = find_replaced(idle, held, fresh, &copies);
	struct spot from = replaced ? replaced->spot : fresh->before;
	struct step step = step_between(screen, from, fresh->spot);

	if (length(step) == 0 || (!replaced && (fresh->is_digit || length(step) > TRAIL_STEP_MAX)))
		return false;
	if (!outcome->moved || (replaced && !outcome->certain)) {
		outcome->from = from;
		outcome->turn = turn_of(screen, from, step);
	}
	outcome->certain |= replaced != NULL;
	/* A floor tile "moves" the other way when the player steps on to its neighbour. */
	vote(outcome, step, replaced && copies < SCENERY_COPIES ? weight : weight / 4);
	return true;
}

/* For changes that put nothing new on the screen: an erasure, a beep, a scroll, other keys read. */
static uint32_t quiet_signature(const struct trace *idle, const struct trace *held)
{
	uint32_t signature = 0;

	for (uint32_t i = 0; i < idle->inherited; i++)
		if (idle->placements[i].visible && !idle->placements[i].last &&
		    !held->placements[i].visible)
			signature += i + 1;
	signature += (uint32_t)(held->activity.beeped && !idle->activity.beeped) << 12;
	signature += (uint32_t)(held->activity.scrolls > idle->activity.scrolls) << 13;
	signature += (uint32_t)(held->activity.waited && !idle->activity.waited) << 14;
	return signature + ((uint32_t)(held->activity.tested & ~idle->activity.tested) << 16);
}

/* The game wiped a screen that it otherwise keeps, or no longer listens to the same keys. */
static bool is_upset(const struct trace *idle, const struct trace *held, uint32_t hold)
{
	return (held->activity.clears && !idle->activity.clears) ||
	       (trace_polled_after(idle, hold) & ~trace_polled_after(held, hold));
}

struct outcome probe_compare(const struct run *idle, const struct run *held, uint32_t hold)
{
	const struct trace *trace = &held->trace;
	struct outcome outcome = { .upset = is_upset(&idle->trace, trace, hold) };
	struct step scroll = { 0, 0 };
	uint32_t fresh = 0;
	uint32_t movers = 0;

	for (uint32_t i = trace->inherited; i < trace->count; i++) {
		const struct placement *placement = &trace->placements[i];

		if (trace_find(&idle->trace, placement))
			continue;
		outcome.signature = (outcome.signature + placement->image) * 0x01000193u +
				    (uint32_t)(placement->spot.x << 8 | placement->spot.y);
		if (!outcome.drew)
			outcome.from = placement->spot;
		outcome.drew = true;
		/* What differs first is the key's doing; what follows may be chance. */
		if (++fresh <= SEARCHES_MAX && movers < MOVERS_MAX)
			movers += trace_back(&idle->trace, trace, placement,
					     movers ? FULL_VOTE / 4 : FULL_VOTE, &outcome);
	}
	outcome.upset |= fresh >= UPSET_PLACEMENTS;
	if (!fresh)
		outcome.signature = quiet_signature(&idle->trace, trace);
	if ((fresh >= WORLD_PLACEMENTS || trace->activity.scrolls) &&
	    probe_find_scroll(&idle->picture, &held->picture, trace->survey, &scroll)) {
		outcome = (struct outcome){ outcome.signature | 1, .certain = true, .world = true };
		vote(&outcome, (struct step){ -scroll.x, -scroll.y }, 2 * FULL_VOTE);
	}
	return outcome;
}
