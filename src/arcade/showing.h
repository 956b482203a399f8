/* A running game that nobody is playing. It plays itself, and starts over when it is done. */
#pragma once

#include "arcade/running_game.h"

struct showing {
	uint32_t frame;
	uint32_t still_frames, over_frames;
	struct picture picture; /* the latest that had something in it */
	bool is_blank;		/* as none has had */
};

/* Takes the game back to its opening. */
void showing_begin(struct showing *showing, struct running_game *running);
void showing_frame(struct showing *showing, struct running_game *running,
		   const struct deadline *deadline);
/* Puts its picture into a view of the game, unless a part of that lies beside it and has moved on.
 */
void showing_view(const struct showing *showing, struct picture_view *view);
