/* Errors: where, why, the line, and a caret under the place. */
#include <stdlib.h>
#include <string.h>
#include <unistr.h>
#include <uniwidth.h>

#include "asm/assembler.h"
#include "base/text.h"

/* Sized so that the three lines always fit in a struct error. */
enum {
	NAME_BYTES = 200,
	CAUSE_BYTES = 180,
	EXCERPT_BYTES = 128,
	LEAD_BYTES = 60, /* of the excerpt, before the caret */
};

static uint32_t line_number(const char *source, uint32_t offset)
{
	uint32_t line = 1;

	for (uint32_t i = 0; i < offset; i++)
		line += source[i] == '\n';
	return line;
}

static uint32_t characters_between(const char *from, const char *to)
{
	return (uint32_t)u8_mbsnlen((const uint8_t *)from, (size_t)(to - from));
}

/* In a terminal's cells, of which some characters take two and some none. */
static int32_t width_of(const char *text, uint32_t characters)
{
	int32_t width = 0;

	while (characters-- > 0)
		width += abs(uc_width(text_next(&text), "UTF-8"));
	return width;
}

/* The first character from `from` on that is at most `bytes` before `to`. */
static const char *within(const char *from, const char *to, ptrdiff_t bytes)
{
	while (to - from > bytes)
		text_next(&from);
	return from;
}

static void copy_line(char out[EXCERPT_BYTES], const char *from)
{
	char line[EXCERPT_BYTES];

	text_format(line, sizeof line, "%.*s", (int)strcspn(from, "\n"), from);
	text_clean(out, EXCERPT_BYTES, line);
}

void asm_report(struct assembler *as, struct token at, const char *format, ...)
{
	if (as->failed)
		return;
	as->failed = true;

	char raw_cause[2 * CAUSE_BYTES], cause[CAUSE_BYTES];

	text_format_arguments(raw_cause, format);
	text_clean(cause, sizeof cause, raw_cause);

	char origin[40] = "";

	if (at.depth > 0)
		text_format(origin, sizeof origin, " (expanded from line %u)",
			    line_number(as->source, as->outermost_call.offset));

	const char *place = as->source + at.offset;
	const char *newline = memrchr(as->source, '\n', at.offset);
	const char *line = newline ? newline + 1 : as->source;
	const char *shown = within(line, place, LEAD_BYTES);
	const char *cut = shown > line ? "..." : "";
	const char *tail = within(as->name, strchr(as->name, '\0'), NAME_BYTES);
	char excerpt[EXCERPT_BYTES], name[NAME_BYTES + 1];

	text_clean(name, sizeof name, tail);
	copy_line(excerpt, shown);
	error_set(as->error, "%s%s:%u:%u: %s%s\n%s%s\n%*s^", tail > as->name ? "..." : "", name,
		  line_number(as->source, at.offset), characters_between(line, place) + 1, cause,
		  origin, cut, excerpt,
		  (int)strlen(cut) + width_of(excerpt, characters_between(shown, place)), "");
}

void asm_report_expected(struct assembler *as, struct token found, const char *what)
{
	if (token_is_end(found))
		asm_report(as, as->statement, "expected %s, but the file ends", what);
	else
		asm_report(as, found, "expected %s, not %s", what, token_quote(found).text);
}

struct quotation token_quote(struct token token)
{
	struct quotation quotation;
	char start[sizeof quotation.text - sizeof "'...'"];

	text_format(start, sizeof start, "%s", token.word->text);
	text_format(quotation.text, sizeof quotation.text, "'%s%s'", start,
		    strlen(start) < token.word->size ? "..." : "");
	return quotation;
}
