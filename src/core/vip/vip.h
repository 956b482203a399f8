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

/* Once the frame's budget of steps is set. */
void vip_begin_frame(struct machine *machine);
/* Once `tone.on` is set. Returns false if there is no interrupt to tick the timers. */
bool vip_end_frame(struct machine *machine);

/*
 * From a program's first machine code on, V0-VF, the stack and the picture live in memory, where
 * the original interpreters keep them. The machine's own fields are then copies. Private.
 */
enum {
	INTERRUPT_REGISTER = 0x1,
	STACK_REGISTER = 0x2,
	DISPLAY_REGISTER = 0xB, /* its high byte is the VIP's display page */
};

/* The address of V0. */
uint16_t vip_memory_registers(const struct machine *machine);
/* And of the picture's top row. */
uint16_t vip_memory_picture(const struct machine *machine);
/* Moves everything into memory. */
void vip_memory_start(struct machine *machine);
/* execute_step(), working on memory. */
void vip_memory_step(struct machine *machine);
/* Bring the copies up to date. */
void vip_memory_load_registers(struct machine *machine);
void vip_memory_load_picture(struct machine *machine);

/* 0NNN: a routine on the CDP1802, entered and left as RCA's interpreter would. Private. */
/* PC is just past the 0NNN. */
void vip_routine_call(struct machine *machine, uint16_t address);
/* X and Y of the last instruction that was not 0NNN, which a routine finds in its registers. */
uint8_t vip_routine_last_operands(const struct machine *machine);
/* One 1802 instruction, charged to `vip.cycles`. */
void vip_routine_step(struct machine *machine);
/* The same without the charge or the return, given the video chip's flag. Returns the opcode. */
uint8_t vip_routine_instruction(struct machine *machine, bool video_flag);
/* Does to the 1802 what the video interrupt would. Returns false unless that was RCA's routine,
 * which ticks the timers. */
bool vip_routine_interrupt(struct machine *machine);

/* Runs the program's own interrupt routine beside the video chip, which fills `more_planes`.
 * Returns false if the routine has not returned within a frame. */
bool vip_video_frame(struct machine *machine);
