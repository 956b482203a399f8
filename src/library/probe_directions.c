/* From the evidence to the directions of one or two players. */
#include <stdlib.h>
#include <sys/param.h>

#include "base/memory.h"
#include "library/probe_evidence.h"

/* Scores are percentages: 100 for a key that moved something the same way every time. */
enum {
	DOUBT = 2 * FULL_VOTE, /* added to the votes against, so that a few moves prove little */
	PAIR_SCORE_MIN = 20,
	PAIR_TOTAL_MIN = 70,
	SECOND_PAIR_SCORE_MIN = 40,
	LONE_SCORE_MIN = 50,
	USUAL_BONUS = 25,
	KINSHIP_BONUS = 30,
	NO_KEY = MACHINE_KEYS,
};

/* Up, down, left and right: Octo's WASD, the arrows of the VIP's keypad, Pong's two sides, and
 * the block of four on the HP 48. */
static const uint8_t usual_layouts[][DIRECTIONS] = {
	{ 0x5, 0x8, 0x7, 0x9 },	      { 0x2, 0x8, 0x4, 0x6 }, { 0x1, 0x4, NO_KEY, NO_KEY },
	{ 0xC, 0xD, NO_KEY, NO_KEY }, { 0x3, 0x6, 0x7, 0x8 },
};

enum {
	GUESSABLE_LAYOUTS = 2 /* the first so many are common enough to assume */
};

/* The keys for up and down, or for left and right. */
struct pair {
	enum control axis; /* CONTROL_UP or CONTROL_LEFT */
	uint8_t keys[2];
	int score; /* 0 if there is none */
};

static int lean(const struct key_evidence *key, enum control direction)
{
	return (int)key->votes[direction] - (int)key->votes[direction ^ 1];
}

static int score(const struct evidence *evidence, uint32_t key, enum control direction)
{
	const struct key_evidence *found = &evidence->keys[key];
	int total = DOUBT;

	for (uint32_t i = 0; i < DIRECTIONS; i++)
		total += (int)found->votes[i];
	return 100 * (lean(found, direction) - abs(lean(found, direction ^ 2)) / 3) / total;
}

/* From 100 if `key` always moves what `others` move, to -100 if it never does. */
static int kinship(const struct evidence *evidence, uint32_t key, uint16_t others)
{
	const struct key_evidence *found = &evidence->keys[key];
	int together = 0;
	int apart = 0;

	for (uint32_t other = 0; other < MACHINE_KEYS; other++) {
		if (others & KEY_BIT(other)) {
			together += (int)found->together[other];
			apart += (int)found->apart[other];
		}
	}
	return 100 * (together - apart) / (together + apart + 2);
}

static int pair_kinship(const struct evidence *evidence, struct pair pair, uint16_t others)
{
	return (kinship(evidence, pair.keys[0], others) + kinship(evidence, pair.keys[1], others)) /
	       2;
}

static bool is_usual(struct pair pair)
{
	for (size_t i = 0; i < ARRAY_LENGTH(usual_layouts); i++)
		if (usual_layouts[i][pair.axis] == pair.keys[0] &&
		    usual_layouts[i][pair.axis + 1] == pair.keys[1])
			return true;
	return false;
}

static int score_pair(const struct evidence *evidence, struct pair pair, int least)
{
	int first = score(evidence, pair.keys[0], pair.axis);
	int second = score(evidence, pair.keys[1], pair.axis + 1);
	int total = first + second + (is_usual(pair) ? USUAL_BONUS : 0) +
		    kinship(evidence, pair.keys[0], KEY_BIT(pair.keys[1])) * KINSHIP_BONUS / 100;

	return MIN(first, second) >= least && total >= PAIR_TOTAL_MIN ? total : 0;
}

static uint16_t keys_of(const struct layout *layout, uint32_t player)
{
	return keys_on(layout, player, CONTROL_UP, CONTROL_RIGHT);
}

static struct pair best_pair(const struct evidence *evidence, const struct layout *layout,
			     uint16_t taken)
{
	struct pair best = { 0 };

	for (enum control axis = CONTROL_UP; axis <= CONTROL_LEFT; axis += 2) {
		int least = layout_has(layout, 0, axis) ? SECOND_PAIR_SCORE_MIN : PAIR_SCORE_MIN;

		for (uint8_t first = 0; first < MACHINE_KEYS; first++) {
			for (uint8_t second = 0; second < MACHINE_KEYS; second++) {
				struct pair pair = { axis, { first, second }, 0 };

				if (!(taken & (KEY_BIT(first) | KEY_BIT(second))))
					pair.score = score_pair(evidence, pair, least);
				if (pair.score > best.score)
					best = pair;
			}
		}
	}
	return best;
}

/* PLAYERS if the pair is only another way to do what a player already can. */
static uint32_t owner(const struct evidence *evidence, const struct layout *layout,
		      struct pair pair)
{
	int first = pair_kinship(evidence, pair, keys_of(layout, 0));
	int second = pair_kinship(evidence, pair, keys_of(layout, 1));

	if (!layout_has(layout, 0, pair.axis))
		return layout->assigned[1] && second > first && !layout_has(layout, 1, pair.axis);
	return first < 0 && !layout_has(layout, 1, pair.axis) ? 1 : PLAYERS;
}

/* Returns the keys that were used up. */
static uint16_t assign_pairs(const struct evidence *evidence, struct layout *layout)
{
	uint16_t taken = 0;

	for (struct pair pair; (pair = best_pair(evidence, layout, taken)).score;) {
		uint32_t player = owner(evidence, layout, pair);

		taken |= KEY_BIT(pair.keys[0]) | KEY_BIT(pair.keys[1]);
		if (player < PLAYERS) {
			layout_set(layout, player, pair.axis, pair.keys[0]);
			layout_set(layout, player, pair.axis + 1, pair.keys[1]);
		}
	}
	return taken;
}

/* Lower for the player further left or, between two that are level, further down. */
static int place(const struct evidence *evidence, const struct layout *layout, uint32_t player)
{
	bool slides = !layout_has(layout, player, CONTROL_UP);
	int sum = 0;
	int moves = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		const struct key_evidence *found = &evidence->keys[key];

		if (keys_of(layout, player) & KEY_BIT(key)) {
			sum += (int)found->x_sum - (slides ? 2 * (int)found->y_sum : 0);
			moves += (int)found->moves;
		}
	}
	return sum / MAX(moves, 1);
}

static void put_left_player_first(const struct evidence *evidence, struct layout *layout)
{
	struct layout found = *layout;

	if (!layout->assigned[1] || place(evidence, layout, 0) <= place(evidence, layout, 1))
		return;
	*layout = (struct layout){ 0 };
	for (uint32_t player = 0; player < PLAYERS; player++)
		for (uint32_t control = 0; control < DIRECTIONS; control++)
			if (layout_has(&found, player, control))
				layout_set(layout, !player, control, found.keys[player][control]);
}

/* A jump or a drop. With no opposite to vouch for it, it must move the player, and plainly. */
static uint16_t assign_lone(const struct evidence *evidence, struct layout *layout, uint32_t player,
			    enum control direction, uint16_t taken)
{
	uint16_t own = keys_of(layout, player);
	int best = LONE_SCORE_MIN;
	uint16_t chosen = 0;

	if (layout_has(layout, player, direction) || (player > 0 && !own))
		return 0;
	for (uint8_t key = 0; key < MACHINE_KEYS; key++) {
		const struct key_evidence *found = &evidence->keys[key];

		if ((taken & KEY_BIT(key)) || score(evidence, key, direction) < best ||
		    2 * found->certain_moves <= found->effects || kinship(evidence, key, own) < 0)
			continue;
		best = score(evidence, key, direction);
		chosen = KEY_BIT(key);
		layout_set(layout, player, direction, key);
	}
	return chosen;
}

static bool is_used(const struct evidence *evidence, uint32_t key)
{
	return evidence->keys[key].effects > 0 || (evidence->named & KEY_BIT(key));
}

/* Whether the key can be taken for this direction without going against what was seen. */
static bool may_be(const struct evidence *evidence, uint32_t key, enum control direction,
		   uint16_t taken)
{
	return !(taken & KEY_BIT(key)) && is_used(evidence, key) &&
	       score(evidence, key, direction) > -LONE_SCORE_MIN;
}

/* Fills what is still open from a usual layout, unless that differs from what is settled. Turning
 * and first-person steps, for instance, move nothing in a straight line. */
static struct layout complete(const struct evidence *evidence, const uint8_t usual[DIRECTIONS],
			      const struct layout *settled, uint16_t taken)
{
	struct layout layout = *settled;

	for (uint32_t direction = 0; direction < DIRECTIONS; direction++) {
		uint32_t opposite = direction ^ 1;

		if (layout_has(settled, 0, direction)) {
			if (settled->keys[0][direction] != usual[direction])
				return *settled;
		} else if (may_be(evidence, usual[direction], direction, taken) &&
			   (layout_has(settled, 0, opposite) ||
			    may_be(evidence, usual[opposite], opposite, taken))) {
			layout_set(&layout, 0, direction, usual[direction]);
		}
	}
	return layout;
}

static void assume_usual(const struct evidence *evidence, struct layout *layout, uint16_t taken)
{
	const struct layout settled = *layout;

	for (size_t i = 0; i < GUESSABLE_LAYOUTS; i++) {
		struct layout guess = complete(evidence, usual_layouts[i], &settled, taken);

		if (__builtin_popcount(guess.assigned[0]) > __builtin_popcount(layout->assigned[0]))
			*layout = guess;
	}
}

uint16_t probe_choose_directions(const struct evidence *evidence, struct layout *layout)
{
	uint16_t taken = assign_pairs(evidence, layout);
	uint16_t repeats = taken & (uint16_t) ~(keys_of(layout, 0) | keys_of(layout, 1));

	put_left_player_first(evidence, layout);
	for (uint32_t player = 0; player < PLAYERS; player++)
		for (uint32_t direction = 0; direction < DIRECTIONS; direction++)
			taken |= assign_lone(evidence, layout, player, direction, taken);
	assume_usual(evidence, layout, taken);
	return repeats;
}
