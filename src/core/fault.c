/* Tells a player why a program stopped, and what to try. */
#include <stdio.h>
#include <string.h>

#include "core/execute.h"
#include "core/opcode.h"

enum {
	TRIAL_FRAMES = 120,
	UNRANKED = UINT8_MAX,
};

static uint32_t processor_of(uint32_t traits)
{
	return traits & (TRAIT_MACHINE_CODE | TRAIT_DREAM);
}

/* A call of machine code counts where another processor would run it. That the DREAM 6800 refuses
 * nothing does not count, nor that MEGA-CHIP has a meaning for most calls. */
static bool has_instruction(const struct machine *machine, const struct platform *platform)
{
	const struct instruction *there = opcode_decode(machine->fault_opcode, platform->traits);

	if (there->operation == OP_SYSTEM)
		return processor_of(platform->traits) & ~machine->traits;
	if (there->trait == TRAIT_MEGA)
		return machine->fault_opcode < 0x0100;
	return there->operation != OP_INVALID && !(platform->traits & TRAIT_DREAM);
}

/* The lowest is advised: one that has the instruction, or else the plainest and most alike. */
static uint32_t rank(const struct machine *machine, const struct platform *platform)
{
	if (has_instruction(machine, platform))
		return platform->advice_order ? platform->advice_order : UNRANKED;
	return UNRANKED + 1u + (uint32_t)__builtin_popcount(platform->traits) +
	       (uint32_t)__builtin_popcount(platform->defaults.quirks ^ machine->setup.quirks);
}

/* A program that comes to empty memory has lost its way, unless `may_end` there. So has one whose
 * machine code never comes back. */
static bool runs_on(struct machine *trial, bool may_end)
{
	for (uint32_t frame = 0; frame < TRIAL_FRAMES && !machine_has_ended(trial); frame++)
		machine_frame(trial, 0);
	return trial->status != MACHINE_FAULTED &&
	       (trial->instructions > 1 || machine_is_between_instructions(trial)) &&
	       (read_word(trial, trial->pc) != 0 || (may_end && trial->status == MACHINE_EXITED));
}

/* The program has to run there both from its start and from the fault, which it may take a player
 * to reach. */
static bool gets_further(const struct machine *machine, const struct platform *platform)
{
	const uint16_t start = platform_load_address(&machine->setup) & machine->address_mask;
	size_t size = machine->address_mask + 1u - start;
	const bool has_it = has_instruction(machine, platform);
	struct machine trial;

	/* It would call the same routine, which may take longer than a trial to go wrong. */
	if (!has_it && platform->traits & (TRAIT_DREAM | processor_of(machine->traits)))
		return false;
	while (size > 0 && machine->memory[start + size - 1] == 0)
		size--;
	if (platform->load_address != start || machine->pc > platform->address_mask ||
	    !machine_reset(&trial, &platform->defaults, machine->memory + start, size, 0))
		return false;
	memcpy(trial.v, machine->v, sizeof trial.v);
	memcpy(trial.stack, machine->stack, sizeof trial.stack);
	trial.depth = machine->depth;
	trial.i = machine->i;
	trial.pc = machine->pc;
	return runs_on(&trial, has_it) &&
	       machine_reset(&trial, &platform->defaults, machine->memory + start, size, 0) &&
	       runs_on(&trial, has_it);
}

bool machine_suggest_platform(const struct machine *machine, enum platform_id *platform)
{
	uint32_t best = UINT32_MAX;

	/* These show that the machine is the right one. */
	if (machine->fault == FAULT_NONE || machine->fault == FAULT_NEEDS_VIDEO_CHIP ||
	    machine->fault == FAULT_NEEDS_CHIPOS || machine->fault == FAULT_WRITES_ROM)
		return false;
	for (enum platform_id id = 0; id < PLATFORM_COUNT; id++) {
		const struct platform *other = platform_get(id);

		if (id != machine->setup.platform && rank(machine, other) < best &&
		    gets_further(machine, other)) {
			*platform = id;
			best = rank(machine, other);
		}
	}
	return best < UINT32_MAX;
}

void machine_describe_fault(const struct machine *machine, char *text, size_t size)
{
	static const char *const causes[FAULT_COUNT] = {
		[FAULT_NONE] = "no fault",
		[FAULT_UNKNOWN_OPCODE] = "unknown instruction",
		[FAULT_STACK_EMPTY] = "return without a call",
		[FAULT_NEEDS_INTERPRETER] = "needs the original interpreter",
		[FAULT_NEEDS_VIDEO_CHIP] = "has an interrupt routine that cannot be followed",
		[FAULT_UNDEFINED_1802] = "undefined CDP1802 instruction 68",
		[FAULT_NEEDS_CHIPOS] = "needs a part of the original CHIPOS",
		[FAULT_NEEDS_HARDWARE] = "needs memory or hardware",
		[FAULT_UNDEFINED_6800] = "undefined 6800 instruction",
		[FAULT_WRITES_ROM] = "writes above 0xFFFF, where memory is read-only",
	};
	char mnemonic[DISASSEMBLY_SIZE];
	enum platform_id other;

	disassemble(machine->setup.platform, machine->fault_opcode,
		    read_word(machine, machine->pc + 2u), mnemonic, sizeof mnemonic);
	size_t used = (size_t)snprintf(text, size, "at 0x%03X, opcode %04X (%s): %s", machine->pc,
				       machine->fault_opcode, mnemonic, causes[machine->fault]);

	if (machine->fault >= FAULT_NEEDS_CHIPOS && machine->fault <= FAULT_UNDEFINED_6800 &&
	    used < size)
		used += (size_t)snprintf(text + used, size - used, " at 0x%03X",
					 machine->dream.fault_address);
	if (machine->fault != FAULT_NEEDS_VIDEO_CHIP && used < size)
		used += (size_t)snprintf(text + used, size - used, " on %s",
					 platform_get(machine->setup.platform)->id);
	if (used < size && machine_suggest_platform(machine, &other))
		snprintf(text + used, size - used, "; try platform %s", platform_get(other)->id);
}
