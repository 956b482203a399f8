/* Maps a device from its capabilities alone. */
#include "input/mapping.h"

#include "base/memory.h"

struct default_key {
	uint16_t code;
	enum control control;
};

#define BIND(mapping, player, table) bind_keys(mapping, player, table, ARRAY_LENGTH(table))

/* The block from 1 to V stands for the COSMAC VIP's keypad. */
static const uint16_t keypad[16] = {
	KEY_X, KEY_1, KEY_2, KEY_3, KEY_Q, KEY_W, KEY_E, KEY_A,
	KEY_S, KEY_D, KEY_Z, KEY_C, KEY_4, KEY_R, KEY_F, KEY_V,
};

static const struct default_key standard_first[] = {
	{ KEY_SPACE, CONTROL_A }, { KEY_B, CONTROL_B },	     { KEY_N, CONTROL_X },
	{ KEY_M, CONTROL_Y },	  { KEY_PAGEUP, CONTROL_L }, { KEY_PAGEDOWN, CONTROL_R },
};

static const struct default_key standard_second[] = {
	{ KEY_I, CONTROL_UP },	  { KEY_K, CONTROL_DOWN }, { KEY_J, CONTROL_LEFT },
	{ KEY_L, CONTROL_RIGHT }, { KEY_O, CONTROL_A },	   { KEY_U, CONTROL_B },
};

static const struct default_key ipac_first[] = {
	{ KEY_LEFTCTRL, CONTROL_A },  { KEY_LEFTALT, CONTROL_B }, { KEY_SPACE, CONTROL_X },
	{ KEY_LEFTSHIFT, CONTROL_Y }, { KEY_Z, CONTROL_L },	  { KEY_X, CONTROL_R },
	{ KEY_5, CONTROL_SELECT },    { KEY_1, CONTROL_START },
};

static const struct default_key ipac_second[] = {
	{ KEY_R, CONTROL_UP },	  { KEY_F, CONTROL_DOWN },   { KEY_D, CONTROL_LEFT },
	{ KEY_G, CONTROL_RIGHT }, { KEY_A, CONTROL_A },	     { KEY_S, CONTROL_B },
	{ KEY_Q, CONTROL_X },	  { KEY_W, CONTROL_Y },	     { KEY_I, CONTROL_L },
	{ KEY_K, CONTROL_R },	  { KEY_6, CONTROL_SELECT }, { KEY_2, CONTROL_START },
};

static const struct default_key every_keyboard[] = {
	{ KEY_UP, CONTROL_UP },	     { KEY_DOWN, CONTROL_DOWN },
	{ KEY_LEFT, CONTROL_LEFT },  { KEY_RIGHT, CONTROL_RIGHT },
	{ KEY_ENTER, CONTROL_A },    { KEY_KPENTER, CONTROL_A },
	{ KEY_TAB, CONTROL_SELECT }, { KEY_P, CONTROL_START },
	{ KEY_ESC, CONTROL_MENU },   { KEY_BACKSPACE, CONTROL_REWIND },
};

static const struct default_key remote[] = {
	{ KEY_OK, CONTROL_A },	{ KEY_SELECT, CONTROL_A }, { KEY_EXIT, CONTROL_MENU },
	{ KEY_RED, CONTROL_B }, { KEY_GREEN, CONTROL_X },  { KEY_YELLOW, CONTROL_Y },
};

static const struct default_key every_pad[] = {
	{ BTN_DPAD_UP, CONTROL_UP },	 { BTN_DPAD_DOWN, CONTROL_DOWN },
	{ BTN_DPAD_LEFT, CONTROL_LEFT }, { BTN_DPAD_RIGHT, CONTROL_RIGHT },
	{ BTN_SELECT, CONTROL_SELECT },	 { BTN_START, CONTROL_START },
	{ BTN_MODE, CONTROL_MENU },
};

/* Xbox pads on Bluetooth send these two for View and the guide button. */
static const struct default_key pad_media_keys[] = {
	{ KEY_BACK, CONTROL_SELECT },
	{ KEY_HOMEPAGE, CONTROL_MENU },
};

static const struct default_key named_buttons[] = {
	{ BTN_SOUTH, CONTROL_A }, { BTN_EAST, CONTROL_B }, { BTN_X, CONTROL_X },
	{ BTN_Y, CONTROL_Y },	  { BTN_TL, CONTROL_L },   { BTN_TR, CONTROL_R },
	{ BTN_TL2, CONTROL_L },	  { BTN_TR2, CONTROL_R },
};

static const struct default_key six_button_row[] = { { BTN_Z, CONTROL_L }, { BTN_C, CONTROL_R } };

/* BTN_X is BTN_NORTH, yet most drivers send it for the left button, as on an Xbox pad. */
static const struct default_key compass_buttons[] = {
	{ BTN_WEST, CONTROL_X },
	{ BTN_NORTH, CONTROL_Y },
};

/* The xpad driver's d-pad buttons before Linux 6.17. */
static const struct default_key old_xpad_dpad[] = {
	{ BTN_TRIGGER_HAPPY1, CONTROL_LEFT },
	{ BTN_TRIGGER_HAPPY2, CONTROL_RIGHT },
	{ BTN_TRIGGER_HAPPY3, CONTROL_UP },
	{ BTN_TRIGGER_HAPPY4, CONTROL_DOWN },
};

static void bind_keys(struct mapping *mapping, uint32_t player, const struct default_key *keys,
		      size_t count)
{
	for (size_t i = 0; i < count; i++)
		mapping_bind(mapping, key_source(keys[i].code),
			     control_action(player, keys[i].control));
}

static void bind_keyboard(struct mapping *mapping, enum keyboard_layout layout)
{
	if (layout == KEYBOARD_IPAC) {
		BIND(mapping, 0, ipac_first);
		BIND(mapping, 1, ipac_second);
	} else {
		BIND(mapping, 0, standard_first);
		BIND(mapping, 1, standard_second);
		for (size_t key = 0; key < ARRAY_LENGTH(keypad); key++)
			mapping_bind(mapping, key_source(keypad[key]),
				     (struct action){ ACTION_KEY, 0, (uint8_t)key });
	}
	BIND(mapping, 0, every_keyboard);
}

static void bind_remote(struct mapping *mapping)
{
	BIND(mapping, 0, remote);
	for (uint8_t digit = 0; digit <= KEY_NUMERIC_9 - KEY_NUMERIC_0; digit++)
		mapping_bind(mapping, key_source(KEY_NUMERIC_0 + digit),
			     (struct action){ ACTION_KEY, 0, digit });
}

/* Nearly every such pad counts its face buttons, its shoulders, then Select and Start. */
static void bind_in_order(struct mapping *mapping, uint32_t player, const uint16_t *codes,
			  size_t count)
{
	static const enum control order[] = {
		CONTROL_A, CONTROL_B, CONTROL_X, CONTROL_Y,	 CONTROL_L,
		CONTROL_R, CONTROL_L, CONTROL_R, CONTROL_SELECT, CONTROL_START,
	};
	const size_t full = ARRAY_LENGTH(order);

	for (size_t i = 0; i < count && i < full; i++) {
		bool ends_short_row = count >= 8 && count < full && i + 2 >= count;

		mapping_bind(mapping, key_source(codes[i]),
			     control_action(player, order[ends_short_row ? i + full - count : i]));
	}
}

static void bind_numbered_buttons(struct mapping *mapping)
{
	uint16_t codes[KEY_CNT];
	size_t count = device_buttons(mapping->info, codes);

	if (device_is_dual(mapping->info)) {
		count /= 2;
		bind_in_order(mapping, 1, codes + count, count);
		mapping_bind_axis(mapping, ABS_Z, 1, CONTROL_LEFT);
		mapping_bind_axis(mapping, ABS_RX, 1, CONTROL_UP);
	}
	bind_in_order(mapping, 0, codes, count);
}

static void bind_triggers(struct mapping *mapping, uint16_t left, uint16_t right)
{
	mapping_bind(mapping, axis_source(left, true), control_action(0, CONTROL_L));
	mapping_bind(mapping, axis_source(right, true), control_action(0, CONTROL_R));
}

static void bind_named_buttons(struct mapping *mapping)
{
	const struct device_info *info = mapping->info;

	BIND(mapping, 0, named_buttons);
	if (info->id.vendor == VENDOR_SONY || info->id.vendor == VENDOR_NINTENDO ||
	    (info->keys[BTN_DPAD_UP] && !info->axes[ABS_HAT0X] && !info->axes[ABS_Z]))
		BIND(mapping, 0, compass_buttons);
	if (!info->keys[BTN_TL])
		BIND(mapping, 0, six_button_row);
	if (info->keys[BTN_TRIGGER_HAPPY4] && !info->keys[BTN_DPAD_UP] && !info->keys[BTN_C])
		BIND(mapping, 0, old_xpad_dpad);
	/* Z and RZ are the right stick, unless that is on RX and RY. */
	if (info->axes[ABS_BRAKE])
		bind_triggers(mapping, ABS_BRAKE, ABS_GAS);
	else if (info->axes[ABS_RX] && info->axes[ABS_RY])
		bind_triggers(mapping, ABS_Z, ABS_RZ);
}

static void bind_pad(struct mapping *mapping)
{
	mapping_bind_axis(mapping, ABS_X, 0, CONTROL_LEFT);
	mapping_bind_axis(mapping, ABS_Y, 0, CONTROL_UP);
	mapping_bind_axis(mapping, ABS_HAT0X, 0, CONTROL_LEFT);
	mapping_bind_axis(mapping, ABS_HAT0Y, 0, CONTROL_UP);
	if (device_names_buttons(mapping->info))
		bind_named_buttons(mapping);
	else
		bind_numbered_buttons(mapping);
	BIND(mapping, 0, every_pad);
}

/* A node with one button has no order to count in, so its code alone gives its place. */
static void bind_gpio_buttons(struct mapping *mapping)
{
	static const uint16_t rows[] = { BTN_0, BTN_JOYSTICK };
	uint16_t codes[10];

	for (size_t row = 0; row < ARRAY_LENGTH(rows); row++) {
		for (size_t i = 0; i < ARRAY_LENGTH(codes); i++)
			codes[i] = (uint16_t)(rows[row] + i);
		bind_in_order(mapping, 0, codes, ARRAY_LENGTH(codes));
	}
	BIND(mapping, 0, named_buttons);
	BIND(mapping, 0, compass_buttons);
	BIND(mapping, 0, every_pad);
}

void defaults_apply(struct mapping *mapping, enum keyboard_layout layout)
{
	const struct device_info *info = mapping->info;
	enum device_kind kind = device_kind(info);

	if (kind == DEVICE_GPIO)
		bind_gpio_buttons(mapping);
	else if (kind == DEVICE_PAD || info->keys[BTN_SOUTH] || info->keys[BTN_TRIGGER])
		bind_pad(mapping);
	if (kind == DEVICE_PAD)
		BIND(mapping, 0, pad_media_keys);
	/* A control is named after its first binding: OK on a remote, Space on a keyboard. */
	if (kind == DEVICE_EXTRA_KEYS)
		bind_remote(mapping);
	bind_keyboard(mapping, layout);
	bind_remote(mapping);
}
