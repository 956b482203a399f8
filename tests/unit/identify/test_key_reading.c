/* Which ROMs are taken for demos, as they can read no key. */
#include "identify/detect_code.h"

#include <stdlib.h>

#include "check.h"

/* `hex` is bytes, with spaces between them. */
static bool may_read_keys(const char *hex)
{
	uint8_t data[32];
	struct bytes image = { data, 0 };

	for (char *end; *hex; hex = end)
		data[image.size++] = (uint8_t)strtoul(hex, &end, 16);
	return rom_may_read_keys(&image);
}

TEST(a_rom_with_no_key_instruction_is_a_demo)
{
	assert_false(may_read_keys(""));
	assert_false(may_read_keys("F0"));
	assert_false(may_read_keys("A2 06 D0 01 12 04 80"));
}

TEST(every_key_instruction_counts_wherever_it_lies)
{
	assert_true(may_read_keys("F3 0A"));
	assert_true(may_read_keys("E3 9E 12 00"));
	assert_true(may_read_keys("B2 03 00 E3 A1"));
	assert_true(may_read_keys("E3 F2 13 00"));
	assert_true(may_read_keys("E3 F5 13 00"));
}

TEST(machine_code_may_read_keys_on_any_machine)
{
	assert_true(may_read_keys("02 04 12 00 3F D4"));
	assert_true(may_read_keys("03 04 13 00 3F D4"));
	assert_true(may_read_keys("06 04 16 00 3F D4"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_rom_with_no_key_instruction_is_a_demo),
		cmocka_unit_test(every_key_instruction_counts_wherever_it_lies),
		cmocka_unit_test(machine_code_may_read_keys_on_any_machine),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
