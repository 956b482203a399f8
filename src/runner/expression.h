/* Arithmetic on what a machine holds, as the guide writes it: "[0x3F0] * 10 + v5". */
#pragma once

#include "core/machine.h"

enum {
	EXPRESSION_SIZE = 160
};

/* In postfix order, since a game may reach a rule many times in a frame. */
struct expression {
	uint32_t count;
	struct expression_step {
		uint32_t action; /* private */
		int32_t number;
	} steps[EXPRESSION_SIZE];
};

/* False unless the text is an expression, which may be followed by "if" and another. */
bool expression_read(const char *text, struct expression *expression);
/* False if it has a condition, and that is 0. The word "score" stands for `score`. */
bool expression_value(const struct expression *expression, const struct machine *machine,
		      int32_t score, int32_t *value);
