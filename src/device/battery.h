/* The charge of a pad's battery, where the pad's driver knows it. */
#pragma once

#include <stdint.h>

#define INPUT_CLASS_FOLDER "/sys/class/input"

/* Of eventN, as a percentage. BATTERY_UNKNOWN if it has none, or is being charged. It may wait for
 * seconds, while the driver asks the pad. */
int32_t battery_read(const char *class_folder, uint32_t number);
