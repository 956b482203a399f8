/* Sorts the games of a scan into playlists, and finds them there. */
#include "library/catalog.h"

#include <stdlib.h>

#include "base/file.h"
#include "library/titles.h"

static int compare_titles(const struct listed_game *a, const struct listed_game *b)
{
	int order = COMPARE(!a->sha1[0], !b->sha1[0]);

	order = order ? order : title_compare(a->title, b->title);
	return order ? order : strcmp(a->path, b->path);
}

/* A playlist from the config is in the order written. Any other has its games before its demos. */
static int by_playlist(const void *left, const void *right, void *catalog)
{
	const struct listed_game *a = left, *b = right;
	bool is_configured =
		((struct catalog *)catalog)->playlists[a->playlist].kind == PLAYLIST_CONFIGURED;
	int order = COMPARE(a->playlist, b->playlist);

	if (order == 0 && a->sha1[0] && b->sha1[0])
		order = is_configured ? COMPARE(a->entry, b->entry)
				      : COMPARE(a->kind != PROGRAM_GAME, b->kind != PROGRAM_GAME);
	return order ? order : compare_titles(a, b);
}

static int by_title(const void *left, const void *right)
{
	return compare_titles(*(const struct listed_game *const *)left,
			      *(const struct listed_game *const *)right);
}

static int by_identity(const void *left, const void *right)
{
	const struct listed_game *a = *(const struct listed_game *const *)left;
	const struct listed_game *b = *(const struct listed_game *const *)right;
	int order = listed_game_compare_identities(a, b);

	return order ? order : COMPARE(a, b);
}

static void append(struct playlist *playlist, const struct listed_game *game)
{
	playlist->games =
		xgrow(playlist->games, playlist->count, sizeof(const struct listed_game *));
	playlist->games[playlist->count++] = game;
}

struct playlist *catalog_playlist(const struct catalog *catalog, enum playlist_kind kind)
{
	struct playlist *playlist = catalog->playlists;

	while (playlist->kind != kind)
		playlist++;
	return playlist;
}

static void sort_by_title(struct playlist *playlist)
{
	if (playlist->count > 0)
		qsort(playlist->games, playlist->count, sizeof(const struct listed_game *),
		      by_title);
}

static void fill_playlists(struct catalog *catalog)
{
	struct playlist *all = catalog_playlist(catalog, PLAYLIST_ALL);
	struct playlist *demos = catalog_playlist(catalog, PLAYLIST_DEMOS);
	autofree bool *repeated = xalloc(catalog->game_count, sizeof *repeated);

	for (size_t i = 0; i < catalog->game_count; i++) {
		const struct listed_game *game = catalog->by_sha1[i];

		if (i == 0 || listed_game_compare_identities(catalog->by_sha1[i - 1], game) != 0)
			append(game->kind == PROGRAM_GAME ? all : demos, game);
		else
			repeated[game - catalog->games] =
				catalog->by_sha1[i - 1]->playlist == game->playlist;
	}
	sort_by_title(all);
	sort_by_title(demos);
	for (size_t i = 0; i < catalog->game_count; i++) {
		struct playlist *playlist = &catalog->playlists[catalog->games[i].playlist];

		if (!repeated[i] && playlist != all)
			append(playlist, &catalog->games[i]);
	}
}

struct catalog *catalog_arrange(const struct catalog *found)
{
	struct catalog *catalog = xmemdup(found, sizeof *found);
	size_t count = found->game_count;

	catalog->playlists =
		xmemdup(found->playlists, found->playlist_count * sizeof *found->playlists);
	for (size_t i = 0; i < found->playlist_count; i++) {
		struct playlist *playlist = &catalog->playlists[i];

		playlist->name = xstrdup(playlist->name);
		playlist->folder = xstrdup_or_null(playlist->folder);
		playlist->trouble = xstrdup_or_null(playlist->trouble);
	}
	catalog->games = xmemdup(found->games, count * sizeof *found->games);
	catalog->by_sha1 = xalloc(count, sizeof(const struct listed_game *));
	for (size_t i = 0; i < count; i++) {
		catalog->games[i].path = xstrdup(found->games[i].path);
		catalog->games[i].title = xstrdup(found->games[i].title);
		catalog->games[i].credits = xstrdup(found->games[i].credits);
		catalog->games[i].formerly = xstrdup_or_null(found->games[i].formerly);
		catalog->by_sha1[i] = &catalog->games[i];
	}
	titles_tell_apart(catalog->games, count);
	qsort_r(catalog->games, count, sizeof *catalog->games, by_playlist, catalog);
	qsort(catalog->by_sha1, count, sizeof(const struct listed_game *), by_identity);
	fill_playlists(catalog);
	return catalog;
}

void catalog_free(struct catalog *catalog)
{
	if (!catalog)
		return;
	for (size_t i = 0; i < catalog->game_count; i++) {
		free(catalog->games[i].path);
		free(catalog->games[i].title);
		free(catalog->games[i].credits);
		free(catalog->games[i].formerly);
	}
	for (size_t i = 0; i < catalog->playlist_count; i++) {
		free(catalog->playlists[i].name);
		free(catalog->playlists[i].folder);
		free(catalog->playlists[i].trouble);
		free(catalog->playlists[i].games);
	}
	free(catalog->games);
	free(catalog->by_sha1);
	free(catalog->playlists);
	free(catalog);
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
		sort_by_title(playlist);
}

const struct listed_game *catalog_find_file(const struct catalog *catalog, const char *file)
{
	for (size_t i = 0; i < catalog->game_count; i++) {
		const char *path = catalog->games[i].path;

		if (strcmp(path, file) == 0 || text_names_match(path_name(path), file))
			return &catalog->games[i];
	}
	return NULL;
}

/* With no path, the same copy that All games lists. */
static const struct listed_game *find_copy(const struct catalog *catalog, const char *sha1,
					   const char *path)
{
	const struct listed_game *const *games = catalog->by_sha1;
	size_t low = text_lower_bound(games, catalog->game_count, sizeof(void *), sha1);

	for (; low < catalog->game_count && strcmp(games[low]->sha1, sha1) == 0; low++)
		if (!path || strcmp(games[low]->path, path) == 0)
			return games[low];
	return NULL;
}

/* A source is the same game after an edit. Another ROM under an old name need not be. */
static bool is_source(const char *path)
{
	return text_ends_with(path, ".8o");
}

static const struct listed_game *find_successor(const struct catalog *catalog,
						const struct game_ref *ref)
{
	const struct listed_game *rebuilt = NULL;
	bool may_be_edited = is_source(ref->path);

	for (size_t i = 0; i < catalog->game_count; i++) {
		const struct listed_game *game = &catalog->games[i];

		if (may_be_edited && game->sha1[0] && strcmp(game->path, ref->path) == 0)
			return game;
		if (!rebuilt && game->formerly && strstr(game->formerly, ref->sha1))
			rebuilt = game;
	}
	return rebuilt;
}

const struct listed_game *catalog_find_ref(const struct catalog *catalog,
					   const struct game_ref *ref)
{
	const struct listed_game *game = find_copy(catalog, ref->sha1, ref->path);

	if (!game)
		game = find_successor(catalog, ref);
	return game ? game : find_copy(catalog, ref->sha1, NULL);
}

/* Of two entries for one game, the first stays. */
static void drop_repeats(struct game_list *list)
{
	struct game_list kept = { 0 };

	game_list_merge(&kept, list);
	game_list_free(list);
	*list = kept;
}

bool catalog_update_refs(const struct catalog *catalog, struct game_list *list)
{
	bool changed = false;

	/* Until then, the copy that was played may only be waiting for its turn. */
	for (size_t i = 0; catalog->complete && i < list->count; i++) {
		struct game_ref *ref = &list->games[i];
		const struct listed_game *game = catalog_find_ref(catalog, ref);

		/* A list from before paths were kept needs a source's, to follow its next edit. */
		if (game && (strcmp(game->sha1, ref->sha1) != 0 ||
			     (!ref->path[0] && is_source(game->path))))
			changed |= game_ref_set(ref, game->sha1, game->path);
	}
	if (changed)
		drop_repeats(list);
	return changed;
}
