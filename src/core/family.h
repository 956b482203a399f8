/* What a family of machines adds to CHIP-8. Each has a file, family_NAME.c. Private to the core. */
#pragma once

#include "core/execute.h"

/* What takes a machine through its frames in place of the two interpreters. */
struct driver {
	/* Once the frame's budget of steps is set. */
	void (*begin_frame)(struct machine *machine);
	/* Optional: false if the next step is not the instruction at PC. */
	bool (*executes_next)(const struct machine *machine);
	/* Zeroes the budget to end the frame. */
	void (*step)(struct machine *machine);
	/* Optional: once `tone.on` is set. Returns false if the timers are not to tick. */
	bool (*end_frame)(struct machine *machine);
};

struct family {
	/* Gets each instruction that CHIP-8 lacks, each 0NNN, and BNNN, with PC already past it.
	 * Returns false for one that it gives no meaning of its own. */
	bool (*execute)(struct machine *machine, uint16_t opcode);
	/* Optional: finishes a machine that has just been reset and loaded. */
	void (*start)(struct machine *machine);
	/* For one with TRAIT_MACHINE_CODE: gets each 1802 instruction that may touch its hardware.
	 */
	void (*use_port)(struct machine *machine, uint8_t opcode, const struct cdp1802_bus *bus);
	/* Optional. Without one, the VIP's drives whenever vip_is_driving(). */
	const struct driver *driver;
};

extern const struct family family_vip, family_chip8x, family_eti660, family_superchip,
	family_xochip, family_dream6800, family_chip8e, family_megachip;

/* The parts of the VIP's family that others share. */
bool skip_whatever_the_last_digit(struct machine *machine, uint16_t opcode);
void vip_start(struct machine *machine);
void vip_use_port(struct machine *machine, uint8_t opcode, const struct cdp1802_bus *bus);

static inline const struct family *family_of(const struct machine *machine)
{
	return platform_get(machine->setup.platform)->family;
}
