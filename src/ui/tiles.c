/* Gives each game on show a slot, and takes the slots in turn. */
#include "ui/tiles.h"

#include <stdlib.h>

struct tiles {
	struct arcade *arcade;
	struct tile {
		struct game_slot *slot;
		char sha1[SHA1_TEXT_SIZE]; /* so that a file which is edited is loaded again */
	} items[TILES_MAX];
	uint32_t next_to_run;
};

struct tiles *tiles_new(struct arcade *arcade)
{
	struct tiles *tiles = xalloc(1, sizeof *tiles);

	tiles->arcade = arcade;
	for (size_t i = 0; i < TILES_MAX; i++)
		tiles->items[i].slot = game_slot_new(arcade);
	return tiles;
}

void tiles_free(struct tiles *tiles)
{
	for (size_t i = 0; i < TILES_MAX; i++)
		game_slot_free(tiles->items[i].slot);
	free(tiles);
}

static bool holds(const struct tile *tile, const struct listed_game *game)
{
	return tile->sha1[0] == game->sha1[0] && game_slot_path(tile->slot) &&
	       strcmp(tile->sha1, game->sha1) == 0 &&
	       strcmp(game_slot_path(tile->slot), game->path) == 0;
}

void tiles_keep(struct tiles *tiles, const struct listed_game *const *games, uint32_t count)
{
	for (struct tile *tile = tiles->items; tile < tiles->items + TILES_MAX; tile++) {
		bool stays = !game_slot_path(tile->slot);

		for (uint32_t i = 0; !stays && i < count; i++)
			stays = holds(tile, games[i]);
		if (!stays)
			game_slot_load(tile->slot, NULL, SLOT_TO_SHOW);
	}
}

struct game_slot *tiles_find(const struct tiles *tiles, const struct listed_game *game)
{
	for (size_t i = 0; i < TILES_MAX; i++)
		if (holds(&tiles->items[i], game))
			return tiles->items[i].slot;
	return NULL;
}

struct game_slot *tiles_load(struct tiles *tiles, const struct listed_game *game)
{
	struct game_slot *slot = tiles_find(tiles, game);
	struct tile *tile = tiles->items;

	if (slot)
		return slot;
	/* If all are taken, the last gives way. */
	while (game_slot_path(tile->slot) && tile + 1 < tiles->items + TILES_MAX)
		tile++;
	game_slot_load(tile->slot, NULL, SLOT_TO_SHOW);
	game_slot_load(tile->slot, game->path, SLOT_TO_SHOW);
	memcpy(tile->sha1, game->sha1, sizeof tile->sha1);
	return tile->slot;
}

void tiles_run(struct tiles *tiles, const struct listed_game *const *games, uint32_t count)
{
	for (uint32_t turn = 0; turn < count && (turn == 0 || arcade_has_spare_time(tiles->arcade));
	     turn++) {
		tiles->next_to_run = (tiles->next_to_run + 1) % count;
		game_slot_show_frame(tiles_load(tiles, games[tiles->next_to_run]));
	}
}
