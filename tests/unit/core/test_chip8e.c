/* The two rewrites of the VIP's interpreter: CHIP-8E, and CHIP-10. */
#include "listing.h"

TEST(jumps_and_skips_are_relative)
{
	run(PLATFORM_CHIP8E, "BF06 6107 1204 6002 F01B 00ED 0188 00ED 00F2 BB10");
	assert_int_equal(m.v[1], 7);
	load(PLATFORM_CHIP8E, "B200");
	frames(1, 0);
	assert_int_equal(m.fault, FAULT_UNKNOWN_OPCODE);
}

TEST(a_skip_tests_for_greater)
{
	run(PLATFORM_CHIP8E, "6005 6103 5011 7201 5101 7202 5001 7204 1210");
	assert_int_equal(m.v[2], 6);
}

TEST(ranges_move_i_and_never_run_downwards)
{
	run(PLATFORM_CHIP8E, "6107 6208 A300 5122 5212 5222 A301 5453 1210");
	assert_memory_equal(&m.memory[0x300], "\7\x08\x08\0", 4);
	assert_memory_equal(&m.v[4], "\x08\x08", 2);
	assert_int_equal(m.i, 0x303);
}

TEST(waits_last_until_the_timer_has_run_out)
{
	load(PLATFORM_CHIP8E, "6003 F04F 7101 F015 0151 7101 F003 F0E3 00ED");
	frames(3, 0);
	assert_int_equal(m.v[1], 0);
	assert_survives_snapshot();
	frames(3, 0);
	assert_int_equal(m.v[1], 1);
	frames(1, 0);
	assert_int_equal(m.v[1] << 8 | m.v[0], 0x200);
	assert_int_equal(m.status, MACHINE_EXITED);
}

TEST(chip_10_has_128_by_64_and_clips)
{
	run(PLATFORM_CHIP10, "60FF 617F A20C D012 D010 120A C0C0");
	assert_string_equal(lit(), "127,63");
}

TEST(its_machine_code_finds_the_picture_at_c00)
{
	load_listing(PLATFORM_CHIP10, 15, "6080 0300 AC19 F055 1208 @300 D4");
	finish();
	assert_string_equal(lit(), "72,1");
	assert_int_equal(m.memory[0xBF0], 0x80);
	assert_survives_snapshot();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(jumps_and_skips_are_relative),
		cmocka_unit_test(a_skip_tests_for_greater),
		cmocka_unit_test(ranges_move_i_and_never_run_downwards),
		cmocka_unit_test(waits_last_until_the_timer_has_run_out),
		cmocka_unit_test(chip_10_has_128_by_64_and_clips),
		cmocka_unit_test(its_machine_code_finds_the_picture_at_c00),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
