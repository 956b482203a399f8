/* From the evidence to the directions of one or two players. */
#include <stdlib.h>
#include <sys/param.h>

#include "probe/probe_evidence.h"

/* For evidence_score() and evidence_kinship(), and sums of them. */
enum {
	PAIR_SCORE_MIN = 20,	    /* below this, a key does not move things its way at all */
	PAIR_TOTAL_MIN = 70,	    /* two keys with less between them are no pair */
	SECOND_PAIR_SCORE_MIN = 30, /* a second pair on one axis has to be plainer */
	FLAWLESS_SCORE = 85,	    /* a key that never wavers needs no kinship */
	USUAL_BONUS = 25,	    /* for a pair that many games use that way */
	KINSHIP_BONUS = 30,	    /* for keys that always move the same thing */
	UNLIKE_MAX = 75,	    /* a wider gap in upsets tells a restart from a move */
};

enum {
	LEVEL_PIXELS = 12,	  /* players closer in height than this stand side by side */
	CROWDED_FORK_RARITY = 32, /* steered games have fewer than one crowded fork in so many */
	CHOICES_MIN = 4,	  /* fewer keys are as easily played on buttons */
	WAITING_PERCENT = 90,	  /* a slow game seems to stand waiting less often than this */
	ALONE_PERCENT = 80, /* a player read less often than this, of the other, is optional */
};

/* The keys for up and down, or for left and right. */
struct pair {
	enum control axis; /* CONTROL_UP or CONTROL_LEFT */
	uint8_t keys[2];
	int score; /* 0 if there is none */
};

/* Most keys do something of their own, as digits or squares do. */
static bool is_crowded(const struct evidence *evidence)
{
	return CROWDED_FORK_RARITY * evidence->crowded_forks > evidence->lively_forks;
}

static int pair_kinship(const struct evidence *evidence, struct pair pair, uint16_t others)
{
	return (evidence_kinship(evidence, pair.keys[0], others) +
		evidence_kinship(evidence, pair.keys[1], others)) /
	       2;
}

/* When digits are typed, every key moves the cursor on the same way. */
static bool is_typing(const struct evidence *evidence, enum control direction)
{
	uint32_t alike = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		alike += evidence_score(evidence, key, direction) >= PLAIN_SCORE;
	return alike > CHOICES_MIN;
}

/* Whether the keys act like two of a kind. `weaker` is the lower of their scores. */
static bool belong_together(const struct evidence *evidence, struct pair pair, int weaker)
{
	const struct key_evidence *first = &evidence->keys[pair.keys[0]];
	const struct key_evidence *second = &evidence->keys[pair.keys[1]];
	int kin = evidence_kinship(evidence, pair.keys[0], key_bit(pair.keys[1]));
	bool is_usual = usual_pair(pair.axis, pair.keys) > 0;

	/* A restart moves the player too, but is no partner for a plain move. */
	if (abs(evidence_upsets(first) - evidence_upsets(second)) > UNLIKE_MAX)
		return false;
	if (!is_usual && MIN(first->moves, second->moves) < DOUBTED_MOVES)
		return false;
	/* Where each key picks a square, those at opposite edges look a little like a pair. */
	if (is_crowded(evidence))
		return weaker >= PLAIN_SCORE && kin > 0;
	/* In a sliding puzzle each key moves another tile, but never wavers. */
	if (weaker >= FLAWLESS_SCORE &&
	    evidence_keeps_company(evidence, pair.keys[0], key_bit(pair.keys[1])))
		return true;
	return kin > 0 || (kin == 0 && (is_usual || weaker >= PLAIN_SCORE) &&
			   evidence_keeps_company(evidence, pair.keys[0], key_bit(pair.keys[1])));
}

static int score_pair(const struct evidence *evidence, struct pair pair, bool is_second)
{
	int first = evidence_score(evidence, pair.keys[0], pair.axis);
	int second = evidence_score(evidence, pair.keys[1], pair.axis + 1);
	int kin = evidence_kinship(evidence, pair.keys[0], key_bit(pair.keys[1]));
	int total = first + second + usual_pair(pair.axis, pair.keys) * USUAL_BONUS +
		    kin * KINSHIP_BONUS / 100;

	if (MIN(first, second) < (is_second ? SECOND_PAIR_SCORE_MIN : PAIR_SCORE_MIN) ||
	    total < PAIR_TOTAL_MIN || !belong_together(evidence, pair, MIN(first, second)))
		return 0;
	return total;
}

static struct pair best_pair(const struct evidence *evidence, const struct game_keys *layout,
			     uint16_t taken)
{
	const uint16_t first_player = direction_keys(layout, 0);
	struct pair best = { 0 };

	for (enum control axis = CONTROL_UP; axis <= CONTROL_LEFT; axis += 2) {
		bool is_second = game_keys_has(layout, 0, axis);

		if (is_typing(evidence, axis) || is_typing(evidence, direction_opposite(axis)))
			continue;
		for (uint32_t first = 0; first < MACHINE_KEYS; first++) {
			for (uint32_t second = 0; second < MACHINE_KEYS; second++) {
				struct pair pair = { axis, { (uint8_t)first, (uint8_t)second }, 0 };

				if (!(taken & (key_bit(first) | key_bit(second))))
					pair.score = score_pair(evidence, pair, is_second);
				/* Player 1 gets both axes, of one thing, before player 2. */
				if (pair.score && !is_second)
					pair.score +=
						100 + pair_kinship(evidence, pair, first_player);
				if (pair.score > best.score)
					best = pair;
			}
		}
	}
	return best;
}

/* PLAYERS if the pair is only another way to do what a player already can. */
static uint32_t owner(const struct evidence *evidence, const struct game_keys *layout,
		      struct pair pair)
{
	int first = pair_kinship(evidence, pair, direction_keys(layout, 0));
	int second = pair_kinship(evidence, pair, direction_keys(layout, 1));

	if (!game_keys_has(layout, 0, pair.axis))
		return layout->assigned[1] && second > first &&
		       !game_keys_has(layout, 1, pair.axis);
	return first < 0 && !game_keys_has(layout, 1, pair.axis) ? 1 : PLAYERS;
}

/* Returns the keys that were used up. */
static uint16_t assign_pairs(const struct evidence *evidence, struct game_keys *layout)
{
	uint16_t taken = 0;

	for (struct pair pair; (pair = best_pair(evidence, layout, taken)).score;) {
		uint32_t player = owner(evidence, layout, pair);

		taken |= key_bit(pair.keys[0]) | key_bit(pair.keys[1]);
		if (player < PLAYERS) {
			game_keys_set(layout, player, pair.axis, pair.keys[0]);
			game_keys_set(layout, player, pair.axis + 1, pair.keys[1]);
		}
	}
	return taken;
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

/* Player 1 is the one on the left. If one player is above the other, player 1 is the one whose
 * keys are also read in a game for one; failing that, the lower one. */
static bool are_in_order(const struct evidence *evidence, const struct game_keys *layout)
{
	struct place first = average_place(evidence, direction_keys(layout, 0));
	struct place second = average_place(evidence, direction_keys(layout, 1));

	if (game_keys_has(layout, 0, CONTROL_UP) || abs(first.y - second.y) <= LEVEL_PIXELS)
		return first.x <= second.x;
	uint32_t first_trials = evidence->keys[layout->keys[0][CONTROL_LEFT]].trials;
	uint32_t second_trials = evidence->keys[layout->keys[1][CONTROL_LEFT]].trials;

	if (100 * MIN(first_trials, second_trials) <
	    ALONE_PERCENT * MAX(first_trials, second_trials))
		return first_trials > second_trials;
	return first.y > second.y;
}

static void order_players(const struct evidence *evidence, struct game_keys *layout)
{
	struct game_keys found = *layout;

	if (!layout->assigned[1] || are_in_order(evidence, layout))
		return;
	*layout = (struct game_keys){ 0 };
	for (uint32_t player = 0; player < PLAYERS; player++)
		for (uint32_t control = 0; control < DIRECTIONS; control++)
			if (game_keys_has(&found, player, control))
				game_keys_set(layout, !player, control,
					      found.keys[player][control]);
}

/* A jump or a drop. With no opposite to vouch for it, it must move the player, and plainly. */
static uint16_t assign_lone(const struct evidence *evidence, struct game_keys *layout,
			    uint32_t player, enum control direction, uint16_t taken)
{
	uint16_t own = direction_keys(layout, player);
	/* The last of four has the other three to vouch for it. */
	int best = key_count(own) == DIRECTIONS - 1 ? SECOND_PAIR_SCORE_MIN : PLAIN_SCORE;
	uint16_t chosen = 0;

	if (game_keys_has(layout, player, direction) ||
	    (!own && (player > 0 || direction >= CONTROL_LEFT)))
		return 0;
	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		const struct key_evidence *found = &evidence->keys[key];

		if ((taken & key_bit(key)) || evidence_score(evidence, key, direction) < best ||
		    2 * found->shifts <= found->effects ||
		    evidence_upsets(found) > UPSETTING_PERCENT ||
		    evidence_kinship(evidence, key, own) < 0 ||
		    (own && !evidence_keeps_company(evidence, key, own)))
			continue;
		best = evidence_score(evidence, key, direction);
		chosen = key_bit(key);
		game_keys_set(layout, player, direction, (uint8_t)key);
	}
	return chosen;
}

/* Two keys that send something round and round, as left and right. */
static uint16_t assign_turns(const struct evidence *evidence, struct game_keys *layout)
{
	int best[2] = { PLAIN_SCORE, PLAIN_SCORE };
	uint8_t keys[2] = { NO_KEY, NO_KEY };

	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		const struct key_evidence *found = &evidence->keys[key];
		int steadiness = 100 * abs(found->turns) / (int)(found->moves + DOUBTED_MOVES);
		bool clockwise = found->turns > 0;

		if (steadiness > best[clockwise]) {
			best[clockwise] = steadiness;
			keys[clockwise] = (uint8_t)key;
		}
	}
	if (keys[0] == NO_KEY || keys[1] == NO_KEY ||
	    evidence_kinship(evidence, keys[0], key_bit(keys[1])) <= 0)
		return 0;
	game_keys_set(layout, 0, CONTROL_LEFT, keys[0]);
	game_keys_set(layout, 0, CONTROL_RIGHT, keys[1]);
	return direction_keys(layout, 0);
}

/* The game waits for a choice among several keys, of which at most half pass for directions. */
static bool asks_for_choices(const struct evidence *evidence, const struct game_keys *layout)
{
	uint32_t choices = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		choices += 100 * evidence->keys[key].answers >
			   WAITING_PERCENT * evidence->keys[key].effects;
	return choices >= MAX(CHOICES_MIN, 2 * key_count(direction_keys(layout, 0)));
}

uint16_t probe_choose_directions(const struct evidence *evidence, struct found_controls *found)
{
	struct game_keys *layout = &found->keys;
	uint16_t taken = assign_pairs(evidence, layout);
	uint16_t repeats = taken & (uint16_t)~game_keys_all(layout);

	found->keypad = !taken && is_crowded(evidence);
	if (found->keypad) {
		usual_arrows(evidence, layout);
		return 0;
	}
	order_players(evidence, layout);
	if (!taken)
		taken = assign_turns(evidence, layout);
	bool is_steered = taken;

	for (uint32_t player = 0; player < PLAYERS; player++)
		for (uint32_t direction = 0; direction < DIRECTIONS; direction++)
			taken |= assign_lone(evidence, layout, player, direction, taken);
	usual_turn_view(layout);
	usual_complete(evidence, layout, taken | evidence_fire_keys(evidence));
	found->keypad = !is_steered && asks_for_choices(evidence, layout);
	return repeats;
}
