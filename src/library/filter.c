/* Leaves out the games and the playlists that the owner has ruled out. */
#include "library/filter.h"

#include <stdlib.h>

static uint32_t option(const struct filter *filter, enum setting setting)
{
	const struct layer *chosen = &filter->stored->record.options.layer;

	return chosen->has[setting] ? chosen->values[setting] : config_get(filter->config, setting);
}

static bool is_on_stick(const struct catalog *catalog, const struct listed_game *game)
{
	return catalog->playlists[game->playlist].kind == PLAYLIST_STICK;
}

/* The names of menu.playlists. */
struct names {
	char *text;
	const char **items;
	uint32_t count;
};

static struct names names_read(const struct config *config)
{
	struct names names = { .text = xstrdup(config_text(config, SETTING_PLAYLISTS)) };

	for (char *rest = names.text; *rest; names.items[names.count++] = strsep(&rest, "\n"))
		names.items = xgrow(names.items, names.count, sizeof *names.items);
	return names;
}

static void names_free(struct names *names)
{
	free(names->text);
	free(names->items);
}

/* Its place among the names, from 1; or 0. */
static uint32_t place_among(const struct names *names, const struct catalog *catalog,
			    const struct playlist *playlist)
{
	/* Anybody can name a stick after another playlist. */
	for (size_t i = 0; playlist->kind == PLAYLIST_STICK && i < catalog->playlist_count; i++)
		if (catalog->playlists[i].kind != PLAYLIST_STICK &&
		    text_names_match(catalog->playlists[i].name, playlist->name))
			return 0;
	for (uint32_t i = 0; i < names->count; i++)
		if (text_names_match(names->items[i], playlist->name))
			return i + 1;
	return 0;
}

static bool is_players_own(const struct playlist *playlist)
{
	return playlist->kind == PLAYLIST_FAVOURITES || playlist->kind == PLAYLIST_RECENT;
}

/* What was played before the owner chose must not come back by way of Favourites or Recent. */
static void allow_named(const struct catalog *whole, const struct names *names, bool *is_allowed)
{
	size_t others = 0;

	for (uint32_t i = 0; i < names->count; i++)
		others += !text_is_among(names->items[i], strlen(names->items[i]),
					 "Favourites|Recent");
	for (size_t i = 0; i < whole->playlist_count; i++) {
		const struct playlist *playlist = &whole->playlists[i];

		if (!place_among(names, whole, playlist) || (others && is_players_own(playlist)))
			continue;
		/* A stick's labels can put its games in any playlist, so it needs naming itself. */
		for (size_t row = 0; row < playlist->count; row++)
			is_allowed[playlist->games[row]->rom] |=
				playlist->kind == PLAYLIST_STICK ||
				!is_on_stick(whole, playlist->games[row]);
	}
}

/* It goes by the ROM, so that no copy under another name gets round it. The caller frees it. */
static bool *allowed_roms(const struct catalog *whole, const struct filter *filter,
			  const struct names *names)
{
	const struct game_list *hidden = &filter->stored->hidden;
	const bool for_children = option(filter, SETTING_CHILDREN);
	const bool hides_mature = for_children || !option(filter, SETTING_MATURE);
	bool *is_allowed = xalloc(whole->game_count + 1, sizeof *is_allowed);

	if (!names->count)
		memset(is_allowed, true, whole->game_count);
	else
		allow_named(whole, names, is_allowed);
	for (size_t i = 0; i < whole->game_count; i++) {
		const struct listed_game *game = &whole->games[i];

		if ((hides_mature && game->labels.is[LABEL_MATURE]) ||
		    (for_children && !whole->by_sha1[game->rom]->labels.is[LABEL_CHILDREN]) ||
		    game_list_find(hidden, game->sha1) ||
		    game_list_find(hidden, whole->by_sha1[game->main_rom]->sha1) ||
		    config_hides_game(filter->config, game->path))
			is_allowed[game->rom] = false;
	}
	return is_allowed;
}

/* A slip of the finger would otherwise hide games without a word. */
static void report_unknown_name(const struct catalog *whole, const struct names *names,
				struct error *error)
{
	for (uint32_t named = 0; whole->complete && named < names->count; named++) {
		const char *name = names->items[named];
		size_t i = 0;

		while (i < whole->playlist_count &&
		       !text_names_match(name, whole->playlists[i].name))
			i++;
		if (i == whole->playlist_count)
			error_set(error, "menu.playlists: no playlist is called \"%s\"", name);
	}
}

static void keep_named_playlists(struct catalog *catalog, const struct names *names)
{
	const size_t count = catalog->playlist_count;
	autofree uint32_t *places = xalloc(count, sizeof *places);
	struct playlist *ordered = xalloc(count, sizeof *ordered);
	size_t listed = 0, end = count;

	for (size_t i = 0; i < count; i++)
		if (!(places[i] = place_among(names, catalog, &catalog->playlists[i])))
			ordered[--end] = catalog->playlists[i];
	for (uint32_t place = 1; listed < end; place++)
		for (size_t i = 0; i < count; i++)
			if (places[i] == place)
				ordered[listed++] = catalog->playlists[i];
	/* A menu needs one, even with nothing in it. */
	if (listed == 0) {
		struct playlist *all = ordered;

		while (all->kind != PLAYLIST_ALL)
			all++;
		const struct playlist first = *ordered;

		*ordered = *all;
		*all = first;
		listed = 1;
	}
	free(catalog->playlists);
	catalog->playlists = ordered;
	catalog->playlist_count = listed;
	catalog->unlisted_count = count - listed;
	for (uint32_t i = 0; i < listed; i++)
		catalog->wall_order[i] = ordered[i].wall_place = i;
}

static void fill_players_own(struct catalog *catalog, const struct player_data *stored)
{
	catalog_fill(catalog, PLAYLIST_FAVOURITES, &stored->favourites);
	catalog_fill(catalog, PLAYLIST_RECENT, &stored->recent);
}

struct catalog *filter_catalog(struct catalog *whole, const struct filter *filter)
{
	scoped(names_free) struct names names = names_read(filter->config);

	fill_players_own(whole, filter->stored);
	autofree bool *is_allowed = allowed_roms(whole, filter, &names);
	autofree struct listed_game *games = xalloc(whole->game_count + 1, sizeof *games);
	struct catalog kept = { .games = games,
				.playlists = whole->playlists,
				.complete = whole->complete };

	for (size_t i = 0; i < whole->game_count; i++) {
		const struct listed_game *game = &whole->games[i];
		/* It adds nothing but a title of a visitor's choosing. */
		const bool is_spare_copy = option(filter, SETTING_CHILDREN) &&
					   is_on_stick(whole, game) &&
					   !is_on_stick(whole, whole->by_sha1[game->rom]);

		if ((is_allowed[game->rom] && !is_spare_copy) ||
		    (filter->exempt && strcmp(game->path, filter->exempt) == 0))
			games[kept.game_count++] = *game;
	}
	if (kept.game_count == whole->game_count && !names.count)
		return NULL;
	while (kept.playlist_count < whole->playlist_count &&
	       whole->playlists[kept.playlist_count].kind < PLAYLIST_START_HERE)
		kept.playlist_count++;
	struct catalog *catalog = catalog_arrange(&kept);

	if (names.count)
		keep_named_playlists(catalog, &names);
	report_unknown_name(whole, &names, &catalog->notice);
	fill_players_own(catalog, filter->stored);
	return catalog;
}
