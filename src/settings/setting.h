/* What a setting is. Each has a row in setting_rows.h, and whatever reads, prints, stores or lists
 * settings goes by those rows. */
#pragma once

#include "core/picture.h"
#include "core/platform.h"
#include "input/control.h"

enum {
	KEY_SETTINGS = PLAYERS * GAME_CONTROLS,
	UNLOCK_CODE_MAX = 16,
	SETTING_VALUES_SIZE = 512,
};

enum setting {
#define SETTING(constant, ...) constant,
#define GROUP(constant, count, ...) constant, constant##_LAST = (constant) + (count)-1,
#include "settings/setting_rows.h"
#undef SETTING
#undef GROUP
	SETTING_COUNT,
	MACHINE_SETTINGS = SETTING_ROTATION, /* how many there are, from SETTING_PLATFORM on */
};

/* The choices of SETTING_MENU_VIEW. */
enum menu_view {
	MENU_WALL,
	MENU_LIST
};

/* The choices of SETTING_PAIRING. */
enum pairing_mode {
	PAIRING_MANUAL,
	PAIRING_AUTO,
	PAIRING_OFF
};

enum setting_scope {
	SCOPE_GAME,   /* each game has its own value */
	SCOPE_OPTION, /* a player can change it in Options, and also for one game */
	SCOPE_ARCADE, /* a player can change it, for the whole arcade */
	SCOPE_CONFIG, /* only the config sets it */
};

enum setting_type {
	TYPE_SWITCH,
	TYPE_NUMBER, /* from 0 to `max` */
	TYPE_PERCENT,
	TYPE_ANGLE, /* 0, 90, 180 or 270 */
	TYPE_SPEED, /* from 1 to `max`, or IPF_VIP */
	TYPE_KEY,
	TYPE_CHOICE, /* its place among the names. An option's is stored, so add names at the end */
	/* From here on, the value is a text; see layer_text(). */
	TYPE_DEVICE,
	TYPE_ROM, /* empty, an absolute path, or a bare file name */
	TYPE_TEXT,
	TYPE_NAMES,    /* any number of them, each with a newline after it */
	TYPE_CONTROLS, /* up to `max` of them, with spaces between */
};

struct setting_row {
	const char *section, *key; /* in the config; NULL if only metadata can set it */
	const char *stored_key;	   /* in the records; NULL if no player can override it */
	enum setting_scope scope;
	enum setting_type type;
	uint32_t count; /* of the members of a group; 0 for any other setting */
	uint32_t max;
	/* Either of these names the choices, or the members of a group. NULL follows the last. */
	const char *const *choices;
	const char *(*name)(uint32_t index);
	const char *alias; /* another name for one choice */
	uint32_t alias_value;
	uint32_t default_value;
	const char *default_text;
	const char *label, *help;
	uint8_t menu_order; /* rises down the Options screen; 0 if it is not there */
	bool needs_display; /* so a terminal does not offer it */
};

/* A member of a group, other than the first, has an empty row. */
const struct setting_row *setting_row(enum setting setting);
/* In any letter case. SETTING_COUNT if there is none. With a NULL `section` or `key`, the first
 * that has the other. */
enum setting setting_with_key(const char *section, const char *key);

/* Of a choice, or of a member of a group. NULL past the last. */
const char *setting_name(enum setting setting, uint32_t index);
/* In any letter case. */
bool setting_find_name(enum setting setting, const char *name, uint32_t *index);
/* All that setting_find_name() takes, each between `quote`s, with commas between. */
void setting_list_names(enum setting setting, const char *quote, char list[SETTING_VALUES_SIZE]);

/* Whether a setting that is no text can have this value. For a group, whether a member can. */
bool setting_takes(enum setting setting, uint32_t value);
/* The values that a config may give it, in words that follow "must be". */
void setting_describe_values(enum setting setting, char text[SETTING_VALUES_SIZE]);

/* The setting that holds the key which this control presses. */
/* Above this in a key's value, metadata may give a bit for each further key of that control. */
enum {
	MORE_KEYS_SHIFT = 16
};

static inline enum setting key_setting(uint32_t player, enum control control)
{
	return SETTING_KEY + player * GAME_CONTROLS + control;
}
