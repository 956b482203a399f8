/* What a device says about itself, and what follows from that. */
#pragma once

#include <linux/input.h>

#include "input/binding.h"

enum {
	DEVICE_NAME_SIZE = 128,
	ADDRESS_SIZE = 18, /* of a Bluetooth device, as text */
	BATTERY_UNKNOWN = -1
};

/* A device as evdev describes it. */
struct device_info {
	char name[DEVICE_NAME_SIZE];
	char phys[64];
	char uniq[64];
	uint32_t number; /* the N of eventN */
	struct input_id id;
	bool properties[INPUT_PROP_CNT];
	bool keys[KEY_CNT];
	bool axes[ABS_CNT];
	struct input_absinfo ranges[ABS_CNT];
};

/* From the least likely to be played with to the most. */
enum device_kind {
	DEVICE_UNPLAYABLE, /* a mouse, a motion sensor, a power button */
	DEVICE_EXTRA_KEYS, /* a TV remote or media keys: heard, but not counted on */
	DEVICE_KEYBOARD,
	DEVICE_GPIO, /* often a node for each button; together they are one pad */
	DEVICE_PAD
};

enum {
	VENDOR_SONY = 0x054c,
	VENDOR_NINTENDO = 0x057e,
	VENDOR_XIN_MO = 0x16c0,
	VENDOR_ULTIMARC = 0xd209,
	VENDOR_ULTIMARC_BEFORE_2015 = 0xd208
};

static inline bool device_is_wireless(const struct device_info *info)
{
	return info->id.bustype == BUS_BLUETOOTH;
}

enum device_kind device_kind(const struct device_info *info);
/* False for a code out of range too. */
bool device_has(const struct device_info *info, struct source source);
/* Lists the key codes in the order that joystick drivers number them, and returns how many. */
size_t device_buttons(const struct device_info *info, uint16_t codes[KEY_CNT]);
/* Whether it has both players' sticks, on X/Y and Z/RX, and half of its buttons for each. */
bool device_is_dual(const struct device_info *info);
/* Whether a button's code says where it is. Generic HID pads only count upward from BTN_SOUTH. */
bool device_names_buttons(const struct device_info *info);
/* Whether it is one of Ultimarc's encoders, which pose as keyboards. */
bool device_is_ipac(const struct device_info *info);
/* Whether it has letters and is not an I-PAC, so that its owner may want it for a login. */
bool device_is_for_typing(const struct device_info *info);
/* Whether it has the keys of Ctrl+Alt+F2, and is not an I-PAC. */
bool device_can_switch_console(const struct device_info *info);
/* Whether the kernel's console listens to it. It ignores a pad that has only buttons. */
bool device_reaches_console(const struct device_info *info);
/* Whether the computer's own power button is among its keys, as on some GPIO boards. */
bool device_has_power_button(const struct device_info *info);
