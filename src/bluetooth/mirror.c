/* Reads BlueZ's messages into the mirror. */
#include "bluetooth/mirror.h"

#include "base/text.h"

#define BLUEZ_BATTERY "org.bluez.Battery1"

/* A property's value. One that has been withdrawn is all zero, with an empty text. */
struct value {
	bool is_there;
	const char *text;
	int flag;
	uint8_t byte;
};

struct bluetooth_device *mirror_device(const struct mirror *mirror, const char *path)
{
	for (size_t i = 0; i < mirror->device_count; i++)
		if (strcmp(mirror->devices[i].path, path) == 0)
			return &mirror->devices[i];
	return NULL;
}

static void take_adapter_property(struct bluez_adapter *adapter, const char *name,
				  struct value value)
{
	if (strcmp(name, "Powered") == 0)
		adapter->is_powered = value.flag;
	else if (strcmp(name, "PowerState") == 0)
		adapter->is_blocked = strcmp(value.text, "off-blocked") == 0;
	else if (strcmp(name, "Pairable") == 0)
		adapter->is_pairable = value.flag;
	else if (strcmp(name, "Discoverable") == 0)
		adapter->is_discoverable = value.flag;
}

static uint32_t number_in_alias(const char *alias)
{
	const size_t length = strlen(BLUEZ_ALIAS);
	uint64_t number;

	return strncmp(alias, BLUEZ_ALIAS, length) == 0 &&
			       text_to_number(alias + length, 10, UINT32_MAX, &number)
		       ? (uint32_t)number
		       : 0;
}

static void take_device_property(struct bluetooth_device *device, const char *name,
				 struct value value)
{
	if (strcmp(name, "Address") == 0)
		text_clean(device->address, sizeof device->address, value.text);
	else if (strcmp(name, "Name") == 0)
		text_clean_name(device->name, sizeof device->name, value.text);
	else if (strcmp(name, "Alias") == 0)
		device->number = number_in_alias(value.text);
	else if (strcmp(name, "Icon") == 0)
		device->kind = strcmp(value.text, "input-gaming") == 0	   ? BLUETOOTH_GAMEPAD
			       : strcmp(value.text, "input-keyboard") == 0 ? BLUETOOTH_KEYBOARD
									   : BLUETOOTH_OTHER;
	else if (strcmp(name, "RSSI") == 0)
		device->is_heard = value.is_there;
	else if (strcmp(name, "Paired") == 0)
		device->is_paired = value.flag;
	else if (strcmp(name, "Bonded") == 0)
		device->is_bonded = value.flag;
	else if (strcmp(name, "Trusted") == 0)
		device->is_trusted = value.flag;
	else if (strcmp(name, "Connected") == 0)
		device->is_connected = value.flag;
	if (!text_trim(device->name, " ")[0])
		text_format(device->name, sizeof device->name, "%s", device->address);
}

static void take_property(struct mirror *mirror, const char *path, const char *interface,
			  const char *name, struct value value)
{
	struct bluetooth_device *device = mirror_device(mirror, path);

	if (strcmp(interface, BLUEZ_ADAPTER) == 0 && strcmp(path, mirror->adapter.path) == 0)
		take_adapter_property(&mirror->adapter, name, value);
	else if (device && strcmp(interface, BLUEZ_DEVICE) == 0)
		take_device_property(device, name, value);
	else if (device && strcmp(interface, BLUEZ_BATTERY) == 0 && strcmp(name, "Percentage") == 0)
		device->battery = value.is_there ? value.byte : BATTERY_UNKNOWN;
}

/* Enters the next entry of the open dictionary, and reads its key. After the last, it leaves the
 * dictionary. */
static bool next_entry(sd_bus_message *message, const char *types, const char **key)
{
	if (sd_bus_message_enter_container(message, 'e', types) > 0)
		return sd_bus_message_read_basic(message, types[0], key) > 0;
	sd_bus_message_exit_container(message);
	return false;
}

static void read_properties(struct mirror *mirror, sd_bus_message *message, const char *path,
			    const char *interface)
{
	const char *name;

	sd_bus_message_enter_container(message, 'a', "{sv}");
	while (next_entry(message, "sv", &name)) {
		struct value value = { .is_there = true, .text = "" };

		/* Reading a variant as another type than its own fails, and moves nothing. */
		if (sd_bus_message_read(message, "v", "s", &value.text) < 0 &&
		    sd_bus_message_read(message, "v", "b", &value.flag) < 0 &&
		    sd_bus_message_read(message, "v", "y", &value.byte) < 0)
			sd_bus_message_skip(message, "v");
		take_property(mirror, path, interface, name, value);
		sd_bus_message_exit_container(message);
	}
}

static void read_interfaces(struct mirror *mirror, sd_bus_message *message, const char *path)
{
	const char *interface;

	sd_bus_message_enter_container(message, 'a', "{sa{sv}}");
	while (next_entry(message, "sa{sv}", &interface)) {
		if (strcmp(interface, BLUEZ_ADAPTER) == 0 && !mirror->adapter.path[0])
			text_format(mirror->adapter.path, sizeof mirror->adapter.path, "%s", path);
		if (strcmp(interface, BLUEZ_DEVICE) == 0 && !mirror_device(mirror, path)) {
			mirror->devices = xgrow(mirror->devices, mirror->device_count,
						sizeof *mirror->devices);
			struct bluetooth_device *device = &mirror->devices[mirror->device_count++];

			*device = (struct bluetooth_device){ .battery = BATTERY_UNKNOWN };
			text_format(device->path, sizeof device->path, "%s", path);
		}
		read_properties(mirror, message, path, interface);
		sd_bus_message_exit_container(message);
	}
}

static void read_change(struct mirror *mirror, sd_bus_message *signal, const char *interface)
{
	const char *path = sd_bus_message_get_path(signal), *name;

	read_properties(mirror, signal, path, interface);
	sd_bus_message_enter_container(signal, 'a', "s");
	while (sd_bus_message_read(signal, "s", &name) > 0)
		take_property(mirror, path, interface, name, (struct value){ .text = "" });
}

static void read_removal(struct mirror *mirror, sd_bus_message *signal, const char *path)
{
	const char *interface;

	sd_bus_message_enter_container(signal, 'a', "s");
	while (sd_bus_message_read(signal, "s", &interface) > 0) {
		struct bluetooth_device *device = mirror_device(mirror, path);

		if (strcmp(interface, BLUEZ_ADAPTER) == 0 &&
		    strcmp(path, mirror->adapter.path) == 0)
			mirror->adapter = (struct bluez_adapter){ 0 };
		else if (device && strcmp(interface, BLUEZ_BATTERY) == 0)
			device->battery = BATTERY_UNKNOWN;
		else if (device && strcmp(interface, BLUEZ_DEVICE) == 0)
			memmove(device, device + 1,
				(mirror->devices + --mirror->device_count - device) *
					sizeof *device);
	}
}

void mirror_read_objects(struct mirror *mirror, sd_bus_message *reply)
{
	const char *path;

	sd_bus_message_enter_container(reply, 'a', "{oa{sa{sv}}}");
	while (next_entry(reply, "oa{sa{sv}}", &path)) {
		read_interfaces(mirror, reply, path);
		sd_bus_message_exit_container(reply);
	}
}

void mirror_read_signal(struct mirror *mirror, sd_bus_message *signal)
{
	const char *subject;

	if (sd_bus_message_read(signal, "o", &subject) <= 0 &&
	    sd_bus_message_read(signal, "s", &subject) <= 0)
		return;
	if (sd_bus_message_is_signal(signal, NULL, "PropertiesChanged"))
		read_change(mirror, signal, subject);
	else if (sd_bus_message_is_signal(signal, NULL, "InterfacesAdded"))
		read_interfaces(mirror, signal, subject);
	else if (sd_bus_message_is_signal(signal, NULL, "InterfacesRemoved"))
		read_removal(mirror, signal, subject);
}

void mirror_clear(struct mirror *mirror)
{
	free(mirror->devices);
	*mirror = (struct mirror){ 0 };
}
