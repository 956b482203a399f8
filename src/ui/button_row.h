/* Buttons side by side, of which one has the focus. They wrap where they must. */
#pragma once

#include "ui/screen.h"

enum {
	BUTTON_ROW_MAX = 12
};

/* Start it zeroed. A NULL label is a button that is not on offer. */
struct button_row {
	const char *labels[BUTTON_ROW_MAX];
};

/* The one that Left or Right leads to; or else `focus`, or the first if that is not on offer. */
uint32_t button_row_step(const struct ui *ui, const struct button_row *row, uint32_t focus);
bool button_row_find(const struct button_row *row, const char *label, uint32_t *focus);
/* Cuts them off the bottom of the room. A focus of BUTTON_ROW_MAX is none. */
void button_row_draw(struct scene *scene, struct box *room, const struct button_row *row,
		     uint32_t focus);
