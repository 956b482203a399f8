/* How Bluetooth stands, and what can be asked of it. This is all that the screens see. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "input/device_info.h"
#include "runner/deadline.h"

enum {
	SEARCH_FRAMES = SECONDS(120)
};

enum bluetooth_state {
	BLUETOOTH_NO_ADAPTER,
	BLUETOOTH_NO_BUS,
	BLUETOOTH_NO_BLUEZ,
	BLUETOOTH_FORBIDDEN,
	BLUETOOTH_SILENT, /* BlueZ has been asked, and has not answered */
	BLUETOOTH_BLOCKED,
	BLUETOOTH_OFF, /* a search switches it on */
	BLUETOOTH_READY,
};

/* What a device says that it is. Some pads say keyboard. */
enum bluetooth_kind {
	BLUETOOTH_OTHER,
	BLUETOOTH_KEYBOARD,
	BLUETOOTH_GAMEPAD
};

struct bluetooth_device {
	char path[48]; /* of its object in BlueZ */
	char address[ADDRESS_SIZE];
	char name[64]; /* fit to be shown */
	enum bluetooth_kind kind;
	uint32_t number; /* from 1, in the order of pairing; 0 unless the arcade paired it */
	int32_t battery; /* a percentage, or BATTERY_UNKNOWN */
	bool is_heard;	 /* in this search */
	bool is_paired, is_bonded, is_trusted, is_connected;
};

enum pairing_step {
	STEP_CLOSED,
	STEP_SEARCHING,
	/* From here on, a pad has been chosen. The first two are for one that is paired already. */
	STEP_RECONNECTING,
	STEP_FINDING_AGAIN,
	STEP_PAIRING,
	STEP_CONNECTING,
};

enum pairing_failure {
	FAILURE_NONE,
	FAILURE_NO_POWER,
	FAILURE_NO_SEARCH,
	FAILURE_NOTHING_FOUND,
	FAILURE_BLUETOOTH_LOST,
	FAILURE_NO_ANSWER,
	FAILURE_REFUSED,
	FAILURE_WANTS_CODE,
	FAILURE_NO_BOND,
	FAILURE_NO_CONNECTION,
	FAILURE_NO_BUTTONS,
	FAILURE_NOT_FORGOTTEN,
};

struct bluetooth_status {
	enum bluetooth_state state;
	const struct bluetooth_device *devices; /* they may move between two frames */
	size_t device_count;

	enum pairing_step step;
	bool is_invitation;	     /* the search takes the first gamepad that it hears */
	uint32_t frames_left;	     /* of the search */
	struct bluetooth_device pad; /* the one that was chosen last */
	uint32_t successes;
	enum pairing_failure failure; /* until the next request or attempt */
};

enum bluetooth_request {
	REQUEST_SEARCH,
	REQUEST_INVITE,
	REQUEST_STOP,
	/* These two are about a device. A pad is paired only during a search. */
	REQUEST_PAIR,
	REQUEST_FORGET,
};

/* Whole sentences: what is wrong, and what to try. */
struct bluetooth_advice {
	const char *cause, *remedy;
};

/* Both texts are "" where nothing is wrong. */
struct bluetooth_advice bluetooth_state_advice(enum bluetooth_state state);
struct bluetooth_advice bluetooth_failure_advice(enum pairing_failure failure);

static inline bool bluetooth_can_search(enum bluetooth_state state)
{
	return state >= BLUETOOTH_OFF;
}

/* Whether it looks like a pad in pairing mode. */
static inline bool bluetooth_is_on_offer(const struct bluetooth_device *device)
{
	return device->kind != BLUETOOTH_OTHER && device->is_heard && !device->is_connected;
}
