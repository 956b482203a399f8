/* SDL's gamecontrollerdb.txt, reduced to the controls of the ideal pad. */
#pragma once

#include "input/mapping.h"

/* All zero is an empty database. The owner frees `entries`. */
struct pad_database {
	struct pad_entry *entries;
	size_t count;
};

/* Lines for other systems, and whatever cannot be understood, are passed over. */
struct pad_database pad_database_parse(const char *text);
/* Lays the device's line over its defaults. False if it has none. */
bool pad_database_apply(const struct pad_database *database, struct mapping *mapping);
