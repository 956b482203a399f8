/* Controllers that work from their capabilities alone. */
#include "devices.h"

TEST(snes_clone_steers_by_unsigned_axes)
{
	struct input_device *pad = plug(snes_clone());

	assert_held(next_frame(), 0, 0);
	assert_held(axis(pad, ABS_Y, 0), BIT(UP), 0);
	assert_held(axis(pad, ABS_X, 255), BIT(UP) | BIT(RIGHT), 0);
	assert_held(axis(pad, ABS_Y, 127), BIT(RIGHT), 0);
	assert_held(axis(pad, ABS_X, 127), 0, 0);
	assert_held(tap(pad, 288), BIT(A), 0);
	assert_held(tap(pad, 296), BIT(SELECT), 0);
	assert_held(tap(pad, 297), BIT(START), 0);
}

TEST(eight_buttons_end_in_select_and_start)
{
	struct device_info info = snes_clone();

	info.keys[296] = info.keys[297] = false;
	struct input_device *pad = plug(info);

	assert_held(tap(pad, 293), BIT(R), 0);
	assert_held(tap(pad, 294), BIT(SELECT), 0);
	assert_held(tap(pad, 295), BIT(START), 0);
}

TEST(generic_hid_pad_is_counted_not_named)
{
	struct device_info info = named("Pad", BUS_USB, 0x1234, 1, 1);

	add_keys(&info, BTN_SOUTH, BTN_MODE);
	struct input_device *pad = plug(info);

	assert_held(tap(pad, BTN_SOUTH + 2), BIT(X), 0);
	assert_held(tap(pad, BTN_SOUTH + 9), BIT(START), 0);
	assert_held(tap(pad, BTN_MODE), BIT(MENU), 0);
}

TEST(zero_delay_steers_in_either_mode_despite_noise)
{
	struct input_device *pad = plug(zero_delay(2));

	for (int value = 0; value < 256; value += 17) {
		struct input_frame frame = axis(pad, ABS_Z, value);

		assert_held(frame, 0, 0);
		assert_false(frame.active);
	}
	assert_held(flick(pad, ABS_X, 0, 127), BIT(LEFT), 0);
	assert_held(flick(pad, ABS_HAT0X, -1, 0), BIT(LEFT), 0);
}

TEST(xin_mo_is_two_players)
{
	struct input_device *panel = plug(xin_mo());

	assert_held(flick(panel, ABS_X, -2, 0), BIT(LEFT), 0);
	assert_held(flick(panel, ABS_Y, -1, 0), BIT(UP), 0);
	assert_held(flick(panel, ABS_Z, -2, 0), 0, BIT(LEFT));
	assert_held(flick(panel, ABS_RX, 1, 0), 0, BIT(DOWN));
	assert_held(tap(panel, 288), BIT(A), 0);
	assert_held(tap(panel, 299), 0, BIT(A));
	assert_held(tap(panel, 708), 0, BIT(START));
}

TEST(xbox_360_dpad_is_one_press_on_old_and_new_kernels)
{
	struct input_device *before = plug(xbox_360(704));

	input_event(input, before, EV_ABS, ABS_HAT0X, -1);
	assert_held(key(before, 704, 1), BIT(LEFT), 0);
	assert_held(axis(before, ABS_HAT0X, 0), BIT(LEFT), 0);
	assert_held(key(before, 704, 0), 0, 0);
	input_remove(input, before);

	struct input_device *after = plug(xbox_360(544));

	input_event(input, after, EV_ABS, ABS_HAT0Y, -1);
	assert_held(key(after, 544, 1), BIT(UP), 0);
}

TEST(resting_triggers_and_unreported_sticks_press_nothing)
{
	struct device_info xbox =
		standard_pad(named("Xbox Wireless Controller", BUS_BLUETOOTH, 0x045e, 0x02fd, 0));
	struct device_info sf30 = sn30_pro(), unreported = snes_clone();

	xbox.ranges[ABS_X].value = 2765;
	sf30.ranges[ABS_Z].value = sf30.ranges[ABS_RZ].value = 0;
	unreported.ranges[ABS_X].value = unreported.ranges[ABS_Y].value = 0;
	struct input_device *pad = plug(unreported), *triggers = plug(xbox);

	assert_false(axis(plug(sf30), ABS_Z, 1).active);
	assert_false(axis(triggers, ABS_Z, 0).active);
	assert_false(axis(pad, ABS_X, 1).active);
	assert_false(axis(pad, ABS_X, 127).active);
	assert_held(flick(pad, ABS_X, 0, 127), BIT(LEFT), 0);
	input_remove(input, pad);
	assert_held(axis(triggers, ABS_Z, 1023), BIT(L), 0);
	assert_false(axis(triggers, ABS_Z, 0).active);
}

TEST(sony_trigger_and_its_button_are_one_press)
{
	struct input_device *pad = plug(dualshock_4());

	assert_held(key(pad, BTN_TR2, 1), BIT(R), 0);
	assert_held(axis(pad, ABS_RZ, 1023), BIT(R), 0);
	assert_held(axis(pad, ABS_RZ, 0), BIT(R), 0);
	assert_held(key(pad, BTN_TR2, 0), 0, 0);
}

TEST(x_is_the_left_button_on_xbox_and_playstation)
{
	struct input_device *xbox = plug(xbox_360(704));

	assert_held(tap(xbox, BTN_X), BIT(X), 0);
	assert_held(tap(xbox, BTN_MODE), BIT(MENU), 0);
	input_remove(input, xbox);
	assert_held(tap(plug(dualshock_4()), BTN_WEST), BIT(X), 0);
}

TEST(a_trembling_stick_does_not_chatter)
{
	struct input_device *pad = plug(xbox_360(704));

	assert_held(axis(pad, ABS_X, 16000), 0, 0);
	assert_held(axis(pad, ABS_X, 17000), BIT(RIGHT), 0);
	assert_held(axis(pad, ABS_X, 16000), BIT(RIGHT), 0);
	assert_held(axis(pad, ABS_X, 11000), 0, 0);
}

TEST(nonsense_ranges_and_codes_press_nothing)
{
	struct device_info info = snes_clone();

	info.ranges[ABS_X] = (struct input_absinfo){ 0 };
	info.ranges[ABS_Y] = (struct input_absinfo){ .minimum = INT32_MIN, .maximum = INT32_MAX };
	struct input_device *pad = plug(info);

	assert_false(axis(pad, ABS_X, 9).active);
	assert_false(axis(pad, UINT16_MAX, 1).active);
	assert_false(key(pad, UINT16_MAX, 1).active);
	assert_held(axis(pad, ABS_Y, INT32_MIN), BIT(UP), 0);
}

TEST(sensors_touchpads_mice_and_power_buttons_are_left_alone)
{
	struct device_info sensors = ps3_sensors(), touchpad = ps3_sensors();
	struct device_info mouse = named("Mouse", BUS_USB, 1, 1, 1);

	assert_null(plug(sensors));
	sensors.properties[INPUT_PROP_ACCELEROMETER] = true;
	sensors.keys[BTN_SOUTH] = true;
	assert_null(plug(sensors));
	touchpad.keys[BTN_TOUCH] = touchpad.keys[BTN_LEFT] = touchpad.keys[BTN_TOOL_FINGER] = true;
	assert_null(plug(touchpad));
	add_keys(&mouse, BTN_LEFT, BTN_TASK);
	assert_null(plug(mouse));
	assert_null(plug(gpio_button(KEY_POWER)));
}

TEST(gpio_nodes_are_one_pad)
{
	static const uint16_t codes[] = { 103, 108, 105, 106, 28, 1 };
	struct input_device *buttons[ARRAY_LENGTH(codes)];

	for (size_t i = 0; i < ARRAY_LENGTH(codes); i++)
		buttons[i] = plug(gpio_button(codes[i]));
	key(buttons[0], 103, 1);
	key(buttons[2], 105, 1);
	assert_held(key(buttons[4], 28, 1), BIT(UP) | BIT(LEFT) | BIT(A), 0);
	assert_int_equal(next_frame().available,
			 BIT(UP) | BIT(DOWN) | BIT(LEFT) | BIT(RIGHT) | BIT(A) | BIT(MENU));
	assert_string_equal(input_label(input, CONTROL_MENU), "Menu");
	assert_int_equal(tap(plug(gpio_button(BTN_EAST)), BTN_EAST).held[0] & BIT(B), BIT(B));
}

TEST(keyboard_has_the_keypad_and_two_players)
{
	static const uint16_t block[] = { KEY_1, KEY_2, KEY_3, KEY_4, KEY_Q, KEY_W, KEY_E, KEY_R,
					  KEY_A, KEY_S, KEY_D, KEY_F, KEY_Z, KEY_X, KEY_C, KEY_V };
	static const uint8_t vip[] = { 1, 2, 3, 12, 4, 5, 6, 13, 7, 8, 9, 14, 10, 0, 11, 15 };
	struct input_device *keys = plug(keyboard(0x045e));

	for (size_t i = 0; i < ARRAY_LENGTH(block); i++)
		assert_int_equal(tap(keys, block[i]).keys, 1u << vip[i]);
	key(keys, KEY_UP, 1);
	assert_held(tap(keys, KEY_K), BIT(UP), BIT(DOWN));
	assert_held(tap(keys, KEY_O), BIT(UP), BIT(A));
	assert_int_equal(next_frame().available, CONTROL_BIT(CONTROL_COUNT) - 1);
}

static void check_ipac(struct input_device *panel)
{
	assert_held(tap(panel, KEY_LEFTCTRL), BIT(A), 0);
	assert_held(tap(panel, KEY_LEFTALT), BIT(B), 0);
	assert_held(tap(panel, KEY_1), BIT(START), 0);
	assert_held(tap(panel, KEY_R), 0, BIT(UP));
	assert_held(tap(panel, KEY_A), 0, BIT(A));
	assert_held(tap(panel, KEY_6), 0, BIT(SELECT));
	assert_int_equal(tap(panel, KEY_W).keys, 0);
}

TEST(ipac_layout_comes_by_vendor_or_by_choice)
{
	struct input_device *other = plug(keyboard(0x1234));

	check_ipac(plug(keyboard(0xd209)));
	check_ipac(plug(keyboard(0xd208)));
	input_configure(input, &(struct input_settings){ .keyboard_layout = KEYBOARD_IPAC });
	check_ipac(other);
}

TEST(keyboard_posing_as_a_pad_takes_no_player)
{
	struct device_info media =
		named("Microsoft Wired Keyboard 600", BUS_USB, 0x045e, 0x0750, 1);

	add_keys(&media, KEY_MUTE, KEY_POWER);
	media.keys[BTN_0] = true;
	add_axes(&media, ABS_X, ABS_HAT3Y, 0, 1, 0);
	struct input_device *poser = plug(media);

	assert_held(axis(poser, ABS_X, 1), 0, 0);
	assert_held(tap(poser, KEY_MUTE), 0, 0);
	assert_held(tap(plug(zero_delay(3)), 288), BIT(A), 0);
}

static uint32_t chord(struct input_device *device, uint16_t code)
{
	key(device, KEY_LEFTCTRL, 1);
	key(device, KEY_LEFTALT, 1);
	return tap(device, code).console;
}

TEST(console_chord_needs_a_real_keyboard)
{
	struct input_device *keys = plug(keyboard(0x045e));
	struct binding fire = { key_source(KEY_F3), control_action(0, CONTROL_Y) };

	assert_int_equal(chord(plug(keyboard(VENDOR_ULTIMARC)), KEY_F2), 0);
	assert_int_equal(tap(keys, KEY_F2).console, 0);
	assert_int_equal(chord(keys, KEY_F2), 2);
	assert_int_equal(next_frame().console, 0);
	assert_int_equal(chord(keys, KEY_F12), 12);
	input_configure(input, &(struct input_settings){ .keyboard_layout = KEYBOARD_IPAC,
							 .keyboard = { &fire, 1 } });
	assert_int_equal(chord(keys, KEY_F3), 0);
	assert_int_equal(chord(keys, KEY_F2), 2);
	input_configure(input, &(struct input_settings){ 0 }); /* the others were only lent */
}

TEST(a_remote_plays_and_its_keys_go_by_their_own_names)
{
	static const uint16_t codes[] = { KEY_ENTER, KEY_OK, KEY_EXIT, KEY_RED, KEY_NUMERIC_7 };
	struct device_info info = named("vc4-hdmi", BUS_CEC, 0, 0, 1);

	for (size_t i = 0; i < ARRAY_LENGTH(codes); i++)
		info.keys[codes[i]] = true;
	struct input_device *remote = plug(info);

	assert_held(tap(remote, KEY_RED), BIT(B), 0);
	assert_int_equal(tap(remote, KEY_NUMERIC_7).keys, 1 << 7);
	assert_string_equal(input_label(input, CONTROL_A), "OK");
	assert_string_equal(input_label(input, CONTROL_B), "Red");
	assert_string_equal(input_label(input, CONTROL_MENU), "Back");
}

TEST(a_press_on_a_pad_is_told_from_typing)
{
	struct input_device *keys = plug(keyboard(1)), *panel = plug(keyboard(VENDOR_ULTIMARC));

	input_event(input, keys, EV_KEY, KEY_ENTER, 1);
	input_event(input, panel, EV_KEY, KEY_MUTE, 1);
	assert_false(input_pad_is_pressed(input));
	input_event(input, panel, EV_KEY, KEY_R, 1);
	assert_true(input_pad_is_pressed(input));
	input_let_go(input);
	assert_false(input_is_active(input));
}

TEST(labels_follow_the_device_used_last)
{
	assert_null(input_label(input, CONTROL_A));
	struct input_device *keys = plug(keyboard(1)), *pad = plug(dualshock_4());

	assert_string_equal(input_label(input, CONTROL_A), "Cross");
	tap(keys, KEY_UP);
	assert_string_equal(input_label(input, CONTROL_A), "Space");
	assert_string_equal(input_label(input, CONTROL_MENU), "Esc");
	assert_string_equal(input_label(input, CONTROL_REWIND), "Bksp");
	tap(pad, BTN_SOUTH);
	assert_string_equal(input_label(input, CONTROL_START), "Start");
	assert_null(input_label(input, CONTROL_REWIND));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		INPUT_TEST(snes_clone_steers_by_unsigned_axes),
		INPUT_TEST(eight_buttons_end_in_select_and_start),
		INPUT_TEST(generic_hid_pad_is_counted_not_named),
		INPUT_TEST(zero_delay_steers_in_either_mode_despite_noise),
		INPUT_TEST(xin_mo_is_two_players),
		INPUT_TEST(xbox_360_dpad_is_one_press_on_old_and_new_kernels),
		INPUT_TEST(resting_triggers_and_unreported_sticks_press_nothing),
		INPUT_TEST(sony_trigger_and_its_button_are_one_press),
		INPUT_TEST(x_is_the_left_button_on_xbox_and_playstation),
		INPUT_TEST(a_trembling_stick_does_not_chatter),
		INPUT_TEST(nonsense_ranges_and_codes_press_nothing),
		INPUT_TEST(sensors_touchpads_mice_and_power_buttons_are_left_alone),
		INPUT_TEST(gpio_nodes_are_one_pad),
		INPUT_TEST(keyboard_has_the_keypad_and_two_players),
		INPUT_TEST(ipac_layout_comes_by_vendor_or_by_choice),
		INPUT_TEST(keyboard_posing_as_a_pad_takes_no_player),
		INPUT_TEST(console_chord_needs_a_real_keyboard),
		INPUT_TEST(a_remote_plays_and_its_keys_go_by_their_own_names),
		INPUT_TEST(a_press_on_a_pad_is_told_from_typing),
		INPUT_TEST(labels_follow_the_device_used_last),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
