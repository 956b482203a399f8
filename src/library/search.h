/* A search by the letters that a word begins with, for a d-pad. The letters that can come next
 * are in four groups, which hold about as many games each. Choosing a group spreads its letters
 * over the four, until one is left. So each press rules out about three games in four. */
#pragma once

#include "library/catalog.h"

enum {
	SEARCH_GROUPS = 4,
	SEARCH_MAX_STEPS = 48,
	SEARCH_TEXT_SIZE = 64,
	SEARCHED_TEXT_SIZE = 1024, /* of what is said about a game */
};

/* Start it zeroed. */
struct search {
	char text[SEARCH_TEXT_SIZE];
	struct search_step {
		uint32_t length;      /* of the text */
		uint32_t first, last; /* what the next letter may be; both 0 for any */
	} steps[SEARCH_MAX_STEPS];
	uint32_t step; /* how many presses there are to undo */

	/* What search_run() finds. Games whose titles match come first. */
	const struct listed_game **games;
	uint32_t game_count;
	struct search_letter {
		uint32_t letter; /* a space ends a word */
		uint32_t weight;
	} * letters;
	uint32_t letter_count;
	uint32_t group_ends[SEARCH_GROUPS]; /* in `letters`; a group may be empty */
};

/* The words of a text in upper case and without accents, with a space before and after each. The
 * caller frees them. */
char *search_words(const char *text);

/* Call it at first, and again for each new catalog. */
void search_run(struct search *search, const struct catalog *catalog);
/* These run it too. They return false if there is nothing to choose or to undo. */
bool search_choose(struct search *search, const struct catalog *catalog, uint32_t group);
bool search_undo(struct search *search, const struct catalog *catalog);
void search_free(struct search *search);

static inline uint32_t search_group_start(const struct search *search, uint32_t group)
{
	return group ? search->group_ends[group - 1] : 0;
}
