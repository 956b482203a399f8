/* The ETI-660's own instructions, the routines of its interpreter, and its ports. */
#include "core/family.h"
#include "core/vip/vip.h"

enum {
	TONE_CLOCK_HZ = 27700,
	ZONE_HEIGHT = 2,
	ZONE_ROW_BYTES = 16, /* of the picture in memory: two rows of pixels */
	MISC_PAGE = 0x0300,  /* FXNN is a jump to NN in this page */
	/* The routines of the 64x64 modification. */
	NEXT_BACKGROUND = 0x049F,
	COLOUR_ON = 0x04A2,
	COLOUR_CELL = 0x04B2,
};

/* There are none until a program asks for colour. It then starts white on blue. */
static struct zones *zones_of(struct machine *machine)
{
	struct zones *zones = &machine->picture.zones;

	if (zones->height)
		return zones;
	zones->height = ZONE_HEIGHT;
	zones->background = ZONE_BLUE;
	for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y += ZONE_HEIGHT)
		zones->rows[y] = ZONE_ROW_WHITE;
	return zones;
}

static void colour(struct machine *machine, uint32_t column, uint32_t row, uint8_t ink)
{
	zones_set_colour(zones_of(machine), column, row * ZONE_HEIGHT % PICTURE_MAX_HEIGHT, ink);
}

static void set_tone(struct machine *machine, uint8_t divisor)
{
	machine->tone.beep_hz = (uint16_t)(TONE_CLOCK_HZ / (divisor + 1));
}

/* A call into the page of FXNN runs that instruction, with the last instruction's X. */
static void call(struct machine *machine, uint16_t address)
{
	if (address == NEXT_BACKGROUND)
		zones_next_background(zones_of(machine));
	else if (address == COLOUR_ON)
		zones_of(machine);
	else if (address == COLOUR_CELL)
		colour(machine, machine->v[1], machine->v[2], machine->v[0]);
	else if ((address & 0xF00) != MISC_PAGE ||
		 !execute_misc(machine, vip_routine_last_operands(machine) >> 4, (uint8_t)address))
		vip_routine_call(machine, address);
}

static bool execute(struct machine *machine, uint16_t opcode)
{
	if (opcode == 0x00F8 || opcode == 0x00FC)
		machine->blanked = opcode == 0x00FC;
	else if (opcode >> 12 == 0x0 && opcode != 0x00FF)
		call(machine, opcode);
	else if ((opcode & 0xF0FF) == 0xF000)
		set_tone(machine, *register_x(machine, opcode));
	else if ((opcode & 0xF0FF) == 0xF04E) /* its interpreter strays into the code of 3XNN */
		skip_if(machine, *register_x(machine, opcode) == 0x4E);
	else
		return opcode == 0x00FF;
	return true;
}

static void use_port(struct machine *machine, uint8_t opcode, const struct cdp1802_bus *bus)
{
	if (opcode == CDP1802_INP + 4) {
		machine->blanked = true;
	} else if (opcode == CDP1802_OUT + 1) {
		zones_next_background(zones_of(machine));
	} else if (opcode == CDP1802_OUT + 3) {
		/* The colour memory shares its low address lines with the picture's, so the address
		 * from which a colour is read picks the zone. */
		uint16_t offset = bus->output_address - vip_memory_picture(machine);

		colour(machine, offset, offset / ZONE_ROW_BYTES, bus->output);
	} else if (opcode == CDP1802_OUT + 4) {
		set_tone(machine, bus->output);
	}
}

const struct family family_eti660 = { .execute = execute, .use_port = use_port };
