/* Merges the layers of a game's settings. */
#include "settings/settings.h"

#include <string.h>

static void take_layer(struct settings *settings, const struct layer *layer, enum origin origin)
{
	struct layer taken = { 0 };

	if (layer->has[SETTING_PLATFORM])
		layer_set_machine(&taken, &platform_get(layer->values[SETTING_PLATFORM])->defaults);
	layer_overlay(&taken, layer);
	layer_overlay(&settings->merged, &taken);
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++)
		if (taken.has[setting])
			settings->origins[setting] = origin;
}

/* Recorded keys suit the picture as the game is usually shown, and the probe's suit the machine's
 * own. Both turn with the player's rotation, so that up stays up. */
static void complete_keys(struct settings *settings, const struct layer *probe,
			  const struct layer *player)
{
	uint32_t usual = settings_get(settings, SETTING_ROTATION);
	uint32_t turn =
		player->has[SETTING_ROTATION] ? 360 + player->values[SETTING_ROTATION] - usual : 0;
	struct game_keys keys = layer_keys(&settings->merged), found = layer_keys(probe);
	enum origin *origins = &settings->origins[SETTING_KEY];

	game_keys_rotate(&found, usual);
	game_keys_fill_gaps(&keys, &found);
	/* Each key's origin goes in its place in a copy, which is turned alike. */
	struct game_keys sources = keys;

	for (uint32_t i = 0; i < KEY_SETTINGS; i++)
		sources.keys[i / GAME_CONTROLS][i % GAME_CONTROLS] =
			(uint8_t)(origins[i] ? origins[i] : ORIGIN_PROBE);
	game_keys_rotate(&keys, turn);
	game_keys_rotate(&sources, turn);
	layer_set_keys(&settings->merged, &keys);
	for (uint32_t i = 0; i < KEY_SETTINGS; i++)
		origins[i] = settings->merged.has[SETTING_KEY + i]
				     ? sources.keys[i / GAME_CONTROLS][i % GAME_CONTROLS]
				     : ORIGIN_DEFAULT;
}

void settings_merge(const struct layer layers[ORIGIN_COUNT], struct settings *settings)
{
	/* Octo's four, and then ours for a program with four planes. */
	static const uint32_t colours[DEEP_COLOURS] = {
		0x996600, 0xFFCC00, 0xFF6600, 0x662200, 0xE03030, 0x30C040, 0x3060F0, 0xF8F060,
		0x801818, 0x186820, 0x182878, 0x808020, 0xE040D0, 0x40D8E0, 0x702080, 0x187878,
	};

	*settings = (struct settings){ 0 };
	layer_set_machine(&settings->merged, &platform_get(PLATFORM_MODERN)->defaults);
	memcpy(&settings->merged.values[SETTING_COLOUR], colours, sizeof colours);
	for (enum origin origin = ORIGIN_DETECTION; origin < ORIGIN_COUNT; origin++) {
		if (origin == ORIGIN_PLAYER)
			complete_keys(settings, &layers[ORIGIN_PROBE], &layers[ORIGIN_PLAYER]);
		take_layer(settings, &layers[origin], origin);
	}
	settings->setup = layer_machine(&settings->merged);
	settings->keys = layer_keys(&settings->merged);
}

enum origin settings_origin(const struct settings *settings, enum setting first, uint32_t count)
{
	enum origin highest = ORIGIN_DEFAULT;

	for (uint32_t i = 0; i < count; i++)
		if (settings->origins[first + i] > highest)
			highest = settings->origins[first + i];
	return highest;
}

const char *origin_name(enum origin origin)
{
	static const char *const names[ORIGIN_COUNT] = {
		[ORIGIN_DEFAULT] = "default",
		[ORIGIN_PROBE] = "experiment", /* scripts read this word in `info` */
		[ORIGIN_DETECTION] = "detection",
		[ORIGIN_DATABASE] = "chip-8-database",
		[ORIGIN_GUIDE] = "guide",
		[ORIGIN_FILE] = "the file",
		[ORIGIN_FOLDER] = "programs.json",
		[ORIGIN_CONFIG] = "config",
		[ORIGIN_OPTIONS] = "options",
		[ORIGIN_PLAYER] = "player",
		[ORIGIN_COMMAND_LINE] = "command line",
	};

	return names[origin];
}
