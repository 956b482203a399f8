/* Charges instructions the time that they took on the COSMAC VIP. */
#include "core/vip/vip.h"

#include "core/execute.h"

enum {
	DELAY_TIMER_CYCLES = 8,
	SOUND_TIMER_CYCLES = 4,
	SKIP_CYCLES = 4,
	OTHER_CYCLES = 80, /* for an instruction that the VIP does not have */
	TALLEST_SPRITE = 15,
	/* More than any one step spends, so that a budget of zero means a wait. */
	OPEN_BUDGET = 2,
};

static int32_t misc_cycles(const struct machine *machine, uint8_t x, uint8_t operation)
{
	uint8_t vx = machine->v[x];

	switch (operation) {
	case 0x07:
	case 0x15:
	case 0x18:
		return 78;
	case 0x0A: /* costs the frames that it waits */
		return 0;
	case 0x1E:
		return (machine->i & 0xFF) + vx > 0xFF ? 90 : 84;
	case 0x29:
		return 88;
	case 0x33:
		return 152 + 16 * (vx / 100 + vx / 10 % 10 + vx % 10);
	case 0x55:
	case 0x65:
		return 86 + 14 * (x + 1);
	default:
		return OTHER_CYCLES;
	}
}

/* With fetch and decode, but without a skip, a sprite or a routine. */
static int32_t instruction_cycles(const struct machine *machine, uint16_t opcode)
{
	static const uint8_t by_first_digit[16] = {
		[0x1] = 80, [0x2] = 94, [0x3] = 78, [0x4] = 78,	 [0x5] = 82, [0x6] = 74,
		[0x7] = 78, [0x9] = 82, [0xA] = 80, [0xC] = 104, [0xE] = 82,
	};

	switch (opcode >> 12) {
	case 0x0:
		return clears_screen(machine, opcode) ? 3118 : opcode == 0x00EE ? 50 : 40;
	case 0x8:
		return opcode & 15 ? 112 : 80;
	case 0xB:
		return (opcode & 0xFF) + machine->v[0] > 0xFF ? 92 : 90;
	case 0xF:
		return misc_cycles(machine, opcode >> 8 & 15, (uint8_t)opcode);
	default:
		return by_first_digit[opcode >> 12];
	}
}

static bool can_skip(uint16_t opcode)
{
	return (1 << 0x3 | 1 << 0x4 | 1 << 0x5 | 1 << 0x9 | 1 << 0xE) >> (opcode >> 12) & 1;
}

static void plain_step(struct machine *machine, uint16_t opcode)
{
	if (machine->vip.mapped)
		vip_memory_step(machine);
	else
		execute_step(machine);
	if (opcode >> 12)
		machine->vip.last_operands = (uint8_t)(opcode >> 4);
}

static int32_t bytes_in_use(uint64_t bits)
{
	int32_t count = 0;

	for (; bits; bits >>= 8)
		count += (bits & 0xFF) != 0;
	return count;
}

/* The cost depends on how many display bytes collide, which shows in what goes dark. */
static void draw_sprite(struct machine *machine, uint16_t opcode)
{
	const struct picture *picture = &machine->picture;
	uint32_t x = machine->v[opcode >> 8 & 15] % 64, n = opcode & 15;
	uint32_t y = machine->v[opcode >> 4 & 15] % picture->height;
	bool reaches_bottom = y + n >= picture->height;
	uint32_t rows = reaches_bottom ? picture->height - y : n;
	int32_t cycles = (int32_t)(28 + rows * (x >= 56 ? 34 : 50)) - 4 * reaches_bottom;
	uint64_t before[TALLEST_SPRITE];

	if (machine->vip.mapped)
		vip_memory_load_picture(machine);
	for (uint32_t row = 0; row < rows; row++)
		before[row] = picture->rows[0][y + row][0];
	plain_step(machine, opcode);
	for (uint32_t row = 0; row < rows; row++)
		cycles += 4 * bytes_in_use(before[row] & ~picture->rows[0][y + row][0]);
	machine->vip.cycles -= cycles;
}

/* DXYN shifts the sprite into place, waits for the interrupt, and only then draws. */
static void sprite_step(struct machine *machine, uint16_t opcode)
{
	struct vip *vip = &machine->vip;
	bool waits = draw_waits(machine) || !has_trait(machine, TRAIT_VIP);

	switch (vip->sprite_phase) {
	case SPRITE_NONE:
		vip->cycles -= 134 + (opcode & 15) * (46 + 20 * (machine->v[opcode >> 8 & 15] % 8));
		vip->sprite_phase = waits ? SPRITE_WAITING : SPRITE_READY;
		break;
	case SPRITE_WAITING:
		machine->budget = 0;
		break;
	default:
		draw_sprite(machine, opcode);
		vip->sprite_phase = SPRITE_NONE;
		machine->budget = OPEN_BUDGET;
	}
}

static void timed_step(struct machine *machine, uint16_t opcode)
{
	uint16_t next = (uint16_t)(machine->pc + 2u) & machine->address_mask;

	machine->vip.cycles -= instruction_cycles(machine, opcode);
	plain_step(machine, opcode);
	if (can_skip(opcode) && machine->pc != next)
		machine->vip.cycles -= SKIP_CYCLES;
}

void vip_step(struct machine *machine)
{
	struct vip *vip = &machine->vip;
	uint16_t opcode = read_word(machine, machine->pc);

	if (vip->timed)
		machine->budget = OPEN_BUDGET;
	if (vip->in_routine && vip->cycles > 0)
		vip_routine_step(machine);
	else if (vip->in_routine)
		machine->budget = 0;
	else if (!vip->timed)
		plain_step(machine, opcode);
	else if (opcode >> 12 == 0xD)
		sprite_step(machine, opcode);
	else
		timed_step(machine, opcode);
	if (vip->timed && vip->cycles <= 0)
		machine->budget = 0;
}

bool vip_executes_next(const struct machine *machine)
{
	const struct vip *vip = &machine->vip;

	if (vip->timed && read_word(machine, machine->pc) >> 12 == 0xD && !vip->in_routine)
		return vip->sprite_phase == SPRITE_READY;
	return !vip->in_routine;
}

void vip_begin_frame(struct machine *machine)
{
	struct vip *vip = &machine->vip;

	vip->timed = machine->setup.ipf == IPF_VIP;
	if (!vip->timed)
		vip->sprite_phase = SPRITE_NONE;
	/* What a frame leaves unspent is lost; its debt is not. */
	vip->cycles = vip->cycles < 0 ? vip->cycles : 0;
	vip->cycles += VIP_FRAME_CYCLES;
	if (!vip->timed || !machine->blanked)
		vip->cycles -= machine->picture.form == PICTURE_LINES ? vip->video_cycles
								      : VIP_VIDEO_CYCLES;
	if (vip->timed)
		machine->budget = machine->status == MACHINE_RUNNING && vip->cycles > 0;
	if (vip->mapped)
		q_tune_begin_frame(&vip->tune, vip->in_routine);
}

bool vip_end_frame(struct machine *machine)
{
	struct vip *vip = &machine->vip;

	if (vip->sprite_phase == SPRITE_WAITING && vip->cycles >= 0)
		vip->sprite_phase = SPRITE_READY;
	if (vip->mapped) {
		const bool ticks = vip_routine_interrupt(machine);

		vip_memory_load_registers(machine);
		vip_memory_load_picture(machine);
		if (!ticks)
			return false;
	}
	if (vip->timed) {
		vip->cycles = vip->cycles < 0 ? vip->cycles : 0;
		vip->cycles -= (machine->dt > 0) * DELAY_TIMER_CYCLES +
			       (machine->st > 0) * SOUND_TIMER_CYCLES;
	}
	return true;
}
