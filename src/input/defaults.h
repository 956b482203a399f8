/* The mapping that a device gets from its capabilities alone. */
#pragma once

#include "input/mapping.h"

void defaults_apply(struct mapping *mapping, enum keyboard_layout layout);
