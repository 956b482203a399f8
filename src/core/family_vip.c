/* The COSMAC VIP's own instructions. */
#include "core/family.h"
#include "core/vip/vip.h"

enum {
	BEEP_HZ = 1400,
	DISPLAY_ON = 0x004B, /* the one routine of RCA's interpreter that programs call */
};

/* 5XYN and 9XYN. */
bool skip_whatever_the_last_digit(struct machine *machine, uint16_t opcode)
{
	uint32_t group = opcode >> 12;

	if (group != 0x5 && group != 0x9)
		return false;
	skip_if(machine,
		(*register_x(machine, opcode) == *register_y(machine, opcode)) == (group == 0x5));
	return true;
}

static bool execute(struct machine *machine, uint16_t opcode)
{
	if (opcode == DISPLAY_ON)
		machine->blanked = false;
	else if (opcode >> 12 == 0x0)
		vip_routine_call(machine, opcode);
	else
		return skip_whatever_the_last_digit(machine, opcode);
	return true;
}

void vip_start(struct machine *machine)
{
	machine->tone.beep_hz = BEEP_HZ;
}

void vip_use_port(struct machine *machine, uint8_t opcode, const struct cdp1802_bus *bus)
{
	(void)bus;
	machine->blanked |= opcode == CDP1802_OUT + 1;
}

const struct family family_vip = { execute, vip_start, vip_use_port, NULL };
