/* Finds the game that an entry of Favourites or Recent stands for, after moves and rebuilds. */
#include "library/catalog.h"

/* A source is the same game after an edit. Another ROM under an old name need not be. */
static bool is_source(const char *path)
{
	return text_ends_with(path, ".8o");
}

static const struct listed_game *find_rebuilt(const struct catalog *catalog,
					      const struct game_ref *ref)
{
	const struct listed_game *rebuilt = NULL;

	for (size_t i = 0; i < catalog->game_count; i++) {
		const struct listed_game *game = &catalog->games[i];

		if (game->formerly && strstr(game->formerly, ref->sha1) &&
		    (!rebuilt || strcmp(game->path, ref->path) == 0))
			rebuilt = game;
	}
	return rebuilt;
}

static const struct listed_game *find_edited(const struct catalog *catalog, const char *path)
{
	for (size_t i = 0; i < catalog->game_count; i++)
		if (catalog->games[i].sha1[0] && strcmp(catalog->games[i].path, path) == 0)
			return &catalog->games[i];
	return NULL;
}

const struct listed_game *catalog_find_ref(const struct catalog *catalog,
					   const struct game_ref *ref)
{
	const struct listed_game *game = catalog_find_copy(catalog, ref->sha1, ref->path);

	if (!game)
		game = find_rebuilt(catalog, ref);
	if (!game)
		game = catalog_find_copy(catalog, ref->sha1, NULL);
	/* The path counts only once the bytes are known to be nowhere. */
	if (!game && catalog->complete && is_source(ref->path))
		game = find_edited(catalog, ref->path);
	return game;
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

		/* A source's present path is needed to follow its next edit. */
		if (game && (strcmp(game->sha1, ref->sha1) != 0 || is_source(game->path)))
			changed |= game_ref_set(ref, game->sha1, game->path);
	}
	if (changed)
		drop_repeats(list);
	return changed;
}
