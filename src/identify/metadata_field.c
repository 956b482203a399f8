/* Reads one loosely typed value of a programs.json. */
#include "identify/metadata_field.h"

#include <stdlib.h>
#include <string.h>

void field_complain(struct field_reader *reader, const char *name, const char *expected)
{
	if (reader->complaints++ == 0)
		error_set(reader->error, "%s: \"%.60s\": \"%.60s\" is ignored: expected %s",
			  reader->path, reader->subject, name, expected);
}

json_t *field_get(json_t *object, const char *name)
{
	json_t *value = json_object_get(object, name);

	for (void *at = json_object_iter(object); !value && at;
	     at = json_object_iter_next(object, at))
		if (strcasecmp(json_object_iter_key(at), name) == 0)
			value = json_object_iter_value(at);
	if (json_is_null(value) || (json_is_string(value) && json_string_length(value) == 0))
		return NULL;
	return value;
}

json_t *field_object(struct field_reader *reader, json_t *object, const char *name)
{
	json_t *value = field_get(object, name);

	if (!value || json_is_object(value))
		return value;
	field_complain(reader, name, "an object in { }");
	return NULL;
}

/* A string or a number, as trimmed text. */
static bool scalar_text(const json_t *value, char *out, size_t size)
{
	if (json_is_string(value))
		text_clean_lines(out, size, json_string_value(value));
	else if (json_is_number(value))
		text_format(out, size, "%.15g", json_number_value(value));
	else
		return false;
	text_trim(out, " \t\n");
	return true;
}

char *field_text(struct field_reader *reader, json_t *object, const char *name, size_t size)
{
	json_t *value = field_get(object, name);
	size_t count = json_is_array(value) ? json_array_size(value) : 1;

	if (!value)
		return NULL;
	/* With room to see that it is too long. Cleaning makes no character longer. */
	size_t room = json_is_string(value) ? json_string_length(value) + 1
					    : size + 2 * TEXT_CHARACTER_SIZE;
	autofree char *joined = xalloc(room, 1);
	autofree char *part = xalloc(room, 1);

	for (size_t i = 0; i < count; i++) {
		if (!scalar_text(json_is_array(value) ? json_array_get(value, i) : value, part,
				 room))
			field_complain(reader, name, "text");
		else if (part[0])
			text_append(joined, room, "%s%s", joined[0] ? ", " : "", part);
	}
	if (strlen(joined) < size)
		return joined[0] ? xstrdup(joined) : NULL;
	if (reader->complaints++ == 0)
		error_set(reader->error,
			  "%s: \"%.60s\": \"%.60s\" is cut short: the limit is %zu bytes",
			  reader->path, reader->subject, name, size - 1);
	text_format(part, size, "%s", joined);
	return xstrdup(part);
}

bool field_number(struct field_reader *reader, json_t *object, const char *name, uint32_t min,
		  uint32_t max, uint32_t *number)
{
	return field_number_of(reader, field_get(object, name), name, min, max, number);
}

bool field_number_of(struct field_reader *reader, const json_t *value, const char *name,
		     uint32_t min, uint32_t max, uint32_t *number)
{
	char text[64];
	uint64_t parsed = (uint64_t)json_integer_value(value);

	if (!value)
		return false;
	if ((json_is_integer(value) ||
	     (scalar_text(value, text, sizeof text) &&
	      text_to_number(text, strncasecmp(text, "0x", 2) == 0 ? 16 : 10, max, &parsed))) &&
	    parsed >= min && parsed <= max) {
		*number = (uint32_t)parsed;
		return true;
	}
	text_format(text, sizeof text, "a whole number from %u to %u", min, max);
	field_complain(reader, name, text);
	return false;
}

bool field_flag(struct field_reader *reader, json_t *object, const char *name, bool *flag)
{
	const json_t *value = field_get(object, name);
	char text[16] = "";

	if (!value)
		return false;
	scalar_text(value, text, sizeof text);
	bool on = json_is_true(value) || strcmp(text, "1") == 0 || strcasecmp(text, "true") == 0;
	bool off = json_is_false(value) || strcmp(text, "0") == 0 || strcasecmp(text, "false") == 0;

	if (on || off)
		*flag = on;
	else
		field_complain(reader, name, "true or false");
	return on || off;
}

static bool parse_colour(const char *text, uint32_t *colour)
{
	/* CSS's basic colours, and the others that published files use. */
	static const struct {
		const char *name;
		uint32_t colour;
	} names[] = {
		{ "aqua", 0x00FFFF },	    { "aquamarine", 0x7FFFD4 }, { "black", 0x000000 },
		{ "blue", 0x0000FF },	    { "coral", 0xFF7F50 },	{ "cyan", 0x00FFFF },
		{ "deeppink", 0xFF1493 },   { "fuchsia", 0xFF00FF },	{ "gray", 0x808080 },
		{ "green", 0x008000 },	    { "grey", 0x808080 },	{ "hotpink", 0xFF69B4 },
		{ "lavender", 0xE6E6FA },   { "lightcyan", 0xE0FFFF },	{ "lightgray", 0xD3D3D3 },
		{ "lime", 0x00FF00 },	    { "magenta", 0xFF00FF },	{ "maroon", 0x800000 },
		{ "navy", 0x000080 },	    { "olive", 0x808000 },	{ "orange", 0xFFA500 },
		{ "powderblue", 0xB0E0E6 }, { "purple", 0x800080 },	{ "red", 0xFF0000 },
		{ "silver", 0xC0C0C0 },	    { "teal", 0x008080 },	{ "white", 0xFFFFFF },
		{ "yellow", 0xFFFF00 },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
		if (strcasecmp(text, names[i].name) == 0) {
			*colour = names[i].colour;
			return true;
		}
	}
	text += text[0] == '#';
	size_t digits = strspn(text, "0123456789abcdefABCDEF");

	if (text[digits] || (digits != 3 && digits != 6))
		return false;
	uint32_t rgb = (uint32_t)strtoul(text, NULL, 16);

	*colour = digits == 6 ? rgb : ((rgb & 0xF00) << 8 | (rgb & 0xF0) << 4 | (rgb & 0xF)) * 0x11;
	return true;
}

bool field_colour(struct field_reader *reader, const json_t *value, const char *name,
		  uint32_t *colour)
{
	char text[32];

	if (!value)
		return false;
	if (scalar_text(value, text, sizeof text) && parse_colour(text, colour))
		return true;
	field_complain(reader, name, "a colour such as \"#FFAA00\"");
	return false;
}
