/* Reads the options that commands share, and loads the game that they name. */
#include "cli/rom_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "cli/commands.h"
#include "config/config.h"
#include "daemon/paths.h"
#include "store/store.h"

static uint32_t take_name(enum setting setting, const char *value)
{
	const struct setting_row *row = setting_row(setting);
	char list[SETTING_VALUES_SIZE];
	uint32_t index;

	if (setting_find_name(setting, value, &index))
		return index;
	/* The shell's completion reads the list from this message. */
	setting_list_names(setting, "", list);
	usage_error("unknown %s '%.64s'; choose from %s", row->count ? row->label : row->key, value,
		    list);
}

void rom_options_print_help(void)
{
	char fonts[SETTING_VALUES_SIZE];

	printf("  --platform ID        start from this machine's defaults (%s is the first):\n",
	       setting_row(SETTING_PLATFORM)->alias);
	for (enum platform_id id = PLATFORM_COUNT;
	     (id = platform_neighbour(id, true)) < PLATFORM_COUNT;)
		printf("      %-22s %s\n", platform_name(id), platform_get(id)->help);
	puts("  --quirk NAME=on|off  repeatable:");
	for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++)
		printf("      %-22s %s\n", quirk_name(quirk), quirk_help(quirk));
	setting_list_names(SETTING_FONT, "", fonts);
	printf("  --ipf N|vip          instructions per frame, or the COSMAC VIP's own timing\n"
	       "  --font NAME          %s\n"
	       "  --no-metadata        go by detection and the probe alone: no guide, database,\n"
	       "                       programs.json or notes\n"
	       "  --data DIR           the folder with chip-8-database's programs.json and\n"
	       "                       gamecontrollerdb.txt (data/ in the state directory)\n"
	       "  --config FILE        instead of " CONFIG_PATH "\n",
	       fonts);
}

static void take_quirk(struct layer *settings, const char *value)
{
	bool on = text_ends_with(value, "=on");
	char name[64];

	if (!on && !text_ends_with(value, "=off"))
		usage_error("--quirk takes NAME=on or NAME=off, not '%s'", value);
	text_format(name, sizeof name, "%.*s", (int)(strrchr(value, '=') - value), value);
	layer_set(settings, SETTING_QUIRK + take_name(SETTING_QUIRK, name), on);
}

static uint32_t take_ipf(const char *value)
{
	uint64_t ipf = IPF_VIP;

	if (strcasecmp(value, "vip") != 0 &&
	    (!text_to_number(value, 10, IPF_MAX, &ipf) || ipf == 0))
		usage_error("--ipf takes a number from 1 to %d, or vip, not '%s'", IPF_MAX, value);
	return (uint32_t)ipf;
}

void rom_options_take(struct launch_options *options, int option, const char *value)
{
	struct layer *settings = &options->settings;

	if (option == OPTION_PLATFORM)
		layer_set(settings, SETTING_PLATFORM, take_name(SETTING_PLATFORM, value));
	else if (option == OPTION_QUIRK)
		take_quirk(settings, value);
	else if (option == OPTION_IPF)
		layer_set(settings, SETTING_IPF, take_ipf(value));
	else if (option == OPTION_FONT)
		layer_set(settings, SETTING_FONT, take_name(SETTING_FONT, value));
	else if (option == OPTION_NO_METADATA)
		options->without_metadata = true;
	else if (option == OPTION_DATA)
		options->data = value;
	else if (option == OPTION_CONFIG)
		options->config = value;
}

static void warn_of_metadata(void *context, const struct error *error)
{
	(void)context;
	log_warning("%s", error->text);
}

struct config *rom_options_config(const struct launch_options *options, bool *is_stand_in)
{
	const char *named = options->config;
	struct error error;
	struct config *config = config_load(named ? named : CONFIG_PATH, named != NULL, &error);

	if (is_stand_in)
		*is_stand_in = !config;
	if (config)
		return config;
	(named ? log_error : log_warning)("%s", error.text);
	return named ? NULL : config_defaults();
}

void rom_options_paths(const struct launch_options *options, struct paths *paths)
{
	struct stat status;

	paths_find(paths);
	if (!options->data)
		return;
	if (stat(options->data, &status) < 0 || !S_ISDIR(status.st_mode))
		log_warning("%s: no such folder, so no database is used", options->data);
	text_format(paths->data, sizeof paths->data, "%s", options->data);
}

struct loaded_game *rom_options_load(const struct launch_options *options, const char *path)
{
	struct load_request request = { .path = path,
					.command_line = options->settings,
					.without_metadata = options->without_metadata,
					.for_show = true };
	struct config *config = rom_options_config(options, &request.config_is_stand_in);
	struct paths paths;

	if (!config)
		return NULL;
	char *absolute = path_absolute(path);

	request.config = config_layer(config, absolute);
	free(absolute);
	config_free(config);
	rom_options_paths(options, &paths);
	struct metadata *metadata = metadata_new(paths.data, paths.bundled, warn_of_metadata, NULL);
	struct store *store = store_open_read_only(paths.saves);
	struct loaded_game *game = game_load(&request, metadata, store);

	store_close(store);
	metadata_free(metadata);
	if (game->playable)
		return game;
	log_error("%s", game->error.text);
	game_free(game);
	return NULL;
}
