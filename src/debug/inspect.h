/* A machine's calls, monitors and constants as text, with a line for each. */
#pragma once

#include "core/picture.h"
#include "debug/listing.h"

/* Innermost first. A call that is there many times over is given once. */
void inspect_calls(const struct listing *listing, const struct machine *machine, char *text,
		   size_t size);
/* Each :monitor, and then the constants that this line of the source uses, unless it is 0. */
void inspect_monitors(const struct listing *listing, const struct machine *machine, uint32_t line,
		      char *text, size_t size);
/* The bytes at I, in the size of a sprite that is about to be drawn, or else up to a label. */
void inspect_sprite(const struct listing *listing, const struct machine *machine,
		    struct picture *picture);
