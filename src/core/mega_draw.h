/* MEGA-CHIP's picture. A machine that has been lent none is left alone. Private to the core. */
#pragma once

#include "core/machine.h"

void mega_clear_canvas(struct machine *machine);
void mega_show(struct machine *machine);
void mega_scroll(struct machine *machine, int32_t right, int32_t down);
void mega_draw_glyph(struct mega *mega, uint8_t x, uint8_t y, const uint8_t *rows, uint32_t count);
/* True if it collides. */
bool mega_draw_sprite(struct mega *mega, uint8_t x, uint8_t y, uint32_t address);
