/* Finds the quirks that a program relies on. People do not write instructions that achieve nothing,
 * so an instruction that is useful only with a quirk on, or only with it off, votes for that. */
#include "identify/detect_code.h"

enum {
	LOOK_BACK = 6,	 /* instructions */
	LOOK_AHEAD = 48, /* instructions, over all branches */
	HALF_VOTE = 1,	 /* for what only hints at a quirk */
	FULL_VOTE = 2,
};

static uint32_t registers_up_to(uint32_t last)
{
	return (2u << last) - 1;
}

/* A bit for each register that is given a result, flags apart. */
static uint32_t registers_written(uint16_t opcode)
{
	enum operation operation = operation_of(opcode);

	if (operation == OP_LOAD || operation == OP_LOAD_FLAGS)
		return registers_up_to(opcode_x(opcode));
	return operation >= OP_SET_CONSTANT ? 1u << opcode_x(opcode) : 0;
}

/* Of two registers that an instruction may be meant to read, the one that was just set is meant:
 * 1 for the first, -1 for the second, 0 if that does not show. */
static int which_was_set(const struct code *code, uint32_t address, uint32_t first, uint32_t second)
{
	for (uint32_t back = 1; back <= LOOK_BACK && code->is_code[address - 2 * back]; back++) {
		uint16_t opcode = code_opcode(code, address - 2 * back);
		uint32_t written = registers_written(opcode);
		enum operation operation = operation_of(opcode);

		/* What was set before a draw or a change of course was set for that. */
		if (operation >= OP_SYSTEM && operation <= OP_EXIT)
			break;
		if (written & (1u << first | 1u << second))
			return (int)(written >> first & 1) - (int)(written >> second & 1);
	}
	return 0;
}

static int vote_on_shift(const struct code *code, uint32_t address, uint16_t opcode)
{
	if (opcode_x(opcode) == opcode_y(opcode))
		return 0;
	/* Most assemblers for the HP48 leave Y at zero. */
	return FULL_VOTE * which_was_set(code, address, opcode_x(opcode), opcode_y(opcode)) +
	       (opcode_y(opcode) == 0 ? HALF_VOTE : -HALF_VOTE);
}

static bool loads_or_stores(enum operation operation)
{
	return operation == OP_LOAD || operation == OP_STORE;
}

/* Two loads or stores with no new I between them. Returns 1 if the second has a point only when I
 * stays where it was, as in storing back registers that were loaded and then changed, or loading
 * what was just stored. Returns -1 if I must have moved on, as in two loads or two stores. */
static int vote_on_pair(uint16_t first, uint16_t second, uint32_t changed)
{
	if (!loads_or_stores(operation_of(second)))
		return 0;
	if (operation_of(first) == operation_of(second))
		return -1;
	if (operation_of(first) == OP_STORE)
		return 1;
	return changed & registers_up_to(opcode_x(second)) ? 1 : -1;
}

/* Looks for the next use of I after a load or store, along each way that control can go. */
static int vote_on_index(const struct code *code, uint32_t address, uint16_t opcode)
{
	struct {
		uint32_t address, changed;
	} ways[LOOK_AHEAD] = { { address + 2, 0 } };
	size_t count = 1;
	int votes = 0;

	for (size_t way = 0; way < count; way++) {
		uint32_t at = ways[way].address;
		uint16_t later = code_opcode(code, at);
		enum operation operation = operation_of(later);
		uint32_t next[2];

		if (at >= CODE_SPACE || !code->is_code[at] || operation == OP_SET_INDEX)
			continue;
		if (loads_or_stores(operation) || operation == OP_USE_INDEX ||
		    operation == OP_DRAW) {
			votes += vote_on_pair(opcode, later, ways[way].changed);
			continue;
		}
		size_t branches = code_successors(code, at, next);

		for (size_t i = 0; i < (operation == OP_CALL ? 1 : branches); i++) {
			size_t known = 0;

			while (known < count && ways[known].address != next[i])
				known++;
			if (known == LOOK_AHEAD)
				continue;
			count += known == count;
			ways[known].address = next[i];
			ways[known].changed |= ways[way].changed | registers_written(later);
		}
	}
	return (votes > 0) - (votes < 0);
}

void habits_find(const struct code *code, struct habits *habits)
{
	int shift = 0;

	*habits = (struct habits){ 0 };
	for (uint32_t address = code->start; address < code->end; address++) {
		uint16_t opcode = code_opcode(code, address);
		enum operation operation =
			code->is_code[address] ? operation_of(opcode) : OP_INVALID;

		if (operation == OP_SHIFT)
			shift += vote_on_shift(code, address, opcode);
		else if (loads_or_stores(operation))
			habits->leave_i += vote_on_index(code, address, opcode);
		else if (operation == OP_COMPUTED_JUMP && opcode_x(opcode) != 0)
			habits->jump += which_was_set(code, address, opcode_x(opcode), 0);
		else if (operation == OP_LOGIC && opcode_x(opcode) == 0xF)
			habits->keeps_logic_in_flag = true;
	}
	habits->shift = shift / FULL_VOTE;
}
