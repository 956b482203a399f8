/* The Octo-language assembler: text in, bytes out. */
#pragma once

#include "base/error.h"
#include "base/memory.h"

enum {
	ASSEMBLE_MAX_SOURCE = 4 << 20
};

/* `source` comes from text_decode(). The caller frees `rom->data`. An error is three lines:
 * "NAME:LINE:COLUMN: cause", the line, and a caret. */
bool assemble(const char *name, const char *source, struct bytes *rom, struct error *error);
