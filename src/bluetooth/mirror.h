/* A copy of BlueZ's adapter and devices, which its signals keep up to date. */
#pragma once

#include <systemd/sd-bus.h>

#include "bluetooth/bluetooth_status.h"

#define BLUEZ_ADAPTER "org.bluez.Adapter1"
#define BLUEZ_DEVICE "org.bluez.Device1"
/* With its number after it, the alias of a pad that the arcade has paired. BlueZ keeps an alias
 * with the bond, so the two are stored, backed up and forgotten together. */
#define BLUEZ_ALIAS "CHIP-8 pad "

struct bluez_adapter {
	char path[32]; /* "" if there is none */
	bool is_powered, is_blocked, is_pairable, is_discoverable;
};

/* Start it zeroed. */
struct mirror {
	struct bluez_adapter adapter;	  /* the first, of several */
	struct bluetooth_device *devices; /* of every adapter */
	size_t device_count;
};

/* The answer to GetManagedObjects. */
void mirror_read_objects(struct mirror *mirror, sd_bus_message *reply);
void mirror_read_signal(struct mirror *mirror, sd_bus_message *signal);
void mirror_clear(struct mirror *mirror);
/* NULL if there is none. */
struct bluetooth_device *mirror_device(const struct mirror *mirror, const char *path);
