#include "library/probe_compare.h"

#include <stdlib.h>

enum {
	SEARCHES_MAX = 24, /* new placements that are traced back */
	MOVERS_MAX = 4,
	STEP_MAX = 32, /* pixels */
	TRAIL_STEP_MAX = 12,
	OTHER_IMAGE_PENALTY = 12,
	SCENERY_COPIES = 4,
	WORLD_PLACEMENTS = 4,
	WORLD_PIXELS = 40,
	WORLD_SHIFT_MAX = 16,
	WORLD_WORK = 2000,
};

struct step {
	int x, y;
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

	*idle->work += idle->count / 4;
	for (uint32_t i = 0; i < idle->count; i++) {
		const struct placement *old = &idle->placements[i];
		bool alike = old->image == fresh->image;

		if (!alike && old->site != fresh->site)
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

/* Returns whether `fresh` is something that moved. */
static bool trace_back(const struct trace *idle, const struct trace *held,
		       const struct placement *fresh, uint32_t weight, struct outcome *outcome)
{
	uint32_t copies = 0;
	const struct placement *replaced = find_replaced(idle, held, fresh, &copies);
	struct spot from = replaced ? replaced->spot : fresh->before;
	struct step step = step_between(&held->machine.screen, from, fresh->spot);

	if (length(step) == 0 || (!replaced && length(step) > TRAIL_STEP_MAX))
		return false;
	if (!outcome->moved || (replaced && !outcome->certain))
		outcome->from = from;
	outcome->certain |= replaced != NULL;
	/* A floor tile "moves" the other way when the player steps on to its neighbour. */
	vote(outcome, step, replaced && copies < SCENERY_COPIES ? weight : weight / 4);
	return true;
}

static uint64_t lit(const struct screen *screen, int y, int word)
{
	if (y < 0 || y >= (int)screen->height || word < 0 || word >= SCREEN_ROW_WORDS)
		return 0;
	return screen->rows[0][y][word] ^ screen->rows[1][y][word];
}

/* 64 pixels of a picture that has been moved by `step`. */
static uint64_t shifted(const struct screen *screen, int y, int word, struct step step)
{
	uint64_t pixels = lit(screen, y - step.y, word);

	if (step.x > 0)
		return pixels >> step.x | lit(screen, y - step.y, word - 1) << (64 - step.x);
	if (step.x < 0)
		return pixels << -step.x | lit(screen, y - step.y, word + 1) >> (64 + step.x);
	return pixels;
}

/* How many of the pixels that changed are not explained by moving the picture, plus those that
 * the move would have changed and did not. */
static int mismatch(const struct screen *before, const struct screen *after, struct step step)
{
	int count = 0;

	for (int y = 0; y < (int)after->height; y++)
		for (int word = 0; word < (int)after->width / 64; word++)
			count += __builtin_popcountll(shifted(before, y, word, step) ^
						      lit(after, y, word));
	return count;
}

/* Whether the pictures differ over more of the screen than one large sprite could cover. */
static bool differ_widely(const struct screen *a, const struct screen *b)
{
	uint64_t columns[SCREEN_ROW_WORDS] = { 0 };
	uint32_t bands = 0;

	for (int y = 0; y < (int)a->height; y++)
		for (int word = 0; word < SCREEN_ROW_WORDS; word++)
			columns[word] |= lit(a, y, word) ^ lit(b, y, word);
	for (uint32_t x = 0; x < a->width; x += 8)
		bands += (columns[x / 64] >> x % 64 & 0xFF) != 0;
	return bands * 8 * 2 > a->width;
}

static bool find_world_step(const struct run *idle, const struct run *held, struct step *best)
{
	const struct screen *before = &idle->picture;
	const struct screen *after = &held->picture;
	int unmoved = mismatch(before, after, (struct step){ 0, 0 });
	int least = unmoved;

	if (before->width != after->width || unmoved < WORLD_PIXELS ||
	    !differ_widely(before, after))
		return false;
	*idle->trace.work += WORLD_WORK * after->width / 64;
	for (int by = 1; by <= WORLD_SHIFT_MAX; by++) {
		const struct step steps[] = { { by, 0 }, { -by, 0 }, { 0, by }, { 0, -by } };

		for (uint32_t i = 0; i < DIRECTIONS; i++) {
			int count = mismatch(before, after, steps[i]);

			if (count < least) {
				least = count;
				*best = steps[i];
			}
		}
	}
	return least * 5 < unmoved * 3;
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

struct outcome probe_compare(const struct run *idle, const struct run *held)
{
	const struct trace *trace = &held->trace;
	struct outcome outcome = { 0 };
	struct step step = { 0, 0 };
	uint32_t fresh = 0;
	uint32_t movers = 0;

	for (uint32_t i = trace->inherited; i < trace->count; i++) {
		const struct placement *placement = &trace->placements[i];

		if (trace_find(&idle->trace, placement))
			continue;
		outcome.signature = (outcome.signature + placement->image) * 0x01000193u +
				    (uint32_t)(placement->spot.x << 8 | placement->spot.y);
		/* What differs first is the key's doing; what follows may be chance. */
		if (++fresh <= SEARCHES_MAX && movers < MOVERS_MAX)
			movers += trace_back(&idle->trace, trace, placement,
					     movers ? FULL_VOTE / 4 : FULL_VOTE, &outcome);
	}
	if (!fresh)
		outcome.signature = quiet_signature(&idle->trace, trace);
	if ((fresh >= WORLD_PLACEMENTS || trace->activity.scrolls) &&
	    find_world_step(idle, held, &step)) {
		outcome = (struct outcome){ outcome.signature | 1, .certain = true, .world = true };
		vote(&outcome, (struct step){ -step.x, -step.y }, 2 * FULL_VOTE);
	}
	return outcome;
}
