/* Asks logind to power off or reboot. */
#include "device/power.h"

#include <string.h>

#include "base/error.h"
#include "base/memory.h"

static void refuse(const struct power *power, const char *cause)
{
	struct error error;

	error_set(&error, "Cannot %s through logind: %s",
		  power->change == POWER_REBOOT ? "reboot" : "power off", cause);
	power->refused(power->context, error.text);
}

static int on_reply(sd_bus_message *reply, void *context, sd_bus_error *own UNUSED)
{
	const sd_bus_error *error = sd_bus_message_get_error(reply);

	if (error)
		refuse(context, error->message ? error->message : error->name);
	return 1;
}

void power_request(struct power *power, enum power_change change)
{
	const int may_ask_for_password = false;

	power->change = change;
	power->bus = sd_bus_close_unref(power->bus);
	int result = sd_bus_open_system(&power->bus);

	if (result >= 0)
		result = sd_bus_attach_event(power->bus, power->loop, SD_EVENT_PRIORITY_NORMAL);
	if (result >= 0)
		result = sd_bus_call_method_async(power->bus, NULL, "org.freedesktop.login1",
						  "/org/freedesktop/login1",
						  "org.freedesktop.login1.Manager",
						  change == POWER_REBOOT ? "Reboot" : "PowerOff",
						  on_reply, power, "b", may_ask_for_password);
	if (result < 0)
		refuse(power, strerror(-result));
}
