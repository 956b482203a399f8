/* The instruction set, one plain step at a time. Private to the core. */
#pragma once

#include "core/glyphs.h"
#include "core/machine.h"
#include "core/opcode.h"
#include "core/random.h"

enum {
	VF = 15,
	FIRST_KEYPAD = (1 << MACHINE_KEYS) - 1, /* its bits in `keys` */
	LONG_LOAD = 0xF000,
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

static inline void write_byte(struct machine *machine, uint32_t address, uint8_t value)
{
	machine->memory[address & machine->address_mask] = value;
}

static inline uint8_t *register_x(struct machine *machine, uint32_t opcode)
{
	return &machine->v[opcode >> 8 & 15];
}

static inline uint8_t *register_y(struct machine *machine, uint32_t opcode)
{
	return &machine->v[opcode >> 4 & 15];
}

static inline void jump_to(struct machine *machine, uint32_t address)
{
	machine->pc = (uint16_t)address & machine->address_mask;
}

static inline void skip_if(struct machine *machine, bool condition)
{
	if (condition)
		jump_to(machine, machine->pc + opcode_size(read_word(machine, machine->pc),
							   machine->traits));
}

static inline void point_at_glyph(struct machine *machine, uint8_t digit, bool big)
{
	machine->i = (uint16_t)(big ? BIG_FONT_ADDRESS + BIG_GLYPH_BYTES * (digit & 15)
				    : SMALL_FONT_ADDRESS + SMALL_GLYPH_BYTES * (digit & 15));
}

/* Registers X to Y, going downwards if X is above Y, to or from the memory at I. */
static inline void transfer_range(struct machine *machine, size_t x, size_t y, bool store)
{
	const size_t mask = machine->address_mask, direction = x < y ? 1 : SIZE_MAX;

	for (size_t address = machine->i;; address++, x += direction) {
		if (store)
			machine->memory[address & mask] = machine->v[x];
		else
			machine->v[x] = machine->memory[address & mask];
		if (x == y)
			return;
	}
}

static inline void store_decimal(struct machine *machine, uint32_t address, uint8_t value)
{
	write_byte(machine, address, value / 100);
	write_byte(machine, address + 1, value / 10 % 10);
	write_byte(machine, address + 2, value % 10);
}

static inline uint8_t random_byte(struct machine *machine)
{
	return (uint8_t)(random_next(&machine->random) >> 24);
}

/* `key` counts on into the second keypad. */
static inline bool read_key(struct machine *machine, uint32_t key)
{
	machine->keys_read |= 1u << key;
	return machine->keys >> key & 1;
}

static inline bool key_is_down(struct machine *machine, uint8_t key)
{
	return read_key(machine, key % MACHINE_KEYS);
}

/* What FX55 and FX65 do to I. */
static inline void step_index_past(struct machine *machine, size_t x)
{
	if (!has_quirk(machine, QUIRK_MEMORY_LEAVE_I))
		machine->i += (uint16_t)(x + !has_quirk(machine, QUIRK_MEMORY_INCREMENT_BY_X));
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

/* For a machine whose setup is new. */
static inline void take_platform(struct machine *machine)
{
	machine->traits = platform_get(machine->setup.platform)->traits;
	machine->address_mask = platform_get(machine->setup.platform)->address_mask;
	machine->has_driver = has_trait(machine, TRAIT_DREAM | TRAIT_MEGA);
}

/* `height` is the one that the machine starts with. */
static inline void size_picture(struct machine *machine, uint32_t height)
{
	machine->picture.width =
		machine->hires ? PICTURE_MAX_WIDTH : platform_get(machine->setup.platform)->width;
	machine->picture.height = machine->hires ? PICTURE_MAX_HEIGHT : height;
}

/* For a machine that keeps its picture in memory, at a multiple of 16. */
void picture_from_memory(struct machine *machine, uint32_t address);

/* FXNN, with PC already past it. Returns false if the platform has no such instruction. */
bool execute_misc(struct machine *machine, uint8_t x, uint8_t operation);
/* Ends the frame, and comes back to the instruction that PC has just passed. */
void execute_again(struct machine *machine);
/* These stop the program at the instruction that PC has just passed. */
void execute_exit(struct machine *machine);
void execute_fault(struct machine *machine, enum machine_fault cause);
/* Runs the instruction at PC and charges it to the frame's budget. */
void execute_step(struct machine *machine);
/* Its two halves. The first moves PC on and does the charging. */
uint16_t execute_fetch(struct machine *machine);
void execute_opcode(struct machine *machine, uint16_t opcode);

/* The fast interpreter, for the instructions that games spend their time in. Private to the core.
 */
/*
 * Does exactly what up to `steps` calls of execute_step() would, and returns how many that was.
 * Stops early at the end of the frame, and before an instruction that it leaves to execute_step().
 * Both `steps` and the budget must be above zero.
 */
uint32_t execute_fast(struct machine *machine, uint32_t steps, struct breakpoints *breakpoints);
