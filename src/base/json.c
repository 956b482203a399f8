/* Blanks out what Jansson would refuse, and hands it the rest. */
#include "base/json.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"

static size_t string_length(const char *quote)
{
	const char *at = quote + 1;

	while (*at && *at != '"')
		at += *at == '\\' && at[1] ? 2 : 1;
	return (size_t)(at - quote) + (*at == '"');
}

/* 0 if no comment starts here. */
static size_t comment_length(const char *at)
{
	if (at[0] != '/' || (at[1] != '/' && at[1] != '*'))
		return 0;
	if (at[1] == '/')
		return strcspn(at, "\n");
	const char *end = strstr(at + 2, "*/");

	return end ? (size_t)(end - at) + 2 : strlen(at);
}

/* Newlines stay, so that an error names the right line. Returns about how many values there are. */
static size_t make_strict(char *text)
{
	size_t values = 0;
	char *last = NULL; /* the latest character that counts */

	for (char *at = text; *at;) {
		size_t comment = comment_length(at);

		for (size_t i = 0; i < comment; i++)
			at[i] = at[i] == '\n' ? '\n' : ' ';
		if ((*at == '}' || *at == ']') && last && *last == ',')
			*last = ' ';
		values += *at == ',' || *at == '{' || *at == '[';
		if (!isspace((unsigned char)*at))
			last = at;
		at += *at == '"' ? string_length(at) : 1;
	}
	return values;
}

json_t *json_parse(const char *name, const char *text, struct error *error)
{
	autofree char *strict = xstrdup(text);
	json_t *root = NULL;
	json_error_t cause;

	if (make_strict(strict) > JSON_MAX_VALUES)
		error_set(error, "%s: too large: the limit is %d values", name, JSON_MAX_VALUES);
	else if (!(root = json_loads(strict, JSON_DECODE_INT_AS_REAL, &cause)))
		error_set(error, "%s:%d: broken JSON: %s", name, cause.line, cause.text);
	return root;
}
