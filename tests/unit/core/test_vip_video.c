/* VIP programs that bring their own interrupt routine. */
#include "listing.h"

/* 0300 points R1 at 0402, and 0310 back at RCA's. The routine returns through 0400. */
#define INSTALL                                                                                    \
	"@300 F804B1 F802A1 D4 @310 F881B1 F846A1 D4 @600 80 @608 40 @610 20 @9F8 01 "             \
	"@400 72 70 C4 22 78 22 52 F806B0 F800A0 "

static uint8_t line(uint32_t y)
{
	struct picture picture;

	machine_picture(&m, &picture);
	assert_int_equal(picture.form, PICTURE_LINES);
	return (uint8_t)(picture.rows[y % 2][y / 2][0] >> 56);
}

TEST(a_routine_that_returns_at_once_shows_128_rows)
{
	load_listing(PLATFORM_HYBRID_VIP, IPF_VIP, "0300 1202 " INSTALL "3000");
	finish();
	assert_int_equal(line(0) << 16 | line(1) << 8 | line(2), 0x804020);
	assert_int_equal(line(127), 0x01);
	assert_survives_snapshot();
}

/* Three instructions fit between two lines, so every second line takes R0 back by a row. */
TEST(a_routine_repeats_rows_by_rewinding_r0)
{
	load_listing(PLATFORM_HYBRID_VIP, IPF_VIP,
		     "0300 1202 " INSTALL "E2 E2 80 E2 E2 20 A0 E2 3C0F 3000");
	finish();
	assert_int_equal(line(0) << 8 | line(1), 0x8080);
	assert_int_equal(line(2) << 8 | line(3), 0x4040);
}

TEST(only_the_routine_lowers_the_timers)
{
	load_listing(PLATFORM_VIP, 15, "6030 F015 0300 1206 " INSTALL "3000");
	finish();
	assert_int_equal(m.dt, 0x30);
	load_listing(PLATFORM_VIP, 15, "6030 F015 0300 1206 " INSTALL "98 FF02 B8 3000");
	finish();
	assert_int_equal(m.dt, 0x30 - 20);
}

TEST(the_ordinary_picture_comes_back_with_rcas_routine)
{
	load_listing(PLATFORM_VIP, 15, "0300 D001 D001 D001 0310 120A " INSTALL "3000");
	frames(2, 0);
	assert_int_equal(line(0), 0x80);
	finish();
	assert_string_equal(lit(), "0,0 1,0 2,0 3,0");
}

TEST(a_routine_that_never_returns_is_a_fault)
{
	load_listing(PLATFORM_VIP, 15, "0300 1202 " INSTALL "300D");
	frames(2, 0);
	assert_int_equal(m.fault, FAULT_NEEDS_VIDEO_CHIP);
	assert_int_equal(m.pc, 0x202);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_routine_that_returns_at_once_shows_128_rows),
		cmocka_unit_test(a_routine_repeats_rows_by_rewinding_r0),
		cmocka_unit_test(only_the_routine_lowers_the_timers),
		cmocka_unit_test(the_ordinary_picture_comes_back_with_rcas_routine),
		cmocka_unit_test(a_routine_that_never_returns_is_a_fault),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
