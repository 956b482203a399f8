/* What the arcade remembers, and its JSON form. docs/stored-formats.md describes the files. */
#pragma once

#include <errno.h>
#include <jansson.h>
#include <limits.h>
#include <stdlib.h>

#include "core/machine.h"
#include "input/input.h"
#include "rom/rom.h"
#include "settings/layer.h"
#include "store/score_table.h"

/* A list of games, such as the favourites. */
struct game_ref {
	char sha1[SHA1_TEXT_SIZE];
	char *path; /* of the copy that was played or chosen; empty if that is not known */
};

/* Start it zeroed. */
struct game_list {
	struct game_ref *games;
	size_t count;
};

void game_list_free(struct game_list *list);
/* NULL if it is not there. */
struct game_ref *game_list_find(const struct game_list *list, const char *sha1);
void game_list_insert(struct game_list *list, size_t index, const char *sha1, const char *path);
/* Each entry that has this SHA-1, which must not lie in the list itself. */
void game_list_remove(struct game_list *list, const char *sha1);
void game_list_shorten(struct game_list *list, size_t count);

/* Returns whether that changed it. */
bool game_ref_set(struct game_ref *game, const char *sha1, const char *path);

enum {
	RECORD_MAX_SIZE = 8 << 20,
	/* A new member needs no new version: its reader must do without it, and its writer must
	 * always write it. The version rises only when an older release would misread the file. The
	 * readers must then go on reading every version from the first. */
	FIRST_FORMAT_VERSION = 1,
	FORMAT_VERSION = 1,
	STORED_KEY_SIZE = 64,
};

/* Where the menu is. Both are empty until somebody has moved it. */
struct menu_place {
	char playlist[TITLE_SIZE];
	char game[SHA1_TEXT_SIZE];
};

/* What is kept of the arcade as a whole. */
struct arcade_record {
	struct overrides options;
	struct menu_place place;
	char playing[SHA1_TEXT_SIZE]; /* the game in play, which only a power cut leaves here */
	char unlock_code[160]; /* "up up b a" if the last config without errors was locked; or "" */
	char own_code[160];    /* likewise, for a lock that was set on screen */
};

struct pad_list {
	struct learned_pad *pads;
	size_t count;
};

static inline void pad_list_free(struct pad_list *list)
{
	free(list->pads);
}

struct probe_result {
	uint32_t id; /* tells the probe's revision, and the machine that it ran on; 0 for none */
	struct found_controls found;
};

struct game_record {
	struct overrides overrides;
	uint8_t flags[MACHINE_FLAGS];
	struct probe_result probed;
	struct score_table scores;
	char title[TITLE_SIZE]; /* for listing its scores while the game is away */
	char path[PATH_MAX]; /* of the copy that `overrides.configured` is about; empty if unknown
			      */
};

/* The codes of the errors for a file that was read, but cannot be used. */
enum {
	RECORD_DAMAGED = EBADMSG,
	RECORD_NEWER = EPROTONOSUPPORT
};

/* The bytes are untrusted. `out` is touched only if they are good. The error names no file. */
typedef bool record_decoder(const struct bytes *file, void *out, struct error *error);

#define fail_damaged(error) fail_code(error, RECORD_DAMAGED, "damaged")
#define fail_newer(error)                                                                          \
	fail_code(error, RECORD_NEWER, "from a newer version, so it is left as it is")

record_decoder arcade_record_decode, game_list_decode, pad_list_decode, game_record_decode,
	initials_list_decode;

/* The quirks or the keys that a layer has, as records hold them and as `info` prints them. */
json_t *setting_group_json(const struct layer *layer, enum setting group);
/* The member that holds the config's value, beside an override that is a text. */
void record_configured_key(enum setting setting, char key[STORED_KEY_SIZE]);
/* Takes the document over, and gives the file. */
struct bytes record_finish(json_t *document);

/* The caller frees `data`. */
struct bytes arcade_record_encode(const struct arcade_record *record);
struct bytes game_list_encode(const struct game_list *list);
struct bytes pad_list_encode(const struct pad_list *learned);
struct bytes initials_list_encode(const struct initials_list *list);
struct bytes game_record_encode(const struct game_record *record);

/* For a record that was made while its file could not be read: takes in what that file holds. */
void arcade_record_merge(struct arcade_record *record, const struct arcade_record *stored);
void game_list_merge(struct game_list *list, const struct game_list *stored);
void pad_list_merge(struct pad_list *list, const struct pad_list *stored);
void game_record_merge(struct game_record *record, const struct game_record *stored);
