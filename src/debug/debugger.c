/* Looks at each instruction before it runs. */
#include "debug/debugger.h"

#include <stdlib.h>

#include "base/text.h"
#include "core/opcode.h"

struct debugger *debugger_new(const char *source)
{
	struct debugger *debugger = xalloc(1, sizeof *debugger);
	const struct symbols *symbols = &(debugger->listing = listing_new(source))->symbols;

	for (uint32_t i = 0; i < symbols->count; i++)
		if (symbols->items[i].kind == SYMBOL_BREAKPOINT)
			debugger->marks[(uint32_t)symbols->items[i].value % MACHINE_MEMORY] =
				MARK_BREAK;
	return debugger;
}

void debugger_free(struct debugger *debugger)
{
	if (debugger)
		listing_free(debugger->listing);
	free(debugger);
}

/* What the instruction at PC stores to. */
static struct extent bytes_written(const struct machine *machine)
{
	const uint16_t opcode = read_word(machine, machine->pc);
	const uint32_t x = opcode_x(opcode), y = opcode_y(opcode);
	const enum operation operation = opcode_decode(opcode, machine->traits)->operation;
	uint32_t count = operation == OP_STORE ? x + 1 : 0;

	if ((opcode & 0xF0FF) == 0xF033)
		count = 3;
	if ((opcode & 0xF00F) == 0x5002 && operation == OP_USE_INDEX)
		count = 1 + (x > y ? x - y : y - x);
	return (struct extent){ machine->i, machine->i + count };
}

static void note_write(struct debugger *debugger, const struct machine *machine)
{
	const struct extent bytes = bytes_written(machine);

	debugger->write.is_due = false;
	debugger->write.writer = machine->pc;
	for (uint32_t at = bytes.start; at < bytes.end && !debugger->write.is_due; at++) {
		debugger->write.address = at & machine->address_mask;
		debugger->write.old_value = read_byte(machine, at);
		debugger->write.is_due = debugger->marks[debugger->write.address] & MARK_WATCH;
	}
}

void debugger_stop(struct debugger *debugger, const char *reason)
{
	debugger->goal = GOAL_NONE;
	debugger->is_failure = false;
	text_clean(debugger->reason, sizeof debugger->reason, reason);
}

void debugger_begin(struct debugger *debugger)
{
	debugger_stop(debugger, "");
	debugger->goal = GOAL_RUN;
	debugger->checked = 0;
	debugger->knows_of_overflow = debugger->write.is_due = false;
}

void debugger_go(struct debugger *debugger, const struct machine *machine, enum goal goal)
{
	debugger_stop(debugger, "");
	debugger->goal = goal;
	debugger->goal_depth = machine->depth;
	debugger->checked = machine->instructions + 1;
	note_write(debugger, machine);
}

static void describe_write(const struct debugger *debugger, const struct machine *machine,
			   char *text, size_t size)
{
	const uint32_t line = listing_line_at(debugger->listing, debugger->write.writer);
	char name[LISTING_TEXT_SIZE];

	listing_name(debugger->listing, debugger->write.address, name);
	text_format(text, size, "%s went from %u to %u, written ", name, debugger->write.old_value,
		    read_byte(machine, debugger->write.address));
	text_append(text, size, line ? "by line %u." : "at 0x%03X.",
		    line ? line : debugger->write.writer);
}

static void describe_breakpoint(const struct listing *listing, uint32_t address, char *text,
				size_t size)
{
	const char *name = "";

	for (uint32_t i = 0; i < listing->symbols.count; i++)
		if (listing->symbols.items[i].kind == SYMBOL_BREAKPOINT &&
		    listing->symbols.items[i].value == address)
			name = listing->symbols.items[i].name;
	text_format(text, size, "Breakpoint%s%s.", name[0] ? " " : "", name);
}

static bool overflows(const struct machine *machine)
{
	return machine->depth == MACHINE_STACK &&
	       opcode_decode(read_word(machine, machine->pc), machine->traits)->operation ==
		       OP_CALL;
}

static bool has_reached_goal(const struct debugger *debugger, const struct machine *machine)
{
	return debugger->goal == GOAL_STEP ||
	       (debugger->goal == GOAL_STEP_OVER && machine->depth <= debugger->goal_depth) ||
	       (debugger->goal == GOAL_STEP_OUT && machine->depth < debugger->goal_depth);
}

static void examine_instruction(struct debugger *debugger, const struct machine *machine)
{
	char reason[ERROR_SIZE];
	const bool is_failure = !debugger->knows_of_overflow && overflows(machine);

	debugger->checked = machine->instructions + 1;
	reason[0] = '\0';
	if (is_failure)
		text_format(reason, sizeof reason,
			    "The stack overflows here: %d calls have not returned.", MACHINE_STACK);
	else if (debugger->write.is_due)
		describe_write(debugger, machine, reason, sizeof reason);
	else if (debugger->marks[machine->pc] & MARK_BREAK)
		describe_breakpoint(debugger->listing, machine->pc, reason, sizeof reason);
	if (reason[0] || has_reached_goal(debugger, machine))
		debugger_stop(debugger, reason);
	debugger->is_failure = is_failure;
	debugger->knows_of_overflow |= is_failure;
	note_write(debugger, machine);
}

static void stop_at_end(struct debugger *debugger, const struct machine *machine)
{
	char reason[ERROR_SIZE] = "The program has ended.";

	if (machine->status == MACHINE_FAULTED)
		machine_describe_fault(machine, reason, sizeof reason);
	debugger_stop(debugger, reason);
	debugger->is_failure = machine->status == MACHINE_FAULTED;
}

bool debugger_goes_on(struct debugger *debugger, const struct machine *machine,
		      bool has_finished_frame)
{
	if (machine->status != MACHINE_RUNNING)
		stop_at_end(debugger, machine);
	else if (debugger->checked != machine->instructions + 1 &&
		 machine_is_between_instructions(machine))
		examine_instruction(debugger, machine);
	if (has_finished_frame && debugger->goal == GOAL_FRAME)
		debugger->goal = GOAL_NONE;
	return debugger->goal != GOAL_NONE;
}

bool debugger_has_mark(const struct debugger *debugger, struct extent bytes, enum mark mark)
{
	while (bytes.start < bytes.end && !(debugger->marks[bytes.start] & mark))
		bytes.start++;
	return bytes.start < bytes.end;
}

void debugger_toggle_mark(struct debugger *debugger, struct extent bytes, enum mark mark)
{
	const bool was_marked = debugger_has_mark(debugger, bytes, mark);

	for (uint32_t at = bytes.start; at < bytes.end; at++)
		if (!was_marked && (mark == MARK_WATCH || at == bytes.start))
			debugger->marks[at] |= (uint8_t)mark;
		else
			debugger->marks[at] &= (uint8_t)~mark;
}
