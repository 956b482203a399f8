/* Rows of key caps, each with what it does. The caps are named after the device in use. */
#pragma once

#include "ui/screen.h"

enum {
	HINTS_MAX = 20,
	INSTRUCTIONS_SIZE = 2 * HOW_TO_PLAY_SIZE,
};

/* Start it zeroed. */
struct hints {
	struct hint {
		char cap[24];
		char text[32];
	} items[HINTS_MAX];
	uint32_t count;
};

/* With an empty cap, it is a word on how things stand. */
void hints_add(struct hints *hints, const char *cap, const char *text);
/* These add nothing unless the device has the controls. */
void hints_add_control(struct hints *hints, const struct ui *ui, enum control control,
		       const char *text);
void hints_add_pair(struct hints *hints, const struct ui *ui, enum control first,
		    const char *joiner, enum control second, const char *text);
/* What the pad does in the loaded game. */
void hints_add_layout(struct hints *hints, const struct ui *ui);
/* The same for one of player 1's controls. False if it does nothing, or the device lacks it. */
bool hints_add_game_control(struct hints *hints, const struct ui *ui, enum control control);
void hints_add_second_player(struct hints *hints, const struct ui *ui);
/* The loaded game's instructions, with this player's buttons in place of its keys. */
void hints_how_to_play(const struct ui *ui, char text[INSTRUCTIONS_SIZE]);
/* How to pause and leave a game. */
void hints_add_way_out(struct hints *hints, const struct ui *ui);

int32_t hints_row_height(const struct canvas *canvas);
int32_t hints_height(const struct canvas *canvas, const struct hints *hints, int32_t width);
/* Flows them into the box, and leaves out those that do not fit. */
void hints_draw(struct scene *scene, const struct hints *hints, struct box box);
void hints_draw_centred(struct scene *scene, const struct hints *hints, struct box box);
/* One, midway down the box. */
void hint_draw(struct scene *scene, const struct hint *hint, struct box box, struct text_look look);
