/* One line of gamecontrollerdb.txt. It numbers a pad's buttons, axes and hats; it has no codes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum element_kind {
	ELEMENT_NONE,
	ELEMENT_BUTTON,
	ELEMENT_AXIS_MINUS,
	ELEMENT_AXIS_PLUS,
	ELEMENT_HAT_UP,
	ELEMENT_HAT_RIGHT,
	ELEMENT_HAT_DOWN,
	ELEMENT_HAT_LEFT
};

struct element {
	uint8_t kind; /* an enum element_kind */
	uint8_t index;
};

enum {
	GUID_SIZE = 16,
	GUID_VERSION = 12, /* the offset of that word */
	ENTRY_TARGETS = 19
};

struct pad_entry {
	uint8_t guid[GUID_SIZE]; /* without the checksum of the name */
	struct element elements[ENTRY_TARGETS];
};

/* Cuts up `line`. False unless it maps something on a Linux pad. */
bool pad_entry_parse(char *line, struct pad_entry *entry);
/* The enum control that `elements[target]` presses. */
uint8_t pad_entry_control(uint32_t target);
