/* Builds a device's mapping from all that has a say in it. */
#include "input/mapping_rules.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static void remember(struct mapping_rules *rules, const struct learned_pad *pad)
{
	size_t count = 0;

	for (size_t i = 0; i < rules->learned_count; i++)
		if (!learned_pads_match(&rules->learned[i], pad))
			rules->learned[count++] = rules->learned[i];
	if (count == LEARNED_MAX)
		memmove(rules->learned, rules->learned + 1, --count * sizeof *pad);
	rules->learned[count] = *pad;
	rules->learned_count = count + 1;
}

void mapping_rules_set_learned(struct mapping_rules *rules, const struct learned_pad *pads,
			       size_t count)
{
	rules->learned_count = 0;
	for (size_t i = 0; i < count; i++)
		remember(rules, &pads[i]);
}

/* An entry for this device with nothing learned yet. */
static struct learned_pad identify(const struct input_device *device, uint32_t side)
{
	const struct input_id *id = &device->info.id;
	const char *suffix = side ? " (player 2)" : "";
	struct learned_pad pad = { 0 };
	char name[sizeof device->info.name];

	text_clean(name, sizeof name, device->info.name);
	text_clean(pad.port, sizeof pad.port, device->port);
	if (device->kind == DEVICE_GPIO)
		text_format(pad.model, sizeof pad.model, "GPIO%s", suffix);
	else
		text_format(pad.model, sizeof pad.model, "%04x:%04x:%04x %s%s", id->bustype,
			    id->vendor, id->product, name, suffix);
	return pad;
}

void mapping_rules_learn(struct mapping_rules *rules, const struct input_device *device,
			 uint32_t side, const struct source sources[CONTROL_COUNT])
{
	struct learned_pad pad = identify(device, side);

	memcpy(pad.sources, sources, sizeof pad.sources);
	remember(rules, &pad);
}

static bool is_plugged_in(const struct learned_pad *pad, const struct input_device *devices,
			  uint32_t side)
{
	for (const struct input_device *device = devices; device; device = device->next) {
		struct learned_pad present = identify(device, side);

		if (learned_pads_match(pad, &present))
			return true;
	}
	return false;
}

/* A pad that moves to another port keeps its set-up. A twin beside it does not get it, because
 * two panels on the same kind of encoder may be wired differently. */
static const struct learned_pad *find_learned(const struct mapping_rules *rules,
					      const struct input_device *devices,
					      const struct input_device *device, uint32_t side)
{
	struct learned_pad wanted = identify(device, side);
	const struct learned_pad *moved = NULL;

	for (size_t i = 0; i < rules->learned_count; i++) {
		const struct learned_pad *pad = &rules->learned[i];

		if (learned_pads_match(pad, &wanted))
			return pad;
		if (strncmp(pad->model, wanted.model, sizeof pad->model) == 0 &&
		    !is_plugged_in(pad, devices, side))
			moved = pad;
	}
	return moved;
}

/* A button that was skipped is not there. Other ways to steer stay, as a mode switch may move the
 * stick to the hat; so do the controls that set-up does not ask for. */
static void apply_learned(const struct learned_pad *pad, uint32_t side, struct mapping *mapping)
{
	mapping_unbind(mapping, side, CONTROL_BIT(CONTROL_START + 1) - CONTROL_BIT(CONTROL_A));
	for (enum control control = 0; control < CONTROL_COUNT; control++)
		mapping_bind(mapping, pad->sources[control], control_action(side, control));
}

/* Many names end in spaces, which nobody can see to type. */
static bool name_matches(const char *pattern, const struct device_info *info)
{
	char name[sizeof info->name];
	size_t length = strlen(info->name);

	while (length && info->name[length - 1] == ' ')
		length--;
	text_format(name, sizeof name, "%.*s", (int)length, info->name);
	return fnmatch(pattern, info->name, FNM_CASEFOLD) == 0 ||
	       fnmatch(pattern, name, FNM_CASEFOLD) == 0;
}

static void apply_settings(const struct input_settings *settings, struct input_device *device)
{
	if (device->kind != DEVICE_PAD && settings->keyboard.count) {
		mapping_bind_all(&device->mapping, &settings->keyboard);
		device->report.configured = true;
	}
	for (size_t i = 0; i < settings->pad_count; i++)
		if (name_matches(settings->pads[i].name, &device->info)) {
			mapping_bind_all(&device->mapping, &settings->pads[i].buttons);
			device->report.configured = true;
		}
}

static void map_device(const struct mapping_rules *rules, const struct input_device *devices,
		       struct input_device *device)
{
	struct mapping *mapping = &device->mapping;
	enum keyboard_layout layout =
		device_is_ipac(&device->info) ? KEYBOARD_IPAC : rules->settings.keyboard_layout;
	bool keycaps = device->kind == DEVICE_KEYBOARD && layout == KEYBOARD_STANDARD;

	free(mapping->bindings.items);
	*mapping = (struct mapping){ .info = &device->info };
	device->report = (struct device_report){ .bindings = &mapping->bindings };
	defaults_apply(mapping, layout);
	if (device->kind == DEVICE_PAD || device->info.keys[BTN_SOUTH])
		device->report.from_database = pad_database_apply(&rules->database, mapping);
	for (uint32_t side = 0; side < PLAYERS; side++) {
		const struct learned_pad *pad = find_learned(rules, devices, device, side);

		if (pad)
			apply_learned(pad, side, mapping);
		device->report.learned |= pad != NULL;
	}
	apply_settings(&rules->settings, device);

	device->report.controls = mapping_controls(mapping, 0);
	for (uint32_t player = 0; player < PLAYERS; player++)
		for (enum control control = 0; control < CONTROL_COUNT; control++)
			label_control(mapping, player, control, keycaps,
				      device->labels[player][control]);
}

void mapping_rules_apply(const struct mapping_rules *rules, struct input_device *devices)
{
	for (struct input_device *device = devices; device; device = device->next)
		map_device(rules, devices, device);
}
