/* Titles as a list shows them: in order, and never two alike. */
#pragma once

#include "library/catalog.h"

/* In upper case, and without its accent. */
uint32_t title_fold(uint32_t character);
/* Like strcmp(), but without regard to case, accents or an opening "The", "An" or "A", and with
 * numbers in order of size. */
int title_compare(const char *left, const char *right);
/* By title, with broken files last. */
int title_compare_games(const struct listed_game *a, const struct listed_game *b);
/* The letter that a title is filed under: 'A' to 'Z', or '#'. */
char title_initial(const char *title);
/* Where different ROMs have one title, adds to each what tells them apart, in brackets. */
void titles_tell_apart(struct listed_game *games, size_t count);
