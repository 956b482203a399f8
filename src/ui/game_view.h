/* The picture of the game that a screen is about, and what is said beside it. */
#pragma once

#include "ui/hints.h"

/* As large as it can be, with any notice and these hints where they cover none of it. Either of
 * them may be NULL. It also sets the scene's background. */
void game_view_draw(const struct ui *ui, struct scene *scene, struct box room,
		    const struct hints *above, const struct hints *below);
/* At a whole multiple, in the middle of a frame of its own background colour. */
void game_view_draw_framed(struct scene *scene, struct box frame, struct picture_view *view);
/* The largest frame that fits, at the top left of `room`. It is the same for every game. */
struct box game_view_frame(const struct canvas *canvas, struct box room);
/* The game, which must be playable, in a frame that is cut from the top of `side`. */
void game_view_draw_preview(const struct ui *ui, struct scene *scene, struct box *side);

/* Its genre, players, likeness and credits, with dots between. */
void game_view_describe(const struct loaded_game *game, bool with_credits, char *text, size_t size);
/* How it is played, or else what its author says of it. */
void game_view_aim(const struct ui *ui, char text[INSTRUCTIONS_SIZE]);
