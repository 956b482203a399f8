/* Reads the options that commands share, and loads the game that they name. */
#include "cli/rom_options.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/log.h"

struct launch_options launch;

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

static void take_platform(const char *value)
{
	layer_set(&launch.settings, SETTING_PLATFORM, take_name(SETTING_PLATFORM, value));
}

static void take_font(const char *value)
{
	layer_set(&launch.settings, SETTING_FONT, take_name(SETTING_FONT, value));
}

static void take_quirk(const char *value)
{
	bool on = text_ends_with(value, "=on");
	char name[64];

	if (!on && !text_ends_with(value, "=off"))
		usage_error("--quirk takes NAME=on or NAME=off, not '%s'", value);
	text_format(name, sizeof name, "%.*s", (int)(strrchr(value, '=') - value), value);
	layer_set(&launch.settings, SETTING_QUIRK + take_name(SETTING_QUIRK, name), on);
}

static void take_ipf(const char *value)
{
	uint64_t ipf = IPF_VIP;

	if (strcasecmp(value, "vip") != 0 &&
	    (!text_to_number(value, 10, IPF_MAX, &ipf) || ipf == 0))
		usage_error("--ipf takes a number from 1 to %d, or vip, not '%s'", IPF_MAX, value);
	layer_set(&launch.settings, SETTING_IPF, (uint32_t)ipf);
}

static void take_no_metadata(const char *value UNUSED)
{
	launch.without_metadata = true;
}

const struct command_option rom_options[] = {
	{ "platform", "ID",
	  "start from a machine's defaults; vip is the first:", .take = take_platform },
	{ "quirk", "NAME=on|off", "repeatable:", .take = take_quirk },
	{ "ipf", "N|vip", "instructions a frame, or the VIP's or DREAM's own timing",
	  .take = take_ipf },
	{ "font", "NAME", "the shape of the hexadecimal digits:", .take = take_font },
	{ "no-metadata", NULL, "use no guide, database, programs.json or notes",
	  .take = take_no_metadata },
	{ "data", "DIR", "the folder with the databases of games and pads", .given = &launch.data },
	{ "config", "FILE", "instead of " CONFIG_PATH, .given = &launch.config },
	{ 0 },
};

void rom_options_print_values(const struct command_option *option)
{
	char fonts[SETTING_VALUES_SIZE];

	for (enum platform_id id = PLATFORM_COUNT;
	     option->take == take_platform && (id = platform_neighbour(id, true)) < PLATFORM_COUNT;)
		printf("      %-22s %s\n", platform_name(id), platform_get(id)->help);
	for (enum quirk quirk = 0; option->take == take_quirk && quirk < QUIRK_COUNT; quirk++)
		printf("      %-22s %s\n", quirk_name(quirk), quirk_help(quirk));
	setting_list_names(SETTING_FONT, "", fonts);
	if (option->take == take_font)
		printf("      %s\n", fonts);
}

static void warn_of_metadata(void *context UNUSED, const struct error *error)
{
	log_warning("%s", error->text);
}

struct config *rom_options_config(bool *is_stand_in)
{
	const char *named = launch.config;
	struct error error;
	struct config *config = config_load(named ? named : CONFIG_PATH, named != NULL, &error);

	if (is_stand_in)
		*is_stand_in = !config;
	if (config)
		return config;
	log_line(named ? LOG_ERR : LOG_WARNING, "%s", error.text);
	return named ? NULL : config_defaults();
}

void rom_options_paths(struct paths *paths)
{
	struct stat status;

	paths_find(paths, launch.data);
	if (launch.data && (stat(launch.data, &status) < 0 || !S_ISDIR(status.st_mode)))
		log_warning("%s: no such folder, so no database is used", launch.data);
}

struct loaded_game *rom_options_load(const char *path)
{
	struct load_request request = { .path = path,
					.command_line = launch.settings,
					.without_metadata = launch.without_metadata,
					.for_show = true };
	struct config *config = rom_options_config(&request.config_is_stand_in);
	struct paths paths;

	if (!config)
		return NULL;
	autofree char *absolute = path_absolute(path);

	request.config = config_layer(config, absolute);
	config_free(config);
	rom_options_paths(&paths);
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
