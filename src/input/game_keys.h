/* Which CHIP-8 key each pad control presses in one game. */
#pragma once

#include "input/control.h"

enum {
	KEYPAD_KEYS = 16,
	KEY_LABEL_SIZE = 16
};

/* What a game's keys do, such as "Jump"; empty where nobody has said. */
struct key_labels {
	char text[KEYPAD_KEYS][KEY_LABEL_SIZE];
};

/* All zero assigns no keys. */
struct game_keys {
	uint16_t assigned[PLAYERS]; /* CONTROL_BIT()s */
	uint8_t keys[PLAYERS][GAME_CONTROLS];
	uint16_t more[PLAYERS][GAME_CONTROLS]; /* a bit for each key that it presses as well */
};

enum key_purpose {
	PURPOSE_UNKNOWN,
	PURPOSE_START,
	PURPOSE_FIRE,
	PURPOSE_JUMP,
	PURPOSE_COUNT,
};

/* What can be found out about a game's controls by trying them. */
struct found_controls {
	struct game_keys keys;
	uint16_t used; /* a bit for each key that does something */
	bool keypad;   /* it is played by picking digits or squares, not by steering */
	uint8_t purposes[KEYPAD_KEYS]; /* each an enum key_purpose */
};

static inline bool game_keys_has(const struct game_keys *layout, uint32_t player,
				 enum control control)
{
	return layout->assigned[player] & CONTROL_BIT(control);
}

static inline void game_keys_set(struct game_keys *layout, uint32_t player, enum control control,
				 uint8_t key)
{
	layout->assigned[player] |= (uint16_t)CONTROL_BIT(control);
	layout->keys[player][control] = key;
	layout->more[player][control] = 0;
}

/* A bit for each key on one player's controls from `first` to `last`. */
uint16_t game_keys_on(const struct game_keys *layout, uint32_t player, enum control first,
		      enum control last);
/* The same for every control of both players. */
uint16_t game_keys_all(const struct game_keys *layout);
/* Puts the key on the player's first free button, if there is one. */
void game_keys_add_button(struct game_keys *layout, uint32_t player, uint8_t key);
/* Gives the keys of `found` that `layout` lacks to controls that it leaves free. */
void game_keys_fill_gaps(struct game_keys *layout, const struct game_keys *found);
/* Keeps up as up when the picture is turned `degrees` clockwise. */
void game_keys_rotate(struct game_keys *layout, uint32_t degrees);
/* The keys that these controls press. In a game for one, either player's pad plays. */
uint16_t game_keys_pressed(const struct game_keys *layout, const uint32_t held[PLAYERS]);
