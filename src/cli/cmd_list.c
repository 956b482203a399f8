/* chip8-arcade list: what the menu holds. */
#include <stdio.h>
#include <stdlib.h>

#include "base/log.h"
#include "cli/commands.h"
#include "cli/rom_options.h"

enum {
	OPTION_JSON = OPTION_AFTER_ROM_OPTIONS
};

static const char help[] =
	"Usage: chip8-arcade list [--json] [--config FILE] [--data DIR]\n"
	"Prints the menu's playlists, and the games in each.\n\n"
	"  --json               print an array with an object for each file: its path, sha1,\n"
	"                       title, kind, playlists, and trouble (why it cannot be played)\n"
	"  --data DIR           the folder with chip-8-database's programs.json\n"
	"  --config FILE        instead of " CONFIG_PATH "\n";

/* What is needed to load games as the arcade would. */
struct library {
	const struct config *config;
	struct metadata *metadata;
	struct store *store;
};

/* A path need not be UTF-8, but JSON must be. */
static json_t *text_json(const char *text)
{
	char clean[2 * PATH_MAX];

	text_clean_lines(clean, sizeof clean, text);
	return json_string(clean);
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

static void print_json(const struct library *library, const struct catalog *catalog)
{
	json_t *files = json_array(), *by_path = json_object();

	for (size_t i = 0; i < catalog->game_count; i++) {
		const struct listed_game *game = &catalog->games[i];

		if (json_object_get(by_path, game->path))
			continue;
		json_t *file = json_pack("{so ss? ss ss s[] so}", "path", text_json(game->path),
					 "sha1", game->sha1[0] ? game->sha1 : NULL, "title",
					 game->title, "kind", program_kind_name(game->kind),
					 "playlists", "trouble", trouble_json(library, game->path));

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
	json_decref(by_path);
	json_decref(files);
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

static bool warn(void *context, const struct error *error)
{
	(void)context;
	log_warning("%s", error->text);
	return false;
}

static void list(const struct config *config, const struct paths *paths, bool as_json)
{
	struct library library = { config, metadata_new(paths->data, paths->bundled, NULL, NULL),
				   store_open_read_only(paths->saves) };
	struct scan_plan *plan = paths_plan_scan(config, paths, NULL);
	struct catalog *catalog = scan(plan, &(struct scan_listener){ .error = warn });
	struct game_list favourites = { 0 }, recent = { 0 };

	store_read(library.store, STORE_FAVOURITES, game_list_decode, &favourites);
	store_read(library.store, STORE_RECENT, game_list_decode, &recent);
	catalog_fill(catalog, PLAYLIST_FAVOURITES, &favourites);
	catalog_fill(catalog, PLAYLIST_RECENT, &recent);
	if (as_json)
		print_json(&library, catalog);
	else
		print_text(catalog);
	game_list_free(&favourites);
	game_list_free(&recent);
	catalog_free(catalog);
	scan_plan_free(plan);
	store_close(library.store);
	metadata_free(library.metadata);
}

enum exit_status cmd_list(int argc, char **argv)
{
	static const struct option known[] = { { "json", no_argument, NULL, OPTION_JSON },
					       { "config", required_argument, NULL, OPTION_CONFIG },
					       { "data", required_argument, NULL, OPTION_DATA },
					       HELP_AND_END };
	struct launch_options options = { 0 };
	struct paths paths;
	bool as_json = false;

	for (int option; (option = next_option(argc, argv, "", known, help)) != -1;) {
		as_json |= option == OPTION_JSON;
		rom_options_take(&options, option, optarg);
	}
	if (optind < argc)
		usage_error("it takes no '%s'", argv[optind]);
	struct config *config = rom_options_config(&options, NULL);

	if (!config)
		return EXIT_BAD_INPUT;
	rom_options_paths(&options, &paths);
	list(config, &paths, as_json);
	config_free(config);
	return EXIT_FINE;
}
