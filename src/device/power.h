/* Power off and reboot through logind, which polkit lets the service's user ask for. */
#pragma once

#include <systemd/sd-event.h>

enum power_change {
	POWER_OFF,
	POWER_REBOOT
};

struct power;

typedef void power_listener(void *context, const char *reason);

/* Connects to nothing until it is asked. `refused` hears of each request that fails. */
struct power *power_new(sd_event *loop, power_listener *refused, void *context);
void power_free(struct power *power);
/* Never waits. */
void power_request(struct power *power, enum power_change change);
