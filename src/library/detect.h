/* Works out from a ROM alone which machine it was written for. Deterministic. */
#pragma once

#include "base/memory.h"
#include "core/platform.h"

struct detection {
	struct machine_setup setup;
	const char *unsupported; /* the machine that it needs, if that is not emulated */
	char evidence[256];	 /* for people; empty if nothing pointed anywhere */
};

/* Of `name`, only the extension counts. */
void detect(const char *name, const struct bytes *image, struct detection *detection);
/* Whether it starts with the interpreter patch of two-page hires. */
bool detect_is_hires(const struct bytes *image);
