/* Reads the file of `run --keys`, and plays it back. */
#include "cli/key_script.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "core/machine.h"

enum {
	SCRIPT_SIZE_LIMIT = 16 << 20
};

static bool read_line(struct key_script *script, char *line, const char *path, uint32_t number,
		      struct error *error)
{
	char *rest, *words[4];
	uint64_t frame, key;

	line[strcspn(line, "#")] = '\0';
	for (size_t i = 0; i < ARRAY_LENGTH(words); i++)
		words[i] = strtok_r(i ? NULL : line, " \t", &rest);
	if (!words[0])
		return true;
	if (!words[1] || !words[2] || words[3])
		return fail(error, "%s:%u: expected FRAME down|up HEXKEY", path, number);
	if (!text_to_number(words[0], 10, UINT32_MAX, &frame))
		return fail(error, "%s:%u: '%.32s' is not a frame number", path, number, words[0]);
	bool down = strcasecmp(words[1], "down") == 0;

	if (!down && strcasecmp(words[1], "up") != 0)
		return fail(error, "%s:%u: expected down or up, not '%.32s'", path, number,
			    words[1]);
	if (!text_to_number(words[2], 16, script->last_key, &key))
		return fail(error, "%s:%u: '%.32s' is not a key from 0 to %X", path, number,
			    words[2], script->last_key);
	script->events = xgrow(script->events, script->count, sizeof *script->events);
	script->events[script->count++] =
		(struct key_event){ (uint32_t)frame, number, (uint8_t)key, down };
	return true;
}

static int compare_events(const void *first, const void *second)
{
	const struct key_event *a = first, *b = second;

	return a->frame != b->frame ? COMPARE(a->frame, b->frame) : COMPARE(a->line, b->line);
}

bool key_script_read(struct key_script *script, const char *path, uint32_t keypads,
		     struct error *error)
{
	autofree char *text = file_read_script(path, SCRIPT_SIZE_LIMIT, error);
	char *rest = text;
	bool fine = text != NULL;

	script->last_key = keypads * MACHINE_KEYS - 1;
	for (uint32_t number = 1; fine && rest; number++)
		fine = read_line(script, strsep(&rest, "\n"), path, number, error);
	if (script->count)
		qsort(script->events, script->count, sizeof *script->events, compare_events);
	return fine;
}

uint32_t key_script_keys(struct key_script *script, uint32_t frame)
{
	while (script->played < script->count && script->events[script->played].frame <= frame) {
		const struct key_event *event = &script->events[script->played++];
		uint32_t bit = 1u << event->key;

		script->keys = event->down ? script->keys | bit : script->keys & ~bit;
	}
	return script->keys;
}

uint32_t key_script_next_change(const struct key_script *script)
{
	return script->played < script->count ? script->events[script->played].frame : UINT32_MAX;
}
