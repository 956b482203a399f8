/* Plays a ROM for a few seconds of random keys, to see what reading it cannot show. */
#pragma once

#include "identify/detect_code.h"

/* Together they bound the cost of a trial. */
enum {
	TRIAL_FRAMES = 600,
	TRIAL_LATE_FRAMES = 6000, /* for a program that is too slow to be timed in fewer */
	TRIAL_MAX_IPF = 1000,
};

struct trial {
	bool seen[CODE_SPACE]; /* an instruction ran here, as the ROM has it */
	bool faulted;
	bool drew; /* some frame had a pixel lit */
	bool starts_megachip;
	bool calls_interpreter; /* a 0NNN below the program, which later machines ignore */
	bool uses_high_memory;	/* above 4 KiB */
	/* Where the program paces itself by the delay timer, the instructions a frame that it needs
	 * to keep up; else 0. */
	uint32_t needed_ipf;
};

/* It runs on XO-CHIP, which has the instructions of all the usual machines, with these quirks. */
void trial_run(struct trial *trial, const struct bytes *image, uint32_t quirks, uint32_t ipf);
