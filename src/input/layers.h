/* Everything that decides a mapping. From weakest to strongest: the defaults, the pad database,
 * what set-up learned, and the config. */
#pragma once

#include "input/device.h"
#include "input/pad_database.h"

/* All zero leaves only the defaults. */
struct layers {
	struct pad_database database;
	struct learned_pad *learned; /* oldest first */
	size_t learned_count;
	struct input_settings settings;
};

void layers_finish(struct layers *layers);
void layers_set_learned(struct layers *layers, const struct learned_pad *pads, size_t count);
/* Replaces what was learned before about this side of this device at this port. */
void layers_learn(struct layers *layers, const struct input_device *device, uint32_t side,
		  const struct source sources[CONTROL_COUNT]);
/* Maps every device in the list afresh. */
void layers_apply(const struct layers *layers, struct input_device *devices);
