/* The instructions that change the picture. Private to the core. */
#pragma once

#include "core/machine.h"

void display_clear(struct machine *machine);
void display_set_hires(struct machine *machine, bool hires);
/* DXYN. Returns the new VF. */
uint8_t display_draw(struct machine *machine, uint32_t x, uint32_t y, uint32_t n);

void display_scroll_down(struct machine *machine, uint32_t rows);
void display_scroll_up(struct machine *machine, uint32_t rows);
void display_scroll_left(struct machine *machine);
void display_scroll_right(struct machine *machine);
