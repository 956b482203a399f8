#include "library/probe_compare.h"

#include <stdlib.h>
#include <string.h>

#include "library/probe_pixels.h"

enum {
	SEARCHES_MAX = 24, /* new placements that are traced back */
	MOVERS_MAX = 4,
	UNLIKE = 44, /* pixels apart, with the penalties; so much is something else */
	TRAIL_STEP_MAX = 12,
	OTHER_IMAGE_PENALTY = 12,
	OTHER_CODE_PENALTY = 14, /* on top of that */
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

static int unlikeness(const struct placement *old, const struct placement *fresh)
{
	if (old->image == fresh->image)
		return 0;
	if (old->is_digit || fresh->is_digit)
		return UNLIKE;
	return OTHER_IMAGE_PENALTY + (old->site == fresh->site ? 0 : OTHER_CODE_PENALTY);
}

/* The placement of the idle run that `fresh` took the place of: the nearest and most alike of
 * those that are not seen again once `fresh` is. `copies` counts the look-alikes that stayed. */
static const struct placement *find_replaced(const struct trace *idle, const struct trace *held,
					     const struct placement *fresh, uint32_t *copies)
{
	const struct placement *nearest = NULL;
	int least = UNLIKE;

	idle->survey->work += idle->count / 2;
	for (uint32_t i = 0; i < idle->count; i++) {
		const struct placement *old = &idle->placements[i];
		int cost = length(step_between(&held->machine.screen, old->spot, fresh->spot)) +
			   unlikeness(old, fresh);

		if (cost >= least && old->image != fresh->image)
			continue;
		const struct placement *kept = trace_find(held, old);

		if (kept && (kept->visible || kept->last > fresh->first)) {
			*copies += old->image == fresh->image;
		} else if (cost < least) {
			least = cost;
			nearest = old;
		}
	}
	if (nearest && nearest->first)
		*copies = 0; /* it was on the move, so it is the head of a trail and no tile */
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
	if (!outcome->moved)
		outcome->exact = replaced && replaced->image == fresh->image && !fresh->is_speck;
	outcome->certain |= replaced && unlikeness(replaced, fresh) <= OTHER_IMAGE_PENALTY;
	/* A floor tile "moves" the other way when the player steps on to its neighbour. */
	vote(outcome, step, replaced && copies < SCENERY_COPIES ? weight : weight / 4);
	return true;
}

static uint32_t add_to_signature(uint32_t signature, const struct placement *placement)
{
	return (signature + placement->image) * 0x01000193u +
	       (uint32_t)(placement->spot.x << 8 | placement->spot.y);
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

/* A cursor that blinks over what is already there puts nothing new on the screen. */
static void follow_cursor(const struct trace *idle, const struct trace *held,
			  struct outcome *outcome)
{
	const struct placement *from = &idle->activity.latest;
	const struct placement *to = &held->activity.latest;
	const struct placement *known = trace_find(idle, to);

	if (!from->first || !to->first || !known || known->touched || from->site != to->site)
		return;
	outcome->signature = add_to_signature(0, to);
	outcome->from = from->spot;
	outcome->certain = true;
	vote(outcome, step_between(&held->machine.screen, from->spot, to->spot), FULL_VOTE);
}

/* To avoid flicker, some games draw only the pixels that change. No sprite then moves. */
static void follow_pixels(const struct run *idle, const struct run *held, uint32_t weight,
			  struct outcome *outcome)
{
	struct step drift;

	if (!probe_find_drift(&idle->picture, &held->picture, outcome->from, held->trace.survey,
			      &drift))
		return;
	memset(outcome->votes, 0, sizeof outcome->votes);
	vote(outcome, drift, weight);
}

/* The game no longer listens as it did: it is paused, say, or over. */
static bool has_left_play(const struct trace *idle, const struct trace *held, uint32_t hold)
{
	uint16_t usual = trace_polled_after(idle, hold);

	return (held->activity.waited && !idle->activity.waited) ||
	       2 * key_count(usual & trace_polled_after(held, hold)) < key_count(usual);
}

struct outcome probe_compare(const struct run *idle, const struct run *held, uint32_t hold)
{
	const struct trace *trace = &held->trace;
	bool left_play = has_left_play(&idle->trace, trace, hold);
	uint32_t weight = left_play ? FULL_VOTE / 4 : FULL_VOTE;
	struct outcome outcome = { 0 };
	struct step scroll = { 0, 0 };
	uint32_t fresh = 0;
	uint32_t movers = 0;
	bool first_is_digit = false;

	for (uint32_t i = trace->inherited; i < trace->count; i++) {
		const struct placement *placement = &trace->placements[i];

		if (trace_find(&idle->trace, placement))
			continue;
		outcome.signature = add_to_signature(outcome.signature, placement);
		if (!outcome.drew) {
			outcome.from = placement->spot;
			first_is_digit = placement->is_digit;
		}
		outcome.drew = true;
		/* What differs first is the key's doing; what follows may be chance. */
		if (++fresh <= SEARCHES_MAX && movers < MOVERS_MAX)
			movers += trace_back(&idle->trace, trace, placement,
					     movers ? weight / 4 : weight, &outcome);
	}
	outcome.upset = left_play || fresh >= UPSET_PLACEMENTS ||
			(trace->activity.clears && !idle->trace.activity.clears);
	if (!fresh) {
		outcome.signature = quiet_signature(&idle->trace, trace);
		follow_cursor(&idle->trace, trace, &outcome);
	} else if (!outcome.exact && !first_is_digit) {
		follow_pixels(idle, held, weight, &outcome);
	}
	if ((fresh >= WORLD_PLACEMENTS || trace->activity.scrolls) &&
	    probe_find_scroll(&idle->picture, &held->picture, trace->survey, &scroll)) {
		outcome = (struct outcome){ outcome.signature | 1, .certain = true, .world = true };
		vote(&outcome, (struct step){ -scroll.x, -scroll.y }, 2 * weight);
	}
	return outcome;
}
