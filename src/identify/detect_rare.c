/* Recognises programs for the machines whose instructions mean something else, or nothing, on the
 * usual ones. The ROM is read as each of them would read it, and searched for that one's signs. */
#include "identify/detect_code.h"

enum {
	OPCODE_MEGACHIP_ON = 0x0011,
	OPCODE_DREAM_ENDING = 0xF000,
	DREAM_FREE_MEMORY = 0x080, /* from here to the program, with the picture */
	MANY_BLANKS = 3,	   /* 0000s, where an author took an instruction out */
	NARROW_SPRITE = 16,	   /* bytes */
	LONGEST_ROUTINE = 256,
	CDP1802_RETURN = 0xD4,
	MC6800_RETURN = 0x39,
	MC6800_JUMP = 0x7E,
	MC6800_CALL = 0xBD,
	CHIPOS_PAGES = 0xC0, /* and the next three */
};

static bool is_chip8e_sign(uint16_t opcode)
{
	return opcode == 0x00ED || opcode == 0x00F2 || opcode == 0x0151 || opcode == 0x0188 ||
	       (opcode & 0xF0FF) == 0xF01B || (opcode & 0xF0FF) == 0xF04F;
}

static bool is_lacking_on_chip8e(uint16_t opcode)
{
	return opcode_decode(opcode, LATER_TRAITS)->trait && opcode >> 12 != 0x5;
}

static bool is_megachip_sign(uint16_t opcode)
{
	return opcode == OPCODE_MEGACHIP_ON;
}

static uint32_t find_instruction(const struct code *code, bool (*is_wanted)(uint16_t opcode))
{
	for (uint32_t address = code->start; address < code->end; address++)
		if (code->is_code[address] && is_wanted(code_opcode(code, address)))
			return address;
	return 0;
}

/* 1 if it returns or calls CHIPOS as 6800 code does, and -1 if it first returns as 1802 code. */
static int vote_on_routine(const struct code *code, uint32_t address)
{
	for (uint32_t at = address; at < code->end && at < address + LONGEST_ROUTINE; at++) {
		const uint8_t byte = code->memory[at];

		if (byte == CDP1802_RETURN)
			return -1;
		if (byte == MC6800_RETURN || ((byte == MC6800_CALL || byte == MC6800_JUMP) &&
					      (code_opcode(code, at) & 0xFC) == CHIPOS_PAGES))
			return 1;
	}
	return 0;
}

static bool is_lacking_on_dream(uint16_t opcode)
{
	const struct instruction *later = opcode_decode(opcode, LATER_TRAITS);

	return (later->trait && opcode != OPCODE_DREAM_ENDING) ||
	       (opcode >> 12 == 0x8 && opcode_decode(opcode, TRAIT_DREAM)->trait);
}

/* A DXY0 just after an ANNN, whose sprite has room for 8x16 but not for SUPER-CHIP's 16x16. */
static bool draws_narrow_sprite(const struct code *code, uint32_t address)
{
	const uint16_t before = code_opcode(code, address - 2);
	uint32_t sprite = opcode_address(before), room = 0;

	if ((code_opcode(code, address) & 0xF00F) != 0xD000 || before >> 12 != 0xA)
		return false;
	while (sprite + room < code->end && !code->is_code[sprite + room])
		room++;
	return room >= NARROW_SPRITE && room < 2 * NARROW_SPRITE && sprite + room < code->end;
}

/* An F000 that would point I below the program is the DREAM's ending, unless it comes first. */
static bool needs_xochip(const struct code *usual)
{
	const uint32_t address = usual->example[DIALECT_XOCHIP];

	return address && usual->first_extension != DIALECT_MACHINE_CODE &&
	       (code_opcode(usual, address) != OPCODE_DREAM_ENDING || address == usual->start ||
		code_opcode(usual, address + 2) >= usual->start);
}

/* Its routines decide. Without any, it must use nothing that the DREAM lacks. */
static uint32_t find_dream_sign(const struct code *code, const struct code *usual)
{
	uint32_t routine = 0, habit = 0, blanks = 0;
	int votes = 0;

	for (uint32_t address = code->end; address-- > code->start;) {
		if (!code->is_code[address])
			continue;
		const uint16_t opcode = code_opcode(code, address);
		const uint32_t target = opcode_address(opcode), group = opcode >> 12;
		const int vote =
			group == 0 && target >= code->start ? vote_on_routine(code, target) : 0;

		votes += vote;
		routine = vote > 0 ? address : routine;
		blanks += opcode == 0 && code_opcode(code, address + 2) != 0;
		if (((group == 0x1 || group == 0x2 || group == 0xA) &&
		     target >= DREAM_FREE_MEMORY && target < code->start) ||
		    opcode == OPCODE_DREAM_ENDING || (opcode == 0 && blanks >= MANY_BLANKS) ||
		    draws_narrow_sprite(code, address))
			habit = address;
	}
	if (needs_xochip(usual))
		return 0;
	if (votes != 0)
		return votes > 0 ? routine : 0;
	return find_instruction(code, is_lacking_on_dream) || octo_sign(usual) ? 0 : habit;
}

uint32_t rare_machine_sign(const struct code *usual, const struct bytes *image, struct code *code,
			   enum platform_id *platform)
{
	uint32_t sign;

	*platform = PLATFORM_MEGACHIP;
	code_trace_as(code, image, TRAIT_MEGA);
	sign = find_instruction(code, is_megachip_sign);
	if (sign || image->size > CODE_SPACE - USUAL_LOAD_ADDRESS)
		return sign;
	*platform = PLATFORM_CHIP8E;
	code_trace_as(code, image, TRAIT_CHIP8E);
	sign = find_instruction(code, is_chip8e_sign);
	if (sign && !find_instruction(code, is_lacking_on_chip8e))
		return sign;
	*platform = PLATFORM_DREAM6800;
	code_trace_as(code, image, TRAIT_DREAM);
	return find_dream_sign(code, usual);
}
