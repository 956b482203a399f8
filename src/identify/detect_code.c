/* Follows a ROM's control flow, and notes whose instructions it meets. */
#include "identify/detect_code.h"

#include <string.h>

enum {
	OPCODE_VIP_DISPLAY_ON = 0x004B, /* a routine in RCA's interpreter */
	OPCODE_ETI_DISPLAY_ON = 0x00F8,
	OPCODE_LONG_LOAD = 0xF000,
	CDP1802_RETURN = 0xD4,
	MC6800_JUMP_TO_CHIPOS = 0x7EC0, /* the first two of its three bytes */
};

uint16_t code_opcode(const struct code *code, uint32_t address)
{
	if (address + 1 >= CODE_SPACE)
		return 0;
	return (uint16_t)(code->memory[address] << 8 | code->memory[address + 1]);
}

static bool is_inside(const struct code *code, uint32_t address)
{
	return address >= code->start && address + 1 < code->end;
}

/* Short branches keep a routine to one page or so, and it has to come back. */
static bool is_routine(const struct code *code, uint32_t address)
{
	if (!is_inside(code, address))
		return false;
	size_t room = code->end - address;

	return memchr(code->memory + address, CDP1802_RETURN, room < 256 ? room : 256) != NULL;
}

static bool is_own(const struct code *code, uint16_t opcode)
{
	return code->own_trait && opcode_decode(opcode, code->own_trait)->trait == code->own_trait;
}

static enum operation operation_in(const struct code *code, uint16_t opcode)
{
	return is_own(code, opcode) ? opcode_decode(opcode, code->own_trait)->operation
				    : operation_of(opcode);
}

enum dialect code_dialect(const struct code *code, uint16_t opcode)
{
	const struct instruction *later = opcode_decode(opcode, LATER_TRAITS);
	bool is_eti = opcode_decode(opcode, TRAIT_ETI)->trait == TRAIT_ETI;

	if (is_own(code, opcode))
		return operation_in(code, opcode) == OP_INVALID ? DIALECT_NONE : DIALECT_OWN;
	/* A program may write an instruction there, and the signs beyond it are wanted. */
	if (opcode == 0 && code->own_trait & (TRAIT_CHIP8E | TRAIT_MEGA))
		return DIALECT_BASE;
	/* Any byte may end 6800 code, so it is for the caller to judge. */
	if (code->own_trait == TRAIT_DREAM && later->operation == OP_SYSTEM)
		return is_inside(code, opcode) ? DIALECT_OWN : DIALECT_NONE;
	if (opcode == OPCODE_ETI_DISPLAY_ON ||
	    (code->start >= ETI_LOAD_ADDRESS && is_eti &&
	     (later->operation == OP_SYSTEM || opcode >= OPCODE_LONG_LOAD)))
		return DIALECT_ETI660;
	if (later->operation == OP_SYSTEM)
		return opcode == OPCODE_VIP_DISPLAY_ON || is_routine(code, opcode)
			       ? DIALECT_MACHINE_CODE
			       : DIALECT_NONE;
	if (later->trait & (TRAIT_SCHIP | TRAIT_SCROLL) ||
	    (later->operation == OP_DRAW && (opcode & 0xF) == 0))
		return DIALECT_SCHIP;
	if (later->trait)
		return DIALECT_XOCHIP;
	return later->operation == OP_INVALID ? DIALECT_NONE : DIALECT_BASE;
}

static uint32_t after(const struct code *code, uint32_t address)
{
	const uint32_t usual = code->start < ETI_LOAD_ADDRESS ? TRAIT_XO : TRAIT_ETI;

	return address +
	       opcode_size(code_opcode(code, address), code->own_trait ? code->own_trait : usual);
}

static bool is_computed_jump(const struct code *code, uint16_t opcode)
{
	return operation_in(code, opcode) == OP_COMPUTED_JUMP;
}

size_t code_successors(const struct code *code, uint32_t address, uint32_t next[2])
{
	uint16_t opcode = code_opcode(code, address);
	enum operation operation = operation_in(code, opcode);

	if (code->own_trait == TRAIT_CHIP8E && opcode >> 12 == 0xB) {
		next[0] = opcode_x(opcode) == 0xB ? address - (opcode & 0xFF)
						  : address + (opcode & 0xFF);
		return 1;
	}
	/* That is how a DREAM program starts again. */
	if (code->own_trait == TRAIT_DREAM && opcode >> 12 == 0 &&
	    code_opcode(code, opcode) == MC6800_JUMP_TO_CHIPOS)
		return 0;
	if (operation == OP_RETURN || operation == OP_EXIT || is_computed_jump(code, opcode) ||
	    (opcode == 0 && code->start >= ETI_LOAD_ADDRESS))
		return 0;
	next[0] = operation == OP_JUMP || operation == OP_CALL ? opcode_address(opcode)
							       : after(code, address);
	next[1] = operation == OP_CALL ? address + 2 : after(code, next[0]);
	return operation == OP_CALL || operation == OP_SKIP || operation == OP_SKIP_ON_KEY ? 2 : 1;
}

struct tracer {
	bool is_dead[CODE_SPACE]; /* every way on from here ends in something that cannot run */
	bool is_stray[CODE_SPACE + 1];
	uint16_t pending[CODE_SPACE];
	size_t pending_count;
};

static void visit(struct code *code, struct tracer *tracer, uint32_t address)
{
	if (address >= CODE_SPACE || tracer->is_dead[address]) {
		tracer->is_stray[address < CODE_SPACE ? address : CODE_SPACE] = true;
	} else if (!code->is_code[address]) {
		code->is_code[address] = true;
		tracer->pending[tracer->pending_count++] = (uint16_t)address;
	}
}

static void note_dialect(struct code *code, uint32_t address)
{
	enum dialect dialect = code_dialect(code, code_opcode(code, address));

	if (!code->example[dialect])
		code->example[dialect] = (uint16_t)address;
	if (code->first_extension == DIALECT_NONE && dialect != DIALECT_BASE)
		code->first_extension = dialect;
}

/* Breadth first, so that an instruction is met before whatever it leads to. */
static void spread(struct code *code, struct tracer *tracer, size_t done)
{
	for (; done < tracer->pending_count; done++) {
		uint32_t address = tracer->pending[done];
		uint16_t opcode = code_opcode(code, address);
		uint32_t next[2];

		note_dialect(code, address);
		for (size_t count = code_successors(code, address, next); count > 0; count--)
			visit(code, tracer, next[count - 1]);
		if (!is_computed_jump(code, opcode) || is_own(code, opcode))
			continue;
		if (opcode_address(opcode) + UINT8_MAX < code->start)
			tracer->is_stray[opcode_address(opcode)] = true;
		/* A computed jump usually lands in a table of jumps. */
		for (uint32_t at = opcode_address(opcode);
		     operation_of(code_opcode(code, at)) == OP_JUMP; at += 2)
			visit(code, tracer, at);
	}
}

static void follow(struct code *code, struct tracer *tracer, const bool *seen)
{
	memset(code->is_code, 0, sizeof code->is_code);
	memset(code->example, 0, sizeof code->example);
	code->first_extension = DIALECT_NONE;
	tracer->pending_count = 0;
	visit(code, tracer, code->start);
	spread(code, tracer, 0);
	size_t done = tracer->pending_count;

	for (uint32_t address = code->start; seen && address < code->end; address++)
		if (seen[address])
			visit(code, tracer, address);
	spread(code, tracer, done);
}

static bool leads_nowhere(const struct code *code, const struct tracer *tracer, uint32_t address)
{
	uint16_t opcode = code_opcode(code, address);
	uint32_t next[2] = { 0 };
	size_t count = code_successors(code, address, next);

	/* What follows a call need not be code: it may never return, or read arguments there. */
	if (code_dialect(code, opcode) == DIALECT_MACHINE_CODE)
		return false;
	if (operation_of(opcode) == OP_CALL)
		count = 1;
	for (size_t i = 0; i < count; i++)
		if (next[i] < CODE_SPACE && !tracer->is_dead[next[i]])
			return false;
	return count > 0;
}

/* A skip that is always taken leads the walk into data, where a word or two may pass for
 * instructions. They give themselves away by running on into ones that do not. */
static void prune(const struct code *code, struct tracer *tracer, const bool *seen)
{
	for (bool changed = true; changed;) {
		changed = false;
		for (uint32_t address = code->end; address-- > code->start;) {
			if (code->is_code[address] && !tracer->is_dead[address] &&
			    !(seen && seen[address]) && leads_nowhere(code, tracer, address))
				changed = tracer->is_dead[address] = true;
		}
	}
}

static uint32_t count_marks(const bool *marks, size_t size)
{
	uint32_t count = 0;

	for (size_t i = 0; i < size; i++)
		count += marks[i];
	return count;
}

static void trace(struct code *code, const struct bytes *image, uint32_t start, uint32_t own_trait,
		  const bool *seen)
{
	autofree struct tracer *tracer = xalloc(1, sizeof *tracer);
	size_t size = image->size < CODE_SPACE - start ? image->size : CODE_SPACE - start;

	*code = (struct code){ .start = start,
			       .end = start + (uint32_t)size,
			       .own_trait = own_trait };
	memcpy(code->memory + start, image->data, size);
	for (uint32_t address = 0; address < CODE_SPACE; address++)
		tracer->is_dead[address] =
			!is_inside(code, address) ||
			code_dialect(code, code_opcode(code, address)) == DIALECT_NONE;
	follow(code, tracer, seen);
	code->reached = (uint32_t)tracer->pending_count;
	code->strays = count_marks(tracer->is_stray, CODE_SPACE + 1);
	prune(code, tracer, seen);
	follow(code, tracer, seen);
}

void code_trace(struct code *code, const struct bytes *image, uint32_t start, const bool *seen)
{
	trace(code, image, start, start == CHIP8X_LOAD_ADDRESS ? TRAIT_CHIP8X : 0, seen);
}

void code_trace_as(struct code *code, const struct bytes *image, enum trait own_trait)
{
	trace(code, image, USUAL_LOAD_ADDRESS, own_trait, NULL);
}

/* Machine code can read the keypad by itself. The machine is not known yet, so each is tried. */
static bool calls_machine_code(const struct bytes *image)
{
	static const uint16_t starts[] = { USUAL_LOAD_ADDRESS, CHIP8X_LOAD_ADDRESS,
					   ETI_LOAD_ADDRESS };
	autofree struct code *code = xalloc(1, sizeof *code);
	bool calls = false;

	for (size_t i = 0; i < ARRAY_LENGTH(starts) && !calls; i++) {
		code_trace(code, image, starts[i], NULL);
		calls = code->example[DIALECT_MACHINE_CODE] != 0;
	}
	return calls;
}

bool rom_may_read_keys(const struct bytes *image)
{
	/* At every offset, since code may be unaligned, or reached only by a computed jump. */
	for (size_t at = 0; at + 1 < image->size; at++) {
		uint16_t opcode = (uint16_t)(image->data[at] << 8 | image->data[at + 1]);
		enum operation operation = opcode_decode(opcode, TRAIT_CHIP8X)->operation;

		if (operation == OP_SKIP_ON_KEY || operation == OP_WAIT_FOR_KEY)
			return true;
	}
	return calls_machine_code(image);
}
