/* Power off and reboot through logind, which polkit lets the service's user ask for. */
#pragma once

#include <systemd/sd-bus.h>

enum power_change {
	POWER_OFF,
	POWER_REBOOT
};

/* Fill in the first three. `refused` hears of each request that fails. */
struct power {
	sd_event *loop;
	void (*refused)(void *context, const char *reason);
	void *context;
	sd_bus *bus; /* NULL until the first request; its owner closes it */
	enum power_change change;
};

/* Never waits. */
void power_request(struct power *power, enum power_change change);
