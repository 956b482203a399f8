/* Looks settings and their values up in the table. The manual's generator links this too. */
#include "settings/setting.h"

#include <stdio.h>
#include <string.h>

#include "settings/palette.h"

enum {
	WEEK = 7 * 24 * 60 * 60
};

static const char *key_setting_name(uint32_t index)
{
	return index < KEY_SETTINGS ? control_name(index / GAME_CONTROLS, index % GAME_CONTROLS)
				    : NULL;
}

static const struct setting_row rows[SETTING_COUNT] = {
#define CHOICES(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define SETTING(constant, ...) [constant] = { __VA_ARGS__ },
#define GROUP(constant, members, ...) SETTING(constant, .count = (members), __VA_ARGS__)
#include "settings/setting_rows.h"
};

const struct setting_row *setting_row(enum setting setting)
{
	return &rows[setting];
}

enum setting setting_with_key(const char *section, const char *key)
{
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++)
		if (rows[setting].key &&
		    (!section || !strcasecmp(section, rows[setting].section)) &&
		    (!key || !strcasecmp(key, rows[setting].key)))
			return setting;
	return SETTING_COUNT;
}

const char *setting_name(enum setting setting, uint32_t index)
{
	const char *const *choices = rows[setting].choices;

	if (!choices)
		return rows[setting].name(index);
	for (; *choices && index > 0; index--)
		choices++;
	return *choices;
}

bool setting_find_name(enum setting setting, const char *name, uint32_t *index)
{
	for (*index = 0; setting_name(setting, *index); ++*index)
		if (strcasecmp(name, setting_name(setting, *index)) == 0)
			return true;
	*index = rows[setting].alias_value;
	return rows[setting].alias && strcasecmp(name, rows[setting].alias) == 0;
}

void setting_list_names(enum setting setting, const char *quote, char list[SETTING_VALUES_SIZE])
{
	const char *name = "";

	list[0] = '\0';
	for (uint32_t i = 0; name && name != rows[setting].alias; i++) {
		name = setting_name(setting, i) ? setting_name(setting, i) : rows[setting].alias;
		if (name)
			snprintf(list + strlen(list), SETTING_VALUES_SIZE - strlen(list),
				 "%s%s%s%s", i ? ", " : "", quote, name, quote);
	}
}

bool setting_takes(enum setting setting, uint32_t value)
{
	if (rows[setting].type == TYPE_CHOICE)
		return setting_name(setting, value) != NULL;
	if (rows[setting].type == TYPE_ANGLE)
		return value < 360 && value % 90 == 0;
	return value <= (rows[setting].type == TYPE_SWITCH ? 1 : rows[setting].max);
}

void setting_describe_values(enum setting setting, char text[SETTING_VALUES_SIZE])
{
	/* What stands before and after `max`. A type without a second part names no limit. */
	static const char *const words[][2] = {
		[TYPE_SWITCH] = { "true or false" },
		[TYPE_NUMBER] = { "a whole number in the range 0 to ", "" },
		[TYPE_PERCENT] = { "a whole number in the range 0 to ", "" },
		[TYPE_ANGLE] = { "0, 90, 180 or 270" },
		[TYPE_SPEED] = { "\"vip\", or a whole number in the range 1 to ", "" },
		[TYPE_KEY] = { "a CHIP-8 key, a number in the range 0x0 to 0xF" },
		[TYPE_CHOICE] = { "one of " },
		[TYPE_DEVICE] = { "text in double quotes" },
		[TYPE_ROM] = { "text in double quotes" },
		[TYPE_TEXT] = { "text in double quotes" },
		[TYPE_NAMES] = { "a list of names" },
		[TYPE_CONTROLS] = { "a list of 1 to ", " controls" },
	};
	const struct setting_row *row = &rows[setting];
	const char *const *parts = words[row->type];
	char rest[SETTING_VALUES_SIZE] = "";

	if (row->type == TYPE_CHOICE)
		setting_list_names(setting, "\"", rest);
	else if (parts[1])
		snprintf(rest, sizeof rest, "%u%s", row->max, parts[1]);
	snprintf(text, SETTING_VALUES_SIZE, "%s%.400s", parts[0], rest);
}
