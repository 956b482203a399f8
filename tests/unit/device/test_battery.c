/* Batteries, as Linux's drivers/hid/hid-playstation.c and hid-nintendo.c show them in sysfs. */
#include "device/battery.h"
#include "input/device_info.h"
#include "scratch.h"

#define SUPPLY "event7/device/device/power_supply/battery"

TEST(a_percentage_or_a_level_is_read_unless_it_is_charging)
{
	struct error error;

	assert_int_equal(battery_read(".", 7), BATTERY_UNKNOWN);
	assert_true(folder_create(SUPPLY, &error));
	put(SUPPLY "/status", "Discharging\n");
	put(SUPPLY "/capacity_level", "Unknown\n");
	assert_int_equal(battery_read(".", 7), BATTERY_UNKNOWN);
	put(SUPPLY "/capacity_level", "Critical\n");
	assert_int_equal(battery_read(".", 7), 5);
	put(SUPPLY "/capacity", "35\n");
	assert_int_equal(battery_read(".", 7), 35);
	put(SUPPLY "/status", "Charging\n");
	assert_int_equal(battery_read(".", 7), BATTERY_UNKNOWN);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRATCH_TEST(a_percentage_or_a_level_is_read_unless_it_is_charging),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
