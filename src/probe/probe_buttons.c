/* From the evidence to the buttons. */
#include "base/memory.h"
#include "probe/probe_evidence.h"

enum {
	CALM_WEIGHT = 8,    /* how much more an effect counts if play goes on after it */
	LEAD_PERCENT = 150, /* of a more usual key's importance; less does not beat that key */
	SEEN_WEIGHT = 2,    /* how much more a key counts if it ever draws something */
};

/* Ties go to the keys that games use most for "fire" or "OK". */
static const uint8_t habit[MACHINE_KEYS] = { 0x6, 0x5, 0x4, 0xA, 0x0, 0xF, 0x1, 0x2,
					     0x3, 0xC, 0x7, 0x8, 0x9, 0xD, 0xE, 0xB };

/* Fire comes before pause and restart, which work every time but break off play. */
static uint32_t importance(const struct key_evidence *key)
{
	return CALM_WEIGHT * (key->effects - key->upsets) * (key->draws ? SEEN_WEIGHT : 1) +
	       key->upsets;
}

static uint8_t most_important(const struct evidence *evidence, uint16_t keys)
{
	uint8_t best = NO_KEY;

	for (uint32_t i = 0; i < MACHINE_KEYS; i++) {
		uint8_t key = habit[i];

		if ((keys & key_bit(key)) &&
		    (best == NO_KEY || 100 * importance(&evidence->keys[key]) >
					       LEAD_PERCENT * importance(&evidence->keys[best])))
			best = key;
	}
	return best;
}

static void add_buttons(const struct evidence *evidence, struct game_keys *layout, uint32_t player,
			uint16_t keys)
{
	keys &= (uint16_t)~game_keys_on(layout, player, CONTROL_A, CONTROL_R);
	while (keys) {
		uint8_t key = most_important(evidence, keys);

		game_keys_add_button(layout, player, key);
		keys &= (uint16_t)~key_bit(key);
	}
}

/* Sees to it that one of `keys` is on a button of player 1's. */
static void add_one(const struct evidence *evidence, struct game_keys *layout, uint16_t keys)
{
	if (keys && !(keys & game_keys_on(layout, 0, CONTROL_A, CONTROL_R)))
		game_keys_add_button(layout, 0, most_important(evidence, keys));
}

/* Those of `keys` that work during play, and mostly let it go on. */
static uint16_t calm_keys(const struct evidence *evidence, uint16_t keys, uint16_t directions)
{
	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		const struct key_evidence *found = &evidence->keys[key];

		if ((directions && !evidence_keeps_company(evidence, key, directions)) ||
		    2 * found->upsets >= found->effects)
			keys &= (uint16_t)~key_bit(key);
	}
	return keys;
}

/* Those of `keys` that draw beside this player rather than the other, as a shot does. */
static uint16_t keys_beside(const struct evidence *evidence, const struct game_keys *layout,
			    uint32_t player, uint16_t keys)
{
	uint16_t own = direction_keys(layout, player);
	uint16_t other = direction_keys(layout, !player);

	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		const uint32_t *beside = evidence->keys[key].beside;

		if (evidence_sum(beside, own) <= 2 * evidence_sum(beside, other))
			keys &= (uint16_t)~key_bit(key);
	}
	return keys;
}

/* An up with no down is a jump or a thrust, which players also look for on a button. */
static uint16_t lone_up(const struct game_keys *layout, uint32_t player)
{
	return game_keys_has(layout, player, CONTROL_DOWN)
		       ? 0
		       : game_keys_on(layout, player, CONTROL_UP, CONTROL_UP);
}

/* The keys of which one must be on a button; none if the game opens in play. */
static uint16_t start_keys(const struct evidence *evidence, uint16_t directions)
{
	uint16_t others = evidence->starters & (uint16_t)~directions;

	if (others)
		return others;
	return key_count(evidence->starters) == 1 ? evidence->starters : 0;
}

/* The key for up, if what it lifts falls by itself and no key brings it down. */
static uint16_t jump_key(const struct evidence *evidence, const struct game_keys *layout)
{
	const uint8_t *keys = layout->keys[0];
	const struct key_evidence *up = &evidence->keys[keys[CONTROL_UP]];

	if (evidence_score(evidence, keys[CONTROL_UP], CONTROL_UP) < PLAIN_SCORE || !up->jumps ||
	    2 * up->jumps < up->jump_trials ||
	    (game_keys_has(layout, 0, CONTROL_DOWN) &&
	     2 * evidence_score(evidence, keys[CONTROL_DOWN], CONTROL_DOWN) >= PLAIN_SCORE))
		return 0;
	return game_keys_on(layout, 0, CONTROL_UP, CONTROL_UP);
}

/* Whether a key that leaves the first screen has no part in play, which is with `playing`. One of
 * several may be a menu's choice, unless any key will do. */
static bool only_starts(const struct evidence *evidence, uint32_t key, uint16_t starters,
			uint16_t playing)
{
	if (!playing || !(starters & key_bit(key)))
		return false;
	if (!(evidence_used_keys(evidence) & key_bit(key)))
		return true;
	return starters == key_bit(key) && !evidence_keeps_company(evidence, key, playing) &&
	       evidence_upsets(&evidence->keys[key]) > UPSETTING_PERCENT;
}

void probe_choose_buttons(const struct evidence *evidence, uint16_t repeats,
			  struct found_controls *found)
{
	struct game_keys *layout = &found->keys;
	uint16_t directions = game_keys_all(layout) | repeats;
	uint16_t wanted = evidence_used_keys(evidence) & (uint16_t)~directions;
	uint16_t fire = evidence_fire_keys(evidence) & wanted;
	uint16_t jump = jump_key(evidence, layout);
	uint16_t calm = calm_keys(evidence, wanted, directions) | fire;
	uint16_t starters = start_keys(evidence, directions);

	if (layout->assigned[1] && keys_beside(evidence, layout, 0, calm)) {
		uint16_t theirs = keys_beside(evidence, layout, 1, calm);

		add_buttons(evidence, layout, 1, theirs);
		wanted &= (uint16_t)~theirs;
		calm &= (uint16_t)~theirs;
	}
	add_buttons(evidence, layout, 1, lone_up(layout, 1));
	/* The main action is the first of these that the game has. */
	const uint16_t actions[] = { fire & calm, jump, calm, lone_up(layout, 0) };

	for (size_t i = 0; i < ARRAY_LENGTH(actions) && !game_keys_has(layout, 0, CONTROL_A); i++)
		add_one(evidence, layout, actions[i]);
	/* By the second button at the latest, as a cabinet may have no more. */
	add_one(evidence, layout, starters);
	add_buttons(evidence, layout, 0, calm);
	add_buttons(evidence, layout, 0, wanted);
	add_one(evidence, layout, evidence->other_keys & (uint16_t) ~(directions | wanted));
	if (!game_keys_has(layout, 0, CONTROL_A))
		add_one(evidence, layout, evidence->any_keys & (uint16_t)~directions);
	for (uint32_t key = 0; key < MACHINE_KEYS && !found->keypad; key++) {
		if (fire & key_bit(key))
			found->purposes[key] = PURPOSE_FIRE;
		else if (jump & key_bit(key))
			found->purposes[key] = PURPOSE_JUMP;
		else if ((game_keys_on(layout, 0, CONTROL_A, CONTROL_R) & key_bit(key)) &&
			 only_starts(evidence, key, starters, directions | fire))
			found->purposes[key] = PURPOSE_START;
	}
}
