/* Respells the few forms that libconfig lacks, and names the cause when it refuses a config. */
#include "config/source.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unictype.h>

#include "base/file.h"
#include "base/text.h"

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
#define INCLUDE "@include"
#define QUOTES_NEEDED "text needs double quotes: "
#define CURLY_QUOTES "curly quotes do not work here: use straight ones, as in \"text\""

enum {
	NESTING_MAX = 16,
	INCLUDE_DEPTH_MAX = 8,
	INCLUDES_MAX = 256,
	GROUP_SIZE_MAX = 1024, /* libconfig takes quadratic time over a group */
	/* Any other piece of a config goes by its first character. */
	NAME = 'n',
	VALUE = 'v',
};

/* The text for libconfig, as far as it has got. */
struct copy {
	struct config_source *source;
	char *text, *last_start, *end;
	size_t size;		      /* of the files that it was made from */
	char last;		      /* the piece before this one */
	struct file_line at, last_at; /* where each of them is */
	struct bracket {
		char opener;
		struct file_line at;
		uint32_t settings;
	} brackets[NESTING_MAX + 1], *open;
};

#define refuse(copy, ...) fail_at((copy)->source, (copy)->at, __VA_ARGS__)
#define refuse_last(copy, ...) fail_at((copy)->source, (copy)->last_at, __VA_ARGS__)

static bool copy_file(struct copy *copy, const char *path, const char *text, uint32_t depth);

void config_source_blame(struct config_source *source, struct file_line at, const char *format, ...)
{
	char cause[ERROR_SIZE], clean[ERROR_SIZE];

	text_format_arguments(cause, format);
	text_clean(clean, sizeof clean, cause);
	if (!source->error->text[0])
		error_set(source->error, "%s:%u: %s", at.path, at.line, clean);
}

bool config_source_check_path(struct config_source *source, struct file_line at, const char *path)
{
	int first = (int)strcspn(path, "/");

	return fnmatch("@(~|~*/*|$HOME|$HOME/*|${HOME}*)", path, FNM_EXTMATCH) != 0 ||
	       fail_at(source, at,
		       "%.*s means nothing to a service: write the whole path, as in "
		       "\"/home/pi%s\"",
		       first, path, path + first);
}

/* Steps over spaces and comments. A web page brings spaces that look like plain ones. */
static bool skip_gap(struct copy *copy, const char **text)
{
	for (const char *end = *text; *end;) {
		if (*end == '#' || strncmp(end, "//", 2) == 0) {
			end += strcspn(end, "\n");
		} else if (strncmp(end, "/*", 2) == 0) {
			if (!(end = strstr(end + 2, "*/")))
				return refuse(copy, "this /* comment is never closed: add */");
			end += 2;
		} else {
			uint32_t character = text_next(&end);

			if (!uc_is_property_white_space(character) &&
			    !uc_is_property_zero_width(character))
				break;
		}
		for (; *text < end; ++*text)
			copy->at.line += **text == '\n';
	}
	return true;
}

/* With its quotes; 0 after an error. libconfig would let it run on over the following lines. */
static int string_length(struct copy *copy, const char *text)
{
	const char *at = text + 1;
	bool is_curly = false;

	for (uint32_t character; (character = text_next(&at)) != '"';) {
		is_curly |= character > 0x7F && uc_is_property_quotation_mark(character);
		if (character == '\0' || character == '\n')
			return refuse(copy, "%s",
				      is_curly ? CURLY_QUOTES : "a closing quote (\") is missing");
		if (character == '\\' && *at && strchr("\\\"fnrt", *at))
			at++;
		else if (character == '\\' &&
			 (*at != 'x' || !isxdigit((unsigned char)at[1]) ||
			  !isxdigit((unsigned char)at[2]) || !strncmp(at, "x00", 3)))
			return refuse(copy,
				      "a backslash in text: write / between folders, or \\\\ for "
				      "the backslash itself");
	}
	return (int)(at - text);
}

/* libconfig's own @include would end the program if the file were a folder. */
static bool include(struct copy *copy, const char **text, uint32_t depth)
{
	struct path_refs *includes = &copy->source->includes;

	*text += strlen(INCLUDE);
	int length = skip_gap(copy, text) && **text == '"' ? string_length(copy, *text) : 0;
	const struct file_line at = copy->at;
	const char *name = *text + 1;
	struct error cause = { 0 };

	if (length <= 2)
		return refuse(copy, "@include needs a file name in double quotes");
	if (depth == INCLUDE_DEPTH_MAX)
		return refuse(copy,
			      "@include is nested more than %d deep: does a file include itself?",
			      INCLUDE_DEPTH_MAX);
	if (includes->count == INCLUDES_MAX)
		return refuse(copy, "more than %d uses of @include", INCLUDES_MAX);
	int folder = *name == '/' ? 0 : (int)(path_name(at.path) - at.path);
	autofree char *path = xformat("%.*s%.*s", folder, at.path, length - 2, name);
	autofree char *contents = config_source_check_path(copy->source, at, path + folder)
					  ? file_read_text(path, CONFIG_SIZE_MAX, &cause)
					  : NULL;

	path_refs_add(includes, at.path, path);
	bool fine = contents ? copy_file(copy, includes->items[includes->count - 1].path, contents,
					 depth + 1)
			     : refuse(copy, "cannot @include %s", cause.text);

	copy->at = at;
	*text += length;
	return fine;
}

/* An integer goes on in decimal and 64 bits, which no version wraps or reads as octal. */
static bool copy_integer(struct copy *copy, const char *word, int length)
{
	const char *digits = word + (*word == '-' || *word == '+');
	char *end;

	errno = 0;
	long long number = strtoll(word, &end, strncasecmp(digits, "0x", 2) == 0 ? 16 : 10);

	if (end == word || end + strspn(end, "Ll") != word + length)
		return false;
	copy->end += errno ? sprintf(copy->end, "%e", strtod(word, NULL))
			   : sprintf(copy->end, "%lldL", number);
	return true;
}

static bool check_name(struct copy *copy, const char *word, int length)
{
	const char *after = word;
	uint32_t first = text_next(&after);

	if (first > '~' || first < ' ')
		return refuse(copy, "unexpected character U+%04X", first);
	if (!isalpha((int)first))
		return refuse(copy, "%.*s cannot be a name: names start with a letter",
			      MIN(length, 80), word);
	return strspn(word, NAME_LETTERS) >= (size_t)length ||
	       refuse(copy,
		      "%.*s cannot be a name: settings go inside their group, as in "
		      "audio = { volume = 70; };",
		      MIN(length, 80), word);
}

/* A word that has lost its quotes goes on as text, since only its reader knows what it should be.
 */
static bool copy_word(struct copy *copy, char kind, const char *word, int length)
{
	const char *after = word;
	uint32_t first = text_next(&after);
	int phrase = (int)MIN(strcspn(word, ",;]}#\n"), 160);
	bool is_text = kind == VALUE &&
		       !(strspn(word, "0123456789.eE+-") >= (size_t)length &&
			 !isalpha((int)*word & 127)) &&
		       strncasecmp(word, length == 4 ? "true" : "false", MAX(length, 4)) != 0;

	if (uc_is_property_quotation_mark(first) || first == '`')
		return refuse(copy, "%s", first > '~' ? CURLY_QUOTES : QUOTES_NEEDED "\"text\"");
	if (kind == VALUE && copy_integer(copy, word, length))
		return true;
	if (is_text && copy->at.line != copy->last_at.line &&
	    word[length + strspn(word + length, " \t")] == '=')
		return refuse_last(copy, "a value is missing");
	while (phrase > length && word[phrase - 1] == ' ')
		phrase--;
	if (is_text)
		config_source_blame(copy->source, copy->at, QUOTES_NEEDED "\"%.*s\"", phrase, word);
	copy->end += sprintf(copy->end, is_text ? "\"%.*s\"" : "%.*s", length, word);
	return kind == VALUE || check_name(copy, word, length);
}

static bool is_in_list(const struct copy *copy)
{
	return copy->open->opener == '(' || copy->open->opener == '[';
}

/* For these libconfig would only say "syntax error", or would join the texts. The end of the file
 * is '\0'. */
static bool check_order(struct copy *copy, char kind)
{
	if (copy->last == NAME && kind != '=')
		return refuse_last(copy, "= is missing after %.80s", copy->last_start);
	if (copy->last == '=' && strchr(",;})", kind))
		return refuse_last(copy, "a value is missing");
	if (is_in_list(copy) && kind == ';')
		return refuse(copy, "expected a comma, or the end of the list of line %u, not ;",
			      copy->open->at.line);
	if (is_in_list(copy) && kind && strchr("v\"})", copy->last) && strchr("v\"{(", kind))
		return refuse_last(copy, "a comma is missing");
	if (kind == '"' && copy->last == '"')
		return refuse_last(
			copy, "two texts in a row: write only one, or a list in [ ] with commas");
	return kind != '"' || is_in_list(copy) || copy->last == '=' ||
	       refuse(copy, "expected the name of a setting, which has no quotes");
}

static char closer(char opener)
{
	return strchr("{}()[]", opener)[1];
}

static bool follow_brackets(struct copy *copy, char piece)
{
	struct bracket *open = copy->open;

	if (strchr("=:", piece) && ++open->settings > GROUP_SIZE_MAX)
		return refuse(copy, "more than %d settings in one group", GROUP_SIZE_MAX);
	if (strchr("{([", piece) && open == &copy->brackets[NESTING_MAX])
		return refuse(copy, "brackets are nested more than %d deep", NESTING_MAX);
	if (strchr("{([", piece))
		*++copy->open = (struct bracket){ piece, copy->at, 0 };
	if (!strchr("})]", piece))
		return true;
	if (open == copy->brackets)
		return refuse(copy, "this %c closes nothing", piece);
	copy->open--;
	return piece == closer(open->opener) ||
	       refuse(copy, "expected %c to close the %c of line %u, not %c", closer(open->opener),
		      open->opener, open->at.line, piece);
}

static int word_length(const char *word)
{
	const char *end = word, *next = word;

	for (uint32_t character; (character = text_next(&next)); end = next)
		if (uc_is_property_white_space(character) || uc_is_property_zero_width(character) ||
		    strchr("=:,;{}()[]\"#", *end) || (*end == '/' && *next && strchr("/*", *next)))
			break;
	return (int)(end - word);
}

/* Punctuation stays on the line of what it ends: libconfig gives a text the line of what follows.
 */
static void begin_piece(struct copy *copy, char kind)
{
	struct config_source *source = copy->source;
	const struct file_line *line = &source->lines[source->line_count - 1];

	if (kind == ')' && copy->last == ',' && copy->end[-2] != '(')
		copy->end--;
	if (strchr(",;})", kind))
		return;
	bool is_new = line->line != copy->at.line || line->path != copy->at.path;

	*copy->end++ = is_new ? '\n' : ' ';
	if (is_new) {
		source->lines = xgrow(source->lines, source->line_count, sizeof *line);
		source->lines[source->line_count++] = copy->at;
	}
}

/* [ ] becomes ( ), which may hold groups. */
static bool copy_piece(struct copy *copy, const char **rest)
{
	const char *text = *rest;
	int word = word_length(text);
	int length = word ? word : *text == '"' ? string_length(copy, text) : 1;
	char kind = *text == '[' ? '(' : *text == ']' ? ')' : *text == ':' ? '=' : *text;

	if (word)
		kind = is_in_list(copy) || copy->last == '=' ? VALUE : NAME;
	if (!length || !check_order(copy, kind) || !follow_brackets(copy, *text))
		return false;
	begin_piece(copy, kind);
	copy->last_start = copy->end;
	if (word && !copy_word(copy, kind, text, length))
		return false;
	if (!word)
		copy->end += sprintf(copy->end, "%.*s", length, kind == '"' ? text : &kind);
	copy->last = kind;
	copy->last_at = copy->at;
	*rest += length;
	return true;
}

static bool copy_file(struct copy *copy, const char *path, const char *text, uint32_t depth)
{
	copy->size += strlen(text);
	if (copy->size > CONFIG_SIZE_MAX)
		return refuse(copy, "too large with what it includes: the limit is %d bytes",
			      CONFIG_SIZE_MAX);
	copy->at = (struct file_line){ path, 1 };
	while (skip_gap(copy, &text)) {
		bool is_include = strncasecmp(text, INCLUDE, strlen(INCLUDE)) == 0;

		if (!*text)
			return true;
		if (is_include ? !include(copy, &text, depth) : !copy_piece(copy, &text))
			break;
	}
	return false;
}

static bool parse(struct copy *copy)
{
	struct config_source *source = copy->source;

	if (copy->open > copy->brackets)
		return fail_at(source, copy->open->at, "this %c is never closed: add %c",
			       copy->open->opener, closer(copy->open->opener));
	if (config_read_string(&source->tree, copy->text))
		return true;
	size_t line = MIN(MAX((size_t)config_error_line(&source->tree), 1), source->line_count);

	return fail_at(source, source->lines[line - 1], "%s", config_error_text(&source->tree));
}

bool config_source_parse(struct config_source *source, const char *path, const char *text,
			 struct error *error)
{
	/* No piece grows by more than this, and the pages that stay unused are never touched. */
	struct copy copy = { source, xalloc(CONFIG_SIZE_MAX + 1, 4), .last = ';',
			     .at = { path, 1 } };

	*error = (struct error){ 0 };
	*source = (struct config_source){ .lines = xmemdup(&copy.at, sizeof copy.at),
					  .line_count = 1,
					  .error = error };
	config_init(&source->tree);
	copy.end = stpcpy(copy.text, " ");
	copy.open = copy.brackets;
	bool fine = copy_file(&copy, path, text, 0) && check_order(&copy, '\0') && parse(&copy);

	free(copy.text);
	return fine;
}

void config_source_free(struct config_source *source)
{
	path_refs_free(&source->includes);
	free(source->lines);
	config_destroy(&source->tree);
}
