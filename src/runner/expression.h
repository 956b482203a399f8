/* Arithmetic on what a machine holds, as the guide writes it: "[0x3F0] * 10 + v5". */
#pragma once

#include "core/machine.h"

enum {
	EXPRESSION_SIZE = 160
};

/* Whether the text is an expression, which may be followed by "if" and another. */
bool expression_is_valid(const char *text);
/* False if it has a condition, and that is 0. The word "score" stands for `score`. */
bool expression_value(const char *text, const struct machine *machine, int32_t score,
		      int32_t *value);
