/* One list of fields serves both directions, and is the format's definition.
 * docs/stored-formats.md describes the header and the encoding. */
#include "core/snapshot.h"

#include <endian.h>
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
	struct loan loan; /* for reading */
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
#define FIELD(name, limit) TRANSFER(name, from->name, limit)
#define TRANSFER(name, written, limit)                                                             \
	do {                                                                                       \
		uint64_t value =                                                                   \
			transfer_number(stream, written, limit, #name " is out of range");         \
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

/* A count of cycles, which may be in debt. */
static int32_t transfer_cycles(struct stream *stream, int32_t cycles, uint32_t debt, uint32_t most,
			       const char *error)
{
	return (int32_t)(transfer_number(stream, (uint32_t)cycles + debt, debt + most, error) -
			 debt);
}

static void transfer_vip(struct stream *stream, struct machine *to, const struct machine *from)
{
	int32_t cycles = transfer_cycles(stream, from->vip.cycles, VIP_MAX_DEBT, VIP_FRAME_CYCLES,
					 "vip.cycles is out of range");

	if (to)
		to->vip.cycles = cycles;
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

static void transfer_dream(struct stream *stream, struct machine *to, const struct machine *from)
{
	int32_t cycles = transfer_cycles(stream, from->dream.cycles, DREAM_MAX_DEBT,
					 DREAM_FRAME_CYCLES, "dream.cycles is out of range");

	if (to)
		to->dream.cycles = cycles;
	FIELD(dream.cpu.pc, UINT16_MAX);
	FIELD(dream.cpu.sp, UINT16_MAX);
	FIELD(dream.cpu.x, UINT16_MAX);
	FIELD(dream.cpu.a, UINT8_MAX);
	FIELD(dream.cpu.b, UINT8_MAX);
	FIELD(dream.cpu.flags, MC6800_FLAGS);
	FIELD(dream.cpu.is_waiting, true);
	for (size_t port = 0; port < 2; port++) {
		FIELD(dream.ports[port].output, UINT8_MAX);
		FIELD(dream.ports[port].direction, UINT8_MAX);
		FIELD(dream.ports[port].control, UINT8_MAX);
	}
	FIELD(dream.interrupt_is_due, true);
	FIELD(dream.has_sounded, true);
	FIELD(dream.has_stick, true);
	ARRAY(dream.stick, UINT8_MAX);
	FIELD(dream.stick_age, UINT16_MAX);
	FIELD(dream.fault_address, UINT16_MAX);
}

/* Each pixel is stored as its difference from the last, so a run of one colour is zeros. */
static void transfer_raster(struct stream *stream, struct raster *to, const struct raster *from)
{
	for (uint32_t y = 0; y < RASTER_HEIGHT; y++) {
		uint32_t row[RASTER_WIDTH] = { 0 };

		for (uint32_t x = 0; stream->out && x < RASTER_WIDTH; x++)
			row[x] = htobe32(from->pixels[y][x] ^ (x ? from->pixels[y][x - 1] : 0));
		transfer_block(stream, stream->out ? NULL : (uint8_t *)row, (uint8_t *)row,
			       sizeof row);
		for (uint32_t x = 0; to && x < RASTER_WIDTH; x++)
			to->pixels[y][x] = be32toh(row[x]) ^ (x ? to->pixels[y][x - 1] : 0);
	}
}

/* Both are NULL to check it without keeping it. */
static void transfer_mega(struct stream *stream, struct mega *to, const struct mega *from)
{
#define LENT(name, limit) TRANSFER(name, from ? from->name : 0, limit)
	LENT(sample.address, MEGA_MEMORY - 1);
	LENT(sample.length, MEGA_MEMORY - 1);
	LENT(sample.position, 2 * MEGA_MEMORY);
	LENT(sample.rate, UINT16_MAX);
	LENT(sample.serial, UINT8_MAX);
	LENT(sample.loops, true);
	LENT(width, UINT8_MAX);
	LENT(height, UINT8_MAX);
	LENT(blend, 15);
	LENT(collision, UINT8_MAX);
	LENT(dimming, UINT8_MAX);
	LENT(is_shown, true);
	for (size_t index = 0; index < MEGA_COLOURS; index++)
		LENT(palette[index], 0xFFFFFF);
	transfer_raster(stream, to ? &to->canvas : NULL, from ? &from->canvas : NULL);
	transfer_raster(stream, to ? &to->shown : NULL, from ? &from->shown : NULL);
}

/* An earlier release knows none of these platforms, so their fields need no version. */
static void transfer_family(struct stream *stream, struct machine *to, const struct machine *from)
{
	if (from->traits & TRAIT_DREAM)
		transfer_dream(stream, to, from);
	if (from->traits & TRAIT_CHIP8E)
		FIELD(awaits_timer, true);
	if (!(from->traits & TRAIT_MEGA))
		return;
	FIELD(i_bank, UINT8_MAX);
	FIELD(picture.digest, UINT32_MAX);
	if (to)
		machine_lend(to, stream->loan);
	if (transfer_number(stream, from->mega != NULL, true, "mega is out of range"))
		transfer_mega(stream, to ? to->mega : NULL, from->mega);
}

/* Version 1 has no such machine, even where the program was loaded as for one. */
static bool is_hires_eti(const struct machine *machine)
{
	return (machine->traits & TRAIT_ETI) && machine->picture.height == PICTURE_MAX_HEIGHT;
}

/* The word that holds byte `at` of a plane's rows, laid end to end. */
#define WORD_AT(rows, at) (rows)[(at) / row_bytes][(at) % row_bytes / WORD_BYTES]

/* Only what the platform can show is stored, so no snapshot can light a pixel outside it. */
static void transfer_plane(struct stream *stream, struct machine *to, const struct machine *from,
			   uint32_t plane, uint32_t height)
{
#define ROWS(machine)                                                                              \
	(plane < PICTURE_PLANES ? (machine)->picture.rows[plane]                                   \
				: (machine)->more_planes.rows[plane - PICTURE_PLANES])
	uint8_t bytes[PICTURE_MAX_HEIGHT * PICTURE_MAX_WIDTH / 8] = { 0 };
	size_t row_bytes = from->picture.width / 8, size = row_bytes * height;

	for (size_t at = 0; at < size; at++)
		bytes[at] = (uint8_t)(WORD_AT(ROWS(from), at) >> (56 - at % WORD_BYTES * 8));
	transfer_block(stream, to ? bytes : NULL, bytes, size);
	for (size_t at = 0; to && at < size; at++)
		WORD_AT(ROWS(to), at) |= (uint64_t)bytes[at] << (56 - at % WORD_BYTES * 8);
}

/* The one form of picture that this machine may have besides the plain. */
static enum picture_form other_form(const struct machine *machine)
{
	if (machine->traits & (TRAIT_XO | TRAIT_MEGA))
		return machine->traits & TRAIT_XO ? PICTURE_DEEP : PICTURE_RASTER;
	return machine->vip.mapped && machine->picture.width < PICTURE_MAX_WIDTH ? PICTURE_LINES
										 : PICTURE_PLAIN;
}

static void transfer_form(struct stream *stream, struct machine *to, const struct machine *from)
{
	FIELD(picture.form, PICTURE_RASTER);
	require(stream, !from->picture.form || from->picture.form == other_form(from),
		"picture.form is out of range");

	const bool has_lines = from->picture.form == PICTURE_LINES;

	if (has_lines)
		FIELD(vip.video_cycles, VIP_FRAME_CYCLES);
	if (has_lines || from->picture.form == PICTURE_DEEP)
		for (uint32_t plane = PICTURE_PLANES; plane < DEEP_PLANES; plane++)
			transfer_plane(stream, to, from, plane,
				       has_lines ? PICTURE_MAX_HEIGHT : from->picture.height);
}

static void transfer_screen(struct stream *stream, struct machine *to, const struct machine *from)
{
	uint32_t planes = from->traits & TRAIT_XO ? PICTURE_PLANES : 1;

	FIELD(blanked, true);
	FIELD(hires, (from->traits & TRAIT_SCHIP) != 0);
	FIELD(planes, planes > 1 && stream->version >= 4 ? DEEP_COLOURS - 1 : (1u << planes) - 1);

	bool is_tall = stream->version >= 2 &&
		       transfer_number(stream, is_hires_eti(from), (from->traits & TRAIT_ETI) != 0,
				       "picture.height is out of range");

	if (to)
		size_picture(to, is_tall ? PICTURE_MAX_HEIGHT
					 : platform_get(to->setup.platform)->height);
	for (uint32_t plane = 0; plane < planes; plane++)
		transfer_plane(stream, to, from, plane, from->picture.height);
	if (stream->version >= 4)
		transfer_form(stream, to, from);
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
	transfer_family(stream, to, from);
}

static uint8_t oldest_version_for(const struct machine *machine)
{
	const struct q_tune *tune = &machine->vip.tune;
	bool has_tune = tune->age || tune->period || tune->has_fallen;

	if (machine->picture.form != PICTURE_PLAIN || machine->planes >= PICTURE_COLOURS)
		return 4;
	if (machine->round.id || (machine->round.is_over && !machine_has_ended(machine)))
		return 3;
	return has_tune || machine->picture.zones.height || is_hires_eti(machine) ? 2 : 1;
}

size_t snapshot_room(const struct machine *machine)
{
	/* A row of a raster takes a few bytes more than its pixels. */
	return SNAPSHOT_MAX_SIZE + (machine->mega ? sizeof(struct mega) + 4096 : 0);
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
	return snapshot_read_with(machine, (struct loan){ 0 }, bytes, size, cause);
}

bool snapshot_read_with(struct machine *machine, struct loan loan, const uint8_t *bytes,
			size_t size, const char **cause)
{
	struct stream stream = { .in = bytes, .size = size, .loan = loan };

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
