/* What a family of machines adds to CHIP-8. Each has a file, family_NAME.c. Private to the core. */
#pragma once

#include "core/execute.h"

struct family {
	/* Gets each instruction that CHIP-8 lacks, each 0NNN, and BNNN, with PC already past it.
	 * Returns false for one that it gives no meaning of its own. */
	bool (*execute)(struct machine *machine, uint16_t opcode);
	/* Optional: finishes a machine that has just been reset. */
	void (*start)(struct machine *machine);
	/* For one with TRAIT_MACHINE_CODE: gets each 1802 instruction that may touch its hardware.
	 */
	void (*use_port)(struct machine *machine, uint8_t opcode, const struct cdp1802_bus *bus);
};

extern const struct family family_vip, family_chip8x, family_eti660, family_superchip,
	family_xochip;

static inline const struct family *family_of(const struct machine *machine)
{
	return platform_get(machine->setup.platform)->family;
}
