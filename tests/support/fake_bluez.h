/* BlueZ and the system bus in one, on a socket in the test's folder and on the test's own event
 * loop. Its calls, errors and signals follow src/adapter.c, src/agent.c and src/device.c of BlueZ
 * 5, and its agent's questions follow doc/org.bluez.Agent.rst. */
#pragma once

#include <sys/socket.h>
#include <sys/un.h>
#include <systemd/sd-bus.h>

#include "base/text.h"
#include "scratch.h"

#define FAKE_ADAPTER "/org/bluez/hci0"
#define FAKE_NAME ":1.7"
#define DEVICE_INTERFACE "org.bluez.Device1"
#define ADAPTER_INTERFACE "org.bluez.Adapter1"
#define PROPERTIES_INTERFACE "org.freedesktop.DBus.Properties"
#define MANAGER_INTERFACE "org.freedesktop.DBus.ObjectManager"

struct fake_device {
	/* How it behaves. */
	const char *name, *icon;
	const char *pairing_error; /* the last word of its name */
	bool is_in_pairing_mode, never_answers, makes_no_bond, never_connects, has_lost_key;
	/* What BlueZ knows of it. */
	char path[48], address[18], alias[64];
	bool is_listed, is_heard, is_paired, is_bonded, is_trusted, is_connected;
};

static struct fake_bluez {
	bool is_absent, is_stalled, has_no_adapter, is_off, is_blocked, hides_block;
	const char *refused_method, *refusal;
	bool is_discovering, is_pairable, is_discoverable, has_agent, was_pairable;
	char agent[64];
	uint32_t searches, removals;
	struct fake_device devices[64];
	size_t device_count;

	sd_event *loop;
	sd_event_source *listener;
	sd_bus *clients[8]; /* the first is the arcade */
	size_t client_count;
	sd_bus_message *unread[32]; /* while it is stalled */
	size_t unread_count;
} bluez;

static void fake_send(sd_bus_message *message, const char *sender)
{
	assert_true(sd_bus_message_set_sender(message, sender) >= 0);
	sd_bus_send(NULL, message, NULL);
	sd_bus_message_unref(message);
}

static sd_bus_message *fake_signal(const char *path, const char *interface, const char *member)
{
	sd_bus_message *signal;

	assert_true(sd_bus_message_new_signal(bluez.clients[0], &signal, path, interface, member) >=
		    0);
	return signal;
}

#define fake_emit(sender, path, interface, member, ...)                                            \
	do {                                                                                       \
		sd_bus_message *emitted = fake_signal(path, interface, member);                    \
		assert_true(sd_bus_message_append(emitted, __VA_ARGS__) >= 0);                     \
		fake_send(emitted, sender);                                                        \
	} while (0)
#define fake_change(path, interface, property, type, value)                                        \
	fake_emit(FAKE_NAME, path, PROPERTIES_INTERFACE, "PropertiesChanged", "sa{sv}as",          \
		  interface, 1, property, type, value, 0)

static void fake_set(bool *flag, const char *path, const char *property, bool on)
{
	if (*flag != on)
		fake_change(path, strcmp(path, FAKE_ADAPTER) ? DEVICE_INTERFACE : ADAPTER_INTERFACE,
			    property, "b", on);
	*flag = on;
	bluez.was_pairable |= bluez.is_pairable;
}

static void append_device(sd_bus_message *message, const struct fake_device *device)
{
	assert_true(sd_bus_message_append(message, "oa{sa{sv}}", device->path, 2,
					  PROPERTIES_INTERFACE, 0, DEVICE_INTERFACE,
					  9 + device->is_heard, "Address", "s", device->address,
					  "Name", "s", device->name, "Alias", "s",
					  device->alias[0] ? device->alias : device->name, "Icon",
					  "s", device->icon, "UUIDs", "as", 1, "1124", "Paired",
					  "b", device->is_paired, "Bonded", "b", device->is_bonded,
					  "Trusted", "b", device->is_trusted, "Connected", "b",
					  device->is_connected, "RSSI", "n", -50) >= 0);
}

/* Reports those that a search would hear now. */
static void fake_listen(void)
{
	for (struct fake_device *device = bluez.devices; device->name; device++) {
		if (!bluez.is_discovering || !device->is_in_pairing_mode || device->is_heard)
			continue;
		device->is_heard = true;
		if (device->is_listed) {
			fake_change(device->path, DEVICE_INTERFACE, "RSSI", "n", -50);
			continue;
		}
		sd_bus_message *signal = fake_signal("/", MANAGER_INTERFACE, "InterfacesAdded");

		device->is_listed = true;
		append_device(signal, device);
		fake_send(signal, FAKE_NAME);
	}
}

static void stop_discovery(void)
{
	bluez.is_discovering = false;
	for (struct fake_device *device = bluez.devices; device->name; device++) {
		if (device->is_heard)
			fake_emit(FAKE_NAME, device->path, PROPERTIES_INTERFACE,
				  "PropertiesChanged", "sa{sv}as", DEVICE_INTERFACE, 0, 1, "RSSI");
		device->is_heard = false;
	}
}

/* Each has a lower address than the one before. */
static struct fake_device *fake_device(const char *name, const char *icon)
{
	struct fake_device *device = &bluez.devices[bluez.device_count++];
	const size_t last = 0xFF - bluez.device_count;

	*device = (struct fake_device){ name, icon, .is_in_pairing_mode = true };
	text_format(device->address, sizeof device->address, "E4:17:D8:00:00:%02zX", last);
	text_format(device->path, sizeof device->path, FAKE_ADAPTER "/dev_E4_17_D8_00_00_%02zX",
		    last);
	return device;
}

static struct fake_device *device_at(const char *path)
{
	for (struct fake_device *device = bluez.devices; device->name; device++)
		if (device->is_listed && strcmp(device->path, path) == 0)
			return device;
	return NULL;
}

static void list_objects(sd_bus_message *reply)
{
	sd_bus_message_open_container(reply, 'a', "{oa{sa{sv}}}");
	sd_bus_message_append(reply, "{oa{sa{sv}}}", "/org/bluez", 1, "org.bluez.AgentManager1", 0);
	if (!bluez.has_no_adapter)
		sd_bus_message_append(reply, "{oa{sa{sv}}}", FAKE_ADAPTER, 1, ADAPTER_INTERFACE, 4,
				      "Powered", "b", !bluez.is_off, "PowerState", "s",
				      bluez.is_blocked && !bluez.hides_block ? "off-blocked" : "",
				      "Pairable", "b", bluez.is_pairable, "Discoverable", "b",
				      bluez.is_discoverable);
	for (const struct fake_device *device = bluez.devices; device->name; device++) {
		if (!device->is_listed || bluez.has_no_adapter)
			continue;
		sd_bus_message_open_container(reply, 'e', "oa{sa{sv}}");
		append_device(reply, device);
		sd_bus_message_close_container(reply);
	}
	sd_bus_message_close_container(reply);
}

/* These give the last word of an error's name, or NULL. */

static const char *set_property(sd_bus_message *call, struct fake_device *device)
{
	const char *interface, *name, *alias;
	int on = false;

	assert_true(sd_bus_message_read(call, "ss", &interface, &name) > 0);
	if (device && strcmp(name, "Alias") == 0) {
		assert_true(sd_bus_message_read(call, "v", "s", &alias) > 0);
		text_format(device->alias, sizeof device->alias, "%s", alias);
		fake_change(device->path, interface, name, "s", alias);
		return NULL;
	}
	assert_true(sd_bus_message_read(call, "v", "b", &on) > 0);
	if (device && strcmp(name, "Trusted") == 0) {
		fake_set(&device->is_trusted, device->path, name, on);
	} else if (strcmp(name, "Pairable") == 0) {
		fake_set(&bluez.is_pairable, FAKE_ADAPTER, name, on);
	} else if (strcmp(name, "Discoverable") == 0) {
		assert_false(on);
		fake_set(&bluez.is_discoverable, FAKE_ADAPTER, name, on);
	} else if (bluez.is_blocked) {
		return "Blocked";
	} else {
		assert_string_equal(name, "Powered");
		bluez.is_off = !on;
		fake_change(FAKE_ADAPTER, interface, name, "b", on);
	}
	return NULL;
}

/* With an adapter that is not pairable, it seems to succeed. */
static const char *pair_device(struct fake_device *device)
{
	if (device->is_paired)
		return "AlreadyExists";
	if (device->pairing_error)
		return device->pairing_error;
	device->is_in_pairing_mode = device->has_lost_key = false;
	fake_set(&device->is_connected, device->path, "Connected", !device->never_connects);
	fake_set(&device->is_paired, device->path, "Paired", true);
	fake_set(&device->is_bonded, device->path, "Bonded",
		 bluez.is_pairable && bluez.has_agent && !device->makes_no_bond);
	return NULL;
}

static const char *connect_device(struct fake_device *device)
{
	if (device->never_connects || device->has_lost_key)
		return "Failed";
	fake_set(&device->is_connected, device->path, "Connected", true);
	return NULL;
}

static const char *remove_device(sd_bus_message *call)
{
	const char *path;

	assert_true(sd_bus_message_read(call, "o", &path) > 0);
	struct fake_device *device = device_at(path);

	if (!device || bluez.is_off)
		return device ? "NotReady" : "DoesNotExist";
	bluez.removals++;
	device->is_listed = device->is_heard = device->is_connected = false;
	device->is_paired = device->is_bonded = device->is_trusted = false;
	device->alias[0] = '\0';
	fake_emit(FAKE_NAME, "/", MANAGER_INTERFACE, "InterfacesRemoved", "oas", path, 2,
		  PROPERTIES_INTERFACE, DEVICE_INTERFACE);
	return NULL;
}

/* As with AlwaysPairable in main.conf, an agent's coming and going leaves Pairable alone. */
static const char *manage_agent(sd_bus_message *call, const char *method)
{
	const char *path, *capability;

	assert_true(sd_bus_message_read(call, "o", &path) > 0);
	if (strcmp(method, "RegisterAgent") == 0) {
		assert_false(bluez.has_agent);
		assert_true(sd_bus_message_read(call, "s", &capability) > 0);
		assert_string_equal(capability, "DisplayYesNo");
	}
	text_format(bluez.agent, sizeof bluez.agent, "%s", path);
	bluez.has_agent = strcmp(method, "UnregisterAgent") != 0;
	return NULL;
}

static const char *carry_out(sd_bus_message *call, const char *method, struct fake_device *device)
{
	if (strcmp(method, "Set") == 0)
		return set_property(call, device);
	if (strstr(method, "Agent"))
		return manage_agent(call, method);
	if (strcmp(method, "RemoveDevice") == 0)
		return remove_device(call);
	if (strcmp(method, "StopDiscovery") == 0) {
		stop_discovery();
		return NULL;
	}
	if (strcmp(method, "StartDiscovery") == 0) {
		assert_false(bluez.is_off || bluez.is_discovering);
		bluez.is_discovering = true;
		bluez.searches++;
		return NULL;
	}
	if (!device)
		return "DoesNotExist";
	return strcmp(method, "Pair") == 0 ? pair_device(device) : connect_device(device);
}

static void refuse_call(sd_bus_message *call, const char *name)
{
	sd_bus_message *reply;

	if (sd_bus_message_new_method_errorf(call, &reply, name, "refused") >= 0)
		fake_send(reply, FAKE_NAME);
}

static void answer_call(sd_bus_message *call)
{
	const char *method = sd_bus_message_get_member(call), *error = NULL;
	struct fake_device *device = device_at(sd_bus_message_get_path(call));
	scoped(sd_bus_message_unrefp) sd_bus_message *reply = NULL;

	if (bluez.is_absent || (bluez.refusal && strcmp(method, bluez.refused_method) == 0)) {
		refuse_call(call, bluez.is_absent ? SD_BUS_ERROR_NAME_HAS_NO_OWNER : bluez.refusal);
		return;
	}
	if (device && device->never_answers && strcmp(method, "Pair") == 0)
		return;
	assert_true(sd_bus_message_new_method_return(call, &reply) >= 0);
	if (strcmp(method, "GetManagedObjects") == 0)
		list_objects(reply);
	else
		error = carry_out(call, method, device);
	autofree char *name = xformat("org.bluez.Error.%s", error ? error : "");

	if (error)
		refuse_call(call, name);
	else
		fake_send(sd_bus_message_ref(reply), FAKE_NAME);
}

static int on_client_message(sd_bus_message *call, void *context UNUSED, sd_bus_error *error UNUSED)
{
	if (!sd_bus_message_is_method_call(call, NULL, NULL))
		return 0;
	if (sd_bus_message_is_method_call(call, NULL, "Hello")) {
		sd_bus_reply_method_return(call, "s", ":1.1");
	} else if (sd_bus_message_is_method_call(call, "org.freedesktop.DBus", NULL)) {
		sd_bus_reply_method_return(call, "");
	} else if (bluez.is_stalled) {
		assert_true(bluez.unread_count < ARRAY_LENGTH(bluez.unread));
		bluez.unread[bluez.unread_count++] = sd_bus_message_ref(call);
	} else {
		/* The real bus would try to start BlueZ, and hang if it has no adapter. */
		assert_false(sd_bus_message_get_auto_start(call));
		answer_call(call);
	}
	return 1;
}

static int on_client(sd_event_source *source UNUSED, int listener, uint32_t events UNUSED,
		     void *context UNUSED)
{
	const int fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

	assert_true(bluez.client_count < ARRAY_LENGTH(bluez.clients));
	sd_bus **bus = &bluez.clients[bluez.client_count++];

	assert_true(sd_bus_new(bus) >= 0 && sd_bus_set_fd(*bus, fd, fd) >= 0 &&
		    sd_bus_set_server(*bus, true, (sd_id128_t){ .bytes = { 1 } }) >= 0 &&
		    sd_bus_add_filter(*bus, NULL, on_client_message, NULL) >= 0 &&
		    sd_bus_start(*bus) >= 0 && sd_bus_attach_event(*bus, bluez.loop, 0) >= 0);
	return 0;
}

/* Where enter_scratch() has said that the system bus is. */
static void fake_bluez_open(sd_event *loop)
{
	const struct sockaddr_un address = { AF_UNIX, ".bus" };
	const int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	bluez = (struct fake_bluez){ .loop = loop };
	assert_int_equal(bind(fd, (const struct sockaddr *)&address, sizeof address), 0);
	assert_int_equal(listen(fd, 4), 0);
	assert_true(sd_event_add_io(loop, &bluez.listener, fd, EPOLLIN, on_client, NULL) >= 0);
	sd_event_source_set_io_fd_own(bluez.listener, true);
}

static void fake_bluez_close(void)
{
	while (bluez.unread_count > 0)
		sd_bus_message_unref(bluez.unread[--bluez.unread_count]);
	while (bluez.client_count > 0)
		sd_bus_close_unref(bluez.clients[--bluez.client_count]);
	bluez.listener = sd_event_source_disable_unref(bluez.listener);
	unlink(".bus");
}

static inline void fake_bluez_resume(void)
{
	bluez.is_stalled = false;
	for (size_t i = 0; i < bluez.unread_count; i++) {
		answer_call(bluez.unread[i]);
		sd_bus_message_unref(bluez.unread[i]);
	}
	bluez.unread_count = 0;
}

/* Only what is bonded outlasts it. */
static inline void fake_bluez_set_running(bool is_running)
{
	bluez.is_absent = !is_running;
	bluez.is_discovering = bluez.has_agent = bluez.is_pairable = false;
	for (struct fake_device *device = bluez.devices; device->name; device++) {
		device->is_heard = device->is_connected = false;
		device->is_listed = device->is_paired = device->is_bonded;
	}
	fake_emit("org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus",
		  "NameOwnerChanged", "sss", "org.bluez", is_running ? "" : FAKE_NAME,
		  is_running ? FAKE_NAME : "");
}
