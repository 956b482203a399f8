/* One CHIP-8 machine: a plain struct, stepped a frame at a time. */
#pragma once

#include "core/breakpoints.h"
#include "core/dream_state.h"
#include "core/mega.h"
#include "core/picture.h"
#include "core/platform.h"
#include "core/sound.h"
#include "core/vip/vip_state.h"

enum {
	MACHINE_KEYS = 16,
	MACHINE_FLAGS = 16,
	MACHINE_STACK = 16,
	MACHINE_MEMORY = 65536
};

enum machine_status {
	MACHINE_RUNNING,
	MACHINE_EXITED, /* the program ended itself */
	MACHINE_FAULTED,
};

enum machine_fault {
	FAULT_NONE,
	FAULT_UNKNOWN_OPCODE,
	FAULT_STACK_EMPTY,
	FAULT_NEEDS_INTERPRETER, /* machine code that relies on RCA's own */
	FAULT_NEEDS_VIDEO_CHIP,	 /* an interrupt routine that we cannot follow */
	FAULT_UNDEFINED_1802,
	/* These three have a `dream.fault_address`. */
	FAULT_NEEDS_CHIPOS,
	FAULT_NEEDS_HARDWARE,
	FAULT_UNDEFINED_6800,
	FAULT_WRITES_ROM, /* MEGA-CHIP's memory above FFFF */
	FAULT_COUNT,
};

/* How far FX0A has got. */
enum key_wait {
	WAIT_NONE,
	WAIT_PRESS,
	WAIT_RELEASE, /* of `awaited_key` */
	WAIT_ALL_UP,  /* the ETI-660 ignores keys that were down already */
	WAIT_COUNT,
};

/* One go at a game, as the host sees it. It is here so that it goes wherever the machine does. */
struct round {
	uint32_t id; /* of its row in the game's table; 0 until the host gives it one */
	int32_t score;
	bool has_score;
	bool is_over; /* and no other has begun */
	bool is_assisted;
};

/* machine_reset() zeroes the padding too, so two machines can be compared as bytes. */
struct machine {
	/* The fields before `keys` are those that busy_wait.h compares. */
	uint8_t v[16];
	uint16_t i;
	uint16_t pc; /* after a fault or exit, the address of that instruction */
	uint8_t dt;
	uint8_t st;
	uint8_t depth; /* of `stack`, whose oldest entry is first */
	uint8_t planes;
	uint16_t stack[MACHINE_STACK];
	uint32_t random;
	uint32_t keys;
	uint32_t keys_read; /* those that the last frame looked at; not in snapshots */
	uint8_t wait;	    /* an enum key_wait */
	uint8_t awaited_key;
	bool awaits_timer;	      /* CHIP-8E's FX4F has set it */
	uint8_t i_bank;		      /* MEGA-CHIP's third byte of I */
	uint8_t flags[MACHINE_FLAGS]; /* RPL flags, which the host keeps between runs */

	struct machine_setup setup;
	uint32_t traits;       /* the platform's, kept at hand */
	uint16_t address_mask; /* likewise */
	uint16_t fault_opcode;
	enum machine_status status;
	enum machine_fault fault;

	int32_t budget; /* steps left in this frame */
	uint64_t instructions;
	bool in_frame;	   /* begun, and the timers have yet to tick */
	bool has_scrolled; /* in the last frame; not in snapshots */
	bool has_driver;   /* its family's own; kept at hand */
	bool hires;
	bool blanked;	  /* the display is off, though the picture is kept */
	bool tone_broken; /* ST has been zero since the last frame's tone */
	struct tone tone; /* `on` and `restart` describe the last whole frame */
	struct vip vip;
	struct dream dream;
	struct mega *mega; /* see machine_lend() */
	struct round round;

	struct picture picture;
	uint8_t memory[MACHINE_MEMORY]; /* only `address_mask` + 1 bytes are in use */
	struct more_planes more_planes; /* in use only with PICTURE_DEEP and PICTURE_LINES */
};

/* What a host has for a MEGA-CHIP machine. Both must last for as long as that runs. */
struct loan {
	struct mega *mega;
	const uint8_t *rom; /* as machine_reset() had it; what lies above FFFF is read from here */
	size_t rom_size;
};

/* Returns false if the ROM is larger than platform_capacity(). */
bool machine_reset(struct machine *machine, const struct machine_setup *setup, const uint8_t *rom,
		   size_t size, uint32_t seed);
/* Call it after machine_reset(). It touches nothing unless the machine is MEGA-CHIP, which without
 * it runs with no large picture, no collisions there, no samples and nothing above FFFF. */
void machine_lend(struct machine *machine, struct loan loan);
/* For a host whose ROM has moved since. */
void machine_move_rom(struct machine *machine, const uint8_t *rom, size_t size);
/* Like assignment, but touches only the memory that the platform has. Unless
 * machine_can_be_copied(), the copy shares what was lent, so it may be read but not run. */
void machine_copy(struct machine *to, const struct machine *from);
/* The same, but slower, for copies that are kept: it writes only the memory that differs, so the
 * system need not provide pages for what the program leaves empty. */
void machine_copy_changes(struct machine *to, const struct machine *from);
/* Takes effect with the next frame. */
void machine_set_speed(struct machine *machine, uint32_t ipf);

/* Runs a whole frame. Bit n of `keys` is key n; a platform with TRAIT_TWO_KEYPADS has a
 * second keypad, from bit 16. */
void machine_frame(struct machine *machine, uint32_t keys);
/* The same in slices, for a host with a deadline: begin, then advance by at most `steps` until
 * it returns true. The slicing never changes the result. */
void machine_begin_frame(struct machine *machine, uint32_t keys);
bool machine_advance(struct machine *machine, uint32_t steps, struct breakpoints *breakpoints);
/* A whole frame again. Both tell `breakpoints`, which may be NULL. */
void machine_frame_with(struct machine *machine, uint32_t keys, struct breakpoints *breakpoints);

/* Whether the instruction at PC comes next, rather than more of a long one or the frame's end. */
bool machine_executes_next(const struct machine *machine);
/* The same, in this frame or a later one, but not if FX0A is only trying again. */
bool machine_is_between_instructions(const struct machine *machine);
/* Advances to the next instruction, or else to the end of the frame, and then returns true. */
bool machine_step(struct machine *machine, struct breakpoints *breakpoints);

/* A whole frame, one instruction at a time: `observe` sees the machine just before each. */
typedef void machine_observer(void *context, const struct machine *machine, uint16_t opcode);
void machine_frame_observed(struct machine *machine, uint32_t keys, machine_observer *observe,
			    void *context);

/* What the last frame showed and sounded. The HP48 platforms always show 128x64. */
void machine_picture(const struct machine *machine, struct picture *picture);
void machine_tone(const struct machine *machine, struct tone *tone);

/* True if the machine has faulted on an instruction that another platform has, which it gives.
 * Whether the ROM fits that platform is for the caller to check. */
bool machine_suggest_platform(const struct machine *machine, enum platform_id *platform);
/* Address, opcode, mnemonic, cause, and the platform worth trying. */
void machine_describe_fault(const struct machine *machine, char *text, size_t size);

/* False for a machine that cannot be rewound or looked ahead, as a copy of it is not whole. */
static inline bool machine_can_be_copied(const struct machine *machine)
{
	return !(machine->traits & TRAIT_MEGA);
}

/* All of I. */
static inline uint32_t machine_index(const struct machine *machine)
{
	return (uint32_t)machine->i_bank << 16 | machine->i;
}

static inline uint8_t read_byte(const struct machine *machine, uint32_t address)
{
	return machine->memory[address & machine->address_mask];
}

static inline uint16_t read_word(const struct machine *machine, uint32_t address)
{
	return (uint16_t)(read_byte(machine, address) << 8 | read_byte(machine, address + 1));
}

/* Exited, faulted, or parked for good on a jump to itself. */
static inline bool machine_has_ended(const struct machine *machine)
{
	const uint16_t pc = machine->pc;

	return machine->status != MACHINE_RUNNING ||
	       (machine->memory[pc] == (0x10 | pc >> 8) && pc <= 0xFFF &&
		read_byte(machine, pc + 1u) == (uint8_t)pc);
}
