/* Adds bindings to a mapping, takes them out, and names them after what is printed on the device.
 */
#include "input/mapping.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

static struct binding *find(const struct mapping *mapping, struct source source)
{
	for (size_t i = 0; i < mapping->bindings.count; i++)
		if (source_equal(mapping->bindings.items[i].source, source))
			return &mapping->bindings.items[i];
	return NULL;
}

/* The CONTROL_BIT() that `action` presses for this player, or 0. */
static uint32_t control_bit(struct action action, uint32_t player)
{
	if (action.kind != ACTION_CONTROL || action.player != player)
		return 0;
	return CONTROL_BIT(action.value);
}

void mapping_bind(struct mapping *mapping, struct source source, struct action action)
{
	struct bindings *all = &mapping->bindings;
	struct binding *binding = find(mapping, source);

	if (binding) {
		binding->action = action;
	} else if (device_has(mapping->info, source)) {
		all->items = xgrow(all->items, all->count, sizeof *all->items);
		all->items[all->count++] = (struct binding){ source, action };
	}
}

void mapping_bind_all(struct mapping *mapping, const struct bindings *bindings)
{
	for (size_t i = 0; i < bindings->count; i++)
		mapping_bind(mapping, bindings->items[i].source, bindings->items[i].action);
}

void mapping_bind_axis(struct mapping *mapping, uint16_t axis, uint32_t player, enum control minus)
{
	mapping_bind(mapping, axis_source(axis, false), control_action(player, minus));
	mapping_bind(mapping, axis_source(axis, true), control_action(player, minus + 1));
}

void mapping_unbind(struct mapping *mapping, uint32_t player, uint32_t controls)
{
	for (size_t i = 0; i < mapping->bindings.count; i++)
		if (control_bit(mapping->bindings.items[i].action, player) & controls)
			mapping->bindings.items[i].action = (struct action){ 0 };
}

struct action mapping_action(const struct mapping *mapping, struct source source)
{
	const struct binding *binding = find(mapping, source);

	return binding ? binding->action : (struct action){ 0 };
}

uint32_t mapping_controls(const struct mapping *mapping, uint32_t player)
{
	uint32_t controls = 0;

	for (size_t i = 0; i < mapping->bindings.count; i++)
		controls |= control_bit(mapping->bindings.items[i].action, player);
	return controls;
}

static const struct {
	uint16_t vendor; /* 0 for any */
	uint16_t code;
	char label[LABEL_SIZE];
} printed[] = {
	{ VENDOR_SONY, BTN_SOUTH, "Cross" },
	{ VENDOR_SONY, BTN_EAST, "Circle" },
	{ VENDOR_SONY, BTN_WEST, "Square" },
	{ VENDOR_SONY, BTN_NORTH, "Triang." },
	{ VENDOR_NINTENDO, BTN_SOUTH, "B" },
	{ VENDOR_NINTENDO, BTN_EAST, "A" },
	{ VENDOR_NINTENDO, BTN_WEST, "Y" },
	{ VENDOR_NINTENDO, BTN_NORTH, "X" },
	{ 0, BTN_SOUTH, "A" },
	{ 0, BTN_EAST, "B" },
	{ 0, BTN_MODE, "Home" },
	{ 0, KEY_PAGEUP, "PgUp" },
	{ 0, KEY_PAGEDOWN, "PgDn" },
	{ 0, KEY_BACKSPACE, "Bksp" },
	{ 0, KEY_LEFTCTRL, "Ctrl" },
	{ 0, KEY_LEFTALT, "Alt" },
	{ 0, KEY_LEFTSHIFT, "Shift" },
	{ 0, KEY_RIGHTCTRL, "R Ctrl" },
	{ 0, KEY_RIGHTALT, "R Alt" },
	{ 0, KEY_RIGHTSHIFT, "R Shift" },
	{ 0, KEY_KPENTER, "Enter" },
	{ 0, KEY_CAPSLOCK, "Caps" },
	{ 0, KEY_OK, "OK" },
	{ 0, KEY_EXIT, "Back" },
};

static void capitalise(const char *name, char label[LABEL_SIZE])
{
	text_format(label, LABEL_SIZE, "%s", name);
	for (size_t i = 0; label[i]; i++)
		label[i] = (char)(i ? tolower : toupper)((unsigned char)label[i]);
}

static void label_source(const struct device_info *info, struct source source, enum control control,
			 bool keycaps, char label[LABEL_SIZE])
{
	bool is_key = source.kind == SOURCE_KEY;
	bool has_keycap =
		is_key && ((keycaps && source.code < BTN_MISC) || info->id.bustype == BUS_CEC);
	bool is_named = is_key && source.code >= BTN_MISC && device_names_buttons(info);
	char name[SOURCE_NAME_SIZE];

	for (size_t i = 0; i < ARRAY_LENGTH(printed) && (has_keycap || is_named); i++)
		if (printed[i].code == source.code &&
		    (!printed[i].vendor || printed[i].vendor == info->id.vendor)) {
			memcpy(label, printed[i].label, LABEL_SIZE);
			return;
		}
	source_name(source, name);
	capitalise(has_keycap ? strchr(name, '_') + 1 : control_name(0, control), label);
}

void label_control(const struct mapping *mapping, uint32_t player, enum control control,
		   bool keycaps, char label[LABEL_SIZE])
{
	label[0] = '\0';
	for (size_t i = 0; i < mapping->bindings.count && !label[0]; i++) {
		const struct binding *binding = &mapping->bindings.items[i];

		if (binding->action.kind == ACTION_CONTROL && binding->action.player == player &&
		    binding->action.value == control)
			label_source(mapping->info, binding->source, control, keycaps, label);
	}
}
