/* Mirrors registers, stack and picture in memory, where machine code expects them. */
#include "core/vip/vip.h"

#include <string.h>

#include "core/execute.h"

enum {
	VIP_REGISTERS = 0xEF0,
	TWO_PAGE_REGISTERS = 0xDF0,
	CHIP10_REGISTERS = 0xBF0,
	ETI_REGISTERS = 0x470,
	ETI_DISPLAY = 0x480,
	ETI_HIRES_DISPLAY = 0x500,
	STACK_BELOW_REGISTERS = 0x21,
	STACK_BYTES = 2 * MACHINE_STACK,
};

uint16_t vip_memory_registers(const struct machine *machine)
{
	if (has_trait(machine, TRAIT_ETI))
		return ETI_REGISTERS;
	if (machine->picture.width == PICTURE_MAX_WIDTH)
		return CHIP10_REGISTERS;
	return has_trait(machine, TRAIT_TWO_PAGE) ? TWO_PAGE_REGISTERS : VIP_REGISTERS;
}

static uint16_t empty_stack(const struct machine *machine)
{
	return vip_memory_registers(machine) - STACK_BELOW_REGISTERS;
}

uint16_t vip_memory_picture(const struct machine *machine)
{
	if (has_trait(machine, TRAIT_ETI))
		return machine->picture.height == PICTURE_MAX_HEIGHT ? ETI_HIRES_DISPLAY
								     : ETI_DISPLAY;
	return machine->vip.cpu.r[DISPLAY_REGISTER] & 0xFF00;
}

void vip_memory_load_picture(struct machine *machine)
{
	picture_from_memory(machine, vip_memory_picture(machine));
}

static void store_picture(struct machine *machine)
{
	uint32_t address = vip_memory_picture(machine);

	for (uint32_t y = 0; y < machine->picture.height; y++)
		for (uint32_t x = 0; x < machine->picture.width; x += 8)
			write_byte(machine, address++,
				   (uint8_t)(machine->picture.rows[0][y][x / 64] >> (56 - x % 64)));
}

void vip_memory_load_registers(struct machine *machine)
{
	memcpy(machine->v, machine->memory + vip_memory_registers(machine), sizeof machine->v);
}

static void store_registers(struct machine *machine)
{
	memcpy(machine->memory + vip_memory_registers(machine), machine->v, sizeof machine->v);
}

/* A full stack forgets its oldest entry, as the interpreter's own does. */
static void push(struct machine *machine, uint16_t address)
{
	uint16_t *pointer = &machine->vip.cpu.r[STACK_REGISTER];

	if (*pointer == empty_stack(machine) - STACK_BYTES)
		memmove(machine->memory + *pointer + 2, machine->memory + *pointer,
			STACK_BYTES - 2);
	else
		*pointer -= 2;
	machine->memory[*pointer & machine->address_mask] = (uint8_t)(address >> 8);
	machine->memory[(*pointer + 1) & machine->address_mask] = (uint8_t)address;
}

/* Moves the interpreter's own stack into memory. */
static void store_stack(struct machine *machine)
{
	for (uint32_t entry = 0; entry < machine->depth; entry++)
		push(machine, machine->stack[entry]);
	machine->depth = 0;
}

/* Hands the interpreter the one entry that 00EE needs, if there is one. */
static void load_return_address(struct machine *machine)
{
	uint16_t *pointer = &machine->vip.cpu.r[STACK_REGISTER];

	if (*pointer == empty_stack(machine))
		return;
	machine->stack[0] = read_word(machine, *pointer) & machine->address_mask;
	machine->depth = 1;
	*pointer += 2;
}

void vip_memory_start(struct machine *machine)
{
	machine->vip.mapped = true;
	machine->vip.cpu.r[STACK_REGISTER] = empty_stack(machine);
	machine->vip.cpu.r[DISPLAY_REGISTER] = vip_memory_registers(machine) + sizeof machine->v;
	store_registers(machine);
	store_stack(machine);
	store_picture(machine);
}

void vip_memory_step(struct machine *machine)
{
	uint16_t opcode = read_word(machine, machine->pc);
	bool writes_memory = (opcode & 0xF0FF) == 0xF033 || (opcode & 0xF0FF) == 0xF055 ||
			     (opcode & 0xF00F) == 0x5002;
	bool draws = opcode >> 12 == 0xD || clears_screen(machine, opcode);

	if (draws)
		vip_memory_load_picture(machine);
	if (opcode == 0x00EE)
		load_return_address(machine);
	execute_step(machine);
	if (!writes_memory)
		store_registers(machine);
	if (draws)
		store_picture(machine);
	store_stack(machine);
	vip_memory_load_registers(machine);
}
