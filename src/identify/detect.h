/* Works out from a ROM alone which machine it was written for. Deterministic. */
#pragma once

#include "identify/detect_code.h"

struct detection {
	struct machine_setup setup;
	const char *unsupported; /* the machine that it needs, if that is not emulated */
	char evidence[256];	 /* for people; empty if nothing pointed anywhere */
	bool seen[CODE_SPACE];	 /* the instructions that ran in a trial without a fault */
};

/* Of `name`, only the extension counts. */
void detect(const char *name, const struct bytes *image, struct detection *detection);
/* Whether it is one of the VIP programs that metadata has no platform for: two-page hires, or one
 * that drives the video chip itself. It runs nothing. */
bool detect_is_unusual_vip(const struct bytes *image);
