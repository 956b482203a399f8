/* The search's window, and the steps from a pad that is heard to one that plays. */
#include "bluetooth/pairing.h"

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "bluetooth/agent.h"
#include "bluetooth/discovery.h"

enum {
	NODE_FRAMES = SECONDS(3), /* the keys of a pad that has some may come before its buttons */
	SHUNNED_FRAMES = SECONDS(10), /* so that a pad which failed leaves others a turn */
};

static const uint32_t step_seconds[] = { [STEP_RECONNECTING] = 10,
					 [STEP_FINDING_AGAIN] = 30,
					 [STEP_PAIRING] = 40,
					 [STEP_CONNECTING] = 15 };

struct pairing {
	struct input *input;
	struct bluez bluez;
	struct agent agent;
	struct discovery discovery;
	struct bluez_reply pair_reply, forget_reply;
	struct bluetooth_status status;
	uint32_t frames_in_step;
	bool has_removed; /* the old bond of the chosen pad */
};

static void enter(struct pairing *pairing, enum pairing_step step)
{
	pairing->status.step = step;
	pairing->frames_in_step = 0;
	pairing->pair_reply.slot = sd_bus_slot_unref(pairing->pair_reply.slot);
	/* A search takes the radio's time from the pairing. */
	discovery_want(&pairing->discovery, step == STEP_SEARCHING || step == STEP_FINDING_AGAIN);
	if (step < STEP_PAIRING)
		agent_stop(&pairing->agent);
}

static void remove_device(struct pairing *pairing, struct bluez_reply *reply, const char *path)
{
	autofree char *adapter = path_folder(path);

	bluez_call(&pairing->bluez, reply, adapter, BLUEZ_ADAPTER, "RemoveDevice", "o", path);
}

/* Half a pairing is undone, so that whatever is paired has been seen to work. */
static void give_up(struct pairing *pairing, enum pairing_failure failure, enum pairing_step next)
{
	struct bluetooth_status *status = &pairing->status;

	if (status->step >= STEP_PAIRING)
		remove_device(pairing, NULL, status->pad.path);
	if (failure && status->step > STEP_SEARCHING)
		log_warning("Bluetooth: \"%s\": %s", status->pad.name,
			    bluetooth_failure_advice(failure).cause);
	status->failure = failure;
	enter(pairing, next);
}

static uint32_t free_number(const struct mirror *mirror)
{
	for (uint32_t number = 1;; number++) {
		bool is_taken = false;

		for (size_t i = 0; i < mirror->device_count; i++)
			is_taken |=
				mirror->devices[i].is_paired && mirror->devices[i].number == number;
		if (!is_taken)
			return number;
	}
}

/* The alias comes first, so that the pad is never paired without it. */
static void pair(struct pairing *pairing)
{
	const struct bluetooth_device *pad = &pairing->status.pad;
	autofree char *alias = xformat(
		BLUEZ_ALIAS "%u", pad->number ? pad->number : free_number(&pairing->bluez.mirror));

	enter(pairing, STEP_PAIRING);
	agent_start(&pairing->agent, pad->path);
	bluez_set(&pairing->bluez, NULL, pad->path, BLUEZ_DEVICE, "Alias", "s", alias);
	bluez_call(&pairing->bluez, &pairing->pair_reply, pad->path, BLUEZ_DEVICE, "Pair", "");
}

/* Its answer says little: a pad may fail to connect and then call back, or connect and not work. */
static void connect_pad(struct pairing *pairing, enum pairing_step step)
{
	enter(pairing, step);
	/* Without this, it would work once and never come back. */
	bluez_set(&pairing->bluez, NULL, pairing->status.pad.path, BLUEZ_DEVICE, "Trusted", "b",
		  true);
	bluez_call(&pairing->bluez, NULL, pairing->status.pad.path, BLUEZ_DEVICE, "Connect", "");
}

static int on_paired(sd_bus_message *reply, void *context, sd_bus_error *own UNUSED)
{
	const sd_bus_error *error = sd_bus_message_get_error(reply);
	struct pairing *pairing = context;

	if (!error) {
		connect_pad(pairing, STEP_CONNECTING);
		return 0;
	}
	log_warning("Bluetooth: %s: %s", error->name, error->message);
	give_up(pairing,
		pairing->agent.was_asked_for_code		      ? FAILURE_WANTS_CODE
		: sd_bus_error_has_name(error, SD_BUS_ERROR_NO_REPLY) ? FAILURE_BLUETOOTH_LOST
		: sd_bus_error_has_names(error, "org.bluez.Error.AuthenticationFailed",
					 "org.bluez.Error.AuthenticationRejected")
			? FAILURE_REFUSED
			: FAILURE_NO_ANSWER,
		STEP_SEARCHING);
	return 0;
}

static int on_forgotten(sd_bus_message *reply, void *context, sd_bus_error *own UNUSED)
{
	if (sd_bus_message_get_error(reply))
		((struct pairing *)context)->status.failure = FAILURE_NOT_FORGOTTEN;
	return 0;
}

/* A paired pad that is heard may only be waking up, so its bond is tried before it is replaced. */
static void choose(struct pairing *pairing, const struct bluetooth_device *device)
{
	pairing->status.pad = *device;
	pairing->status.failure = FAILURE_NONE;
	pairing->has_removed = false;
	if (device->is_paired) {
		connect_pad(pairing, STEP_RECONNECTING);
	} else {
		pairing->status.pad.number = 0;
		pair(pairing);
	}
}

static void search(struct pairing *pairing)
{
	const struct bluetooth_status *status = &pairing->status;
	const bool shuns = status->failure && pairing->frames_in_step < SHUNNED_FRAMES;
	bool has_found = false;

	for (size_t i = 0; i < status->device_count; i++) {
		const struct bluetooth_device *device = &status->devices[i];

		has_found |= bluetooth_is_on_offer(device);
		if (status->is_invitation && status->frames_left > 0 &&
		    bluetooth_is_on_offer(device) && device->kind == BLUETOOTH_GAMEPAD &&
		    !(shuns && strcmp(device->path, status->pad.path) == 0)) {
			choose(pairing, device);
			return;
		}
	}
	if (status->frames_left == 0)
		give_up(pairing,
			status->failure || has_found ? status->failure : FAILURE_NOTHING_FOUND,
			STEP_CLOSED);
}

/* BlueZ will not pair a pad that it has a bond with. That goes only if the pad is still calling. */
static void find_again(struct pairing *pairing, const struct bluetooth_device *pad)
{
	if (!pad || !bluetooth_is_on_offer(pad))
		return;
	if (!pad->is_paired) {
		pair(pairing);
	} else if (!pairing->has_removed) {
		pairing->has_removed = true;
		remove_device(pairing, NULL, pad->path);
	}
}

/* What stands between the pad and play. */
static enum pairing_failure shortfall(const struct pairing *pairing,
				      const struct bluetooth_device *pad)
{
	struct controller controller;

	if (!pad || pairing->status.step == STEP_PAIRING)
		return FAILURE_NO_ANSWER;
	if (!pad->is_connected)
		return pairing->status.step == STEP_CONNECTING ? FAILURE_NO_CONNECTION
							       : FAILURE_NO_ANSWER;
	if (!pad->is_bonded || !pad->is_trusted ||
	    (pairing->status.step == STEP_CONNECTING && pad->number == 0))
		return FAILURE_NO_BOND;
	const bool has_buttons =
		input_find_wireless(pairing->input, pad->address, &controller) &&
		(controller.kind == DEVICE_PAD || pairing->frames_in_step >= NODE_FRAMES);

	return has_buttons ? FAILURE_NONE : FAILURE_NO_BUTTONS;
}

static void follow_pad(struct pairing *pairing)
{
	struct bluetooth_status *status = &pairing->status;
	const struct bluetooth_device *pad =
		mirror_device(&pairing->bluez.mirror, status->pad.path);
	const enum pairing_failure failure = shortfall(pairing, pad);
	const bool is_late = pairing->frames_in_step >= SECONDS(step_seconds[status->step]);

	if (pairing->agent.was_asked_for_code && status->step == STEP_PAIRING) {
		give_up(pairing, FAILURE_WANTS_CODE, STEP_SEARCHING);
	} else if (!failure) {
		status->pad = *pad;
		status->successes++;
		log_info("Bluetooth: \"%s\" (%s) is paired", pad->name, pad->address);
		enter(pairing, STEP_CLOSED);
	} else if (is_late && status->step == STEP_RECONNECTING) {
		enter(pairing, STEP_FINDING_AGAIN);
	} else if (is_late) {
		give_up(pairing, failure, STEP_SEARCHING);
	} else if (status->step == STEP_FINDING_AGAIN) {
		find_again(pairing, pad);
	}
}

void pairing_frame(struct pairing *pairing)
{
	struct bluetooth_status *status = &pairing->status;

	if (status->step == STEP_CLOSED)
		return;
	status->frames_left -= status->frames_left > 0;
	pairing->frames_in_step++;
	if (pairing->frames_in_step % SECONDS(1) == 0 && !discovery_persist(&pairing->discovery))
		give_up(pairing,
			status->state == BLUETOOTH_OFF ? FAILURE_NO_POWER : FAILURE_NO_SEARCH,
			STEP_CLOSED);
	else if (status->step == STEP_SEARCHING)
		search(pairing);
	else
		follow_pad(pairing);
}

void pairing_request(struct pairing *pairing, enum bluetooth_request request, const char *path)
{
	struct bluetooth_status *status = &pairing->status;
	const struct bluetooth_device *device =
		path ? mirror_device(&pairing->bluez.mirror, path) : NULL;

	if (request == REQUEST_SEARCH || request == REQUEST_INVITE) {
		status->is_invitation = request == REQUEST_INVITE;
		status->frames_left = SEARCH_FRAMES;
		give_up(pairing, FAILURE_NONE, STEP_SEARCHING);
	} else if (request == REQUEST_STOP) {
		give_up(pairing, FAILURE_NONE, STEP_CLOSED);
	} else if (request == REQUEST_PAIR && device && status->step == STEP_SEARCHING) {
		choose(pairing, device);
	} else if (request == REQUEST_FORGET && device) {
		status->failure = FAILURE_NONE;
		remove_device(pairing, &pairing->forget_reply, path);
	}
}

static void tell_input(const struct pairing *pairing)
{
	const struct mirror *mirror = &pairing->bluez.mirror;
	autofree struct paired_device *list = xalloc(mirror->device_count + 1, sizeof *list);
	size_t count = 0;

	for (size_t i = 0; i < mirror->device_count; i++) {
		if (!mirror->devices[i].is_paired)
			continue;
		memcpy(list[count].address, mirror->devices[i].address, ADDRESS_SIZE);
		list[count].battery = mirror->devices[i].battery;
		list[count++].number = mirror->devices[i].number;
	}
	input_set_paired(pairing->input, list, count);
}

static void on_change(void *context)
{
	struct pairing *pairing = context;
	struct bluetooth_status *status = &pairing->status;

	status->state = pairing->bluez.state;
	status->devices = pairing->bluez.mirror.devices;
	status->device_count = pairing->bluez.mirror.device_count;
	tell_input(pairing);
	if (status->step > STEP_SEARCHING && status->state != BLUETOOTH_READY)
		give_up(pairing, FAILURE_BLUETOOTH_LOST, STEP_SEARCHING);
	agent_follow(&pairing->agent);
	discovery_want(&pairing->discovery, pairing->discovery.is_wanted);
}

struct pairing *pairing_new(sd_event *loop, struct input *input)
{
	struct pairing *pairing = xalloc(1, sizeof *pairing);

	*pairing = (struct pairing){
		.input = input,
		.bluez = { .changed = on_change, .context = pairing },
		.agent.bluez = &pairing->bluez,
		.discovery.bluez = &pairing->bluez,
		.pair_reply = { .handler = on_paired, .context = pairing },
		.forget_reply = { .handler = on_forgotten, .context = pairing },
	};
	bluez_open(&pairing->bluez, loop);
	return pairing;
}

void pairing_free(struct pairing *pairing)
{
	if (!pairing)
		return;
	give_up(pairing, FAILURE_NONE, STEP_CLOSED);
	sd_bus_slot_unref(pairing->discovery.reply.slot);
	sd_bus_slot_unref(pairing->forget_reply.slot);
	bluez_close(&pairing->bluez);
	free(pairing);
}

const struct bluetooth_status *pairing_status(const struct pairing *pairing)
{
	return &pairing->status;
}
