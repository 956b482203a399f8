/* One line of a `replay` script. */
#pragma once

#include "base/error.h"
#include "input/control.h"

enum verb {
	VERB_NONE, /* a blank line or a comment */
	VERB_WAIT,
	VERB_PRESS,
	VERB_HOLD,
	VERB_RELEASE,
	VERB_CHOOSE,
	VERB_PNG,
	VERB_WHERE,
	VERB_TEXT,
	VERB_RELOAD,
	VERB_COUNT,
};

struct script_step {
	enum verb verb;
	uint32_t frames;
	uint32_t player;
	enum control control;
	const char *operand; /* points into the line */
};

/* Cuts `line` up. The error is the cause alone. */
bool script_parse_line(char *line, struct script_step *step, struct error *error);
