/* When frames are due. */
#include "check.h"
#include "daemon/pace.h"

TEST(frames_come_sixty_a_second_however_late_each_begins)
{
	const uint64_t start = 5000000;
	struct pace pace = { 0 };
	uint64_t due = pace_next(&pace, start);

	for (uint64_t frame = 1; frame < 3600; frame++)
		due = pace_next(&pace, due + frame * 7919 % 16000);
	assert_int_equal(due, start + 60000000);
}

TEST(a_stall_is_not_followed_by_a_burst)
{
	struct pace pace = { 0 };

	for (uint64_t stall = 16667; stall < 5000000; stall *= 2) {
		uint64_t late = pace_next(&pace, stall * 1000) + stall;

		assert_int_equal(pace_next(&pace, late), late + 16666);
	}
}

TEST(a_slow_menu_makes_up_its_frames_and_has_no_time_to_spare)
{
	struct pace pace = { 0 };
	uint64_t now = 5000000, frames = 0;

	for (; now < 15000000; now += 37000) {
		frames += 1 + pace_catch_up(&pace, now);
		pace_next(&pace, now);
	}
	assert_in_range(frames, 598, 601);
	assert_true(pace.spare <= PACE_SPARE_STEP);
	for (uint32_t frame = 0; frame < 200; frame++)
		now = pace_next(&pace, now);
	assert_true(pace.spare >= PACE_SPARE_MOST);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_slow_menu_makes_up_its_frames_and_has_no_time_to_spare),
		cmocka_unit_test(frames_come_sixty_a_second_however_late_each_begins),
		cmocka_unit_test(a_stall_is_not_followed_by_a_burst),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
