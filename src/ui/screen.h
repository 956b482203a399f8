/* What a screen is, and what the screens have in common. Nothing outside the folder sees it. */
#pragma once

#include "ui/buttons.h"
#include "ui/ui.h"

enum {
	BANNER_FRAMES = SECONDS(3) /* for which a game shows its controls */
};

/* Each row names a screen that a screen_*.c file defines. The first is the menu as a list. */
#define SCREENS(ROW)                                                                               \
	ROW(SCREEN_MENU, menu_screen)                                                              \
	ROW(SCREEN_WALL, wall_screen)                                                              \
	ROW(SCREEN_SEARCH, search_screen)                                                          \
	ROW(SCREEN_PAGE, page_screen)                                                              \
	ROW(SCREEN_OPTIONS, options_screen)                                                        \
	ROW(SCREEN_VISITORS, visitors_screen)                                                      \
	ROW(SCREEN_HIDDEN, hidden_screen)                                                          \
	ROW(SCREEN_CODE, code_screen)                                                              \
	ROW(SCREEN_CREDITS, credits_screen)                                                        \
	ROW(SCREEN_CHECK, check_screen)                                                            \
	ROW(SCREEN_PAD_SETUP, pad_setup_screen)                                                    \
	ROW(SCREEN_BLUETOOTH, bluetooth_screen)                                                    \
	ROW(SCREEN_ATTRACT, attract_screen)                                                        \
	ROW(SCREEN_BLANK, blank_screen)                                                            \
	ROW(SCREEN_HOW_TO_PLAY, how_to_play_screen)                                                \
	ROW(SCREEN_SCORES, scores_screen)                                                          \
	ROW(SCREEN_SIGN, sign_screen)                                                              \
	ROW(SCREEN_GAME, game_screen)                                                              \
	ROW(SCREEN_KEYPAD, keypad_screen)                                                          \
	ROW(SCREEN_PAUSE, pause_screen)                                                            \
	ROW(SCREEN_DEBUGGER, debugger_screen)                                                      \
	ROW(SCREEN_BUILD_ERROR, build_error_screen)                                                \
	ROW(SCREEN_TURNS, turns_screen)                                                            \
	ROW(SCREEN_RESULT, result_screen)                                                          \
	ROW(SCREEN_CONTROLS, controls_screen)

#define SCREEN_ID(id, screen) id,
enum screen_id {
	SCREENS(SCREEN_ID) SCREEN_COUNT
};

/* Decides what happens when the arcade is left alone, and when a game is started or stopped. */
enum screen_kind {
	KIND_BROWSING, /* no game is in play; attract mode may follow */
	KIND_RUNNING,  /* a game is in play and running */
	KIND_PAUSED,   /* a game is in play, but standing still */
	KIND_EITHER,   /* paused if it is opened from a game, and else browsing */
	KIND_ATTRACT,
	KIND_PERSISTENT, /* stays until it leaves of its own accord */
};

/* A screen's state is its own: `state_size` bytes, zeroed at first, and kept between visits. */
struct screen {
	const char *name; /* as `where` prints it in a replay */
	enum screen_kind kind;
	bool is_setting; /* closes when the kiosk is locked */
	bool is_form;	 /* its state begins with a struct form */
	size_t state_size;
	void (*enter)(struct ui *ui);	   /* may be NULL */
	void (*take_lists)(struct ui *ui); /* when the catalog has changed; may be NULL */
	void (*free_state)(void *state);   /* what it points to; may be NULL */
	void (*update)(struct ui *ui);
	void (*draw)(const struct ui *ui, struct scene *scene);
	bool (*move_to)(struct ui *ui, const char *label); /* may be NULL; a form needs none */
	/* Only the screens on which games are chosen have this. It may give NULL. */
	const struct listed_game *(*selected)(const struct ui *ui);
};

#define SCREEN_DECLARATION(id, definition) extern const struct screen definition;
SCREENS(SCREEN_DECLARATION)

enum {
	MOST_TURNS = 4
};

/* Several people playing one round each. */
struct turns {
	bool are_wanted; /* by the game that is about to start */
	uint32_t count;	 /* 0 unless turns are being taken */
	uint32_t done;
	bool is_under_way; /* the next of them */
	struct round rounds[MOST_TURNS];
};

/* What has been done about wireless pads. */
struct wireless_state {
	uint32_t frames_without_controller;
	bool has_invited; /* since there last was a controller */
	bool was_open;	  /* a search, in the last frame */
	uint32_t successes_told;
	uint64_t next_battery_notice[PLAYERS];
};

struct ui {
	struct arcade *arcade;
	struct input *input;
	const struct outside *outside;
	struct canvas canvas; /* all zero until it is known */
	struct input_frame frame;
	struct buttons buttons;
	enum screen_id screen, previous_screen;
	enum screen_kind kind;	    /* of the one that is open */
	enum screen_id next_screen; /* SCREEN_COUNT unless one has been asked for */
	uint64_t entered_at;
	void *screen_states[SCREEN_COUNT];

	/* What one screen hands on to the next. */
	struct game_slot *preview; /* the one that is started, and that a game is put back into */
	struct game_slot *shown;   /* that, or a tile's: the game that the screen is about */
	struct tiles *tiles;
	struct game_ref page;	    /* the game whose page is open */
	enum screen_id before_page; /* where that was opened */
	uint32_t awaited_keys;	    /* while the keypad is on offer: those that no control has */
	struct round_result result; /* of the latest round */
	struct turns turns;
	bool is_game_stopped; /* on the game's own screen, since it is over */
	uint64_t fanfare_at;  /* 0 for none */
	uint64_t beep_until, click_until;
	uint32_t click_hz;
	struct wireless_state wireless;
	struct diagnosis *diagnosis; /* NULL if there is none yet */
};

/* The game in play, or else the one that is shown; NULL if that is none that can be played. */
const struct running_game *ui_running_game(const struct ui *ui);
struct loaded_game *ui_game(const struct ui *ui);
/* Its picture. */
void ui_view(const struct ui *ui, struct picture_view *view);
/* The game whose table may be changed: the one in play, or the preview once that has arrived. */
struct loaded_game *ui_own_game(const struct ui *ui);
/* Has a press in a menu click. */
void sounds_follow_buttons(struct ui *ui);
/* Takes the result of a round that has ended, if there is one, and with it ends a turn. */
bool ui_take_result(struct ui *ui);
/* Whether people could take turns at the game. */
bool ui_offers_turns(const struct ui *ui);
/* Whether the menu is the wall. */
bool ui_has_wall(const struct ui *ui);
void ui_open_page(struct ui *ui, const struct listed_game *game);

static inline uint64_t ui_now(const struct ui *ui)
{
	return arcade_now(ui->arcade);
}

/* NULL unless a game is in play. */
static inline struct session *ui_session(const struct ui *ui)
{
	return arcade_session(ui->arcade);
}

/* The state of the screen that is open. */
static inline void *screen_state(const struct ui *ui)
{
	return ui->screen_states[ui->screen];
}

/* It opens once the caller's screen has returned. Starting a game opens the game's screen, and
 * stopping it the menu, without being asked. SCREEN_MENU opens the wall, where that is the menu. */
void screen_open(struct ui *ui, uint32_t screen);

/* Whether anything that is in use has this control. */
static inline bool ui_has_control(const struct ui *ui, enum control control)
{
	return buttons_have(ui->frame.available, control);
}

static inline bool ui_pressed(const struct ui *ui, enum control control)
{
	return buttons_have(ui->buttons.pressed, control);
}

static inline bool ui_held(const struct ui *ui, enum control control)
{
	return buttons_have(ui->buttons.down, control);
}

static inline enum control ui_options_control(const struct ui *ui)
{
	return ui_has_control(ui, CONTROL_START) ? CONTROL_START : CONTROL_B;
}

/* Where there is no Start, B is not spare. */
static inline bool ui_has_spare_button(const struct ui *ui)
{
	return ui_options_control(ui) != CONTROL_B;
}

static inline bool ui_goes_back(const struct ui *ui)
{
	return ui_pressed(ui, CONTROL_B) || ui_pressed(ui, CONTROL_START) ||
	       ui_pressed(ui, CONTROL_MENU);
}

/* There must be a game. */
static inline bool ui_can_rewind(const struct ui *ui)
{
	return machine_can_be_copied(running_game_machine(ui_running_game(ui)));
}

static inline bool ui_rewinds(const struct ui *ui)
{
	return ui_can_rewind(ui) && (ui_held(ui, CONTROL_REWIND) ||
				     (ui_held(ui, CONTROL_SELECT) && ui_held(ui, CONTROL_LEFT)));
}

/* Where there is no Start, the menu button is needed for pausing. */
static inline bool ui_quits(const struct ui *ui)
{
	return buttons_chord(&ui->buttons, CONTROL_SELECT, CONTROL_START) ||
	       (ui_pressed(ui, CONTROL_MENU) && ui_has_control(ui, CONTROL_START));
}
