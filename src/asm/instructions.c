/* Statements that are one instruction each. */
#include "asm/assembler.h"

static void emit_x(struct assembler *as, uint32_t opcode, uint8_t x)
{
	emit_word(as, opcode | x << 8);
}

static void bare(struct assembler *as, uint16_t opcode)
{
	emit_word(as, opcode);
}

static void with_register(struct assembler *as, uint16_t opcode)
{
	emit_x(as, opcode, operand_register(as));
}

static void with_nybble(struct assembler *as, uint16_t opcode)
{
	emit_word(as, opcode | operand_up_to(as, 15));
}

static void with_address(struct assembler *as, uint16_t opcode)
{
	operand_address(as, FIELD_12_BITS, emit_word(as, opcode));
}

static void from_register(struct assembler *as, uint16_t opcode)
{
	token_expect(as, ":=");
	with_register(as, opcode);
}

static void plane(struct assembler *as, uint16_t opcode)
{
	emit_x(as, opcode, operand_up_to(as, 3));
}

static void sprite(struct assembler *as, uint16_t opcode)
{
	uint8_t x = operand_register(as);
	uint8_t y = operand_register(as);

	with_nybble(as, (uint16_t)(opcode | x << 8 | y << 4));
}

static void save_or_load(struct assembler *as, uint16_t opcode)
{
	uint8_t x = operand_register(as);

	if (token_accept(as, "-"))
		opcode = (uint16_t)((opcode == 0xF055 ? 0x5002 : 0x5003) | operand_register(as)
										   << 4);
	emit_x(as, opcode, x);
}

static void assign_index(struct assembler *as, uint16_t opcode)
{
	struct token operation = token_next(as);

	if (token_is(operation, "+=")) {
		with_register(as, 0xF01E);
	} else if (!token_is(operation, ":=")) {
		asm_report_expected(as, operation, "':=' or '+='");
	} else if (token_accept(as, "hex")) {
		with_register(as, 0xF029);
	} else if (token_accept(as, "bighex")) {
		with_register(as, 0xF030);
	} else if (token_accept(as, "long")) {
		emit_word(as, 0xF000);
		operand_address(as, FIELD_16_BITS, emit_word(as, 0));
	} else {
		with_address(as, opcode);
	}
}

/* The forms of `vx OPERATION ...` that have no second register. False if this is none of them. */
static bool assign_other(struct assembler *as, uint8_t x, struct token operation)
{
	if (token_is(operation, "+="))
		emit_x(as, 0x7000 | operand_byte(as), x);
	else if (token_is(operation, "-="))
		emit_x(as, 0x7000 | (uint8_t)-operand_byte(as), x);
	else if (!token_is(operation, ":="))
		return false;
	else if (token_accept(as, "random"))
		emit_x(as, 0xC000 | operand_byte(as), x);
	else if (token_accept(as, "delay"))
		emit_x(as, 0xF007, x);
	else if (token_accept(as, "key"))
		emit_x(as, 0xF00A, x);
	else
		emit_x(as, 0x6000 | operand_byte(as), x);
	return true;
}

void instruction_assign(struct assembler *as, uint8_t x)
{
	static const struct {
		const char *text;
		uint16_t opcode;
	} operations[] = {
		{ ":=", 0x8000 },  { "|=", 0x8001 }, { "&=", 0x8002 },
		{ "^=", 0x8003 },  { "+=", 0x8004 }, { "-=", 0x8005 },
		{ ">>=", 0x8006 }, { "=-", 0x8007 }, { "<<=", 0x800E },
	};
	struct token operation = token_next(as);

	if (!operand_is_register(as) && assign_other(as, x, operation))
		return;
	for (size_t i = 0; i < ARRAY_LENGTH(operations); i++) {
		if (token_is(operation, operations[i].text)) {
			emit_x(as, operations[i].opcode | operand_register(as) << 4, x);
			return;
		}
	}
	asm_report_expected(as, operation, "one of := += -= =- |= &= ^= >>= <<=");
}

const struct keyword instruction_keywords[] = {
	{ "clear", bare, 0x00E0 },
	{ "return", bare, 0x00EE },
	{ ";", bare, 0x00EE },
	{ "scroll-right", bare, 0x00FB },
	{ "scroll-left", bare, 0x00FC },
	{ "exit", bare, 0x00FD },
	{ "lores", bare, 0x00FE },
	{ "hires", bare, 0x00FF },
	{ "audio", bare, 0xF002 },
	{ "scroll-down", with_nybble, 0x00C0 },
	{ "scroll-up", with_nybble, 0x00D0 },
	{ "jump", with_address, 0x1000 },
	{ "native", with_address, 0x0000 },
	{ "jump0", with_address, 0xB000 },
	{ "i", assign_index, 0xA000 },
	{ "sprite", sprite, 0xD000 },
	{ "plane", plane, 0xF001 },
	{ "delay", from_register, 0xF015 },
	{ "buzzer", from_register, 0xF018 },
	{ "pitch", from_register, 0xF03A },
	{ "bcd", with_register, 0xF033 },
	{ "saveflags", with_register, 0xF075 },
	{ "loadflags", with_register, 0xF085 },
	{ "save", save_or_load, 0xF055 },
	{ "load", save_or_load, 0xF065 },
	{ 0 },
};
