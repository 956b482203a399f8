/* Starts a machine, and takes it through a frame. */
#include "core/machine.h"

#include <string.h>

#include "core/family.h"
#include "core/vip/vip.h"

enum {
	BEEP_HZ = 440,
	XO_PITCH = 64,
	TWO_PAGE_LONG_PATCH_END = 0x2C0,
	COMPARED_SIZE = 0x400, /* divides the memory of every platform */
};

static bool holds_at(const uint8_t *rom, size_t size, size_t offset, const uint8_t mark[8])
{
	return size >= offset + 8 && memcmp(rom + offset, mark, 8) == 0;
}

/* A two-page ROM may open with a patch for RCA's interpreter, which is loaded but never run. */
static bool load(struct machine *machine, const uint8_t *rom, size_t size)
{
	static const uint8_t patch[] = { 0x12, 0x60, 0x01, 0x7A, 0x42, 0x70, 0x22, 0x78 };
	static const uint8_t long_patch[] = { 0x9C, 0x7C, 0x00, 0xBC, 0xFB, 0x10, 0x30, 0xFC };
	uint16_t address = platform_load_address(&machine->setup);

	machine->pc = address & machine->address_mask;
	if (has_trait(machine, TRAIT_TWO_PAGE) && !machine->setup.start_address &&
	    holds_at(rom, size, 0, patch)) {
		address = TWO_PAGE_PATCH_ADDRESS;
		if (holds_at(rom, size, 0x50, long_patch))
			machine->pc = TWO_PAGE_LONG_PATCH_END;
	}
	if (has_trait(machine, TRAIT_MEGA) && size <= platform_capacity(&machine->setup) &&
	    address + size > MACHINE_MEMORY)
		size = MACHINE_MEMORY - address; /* the rest is lent */
	if (address + size > machine->address_mask + 1u)
		return false;
	if (size)
		memcpy(machine->memory + address, rom, size);
	return true;
}

/* Neighbouring seeds would otherwise begin with much the same numbers. */
static uint32_t scramble(uint32_t seed)
{
	seed = (seed ^ seed >> 16) * 0x9E3779B1u;
	return (seed ^ seed >> 15) * 0x9E3779B1u;
}

bool machine_reset(struct machine *machine, const struct machine_setup *setup, const uint8_t *rom,
		   size_t size, uint32_t seed)
{
	const struct machine_setup chosen = *setup; /* it may be the machine's own */
	const struct platform *platform = platform_get(chosen.platform);

	memset(machine, 0, sizeof *machine);
	/* Field by field, to leave the caller's padding behind. */
	machine->setup.platform = chosen.platform;
	machine->setup.quirks = chosen.quirks;
	machine->setup.ipf = chosen.ipf;
	machine->setup.font = chosen.font;
	machine->setup.start_address = chosen.start_address;
	take_platform(machine);
	machine->planes = 1;
	machine->random = scramble(seed);
	machine->tone.pitch = XO_PITCH;
	machine->tone.beep_hz = BEEP_HZ;
	size_picture(machine, platform_height(&chosen));
	glyphs_load(machine->memory, &chosen);

	const bool fits = load(machine, rom, size);

	if (platform->family && platform->family->start)
		platform->family->start(machine);
	return fits;
}

void machine_lend(struct machine *machine, struct loan loan)
{
	if (!has_trait(machine, TRAIT_MEGA) || !loan.mega)
		return;
	machine->mega = memset(loan.mega, 0, sizeof *loan.mega);
	machine_move_rom(machine, loan.rom, loan.rom_size);
}

void machine_move_rom(struct machine *machine, const uint8_t *rom, size_t size)
{
	if (machine->mega)
		machine->mega->sample.memory = (struct long_memory){
			machine->memory, rom, platform_load_address(&machine->setup), (uint32_t)size
		};
}

static void copy_with_memory(struct machine *to, const struct machine *from, size_t size)
{
	memmove(to, from, offsetof(struct machine, memory) + size);
	if (from->picture.form != PICTURE_PLAIN)
		to->more_planes = from->more_planes;
}

void machine_copy(struct machine *to, const struct machine *from)
{
	copy_with_memory(to, from, from->address_mask + 1u);
}

void machine_copy_changes(struct machine *to, const struct machine *from)
{
	copy_with_memory(to, from, 0);
	for (size_t at = 0; at <= from->address_mask; at += COMPARED_SIZE)
		if (memcmp(&to->memory[at], &from->memory[at], COMPARED_SIZE) != 0)
			memcpy(&to->memory[at], &from->memory[at], COMPARED_SIZE);
}

void machine_set_speed(struct machine *machine, uint32_t ipf)
{
	machine->setup.ipf = ipf;
}

static bool is_driven(const struct machine *machine)
{
	return machine->has_driver || vip_is_driving(machine);
}

static const struct driver *driver_of(const struct machine *machine)
{
	static const struct driver vip = { vip_begin_frame, vip_executes_next, vip_step,
					   vip_end_frame };

	return machine->has_driver ? family_of(machine)->driver : &vip;
}

void machine_begin_frame(struct machine *machine, uint32_t keys)
{
	machine->keys = has_trait(machine, TRAIT_TWO_KEYPADS) ? keys : keys & FIRST_KEYPAD;
	machine->keys_read = 0;
	machine->has_scrolled = false;
	machine->in_frame = true;
	machine->budget = machine->status == MACHINE_RUNNING ? (int32_t)machine->setup.ipf : 0;
	if (is_driven(machine) || machine->setup.ipf == IPF_VIP)
		driver_of(machine)->begin_frame(machine);
	else
		machine->vip.cycles = VIP_FRAME_CYCLES - VIP_VIDEO_CYCLES; /* for a first routine */
}

static void end_frame(struct machine *machine)
{
	machine->in_frame = false;
	machine->tone.on = machine->st > 0;
	if (is_driven(machine) && driver_of(machine)->end_frame &&
	    !driver_of(machine)->end_frame(machine))
		return;
	machine->tone.restart = machine->tone.on && machine->tone_broken;
	if (machine->dt)
		machine->dt--;
	if (machine->st)
		machine->st--;
	machine->tone_broken = machine->st == 0;
}

static void step(struct machine *machine)
{
	if (is_driven(machine))
		driver_of(machine)->step(machine);
	else
		execute_step(machine);
}

static bool executes_next(const struct machine *machine)
{
	return !is_driven(machine) || !driver_of(machine)->executes_next ||
	       driver_of(machine)->executes_next(machine);
}

static bool can_run_threaded(const struct machine *machine)
{
	return !is_driven(machine) && !has_quirk(machine, QUIRK_VF_ORDER);
}

void breakpoints_add(struct breakpoints *breakpoints, const struct machine *machine,
		     uint16_t address)
{
	breakpoints->first_bytes[read_byte(machine, address)] = true;
	breakpoints->next_address_ends[(uint8_t)(address + 2)] = true;
	breakpoints->handlers[0] = NULL;
}

bool machine_advance(struct machine *machine, uint32_t steps, struct breakpoints *breakpoints)
{
	for (; steps > 0 && machine->budget > 0; steps--) {
		if (can_run_threaded(machine)) {
			/* It has told of any instruction that it hands back. */
			steps -= execute_fast(machine, steps, breakpoints);
			if (steps == 0 || machine->budget == 0)
				break;
			execute_step(machine);
			continue;
		}
		if (breakpoints && breakpoints->next_address_ends[(uint8_t)(machine->pc + 2)] &&
		    executes_next(machine))
			breakpoints->near(breakpoints->context, machine, machine->pc);
		step(machine);
	}
	if (machine->budget > 0)
		return false;
	if (machine->in_frame)
		end_frame(machine);
	return true;
}

bool machine_executes_next(const struct machine *machine)
{
	return machine->budget > 0 && executes_next(machine);
}

bool machine_is_between_instructions(const struct machine *machine)
{
	return executes_next(machine) && machine->wait == WAIT_NONE;
}

bool machine_step(struct machine *machine, struct breakpoints *breakpoints)
{
	while (!machine_advance(machine, 1, breakpoints))
		if (executes_next(machine))
			return false;
	return true;
}

/* Flattened, as at ten instructions a frame the calls would be a twentieth of the work. */
__attribute__((flatten)) void machine_frame_with(struct machine *machine, uint32_t keys,
						 struct breakpoints *breakpoints)
{
	machine_begin_frame(machine, keys);
	while (!machine_advance(machine, UINT32_MAX, breakpoints))
		continue;
}

void machine_frame(struct machine *machine, uint32_t keys)
{
	machine_frame_with(machine, keys, NULL);
}

void machine_frame_observed(struct machine *machine, uint32_t keys, machine_observer *observe,
			    void *context)
{
	machine_begin_frame(machine, keys);
	while (machine->budget > 0) {
		if (executes_next(machine))
			observe(context, machine, read_word(machine, machine->pc));
		step(machine);
	}
	end_frame(machine);
}

void machine_picture(const struct machine *machine, struct picture *picture)
{
	*picture = machine->picture;
	if (picture->form == PICTURE_DEEP) {
		picture->digest = (uint32_t)(picture_digest(&machine->more_planes,
							    sizeof machine->more_planes) >>
					     32);
	} else if (picture->form == PICTURE_LINES) {
		memcpy(picture->rows, &machine->more_planes, sizeof picture->rows);
		picture->height = PICTURE_MAX_HEIGHT;
	}
	if (machine->blanked)
		memset(picture->rows, 0, sizeof picture->rows);
}

void machine_tone(const struct machine *machine, struct tone *tone)
{
	*tone = machine->tone;
	if (machine->mega && machine->mega->sample.length && machine->status == MACHINE_RUNNING)
		tone->sample = &machine->mega->sample;
	if (machine->vip.tune.period)
		tone->beep_hz = q_tune_hz(&machine->vip.tune);
}
