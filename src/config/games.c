/* The `games` section: reading it, and finding what it says about one ROM. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "config/reader.h"

static const char *platform_choice(uint32_t index)
{
	return index == PLATFORM_COUNT ? "vip" : platform_get(index)->id;
}

static bool read_platform(struct reader *reader, const config_setting_t *setting, void *out)
{
	uint32_t index = 0;

	if (!read_choice(reader, setting, platform_choice, PLATFORM_COUNT + 1, &index))
		return false;
	layer_set(out, SETTING_PLATFORM, index == PLATFORM_COUNT ? PLATFORM_VIP : index);
	return true;
}

static bool read_ipf(struct reader *reader, const config_setting_t *setting, void *out)
{
	struct layer *layer = out;
	const char *text = config_setting_get_string(setting);

	layer_set(layer, SETTING_IPF, IPF_VIP);
	if (config_setting_is_number(setting))
		return read_number(reader, setting, 1, IPF_MAX, &layer->values[SETTING_IPF]);
	return (text && strcasecmp(text, "vip") == 0) ||
	       refuse_value(reader, setting, "a whole number or \"vip\"");
}

static bool read_font(struct reader *reader, const config_setting_t *setting, void *out)
{
	struct layer *layer = out;

	layer->has[SETTING_FONT] = true;
	return read_choice(reader, setting, font_name, FONT_COUNT, &layer->values[SETTING_FONT]);
}

static bool read_game_rotation(struct reader *reader, const config_setting_t *setting, void *out)
{
	struct layer *layer = out;

	layer->has[SETTING_ROTATION] = true;
	return read_rotation(reader, setting, &layer->values[SETTING_ROTATION]);
}

static bool read_quirk(struct reader *reader, const config_setting_t *setting, void *out)
{
	struct spelling spelling = { .typed = config_setting_name(setting) };
	enum quirk quirk = QUIRK_SHIFT;
	bool on = false;

	if (!quirk_find(spelling.typed, &quirk)) {
		for (quirk = 0; quirk < QUIRK_COUNT; quirk++)
			spelling_offer(&spelling, quirk_name(quirk));
		return refuse_name(reader, setting, "quirk", &spelling);
	}
	if (!read_switch(reader, setting, &on))
		return false;
	layer_set(out, SETTING_QUIRK + quirk, on);
	return true;
}

static bool read_quirks(struct reader *reader, const config_setting_t *setting, void *out)
{
	return read_members(reader, setting, read_quirk, out);
}

static bool read_key(struct reader *reader, const config_setting_t *setting, void *out)
{
	struct spelling spelling = { .typed = config_setting_name(setting) };
	uint32_t player = 0;
	enum control control = CONTROL_UP;
	uint8_t key = 0;

	if (!control_find(spelling.typed, &player, &control)) {
		for (player = 0; player < PLAYERS; player++)
			for (uint32_t i = 0; i < GAME_CONTROLS; i++)
				spelling_offer(&spelling, control_name(player, i));
		return refuse_name(reader, setting, "control", &spelling);
	}
	if (control > CONTROL_R)
		return fail_at(setting_origin(setting), reader->error,
			       "%s belongs to the arcade: a game's keys go on up, down, left, "
			       "right, a, b, x, y, l and r",
			       control_name(player, control));
	if (!read_chip8_key(reader, setting, &key))
		return false;
	layer_set(out, key_setting(player, control), key);
	return true;
}

static bool read_keys(struct reader *reader, const config_setting_t *setting, void *out)
{
	return read_members(reader, setting, read_key, out);
}

static bool read_game(struct reader *reader, const config_setting_t *setting, void *out)
{
	static const struct field fields[] = {
		{ "rom", read_rom, offsetof(struct game_rule, rom) },
		{ "platform", read_platform, offsetof(struct game_rule, settings) },
		{ "ipf", read_ipf, offsetof(struct game_rule, settings) },
		{ "quirks", read_quirks, offsetof(struct game_rule, settings) },
		{ "font", read_font, offsetof(struct game_rule, settings) },
		{ "rotate", read_game_rotation, offsetof(struct game_rule, settings) },
		{ "keys", read_keys, offsetof(struct game_rule, settings) },
		{ 0 },
	};
	struct config *config = out;

	config->games = xgrow(config->games, config->game_count, sizeof *config->games);
	struct game_rule *game = &config->games[config->game_count++];

	return read_fields(reader, setting, fields, game) &&
	       (game->rom || fail_at(setting_origin(setting), reader->error,
				     "which game is this for? Add rom = \"name.ch8\";"));
}

bool read_games(struct reader *reader, const config_setting_t *setting, void *out)
{
	return read_groups(reader, setting, read_game, out);
}

/* An absolute path with each "folder/.." taken out. Links are not read, so only compare it. */
static char *without_detours(const char *path)
{
	char *direct = text_compose(path);

	for (char *up = strstr(direct, "/../"); up; up = strstr(direct, "/../")) {
		char *folder = memrchr(direct, '/', (size_t)(up - direct));

		memmove(folder ? folder : direct, up + 3, strlen(up + 3) + 1);
	}
	return direct;
}

static bool same_path(const char *a, const char *b)
{
	char *direct_a = without_detours(a);
	char *direct_b = without_detours(b);
	bool same = strcmp(direct_a, direct_b) == 0;

	free(direct_a);
	free(direct_b);
	return same;
}

struct layer config_layer(const struct config *config, const char *path)
{
	struct layer layer = { 0 };

	layer_set(&layer, SETTING_VOLUME, config->audio.volume);
	layer_set(&layer, SETTING_PALETTE, config->display.palette);
	layer_set(&layer, SETTING_SCALE, config->display.scale);
	layer_set(&layer, SETTING_SCANLINES, config->display.scanlines);
	layer_set(&layer, SETTING_FLICKER_REMOVAL, config->display.flicker_removal);
	/* Entries by path go last, so that they win over entries by name. */
	for (size_t i = 0; path && i < config->game_count; i++)
		if (text_names_match(config->games[i].rom, path_name(path)))
			layer_overlay(&layer, &config->games[i].settings);
	for (size_t i = 0; path && i < config->game_count; i++)
		if (same_path(config->games[i].rom, path))
			layer_overlay(&layer, &config->games[i].settings);
	return layer;
}
