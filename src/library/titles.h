/* Titles as a list shows them: in order, and never two alike. */
#pragma once

#include "library/catalog.h"

/* Like strcmp(), but without regard to case or accents, and with numbers in order of size. */
int title_compare(const char *left, const char *right);
/* The letter that a title is filed under: 'A' to 'Z', or '#'. */
char title_initial(const char *title);
/* Where different ROMs have one title, adds to each what tells them apart, in brackets. */
void titles_tell_apart(struct listed_game *games, size_t count);
