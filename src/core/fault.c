/* Tells a player why a program stopped, and what to try. */
#include <stdio.h>

#include "core/disassemble.h"
#include "core/execute.h"

/* The likeliest platform that has the instruction; failing that, the likeliest other one. */
static enum platform_id worth_trying(const struct machine *machine)
{
	static const enum platform_id extended[] = { PLATFORM_SCHIP, PLATFORM_XOCHIP, PLATFORM_VIP,
						     PLATFORM_ETI660 };
	uint16_t opcode = machine->fault_opcode;
	char unused[DISASSEMBLY_SIZE];

	if (opcode == 0x0230 && !has_trait(machine, TRAIT_TWO_PAGE))
		return PLATFORM_HIRES;
	if (machine->fault == FAULT_NEEDS_INTERPRETER && opcode >= 0x00C0 && opcode <= 0x00FF)
		return (opcode & 0xFFF0) == 0x00D0 ? PLATFORM_XOCHIP : PLATFORM_SCHIP;
	if (machine->fault == FAULT_NEEDS_INTERPRETER || machine->fault == FAULT_UNDEFINED_1802)
		return PLATFORM_MODERN; /* which passes over machine code */
	for (size_t index = 0; index < sizeof extended / sizeof *extended; index++) {
		if (machine->fault == FAULT_UNKNOWN_OPCODE &&
		    extended[index] != machine->setup.platform &&
		    disassemble(extended[index], opcode, 0, unused, sizeof unused))
			return extended[index];
	}
	/* A program that has lost its way most often wanted the other shifts, jumps and I. */
	return has_quirk(machine, QUIRK_SHIFT) ? PLATFORM_VIP : PLATFORM_SCHIP;
}

void machine_describe_fault(const struct machine *machine, char *text, size_t size)
{
	static const char *const causes[FAULT_COUNT] = {
		[FAULT_NONE] = "no fault",
		[FAULT_UNKNOWN_OPCODE] = "unknown instruction",
		[FAULT_STACK_EMPTY] = "return without a call",
		[FAULT_NEEDS_INTERPRETER] = "needs the original interpreter",
		[FAULT_NEEDS_VIDEO_CHIP] =
			"needs the video chip modelled by scan line, which is not supported",
		[FAULT_UNDEFINED_1802] = "undefined CDP1802 instruction 68",
	};
	char mnemonic[DISASSEMBLY_SIZE];

	disassemble(machine->setup.platform, machine->fault_opcode,
		    read_word(machine, machine->pc + 2u), mnemonic, sizeof mnemonic);
	if (machine->fault == FAULT_NEEDS_VIDEO_CHIP) { /* no other platform would do better */
		snprintf(text, size, "at 0x%03X, opcode %04X (%s): %s", machine->pc,
			 machine->fault_opcode, mnemonic, causes[machine->fault]);
		return;
	}
	snprintf(text, size, "at 0x%03X, opcode %04X (%s): %s on %s; try platform %s", machine->pc,
		 machine->fault_opcode, mnemonic, causes[machine->fault],
		 platform_get(machine->setup.platform)->id,
		 platform_get(worth_trying(machine))->id);
}
