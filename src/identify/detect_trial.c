/* Runs a ROM with every key in turn, and watches it. */
#include "identify/detect_trial.h"

#include <stdlib.h>
#include <string.h>

#include "core/machine.h"

enum {
	OPCODE_MEGACHIP_ON = 0x0011,
	KEY_PERIOD = 8,	  /* frames from one key to the next */
	KEY_HELD = 6,	  /* of those; the rest are for programs that wait for a release */
	POLL_LENGTH = 16, /* a loop that reads the timer more often than this is only waiting */
	ENOUGH_LAPS = 20, /* with fewer, the timer is not what paces the program */
};

/* A lap runs from one setting of the delay timer to the next. */
struct watch {
	struct trial *trial;
	const struct bytes *image;
	uint32_t lap_frames;
	uint32_t work;	     /* instructions in this lap, waiting apart */
	uint32_t since_poll; /* and since the timer was last read */
	bool waited;
	uint32_t needs[TRIAL_FRAMES]; /* instructions a frame, for each lap that waited */
	size_t lap_count;
	size_t late_count; /* of the latest laps in a row that needed more than a trial's speed */
};

/* Read the timer, skip on it, perhaps leave, and jump back. */
static bool is_at_wait_loop(const struct machine *machine)
{
	const uint16_t back = 0x1000 | machine->pc;

	return machine->pc < CODE_SPACE && (read_word(machine, machine->pc + 4u) == back ||
					    read_word(machine, machine->pc + 6u) == back);
}

static void add_lap(struct watch *watch, uint32_t need)
{
	watch->needs[watch->lap_count++] = need;
	watch->late_count = need > TRIAL_MAX_IPF ? watch->late_count + 1 : 0;
}

static void time_laps(struct watch *watch, const struct machine *machine, uint16_t opcode,
		      enum operation operation)
{
	watch->work += operation != OP_WAIT_FOR_KEY;
	watch->since_poll++;
	if (operation == OP_READ_TIMER) {
		if (machine->dt > 0 && watch->since_poll <= POLL_LENGTH &&
		    watch->since_poll <= watch->work) {
			watch->work -= watch->since_poll;
			watch->waited = true;
		}
		/* A lap that is late even here finds the timer run out, and never goes round. */
		watch->waited |= is_at_wait_loop(machine);
		watch->since_poll = 0;
	} else if (operation == OP_SET_TIMER) {
		if (watch->waited && watch->lap_frames > 0 && watch->lap_count < TRIAL_FRAMES)
			add_lap(watch, watch->work / watch->lap_frames);
		watch->lap_frames = machine->v[opcode_x(opcode)];
		watch->work = 0;
		watch->waited = false;
	}
}

static bool is_as_loaded(const struct bytes *image, uint32_t address, uint16_t opcode)
{
	size_t at = address - USUAL_LOAD_ADDRESS;

	return address >= USUAL_LOAD_ADDRESS && at + 1 < image->size &&
	       (image->data[at] << 8 | image->data[at + 1]) == opcode;
}

static void observe(void *context, const struct machine *machine, uint16_t opcode)
{
	struct watch *watch = context;
	struct trial *trial = watch->trial;
	enum operation operation = operation_of(opcode);

	if (machine->pc < CODE_SPACE && is_as_loaded(watch->image, machine->pc, opcode)) {
		trial->seen[machine->pc] = true;
		trial->starts_megachip |= opcode == OPCODE_MEGACHIP_ON;
	}
	trial->calls_interpreter |= opcode > 0 && opcode < USUAL_LOAD_ADDRESS && opcode >> 4 != 0xE;
	trial->uses_high_memory |= operation == OP_STORE && machine->i >= CODE_SPACE;
	time_laps(watch, machine, opcode, operation);
}

static int compare_needs(const void *left, const void *right)
{
	return COMPARE(*(const uint32_t *)left, *(const uint32_t *)right);
}

/* Enough for three laps in four: the longest set up a level, and may well run late. */
static uint32_t needed_ipf(struct watch *watch)
{
	if (watch->lap_count < ENOUGH_LAPS)
		return 0;
	qsort(watch->needs, watch->lap_count, sizeof *watch->needs, compare_needs);
	return watch->needs[watch->lap_count * 3 / 4];
}

/* Every key in turn, in an order that changes from round to round. */
static uint16_t keys_at(uint32_t frame)
{
	uint32_t press = frame / KEY_PERIOD;
	uint32_t stride = 2 * (press / MACHINE_KEYS) + 5;

	return (uint16_t)(frame % KEY_PERIOD < KEY_HELD ? 1u << press * stride % MACHINE_KEYS : 0);
}

static bool goes_on(const struct watch *watch, uint32_t frame)
{
	bool is_being_timed = watch->late_count > 0 && watch->late_count < ENOUGH_LAPS;

	return frame < (is_being_timed ? TRIAL_LATE_FRAMES : TRIAL_FRAMES);
}

static bool shows_something(const struct machine *machine)
{
	static const struct picture blank;

	return machine->picture.form == PICTURE_DEEP ||
	       memcmp(machine->picture.rows, blank.rows, sizeof blank.rows) != 0;
}

void trial_run(struct trial *trial, const struct bytes *image, uint32_t quirks, uint32_t ipf)
{
	const struct machine_setup setup = { .platform = PLATFORM_XOCHIP,
					     .quirks = quirks,
					     .ipf = ipf };
	autofree struct machine *machine = xalloc(1, sizeof *machine);
	struct watch watch = { .trial = trial, .image = image };

	*trial = (struct trial){ 0 };
	if (machine_reset(machine, &setup, image->data, image->size, 0)) {
		for (uint32_t frame = 0; goes_on(&watch, frame) && !machine_has_ended(machine);
		     frame++) {
			machine_frame_observed(machine, keys_at(frame), observe, &watch);
			trial->drew = trial->drew || shows_something(machine);
		}
		trial->faulted = machine->status == MACHINE_FAULTED;
		trial->needed_ipf = needed_ipf(&watch);
	}
}
