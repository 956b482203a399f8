/* What CHIP-8X adds to the VIP: colour, a tone board and a second keypad. */
#include "core/family.h"

enum {
	ROWS = 32,
	COARSE_HEIGHT = 4,
	FINE_HEIGHT = 1,
	TONE_CLOCK_HZ = 27535,
	USUAL_DIVISOR = 0x80, /* which the tone board takes 0 for */
	OCTAL_DIGITS = 0x77,  /* 5XY1 adds each half of a byte apart, modulo 8 */
};

static void set_tone(struct machine *machine, uint8_t divisor)
{
	machine->tone.beep_hz =
		(uint16_t)(TONE_CLOCK_HZ / ((divisor ? divisor : USUAL_DIVISOR) + 1));
}

/* BXYN. If N is 0, the low digit of `across` and of `down` is the first zone, and the high one how
 * many follow. */
static void colour(struct zones *zones, uint8_t across, uint8_t down, uint8_t ink, uint32_t n)
{
	zones->height = n ? FINE_HEIGHT : COARSE_HEIGHT;
	for (uint32_t row = 0; n == 0 && row <= (down >> 4 & 7u); row++)
		for (uint32_t column = 0; column <= (across >> 4 & 7u); column++)
			zones_set_colour(zones, across + column,
					 (down + row) * COARSE_HEIGHT % ROWS, ink);
	for (uint32_t row = 0; row < n; row++)
		zones_set_colour(zones, across / ZONE_WIDTH, (down + row) % ROWS, ink);
}

static bool execute(struct machine *machine, uint16_t opcode)
{
	uint8_t *vx = register_x(machine, opcode), vy = *register_y(machine, opcode);
	uint16_t without_x = opcode & 0xF0FF;

	if (opcode == 0x02A0)
		zones_next_background(&machine->picture.zones);
	else if ((opcode & 0xF00F) == 0x5001)
		*vx = ((*vx & OCTAL_DIGITS) + (vy & OCTAL_DIGITS)) & OCTAL_DIGITS;
	else if (opcode >> 12 == 0xB)
		colour(&machine->picture.zones, *vx, *register_x(machine, opcode + 0x100), vy,
		       opcode & 15);
	else if (without_x == 0xE0F2 || without_x == 0xE0F5)
		skip_if(machine, read_key(machine, MACHINE_KEYS + *vx % MACHINE_KEYS) ==
					 (without_x == 0xE0F2));
	else if (without_x == 0xF0F8)
		set_tone(machine, *vx);
	else /* nothing is wired to the port that FXFB reads */
		return without_x == 0xF0FB || family_vip.execute(machine, opcode);
	return true;
}

static void start(struct machine *machine)
{
	set_tone(machine, 0);
	machine->picture.zones = (struct zones){ .height = COARSE_HEIGHT, .background = ZONE_BLUE };
	zones_set_colour(&machine->picture.zones, 0, 0, ZONE_BLUE);
}

static void use_port(struct machine *machine, uint8_t opcode, const struct cdp1802_bus *bus)
{
	if (opcode == CDP1802_OUT + 3)
		set_tone(machine, bus->output);
	else if (opcode == CDP1802_OUT + 5)
		zones_next_background(&machine->picture.zones);
	else if ((opcode & ~CDP1802_UNLESS) == CDP1802_BRANCH_IF_EF4)
		read_key(machine, MACHINE_KEYS + machine->vip.latched_key);
	else
		vip_use_port(machine, opcode, bus);
}

const struct family family_chip8x = { execute, start, use_port, NULL };
