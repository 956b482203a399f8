/* Puts the games of a scan in order, and finds them again. */
#include "library/catalog.h"

#include <stdlib.h>

#include "base/file.h"
#include "library/playlists.h"
#include "library/search.h"
#include "library/titles.h"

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
	return order ? order : title_compare_games(a, b);
}

static int by_identity(const void *left, const void *right)
{
	const struct listed_game *a = *(const struct listed_game *const *)left;
	const struct listed_game *b = *(const struct listed_game *const *)right;
	int order = listed_game_compare_identities(a, b);

	return order ? order : COMPARE(a, b);
}

const struct listed_game *catalog_find_copy(const struct catalog *catalog, const char *sha1,
					    const char *path)
{
	const struct listed_game *const *games = catalog->by_sha1;
	size_t low = text_lower_bound(games, catalog->game_count, sizeof(void *), sha1);

	for (; low < catalog->game_count && strcmp(games[low]->sha1, sha1) == 0; low++)
		if (!path || strcmp(games[low]->path, path) == 0)
			return games[low];
	return NULL;
}

/* Where the version that they name is not there, the first that names it stands for the rest. */
static void find_main_versions(struct catalog *catalog)
{
	for (uint32_t i = 0; i < catalog->game_count; i++) {
		struct listed_game *game = &catalog->games[catalog->by_sha1[i] - catalog->games];
		const struct listed_game *before = i > 0 ? catalog->by_sha1[i - 1] : NULL;

		game->rom = game->main_rom =
			before && listed_game_compare_identities(before, game) == 0 ? before->rom
										    : i;
	}
	for (size_t i = 0; i < catalog->game_count; i++) {
		struct listed_game *game = &catalog->games[i];
		const struct listed_game *main =
			game->version_of ? catalog_find_copy(catalog, game->version_of, NULL)
					 : game;

		for (size_t other = 0; !main || (main != game && main->version_of &&
						 strcmp(main->version_of, game->version_of) != 0);
		     other++) {
			main = &catalog->games[other];
			main = main->version_of ? main : NULL;
		}
		game->main_rom = main->rom;
	}
}

struct listed_game listed_game_copy(const struct listed_game *game)
{
	struct listed_game copy = *game;

	copy.path = xstrdup(game->path);
	copy.title = xstrdup(game->title);
	copy.credits = xstrdup(game->credits);
	copy.formerly = xstrdup_or_null(game->formerly);
	copy.version_of = xstrdup_or_null(game->version_of);
	copy.other_words = xstrdup(game->other_words);
	copy.title_words = NULL;
	return copy;
}

struct catalog *catalog_arrange(const struct catalog *found)
{
	struct catalog *catalog = xmemdup(found, sizeof *found);
	size_t count = found->game_count;

	catalog->playlists =
		xmemdup(found->playlists, found->playlist_count * sizeof *found->playlists);
	for (size_t i = 0; i < found->playlist_count; i++) {
		struct playlist *playlist = &catalog->playlists[i];

		*playlist = (struct playlist){ .kind = playlist->kind,
					       .name = xstrdup(playlist->name),
					       .folder = xstrdup_or_null(playlist->folder),
					       .trouble = xstrdup_or_null(playlist->trouble) };
	}
	catalog->games = xmemdup(found->games, count * sizeof *found->games);
	catalog->by_sha1 = xalloc(count, sizeof(const struct listed_game *));
	for (size_t i = 0; i < count; i++) {
		catalog->games[i] = listed_game_copy(&found->games[i]);
		catalog->by_sha1[i] = &catalog->games[i];
	}
	titles_tell_apart(catalog->games, count);
	qsort_r(catalog->games, count, sizeof *catalog->games, by_playlist, catalog);
	qsort(catalog->by_sha1, count, sizeof(const struct listed_game *), by_identity);
	for (size_t i = 0; i < count; i++)
		catalog->games[i].title_words = search_words(catalog->games[i].title);
	find_main_versions(catalog);
	playlists_fill(catalog);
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
		free(catalog->games[i].version_of);
		free(catalog->games[i].title_words);
		free(catalog->games[i].other_words);
	}
	for (size_t i = 0; i < catalog->playlist_count + catalog->unlisted_count; i++) {
		free(catalog->playlists[i].name);
		free(catalog->playlists[i].folder);
		free(catalog->playlists[i].trouble);
		free(catalog->playlists[i].games);
		free(catalog->playlists[i].tiles);
	}
	free(catalog->games);
	free(catalog->by_sha1);
	free(catalog->playlists);
	free(catalog->wall_order);
	free(catalog);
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

/* The main version comes first, and then the others by title. */
static int compare_versions(const struct listed_game *a, const struct listed_game *b)
{
	int order = COMPARE(a->rom != a->main_rom, b->rom != b->main_rom);

	return a->rom == b->rom ? 0 : order ? order : title_compare_games(a, b);
}

const struct listed_game *catalog_step_version(const struct catalog *catalog,
					       const struct listed_game *game, int32_t step)
{
	const struct listed_game *next = NULL, *furthest = game;

	for (size_t i = 0; i < catalog->game_count; i++) {
		const struct listed_game *other = catalog->by_sha1[i];

		if (other->main_rom != game->main_rom || other->rom != i)
			continue;
		if (step * compare_versions(other, game) > 0 &&
		    (!next || step * compare_versions(other, next) < 0))
			next = other;
		if (step * compare_versions(other, furthest) < 0)
			furthest = other;
	}
	return next ? next : furthest;
}
