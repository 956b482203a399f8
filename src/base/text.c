/* Decodes, cleans, compares and cuts text. libunistring knows Unicode, and this does not. */
#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <unicase.h>
#include <uniconv.h>
#include <unistr.h>

uint32_t text_next(const char **text)
{
	const uint8_t *bytes = (const uint8_t *)*text;
	ucs4_t character = 0;

	if (*bytes)
		*text += u8_mbtouc(&character, bytes, strnlen(*text, TEXT_CHARACTER_SIZE));
	return character;
}

size_t text_encode(char out[TEXT_CHARACTER_SIZE], uint32_t character)
{
	return (size_t)u8_uctomb((uint8_t *)out, character, TEXT_CHARACTER_SIZE);
}

size_t text_length(const char *text)
{
	return u8_mbsnlen((const uint8_t *)text, strlen(text));
}

void text_format_from(char *out, size_t size, size_t used, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	int wanted = vsnprintf(out + used, size - used, format, arguments);
	va_end(arguments);
	/* The cut may have gone through a character. */
	const uint8_t *broken =
		size > 0 && used + wanted >= size ? u8_check((uint8_t *)out, size - 1) : NULL;

	if (broken)
		out[broken - (uint8_t *)out] = '\0';
}

static bool is_control(uint32_t character)
{
	bool reorders = (character >= 0x2028 && character <= 0x202E) ||
			(character >= 0x2066 && character <= 0x2069);

	return character < 0x20 || (character >= 0x7F && character < 0xA0) || reorders;
}

static void clean(char *out, size_t size, const char *text, bool keep_lines)
{
	size_t used = 0;

	for (uint32_t character; (character = text_next(&text));) {
		if (character == '\r' && keep_lines)
			continue;
		if (character == '\n' || character == '\t' || character == '\r')
			character = keep_lines ? character : ' ';
		else if (is_control(character))
			character = '?';
		int length = u8_uctomb((uint8_t *)out + used, character, (int)(size - 1 - used));

		if (length < 0)
			break;
		used += (size_t)length;
	}
	out[used] = '\0';
}

void text_clean(char *out, size_t size, const char *text)
{
	clean(out, size, text, false);
}

void text_clean_lines(char *out, size_t size, const char *text)
{
	clean(out, size, text, true);
}

/* A result of libunistring's is not terminated. */
static char *terminated(const uint8_t *result, size_t length)
{
	return xformat("%.*s", result ? (int)length : 0, result ? (const char *)result : "");
}

/* The result is `*size` bytes long, and not terminated. */
static uint8_t *to_utf8(const uint8_t *data, size_t *size)
{
	bool is_utf16 =
		*size >= 2 && (!memcmp(data, "\xFF\xFE", 2) || !memcmp(data, "\xFE\xFF", 2));
	size_t mark = *size >= 3 && !memcmp(data, "\xEF\xBB\xBF", 3) ? 3 : 0;

	/* What holds a NUL is no text in any other encoding, and most ROMs do. */
	if (mark || !(is_utf16 || (!memchr(data, 0, *size) && u8_check(data, *size))))
		return xmemdup(data + mark, *size -= mark);
	return u8_conv_from_encoding(is_utf16 ? "UTF-16" : "CP1252", iconveh_question_mark,
				     (const char *)data, *size, NULL, NULL, size);
}

char *text_decode(const uint8_t *data, size_t size)
{
	autofree uint8_t *utf8 = to_utf8(data, &size);

	if (!utf8 || memchr(utf8, 0, size))
		return NULL;
	char *text = terminated(utf8, size), *end = text;

	for (const char *at = text; *at; at++)
		if (*at != '\r' || at[1] != '\n')
			*end++ = *at == '\r' ? '\n' : *at;
	*end = '\0';
	return text;
}

/* Composed, and perhaps without its letter case. The caller frees it. */
static char *normalise(const char *name, bool folds_case)
{
	/* Decoding drops one byte order mark, so with two, a second pass would change the name. */
	while (strncmp(name, "\uFEFF\uFEFF", 2 * strlen("\uFEFF")) == 0)
		name += strlen("\uFEFF");
	size_t size = strlen(name), length = 0;
	autofree uint8_t *utf8 = to_utf8((const uint8_t *)name, &size), *normal = NULL;

	if (utf8)
		normal = folds_case ? u8_casefold(utf8, size, NULL, UNINORM_NFC, NULL, &length)
				    : u8_normalize(UNINORM_NFC, utf8, size, NULL, &length);
	return terminated(normal, length);
}

char *text_compose(const char *name)
{
	return normalise(name, false);
}

char *text_fold(const char *name)
{
	return normalise(name, true);
}

bool text_names_match(const char *one, const char *other)
{
	autofree char *left = text_fold(one), *right = text_fold(other);

	return strcmp(left, right) == 0;
}

void text_clean_name(char *out, size_t size, const char *name)
{
	autofree char *composed = text_compose(name);

	text_clean(out, size, composed);
}

char *text_shell_path(const char *path)
{
	size_t size = 4 * strlen(path) + sizeof "$'./'";
	char *word = xalloc(size, 1);

	text_clean(word, size, path);
	/* A screen does not show how many spaces there are. */
	bool is_plain = strcmp(word, path) == 0 && !strstr(path, "  ");

	text_format(word, size, "%s'%s", is_plain ? "" : "$", path[0] == '-' ? "./" : "");
	for (const char *at = path; *at; at++) {
		if (is_plain && *at == '\'')
			text_append(word, size, "'\\''");
		else if (is_plain || (isgraph((unsigned char)*at) && !strchr("'\\", *at)))
			text_append(word, size, "%c", *at);
		else
			text_append(word, size, "\\%03o", (unsigned char)*at);
	}
	text_append(word, size, "'");
	return word;
}

char *text_glob_path(const char *path)
{
	char *pattern = xalloc(2 * strlen(path) + 1, 1);

	for (char *end = pattern; *path; *end++ = *path++)
		if (strchr("*?[{\\", *path))
			*end++ = '\\';
	return pattern;
}

char *text_trim(char *text, const char *blanks)
{
	size_t start = strspn(text, blanks);
	size_t end = strlen(text);

	while (end > start && strchr(blanks, text[end - 1]))
		end--;
	memmove(text, text + start, end - start);
	text[end - start] = '\0';
	return text;
}

bool text_ends_with(const char *text, const char *suffix)
{
	size_t length = strlen(text);
	size_t suffix_length = strlen(suffix);

	return length >= suffix_length && strcasecmp(text + length - suffix_length, suffix) == 0;
}

bool text_to_number(const char *text, int base, uint64_t max, uint64_t *number)
{
	char *end;

	if (!isxdigit((unsigned char)text[0]))
		return false;
	errno = 0;
	*number = strtoull(text, &end, base);
	return errno == 0 && *end == '\0' && *number <= max;
}

size_t text_opening(const char *text, const char *words)
{
	for (size_t length; (length = strcspn(words, "|")); words += length + !!words[length])
		if (strncasecmp(text, words, length) == 0)
			return length;
	return 0;
}

bool text_is_among(const char *text, size_t length, const char *words)
{
	for (size_t size; (size = strcspn(words, "|")); words += size + !!words[size])
		if (size == length && strncasecmp(text, words, length) == 0)
			return true;
	return false;
}

size_t text_lower_bound(const void *first, size_t count, size_t stride, const char *text)
{
	size_t low = 0;

	while (low < count) {
		size_t middle = low + (count - low) / 2;

		if (strcmp(*(const char *const *)((const char *)first + middle * stride), text) < 0)
			low = middle + 1;
		else
			count = middle;
	}
	return low;
}

static int compare_texts(const void *left, const void *right)
{
	return strcmp(left, right);
}

bool text_set_add(void **set, const char *text)
{
	return !tfind(text, set, compare_texts) && tsearch(xstrdup(text), set, compare_texts);
}
