/* What the experiment found out about each key, and the layout that follows from it. */
#pragma once

#include "input/layout.h"
#include "library/probe_compare.h"

struct key_evidence {
	uint32_t trials;
	uint32_t effects; /* trials in which it did something that most keys do not */
	uint32_t moves;	  /* those in which something moved */
	uint32_t certain_moves;
	uint32_t votes[DIRECTIONS];
	uint32_t x_sum, y_sum; /* of where the moves began */
	/* Forks at which this key and another moved the same thing, or different things. */
	uint32_t together[MACHINE_KEYS], apart[MACHINE_KEYS];
};

struct evidence {
	struct key_evidence keys[MACHINE_KEYS];
	uint16_t named;	   /* the program asks about these in particular */
	uint16_t starters; /* these get past the first screen */
	bool reads_keys;
};

/* Assigns the directions of both players. Returns the keys that only repeat one of them. */
uint16_t probe_choose_directions(const struct evidence *evidence, struct layout *layout);
void probe_choose_buttons(const struct evidence *evidence, uint16_t repeats, struct layout *layout);

/* The keys on one player's controls from `first` to `last`. */
uint16_t keys_on(const struct layout *layout, uint32_t player, enum control first,
		 enum control last);
