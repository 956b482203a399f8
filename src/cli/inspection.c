/* Steps a machine through its frames, and prints what it meets. */
#include "cli/inspection.h"

#include <stdlib.h>

#include "base/log.h"
#include "core/opcode.h"
#include "debug/inspect.h"
#include "debug/profile.h"

struct inspection {
	const struct inspection_request *request;
	struct listing *listing;
	const char *stop; /* the name of the breakpoint that was reached */
	const char *breaks[MACHINE_MEMORY];
	struct profile profile;
};

/* A label comes first, since many words are hexadecimal numbers too. */
static bool add_break(struct inspection *inspection, const struct loaded_game *game,
		      const char *where, struct error *error)
{
	const struct listing *listing = inspection->listing;
	const struct symbol *label = listing_find(listing, SYMBOL_LABEL, where, 0);
	uint64_t address = label ? (uint64_t)label->value : 0;

	if (listing->source && strcmp(where, "source") == 0) {
		for (const struct symbol *symbol = listing->symbols.items;
		     symbol < listing->symbols.items + listing->symbols.count; symbol++)
			if (symbol->kind == SYMBOL_BREAKPOINT)
				inspection->breaks[(uint32_t)symbol->value % MACHINE_MEMORY] =
					symbol->name;
		return true;
	}
	if (!label && !text_to_number(where + text_opening(where, "0x"), 16, UINT16_MAX, &address))
		return fail(
			error, "%s: cannot break at '%.64s': %s", game->path, where,
			listing->source
				? "it is no label of this program, and no address from 0 to FFFF"
				: "a ROM with no source has only addresses, from 0 to FFFF");
	inspection->breaks[address % MACHINE_MEMORY] = where;
	return true;
}

bool inspection_begin(const struct inspection_request *request, const struct loaded_game *game,
		      struct inspection **made, struct error *error)
{
	bool fine = true;

	if (request->symbols && !request->trace)
		log_warning("--symbols changes only what --trace prints");
	*made = NULL;
	if (!request->trace && !request->profile && !request->break_count)
		return true;
	*made = xalloc(1, sizeof **made);
	(*made)->request = request;
	(*made)->listing = listing_new(game->rom.source);
	for (size_t i = 0; fine && i < request->break_count; i++)
		fine = add_break(*made, game, request->breaks[i], error);
	return fine;
}

void inspection_free(struct inspection *inspection)
{
	if (inspection)
		listing_free(inspection->listing);
	free(inspection);
}

static void trace(const struct inspection *inspection, const struct machine *machine)
{
	const struct listing *listing = inspection->listing;
	const uint16_t opcode = read_word(machine, machine->pc);
	const uint32_t line =
		inspection->request->symbols ? listing_line_at(listing, machine->pc) : 0;
	char text[LISTING_TEXT_SIZE], registers[2 * sizeof machine->v + 1];

	if (inspection->request->symbols)
		listing_instruction(listing, machine, machine->pc, text);
	else
		disassemble(machine->setup.platform, opcode, read_word(machine, machine->pc + 2u),
			    text, DISASSEMBLY_SIZE);
	for (size_t i = 0; i < sizeof machine->v; i++)
		snprintf(registers + 2 * i, 3, "%02X", machine->v[i]);
	printf("%04X  %04X  %-20s I=%04X V=%s", machine->pc, opcode, text, machine_index(machine),
	       registers);
	if (line) {
		listing_name(listing, machine->pc, text);
		printf("  %s, line %u: ", text, line);
		listing_excerpt(listing, listing_statement_at(listing, machine->pc), text);
		fputs(text_trim(text, " "), stdout);
	}
	putchar('\n');
}

static void observe(struct inspection *inspection, const struct machine *machine)
{
	if (inspection->request->trace)
		trace(inspection, machine);
	if (inspection->request->profile)
		profile_count(&inspection->profile, inspection->listing, machine);
}

bool inspection_frame(struct inspection *inspection, struct machine *machine, uint32_t keys,
		      struct breakpoints *breakpoints)
{
	machine_begin_frame(machine, keys);
	do {
		if (!machine_executes_next(machine))
			continue;
		if ((inspection->stop = inspection->breaks[machine->pc]))
			return false;
		observe(inspection, machine);
	} while (!machine_step(machine, breakpoints));
	return true;
}

const char *inspection_break(const struct inspection *inspection)
{
	return inspection->stop;
}

void inspection_report(struct inspection *inspection, const struct machine *machine,
		       bool tells_of_stop)
{
	char text[MACHINE_STACK * LISTING_TEXT_SIZE];

	if (inspection->request->profile)
		profile_print(&inspection->profile, inspection->listing, stdout);
	if (!inspection->stop && tells_of_stop && inspection->request->break_count)
		fputs("No breakpoint was reached.\n", stderr);
	if (!inspection->stop || !tells_of_stop)
		return;
	text_clean(text, LISTING_TEXT_SIZE, inspection->stop);
	fprintf(stderr, "Stopped at %s, in:\n", text);
	inspect_calls(inspection->listing, machine, text, sizeof text);
	fputs(text, stderr);
}
