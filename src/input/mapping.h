/* One device's bindings, built up in layers. A source has at most one action. */
#pragma once

#include "input/device_info.h"

struct mapping {
	const struct device_info *info;
	struct bindings bindings; /* the owner frees `items` */
};

/* Replaces what `source` did. One that the device lacks is ignored. */
void mapping_bind(struct mapping *mapping, struct source source, struct action action);
void mapping_bind_all(struct mapping *mapping, const struct bindings *bindings);
/* Binds both halves of an axis: to `minus`, which is up or left, and to its opposite. */
void mapping_bind_axis(struct mapping *mapping, uint16_t axis, uint32_t player, enum control minus);
/* Frees every source that presses one of these CONTROL_BIT()s for this player. */
void mapping_unbind(struct mapping *mapping, uint32_t player, uint32_t controls);

/* ACTION_NONE if it does nothing. */
struct action mapping_action(const struct mapping *mapping, struct source source);
/* The CONTROL_BIT()s that it can press for this player. */
uint32_t mapping_controls(const struct mapping *mapping, uint32_t player);

/* The mapping that a device gets from its capabilities alone. */
void defaults_apply(struct mapping *mapping, enum keyboard_layout layout);

/* Short names for a device's controls, as near as may be to what is printed on it. */
enum {
	LABEL_SIZE = 8
};

/* Empty if the device cannot press `control`. Keys go by their own names if `keycaps`. */
void label_control(const struct mapping *mapping, uint32_t player, enum control control,
		   bool keycaps, char label[LABEL_SIZE]);

/* SDL's gamecontrollerdb.txt, reduced to the controls of the ideal pad. */
/* All zero is an empty database. The owner frees `entries`. */
struct pad_database {
	struct pad_entry *entries;
	size_t count;
};

/* Lines for other systems, and whatever cannot be understood, are passed over. */
struct pad_database pad_database_parse(const char *text);
/* Lays the device's line over its defaults. False if it has none. */
bool pad_database_apply(const struct pad_database *database, struct mapping *mapping);
