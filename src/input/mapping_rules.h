/* Everything that decides a mapping. From weakest to strongest: the defaults, the pad database,
 * what set-up learned, and the config. */
#pragma once

#include "input/device.h"

/* All zero leaves only the defaults. */
enum {
	LEARNED_MAX = 64
};

struct mapping_rules {
	struct pad_database database;
	struct learned_pad learned[LEARNED_MAX]; /* oldest first */
	size_t learned_count;
	struct input_settings settings;
};

void mapping_rules_set_learned(struct mapping_rules *rules, const struct learned_pad *pads,
			       size_t count);
/* Replaces what was learned before about this side of this device at this port. */
void mapping_rules_learn(struct mapping_rules *rules, const struct input_device *device,
			 uint32_t side, const struct source sources[CONTROL_COUNT]);
/* Maps every device in the list afresh. */
void mapping_rules_apply(const struct mapping_rules *rules, struct input_device *devices);
