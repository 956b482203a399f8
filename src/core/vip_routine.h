/* 0NNN: a routine on the CDP1802, entered and left as RCA's interpreter would. Private. */
#pragma once

#include "core/machine.h"

/* PC is just past the 0NNN. */
void vip_routine_call(struct machine *machine, uint16_t address);
/* X and Y of the last instruction that was not 0NNN, which a routine finds in its registers. */
uint8_t vip_routine_last_operands(const struct machine *machine);
/* One 1802 instruction, charged to `vip.cycles`. */
void vip_routine_step(struct machine *machine);
/* Does to the 1802 what the video interrupt would. Returns false if there is none. */
bool vip_routine_interrupt(struct machine *machine);
