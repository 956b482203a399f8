/* Macros, and string modes, which are macros expanded once for each character of a string. */
#include <stdlib.h>

#include "asm/assembler.h"
#include "base/text.h"

struct macro {
	struct token *body;
	uint32_t body_size;
	uint32_t parameter_count;
	uint32_t calls;
	struct macro *next;
};

struct letter {
	uint32_t character;
	uint32_t value; /* its place in the alphabet that brought it */
	const struct macro *macro;
};

struct string_mode {
	struct letter letters[MAX_ALPHABET]; /* sorted by character */
	uint32_t count;
	uint32_t calls; /* one count for all of its bodies */
};

/* A body's token with this `parameter` is the count of calls. */
enum {
	PARAMETER_CALLS = MAX_MACRO_PARAMETERS + 1
};

static uint8_t find_parameter(struct token token, struct word *const *parameters, uint32_t count)
{
	for (uint32_t i = 0; i < count; i++) {
		if (token.word == parameters[i])
			return (uint8_t)(i + 1);
	}
	return token_is(token, "CALLS") ? PARAMETER_CALLS : 0;
}

static struct macro *read_body(struct assembler *as, struct word *const *parameters, uint32_t count)
{
	struct macro *macro = xalloc(1, sizeof *macro);

	macro->parameter_count = count;
	macro->next = as->macros;
	as->macros = macro;
	if (++as->macro_count > MAX_MACROS)
		asm_report(as, as->statement, "more than %d macros and string modes", MAX_MACROS);
	token_expect(as, "{");
	for (uint32_t open = 1; !as->failed;) {
		struct token token = token_next(as);

		if (!token.quoted)
			open += token_is(token, "{") - token_is(token, "}");
		if (open == 0)
			break;
		if (token_is_end(token))
			asm_report_expected(as, token, "'}'");
		if (++as->macro_tokens > MAX_MACRO_TOKENS)
			asm_report(as, token, "macro definitions hold more than %d tokens",
				   MAX_MACRO_TOKENS);
		token.parameter = find_parameter(token, parameters, count);
		macro->body = xgrow(macro->body, macro->body_size, sizeof token);
		macro->body[macro->body_size++] = token;
	}
	return macro;
}

static void define_macro(struct assembler *as, uint16_t argument UNUSED)
{
	struct token name = operand_name(as);
	struct word *parameters[MAX_MACRO_PARAMETERS];
	uint32_t count = 0;

	if (name.word->macro || name.word->string_mode)
		asm_report(as, name, "%s is already defined", token_quote(name).text);
	while (!token_is(token_peek(as), "{") && !token_is_end(token_peek(as))) {
		struct token parameter = token_next(as);

		if (count == MAX_MACRO_PARAMETERS)
			asm_report(as, parameter, "a macro may have at most %d parameters",
				   MAX_MACRO_PARAMETERS);
		else
			parameters[count++] = parameter.word;
	}
	name.word->macro = read_body(as, parameters, count);
}

static void report_character(struct assembler *as, struct token string, uint32_t character,
			     const char *cause)
{
	char text[5] = "";

	text_encode(text, character < ' ' ? '?' : character);
	asm_report(as, string, "'%s' (U+%04X) %s", text, character, cause);
}

static int compare_letters(const void *left, const void *right)
{
	const struct letter *a = left, *b = right;

	return COMPARE(a->character, b->character);
}

static const struct letter *find_letter(const struct string_mode *mode, uint32_t character)
{
	struct letter key = { .character = character };

	return bsearch(&key, mode->letters, mode->count, sizeof key, compare_letters);
}

static void add_letter(struct string_mode *mode, struct letter letter)
{
	uint32_t place = mode->count++;

	for (; place > 0 && mode->letters[place - 1].character > letter.character; place--)
		mode->letters[place] = mode->letters[place - 1];
	mode->letters[place] = letter;
}

static void define_string_mode(struct assembler *as, uint16_t argument UNUSED)
{
	struct word *const parameters[] = { word_named(as, "CHAR"), word_named(as, "INDEX"),
					    word_named(as, "VALUE") };
	struct token name = operand_name(as);
	struct token alphabet = operand_string(as);

	if (name.word->macro)
		asm_report(as, name, "%s is already defined", token_quote(name).text);
	struct macro *macro = read_body(as, parameters, ARRAY_LENGTH(parameters));

	if (as->failed)
		return;
	if (!name.word->string_mode)
		name.word->string_mode = xalloc(1, sizeof *name.word->string_mode);
	struct string_mode *mode = name.word->string_mode;

	for (uint32_t i = 0, offset = 0; i < alphabet.word->length && !as->failed; i++) {
		uint32_t character = word_next_character(alphabet.word, &offset);

		if (mode->count == MAX_ALPHABET)
			asm_report(as, alphabet, "a string mode may have at most %d characters",
				   MAX_ALPHABET);
		else if (find_letter(mode, character))
			report_character(as, alphabet, character, "is already in this string mode");
		else
			add_letter(mode, (struct letter){ character, i, macro });
	}
}

static struct token number_token(struct assembler *as, struct token at, uint32_t number)
{
	char text[12];

	text_format(text, sizeof text, "%u", number);
	return (struct token){ .word = word_named(as, text), .offset = at.offset };
}

static void begin_expansion(struct assembler *as, struct token call)
{
	if (call.depth == 0)
		as->outermost_call = call;
	if (call.depth == MAX_MACRO_DEPTH)
		asm_report(as, call, "macros nest more than %d deep; does %s call itself?",
			   MAX_MACRO_DEPTH, token_quote(call).text);
}

/* Adds the body to the pending tokens in reading order, which end_expansion() then reverses. */
static void substitute(struct assembler *as, struct token call, const struct macro *macro,
		       const struct token *arguments, uint32_t calls)
{
	/* The parameters count too, so that an empty body is not free. */
	as->expanded_tokens += macro->body_size + macro->parameter_count;
	if (as->expanded_tokens > MAX_EXPANDED_TOKENS)
		asm_report(as, call, "macros expand to more than %d tokens", MAX_EXPANDED_TOKENS);
	for (uint32_t i = 0; i < macro->body_size && !as->failed; i++) {
		struct token token = macro->body[i];

		if (token.parameter == PARAMETER_CALLS)
			token = number_token(as, token, calls);
		else if (token.parameter)
			token = arguments[token.parameter - 1];
		token.depth = (uint16_t)(call.depth + 1);
		token_push(as, token);
	}
}

static void end_expansion(struct assembler *as, uint32_t first)
{
	for (uint32_t low = first, high = as->pending_count; low + 1 < high; low++, high--) {
		struct token token = as->pending[low];

		as->pending[low] = as->pending[high - 1];
		as->pending[high - 1] = token;
	}
}

void macro_expand(struct assembler *as, struct token call)
{
	struct macro *macro = call.word->macro;
	struct token arguments[MAX_MACRO_PARAMETERS];

	begin_expansion(as, call);
	for (uint32_t i = 0; i < macro->parameter_count; i++) {
		arguments[i] = token_next(as);
		if (token_is_end(arguments[i]))
			asm_report(as, call, "the file ends before argument %u of %s", i + 1,
				   token_quote(call).text);
	}
	uint32_t first = as->pending_count;

	substitute(as, call, macro, arguments, macro->calls++);
	end_expansion(as, first);
}

void string_mode_expand(struct assembler *as, struct token call)
{
	struct string_mode *mode = call.word->string_mode;

	begin_expansion(as, call);
	struct token string = operand_string(as);
	uint32_t first = as->pending_count;

	for (uint32_t i = 0, offset = 0; i < string.word->length && !as->failed; i++) {
		uint32_t character = word_next_character(string.word, &offset);
		const struct letter *letter = find_letter(mode, character);

		if (!letter) {
			report_character(as, string, character, "is not in this string mode");
			break;
		}
		const struct token arguments[] = {
			number_token(as, string, character),
			number_token(as, string, i),
			number_token(as, string, letter->value),
		};

		substitute(as, call, letter->macro, arguments, mode->calls++);
	}
	end_expansion(as, first);
}

void macros_free(struct assembler *as)
{
	while (as->macros) {
		struct macro *macro = as->macros;

		as->macros = macro->next;
		free(macro->body);
		free(macro);
	}
}

const struct keyword macro_keywords[] = {
	{ ":macro", define_macro, 0 },
	{ ":stringmode", define_string_mode, 0 },
	{ 0 },
};
