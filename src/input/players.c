/* Orders the devices, shares the players out among them, and remembers those that have gone. */
#include "input/device.h"

#include <string.h>

#include "base/text.h"

static bool is_wireless(const struct input_device *device)
{
	return device_is_wireless(&device->info);
}

/* On Bluetooth, `phys` is our own adapter. On USB, cheap pads share one serial number. */
static const char *place(const struct input_device *device)
{
	if (device->kind == DEVICE_GPIO)
		return "";
	return is_wireless(device) ? device->info.uniq : device->info.phys;
}

static bool comes_before(const struct input_device *a, const struct input_device *b)
{
	int order = strverscmp(place(a), place(b));

	if (is_wireless(a) != is_wireless(b))
		return is_wireless(b);
	if ((a->kind == DEVICE_GPIO) != (b->kind == DEVICE_GPIO))
		return a->kind == DEVICE_GPIO;
	if (a->paired.number != b->paired.number)
		return a->paired.number < b->paired.number;
	return order ? order < 0 : a->info.number < b->info.number;
}

/* An adapter for two pads may show two nodes that differ in nothing but their order. */
static void name_ports(struct input_device *devices)
{
	for (struct input_device *device = devices; device; device = device->next) {
		uint32_t twins = 0;

		for (const struct input_device *other = devices; other != device;
		     other = other->next)
			twins += !same_pad(other, device) && other->kind == device->kind &&
				 strcmp(place(other), place(device)) == 0 &&
				 strcmp(other->info.name, device->info.name) == 0;
		if (twins)
			text_format(device->port, sizeof device->port, "%u@%s", twins + 1,
				    place(device));
		else
			text_format(device->port, sizeof device->port, "%s", place(device));
	}
}

void players_insert(struct input_device **devices, struct input_device *device)
{
	struct input_device **link = devices;

	while (*link && !comes_before(device, *link))
		link = &(*link)->next;
	device->next = *link;
	*link = device;
	name_ports(*devices);
}

void players_remove(struct input_device **devices, const struct input_device *device)
{
	struct input_device **link = devices;

	while (*link != device)
		link = &(*link)->next;
	*link = device->next;
	name_ports(*devices);
}

void players_sort(struct input_device **devices)
{
	struct input_device *rest = *devices;

	for (*devices = NULL; rest;) {
		struct input_device *device = rest;

		rest = rest->next;
		players_insert(devices, device);
	}
}

/* A keyboard is always player 1, and has other keys for player 2. */
static bool takes_a_seat(const struct input_device *device)
{
	return device->kind == DEVICE_PAD || device->kind == DEVICE_GPIO;
}

static bool has_joined(const struct input_device *device, uint64_t now)
{
	return device->used_at && now - device->used_at <= IDLE_FRAMES;
}

void players_claim(struct input_device *devices, struct input_device *device, uint64_t now)
{
	const struct input_device *previous = NULL;

	for (struct input_device *other = devices; other; other = other->next) {
		if (same_pad(other, device))
			other->used_at = now;
		if (!takes_a_seat(other) || !has_joined(other, now))
			continue;
		if (!previous)
			other->seat = 0;
		else
			other->seat = (previous->seat + !same_pad(previous, other)) % PLAYERS;
		previous = other;
	}
}

static struct controller controller_of(const struct input_device *device)
{
	return (struct controller){ .name = controller_name(device),
				    .kind = device->kind,
				    .player = device->seat,
				    .battery = device->battery != BATTERY_UNKNOWN
						       ? device->battery
						       : device->paired.battery };
}

bool players_find_wireless(const struct input_device *devices, const char *address, uint64_t now,
			   struct controller *found)
{
	const struct input_device *previous = NULL;
	uint32_t seats = 0;

	*found = (struct controller){ .kind = DEVICE_EXTRA_KEYS };
	for (const struct input_device *device = devices; device; device = device->next) {
		if (is_wireless(device) && device->kind > found->kind &&
		    strcasecmp(device->info.uniq, address) == 0) {
			*found = controller_of(device);
			if (takes_a_seat(device) && !has_joined(device, now))
				found->player = seats % PLAYERS;
		}
		if (takes_a_seat(device) && (is_wireless(device) || has_joined(device, now))) {
			seats += !previous || !same_pad(previous, device);
			previous = device;
		}
	}
	return found->name != NULL;
}

size_t players_list(const struct input_device *devices, struct controller *list, size_t limit)
{
	const struct input_device *previous = NULL;
	size_t count = 0;

	for (const struct input_device *device = devices; device; device = device->next) {
		if (device->kind == DEVICE_EXTRA_KEYS && !device->used_at)
			continue;
		if (!previous || !same_pad(previous, device)) {
			if (count == limit)
				break;
			list[count++] = controller_of(device);
		}
		struct controller *controller = &list[count - 1];

		controller->controls |= device->report.controls;
		for (size_t player = 0; player < PLAYERS; player++)
			controller->held[player] |= device->share.held[player];
		controller->keys |= device->share.keys;
		controller->active |= device->share.active;
		previous = device;
	}
	return count;
}

void missing_pads_add(struct missing_pads *missing, const struct input_device *device)
{
	text_format(missing->names[device->seat], DEVICE_NAME_SIZE, "%s", controller_name(device));
}

void missing_pads_replace(struct missing_pads *missing, const struct input_device *device)
{
	bool is_second = strcmp(missing->names[1], controller_name(device)) == 0;

	missing->names[is_second || !missing->names[0][0]][0] = '\0';
}

const char *missing_pads_first(const struct missing_pads *missing)
{
	for (size_t player = 0; player < PLAYERS; player++)
		if (missing->names[player][0])
			return missing->names[player];
	return NULL;
}
