/* Adds up the outcomes of each key over all forks. */
#include "probe/probe_evidence.h"

#include <stdlib.h>
#include <sys/param.h>

enum {
	COMMON_KEYS = 7,       /* what this many keys do, any key does */
	CROWD_KEYS = 9,	       /* a fork at which so many keys differ is crowded */
	SAME_THING_PIXELS = 6, /* movements that start this close are of one thing */
	BESIDE_PIXELS = 16,    /* a shot appears this close to whoever fired it */
	COMPANY_RARITY = 4,    /* keys together at fewer than one fork in so many belong apart */
	SHOT_RARITY = 4, /* if fewer than one effect in so many looks like a shot, that is chance */
};

static bool is_common(const struct fork *fork, uint32_t key)
{
	uint32_t alike = 0;

	for (uint32_t other = 0; other < MACHINE_KEYS; other++)
		alike += fork->outcomes[other].signature == fork->outcomes[key].signature;
	return alike >= COMMON_KEYS;
}

/* Play comes by the same menu again and again, which must not make it count for more. */
static bool is_first_time(struct evidence *evidence, uint32_t key, uint32_t signature)
{
	bool *seen = &evidence->seen[((signature + key) * 0x9E3779B1u >> 16) % SIGNATURE_SLOTS];
	bool was_seen = *seen;

	*seen = true;
	return !was_seen;
}

static void add_move(struct key_evidence *found, const struct outcome *outcome)
{
	found->moves++;
	found->turns += outcome->turn;
	found->x_sum += outcome->from.x;
	found->y_sum += outcome->from.y;
	for (uint32_t direction = 0; direction < DIRECTIONS; direction++)
		found->votes[direction] += outcome->votes[direction];
}

static void add_neighbours(struct key_evidence *found, const struct fork *fork, uint32_t key,
			   uint16_t special)
{
	const struct outcome *ours = &fork->outcomes[key];

	for (uint32_t other = 0; other < MACHINE_KEYS; other++) {
		const struct outcome *theirs = &fork->outcomes[other];
		int away = abs(ours->from.x - theirs->from.x) + abs(ours->from.y - theirs->from.y);

		if (!(special & key_bit(other)) || !theirs->moved || theirs->world != ours->world)
			continue;
		found->beside[other] += ours->drew && away <= BESIDE_PIXELS;
		if (ours->moved)
			(away <= SAME_THING_PIXELS ? found->together : found->apart)[other]++;
	}
}

uint16_t evidence_add(struct evidence *evidence, const struct fork *fork)
{
	uint16_t effective = 0;
	uint16_t special = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		if (!fork->outcomes[key].signature)
			continue;
		effective |= key_bit(key);
		if (!is_common(fork, key))
			special |= key_bit(key);
	}
	for (uint32_t key = 0; key < MACHINE_KEYS; key++) {
		const struct outcome *outcome = &fork->outcomes[key];
		struct key_evidence *found = &evidence->keys[key];
		uint32_t in_use = special | fork->named;

		found->trials += fork->polled >> key & 1;
		for (uint32_t other = 0; other < MACHINE_KEYS; other++)
			found->company[other] += in_use >> key & in_use >> other & 1;
		if (!(special & key_bit(key)))
			continue;
		found->effects++;
		found->upsets += outcome->upset;
		found->shots += outcome->shot && !fork->is_still;
		found->answers += fork->is_still;
		found->draws += outcome->drew;
		found->shifts += outcome->certain;
		add_neighbours(found, fork, key, special);
		if (outcome->moved && is_first_time(evidence, key, outcome->signature))
			add_move(found, outcome);
	}
	evidence->lively_forks += special != 0;
	evidence->any_keys |= effective & (uint16_t)~special;
	if (special && fork->is_still)
		evidence->other_keys |= effective & (uint16_t)~special;
	evidence->crowded_forks += key_count(special) >= CROWD_KEYS;
	if (!evidence->starters)
		evidence->starters = special ? special : effective;
	return special ? special : effective;
}

uint16_t evidence_used_keys(const struct evidence *evidence)
{
	uint16_t keys = evidence->named;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if (evidence->keys[key].effects)
			keys |= key_bit(key);
	return keys;
}

uint16_t evidence_fire_keys(const struct evidence *evidence)
{
	uint16_t keys = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if (SHOT_RARITY * evidence->keys[key].shots >
		    MAX(evidence->keys[key].effects, SHOT_RARITY))
			keys |= key_bit(key);
	return keys;
}

int evidence_sum(const uint32_t counts[MACHINE_KEYS], uint16_t keys)
{
	uint32_t sum = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if (keys & key_bit(key))
			sum += counts[key];
	return (int)sum;
}

static int lean(const struct key_evidence *key, enum control direction)
{
	return (int)key->votes[direction] - (int)key->votes[direction_opposite(direction)];
}

/* A snake that turns up also fails to go on left or right, so votes across count for less. */
int evidence_score(const struct evidence *evidence, uint32_t key, enum control direction)
{
	const struct key_evidence *found = &evidence->keys[key];
	uint32_t along = found->votes[direction] + found->votes[direction_opposite(direction)];
	uint32_t across = found->votes[direction_across(direction)] +
			  found->votes[direction_opposite(direction_across(direction))];

	return 100 * (lean(found, direction) - abs(lean(found, direction_across(direction))) / 3) /
	       (int)(DOUBTED_MOVES * FULL_VOTE + along + across * 2 / 3);
}

int evidence_kinship(const struct evidence *evidence, uint32_t key, uint16_t others)
{
	int together = evidence_sum(evidence->keys[key].together, others);
	int apart = evidence_sum(evidence->keys[key].apart, others);

	return 100 * (together - apart) / (together + apart + 2);
}

bool evidence_keeps_company(const struct evidence *evidence, uint32_t key, uint16_t others)
{
	for (uint32_t other = 0; other < MACHINE_KEYS; other++) {
		const uint32_t *company = evidence->keys[other].company;

		if ((others & key_bit(other)) && COMPANY_RARITY * company[key] >= company[other])
			return true;
	}
	return false;
}

int evidence_upsets(const struct key_evidence *key)
{
	return (int)(100 * key->upsets / MAX(key->effects, 1));
}
