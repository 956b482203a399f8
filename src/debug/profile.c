/* Charges each instruction to the routines on the stack. */
#include "debug/profile.h"

#include <inttypes.h>
#include <stdlib.h>

#include "core/opcode.h"

void profile_count(struct profile *profile, const struct listing *listing,
		   const struct machine *machine)
{
	const uint16_t opcode = read_word(machine, machine->pc);

	profile->total++;
	for (uint32_t depth = 0; depth <= machine->depth; depth++) {
		const uint32_t address =
			listing_routine(listing, machine, depth) % PROFILE_ROUTINES;
		struct routine_counts *routine = &profile->routines[address];

		routine->address = address;
		routine->own += depth == machine->depth;
		routine->with_calls += routine->counted_at != profile->total;
		routine->counted_at = profile->total;
	}
	if (opcode_decode(opcode, machine->traits)->operation == OP_CALL)
		profile->routines[opcode_address(opcode)].calls++;
}

static int compare_routines(const void *first, const void *second)
{
	const struct routine_counts *a = first, *b = second;

	return a->own != b->own ? COMPARE(b->own, a->own) : COMPARE(a->address, b->address);
}

void profile_print(struct profile *profile, const struct listing *listing, FILE *out)
{
	qsort(profile->routines, PROFILE_ROUTINES, sizeof *profile->routines, compare_routines);
	fprintf(out, "%12s %6s %12s %9s  %s\n", "Instructions", "Share", "With calls", "Called",
		"Routine");
	for (const struct routine_counts *routine = profile->routines;
	     routine < profile->routines + PROFILE_ROUTINES && routine->own; routine++) {
		char name[LISTING_TEXT_SIZE];

		listing_name(listing, routine->address, name);
		fprintf(out, "%12" PRIu64 " %5.1f%% %12" PRIu64 " %9" PRIu64 "  %s\n", routine->own,
			100.0 * (double)routine->own / (double)profile->total, routine->with_calls,
			routine->calls, name);
	}
}
