/* The part of `doctor` that looks at pads and keyboards. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "device/event_node.h"
#include "doctor/doctor.h"

enum {
	LINE_WIDTH = 76
};

struct inventory {
	struct doctor *doctor;
	uint32_t controllers, refused;
	/* All are added before any is shown, as twins bear on each other's mappings. */
	struct found {
		struct device_info info;
		struct input_device *device;
	} * found;
	size_t count;
};

static void add_node(void *context, uint32_t number)
{
	struct inventory *inventory = context;
	struct libevdev *handle;
	struct found found;
	struct error error = { 0 };
	bool opened = event_node_open(EVENT_FOLDER, number, &handle, &found.info, &error);

	event_node_close(handle);
	if (error.code == EACCES || error.code == EPERM) {
		inventory->refused++;
	} else if (!opened) {
		doctor_problem(inventory->doctor, "Unplug the device and plug it in again.", "%s",
			       error.text);
	} else {
		found.device = input_add(inventory->doctor->input, &found.info);
		inventory->found = xgrow(inventory->found, inventory->count, sizeof found);
		inventory->found[inventory->count++] = found;
	}
}

/* In the config's own syntax, so that a line can be copied there and changed. */
static void print_mapping(struct doctor *doctor, const struct bindings *bindings)
{
	char line[2 * LINE_WIDTH] = "";

	for (size_t i = 0; i < bindings->count; i++) {
		char word[LINE_WIDTH];

		if (bindings->items[i].action.kind == ACTION_NONE)
			continue;
		binding_describe(&bindings->items[i], word, sizeof word);
		if (strlen(line) + strlen(word) >= LINE_WIDTH) {
			doctor_detail(doctor, "   %s", line);
			line[0] = '\0';
		}
		text_append(line, sizeof line, " %s", word);
	}
	if (line[0])
		doctor_detail(doctor, "   %s", line);
}

static void check_pad(struct doctor *doctor, const struct device_info *info, uint32_t controls)
{
	for (enum control control = CONTROL_UP; control <= CONTROL_A; control++)
		if (!(controls & CONTROL_BIT(control))) {
			doctor_problem(
				doctor,
				"Hold one of its buttons for three seconds in the menu to set "
				"it up, or map it under \"gamepads\" in the config.",
				"nothing on \"%s\" presses %s", info->name,
				control_name(0, control));
			return;
		}
}

static void print_device(struct inventory *inventory, const struct found *found)
{
	static const char *const kinds[] = {
		[DEVICE_UNPLAYABLE] = "not a controller",
		[DEVICE_EXTRA_KEYS] = "remote or media keys",
		[DEVICE_KEYBOARD] = "keyboard",
		[DEVICE_GPIO] = "GPIO buttons",
		[DEVICE_PAD] = "pad",
	};
	struct doctor *doctor = inventory->doctor;
	const struct device_info *info = &found->info;
	enum device_kind kind = device_kind(info);

	doctor_note(doctor, EVENT_FOLDER "/event%u: \"%s\" (%04x:%04x), %s", info->number,
		    info->name, info->id.vendor, info->id.product, kinds[kind]);
	if (!found->device)
		return;
	struct device_report report = input_report(found->device);

	inventory->controllers += kind != DEVICE_EXTRA_KEYS;
	if (kind != DEVICE_EXTRA_KEYS)
		doctor_detail(doctor, "  mapped by its capabilities%s%s%s:",
			      report.from_database ? ", gamecontrollerdb.txt" : "",
			      report.learned ? ", set-up" : "",
			      report.configured ? ", the config" : "");
	print_mapping(doctor, report.bindings);
	if (kind == DEVICE_PAD)
		check_pad(doctor, info, report.controls);
}

void doctor_pads(struct doctor *doctor)
{
	struct inventory inventory = { .doctor = doctor };

	event_node_each(EVENT_FOLDER, add_node, &inventory);
	for (size_t i = 0; i < inventory.count; i++)
		print_device(&inventory, &inventory.found[i]);
	if (inventory.refused)
		doctor_refused(doctor,
			       "Run \"sudo usermod -aG input $USER\" and log in again. The service "
			       "is in that group already.",
			       "this user may not read %u of the devices in " EVENT_FOLDER,
			       inventory.refused);
	else if (!inventory.controllers)
		doctor_problem(doctor, "Plug one in, or switch on a Bluetooth pad that is paired.",
			       "no pad or keyboard is connected");
	free(inventory.found);
}
