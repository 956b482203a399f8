/* UTF-8 text in fixed buffers. Results are always terminated, and cut between characters. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/memory.h"

/* Returns the character at `*text` and steps past it; 0, without stepping, at the end. A byte
 * that is not UTF-8 is read as Windows-1252, which is what such names nearly always are. */
uint32_t text_next(const char **text);
/* Writes one to four bytes, unterminated, and returns how many. */
size_t text_encode(char *out, uint32_t character);
/* In characters. */
size_t text_length(const char *text);

void text_format(char *out, size_t size, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

/* Copies untrusted text as valid UTF-8: tabs and newlines become spaces, other controls '?'. */
void text_clean(char *out, size_t size, const char *text);
/* The same, but newlines and tabs stay and carriage returns go. */
void text_clean_lines(char *out, size_t size, const char *text);

/* Reads a text file however an editor saved it: UTF-8 or UTF-16, with or without a byte-order
 * mark, or Windows-1252; any line ending. Returns UTF-8 with "\n" endings for the caller to
 * free, or NULL if it holds a NUL and so is not text. */
char *text_decode(const uint8_t *data, size_t size);

/* Takes `blanks` off both ends, in place, and returns `text`. */
char *text_trim(char *text, const char *blanks);
/* In any letter case. */
bool text_ends_with(const char *text, const char *suffix);
/* The whole of `text` as a number in `base`, without sign or spaces, up to `max`. */
bool text_to_number(const char *text, int base, uint64_t max, uint64_t *number);
