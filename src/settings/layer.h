/* A layer: the settings that one source gives a game, such as its metadata, the config or the
 * player. settings_merge() lays the layers over one another. */
#pragma once

#include "input/game_keys.h"
#include "settings/setting.h"

/* All zero says nothing. */
struct layer {
	bool has[SETTING_COUNT];
	uint32_t values[SETTING_COUNT];
};

static inline void layer_set(struct layer *layer, enum setting setting, uint32_t value)
{
	layer->has[setting] = true;
	layer->values[setting] = value;
}

/* A text is kept once, for good, and its value is its number. So texts compare and copy as any
 * other value does, and the empty one is 0. Any thread may call these. */
uint32_t text_value(const char *text);
const char *layer_text(const struct layer *layer, enum setting setting);

/* The default of every setting that is not particular to a game. */
struct layer layer_of_defaults(void);
bool layer_is_empty(const struct layer *layer);
void layer_clear(struct layer *layer, enum setting first, uint32_t count);
/* Takes each setting that `over` has, and keeps the rest. */
void layer_overlay(struct layer *layer, const struct layer *over);

/* Sets every setting of the machine. */
void layer_set_machine(struct layer *layer, const struct machine_setup *setup);
/* The layer must have every setting of the machine. */
struct machine_setup layer_machine(const struct layer *layer);
/* Replaces all of the layer's keys. */
void layer_set_keys(struct layer *layer, const struct game_keys *keys);
struct game_keys layer_keys(const struct layer *layer);

/* What a player has changed on screen. */
struct overrides {
	struct layer layer;
	struct layer configured; /* what the config said when it was last looked at */
};

/* `config` is the layer that the config now gives. It is empty if that is not known. */
void overrides_set(struct overrides *overrides, enum setting setting, uint32_t value,
		   const struct layer *config);
/* Clears the override of each setting that has been added to the config, or changed there, since
 * the last call: whoever edits the config expects to see the effect. Returns whether the overrides
 * need saving. */
bool overrides_follow_config(struct overrides *overrides, const struct layer *config);
