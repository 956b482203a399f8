/* Records to JSON. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "store/records.h"

struct bytes record_finish(json_t *document)
{
	size_t size = json_dumpb(document, NULL, 0, JSON_INDENT(1));
	struct bytes file = { xalloc(size + 1, 1), size + 1 };

	json_dumpb(document, (char *)file.data, size, JSON_INDENT(1));
	file.data[size] = '\n';
	json_decref(document);
	return file;
}

static json_t *clean_text(const char *text)
{
	char clean[512];

	text_clean(clean, sizeof clean, text);
	return json_string(clean);
}

/* A path is any bytes, and JSON holds only UTF-8, so the rest are written as in a URL. */
static json_t *path_json(const char *path)
{
	const size_t escaped_size = sizeof "%FF";
	autofree char *text = xalloc(strlen(path) + 1, escaped_size);
	char *end = text;

	for (const uint8_t *byte = (const uint8_t *)path; *byte; byte++, end += strlen(end))
		text_format(end, escaped_size, *byte > '~' || *byte == '%' ? "%%%02X" : "%c",
			    *byte);
	return json_string(text);
}

void record_configured_key(enum setting setting, char key[STORED_KEY_SIZE])
{
	const char *own = setting_row(setting)->stored_key;

	text_format(key, STORED_KEY_SIZE, "configured%c%s", toupper((unsigned char)own[0]),
		    own + 1);
}

/* Adds the overrides of the settings in this scope, each with what the config said of it. */
static json_t *with_overrides(json_t *document, const struct overrides *overrides,
			      enum setting_scope scope)
{
	const struct layer *layer = &overrides->layer, *configured = &overrides->configured;

	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);
		char key[STORED_KEY_SIZE];

		if (row->scope == scope && row->type >= TYPE_DEVICE) {
			record_configured_key(setting, key);
			json_object_set_new(document, row->stored_key,
					    clean_text(layer_text(layer, setting)));
			json_object_set_new(document, key,
					    clean_text(layer->has[setting]
							       ? layer_text(configured, setting)
							       : ""));
		} else if (row->scope == scope && layer->has[setting]) {
			json_object_set_new(
				document, row->stored_key,
				json_pack("{si si}", "value", layer->values[setting], "configured",
					  configured->has[setting] ? configured->values[setting]
								   : row->default_value));
		}
	}
	return document;
}

static json_t *value_json(enum setting setting, uint32_t value)
{
	if (setting_row(setting)->type == TYPE_CHOICE)
		return json_string(setting_name(setting, value));
	return setting_row(setting)->type == TYPE_SWITCH ? json_boolean(value)
							 : json_integer(value);
}

json_t *setting_group_json(const struct layer *layer, enum setting group)
{
	json_t *members = json_object();

	for (uint32_t i = 0; i < setting_row(group)->count; i++) {
		const uint32_t value = layer->values[group + i];

		if (layer->has[group + i])
			json_object_set_new(members, setting_name(group, i),
					    value_json(group, group == SETTING_KEY
								      ? value % KEYPAD_KEYS
								      : value));
	}
	return members;
}

/* Its settings that are particular to a game. */
static json_t *layer_json(const struct layer *layer)
{
	json_t *object = json_object();

	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);

		if (row->scope == SCOPE_GAME && row->stored_key &&
		    (row->count || layer->has[setting]))
			json_object_set_new(object, row->stored_key,
					    row->count
						    ? setting_group_json(layer, setting)
						    : value_json(setting, layer->values[setting]));
	}
	return object;
}

struct bytes arcade_record_encode(const struct arcade_record *record)
{
	json_t *document = json_pack("{si}", "version", FORMAT_VERSION);

	json_object_set_new(document, "playlist", clean_text(record->place.playlist));
	json_object_set_new(document, "game", clean_text(record->place.game));
	json_object_set_new(document, "playing", clean_text(record->playing));
	with_overrides(document, &record->options, SCOPE_ARCADE);
	json_object_set_new(document, "unlockCode", clean_text(record->unlock_code));
	json_object_set_new(document, "ownCode", clean_text(record->own_code));
	return record_finish(with_overrides(document, &record->options, SCOPE_OPTION));
}

struct bytes game_list_encode(const struct game_list *list)
{
	json_t *games = json_array(), *paths = json_object();

	for (size_t i = 0; i < list->count; i++) {
		const struct game_ref *game = &list->games[i];

		json_array_append_new(games, json_string(game->sha1));
		if (game->path[0])
			json_object_set_new(paths, game->sha1, path_json(game->path));
	}
	return record_finish(
		json_pack("{si so so}", "version", FORMAT_VERSION, "games", games, "paths", paths));
}

struct bytes pad_list_encode(const struct pad_list *learned)
{
	const struct learned_pad *pads = learned->pads;
	json_t *list = json_array();

	for (size_t i = 0; i < learned->count; i++) {
		json_t *controls = json_object();
		char name[SOURCE_NAME_SIZE];

		for (uint32_t control = 0; control < CONTROL_COUNT; control++) {
			if (pads[i].sources[control].kind == SOURCE_NONE)
				continue;
			source_name(pads[i].sources[control], name);
			json_object_set_new(controls, control_name(0, control), json_string(name));
		}
		json_array_append_new(
			list, json_pack("{so so so}", "model", clean_text(pads[i].model), "port",
					clean_text(pads[i].port), "controls", controls));
	}
	return record_finish(json_pack("{si so}", "version", FORMAT_VERSION, "pads", list));
}

struct bytes initials_list_encode(const struct initials_list *list)
{
	json_t *initials = json_array();

	for (uint32_t i = 0; i < list->count; i++)
		json_array_append_new(initials, json_string(list->items[i]));
	return record_finish(json_pack("{si so}", "version", FORMAT_VERSION, "initials", initials));
}

static json_t *probe_json(const struct probe_result *probed)
{
	const struct found_controls *found = &probed->found;
	json_t *purposes = json_array();
	struct layer keys = { 0 };

	layer_set_keys(&keys, &found->keys);
	for (size_t key = 0; key < KEYPAD_KEYS; key++)
		json_array_append_new(purposes, json_integer(found->purposes[key]));
	return json_pack("{sI so si sb so}", "experiment", (json_int_t)probed->id, "keys",
			 setting_group_json(&keys, SETTING_KEY), "used", found->used, "keypad",
			 found->keypad, "purposes", purposes);
}

struct bytes game_record_encode(const struct game_record *record)
{
	json_t *flags = json_array();

	for (size_t i = 0; i < MACHINE_FLAGS; i++)
		json_array_append_new(flags, json_integer(record->flags[i]));
	json_t *document =
		json_pack("{si so so so so so}", "version", FORMAT_VERSION, "flags", flags,
			  "chosen", layer_json(&record->overrides.layer), "configured",
			  layer_json(&record->overrides.configured), "probed",
			  probe_json(&record->probed), "path", path_json(record->path));

	json_object_set_new(document, "title", clean_text(record->title));
	json_object_set_new(document, "scores", score_table_json(&record->scores));
	return record_finish(with_overrides(document, &record->overrides, SCOPE_OPTION));
}
