/* The agent that BlueZ asks whom to let in. It is there only while one pad is being paired, and so
 * is the adapter's readiness to pair. BlueZ ends both if the arcade dies. */
#pragma once

#include "bluetooth/bluez.h"

/* Fill in the first. */
struct agent {
	struct bluez *bluez;
	sd_bus_slot *object; /* NULL unless it is registered */
	const char *pad;     /* the path of the one device that it lets in */
	bool was_asked_for_code;
	bool knows_adapter;
	bool owes_closing; /* the adapter is pairable, or soon will be, and is not to stay so */
};

/* `pad` is borrowed until agent_stop(). */
void agent_start(struct agent *agent, const char *pad);
/* It need not have been started. */
void agent_stop(struct agent *agent);
/* Call it whenever the mirror has changed. */
void agent_follow(struct agent *agent);
