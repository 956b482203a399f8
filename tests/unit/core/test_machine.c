/* Loading, frames, timers, tones, copies and faults. */
#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"
#include "machines.h"

static uint8_t image[MACHINE_MEMORY];

static bool reset(enum platform_id id, size_t size)
{
	return machine_reset(&m, &platform_get(id)->defaults, image, size, 0);
}

TEST(a_rom_may_fill_memory_and_no_more)
{
	static const struct {
		enum platform_id id;
		uint16_t start, capacity;
	} cases[] = { { PLATFORM_VIP, 0x200, 3584 },
		      { PLATFORM_HIRES, 0x260, 3488 },
		      { PLATFORM_ETI660, 0x600, 2560 },
		      { PLATFORM_XOCHIP, 0x200, 65024 } };

	memset(image, 0x42, sizeof image);
	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
		assert_false(reset(cases[i].id, cases[i].capacity + 1));
		assert_true(reset(cases[i].id, cases[i].capacity));
		assert_int_equal(m.pc, cases[i].start);
		assert_memory_equal(&m.memory[m.pc - 1], "\x00\x42", 2);
		assert_int_equal(m.memory[m.address_mask], 0x42);
	}
}

TEST(a_two_page_patch_is_loaded_but_not_run)
{
	bytes_of_hex("1260 017A 4270 2278", image);
	assert_true(reset(PLATFORM_HIRES, 3584));
	assert_int_equal(m.memory[0x200], 0x12);
	assert_int_equal(m.pc, 0x260);
	bytes_of_hex("9C7C 00BC FB10 30FC", image + 0x50);
	assert_true(reset(PLATFORM_HIRES, 0x100));
	assert_int_equal(m.pc, 0x2C0);
}

TEST(reset_leaves_nothing_of_what_was_there)
{
	static struct machine dirty;

	load(PLATFORM_XOCHIP, "");
	memset(&dirty, 0xAA, sizeof dirty);
	dirty.setup = m.setup;
	memset((uint8_t *)&dirty.setup.start_address + 2, 0xAA, 2); /* its padding */
	assert_true(machine_reset(&dirty, &dirty.setup, NULL, 0, 0));
	assert_same_machine(&dirty, &m);
}

TEST(a_copy_runs_as_the_original_whatever_it_held)
{
	static struct machine copy;

	memset(&copy, 0xAA, sizeof copy);
	load(PLATFORM_MODERN, "C0FF AFFF F01E FF65 D01F 1200");
	machine_copy(&copy, &m);
	frames(1, 0);
	machine_frame(&copy, 0);
	assert_same_machine(&copy, &m);
	assert_int_equal(copy.memory[0x1000], 0xAA);
}

TEST(a_kept_copy_writes_only_the_memory_that_differs)
{
	const size_t page = (size_t)getpagesize();
	struct machine *copy = xalloc_pages(sizeof *copy);
	uint8_t *empty = &copy->memory[0x8000] - (uintptr_t)&copy->memory[0x8000] % page;

	load(PLATFORM_XOCHIP, "6007 F000 FFFF F055 1208");
	frames(1, 0);
	copy->memory[0x3000] = 0xAA;
	assert_int_equal(mprotect(empty, page, PROT_READ), 0);
	machine_copy_changes(copy, &m);
	assert_same_machine(copy, &m);
	assert_int_equal(copy->memory[0x3000], 0);
	assert_int_equal(copy->memory[0xFFFF], 7);
	munmap(copy, sizeof *copy);
}

TEST(timers_tick_once_a_frame_at_any_speed)
{
	for (uint32_t ipf = 4; ipf < 100000; ipf *= 10) {
		load(PLATFORM_MODERN, "600A 6103 F015 F118 F207 1208");
		machine_set_speed(&m, ipf);
		frames(5, 0);
		assert_int_equal(m.v[2], 6);
		assert_int_equal(m.dt, 5);
		assert_int_equal(m.st, 0);
		assert_int_equal(m.instructions, 5 * ipf);
	}
}

static struct tone next_tone(void)
{
	struct tone tone;

	frames(1, 0);
	machine_tone(&m, &tone);
	return tone;
}

TEST(a_sound_timer_of_one_sounds_one_frame)
{
	load(PLATFORM_MODERN, "6001 F018 1204");
	assert_true(next_tone().on);
	assert_false(next_tone().on);
}

TEST(the_beep_has_the_platforms_pitch)
{
	load(PLATFORM_VIP, "1200");
	assert_int_equal(next_tone().beep_hz, 1400);
	load(PLATFORM_ETI660, "6063 F000 1204");
	assert_int_equal(next_tone().beep_hz, 277);
}

TEST(a_pattern_is_copied_and_replaces_the_beep)
{
	load(PLATFORM_XOCHIP, "1200");
	assert_false(next_tone().has_pattern);
	assert_int_equal(next_tone().pitch, 64);
	load(PLATFORM_XOCHIP, "A20C F002 6070 F03A F055 120A 0102030405060708090A0B0C0D0E0F10");
	struct tone tone = next_tone();

	assert_true(tone.has_pattern);
	assert_int_equal(tone.pitch, 0x70);
	for (uint32_t i = 0; i < SOUND_PATTERN_BYTES; i++)
		assert_int_equal(tone.pattern[i], i + 1);
}

TEST(a_pattern_restarts_only_after_the_timer_was_zero)
{
	load(PLATFORM_XOCHIP, "6002 F018 F018 F002 F118 F018 F002 F002 F018 F018");
	machine_set_speed(&m, 2);
	next_tone();
	assert_false(next_tone().restart); /* set again while it sounds */
	assert_true(next_tone().restart);  /* set to zero first */
	assert_false(next_tone().restart);
	assert_true(next_tone().restart); /* it had run out */
}

static void note_step(void *context, const struct machine *machine, uint16_t opcode)
{
	char *notes = context;

	snprintf(notes + strlen(notes), 16, "%X:%X:%u ", machine->pc, opcode, machine->v[0]);
}

TEST(an_observer_sees_each_instruction_before_it_runs)
{
	char notes[64] = "";

	load(PLATFORM_MODERN, "6005 1202");
	machine_set_speed(&m, 3);
	machine_frame_observed(&m, 0, note_step, notes);
	assert_string_equal(notes, "200:6005:0 202:1202:5 202:1202:5 ");
}

TEST(a_fault_keeps_the_picture_and_lets_the_tone_end)
{
	load(PLATFORM_MODERN, "6102 F118 A20A D001 FFFF 80");
	assert_false(machine_has_ended(&m));
	frames(3, 0);
	assert_true(machine_has_ended(&m));
	assert_int_equal(m.status, MACHINE_FAULTED);
	assert_int_equal(m.instructions, 5);
	assert_string_equal(lit(), "0,0");
	assert_false(m.tone.on);
}

TEST(a_fault_names_the_platform_worth_trying)
{
	static const struct {
		enum platform_id id;
		const char *program, *start, *end;
	} cases[] = {
		{ PLATFORM_MODERN, "6000 F030 1204", "at 0x202, opcode F030 (LD HF, V0)",
		  "superchip" },
		{ PLATFORM_SCHIP, "F000 1234", "1234): unknown instruction on superchip",
		  "xochip" },
		{ PLATFORM_VIP, "00FF 1202", "opcode 00FF", "try platform superchip" },
		{ PLATFORM_VIP, "00D1", "opcode 00D1", "try platform xochip" },
		{ PLATFORM_SCHIP, "00EE", "(RET): return without a call", NULL },
		{ PLATFORM_SCHIP, "00FF 1206 0000 F005", "unknown instruction on superchip", NULL },
	};
	char text[256];

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
		load(cases[i].id, cases[i].program);
		frames(1, 0);
		machine_describe_fault(&m, text, sizeof text);
		assert_contains(text, cases[i].start);
		if (cases[i].end)
			assert_contains(strchr(text, ';'), cases[i].end);
		else
			assert_null(strchr(text, ';'));
	}
}

TEST(a_platform_is_suggested_only_where_the_program_gets_further)
{
	static const struct {
		enum platform_id id;
		const char *program;
		enum platform_id suggested; /* PLATFORM_COUNT for none */
	} cases[] = {
		{ PLATFORM_MODERN, "F030 1202", PLATFORM_SCHIP },
		{ PLATFORM_MODERN, "F030 F101 1204", PLATFORM_XOCHIP },
		{ PLATFORM_SCHIP, "5012", PLATFORM_XOCHIP },
		{ PLATFORM_XOCHIP, "9011 1202", PLATFORM_VIP },
		{ PLATFORM_VIP, "00FF 1202", PLATFORM_SCHIP },
		{ PLATFORM_VIP, "00D1", PLATFORM_XOCHIP },
		{ PLATFORM_VIP, "0204 1202 68", PLATFORM_MODERN },
		{ PLATFORM_VIP, "0011 1202", PLATFORM_MEGACHIP },
		{ PLATFORM_MODERN, "F04F 00ED", PLATFORM_CHIP8E },
		/* Machine code for the other processor. */
		{ PLATFORM_VIP, "0204 1202 68 00 39", PLATFORM_DREAM6800 },
		{ PLATFORM_DREAM6800, "0204 1202 87 D4", PLATFORM_VIP },
		{ PLATFORM_DREAM6800, "0204 1202 BDC3B3 D4", PLATFORM_COUNT },
		/* Each of two platforms has one of these instructions. */
		{ PLATFORM_XOCHIP, "F101 9011 1204", PLATFORM_COUNT },
		{ PLATFORM_VIP, "F101 9011 1204", PLATFORM_COUNT },
		/* The platforms that have these would load the program somewhere else. */
		{ PLATFORM_VIP, "F100 1202", PLATFORM_COUNT },
		{ PLATFORM_VIP, "E0F2 1202", PLATFORM_COUNT },
		{ PLATFORM_VIP, "00E1", PLATFORM_COUNT },
		{ PLATFORM_MODERN, "8008", PLATFORM_COUNT },
		{ PLATFORM_MODERN, "00EE", PLATFORM_COUNT },
		{ PLATFORM_MODERN, "1200", PLATFORM_COUNT },
	};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
		enum platform_id platform = PLATFORM_COUNT;

		load(cases[i].id, cases[i].program);
		frames(1, 0);
		assert_int_equal(machine_suggest_platform(&m, &platform),
				 cases[i].suggested != PLATFORM_COUNT);
		assert_int_equal(platform, cases[i].suggested);
	}
}

TEST(a_step_passes_over_machine_code)
{
	static const char *const programs[] = { [PLATFORM_VIP] = "0206 6001 1204 C4 C4 D4",
						[PLATFORM_DREAM6800] = "0206 6001 1204 01 01 39" };

	FOR_PLATFORMS (id) {
		if (id != PLATFORM_VIP && id != PLATFORM_DREAM6800)
			continue;
		load(id, programs[id]);
		machine_begin_frame(&m, 0);
		while (m.instructions == 0)
			machine_step(&m, NULL);
		assert_true(machine_executes_next(&m));
		assert_int_equal(m.pc, 0x202);
	}
}

TEST(a_frame_tells_which_keys_it_looked_at)
{
	static const struct {
		enum platform_id id;
		const char *program;
		uint32_t keys, read;
	} cases[] = {
		{ PLATFORM_MODERN, "6013 E09E 6005 E0A1 0000 120A", 0, 1 << 3 | 1 << 5 },
		{ PLATFORM_MODERN, "F00A", 0, 0 },
		{ PLATFORM_MODERN, "F00A", 1 << 4 | 1 << 6, 1 << 4 },
		{ PLATFORM_ETI660, "F00A", 1 << 4 | 1 << 6, 1 << 4 | 1 << 6 },
		{ PLATFORM_VIP, "0204 1202 E3 62 07 D4", 0, 0 },
		{ PLATFORM_VIP, "0204 1202 E3 62 07 3E 09 D4", 0, 1 << 7 },
	};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
		load(cases[i].id, cases[i].program);
		frames(1, cases[i].keys);
		assert_int_equal(m.keys_read, cases[i].read);
	}
	frames(1, 0);
	assert_int_equal(m.keys_read, 0);
}

TEST(the_list_of_platforms_has_each_once)
{
	enum platform_id id = PLATFORM_COUNT;
	uint32_t seen = 0;

	for (uint32_t step = 0; step <= PLATFORM_COUNT; step++) {
		enum platform_id next = platform_neighbour(id, true);

		assert_int_equal(platform_neighbour(next, false), id);
		seen |= 1u << next;
		id = next;
	}
	assert_int_equal(seen, (2u << PLATFORM_COUNT) - 1);
	assert_int_equal(id, PLATFORM_COUNT);
}

TEST(a_frame_tells_whether_it_scrolled)
{
	static const char *const programs[] = { "00C1 1202", "00D1 1202", "00FB 1202",
						"00FC 1202" };

	for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) {
		load(PLATFORM_XOCHIP, programs[i]);
		frames(1, 0);
		assert_true(m.has_scrolled);
		frames(1, 0);
		assert_false(m.has_scrolled);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_rom_may_fill_memory_and_no_more),
		cmocka_unit_test(a_two_page_patch_is_loaded_but_not_run),
		cmocka_unit_test(reset_leaves_nothing_of_what_was_there),
		cmocka_unit_test(a_copy_runs_as_the_original_whatever_it_held),
		cmocka_unit_test(a_kept_copy_writes_only_the_memory_that_differs),
		cmocka_unit_test(timers_tick_once_a_frame_at_any_speed),
		cmocka_unit_test(a_sound_timer_of_one_sounds_one_frame),
		cmocka_unit_test(the_beep_has_the_platforms_pitch),
		cmocka_unit_test(a_pattern_is_copied_and_replaces_the_beep),
		cmocka_unit_test(a_pattern_restarts_only_after_the_timer_was_zero),
		cmocka_unit_test(an_observer_sees_each_instruction_before_it_runs),
		cmocka_unit_test(a_fault_keeps_the_picture_and_lets_the_tone_end),
		cmocka_unit_test(a_fault_names_the_platform_worth_trying),
		cmocka_unit_test(a_platform_is_suggested_only_where_the_program_gets_further),
		cmocka_unit_test(a_step_passes_over_machine_code),
		cmocka_unit_test(a_frame_tells_which_keys_it_looked_at),
		cmocka_unit_test(the_list_of_platforms_has_each_once),
		cmocka_unit_test(a_frame_tells_whether_it_scrolled),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
