/* Completes a game's directions from the layouts that many games share. */
#include "probe/probe_evidence.h"

#include <string.h>

#include "base/memory.h"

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

int usual_pair(enum control role, const uint8_t pair[2])
{
	uint32_t keys = 1u << pair[0] | 1u << pair[1];

	for (size_t i = 0; i < ARRAY_LENGTH(usual_layouts); i++) {
		for (enum control axis = CONTROL_UP; axis <= CONTROL_LEFT; axis += 2) {
			const uint8_t *usual = usual_layouts[i] + axis;

			if ((1u << usual[0] | 1u << usual[1]) == keys)
				return axis == role && usual[0] == pair[0] ? 1 : -1;
		}
	}
	return 0;
}

/* Whether the usual key can be taken without going against what was seen. Two keys that seem to
 * move something the same way have only changed a readout. */
static bool may_be(const struct evidence *evidence, const uint8_t usual[DIRECTIONS],
		   enum control direction, uint16_t taken)
{
	int own = evidence_score(evidence, usual[direction], direction);
	int opposite = evidence_score(evidence, usual[direction_opposite(direction)],
				      direction_opposite(direction));

	return (evidence_used_keys(evidence) & ~taken & key_bit(usual[direction])) &&
	       (own > -PLAIN_SCORE ||
		evidence_upsets(&evidence->keys[usual[direction]]) > UPSETTING_PERCENT ||
		(own + opposite > -PLAIN_SCORE &&
		 !(taken & key_bit(usual[direction_opposite(direction)]))));
}

/* Fills what is still open from a usual layout, unless that differs from what is settled. Turning
 * and first-person steps, for instance, move nothing in a straight line. */
static struct game_keys complete(const struct evidence *evidence, const uint8_t usual[DIRECTIONS],
				 const struct game_keys *settled, uint16_t taken)
{
	struct game_keys layout = *settled;

	for (uint32_t direction = 0; direction < DIRECTIONS; direction++) {
		uint32_t opposite = direction_opposite(direction);

		if (game_keys_has(settled, 0, direction)) {
			if (settled->keys[0][direction] != usual[direction])
				return *settled;
		} else if (may_be(evidence, usual, direction, taken) &&
			   (game_keys_has(settled, 0, opposite) ||
			    may_be(evidence, usual, opposite, taken)) &&
			   evidence_keeps_company(evidence, usual[direction],
						  key_bit(usual[opposite]))) {
			game_keys_set(&layout, 0, direction, usual[direction]);
		}
	}
	/* Left, right and one more are still that layout, if they are read together. */
	for (uint32_t direction = CONTROL_UP; direction <= CONTROL_DOWN; direction++)
		if (!game_keys_has(&layout, 0, direction) &&
		    may_be(evidence, usual, direction, taken) &&
		    evidence_keeps_company(evidence, usual[direction], direction_keys(&layout, 0)))
			game_keys_set(&layout, 0, direction, usual[direction]);
	return layout;
}

void usual_complete(const struct evidence *evidence, struct game_keys *layout, uint16_t taken)
{
	const struct game_keys settled = *layout;

	for (size_t i = 0; i < GUESSABLE_LAYOUTS; i++) {
		struct game_keys guess = complete(evidence, usual_layouts[i], &settled, taken);

		if (key_count(direction_keys(&guess, 0)) > key_count(direction_keys(layout, 0)))
			*layout = guess;
	}
}

void usual_turn_view(struct game_keys *layout)
{
	const uint8_t *arrows = usual_layouts[LAYOUT_KEYPAD];

	for (uint32_t direction = 0; direction < DIRECTIONS; direction++)
		if (game_keys_on(layout, 0, direction, direction) !=
		    key_bit(arrows[direction_opposite(direction)]))
			return;
	memcpy(layout->keys[0], arrows, DIRECTIONS);
}

void usual_arrows(const struct evidence *evidence, struct game_keys *layout)
{
	const uint8_t *arrows = usual_layouts[LAYOUT_KEYPAD];

	for (uint32_t direction = 0; direction < DIRECTIONS; direction++)
		if (evidence_used_keys(evidence) & key_bit(arrows[direction]))
			game_keys_set(layout, 0, direction, arrows[direction]);
}
