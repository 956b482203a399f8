/* The assembler's state, and what its parts offer one another. Private to src/asm.
 *
 * It makes one pass, patching forward references as their labels turn up. The first error sticks:
 * from then on the input reads as ended and nothing is emitted, so the parsers need no unwinding.
 */
#pragma once

#include "asm/assemble.h"
#include "asm/bounds.h"
#include "asm/symbols.h"

enum meaning {
	MEANS_NOTHING,
	MEANS_KEYWORD,
	MEANS_LABEL,
	MEANS_CONSTANT,
	MEANS_CALCULATION, /* the one kind of value that may be defined again */
};

enum {
	NO_REGISTER = -1
};

/* One spelling and what it stands for. Equal spellings share a word. An alias or a macro may
 * have the same name as a label or a constant, so they are apart from `meaning`. */
struct word {
	const char *text; /* terminated, though a string may hold a NUL of its own */
	uint32_t size;
	uint32_t length; /* in characters */
	bool is_end;	 /* of the input */
	bool is_number;
	int8_t register_index;
	enum meaning meaning;
	double value;
	uint32_t last_reference; /* 1 + an index of `references`, while undefined; else 0 */
	const struct keyword *keyword;
	struct macro *macro;
	struct string_mode *string_mode;
};

struct token {
	struct word *word;
	uint32_t offset;   /* in the source */
	uint16_t depth;	   /* how many macro expansions it came through */
	uint8_t parameter; /* in a macro's body, 1 + which argument takes its place; else 0 */
	bool quoted;
};

/* Where an address goes in the bytes that refer to it. */
enum field {
	FIELD_12_BITS,
	FIELD_16_BITS,
	FIELD_UNPACKED_12_BITS, /* the operands of two instructions */
	FIELD_UNPACKED_16_BITS,
};

struct reference {
	struct token name;
	enum field field;
	uint32_t address;
	uint32_t previous; /* to the same name, in the form of `last_reference` */
};

/* An open `loop`, `begin` or `else`, or a `while` that waits for its `again`. */
struct block {
	struct token opener;
	uint32_t address; /* a loop's start, or the jump to be aimed */
};

struct block_stack {
	struct block items[MAX_BLOCK_DEPTH];
	uint32_t count;
};

struct assembler {
	const char *name;
	const char *source;
	struct error *error;
	bool failed;
	struct symbols *symbols; /* NULL unless they are wanted */

	const char *cursor;
	void *words; /* a tsearch() tree */
	uint32_t word_count;
	struct word end_of_input;

	struct token *pending; /* to be read before the source, last first */
	uint32_t pending_count;
	uint32_t pending_room;
	struct token outermost_call; /* of the macro being expanded */
	struct macro *macros;	     /* a list of them all, to free */
	uint32_t macro_count;
	uint32_t macro_tokens;
	uint32_t expanded_tokens;

	struct token statement; /* the first token of the one being assembled */
	struct block_stack loops;
	struct block_stack branches;
	struct reference *references;
	uint32_t reference_count;

	uint32_t here;
	uint32_t end; /* past the highest byte written */
	bool starts_with_jump;
	struct token main_label;
	uint8_t memory[ADDRESS_SPACE];
	bool written[ADDRESS_SPACE];
};

/* A reserved word. One that can start a statement has `parse`, which is given `argument`:
 * for most, an opcode. */
struct keyword {
	const char *text;
	void (*parse)(struct assembler *as, uint16_t argument);
	uint16_t argument;
};

/* report.c */

void asm_report(struct assembler *as, struct token at, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
/* "expected WHAT, not 'TOKEN'" */
void asm_report_expected(struct assembler *as, struct token found, const char *what);
/* A token's text in quotes, cut short if need be. A struct, so that it can be an argument. */
struct quotation {
	char text[72];
};
struct quotation token_quote(struct token token);

/* words.c */

struct word *word_find(struct assembler *as, struct token at, const char *text, size_t size);
/* For a spelling of the assembler's own. */
struct word *word_named(struct assembler *as, const char *text);
/* Reads the character at byte `*offset` and steps past it. */
uint32_t word_next_character(const struct word *word, uint32_t *offset);
/* v0 to vF, rather than an alias. */
bool word_is_plain_register(const struct word *word);
void words_free(struct assembler *as);

/* tokens.c */

struct token token_next(struct assembler *as);
struct token token_peek(struct assembler *as);
/* Makes it the next to be read. */
void token_push(struct assembler *as, struct token token);
bool token_is(struct token token, const char *text);
bool token_is_end(struct token token);
bool token_is_number(struct token token);
/* Reads the next token only if it is `text`. */
bool token_accept(struct assembler *as, const char *text);
void token_expect(struct assembler *as, const char *text);

/* operands.c: each reads one. After an error it returns something harmless. */

bool operand_is_register(struct assembler *as);
uint8_t operand_register(struct assembler *as);
uint8_t operand_byte(struct assembler *as);
uint8_t operand_up_to(struct assembler *as, uint8_t max);
/* A number, or a name that already has a value. */
double operand_value(struct assembler *as);
/* Any token but a number. */
struct token operand_string(struct assembler *as);
/* A token that is fit to be defined. */
struct token operand_name(struct assembler *as);
/* Reads an address, perhaps a label yet to come, into the `field` of the bytes at `address`. */
void operand_address(struct assembler *as, enum field field, uint32_t address);
bool word_has_value(const struct word *word);
/* Gives a name its meaning, and its value to whatever has already referred to it. */
void name_define(struct assembler *as, struct token name, enum meaning meaning, double value);
void names_check_defined(struct assembler *as);

/* output.c */

void emit_byte(struct assembler *as, uint8_t byte);
/* Returns its address. */
uint32_t emit_word(struct assembler *as, uint32_t word);
/* False after any error. */
bool address_check(struct assembler *as, struct token at, double address);
/* Fills in a field that was emitted as zeros. `at` is blamed if `target` does not fit. */
void patch_address(struct assembler *as, struct token at, enum field field, uint32_t address,
		   double target);

/* symbols.c */

void symbols_note(struct assembler *as, enum symbol_kind kind, struct token name, double value);
/* For the byte that is about to be emitted. */
void symbols_note_byte(struct assembler *as);
/* `shape` is a length or a format. */
void symbols_note_monitor(struct assembler *as, struct token base, struct token shape);
void symbols_finish(struct assembler *as);

/* calc.c */

/* Reads "{ expression }". */
double calc_braces(struct assembler *as);
/* Truncates, and wraps to 32 bits. */
int32_t calc_integer(double value);

/* macros.c */

void macro_expand(struct assembler *as, struct token call);
void string_mode_expand(struct assembler *as, struct token call);
void macros_free(struct assembler *as);

/* flow.c */

void blocks_check_closed(struct assembler *as);

/* Each table ends with an empty row. */
extern const struct keyword instruction_keywords[], control_keywords[], directive_keywords[],
	macro_keywords[];

/* instructions.c: a statement that starts with a register. */
void instruction_assign(struct assembler *as, uint8_t x);
