/* What the screens on which games are chosen have in common. */
#pragma once

#include "ui/hints.h"

/* A start-up that is going straight into a game shows no menu for a moment. */
bool menu_is_skipped(const struct ui *ui);
/* Opens pad set-up on a long hold, or Options on this control, unless the arcade is locked.
 * Returns whether it did. */
bool menu_offer_settings(struct ui *ui, enum control control);
/* Returns whether Y has made the game a favourite, or ended that. The game may be NULL. */
bool menu_takes_favourite(struct ui *ui, const struct listed_game *game);
void menu_hint_favourite(struct hints *hints, const struct ui *ui, const struct listed_game *game);
