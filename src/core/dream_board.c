/* What the DREAM's 6800 is wired to: memory, the keypad, the speaker and the joystick. */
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
	STICK_SPEED = 8, /* a frame */
	STICK_KEYS = 1 << 2 | 1 << 4 | 1 << 6 | 1 << 8,
};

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
	const int32_t age = dream->stick_age + cycles;

	dream->cycles -= cycles;
	dream->stick_age = (uint16_t)(age < UINT16_MAX ? age : UINT16_MAX);
}

uint32_t dream_keypad(const struct machine *machine)
{
	return machine->keys & ~(machine->dream.has_stick ? (uint32_t)STICK_KEYS : 0);
}

int32_t dream_key(uint32_t keys)
{
	const uint32_t columns = keys | keys >> 4 | keys >> 8 | keys >> 12;

	return keys ? (__builtin_ctz(keys) & ~3) | __builtin_ctz(columns) : DREAM_NO_KEY_DOWN;
}

/* A key joins its row to its column, so either one being driven low pulls the other down. */
static uint8_t keypad_pins(struct machine *machine)
{
	const struct dream_port *port = &machine->dream.ports[KEYPAD];
	const uint32_t driven_low = port->direction & ~port->output;
	uint32_t low = driven_low;

	machine->keys_read = FIRST_KEYPAD;
	for (uint32_t keys = dream_keypad(machine); keys; keys &= keys - 1) {
		const int32_t key = __builtin_ctz(keys);
		const uint32_t wires = 0x10u << key / 4 | 1u << key % 4;

		low |= wires & driven_low ? wires : 0;
	}
	return (uint8_t)~low;
}

static uint8_t sound_pins(const struct dream *dream)
{
	const struct dream_port *port = &dream->ports[SOUND];
	uint32_t high = 0;

	for (uint32_t axis = 0; axis < 2; axis++)
		if (dream->stick_age < STICK_LEAST_CYCLES + STICK_STEP_CYCLES * dream->stick[axis])
			high |= (uint32_t)STICK_ACROSS << axis;
	return (uint8_t)((port->output & port->direction) | (high & ~(uint32_t)port->direction));
}

static uint8_t read_port(struct machine *machine, uint16_t address)
{
	const bool is_keypad = address < DREAM_SOUND_PORT;
	const struct dream_port *port = &machine->dream.ports[is_keypad ? KEYPAD : SOUND];

	if (address & 1)
		return port->control | (is_keypad && dream_keypad(machine) ? KEY_IS_DOWN : 0);
	if (!(port->control & SELECTS_OUTPUT))
		return port->direction;
	return is_keypad ? keypad_pins(machine) : sound_pins(&machine->dream);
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
	const uint8_t pins = sound_pins(dream);

	if (pins & ~before & START_STICK) {
		dream->stick_age = 0;
		dream->has_stick = true;
		machine->keys_read |= STICK_KEYS;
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
	const uint8_t before = sound_pins(&machine->dream);

	if (address & 1)
		port->control = value & DREAM_PICTURE_ON; /* the two top bits can only be read */
	else if (port->control & SELECTS_OUTPUT)
		port->output = value;
	else
		port->direction = value;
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

/* Some games take the joystick for a place and others for a direction, so it stays where it is
 * left. */
static void move_stick(uint8_t *position, uint32_t keys, uint32_t less, uint32_t more)
{
	const int32_t moved = *position + STICK_SPEED * ((int32_t)(keys >> more & 1) -
							 (int32_t)(keys >> less & 1));

	*position = (uint8_t)(moved < 0 ? 0 : moved > UINT8_MAX ? UINT8_MAX : moved);
}

void dream_board_begin_frame(struct machine *machine)
{
	struct dream *dream = &machine->dream;

	if (dream->has_stick) {
		move_stick(&dream->stick[0], machine->keys, 4, 6);
		move_stick(&dream->stick[1], machine->keys, 2, 8);
	}
	dream->has_sounded = false;
	follow_sound_port(machine, sound_pins(dream));
	dream->interrupt_is_due = dream->ports[SOUND].control & INTERRUPTS;
}
