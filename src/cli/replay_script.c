/* Parses the lines of a `replay` script. */
#include "cli/replay_script.h"

#include <string.h>

#include "base/text.h"

#define BLANKS " \t\r\n"

static const char *const verbs[VERB_COUNT] = {
	[VERB_WAIT] = "wait",	  [VERB_PRESS] = "press", [VERB_HOLD] = "hold",
	[VERB_PNG] = "png",	  [VERB_WHERE] = "where", [VERB_RELEASE] = "release",
	[VERB_CHOOSE] = "choose", [VERB_TEXT] = "text",	  [VERB_RELOAD] = "reload",
};

static bool parse_operand(const char *operand, struct script_step *step, struct error *error)
{
	const char *verb = verbs[step->verb];
	uint64_t frames;

	switch (step->verb) {
	case VERB_WAIT:
		if (!text_to_number(operand, 10, UINT32_MAX, &frames))
			return fail(error, "wait takes a number of frames, not '%s'", operand);
		step->frames = (uint32_t)frames;
		return true;
	case VERB_PRESS:
	case VERB_HOLD:
	case VERB_RELEASE:
		return control_find(operand, &step->player, &step->control) ||
		       fail(error,
			    "%s takes up, down, left, right, a, b, x, y, l, r, select, start, "
			    "menu or rewind, not '%s'",
			    verb, operand);
	case VERB_CHOOSE:
	case VERB_PNG:
		step->operand = operand;
		return operand[0] || fail(error, "%s takes a %s", verb,
					  step->verb == VERB_PNG ? "file name" : "label");
	default:
		return !operand[0] || fail(error, "%s takes nothing, not '%s'", verb, operand);
	}
}

bool script_parse_line(char *line, struct script_step *step, struct error *error)
{
	char *operand = text_trim(line, BLANKS);
	const char *word = strsep(&operand, BLANKS);

	*step = (struct script_step){ .verb = VERB_NONE };
	if (!word[0] || word[0] == '#')
		return true;
	for (step->verb = VERB_WAIT; step->verb < VERB_COUNT; step->verb++)
		if (strcasecmp(word, verbs[step->verb]) == 0)
			return parse_operand(operand ? text_trim(operand, BLANKS) : "", step,
					     error);
	return fail(error,
		    "unknown command '%s'; there are wait, press, hold, release, choose, png, "
		    "where, text "
		    "and reload",
		    word);
}
