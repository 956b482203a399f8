/* What SUPER-CHIP adds: scrolling, a larger picture and font, and the flags. */
#include <string.h>

#include "core/draw.h"
#include "core/family.h"

enum {
	CALCULATOR_FLAGS = 8
};

static bool scroll(struct machine *machine, uint16_t opcode)
{
	if ((opcode & 0xFFF0) == 0x00C0)
		draw_scroll_down(machine, opcode & 15);
	else if (opcode == 0x00FB)
		draw_scroll_right(machine);
	else if (opcode == 0x00FC)
		draw_scroll_left(machine);
	else
		return false;
	return true;
}

static bool execute(struct machine *machine, uint16_t opcode)
{
	size_t flag_count = (opcode >> 8 & 15) + 1u;

	if (has_trait(machine, TRAIT_CALCULATOR) && flag_count > CALCULATOR_FLAGS)
		flag_count = CALCULATOR_FLAGS;
	if (has_trait(machine, TRAIT_SCROLL) && scroll(machine, opcode))
		machine->has_scrolled = true;
	else if (opcode == 0x00FD)
		execute_exit(machine);
	else if (opcode == 0x00FE || opcode == 0x00FF)
		draw_set_hires(machine, opcode == 0x00FF);
	else if ((opcode & 0xF0FF) == 0xF030)
		point_at_glyph(machine, *register_x(machine, opcode), true);
	else if ((opcode & 0xF0FF) == 0xF075)
		memcpy(machine->flags, machine->v, flag_count);
	else if ((opcode & 0xF0FF) == 0xF085)
		memcpy(machine->v, machine->flags, flag_count);
	else
		return false;
	return true;
}

const struct family family_superchip = { .execute = execute };
