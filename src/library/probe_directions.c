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
	SECOND_PAIR_SCORE_MIN = 30,
	KEYPAD_SCORE_MIN = 60,
	LONE_SCORE_MIN = 50,
	TURN_SCORE_MIN = 60,
	USUAL_BONUS = 25,
	KINSHIP_BONUS = 30,
	KINSHIP_MIN = -25,
	UNLIKE_MAX = 75, /* a restart moves the player too, but is no partner for a plain move */
	KEYPAD_KINSHIP_MIN = 30,
};

enum {
	NO_KEY = MACHINE_KEYS,
	KEYPAD_GAME_KEYS = 9, /* a game that uses so many may well have no directions at all */
	LEVEL_PIXELS = 12,
};

/* Up, down, left and right: Octo's WASD, the arrows of the VIP's keypad, Pong's two sides, and
 * the block of four on the HP 48. */
static const uint8_t usual_layouts[][DIRECTIONS] = {
	{ 0x5, 0x8, 0x7, 0x9 },	      { 0x2, 0x8, 0x4, 0x6 }, { 0x1, 0x4, NO_KEY, NO_KEY },
	{ 0xC, 0xD, NO_KEY, NO_KEY }, { 0x3, 0x6, 0x7, 0x8 },
};

/* The first two are common enough to assume. */
enum {
	LAYOUT_OCTO,
	LAYOUT_KEYPAD,
	GUESSABLE_LAYOUTS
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

/* A snake that turns up also fails to go on left or right, so votes across count for less. */
static int score(const struct evidence *evidence, uint32_t key, enum control direction)
{
	const struct key_evidence *found = &evidence->keys[key];
	uint32_t along = found->votes[direction] + found->votes[direction ^ 1];
	uint32_t across = found->votes[direction ^ 2] + found->votes[direction ^ 3];

	return 100 * (lean(found, direction) - abs(lean(found, direction ^ 2)) / 3) /
	       (int)(DOUBT + along + across * 2 / 3);
}

/* From 100 if `key` always moves what `others` move, to -100 if it never does. */
static int kinship(const struct evidence *evidence, uint32_t key, uint16_t others)
{
	int together = evidence_sum(evidence->keys[key].together, others);
	int apart = evidence_sum(evidence->keys[key].apart, others);

	return 100 * (together - apart) / (together + apart + 2);
}

/* Whether `key` is in use in the same part of the game as one of `others`, not just in a menu. */
static bool keeps_company(const struct evidence *evidence, uint32_t key, uint16_t others)
{
	for (uint32_t other = 0; other < MACHINE_KEYS; other++) {
		const uint32_t *company = evidence->keys[other].company;

		if ((others & key_bit(other)) && 4 * company[key] >= company[other])
			return true;
	}
	return false;
}

static bool is_keypad_game(const struct evidence *evidence)
{
	return evidence->busiest >= KEYPAD_GAME_KEYS;
}

static int upset_percent(const struct key_evidence *key)
{
	return (int)(100 * key->upsets / MAX(key->effects, 1));
}

static int pair_kinship(const struct evidence *evidence, struct pair pair, uint16_t others)
{
	return (kinship(evidence, pair.keys[0], others) + kinship(evidence, pair.keys[1], others)) /
	       2;
}

/* 1 if a usual layout has these keys in this role, -1 if one has them in another, else 0. */
static int usualness(struct pair pair)
{
	uint32_t keys = 1u << pair.keys[0] | 1u << pair.keys[1];

	for (size_t i = 0; i < ARRAY_LENGTH(usual_layouts); i++) {
		for (enum control axis = CONTROL_UP; axis <= CONTROL_LEFT; axis += 2) {
			const uint8_t *usual = usual_layouts[i] + axis;

			if ((1u << usual[0] | 1u << usual[1]) == keys)
				return axis == pair.axis && usual[0] == pair.keys[0] ? 1 : -1;
		}
	}
	return 0;
}

/* What both keys do alike says nothing against them: think of a ship that also rises. */
static int shared_drift(const struct evidence *evidence, struct pair pair)
{
	int first = score(evidence, pair.keys[0], pair.axis ^ 2);
	int second = score(evidence, pair.keys[1], pair.axis ^ 2);

	return first * second > 0 ? MIN(abs(first), abs(second)) : 0;
}

static int score_pair(const struct evidence *evidence, struct pair pair, bool is_second)
{
	int allowance = is_second ? 0 : shared_drift(evidence, pair) / 2;
	int first = score(evidence, pair.keys[0], pair.axis) + allowance;
	int second = score(evidence, pair.keys[1], pair.axis + 1) + allowance;
	int kin = kinship(evidence, pair.keys[0], key_bit(pair.keys[1]));
	int unlike = abs(upset_percent(&evidence->keys[pair.keys[0]]) -
			 upset_percent(&evidence->keys[pair.keys[1]]));
	int total = first + second + usualness(pair) * USUAL_BONUS +
		    (kin - unlike) * KINSHIP_BONUS / 100;

	/* Where each key picks a square, those at opposite edges look a little like a pair. */
	if (is_keypad_game(evidence) &&
	    (MIN(first, second) - allowance < KEYPAD_SCORE_MIN || kin < KEYPAD_KINSHIP_MIN))
		return 0;
	if (MIN(first, second) < (is_second ? SECOND_PAIR_SCORE_MIN : PAIR_SCORE_MIN) ||
	    kin < KINSHIP_MIN || unlike > UNLIKE_MAX ||
	    (kin <= 0 && !keeps_company(evidence, pair.keys[0], key_bit(pair.keys[1]))))
		return 0;
	return total >= PAIR_TOTAL_MIN ? total : 0;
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
		bool is_second = layout_has(layout, 0, axis);

		for (uint8_t first = 0; first < MACHINE_KEYS; first++) {
			for (uint8_t second = 0; second < MACHINE_KEYS; second++) {
				struct pair pair = { axis, { first, second }, 0 };

				if (!(taken & (key_bit(first) | key_bit(second))))
					pair.score = score_pair(evidence, pair, is_second);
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

		taken |= key_bit(pair.keys[0]) | key_bit(pair.keys[1]);
		if (player < PLAYERS) {
			layout_set(layout, player, pair.axis, pair.keys[0]);
			layout_set(layout, player, pair.axis + 1, pair.keys[1]);
		}
	}
	return taken;
}

/* The pairs were dealt out one at a time, so a player may have the other's left and right. */
static void match_axes(const struct evidence *evidence, struct layout *layout)
{
	int gain = 0;

	if (key_count(keys_of(layout, 1)) < DIRECTIONS)
		return;
	for (uint32_t player = 0; player < PLAYERS; player++) {
		uint8_t left = layout->keys[player][CONTROL_LEFT];

		gain += kinship(evidence, left,
				keys_on(layout, !player, CONTROL_UP, CONTROL_DOWN)) -
			kinship(evidence, left, keys_on(layout, player, CONTROL_UP, CONTROL_DOWN));
	}
	for (enum control control = CONTROL_LEFT; gain > 0 && control <= CONTROL_RIGHT; control++) {
		uint8_t first = layout->keys[0][control];

		layout->keys[0][control] = layout->keys[1][control];
		layout->keys[1][control] = first;
	}
}

struct place {
	int x, y;
};

static struct place average_place(const struct evidence *evidence, uint16_t keys)
{
	struct place sum = { 0, 0 };
	int moves = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		if (keys & key_bit(key)) {
			sum.x += (int)evidence->keys[key].x_sum;
			sum.y += (int)evidence->keys[key].y_sum;
			moves += (int)evidence->keys[key].moves;
		}
	}
	return (struct place){ sum.x / MAX(moves, 1), sum.y / MAX(moves, 1) };
}

/* Player 1 is the left one or, of two that slide along the top and the bottom, the lower. */
static bool are_in_order(const struct evidence *evidence, const struct layout *layout)
{
	struct place first = average_place(evidence, keys_of(layout, 0));
	struct place second = average_place(evidence, keys_of(layout, 1));

	if (!layout_has(layout, 0, CONTROL_UP) && abs(first.y - second.y) > LEVEL_PIXELS)
		return first.y > second.y;
	return first.x <= second.x;
}

static void order_players(const struct evidence *evidence, struct layout *layout)
{
	struct layout found = *layout;

	if (!layout->assigned[1] || are_in_order(evidence, layout))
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

	if (layout_has(layout, player, direction) ||
	    (!own && (player > 0 || direction >= CONTROL_LEFT)))
		return 0;
	for (uint8_t key = 0; key < MACHINE_KEYS; key++) {
		const struct key_evidence *found = &evidence->keys[key];

		if ((taken & key_bit(key)) || score(evidence, key, direction) < best ||
		    2 * found->shifts <= found->effects || upset_percent(found) > 50 ||
		    kinship(evidence, key, own) < 0 || (own && !keeps_company(evidence, key, own)))
			continue;
		best = score(evidence, key, direction);
		chosen = key_bit(key);
		layout_set(layout, player, direction, key);
	}
	return chosen;
}

/* Two keys that send something round and round, as left and right. */
static uint16_t assign_turns(const struct evidence *evidence, struct layout *layout)
{
	int best[2] = { TURN_SCORE_MIN, TURN_SCORE_MIN };
	uint8_t keys[2] = { NO_KEY, NO_KEY };

	for (uint8_t key = 0; key < MACHINE_KEYS; key++) {
		const struct key_evidence *found = &evidence->keys[key];
		int steadiness = 100 * abs(found->turns) / (int)(found->moves + DOUBT / FULL_VOTE);
		bool clockwise = found->turns > 0;

		if (steadiness > best[clockwise]) {
			best[clockwise] = steadiness;
			keys[clockwise] = key;
		}
	}
	if (keys[0] == NO_KEY || keys[1] == NO_KEY ||
	    kinship(evidence, keys[0], key_bit(keys[1])) <= 0)
		return 0;
	layout_set(layout, 0, CONTROL_LEFT, keys[0]);
	layout_set(layout, 0, CONTROL_RIGHT, keys[1]);
	return keys_of(layout, 0);
}

/* Whether the usual key can be taken without going against what was seen. Two keys that seem to
 * move something the same way have only changed a readout. */
static bool may_be(const struct evidence *evidence, const uint8_t usual[DIRECTIONS],
		   enum control direction, uint16_t taken)
{
	int own = score(evidence, usual[direction], direction);
	int opposite = score(evidence, usual[direction ^ 1], direction ^ 1);

	return (evidence_used_keys(evidence) & ~taken & key_bit(usual[direction])) &&
	       (own > -LONE_SCORE_MIN || upset_percent(&evidence->keys[usual[direction]]) > 50 ||
		(own + opposite > -LONE_SCORE_MIN && !(taken & key_bit(usual[direction ^ 1]))));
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
		} else if (may_be(evidence, usual, direction, taken) &&
			   (layout_has(settled, 0, opposite) ||
			    may_be(evidence, usual, opposite, taken))) {
			layout_set(&layout, 0, direction, usual[direction]);
		}
	}
	/* Left, right and one more are still that layout, if they are read together. */
	for (uint32_t direction = CONTROL_UP; direction <= CONTROL_DOWN; direction++)
		if (!layout_has(&layout, 0, direction) &&
		    may_be(evidence, usual, direction, taken) &&
		    keeps_company(evidence, usual[direction], keys_of(&layout, 0)))
			layout_set(&layout, 0, direction, usual[direction]);
	return layout;
}

static void assume_usual(const struct evidence *evidence, struct layout *layout, uint16_t taken)
{
	const struct layout settled = *layout;

	for (size_t i = 0; i < GUESSABLE_LAYOUTS; i++) {
		struct layout guess = complete(evidence, usual_layouts[i], &settled, taken);

		if (key_count(keys_of(&guess, 0)) > key_count(keys_of(layout, 0)))
			*layout = guess;
	}
}

/* There are more keys than buttons, so the stick stands for the keypad's own arrows. */
static void use_arrows(const struct evidence *evidence, struct layout *layout)
{
	const uint8_t *arrows = usual_layouts[evidence->is_octo ? LAYOUT_OCTO : LAYOUT_KEYPAD];

	for (uint32_t direction = 0; direction < DIRECTIONS; direction++)
		if (evidence_used_keys(evidence) & key_bit(arrows[direction]))
			layout_set(layout, 0, direction, arrows[direction]);
}

uint16_t probe_choose_directions(const struct evidence *evidence, struct layout *layout)
{
	uint16_t taken = assign_pairs(evidence, layout);
	uint16_t repeats = taken & (uint16_t) ~(keys_of(layout, 0) | keys_of(layout, 1));

	if (!taken && is_keypad_game(evidence)) {
		use_arrows(evidence, layout);
		return 0;
	}
	match_axes(evidence, layout);
	order_players(evidence, layout);
	if (!taken)
		taken = assign_turns(evidence, layout);
	for (uint32_t player = 0; player < PLAYERS; player++)
		for (uint32_t direction = 0; direction < DIRECTIONS; direction++)
			taken |= assign_lone(evidence, layout, player, direction, taken);
	assume_usual(evidence, layout, taken);
	return repeats;
}
