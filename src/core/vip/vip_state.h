/* The part of a machine that only machine code and the COSMAC VIP's timing use. */
#pragma once

#include "core/vip/cdp1802.h"
#include "core/vip/q_tune.h"

enum {
	VIP_FRAME_CYCLES = 3668,
	VIP_VIDEO_CYCLES = 1832, /* of those, for the picture and RCA's interrupt routine */
	VIP_MAX_DEBT = 4096,	 /* more than any instruction costs */
};

/* How far a timed DXYN has got. */
enum sprite_phase {
	SPRITE_NONE,
	SPRITE_WAITING, /* for the end of the frame in which its preparation ends */
	SPRITE_READY,
	SPRITE_PHASES,
};

struct vip {
	int32_t cycles; /* left in this frame; below zero, owed by the next */
	struct cdp1802 cpu;
	struct q_tune tune;
	uint16_t video_cycles; /* what they took in the last frame, with PICTURE_LINES */
	bool timed;	       /* this frame runs at IPF_VIP */
	bool mapped;	       /* machine code has run: see vip_memory.c */
	bool in_routine;
	bool q_was_set;	       /* by a routine, during this frame */
	uint8_t sprite_phase;  /* an enum sprite_phase */
	uint8_t latched_key;   /* the one that EF3 reports */
	uint8_t last_operands; /* X and Y of the last instruction that was not 0NNN */
};
