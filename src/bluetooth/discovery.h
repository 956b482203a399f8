/* Has the adapter listen for devices, or stop. BlueZ refuses one such call while another is under
 * way, so this makes them in turn until the adapter does as is wanted. */
#pragma once

#include "bluetooth/bluez.h"

/* Fill in the first. */
struct discovery {
	struct bluez *bluez;
	struct bluez_reply reply;
	bool is_on; /* or has been asked to be */
	bool is_wanted, was_refused;
	uint32_t bad_seconds;
};

/* Call it too whenever the mirror has changed. */
void discovery_want(struct discovery *discovery, bool is_wanted);
/* Call it once a second. It tries again after a refusal, and returns false once that is no use. */
bool discovery_persist(struct discovery *discovery);
