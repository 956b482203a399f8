/* Instructions as the usual mnemonics: CLS, LD V0, 0x05, DRW V0, V1, 5. */
#pragma once

#include "core/platform.h"

enum {
	DISASSEMBLY_SIZE = 24 /* holds any instruction */
};

/*
 * Writes `opcode` as `platform` reads it; `next` is the word after it, which only F000 uses.
 * Returns false if the platform has no such instruction. The text is then what the opcode means
 * on another platform, or else "DW 0x....".
 */
bool disassemble(enum platform_id platform, uint16_t opcode, uint16_t next, char *text,
		 size_t size);
