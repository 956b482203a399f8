/* Works out from a ROM alone which machine it was written for. Deterministic. */
#pragma once

#include "identify/detect_code.h"

struct detection {
	struct machine_setup setup;
	char evidence[256];    /* for people; empty if nothing pointed anywhere */
	bool seen[CODE_SPACE]; /* the instructions that ran in a trial without a fault */
};

/* Of `name`, only the extension counts. */
void detect(const char *name, const struct bytes *image, struct detection *detection);
