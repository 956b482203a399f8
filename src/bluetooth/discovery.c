/* Switches the adapter on, and starts and stops its discovery. */
#include "bluetooth/discovery.h"

#include "base/log.h"
#include "base/memory.h"

enum {
	PATIENCE = 8 /* in seconds: an adapter that is just starting is busy */
};

static int on_reply(sd_bus_message *reply, void *context, sd_bus_error *own UNUSED)
{
	const sd_bus_error *error = sd_bus_message_get_error(reply);
	struct discovery *discovery = context;

	discovery->reply.slot = sd_bus_slot_unref(discovery->reply.slot);
	discovery->was_refused = error && discovery->is_wanted;
	if (discovery->was_refused && discovery->bad_seconds == 0)
		log_info("Bluetooth: no search yet: %s: %s", error->name, error->message);
	/* The news that it is powered may come after this answer. */
	if (discovery->bluez->state == BLUETOOTH_READY)
		discovery_want(discovery, discovery->is_wanted);
	return 0;
}

/* It sets no filter: with one, BlueZ also reports devices that are not in pairing mode. */
void discovery_want(struct discovery *discovery, bool is_wanted)
{
	struct bluez *bluez = discovery->bluez;
	const char *adapter = bluez->mirror.adapter.path;

	discovery->is_wanted = is_wanted;
	discovery->is_on &= bluez->state == BLUETOOTH_READY && !discovery->was_refused;
	discovery->was_refused &= is_wanted;
	discovery->bad_seconds = is_wanted ? discovery->bad_seconds : 0;
	if (discovery->reply.slot || discovery->was_refused || is_wanted == discovery->is_on)
		return;
	discovery->reply = (struct bluez_reply){ on_reply, discovery, NULL };
	if (bluez->state == BLUETOOTH_OFF) {
		bluez_set(bluez, &discovery->reply, adapter, BLUEZ_ADAPTER, "Powered", "b", true);
	} else if (bluez->state == BLUETOOTH_READY) {
		discovery->is_on = is_wanted;
		bluez_call(bluez, &discovery->reply, adapter, BLUEZ_ADAPTER,
			   is_wanted ? "StartDiscovery" : "StopDiscovery", "");
	}
}

bool discovery_persist(struct discovery *discovery)
{
	const bool is_bad = discovery->was_refused || discovery->reply.slot;

	discovery->bad_seconds = is_bad ? discovery->bad_seconds + 1 : 0;
	discovery->was_refused = false;
	discovery_want(discovery, discovery->is_wanted);
	return discovery->bad_seconds < PATIENCE;
}
