/* Sorts a catalog's games into the playlists that they were found for, and into those that their
 * labels name. */
#include "library/playlists.h"

#include <stdlib.h>
#include <sys/param.h>

#include "library/titles.h"

enum {
	/* Where there are fewer picks than this, other games with a fair rating join them. */
	FEWEST_PICKS = 12,
	FAIR_RATING = 50,
};

static int by_title(const void *left, const void *right)
{
	return title_compare_games(*(const struct listed_game *const *)left,
				   *(const struct listed_game *const *)right);
}

/* A pick with no rating is the owner's own, and leads. */
static uint32_t merit(const struct listed_game *game)
{
	const struct labels *labels = &game->labels;

	if (!labels->is[LABEL_PICK])
		return labels->rating;
	return RATING_MAX + (labels->rating ? labels->rating : RATING_MAX + 1);
}

static int by_merit(const void *left, const void *right)
{
	int order = COMPARE(merit(*(const struct listed_game *const *)right),
			    merit(*(const struct listed_game *const *)left));

	return order ? order : by_title(left, right);
}

static void sort(struct playlist *playlist, int (*compare)(const void *, const void *))
{
	if (playlist->count > 0)
		qsort(playlist->games, playlist->count, sizeof(const struct listed_game *),
		      compare);
}

static void append(struct playlist *playlist, const struct listed_game *game)
{
	playlist->games =
		xgrow(playlist->games, playlist->count, sizeof(const struct listed_game *));
	playlist->games[playlist->count++] = game;
}

struct playlist *catalog_playlist(const struct catalog *catalog, enum playlist_kind kind)
{
	for (size_t i = 0; i < catalog->playlist_count + catalog->unlisted_count; i++)
		if (catalog->playlists[i].kind == kind)
			return &catalog->playlists[i];
	return NULL;
}

static void fill_as_found(struct catalog *catalog)
{
	struct playlist *all = catalog_playlist(catalog, PLAYLIST_ALL);
	struct playlist *demos = catalog_playlist(catalog, PLAYLIST_DEMOS);
	autofree bool *repeated = xalloc(catalog->game_count, sizeof *repeated);

	for (size_t i = 0; i < catalog->game_count; i++) {
		const struct listed_game *game = catalog->by_sha1[i];

		if (game->rom == i)
			append(game->kind == PROGRAM_GAME ? all : demos, game);
		else
			repeated[game - catalog->games] =
				catalog->by_sha1[i - 1]->playlist == game->playlist;
	}
	sort(all, by_title);
	sort(demos, by_title);
	for (size_t i = 0; i < catalog->game_count; i++) {
		struct playlist *playlist = &catalog->playlists[catalog->games[i].playlist];

		if (!repeated[i] && playlist != all)
			append(playlist, &catalog->games[i]);
	}
}

static bool belongs(const struct playlist *playlist, enum genre genre,
		    const struct listed_game *game)
{
	const struct labels *labels = &game->labels;

	if (playlist->kind == PLAYLIST_START_HERE)
		return labels->is[LABEL_PICK] ||
		       (playlist->count < FEWEST_PICKS && labels->rating >= FAIR_RATING &&
			game->rom == game->main_rom && !labels->is[LABEL_MATURE]);
	if (playlist->kind == PLAYLIST_TWO_PLAYERS)
		return game->players == 2 && game->kind == PROGRAM_GAME;
	return playlist->kind == PLAYLIST_GENRE ? labels->genre == genre
						: labels->is[LABEL_CHILDREN];
}

static void add_labelled(struct catalog *catalog, const struct playlist *best_first,
			 enum playlist_kind kind, const char *name, enum genre genre)
{
	struct playlist playlist = { .kind = kind };

	for (size_t i = 0; i < best_first->count; i++)
		if (belongs(&playlist, genre, best_first->games[i]))
			append(&playlist, best_first->games[i]);
	if (playlist.count == 0)
		return;
	playlist.name = xstrdup(name);
	catalog->playlists[catalog->playlist_count++] = playlist;
}

static void fill_by_labels(struct catalog *catalog)
{
	struct playlist *playlists =
		xalloc(catalog->playlist_count + GENRE_COUNT + 2, sizeof *playlists);
	struct playlist best_first = { 0 };

	memcpy(playlists, catalog->playlists, catalog->playlist_count * sizeof *playlists);
	free(catalog->playlists);
	catalog->playlists = playlists;
	for (size_t i = 0; i < catalog->game_count; i++)
		if (catalog->by_sha1[i]->rom == i)
			append(&best_first, catalog->by_sha1[i]);
	sort(&best_first, by_merit);
	add_labelled(catalog, &best_first, PLAYLIST_START_HERE, "Start here", GENRE_NONE);
	add_labelled(catalog, &best_first, PLAYLIST_TWO_PLAYERS, "Two players", GENRE_NONE);
	add_labelled(catalog, &best_first, PLAYLIST_CHILDREN, "For children", GENRE_NONE);
	for (enum genre genre = GENRE_NONE + 1; genre < GENRE_COUNT; genre++)
		add_labelled(catalog, &best_first, PLAYLIST_GENRE, genre_name(genre), genre);
	free(best_first.games);
}

/* `holder` says, for each ROM, which playlist last had it. NULL keeps every version. */
static void make_tiles(struct playlist *playlist, const struct playlist **holder)
{
	free(playlist->tiles);
	playlist->tiles = xalloc(playlist->count, sizeof(const struct listed_game *));
	playlist->tile_count = 0;
	for (size_t i = 0; holder && i < playlist->count; i++)
		holder[playlist->games[i]->rom] = playlist;
	for (size_t i = 0; i < playlist->count; i++) {
		const struct listed_game *game = playlist->games[i];

		if (!holder || game->rom == game->main_rom || holder[game->main_rom] != playlist)
			playlist->tiles[playlist->tile_count++] = game;
	}
}

/* All games comes last, so that it is one step back from the first. */
static void order_for_wall(struct catalog *catalog)
{
	static const enum playlist_kind kinds[] = {
		PLAYLIST_START_HERE,  PLAYLIST_RECENT,	 PLAYLIST_FAVOURITES, PLAYLIST_STICK,
		PLAYLIST_TWO_PLAYERS, PLAYLIST_CHILDREN, PLAYLIST_CONFIGURED, PLAYLIST_GENRE,
		PLAYLIST_FOLDER,      PLAYLIST_BUILT_IN, PLAYLIST_DEMOS,      PLAYLIST_ALL,
	};
	uint32_t place = 0;

	catalog->wall_order = xalloc(catalog->playlist_count, sizeof *catalog->wall_order);
	for (size_t kind = 0; kind < ARRAY_LENGTH(kinds); kind++)
		for (uint32_t i = 0; i < catalog->playlist_count; i++)
			if (catalog->playlists[i].kind == kinds[kind])
				catalog->wall_order[catalog->playlists[i].wall_place = place++] = i;
}

void playlists_fill(struct catalog *catalog)
{
	autofree const struct playlist **holder =
		xalloc(catalog->game_count, sizeof(const struct playlist *));

	fill_as_found(catalog);
	fill_by_labels(catalog);
	for (size_t i = 0; i < catalog->playlist_count; i++)
		make_tiles(&catalog->playlists[i], holder);
	order_for_wall(catalog);
}

void catalog_fill(struct catalog *catalog, enum playlist_kind kind, const struct game_list *list)
{
	struct playlist *playlist = catalog_playlist(catalog, kind);

	playlist->count = 0;
	for (size_t i = 0; i < list->count; i++) {
		const struct listed_game *game = catalog_find_ref(catalog, &list->games[i]);

		if (game)
			append(playlist, game);
	}
	if (kind == PLAYLIST_FAVOURITES)
		sort(playlist, by_title);
	make_tiles(playlist, NULL);
}
