/* Which device is which player. The order comes from where each is plugged in, never from when. */
#pragma once

#include "input/device.h"

/* These keep the list in order, and every device's `port` up to date. */
void players_insert(struct input_device **devices, struct input_device *device);
void players_remove(struct input_device **devices, const struct input_device *device);
/* Notes a press on `device`, and shares out the players among the pads in use. */
void players_claim(struct input_device *devices, struct input_device *device, uint64_t now);
/* See input_controllers(). */
size_t players_list(const struct input_device *devices, struct controller *list, size_t limit);

/* The controllers that went while they were in use, one for each player. */
/* All zero when none is missing. */
struct missing_pads {
	char names[PLAYERS][DEVICE_NAME_SIZE];
};

void missing_pads_add(struct missing_pads *missing, const struct input_device *device);
/* A new device stands in for the missing one of its name or, failing that, for the first. */
void missing_pads_replace(struct missing_pads *missing, const struct input_device *device);
/* NULL if none is missing. */
const char *missing_pads_first(const struct missing_pads *missing);
