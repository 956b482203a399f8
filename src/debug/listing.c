/* Indexes a source's symbols by address and by line. */
#include "debug/listing.h"

#include <stdlib.h>
#include <sys/param.h>

#include "base/text.h"
#include "core/opcode.h"

static void index_lines(struct listing *listing)
{
	const char *at = listing->source;

	for (;; listing->line_count++) {
		listing->line_starts = xgrow(listing->line_starts, listing->line_count,
					     sizeof *listing->line_starts);
		listing->line_starts[listing->line_count] = (uint32_t)(at - listing->source);
		if (!*at)
			return;
		at = strchrnul(at, '\n');
		at += *at != '\0';
	}
}

static void index_labels(struct listing *listing)
{
	for (uint32_t i = 0; i < listing->symbols.count; i++) {
		const struct symbol *symbol = &listing->symbols.items[i];

		if (symbol->kind == SYMBOL_LABEL && symbol->value < MACHINE_MEMORY)
			listing->labels[(uint32_t)symbol->value] = symbol;
	}
	/* Memory that the program did not fill is no part of the label below it. */
	for (uint32_t address = 1; address < MACHINE_MEMORY; address++) {
		if (!listing->symbols.statements[address])
			continue;
		listing->end = address + 1;
		if (!listing->labels[address])
			listing->labels[address] = listing->labels[address - 1];
	}
}

struct listing *listing_new(const char *source)
{
	struct listing *listing = xalloc(1, sizeof *listing);

	if (source && symbols_read(source, &listing->symbols)) {
		listing->source = source;
		index_lines(listing);
		index_labels(listing);
		listing->main = (uint32_t)listing_find(listing, SYMBOL_LABEL, "main", 0)->value;
	}
	return listing;
}

void listing_free(struct listing *listing)
{
	symbols_free(&listing->symbols);
	free(listing->line_starts);
	free(listing);
}

static uint32_t line_of_offset(const struct listing *listing, uint32_t offset)
{
	uint32_t low = 1, high = listing->line_count;

	while (low < high) {
		const uint32_t middle = (low + high) / 2;

		if (offset < listing->line_starts[middle])
			high = middle;
		else
			low = middle + 1;
	}
	return low;
}

uint32_t listing_line_at(const struct listing *listing, uint32_t address)
{
	const uint32_t statement = listing->source && address < MACHINE_MEMORY
					   ? listing->symbols.statements[address]
					   : 0;

	return statement ? line_of_offset(listing, statement - 1) : 0;
}

struct extent listing_line_extent(const struct listing *listing, uint32_t line)
{
	const uint32_t start = listing->line_starts[line - 1];

	return (struct extent){ start, start + (uint32_t)strcspn(listing->source + start, "\n") };
}

struct extent listing_statement_at(const struct listing *listing, uint32_t address)
{
	const uint32_t *statements = listing->symbols.statements, own = statements[address];
	struct extent extent = { own - 1,
				 own - 1 + (uint32_t)strcspn(listing->source + own - 1, "#\n") };

	while (address + 1 < MACHINE_MEMORY && statements[address] == own)
		address++;
	if (statements[address] > own)
		extent.end = MIN(extent.end, statements[address] - 1);
	return extent;
}

struct extent listing_line_bytes(const struct listing *listing, uint32_t line)
{
	const struct extent text = listing_line_extent(listing, line);
	struct extent bytes = { 0 };

	for (uint32_t address = 0; address < listing->end; address++) {
		const uint32_t statement = listing->symbols.statements[address];

		if (statement > text.start && statement <= text.end)
			bytes = (struct extent){ bytes.end ? bytes.start : address, address + 1 };
	}
	for (uint32_t i = 0; !bytes.end && i < listing->symbols.count; i++) {
		const struct symbol *label = &listing->symbols.items[i];

		if (label->kind == SYMBOL_LABEL && label->value < MACHINE_MEMORY &&
		    line_of_offset(listing, label->offset) == line)
			bytes = (struct extent){ (uint32_t)label->value,
						 (uint32_t)label->value + 1 };
	}
	return bytes;
}

/* How many symbols are defined by the end of the line. */
static uint32_t defined_by(const struct listing *listing, uint32_t line)
{
	uint32_t count = listing->source ? listing->symbols.count : 0;

	while (line && count > 0 &&
	       listing->symbols.items[count - 1].offset >= listing->line_starts[line])
		count--;
	return count;
}

const struct symbol *listing_find(const struct listing *listing, enum symbol_kind kind,
				  const char *name, uint32_t line)
{
	for (uint32_t i = defined_by(listing, line); i-- > 0;)
		if (listing->symbols.items[i].kind == kind &&
		    strcmp(listing->symbols.items[i].name, name) == 0)
			return &listing->symbols.items[i];
	return NULL;
}

const char *listing_alias(const struct listing *listing, uint32_t index, uint32_t line)
{
	for (uint32_t i = defined_by(listing, line); i-- > 0;) {
		const struct symbol *alias = &listing->symbols.items[i];

		/* The name may have passed to another register since. */
		if (alias->kind == SYMBOL_ALIAS && alias->value == index)
			return listing_find(listing, SYMBOL_ALIAS, alias->name, line) == alias
				       ? alias->name
				       : NULL;
	}
	return NULL;
}

void listing_name(const struct listing *listing, uint32_t address, char text[LISTING_TEXT_SIZE])
{
	const struct symbol *label = address < MACHINE_MEMORY ? listing->labels[address] : NULL;

	if (label)
		text_clean(text, LISTING_TEXT_SIZE / 2, label->name);
	else
		text_format(text, LISTING_TEXT_SIZE, "0x%03X", address);
	if (label && address > label->value)
		text_append(text, LISTING_TEXT_SIZE, "+%u", address - (uint32_t)label->value);
}

void listing_instruction(const struct listing *listing, const struct machine *machine,
			 uint32_t address, char text[LISTING_TEXT_SIZE])
{
	const uint16_t opcode = read_word(machine, address);
	const enum operation operation = opcode_decode(opcode, machine->traits)->operation;
	char name[LISTING_TEXT_SIZE];

	disassemble(machine->setup.platform, opcode, read_word(machine, address + 2), text,
		    LISTING_TEXT_SIZE);
	char *number = strstr(text, "0x");

	if (!listing->source || !number ||
	    (operation != OP_JUMP && operation != OP_CALL && operation != OP_COMPUTED_JUMP &&
	     operation != OP_SET_INDEX))
		return;
	listing_name(listing, (uint32_t)strtoul(number, NULL, 16), name);
	text_format_from(text, LISTING_TEXT_SIZE, (size_t)(number - text), "%s", name);
}

void listing_excerpt(const struct listing *listing, struct extent extent,
		     char text[LISTING_TEXT_SIZE])
{
	char raw[LISTING_TEXT_SIZE];

	text_format(raw, sizeof raw, "%.*s", (int)(extent.end - extent.start),
		    listing->source + extent.start);
	text_clean(text, LISTING_TEXT_SIZE, raw);
}

uint32_t listing_routine(const struct listing *listing, const struct machine *machine,
			 uint32_t depth)
{
	if (depth > 0)
		return opcode_address(read_word(machine, machine->stack[depth - 1] - 2u));
	if (machine->traits & TRAIT_DREAM) /* which starts there wherever it loads */
		return platform_get(PLATFORM_DREAM6800)->load_address;
	return listing->source ? listing->main : platform_load_address(&machine->setup);
}
