/* Tells a player why a program stopped, and what to try. */
#include <stdio.h>

#include "core/execute.h"
#include "core/opcode.h"

static bool has_instruction(enum platform_id platform, uint16_t opcode)
{
	enum operation operation = opcode_decode(opcode, platform_get(platform)->traits)->operation;

	return operation != OP_INVALID && operation != OP_SYSTEM;
}

bool machine_suggest_platform(const struct machine *machine, enum platform_id *platform)
{
	uint8_t best = UINT8_MAX;

	/* Where 0NNN is machine code, another platform's 00FF, say, is a call that goes wrong. */
	if (machine->fault == FAULT_NONE || machine->fault == FAULT_NEEDS_VIDEO_CHIP ||
	    has_instruction(machine->setup.platform, machine->fault_opcode))
		return false;
	for (enum platform_id id = 0; id < PLATFORM_COUNT; id++) {
		uint8_t order = platform_get(id)->advice_order;

		if (order && order < best && has_instruction(id, machine->fault_opcode)) {
			*platform = id;
			best = order;
		}
	}
	return best < UINT8_MAX;
}

/* The platform that has the instruction; failing that, the likeliest other one. */
static enum platform_id worth_trying(const struct machine *machine)
{
	enum platform_id platform;

	if (machine_suggest_platform(machine, &platform))
		return platform;
	if (machine->fault == FAULT_NEEDS_INTERPRETER || machine->fault == FAULT_UNDEFINED_1802)
		return PLATFORM_MODERN; /* which passes over machine code */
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
	size_t used = (size_t)snprintf(text, size, "at 0x%03X, opcode %04X (%s): %s", machine->pc,
				       machine->fault_opcode, mnemonic, causes[machine->fault]);

	/* For the video chip, no other platform would do better. */
	if (machine->fault != FAULT_NEEDS_VIDEO_CHIP && used < size)
		snprintf(text + used, size - used, " on %s; try platform %s",
			 platform_get(machine->setup.platform)->id,
			 platform_get(worth_trying(machine))->id);
}
