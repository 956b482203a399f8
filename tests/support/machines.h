/* For the core's tests: one machine, and programs written in hex. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "check.h"
#include "core/machine.h"

#define FOR_PLATFORMS(id) for (enum platform_id id = 0; (id) < PLATFORM_COUNT; (id)++)
/* The DREAM 6800 has an interpreter of its own, and tests of its own. */
#define FOR_USUAL_PLATFORMS(id)                                                                    \
	FOR_PLATFORMS (id)                                                                         \
		if ((id) != PLATFORM_DREAM6800)

enum {
	FLAG = 15
};

static struct machine m;

/* Takes groups such as "6001 1202 80". */
static inline size_t bytes_of_hex(const char *hex, uint8_t *bytes)
{
	size_t size = 0;

	for (hex += strspn(hex, " "); *hex; hex += 2 + strspn(hex + 2, " "))
		bytes[size++] = (uint8_t)strtoul((char[]){ hex[0], hex[1], '\0' }, NULL, 16);
	return size;
}

/* At 200 on every platform, and at a speed in instructions. */
static inline void load_with(enum platform_id id, uint32_t quirks, const char *hex)
{
	struct machine_setup setup = platform_get(id)->defaults;
	uint8_t rom[256];

	setup.quirks = quirks;
	setup.ipf = 100;
	setup.start_address = 0x200;
	assert_true(machine_reset(&m, &setup, rom, bytes_of_hex(hex, rom), 0));
}

static inline void load(enum platform_id id, const char *hex)
{
	load_with(id, platform_get(id)->defaults.quirks, hex);
}

static inline void ignore_step(void *context, const struct machine *machine, uint16_t opcode)
{
	(void)context, (void)machine, (void)opcode;
}

/* The padding counts too, as the core promises to keep it zero. */
static inline void assert_same_machine(const struct machine *a, const struct machine *b)
{
	size_t size = offsetof(struct machine, memory) + a->address_mask + 1;

	if (memcmp((const uint8_t *)a, (const uint8_t *)b, size) != 0)
		assert_memory_equal(a, b, size);
	if (a->picture.form == PICTURE_DEEP || a->picture.form == PICTURE_LINES)
		assert_memory_equal(&a->more_planes, &b->more_planes, sizeof a->more_planes);
}

/* By both interpreters, so that whatever a test then asserts holds for each. */
static inline void frames(uint32_t count, uint32_t keys)
{
	static struct machine plain;

	machine_copy(&plain, &m);
	while (count--) {
		machine_frame(&m, keys);
		machine_frame_observed(&plain, keys, ignore_step, NULL);
	}
	assert_same_machine(&m, &plain);
}

/* Up to the program's last jump, which must be to itself. */
static inline void finish(void)
{
	frames(10, 0);
	assert_int_equal(m.status, MACHINE_RUNNING);
	assert_true(machine_has_ended(&m));
}

static inline void run(enum platform_id id, const char *hex)
{
	load(id, hex);
	finish();
}

static inline void run_with(enum platform_id id, uint32_t quirks, const char *hex)
{
	load_with(id, quirks, hex);
	finish();
}

/* Every lit pixel in reading order, as "x,y x,y"; a colour other than 1 adds ":2" or ":3". */
static inline const char *lit(void)
{
	static char text[PICTURE_MAX_WIDTH * PICTURE_MAX_HEIGHT * sizeof " 127,63:3"];
	static const char *const colours[] = { "", "", ":2", ":3" };
	struct picture picture;
	size_t used = 0;

	machine_picture(&m, &picture);
	for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y++) {
		for (uint32_t x = 0; x < PICTURE_MAX_WIDTH; x++) {
			if (picture_pixel(&picture, x, y))
				used += snprintf(text + used, sizeof text - used, " %u,%u%s", x, y,
						 colours[picture_pixel(&picture, x, y)]);
		}
	}
	return used ? text + 1 : "";
}

static inline uint32_t random_below(uint32_t limit)
{
	static uint64_t state = 1;

	state = state * 6364136223846793005u + 1442695040888963407u;
	return (uint32_t)(state >> 33) % limit;
}
