/* Follows BlueZ as it comes and goes, and calls it. */
#include "bluetooth/bluez.h"

#include <unistd.h>

#include "base/text.h"

#define BLUEZ_NAME "org.bluez"
#define OBJECT_MANAGER "org.freedesktop.DBus.ObjectManager"
#define FIRST_ADAPTER "/sys/class/bluetooth/hci0"

enum {
	CALL_TIMEOUT = 60 * 1000 * 1000 /* longer than any step of a pairing */
};

void bluez_call(struct bluez *bluez, struct bluez_reply *reply, const char *path,
		const char *interface, const char *method, const char *types, ...)
{
	scoped(sd_bus_message_unrefp) sd_bus_message *call = NULL;
	va_list arguments;

	if (reply)
		reply->slot = sd_bus_slot_unref(reply->slot);
	/* These fail only once the bus has gone, and on_bus_lost() tells of that. */
	if (sd_bus_message_new_method_call(bluez->bus, &call, BLUEZ_NAME, path, interface, method) <
	    0)
		return;
	sd_bus_message_set_auto_start(call, false);
	va_start(arguments, types);
	sd_bus_message_appendv(call, types, arguments);
	va_end(arguments);
	if (reply)
		sd_bus_call_async(bluez->bus, &reply->slot, call, reply->handler, reply->context,
				  CALL_TIMEOUT);
	else
		sd_bus_send(bluez->bus, call, NULL);
}

bool bluez_has_sent(const struct bluez *bluez, sd_bus_message *message)
{
	const char *sender = sd_bus_message_get_sender(message);

	return sender && strcmp(sender, bluez->owner) == 0;
}

static void set_state(struct bluez *bluez, enum bluetooth_state state)
{
	bluez->state = state;
	if (bluez->changed)
		bluez->changed(bluez->context);
}

static void follow_adapter(struct bluez *bluez)
{
	const struct bluez_adapter *adapter = &bluez->mirror.adapter;

	set_state(bluez, !adapter->path[0]     ? BLUETOOTH_NO_ADAPTER
			 : adapter->is_powered ? BLUETOOTH_READY
			 : adapter->is_blocked ? BLUETOOTH_BLOCKED
					       : BLUETOOTH_OFF);
}

static void empty_mirror(struct bluez *bluez, enum bluetooth_state state)
{
	mirror_clear(&bluez->mirror);
	bluez->owner[0] = '\0';
	set_state(bluez, state);
}

static void ask_for_objects(struct bluez *bluez)
{
	empty_mirror(bluez, BLUETOOTH_SILENT);
	bluez_call(bluez, &bluez->listing, "/", OBJECT_MANAGER, "GetManagedObjects", "");
}

static int on_objects(sd_bus_message *reply, void *context, sd_bus_error *own UNUSED)
{
	const sd_bus_error *error = sd_bus_message_get_error(reply);
	struct bluez *bluez = context;

	if (!error) {
		text_format(bluez->owner, sizeof bluez->owner, "%s",
			    sd_bus_message_get_sender(reply));
		mirror_read_objects(&bluez->mirror, reply);
		follow_adapter(bluez);
	} else if (sd_bus_error_has_name(error, SD_BUS_ERROR_NO_REPLY)) {
		ask_for_objects(bluez);
	} else if (sd_bus_error_has_name(error, SD_BUS_ERROR_ACCESS_DENIED)) {
		set_state(bluez, BLUETOOTH_FORBIDDEN);
	} else {
		/* systemd starts BlueZ only where there is an adapter. */
		set_state(bluez, access(FIRST_ADAPTER, F_OK) == 0 ? BLUETOOTH_NO_BLUEZ
								  : BLUETOOTH_NO_ADAPTER);
	}
	return 0;
}

static int on_signal(sd_bus_message *signal, void *context, sd_bus_error *own UNUSED)
{
	struct bluez *bluez = context;
	const bool had_adapter = bluez->mirror.adapter.path[0];

	if (!bluez_has_sent(bluez, signal))
		return 0;
	mirror_read_signal(&bluez->mirror, signal);
	/* There may be another. */
	if (had_adapter && !bluez->mirror.adapter.path[0])
		ask_for_objects(bluez);
	else
		follow_adapter(bluez);
	return 0;
}

static int on_new_owner(sd_bus_message *signal UNUSED, void *context, sd_bus_error *own UNUSED)
{
	ask_for_objects(context);
	return 0;
}

static int on_bus_lost(sd_bus_message *signal UNUSED, void *context, sd_bus_error *own UNUSED)
{
	empty_mirror(context, BLUETOOTH_NO_BUS);
	return 0;
}

void bluez_open(struct bluez *bluez, sd_event *loop)
{
	static const struct {
		const char *rule;
		sd_bus_message_handler_t handler;
	} matches[] = {
		{ "type='signal',sender='" BLUEZ_NAME "'", on_signal },
		{ "sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='" BLUEZ_NAME "'",
		  on_new_owner },
		{ "interface='org.freedesktop.DBus.Local',member='Disconnected'", on_bus_lost },
	};
	int result = sd_bus_open_system(&bluez->bus);

	if (result >= 0)
		result = sd_bus_attach_event(bluez->bus, loop, SD_EVENT_PRIORITY_NORMAL);
	for (size_t i = 0; result >= 0 && i < ARRAY_LENGTH(matches); i++)
		result = sd_bus_add_match_async(bluez->bus, NULL, matches[i].rule,
						matches[i].handler, NULL, bluez);
	bluez->listing = (struct bluez_reply){ on_objects, bluez, NULL };
	if (result >= 0)
		ask_for_objects(bluez);
	else
		set_state(bluez, BLUETOOTH_NO_BUS);
}

void bluez_close(struct bluez *bluez)
{
	sd_bus_slot_unref(bluez->listing.slot);
	sd_bus_close_unref(bluez->bus);
	mirror_clear(&bluez->mirror);
}
