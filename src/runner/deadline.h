/* The end of the time that a frame of the arcade has for running machines. */
#pragma once

#include "core/machine.h"

enum {
	FRAME_RATE = 60,
	SLOWDOWN_STEPS = 4,  /* slow motion goes by quarters */
	RUNNER_SLICE = 1000, /* steps between looks at the deadline */
};

#define SECONDS(count) ((count)*FRAME_RATE)

struct deadline {
	bool (*has_passed)(void *context);
	void *context;
};

static inline bool deadline_never(void *context __attribute__((unused)))
{
	return false;
}

#define NO_DEADLINE ((const struct deadline){ deadline_never, NULL })

/* Carries on with the frame that the machine has begun. False if the deadline came first. */
static inline bool deadline_run(const struct deadline *deadline, struct machine *machine,
				struct breakpoints *breakpoints)
{
	while (!machine_advance(machine, RUNNER_SLICE, breakpoints))
		if (deadline->has_passed(deadline->context))
			return false;
	return true;
}
