/* Searches for pads for a limited time, and pairs one. It has no clock: times are in frames. */
#pragma once

#include <systemd/sd-event.h>

#include "bluetooth/bluetooth_status.h"
#include "input/input.h"

struct pairing;

/* Never fails, and never waits. It tells `input` which devices are paired, and asks it whether a
 * pad works. */
struct pairing *pairing_new(sd_event *loop, struct input *input);
/* NULL is allowed. */
void pairing_free(struct pairing *pairing);
/* It stays where it is, and up to date. */
const struct bluetooth_status *pairing_status(const struct pairing *pairing);
/* `path` is a device's, if the request is about one. */
void pairing_request(struct pairing *pairing, enum bluetooth_request request, const char *path);
/* Call it once a frame, at least until the step is STEP_CLOSED. */
void pairing_frame(struct pairing *pairing);
