/* CHIP-8X: its colours, tone and second keypad. Programs start at 300. */
#include "listing.h"

static void run_listing(const char *listing, uint32_t keys)
{
	load_listing(PLATFORM_CHIP8X, 100, listing);
	frames(1, keys);
	assert_int_equal(m.status, MACHINE_RUNNING);
}

TEST(it_starts_black_on_blue_but_for_one_zone)
{
	run_listing("1300", 0);
	assert_int_equal(m.picture.zones.background, ZONE_BLUE);
	assert_string_equal(zone_row(3), "20000000");
	assert_string_equal(zone_row(4), "00000000");
}

TEST(the_background_goes_round_four_colours)
{
	static const uint32_t order[] = { ZONE_BLACK, ZONE_GREEN, ZONE_RED, ZONE_BLUE, ZONE_BLACK };

	load_listing(PLATFORM_CHIP8X, 2, "02A0 1300");
	for (size_t step = 0; step < sizeof order / sizeof *order; step++) {
		frames(1, 0);
		assert_int_equal(m.picture.zones.background, order[step]);
	}
}

TEST(coarse_colouring_fills_a_block_of_zones_and_wraps)
{
	run_listing("6026 6117 62FD B020 00E0 130A", 0);
	for (uint32_t y = 0; y < 32; y++)
		assert_string_equal(zone_row(y), y < 4 || y >= 28 ? "50000055" : "00000000");
	/* The register after VF is V0. */
	run_listing("6F01 6002 6203 BF20 1308", 0);
	assert_string_equal(zone_row(8), "03000000");
}

TEST(fine_colouring_fills_rows_of_one_column_and_wraps)
{
	run_listing("6057 611F 6206 B023 1308", 0);
	assert_string_equal(zone_row(30), "00000000");
	assert_string_equal(zone_row(31), "00600000");
	assert_string_equal(zone_row(0), "20600000");
	assert_string_equal(zone_row(1), "00600000");
	assert_string_equal(zone_row(2), "00000000");
}

TEST(the_last_colouring_decides_how_the_whole_map_is_read)
{
	run_listing("6008 6104 6204 B021 6007 6107 B020 130E", 0);
	assert_string_equal(zone_row(7), "04000000");
	run_listing("6001 6101 6204 B020 6038 611F B021 130E", 0);
	assert_string_equal(zone_row(4), "04000000");
	assert_string_equal(zone_row(5), "00000000");
}

TEST(octal_addition_keeps_the_digits_apart_and_sets_no_flag)
{
	run_listing("60BF 6163 6F09 5011 1308", 0);
	assert_int_equal(m.v[0], 0x12);
	assert_int_equal(m.v[FLAG], 9);
}

TEST(each_keypad_has_its_own_skips)
{
	static const char listing[] = "6015 E0F2 6101 E0F5 6201 E09E 6301 130E";

	run_listing(listing, 1u << (MACHINE_KEYS + 5));
	assert_memory_equal(m.v + 1, "\0\1\1", 3);
	assert_int_equal(m.keys_read, 1u << (MACHINE_KEYS + 5) | 1u << 5);
	run_listing(listing, 1u << 5);
	assert_memory_equal(m.v + 1, "\1\0\0", 3);
}

TEST(only_the_first_keypad_ends_a_wait)
{
	run_listing("F00A 1302", 1u << MACHINE_KEYS);
	frames(10, 0);
	assert_int_equal(m.pc, 0x300);
}

TEST(other_platforms_have_none_of_this)
{
	FOR_USUAL_PLATFORMS (id) {
		if (id == PLATFORM_CHIP8X)
			continue;
		load(id, "E0F2");
		frames(1, UINT32_MAX);
		assert_int_equal(m.fault, FAULT_UNKNOWN_OPCODE);
		assert_int_equal(m.keys, UINT16_MAX);
		assert_int_equal(m.picture.zones.height, 0);
	}
}

TEST(the_tone_board_divides_its_clock)
{
	run_listing("6005 F018 1304", 0);
	assert_int_equal(sounding_hz(), 213);
	run_listing("603E F0F8 F018 1306", 0);
	assert_int_equal(sounding_hz(), 437);
	run_listing("603E F0F8 F1F8 F018 F0FB 130A", 0);
	assert_int_equal(sounding_hz(), 213);
	assert_int_equal(m.v[0], 0x3E);
}

TEST(machine_code_reaches_the_boards_and_the_second_keypad)
{
	/* OUT 5, OUT 3, OUT 2; then V0 = 9 if EF4. */
	static const char listing[] = "6005 F018 0400 1306"
				      " @400 E3 65 00 63 3E 62 07 3F 0C F8 09 56 D4";

	run_listing(listing, 1u << (MACHINE_KEYS + 7));
	assert_int_equal(m.picture.zones.background, ZONE_BLACK);
	assert_int_equal(sounding_hz(), 437);
	assert_int_equal(m.v[0], 9);
	run_listing(listing, 1u << 7);
	assert_int_equal(m.v[0], 5);

	load_listing(PLATFORM_CHIP8X, 15, "0280");
	frames(1, 0);
	assert_int_equal(m.fault, FAULT_NEEDS_INTERPRETER);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(it_starts_black_on_blue_but_for_one_zone),
		cmocka_unit_test(the_background_goes_round_four_colours),
		cmocka_unit_test(coarse_colouring_fills_a_block_of_zones_and_wraps),
		cmocka_unit_test(fine_colouring_fills_rows_of_one_column_and_wraps),
		cmocka_unit_test(the_last_colouring_decides_how_the_whole_map_is_read),
		cmocka_unit_test(octal_addition_keeps_the_digits_apart_and_sets_no_flag),
		cmocka_unit_test(each_keypad_has_its_own_skips),
		cmocka_unit_test(only_the_first_keypad_ends_a_wait),
		cmocka_unit_test(other_platforms_have_none_of_this),
		cmocka_unit_test(the_tone_board_divides_its_clock),
		cmocka_unit_test(machine_code_reaches_the_boards_and_the_second_keypad),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
