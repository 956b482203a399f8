/* The games that a scan found, in playlists. It shares nothing with the scan that made it. */
#pragma once

#include <string.h>

#include "identify/game_info.h"
#include "store/records.h"

struct listed_game {
	char sha1[SHA1_TEXT_SIZE]; /* first, for text_lower_bound(); empty for a broken file */
	char *path;
	char *title;
	char *credits;	/* its authors and year, which can tell it from another of that title */
	char *formerly; /* the SHA-1s of its earlier builds, with spaces between; or NULL */
	enum program_kind kind; /* a broken file counts as a game */
	uint32_t playlist;	/* the one that it was found for */
	uint32_t entry;		/* which of that playlist's paths it is under */
};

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
};

struct playlist {
	enum playlist_kind kind;
	char *name;
	char *folder;  /* where its games go; NULL if there is no one place */
	char *trouble; /* why some or all of its games are missing; or NULL */
	const struct listed_game **games;
	size_t count;
};

struct catalog {
	struct listed_game *games;
	size_t game_count;
	const struct listed_game **by_sha1;
	struct playlist *playlists;
	size_t playlist_count;
	bool complete;
	struct error notice; /* the first error that the scan before did not have; or empty */
};

/* Copies the games and playlists of `found`, sorts the games, and puts each ROM once in its
 * playlist, and once in All games or in Demos and tools. Broken files come last. Different ROMs get
 * different titles. */
struct catalog *catalog_arrange(const struct catalog *found);
void catalog_free(struct catalog *catalog);

/* One of those that every catalog has just once: from PLAYLIST_ALL to PLAYLIST_DEMOS. */
struct playlist *catalog_playlist(const struct catalog *catalog, enum playlist_kind kind);
/* Fills Favourites or Recent with those of the listed games that are there. */
void catalog_fill(struct catalog *catalog, enum playlist_kind kind, const struct game_list *list);
/* By absolute path, or by bare file name in any letter case. */
const struct listed_game *catalog_find_file(const struct catalog *catalog, const char *file);

/* Finds the game that an entry of Favourites or Recent stands for. */
/* The copy that was played, even if it has been edited or rebuilt; or else any copy; or NULL. */
const struct listed_game *catalog_find_ref(const struct catalog *catalog,
					   const struct game_ref *ref);
/* Gives each entry whose game has been edited or rebuilt its new SHA-1 and path. Returns whether
 * the list has changed. */
bool catalog_update_refs(const struct catalog *catalog, struct game_list *list);
