/* What the controls mean while a game is running. */
#pragma once

#include "ui/screen.h"

/* Call it every frame. `chord_frames` is its own count, and starts at 0. */
bool game_input_pauses(const struct ui *ui, uint32_t *chord_frames);
/* The machine's keys that are down. */
uint32_t game_input_keys(const struct ui *ui);
