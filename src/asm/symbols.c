/* Notes names and statements as they are assembled, if anybody has asked for them. */
#include <stdlib.h>

#include "asm/assembler.h"

static uint32_t statement_offset(const struct assembler *as)
{
	return as->statement.depth ? as->outermost_call.offset : as->statement.offset;
}

void symbols_note(struct assembler *as, enum symbol_kind kind, struct token name, double value)
{
	struct symbols *symbols = as->symbols;

	if (!symbols || as->failed)
		return;
	symbols->items = xgrow(symbols->items, symbols->count, sizeof *symbols->items);
	symbols->items[symbols->count++] = (struct symbol){ kind, xstrdup(name.word->text), value,
							    .offset = statement_offset(as) };
}

void symbols_note_byte(struct assembler *as)
{
	if (as->symbols && as->statement.word)
		as->symbols->statements[as->here] = statement_offset(as) + 1;
}

void symbols_note_monitor(struct assembler *as, struct token base, struct token shape)
{
	const int8_t index = base.word->register_index;
	const double length = shape.word->value;

	if (!as->symbols || as->failed)
		return;
	symbols_note(as, index == NO_REGISTER ? SYMBOL_MONITOR : SYMBOL_REGISTER_MONITOR, base,
		     index);
	struct symbol *monitor = &as->symbols->items[as->symbols->count - 1];

	monitor->length = length >= 1 && length < ADDRESS_SPACE ? (uint32_t)length : 1;
	monitor->format = shape.quoted ? xstrdup(shape.word->text) : NULL;
}

/* A monitor may stand above the label that it names. */
void symbols_finish(struct assembler *as)
{
	for (uint32_t i = 0; as->symbols && i < as->symbols->count; i++) {
		struct symbol *symbol = &as->symbols->items[i];
		const struct word *base =
			symbol->kind == SYMBOL_MONITOR ? word_named(as, symbol->name) : NULL;

		if (base && (base->is_number || word_has_value(base)) && base->value >= 0 &&
		    base->value < ADDRESS_SPACE)
			symbol->value = base->value;
	}
}

void symbols_free(struct symbols *symbols)
{
	for (uint32_t i = 0; i < symbols->count; i++) {
		free(symbols->items[i].name);
		free(symbols->items[i].format);
	}
	free(symbols->items);
	free(symbols->statements);
}
