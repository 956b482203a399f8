/* The plain interpreter. It has CHIP-8's instructions, and hands any other to the family. */
#include "core/execute.h"

#include <string.h>

#include "core/draw.h"
#include "core/family.h"

enum {
	VIP_KEY_BEEP_FRAMES = 4
};

static bool execute_own(struct machine *machine, uint16_t opcode)
{
	const struct family *family = family_of(machine);

	return family && family->execute(machine, opcode);
}

void execute_again(struct machine *machine)
{
	jump_to(machine, machine->pc - 2u);
	machine->budget = 0;
}

void execute_exit(struct machine *machine)
{
	execute_again(machine);
	machine->status = MACHINE_EXITED;
}

void execute_fault(struct machine *machine, enum machine_fault cause)
{
	execute_again(machine);
	machine->status = MACHINE_FAULTED;
	machine->fault = cause;
	machine->fault_opcode = read_word(machine, machine->pc);
}

/* Well-known games leave subroutines by a jump, so a full stack forgets its oldest entry. */
static void call(struct machine *machine, uint16_t address)
{
	if (machine->depth == MACHINE_STACK)
		memmove(machine->stack, machine->stack + 1, --machine->depth * sizeof(uint16_t));
	machine->stack[machine->depth++] = machine->pc;
	machine->pc = address;
}

static void return_from_call(struct machine *machine)
{
	if (machine->depth == 0)
		execute_fault(machine, FAULT_STACK_EMPTY);
	else
		machine->pc = machine->stack[--machine->depth];
}

static void execute_system(struct machine *machine, uint16_t opcode)
{
	if (clears_screen(machine, opcode)) {
		draw_clear(machine);
	} else if (opcode == 0x00EE) {
		return_from_call(machine);
	} else if (opcode == 0x0000) {
		if (has_quirk(machine, QUIRK_ZERO_ENDS))
			execute_exit(machine);
	} else {
		execute_own(machine, opcode); /* where it has no meaning, 0NNN is passed over */
	}
}

static void set_with_flag(struct machine *machine, uint32_t x, int32_t result, bool flag)
{
	machine->v[x] = (uint8_t)result;
	if (x != VF || !has_quirk(machine, QUIRK_VF_ORDER))
		machine->v[VF] = flag;
}

static bool execute_arithmetic(struct machine *machine, uint32_t x, uint32_t y, uint32_t operation)
{
	uint8_t vx = machine->v[x], vy = machine->v[y];
	uint8_t shifted = has_quirk(machine, QUIRK_SHIFT) ? vx : vy;

	switch (operation) {
	case 0x0:
		machine->v[x] = vy;
		return true;
	case 0x1:
	case 0x2:
	case 0x3:
		machine->v[x] = operation == 0x1 ? vx | vy : operation == 0x2 ? vx & vy : vx ^ vy;
		if (has_quirk(machine, QUIRK_LOGIC))
			machine->v[VF] = 0;
		return true;
	case 0x4:
		set_with_flag(machine, x, vx + vy, vx + vy > UINT8_MAX);
		return true;
	case 0x5:
		set_with_flag(machine, x, vx - vy, vx >= vy);
		return true;
	case 0x6:
		set_with_flag(machine, x, shifted >> 1, shifted & 1);
		return true;
	case 0x7:
		set_with_flag(machine, x, vy - vx, vy >= vx);
		return true;
	case 0xE:
		set_with_flag(machine, x, shifted << 1, shifted >> 7);
		return true;
	default:
		return false;
	}
}

/* Moves FX0A on by what the keys now show. True when it has its key. */
static bool key_has_come(struct machine *machine)
{
	bool is_eti = has_trait(machine, TRAIT_ETI), beeps = has_trait(machine, TRAIT_VIP);
	uint32_t keys = machine->keys & FIRST_KEYPAD;

	if (machine->wait == WAIT_NONE || machine->wait == WAIT_ALL_UP)
		machine->wait = is_eti && keys ? WAIT_ALL_UP : WAIT_PRESS;
	if (machine->wait == WAIT_ALL_UP)
		machine->keys_read |= keys;
	if (machine->wait == WAIT_PRESS && keys) {
		machine->awaited_key = (uint8_t)__builtin_ctz(keys);
		machine->wait = WAIT_RELEASE;
		if (is_eti)
			return key_is_down(machine, machine->awaited_key);
	}
	if (machine->wait != WAIT_RELEASE)
		return false;
	if (!key_is_down(machine, machine->awaited_key))
		return !beeps || machine->st == 0;
	if (beeps)
		machine->st = VIP_KEY_BEEP_FRAMES;
	return false;
}

static void wait_for_key(struct machine *machine, uint8_t x)
{
	if (key_has_come(machine)) {
		machine->v[x] = machine->awaited_key;
		machine->wait = WAIT_NONE;
	} else {
		execute_again(machine);
	}
}

bool execute_misc(struct machine *machine, uint8_t x, uint8_t operation)
{
	uint8_t vx = machine->v[x];

	switch (operation) {
	case 0x07:
		machine->v[x] = machine->dt;
		return true;
	case 0x0A:
		wait_for_key(machine, x);
		return true;
	case 0x15:
		machine->dt = vx;
		return true;
	case 0x18:
		machine->st = vx;
		machine->tone_broken |= vx == 0;
		return true;
	case 0x1E:
		machine->i += vx;
		if (has_quirk(machine, QUIRK_INDEX_OVERFLOW))
			machine->v[VF] = machine->i > 0xFFF;
		return true;
	case 0x29:
		point_at_glyph(machine, vx,
			       has_trait(machine, TRAIT_BIG_FX29) && vx >= 0x10 && vx <= 0x19);
		return true;
	case 0x33:
		store_decimal(machine, machine->i, vx);
		return true;
	case 0x55:
	case 0x65:
		transfer_range(machine, 0, x, operation == 0x55);
		step_index_past(machine, x);
		return true;
	default:
		return execute_own(machine, (uint16_t)(0xF000 | x << 8 | operation));
	}
}

/* PC is already past the opcode. Returns false if the platform has no such instruction. */
static bool execute(struct machine *machine, uint16_t opcode)
{
	uint8_t x = opcode >> 8 & 15, y = opcode >> 4 & 15, n = opcode & 15, nn = (uint8_t)opcode;
	uint16_t nnn = opcode & 0xFFF;
	uint8_t *v = machine->v;

	switch (opcode >> 12) {
	case 0x0:
		execute_system(machine, opcode);
		return true;
	case 0x1:
		machine->pc = nnn;
		return true;
	case 0x2:
		call(machine, nnn);
		return true;
	case 0x3:
		skip_if(machine, v[x] == nn);
		return true;
	case 0x4:
		skip_if(machine, v[x] != nn);
		return true;
	case 0x5:
		if (n != 0)
			return execute_own(machine, opcode);
		skip_if(machine, v[x] == v[y]);
		return true;
	case 0x6:
		v[x] = nn;
		return true;
	case 0x7:
		v[x] += nn;
		return true;
	case 0x8:
		return execute_arithmetic(machine, x, y, n);
	case 0x9:
		if (n != 0)
			return execute_own(machine, opcode);
		skip_if(machine, v[x] != v[y]);
		return true;
	case 0xA:
		machine->i = nnn;
		return true;
	case 0xB:
		if (!execute_own(machine, opcode))
			jump_to(machine, nnn + v[has_quirk(machine, QUIRK_JUMP) ? x : 0]);
		return true;
	case 0xC:
		v[x] = random_byte(machine) & nn;
		return true;
	case 0xD:
		v[VF] = draw_sprite(machine, v[x], v[y], n);
		if (draw_waits(machine))
			machine->budget = 0;
		return true;
	case 0xE:
		if (nn != 0x9E && nn != 0xA1)
			return execute_own(machine, opcode);
		skip_if(machine, key_is_down(machine, v[x]) == (nn == 0x9E));
		return true;
	default:
		return execute_misc(machine, x, nn);
	}
}

uint16_t execute_fetch(struct machine *machine)
{
	uint16_t opcode = read_word(machine, machine->pc);

	jump_to(machine, machine->pc + 2u);
	machine->budget--;
	machine->instructions++;
	return opcode;
}

void execute_opcode(struct machine *machine, uint16_t opcode)
{
	if (!execute(machine, opcode))
		execute_fault(machine, FAULT_UNKNOWN_OPCODE);
}

void execute_step(struct machine *machine)
{
	execute_opcode(machine, execute_fetch(machine));
}
