/* Copies settings into and out of a layer, and keeps overrides in step with the config. */
#include "settings/layer.h"

#include <string.h>

#include "base/memory.h"
#include "base/worker.h"

/* Only the config and the stored sound output add to these, so there are few. */
static char **texts;
static uint32_t text_count;
static pthread_mutex_t texts_lock = PTHREAD_MUTEX_INITIALIZER;

uint32_t text_value(const char *text)
{
	uint32_t index = 0;

	if (!text[0])
		return 0;
	LOCK_SCOPE(&texts_lock);
	while (index < text_count && strcmp(texts[index], text) != 0)
		index++;
	if (index == text_count) {
		texts = xgrow(texts, text_count, sizeof *texts);
		texts[text_count++] = xstrdup(text);
	}
	return index + 1;
}

const char *layer_text(const struct layer *layer, enum setting setting)
{
	LOCK_SCOPE(&texts_lock);
	return layer->values[setting] ? texts[layer->values[setting] - 1] : "";
}

struct layer layer_of_defaults(void)
{
	struct layer layer = { 0 };

	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);

		if (row->scope != SCOPE_GAME)
			layer_set(&layer, setting,
				  row->default_text ? text_value(row->default_text)
						    : row->default_value);
	}
	return layer;
}

bool layer_is_empty(const struct layer *layer)
{
	return memchr(layer->has, true, sizeof layer->has) == NULL;
}

void layer_clear(struct layer *layer, enum setting first, uint32_t count)
{
	memset(&layer->has[first], 0, count * sizeof *layer->has);
	memset(&layer->values[first], 0, count * sizeof *layer->values);
}

void layer_overlay(struct layer *layer, const struct layer *over)
{
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++)
		if (over->has[setting])
			layer_set(layer, setting, over->values[setting]);
}

void layer_set_machine(struct layer *layer, const struct machine_setup *setup)
{
	layer_set(layer, SETTING_PLATFORM, setup->platform);
	layer_set(layer, SETTING_IPF, setup->ipf);
	layer_set(layer, SETTING_FONT, setup->font);
	layer_set(layer, SETTING_START_ADDRESS, setup->start_address);
	for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++)
		layer_set(layer, SETTING_QUIRK + quirk, setup->quirks >> quirk & 1);
}

struct machine_setup layer_machine(const struct layer *layer)
{
	const uint32_t *values = layer->values;
	struct machine_setup setup = { .platform = values[SETTING_PLATFORM],
				       .ipf = values[SETTING_IPF],
				       .font = values[SETTING_FONT],
				       .start_address = (uint16_t)values[SETTING_START_ADDRESS] };

	for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++)
		setup.quirks |= values[SETTING_QUIRK + quirk] << quirk;
	return setup;
}

void layer_set_keys(struct layer *layer, const struct game_keys *keys)
{
	layer_clear(layer, SETTING_KEY, KEY_SETTINGS);
	for (uint32_t player = 0; player < PLAYERS; player++)
		for (enum control control = 0; control <= CONTROL_R; control++)
			if (game_keys_has(keys, player, control))
				layer_set(layer, key_setting(player, control),
					  keys->keys[player][control] |
						  (uint32_t)keys->more[player][control]
							  << MORE_KEYS_SHIFT);
}

struct game_keys layer_keys(const struct layer *layer)
{
	struct game_keys keys = { 0 };

	for (uint32_t i = 0; i < KEY_SETTINGS; i++) {
		const uint32_t player = i / GAME_CONTROLS, control = i % GAME_CONTROLS;
		const uint32_t value = layer->values[SETTING_KEY + i];

		if (!layer->has[SETTING_KEY + i])
			continue;
		game_keys_set(&keys, player, control, (uint8_t)value);
		keys.more[player][control] = (uint16_t)(value >> MORE_KEYS_SHIFT);
	}
	return keys;
}

void overrides_set(struct overrides *overrides, enum setting setting, uint32_t value,
		   const struct layer *config)
{
	layer_set(&overrides->layer, setting, value);
	if (config->has[setting])
		layer_set(&overrides->configured, setting, config->values[setting]);
}

/* Returns whether an override was affected. */
static bool clear_edited(struct layer *layer, const struct layer *was, const struct layer *now)
{
	bool changed = false;

	for (uint32_t setting = 0; setting < SETTING_COUNT; setting++) {
		if (!now->has[setting] ||
		    (was->has[setting] && was->values[setting] == now->values[setting]))
			continue;
		changed |= layer->has[setting];
		/* The config has a value for all of these, so the last one is merely not known. */
		if (!was->has[setting] && setting_row(setting)->scope != SCOPE_GAME)
			continue;
		layer_clear(layer, setting, 1);
		/* A platform brings its own speed, font and quirks, which would hide the edit. */
		if (setting < MACHINE_SETTINGS) {
			changed |= layer->has[SETTING_PLATFORM];
			layer_clear(layer, SETTING_PLATFORM, 1);
		}
	}
	return changed;
}

bool overrides_follow_config(struct overrides *overrides, const struct layer *config)
{
	struct layer spare = overrides->layer;
	/* Taking a setting out clears nothing, but putting it back must count as an edit. */
	bool taken_out = clear_edited(&spare, config, &overrides->configured);
	bool cleared = clear_edited(&overrides->layer, &overrides->configured, config);

	overrides->configured = *config;
	return cleared || taken_out;
}
