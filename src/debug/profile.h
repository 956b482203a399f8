/* Counts instructions by the routine that they are in. */
#pragma once

#include <stdio.h>

#include "debug/listing.h"

enum {
	PROFILE_ROUTINES = 0x1000 /* a call reaches no further */
};

/* Start it zeroed. */
struct profile {
	uint64_t total;
	struct routine_counts {
		uint64_t own, with_calls, calls;
		uint64_t counted_at; /* so that a recursive one counts each instruction once */
		uint32_t address;
	} routines[PROFILE_ROUTINES];
};

/* For the instruction that is about to run. */
void profile_count(struct profile *profile, const struct listing *listing,
		   const struct machine *machine);
/* A table with the busiest first. Nothing can be counted after it. */
void profile_print(struct profile *profile, const struct listing *listing, FILE *out);
