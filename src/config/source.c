#include "config/source.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"

enum {
	NESTING_MAX = 16,
	INCLUDE_DEPTH_MAX = 8,
	INCLUDES_MAX = 256,
	GROUP_SIZE_MAX = 1024, /* libconfig takes quadratic time over a group */
};

enum expecting {
	EXPECT_NAME,
	EXPECT_ASSIGN,
	EXPECT_VALUE,
	EXPECT_SEPARATOR,
};

struct bracket {
	struct lexeme opening;
	uint32_t members;
};

struct rewriter {
	struct config_source *source;
	struct error *error;
	FILE *out;
	enum expecting expecting;
	struct lexeme previous;
	struct bracket brackets[NESTING_MAX + 1]; /* [0] stands for the file */
	uint32_t depth;
	uint32_t includes;
	size_t size;
};

static bool rewrite_file(struct rewriter *rewriter, const char *path, const char *text,
			 uint32_t include_depth);

static const char *keep(struct config_source *source, char *buffer)
{
	source->buffers = xgrow(source->buffers, source->buffer_count, sizeof *source->buffers);
	source->buffers[source->buffer_count++] = buffer;
	return buffer;
}

static void begin_line(struct rewriter *rewriter, const struct lexeme *lexeme)
{
	struct config_source *source = rewriter->source;

	if (source->origin_count > 0)
		fputc('\n', rewriter->out);
	source->origins = xgrow(source->origins, source->origin_count, sizeof *source->origins);
	source->origins[source->origin_count++] = *lexeme;
}

static char closer(const struct rewriter *rewriter)
{
	if (rewriter->depth == 0)
		return '\0';
	return strchr("{}()[]", *rewriter->brackets[rewriter->depth].opening.text)[1];
}

static bool in_list(const struct rewriter *rewriter)
{
	return closer(rewriter) == ')' || closer(rewriter) == ']';
}

static bool is_truth(const struct lexeme *lexeme)
{
	return lexeme_is(lexeme, "true") || lexeme_is(lexeme, "false");
}

static bool write_name(struct rewriter *rewriter, const struct lexeme *lexeme)
{
	static const char letters[] =
		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

	if (lexeme->kind != LEXEME_WORD || is_truth(lexeme))
		return fail_at(lexeme, rewriter->error, "expected the name of a setting, not %.*s",
			       LEXEME_TEXT(lexeme));
	if (!isalpha((unsigned char)*lexeme->text))
		return fail_at(lexeme, rewriter->error,
			       "%.*s cannot be a name: names start with a letter, as in KEY_1",
			       LEXEME_TEXT(lexeme));
	if (strspn(lexeme->text, letters) < (size_t)lexeme->length)
		return fail_at(lexeme, rewriter->error,
			       "%.*s cannot be a name: settings go inside their group, as in "
			       "audio = { volume = 70; };",
			       LEXEME_TEXT(lexeme));
	if (++rewriter->brackets[rewriter->depth].members > GROUP_SIZE_MAX)
		return fail_at(lexeme, rewriter->error, "more than %d settings in one group",
			       GROUP_SIZE_MAX);
	begin_line(rewriter, lexeme);
	for (int i = 0; i < lexeme->length; i++)
		fputc(tolower((unsigned char)lexeme->text[i]), rewriter->out);
	rewriter->expecting = EXPECT_ASSIGN;
	return true;
}

/* As 64-bit decimal, which no version wraps or reads as octal. Larger numbers saturate. */
static bool write_number(struct rewriter *rewriter, const struct lexeme *lexeme)
{
	const char *digits = lexeme->text + (*lexeme->text == '-' || *lexeme->text == '+');
	const char *lexeme_end = lexeme->text + lexeme->length;
	bool hex = digits[0] == '0' && tolower((unsigned char)digits[1]) == 'x';
	char *end = NULL;
	long long number = strtoll(lexeme->text, &end, hex ? 16 : 10);

	if (!isdigit((unsigned char)*digits) && *digits != '.')
		return false;
	if (end > lexeme->text && end + strspn(end, "Ll") == lexeme_end) {
		fprintf(rewriter->out, "%lldL", number);
		return true;
	}
	/* No setting takes a fraction, so only its type matters. */
	fputs("0.5", rewriter->out);
	return !hex && digits + strspn(digits, "0123456789.eE+-") == lexeme_end;
}

static bool refuse_word(const struct lexeme *lexeme, struct error *error)
{
	if (isdigit((unsigned char)*lexeme->text))
		return fail_at(lexeme, error, "%.*s is not a number such as 12 or 0xC",
			       LEXEME_TEXT(lexeme));
	if (lexeme_is(lexeme, "yes") || lexeme_is(lexeme, "no") || lexeme_is(lexeme, "on") ||
	    lexeme_is(lexeme, "off"))
		return fail_at(lexeme, error, "write true or false, not %.*s", LEXEME_TEXT(lexeme));
	if (lexeme->length == 1 && isxdigit((unsigned char)*lexeme->text))
		return fail_at(lexeme, error, "write 0x%c for a CHIP-8 key, or \"%c\" for text",
			       *lexeme->text, *lexeme->text);
	return fail_at(lexeme, error, "text needs double quotes: \"%.*s\"", LEXEME_TEXT(lexeme));
}

/* [ ] becomes ( ), whose items may differ in type: the wrong one is then named by its reader. */
static bool open_bracket(struct rewriter *rewriter, const struct lexeme *lexeme)
{
	if (rewriter->depth == NESTING_MAX)
		return fail_at(lexeme, rewriter->error, "brackets are nested more than %d deep",
			       NESTING_MAX);
	rewriter->brackets[++rewriter->depth] = (struct bracket){ .opening = *lexeme };
	fputc(in_list(rewriter) ? '(' : '{', rewriter->out);
	rewriter->expecting = in_list(rewriter) ? EXPECT_VALUE : EXPECT_NAME;
	return true;
}

static bool close_bracket(struct rewriter *rewriter, const struct lexeme *lexeme)
{
	const struct lexeme *opening = &rewriter->brackets[rewriter->depth].opening;

	if (rewriter->depth == 0)
		return fail_at(lexeme, rewriter->error, "this %c closes nothing", *lexeme->text);
	if (*lexeme->text != closer(rewriter))
		return fail_at(lexeme, rewriter->error,
			       "expected %c to close the %c of line %u, not %c", closer(rewriter),
			       *opening->text, opening->line, *lexeme->text);
	fputc(in_list(rewriter) ? ')' : '}', rewriter->out);
	rewriter->depth--;
	rewriter->expecting = EXPECT_SEPARATOR;
	return true;
}

/* A word before = is the name of the next setting. */
static bool is_value(const struct rewriter *rewriter, const struct lexeme *lexeme)
{
	struct lexeme next = *lexeme;
	struct error ignored;

	if (lexeme->kind != LEXEME_WORD)
		return lexeme->kind == LEXEME_STRING || lexeme->kind == LEXEME_OPEN;
	return in_list(rewriter) || lexeme->line == rewriter->previous.line ||
	       !lexeme_next(&next, &ignored) || next.kind != LEXEME_ASSIGN;
}

static bool write_value(struct rewriter *rewriter, const struct lexeme *lexeme)
{
	if (!is_value(rewriter, lexeme))
		return fail_at(&rewriter->previous, rewriter->error,
			       "a value is missing after %.*s", LEXEME_TEXT(&rewriter->previous));
	/* Commas are written only here, which drops a trailing one. */
	if (in_list(rewriter) && rewriter->brackets[rewriter->depth].members++ > 0)
		fputc(',', rewriter->out);
	begin_line(rewriter, lexeme);
	rewriter->expecting = EXPECT_SEPARATOR;
	if (lexeme->kind == LEXEME_OPEN)
		return open_bracket(rewriter, lexeme);
	if (lexeme->kind == LEXEME_STRING || is_truth(lexeme))
		return fprintf(rewriter->out, "%.*s", lexeme->length, lexeme->text) > 0;
	return write_number(rewriter, lexeme) || refuse_word(lexeme, rewriter->error);
}

static bool separate(struct rewriter *rewriter, const struct lexeme *lexeme)
{
	const struct lexeme *previous = &rewriter->previous;
	const struct lexeme *opening = &rewriter->brackets[rewriter->depth].opening;

	if (in_list(rewriter)) {
		rewriter->expecting = EXPECT_VALUE;
		if (*lexeme->text == ';')
			return fail_at(lexeme, rewriter->error,
				       "expected a comma, or %c to close the %c of line %u, not ;",
				       closer(rewriter), *opening->text, opening->line);
		return *lexeme->text == ',' || fail_at(previous, rewriter->error,
						       "a comma is missing between %.*s and %.*s",
						       LEXEME_TEXT(previous), LEXEME_TEXT(lexeme));
	}
	if (lexeme->kind == LEXEME_STRING && previous->kind == LEXEME_STRING)
		return fail_at(previous, rewriter->error,
			       "two texts in a row, %.*s and %.*s: a list needs [ ] and commas",
			       LEXEME_TEXT(previous), LEXEME_TEXT(lexeme));
	rewriter->expecting = EXPECT_NAME;
	return lexeme->kind == LEXEME_SEPARATOR || write_name(rewriter, lexeme);
}

static bool may_close(const struct rewriter *rewriter)
{
	return rewriter->expecting == EXPECT_NAME || rewriter->expecting == EXPECT_SEPARATOR ||
	       in_list(rewriter);
}

static bool rewrite_lexeme(struct rewriter *rewriter, const struct lexeme *lexeme)
{
	if (lexeme->kind == LEXEME_CLOSE && may_close(rewriter))
		return close_bracket(rewriter, lexeme);
	switch (rewriter->expecting) {
	case EXPECT_NAME:
		return write_name(rewriter, lexeme);
	case EXPECT_ASSIGN:
		fputc('=', rewriter->out);
		rewriter->expecting = EXPECT_VALUE;
		return lexeme->kind == LEXEME_ASSIGN ||
		       fail_at(&rewriter->previous, rewriter->error, "= is missing after %.*s",
			       LEXEME_TEXT(&rewriter->previous));
	case EXPECT_VALUE:
		return write_value(rewriter, lexeme);
	default:
		return separate(rewriter, lexeme);
	}
}

static bool include(struct rewriter *rewriter, struct lexeme *lexeme, uint32_t include_depth)
{
	struct error *error = rewriter->error;
	struct lexeme directive = *lexeme;
	struct error cause;

	if (!lexeme_next(lexeme, error))
		return false;
	if (lexeme->kind != LEXEME_STRING || lexeme->length == 2)
		return fail_at(&directive, error, "@include needs a file name in double quotes");
	if (include_depth == INCLUDE_DEPTH_MAX)
		return fail_at(lexeme, error,
			       "@include is nested more than %d deep: does a file include itself?",
			       INCLUDE_DEPTH_MAX);
	if (++rewriter->includes > INCLUDES_MAX)
		return fail_at(lexeme, error, "more than %d uses of @include", INCLUDES_MAX);
	int folder = lexeme->text[1] == '/' ? 0 : (int)(path_name(lexeme->path) - lexeme->path);
	const char *path = keep(rewriter->source, xformat("%.*s%.*s", folder, lexeme->path,
							  lexeme->length - 2, lexeme->text + 1));
	char *text = file_read_text(path, CONFIG_SIZE_MAX, &cause);

	if (!text)
		return fail_at(lexeme, error, "cannot @include %s", cause.text);
	keep(rewriter->source, text);
	rewriter->size += strlen(text);
	if (rewriter->size > CONFIG_SIZE_MAX)
		return fail_at(lexeme, error, "too large with this @include: the limit is %d bytes",
			       CONFIG_SIZE_MAX);
	return rewrite_file(rewriter, path, text, include_depth + 1);
}

static bool rewrite_file(struct rewriter *rewriter, const char *path, const char *text,
			 uint32_t include_depth)
{
	struct lexeme lexeme = lexeme_before(path, text);

	while (lexeme_next(&lexeme, rewriter->error)) {
		if (lexeme.kind == LEXEME_END)
			return true;
		if (lexeme_is(&lexeme, "@include")) {
			if (!include(rewriter, &lexeme, include_depth))
				return false;
			continue;
		}
		if (!rewrite_lexeme(rewriter, &lexeme))
			return false;
		rewriter->previous = lexeme;
	}
	return false;
}

static bool check_ending(struct rewriter *rewriter)
{
	const struct lexeme *opening = &rewriter->brackets[rewriter->depth].opening;

	if (!may_close(rewriter))
		return rewrite_lexeme(rewriter, &(struct lexeme){ .kind = LEXEME_END, .text = "" });
	return rewriter->depth == 0 ||
	       fail_at(opening, rewriter->error, "this %c is never closed: add %c", *opening->text,
		       closer(rewriter));
}

bool config_source_prepare(struct config_source *source, const char *path, const char *text,
			   struct error *error)
{
	struct rewriter rewriter = { .source = source, .error = error, .size = strlen(text) };
	size_t size = 0;

	*source = (struct config_source){ 0 };
	rewriter.out = open_memstream(&source->text, &size);
	if (!rewriter.out)
		return fail(error, "%s: out of memory", path);
	bool fine = rewrite_file(&rewriter, path, text, 0) && check_ending(&rewriter);

	return fclose(rewriter.out) == 0 ? fine : fail(error, "%s: out of memory", path);
}

void config_source_free(struct config_source *source)
{
	for (size_t i = 0; i < source->buffer_count; i++)
		free(source->buffers[i]);
	free(source->buffers);
	free(source->origins);
	free(source->text);
}
