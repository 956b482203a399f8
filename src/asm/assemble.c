/* Runs the assembler over a source, from the first token to the finished ROM. */
#include "asm/assemble.h"

#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"

/* Reserved, though they start no statement. */
#define INNER_KEYWORDS                                                                             \
	":= += -= =- |= &= ^= >>= <<= == != < > <= >= key -key hex bighex random then begin { }"

static void reserve(struct assembler *as, const struct keyword *keywords)
{
	static const struct keyword inner;

	for (; keywords->text; keywords++) {
		struct word *word = word_named(as, keywords->text);

		/* Octo gained `exit` late, and lets older programs keep it as a name. */
		word->meaning = strcmp(word->text, "exit") == 0 ? MEANS_NOTHING : MEANS_KEYWORD;
		word->keyword = keywords->parse ? keywords : &inner;
	}
}

static void predefine_names(struct assembler *as)
{
	static const char keyboard_keys[] = "X123QWEASDZC4RFV";
	char inner[] = INNER_KEYWORDS, *rest = inner;

	while (rest)
		reserve(as, (const struct keyword[]){ { .text = strsep(&rest, " ") }, { 0 } });
	for (int key = 0; key < 16; key++) {
		char name[] = "OCTO_KEY_?";

		name[sizeof name - 2] = keyboard_keys[key];
		name_define(as, (struct token){ .word = word_named(as, name) }, MEANS_CONSTANT,
			    key);
	}
	word_named(as, "unpack-hi")->register_index = 0;
	word_named(as, "unpack-lo")->register_index = 1;
	word_named(as, "compare-temp")->register_index = 0xF;
}

/* Any other word is a call, unless it is plainly meant as a register. */
static void call(struct assembler *as, struct token name)
{
	const struct word *next = token_peek(as).word;

	if (next->keyword && !next->keyword->parse && strchr(next->text, '='))
		asm_report_expected(as, name, "a register");
	token_push(as, name);
	operand_address(as, FIELD_12_BITS, emit_word(as, 0x2000));
}

static void statement(struct assembler *as, struct token token)
{
	const struct word *word = token.word;

	as->statement = token;
	if (word->register_index != NO_REGISTER && !word->keyword) {
		instruction_assign(as, (uint8_t)word->register_index);
	} else if (word->macro) {
		macro_expand(as, token);
	} else if (word->string_mode) {
		string_mode_expand(as, token);
	} else if (word->keyword && word->keyword->parse) {
		word->keyword->parse(as, word->keyword->argument);
	} else if (word->keyword) {
		asm_report_expected(as, token, "a statement");
	} else if (word->text[0] == ':' && word->meaning == MEANS_NOTHING) {
		asm_report(as, token, "unknown directive %s; a label needs a space after its colon",
			   token_quote(token).text);
	} else if (token_is_number(token)) {
		token_push(as, token);
		emit_byte(as, operand_byte(as));
	} else {
		call(as, token);
	}
}

static void program(struct assembler *as)
{
	struct token entry = { .word = word_named(as, "main") };

	as->here = ROM_START;
	as->starts_with_jump = true;
	emit_word(as, 0x1000);
	for (struct token token; !token_is_end(token = token_next(as));)
		statement(as, token);
	blocks_check_closed(as);
	if (entry.word->meaning != MEANS_LABEL)
		asm_report(as, entry, "the program has no ': main' to start at");
	if (entry.word->value < ROM_START)
		asm_report(as, as->main_label, "'main' is below 0x200, and so outside the ROM");
	names_check_defined(as);
	if (as->starts_with_jump)
		patch_address(as, as->main_label, FIELD_12_BITS, ROM_START, entry.word->value);
	if (as->end == ROM_START)
		asm_report(as, as->main_label, "the program is empty");
}

static bool translate(const char *name, const char *source, struct bytes *rom,
		      struct symbols *symbols, struct error *error)
{
	if (strnlen(source, ASSEMBLE_MAX_SOURCE + 1) > ASSEMBLE_MAX_SOURCE)
		return fail(error, "%s: the source is longer than %d bytes", name,
			    ASSEMBLE_MAX_SOURCE);
	autofree struct assembler *as = xalloc(1, sizeof *as);

	as->name = name;
	as->source = as->cursor = source;
	as->error = error;
	as->symbols = symbols;
	as->end_of_input =
		(struct word){ .text = "", .is_end = true, .register_index = NO_REGISTER };
	reserve(as, instruction_keywords);
	reserve(as, control_keywords);
	reserve(as, directive_keywords);
	reserve(as, macro_keywords);
	predefine_names(as);
	program(as);
	symbols_finish(as);

	bool assembled = !as->failed;

	if (assembled) {
		rom->size = as->end - ROM_START;
		rom->data = xmemdup(as->memory + ROM_START, rom->size);
	}
	words_free(as);
	macros_free(as);
	free(as->pending);
	free(as->references);
	return assembled;
}

bool assemble(const char *name, const char *source, struct bytes *rom, struct error *error)
{
	return translate(name, source, rom, NULL, error);
}

bool symbols_read(const char *source, struct symbols *symbols)
{
	autofree struct bytes rom = { 0 };
	struct error unused;

	*symbols = (struct symbols){ .statements =
					     xalloc(ADDRESS_SPACE, sizeof *symbols->statements) };
	return translate("", source, &rom, symbols, &unused);
}
