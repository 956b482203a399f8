/* A program in its author's words: the labels, lines and aliases behind its addresses. Without a
 * source it has none of those, and numbers stand in. */
#pragma once

#include "asm/symbols.h"
#include "core/machine.h"

enum {
	LISTING_TEXT_SIZE = 160
};

struct listing {
	const char *source; /* lent; NULL if there is none */
	struct symbols symbols;
	uint32_t *line_starts; /* offsets, and one more for the end */
	uint32_t line_count;
	uint32_t main, end; /* addresses: its start, and past its last byte */
	const struct symbol *labels[MACHINE_MEMORY]; /* the nearest at or below each address */
};

/* A run of bytes, in memory or in a source. */
struct extent {
	uint32_t start, end;
};

/* `source` may be NULL. */
struct listing *listing_new(const char *source);
void listing_free(struct listing *listing);

/* Lines count from 1. This gives 0 if no line made that byte. */
uint32_t listing_line_at(const struct listing *listing, uint32_t address);
/* Without its line end. */
struct extent listing_line_extent(const struct listing *listing, uint32_t line);
/* The part of its line that made the byte, which some line must have. */
struct extent listing_statement_at(const struct listing *listing, uint32_t address);
/* The bytes that a line made. One that only has a label stands for the byte there. */
struct extent listing_line_bytes(const struct listing *listing, uint32_t line);
/* The last of that kind and name which is defined on the line or above it; or NULL. */
const struct symbol *listing_find(const struct listing *listing, enum symbol_kind kind,
				  const char *name, uint32_t line);
/* What the register is called at that line, or with 0 at the end. NULL if it has no alias. */
const char *listing_alias(const struct listing *listing, uint32_t index, uint32_t line);

/* These give clean text. The first is "main", "main+4" or "0x204". */
void listing_name(const struct listing *listing, uint32_t address, char text[LISTING_TEXT_SIZE]);
/* Its mnemonic, with a name for an address. */
void listing_instruction(const struct listing *listing, const struct machine *machine,
			 uint32_t address, char text[LISTING_TEXT_SIZE]);
void listing_excerpt(const struct listing *listing, struct extent extent,
		     char text[LISTING_TEXT_SIZE]);

/* Where the routine at this depth of the stack begins. At depth 0, that is the program. */
uint32_t listing_routine(const struct listing *listing, const struct machine *machine,
			 uint32_t depth);
