/* A screen of commands and settings, described by a table. */
#pragma once

#include "arcade/state.h"

enum {
	FORM_VALUE_SIZE = 48
};

/* Each function may be NULL. They get the item's `argument`. */
struct form_item {
	const char *label, *help;
	uint32_t argument;
	bool is_setting; /* hidden while the kiosk is locked */
	bool confirms;	 /* has to be chosen twice */
	bool (*is_shown)(const struct arcade *arcade);
	void (*describe)(const struct arcade *arcade, uint32_t argument, char *value);
	void (*choose)(struct arcade *arcade, uint32_t argument); /* by default, a step forward */
	void (*adjust)(struct arcade *arcade, uint32_t argument, int32_t step);
};

struct form {
	const char *title;
	const struct form_item *items;
	uint32_t count;
};

void form_update(struct arcade *arcade, const struct form *form);
void form_draw(const struct arcade *arcade, const struct form *form, struct scene *scene);

/* For `choose`: the argument is a mode. */
void form_open(struct arcade *arcade, uint32_t mode);
/* For an item that is a preference: the game's during play, else the arcade's. */
void form_describe_preference(const struct arcade *arcade, uint32_t setting, char *value);
void form_adjust_preference(struct arcade *arcade, uint32_t setting, int32_t step);

#define FORM_PREFERENCE_IF(condition, name, setting, explanation)                                  \
	{                                                                                          \
		.label = (name), .help = (explanation), .argument = (setting), .is_setting = true, \
		.is_shown = (condition), .describe = form_describe_preference,                     \
		.adjust = form_adjust_preference                                                   \
	}
#define FORM_PREFERENCE(name, setting, explanation)                                                \
	FORM_PREFERENCE_IF(NULL, name, setting, explanation)
