#include "library/records.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum {
	FORMAT_VERSION = 1
};

static const char *const setting_names[SETTING_COUNT] = {
	[SETTING_VOLUME] = "volume",
	[SETTING_PALETTE] = "palette",
	[SETTING_SCALE] = "scale",
	[SETTING_SCANLINES] = "scanlines",
	[SETTING_FLICKER_REMOVAL] = "flickerRemoval",
};

/* Writing */

static json_t *new_document(void)
{
	return json_pack("{si}", "version", FORMAT_VERSION);
}

static struct bytes finish_document(json_t *document)
{
	size_t size = json_dumpb(document, NULL, 0, JSON_INDENT(1));
	struct bytes file = { xalloc(size + 1, 1), size + 1 };

	json_dumpb(document, (char *)file.data, size, JSON_INDENT(1));
	file.data[size] = '\n';
	json_decref(document);
	return file;
}

static void put_number(json_t *object, const char *name, uint32_t number)
{
	json_object_set_new(object, name, json_integer(number));
}

static void put_text(json_t *object, const char *name, const char *text)
{
	char clean[512];

	text_clean(clean, sizeof clean, text);
	json_object_set_new(object, name, json_string(clean));
}

static json_t *put_object(json_t *object, const char *name)
{
	json_object_set_new(object, name, json_object());
	return json_object_get(object, name);
}

static void put_tweaks(json_t *object, const struct tweak tweaks[SETTING_COUNT])
{
	for (size_t i = 0; i < SETTING_COUNT; i++) {
		if (!tweaks[i].set)
			continue;
		json_t *tweak = put_object(object, setting_names[i]);

		put_number(tweak, "value", tweaks[i].value);
		put_number(tweak, "configured", tweaks[i].configured);
	}
}

static void put_layout(json_t *object, const struct layout *layout)
{
	json_t *keys = put_object(object, "keys");

	for (uint32_t player = 0; player < PLAYERS; player++)
		for (uint32_t control = 0; control < GAME_CONTROLS; control++)
			if (layout_has(layout, player, control))
				put_number(keys, control_name(player, control),
					   layout->keys[player][control]);
}

static void put_choices(json_t *object, const struct choices *choices)
{
	json_t *quirks = put_object(object, "quirks");

	for (uint32_t quirk = 0; quirk < QUIRK_COUNT; quirk++)
		if ((choices->quirks_on | choices->quirks_off) & QUIRK_BIT(quirk))
			json_object_set_new(quirks, quirk_name(quirk),
					    json_boolean(choices->quirks_on & QUIRK_BIT(quirk)));
	if (choices->has_platform)
		put_text(object, "platform", platform_get(choices->platform)->id);
	if (choices->has_ipf)
		put_number(object, "ipf", choices->ipf);
	if (choices->has_font)
		put_text(object, "font", font_name(choices->font));
	if (choices->has_rotation)
		put_number(object, "rotate", choices->rotation);
	put_layout(object, &choices->keys);
}

struct bytes settings_encode(const struct settings *settings)
{
	json_t *document = new_document();

	put_text(document, "playlist", settings->playlist);
	put_text(document, "game", settings->game);
	put_tweaks(document, settings->tweaks);
	return finish_document(document);
}

struct bytes game_list_encode(const struct game_list *list)
{
	json_t *document = new_document();
	json_t *games = json_array();

	for (size_t i = 0; i < list->count; i++)
		json_array_append_new(games, json_string(list->sha1s[i]));
	json_object_set_new(document, "games", games);
	return finish_document(document);
}

struct bytes pad_list_encode(const struct learned_pad *pads, size_t count)
{
	json_t *document = new_document();
	json_t *list = json_array();

	for (size_t i = 0; i < count; i++) {
		json_t *pad = json_object();
		char name[SOURCE_NAME_SIZE];

		put_text(pad, "model", pads[i].model);
		put_text(pad, "port", pads[i].port);
		json_t *controls = put_object(pad, "controls");

		for (uint32_t control = 0; control < CONTROL_COUNT; control++) {
			if (pads[i].sources[control].kind == SOURCE_NONE)
				continue;
			source_name(pads[i].sources[control], name);
			put_text(controls, control_name(0, control), name);
		}
		json_array_append_new(list, pad);
	}
	json_object_set_new(document, "pads", list);
	return finish_document(document);
}

struct bytes game_record_encode(const struct game_record *record)
{
	json_t *document = new_document();
	json_t *flags = json_array();

	for (size_t i = 0; i < RECORD_FLAGS; i++)
		json_array_append_new(flags, json_integer(record->flags[i]));
	json_object_set_new(document, "flags", flags);
	put_choices(put_object(document, "chosen"), &record->chosen);
	put_choices(put_object(document, "configured"), &record->configured);
	put_tweaks(document, record->tweaks);
	json_t *probed = put_object(document, "probed");

	put_number(probed, "experiment", record->probed.experiment);
	put_layout(probed, &record->probed.keys);
	return finish_document(document);
}

/* Reading. Each getter returns false for what this version would never have written. */

static bool get_number(const json_t *value, uint32_t max, uint32_t *number)
{
	*number = (uint32_t)json_integer_value(value);
	return json_is_integer(value) && json_integer_value(value) >= 0 &&
	       json_integer_value(value) <= max;
}

static bool get_text(const json_t *value, char *text, size_t size)
{
	if (json_is_string(value))
		text_clean(text, size, json_string_value(value));
	return json_is_string(value);
}

static bool get_tweaks(const json_t *object, struct tweak tweaks[SETTING_COUNT])
{
	for (size_t i = 0; i < SETTING_COUNT; i++) {
		const json_t *tweak = json_object_get(object, setting_names[i]);

		tweaks[i].set = tweak != NULL;
		if (tweak &&
		    !(get_number(json_object_get(tweak, "value"), 100, &tweaks[i].value) &&
		      get_number(json_object_get(tweak, "configured"), 100, &tweaks[i].configured)))
			return false;
	}
	return true;
}

static bool get_layout(const json_t *object, struct layout *layout)
{
	json_t *keys = json_object_get(object, "keys");
	const char *name;
	json_t *value;

	json_object_foreach (keys, name, value) {
		uint32_t player, key;
		enum control control;

		if (!control_find(name, &player, &control) || (uint32_t)control >= GAME_CONTROLS ||
		    !get_number(value, 0xF, &key))
			return false;
		layout_set(layout, player, control, (uint8_t)key);
	}
	return json_is_object(keys);
}

static bool get_quirks(json_t *quirks, struct choices *choices)
{
	const char *name;
	json_t *value;

	json_object_foreach (quirks, name, value) {
		enum quirk quirk;

		if (!quirk_find(name, &quirk) || !json_is_boolean(value))
			return false;
		*(json_is_true(value) ? &choices->quirks_on : &choices->quirks_off) |=
			QUIRK_BIT(quirk);
	}
	return json_is_object(quirks);
}

static bool get_choices(json_t *object, struct choices *choices)
{
	const char *platform = NULL, *font = NULL;
	json_t *ipf = NULL, *rotate = NULL, *quirks = NULL;

	if (json_unpack(object, "{s?s s?s s?o s?o so}", "platform", &platform, "font", &font, "ipf",
			&ipf, "rotate", &rotate, "quirks", &quirks) < 0)
		return false;
	choices->has_platform = platform != NULL;
	choices->has_font = font != NULL;
	choices->has_ipf = ipf != NULL;
	choices->has_rotation = rotate != NULL;
	return (!platform || platform_find(platform, &choices->platform)) &&
	       (!font || font_find(font, &choices->font)) &&
	       (!ipf || get_number(ipf, IPF_MAX, &choices->ipf)) &&
	       (!rotate ||
		(get_number(rotate, 270, &choices->rotation) && choices->rotation % 90 == 0)) &&
	       get_quirks(quirks, choices) && get_layout(object, &choices->keys);
}

static bool get_settings(const json_t *document, void *out)
{
	struct settings settings = { 0 };

	if (!get_text(json_object_get(document, "playlist"), settings.playlist, TITLE_SIZE) ||
	    !get_text(json_object_get(document, "game"), settings.game, SHA1_TEXT_SIZE) ||
	    !get_tweaks(document, settings.tweaks))
		return false;
	*(struct settings *)out = settings;
	return true;
}

static bool get_game_list(const json_t *document, void *out)
{
	const json_t *games = json_object_get(document, "games");
	struct game_list list = { 0 };
	bool good = json_is_array(games);

	for (; good && list.count < json_array_size(games); list.count++) {
		const json_t *sha1 = json_array_get(games, list.count);

		list.sha1s = xgrow(list.sha1s, list.count, sizeof *list.sha1s);
		good = json_string_length(sha1) == SHA1_TEXT_SIZE - 1 &&
		       get_text(sha1, list.sha1s[list.count], SHA1_TEXT_SIZE);
	}
	if (good)
		*(struct game_list *)out = list;
	else
		free(list.sha1s);
	return good;
}

static bool get_pad(const json_t *object, struct learned_pad *pad)
{
	json_t *controls = json_object_get(object, "controls");
	const char *name;
	json_t *source;

	json_object_foreach (controls, name, source) {
		uint32_t player;
		enum control control;

		if (!control_find(name, &player, &control) || !json_is_string(source) ||
		    !source_find(json_string_value(source), &pad->sources[control]))
			return false;
	}
	return json_is_object(controls) &&
	       get_text(json_object_get(object, "model"), pad->model, sizeof pad->model) &&
	       get_text(json_object_get(object, "port"), pad->port, sizeof pad->port);
}

static bool get_pad_list(const json_t *document, void *out)
{
	const json_t *pads = json_object_get(document, "pads");
	struct pad_list list = { 0 };
	bool good = json_is_array(pads);

	for (; good && list.count < json_array_size(pads); list.count++) {
		list.pads = xgrow(list.pads, list.count, sizeof *list.pads);
		good = get_pad(json_array_get(pads, list.count), &list.pads[list.count]);
	}
	if (good)
		*(struct pad_list *)out = list;
	else
		free(list.pads);
	return good;
}

static bool get_game_record(const json_t *document, void *out)
{
	const json_t *flags = json_object_get(document, "flags");
	const json_t *probed = json_object_get(document, "probed");
	struct game_record record = { 0 };

	for (size_t i = 0; i < RECORD_FLAGS; i++) {
		uint32_t flag;

		if (!get_number(json_array_get(flags, i), UINT8_MAX, &flag))
			return false;
		record.flags[i] = (uint8_t)flag;
	}
	if (!get_choices(json_object_get(document, "chosen"), &record.chosen) ||
	    !get_choices(json_object_get(document, "configured"), &record.configured) ||
	    !get_tweaks(document, record.tweaks) ||
	    !get_number(json_object_get(probed, "experiment"), UINT32_MAX,
			&record.probed.experiment) ||
	    !get_layout(probed, &record.probed.keys))
		return false;
	*(struct game_record *)out = record;
	return true;
}

static enum verdict decode(const struct bytes *file, bool (*get)(const json_t *, void *), void *out)
{
	json_t *document = json_loadb((const char *)file->data, file->size, 0, NULL);
	json_int_t version = json_integer_value(json_object_get(document, "version"));
	enum verdict verdict = RECORD_DAMAGED;

	if (version > FORMAT_VERSION)
		verdict = RECORD_NEWER;
	else if (version == FORMAT_VERSION && get(document, out))
		verdict = RECORD_GOOD;
	json_decref(document);
	return verdict;
}

enum verdict settings_decode(const struct bytes *file, void *out)
{
	return decode(file, get_settings, out);
}

enum verdict game_list_decode(const struct bytes *file, void *out)
{
	return decode(file, get_game_list, out);
}

enum verdict pad_list_decode(const struct bytes *file, void *out)
{
	return decode(file, get_pad_list, out);
}

enum verdict game_record_decode(const struct bytes *file, void *out)
{
	return decode(file, get_game_record, out);
}
