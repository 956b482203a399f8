/* The part of `doctor` that says whether there is Bluetooth, and which pads are paired. */
#include "base/clock.h"
#include "bluetooth/bluez.h"
#include "doctor/doctor.h"

enum {
	PATIENCE = 2 * 1000 * 1000
};

static void ask_bluez(struct bluez *bluez, sd_event *loop)
{
	const uint64_t end = microseconds(CLOCK_MONOTONIC) + PATIENCE;

	bluez_open(bluez, loop);
	for (uint64_t now;
	     bluez->state == BLUETOOTH_SILENT && (now = microseconds(CLOCK_MONOTONIC)) < end;)
		sd_event_run(loop, end - now);
}

void doctor_bluetooth(struct doctor *doctor)
{
	scoped(sd_event_unrefp) sd_event *loop = NULL;
	scoped(bluez_close) struct bluez bluez = { 0 };

	if (sd_event_new(&loop) < 0)
		return;
	ask_bluez(&bluez, loop);
	const struct bluetooth_advice advice = bluetooth_state_advice(bluez.state);

	/* Many a cabinet does without it, so that is a problem only where the config counts on it.
	 */
	if (bluez.state == BLUETOOTH_READY)
		doctor_note(doctor, "Bluetooth is on");
	else if (config_get(doctor->config, SETTING_PAIRING) == PAIRING_AUTO &&
		 !bluetooth_can_search(bluez.state))
		doctor_problem(doctor, advice.remedy, "%s", advice.cause);
	else
		doctor_note(doctor, "%s %s", advice.cause, advice.remedy);
	for (size_t i = 0; i < bluez.mirror.device_count; i++) {
		const struct bluetooth_device *device = &bluez.mirror.devices[i];

		if (device->is_paired && device->kind != BLUETOOTH_OTHER)
			doctor_note(doctor, "%s: \"%s\", paired, %s", device->address, device->name,
				    device->is_connected ? "connected" : "not connected");
	}
}
