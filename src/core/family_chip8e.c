/* What CHIP-8E adds to the VIP: waits, relative jumps and ranges of registers. */
#include "core/family.h"

static void await_timer(struct machine *machine)
{
	if (machine->dt)
		execute_again(machine);
}

/* Unlike XO-CHIP's, a range moves I, and never runs downwards. */
static void transfer(struct machine *machine, uint32_t x, uint32_t y, bool store)
{
	if (x > y)
		return;
	transfer_range(machine, x, y, store);
	machine->i += (uint16_t)(y - x + 1);
}

/* BBNN and BFNN count from their own address. No other BNNN is left. */
static void jump_by(struct machine *machine, uint32_t x, uint32_t distance)
{
	if (x == 0xB || x == 0xF)
		jump_to(machine, machine->pc - 2u + (x == 0xB ? -distance : distance));
	else
		execute_fault(machine, FAULT_UNKNOWN_OPCODE);
}

static bool execute_misc_8e(struct machine *machine, uint8_t *vx, uint8_t operation)
{
	if (operation == 0x1B) {
		jump_to(machine, machine->pc + (uint32_t)*vx);
	} else if (operation == 0x4F) {
		machine->dt = machine->awaits_timer ? machine->dt : *vx;
		machine->awaits_timer = machine->dt > 0;
		await_timer(machine);
	} else if (operation == 0xE3 || operation == 0xE7) {
		*vx = 0; /* nothing is wired to the port that these read, and that FX03 writes */
	} else {
		return operation == 0x03;
	}
	return true;
}

static bool execute(struct machine *machine, uint16_t opcode)
{
	const uint32_t x = opcode >> 8 & 15, y = opcode >> 4 & 15;

	if (opcode == 0x00ED)
		execute_exit(machine);
	else if (opcode == 0x0151)
		await_timer(machine);
	else if (opcode == 0x0188)
		skip_if(machine, true);
	else if ((opcode & 0xF00F) == 0x5001)
		skip_if(machine, machine->v[x] > machine->v[y]);
	else if ((opcode & 0xF00E) == 0x5002)
		transfer(machine, x, y, !(opcode & 1));
	else if (opcode >> 12 == 0xB)
		jump_by(machine, x, opcode & 0xFF);
	else if (opcode >> 12 == 0xF)
		return execute_misc_8e(machine, &machine->v[x], (uint8_t)opcode);
	else
		return opcode == 0x00F2 || family_vip.execute(machine, opcode);
	return true;
}

const struct family family_chip8e = { execute, vip_start, vip_use_port, NULL };
