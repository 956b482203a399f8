/* When a game's files are written. Cards wear, so nothing is written without need. Times are in
 * frames. */
#pragma once

#include "arcade/running_game.h"

/* Set the first three, and zero the rest. */
struct autosave {
	struct store *store;
	const struct running_game *running;
	uint64_t resume_saved_at, next_flags_at;
	bool moved;   /* the machine is not as it was last saved */
	bool touched; /* and the player had a hand in that */
	bool flags_changed;
	struct picture saved_picture;
};

/* For when the machine has jumped: a restart, a rewind or a loaded snapshot. */
void autosave_note_jump(struct autosave *autosave);
/* After each machine frame, `idle` frames since the last button. Saves whatever is due. */
void autosave_frame(struct autosave *autosave, uint64_t now, uint64_t idle);

/* These two save now, if anything has changed. */
void autosave_record(struct autosave *autosave);
void autosave_resume_point(struct autosave *autosave, uint64_t now);
/* One that is not to `last` is only kept until the game is left. */
void autosave_snapshot(struct autosave *autosave, bool lasts);
