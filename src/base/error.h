/* The one way to fail: return false or NULL, and say why in words that a user can act on. */
#pragma once

#include <stdbool.h>

enum {
	ERROR_SIZE = 640
};

struct error {
	char text[ERROR_SIZE]; /* "FILE[:LINE]: cause"; never holds an escape sequence */
	int code; /* an errno value, for a caller that acts on the kind of cause; or 0 */
};

void error_set_code(struct error *error, int code, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
#define error_set(error, ...) error_set_code(error, 0, __VA_ARGS__)

/* For `return fail(error, ...)`. Macros, so that static analysis sees the false. */
#define fail(error, ...) (error_set(error, __VA_ARGS__), false)
#define fail_code(error, code, ...) (error_set_code(error, code, __VA_ARGS__), false)
#define fail_errno(error, code, path) fail_code(error, code, "%s: %s", path, strerror(code))
