/* Tells pads, keyboards and other devices apart. */
#include "input/device_info.h"

enum {
	DUAL_BUTTONS_MIN = 20
};

static int count_keys(const struct device_info *info, int first, int last)
{
	int count = 0;

	for (int code = first; code <= last; code++)
		count += info->keys[code];
	return count;
}

static bool has_all_keys(const struct device_info *info, int first, int last)
{
	return count_keys(info, first, last) == last - first + 1;
}

static int count_pad_buttons(const struct device_info *info)
{
	return count_keys(info, BTN_JOYSTICK, BTN_THUMBR) +
	       count_keys(info, BTN_DPAD_UP, BTN_DPAD_RIGHT) +
	       count_keys(info, BTN_TRIGGER_HAPPY1, BTN_TRIGGER_HAPPY40);
}

/* Mouse buttons and the keys that belong to logind are not ours. */
static bool has_spare_keys(const struct device_info *info)
{
	int system = info->keys[KEY_POWER] + info->keys[KEY_SLEEP] + info->keys[KEY_WAKEUP] +
		     info->keys[KEY_SUSPEND];

	return count_keys(info, KEY_ESC, BTN_9) + count_keys(info, KEY_OK, KEY_MAX) > system;
}

static enum device_kind kind_by_controls(const struct device_info *info)
{
	bool has_stick = info->axes[ABS_X] || info->axes[ABS_HAT0X];
	bool types = count_keys(info, KEY_ESC, KEY_DELETE) > 0;
	bool has_buttons = count_pad_buttons(info) > 0;
	bool has_numbered = count_keys(info, BTN_0, BTN_9) > 0;

	if (info->properties[INPUT_PROP_ACCELEROMETER])
		return DEVICE_UNPLAYABLE;
	if (info->id.bustype == BUS_CEC)
		return DEVICE_EXTRA_KEYS;
	if (has_all_keys(info, KEY_Q, KEY_P))
		return DEVICE_KEYBOARD;
	if (info->keys[BTN_TOUCH] && !has_buttons)
		return DEVICE_UNPLAYABLE;
	if (info->id.bustype == BUS_HOST && !has_stick && (types || has_buttons || has_numbered))
		return DEVICE_GPIO;
	/* The media keys of some keyboards claim BTN_0 and every axis there is. */
	if (has_buttons || (has_stick && has_numbered && count_keys(info, 0, BTN_0 - 1) == 0))
		return DEVICE_PAD;
	if (info->keys[KEY_UP] && info->keys[KEY_DOWN])
		return DEVICE_KEYBOARD;
	return has_spare_keys(info) ? DEVICE_EXTRA_KEYS : DEVICE_UNPLAYABLE;
}

enum device_kind device_kind(const struct device_info *info)
{
	enum device_kind kind = kind_by_controls(info);

	/* What the arcade does not hold open, it cannot keep from the console and from logind. */
	if (kind == DEVICE_UNPLAYABLE && device_is_wireless(info) && device_reaches_console(info))
		return DEVICE_EXTRA_KEYS;
	return kind;
}

bool device_has(const struct device_info *info, struct source source)
{
	if (source.kind == SOURCE_KEY)
		return source.code < KEY_CNT && info->keys[source.code];
	return (source.kind == SOURCE_AXIS_MINUS || source.kind == SOURCE_AXIS_PLUS) &&
	       source.code < ABS_CNT && info->axes[source.code];
}

size_t device_buttons(const struct device_info *info, uint16_t codes[KEY_CNT])
{
	size_t count = 0;

	for (int i = 0; i < KEY_MAX; i++) {
		uint16_t code = (uint16_t)((BTN_JOYSTICK + i) % KEY_MAX);

		if (info->keys[code])
			codes[count++] = code;
	}
	return count;
}

bool device_is_dual(const struct device_info *info)
{
	const struct input_absinfo *second = &info->ranges[ABS_Z];
	bool switched = second->minimum == -1 && second->maximum == 1;

	return info->axes[ABS_Z] && info->axes[ABS_RX] && !info->axes[ABS_RY] &&
	       count_pad_buttons(info) >= DUAL_BUTTONS_MIN &&
	       (switched || info->id.vendor == VENDOR_XIN_MO);
}

bool device_names_buttons(const struct device_info *info)
{
	/* Pads made for Android declare all fifteen codes, and use those with the right names. */
	return count_keys(info, BTN_JOYSTICK, BTN_DEAD) == 0 && count_pad_buttons(info) > 0 &&
	       (!has_all_keys(info, BTN_SOUTH, BTN_TR2) || info->keys[BTN_THUMBR]);
}

bool device_is_ipac(const struct device_info *info)
{
	return info->id.vendor == VENDOR_ULTIMARC || info->id.vendor == VENDOR_ULTIMARC_BEFORE_2015;
}

bool device_is_for_typing(const struct device_info *info)
{
	return has_all_keys(info, KEY_Q, KEY_P) && !device_is_ipac(info);
}

bool device_can_switch_console(const struct device_info *info)
{
	return info->keys[KEY_LEFTCTRL] && info->keys[KEY_LEFTALT] && info->keys[KEY_F2] &&
	       !device_is_ipac(info);
}

bool device_reaches_console(const struct device_info *info)
{
	return count_keys(info, KEY_ESC, BTN_MISC - 1) > 0;
}

bool device_has_power_button(const struct device_info *info)
{
	return info->id.bustype == BUS_HOST && info->keys[KEY_POWER];
}
