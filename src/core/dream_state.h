/* The part of a machine that only the DREAM 6800 uses. */
#pragma once

#include "core/mc6800.h"

enum {
	DREAM_FRAME_CYCLES = 19968,
	DREAM_MAX_DEBT = 16384, /* more than any one step costs */
	/* Where the monitor keeps the address to run. A ROM that loads here starts in 6800 code. */
	DREAM_RUN_ADDRESS = 0x006,
};

/* One side of the 6821, the chip that has the keypad, the speaker and the joystick. */
struct dream_port {
	uint8_t output, direction, control;
};

struct dream {
	int32_t cycles; /* left in this frame; below zero, owed by the next */
	struct mc6800 cpu;
	struct dream_port ports[2];
	bool interrupt_is_due;
	bool has_sounded;	/* the speaker was turned on during this frame */
	bool has_stick;		/* the program has read the joystick */
	uint8_t stick[2];	/* where it rests: across and down */
	uint16_t stick_age;	/* cycles since it was started, up to the largest number */
	uint16_t fault_address; /* what 6800 code was running or reading when it faulted */
};
