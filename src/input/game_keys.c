/* Fills, turns and applies a game's keys. */
#include "input/game_keys.h"

uint16_t game_keys_on(const struct game_keys *layout, uint32_t player, enum control first,
		      enum control last)
{
	uint16_t keys = 0;

	for (enum control control = first; control <= last; control++)
		if (game_keys_has(layout, player, control))
			keys |= (uint16_t)(1u << layout->keys[player][control] |
					   layout->more[player][control]);
	return keys;
}

uint16_t game_keys_all(const struct game_keys *layout)
{
	return game_keys_on(layout, 0, CONTROL_UP, CONTROL_R) |
	       game_keys_on(layout, 1, CONTROL_UP, CONTROL_R);
}

void game_keys_add_button(struct game_keys *layout, uint32_t player, uint8_t key)
{
	for (enum control button = CONTROL_A; button <= CONTROL_R; button++) {
		if (!game_keys_has(layout, player, button)) {
			game_keys_set(layout, player, button, key);
			return;
		}
	}
}

void game_keys_rotate(struct game_keys *layout, uint32_t degrees)
{
	static const enum control clockwise[DIRECTIONS] = { CONTROL_UP, CONTROL_RIGHT, CONTROL_DOWN,
							    CONTROL_LEFT };
	const struct game_keys upright = *layout;

	for (uint32_t player = 0; player < PLAYERS; player++) {
		layout->assigned[player] &= (uint16_t)-CONTROL_BIT(DIRECTIONS);
		for (uint32_t i = 0; i < DIRECTIONS; i++) {
			const enum control from = clockwise[i];
			const enum control to = clockwise[(i + degrees / 90) % DIRECTIONS];

			layout->keys[player][to] = 0;
			if (game_keys_has(&upright, player, from))
				game_keys_set(layout, player, to, upright.keys[player][from]);
			layout->more[player][to] = upright.more[player][from];
		}
	}
}

void game_keys_fill_gaps(struct game_keys *layout, const struct game_keys *found)
{
	const uint16_t known = game_keys_all(layout);

	for (uint32_t player = 0; player < PLAYERS; player++) {
		for (enum control control = CONTROL_UP; control <= CONTROL_R; control++) {
			uint8_t key = found->keys[player][control];
			uint16_t on_buttons = game_keys_on(layout, player, CONTROL_A, CONTROL_R);

			if (!game_keys_has(found, player, control) ||
			    ((known | on_buttons) & 1u << key))
				continue;
			if (control <= CONTROL_RIGHT && !game_keys_has(layout, player, control))
				game_keys_set(layout, player, control, key);
			else
				game_keys_add_button(layout, player, key);
		}
	}
}

uint16_t game_keys_pressed(const struct game_keys *layout, const uint32_t held[PLAYERS])
{
	uint16_t keys = 0;

	for (uint32_t player = 0; player < PLAYERS; player++) {
		uint32_t side = layout->assigned[player] ? player : 0;

		for (uint32_t control = 0; control < GAME_CONTROLS; control++)
			if (held[player] & CONTROL_BIT(control))
				keys |= game_keys_on(layout, side, control, control);
	}
	return keys;
}
