/* Short names for a device's controls, as near as may be to what is printed on it. */
#pragma once

#include "input/mapping.h"

enum {
	LABEL_SIZE = 8
};

/* Empty if the device cannot press `control`. Keys go by their own names if `keycaps`. */
void label_control(const struct mapping *mapping, uint32_t player, enum control control,
		   bool keycaps, char label[LABEL_SIZE]);
