/* Any bytes are refused, or give a machine that plays, and saves and loads unchanged. */
#include <assert.h>
#include <string.h>

#include "core/snapshot.h"

enum {
	FRAMES = 4,
	FASTEST = 2000,	   /* instructions per frame; more would only slow the search */
	FASTEST_MEGA = 20, /* one of which may draw the whole picture */
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void play(struct machine *machine, uint16_t keys)
{
	struct synth synth = { 0 };
	struct tone tone;
	int16_t samples[32];
	char fault[200];

	if (machine->setup.ipf > FASTEST)
		machine_set_speed(machine, FASTEST);
	if (machine->mega)
		machine_set_speed(machine, FASTEST_MEGA);
	for (int frame = 0; frame < FRAMES; frame++)
		machine_frame(machine, frame % 2 ? 0 : keys);
	machine_tone(machine, &tone);
	synth_render(&synth, &tone, 100, samples, sizeof samples / sizeof *samples);
	machine_describe_fault(machine, fault, sizeof fault);
}

/* NULL if the snapshot was read. */
static const char *read_error(struct machine *into, const uint8_t *data, size_t size)
{
	static struct mega mega;
	const char *cause;

	return snapshot_read_with(into, (struct loan){ &mega, NULL, 0 }, data, size, &cause)
		       ? NULL
		       : cause;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct machine machine, again;
	static uint8_t bytes[SNAPSHOT_MAX_SIZE + 2 * sizeof(struct mega)];

	if (read_error(&machine, data, size))
		return 0;
	play(&machine, machine.i);
	machine.keys_read = machine.has_scrolled = 0;

	const size_t written = snapshot_write(&machine, bytes);
	const char *error = read_error(&again, bytes, written);

	if (machine.picture.form == PICTURE_PLAIN) /* they are then out of use, and not saved */
		machine.more_planes = again.more_planes;
	assert(written <= snapshot_room(&machine));
	assert(!error && memcmp((char *)&again, (char *)&machine, sizeof machine) == 0);
	return 0;
}
