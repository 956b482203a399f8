/* What XO-CHIP adds to SUPER-CHIP: planes, sound, long addresses and ranges of registers. */
#include "core/draw.h"
#include "core/family.h"

static bool execute(struct machine *machine, uint16_t opcode)
{
	uint8_t x = opcode >> 8 & 15;

	if ((opcode & 0xFFF0) == 0x00D0) {
		draw_scroll_up(machine, opcode & 15);
		machine->has_scrolled = true;
	} else if ((opcode & 0xF00E) == 0x5002) {
		transfer_range(machine, x, opcode >> 4 & 15, !(opcode & 1));
	} else if (opcode == LONG_LOAD) {
		machine->i = read_word(machine, machine->pc);
		jump_to(machine, machine->pc + 2u);
	} else if ((opcode & 0xF0FF) == 0xF001) {
		machine->planes = x;
	} else if (opcode == 0xF002) {
		for (uint32_t offset = 0; offset < SOUND_PATTERN_BYTES; offset++)
			machine->tone.pattern[offset] = read_byte(machine, machine->i + offset);
		machine->tone.has_pattern = true;
	} else if ((opcode & 0xF0FF) == 0xF03A) {
		machine->tone.pitch = machine->v[x];
	} else {
		return family_superchip.execute(machine, opcode);
	}
	return true;
}

const struct family family_xochip = { .execute = execute };
