/* The config file as one validated struct. */
#pragma once

#include <stdatomic.h>
#include <stdio.h>

#include "base/path_refs.h"
#include "input/binding.h"
#include "render/turn.h"
#include "settings/layer.h"

struct playlist_entry {
	char *path; /* absolute, of a game, a zip or a folder */
	/* An entry without a slash may also be the name of a game elsewhere. Both are NULL
	 * otherwise. */
	char *name;
	char *place; /* "FILE:LINE" */
};

struct config_playlist {
	char *name;
	struct playlist_entry *roms;
	size_t rom_count;
};

/* An entry of `games`. */
struct game_rule {
	char *rom; /* an absolute path, or a bare file name */
	struct layer settings;
};

struct config {
	struct layer settings; /* every one that is not particular to a game */
	bool names_menu_view;  /* as against leaving it at its default */
	struct input_settings input;
	struct config_playlist *playlists;
	size_t playlist_count;
	struct game_rule *games;
	size_t game_count;
	struct path_refs path_refs; /* the ROMs and folders that it names */
	struct path_refs includes;
	atomic_uint borrowers; /* see config_borrow() */
};

/* The caller owes config_free(). */
struct config *config_defaults(void);
/* NULL on any error. A file that is not there gives the defaults, unless it `must_exist`. */
struct config *config_load(const char *path, bool must_exist, struct error *error);
/* The same for `text`, which the file at `path` holds. */
struct config *config_parse(const char *path, const char *text, struct error *error);
/* The unlock code, as words; "" unless the kiosk is locked. */
const char *config_lock(const struct config *config);
/* For a job that may outlast the owner. It too then owes config_free(). */
static inline struct config *config_borrow(struct config *config)
{
	config->borrowers++;
	return config;
}

/* NULL is allowed. */
void config_free(struct config *config);

static inline uint32_t config_get(const struct config *config, enum setting setting)
{
	return config->settings.values[setting];
}

static inline const char *config_text(const struct config *config, enum setting setting)
{
	return layer_text(&config->settings, setting);
}

static inline struct mounting config_mounting(const struct config *config)
{
	return (struct mounting){ config_get(config, SETTING_DISPLAY_ROTATION),
				  config_get(config, SETTING_OVERSCAN) };
}

/* Whether it keeps any game from them, or the places where games were left. */
bool config_restricts_visitors(const struct config *config);
/* Whether an entry of `games` hides the ROM at this absolute path. */
bool config_hides_game(const struct config *config, const char *path);
/* Its settings, and what `games` says of the ROM at this absolute path, which may be NULL. */
struct layer config_layer(const struct config *config, const char *path);
/* The settings in effect, as a config file. */
void config_print(const struct config *config, FILE *out);
