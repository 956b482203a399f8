/* What one physical key, button or half of an axis does. */
#pragma once

#include <stddef.h>

#include "input/control.h"

enum source_kind {
	SOURCE_NONE,
	SOURCE_KEY,
	SOURCE_AXIS_MINUS,
	SOURCE_AXIS_PLUS
};

struct source {
	enum source_kind kind;
	uint16_t code; /* evdev's */
};

enum action_kind {
	ACTION_NONE,
	ACTION_CONTROL,
	ACTION_KEY
};

struct action {
	enum action_kind kind;
	uint8_t player; /* 0 is the device's own player */
	uint8_t value;	/* an enum control, or a CHIP-8 key */
};

struct binding {
	struct source source;
	struct action action;
};

struct bindings {
	struct binding *items;
	size_t count;
};

struct pad_rule {
	char *name; /* a shell pattern for the device's name, in any letter case */
	struct bindings buttons;
};

enum keyboard_layout {
	KEYBOARD_STANDARD,
	KEYBOARD_IPAC
};

/* What the config says. It is merged over the defaults. */
struct input_settings {
	enum keyboard_layout keyboard_layout;
	struct bindings keyboard;
	struct pad_rule *pads;
	size_t pad_count;
};

enum {
	SOURCE_NAME_SIZE = 40
};

static inline struct source key_source(uint16_t code)
{
	return (struct source){ SOURCE_KEY, code };
}

static inline struct source axis_source(uint16_t code, bool plus)
{
	return (struct source){ plus ? SOURCE_AXIS_PLUS : SOURCE_AXIS_MINUS, code };
}

static inline bool source_equal(struct source a, struct source b)
{
	return a.kind == b.kind && a.code == b.code;
}

static inline struct action control_action(uint32_t player, enum control control)
{
	return (struct action){ ACTION_CONTROL, (uint8_t)player, (uint8_t)control };
}

static inline bool action_is_direction(struct action action)
{
	return action.kind == ACTION_CONTROL && action.value <= CONTROL_RIGHT;
}

/* "KEY_UP", "BTN_TRIGGER", "CODE_300", "ABS_X_MINUS"; found in any letter case. */
bool source_find(const char *name, struct source *source);
void source_name(struct source source, char name[SOURCE_NAME_SIZE]);
/* As the config writes it: "KEY_X = 0x5;". */
void binding_describe(const struct binding *binding, char *text, size_t size);
