/* Mistakes that have been reported in other emulators, each as a small program. */
#include "machines.h"

TEST(a_shift_of_vf_leaves_the_flag)
{
	FOR_USUAL_PLATFORMS (id) {
		run(id, "6F05 8FF6 80F0 6F81 8FFE 120A");
		assert_int_equal(m.v[0], 1);
		assert_int_equal(m.v[FLAG], 1);
	}
}

TEST(a_comparison_by_subtracting_into_vf_leaves_the_flag)
{
	FOR_USUAL_PLATFORMS (id) {
		run(id, "6307 6402 8F40 8F35 1208");
		assert_int_equal(m.v[FLAG], 0);
	}
}

TEST(equal_numbers_subtract_without_a_borrow)
{
	FOR_USUAL_PLATFORMS (id) {
		run(id, "6005 6105 8015 82F0 6305 8317 120C");
		assert_memory_equal(m.v, "\x00\x05\x01\x00", 4);
		assert_int_equal(m.v[FLAG], 1);
	}
}

TEST(a_register_added_to_itself_carries)
{
	FOR_PLATFORMS (id) {
		run(id, "6080 8004 1204");
		assert_int_equal(m.v[0], 0);
		assert_int_equal(m.v[FLAG], 1);
	}
}

TEST(logic_clears_vf_on_the_vip_alone)
{
	static const char program[] = "6F55 6003 6105 8011 1208";

	run(PLATFORM_VIP, program);
	assert_int_equal(m.v[0], 7);
	assert_int_equal(m.v[FLAG], 0);
	run(PLATFORM_MODERN, program);
	assert_int_equal(m.v[0], 7);
	assert_int_equal(m.v[FLAG], 0x55);
}

TEST(animal_race_keeps_a_variable_in_vf_across_fx1e)
{
	FOR_PLATFORMS (id) {
		run(id, "6F07 A300 6001 F01E 1208");
		assert_int_equal(m.v[FLAG], 7);
		assert_int_equal(m.i, 0x301);
	}
}

TEST(spacefight_has_fx1e_write_vf)
{
	static const char program[] = "6F01 A300 6001 F01E 81F0 AFFF F01E 120E";

	run(PLATFORM_SCHIP, program);
	assert_int_equal(m.v[1], 1);
	assert_int_equal(m.v[FLAG], 1);
	run_with(PLATFORM_SCHIP, m.setup.quirks | QUIRK_BIT(QUIRK_INDEX_OVERFLOW), program);
	assert_int_equal(m.v[1], 0);
	assert_int_equal(m.v[FLAG], 1);
}

TEST(astro_dodge_has_loads_leave_i_alone)
{
	static const char program[] = "A208 F065 F065 1206 1122";

	run_with(PLATFORM_VIP, QUIRK_BIT(QUIRK_MEMORY_LEAVE_I), program);
	assert_int_equal(m.v[0], 0x11);
	assert_int_equal(m.i, 0x208);
	run(PLATFORM_VIP, program);
	assert_int_equal(m.v[0], 0x22);
	assert_int_equal(m.i, 0x20A);
}

TEST(tic_tac_toe_shifts_in_place)
{
	run(PLATFORM_SCHIP, "6001 6104 801E 1206");
	assert_int_equal(m.v[0], 2);
	run(PLATFORM_VIP, "6001 6104 801E 1206");
	assert_int_equal(m.v[0], 8);
}

TEST(a_sprite_in_the_corner_is_clipped_or_wrapped)
{
	run(PLATFORM_VIP, "603E 611F A20A D012 1208 F0F0");
	assert_string_equal(lit(), "62,31 63,31");
	run(PLATFORM_XOCHIP, "603E 611F A20A D012 1208 F0F0");
	assert_string_equal(lit(), "0,0 1,0 62,0 63,0 0,31 1,31 62,31 63,31");
}

TEST(the_origin_wraps_even_when_sprites_clip)
{
	FOR_PLATFORMS (id) {
		run(id, "6046 6123 A20A D011 1208 8000");
		if (m.traits & TRAIT_CALCULATOR)
			assert_string_equal(lit(), "12,6 13,6 12,7 13,7");
		else if (m.picture.height == 32)
			assert_string_equal(lit(), "6,3");
	}
}

TEST(a_hires_draw_on_a_dark_screen_clears_vf)
{
	FOR_PLATFORMS (id) {
		if (!(platform_get(id)->traits & TRAIT_SCHIP))
			continue;
		run(id, "00FF A208 D001 1206 8000");
		assert_string_equal(lit(), "0,0");
		assert_int_equal(m.v[FLAG], 0);
	}
}

TEST(only_the_calculator_scrolls_lores_half_as_far)
{
	static const char program[] = "A20A D001 00C2 00FB 1208 8000";

	run(PLATFORM_SCHIP, program);
	assert_string_equal(lit(), "4,2");
	run(PLATFORM_XOCHIP, program);
	assert_string_equal(lit(), "4,2");
	run(PLATFORM_SCHIP_LEGACY, program);
	assert_string_equal(lit(), "4,2 5,2 4,3 5,3");
}

TEST(a_key_wait_stores_any_key_on_release_while_timers_run)
{
	FOR_USUAL_PLATFORMS (id) {
		if (id == PLATFORM_ETI660)
			continue;
		load(id, "6A1E FA15 F00A F107 6201 120A");
		frames(40, 0);
		frames(10, 1 << 7);
		assert_int_equal(m.v[2], 0);
		frames(10, 0);
		assert_memory_equal(m.v, "\x07\x00\x01", 3);
	}
}

TEST(a_skip_passes_all_of_a_long_load)
{
	run(PLATFORM_XOCHIP, "6000 3000 F000 7005 1208");
	assert_int_equal(m.v[0], 0);
	assert_int_equal(m.i, 0);
}

TEST(a_change_of_resolution_clears_except_on_the_calculator)
{
	static const char program[] = "A208 D001 00FF 1206 8000";

	run(PLATFORM_SCHIP, program);
	assert_string_equal(lit(), "");
	run(PLATFORM_XOCHIP, program);
	assert_string_equal(lit(), "");
	run(PLATFORM_SCHIP_LEGACY, program);
	assert_string_equal(lit(), "0,0 1,0 0,1 1,1");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_shift_of_vf_leaves_the_flag),
		cmocka_unit_test(a_comparison_by_subtracting_into_vf_leaves_the_flag),
		cmocka_unit_test(equal_numbers_subtract_without_a_borrow),
		cmocka_unit_test(a_register_added_to_itself_carries),
		cmocka_unit_test(logic_clears_vf_on_the_vip_alone),
		cmocka_unit_test(animal_race_keeps_a_variable_in_vf_across_fx1e),
		cmocka_unit_test(spacefight_has_fx1e_write_vf),
		cmocka_unit_test(astro_dodge_has_loads_leave_i_alone),
		cmocka_unit_test(tic_tac_toe_shifts_in_place),
		cmocka_unit_test(a_sprite_in_the_corner_is_clipped_or_wrapped),
		cmocka_unit_test(the_origin_wraps_even_when_sprites_clip),
		cmocka_unit_test(a_hires_draw_on_a_dark_screen_clears_vf),
		cmocka_unit_test(only_the_calculator_scrolls_lores_half_as_far),
		cmocka_unit_test(a_key_wait_stores_any_key_on_release_while_timers_run),
		cmocka_unit_test(a_skip_passes_all_of_a_long_load),
		cmocka_unit_test(a_change_of_resolution_clears_except_on_the_calculator),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
