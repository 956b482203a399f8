/* The one failure convention: return false, and say why in words a user can act on. */
#pragma once

#include <stdbool.h>

enum {
	ERROR_SIZE = 640
};

struct error {
	char text[ERROR_SIZE]; /* "FILE[:LINE]: cause"; never holds an escape sequence */
};

void error_set(struct error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* For `return fail(error, ...)`. A macro, so that static analysis sees the false. */
#define fail(error, ...) (error_set(error, __VA_ARGS__), false)
