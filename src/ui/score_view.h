/* Scores as the screens show them. */
#pragma once

#include "ui/screen.h"

enum {
	SCORE_TEXT_SIZE = 32
};

bool score_view_has_table(const struct loaded_game *game);
/* "1,240", or with its unit "12 moves". */
void score_view_format(const struct loaded_game *game, int32_t score, bool with_unit,
		       char text[SCORE_TEXT_SIZE]);
/* "1st", "2nd" and so on, up to the tenth. */
const char *score_view_place(uint32_t place);
/* A card with as many rows as fit, and the row of this round among them if it has one. */
void score_view_draw_table(struct scene *scene, struct box room, const struct loaded_game *game,
			   uint32_t round);
/* For a new best, over the whole screen. It ends by itself. */
void score_view_draw_confetti(struct scene *scene, uint64_t frames);
