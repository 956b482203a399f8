/* Changes records in memory: adds to a list of games, and joins a record that was made while its
 * file could not be read to the one in that file. */
#include "store/records.h"

#include <string.h>

#include "base/text.h"

void game_list_free(struct game_list *list)
{
	game_list_shorten(list, 0);
	free(list->games);
	list->games = NULL;
}

struct game_ref *game_list_find(const struct game_list *list, const char *sha1)
{
	for (size_t i = 0; i < list->count; i++)
		if (strcmp(list->games[i].sha1, sha1) == 0)
			return &list->games[i];
	return NULL;
}

void game_list_insert(struct game_list *list, size_t index, const char *sha1, const char *path)
{
	struct game_ref game = { .path = xstrdup(path) };

	text_format(game.sha1, sizeof game.sha1, "%s", sha1);
	list->games = xgrow(list->games, list->count, sizeof *list->games);
	memmove(list->games + index + 1, list->games + index,
		(list->count++ - index) * sizeof game);
	list->games[index] = game;
}

void game_list_remove(struct game_list *list, const char *sha1)
{
	size_t kept = 0;

	for (size_t i = 0; i < list->count; i++) {
		if (strcmp(list->games[i].sha1, sha1) == 0)
			free(list->games[i].path);
		else
			list->games[kept++] = list->games[i];
	}
	list->count = kept;
}

void game_list_shorten(struct game_list *list, size_t count)
{
	while (list->count > count)
		free(list->games[--list->count].path);
}

bool game_ref_set(struct game_ref *game, const char *sha1, const char *path)
{
	if (strcmp(game->sha1, sha1) == 0 && strcmp(game->path, path) == 0)
		return false;
	text_format(game->sha1, sizeof game->sha1, "%s", sha1);
	free(game->path);
	game->path = xstrdup(path);
	return true;
}

static void merge_overrides(struct overrides *overrides, const struct overrides *stored)
{
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		if (overrides->layer.has[setting])
			continue;
		overrides->layer.has[setting] = stored->layer.has[setting];
		overrides->layer.values[setting] = stored->layer.values[setting];
		overrides->configured.has[setting] = stored->configured.has[setting];
		overrides->configured.values[setting] = stored->configured.values[setting];
	}
}

void arcade_record_merge(struct arcade_record *record, const struct arcade_record *stored)
{
	merge_overrides(&record->options, &stored->options);
	if (!record->unlock_code[0])
		memcpy(record->unlock_code, stored->unlock_code, sizeof record->unlock_code);
	if (!record->own_code[0])
		memcpy(record->own_code, stored->own_code, sizeof record->own_code);
}

void game_list_merge(struct game_list *list, const struct game_list *stored)
{
	for (size_t i = 0; i < stored->count; i++)
		if (!game_list_find(list, stored->games[i].sha1))
			game_list_insert(list, list->count, stored->games[i].sha1,
					 stored->games[i].path);
}

static bool has_pad(const struct pad_list *list, const struct learned_pad *pad)
{
	for (size_t i = 0; i < list->count; i++)
		if (learned_pads_match(&list->pads[i], pad))
			return true;
	return false;
}

void pad_list_merge(struct pad_list *list, const struct pad_list *stored)
{
	for (size_t i = stored->count; i-- > 0;) {
		if (has_pad(list, &stored->pads[i]))
			continue;
		list->pads = xgrow(list->pads, list->count, sizeof *list->pads);
		memmove(list->pads + 1, list->pads, list->count++ * sizeof *list->pads);
		list->pads[0] = stored->pads[i];
	}
}

void game_record_merge(struct game_record *record, const struct game_record *stored)
{
	/* Only one set can stay. Scores are mostly kept with their highest digits first. */
	if (memcmp(stored->flags, record->flags, MACHINE_FLAGS) > 0)
		memcpy(record->flags, stored->flags, MACHINE_FLAGS);
	score_table_merge(&record->scores, &stored->scores);
	merge_overrides(&record->overrides, &stored->overrides);
	memcpy(record->path, stored->path, sizeof record->path);
}
