/* Tells a ROM's code from its data, by following where control can go. */
#pragma once

#include "base/memory.h"
#include "core/opcode.h"

enum {
	CODE_SPACE = 0x1000, /* jumps and calls reach no further */
	USUAL_LOAD_ADDRESS = 0x200,
	CHIP8X_LOAD_ADDRESS = 0x300,
	ETI_LOAD_ADDRESS = 0x600,
	LATER_TRAITS = TRAIT_SCHIP | TRAIT_SCROLL | TRAIT_XO,
};

/* The first machine to have an instruction. */
enum dialect {
	DIALECT_NONE, /* no instruction at all */
	DIALECT_BASE,
	DIALECT_MACHINE_CODE, /* 0NNN that calls a CDP1802 routine in the ROM */
	DIALECT_ETI660,
	DIALECT_SCHIP,
	DIALECT_XOCHIP,
	DIALECT_OWN, /* see `own_trait` */
	DIALECT_COUNT,
};

struct code {
	uint8_t memory[CODE_SPACE];
	bool is_code[CODE_SPACE]; /* an instruction starts here */
	uint32_t start, end;
	/* Of a machine whose instructions mean other things elsewhere, if it is read as that one's.
	 * At 300 it is always read as CHIP-8X. */
	uint32_t own_trait;
	uint32_t reached; /* instructions that control seems to get to */
	uint32_t strays;  /* places where it would leave the ROM, or meet no instruction */
	/* Each dialect's instruction nearest to the start, as an address; 0 if it has none. */
	uint16_t example[DIALECT_COUNT];
	/* The dialect that control meets first, after the base. */
	enum dialect first_extension;
};

/* `seen` is NULL, or marks instructions that are known to run. */
void code_trace(struct code *code, const struct bytes *image, uint32_t start, const bool *seen);
/* From the usual address, with one of the traits that `own_trait` is for. */
void code_trace_as(struct code *code, const struct bytes *image, enum trait own_trait);

/* 0 outside memory. */
uint16_t code_opcode(const struct code *code, uint32_t address);
enum dialect code_dialect(const struct code *code, uint16_t opcode);
/* Where control can go next, returns and computed jumps apart. A call's target comes first. */
size_t code_successors(const struct code *code, uint32_t address, uint32_t next[2]);

/* What an opcode does on whichever machine since the VIP has it. */
static inline enum operation operation_of(uint16_t opcode)
{
	return opcode_decode(opcode, LATER_TRAITS)->operation;
}

/* Tells, without running it, whether a ROM can read a key at all. One that cannot is a demo. */
/* It errs towards true, so that no game is filed among the demos. */
bool rom_may_read_keys(const struct bytes *image);

/* What a program's code shows of the machine that its author had in mind. */
/* Above zero for a quirk, below zero against it, zero where nothing shows. */
struct habits {
	int shift;
	int leave_i;
	int jump;
	bool keeps_logic_in_flag; /* an OR, AND or XOR into VF, whose result a VIP would wipe */
};

void habits_find(const struct code *code, struct habits *habits);

/* Recognises programs made with Octo, whose machine differs from every older one. */
/* The sign that gave it away, for people; NULL if there is none. */
const char *octo_sign(const struct code *code);

/* The address of an instruction that gives away MEGA-CHIP, CHIP-8E or the DREAM 6800; or 0.
 * `code` gets the ROM as that machine reads it. */
uint32_t rare_machine_sign(const struct code *usual, const struct bytes *image, struct code *code,
			   enum platform_id *platform);
