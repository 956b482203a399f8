/* The parts of the debugger's screen. */
#pragma once

#include "arcade/debugging.h"
#include "ui/screen.h"

enum code_view {
	VIEW_SOURCE,
	VIEW_DISASSEMBLY,
	VIEW_MEMORY, /* the same from I, by the byte */
	VIEW_VALUES, /* all that the side shows, for when it does not fit there */
	VIEW_COUNT,
};

/* A row is a line of the source, an address, or a line of the values. */
struct code_cursor {
	enum code_view view;
	uint32_t row;
};

/* At PC, or for memory at I. In the source it is 0 if no line has made that instruction. */
uint32_t debugger_view_home(const struct ui *ui, enum code_view view);
/* Some rows up or down, as far as there are any. */
uint32_t debugger_view_move(const struct ui *ui, struct code_cursor cursor, int32_t rows);
/* Empty if the row stands for none. */
struct extent debugger_view_bytes(const struct ui *ui, struct code_cursor cursor);

void debugger_view_draw(const struct ui *ui, struct scene *scene, struct box room,
			struct code_cursor cursor);
