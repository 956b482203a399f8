/* UTF-8 text in fixed buffers. Results are always terminated, and cut between characters. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"

enum {
	TEXT_CHARACTER_SIZE = 4 /* the most bytes that one takes */
};

/* Returns the character at `*text` and steps past it; 0, without stepping, at the end. Bytes that
 * are not UTF-8 give U+FFFD. */
uint32_t text_next(const char **text);
/* Returns how many bytes it wrote. They are not terminated. */
size_t text_encode(char out[TEXT_CHARACTER_SIZE], uint32_t character);
/* In characters. */
size_t text_length(const char *text);

/* Like snprintf(), after the first `used` bytes. */
void text_format_from(char *out, size_t size, size_t used, const char *format, ...)
	__attribute__((format(printf, 4, 5)));
#define text_format(out, size, ...) text_format_from(out, size, 0, __VA_ARGS__)
#define text_append(out, size, ...) text_format_from(out, size, strlen(out), __VA_ARGS__)
/* In a variadic function, prints its `format` and what follows into the array `out`. */
#define text_format_arguments(out, format)                                                         \
	do {                                                                                       \
		va_list arguments;                                                                 \
		va_start(arguments, format);                                                       \
		vsnprintf(out, sizeof(out), format, arguments);                                    \
		va_end(arguments);                                                                 \
	} while (0)

/* Copies untrusted text as valid UTF-8: tabs and newlines become spaces, other controls '?'. */
void text_clean(char *out, size_t size, const char *text);
/* The same, but newlines and tabs stay and carriage returns go. */
void text_clean_lines(char *out, size_t size, const char *text);

/* Reads a text file: as its byte-order mark says, or as UTF-8 if it is valid as that, or else as
 * Windows-1252. Returns UTF-8 with "\n" endings for the caller to free, or NULL if it holds a NUL
 * and so is not text. */
char *text_decode(const uint8_t *data, size_t size);

/* A name comes from a disk, a device or a person, in one of those encodings. Its accents may be
 * characters of their own, as a Mac writes them. The caller frees the result of these two. */
char *text_compose(const char *name);
/* Also without its letter case, so that names which mean the same are equal byte for byte. */
char *text_fold(const char *name);
bool text_names_match(const char *one, const char *other);
/* text_clean() for a name. */
void text_clean_name(char *out, size_t size, const char *name);

/* A path as one word for a shell, which text_clean() leaves as it is. The caller frees it. */
char *text_shell_path(const char *path);
/* A pattern for glob() that matches only this path. The caller frees it. */
char *text_glob_path(const char *path);

/* Takes `blanks` off both ends, in place, and returns `text`. */
char *text_trim(char *text, const char *blanks);
/* In any letter case. */
bool text_ends_with(const char *text, const char *suffix);
/* The whole of `text` as a number in `base`, without sign or spaces, up to `max`. */
bool text_to_number(const char *text, int base, uint64_t max, uint64_t *number);

/* `words` has bars between them, and they match in any letter case. The first gives the length of
 * the word that `text` opens with, or 0. */
size_t text_opening(const char *text, const char *words);
bool text_is_among(const char *text, size_t length, const char *words);
/* In a sorted array whose items each begin with a pointer to a text, the index of the first that
 * is not below `text`. bsearch() would give any one of equals. */
size_t text_lower_bound(const void *first, size_t count, size_t stride, const char *text);
/* Adds a copy to a tsearch() tree, which tdestroy(set, free) frees. False if it was there. */
bool text_set_add(void **set, const char *text);
