/* What MEGA-CHIP adds to SUPER-CHIP: a picture in true colour, sampled sound and 24 bits of I. */
#include <string.h>

#include "core/draw.h"
#include "core/family.h"
#include "core/mega_draw.h"

enum {
	SAMPLE_HEADER_SIZE = 6
};

static bool is_on(const struct machine *machine)
{
	return machine->picture.form == PICTURE_RASTER;
}

static void set_index(struct machine *machine, uint32_t address)
{
	machine->i = (uint16_t)address;
	machine->i_bank = (uint8_t)(address >> 16);
}

static uint8_t byte_at_index(const struct machine *machine, uint32_t offset)
{
	const uint32_t address = (machine_index(machine) + offset) % MEGA_MEMORY;

	if (machine->mega)
		return long_memory_read(&machine->mega->sample.memory, address);
	return address < MACHINE_MEMORY ? machine->memory[address] : 0;
}

static uint32_t number_at_index(const struct machine *machine, uint32_t offset, uint32_t size)
{
	uint32_t number = 0;

	while (size-- > 0)
		number = number << 8 | byte_at_index(machine, offset++);
	return number;
}

static void set_mode(struct machine *machine, bool on)
{
	memset(&machine->picture, 0, sizeof machine->picture);
	machine->picture.form = on ? PICTURE_RASTER : PICTURE_PLAIN;
	draw_set_hires(machine, on);
	mega_clear_canvas(machine);
	mega_show(machine);
}

static void play(struct machine *machine, bool loops)
{
	struct sample *sample = &machine->mega->sample;

	sample->rate = (uint16_t)number_at_index(machine, 0, 2);
	sample->length = sample->rate ? number_at_index(machine, 2, 3) : 0;
	sample->address = (machine_index(machine) + SAMPLE_HEADER_SIZE) % MEGA_MEMORY;
	sample->position = 0;
	sample->loops = loops;
	sample->serial++;
}

/* 02NN to 09NN. */
static void set_up(struct machine *machine, struct mega *mega, uint32_t what, uint8_t nn)
{
	switch (what) {
	case 0x2: /* each entry opens with an alpha, which no program needs */
		for (uint32_t entry = 0; entry < nn; entry++)
			mega->palette[entry + 1] = number_at_index(machine, 4 * entry + 1, 3);
		break;
	case 0x3:
		mega->width = nn;
		break;
	case 0x4:
		mega->height = nn;
		break;
	case 0x5:
		mega->dimming = (uint8_t)~nn;
		mega->is_shown = false;
		break;
	case 0x6:
		play(machine, nn % 16 == 0);
		break;
	case 0x7:
		mega->sample.length = mega->sample.position = 0;
		break;
	case 0x8:
		mega->blend = nn % 16;
		break;
	default:
		mega->collision = (uint8_t)~nn;
	}
}

static bool execute(struct machine *machine, uint16_t opcode)
{
	if (opcode == 0x0010 || opcode == 0x0011) {
		set_mode(machine, opcode & 1);
	} else if (opcode >> 8 == 0x01) {
		set_index(machine, (opcode & 0xFFu) << 16 | read_word(machine, machine->pc));
		jump_to(machine, machine->pc + 2u);
	} else if (opcode >= 0x0200 && opcode < 0x0A00) {
		if (machine->mega)
			set_up(machine, machine->mega, opcode >> 8, (uint8_t)opcode);
	} else if ((opcode & 0xFFF0) == 0x00B0) {
		draw_scroll_up(machine, opcode & 15);
	} else {
		return family_superchip.execute(machine, opcode);
	}
	return true;
}

/* Returns the new VF. */
static bool draw(struct machine *machine, uint16_t opcode)
{
	const uint8_t x = *register_x(machine, opcode), y = *register_y(machine, opcode);

	if (machine_index(machine) >= MEGA_FONTS_END)
		return mega_draw_sprite(machine->mega, x, y, machine_index(machine));
	mega_draw_glyph(machine->mega, x, y, &machine->memory[machine->i], opcode & 15);
	return false;
}

/* The instructions that work on the large picture while it is on. False for any other. */
static bool execute_on_raster(struct machine *machine, uint16_t opcode)
{
	const int32_t n = opcode & 15;

	if (opcode >> 12 == 0xD) {
		machine->v[VF] = machine->mega && draw(machine, opcode);
	} else if (opcode == 0x00E0) {
		mega_show(machine);
		mega_clear_canvas(machine);
		machine->budget = 0;
	} else if (opcode >> 4 == 0x00B || opcode >> 4 == 0x00C) {
		mega_scroll(machine, 0, opcode >> 4 == 0x00C ? n : -n);
	} else if (opcode == 0x00FB || opcode == 0x00FC) {
		mega_scroll(machine, opcode == 0x00FB ? 4 : -4, 0);
	} else {
		return opcode == 0x00FE || opcode == 0x00FF;
	}
	return true;
}

/* The FXNN that use all of I. False for any other instruction. */
static bool execute_with_index(struct machine *machine, uint16_t opcode)
{
	const uint32_t x = opcode >> 8 & 15, index = machine_index(machine);
	const uint32_t operation = opcode & 0xF0FF;
	const uint32_t last_written = index + (operation == 0xF033 ? 2 : x);

	if (operation == 0xF01E) {
		set_index(machine, index + machine->v[x]);
	} else if (operation == 0xF065) {
		for (uint32_t offset = 0; offset <= x; offset++)
			machine->v[offset] = byte_at_index(machine, offset);
		step_index_past(machine, x);
	} else if ((operation == 0xF033 || operation == 0xF055) && last_written >= MACHINE_MEMORY) {
		execute_fault(machine, FAULT_WRITES_ROM);
	} else {
		return false;
	}
	return true;
}

static void step(struct machine *machine)
{
	const uint16_t opcode = execute_fetch(machine), operation = opcode & 0xF0FF;

	if (opcode >> 12 == 0xA || operation == 0xF029 || operation == 0xF030)
		machine->i_bank = 0;
	if (operation == 0xF00A && is_on(machine))
		mega_show(machine);
	if (!(is_on(machine) && execute_on_raster(machine, opcode)) &&
	    !execute_with_index(machine, opcode))
		execute_opcode(machine, opcode);
}

/* It never had a timing of its own. */
static void begin_frame(struct machine *machine)
{
	if (machine->setup.ipf == IPF_VIP && machine->status == MACHINE_RUNNING)
		machine->budget = (int32_t)platform_get(machine->setup.platform)->defaults.ipf;
	if (machine->mega)
		sample_advance(&machine->mega->sample,
			       platform_get(machine->setup.platform)->frames_per_second);
}

static const struct driver driver = { .begin_frame = begin_frame, .step = step };

const struct family family_megachip = { .execute = execute, .driver = &driver };
