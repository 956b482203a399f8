/* The options of `run` that look at single instructions: its trace, profile and breakpoints. */
#pragma once

#include "library/loaded_game.h"

struct inspection_request {
	const char *trace, *symbols, *profile; /* NULL unless given */
	const char **breaks;
	size_t break_count;
};

struct inspection;

/* Gives NULL if nothing is asked for. Both arguments are lent. Even a failure owes a free. */
bool inspection_begin(const struct inspection_request *request, const struct loaded_game *game,
		      struct inspection **made, struct error *error);
/* NULL is allowed. */
void inspection_free(struct inspection *inspection);

/* Like machine_frame_with(). False if it has stopped at a breakpoint. */
bool inspection_frame(struct inspection *inspection, struct machine *machine, uint32_t keys,
		      struct breakpoints *breakpoints);
/* The name of the one that it has stopped at; or NULL. */
const char *inspection_break(const struct inspection *inspection);
/* Prints the profile, and if asked where it has stopped and the calls that led there. */
void inspection_report(struct inspection *inspection, const struct machine *machine,
		       bool tells_of_stop);
