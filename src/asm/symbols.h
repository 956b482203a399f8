/* What a source says of its program beyond the bytes, for whoever debugs it. */
#pragma once

#include <stdbool.h>

#include "base/memory.h"

enum symbol_kind {
	SYMBOL_LABEL,
	SYMBOL_CONSTANT,
	SYMBOL_ALIAS,	   /* its value is the register's index */
	SYMBOL_BREAKPOINT, /* its value is the address */
	SYMBOL_MONITOR,	   /* of memory at its value, which is -1 if that is not defined */
	SYMBOL_REGISTER_MONITOR,
};

struct symbol {
	enum symbol_kind kind;
	char *name;
	double value;
	uint32_t offset; /* in the source */
	/* A monitor has one of these. */
	uint32_t length;
	char *format;
};

struct symbols {
	struct symbol *items; /* in the order of their definition */
	uint32_t count;
	/* By address, 1 + the offset of the statement that made that byte; or 0. What a macro makes
	 * belongs to its call. */
	uint32_t *statements;
};

/* False if the source has an error. Either way the caller owes symbols_free(). */
bool symbols_read(const char *source, struct symbols *symbols);
void symbols_free(struct symbols *symbols);
