/* Statements that start with a colon, apart from those that define macros. */
#include "asm/assembler.h"

static bool expression_follows(struct assembler *as)
{
	return token_is(token_peek(as), "{");
}

/* A program that opens with `main` needs no jump to it, and gets those two bytes back. */
static void drop_opening_jump(struct assembler *as)
{
	if (as->end > ROM_START + 2 || (as->here != ROM_START && as->here != ROM_START + 2))
		return;
	as->starts_with_jump = false;
	as->here = as->end = ROM_START;
	as->written[ROM_START] = as->written[ROM_START + 1] = false;
	as->memory[ROM_START] = 0;
}

static void label(struct assembler *as, uint16_t offset)
{
	struct token name = operand_name(as);

	if (offset == 0 && token_is(name, "main")) {
		as->main_label = (struct token){ .word = name.word, .offset = name.offset };
		drop_opening_jump(as);
	}
	name_define(as, name, MEANS_LABEL, as->here + offset);
	symbols_note(as, SYMBOL_LABEL, name, name.word->value);
}

static void constant(struct assembler *as, uint16_t argument UNUSED)
{
	struct token name = operand_name(as);

	name_define(as, name, MEANS_CONSTANT, operand_value(as));
	symbols_note(as, SYMBOL_CONSTANT, name, name.word->value);
}

static void calculation(struct assembler *as, uint16_t argument UNUSED)
{
	struct token name = operand_name(as);

	name_define(as, name, MEANS_CALCULATION, calc_braces(as));
	/* A macro's own calculations may run to millions, and mean nothing outside it. */
	if (as->statement.depth == 0)
		symbols_note(as, SYMBOL_CONSTANT, name, name.word->value);
}

static void alias(struct assembler *as, uint16_t argument UNUSED)
{
	struct token name = operand_name(as);
	struct token start = token_peek(as);
	double index = expression_follows(as) ? calc_braces(as) : operand_register(as);

	if (!(index >= 0 && index < 16))
		asm_report(as, start, "there is no register %.10g: they go from 0 to 15", index);
	if (!as->failed)
		name.word->register_index = (int8_t)index;
	symbols_note(as, SYMBOL_ALIAS, name, name.word->register_index);
}

static void byte(struct assembler *as, uint16_t argument UNUSED)
{
	emit_byte(as, expression_follows(as) ? (uint8_t)calc_integer(calc_braces(as))
					     : operand_byte(as));
}

/* With an opcode, the 12-bit address of `:call`; without, the 16 bits of `:pointer`. */
static void address(struct assembler *as, uint16_t opcode)
{
	if (expression_follows(as))
		emit_word(as, opcode | (calc_integer(calc_braces(as)) & (opcode ? 0xFFF : 0xFFFF)));
	else
		operand_address(as, opcode ? FIELD_12_BITS : FIELD_16_BITS, emit_word(as, opcode));
}

static void origin(struct assembler *as, uint16_t argument UNUSED)
{
	struct token start = token_peek(as);
	double target =
		expression_follows(as) ? calc_integer(calc_braces(as)) & 0xFFFF : operand_value(as);

	if (address_check(as, start, target))
		as->here = (uint32_t)target;
}

static void unpack(struct assembler *as, uint16_t opcode)
{
	bool is_long = token_accept(as, "long");
	uint8_t nybble = is_long ? 0 : operand_up_to(as, 15);
	uint8_t high = (uint8_t)word_named(as, "unpack-hi")->register_index;
	uint8_t low = (uint8_t)word_named(as, "unpack-lo")->register_index;
	uint32_t start = emit_word(as, opcode | high << 8 | nybble << 4);

	emit_word(as, opcode | low << 8);
	operand_address(as, is_long ? FIELD_UNPACKED_16_BITS : FIELD_UNPACKED_12_BITS, start);
}

static void assertion(struct assembler *as, uint16_t argument UNUSED)
{
	const char *message = expression_follows(as) ? "" : token_next(as).word->text;

	if (calc_braces(as) == 0)
		asm_report(as, as->statement, "assertion failed%s%s", *message ? ": " : "",
			   message);
}

/* These directives make no bytes, so any word will do. */
static struct token any_operand(struct assembler *as)
{
	struct token token = token_next(as);

	if (token_is_end(token))
		asm_report_expected(as, token, "an operand");
	return token;
}

static void breakpoint(struct assembler *as, uint16_t argument UNUSED)
{
	symbols_note(as, SYMBOL_BREAKPOINT, any_operand(as), as->here);
}

static void monitor(struct assembler *as, uint16_t argument UNUSED)
{
	struct token base = any_operand(as);

	symbols_note_monitor(as, base, any_operand(as));
}

/* The forward declaration of early programs. */
static void prototype(struct assembler *as, uint16_t argument UNUSED)
{
	any_operand(as);
}

const struct keyword directive_keywords[] = {
	{ ":", label, 0 },
	{ ":next", label, 1 },
	{ ":const", constant, 0 },
	{ ":calc", calculation, 0 },
	{ ":alias", alias, 0 },
	{ ":byte", byte, 0 },
	{ ":pointer", address, 0 },
	{ ":call", address, 0x2000 },
	{ ":org", origin, 0 },
	{ ":unpack", unpack, 0x6000 },
	{ ":assert", assertion, 0 },
	{ ":breakpoint", breakpoint, 0 },
	{ ":proto", prototype, 0 },
	{ ":monitor", monitor, 0 },
	{ 0 },
};
