/* One list of fields serves both directions, and is the format's definition.
 * docs/stored-formats.md describes the header and the encoding. */
#include "core/snapshot.h"

#include <string.h>

#include "core/execute.h"

enum {
	MORE = 0x80,	  /* in a number's byte: another follows */
	SHORTEST_GAP = 4, /* fewer zeros than this cost more to count than to copy */
	WORD_BYTES = 8,
	TALLEST_ZONE = 4,
};

struct stream {
	uint8_t *out; /* NULL when reading */
	const uint8_t *in;
	size_t size; /* of `in` */
	size_t at;
	uint8_t version;
	const char *error;
};

static void require(struct stream *stream, bool condition, const char *error)
{
	if (!condition && !stream->error)
		stream->error = error;
}

/* This and the rest return what was written, or what was read: zero once there is an error. */
static uint8_t transfer_byte(struct stream *stream, uint8_t byte)
{
	if (stream->out)
		return stream->out[stream->at++] = byte;
	require(stream, stream->at < stream->size, "it is cut short");
	return stream->error ? 0 : stream->in[stream->at++];
}

static uint64_t transfer_number(struct stream *stream, uint64_t value, uint64_t limit,
				const char *error)
{
	uint64_t result = 0;
	uint8_t byte = MORE;

	for (uint32_t shift = 0; byte & MORE; shift += 7, value >>= 7) {
		byte = transfer_byte(stream, (uint8_t)(value < MORE ? value : value | MORE));
		if (shift == 63 && byte > 1) {
			require(stream, false, error);
			return 0;
		}
		result |= (uint64_t)(byte & ~MORE) << shift;
	}
	require(stream, result <= limit, error);
	return result <= limit ? result : 0;
}

/* A machine being written is const, so only reading assigns. */
#define FIELD(name, limit)                                                                         \
	do {                                                                                       \
		uint64_t value =                                                                   \
			transfer_number(stream, from->name, limit, #name " is out of range");      \
		if (to)                                                                            \
			to->name = (__typeof__(to->name))value;                                    \
	} while (0)

#define ARRAY(name, limit)                                                                         \
	for (size_t index = 0; index < sizeof from->name / sizeof *from->name; index++)            \
	FIELD(name[index], limit) /* NOLINT(bugprone-macro-parentheses): a member's name */

static size_t count_zeros(const uint8_t *bytes, size_t size)
{
	size_t count = 0;

	while (count < size && bytes[count] == 0)
		count++;
	return count;
}

static size_t count_to_gap(const uint8_t *bytes, size_t size)
{
	size_t zeros = 0;

	for (size_t count = 1; count <= size; count++) {
		zeros = bytes[count - 1] ? 0 : zeros + 1;
		if (zeros == SHORTEST_GAP)
			return count - zeros;
	}
	return size;
}

/* Runs of zeros, which `to` holds already, alternate with runs of bytes as they are. */
static void transfer_block(struct stream *stream, uint8_t *to, const uint8_t *from, size_t size)
{
	static const char overrun[] = "a run overshoots its block";

	for (size_t at = 0; at < size;) {
		size_t zeros = to ? 0 : count_zeros(from + at, size - at);

		at += (size_t)transfer_number(stream, zeros, size - at, overrun);

		size_t length = to ? 0 : count_to_gap(from + at, size - at);

		length = (size_t)transfer_number(stream, length, size - at, overrun);
		for (; length > 0; length--, at++) {
			uint8_t byte = transfer_byte(stream, from[at]);

			if (to)
				to[at] = byte;
		}
		if (to && stream->error)
			return;
	}
}

static void transfer_setup(struct stream *stream, struct machine *to, const struct machine *from)
{
	FIELD(setup.platform, PLATFORM_COUNT - 1);
	FIELD(setup.quirks, QUIRK_BIT(QUIRK_COUNT) - 1);
	FIELD(setup.ipf, IPF_MAX);
	FIELD(setup.font, FONT_COUNT - 1);
	FIELD(setup.start_address, UINT16_MAX);
	if (to)
		take_platform(to);
}

static void transfer_state(struct stream *stream, struct machine *to, const struct machine *from)
{
	ARRAY(v, UINT8_MAX);
	FIELD(i, UINT16_MAX);
	FIELD(pc, from->address_mask);
	FIELD(dt, UINT8_MAX);
	FIELD(st, UINT8_MAX);
	FIELD(depth, MACHINE_STACK);
	ARRAY(stack, from->address_mask);
	ARRAY(flags, UINT8_MAX);
	FIELD(random, UINT32_MAX);
	FIELD(instructions, UINT64_MAX);
	FIELD(status, MACHINE_FAULTED);
	FIELD(fault, FAULT_COUNT - 1);
	FIELD(fault_opcode, UINT16_MAX);
	FIELD(keys, from->traits & TRAIT_TWO_KEYPADS ? UINT32_MAX : UINT16_MAX);
	FIELD(wait, WAIT_COUNT - 1);
	FIELD(awaited_key, MACHINE_KEYS - 1);
	FIELD(tone_broken, true);
	FIELD(tone.on, true);
	FIELD(tone.restart, true);
	FIELD(tone.has_pattern, true);
	FIELD(tone.pitch, UINT8_MAX);
	FIELD(tone.beep_hz, UINT16_MAX);
	ARRAY(tone.pattern, UINT8_MAX);
}

static void transfer_vip(struct stream *stream, struct machine *to, const struct machine *from)
{
	uint64_t credit =
		transfer_number(stream, (uint32_t)from->vip.cycles + VIP_MAX_DEBT,
				VIP_MAX_DEBT + VIP_FRAME_CYCLES, "vip.cycles is out of range");

	if (to)
		to->vip.cycles = (int32_t)credit - VIP_MAX_DEBT;
	FIELD(vip.timed, true);
	FIELD(vip.sprite_phase, SPRITE_PHASES - 1);
	FIELD(vip.mapped, (from->traits & TRAIT_MACHINE_CODE) != 0);
	FIELD(vip.in_routine, from->vip.mapped);
	FIELD(vip.q_was_set, true);
	FIELD(vip.latched_key, MACHINE_KEYS - 1);
	FIELD(vip.last_operands, UINT8_MAX);
	ARRAY(vip.cpu.r, UINT16_MAX);
	FIELD(vip.cpu.d, UINT8_MAX);
	FIELD(vip.cpu.p, 15);
	FIELD(vip.cpu.x, 15);
	FIELD(vip.cpu.t, UINT8_MAX);
	FIELD(vip.cpu.df, true);
	FIELD(vip.cpu.ie, true);
	FIELD(vip.cpu.q, true);
}

static void transfer_tune(struct stream *stream, struct machine *to, const struct machine *from)
{
	FIELD(vip.tune.age, from->vip.mapped ? Q_TUNE_LONGEST_PERIOD : 0);
	FIELD(vip.tune.period, from->vip.mapped ? Q_TUNE_LONGEST_PERIOD : 0);
	FIELD(vip.tune.has_fallen, from->vip.mapped);
}

static void transfer_zones(struct stream *stream, struct machine *to, const struct machine *from)
{
	FIELD(picture.zones.height, from->traits & (TRAIT_ETI | TRAIT_CHIP8X) ? TALLEST_ZONE : 0);
	if (!from->picture.zones.height)
		return;
	FIELD(picture.zones.background, ZONE_COLOURS - 1);
	ARRAY(picture.zones.rows, ZONE_ROW_WHITE);
}

static void transfer_round(struct stream *stream, struct machine *to, const struct machine *from)
{
	uint64_t score = transfer_number(stream, (uint32_t)from->round.score, UINT32_MAX,
					 "round.score is out of range");

	if (to)
		to->round.score = (int32_t)score;
	FIELD(round.id, UINT32_MAX);
	FIELD(round.has_score, true);
	FIELD(round.is_over, true);
	FIELD(round.is_assisted, true);
}

/* Version 1 has no such machine, even where the program was loaded as for one. */
static bool is_hires_eti(const struct machine *machine)
{
	return (machine->traits & TRAIT_ETI) && machine->picture.height == PICTURE_MAX_HEIGHT;
}

/* The word that holds byte `at` of a plane's rows, laid end to end. */
#define WORD_AT(machine, at)                                                                       \
	(machine)->picture.rows[plane][(at) / row_bytes][(at) % row_bytes / WORD_BYTES]

/* Only what the platform can show is stored, so no snapshot can light a pixel outside it. */
static void transfer_plane(struct stream *stream, struct machine *to, const struct machine *from,
			   uint32_t plane)
{
	uint8_t bytes[PICTURE_MAX_HEIGHT * PICTURE_MAX_WIDTH / 8] = { 0 };
	size_t row_bytes = from->picture.width / 8, size = row_bytes * from->picture.height;

	for (size_t at = 0; at < size; at++)
		bytes[at] = (uint8_t)(WORD_AT(from, at) >> (56 - at % WORD_BYTES * 8));
	transfer_block(stream, to ? bytes : NULL, bytes, size);
	for (size_t at = 0; to && at < size; at++)
		WORD_AT(to, at) |= (uint64_t)bytes[at] << (56 - at % WORD_BYTES * 8);
}

static void transfer_screen(struct stream *stream, struct machine *to, const struct machine *from)
{
	uint32_t planes = from->traits & TRAIT_XO ? PICTURE_PLANES : 1;

	FIELD(blanked, true);
	FIELD(hires, (from->traits & TRAIT_SCHIP) != 0);
	FIELD(planes, (1u << planes) - 1);

	bool is_tall = stream->version >= 2 &&
		       transfer_number(stream, is_hires_eti(from), (from->traits & TRAIT_ETI) != 0,
				       "picture.height is out of range");

	if (to)
		size_picture(to, is_tall ? PICTURE_MAX_HEIGHT
					 : platform_get(to->setup.platform)->height);
	for (uint32_t plane = 0; plane < planes; plane++)
		transfer_plane(stream, to, from, plane);
}

/* To write, `to` is NULL. To read, `to` and `from` are the same zeroed machine. */
static void transfer(struct stream *stream, struct machine *to, const struct machine *from)
{
	stream->version = transfer_byte(stream, stream->version);
	require(stream, stream->version >= 1 && stream->version <= SNAPSHOT_VERSION,
		"its version is unknown");
	transfer_setup(stream, to, from);
	transfer_state(stream, to, from);
	transfer_vip(stream, to, from);
	if (stream->version >= 2) {
		transfer_tune(stream, to, from);
		transfer_zones(stream, to, from);
	}
	if (stream->version >= 3)
		transfer_round(stream, to, from);
	transfer_screen(stream, to, from);
	transfer_block(stream, to ? to->memory : NULL, from->memory, from->address_mask + 1u);
}

static uint8_t oldest_version_for(const struct machine *machine)
{
	const struct q_tune *tune = &machine->vip.tune;
	bool has_tune = tune->age || tune->period || tune->has_fallen;

	if (machine->round.id || (machine->round.is_over && !machine_has_ended(machine)))
		return 3;
	return has_tune || machine->picture.zones.height || is_hires_eti(machine) ? 2 : 1;
}

size_t snapshot_write(const struct machine *machine, uint8_t *bytes)
{
	struct stream stream = { .version = oldest_version_for(machine) };

	stream.out = bytes;
	transfer(&stream, NULL, machine);
	return stream.at;
}

bool snapshot_read(struct machine *machine, const uint8_t *bytes, size_t size, const char **cause)
{
	struct stream stream = { .in = bytes, .size = size };

	memset(machine, 0, sizeof *machine);
	transfer(&stream, machine, machine);
	require(&stream, stream.at == size, "bytes follow its end");
	*cause = stream.error;
	return !stream.error;
}

bool snapshot_is_newer(const uint8_t *bytes, size_t size)
{
	struct stream stream = { .in = bytes, .size = size };
	uint8_t version = transfer_byte(&stream, 0);

	if (version == 0 || version > SNAPSHOT_VERSION)
		return version != 0;

	uint64_t platform = transfer_number(&stream, 0, UINT32_MAX, "platform");
	uint64_t quirks = transfer_number(&stream, 0, UINT32_MAX, "quirks");

	transfer_number(&stream, 0, UINT32_MAX, "speed");

	uint64_t font = transfer_number(&stream, 0, UINT32_MAX, "font");

	return !stream.error &&
	       (platform >= PLATFORM_COUNT || quirks >> QUIRK_COUNT || font >= FONT_COUNT);
}
