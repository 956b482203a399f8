/* What an opcode means, for all that reads a program without running it: the disassembler,
 * detection and the probe. The interpreters decode for themselves, for speed. */
#pragma once

#include "core/platform.h"

/* As fine as those readers need. */
enum operation {
	OP_INVALID,
	OP_OTHER,
	/* From here to OP_EXIT, they draw or change course. */
	OP_SYSTEM, /* 0NNN */
	OP_CLEAR,  /* a change of resolution too */
	OP_SCROLL,
	OP_DRAW,
	OP_JUMP,
	OP_COMPUTED_JUMP,
	OP_CALL,
	OP_RETURN,
	OP_EXIT,
	OP_SKIP,
	OP_SKIP_ON_KEY,
	OP_SET_TIMER,
	OP_SET_INDEX,
	OP_USE_INDEX, /* in some other way than to draw, load or store */
	OP_STORE,
	/* These two write V0 to VX. */
	OP_LOAD,
	OP_LOAD_FLAGS,
	/* From here on, they write VX. */
	OP_SET_CONSTANT,
	OP_COPY,
	OP_LOGIC,
	OP_SUBTRACT,
	OP_SHIFT,
	OP_COMPUTE,
	OP_READ_TIMER,
	OP_WAIT_FOR_KEY,
};

struct instruction {
	uint16_t mask, code;
	uint32_t trait; /* that a platform needs to have it, if any */
	enum operation operation;
	/* Stand-ins: the digits x, y and n; b NN; a NNN; w the opcode; l the next word,
	 * and m its bare digits. */
	char mnemonic[16];
};

/* As a machine with these traits reads it. Never NULL: the operation may be OP_INVALID. */
const struct instruction *opcode_decode(uint16_t opcode, uint32_t traits);

static inline uint32_t opcode_x(uint16_t opcode)
{
	return opcode >> 8 & 0xF;
}

static inline uint32_t opcode_y(uint16_t opcode)
{
	return opcode >> 4 & 0xF;
}

static inline uint32_t opcode_address(uint16_t opcode)
{
	return opcode & 0xFFFu;
}

/* In bytes. F000 and 01NN take in the next word, on the machines that have them. */
static inline uint32_t opcode_size(uint16_t opcode, uint32_t traits)
{
	if (traits & TRAIT_XO)
		return opcode == 0xF000 ? 4 : 2;
	return traits & TRAIT_MEGA && opcode >> 8 == 0x01 ? 4 : 2;
}

/* Instructions as the usual mnemonics: CLS, LD V0, 0x05, DRW V0, V1, 5. */
enum {
	DISASSEMBLY_SIZE = 24 /* holds any instruction */
};

/*
 * Writes `opcode` as `platform` reads it; `next` is the word after it, which F000 and 01NN use.
 * Returns false if the platform has no such instruction. The text is then what the opcode means
 * on another platform, or else "DW 0x....".
 */
bool disassemble(enum platform_id platform, uint16_t opcode, uint16_t next, char *text,
		 size_t size);
