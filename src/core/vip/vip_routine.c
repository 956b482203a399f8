/* Calls a machine-code routine, and runs it until it returns. */

#include "core/family.h"
#include "core/vip/vip.h"

/* The interpreter's use of the 1802's registers. */
enum {
	ROUTINE_REGISTER = 0x3,
	INTERPRETER_REGISTER = 0x4,
	PC_REGISTER = 0x5,
	VX_REGISTER = 0x6,
	VY_REGISTER = 0x7,
	TIMER_REGISTER = 0x8,
	RANDOM_REGISTER = 0x9,
	I_REGISTER = 0xA,
};

/* Addresses in the original ROMs and interpreters, none of which is here. */
enum {
	VIP_FETCH = 0x0042,
	VIP_INTERPRETER_END = 0x0200,
	VIP_MONITOR = 0x8000, /* its ROM, which we do not have */
	VIP_INTERRUPT = 0x8146,
	CHIP8X_INTERPRETER_END = 0x0300,
	ETI_INTERPRETER_END = 0x0400,
};

enum {
	VIDEO_FLAG = 1 << 0,	  /* EF1 */
	KEY_FLAG = 1 << 2,	  /* EF3 */
	SECOND_KEY_FLAG = 1 << 3, /* EF4 */
	VIDEO_FLAG_CYCLES = 28,	  /* it rises two lines before the interrupt */
};

static struct cdp1802_bus bus_of(struct machine *machine, bool video_flag)
{
	uint32_t keys = machine->keys >> machine->vip.latched_key;

	return (struct cdp1802_bus){
		.memory = machine->memory,
		.address_mask = machine->address_mask,
		.absent = has_trait(machine, TRAIT_ETI) ? 0 : VIP_MONITOR,
		.flags = (uint8_t)(video_flag * VIDEO_FLAG | (keys & 1) * KEY_FLAG |
				   (keys >> MACHINE_KEYS & 1) * SECOND_KEY_FLAG),
	};
}

/* The display and the keypad are wired alike on every 1802 machine. */
static void use_port(struct machine *machine, uint8_t opcode, const struct cdp1802_bus *bus)
{
	if (opcode == CDP1802_INP + 1)
		machine->blanked = false;
	else if (opcode == CDP1802_OUT + 2)
		machine->vip.latched_key = bus->output % MACHINE_KEYS;
	else if ((opcode & ~CDP1802_UNLESS) == CDP1802_BRANCH_IF_EF3)
		read_key(machine, machine->vip.latched_key);
	else
		family_of(machine)->use_port(machine, opcode, bus);
}

static bool is_in_missing_code(const struct machine *machine, uint16_t address)
{
	uint32_t end =
		has_trait(machine, TRAIT_CHIP8X) ? CHIP8X_INTERPRETER_END : VIP_INTERPRETER_END;

	if (has_trait(machine, TRAIT_ETI))
		return (address & machine->address_mask) < ETI_INTERPRETER_END;
	return address >= VIP_MONITOR || (address & machine->address_mask) < end;
}

/* The plain interpreter keeps no record of what it last ran, so read back from the call. */
static uint8_t guess_last_operands(const struct machine *machine)
{
	uint32_t address = machine->pc;

	do
		address -= 2;
	while (address > 1 && address < machine->pc && read_byte(machine, address) < 0x10);
	return (uint8_t)(read_word(machine, address) >> 4);
}

uint8_t vip_routine_last_operands(const struct machine *machine)
{
	return vip_is_driving(machine) ? machine->vip.last_operands : guess_last_operands(machine);
}

static void start_cpu(struct machine *machine)
{
	struct vip *vip = &machine->vip;

	vip->last_operands = vip_routine_last_operands(machine);
	vip->cpu.r[RANDOM_REGISTER] = (uint16_t)(machine->random >> 16);
	vip->cpu.r[INTERRUPT_REGISTER] = VIP_INTERRUPT;
	vip->cpu.q = machine->tone.on;
	vip_memory_start(machine);
}

void vip_routine_call(struct machine *machine, uint16_t address)
{
	struct vip *vip = &machine->vip;
	struct cdp1802 *cpu = &vip->cpu;

	if (is_in_missing_code(machine, address)) {
		execute_fault(machine, FAULT_NEEDS_INTERPRETER);
		return;
	}
	if (!vip->mapped)
		start_cpu(machine);
	cpu->p = ROUTINE_REGISTER;
	cpu->x = STACK_REGISTER;
	cpu->ie = true;
	cpu->d = (uint8_t)address;
	cpu->r[ROUTINE_REGISTER] = address;
	cpu->r[INTERPRETER_REGISTER] = VIP_FETCH;
	cpu->r[PC_REGISTER] = machine->pc;
	cpu->r[VX_REGISTER] = vip_memory_registers(machine) + (vip->last_operands >> 4);
	cpu->r[VY_REGISTER] = vip_memory_registers(machine) + (vip->last_operands & 15);
	cpu->r[I_REGISTER] = machine->i;

	/* The 0NNN stays the current instruction, and its step unspent, until the return. */
	machine->pc = (uint16_t)(machine->pc - 2u) & machine->address_mask;
	machine->budget++;
	vip->in_routine = true;
}

static void halt(struct machine *machine, enum machine_fault cause)
{
	machine->vip.in_routine = false;
	machine->pc = (uint16_t)(machine->pc + 2u) & machine->address_mask;
	execute_fault(machine, cause);
}

static void return_to_interpreter(struct machine *machine)
{
	machine->vip.in_routine = false;
	machine->pc = machine->vip.cpu.r[PC_REGISTER] & machine->address_mask;
	machine->i = machine->vip.cpu.r[I_REGISTER];
	machine->budget--;
	vip_memory_load_registers(machine);
}

uint8_t vip_routine_instruction(struct machine *machine, bool video_flag)
{
	struct vip *vip = &machine->vip;
	struct cdp1802 *cpu = &vip->cpu;
	struct cdp1802_bus bus = bus_of(machine, video_flag);

	cpu->r[TIMER_REGISTER] = (uint16_t)(machine->dt << 8 | machine->st);

	uint8_t opcode = cdp1802_step(cpu, &bus);

	machine->dt = (uint8_t)(cpu->r[TIMER_REGISTER] >> 8);
	machine->st = (uint8_t)cpu->r[TIMER_REGISTER];
	use_port(machine, opcode, &bus);
	if (opcode == CDP1802_UNDEFINED)
		halt(machine, FAULT_UNDEFINED_1802);
	else if (cpu->p != INTERPRETER_REGISTER && is_in_missing_code(machine, cpu->r[cpu->p]))
		halt(machine, FAULT_NEEDS_INTERPRETER);
	return opcode;
}

void vip_routine_step(struct machine *machine)
{
	struct vip *vip = &machine->vip;
	const uint8_t opcode = vip_routine_instruction(
		machine, !machine->blanked && vip->cycles <= VIDEO_FLAG_CYCLES);

	vip->cycles -= cdp1802_cycles(opcode);
	vip->q_was_set |= opcode == CDP1802_SEQ;
	q_tune_step(&vip->tune, opcode);
	if (vip->in_routine && vip->cpu.p == INTERPRETER_REGISTER)
		return_to_interpreter(machine);
	else if (opcode == CDP1802_IDLE)
		machine->budget = 0;
}

/* Only the plain VIP's video chip is modelled by scan line. */
static void run_own_interrupt(struct machine *machine)
{
	if (has_trait(machine, TRAIT_ETI | TRAIT_CHIP8X) ||
	    machine->picture.width == PICTURE_MAX_WIDTH || !vip_video_frame(machine))
		halt(machine, FAULT_NEEDS_VIDEO_CHIP);
}

bool vip_routine_interrupt(struct machine *machine)
{
	struct vip *vip = &machine->vip;
	struct cdp1802 *cpu = &vip->cpu;
	bool interrupts = !vip->in_routine || (cpu->ie && !machine->blanked);

	if (cpu->r[INTERRUPT_REGISTER] != VIP_INTERRUPT && machine->status == MACHINE_RUNNING) {
		if (interrupts && !machine->blanked)
			run_own_interrupt(machine);
		interrupts = false;
	} else if (interrupts) {
		if (machine->status == MACHINE_RUNNING)
			machine->picture.form = PICTURE_PLAIN;
		cpu->r[RANDOM_REGISTER]++;
		cpu->q = machine->st > 0;
	}

	/* A note must not open with a frame of the beep, so that waits until it is plainly one. */
	bool waits = vip->in_routine && machine->st == 0 && q_tune_may_begin(&vip->tune);

	machine->tone.on = !waits && (cpu->q || vip->q_was_set || vip->tune.period);
	vip->q_was_set &= waits;
	return interrupts;
}
