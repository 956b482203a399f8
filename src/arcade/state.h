/* What the files of this folder share. Everything else asks through arcade.h. */
#pragma once

#include "arcade/arcade.h"

/* Times are in frames since the start. */
struct arcade {
	struct arcade_services services;
	const struct config *config;
	bool config_is_stand_in; /* it has the defaults, because the config file has an error */
	struct player_data stored;
	bool record_unsaved;
	struct settings settings; /* for when no game is in play */
	struct catalog *whole;	  /* all that was found; NULL until there is one */
	struct catalog *filtered; /* what players see of it; NULL if that is all */
	struct selection selection;
	struct menu_place place; /* the record's, or where visitors have moved since */
	struct arcade_news news;
	uint32_t random;
	uint64_t now, active_at;

	struct game_slot *slots;    /* all that there are, in a list */
	uint32_t tickets;	    /* of their requests */
	struct game_slot *starting; /* its game is to be played as soon as it arrives */
	bool starts_anew;
	struct game_slot *newest_build; /* of the game in play, while that is being loaded */
	bool restarts_on_arrival;	/* of it, even if its bytes are the same */
	struct session *session;	/* NULL unless a game is in play */

	char *autostart;      /* until it has started, or somebody does something else */
	bool awaits_cut_game; /* likewise, for the game that a power cut interrupted */
	char *command_line_path;
	struct layer command_line;
	bool without_metadata;
	bool is_asked_by_owner; /* the game is from the command line, and not from the config */

	bool unlocked;
	char last_presses[UNLOCK_CODE_MAX * sizeof "select"]; /* those that begin the code */
	char notice[ERROR_SIZE];
	uint64_t notice_until;
	char troubles[TROUBLE_COUNT][ERROR_SIZE];
};

void game_slot_swap(struct game_slot *one, struct game_slot *other);
/* Asks for the same game again, as when the config has changed. */
void game_slot_reload(struct game_slot *slot);
void game_slot_restart(struct game_slot *slot);
/* Has a game that was in play show itself again. */
void game_slot_show_anew(struct game_slot *slot);
/* Has the controls worked out, unless that is done or under way. */
void game_slot_ask_probe(struct game_slot *slot);
/* Takes the game over. Returns the slot that has accepted it, or NULL. */
struct game_slot *game_slots_take_game(struct arcade *arcade, struct loaded_game *game);
void game_slots_share_scores(struct arcade *arcade, const struct loaded_game *game);
void game_slots_reload(struct arcade *arcade);
void game_slots_set_options(struct arcade *arcade);

/* Takes the game out of the slot, if it is playable. */
void session_begin(struct arcade *arcade, struct game_slot *from);
struct game_slot *session_slot(const struct session *session);
bool session_is_paused(const struct session *session);
void session_note_new_controls(struct session *session);

/* Whether the command line has asked to debug this game. */
bool arcade_debugs(const struct arcade *arcade, const char *path);
/* Loads the file of the game in play again. The second is for when it has arrived. */
void arcade_rebuild(struct arcade *arcade);
void rebuild_take_game(struct arcade *arcade);

/* Whether the ROM has been found, and is kept from players. */
bool arcade_hides(const struct arcade *arcade, const char *sha1);
/* Gives the selection what players may see, after that or the games may have changed. */
void arcade_filter(struct arcade *arcade);

/* Call it whenever the config is new. */
void player_data_follow_config(struct arcade *arcade);
/* Passes places in the lists on to games that have been rebuilt or edited. */
void player_data_follow_games(struct arcade *arcade, const struct catalog *catalog);
/* Puts the game first in Recent. That and Favourites open this copy from now on. */
void player_data_note_played(struct arcade *arcade, const char *sha1, const char *path);
