/* chip8-arcade list: what the menu holds. */
#include <stdio.h>
#include <stdlib.h>

#include "base/log.h"
#include "cli/rom_options.h"
#include "library/filter.h"

static const char *as_json;

/* What is needed to load games as the arcade would. */
struct library {
	const struct config *config;
	struct metadata *metadata;
	struct store *store;
};

/* A path need not be UTF-8, but JSON must be. */
static json_t *text_json(const char *text)
{
	autofree char *utf8 = text_decode((const uint8_t *)text, strlen(text));
	char clean[2 * PATH_MAX];

	text_clean_lines(clean, sizeof clean, utf8 ? utf8 : text);
	return json_string(clean);
}

/* For a path that text_json() has had to change. */
static json_t *escaped_json(const char *path)
{
	size_t size = 3 * strlen(path) + 1;
	autofree char *escaped = xalloc(size, 1);

	for (const uint8_t *at = (const uint8_t *)path; *at; at++)
		text_append(escaped, size, *at < ' ' || *at > '~' || *at == '%' ? "%%%02X" : "%c",
			    *at);
	return json_string(escaped);
}

static json_t *trouble_json(const struct library *library, const char *path)
{
	const struct load_request request = { .path = path,
					      .config = config_layer(library->config, path),
					      .for_show = true };
	struct loaded_game *game = game_load(&request, library->metadata, library->store);
	json_t *trouble = game->playable ? json_null() : json_string(game->error.text);

	game_free(game);
	return trouble;
}

/* Every file of `whole`, with its playlists in the catalog that players see. */
static void print_json(const struct library *library, const struct catalog *whole,
		       const struct catalog *catalog)
{
	json_auto_t *files = json_array(), *by_path = json_object();

	for (size_t i = 0; i < whole->game_count; i++) {
		const struct listed_game *game = &whole->games[i];

		if (json_object_get(by_path, game->path))
			continue;
		json_t *file = json_pack("{so ss? ss ss s[] so}", "path", text_json(game->path),
					 "sha1", game->sha1[0] ? game->sha1 : NULL, "title",
					 game->title, "kind", program_kind_name(game->kind),
					 "playlists", "trouble", trouble_json(library, game->path));

		if (strcmp(json_string_value(json_object_get(file, "path")), game->path) != 0)
			json_object_set_new(file, "escapedPath", escaped_json(game->path));
		if (catalog != whole && !catalog_find_copy(catalog, game->sha1, game->path))
			json_object_set_new(file, "hidden", json_true());
		json_object_set_new(file, "players",
				    json_integer(game->players ? game->players : 1));
		labels_add_to_json(file, &game->labels, game->version_of);
		json_object_set_nocheck(by_path, game->path, file);
		json_array_append_new(files, file);
	}
	for (size_t i = 0; i < catalog->playlist_count; i++) {
		const struct playlist *playlist = &catalog->playlists[i];

		for (size_t row = 0; row < playlist->count; row++)
			json_array_append_new(
				json_object_get(
					json_object_get(by_path, playlist->games[row]->path),
					"playlists"),
				json_string(playlist->name));
	}
	json_dumpf(files, stdout, JSON_INDENT(2));
	putchar('\n');
}

static void print_text(const struct catalog *catalog)
{
	for (size_t i = 0; i < catalog->playlist_count; i++) {
		const struct playlist *playlist = &catalog->playlists[i];

		printf("%s%s (%zu)\n", i ? "\n" : "", playlist->name, playlist->count);
		for (size_t row = 0; row < playlist->count; row++) {
			const struct listed_game *game = playlist->games[row];
			char path[PATH_MAX];

			text_clean(path, sizeof path, game->path);
			printf("  %s\t%s\n", game->title, path);
		}
	}
}

static bool warn(void *context UNUSED, const struct error *error)
{
	log_warning("%s", error->text);
	return false;
}

static enum exit_status list(const char *operand UNUSED)
{
	struct config *config = rom_options_config(NULL);
	struct player_data stored;
	struct paths paths;

	if (!config)
		return EXIT_BAD_INPUT;
	rom_options_paths(&paths);
	struct library library = { config, metadata_new(paths.data, paths.bundled, NULL, NULL),
				   store_open_read_only(paths.saves) };
	struct catalog *catalog =
		scan(config, &paths, NULL, &(struct scan_listener){ .error = warn });

	player_data_read(library.store, &stored);
	struct catalog *filtered =
		filter_catalog(catalog, &(struct filter){ .config = config, .stored = &stored });

	if (filtered && filtered->notice.text[0])
		warn(NULL, &filtered->notice);
	if (as_json)
		print_json(&library, catalog, filtered ? filtered : catalog);
	else
		print_text(filtered ? filtered : catalog);
	player_data_free(&stored);
	catalog_free(filtered);
	catalog_free(catalog);
	store_close(library.store);
	metadata_free(library.metadata);
	config_free(config);
	return EXIT_FINE;
}

static const struct command_option options[] = {
	{ "json", NULL, "print an array with an object for each file", .given = &as_json },
	{ 0 },
};

const struct command cmd_list = { "list",
				  "[OPTIONS]",
				  "what the menu holds",
				  "Prints the menu's playlists, and the games in each.",
				  .options = options,
				  .shared_options = DATA_OPTIONS,
				  .run = list };
