/* The DREAM 6800: its interpreter, its pace, its hardware and the stand-ins for CHIPOS. */
#include "listing.h"

static void start(const char *listing)
{
	load_listing(PLATFORM_DREAM6800, IPF_VIP, listing);
}

static void run_listing(const char *listing)
{
	start(listing);
	finish();
}

static void assert_fault(const char *listing, const char *words)
{
	char text[200];

	start(listing);
	frames(2, 0);
	assert_int_equal(m.status, MACHINE_FAULTED);
	machine_describe_fault(&m, text, sizeof text);
	assert_contains(text, words);
	assert_survives_snapshot();
}

TEST(arithmetic_lacks_four_instructions_and_writes_its_flag_first)
{
	run_listing("6F09 6006 6103 8011 8013 8016 8017 801E 82F0 6FFF 8F14 1216");
	assert_int_equal(m.v[0], 7);
	assert_int_equal(m.v[2], 9);
	assert_int_equal(m.v[FLAG], 2);
}

TEST(registers_timers_and_picture_are_in_memory)
{
	run_listing("6081 A035 F055 A108 F055 A026 F165 120E");
	assert_int_equal(m.v[5], 0x81);
	assert_string_equal(lit(), "0,1 7,1");
	assert_int_equal(m.v[0] << 8 | m.v[1], 0x026);
}

TEST(code_runs_below_200_and_calls_nest)
{
	run_listing("00FF 0000 2080 1206 @80 2086 7101 00EE 6107 00EE");
	assert_int_equal(m.v[1], 8);
	start("2202 2204 1204");
	frames(1, 0);
	assert_int_equal(m.depth, 2);
	assert_int_equal(m.stack[1], 0x204);
	assert_fault("00EE", "at 0x200, opcode 00EE (RET): return without a call");
}

TEST(sprites_wrap_and_may_be_16_rows_tall)
{
	run_listing("603F 611F A300 D010 1208 @300 C0 @30F 80");
	assert_string_equal(lit(), "63,14 0,31 63,31");
	assert_int_equal(m.v[FLAG], 0);
	run_listing("A300 D001 D001 1206 @300 80");
	assert_int_equal(m.v[FLAG], 1);
}

TEST(a_digit_is_copied_to_008)
{
	run_listing("6014 F029 1204");
	assert_int_equal(m.i, 8);
	assert_memory_equal(&m.memory[8], "\x80\xA0\xA0\xE0\x20", 5);
}

TEST(a_transfer_crosses_a_page_but_i_does_not)
{
	run_listing("6107 A3FF F155 1206");
	assert_int_equal(m.memory[0x400], 7);
	assert_int_equal(m.i, 0x301);
}

static bool skips(uint8_t vx, const char *test, uint32_t keys)
{
	char listing[64];

	snprintf(listing, sizeof listing, "60%02X E0%s 1204 1206", vx, test);
	start(listing);
	frames(2, keys);
	return m.pc == 0x206;
}

TEST(key_tests_see_one_key)
{
	assert_true(skips(6, "9E", 1 << 6));
	assert_false(skips(6, "9E", 1 << 6 | 1 << 9));
	assert_true(skips(5, "9E", 1 << 6 | 1 << 9));
	assert_false(skips(0x16, "9E", 1 << 6));
	assert_true(skips(6, "A1", 0));
	assert_false(skips(6, "9F", 0));
	assert_true(skips(6, "9F", 1 << 7));
}

TEST(the_timer_runs_on_past_zero)
{
	start("6002 F015 1204");
	frames(5, 0);
	assert_int_equal(m.dt, 0xFE);
}

TEST(nothing_runs_during_a_beep)
{
	start("6003 F018 6107 1206");
	frames(3, 0);
	assert_int_equal(sounding_hz(), 2400);
	assert_int_equal(m.v[1], 0);
	assert_survives_snapshot();
	frames(1, 0);
	assert_int_equal(m.v[1], 7);
	assert_int_equal(sounding_hz(), 0);
}

TEST(fx0a_takes_a_fresh_press_and_beeps)
{
	start("F30A 1202");
	frames(9, 1 << 2);
	frames(1, 0);
	assert_int_equal(m.wait, WAIT_PRESS);
	frames(4, 1 << 9);
	assert_int_equal(sounding_hz(), 2400);
	assert_int_equal(m.pc, 0x200);
	frames(1, 1 << 9);
	assert_int_equal(m.v[3], 9);
}

TEST(any_other_fxnn_ends_the_program)
{
	start("6001 F075");
	frames(2, 0);
	assert_int_equal(m.status, MACHINE_EXITED);
	assert_int_equal(m.pc, 0x202);
}

/* A frame has 11,726 cycles after its interrupt. */
TEST(instructions_take_their_own_time)
{
	start("7001 1200");
	frames(100, 0);
	assert_in_range(m.instructions, 4335, 4350); /* 310 + 230 for two */
	start("E09E 1200");
	frames(100, 0);
	assert_in_range(m.instructions, 550, 560); /* 4,020 + 230 */
	load_listing(PLATFORM_DREAM6800, 7, "E09E 1200");
	frames(100, 0);
	assert_int_equal(m.instructions, 700);
}

TEST(a_program_has_its_own_interrupt_routine_run_each_frame)
{
	run_listing("0300 1202 @300 CE0080 DF00 39 @80 7C0035 7EC3E9");
	assert_int_equal(m.v[5], 9);
	assert_int_equal(m.dt, 256 - 10);
	run_listing("0300 1202 @300 0F 39"); /* SEI */
	assert_int_equal(m.dt, 256 - 1);
}

TEST(the_stand_ins_draw_and_count)
{
	run_listing("0300 D005 1204 @300 8601 CE0308 7EC198 0000 0000 8008");
	assert_string_equal(lit(), "0,0 0,4");
	run_listing("0300 1202 @300 86C8 CE0030 BDC1E0 BDC193 39");
	assert_memory_equal(m.v, "\2\0\0", 3);
	run_listing(
		"0300 1202 @300 CE0905 DF2E CE0320 C601 BDC226 C609 BDC275 A600 9730 39 @320 80");
	assert_string_equal(lit(), "9,5");
	assert_int_equal(m.v[0], 0); /* the row has moved on */
	run_listing("0300 1202 @300 CE0005 DF2E C619 BDC275 9730 D731 DF32 39");
	assert_memory_equal(m.v, "\x2B\3\1\x2B", 4);
	run_listing("6F01 A320 0300 1206 @300 CE0905 DF2E C601 7EC221 @320 80");
	assert_string_equal(lit(), "9,5");
	assert_int_equal(m.v[FLAG], 0);
	run_listing("0300 1202 @300 CE01F8 8601 7EC07D");
	assert_int_equal(shown_byte(31) << 8 | shown_byte(30), 0x0100);
	run_listing("0300 1202 @300 CE0000 DF2E 8611 7EC3CA");
	assert_int_equal(shown_byte(0) << 8 | shown_byte(0x1A), 0x4004);
	run_listing("0304 1202 @304 DF30 39"); /* X is the address that was called */
	assert_memory_equal(m.v, "\3\4", 2);
	run_listing("0300 6101 1204 @300 7EC0D0");
	assert_int_equal(m.v[1], 0);
}

TEST(machine_code_reads_the_keypad)
{
	start("0300 1200 @300 BDC297 9730 9618 9731 BDC287 A600 9732 39");
	frames(3, 1 << 0xE);
	assert_memory_equal(m.v, "\x0E\0\x0B", 3);
	assert_int_not_equal(m.keys_read, 0);
	frames(3, 0);
	assert_memory_equal(m.v, "\x14\x0F\x0F", 3);
}

/* The program starts the joystick, and counts laps of 20 cycles while one of its lines is high. */
static void try_joystick(uint8_t line, const uint8_t pushes[2], const uint8_t slides[2])
{
	char listing[160];

	snprintf(listing, sizeof listing,
		 "0300 1200 @300 C63B F78013 C661 F78012 C63F F78013 7F8012 8620 B78012 5F"
		 " 5C B68012 85%02X 01010101 26F4 D730 39",
		 line);
	start(listing);
	frames(3, 0);
	assert_in_range(m.v[0], 76, 79);
	frames(2, 1u << pushes[0]);
	assert_in_range(m.v[0], 12, 15);
	frames(2, 1u << pushes[1]);
	assert_in_range(m.v[0], 139, 142);
	frames(2, 0);
	assert_in_range(m.v[0], 76, 79);
	frames(20, 1u << slides[0]);
	frames(5, 1u << slides[1]);
	frames(9, 0);
	assert_in_range(m.v[0], 46, 49);
	assert_survives_snapshot();
}

TEST(the_joystick_springs_back_from_a_push_and_stays_where_it_is_slid)
{
	try_joystick(2, (uint8_t[]){ 4, 6 }, (uint8_t[]){ 0xA, 0xB });
	try_joystick(4, (uint8_t[]){ 2, 8 }, (uint8_t[]){ 0xC, 0xD });
}

TEST(the_keys_of_a_joystick_do_not_hide_the_others)
{
	start("0300 600F E09E 1204 1208 @300 8620 B78012 39");
	frames(3, 1 << 4 | 1 << 0xC | 1 << 0xF);
	assert_int_equal(m.pc, 0x208);
}

TEST(the_port_picks_the_tone_and_turns_the_picture_off)
{
	run_listing("D001 0300 1204 @300 8640 B78012 7EC341");
	assert_int_equal(sounding_hz(), 1200);
	assert_true(m.blanked);
}

TEST(what_is_missing_is_named)
{
	assert_fault("6001 0300 @300 BDC3B3", "at 0x202, opcode 0300 (SYS 0x300): needs a part of "
					      "the original CHIPOS at 0xC3B3");
	assert_fault("0300 @300 B6C010", "CHIPOS at 0xC010");
	assert_fault("0300 @300 B68020", "needs memory or hardware at 0x8020");
	assert_fault("0300 @300 01 87", "undefined 6800 instruction at 0x301");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(arithmetic_lacks_four_instructions_and_writes_its_flag_first),
		cmocka_unit_test(registers_timers_and_picture_are_in_memory),
		cmocka_unit_test(code_runs_below_200_and_calls_nest),
		cmocka_unit_test(sprites_wrap_and_may_be_16_rows_tall),
		cmocka_unit_test(a_digit_is_copied_to_008),
		cmocka_unit_test(a_transfer_crosses_a_page_but_i_does_not),
		cmocka_unit_test(key_tests_see_one_key),
		cmocka_unit_test(the_timer_runs_on_past_zero),
		cmocka_unit_test(nothing_runs_during_a_beep),
		cmocka_unit_test(fx0a_takes_a_fresh_press_and_beeps),
		cmocka_unit_test(any_other_fxnn_ends_the_program),
		cmocka_unit_test(instructions_take_their_own_time),
		cmocka_unit_test(a_program_has_its_own_interrupt_routine_run_each_frame),
		cmocka_unit_test(the_stand_ins_draw_and_count),
		cmocka_unit_test(machine_code_reads_the_keypad),
		cmocka_unit_test(the_joystick_springs_back_from_a_push_and_stays_where_it_is_slid),
		cmocka_unit_test(the_keys_of_a_joystick_do_not_hide_the_others),
		cmocka_unit_test(the_port_picks_the_tone_and_turns_the_picture_off),
		cmocka_unit_test(what_is_missing_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
