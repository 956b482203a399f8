/* CHIP-8 as the DREAM 6800 interprets it, at that machine's own pace. */
#include <string.h>

#include "core/dream.h"
#include "core/family.h"

enum {
	VIDEO_CYCLES = 8192, /* for which the picture halts the processor */
	SKIP_CYCLES = 20,
	FIRST_ROUTINE = 0x100, /* a lower 0NNN is no call */
};

/* Without a skip or a sprite's rows. CHIPOS finds VX and VY by counting, which takes the rest. */
static int32_t instruction_cycles(uint16_t opcode, uint8_t vx)
{
	static const int16_t by_first_digit[] = { 210, 210, 250, 260, 260, 260, 290, 310,
						  360, 335, 335, 360, 420, 400, 3930 };
	const int32_t x = opcode >> 8 & 15, decoding = 10 * (x + (opcode >> 4 & 15));

	if (opcode == 0x00E0 || opcode == 0x00EE)
		return decoding + (opcode == 0x00E0 ? 4560 : 250);
	if (opcode < 0xF000)
		return decoding + by_first_digit[opcode >> 12];
	switch (opcode & 0xFF) {
	case 0x15:
		return decoding + 500;
	case 0x1E:
		return decoding + 570;
	case 0x29:
		return decoding + 1010 + 14 * (vx & 15);
	case 0x33:
		return decoding + 720;
	case 0x55:
	case 0x65:
		return decoding + 690 + 26 * x;
	default:
		return decoding + 450;
	}
}

static void update_copies(struct machine *machine)
{
	const uint32_t stack = read_word(machine, DREAM_SP);
	const uint32_t depth = stack < DREAM_EMPTY_STACK ? (DREAM_EMPTY_STACK - stack) / 2 : 0;

	memcpy(machine->v, &machine->memory[DREAM_REGISTERS], sizeof machine->v);
	machine->i = read_word(machine, DREAM_I);
	machine->dt = machine->memory[DREAM_DELAY_TIMER];
	machine->st = machine->dream.cpu.pc == CHIPOS_AWAIT_SILENCE
			      ? machine->memory[DREAM_TONE_TIMER]
			      : 0;
	if (machine->dream.cpu.pc == CHIPOS_INTERPRET && machine->status == MACHINE_RUNNING)
		jump_to(machine, read_word(machine, DREAM_PC));
	machine->depth = (uint8_t)(depth < MACHINE_STACK ? depth : MACHINE_STACK);
	for (uint32_t entry = 0; entry < machine->depth; entry++)
		machine->stack[entry] = read_word(machine, DREAM_EMPTY_STACK - 1 - 2 * entry) &
					machine->address_mask;
	picture_from_memory(machine, DREAM_PICTURE);
}

static void call_6800(struct machine *machine, uint16_t address)
{
	const struct mc6800_bus bus = dream_bus(machine);

	mc6800_call(&machine->dream.cpu, &bus, address);
}

static void return_from_call(struct machine *machine)
{
	const uint16_t stack = read_word(machine, DREAM_SP);

	if (stack == DREAM_EMPTY_STACK)
		dream_fault(machine, FAULT_STACK_EMPTY, 0);
	write_word(machine, DREAM_PC, read_word(machine, stack + 1u));
	write_word(machine, DREAM_SP, stack + 2u);
}

/* Nothing stops the stack from growing down into the registers. */
static void call(struct machine *machine, uint16_t address)
{
	const uint16_t stack = read_word(machine, DREAM_SP);

	write_word(machine, stack - 1u, machine->pc + 2u);
	write_word(machine, DREAM_SP, stack - 2u);
	write_word(machine, DREAM_PC, address);
}

static void skip_on_key(struct machine *machine, uint8_t vx, uint8_t test)
{
	const int32_t key = dream_key(dream_keypad(machine));

	if (vx < MACHINE_KEYS)
		read_key(machine, vx);
	if (key == DREAM_NO_KEY_DOWN ? test == 0xA1 : (key == vx) == (test == 0x9E))
		write_word(machine, DREAM_PC, machine->pc + 4u);
}

/* FX55 and FX65 cross a page, but I does not. */
static void transfer(struct machine *machine, uint32_t x, bool store)
{
	for (uint32_t n = 0; n <= x; n++) {
		const uint32_t there = machine->i + n, here = DREAM_REGISTERS + n;

		write_byte(machine, store ? there : here, read_byte(machine, store ? here : there));
	}
	machine->memory[DREAM_I + 1] += (uint8_t)(x + 1);
}

static void interpret_misc(struct machine *machine, uint32_t x, uint8_t operation)
{
	const uint8_t vx = machine->v[x];

	switch (operation) {
	case 0x07:
		machine->memory[DREAM_REGISTERS + x] = machine->dt;
		break;
	case 0x0A:
		call_6800(machine, CHIPOS_KEY_TO_VX);
		call_6800(machine, CHIPOS_GET_KEY);
		break;
	case 0x15:
		machine->memory[DREAM_DELAY_TIMER] = vx;
		break;
	case 0x18:
		machine->memory[DREAM_TONE_TIMER] = vx;
		call_6800(machine, CHIPOS_AWAIT_SILENCE);
		chipos_sound(machine, DREAM_BEEP);
		break;
	case 0x1E:
		write_word(machine, DREAM_I, machine->i + (uint32_t)vx);
		break;
	case 0x29:
		chipos_point_at_digit(machine, vx);
		break;
	case 0x33:
		store_decimal(machine, machine->i, vx);
		break;
	case 0x55:
	case 0x65:
		transfer(machine, x, operation == 0x55);
		break;
	default:
		machine->dream.cpu.pc = CHIPOS_MONITOR;
	}
}

/* Has the common interpreter run it on the copies. Returns the cycles of a skip. */
static int32_t interpret_plainly(struct machine *machine, uint16_t opcode)
{
	const uint16_t next = (machine->pc + 2u) & machine->address_mask;

	machine->pc = next;
	execute_opcode(machine, opcode);
	memcpy(&machine->memory[DREAM_REGISTERS], machine->v, sizeof machine->v);
	write_word(machine, DREAM_I, machine->i);
	write_word(machine, DREAM_PC, machine->pc);
	return opcode >> 12 != 0x1 && opcode >> 12 != 0xB && machine->pc != next ? SKIP_CYCLES : 0;
}

/* Returns the cycles that instruction_cycles() leaves out. */
static int32_t interpret(struct machine *machine, uint16_t opcode)
{
	enum {
		ARITHMETIC = 1 << 0 | 1 << 1 | 1 << 2 | 1 << 4 | 1 << 5
	};
	const uint32_t group = opcode >> 12;

	if (opcode == 0x00E0) {
		chipos_clear(machine);
	} else if (opcode == 0x00EE) {
		return_from_call(machine);
	} else if (group == 0x0 && opcode >= FIRST_ROUTINE) {
		machine->dream.cpu.x = opcode;
		call_6800(machine, opcode);
	} else if (group == 0x2) {
		call(machine, opcode & 0xFFF);
	} else if (group == 0xD) {
		machine->memory[DREAM_REGISTERS + VF] = 0;
		return chipos_draw(machine, machine->i, opcode & 15);
	} else if (group == 0xE) {
		skip_on_key(machine, *register_x(machine, opcode), (uint8_t)opcode);
	} else if (group == 0xF) {
		interpret_misc(machine, opcode >> 8 & 15, (uint8_t)opcode);
	} else if (group != 0x0 && (group != 0x8 || ARITHMETIC >> (opcode & 15) & 1)) {
		return interpret_plainly(machine, opcode);
	}
	return 0;
}

static void chip8_step(struct machine *machine)
{
	const uint16_t opcode = read_word(machine, machine->pc);
	int32_t cycles = instruction_cycles(opcode, *register_x(machine, opcode));

	machine->instructions++;
	machine->budget -= machine->setup.ipf != IPF_VIP;
	machine->dream.cpu.sp = DREAM_EMPTY_6800_STACK;
	write_word(machine, DREAM_PC, machine->pc + 2u);
	write_word(machine, DREAM_OPCODE, opcode);
	machine->memory[DREAM_COLUMN] = *register_x(machine, opcode);
	machine->memory[DREAM_ROW] = *register_y(machine, opcode);
	cycles += interpret(machine, opcode);
	if (machine->setup.ipf == IPF_VIP)
		dream_spend(machine, cycles);
}

static void machine_code_step(struct machine *machine, const struct mc6800_bus *bus)
{
	struct mc6800 *cpu = &machine->dream.cpu;
	const uint16_t address = cpu->pc++;
	const uint32_t cycles = mc6800_execute(cpu, bus, bus->read(machine, address));

	if (!cycles)
		dream_fault(machine, FAULT_UNDEFINED_6800, address);
	dream_spend(machine, (int32_t)cycles);
}

static bool is_interrupted(const struct dream *dream)
{
	return dream->interrupt_is_due && !(dream->cpu.flags & MC6800_MASKED);
}

static bool executes_next(const struct machine *machine)
{
	const struct dream *dream = &machine->dream;

	return dream->cpu.pc == CHIPOS_INTERPRET && !dream->cpu.is_waiting &&
	       !is_interrupted(dream);
}

static void step(struct machine *machine)
{
	struct dream *dream = &machine->dream;
	const struct mc6800_bus bus = dream_bus(machine);

	if (is_interrupted(dream)) {
		dream->interrupt_is_due = false;
		dream_spend(machine, (int32_t)mc6800_interrupt(&dream->cpu, &bus));
	} else if (dream->cpu.is_waiting) {
		machine->budget = 0;
	} else if (dream->cpu.pc == CHIPOS_INTERPRET) {
		chip8_step(machine);
	} else if (dream->cpu.pc >= CHIPOS_START) {
		chipos_step(machine);
	} else {
		machine_code_step(machine, &bus);
	}
	if (dream->cpu.pc == CHIPOS_INTERPRET)
		update_copies(machine);
	if (dream->cycles <= 0)
		machine->budget = 0;
}

static void begin_frame(struct machine *machine)
{
	struct dream *dream = &machine->dream;

	dream_board_begin_frame(machine);
	update_copies(machine);
	/* What a frame leaves unspent is lost; its debt is not. */
	if (dream->cycles > 0)
		dream_spend(machine, dream->cycles);
	dream->cycles += DREAM_FRAME_CYCLES - (machine->blanked ? 0 : VIDEO_CYCLES);
	if (machine->setup.ipf == IPF_VIP)
		machine->budget = machine->status == MACHINE_RUNNING;
}

/* The timers are the interrupt routine's to lower. */
static bool end_frame(struct machine *machine)
{
	update_copies(machine);
	machine->tone.on = dream_is_sounding(machine) && machine->status == MACHINE_RUNNING;
	return false;
}

static void start(struct machine *machine)
{
	const bool starts_in_6800_code = machine->setup.start_address == DREAM_RUN_ADDRESS;

	dream_board_start(machine);
	machine->pc = DREAM_PROGRAM;
	machine->dream.cpu.sp = DREAM_EMPTY_6800_STACK;
	machine->dream.cpu.pc =
		starts_in_6800_code ? read_word(machine, DREAM_RUN_ADDRESS) : CHIPOS_INTERPRET;
	if (!starts_in_6800_code)
		chipos_clear(machine);
	write_word(machine, DREAM_INTERRUPT_ROUTINE, CHIPOS_INTERRUPT);
	write_word(machine, DREAM_PC, DREAM_PROGRAM);
	write_word(machine, DREAM_SP, DREAM_EMPTY_STACK);
	machine->memory[DREAM_PAGE] = DREAM_PICTURE >> 8;
	update_copies(machine);
}

static const struct driver driver = { begin_frame, executes_next, step, end_frame };

const struct family family_dream6800 = { .execute = skip_whatever_the_last_digit,
					 .start = start,
					 .driver = &driver };
