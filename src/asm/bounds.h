/* What bounds the assembler's time, memory and recursion. */
#pragma once

enum {
	ROM_START = 0x200,
	ADDRESS_SPACE = 0x10000,

	MAX_WORDS = 200000,		    /* different names, numbers and strings */
	MAX_REFERENCES = ADDRESS_SPACE / 2, /* as many as a ROM has room for */
	MAX_BLOCK_DEPTH = 256,
	MAX_EXPRESSION_DEPTH = 500,
	MAX_MACROS = 4096, /* with string modes */
	MAX_MACRO_PARAMETERS = 128,
	MAX_ALPHABET = 256, /* characters in one string mode */
	MAX_MACRO_DEPTH = 256,
	MAX_MACRO_TOKENS = 250000, /* in all definitions */
	MAX_PENDING_TOKENS = 1000000,
	MAX_EXPANDED_TOKENS = 5000000,
};
