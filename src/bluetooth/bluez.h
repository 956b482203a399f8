/* A connection to BlueZ on the system bus. Nothing here waits, and nothing starts BlueZ:
 * without an adapter, that would hang for 25 seconds. */
#pragma once

#include "bluetooth/mirror.h"

/* Who hears the answer to a call. Unreferencing `slot` takes that back, and so does a new call. */
struct bluez_reply {
	sd_bus_message_handler_t handler;
	void *context;
	sd_bus_slot *slot;
};

/* Start it zeroed. */
struct bluez {
	void (*changed)(void *context); /* may be NULL */
	void *context;

	sd_bus *bus;
	struct bluez_reply listing;
	char owner[32]; /* BlueZ's unique name on the bus; "" until it has answered */
	enum bluetooth_state state;
	struct mirror mirror;
};

/* Never fails: `state` says what is wrong. */
void bluez_open(struct bluez *bluez, sd_event *loop);
void bluez_close(struct bluez *bluez);
/* Any program on the bus can send a message that looks like one of BlueZ's. */
bool bluez_has_sent(const struct bluez *bluez, sd_bus_message *message);

/* `reply` may be NULL. The arguments are as for sd_bus_message_append(). */
void bluez_call(struct bluez *bluez, struct bluez_reply *reply, const char *path,
		const char *interface, const char *method, const char *types, ...);
#define bluez_set(bluez, reply, path, interface, property, type, value)                            \
	bluez_call(bluez, reply, path, "org.freedesktop.DBus.Properties", "Set", "ssv", interface, \
		   property, type, value)
