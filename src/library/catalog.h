/* The games that a scan found, in playlists. It shares nothing with the scan that made it. */
#pragma once

#include <string.h>

#include "identify/game_info.h"
#include "store/records.h"

struct listed_game {
	char sha1[SHA1_TEXT_SIZE]; /* first, for text_lower_bound(); empty for a broken file */
	char *path;
	char *title;
	char *credits;	  /* its authors and year, which can tell it from another of that title */
	char *formerly;	  /* the SHA-1s of its earlier builds, with spaces between; or NULL */
	char *version_of; /* see struct game_info; or NULL */
	/* For a search. Both are as search_words() gives them. */
	char *title_words, *other_words;
	struct labels labels;
	uint32_t players; /* 0 if nobody has said */
	/* Places in `by_sha1`: of this ROM's first copy, and of the version that stands for it. */
	uint32_t rom, main_rom;
	enum program_kind kind; /* a broken file counts as a game */
	uint32_t playlist;	/* the one that it was found for */
	uint32_t entry;		/* which of that playlist's paths it is under */
};

/* The copy has strings of its own. */
struct listed_game listed_game_copy(const struct listed_game *game);

/* 0 for copies of one ROM. Broken files have no contents to go by, so their paths count. */
static inline int listed_game_compare_identities(const struct listed_game *a,
						 const struct listed_game *b)
{
	return a->sha1[0] || b->sha1[0] ? strcmp(a->sha1, b->sha1) : strcmp(a->path, b->path);
}

enum playlist_kind {
	PLAYLIST_CONFIGURED,
	PLAYLIST_ALL,
	PLAYLIST_FAVOURITES,
	PLAYLIST_RECENT,
	PLAYLIST_BUILT_IN,
	PLAYLIST_DEMOS, /* demos and tools, which All games leaves out */
	PLAYLIST_FOLDER,
	PLAYLIST_STICK,
	/* These come from the games' labels, and are there only if they have games. */
	PLAYLIST_START_HERE,
	PLAYLIST_TWO_PLAYERS,
	PLAYLIST_CHILDREN,
	PLAYLIST_GENRE,
};

struct playlist {
	enum playlist_kind kind;
	char *name;
	char *folder;  /* where its games go; NULL if there is no one place */
	char *trouble; /* why some or all of its games are missing; or NULL */
	const struct listed_game **games;
	size_t count;
	const struct listed_game **tiles; /* the same, less any for which another version stands */
	size_t tile_count;
	uint32_t wall_place; /* in `wall_order` */
};

struct catalog {
	struct listed_game *games;
	size_t game_count;
	const struct listed_game **by_sha1;
	struct playlist *playlists;
	size_t playlist_count;
	size_t unlisted_count; /* of more that follow those, but that no menu shows */
	uint32_t *wall_order;  /* of the playlists */
	bool complete;
	struct error notice; /* the first error that the scan before did not have; or empty */
};

/* Copies the games and playlists of `found`, sorts the games, and puts each ROM once in its
 * playlist, and once in All games or in Demos and tools. Broken files come last. Different ROMs get
 * different titles. */
struct catalog *catalog_arrange(const struct catalog *found);
void catalog_free(struct catalog *catalog);

/* The first of its kind, or NULL. Every catalog has those from PLAYLIST_ALL to PLAYLIST_DEMOS. */
struct playlist *catalog_playlist(const struct catalog *catalog, enum playlist_kind kind);
/* Fills Favourites or Recent with those of the listed games that are there. */
void catalog_fill(struct catalog *catalog, enum playlist_kind kind, const struct game_list *list);
/* With no path, the same copy that All games lists. NULL if it is not there. */
const struct listed_game *catalog_find_copy(const struct catalog *catalog, const char *sha1,
					    const char *path);
/* By absolute path, or by bare file name in any letter case. */
const struct listed_game *catalog_find_file(const struct catalog *catalog, const char *file);

/* The next or the last version of a game, round and round; itself if it has no other. */
const struct listed_game *catalog_step_version(const struct catalog *catalog,
					       const struct listed_game *game, int32_t step);

/* The game that an entry of a player's list stands for: the same copy, a newer build, any copy, or
 * the source at its path after an edit. NULL if there is none. */
const struct listed_game *catalog_find_ref(const struct catalog *catalog,
					   const struct game_ref *ref);
/* Gives each entry whose game has been edited or rebuilt its new SHA-1 and path. Returns whether
 * the list has changed. */
bool catalog_update_refs(const struct catalog *catalog, struct game_list *list);
