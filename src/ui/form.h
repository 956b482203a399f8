/* A screen of commands and settings, described by a table. */
#pragma once

#include "ui/screen.h"

enum {
	FORM_VALUE_SIZE = 48,
	FORM_MAX_ROWS = 48,
};

/* Each function may be NULL. They get the row's `argument`, so `choose` may be screen_open(). */
struct form_row {
	const char *label, *help;
	const char *verb; /* what A does, if that is not "Choose" */
	uint32_t argument;
	bool is_setting; /* hidden while the kiosk is locked */
	bool confirms;	 /* has to be chosen twice */
	bool (*is_shown)(const struct ui *ui);
	void (*describe)(const struct ui *ui, uint32_t argument, char *value);
	void (*choose)(struct ui *ui, uint32_t argument); /* by default, a step forward */
	void (*adjust)(struct ui *ui, uint32_t argument, int32_t step);
};

/* A form's screen has this as its state, or as the first member of it. */
struct form {
	const char *title;
	bool names_game;	 /* even when none is being played */
	const char *select_hint; /* what Select does, if anything */
	struct form_row rows[FORM_MAX_ROWS];
	uint32_t count;
	uint32_t cursor;
	bool confirming; /* that row has been chosen once */
};

/* For a screen's `enter`: makes its form empty, with the cursor at the top, and adds to it. */
struct form *form_begin(struct ui *ui, const char *title);
void form_add(struct form *form, const struct form_row *rows, uint32_t count);

/* Then puts the cursor on the row that leads to the screen which has just been left, if any does.
 */
void form_return_to_row(struct ui *ui);

const struct form_row *form_selected(const struct ui *ui);
bool form_move_to(struct ui *ui, const char *label);
void form_update(struct ui *ui);
void form_draw(const struct ui *ui, struct scene *scene);
/* Only the rows, for a screen that draws the rest itself. */
void form_draw_rows(const struct ui *ui, struct scene *scene, struct box list);

/* A row for a setting: the game's during play, else the arcade's. It takes its label from the table
 * of settings, and its help too if that is NULL. */
void form_describe_setting(const struct ui *ui, uint32_t setting, char *value);
#define FORM_SETTING(setting, explanation)                                                         \
	{                                                                                          \
		.argument = (setting), .help = (explanation), .describe = form_describe_setting    \
	}
