/* Reads a game's stored files, and guards its flags and the best score in them. */
#include <jansson.h>
#include <string.h>

#include "library/loaded_game.h"
#include "store/snapshot_file.h"

static enum store_reading read_file(const struct loaded_game *game, struct store *store,
				    const char *sha1, const char *suffix, record_decoder *decode,
				    void *out)
{
	char name[STORE_NAME_SIZE];

	text_format(name, sizeof name, STORE_GAME_FILE, sha1, suffix);
	return (game->for_show ? store_peek : store_read)(store, name, decode, out);
}

/* A rebuilt game starts from the record of an earlier build. The snapshots stay with that build,
 * because each holds its program. */
static void read_record(struct loaded_game *game, struct store *store)
{
	struct game_record *record = &game->record;
	enum store_reading reading = read_file(game, store, game->rom.sha1, STORE_GAME_RECORD,
					       game_record_decode, record);
	char name[STORE_NAME_SIZE];

	/* A disk that fails may not even tell that this build has no record yet. */
	text_format(name, sizeof name, STORE_GAME_FILE, game->rom.sha1, STORE_GAME_RECORD);
	game->earlier_record_unread = reading == STORE_UNREAD && game->info.formerly_count > 0 &&
				      !store_has_file(store, name);
	for (uint32_t i = game->info.formerly_count; reading == STORE_ABSENT && i-- > 0;) {
		reading = read_file(game, store, game->info.formerly[i], STORE_GAME_RECORD,
				    game_record_decode, record);
		record->probed = (struct probe_result){ 0 };
		game->earlier_record_unread = reading == STORE_UNREAD;
	}
	game->record_unread = reading == STORE_UNREAD;
}

/* Before there were tables, a built-in game kept one score, in its flags. */
static void take_best_score_as_row(struct loaded_game *game)
{
	struct score_row row = { .round = 1, .initials = NO_INITIALS };

	for (uint32_t i = 0; i < game->best_score.flags; i++)
		row.score =
			row.score * 100 + game->record.flags[i] * (int32_t)game->best_score.times;
	if (row.score > 0)
		score_table_put(&game->record.scores, row);
}

void game_saves_read(struct loaded_game *game, struct store *store)
{
	const char *sha1 = game->rom.sha1;

	read_record(game, store);
	if (!game->record.scores.was_stored)
		take_best_score_as_row(game);
	if (memcmp(game->record.flags, (uint8_t[MACHINE_FLAGS]){ 0 }, MACHINE_FLAGS) == 0)
		memcpy(game->record.flags, game->info.first_flags, MACHINE_FLAGS);
	if (game->for_show || game->layers[ORIGIN_CONFIG].values[SETTING_FRESH_START])
		return;
	if (!game->starts_fresh)
		game->resume_unread =
			read_file(game, store, sha1, STORE_GAME_RESUME, snapshot_file_decode,
				  &game->resume) == STORE_UNREAD;
	game->snapshot_unread = read_file(game, store, sha1, STORE_GAME_SNAPSHOT,
					  snapshot_file_decode, &game->snapshot) == STORE_UNREAD;
}

void game_saves_complete(struct loaded_game *game, const struct loaded_game *later)
{
	if (game->record_unread && !later->record_unread) {
		game_record_merge(&game->record, &later->record);
		game->record_unread = game->earlier_record_unread = false;
		game->record_unsaved = true;
	}
	if (game->snapshot_unread && !later->snapshot_unread) {
		game->snapshot = later->snapshot;
		if (later->snapshot.data)
			game->snapshot.data = xmemdup(later->snapshot.data, later->snapshot.size);
		game->snapshot_unread = false;
	}
	/* If there was one after all, it is not this game's to end. */
	game->resume_unread &= later->resume_unread || later->resume.data;
}

void game_save_record(struct loaded_game *game, struct store *store)
{
	char name[STORE_NAME_SIZE];

	/* A record of its own would hide the earlier build's for good. */
	if (!game->record_unsaved || game->earlier_record_unread)
		return;
	text_format(name, sizeof name, STORE_GAME_FILE, game->rom.sha1, STORE_GAME_RECORD);
	memcpy(game->record.title, game->info.title, sizeof game->record.title);
	store_write_record(store, name, game_record_encode(&game->record), game->record_unread);
	game->record_unsaved = false;
}

bool game_has_unread_saves(const struct loaded_game *game)
{
	return game->record_unread || game->resume_unread || game->snapshot_unread;
}

bool game_keeps_resume_point(const struct loaded_game *game)
{
	return !game->starts_fresh && !game->is_guest && !game->resume_unread;
}

bool game_give_flags(const struct loaded_game *game, struct machine *machine)
{
	bool differ = memcmp(machine->flags, game->record.flags, MACHINE_FLAGS) != 0;

	memcpy(machine->flags, game->record.flags, MACHINE_FLAGS);
	for (uint32_t i = 0; game->best_score.copy_at && i < game->best_score.flags; i++)
		machine->memory[(game->best_score.copy_at + i) & machine->address_mask] =
			machine->flags[i];
	return differ;
}

bool game_take_flags(struct loaded_game *game, const struct machine *machine)
{
	uint8_t *stored = game->record.flags;
	/* The game may have read its best score before the jump, and be acting on that. */
	size_t kept = memcmp(machine->flags, stored, game->best_score.flags) < 0
			      ? game->best_score.flags
			      : 0;

	if (memcmp(stored + kept, machine->flags + kept, MACHINE_FLAGS - kept) == 0)
		return false;
	memcpy(stored + kept, machine->flags + kept, MACHINE_FLAGS - kept);
	game->record_unsaved = true;
	return true;
}

void game_take_better_score(struct loaded_game *game, const struct machine *machine)
{
	if (memcmp(machine->flags, game->record.flags, game->best_score.flags) <= 0)
		return;
	memcpy(game->record.flags, machine->flags, game->best_score.flags);
	game->record_unsaved = true;
}

struct best_score best_score_find(const char *built_in_folder, const char *sha1)
{
	autofree char *path = xformat("%s/best_scores.json", built_in_folder);
	json_auto_t *games = json_load_file(path, 0, NULL);
	int flags = 0, copy_at = 0, times = 0;
	bool is_listed = json_unpack(json_object_get(games, sha1), "{si s?i s?i}", "flags", &flags,
				     "copyAt", &copy_at, "times", &times) == 0;

	if (!is_listed || flags < 0 || flags > 3 || copy_at < 0 || times < 0 || times > 100)
		return (struct best_score){ 0 };
	return (struct best_score){ (uint32_t)flags, (uint32_t)copy_at, (uint32_t)times };
}
