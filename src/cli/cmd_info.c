/* chip8-arcade info: what a game is, how it will run, and how that is known. */
#include <jansson.h>
#include <stdio.h>

#include "cli/rom_options.h"
#include "probe/probe.h"

enum {
	SOURCE_SIZE = 48
};

static void describe_keys_source(const struct settings *settings, char source[SOURCE_SIZE])
{
	enum origin highest = settings_origin(settings, SETTING_KEY, KEY_SETTINGS);
	bool probed_too = false;

	for (uint32_t i = 0; i < KEY_SETTINGS && highest > ORIGIN_PROBE; i++)
		probed_too |= settings->origins[SETTING_KEY + i] == ORIGIN_PROBE;
	text_format(source, SOURCE_SIZE, "%s%s%s", origin_name(highest), probed_too ? " and " : "",
		    probed_too ? origin_name(ORIGIN_PROBE) : "");
}

static bool has_colours(const struct settings *settings)
{
	return settings_origin(settings, SETTING_COLOUR, PICTURE_COLOURS) != ORIGIN_DEFAULT;
}

static const char *evidence(const struct loaded_game *game)
{
	return game->settings.origins[SETTING_PLATFORM] < ORIGIN_CONFIG ? game->info.evidence : "";
}

static json_t *key_labels_json(const struct loaded_game *game)
{
	json_t *labels = json_object();
	char name[4];

	for (uint32_t key = 0; key < KEYPAD_KEYS; key++) {
		text_format(name, sizeof name, "%u", key);
		if (game_key_label(game, key)[0])
			json_object_set_new(labels, name, json_string(game_key_label(game, key)));
	}
	return labels;
}

static json_t *colour_json(uint32_t colour)
{
	return json_sprintf("#%06x", colour);
}

static json_t *colours_json(const struct settings *settings)
{
	json_t *colours = json_object();

	if (has_colours(settings)) {
		json_t *pixels = json_array();

		for (uint32_t i = 0; i < PICTURE_COLOURS; i++)
			json_array_append_new(
				pixels, colour_json(settings_get(settings, SETTING_COLOUR + i)));
		json_object_set_new(colours, "pixels", pixels);
	}
	if (settings->merged.has[SETTING_BORDER_SOUNDING]) {
		json_object_set_new(colours, "buzzer",
				    colour_json(settings_get(settings, SETTING_BORDER_SOUNDING)));
		json_object_set_new(colours, "silence",
				    colour_json(settings_get(settings, SETTING_BORDER_QUIET)));
	}
	return colours;
}

static void print_json(const struct loaded_game *game, const char *keys_source)
{
	const struct settings *settings = &game->settings;
	const struct machine_setup *setup = &settings->setup;
	const struct {
		const char *name;
		json_t *value;
	} fields[] = {
		{ "sha1", json_string(game->rom.sha1) },
		{ "size", json_integer((json_int_t)game->rom.image.size) },
		{ "title", json_string(game->info.title) },
		{ "authors", json_string(game->info.authors) },
		{ "year", json_string(game->info.year) },
		{ "description", json_string(game->notes) },
		{ "kind", json_string(program_kind_name(game->info.kind)) },
		{ "players", json_integer(game_players(game)) },
		{ "howToPlay", json_string(game->info.how_to_play) },
		{ "madeFor", json_string(game_made_for(game)) },
		{ "platform", json_string(platform_get(setup->platform)->id) },
		{ "quirks", setting_group_json(&settings->merged, SETTING_QUIRK) },
		{ "ipf", setup->ipf == IPF_VIP ? json_string("vip") : json_integer(setup->ipf) },
		{ "font", json_string(font_name(setup->font)) },
		{ "rotation", json_integer(settings_get(settings, SETTING_ROTATION)) },
		{ "colors", colours_json(settings) },
		{ "keys", setting_group_json(&settings->merged, SETTING_KEY) },
		{ "keyLabels", key_labels_json(game) },
		{ "keypad", json_boolean(game_is_keypad(game)) },
		{ "source",
		  json_pack("{ssss}", "platform", origin_name(settings->origins[SETTING_PLATFORM]),
			    "keys", keys_source) },
		{ "evidence", json_string(evidence(game)) },
	};
	json_auto_t *root = json_object();

	for (size_t i = 0; i < ARRAY_LENGTH(fields); i++)
		json_object_set_new(root, fields[i].name, fields[i].value);
	labels_add_to_json(root, &game->info.labels,
			   game->info.version_of[0] ? game->info.version_of : NULL);
	json_dumpf(root, stdout, JSON_INDENT(2));
	putchar('\n');
}

#define LABEL "%-12s"

static void print_line(const char *label, const char *text)
{
	if (text[0])
		printf(LABEL " %s\n", label, text);
}

static void print_machine(const struct loaded_game *game)
{
	const struct settings *settings = &game->settings;
	const struct machine_setup *setup = &settings->setup;

	printf(LABEL " %s (from: %s)\n", "Platform", platform_get(setup->platform)->id,
	       origin_name(settings->origins[SETTING_PLATFORM]));
	print_line("Evidence", evidence(game));
	printf(LABEL, "Quirks");
	for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++)
		if (setup->quirks & QUIRK_BIT(quirk))
			printf(" %s", quirk_name(quirk));
	puts(setup->quirks ? "" : " none");
	printf(LABEL, "Speed");
	if (setup->ipf == IPF_VIP)
		printf(" the %s's own timing\n",
		       setup->platform == PLATFORM_DREAM6800 ? "DREAM 6800" : "COSMAC VIP");
	else
		printf(" %u instructions a frame\n", setup->ipf);
	print_line("Font", font_name(setup->font));
}

static void print_looks(const struct settings *settings)
{
	if (settings_get(settings, SETTING_ROTATION))
		printf(LABEL " %u degrees clockwise\n", "Rotation",
		       settings_get(settings, SETTING_ROTATION));
	if (has_colours(settings)) {
		printf(LABEL, "Colours");
		for (uint32_t i = 0; i < PICTURE_COLOURS; i++)
			printf(" #%06x", settings_get(settings, SETTING_COLOUR + i));
		putchar('\n');
	}
}

static void print_control(const struct game_keys *layout, uint32_t player, enum control control)
{
	printf(" %s=%X", control_name(player, control), layout->keys[player][control]);
	for (uint32_t key = 0; key < KEYPAD_KEYS; key++)
		if (layout->more[player][control] >> key & 1)
			printf("+%X", key);
}

static void print_keys(const struct game_keys *layout, const char *source)
{
	printf(LABEL, "Keys");
	for (uint32_t player = 0; player < PLAYERS; player++)
		for (uint32_t control = 0; control < GAME_CONTROLS; control++)
			if (game_keys_has(layout, player, control))
				print_control(layout, player, control);
	printf("%s (from: %s)\n", layout->assigned[0] || layout->assigned[1] ? "" : " none",
	       source);
}

static void print_controls(const struct loaded_game *game)
{
	for (uint32_t key = 0; key < KEYPAD_KEYS; key++)
		if (game_key_label(game, key)[0])
			printf(LABEL " {%u} is key %X: %s\n", "", key, key,
			       game_key_label(game, key));
	printf(LABEL " %u%s\n", "Players", game_players(game),
	       game_is_keypad(game) ? ", on the keypad" : "");
}

static void print_text(const struct loaded_game *game, const char *keys_source)
{
	const struct settings *settings = &game->settings;

	print_line("Title", game->info.title);
	print_line("Authors", game->info.authors);
	print_line("Year", game->info.year);
	print_line("Kind", program_kind_name(game->info.kind));
	print_line("Made for", game_made_for(game));
	printf(LABEL " %zu bytes\n", "Size", game->rom.image.size);
	print_line("SHA-1", game->rom.sha1);
	print_machine(game);
	print_looks(settings);
	print_keys(&settings->keys, keys_source);
	print_controls(game);
	print_line("How to play", game->info.how_to_play);
	print_line("Description", game->notes);
}

static const char *as_json;

static enum exit_status info(const char *path)
{
	struct loaded_game *game = rom_options_load(path);
	char keys_source[SOURCE_SIZE];

	if (!game)
		return EXIT_BAD_INPUT;
	struct probe_result probed = { .id = game_probe_id(game) };

	if (!game_is_probed(game))
		probe_controls(&game->rom, &game->usual.setup, &probed.found, NULL);
	game_take_probe(game, &probed);
	describe_keys_source(&game->settings, keys_source);
	(as_json ? print_json : print_text)(game, keys_source);
	game_free(game);
	return EXIT_FINE;
}

static const struct command_option options[] = {
	{ "json", NULL, "print one JSON object", .given = &as_json }, { 0 }
};

const struct command cmd_info = { "info",
				  "ROM [OPTIONS]",
				  "what a game is, how it will run, and how that is known",
				  "Says what a game is, how it will run, and how that is known.\n"
				  "ROM is a ROM file, an Octo source (.8o), or GAMES.zip/MEMBER.",
				  "ROM",
				  .options = options,
				  .shared_options = rom_options,
				  .run = info };
