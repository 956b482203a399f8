/* The VIP's video chip, line by line, for a program that brings its own interrupt routine. */
#include <string.h>

#include "core/execute.h"
#include "core/vip/vip.h"

enum {
	LINE_CYCLES = 14,
	FIRST_LINE = 80,
	LINES = 2 * PICTURE_MAX_HEIGHT,
	FLAG_LINES = 4, /* EF1 is true for these, before the first line and up to the last */
	INTERRUPT_CYCLE = (FIRST_LINE - 2) * LINE_CYCLES + 2,
	READ_CYCLE = 4, /* of a line, from which the chip reads it */
	LINE_BYTES = 8, /* which take a cycle each */
};

struct beam {
	int32_t cycle;
	int32_t lines; /* that have been read */
};

static int32_t next_read(const struct beam *beam)
{
	return (FIRST_LINE + beam->lines) * LINE_CYCLES + READ_CYCLE;
}

static bool flag_is_up(const struct beam *beam)
{
	const int32_t line = beam->cycle / LINE_CYCLES - FIRST_LINE;

	return line < 0 || (line >= LINES - FLAG_LINES && line < LINES);
}

static void read_line(struct machine *machine, struct beam *beam)
{
	uint16_t *pointer = &machine->vip.cpu.r[0];
	uint64_t bits = 0;

	for (uint32_t byte = 0; byte < LINE_BYTES; byte++)
		bits = bits << 8 | read_byte(machine, (*pointer)++);
	machine->more_planes.rows[beam->lines % 2][beam->lines / 2][0] = bits;
	beam->lines++;
	beam->cycle += LINE_BYTES;
}

bool vip_video_frame(struct machine *machine)
{
	struct cdp1802 *cpu = &machine->vip.cpu;
	const uint8_t interrupted = cpu->p;
	struct beam beam = { INTERRUPT_CYCLE + 1, 0 };

	memset(&machine->more_planes, 0, sizeof machine->more_planes);
	machine->picture.form = PICTURE_LINES;
	cpu->t = (uint8_t)(cpu->x << 4 | cpu->p);
	cpu->x = STACK_REGISTER;
	cpu->p = INTERRUPT_REGISTER;
	cpu->ie = false;
	while (!cpu->ie || cpu->p != interrupted) {
		if (beam.cycle - INTERRUPT_CYCLE >= VIP_FRAME_CYCLES)
			return false;
		if (beam.lines < LINES && beam.cycle >= next_read(&beam))
			read_line(machine, &beam);

		const uint8_t opcode = vip_routine_instruction(machine, flag_is_up(&beam));

		if (machine->status != MACHINE_RUNNING)
			return true;
		beam.cycle += cdp1802_cycles(opcode);
		while (opcode == CDP1802_IDLE && beam.lines < LINES &&
		       beam.cycle < next_read(&beam))
			beam.cycle++;
	}
	while (beam.lines < LINES)
		read_line(machine, &beam);
	beam.cycle -= INTERRUPT_CYCLE;
	machine->vip.video_cycles =
		(uint16_t)(beam.cycle < VIP_FRAME_CYCLES ? beam.cycle : VIP_FRAME_CYCLES);
	return true;
}
