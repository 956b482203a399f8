/* What is going on: the games, the one in play, what players have chosen, and what they should be
 * told. It draws nothing, and has no descriptors and no clock. Times are in frames. */
#pragma once

#include "arcade/game_slot.h"
#include "arcade/selection.h"
#include "arcade/session.h"
#include "library/jobs.h"
#include "store/player_files.h"

/* What a command says of the menu. A player's choice in Options ends it. */
enum menu_request {
	MENU_AS_SET,
	MENU_LIST_UNLESS_SET,
	MENU_WALL_ASKED,
	MENU_LIST_ASKED,
};

/* What the arcade gets from the program around it. It never waits for any of these. */
struct arcade_services {
	struct jobs *jobs; /* answers through arcade_take_game() and arcade_take_probe() */
	struct store *store;
	struct input *input;
	struct deadline deadline;
	struct deadline spare_time; /* for games that nobody is playing */
	enum menu_request menu;
	uint32_t seed;	      /* with 0, every game gets seed 0, as in `run` */
	const char *debugged; /* the path of a game that opens in the debugger; or NULL */
};

/* Conditions that the screen tells of for as long as they last. */
enum trouble {
	TROUBLE_CONFIG,
	TROUBLE_SAVING,
	TROUBLE_GAME_SAVES,
	TROUBLE_INPUT,
	TROUBLE_SOUND,
	TROUBLE_COUNT
};

/* What has happened without a press, for the screens to follow. */
struct arcade_news {
	bool has_new_lists; /* so another game may be selected */
	/* The game to start with has been found. It lasts until the next catalog. */
	const struct listed_game *to_start;
	bool hides_game_in_play;
	bool cut_game_is_back; /* the one that a power cut interrupted is in play again */
};

/* For the host. */

/* Takes `stored` over. The config is lent until the next arcade_configure().
 * With a `config_error`, it holds defaults that stand in for the file with that error. */
struct arcade *arcade_new(const struct arcade_services *services, const struct config *config,
			  const char *config_error, const struct player_data *stored);
/* No game may be in play. It notes that this was no power cut. */
void arcade_free(struct arcade *arcade);
void arcade_configure(struct arcade *arcade, const struct config *config);
/* Has the game started as soon as a catalog has it: an absolute path, or a bare file name. */
void arcade_autostart(struct arcade *arcade, const char *file, const struct layer *command_line,
		      bool without_metadata, bool is_asked_by_owner);
/* The first two take their argument over. */
void arcade_take_catalog(struct arcade *arcade, struct catalog *catalog);
void arcade_take_game(struct arcade *arcade, struct loaded_game *game);
void arcade_take_probe(struct arcade *arcade, const char *sha1, const struct probe_result *result);
/* For when the stored files are worth reading again. They fill in what could not be read before,
 * or replace all if another arcade has been writing them; no game may be in play then. */
void arcade_take_player_data(struct arcade *arcade, struct player_data *later, bool replaces);

/* The `debugged` file has been saved. If it is in play, it is built and started again. */
void arcade_note_edit(struct arcade *arcade);

/* Time. */

void arcade_begin_frame(struct arcade *arcade);
/* Somebody has pressed something. */
void arcade_note_activity(struct arcade *arcade);
uint64_t arcade_now(const struct arcade *arcade);
uint64_t arcade_idle_frames(const struct arcade *arcade);
/* Whether a frame has time left for games that nobody is playing. */
bool arcade_has_spare_time(const struct arcade *arcade);
/* For random_next(). */
uint32_t *arcade_random_state(struct arcade *arcade);
/* A random number, but always 0 where results must be repeatable. */
uint32_t arcade_seed(struct arcade *arcade);
/* Gives each piece of news once. */
struct arcade_news arcade_take_news(struct arcade *arcade);

/* The game in play. */

/* NULL if there is none. */
struct session *arcade_session(const struct arcade *arcade);
/* Plays the slot's game, where it was left or afresh, and so empties the slot. If the game is still
 * on its way, that happens as it arrives, unless the start is cancelled or another is loaded. */
void arcade_start(struct arcade *arcade, struct game_slot *slot);
/* The same, but always afresh. */
void arcade_start_anew(struct arcade *arcade, struct game_slot *slot);
void arcade_cancel_start(struct arcade *arcade);
/* Gives up on a game that was to start without being asked. */
void arcade_cancel_autostart(struct arcade *arcade);
bool arcade_is_starting(const struct arcade *arcade);
bool arcade_awaits_autostart(const struct arcade *arcade);
/* Saves the game in play, and puts it back into a slot, to be shown from its beginning. */
void arcade_stop(struct arcade *arcade, struct game_slot *into);

/* Why its file no longer builds, so that the last good build is still in play; or "". */
const char *arcade_build_error(const struct arcade *arcade);
void arcade_dismiss_build_error(struct arcade *arcade);
/* Unlike the error, this holds until the file builds again. */
bool arcade_plays_old_build(const struct arcade *arcade);

/* What players have chosen. */

struct selection *arcade_selection(struct arcade *arcade);
/* Call it after moving the selection. On a locked cabinet, the place is not stored. */
void arcade_note_place(struct arcade *arcade);
/* Selects a game that nobody has chosen, and so stores nothing. */
void arcade_select_for_now(struct arcade *arcade, const char *sha1, const char *path);
const struct config *arcade_config(const struct arcade *arcade);
/* Those of the game in play, or else the arcade's. */
const struct settings *arcade_settings(const struct arcade *arcade);
/* The arcade's own, even while a game is in play. */
uint32_t arcade_option(const struct arcade *arcade, enum setting setting);
/* For the game in play, or else for all games. Its usual value clears the override. */
void arcade_override(struct arcade *arcade, enum setting setting, uint32_t value);
/* audio.device, or what was chosen in its place. */
const char *arcade_sound_output(const struct arcade *arcade);
bool arcade_is_favourite(const struct arcade *arcade, const char *sha1);
void arcade_toggle_favourite(struct arcade *arcade, const char *sha1, const char *path);

/* What the owner has hidden on screen. A title is lent until the catalog changes. */
const struct game_list *arcade_hidden(const struct arcade *arcade);
const char *arcade_title_of(const struct arcade *arcade, const struct game_ref *game);
void arcade_toggle_hidden(struct arcade *arcade, const char *sha1, const char *path);

/* Tables. Each change is saved at once, and every copy of the game that is loaded has it. */

const struct initials_list *arcade_initials(const struct arcade *arcade);
/* Signs the game's latest round. */
void arcade_sign(struct arcade *arcade, struct loaded_game *game, const char *initials);
/* A round of 0 stands for all. */
void arcade_remove_score(struct arcade *arcade, struct loaded_game *game, uint32_t round);

/* Saving. The first three write only what has changed. */

/* Which game a power cut would interrupt. */
void arcade_save_game_in_play(struct arcade *arcade);
/* The options and the menu's place. */
void arcade_save_record(struct arcade *arcade);
/* That, and the game in play. */
void arcade_save(struct arcade *arcade);
/* What pad set-up has learned. */
void arcade_save_pads(struct arcade *arcade);
/* Takes the PNG over. A notice follows. */
void arcade_save_screenshot(struct arcade *arcade, const char *title, struct bytes png);

/* The lock. */

bool arcade_is_locked(const struct arcade *arcade);
/* Hears a press while it is locked. Returns whether it goes on with the code that others began. */
bool arcade_try_unlock(struct arcade *arcade, enum control pressed);
/* Whether the config or the owner has given it a code. */
bool arcade_has_lock(const struct arcade *arcade);
/* If it has a lock. */
void arcade_lock(struct arcade *arcade);
/* The owner's own code, as words, which counts unless the config has a lock. "" for none. */
const char *arcade_own_code(const struct arcade *arcade);
void arcade_set_own_code(struct arcade *arcade, const char *code);
/* The last player has gone. This locks, and with kiosk.fresh_start puts the menu as it opens. */
void arcade_await_visitor(struct arcade *arcade);

/* Messages. */

/* Shown for a few seconds. */
void arcade_notice(struct arcade *arcade, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* "" when it is over. */
void arcade_set_trouble(struct arcade *arcade, enum trouble trouble, const char *text);
/* These give "" if there is none. */
const char *arcade_current_notice(const struct arcade *arcade);
const char *arcade_trouble(const struct arcade *arcade, enum trouble trouble);
