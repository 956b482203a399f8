/* What a misspelt word was probably meant to be. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
	SPELLING_WORD_SIZE = 48,
	SPELLING_ADVICE_SIZE = 240
};

/* Set `typed` and zero the rest, then offer each word that would have been right. */
struct spelling {
	const char *typed;
	const char *hint; /* optional: what to say if nothing is near and a list is too long */
	char nearest[SPELLING_WORD_SIZE];
	uint32_t distance;
	char choices[SPELLING_ADVICE_SIZE - 16];
	size_t choices_length; /* what all of them would take */
};

void spelling_offer(struct spelling *spelling, const char *word);
/* "did you mean X?" if one is near; else "use one of X, Y", or the hint. */
void spelling_advise(const struct spelling *spelling, char advice[SPELLING_ADVICE_SIZE]);
