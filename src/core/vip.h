/*
 * What only an 1802 machine does: 0NNN machine code, and the COSMAC VIP's cycle timing. Both
 * wrap the plain interpreter, which knows nothing of them. Private to the core.
 */
#pragma once

#include "core/machine.h"

/* While true, vip_step() must run every step. It can turn true at any 0NNN. */
static inline bool vip_is_driving(const struct machine *machine)
{
	return machine->vip.timed || machine->vip.mapped;
}

/* Whether the next step executes the instruction at PC, rather than being part of a longer one. */
bool vip_executes_next(const struct machine *machine);

/* One CHIP-8 or 1802 instruction, or one phase of a sprite. Zeroes the budget to end the frame. */
void vip_step(struct machine *machine);

/* For every frame of every machine, once its budget of steps is set. */
void vip_begin_frame(struct machine *machine);
/* Once `tone.on` is set. Returns false if there is no interrupt to tick the timers. */
bool vip_end_frame(struct machine *machine);
