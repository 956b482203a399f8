/* The stream of tokens: what macros have left pending, then the source. */
#include <string.h>

#include "asm/assembler.h"

#define SPACES " \t\n\r\v\f"
/* Code copied from a web page is often indented with these. */
#define NO_BREAK_SPACE "\xC2\xA0"

static size_t space_size(const char *at)
{
	if (*at && strchr(SPACES, *at))
		return 1;
	return at[0] == NO_BREAK_SPACE[0] && at[1] == NO_BREAK_SPACE[1] ? 2 : 0;
}

static const char *skip_blanks(const char *at)
{
	while (*at == '#' || space_size(at))
		at += *at == '#' ? strcspn(at, "\n") : space_size(at);
	return at;
}

static struct word *read_word(struct assembler *as, struct token token)
{
	const char *start = as->cursor;

	while (*as->cursor && *as->cursor != '#' && !space_size(as->cursor))
		as->cursor++;
	return word_find(as, token, start, (size_t)(as->cursor - start));
}

/* Returns the size written to `out`, which has room for the text as it stands. */
static size_t unescape(struct assembler *as, const char *from, const char *to, char *out)
{
	static const char letters[] = "tnrv0\\\"", meanings[] = "\t\n\r\v\0\\\"";
	size_t size = 0;

	for (const char *at = from; at < to; at++) {
		if (*at != '\\') {
			out[size++] = *at;
			continue;
		}
		const char *letter = strchr(letters, at[1]);

		if (!letter) {
			asm_report(
				as, (struct token){ .offset = (uint32_t)(at - as->source) },
				"unknown escape; a string may hold \\t \\n \\r \\v \\0 \\\\ \\\"");
			break;
		}
		out[size++] = meanings[letter - letters];
		at++;
	}
	return size;
}

static struct word *read_string(struct assembler *as, struct token token)
{
	const char *start = as->cursor + 1, *end = start;

	while (*end && *end != '"')
		end += end[0] == '\\' && end[1] ? 2 : 1;
	if (!*end) {
		asm_report(as, token, "this string has no closing quote");
		return &as->end_of_input;
	}
	autofree char *text = xalloc((size_t)(end - start) + 1, 1);
	struct word *word = word_find(as, token, text, unescape(as, start, end, text));

	as->cursor = end + 1;
	return word;
}

struct token token_next(struct assembler *as)
{
	struct token token = { .word = &as->end_of_input };

	if (as->failed)
		return token;
	if (as->pending_count > 0)
		return as->pending[--as->pending_count];
	as->cursor = skip_blanks(as->cursor);
	token.offset = (uint32_t)(as->cursor - as->source);
	token.quoted = *as->cursor == '"';
	if (*as->cursor)
		token.word = token.quoted ? read_string(as, token) : read_word(as, token);
	return token;
}

void token_push(struct assembler *as, struct token token)
{
	if (as->pending_count == MAX_PENDING_TOKENS) {
		asm_report(as, token, "macros leave more than %d tokens waiting at once",
			   MAX_PENDING_TOKENS);
		return;
	}
	if (as->pending_count == as->pending_room)
		as->pending = xgrow(as->pending, as->pending_room++, sizeof token);
	as->pending[as->pending_count++] = token;
}

struct token token_peek(struct assembler *as)
{
	struct token token = token_next(as);

	token_push(as, token);
	return token;
}

bool token_is(struct token token, const char *text)
{
	return strcmp(token.word->text, text) == 0 && token.word->size == strlen(text);
}

bool token_is_end(struct token token)
{
	return token.word->is_end;
}

bool token_is_number(struct token token)
{
	return token.word->is_number && !token.quoted;
}

bool token_accept(struct assembler *as, const char *text)
{
	struct token token = token_next(as);

	if (token_is(token, text))
		return true;
	token_push(as, token);
	return false;
}

void token_expect(struct assembler *as, const char *text)
{
	struct token token = token_next(as);

	if (!token_is(token, text)) {
		autofree char *quoted = xformat("'%s'", text);

		asm_report_expected(as, token, quoted);
	}
}
