/* Looks for the marks that Octo leaves on a program. */
#include "identify/detect_code.h"

#include <ctype.h>

enum {
	FLAG = 0xF,
	BANNER_LENGTH = 4,	/* letters in a row that are a name, not code */
	ENOUGH_REFERENCES = 10, /* fewer may point back by chance */
	BACKWARD_RATIO = 3, /* Octo's programs point back at least this many times as often as on */
};

typedef bool pattern(const struct code *code, uint32_t address);

static uint32_t count_matches(const struct code *code, pattern *matches)
{
	uint32_t count = 0;

	for (uint32_t address = code->start; address < code->end; address++)
		count += code->is_code[address] && matches(code, address);
	return count;
}

/* < > <= >= compile to: copy one side to `scratch`, subtract the other, skip on the flag. */
static bool compares_in(const struct code *code, uint32_t address, uint32_t scratch)
{
	uint16_t copy = code_opcode(code, address);
	uint16_t subtract = code_opcode(code, address + 2);
	uint16_t skip = code_opcode(code, address + 4) & 0xFFFE;

	return (operation_of(copy) == OP_SET_CONSTANT || operation_of(copy) == OP_COPY) &&
	       opcode_x(copy) == scratch && operation_of(subtract) == OP_SUBTRACT &&
	       opcode_x(subtract) == scratch && (skip == 0x3F00 || skip == 0x4F00);
}

static bool is_comparison(const struct code *code, uint32_t address)
{
	return compares_in(code, address, FLAG);
}

/* Early Octo used VE, and always tested the flag against 1. */
static bool is_early_comparison(const struct code *code, uint32_t address)
{
	return compares_in(code, address, 0xE) && (code_opcode(code, address + 4) & 1);
}

/* Octo's manual teaches VF as the scratch register, which older programmers left to the machine. */
static bool waits_in_flag(const struct code *code, uint32_t address)
{
	return code_opcode(code, address) == 0xFF07 && code_opcode(code, address + 2) == 0x3F00 &&
	       code_opcode(code, address + 4) == (0x1000 | address);
}

static bool tests_key_in_flag(const struct code *code, uint32_t address)
{
	return code_opcode(code, address) >> 8 == 0x6F &&
	       code_opcode(code, address + 2) >> 8 == 0xEF;
}

/* Octo puts 5, 7, 8 and 9 under W, A, S and D. On a real keypad they make no cross. */
static bool steers_with_wasd(const struct code *code)
{
	const uint32_t wasd = 1 << 5 | 1 << 7 | 1 << 8 | 1 << 9;
	const uint32_t top_row = 1 << 1 | 1 << 2 | 1 << 3;
	uint32_t keys = 0;

	for (uint32_t address = code->start; address < code->end; address++) {
		uint16_t load = code_opcode(code, address);
		uint16_t test = code_opcode(code, address + 2);

		if (code->is_code[address] && operation_of(load) == OP_SET_CONSTANT &&
		    operation_of(test) == OP_SKIP_ON_KEY && opcode_x(load) == opcode_x(test))
			keys |= 1u << (load & 0xF);
	}
	return (keys & wasd) == wasd && !(keys & top_row);
}

/* Whether most of these instructions that hold an address name an earlier address. */
static bool mostly_points_back(const struct code *code, enum operation operation)
{
	uint32_t backward = 0;
	uint32_t forward = 0;

	for (uint32_t address = code->start; address < code->end; address++) {
		uint16_t opcode = code_opcode(code, address);
		uint32_t target = opcode_address(opcode);

		if (code->is_code[address] && operation_of(opcode) == operation &&
		    opcode >> 12 != 0xF && target >= code->start) {
			backward += target < address;
			forward += target >= address;
		}
	}
	return backward >= ENOUGH_REFERENCES && backward >= BACKWARD_RATIO * forward;
}

/* Programs for the HP48 open with a jump too, over their author's name. */
static bool has_banner(const struct code *code)
{
	for (uint32_t i = 0; i < BANNER_LENGTH; i++)
		if (!isalnum(code->memory[code->start + 2 + i]))
			return false;
	return true;
}

/* Octo rewards defining names before their use, so data and routines come first, behind a jump to
 * main. Older programs put them last. */
static bool defines_before_use(const struct code *code)
{
	uint16_t first = code_opcode(code, code->start);

	return operation_of(first) == OP_JUMP && opcode_address(first) > code->start + 2 &&
	       !has_banner(code) &&
	       (mostly_points_back(code, OP_SET_INDEX) || mostly_points_back(code, OP_CALL));
}

const char *octo_sign(const struct code *code)
{
	if (count_matches(code, is_comparison) || count_matches(code, is_early_comparison) > 1)
		return "Octo's comparisons";
	if (count_matches(code, waits_in_flag) || count_matches(code, tests_key_in_flag))
		return "Octo's use of VF";
	if (steers_with_wasd(code))
		return "Octo's WASD keys";
	return defines_before_use(code) ? "Octo's layout" : NULL;
}
