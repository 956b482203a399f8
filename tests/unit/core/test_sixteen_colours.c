/* XO-CHIP's third and fourth planes. */
#include "listing.h"
#include "render/picture_view.h"

static uint32_t colour(uint32_t x, uint32_t y)
{
	struct picture_view view = { 0 };

	machine_picture(&m, &view.picture);
	view_look_beside(&view, &m);
	return view_pixel(&view, x, y);
}

TEST(each_plane_takes_its_own_bytes_and_may_collide)
{
	run(PLATFORM_XOCHIP, "FD01 A20C D001 F801 D001 120A C0A090");
	assert_int_equal(colour(0, 0), 1 + 4);
	assert_int_equal(colour(1, 0), 1 + 8);
	assert_int_equal(colour(2, 0), 4);
	assert_int_equal(colour(3, 0), 8);
	assert_int_equal(m.v[FLAG], 1);
	assert_survives_snapshot();
}

TEST(scrolls_and_clears_touch_the_chosen_planes)
{
	run(PLATFORM_XOCHIP, "FF01 A210 D001 F401 00C2 FA01 00E0 120E 80808080");
	assert_int_equal(colour(0, 0), 1);
	assert_int_equal(colour(0, 2), 4);
	run(PLATFORM_XOCHIP, "FF01 A20A D001 00FF 1208 80808080");
	assert_int_equal(colour(0, 0), 0);
}

TEST(a_change_in_them_alone_is_a_change_of_picture)
{
	struct picture before, after;

	load_listing(PLATFORM_XOCHIP, 2, "F401 D001 7001 D001");
	frames(1, 0);
	machine_picture(&m, &before);
	frames(1, 0);
	machine_picture(&m, &after);
	assert_memory_not_equal(&before, &after, sizeof before);
}

TEST(only_a_program_that_uses_them_needs_the_newest_snapshot)
{
	static uint8_t bytes[SNAPSHOT_MAX_SIZE];

	run(PLATFORM_XOCHIP, "F301 D001 1204");
	snapshot_write(&m, bytes);
	assert_int_equal(bytes[0], 1);
	run(PLATFORM_XOCHIP, "F401 1202");
	snapshot_write(&m, bytes);
	assert_int_equal(bytes[0], 4);
	assert_survives_snapshot();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_plane_takes_its_own_bytes_and_may_collide),
		cmocka_unit_test(scrolls_and_clears_touch_the_chosen_planes),
		cmocka_unit_test(a_change_in_them_alone_is_a_change_of_picture),
		cmocka_unit_test(only_a_program_that_uses_them_needs_the_newest_snapshot),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
