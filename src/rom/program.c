/* Follows control from the first byte, and weighs what it meets in bits of evidence. Two words in
 * three are some instruction, so that alone proves little. What chance seldom makes is an
 * instruction with many fixed bits, or an address that lies inside a small file. */
#include "rom/program.h"

#include "core/opcode.h"
#include "rom/format.h"

enum {
	ADDRESSES = 0x1000,
	FIRST_DIGIT_BITS = 4, /* every instruction fixes these, so they are no evidence */
	STRAY_BITS = 8,	      /* against, for leaving the file or meeting no instruction */
	LIKELY_BITS = 36,     /* more than chance comes to */
	HOPELESS_BITS = -16,  /* less than a program with an odd instruction or two sinks to */
	SHORT_BITS = 8,	      /* are enough for a program that draws a sprite and never strays */
	HALT_BITS = 12,	      /* for a jump to itself */
	SMALL_SHARE = 4,      /* chance does not make one word in so many a part of a closed loop */
};

struct flow {
	const struct bytes *image;
	uint32_t start, end, traits;
	bool is_met[ADDRESSES];
	uint8_t is_weighed[0x10000 / 8]; /* by opcode, so that a table of like words counts once */
	uint16_t pending[ADDRESSES];
	size_t pending_count;
	int bits;
	bool has_strayed, draws, points_at_sprite;
};

static bool is_inside(const struct flow *flow, uint32_t address)
{
	return address >= flow->start && address < flow->end;
}

static uint16_t opcode_at(const struct flow *flow, uint32_t address)
{
	size_t at = address - flow->start;

	if (at + 1 >= flow->image->size)
		return 0;
	return (uint16_t)(flow->image->data[at] << 8 | flow->image->data[at + 1]);
}

static void stray(struct flow *flow)
{
	flow->has_strayed = true;
	flow->bits -= STRAY_BITS;
}

static void go_to(struct flow *flow, uint32_t address)
{
	if (!is_inside(flow, address)) {
		stray(flow);
	} else if (!flow->is_met[address]) {
		flow->is_met[address] = true;
		flow->pending[flow->pending_count++] = (uint16_t)address;
	}
}

/* How unlikely it is that an address lies inside by chance. */
static int address_bits(const struct flow *flow)
{
	int bits = 0;

	while ((flow->end - flow->start) << (bits + 1) <= ADDRESSES)
		bits++;
	return bits;
}

static void weigh(struct flow *flow, uint32_t address, uint16_t opcode,
		  const struct instruction *instruction)
{
	enum operation operation = instruction->operation;
	uint8_t bit = (uint8_t)(1 << opcode % 8);
	bool has_address = instruction->mask == 0xF000 &&
			   (operation == OP_JUMP || operation == OP_CALL ||
			    operation == OP_SYSTEM || operation == OP_SET_INDEX);
	bool points_inside = has_address && is_inside(flow, opcode_address(opcode));

	if (flow->is_weighed[opcode / 8] & bit)
		return;
	flow->is_weighed[opcode / 8] |= bit;
	/* The rarer extensions look like the padding and the tables of other files. */
	if (!(instruction->trait & (TRAIT_XO | TRAIT_CHIP8X | TRAIT_ETI | TRAIT_MEGA)))
		flow->bits += __builtin_popcount(instruction->mask) - FIRST_DIGIT_BITS;
	if (operation == OP_JUMP && opcode_address(opcode) == address)
		flow->bits += HALT_BITS;
	else if (points_inside)
		flow->bits += address_bits(flow);
	flow->draws |= operation == OP_DRAW;
	flow->points_at_sprite |= operation == OP_SET_INDEX && (points_inside || !has_address);
}

static uint32_t after(const struct flow *flow, uint32_t address)
{
	return address + opcode_size(opcode_at(flow, address), flow->traits);
}

static bool is_jump(const struct flow *flow, uint32_t address)
{
	return is_inside(flow, address) &&
	       opcode_decode(opcode_at(flow, address), flow->traits)->operation == OP_JUMP;
}

/* A computed jump lands at its address or after it: past any variables, and on any row of a table
 * of jumps. */
static void go_to_table(struct flow *flow, uint32_t address)
{
	uint32_t at = address;

	while (is_inside(flow, at) && at - address < UINT8_MAX && opcode_at(flow, at) == 0)
		at += 2;
	do {
		go_to(flow, at);
		at += 2;
	} while (is_jump(flow, at - 2) && is_jump(flow, at));
}

static bool shows_sprite(const struct flow *flow)
{
	return flow->draws && flow->points_at_sprite && flow->bits >= SHORT_BITS;
}

static void follow(struct flow *flow, uint32_t address)
{
	uint16_t opcode = opcode_at(flow, address);
	const struct instruction *instruction = opcode_decode(opcode, flow->traits);
	enum operation operation = instruction->operation;
	bool calls_nothing = operation == OP_SYSTEM && !is_inside(flow, opcode);

	if (operation == OP_INVALID || calls_nothing || opcode == 0)
		stray(flow);
	else
		weigh(flow, address, opcode, instruction);
	if (operation == OP_JUMP || operation == OP_CALL)
		go_to(flow, opcode_address(opcode));
	if (operation == OP_COMPUTED_JUMP)
		go_to_table(flow, opcode_address(opcode));
	if (operation == OP_SKIP || operation == OP_SKIP_ON_KEY)
		go_to(flow, after(flow, address + 2));
	uint32_t next = after(flow, address);
	/* A program that has drawn its picture may simply stop with its file. */
	bool is_finished = next == flow->end && shows_sprite(flow);

	/* Machine code may take the word after its call as an argument. */
	if (operation == OP_SYSTEM && !calls_nothing && opcode_at(flow, next) == 0)
		next += 2;
	if (operation != OP_JUMP && operation != OP_COMPUTED_JUMP && operation != OP_RETURN &&
	    operation != OP_EXIT && opcode != 0 && !is_finished)
		go_to(flow, next);
}

/* A very short program has too little to weigh, but it never strays. */
static bool is_short_program(const struct flow *flow)
{
	bool is_mostly_code = 2 * flow->pending_count * SMALL_SHARE >= flow->end - flow->start;

	return !flow->has_strayed && (is_mostly_code || shows_sprite(flow));
}

static bool passes_at(struct flow *flow)
{
	go_to(flow, flow->start);
	for (size_t done = 0; done < flow->pending_count; done++) {
		follow(flow, flow->pending[done]);
		if (flow->bits >= LIKELY_BITS || flow->bits < HOPELESS_BITS)
			return flow->bits >= LIKELY_BITS;
	}
	return is_short_program(flow);
}

/* A dump of a chip is filled up with 00 or FF. */
static size_t size_unpadded(const struct bytes *image)
{
	size_t size = image->size;
	uint8_t filler = size > 0 && image->data[size - 1] == 0xFF ? 0xFF : 0;

	while (size > 0 && image->data[size - 1] == filler)
		size--;
	return size;
}

bool program_is_likely(const struct bytes *image)
{
	static const struct {
		uint32_t start, traits;
	} machines[] = {
		{ 0x200, TRAIT_SCHIP | TRAIT_SCROLL | TRAIT_XO },
		{ 0x200, TRAIT_SCHIP | TRAIT_SCROLL | TRAIT_MEGA },
		{ 0x300, TRAIT_CHIP8X },
		{ 0x600, TRAIT_ETI },
		{ 0x700, TRAIT_ETI },
	};
	autofree struct flow *flow = xalloc(1, sizeof *flow);
	size_t size = size_unpadded(image);
	bool has_passed = false;

	for (size_t i = 0; i < ARRAY_LENGTH(machines) && !has_passed; i++) {
		if (machines[i].traits & TRAIT_MEGA && !may_be_megachip("", image))
			continue;
		uint32_t start = machines[i].start;
		uint32_t end = start + size < ADDRESSES ? start + (uint32_t)size : ADDRESSES;

		*flow = (struct flow){ image, start, end, machines[i].traits, .bits = 0 };
		has_passed = passes_at(flow);
	}
	return has_passed;
}
