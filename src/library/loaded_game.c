/* Loads a game, and keeps its settings merged as its layers change. */
#include "library/loaded_game.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "identify/notes.h"
#include "probe/probe.h"
#include "store/snapshot_file.h"

enum {
	FNV_PRIME = 16777619
};

static void merge_into(const struct loaded_game *game, struct settings *settings)
{
	settings_merge(game->layers, settings);
	/* It is a fact of the file, whoever names the platform. */
	if (game->rom.load_address)
		settings->setup.start_address = game->rom.load_address;
}

static void merge(struct loaded_game *game)
{
	struct layer *player = &game->layers[ORIGIN_PLAYER], *probe = &game->layers[ORIGIN_PROBE];
	struct layer overrides = game->record.overrides.layer;

	/* The pause screen offers only platforms that fit, but what is stored is untrusted. */
	if (overrides.has[SETTING_PLATFORM] &&
	    game->rom.image.size >
		    platform_capacity(&platform_get(overrides.values[SETTING_PLATFORM])->defaults))
		layer_clear(&overrides, 0, MACHINE_SETTINGS);
	*player = overrides;
	layer_clear(player, SETTING_PLATFORM + 1, SETTING_COUNT - 1);
	*probe = (struct layer){ 0 };
	merge_into(game, &game->usual);
	*player = overrides;
	if (game_is_probed(game) && !game->info.knows_all_keys)
		layer_set_keys(probe, &game->record.probed.found.keys);
	merge_into(game, &game->settings);
}

/* The first release may give, as the config's value, that of the option under an override. */
static void migrate_options(struct overrides *overrides, const struct load_request *request)
{
	for (enum setting option = 0; option < SETTING_COUNT; option++)
		if (request->options.has[option] &&
		    request->options.values[option] == overrides->configured.values[option])
			overrides->configured.values[option] = request->config.values[option];
}

/* The config's rules go by path, so what they say of another copy is no edit. Whatever this changes
 * is saved only if the game is played. */
static void follow_config(struct loaded_game *game, const struct load_request *request)
{
	struct game_record *record = &game->record;
	autofree char *path = path_absolute(game->path);
	bool is_same_copy = strcmp(record->path, path) == 0;

	if (record->path[0] && !is_same_copy)
		record->overrides.configured = request->config;
	if (!record->path[0]) /* which every later release writes */
		migrate_options(&record->overrides, request);
	game->record_unsaved =
		overrides_follow_config(&record->overrides, &request->config) || !is_same_copy;
	text_format(record->path, sizeof record->path, "%s", path);
}

static bool platform_is_overridden(const struct loaded_game *game)
{
	return game->settings.origins[SETTING_PLATFORM] >= ORIGIN_CONFIG;
}

static bool can_run(const struct loaded_game *game, struct error *error)
{
	const struct machine_setup *setup = &game->settings.setup;

	return game->rom.image.size <= platform_capacity(setup) ||
	       fail(error, "%s: too large for %s: it has %zu bytes, and the limit is %zu; try %s",
		    game->path, platform_get(setup->platform)->id, game->rom.image.size,
		    platform_capacity(setup),
		    platform_get(game->rom.image.size > ROM_MAX_SIZE ? PLATFORM_MEGACHIP
								     : PLATFORM_XOCHIP)
			    ->id);
}

bool game_settings_can_run(const struct loaded_game *game)
{
	struct error ignored;

	return can_run(game, &ignored);
}

static bool asks_for_dream(const struct load_request *request)
{
	const struct layer *layer = request->command_line.has[SETTING_PLATFORM]
					    ? &request->command_line
					    : &request->config;

	return layer->has[SETTING_PLATFORM] &&
	       layer->values[SETTING_PLATFORM] == PLATFORM_DREAM6800;
}

struct loaded_game *game_load(const struct load_request *request, struct metadata *metadata,
			      struct store *store)
{
	struct loaded_game *game = xalloc(1, sizeof *game);

	game->ticket = request->ticket;
	game->path = xstrdup(request->path);
	game->for_show = request->for_show;
	if (!rom_load(game->path, &game->rom, &game->error))
		return game;
	if (asks_for_dream(request))
		rom_take_as_6800_code(game->path, &game->rom);
	if (!identify_is_program(metadata, game->path, &game->rom, &game->error)) {
		rom_free(&game->rom);
		return game;
	}
	game->best_score = best_score_find(metadata_built_in_folder(metadata), game->rom.sha1);
	metadata = request->without_metadata ? NULL : metadata;
	identify(metadata, game->path, &game->rom, &game->info, game->layers);
	game->notes = notes_read(metadata, game->path, &game->rom);
	notes_summarise(game->notes, game->summary, sizeof game->summary);
	game->layers[ORIGIN_CONFIG] = request->config;
	game->layers[ORIGIN_OPTIONS] = request->options;
	game->layers[ORIGIN_COMMAND_LINE] = request->command_line;
	game->starts_fresh = request->without_metadata || !layer_is_empty(&request->command_line) ||
			     request->config.values[SETTING_FRESH_START];
	game_saves_read(game, store);
	if (!request->config_is_stand_in)
		follow_config(game, request);
	merge(game);
	if (game->rom.is_doubtful && game->settings.setup.platform == PLATFORM_DREAM6800) {
		rom_take_as_6800_code(game->path, &game->rom);
		merge(game);
	}
	game->playable = can_run(game, &game->error);
	return game;
}

void game_free(struct loaded_game *game)
{
	if (!game)
		return;
	rom_free(&game->rom);
	free(game->resume.data);
	free(game->snapshot.data);
	free(game->opening.data);
	free(game->notes);
	free(game->path);
	free(game);
}

bool game_is_same(const struct loaded_game *game, const struct loaded_game *other)
{
	return game->playable && other->playable && strcmp(game->rom.sha1, other->rom.sha1) == 0;
}

void game_refresh(struct loaded_game *game, const struct loaded_game *later)
{
	game->info = later->info;
	memcpy(game->layers, later->layers, sizeof game->layers);
	game_saves_complete(game, later);
	game->record_unsaved |= overrides_follow_config(&game->record.overrides,
							&later->record.overrides.configured);
	merge(game);
}

void game_set_options(struct loaded_game *game, const struct layer *options)
{
	game->layers[ORIGIN_OPTIONS] = *options;
	merge(game);
}

void game_override(struct loaded_game *game, enum setting setting, uint32_t value)
{
	overrides_set(&game->record.overrides, setting, value, &game->layers[ORIGIN_CONFIG]);
	game->record_unsaved = true;
	merge(game);
}

void game_clear_overrides(struct loaded_game *game, enum setting first, uint32_t count)
{
	layer_clear(&game->record.overrides.layer, first, count);
	game->record_unsaved = true;
	merge(game);
}

void game_fall_back_on_resume_point(struct loaded_game *game)
{
	if (game->playable || !game->resume.data)
		return;
	autofree struct machine *machine = xalloc(1, sizeof *machine);

	snapshot_file_restore(&game->resume, machine);
	layer_set_machine(&game->layers[ORIGIN_CONFIG], &machine->setup);
	merge(game);
	game->playable = true;
}

uint32_t game_probe_id(const struct loaded_game *game)
{
	const struct machine_setup *setup = &game->usual.setup;
	const uint32_t parts[] = { PROBE_REVISION, setup->platform, setup->quirks, setup->ipf,
				   setup->start_address };
	uint32_t hash = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(parts); i++)
		hash = (hash ^ parts[i]) * FNV_PRIME;
	return hash ? hash : 1;
}

bool game_is_probed(const struct loaded_game *game)
{
	return game->info.knows_all_keys || game->record.probed.id == game_probe_id(game);
}

bool game_take_probe(struct loaded_game *game, const struct probe_result *result)
{
	if (game_is_probed(game) || result->id != game_probe_id(game))
		return false;
	game->record.probed = *result;
	game->record_unsaved = true;
	merge(game);
	return true;
}

const char *game_made_for(const struct loaded_game *game)
{
	enum platform_id platform = game->settings.setup.platform;
	const char *named = game->info.made_for;

	if (named && !platform_is_overridden(game))
		return named;
	return platform == PLATFORM_MODERN || platform == PLATFORM_COWGOD
		       ? "CHIP-8"
		       : platform_get(platform)->label;
}

bool setups_agree(const struct machine_setup *a, const struct machine_setup *b)
{
	return a->platform == b->platform && a->quirks == b->quirks && a->font == b->font &&
	       a->start_address == b->start_address;
}

static const struct found_controls *found(const struct loaded_game *game)
{
	static const struct found_controls nothing;

	return game_is_probed(game) && !game->info.knows_all_keys ? &game->record.probed.found
								  : &nothing;
}

bool game_is_keypad(const struct loaded_game *game)
{
	const struct settings *usual = &game->usual;

	if (game->info.knows_keypad)
		return game->info.keypad;
	/* Whoever has recorded keys for it means it to be played with them. */
	return found(game)->keypad &&
	       settings_origin(usual, SETTING_KEY, KEY_SETTINGS) <= ORIGIN_DATABASE;
}

uint32_t game_players(const struct loaded_game *game)
{
	return game->info.players ? game->info.players : 1 + (game->settings.keys.assigned[1] != 0);
}

uint16_t game_used_keys(const struct loaded_game *game)
{
	uint16_t used = 0;

	for (uint32_t key = 0; key < KEYPAD_KEYS; key++)
		if (game->info.key_labels.text[key][0])
			used |= (uint16_t)(1u << key);
	/* Metadata that says how the game is played has a label for each key that matters. */
	if (!used || !game->info.knows_keypad)
		used |= found(game)->used;
	if (used && !game_is_keypad(game))
		used |= game_keys_all(&game->settings.keys);
	return used ? used : UINT16_MAX;
}

const char *game_key_label(const struct loaded_game *game, uint32_t key)
{
	static const char *const purposes[PURPOSE_COUNT] = { [PURPOSE_UNKNOWN] = "",
							     [PURPOSE_START] = "Start",
							     [PURPOSE_FIRE] = "Fire",
							     [PURPOSE_JUMP] = "Jump" };
	const char *label = game->info.key_labels.text[key];

	return label[0] ? label : purposes[found(game)->purposes[key]];
}

char game_octo_letter(const struct loaded_game *game, uint32_t key)
{
	const struct machine_setup *setup = &game->usual.setup;
	bool is_octo = (setup->quirks & QUIRK_BIT(QUIRK_ZERO_ENDS)) &&
		       !(platform_get(setup->platform)->traits & TRAIT_MACHINE_CODE);

	return is_octo ? "X123QWEASDZC4RFV"[key] : '\0';
}
