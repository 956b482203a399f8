/* What the DREAM's 6800 is wired to: memory, the keypad, the speaker and the joystick. */
#include <sys/param.h>

#include "core/dream.h"

enum {
	KEYPAD,
	SOUND,
	PORTS_END = DREAM_SOUND_PORT + 2,
	ROM = 0xC000,
};

/* Bits of a port's control. */
enum {
	INTERRUPTS = 1 << 0,
	SELECTS_OUTPUT = 1 << 2, /* else the port's address is that of its direction */
	SHOWS_PICTURE = 1 << 3,
	WRITABLE = (1 << 6) - 1,
	KEY_IS_DOWN = 1 << 7,
};

/* Bits of the sound port. */
enum {
	HIGH_TONE = 1 << 0,
	STICK_ACROSS = 1 << 1, /* and the next is down */
	START_STICK = 1 << 5,
	SPEAKER = 1 << 6,
};

enum {
	LOW_TONE_HZ = 1200,
	STICK_LEAST_CYCLES = 264,
	STICK_STEP_CYCLES = 10,
	STICK_MIDDLE = 128,
	SLIDE_SPEED = 4, /* a frame */
	PUSH_KEYS = 1 << 2 | 1 << 4 | 1 << 6 | 1 << 8,
	SLIDE_KEYS = 0xF << 0xA,
};

/* Most games take the joystick for a direction, and need it to spring back from a push. Others take
 * it for a place, and need it to stay where it was slid. Across comes first, and less before more.
 */
static const uint8_t push_keys[2][2] = { { 4, 6 }, { 2, 8 } };
static const uint8_t slide_keys[2][2] = { { 0xA, 0xB }, { 0xC, 0xD } };

static uint8_t moved(uint8_t position, uint32_t keys, const uint8_t pair[2], int32_t distance)
{
	const int32_t way = (int32_t)(keys >> pair[1] & 1) - (int32_t)(keys >> pair[0] & 1);

	return (uint8_t)MIN(MAX(position + way * distance, 0), UINT8_MAX);
}

void dream_fault(struct machine *machine, enum machine_fault cause, uint16_t address)
{
	if (machine->status != MACHINE_RUNNING)
		return;
	jump_to(machine, machine->pc + 2u);
	execute_fault(machine, cause);
	machine->dream.fault_address = address;
}

void dream_spend(struct machine *machine, int32_t cycles)
{
	struct dream *dream = &machine->dream;

	dream->cycles -= cycles;
	dream->stick_age = (uint16_t)MIN(dream->stick_age + cycles, UINT16_MAX);
}

uint32_t dream_keypad(const struct machine *machine)
{
	return machine->keys & ~(machine->dream.has_stick ? (uint32_t)(PUSH_KEYS | SLIDE_KEYS) : 0);
}

int32_t dream_key(uint32_t keys)
{
	const uint32_t columns = keys | keys >> 4 | keys >> 8 | keys >> 12;

	return keys ? (__builtin_ctz(keys) & ~3) | __builtin_ctz(columns) : DREAM_NO_KEY_DOWN;
}

/* A key joins its row to its column, so either one being driven low pulls the other down. */
static uint8_t keypad_pins(const struct machine *machine)
{
	const struct dream_port *port = &machine->dream.ports[KEYPAD];
	const uint32_t driven_low = port->direction & ~port->output;
	uint32_t low = driven_low;

	for (uint32_t keys = dream_keypad(machine); keys; keys &= keys - 1) {
		const int32_t key = __builtin_ctz(keys);
		const uint32_t wires = 0x10u << key / 4 | 1u << key % 4;

		low |= wires & driven_low ? wires : 0;
	}
	return (uint8_t)~low;
}

static uint8_t sound_outputs(const struct dream *dream)
{
	return dream->ports[SOUND].output & dream->ports[SOUND].direction;
}

static uint8_t sound_pins(const struct machine *machine)
{
	const struct dream *dream = &machine->dream;
	uint32_t high = 0;

	for (uint32_t axis = 0; axis < 2; axis++) {
		const uint8_t position =
			moved(dream->stick[axis], machine->keys, push_keys[axis], UINT8_MAX);

		if (dream->stick_age < STICK_LEAST_CYCLES + STICK_STEP_CYCLES * position)
			high |= (uint32_t)STICK_ACROSS << axis;
	}
	return (uint8_t)(sound_outputs(dream) | (high & ~(uint32_t)dream->ports[SOUND].direction));
}

static uint8_t read_port(struct machine *machine, uint16_t address)
{
	const bool is_keypad = address < DREAM_SOUND_PORT;
	const struct dream_port *port = &machine->dream.ports[is_keypad ? KEYPAD : SOUND];

	if (is_keypad)
		machine->keys_read = FIRST_KEYPAD;
	if (address & 1)
		return port->control | (is_keypad && dream_keypad(machine) ? KEY_IS_DOWN : 0);
	if (!(port->control & SELECTS_OUTPUT))
		return port->direction;
	return is_keypad ? keypad_pins(machine) : sound_pins(machine);
}

static uint8_t dream_read(void *context, uint16_t address)
{
	struct machine *machine = context;

	if (address <= machine->address_mask)
		return machine->memory[address];
	if (address >= DREAM_KEYPAD_PORT && address < PORTS_END)
		return read_port(machine, address);
	if ((address & ~1) == MC6800_INTERRUPT_VECTOR)
		return machine->memory[DREAM_INTERRUPT_ROUTINE + (address & 1)];
	dream_fault(machine, address >= ROM ? FAULT_NEEDS_CHIPOS : FAULT_NEEDS_HARDWARE, address);
	return 0;
}

static void follow_sound_port(struct machine *machine, uint8_t before)
{
	struct dream *dream = &machine->dream;
	const uint8_t pins = sound_outputs(dream);

	if (pins & ~before & START_STICK) {
		dream->stick_age = 0;
		dream->has_stick = true;
		machine->keys_read |= PUSH_KEYS | SLIDE_KEYS;
	}
	if (pins & SPEAKER) {
		dream->has_sounded = true;
		machine->tone.beep_hz = pins & HIGH_TONE ? 2 * LOW_TONE_HZ : LOW_TONE_HZ;
	}
	machine->blanked = !(dream->ports[SOUND].control & SHOWS_PICTURE);
}

void dream_write(void *context, uint16_t address, uint8_t value)
{
	struct machine *machine = context;

	if (address <= machine->address_mask)
		machine->memory[address] = value;
	if (address < DREAM_KEYPAD_PORT || address >= PORTS_END)
		return;

	struct dream_port *port =
		&machine->dream.ports[address < DREAM_SOUND_PORT ? KEYPAD : SOUND];
	const uint8_t before = sound_outputs(&machine->dream);

	if (address & 1)
		port->control = value & WRITABLE;
	else if (port->control & SELECTS_OUTPUT)
		port->output = value;
	else
		port->direction = value;
	if (address >= DREAM_SOUND_PORT)
		follow_sound_port(machine, before);
}

struct mc6800_bus dream_bus(struct machine *machine)
{
	return (struct mc6800_bus){ dream_read, dream_write, machine };
}

void dream_board_start(struct machine *machine)
{
	struct dream *dream = &machine->dream;

	dream->ports[KEYPAD] = (struct dream_port){ 0, 0x0F, SELECTS_OUTPUT };
	dream->ports[SOUND] = (struct dream_port){ HIGH_TONE, 0x7F, DREAM_PICTURE_ON };
	dream->stick[0] = dream->stick[1] = STICK_MIDDLE;
	dream->stick_age = UINT16_MAX;
}

void dream_board_begin_frame(struct machine *machine)
{
	struct dream *dream = &machine->dream;

	for (uint32_t axis = 0; axis < 2 && dream->has_stick; axis++)
		dream->stick[axis] =
			moved(dream->stick[axis], machine->keys, slide_keys[axis], SLIDE_SPEED);
	dream->has_sounded = false;
	dream->interrupt_is_due = dream->ports[SOUND].control & INTERRUPTS;
}

/* A beep that only ends in a frame does not count for it, or each would be a frame too long. */
bool dream_is_sounding(const struct machine *machine)
{
	return machine->dream.has_sounded || (sound_outputs(&machine->dream) & SPEAKER);
}
