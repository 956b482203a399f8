/* Makes the arcade known to televisions over HDMI-CEC, so that they pass on the keys of their
 * remotes. The keys themselves arrive through evdev. */
#pragma once

#include <linux/cec.h>
#include <stdbool.h>
#include <systemd/sd-event.h>

#define CEC_FOLDER "/dev"

struct cec;

/* Never fails. It takes each cecN in the folder, now or later, that nothing else has set up. */
struct cec *cec_new(sd_event *loop, const char *folder);
/* Leaves the adapters unconfigured, so that the remote reaches no console. NULL is allowed. */
void cec_free(struct cec *cec);

/* Where we are on the bus. A television passes keys only to the "active source", the device that it
 * believes it is showing. */
struct cec_place {
	uint16_t physical; /* which socket leads to us */
	uint8_t logical;   /* what messages are addressed to */
	bool is_active_source;
};

/* Makes the message that says that we are the active source. */
void cec_announce(struct cec_place *place, struct cec_msg *message);
/* What we say beyond what the kernel answers for us. False if `heard` needs no reply. */
bool cec_reply(struct cec_place *place, const struct cec_msg *heard, struct cec_msg *reply);
