/* Runs a machine, and notes its draws and its key tests. */
#include "probe/probe_trace.h"

#include <string.h>

#include "core/opcode.h"

/* Roughly what these cost, in instructions. */
enum {
	FRAME_WORK = 4,
	DRAW_WORK = 6,
	COPY_WORK = 200,
	VIP_FRAME_WORK = 100,
	ROUTINE_CALL_WORK = 200,
	ROUTINE_FRAME_WORK = 1200,
	BYTES_COPIED_PER_WORK = 256,
};

enum {
	WATCHED_TRAITS = TRAIT_TWO_PAGE | TRAIT_SCHIP | TRAIT_SCROLL | TRAIT_XO,
	FONTS_END = 0x200, /* a sprite below this is a digit of the machine's own */
	SPECK_PIXELS = 2,  /* a sprite of no more has no shape to know it by */
	SCAN_KEYS = 13, /* an instruction that has tested so many keys is in a loop over them all */
};

void trace_copy(struct trace *to, const struct trace *from)
{
	size_t start = offsetof(struct trace, activity);
	size_t end = offsetof(struct trace, placements) + from->count * sizeof *from->placements;

	machine_copy(&to->machine, &from->machine);
	memcpy((char *)to + start, (const char *)from + start, end - start);
	to->survey->work += COPY_WORK + from->machine.address_mask / BYTES_COPIED_PER_WORK;
}

/* The slot that holds this placement, or the free one where it belongs. */
static uint32_t find_slot(const struct trace *trace, const struct placement *like)
{
	uint32_t key = (uint32_t)like->image << 16 | (uint32_t)like->spot.y << 8 | like->spot.x;
	uint32_t slot = (key * 0x9E3779B1u >> 16) % PLACEMENT_SLOTS;

	for (; trace->slots[slot]; slot = (slot + 1) % PLACEMENT_SLOTS) {
		const struct placement *other = &trace->placements[trace->slots[slot] - 1];

		if (other->image == like->image && other->spot.x == like->spot.x &&
		    other->spot.y == like->spot.y)
			break;
	}
	return slot;
}

const struct placement *trace_find(const struct trace *trace, const struct placement *like)
{
	uint32_t number = trace->slots[find_slot(trace, like)];

	return number ? &trace->placements[number - 1] : NULL;
}

void trace_mark(struct trace *trace)
{
	uint32_t count = trace->count;
	uint32_t visible = 0;

	for (uint32_t i = 0; i < count; i++)
		visible += trace->placements[i].visible;
	memset(trace->slots, 0, sizeof trace->slots);
	trace->count = 0;
	for (uint32_t i = 0; i < count; i++) {
		struct placement placement = trace->placements[i];

		/* In a crowded picture the oldest go, to leave room for what comes. */
		if (!placement.visible || visible-- > PLACEMENTS_MAX / 2)
			continue;
		placement.first = placement.last = 0;
		placement.touched = false;
		trace->placements[trace->count++] = placement;
		trace->slots[find_slot(trace, &placement)] = (uint16_t)trace->count;
	}
	trace->inherited = trace->count;
	trace->activity = (struct activity){ 0 };
	trace->survey->work += count;
}

uint16_t trace_polled_after(const struct trace *trace, uint32_t frames)
{
	uint16_t keys = 0;

	for (uint32_t key = 0; key < MACHINE_KEYS; key++)
		if (trace->activity.last_poll[key] > frames)
			keys |= key_bit(key);
	return keys;
}

/* Returns false for a sprite with no pixels. */
static bool read_image(const struct machine *machine, uint32_t rows, struct placement *drawn)
{
	uint32_t size = (rows ? rows : 32) * (machine->planes == 3 ? 2 : 1);
	uint32_t hash = machine->planes;
	int pixels = 0;

	for (uint32_t i = 0; i < size; i++) {
		uint8_t byte = machine->memory[(machine->i + i) & machine->address_mask];

		if (pixels <= SPECK_PIXELS)
			pixels += __builtin_popcount(byte);
		hash = (hash + byte + 1) * 0x01000193u;
	}
	drawn->image = (uint16_t)(hash ^ hash >> 16);
	drawn->is_speck = pixels <= SPECK_PIXELS;
	drawn->is_digit = machine->i < FONTS_END;
	return pixels > 0;
}

static struct spot spot_of(const struct machine *machine, uint16_t opcode)
{
	uint32_t scale = (machine->traits & TRAIT_CALCULATOR) && !machine->hires ? 2 : 1;

	return (struct spot){
		(uint8_t)(machine->v[opcode_x(opcode)] * scale % machine->picture.width),
		(uint8_t)(machine->v[opcode_y(opcode)] * scale % machine->picture.height)
	};
}

static void note_draw(struct trace *trace, uint16_t opcode)
{
	const struct machine *machine = &trace->machine;
	struct spot *site = &trace->sites[machine->pc / 2 % SITES];
	struct placement drawn = {
		.spot = spot_of(machine, opcode),
		.site = machine->pc,
		.before = *site,
		.first = ++trace->activity.draws,
	};

	trace->survey->work += DRAW_WORK;
	trace->is_blank = false;
	*site = drawn.spot;
	if (!read_image(machine, opcode & 15, &drawn))
		return;
	uint16_t *slot = &trace->slots[find_slot(trace, &drawn)];

	if (!*slot && trace->count == PLACEMENTS_MAX)
		return;
	if (!*slot) {
		trace->placements[trace->count++] = drawn;
		*slot = (uint16_t)trace->count;
	}
	struct placement *placement = &trace->placements[*slot - 1];

	trace->activity.latest = drawn;
	placement->touched = true;
	placement->visible = !placement->visible;
	if (placement->visible)
		placement->last = drawn.first;
}

static void keep_picture(struct trace *trace)
{
	if (!trace->picture || trace->is_blank)
		return;
	*trace->picture = trace->machine.picture;
	trace->survey->work += DRAW_WORK;
}

static void note_picture_operation(struct trace *trace, enum operation operation, uint16_t opcode)
{
	if (operation == OP_CLEAR) {
		keep_picture(trace);
		trace->is_blank = true;
		trace->activity.draws++;
		for (uint32_t i = 0; i < trace->count; i++) {
			if (trace->placements[i].visible)
				trace->placements[i].last = trace->activity.draws;
			trace->placements[i].visible = false;
		}
		trace->survey->work += DRAW_WORK + trace->count / 8;
		trace->activity.clears++;
	} else if (operation == OP_SCROLL) {
		trace->survey->work += DRAW_WORK;
		trace->activity.scrolls++;
	} else if (operation == OP_SYSTEM && opcode > 0x00FF) {
		trace->survey->work += ROUTINE_CALL_WORK;
	}
}

static void note_key_test(struct trace *trace, uint16_t tested)
{
	uint16_t *tested_here = &trace->survey->tested_at[trace->machine.pc / 2 % SITES];

	if (!trace->polling)
		keep_picture(trace);
	*tested_here |= tested;
	trace->polling |= tested;
	if (key_count(*tested_here) < SCAN_KEYS)
		trace->activity.named |= tested;
}

uint16_t survey_named_keys(const struct survey *survey)
{
	uint16_t keys = 0;

	for (uint32_t site = 0; site < SITES; site++)
		if (key_count(survey->tested_at[site]) < SCAN_KEYS)
			keys |= survey->tested_at[site];
	return keys;
}

static void observe(void *context, const struct machine *machine, uint16_t opcode)
{
	struct trace *trace = context;
	struct survey *survey = trace->survey;
	enum operation operation = opcode_decode(opcode, WATCHED_TRAITS)->operation;

	survey->work++;
	survey->reached += !survey->has_run[machine->pc];
	survey->has_run[machine->pc] = true;
	if (operation == OP_DRAW)
		note_draw(trace, opcode);
	else if (operation == OP_SKIP_ON_KEY)
		note_key_test(trace, key_bit(machine->v[opcode_x(opcode)] & 15));
	else
		note_picture_operation(trace, operation, opcode);
}

void trace_frame(struct trace *trace, uint16_t keys)
{
	struct activity *activity = &trace->activity;

	trace->polling = 0;
	machine_frame_observed(&trace->machine, keys, observe, trace);
	activity->frames++;
	activity->tested |= trace->polling;
	activity->waited |= trace->machine.wait != WAIT_NONE;
	if (trace->machine.wait == WAIT_PRESS) {
		keep_picture(trace);
		trace->polling = ALL_KEYS;
	}
	for (uint32_t rest = trace->polling; rest; rest &= rest - 1) {
		activity->polls[__builtin_ctz(rest)]++;
		activity->last_poll[__builtin_ctz(rest)] = activity->frames;
	}
	activity->beeped |= trace->machine.st > 0;
	trace->survey->work += trace->machine.setup.ipf == IPF_VIP ? VIP_FRAME_WORK : FRAME_WORK;
	if (trace->machine.vip.in_routine ||
	    (trace->machine.traits & TRAIT_DREAM &&
	     trace->machine.dream.cpu.pc <= trace->machine.address_mask))
		trace->survey->work += ROUTINE_FRAME_WORK;
}
