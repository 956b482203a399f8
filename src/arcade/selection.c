/* Moves the menu's selection, and keeps it in place when the catalog changes. */
#include "arcade/selection.h"

#include <stdlib.h>
#include <string.h>

#include "library/titles.h"

const struct playlist *selection_playlist(const struct selection *selection)
{
	return selection->catalog ? &selection->catalog->playlists[selection->playlist] : NULL;
}

static uint32_t game_count(const struct selection *selection)
{
	return selection->catalog ? (uint32_t)selection_playlist(selection)->count : 0;
}

const struct listed_game *selection_game(const struct selection *selection)
{
	return game_count(selection)
		       ? selection_playlist(selection)->games[selection->rows[selection->playlist]]
		       : NULL;
}

/* By SHA-1 or by path, which cannot be mistaken for each other. */
static bool select_in(struct selection *selection, uint32_t index, const char *identity)
{
	const struct playlist *playlist = &selection->catalog->playlists[index];

	for (uint32_t row = 0; identity[0] && row < playlist->count; row++) {
		const struct listed_game *game = playlist->games[row];

		if (strcmp(game->sha1, identity) == 0 || strcmp(game->path, identity) == 0) {
			selection->playlist = index;
			selection->rows[index] = row;
			return true;
		}
	}
	return false;
}

static void keep_row_inside(struct selection *selection, uint32_t index)
{
	uint32_t count = (uint32_t)selection->catalog->playlists[index].count;

	if (selection->rows[index] >= count)
		selection->rows[index] = count ? count - 1 : 0;
}

/* Names need not be unique, so the one at `likely` is tried first. */
static uint32_t find_playlist(const struct catalog *catalog, const char *name, uint32_t likely)
{
	if (likely < catalog->playlist_count && strcmp(catalog->playlists[likely].name, name) == 0)
		return likely;
	for (uint32_t i = 0; i < catalog->playlist_count; i++)
		if (strcmp(catalog->playlists[i].name, name) == 0)
			return i;
	return 0;
}

/* What comes first in All games is down to the alphabet, but the built-in games are known good. */
static void select_first_built_in(struct selection *selection)
{
	const struct playlist *built_in = catalog_playlist(selection->catalog, PLAYLIST_BUILT_IN);

	if (selection_playlist(selection)->kind == PLAYLIST_ALL && built_in->count > 0)
		select_in(selection, selection->playlist, built_in->games[0]->sha1);
}

void selection_replace(struct selection *selection, struct catalog *catalog,
		       const struct menu_place *place)
{
	struct selection old = *selection;
	const struct listed_game *selected = selection_game(&old);

	selection->catalog = catalog;
	selection->rows = xalloc(catalog->playlist_count, sizeof *selection->rows);
	selection->playlist = find_playlist(catalog, place->playlist, old.playlist);
	/* While the first scan fills in, a selection that nobody made stays at the top. */
	if (!select_in(selection, selection->playlist, place->game) && selected &&
	    old.catalog->complete &&
	    strcmp(selection_playlist(&old)->name, selection_playlist(selection)->name) == 0 &&
	    !select_in(selection, selection->playlist, selected->path)) {
		selection->rows[selection->playlist] = old.rows[old.playlist];
		keep_row_inside(selection, selection->playlist);
	}
	selection->is_unchosen = !place->playlist[0] && !place->game[0];
	if (selection->is_unchosen)
		select_first_built_in(selection);
	selection->is_provisional = false;
	if (old.is_provisional && selected)
		selection_select(selection, selected->sha1, selected->path);
	selection_free(&old);
}

void selection_reset(struct selection *selection)
{
	memset(selection->rows, 0, selection->catalog->playlist_count * sizeof *selection->rows);
	selection->playlist = 0;
	selection->is_unchosen = true;
	select_first_built_in(selection);
}

static const struct playlist *find_stick(const struct catalog *catalog, const char *name)
{
	for (size_t i = 0; catalog && i < catalog->playlist_count; i++)
		if (catalog->playlists[i].kind == PLAYLIST_STICK &&
		    strcmp(catalog->playlists[i].name, name) == 0)
			return &catalog->playlists[i];
	return NULL;
}

const struct playlist *selection_note_new_stick(struct selection *selection,
						const struct catalog *next)
{
	if (!selection->catalog || !selection->catalog->complete)
		return NULL;
	for (size_t i = 0; i < next->playlist_count; i++) {
		const struct playlist *stick = &next->playlists[i];
		const struct playlist *before =
			stick->kind == PLAYLIST_STICK ? find_stick(selection->catalog, stick->name)
						      : stick;

		/* Its folder is there, empty, for a moment before it is mounted. */
		if (before && (before->count > 0 || before->trouble ||
			       (stick->count == 0 && !stick->trouble)))
			continue;
		text_format(selection->new_stick, sizeof selection->new_stick, "%s", stick->name);
		return stick;
	}
	return NULL;
}

bool selection_has_new_stick(const struct selection *selection)
{
	const struct playlist *stick = find_stick(selection->catalog, selection->new_stick);

	return stick && stick != selection_playlist(selection);
}

void selection_open_new_stick(struct selection *selection)
{
	selection->playlist = (uint32_t)(find_stick(selection->catalog, selection->new_stick) -
					 selection->catalog->playlists);
	selection->new_stick[0] = '\0';
}

void selection_free(struct selection *selection)
{
	free(selection->rows);
}

void selection_fill(struct selection *selection, enum playlist_kind kind,
		    const struct game_list *list)
{
	const struct listed_game *selected = selection_game(selection);

	if (!selection->catalog)
		return;
	catalog_fill(selection->catalog, kind, list);
	for (uint32_t i = 0; i < selection->catalog->playlist_count; i++)
		keep_row_inside(selection, i);
	if (selected)
		select_in(selection, selection->playlist, selected->sha1);
}

void selection_note_place(const struct selection *selection, struct menu_place *place)
{
	const struct listed_game *game = selection_game(selection);

	if (!selection->catalog)
		return;
	if (!selection->is_provisional)
		text_format(place->playlist, sizeof place->playlist, "%s",
			    selection_playlist(selection)->name);
	text_format(place->game, sizeof place->game, "%s", game ? game->sha1 : "");
}

void selection_step_playlist(struct selection *selection, int32_t step)
{
	if (selection->catalog)
		selection->playlist = wrap_index(selection->playlist, step,
						 (uint32_t)selection->catalog->playlist_count);
	if (!selection_has_new_stick(selection))
		selection->new_stick[0] = '\0';
}

/* A stick that cannot be read has something to say. */
static bool is_on_wall(const struct playlist *playlist)
{
	return playlist->count > 0 || (playlist->kind == PLAYLIST_STICK && playlist->trouble);
}

static const struct playlist *next_on_wall(const struct catalog *catalog, size_t place,
					   int32_t step)
{
	for (; place < catalog->playlist_count; place += (size_t)step)
		if (is_on_wall(&catalog->playlists[catalog->wall_order[place]]))
			return &catalog->playlists[catalog->wall_order[place]];
	return NULL;
}

const struct playlist *selection_beside_on_wall(const struct selection *selection,
						const struct playlist *playlist, int32_t step)
{
	return next_on_wall(selection->catalog, playlist->wall_place + (size_t)step, step);
}

void selection_step_on_wall(struct selection *selection, int32_t step)
{
	const struct catalog *catalog = selection->catalog;
	const struct playlist *open = selection_playlist(selection), *next = NULL;

	if (!open || (step == 0 && is_on_wall(open) && !selection->is_unchosen))
		return;
	if (step)
		next = selection_beside_on_wall(selection, open, step);
	if (!next)
		next = step < 0 ? next_on_wall(catalog, catalog->playlist_count - 1, -1)
				: next_on_wall(catalog, 0, 1);
	if (next)
		selection->playlist = (uint32_t)(next - catalog->playlists);
	selection_step_playlist(selection, 0);
}

uint32_t selection_tile(const struct selection *selection)
{
	const struct listed_game *game = selection_game(selection);
	const struct playlist *playlist = selection_playlist(selection);
	uint32_t found = 0;

	for (uint32_t tile = 0; game && tile < playlist->tile_count; tile++) {
		if (playlist->tiles[tile] == game)
			return tile;
		found = playlist->tiles[tile]->rom == game->main_rom ? tile : found;
	}
	return found;
}

void selection_set_tile(struct selection *selection, uint32_t tile)
{
	const struct playlist *playlist = selection_playlist(selection);
	uint32_t row = tile;

	while (playlist->games[row] != playlist->tiles[tile])
		row++;
	selection->rows[selection->playlist] = row;
}

void selection_step_game(struct selection *selection, int32_t step)
{
	if (game_count(selection))
		selection->rows[selection->playlist] = wrap_index(
			selection->rows[selection->playlist], step, game_count(selection));
}

/* Forwards, the first game of the next letter; backwards, of this letter or the one before. */
void selection_step_letter(struct selection *selection, int32_t step)
{
	for (uint32_t tries = game_count(selection); tries > 0; tries--) {
		const struct listed_game *const *games = selection_playlist(selection)->games;

		selection_step_game(selection, step);
		uint32_t row = selection->rows[selection->playlist];

		if (row == 0 ||
		    title_initial(games[row]->title) != title_initial(games[row - 1]->title))
			return;
	}
}

static bool is_playable_game(const struct listed_game *game)
{
	return game->sha1[0] && game->kind == PROGRAM_GAME;
}

void selection_pick(struct selection *selection, uint32_t random)
{
	uint32_t count = game_count(selection), games = 0;

	if (count < 2)
		return;
	const struct playlist *playlist = selection_playlist(selection);
	uint32_t *row = &selection->rows[selection->playlist];

	for (uint32_t step = 1; step < count; step++)
		games += is_playable_game(playlist->games[(*row + step) % count]);
	/* Only where there is no other game may a demo or a tool come up. */
	for (uint32_t left = 1 + random % (games ? games : count - 1); left > 0;) {
		*row = (*row + 1) % count;
		left -= games == 0 || is_playable_game(playlist->games[*row]);
	}
}

void selection_select(struct selection *selection, const char *sha1, const char *path)
{
	const char *identity = sha1[0] ? sha1 : path;

	selection->is_unchosen = false;
	if (!selection->catalog || select_in(selection, selection->playlist, identity))
		return;
	const struct listed_game *game = catalog_find_copy(selection->catalog, sha1, path);
	const struct listed_game *selected = selection_game(selection);

	/* Another version, chosen on the selected game's page. */
	if (game && selected && game->main_rom == selected->main_rom)
		return;
	for (uint32_t i = 0; i < selection->catalog->playlist_count; i++) {
		if (select_in(selection, i, identity)) {
			selection->is_provisional = !selection->catalog->complete;
			return;
		}
	}
}

bool selection_move_to(struct selection *selection, const char *label)
{
	for (uint32_t row = 0; row < game_count(selection); row++) {
		if (text_names_match(selection_playlist(selection)->games[row]->title, label)) {
			selection->rows[selection->playlist] = row;
			return true;
		}
	}
	for (uint32_t i = 0; selection->catalog && i < selection->catalog->playlist_count; i++) {
		if (text_names_match(selection->catalog->playlists[i].name, label)) {
			selection->playlist = i;
			selection_step_playlist(selection, 0);
			return true;
		}
	}
	return false;
}

void selection_confirm(struct selection *selection)
{
	selection->is_provisional = selection->is_unchosen = false;
}
