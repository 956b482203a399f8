/* From the evidence to the buttons, and the merging of what was found with what is recorded. */
#include <string.h>

#include "library/probe.h"
#include "library/probe_evidence.h"

/* Ties go to the keys that games use most for "fire" or "OK". */
static const uint8_t habit[MACHINE_KEYS] = { 0x6, 0x5, 0x4, 0xA, 0x0, 0xF, 0x1, 0x2,
					     0x3, 0xC, 0x7, 0x8, 0x9, 0xD, 0xE, 0xB };

uint16_t keys_on(const struct layout *layout, uint32_t player, enum control first,
		 enum control last)
{
	uint16_t keys = 0;

	for (enum control control = first; control <= last; control++)
		if (layout_has(layout, player, control))
			keys |= KEY_BIT(layout->keys[player][control]);
	return keys;
}

static uint16_t keys_in(const struct layout *layout)
{
	return keys_on(layout, 0, CONTROL_UP, CONTROL_R) |
	       keys_on(layout, 1, CONTROL_UP, CONTROL_R);
}

static void add_button(struct layout *layout, uint32_t player, uint8_t key)
{
	for (enum control button = CONTROL_A; button <= CONTROL_R; button++) {
		if (!layout_has(layout, player, button)) {
			layout_set(layout, player, button, key);
			return;
		}
	}
}

/* The one of `keys` that did something most often. */
static uint8_t most_important(const struct evidence *evidence, uint16_t keys)
{
	uint8_t best = MACHINE_KEYS;

	for (uint32_t i = 0; i < MACHINE_KEYS; i++) {
		uint8_t key = habit[i];

		if ((keys & KEY_BIT(key)) &&
		    (best == MACHINE_KEYS ||
		     4 * evidence->keys[key].effects > 5 * evidence->keys[best].effects))
			best = key;
	}
	return best;
}

static void add_buttons(const struct evidence *evidence, struct layout *layout, uint16_t keys)
{
	while (keys) {
		uint8_t key = most_important(evidence, keys);

		add_button(layout, 0, key);
		keys &= (uint16_t)~KEY_BIT(key);
	}
}

void probe_choose_buttons(const struct evidence *evidence, uint16_t repeats, struct layout *layout)
{
	uint16_t directions = keys_in(layout);
	uint16_t wanted = evidence->named;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if (evidence->keys[key].effects)
			wanted |= KEY_BIT(key);
	wanted &= (uint16_t) ~(directions | repeats);
	if (wanted)
		add_button(layout, 0, most_important(evidence, wanted));
	uint16_t starters = evidence->starters & ~directions
				    ? evidence->starters & (uint16_t)~directions
				    : evidence->starters;

	if (starters && !(starters & keys_on(layout, 0, CONTROL_A, CONTROL_R)))
		add_button(layout, 0, most_important(evidence, starters));
	add_buttons(evidence, layout, wanted & (uint16_t)~keys_in(layout));
}

void probe_rotate(struct layout *found, uint32_t degrees)
{
	static const enum control clockwise[DIRECTIONS] = { CONTROL_UP, CONTROL_RIGHT, CONTROL_DOWN,
							    CONTROL_LEFT };
	const struct layout upright = *found;

	for (uint32_t player = 0; player < PLAYERS; player++) {
		found->assigned[player] &= (uint16_t)-CONTROL_BIT(DIRECTIONS);
		memset(found->keys[player], 0, DIRECTIONS);
		for (uint32_t i = 0; i < DIRECTIONS; i++)
			if (layout_has(&upright, player, clockwise[i]))
				layout_set(found, player,
					   clockwise[(i + degrees / 90) % DIRECTIONS],
					   upright.keys[player][clockwise[i]]);
	}
}

void probe_fill_gaps(struct layout *recorded, const struct layout *found)
{
	for (uint32_t player = 0; player < PLAYERS; player++)
		for (enum control control = CONTROL_UP; control <= CONTROL_R; control++) {
			uint8_t key = found->keys[player][control];

			if (!layout_has(found, player, control) ||
			    (keys_in(recorded) & KEY_BIT(key)))
				continue;
			if (control <= CONTROL_RIGHT && !layout_has(recorded, player, control))
				layout_set(recorded, player, control, key);
			else
				add_button(recorded, player, key);
		}
}
