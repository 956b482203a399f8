/* Reads gamecontrollerdb.txt, and maps a pad by its line there. A line numbers a pad's buttons,
 * axes and hats; it has no codes. */
#include "input/mapping.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum element_kind {
	ELEMENT_NONE,
	ELEMENT_BUTTON,
	ELEMENT_AXIS_MINUS,
	ELEMENT_AXIS_PLUS,
	ELEMENT_HAT_UP,
	ELEMENT_HAT_RIGHT,
	ELEMENT_HAT_DOWN,
	ELEMENT_HAT_LEFT
};

struct element {
	uint8_t kind; /* an enum element_kind */
	uint8_t index;
};

enum {
	GUID_SIZE = 16,
	GUID_VERSION = 12, /* the offset of that word */
	ENTRY_TARGETS = 19,
	LINE_SIZE = 1024,
	HATS = 4
};

struct pad_entry {
	uint8_t guid[GUID_SIZE]; /* without the checksum of the name */
	struct element elements[ENTRY_TARGETS];
};

static const struct {
	const char *name;
	enum control control;
} targets[ENTRY_TARGETS] = {
	{ "-lefty", CONTROL_UP },
	{ "+lefty", CONTROL_DOWN },
	{ "-leftx", CONTROL_LEFT },
	{ "+leftx", CONTROL_RIGHT },
	{ "dpup", CONTROL_UP },
	{ "dpdown", CONTROL_DOWN },
	{ "dpleft", CONTROL_LEFT },
	{ "dpright", CONTROL_RIGHT },
	{ "lefttrigger", CONTROL_L },
	{ "righttrigger", CONTROL_R },
	{ "leftshoulder", CONTROL_L },
	{ "rightshoulder", CONTROL_R },
	{ "guide", CONTROL_MENU },
	{ "back", CONTROL_SELECT },
	{ "start", CONTROL_START },
	{ "y", CONTROL_Y },
	{ "x", CONTROL_X },
	{ "b", CONTROL_B },
	{ "a", CONTROL_A },
};

static bool parse_guid(const char *text, uint8_t guid[GUID_SIZE])
{
	if (strlen(text) != 2 * GUID_SIZE)
		return false;
	for (size_t i = 0; i < GUID_SIZE; i++) {
		char digits[] = { text[2 * i], text[2 * i + 1], '\0' };
		uint64_t byte;

		if (!text_to_number(digits, 16, UINT8_MAX, &byte))
			return false;
		guid[i] = (uint8_t)byte;
	}
	guid[2] = guid[3] = 0;
	return true;
}

static struct element numbered(enum element_kind kind, const char *digits)
{
	uint64_t index;

	if (!text_to_number(digits, 10, UINT8_MAX, &index))
		return (struct element){ 0 };
	return (struct element){ (uint8_t)kind, (uint8_t)index };
}

/* "0.4" is hat 0, down. */
static struct element parse_hat(char *text)
{
	static const char masks[] = "1248";
	const char *index = strsep(&text, ".");
	const char *mask = text && strlen(text) == 1 ? strchr(masks, text[0]) : NULL;

	if (!mask)
		return (struct element){ 0 };
	return numbered(ELEMENT_HAT_UP + (int)(mask - masks), index);
}

/* "b3", "h0.4", "-a1", "a2" or "a2~". A whole axis gives the half that it moves towards. */
static struct element parse_element(char *text)
{
	bool minus = text[0] == '-';

	if (text[0] == 'b')
		return numbered(ELEMENT_BUTTON, text + 1);
	if (text[0] == 'h')
		return parse_hat(text + 1);
	text += minus || text[0] == '+';
	if (text[0] != 'a')
		return (struct element){ 0 };
	minus ^= text_ends_with(text, "~");
	text[strcspn(text, "~")] = '\0';
	return numbered(minus ? ELEMENT_AXIS_MINUS : ELEMENT_AXIS_PLUS, text + 1);
}

static bool parse_field(const char *name, char *value, struct pad_entry *entry)
{
	bool whole_axis = value[0] == 'a';
	struct element element = parse_element(value);

	for (size_t i = 0; i < ENTRY_TARGETS && element.kind != ELEMENT_NONE; i++) {
		const char *target = targets[i].name;

		if (whole_axis && target[0] == '-' && strcmp(name, target + 1) == 0) {
			entry->elements[i] = entry->elements[i + 1] = element;
			entry->elements[i].kind =
				ELEMENT_AXIS_MINUS + ELEMENT_AXIS_PLUS - element.kind;
			return true;
		}
		/* A whole axis does not say which way is meant. */
		if (strcmp(name, target) == 0 &&
		    !(whole_axis && targets[i].control <= CONTROL_RIGHT)) {
			entry->elements[i] = element;
			return true;
		}
	}
	return false;
}

/* Cuts up `line`. False unless it maps something on a Linux pad. */
static bool pad_entry_parse(char *line, struct pad_entry *entry)
{
	bool maps = false;

	*entry = (struct pad_entry){ 0 };
	if (strstr(line, ",platform:") && !strstr(line, ",platform:Linux"))
		return false;
	if (!parse_guid(strsep(&line, ","), entry->guid))
		return false;
	strsep(&line, ","); /* the name */
	while (line) {
		char *value = strsep(&line, ",");
		const char *name = strsep(&value, ":");

		maps |= value && parse_field(name, value, entry);
	}
	return maps;
}

/* A device's codes, in the order that SDL numbers them. */
struct numbering {
	uint16_t buttons[KEY_CNT], axes[ABS_CNT], hats[HATS];
	size_t button_count, axis_count, hat_count;
};

struct pad_database pad_database_parse(const char *text)
{
	struct pad_database database = { 0 };

	while (*text) {
		size_t length = strcspn(text, "\r\n");
		char line[LINE_SIZE] = "";
		struct pad_entry entry;

		if (length < sizeof line && pad_entry_parse(memcpy(line, text, length), &entry)) {
			database.entries = xgrow(database.entries, database.count, sizeof entry);
			database.entries[database.count++] = entry;
		}
		text += length + strspn(text + length, "\r\n \t");
	}
	return database;
}

static bool is_digital(const struct device_info *info, uint16_t axis)
{
	const struct input_absinfo *range = &info->ranges[axis];

	return !info->axes[axis] || (range->minimum == -1 && range->maximum == 1) ||
	       (!range->fuzz && !range->flat && !range->resolution);
}

static void number_device(const struct device_info *info, struct numbering *numbering)
{
	numbering->button_count = device_buttons(info, numbering->buttons);
	numbering->axis_count = numbering->hat_count = 0;
	for (uint16_t code = 0; code < ABS_MAX; code++) {
		bool starts_hat = code >= ABS_HAT0X && code <= ABS_HAT3X && code % 2 == 0;

		if (starts_hat && (info->axes[code] || info->axes[code + 1]) &&
		    is_digital(info, code) && is_digital(info, code + 1))
			numbering->hats[numbering->hat_count++] = code++;
		else if (info->axes[code])
			numbering->axes[numbering->axis_count++] = code;
	}
}

static struct source resolve(const struct numbering *numbering, struct element element)
{
	enum element_kind kind = element.kind;
	bool vertical = kind == ELEMENT_HAT_UP || kind == ELEMENT_HAT_DOWN;

	if (kind == ELEMENT_BUTTON && element.index < numbering->button_count)
		return key_source(numbering->buttons[element.index]);
	if ((kind == ELEMENT_AXIS_MINUS || kind == ELEMENT_AXIS_PLUS) &&
	    element.index < numbering->axis_count)
		return axis_source(numbering->axes[element.index], kind == ELEMENT_AXIS_PLUS);
	if (kind >= ELEMENT_HAT_UP && element.index < numbering->hat_count)
		return axis_source(numbering->hats[element.index] + vertical,
				   kind == ELEMENT_HAT_RIGHT || kind == ELEMENT_HAT_DOWN);
	return (struct source){ 0 };
}

/* Returns false if the GUID holds the start of the name, in place of ids and a version. */
static bool make_guid(const struct device_info *info, uint8_t guid[GUID_SIZE])
{
	const struct input_id *id = &info->id;
	bool has_ids = id->vendor && id->product;
	const uint16_t words[] = { id->bustype, 0, id->vendor, 0, id->product, 0, id->version, 0 };

	for (size_t i = 0; i < GUID_SIZE; i++)
		guid[i] = (uint8_t)(words[i / 2] >> (i % 2 * 8));
	if (!has_ids) {
		memset(guid + 4, 0, GUID_SIZE - 4);
		memcpy(guid + 4, info->name, strnlen(info->name, GUID_SIZE - 5));
	}
	return has_ids;
}

static bool has_every_button(const struct pad_entry *entry, const struct numbering *numbering)
{
	for (uint32_t i = 0; i < ENTRY_TARGETS; i++)
		if (entry->elements[i].kind == ELEMENT_BUTTON &&
		    entry->elements[i].index >= numbering->button_count)
			return false;
	return true;
}

/* The last line for this very version, or else the nearest version whose buttons it has. */
static const struct pad_entry *find_entry(const struct pad_database *database,
					  const struct device_info *info,
					  const struct numbering *numbering, bool *exact)
{
	const struct pad_entry *best = NULL;
	int best_distance = UINT16_MAX;
	uint8_t guid[GUID_SIZE];
	bool has_version = make_guid(info, guid);

	for (size_t i = 0; i < database->count; i++) {
		const struct pad_entry *entry = &database->entries[i];
		int version = entry->guid[GUID_VERSION] | entry->guid[GUID_VERSION + 1] << 8;
		int distance = has_version ? abs(version - info->id.version) : 0;

		if (memcmp(entry->guid, guid, has_version ? GUID_VERSION : GUID_SIZE) == 0 &&
		    distance <= best_distance &&
		    (distance == 0 || has_every_button(entry, numbering))) {
			best = entry;
			best_distance = distance;
		}
	}
	*exact = best_distance == 0;
	return best;
}

/* Button numbers shift between kernels and versions, so a line may only turn a direction that
 * the device names itself if it is on an axis, and the line is for this very version. */
static bool may_steer(const struct mapping *mapping, struct source source, bool exact)
{
	if (action_is_direction(mapping_action(mapping, source)))
		return exact && source.kind != SOURCE_KEY;
	return exact || source.kind == SOURCE_KEY;
}

static void apply_entry(const struct pad_entry *entry, const struct numbering *numbering,
			bool exact, uint32_t player, struct mapping *mapping)
{
	uint32_t replaced = 0;

	for (uint32_t i = 0; i < ENTRY_TARGETS; i++) {
		struct source source = resolve(numbering, entry->elements[i]);
		struct action action = control_action(player, targets[i].control);

		if (source.kind == SOURCE_NONE)
			continue;
		/* The stick and the hat go on steering, whichever of them the line leaves out. */
		if (!action_is_direction(action)) {
			mapping_unbind(mapping, player, CONTROL_BIT(action.value) & ~replaced);
			replaced |= CONTROL_BIT(action.value);
		} else if (!may_steer(mapping, source, exact)) {
			continue;
		}
		mapping_bind(mapping, source, action);
	}
}

/* The line for a two-player encoder describes one side of it. */
static void apply_to_both_sides(const struct pad_entry *entry, struct numbering *numbering,
				struct mapping *mapping)
{
	size_t half = numbering->button_count / 2;

	numbering->button_count = half;
	numbering->axis_count = numbering->hat_count = 0;
	apply_entry(entry, numbering, true, 0, mapping);
	memcpy(numbering->buttons, numbering->buttons + half, half * sizeof *numbering->buttons);
	apply_entry(entry, numbering, true, 1, mapping);
}

bool pad_database_apply(const struct pad_database *database, struct mapping *mapping)
{
	struct numbering numbering;
	bool exact;

	number_device(mapping->info, &numbering);
	const struct pad_entry *entry = find_entry(database, mapping->info, &numbering, &exact);

	if (entry && device_is_dual(mapping->info))
		apply_to_both_sides(entry, &numbering, mapping);
	else if (entry)
		apply_entry(entry, &numbering, exact, 0, mapping);
	return entry != NULL;
}
