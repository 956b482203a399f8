/* A machine loaded from a listing such as "6005 0300 1204 @300 F8 01 D4". */
#pragma once

#include "core/snapshot.h"
#include "machines.h"

static inline void load_listing(enum platform_id platform, uint32_t ipf, const char *listing)
{
	struct machine_setup setup = platform_get(platform)->defaults;

	setup.ipf = ipf;
	assert_true(machine_reset(&m, &setup, NULL, 0, 0));
	for (size_t address = m.pc; *listing; listing += strspn(listing, " ")) {
		char *end;
		size_t value = strtoul(listing + (*listing == '@'), &end, 16);

		assert_true(end > listing);
		if (*listing == '@')
			address = value;
		else
			for (ptrdiff_t digits = end - listing; digits > 0; digits -= 2)
				m.memory[address++] = (uint8_t)(value >> 4 * (digits - 2));
		listing = end;
	}
}

/* The leftmost eight pixels of a row, as shown. */
static inline uint8_t shown_byte(uint32_t y)
{
	struct picture picture;

	machine_picture(&m, &picture);
	return (uint8_t)(picture.rows[0][y][0] >> 56);
}

/* The colour of each zone along a row of pixels, as "22000000". */
static inline const char *zone_row(uint32_t y)
{
	static char text[ZONE_COLUMNS + 1];

	for (uint32_t column = 0; column < ZONE_COLUMNS; column++)
		text[column] =
			(char)('0' + zones_colour_at(&m.picture.zones, column * ZONE_WIDTH, y));
	return text;
}

/* 0 for silence. */
static inline uint32_t sounding_hz(void)
{
	struct tone tone;

	machine_tone(&m, &tone);
	return tone.on ? tone.beep_hz : 0;
}

/* The machine and one read from its snapshot go on alike. The machine itself is left as it was. */
static inline void assert_survives_snapshot(void)
{
	static uint8_t bytes[SNAPSHOT_MAX_SIZE];
	static struct machine original, restored;
	const char *cause;

	machine_copy(&original, &m);
	if (!snapshot_read(&restored, bytes, snapshot_write(&m, bytes), &cause))
		fail_msg("%s", cause);
	machine_frame(&original, 0);
	machine_frame(&restored, 0);
	assert_same_machine(&original, &restored);
}
