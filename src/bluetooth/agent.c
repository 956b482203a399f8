/* Lets the chosen pad in, and nobody else. */
#include "bluetooth/agent.h"

#include "base/text.h"

#define AGENT_PATH "/chip8_arcade/agent"
#define HID_SERVICES "00001124-0000-1000-8000-00805f9b34fb|00001812-0000-1000-8000-00805f9b34fb"
#define call_manager(agent, ...)                                                                   \
	bluez_call((agent)->bluez, NULL, "/org/bluez", "org.bluez.AgentManager1", __VA_ARGS__)

static bool is_method(sd_bus_message *call, const char *names)
{
	const char *name = sd_bus_message_get_member(call);

	return text_is_among(name, strlen(name), names);
}

static int on_call(sd_bus_message *call, void *context, sd_bus_error *error)
{
	struct agent *agent = context;
	const char *device, *service;

	if (is_method(call, "Cancel|Release"))
		return sd_bus_reply_method_return(call, "");
	if (bluez_has_sent(agent->bluez, call) && sd_bus_message_read(call, "o", &device) > 0 &&
	    strcmp(device, agent->pad) == 0) {
		if (is_method(call, "RequestPinCode"))
			return sd_bus_reply_method_return(call, "s", "0000");
		if (is_method(call, "RequestConfirmation|RequestAuthorization") ||
		    (is_method(call, "AuthorizeService") &&
		     sd_bus_message_read(call, "s", &service) > 0 &&
		     text_is_among(service, strlen(service), HID_SERVICES)))
			return sd_bus_reply_method_return(call, "");
		agent->was_asked_for_code |=
			is_method(call, "DisplayPinCode|DisplayPasskey|RequestPasskey");
	}
	return sd_bus_error_set_const(error, "org.bluez.Error.Rejected", "Not the chosen pad");
}

static void set_adapter(struct agent *agent, const char *property, bool on)
{
	bluez_set(agent->bluez, NULL, agent->bluez->mirror.adapter.path, BLUEZ_ADAPTER, property,
		  "b", on);
}

static void hide_adapter(struct agent *agent)
{
	if (agent->bluez->mirror.adapter.is_discoverable)
		set_adapter(agent, "Discoverable", false);
}

void agent_start(struct agent *agent, const char *pad)
{
	agent->pad = pad;
	agent->was_asked_for_code = false;
	agent->owes_closing = true;
	sd_bus_add_object(agent->bluez->bus, &agent->object, AGENT_PATH, on_call, agent);
	hide_adapter(agent);
	/* With NoInputNoOutput, the kernel would let a stranger bond without asking. */
	call_manager(agent, "RegisterAgent", "os", AGENT_PATH, "DisplayYesNo");
	call_manager(agent, "RequestDefaultAgent", "o", AGENT_PATH);
	set_adapter(agent, "Pairable", true);
}

void agent_stop(struct agent *agent)
{
	if (!agent->object)
		return;
	agent->object = sd_bus_slot_unref(agent->object);
	call_manager(agent, "UnregisterAgent", "o", AGENT_PATH);
	agent_follow(agent);
}

/* An adapter is closed when it is first seen, and after each pairing. In between, its owner may
 * open it with bluetoothctl. */
void agent_follow(struct agent *agent)
{
	const struct bluez_adapter *adapter = &agent->bluez->mirror.adapter;

	if (!agent->knows_adapter) {
		agent->owes_closing = adapter->is_pairable;
		hide_adapter(agent);
	}
	agent->knows_adapter = adapter->path[0];
	if (agent->owes_closing && adapter->is_pairable && !agent->object) {
		agent->owes_closing = false;
		set_adapter(agent, "Pairable", false);
	}
}
