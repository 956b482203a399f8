#include "library/probe_trace.h"

#include <stddef.h>
#include <string.h>

/* Roughly what these cost, in instructions. */
enum {
	FRAME_WORK = 4,
	DRAW_WORK = 6,
	COPY_WORK = 200,
	VIP_FRAME_WORK = 200,
};

void trace_copy(struct trace *to, const struct trace *from)
{
	size_t start = offsetof(struct trace, activity);
	size_t end = offsetof(struct trace, placements) + from->count * sizeof *from->placements;

	machine_copy(&to->machine, &from->machine);
	memcpy((char *)to + start, (const char *)from + start, end - start);
	*to->work += COPY_WORK;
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

		/* On a crowded screen the oldest go, to leave room for what comes. */
		if (!placement.visible || visible-- > PLACEMENTS_MAX / 2)
			continue;
		placement.first = placement.last = 0;
		trace->placements[trace->count++] = placement;
		trace->slots[find_slot(trace, &placement)] = (uint16_t)trace->count;
	}
	trace->inherited = trace->count;
	trace->activity = (struct activity){ 0 };
	*trace->work += count;
}

/* 0 for a sprite with no pixels. */
static uint16_t hash_image(const struct trace *trace, uint32_t rows)
{
	const struct machine *machine = &trace->machine;
	uint32_t mask = platform_get(machine->setup.platform)->address_mask;
	uint32_t size = (rows ? rows : 32) * (trace->planes == 3 ? 2 : 1);
	uint32_t hash = trace->planes;
	uint32_t pixels = 0;

	for (uint32_t i = 0; i < size; i++) {
		uint8_t byte = machine->memory[(machine->i + i) & mask];

		pixels |= byte;
		hash = (hash + byte + 1) * 0x01000193u;
	}
	return pixels ? (uint16_t)(hash % UINT16_MAX + 1) : 0;
}

static void note_draw(struct trace *trace, uint16_t opcode)
{
	const struct machine *machine = &trace->machine;
	struct spot *site = &trace->sites[machine->pc / 2 % DRAW_SITES];
	struct placement drawn = {
		.image = hash_image(trace, opcode & 15),
		.spot = { (uint8_t)(machine->v[opcode >> 8 & 15] % machine->screen.width),
			  (uint8_t)(machine->v[opcode >> 4 & 15] % machine->screen.height) },
		.site = machine->pc,
		.before = *site,
		.first = ++trace->activity.draws,
	};
	uint16_t *slot = &trace->slots[find_slot(trace, &drawn)];

	*trace->work += DRAW_WORK;
	*site = drawn.spot;
	if (!drawn.image || (!*slot && trace->count == PLACEMENTS_MAX))
		return;
	if (!*slot) {
		trace->placements[trace->count++] = drawn;
		*slot = (uint16_t)trace->count;
	}
	struct placement *placement = &trace->placements[*slot - 1];

	placement->visible = !placement->visible;
	if (placement->visible)
		placement->last = drawn.first;
}

static void note_screen_operation(struct trace *trace, uint16_t opcode)
{
	if (opcode == 0x00E0 || opcode == 0x00FE || opcode == 0x00FF || opcode == 0x0230) {
		for (uint32_t i = 0; i < trace->count; i++)
			trace->placements[i].visible = false;
		*trace->work += DRAW_WORK + trace->count / 8;
		trace->activity.draws++;
	} else if ((opcode & 0xFFE0) == 0x00C0 || opcode == 0x00FB || opcode == 0x00FC) {
		*trace->work += DRAW_WORK;
		trace->activity.scrolls++;
	}
}

static void observe(void *context, const struct machine *machine, uint16_t opcode)
{
	struct trace *trace = context;

	trace->opcode = opcode;
	switch (opcode >> 12) {
	case 0x0:
		note_screen_operation(trace, opcode);
		break;
	case 0xD:
		note_draw(trace, opcode);
		break;
	case 0xE:
		trace->polling |= KEY_BIT(machine->v[opcode >> 8 & 15] & 15);
		break;
	case 0xF:
		if ((opcode & 0xFF) == 0x01)
			trace->planes = opcode >> 8 & 3;
		trace->activity.waited |= (opcode & 0xFF) == 0x0A;
		break;
	default:
		break;
	}
}

void trace_frame(struct trace *trace, uint16_t keys)
{
	struct activity *activity = &trace->activity;
	uint64_t before = trace->machine.instructions;

	trace->polling = 0;
	machine_frame_observed(&trace->machine, keys, observe, trace);
	uint32_t instructions = (uint32_t)(trace->machine.instructions - before);

	activity->tested |= trace->polling;
	if ((trace->opcode & 0xF0FF) == 0xF00A) {
		activity->waited = true;
		trace->polling = ALL_KEYS;
	}
	for (uint32_t rest = trace->polling; rest; rest &= rest - 1)
		activity->polls[__builtin_ctz(rest)]++;
	activity->frames++;
	activity->instructions += instructions;
	activity->beeped |= trace->machine.st > 0;
	*trace->work += instructions + FRAME_WORK;
	if (trace->machine.setup.ipf == IPF_VIP)
		*trace->work += VIP_FRAME_WORK;
}
