/* What the screens and their shared parts have in common. Nothing outside the folder sees it. */
#pragma once

#include "arcade/buttons.h"
#include "arcade/screen.h"
#include "arcade/selection.h"
#include "core/random.h"
#include "runner/rewind.h"
#include "settings/palette.h"

#define SECONDS(count) ((count)*FRAME_RATE)

enum {
	BANNER_FRAMES = SECONDS(3) /* for which a game shows its controls */
};

enum game_state {
	GAME_SHOWN,    /* as a preview, or in attract mode */
	GAME_LOADING,  /* the game before is shown meanwhile */
	GAME_STARTING, /* loading, and to be played as soon as it arrives */
	GAME_PLAYING,
};

/* The one game that is loaded. See current_game.h. */
struct current_game {
	enum game_state state;
	struct loaded_game *game; /* NULL if none */
	char *path;		  /* of the last load request; NULL if none */
	uint32_t ticket;	  /* likewise */
	uint64_t since;		  /* when that path was first asked for */
	uint32_t probe_asked;	  /* the id of the probe that is under way */
};

/* See session.h. */
struct session {
	bool resumed;
	uint32_t introductions; /* goes up whenever the controls should be shown to the player */
	uint32_t keys;		/* held at some time since the last machine frame began */
	uint32_t awaited_keys;	/* while the keypad is on offer: those that no control has */
	struct rewind rewind;
};

/* See autosave.h. */
struct autosave {
	bool moved;   /* the machine is not as it was last saved */
	bool touched; /* and the player had a hand in that */
	bool flags_changed;
	uint64_t resume_saved_at, next_flags_at;
	struct picture saved_picture;
};

/* Times are in frames since the start. */
struct arcade {
	struct arcade_host host;
	enum launch_mode launch_mode;
	struct input *input;
	const struct config *config;
	bool config_is_stand_in; /* it has the defaults, because the config file has an error */
	struct player_data stored;
	bool record_unsaved;
	struct settings settings; /* for when no game is in play */

	struct input_frame frame;
	struct buttons buttons;
	uint32_t random;
	uint64_t now, active_at;
	uint64_t beep_until; /* a beep shows off a new volume */

	enum screen_id screen, previous_screen;
	enum screen_id next_screen; /* SCREEN_COUNT unless one has been asked for */
	uint64_t entered_at;
	const char *row; /* the label of the selected one, if the screen is a form */
	void *screen_states[SCREEN_COUNT];

	char *autostart;      /* until it has started, or somebody does something else */
	bool awaits_cut_game; /* likewise, for the game that a power cut interrupted */
	char *command_line_path;
	struct layer command_line;
	bool without_metadata;
	bool unlocked;
	char last_presses[UNLOCK_CODE_MAX * sizeof "select"]; /* those that begin the code */

	char notice[ERROR_SIZE];
	uint64_t notice_until;
	char troubles[TROUBLE_COUNT][ERROR_SIZE];
	struct diagnosis *diagnosis; /* for the Cabinet check; NULL if there is none yet */
	bool wants_diagnosis;

	struct selection selection;
	struct current_game current;
	struct autosave autosave;
	struct runner runner;
	/* Last, so that the rewind memory that a small machine leaves alone is never touched. */
	struct session session;
};

/* The state of the screen that is open. */
static inline void *screen_state(const struct arcade *arcade)
{
	return arcade->screen_states[arcade->screen];
}

/* It opens once the caller's screen has returned. Starting a game opens the game's screen, and
 * stopping it the menu, without being asked. */
static inline void screen_open(struct arcade *arcade, uint32_t screen)
{
	arcade->next_screen = screen;
}

static inline uint32_t arcade_random(struct arcade *arcade)
{
	return random_next(&arcade->random) >> 8;
}

static inline bool arcade_is_playing(const struct arcade *arcade)
{
	return arcade->current.state == GAME_PLAYING;
}

static inline bool arcade_is_locked(const struct arcade *arcade)
{
	return config_get(arcade->config, SETTING_LOCKED) && !arcade->unlocked;
}

/* Whether anything that is in use has this control. */
static inline bool arcade_has_control(const struct arcade *arcade, enum control control)
{
	return buttons_have(arcade->frame.available, control);
}

static inline bool arcade_pressed(const struct arcade *arcade, enum control control)
{
	return buttons_have(arcade->buttons.pressed, control);
}

static inline bool arcade_held(const struct arcade *arcade, enum control control)
{
	return buttons_have(arcade->buttons.down, control);
}

static inline enum control arcade_options_control(const struct arcade *arcade)
{
	return arcade_has_control(arcade, CONTROL_START) ? CONTROL_START : CONTROL_B;
}

static inline bool arcade_goes_back(const struct arcade *arcade)
{
	return arcade_pressed(arcade, CONTROL_B) || arcade_pressed(arcade, CONTROL_START) ||
	       arcade_pressed(arcade, CONTROL_MENU);
}

static inline bool arcade_rewinds(const struct arcade *arcade)
{
	return arcade_held(arcade, CONTROL_REWIND) ||
	       (arcade_held(arcade, CONTROL_SELECT) && arcade_held(arcade, CONTROL_LEFT));
}

/* In machine frames. It doubles after the first second. */
static inline uint32_t arcade_rewind_speed(uint32_t frames_held)
{
	return frames_held < SECONDS(1) ? 1 : 2;
}

/* Where there is no Start, the menu button is needed for pausing. */
static inline bool arcade_quits(const struct arcade *arcade)
{
	return buttons_chord(&arcade->buttons, CONTROL_SELECT, CONTROL_START) ||
	       (arcade_pressed(arcade, CONTROL_MENU) && arcade_has_control(arcade, CONTROL_START));
}
