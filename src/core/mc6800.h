/* The Motorola 6800, the processor of the DREAM 6800. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum mc6800_flag {
	MC6800_CARRY = 1 << 0,
	MC6800_OVERFLOW = 1 << 1,
	MC6800_ZERO = 1 << 2,
	MC6800_NEGATIVE = 1 << 3,
	MC6800_MASKED = 1 << 4, /* interrupts wait */
	MC6800_HALF_CARRY = 1 << 5,
	MC6800_FLAGS = (1 << 6) - 1,
};

enum {
	MC6800_RTS = 0x39,
	MC6800_RTI = 0x3B,
	MC6800_INTERRUPT_VECTOR = 0xFFF8,
};

struct mc6800 {
	uint16_t pc, sp, x;
	uint8_t a, b;
	uint8_t flags;
	bool is_waiting; /* after WAI, for an interrupt */
};

/* What the processor's pins are wired to. */
struct mc6800_bus {
	uint8_t (*read)(void *context, uint16_t address);
	void (*write)(void *context, uint16_t address, uint8_t value);
	void *context;
};

/* Executes an instruction, with PC just past its opcode. Returns its cycles, or 0 if the data sheet
 * has no such opcode. Waiting is for the caller to act on. */
uint32_t mc6800_execute(struct mc6800 *cpu, const struct mc6800_bus *bus, uint8_t opcode);
/* Takes an interrupt, whatever the mask says, and returns its cycles. */
uint32_t mc6800_interrupt(struct mc6800 *cpu, const struct mc6800_bus *bus);
/* What JSR does. */
void mc6800_call(struct mc6800 *cpu, const struct mc6800_bus *bus, uint16_t address);
