/* Addresses at which a host hears from a running machine. They are no part of the machine, so a
 * copy that runs ahead is not heard. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct machine;

/* Start it zeroed, with `near` and `context` set. */
struct breakpoints {
	/* The core's. Only instructions that open with one of `first_bytes` pay. `handlers` is
	 * first, so that the interpreter reaches the rest through the same register. */
	const void *handlers[256];
	bool first_bytes[256];
	bool next_address_ends[256]; /* by the low byte of the address after the instruction */
	/* Called before the instruction at each address that was added, and at a few others.
	 * The machine's own `pc` may be behind. */
	void (*near)(void *context, const struct machine *machine, uint16_t address);
	void *context;
};

/* It goes by the instruction that is there now, and may miss one that is written there later. */
void breakpoints_add(struct breakpoints *breakpoints, const struct machine *machine,
		     uint16_t address);
