/* The table of words. It is a balanced tree, so no choice of names can make it slow. */
#include <ctype.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/text.h"

static int compare_words(const void *left, const void *right)
{
	const struct word *a = left, *b = right;

	return a->size != b->size ? COMPARE(a->size, b->size) : memcmp(a->text, b->text, a->size);
}

/* 16 for a character that is a digit in no base. */
static int digit_value(char character)
{
	int byte = (unsigned char)character;

	if (!isxdigit(byte))
		return 16;
	return isdigit(byte) ? byte - '0' : tolower(byte) - 'a' + 10;
}

static bool read_digits(const char **text, int base, double *value)
{
	const char *start = *text;

	for (; digit_value(**text) < base; (*text)++)
		*value = *value * base + digit_value(**text);
	return *text > start;
}

/* Not strtod(), which knows no binary, follows the locale, and takes "inf" for a number. */
static bool parse_number(const char *text, double *number)
{
	double sign = *text == '-' ? -1 : 1, value = 0;
	int base = 10;

	if (*text == '-' || *text == '+')
		text++;
	if (text[0] == '0' && text[1] && strchr("xXbB", text[1])) {
		base = strchr("xX", text[1]) ? 16 : 2;
		text += 2;
	}
	if (!read_digits(&text, base, &value) && *text != '.')
		return false;
	if (base == 10 && *text == '.') {
		const char *fraction = ++text;
		double scale = 1;

		if (!read_digits(&text, base, &value))
			return false;
		while (fraction++ < text)
			scale *= 10;
		value /= scale;
	}
	if (*text)
		return false;
	*number = sign * value;
	return true;
}

static int8_t parse_register(const char *text, size_t size)
{
	if (size != 2 || (text[0] != 'v' && text[0] != 'V') || digit_value(text[1]) > 15)
		return NO_REGISTER;
	return (int8_t)digit_value(text[1]);
}

bool word_is_plain_register(const struct word *word)
{
	return parse_register(word->text, word->size) != NO_REGISTER;
}

static struct word *word_create(const char *text, size_t size)
{
	struct word *word = xalloc(1, sizeof *word + size + 1);

	word->text = memcpy(word + 1, text, size);
	word->size = (uint32_t)size;
	for (uint32_t offset = 0; offset < size; word->length++)
		word_next_character(word, &offset);
	word->is_number = parse_number(word->text, &word->value);
	word->register_index = parse_register(text, size);
	return word;
}

struct word *word_find(struct assembler *as, struct token at, const char *text, size_t size)
{
	struct word key = { .text = text, .size = (uint32_t)size };
	struct word **found = tfind(&key, &as->words, compare_words);

	if (found)
		return *found;
	if (as->word_count == MAX_WORDS) {
		asm_report(as, at, "more than %d different names, numbers and strings", MAX_WORDS);
		return &as->end_of_input;
	}
	struct word *word = word_create(text, size);

	if (!tsearch(word, &as->words, compare_words))
		abort(); /* out of memory, as in xalloc() */
	as->word_count++;
	return word;
}

struct word *word_named(struct assembler *as, const char *text)
{
	return word_find(as, as->statement, text, strlen(text));
}

uint32_t word_next_character(const struct word *word, uint32_t *offset)
{
	const char *at = word->text + *offset;
	uint32_t character = text_next(&at);

	*offset = character ? (uint32_t)(at - word->text) : *offset + 1;
	return character;
}

static void word_free(void *item)
{
	struct word *word = item;

	free(word->string_mode);
	free(word);
}

void words_free(struct assembler *as)
{
	tdestroy(as->words, word_free);
}
