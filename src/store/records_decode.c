/* JSON to records. Each getter returns false for what this release would never have written. If
 * that is a name which it does not know, a later release did, and the getter sets `is_newer`. */
#include <stdlib.h>

#include "base/text.h"
#include "store/records.h"

typedef bool record_getter(const json_t *document, void *out, bool *is_newer);

static bool is_known(bool found, bool *is_newer)
{
	*is_newer |= !found;
	return found;
}

static bool get_number(const json_t *value, uint32_t max, uint32_t *number)
{
	*number = (uint32_t)json_integer_value(value);
	return json_is_integer(value) && json_integer_value(value) >= 0 &&
	       json_integer_value(value) <= max;
}

static bool get_text(const json_t *value, char *text, size_t size)
{
	if (json_is_string(value))
		text_clean_name(text, size, json_string_value(value));
	return json_is_string(value);
}

/* Undoes the writer's escapes. No path at all gives an empty one. */
static void get_path(const json_t *value, char path[PATH_MAX])
{
	const char *text = json_is_string(value) ? json_string_value(value) : "";
	size_t used = 0;

	while (*text && used < PATH_MAX - 1) {
		char digits[3] = "";
		uint64_t byte;

		if (*text == '%')
			text_format(digits, sizeof digits, "%.2s", text + 1);
		bool is_escape = digits[1] && text_to_number(digits, 16, UINT8_MAX, &byte);

		path[used++] = (char)(is_escape ? byte : (uint8_t)*text);
		text += is_escape ? 3 : 1;
	}
	path[used] = '\0';
}

/* `setting` is that of the row, and `member` counts on from it in a group. */
static bool get_setting(const json_t *value, enum setting setting, uint32_t member,
			struct layer *layer, bool *is_newer)
{
	const struct setting_row *row = setting_row(setting);
	uint32_t *number = &layer->values[setting + member];

	layer->has[setting + member] = true;
	if (row->scope == SCOPE_GAME && row->type == TYPE_CHOICE)
		return json_is_string(value) &&
		       is_known(setting_find_name(setting, json_string_value(value), number),
				is_newer);
	*number = json_is_true(value);
	if (row->scope == SCOPE_GAME && row->type == TYPE_SWITCH)
		return json_is_boolean(value);
	if (!get_number(value, UINT32_MAX, number))
		return false;
	*is_newer |= row->type == TYPE_CHOICE && !setting_takes(setting, *number);
	return setting_takes(setting, *number);
}

static void get_text_setting(const json_t *value, enum setting setting, struct layer *layer)
{
	char text[512];

	if (get_text(value, text, sizeof text) && text[0])
		layer_set(layer, setting, text_value(text));
}

static bool get_overrides(const json_t *document, enum setting_scope scope,
			  struct overrides *overrides, bool *is_newer)
{
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);
		const json_t *value =
			row->scope == scope ? json_object_get(document, row->stored_key) : NULL;
		char key[STORED_KEY_SIZE];

		if (value && row->type >= TYPE_DEVICE) {
			record_configured_key(setting, key);
			get_text_setting(value, setting, &overrides->layer);
			get_text_setting(json_object_get(document, key), setting,
					 &overrides->configured);
		} else if (value && !(get_setting(json_object_get(value, "value"), setting, 0,
						  &overrides->layer, is_newer) &&
				      get_setting(json_object_get(value, "configured"), setting, 0,
						  &overrides->configured, is_newer))) {
			return false;
		}
	}
	return true;
}

static bool get_group(json_t *members, enum setting group, struct layer *layer, bool *is_newer)
{
	const char *name;
	json_t *value;
	uint32_t member;

	json_object_foreach (members, name, value)
		if (!is_known(setting_find_name(group, name, &member), is_newer) ||
		    !get_setting(value, group, member, layer, is_newer))
			return false;
	return json_is_object(members);
}

static bool get_layer(const json_t *object, struct layer *layer, bool *is_newer)
{
	size_t known = 0;
	bool good = true;

	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);

		if (row->scope != SCOPE_GAME || !row->stored_key)
			continue;
		json_t *value = json_object_get(object, row->stored_key);

		known += value != NULL;
		good &= row->count ? get_group(value, setting, layer, is_newer)
				   : !value || get_setting(value, setting, 0, layer, is_newer);
	}
	return is_known(json_object_size(object) == known, is_newer) && good;
}

static bool get_arcade_record(const json_t *document, void *out, bool *is_newer)
{
	struct arcade_record record = { 0 };

	if (!get_text(json_object_get(document, "playlist"), record.place.playlist, TITLE_SIZE) ||
	    !get_text(json_object_get(document, "game"), record.place.game, SHA1_TEXT_SIZE) ||
	    !get_overrides(document, SCOPE_OPTION, &record.options, is_newer) ||
	    !get_overrides(document, SCOPE_ARCADE, &record.options, is_newer))
		return false;
	/* These have not always been there. */
	get_text(json_object_get(document, "playing"), record.playing, SHA1_TEXT_SIZE);
	get_text(json_object_get(document, "unlockCode"), record.unlock_code,
		 sizeof record.unlock_code);
	get_text(json_object_get(document, "ownCode"), record.own_code, sizeof record.own_code);
	*(struct arcade_record *)out = record;
	return true;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is a record_getter. */
static bool get_game_list(const json_t *document, void *out, bool *is_newer UNUSED)
{
	const json_t *games = json_object_get(document, "games");
	struct game_list list = { 0 };
	bool good = json_is_array(games);

	for (size_t i = 0; i < json_array_size(games); i++) {
		const json_t *game = json_array_get(games, i);
		/* Not cleaned: that could shorten it, and the next read would refuse it. */
		const char *sha1 = json_string_value(game);
		char path[PATH_MAX];

		good = json_string_length(game) == SHA1_TEXT_SIZE - 1;
		if (!good)
			break;
		get_path(json_object_get(json_object_get(document, "paths"), sha1), path);
		game_list_insert(&list, i, sha1, path);
	}
	if (good)
		*(struct game_list *)out = list;
	else
		game_list_free(&list);
	return good;
}

static bool get_pad(const json_t *object, struct learned_pad *pad, bool *is_newer)
{
	json_t *controls = json_object_get(object, "controls");
	const char *name;
	json_t *source;

	json_object_foreach (controls, name, source) {
		uint32_t player;
		enum control control;

		if (!json_is_string(source) ||
		    !is_known(
			    control_find(name, &player, &control) &&
				    source_find(json_string_value(source), &pad->sources[control]),
			    is_newer))
			return false;
	}
	return json_is_object(controls) &&
	       get_text(json_object_get(object, "model"), pad->model, sizeof pad->model) &&
	       get_text(json_object_get(object, "port"), pad->port, sizeof pad->port);
}

static bool get_pad_list(const json_t *document, void *out, bool *is_newer)
{
	const json_t *pads = json_object_get(document, "pads");
	struct pad_list list = { 0 };
	bool good = json_is_array(pads);

	for (; good && list.count < json_array_size(pads); list.count++) {
		list.pads = xgrow(list.pads, list.count, sizeof *list.pads);
		good = get_pad(json_array_get(pads, list.count), &list.pads[list.count], is_newer);
	}
	if (good)
		*(struct pad_list *)out = list;
	else
		free(list.pads);
	return good;
}

/* Only the id and the keys have always been there. */
static bool get_probe(const json_t *object, struct probe_result *probed, bool *is_newer)
{
	struct found_controls *found = &probed->found;
	struct layer layer = { 0 };
	uint32_t number;

	if (!get_number(json_object_get(object, "experiment"), UINT32_MAX, &probed->id) ||
	    !get_group(json_object_get(object, "keys"), SETTING_KEY, &layer, is_newer))
		return false;
	found->keys = layer_keys(&layer);
	found->keypad = json_is_true(json_object_get(object, "keypad"));
	if (get_number(json_object_get(object, "used"), UINT16_MAX, &number))
		found->used = (uint16_t)number;
	for (size_t key = 0; key < KEYPAD_KEYS; key++)
		if (get_number(json_array_get(json_object_get(object, "purposes"), key),
			       PURPOSE_COUNT - 1, &number))
			found->purposes[key] = (uint8_t)number;
	return true;
}

static bool get_game_record(const json_t *document, void *out, bool *is_newer)
{
	const json_t *flags = json_object_get(document, "flags");
	struct game_record record = { 0 };

	for (size_t i = 0; i < MACHINE_FLAGS; i++) {
		uint32_t flag;

		if (!get_number(json_array_get(flags, i), UINT8_MAX, &flag))
			return false;
		record.flags[i] = (uint8_t)flag;
	}
	if (!get_layer(json_object_get(document, "chosen"), &record.overrides.layer, is_newer) ||
	    !get_layer(json_object_get(document, "configured"), &record.overrides.configured,
		       is_newer) ||
	    !get_overrides(document, SCOPE_OPTION, &record.overrides, is_newer) ||
	    !get_probe(json_object_get(document, "probed"), &record.probed, is_newer) ||
	    !score_table_from_json(json_object_get(document, "scores"), &record.scores))
		return false;
	get_text(json_object_get(document, "title"), record.title, sizeof record.title);
	get_path(json_object_get(document, "path"), record.path);
	*(struct game_record *)out = record;
	return true;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is a record_getter. */
static bool get_initials_list(const json_t *document, void *out, bool *is_newer UNUSED)
{
	const json_t *initials = json_object_get(document, "initials");
	struct initials_list list = { 0 };

	for (size_t i = json_array_size(initials); i-- > 0;) {
		if (!initials_are_valid(json_string_value(json_array_get(initials, i))))
			return false;
		initials_list_put_first(&list, json_string_value(json_array_get(initials, i)));
	}
	*(struct initials_list *)out = list;
	return true;
}

static bool decode(const struct bytes *file, record_getter *get, void *out, struct error *error)
{
	json_auto_t *document = json_loadb((const char *)file->data, file->size, 0, NULL);
	json_int_t version = json_integer_value(json_object_get(document, "version"));
	bool is_newer = version > FORMAT_VERSION;
	bool good = version >= FIRST_FORMAT_VERSION && !is_newer && get(document, out, &is_newer);

	return good || (is_newer ? fail_newer(error) : fail_damaged(error));
}

bool arcade_record_decode(const struct bytes *file, void *out, struct error *error)
{
	return decode(file, get_arcade_record, out, error);
}

bool game_list_decode(const struct bytes *file, void *out, struct error *error)
{
	return decode(file, get_game_list, out, error);
}

bool pad_list_decode(const struct bytes *file, void *out, struct error *error)
{
	return decode(file, get_pad_list, out, error);
}

bool game_record_decode(const struct bytes *file, void *out, struct error *error)
{
	return decode(file, get_game_record, out, error);
}

bool initials_list_decode(const struct bytes *file, void *out, struct error *error)
{
	return decode(file, get_initials_list, out, error);
}
