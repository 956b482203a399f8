/* The names of keys, buttons and half axes. */
#include "input/binding.h"

#include <ctype.h>
#include <libevdev/libevdev.h>
#include <string.h>

#include "base/text.h"

static const char numbered[] = "CODE_";

/* Takes `suffix` off the end of `name`, if it is there. */
static bool cut_suffix(char *name, const char *suffix)
{
	if (!text_ends_with(name, suffix))
		return false;
	name[strlen(name) - strlen(suffix)] = '\0';
	return true;
}

/* A code of this event type by its name, or else as `prefix` and a number. -1 if it is neither. */
static int find_code(unsigned int type, const char *name, const char *prefix, uint64_t max)
{
	size_t length = strlen(prefix);
	int code = libevdev_event_code_from_name(type, name);
	uint64_t number;

	if (code < 0 && strncmp(name, prefix, length) == 0 &&
	    text_to_number(name + length, 10, max, &number))
		return (int)number;
	return code;
}

bool source_find(const char *name, struct source *source)
{
	char upper[SOURCE_NAME_SIZE] = "";
	enum source_kind kind = SOURCE_KEY;
	int code;

	if (strlen(name) >= sizeof upper)
		return false;
	for (size_t i = 0; name[i]; i++)
		upper[i] = (char)toupper((unsigned char)name[i]);
	if (strncmp(upper, "ABS_", 4) != 0) {
		code = find_code(EV_KEY, upper, numbered, KEY_MAX);
	} else {
		if (cut_suffix(upper, "_MINUS"))
			kind = SOURCE_AXIS_MINUS;
		else if (cut_suffix(upper, "_PLUS"))
			kind = SOURCE_AXIS_PLUS;
		else
			return false;
		code = find_code(EV_ABS, upper, "ABS_", ABS_MAX);
	}
	if (code < 0)
		return false;
	*source = (struct source){ kind, (uint16_t)code };
	return true;
}

void source_name(struct source source, char name[SOURCE_NAME_SIZE])
{
	bool key = source.kind == SOURCE_KEY;
	const char *known = libevdev_event_code_get_name(key ? EV_KEY : EV_ABS, source.code);
	const char *half = key ? "" : source.kind == SOURCE_AXIS_MINUS ? "_MINUS" : "_PLUS";

	if (source.kind == SOURCE_NONE)
		text_format(name, SOURCE_NAME_SIZE, "none");
	else if (known)
		text_format(name, SOURCE_NAME_SIZE, "%s%s", known, half);
	else
		text_format(name, SOURCE_NAME_SIZE, "%s%u%s", key ? numbered : "ABS_", source.code,
			    half);
}

void binding_describe(const struct binding *binding, char *text, size_t size)
{
	const struct action action = binding->action;
	char name[SOURCE_NAME_SIZE];

	source_name(binding->source, name);
	if (action.kind == ACTION_KEY)
		text_format(text, size, "%s = 0x%X;", name, action.value);
	else
		text_format(text, size, "%s = \"%s\";", name,
			    action.kind == ACTION_CONTROL
				    ? control_name(action.player, action.value)
				    : "none");
}
