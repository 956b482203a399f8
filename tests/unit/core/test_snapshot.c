/* Machines written to bytes and read back, and bytes that are refused. */
#include "listing.h"

#include <stdio.h>

#include "core/snapshot.h"

static struct machine loaded;
static uint8_t bytes[SNAPSHOT_MAX_SIZE], other_bytes[SNAPSHOT_MAX_SIZE];

/* Stops in a routine, in a subroutine, with a picture and both timers running. */
static const char hybrid[] = "6A3C FA15 FA18 CB1F D015 220C 0300 @300 F8 07 BC 2C 9C 3A 03 D4";

/* NULL if the snapshot was read. */
static const char *read_error(struct machine *into, const uint8_t *data, size_t size)
{
	const char *cause;

	return snapshot_read(into, data, size, &cause) ? NULL : cause;
}

static void assert_round_trip(void)
{
	const char *error = read_error(&loaded, bytes, snapshot_write(&m, bytes));

	if (error)
		fail_msg("%s: %s", platform_get(m.setup.platform)->id, error);
	m.keys_read = m.has_scrolled = 0;
	assert_memory_equal(&loaded, &m, sizeof m);
}

/* Mostly valid instructions, so that the program gets somewhere. */
static uint16_t random_instruction(uint16_t start)
{
	static const uint16_t forms[][2] = {
		{ 0x00E0, 0 },	   { 0x00EE, 0 },     { 0x00FE, 0x001 }, { 0x00C0, 0x00F },
		{ 0x00FC, 0 },	   { 0x3000, 0xFFF }, { 0x6000, 0xFFF }, { 0x7000, 0xFFF },
		{ 0x8000, 0xFF7 }, { 0xA000, 0xFFF }, { 0xC000, 0xFFF }, { 0xD000, 0xFFF },
		{ 0xD000, 0xFFF }, { 0xF001, 0x300 }, { 0xF002, 0 },	 { 0xF00A, 0xF00 },
		{ 0xF015, 0xF00 }, { 0xF018, 0xF00 }, { 0xF03A, 0xF00 }, { 0xF055, 0xF00 },
		{ 0xF075, 0xF00 }, { 0xB000, 0xFFF }, { 0x02A0, 0 },	 { 0x04B2, 0 },
		{ 0xF0F8, 0xF00 },
	};
	uint32_t form = random_below(sizeof forms / sizeof *forms + 3);

	if (form < 3) /* SYS, JP and CALL */
		return (uint16_t)(form << 12 | (start + (random_below(0x10000) & 0x7E)));
	return (uint16_t)(forms[form - 3][0] | (random_below(0x10000) & forms[form - 3][1]));
}

TEST(saving_then_loading_changes_nothing)
{
	for (uint32_t round = 0; round < 12 * PLATFORM_COUNT; round++) {
		load_listing(round % PLATFORM_COUNT, round % 2 ? IPF_VIP : 20, "");
		for (uint32_t at = m.pc; at < m.pc + 0x80u; at += 2) {
			uint16_t opcode = random_instruction(m.pc);

			m.memory[at] = (uint8_t)(opcode >> 8);
			m.memory[at + 1] = (uint8_t)opcode;
		}
		for (int frame = 0; frame < 12; frame++) {
			assert_round_trip();
			if (m.status != MACHINE_RUNNING) { /* go on from the next instruction */
				m.status = MACHINE_RUNNING;
				m.pc = (uint16_t)(m.pc + 2) & m.address_mask;
			}
			frames(1, frame % 2 ? random_below(0x10000) * 0x10003 : 0);
		}
	}
}

#define IS_IN(field, at) ((size_t)(at)-offsetof(struct machine, field) < sizeof m.field)

#if __has_builtin(__builtin_clear_padding)
/* Whether the byte changes the snapshot of any platform. */
static bool is_saved(size_t at)
{
	FOR_PLATFORMS (id) {
		load_listing(id, 15, "");
		m.round.id = 2; /* without which it has no score */

		const size_t size = snapshot_write(&m, bytes);

		((uint8_t *)&m)[at] ^= 1;
		if (snapshot_write(&m, other_bytes) != size ||
		    memcmp(bytes, other_bytes, size) != 0)
			return true;
	}
	return false;
}
#endif

/* Fails for a field that is added to the machine and not to the snapshot. */
TEST(every_field_reaches_the_snapshot)
{
#if __has_builtin(__builtin_clear_padding)
	memset(&loaded, 0xFF, sizeof loaded);
	__builtin_clear_padding(&loaded);
	for (size_t at = 0; at < offsetof(struct machine, memory); at++) {
		bool is_padding = ((uint8_t *)&loaded)[at] == 0;
		bool follows_platform =
			IS_IN(traits, at) || IS_IN(address_mask, at) || IS_IN(has_driver, at);
		bool is_zero_between_frames = IS_IN(budget, at) || IS_IN(in_frame, at);
		bool is_about_last_frame = IS_IN(keys_read, at) || IS_IN(has_scrolled, at);
		bool is_picture = IS_IN(picture, at) || IS_IN(vip.video_cycles, at);
		bool is_lent = at - offsetof(struct machine, mega) < sizeof(void *) ||
			       at - offsetof(struct machine, tone.sample) < sizeof(void *);

		if (!is_padding && !follows_platform && !is_zero_between_frames &&
		    !is_about_last_frame && !is_picture && !is_lent && !is_saved(at))
			fail_msg("byte %zu of struct machine is not saved", at);
	}
#else
	skip();
#endif
}

TEST(the_least_compressible_machines_fit)
{
	for (size_t period = 2; period < 140; period += period < 8 ? 1 : 31) {
		for (size_t zeros = 0; zeros <= 4 && zeros < period; zeros++) {
			load_listing(PLATFORM_XOCHIP, 2, "00FF 1202");
			frames(1, 0);
			memset(m.picture.rows, 0xFF, sizeof m.picture.rows);
			for (size_t at = 0; at < MACHINE_MEMORY; at++)
				m.memory[at] = at % period < zeros ? 0 : 0xFF;
			assert_in_range(snapshot_write(&m, bytes), 1, SNAPSHOT_MAX_SIZE - 1024);
			assert_round_trip();
		}
	}
}

TEST(a_cut_or_lengthened_snapshot_is_refused)
{
	load_listing(PLATFORM_VIP, IPF_VIP, hybrid);
	frames(3, 0);

	size_t size = snapshot_write(&m, bytes);

	for (size_t cut = 0; cut < size; cut++)
		assert_string_equal(read_error(&loaded, bytes, cut), "it is cut short");
	assert_string_equal(read_error(&loaded, bytes, size + 1), "bytes follow its end");
	bytes[0] = SNAPSHOT_VERSION + 1;
	assert_string_equal(read_error(&loaded, bytes, size), "its version is unknown");
	bytes[0] = 0;
	assert_string_equal(read_error(&loaded, bytes, size), "its version is unknown");
	bytes[0] = 1;
	memset(bytes + 1, 0xFF, 20);
	assert_string_equal(read_error(&loaded, bytes, size), "setup.platform is out of range");
}

#define ASSERT_REFUSED(field, value)                                                               \
	do {                                                                                       \
		load_listing(PLATFORM_MODERN, 15, "");                                             \
		m.field = value;                                                                   \
		assert_string_equal(read_error(&loaded, bytes, snapshot_write(&m, bytes)),         \
				    #field " is out of range");                                    \
	} while (0)

TEST(an_impossible_value_is_named)
{
	ASSERT_REFUSED(setup.platform, PLATFORM_COUNT);
	ASSERT_REFUSED(setup.ipf, IPF_MAX + 1);
	ASSERT_REFUSED(setup.font, FONT_COUNT);
	ASSERT_REFUSED(pc, 0x1000);
	ASSERT_REFUSED(depth, MACHINE_STACK + 1);
	ASSERT_REFUSED(fault, FAULT_COUNT);
	ASSERT_REFUSED(awaited_key, 16);
	ASSERT_REFUSED(hires, true);
	ASSERT_REFUSED(planes, 2);
	ASSERT_REFUSED(vip.cycles, INT32_MIN);
	ASSERT_REFUSED(vip.cycles, VIP_FRAME_CYCLES + 1);
	ASSERT_REFUSED(vip.mapped, true);
	ASSERT_REFUSED(vip.in_routine, true);
	ASSERT_REFUSED(vip.cpu.p, 16);
	ASSERT_REFUSED(keys, 1u << MACHINE_KEYS);
	ASSERT_REFUSED(vip.tune.period, 1);
	ASSERT_REFUSED(picture.zones.height, 1);
}

static bool is_newer_with(struct machine_setup setup)
{
	load_listing(PLATFORM_MODERN, 15, "");
	m.setup = setup;
	return snapshot_is_newer(bytes, snapshot_write(&m, bytes));
}

TEST(what_a_later_release_wrote_is_told_from_damage)
{
	assert_true(is_newer_with((struct machine_setup){ .platform = PLATFORM_COUNT }));
	assert_true(is_newer_with((struct machine_setup){ .quirks = QUIRK_BIT(QUIRK_COUNT) }));
	assert_true(is_newer_with((struct machine_setup){ .font = FONT_COUNT }));
	assert_false(is_newer_with((struct machine_setup){ .ipf = IPF_MAX + 1 }));
	assert_false(is_newer_with((struct machine_setup){ .platform = PLATFORM_COUNT - 1,
							   .quirks = QUIRK_BIT(QUIRK_COUNT) - 1,
							   .font = FONT_COUNT - 1 }));

	size_t size = snapshot_write(&m, bytes);

	for (size_t cut = 0; cut < size; cut++)
		assert_false(snapshot_is_newer(bytes, cut));
	memset(bytes + 1, 0xFF, 20);
	assert_false(snapshot_is_newer(bytes, size));
	bytes[0] = 0;
	assert_false(snapshot_is_newer(bytes, size));
	bytes[0] = SNAPSHOT_VERSION + 1;
	assert_true(snapshot_is_newer(bytes, 1));
}

TEST(a_damaged_snapshot_is_refused_or_runs)
{
	int accepted = 0;

	load_listing(PLATFORM_VIP, IPF_VIP, hybrid);
	frames(3, 0);

	size_t size = snapshot_write(&m, bytes);

	for (size_t bit = 0; bit < size * 8; bit += 3) {
		bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
		if (!read_error(&m, bytes, size)) {
			machine_frame(&m, 1);
			assert_null(
				read_error(&loaded, other_bytes, snapshot_write(&m, other_bytes)));
			accepted++;
		}
		bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
	}
	assert_in_range(accepted, 1, size * 8 / 3 - 1);
}

static size_t read_sample(const char *name)
{
	char path[4096];

	snprintf(path, sizeof path, "%s/tests/fuzz/seeds/snapshot/%s", SOURCE_DIR, name);

	FILE *file = fopen(path, "rb");

	assert_non_null(file);

	size_t size = fread(bytes, 1, sizeof bytes, file);

	fclose(file);
	return size;
}

/* The samples are never rewritten: players have such files. */
TEST(samples_of_version_1_still_open_and_play_on)
{
	assert_null(read_error(&m, bytes, read_sample("hybrid-1")));
	assert_true(m.setup.platform == PLATFORM_VIP && m.setup.ipf == IPF_VIP);
	assert_true(m.vip.in_routine && m.dt == 0x3C - 3 && shown_byte(0) == 0xF0);
	frames(9, 0);
	assert_int_equal(m.pc, 0x20E);

	assert_null(read_error(&m, bytes, read_sample("planes-1")));
	assert_true(m.picture.width == 128 && picture_pixel(&m.picture, 112, 0) == 3);
	assert_true(m.tone.has_pattern && m.tone.pitch == 0x70);
	assert_true(m.flags[0xA] == 0x70 && m.wait == WAIT_RELEASE);
	frames(1, 0);
	assert_int_equal(m.v[0], 9);
}

TEST(every_architecture_writes_the_samples_bytes)
{
	static const char *const names[] = { "hybrid-1", "planes-1", "eti700-1",
					     "chip8x-2", "eti700-2", "round-3" };

	for (size_t n = 0; n < sizeof names / sizeof *names; n++) {
		size_t size = read_sample(names[n]);

		assert_null(read_error(&m, bytes, size));
		assert_int_equal(snapshot_write(&m, other_bytes), size);
		assert_memory_equal(other_bytes, bytes, size);
	}
}

TEST(version_1_is_written_unless_it_cannot_hold_the_machine)
{
	static const struct {
		enum platform_id id;
		const char *listing;
		uint8_t version;
	} cases[] = {
		{ PLATFORM_XOCHIP, "00FF D005 1204", 1 },
		{ PLATFORM_VIP, hybrid, 1 },
		{ PLATFORM_ETI660, "0700 1602 @700 D4", 1 },
		{ PLATFORM_ETI660, "049F 1602", 2 },
		{ PLATFORM_CHIP8X, "1300", 2 },
		{ PLATFORM_VIP, "0300 @300 7B 7A 30 00", 2 },
	};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
		load_listing(cases[i].id, 15, cases[i].listing);
		frames(2, 0);
		assert_round_trip();
		assert_int_equal(bytes[0], cases[i].version);
		assert_false(snapshot_is_newer(bytes, snapshot_write(&m, bytes)));
	}
}

/* Its picture is in memory at 480, so it cannot become the 64x64 machine that loads there now. */
TEST(an_eti_660_that_version_1_loaded_at_700_keeps_its_48_rows)
{
	assert_null(read_error(&m, bytes, read_sample("eti700-1")));
	assert_true(m.setup.start_address == 0x700 && m.picture.height == 48);
	frames(1, 1 << 0);
	assert_int_equal(m.picture.zones.background, ZONE_BLACK);
	assert_int_equal(shown_byte(47), 0xE0);
	assert_round_trip();
}

TEST(samples_of_version_2_still_open_and_play_on)
{
	assert_null(read_error(&m, bytes, read_sample("chip8x-2")));
	assert_true(m.setup.platform == PLATFORM_CHIP8X && m.keys == 1u << 31);
	assert_int_equal(m.picture.zones.background, ZONE_BLACK);
	assert_string_equal(zone_row(31), "00600000");
	assert_int_equal(sounding_hz(), 10004);
	frames(1, 0);
	assert_int_equal(sounding_hz(), 10004);

	assert_null(read_error(&m, bytes, read_sample("eti700-2")));
	frames(1, 0);
	assert_int_equal(shown_byte(63), 0xE0);
	assert_string_equal(zone_row(63), "77777757");
}

TEST(an_eti_660_at_64x64_is_saved_whole_without_colour_too)
{
	struct machine_setup setup = platform_get(PLATFORM_ETI660)->defaults;

	setup.start_address = ETI_HIRES_LOAD_ADDRESS;
	assert_true(machine_reset(&m, &setup, NULL, 0, 0));
	assert_round_trip();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(saving_then_loading_changes_nothing),
		cmocka_unit_test(every_field_reaches_the_snapshot),
		cmocka_unit_test(the_least_compressible_machines_fit),
		cmocka_unit_test(a_cut_or_lengthened_snapshot_is_refused),
		cmocka_unit_test(an_impossible_value_is_named),
		cmocka_unit_test(what_a_later_release_wrote_is_told_from_damage),
		cmocka_unit_test(a_damaged_snapshot_is_refused_or_runs),
		cmocka_unit_test(samples_of_version_1_still_open_and_play_on),
		cmocka_unit_test(every_architecture_writes_the_samples_bytes),
		cmocka_unit_test(version_1_is_written_unless_it_cannot_hold_the_machine),
		cmocka_unit_test(an_eti_660_that_version_1_loaded_at_700_keeps_its_48_rows),
		cmocka_unit_test(samples_of_version_2_still_open_and_play_on),
		cmocka_unit_test(an_eti_660_at_64x64_is_saved_whole_without_colour_too),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
