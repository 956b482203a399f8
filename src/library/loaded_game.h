/* One game with all that is needed to show and play it: its ROM, its settings and its saves. The
 * arcade and every command get a game through game_load(). */
#pragma once

#include "identify/identify.h"
#include "store/store.h"

/* Where a built-in game keeps its best score, as roms/best_scores.json says. In any other game
 * the flags may mean anything, and this is all zero. */
struct best_score {
	uint32_t flags;	  /* how many hold it, from the first, with the highest digits first */
	uint32_t copy_at; /* the address at which the game keeps a copy of them; or 0 */
	uint32_t times;	  /* each flag is two digits, and the game shows them times this */
};

/* Waits on the disk. */
struct best_score best_score_find(const char *built_in_folder, const char *sha1);

struct load_request {
	uint32_t ticket; /* comes back in the game */
	const char *path;
	struct layer config, options, command_line;
	bool without_metadata; /* detection and the probe alone */
	bool for_show; /* nobody will play it: its snapshots are not read, and no file is mended */
	bool wants_lively;	 /* so that jobs_load() finds out whether it `is_dull` */
	bool config_is_stand_in; /* the config has an error, so these defaults clear no override */
};

/* Read it freely, but change it only through the functions below. */
struct loaded_game {
	uint32_t ticket;
	char *path;
	bool for_show;
	bool is_dull; /* broken, or not worth watching */
	bool playable;
	struct error error; /* why not */
	struct rom rom;
	struct game_info info;
	char *notes;		    /* the author's, whole */
	char summary[SUMMARY_SIZE]; /* of those */
	struct layer layers[ORIGIN_COUNT];
	struct settings settings;
	struct settings usual; /* without the player's overrides, apart from a platform */
	struct game_record record;
	bool record_unsaved;
	struct best_score best_score;
	struct bytes resume, snapshot; /* snapshot files; no `data` if there is none */
	struct bytes opening;	       /* likewise; see self_play_prepare() */
	uint32_t opening_frame;
	bool starts_fresh; /* as kiosk.fresh_start says, or with settings from the command line */
	bool is_guest;	   /* this run is to leave the resume point alone */
	/* Files that were STORE_UNREAD. See game_saves.c. */
	bool record_unread, resume_unread, snapshot_unread;
	bool earlier_record_unread; /* the record that it lacks is an earlier build's */
};

/* Waits on the disk. A game that cannot be played comes back too, and says why. */
struct loaded_game *game_load(const struct load_request *request, struct metadata *metadata,
			      struct store *store);
void game_free(struct loaded_game *game);
/* Whether both are playable, and are one ROM. */
bool game_is_same(const struct loaded_game *game, const struct loaded_game *other);
/* Takes what the config, the metadata and the store now say from a later load of the same ROM. */
void game_refresh(struct loaded_game *game, const struct loaded_game *later);

void game_set_options(struct loaded_game *game, const struct layer *options);
void game_override(struct loaded_game *game, enum setting setting, uint32_t value);
void game_clear_overrides(struct loaded_game *game, enum setting first, uint32_t count);
/* Settings that were changed in play may name a machine that is too small. */
bool game_settings_can_run(const struct loaded_game *game);
/* If its settings rule a game out, makes it playable on the machine of its resume point. */
void game_fall_back_on_resume_point(struct loaded_game *game);

/* The id that a probe of this game, as it is now set up, would have. */
uint32_t game_probe_id(const struct loaded_game *game);
/* Also true if the guide has left the probe nothing to find. */
bool game_is_probed(const struct loaded_game *game);
/* Returns whether it is the result that this game lacked. */
bool game_take_probe(struct loaded_game *game, const struct probe_result *result);

/* The kind of machine, for people: "CHIP-8", "XO-CHIP". */
const char *game_made_for(const struct loaded_game *game);
/* Whether a game begun on one setup can go on under the other. Only the speed may differ. */
bool setups_agree(const struct machine_setup *a, const struct machine_setup *b);

/* How a loaded game is played: what its metadata says, or else what the probe found. */
bool game_is_keypad(const struct loaded_game *game);
/* 1 or 2. */
uint32_t game_players(const struct loaded_game *game);
/* A bit for each key that the game is known to use; all of them if nothing is known. */
uint16_t game_used_keys(const struct loaded_game *game);
/* What the key does, such as "Jump"; empty if nobody knows. */
const char *game_key_label(const struct loaded_game *game, uint32_t key);
/* The letter that Octo's keyboard has for the key, which such a game's own screens name. It is 0
 * for a game that was not made in Octo. */
char game_octo_letter(const struct loaded_game *game, uint32_t key);

/* A loaded game's stored files: its record, its resume point and its saved snapshot. */
/* For game_load(). Waits on the disk. */
void game_saves_read(struct loaded_game *game, struct store *store);
/* Takes from a later load of the same ROM the files that could not be read the first time. */
void game_saves_complete(struct loaded_game *game, const struct loaded_game *later);
/* Writes the record, if it has changed. */
void game_save_record(struct loaded_game *game, struct store *store);
bool game_has_unread_saves(const struct loaded_game *game);
/* False if this game must leave the stored resume point as it is. */
bool game_keeps_resume_point(const struct loaded_game *game);

/* The record's flags are the only ones that count, so no jump in time can bring back old ones. A
 * machine is given them before each frame, and they are taken back after it. Both return whether
 * they differed. */
bool game_give_flags(const struct loaded_game *game, struct machine *machine);
/* A best score does not go down. */
bool game_take_flags(struct loaded_game *game, const struct machine *machine);
/* For a machine from a snapshot, which may have reached the disk when the record did not. */
void game_take_better_score(struct loaded_game *game, const struct machine *machine);
