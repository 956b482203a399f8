/* What a session holds, for the files of this folder that work on it. */
#pragma once

#include "arcade/autosave.h"
#include "arcade/state.h"
#include "runner/rewind.h"

struct session {
	struct arcade *arcade;
	struct game_slot *slot;
	struct running_game *running; /* the slot's */
	struct loaded_game *game;     /* likewise */
	bool is_resumed, is_paused, has_new_controls;
	uint32_t rewound_frames;
	bool has_rewound; /* since the last frame that was played */
	struct autosave autosave;
	struct scoring scoring;
	struct debugger *debugger; /* NULL until it is needed */
	bool opens_debugger;
	bool is_old_build;	  /* its file no longer builds */
	struct error build_error; /* of the newest build, until it has been seen */
	/* Last, so that the memory that a small machine leaves alone is never touched. */
	struct rewind history;
};

/* Brings the machine to where a rewind has stopped; `has_rewound` stays set until it is there. */
void session_finish_rewind(struct session *session);
/* Scores and saves, after each frame that the machine finishes. */
void session_follow_frame(struct session *session);
/* session_restart(), but always with the build that is loaded. */
void session_restart_build(struct session *session);
