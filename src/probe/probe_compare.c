/* Works out what moved, and which way, between two runs. */
#include "probe/probe_compare.h"

#include <stdlib.h>
#include <string.h>

enum {
	SEARCHES_MAX = 24,	  /* new placements that are traced back */
	MOVERS_MAX = 4,		  /* after so many, what else moves is not down to the key */
	UNLIKE = 44,		  /* pixels apart, with the penalties; so much is something else */
	OTHER_IMAGE_PENALTY = 12, /* in pixels, for a sprite that has changed its looks */
	OTHER_CODE_PENALTY = 14,  /* on top of that, if other code drew it */
	SCENERY_COPIES = 4,	  /* a sprite with so many twins is a tile */
	WORLD_PLACEMENTS = 4,	  /* so many new sprites may be scenery that scrolls */
	UPSET_PLACEMENTS = 32,	  /* so many are a new scene, not a move */
};

struct comparison {
	const struct trace *idle, *held;
	uint32_t weight; /* of a vote */
	uint32_t fresh;	 /* placements that only the held run has */
	uint32_t movers; /* those among them that came from somewhere */
	bool is_plain;	 /* the sprites tell the story, so the pixels need not */
	struct outcome outcome;
};

/* The short way round, as sprites wrap. */
static int difference(uint32_t from, uint32_t to, uint32_t size)
{
	int direct = (int)to - (int)from;

	if (2 * abs(direct) <= (int)size)
		return direct;
	return direct > 0 ? direct - (int)size : direct + (int)size;
}

static struct offset step_between(const struct picture *picture, struct spot from, struct spot to)
{
	return (struct offset){ difference(from.x, to.x, picture->width),
				difference(from.y, to.y, picture->height) };
}

static int length(struct offset step)
{
	return abs(step.x) + abs(step.y);
}

static bool is_across(struct offset step)
{
	return 2 * abs(step.x) > abs(step.y);
}

static bool is_along(struct offset step)
{
	return 2 * abs(step.y) > abs(step.x);
}

static bool is_diagonal(struct offset step)
{
	return is_across(step) && is_along(step);
}

static void vote(struct outcome *outcome, struct offset step, uint32_t weight)
{
	uint32_t share = is_diagonal(step) ? weight / 2 : weight;

	if (is_across(step))
		outcome->votes[step.x < 0 ? CONTROL_LEFT : CONTROL_RIGHT] += share;
	if (is_along(step))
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
		int cost = length(step_between(&held->machine.picture, old->spot, fresh->spot)) +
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

/* From its own course if it is on the move, else about the middle of the picture. */
static int turn_of(const struct picture *picture, const struct placement *replaced,
		   struct offset step)
{
	const struct spot middle = { (uint8_t)(picture->width / 2),
				     (uint8_t)(picture->height / 2) };
	struct offset course = step_between(picture, replaced->before, replaced->spot);

	if (!replaced->first || !length(course) || length(course) > STEP_MAX)
		course = step_between(picture, middle, replaced->spot);
	int cross = course.x * step.y - course.y * step.x;

	return (cross > 0) - (cross < 0);
}

/* A snake that turns ends up diagonally from where it would have been. Which way it now heads
 * shows from where it was before. */
static bool find_heading(const struct picture *picture, const struct placement *replaced,
			 const struct placement *fresh, struct offset *step)
{
	struct offset old = step_between(picture, replaced->before, replaced->spot);
	struct offset new = step_between(picture, replaced->before, fresh->spot);

	if (!replaced->first || !is_diagonal(*step) || !length(old) || !length(new) ||
	    length(old) > STEP_MAX || is_diagonal(old) || is_diagonal(new))
		return false;
	*step = new;
	return true;
}

static void trace_back(struct comparison *comparison, const struct placement *fresh)
{
	const struct picture *picture = &comparison->held->machine.picture;
	struct outcome *outcome = &comparison->outcome;
	uint32_t copies = 0;
	const struct placement *replaced =
		find_replaced(comparison->idle, comparison->held, fresh, &copies);
	struct spot from = replaced ? replaced->spot : fresh->before;
	struct offset step = step_between(picture, from, fresh->spot);
	bool is_first = comparison->movers == 0;
	/* What differs first is the key's doing; what follows may be chance. */
	uint32_t weight = is_first ? comparison->weight : comparison->weight / 4;

	if (comparison->fresh == 1) {
		comparison->is_plain = fresh->is_digit || (replaced && length(step) == 0);
		/* The player, moving, is no shot. A look-alike far away is the enemy's shot. */
		bool has_stepped = replaced && length(step) <= STEP_MAX &&
				   unlikeness(replaced, fresh) <= OTHER_IMAGE_PENALTY;

		outcome->shot =
			!has_stepped && probe_is_shot(comparison->idle, comparison->held, fresh);
	}
	if (length(step) == 0 || (!replaced && (fresh->is_digit || length(step) > STEP_MAX)))
		return;
	comparison->movers++;
	if (is_first || (replaced && !outcome->certain)) {
		outcome->from = from;
		outcome->site = fresh->site;
		outcome->turn = replaced ? turn_of(picture, replaced, step) : 0;
	}
	if (is_first && replaced && find_heading(picture, replaced, fresh, &step)) {
		comparison->is_plain = true;
		comparison->movers = MOVERS_MAX;
	}
	comparison->is_plain |=
		is_first && replaced && replaced->image == fresh->image && !fresh->is_speck;
	outcome->certain |= replaced && unlikeness(replaced, fresh) <= OTHER_IMAGE_PENALTY;
	/* A floor tile "moves" the other way when the player steps on to its neighbour. */
	vote(outcome, step, replaced && copies < SCENERY_COPIES ? weight : weight / 4);
}

static uint32_t add_to_signature(uint32_t signature, const struct placement *placement)
{
	return (signature + placement->image) * 0x01000193u +
	       (uint32_t)(placement->spot.x << 8 | placement->spot.y);
}

/* For changes that put nothing new in the picture: an erasure, a beep, a scroll, other keys read.
 */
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

static void follow_sprites(struct comparison *comparison)
{
	const struct trace *held = comparison->held;
	struct outcome *outcome = &comparison->outcome;

	for (uint32_t i = held->inherited; i < held->count; i++) {
		const struct placement *placement = &held->placements[i];

		if (trace_find(comparison->idle, placement))
			continue;
		outcome->signature = add_to_signature(outcome->signature, placement);
		if (!outcome->drew)
			outcome->from = placement->spot;
		outcome->drew = true;
		if (++comparison->fresh <= SEARCHES_MAX && comparison->movers < MOVERS_MAX)
			trace_back(comparison, placement);
	}
}

/* A cursor that blinks over what is already there puts nothing new in the picture. */
static void follow_cursor(struct comparison *comparison)
{
	const struct placement *from = &comparison->idle->activity.latest;
	const struct placement *to = &comparison->held->activity.latest;
	const struct placement *known = trace_find(comparison->idle, to);
	struct outcome *outcome = &comparison->outcome;

	if (!from->first || !to->first || !known || known->touched || from->site != to->site)
		return;
	outcome->signature = add_to_signature(0, to);
	outcome->from = from->spot;
	outcome->certain = true;
	vote(outcome, step_between(&comparison->held->machine.picture, from->spot, to->spot),
	     comparison->weight);
}

/* To avoid flicker, some games draw only the pixels that change. No sprite then moves. */
static void follow_pixels(struct comparison *comparison, const struct picture *idle,
			  const struct picture *held)
{
	struct outcome *outcome = &comparison->outcome;
	struct offset drift;

	if (!probe_find_drift(idle, held, outcome->from, comparison->held->survey, &drift))
		return;
	memset(outcome->votes, 0, sizeof outcome->votes);
	vote(outcome, drift, comparison->weight);
}

/* The player goes against the scenery. */
static void follow_scenery(struct comparison *comparison, const struct picture *idle,
			   const struct picture *held)
{
	struct outcome *outcome = &comparison->outcome;
	struct offset scroll = { 0, 0 };

	if (!probe_find_scroll(idle, held, comparison->held->survey, &scroll))
		return;
	*outcome = (struct outcome){ outcome->signature | 1, .certain = true, .world = true };
	vote(outcome, (struct offset){ -scroll.x, -scroll.y }, 2 * comparison->weight);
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
	const struct activity *without = &idle->trace.activity;
	const struct activity *with = &held->trace.activity;
	bool left_play = has_left_play(&idle->trace, &held->trace, hold);
	/* If only one run came to grief, their last pictures have little to do with each other. */
	bool parted = left_play || (without->waited && !with->waited);
	struct comparison comparison = { &idle->trace, &held->trace,
					 .weight = left_play ? FULL_VOTE / 4 : FULL_VOTE };

	follow_sprites(&comparison);
	comparison.outcome.upset = left_play || comparison.fresh >= UPSET_PLACEMENTS ||
				   (with->clears && !without->clears);
	if (!comparison.fresh) {
		comparison.outcome.signature = quiet_signature(&idle->trace, &held->trace);
		follow_cursor(&comparison);
	} else if (!comparison.is_plain && !parted) {
		follow_pixels(&comparison, &idle->picture, &held->picture);
	}
	if ((comparison.fresh >= WORLD_PLACEMENTS || with->scrolls) &&
	    !(parted && without->scrolls))
		follow_scenery(&comparison, &idle->picture, &held->picture);
	return comparison.outcome;
}
