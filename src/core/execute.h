/* The instruction set, one plain step at a time. Private to the core. */
#pragma once

#include "core/machine.h"

enum {
	VF = 15,
	ETI_TONE_CLOCK_HZ = 27700,
	VIP_WAIT_ADDRESS = 0x0AC, /* of the instruction with which RCA's DXYN awaits the frame */
};

static inline bool has_quirk(const struct machine *machine, enum quirk quirk)
{
	return machine->setup.quirks & QUIRK_BIT(quirk);
}

static inline bool has_trait(const struct machine *machine, enum trait trait)
{
	return machine->traits & trait;
}

static inline uint8_t read_byte(const struct machine *machine, uint32_t address)
{
	return machine->memory[address & machine->address_mask];
}

static inline uint16_t read_word(const struct machine *machine, uint32_t address)
{
	return (uint16_t)(read_byte(machine, address) << 8 | read_byte(machine, address + 1));
}

/* Whether DXYN ends the frame. Some VIP programs overwrite the interpreter's wait. */
static inline bool draw_waits(const struct machine *machine)
{
	return has_quirk(machine, QUIRK_VBLANK) &&
	       !(has_trait(machine, TRAIT_CALCULATOR) && machine->hires) &&
	       !(has_trait(machine, TRAIT_VIP) && machine->memory[VIP_WAIT_ADDRESS]);
}

static inline bool clears_screen(const struct machine *machine, uint16_t opcode)
{
	return opcode == 0x00E0 || (opcode == 0x0230 && has_trait(machine, TRAIT_TWO_PAGE));
}

static inline uint16_t eti_tone_hz(uint8_t divisor)
{
	return (uint16_t)(ETI_TONE_CLOCK_HZ / (divisor + 1));
}

/* Stops the program at the instruction that PC has just passed. */
void execute_fault(struct machine *machine, enum machine_fault cause);
/* Runs the instruction at PC and charges it to the frame's budget. */
void execute_step(struct machine *machine);
