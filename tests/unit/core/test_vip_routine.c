/* 0NNN. Routines are at 300, and at 700 on the ETI-660. */
#include "listing.h"

static void run_listing(const char *listing)
{
	load_listing(PLATFORM_VIP, 100, listing);
	frames(5, 0);
}

static void assert_stopped(uint16_t address, const char *cause)
{
	char text[200];

	assert_int_equal(m.status, MACHINE_FAULTED);
	assert_int_equal(m.pc, address);
	machine_describe_fault(&m, text, sizeof text);
	assert_contains(text, cause);
}

TEST(a_routine_is_entered_with_the_interpreters_registers)
{
	const struct cdp1802 *cpu = &m.vip.cpu;

	for (uint32_t ipf = IPF_VIP; ipf <= 20; ipf += 20) {
		load_listing(PLATFORM_VIP, ipf, "6012 F015 6134 F118 A456 220C 85A0 0321 @321 C4");
		machine_begin_frame(&m, 0);
		machine_advance(&m, 9, NULL);
		assert_true(cpu->p == 3 && cpu->x == 2 && cpu->ie && cpu->d == 0x21);
		assert_memory_equal(
			cpu->r + 1,
			((uint16_t[]){ 0x8146, 0xECD, 0x322, 0x42, 0x210, 0xEF5, 0xEFA, 0x1234 }),
			8 * sizeof *cpu->r);
		assert_int_equal(cpu->r[0xA], 0x456);
		assert_int_equal(cpu->r[0xB] >> 8, 0x0F);
		assert_memory_equal(m.memory + 0xECD, "\x02\x0C", 2);
		assert_memory_equal(m.memory + 0xEF0, "\x12\x34", 2);
	}
}

TEST(a_routine_hands_back_pc_i_timers_and_registers)
{
	/* Reads an inline byte into V3, I and both timers, so that the program goes on at 205. */
	run_listing("6300 0300 77 8430 1207 @300 45 56 AA BA A8 B8 D4");
	assert_int_equal(m.v[4], 0x77);
	assert_int_equal(m.i, 0x7777);
	assert_int_equal(m.dt, 0x77 - 5);
	assert_int_equal(m.st, 0x77 - 5);
	assert_int_equal(m.pc, 0x207);
}

TEST(free_registers_last_between_calls)
{
	run_listing("0300 0300 0300 1206 @300 1C D4");
	assert_int_equal(m.vip.cpu.r[0xC], 3);
}

TEST(registers_and_picture_are_memory_only_after_a_call)
{
	run_listing("6099 AF00 F055 AEF5 F055 120A");
	assert_true(shown_byte(0) == 0 && m.v[5] == 0);
	run_listing("0300 6099 AF00 F055 AEF5 F055 120C @300 D4");
	assert_true(shown_byte(0) == 0x99 && m.v[5] == 0x99);
	run_listing("0300 60EA AEF1 F033 1208 @300 D4");
	assert_memory_equal(m.v, "\xEA\x02\x03\x04", 4);
}

TEST(sprites_and_routines_share_the_picture)
{
	run_listing("D001 AF00 0300 A000 D001 AF00 F065 120E @300 0A FB 3C 5A D4");
	assert_int_equal(m.v[0], 0x3C);
	assert_int_equal(m.v[0xF], 1);
	assert_int_equal(shown_byte(0), 0x3C);
}

TEST(the_display_page_can_move)
{
	run_listing("D001 0300 1204 @300 F8 04 BB D4 @408 A5");
	assert_true(shown_byte(0) == 0 && shown_byte(1) == 0xA5);
	run_listing("D001 0300 00E0 D001 1208 @300 F8 04 BB D4 @408 A5");
	assert_true(m.memory[0x400] == 0xF0 && m.memory[0x408] == 0);
	assert_int_equal(m.memory[0xF00], 0xF0);
}

TEST(the_stack_is_in_memory)
{
	/* The routine changes the low byte of the return address. */
	run_listing("2206 1202 1204 0300 00EE @300 12 F8 04 52 22 D4");
	assert_int_equal(m.pc, 0x204);
	run_listing("0300 00EE @300 D4");
	assert_stopped(0x202, "return without a call");

	run_listing("0300 2202 @300 D4");
	assert_int_equal(m.status, MACHINE_RUNNING);
	assert_int_equal(m.vip.cpu.r[2], 0xECF - 32);
	assert_int_equal(m.memory[0xECF - 33], 0);
}

TEST(an_endless_routine_gets_a_frames_cycles_while_timers_run)
{
	static const uint32_t speeds[] = { 1, IPF_MAX };

	for (size_t n = 0; n < 2; n++) {
		load_listing(PLATFORM_VIP, speeds[n], "0300 1202 @300 1C 30 00");
		m.dt = 10;
		frames(1, 0);

		uint16_t random = m.vip.cpu.r[9];

		frames(3, 0);
		assert_int_equal(m.vip.cpu.r[0xC], 1836);
		assert_int_equal(m.vip.cpu.r[9], random + 3);
		assert_int_equal(m.dt, 6);
		assert_int_equal(m.instructions, 1);
		assert_false(machine_has_ended(&m));
	}
}

TEST(a_call_is_one_step)
{
	load_listing(PLATFORM_VIP, 3, "0300 7001 1200 @300 1C 1C D4");
	frames(4, 0);
	assert_int_equal(m.v[0], 4);
	assert_int_equal(m.instructions, 12);
}

TEST(idle_and_the_video_flag_wait_for_the_frame)
{
	run_listing("0300 @300 1C 00 30 00");
	assert_int_equal(m.vip.cpu.r[0xC], 5);
	run_listing("0300 @300 3C 00 1C 34 03 30 00");
	assert_int_equal(m.vip.cpu.r[0xC], 5);
}

TEST(timers_stop_without_interrupts)
{
	run_listing("6009 F015 0300 @300 E3 71 23 30 03");
	assert_int_equal(m.dt, 9);
	run_listing("6009 F015 0300 @300 E3 61 00 30 03");
	assert_int_equal(m.dt, 9);
}

TEST(the_display_goes_off_and_on)
{
	run_listing("D001 0300 1204 @300 E3 61 00 D4");
	assert_int_equal(shown_byte(0), 0);
	run_listing("D001 0300 004B 1206 @300 E3 61 00 D4");
	assert_int_equal(shown_byte(0), 0xF0);
	run_listing("D001 0300 1204 @300 E3 61 00 E2 22 69 12 D4");
	assert_int_equal(shown_byte(0), 0xF0);
}

TEST(a_dark_display_leaves_its_cycles_to_the_program)
{
	load_listing(PLATFORM_VIP, IPF_VIP, "0300 @300 E3 61 00 1C 30 03");
	frames(1, 0);
	m.vip.cpu.r[0xC] = 0;
	frames(4, 0);
	assert_int_equal(m.vip.cpu.r[0xC], 3668);
}

TEST(ef3_reports_the_latched_key)
{
	load_listing(PLATFORM_VIP, 10, "0300 1202 @300 E3 62 F7 3E 03 D4");
	frames(2, 0xFF7F);
	assert_int_equal(m.pc, 0x200);
	frames(1, 0x0080);
	assert_int_equal(m.pc, 0x202);
}

static int frames_of_tone(const char *listing)
{
	struct tone tone;
	int count = 0;

	load_listing(PLATFORM_VIP, 10, listing);
	for (int frame = 0; frame < 10; frame++) {
		frames(1, 0);
		machine_tone(&m, &tone);
		count += tone.on;
	}
	return count;
}

TEST(q_sounds_the_tone_until_the_interrupt_resets_it)
{
	assert_int_equal(frames_of_tone("0300 @300 7B 30 01"), 1);
	assert_int_equal(frames_of_tone("0300 @300 F8 03 A8 30 03"), 3);
	assert_int_equal(frames_of_tone("0300 @300 E3 71 23 7B 30 04"), 10);
	assert_int_equal(frames_of_tone("0300 @300 E3 71 23 7B 68"), 1);
}

TEST(the_monitor_reads_as_zero)
{
	run_listing("6055 0300 1204 @146 FF @300 F8 11 51 01 56 D4");
	assert_int_equal(m.v[0], 0);
	assert_int_equal(m.memory[0x146], 0xFF);
}

TEST(what_cannot_be_run_stops_with_its_cause)
{
	run_listing("6000 01FF");
	assert_stopped(0x202, "needs the original interpreter");
	run_listing("0300 @300 C0 01 FF");
	assert_stopped(0x200, "needs the original interpreter");
	run_listing("0300 @300 C0 83 00");
	assert_stopped(0x200, "needs the original interpreter");
	run_listing("0300 @300 68");
	assert_stopped(0x200, "undefined CDP1802 instruction");
	run_listing("0300 @300 93 B1 F8 05 A1 30 05");
	assert_stopped(0x200, "an interrupt routine that cannot be followed");
}

TEST(two_page_hires_keeps_everything_a_page_lower)
{
	load_listing(PLATFORM_HIRES, IPF_VIP, "613F D011 2266 0300 1268 @300 D4");
	frames(3, 0);
	assert_int_equal(m.memory[0xDF1], 0x3F);
	assert_memory_equal(m.memory + 0xDCD, "\x02\x66", 2);
	assert_int_equal(m.memory[0xFF8], 0xF0);
	assert_int_equal(shown_byte(63), 0xF0);
}

TEST(the_eti_660_has_its_own_map_and_ports)
{
	struct tone tone;

	/* OUT 1 is not the display here, OUT 4 is the pitch, and memory repeats at 8000. */
	load_listing(PLATFORM_ETI660, 15,
		     "612F D011 049F 0700 0710 160A @700 E3 61 00 64 63 F8 84 B6 F8 5A 56 D4"
		     " @710 00 22 6C 12 D4");
	frames(1, 0);
	machine_tone(&m, &tone);
	assert_int_equal(tone.beep_hz, 277);
	assert_int_equal(m.v[0], 0x5A);
	assert_int_equal(m.memory[0x471], 0x2F);
	assert_int_equal(m.memory[0x5F8], 0xE0);
	assert_int_equal(shown_byte(47), 0xE0);
	frames(1, 0);
	assert_int_equal(shown_byte(47), 0);

	load_listing(PLATFORM_ETI660, 15, "03FF");
	frames(1, 0);
	assert_stopped(0x600, "needs the original interpreter");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_routine_is_entered_with_the_interpreters_registers),
		cmocka_unit_test(a_routine_hands_back_pc_i_timers_and_registers),
		cmocka_unit_test(free_registers_last_between_calls),
		cmocka_unit_test(registers_and_picture_are_memory_only_after_a_call),
		cmocka_unit_test(sprites_and_routines_share_the_picture),
		cmocka_unit_test(the_display_page_can_move),
		cmocka_unit_test(the_stack_is_in_memory),
		cmocka_unit_test(an_endless_routine_gets_a_frames_cycles_while_timers_run),
		cmocka_unit_test(a_call_is_one_step),
		cmocka_unit_test(idle_and_the_video_flag_wait_for_the_frame),
		cmocka_unit_test(timers_stop_without_interrupts),
		cmocka_unit_test(the_display_goes_off_and_on),
		cmocka_unit_test(a_dark_display_leaves_its_cycles_to_the_program),
		cmocka_unit_test(ef3_reports_the_latched_key),
		cmocka_unit_test(q_sounds_the_tone_until_the_interrupt_resets_it),
		cmocka_unit_test(the_monitor_reads_as_zero),
		cmocka_unit_test(what_cannot_be_run_stops_with_its_cause),
		cmocka_unit_test(two_page_hires_keeps_everything_a_page_lower),
		cmocka_unit_test(the_eti_660_has_its_own_map_and_ports),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
