/* Reads a config's sections, and finds what it says of one game. */
#include "config/config.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "config/reader.h"

struct config *config_defaults(void)
{
	return xmemdup(&(struct config){ .settings = layer_of_defaults() }, sizeof(struct config));
}

const char *config_lock(const struct config *config)
{
	return config_get(config, SETTING_LOCKED) ? config_text(config, SETTING_UNLOCK_CODE) : "";
}

static void free_playlist(struct config_playlist *playlist)
{
	for (size_t i = 0; i < playlist->rom_count; i++) {
		free(playlist->roms[i].path);
		free(playlist->roms[i].name);
		free(playlist->roms[i].place);
	}
	free(playlist->roms);
	free(playlist->name);
}

void config_free(struct config *config)
{
	if (!config || config->borrowers-- > 0)
		return;
	for (size_t i = 0; i < config->input.pad_count; i++) {
		free(config->input.pads[i].name);
		free(config->input.pads[i].buttons.items);
	}
	for (size_t i = 0; i < config->playlist_count; i++)
		free_playlist(&config->playlists[i]);
	for (size_t i = 0; i < config->game_count; i++)
		free(config->games[i].rom);
	free(config->input.keyboard.items);
	free(config->input.pads);
	free(config->playlists);
	free(config->games);
	path_refs_free(&config->path_refs);
	path_refs_free(&config->includes);
	free(config);
}

static bool read_playlist_rom(struct reader *reader, const config_setting_t *node, void *out)
{
	struct config_playlist *playlist = out;

	playlist->roms = xgrow(playlist->roms, playlist->rom_count, sizeof *playlist->roms);
	struct playlist_entry *entry = &playlist->roms[playlist->rom_count++];

	if (!read_rom(reader, node, &entry->path))
		return false;
	if (entry->path[0] != '/') {
		entry->name = xstrdup(entry->path);
		entry->place = anchor_path(reader, node, &entry->path);
	}
	return true;
}

static bool read_playlist_member(struct reader *reader, const config_setting_t *node, void *out)
{
	if (node_is(node, "name"))
		return read_text(reader, node, &((struct config_playlist *)out)->name);
	if (node_is(node, "roms"))
		return read_texts(reader, node, read_playlist_rom, out);
	return refuse_member(reader, node, "playlists", (const char *[]){ "name", "roms", NULL });
}

static bool read_playlist(struct reader *reader, const config_setting_t *node, void *out)
{
	struct config *config = out;

	config->playlists =
		xgrow(config->playlists, config->playlist_count, sizeof *config->playlists);
	struct config_playlist *playlist = &config->playlists[config->playlist_count++];

	playlist->name = xformat("Playlist %zu", config->playlist_count);
	return read_members(reader, node, read_playlist_member, playlist);
}

static bool read_game_member(struct reader *reader, const config_setting_t *node, void *out)
{
	enum setting setting = setting_with_key("games", config_setting_name(node));
	struct game_rule *game = out;

	if (node_is(node, "rom"))
		return read_rom(reader, node, &game->rom);
	if (setting < SETTING_COUNT)
		return read_setting(reader, node, setting, &game->settings);
	return refuse_member(reader, node, "games", (const char *[]){ "rom", NULL });
}

static bool read_game(struct reader *reader, const config_setting_t *node, void *out)
{
	struct config *config = out;

	config->games = xgrow(config->games, config->game_count, sizeof *config->games);
	struct game_rule *game = &config->games[config->game_count++];

	return read_members(reader, node, read_game_member, game) &&
	       (game->rom ||
		refuse(reader, node, "which game is this for? Add rom = \"name.ch8\";"));
}

static bool read_section_member(struct reader *reader, const config_setting_t *node, void *out)
{
	const char *section = config_setting_name(config_setting_parent(node));
	enum setting setting = setting_with_key(section, config_setting_name(node));

	((struct config *)out)->names_menu_view |= setting == SETTING_MENU_VIEW;
	if (setting < SETTING_COUNT)
		return read_setting(reader, node, setting, &((struct config *)out)->settings);
	if (strcasecmp(section, "keyboard") == 0)
		return read_key_binding(reader, node, &((struct config *)out)->input.keyboard);
	return refuse_member(reader, node, section, (const char *[]){ NULL });
}

/* For a name that is no section. It may be a setting that has strayed out of one. */
static bool refuse_section(struct reader *reader, const config_setting_t *node)
{
	char homes[128] = "";

	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);

		if (row->scope != SCOPE_GAME && node_is(node, row->key))
			text_append(homes, sizeof homes, "%s%s = { };", homes[0] ? " or " : "",
				    row->section);
	}
	if (homes[0])
		return refuse(reader, node, "%s must be inside %s", config_setting_name(node),
			      homes);
	return refuse_member(reader, node, NULL, (const char *[]){ "gamepads", "playlists", NULL });
}

static bool read_section(struct reader *reader, const config_setting_t *node, void *out)
{
	if (node_is(node, "gamepads"))
		return read_groups(reader, node, read_gamepad, &((struct config *)out)->input);
	if (node_is(node, "playlists"))
		return read_groups(reader, node, read_playlist, out);
	if (node_is(node, "games"))
		return read_groups(reader, node, read_game, out);
	if (setting_with_key(config_setting_name(node), NULL) < SETTING_COUNT)
		return read_members(reader, node, read_section_member, out);
	return refuse_section(reader, node);
}

struct config *config_parse(const char *path, const char *text, struct error *error)
{
	struct config *config = config_defaults();
	struct reader reader = { .config = config };
	struct error unquoted;
	bool fine = config_source_parse(&reader.source, path, text, &unquoted);

	/* Quotes are advised only for a word that would be right with them. */
	*error = (struct error){ 0 };
	reader.source.error = error;
	if (fine)
		read_members(&reader, config_root_setting(&reader.source.tree), read_section,
			     config);
	if (!error->text[0])
		*error = unquoted;
	config->input.keyboard_layout = config_get(config, SETTING_KEYBOARD_LAYOUT);
	config->includes = reader.source.includes;
	reader.source.includes = (struct path_refs){ 0 };
	config_source_free(&reader.source);
	if (!error->text[0])
		return config;
	config_free(config);
	return NULL;
}

struct config *config_load(const char *path, bool must_exist, struct error *error)
{
	autofree char *text = file_read_text(path, CONFIG_SIZE_MAX, error);

	if (!text)
		return error->code == ENOENT && !must_exist ? config_defaults() : NULL;
	return config_parse(path, text, error);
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
	autofree char *direct_a = without_detours(a);
	autofree char *direct_b = without_detours(b);

	return strcmp(direct_a, direct_b) == 0;
}

static bool has_hidden_rule(const struct config *config)
{
	for (size_t i = 0; i < config->game_count; i++)
		if (config->games[i].settings.values[SETTING_HIDDEN])
			return true;
	return false;
}

bool config_restricts_visitors(const struct config *config)
{
	return has_hidden_rule(config) || config_get(config, SETTING_PLAYLISTS) ||
	       !config_get(config, SETTING_MATURE) || config_get(config, SETTING_CHILDREN) ||
	       config_get(config, SETTING_FRESH_START);
}

bool config_hides_game(const struct config *config, const char *path)
{
	return has_hidden_rule(config) && config_layer(config, path).values[SETTING_HIDDEN];
}

struct layer config_layer(const struct config *config, const char *path)
{
	struct layer layer = config->settings;

	/* Entries by path go last, so that they win over entries by name. */
	for (size_t i = 0; path && i < config->game_count; i++)
		if (text_names_match(config->games[i].rom, path_name(path)))
			layer_overlay(&layer, &config->games[i].settings);
	for (size_t i = 0; path && i < config->game_count; i++)
		if (same_path(config->games[i].rom, path))
			layer_overlay(&layer, &config->games[i].settings);
	return layer;
}
