/* Finds the word that is nearest to a misspelt one. */
#include "config/spelling.h"

#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "base/text.h"

static bool same_letter(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* How many letters must be added, dropped, changed or swapped with their neighbour. */
static uint32_t edit_distance(const char *a, const char *b)
{
	uint32_t cost[SPELLING_WORD_SIZE + 1][SPELLING_WORD_SIZE + 1] = { 0 };
	size_t rows = strnlen(a, SPELLING_WORD_SIZE);
	size_t columns = strnlen(b, SPELLING_WORD_SIZE);

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			if (i == 0 || j == 0) {
				cost[i][j] = (uint32_t)(i + j);
				continue;
			}
			cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
					 cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
			    same_letter(a[i - 2], b[j - 1]))
				cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[rows][columns];
}

/* What other programs and keycaps call a thing, which no count of letters would find. */
static bool is_other_name(const char *typed, const char *word)
{
	static const char *const names[][2] = {
		{ "schip", "superchip" }, { "chip8", "modernChip8" }, { "KEY_RETURN", "KEY_ENTER" },
		{ "fire", "a" },	  { "pause", "start" },	      { "speed", "ipf" },
		{ "tickrate", "ipf" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
		if (strcasecmp(typed, names[i][0]) == 0 && strcmp(word, names[i][1]) == 0)
			return true;
	return false;
}

/* In half edits. KEY_ESCAPE means KEY_ESC and SPACE means KEY_SPACE, however many letters off. */
static uint32_t distance(const char *typed, const char *word)
{
	const char *underscore = strchr(word, '_');
	size_t shared = MIN(strlen(typed), strlen(word));
	uint32_t best = 2 * edit_distance(typed, word);

	if (underscore)
		best = MIN(best, 2 * edit_distance(typed, underscore + 1) + 1);
	if (shared >= 6 && strncasecmp(typed, word, shared) == 0)
		best = MIN(best, 3);
	/* ABS_X lacks only its half. */
	if (shared > 3 && word[shared] == '_' && strncasecmp(typed, word, shared) == 0)
		best = MIN(best, 1);
	return is_other_name(typed, word) ? 0 : best;
}

void spelling_offer(struct spelling *spelling, const char *word)
{
	uint32_t away = distance(spelling->typed, word);

	if (!spelling->nearest[0] || away < spelling->distance) {
		text_format(spelling->nearest, sizeof spelling->nearest, "%s", word);
		spelling->distance = away;
	}
	text_append(spelling->choices, sizeof spelling->choices, "%s%s",
		    spelling->choices[0] ? ", " : "", word);
	spelling->choices_length += strlen(word) + 2;
}

static bool is_near(const struct spelling *spelling)
{
	const char *underscore = strchr(spelling->typed, '_');

	/* A third of the letters may be wrong. KEY_ and its like are no sign of nearness. */
	return 3 * spelling->distance <= 2 * strlen(underscore ? underscore : spelling->typed);
}

void spelling_advise(const struct spelling *spelling, char advice[SPELLING_ADVICE_SIZE])
{
	bool near = is_near(spelling);
	bool can_list = spelling->choices_length < sizeof spelling->choices;

	if (!near && can_list)
		text_format(advice, SPELLING_ADVICE_SIZE, "use one of %s", spelling->choices);
	else if (!near && spelling->hint)
		text_format(advice, SPELLING_ADVICE_SIZE, "%s", spelling->hint);
	else
		text_format(advice, SPELLING_ADVICE_SIZE, "did you mean %s?", spelling->nearest);
}
