/* Names of keys, the config's maps, and gamecontrollerdb.txt. */
#include "devices.h"

#include "input/switches.h"

#define SNES "03000000790000001100000010010000,Pad,"

TEST(every_source_has_a_name_that_finds_it)
{
	for (size_t i = 0; i < SWITCH_COUNT; i++) {
		char name[SOURCE_NAME_SIZE];
		struct source found;

		source_name(switch_source(i), name);
		assert_true(source_find(name, &found));
		assert_int_equal(switch_index(found), i);
	}
}

TEST(names_are_found_in_any_case_and_nonsense_is_not)
{
	static const char *const wrong[] = { "",	   "KEY_",    "ABS_X", "KEY_UP_PLUS",
					     "CODE_768",   "CODE_-1", "REL_X", "ABS_PLUS",
					     "ABS_64_PLUS" };
	struct source source;

	assert_true(source_find("code_300", &source));
	assert_true(source_equal(source, key_source(300)));
	assert_true(source_find("Abs_Hat0y_Minus", &source));
	assert_true(source_equal(source, axis_source(ABS_HAT0Y, false)));
	for (size_t i = 0; i < ARRAY_LENGTH(wrong); i++)
		assert_false(source_find(wrong[i], &source));
}

TEST(config_maps_merge_over_the_defaults)
{
	struct input_device *pad = plug(snes_clone()), *keys = plug(keyboard(1));
	struct binding for_keys[] = { { key_source(KEY_H), { ACTION_KEY, 0, 5 } },
				      { key_source(KEY_ESC), { ACTION_NONE, 0, 0 } } };
	struct binding for_pad = { axis_source(ABS_X, true), control_action(1, CONTROL_A) };
	struct pad_rule rules[] = { { (char[]){ "usb gamepad" }, { &for_pad, 1 } } };

	input_configure(input,
			&(struct input_settings){ KEYBOARD_STANDARD, { for_keys, 2 }, rules, 1 });
	assert_int_equal(tap(keys, KEY_H).keys, 1u << 5);
	assert_held(tap(keys, KEY_ESC), 0, 0);
	assert_held(flick(pad, ABS_X, 255, 127), 0, BIT(A));
	assert_held(flick(pad, ABS_X, 0, 127), BIT(LEFT), 0);
	input_configure(input, &(struct input_settings){ 0 }); /* the others were only lent */
}

TEST(a_line_moves_buttons_and_frees_their_old_places)
{
	struct input_device *pad = plug(snes_clone());

	input_set_database(input,
			   "# Pads\r\n" SNES "a:b5,platform:Linux,\r\n" SNES
			   "a:b2,back:b7,guide:b6,platform:Linux,\r\n" SNES
			   "a:b3,platform:Windows,\r\n" SNES "a:,b:b999,:,x:h0.3\nxinput,X,a:b0");
	assert_held(tap(pad, 290), BIT(A), 0);
	assert_held(tap(pad, 288), 0, 0);
	assert_held(tap(pad, 295), BIT(SELECT), 0);
	assert_held(tap(pad, 294), BIT(MENU), 0);
	assert_held(tap(pad, 297), BIT(START), 0);
}

TEST(axes_hats_halves_and_reversal_are_understood)
{
	struct input_device *pad = plug(zero_delay(2));

	input_set_database(input, "03000000790000000600000010010000,Pad,leftx:a4~,+lefty:h0.8,"
				  "dpup:-a3,dpleft:a2,dpright:b11,a:h0.4");
	assert_held(flick(pad, ABS_RZ, 255, 127), BIT(LEFT), 0);
	assert_held(flick(pad, ABS_RZ, 0, 127), BIT(RIGHT), 0);
	assert_held(flick(pad, ABS_HAT0X, -1, 0), BIT(DOWN), 0);
	assert_held(flick(pad, ABS_RX, 0, 127), BIT(UP), 0);
	assert_held(flick(pad, ABS_Z, 255, 127), 0, 0);
	assert_held(tap(pad, 299), BIT(RIGHT), 0);
	assert_held(flick(pad, ABS_HAT0Y, 1, 0), BIT(A), 0);
}

TEST(low_key_codes_are_numbered_after_the_buttons)
{
	struct device_info info = snes_clone();

	info.keys[KEY_MENU] = true;
	input_set_database(input, SNES "guide:b10");
	assert_held(tap(plug(info), KEY_MENU), BIT(MENU), 0);
}

TEST(the_exact_version_wins_then_the_nearest_that_fits_and_never_another_bus)
{
	struct input_device *pad = plug(snes_clone());

	input_set_database(input, SNES "a:b4\n03000000790000001100000011010000,Pad,a:b5");
	assert_held(tap(pad, 292), BIT(A), 0);
	input_set_database(input, "03000000790000001100000007010000,Near,a:b5\n"
				  "03000000790000001100000000010000,Far,a:b6\n"
				  "03000000790000001100000011010000,Bigger,a:b7,b:b12\n"
				  "05000000790000001100000010010000,Bluetooth,a:b8");
	assert_held(tap(pad, 293), BIT(A), 0);
}

TEST(a_pad_without_ids_is_found_by_name)
{
	struct device_info info = snes_clone();

	info.id.vendor = 0;
	input_set_database(input, "030000005553422047616d6570616400,Pad,a:b5");
	assert_held(tap(plug(info), 293), BIT(A), 0);
}

TEST(a_line_with_a_hat_leaves_the_stick_steering)
{
	struct input_device *pad = plug(zero_delay(2));

	input_set_database(input, "03000000790000000600000007010000,Pad,a:b2,dpup:h0.1,leftx:a2");
	assert_held(tap(pad, 290), BIT(A), 0);
	assert_held(flick(pad, ABS_Y, 0, 127), BIT(UP), 0);
	assert_false(axis(pad, ABS_Z, 0).active);
}

TEST(old_button_numbers_do_not_scramble_a_new_kernels_dpad)
{
	struct input_device *pad = plug(xbox_360(544));

	input_set_database(input, "030000005e040000a102000000010000,Pad,"
				  "dpleft:b11,dpright:b12,dpup:b13,dpdown:b14");
	assert_true(input_report(pad).from_database);
	for (uint16_t i = 0; i < 4; i++)
		assert_held(tap(pad, BTN_DPAD_UP + i), CONTROL_BIT(CONTROL_UP + i), 0);
}

TEST(a_dual_encoders_line_serves_both_sides)
{
	struct input_device *panel = plug(xin_mo());

	input_set_database(input, "03000000c0160000e105000001010000,Pad,a:b4,dpup:b12,leftx:a0");
	assert_held(tap(panel, 292), BIT(A), 0);
	assert_held(tap(panel, 303), 0, BIT(A));
	assert_held(tap(panel, 300), 0, BIT(B));
	assert_held(flick(panel, ABS_X, -1, 0), BIT(LEFT), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		INPUT_TEST(every_source_has_a_name_that_finds_it),
		INPUT_TEST(names_are_found_in_any_case_and_nonsense_is_not),
		INPUT_TEST(config_maps_merge_over_the_defaults),
		INPUT_TEST(a_line_moves_buttons_and_frees_their_old_places),
		INPUT_TEST(axes_hats_halves_and_reversal_are_understood),
		INPUT_TEST(low_key_codes_are_numbered_after_the_buttons),
		INPUT_TEST(the_exact_version_wins_then_the_nearest_that_fits_and_never_another_bus),
		INPUT_TEST(a_pad_without_ids_is_found_by_name),
		INPUT_TEST(a_line_with_a_hat_leaves_the_stick_steering),
		INPUT_TEST(old_button_numbers_do_not_scramble_a_new_kernels_dpad),
		INPUT_TEST(a_dual_encoders_line_serves_both_sides),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
