/* chip8-arcade scores: the tables of high scores. */
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "base/log.h"
#include "cli/rom_options.h"
#include "library/titles.h"

static const char *as_json, *to_clear;

struct listing {
	const struct config *config;
	struct metadata *metadata;
	struct store *store;
	json_t *done; /* an object, whose keys are the SHA-1s that need no more looking at */
	struct entry {
		char sha1[SHA1_TEXT_SIZE], title[TITLE_SIZE];
		struct score_table table;
	} * entries;
	size_t count;
};

static void add(struct listing *listing, const char *sha1, const char *title,
		const struct score_table *table)
{
	json_object_set(listing->done, sha1, json_true());
	if (table->count == 0)
		return;
	listing->entries = xgrow(listing->entries, listing->count, sizeof *listing->entries);
	struct entry *entry = &listing->entries[listing->count++];

	text_format(entry->sha1, sizeof entry->sha1, "%s", sha1);
	text_format(entry->title, sizeof entry->title, "%s", title);
	entry->table = *table;
}

static struct loaded_game *load(const struct listing *listing, const char *path, bool for_show)
{
	const struct load_request request = { .path = path,
					      .config = config_layer(listing->config, path),
					      .for_show = for_show };

	return game_load(&request, listing->metadata, listing->store);
}

/* They are loaded, since a table may still be an earlier build's, or in the game's flags. */
static void add_installed(struct listing *listing, const struct catalog *catalog)
{
	for (size_t i = 0; i < catalog->game_count; i++) {
		const struct listed_game *listed = catalog->by_sha1[i];

		if (listed->rom != i || !listed->sha1[0])
			continue;
		struct loaded_game *game = load(listing, listed->path, true);

		add(listing, listed->sha1, listed->title, &game->record.scores);
		for (uint32_t build = 0; build < game->info.formerly_count; build++)
			json_object_set(listing->done, game->info.formerly[build], json_true());
		game_free(game);
	}
}

/* Those of games that are away, as on a stick. */
static void add_stored(struct listing *listing, const char *folder)
{
	autofree char *saves = xformat("%s/saves", folder);
	struct dirent **files = NULL;
	int count = scandir(saves, &files, NULL, NULL);

	for (int i = 0; i < count; free(files[i++])) {
		autofree char *sha1 = xformat("%.*s", SHA1_TEXT_SIZE - 1, files[i]->d_name);
		autofree char *name = xformat(STORE_GAME_FILE, sha1, STORE_GAME_RECORD);
		struct game_record record;

		if (!json_object_get(listing->done, sha1) &&
		    store_peek(listing->store, name, game_record_decode, &record) == STORE_READ)
			add(listing, sha1, record.title, &record.scores);
	}
	free(files);
}

static int by_title(const void *left, const void *right)
{
	const struct entry *a = left, *b = right;
	int order = title_compare(a->title, b->title);

	return order ? order : strcmp(a->sha1, b->sha1);
}

static void print(const struct listing *listing)
{
	json_auto_t *games = json_array();

	for (size_t at = 0; at < listing->count; at++) {
		const struct entry *entry = &listing->entries[at];
		json_t *rows = json_array();

		if (!as_json)
			printf("%s%s\n", at > 0 ? "\n" : "", entry->title);
		for (uint32_t i = 0; i < score_table_shown(&entry->table); i++) {
			const struct score_row *row = &entry->table.rows[i];

			json_array_append_new(rows, json_pack("{si ss sb}", "score", row->score,
							      "initials", row->initials, "assisted",
							      row->is_assisted));
			if (!as_json)
				printf("%4u  %s %10d%s\n", i + 1, row->initials, row->score,
				       row->is_assisted ? "  assisted" : "");
		}
		json_array_append_new(games, json_pack("{ss ss so}", "sha1", entry->sha1, "title",
						       entry->title, "scores", rows));
	}
	if (as_json) {
		json_dumpf(games, stdout, JSON_INDENT(2));
		putchar('\n');
	}
}

static bool clear(const struct listing *listing, struct error *error)
{
	if (store_is_locked_out(listing->store))
		return fail(error,
			    "an arcade is running, and has the tables. Remove the scores on its "
			    "screen, or stop it first: sudo systemctl stop chip8-arcade");
	struct loaded_game *game = load(listing, to_clear, false);

	if (!game->rom.sha1[0]) {
		*error = game->error;
	} else if (game->record_unread) {
		error_set(error, "%s: its scores cannot be read, so they are left as they are",
			  to_clear);
	} else if (game->record.scores.count > 0) {
		game->record.scores.count = 0;
		game->record_unsaved = true;
		game_save_record(game, listing->store);
		store_flush(listing->store);
		store_trouble(listing->store, error->text);
	}
	game_free(game);
	return !error->text[0];
}

static bool ignore(void *context UNUSED, const struct error *error UNUSED)
{
	return false;
}

static enum exit_status scores(const char *operand UNUSED)
{
	struct config *config = rom_options_config(NULL);
	struct error error = { 0 };
	struct paths paths;

	if (!config)
		return EXIT_BAD_INPUT;
	rom_options_paths(&paths);
	struct listing listing = {
		.config = config,
		.metadata = metadata_new(paths.data, paths.bundled, NULL, NULL),
		.store = to_clear ? store_open(paths.saves) : store_open_read_only(paths.saves),
		.done = json_object(),
	};
	const bool fine = !to_clear || clear(&listing, &error);

	if (fine && (!to_clear || as_json)) {
		struct catalog *catalog =
			scan(config, &paths, NULL, &(struct scan_listener){ .error = ignore });

		add_installed(&listing, catalog);
		add_stored(&listing, paths.saves);
		if (listing.count > 0)
			qsort(listing.entries, listing.count, sizeof *listing.entries, by_title);
		print(&listing);
		catalog_free(catalog);
	}
	free(listing.entries);
	json_decref(listing.done);
	store_close(listing.store);
	metadata_free(listing.metadata);
	config_free(config);
	return conclude(fine, &error);
}

static const struct command_option options[] = {
	{ "json", NULL, "print an array with an object for each game", .given = &as_json },
	{ "clear", "ROM", "remove this game's table", .given = &to_clear },
	{ 0 },
};

const struct command cmd_scores = { "scores",
				    "[OPTIONS]",
				    "the tables of high scores",
				    "Prints the table of each game that has scores, best first.",
				    .options = options,
				    .shared_options = DATA_OPTIONS,
				    .run = scores };
