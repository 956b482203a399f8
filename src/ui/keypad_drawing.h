/* The 16 keys, with what each does in the game that the screen is about. */
#pragma once

#include "ui/screen.h"

enum {
	KEYPAD_SIDE = 4
};

/* The key at each place of the keypad, row by row, as on the COSMAC VIP. */
extern const uint8_t keypad_keys[KEYPAD_KEYS];
/* As large as fits, in the middle of `room`. Keys that are not `lit` are dimmed. The cursor is a
 * place, or KEYPAD_KEYS for none. */
void keypad_draw(const struct ui *ui, struct scene *scene, struct box room, uint32_t lit,
		 uint32_t cursor);
