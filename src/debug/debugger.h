/* Decides where a machine stops, and says why. It only looks: whoever runs the machine asks it
 * before each instruction. */
#pragma once

#include "base/error.h"
#include "debug/listing.h"

/* How far to go. Anything that is worth stopping for stops it sooner. */
enum goal {
	GOAL_NONE, /* it has stopped */
	GOAL_RUN,
	GOAL_STEP,
	GOAL_STEP_OVER,
	GOAL_STEP_OUT,
	GOAL_FRAME,
};

enum mark {
	MARK_BREAK = 1, /* stops before the instruction there */
	MARK_WATCH = 2, /* stops once that byte has been written */
};

struct debugger {
	struct listing *listing;
	enum goal goal;
	char reason[ERROR_SIZE]; /* for the last stop; "" if it only reached its goal */
	bool is_failure;	 /* the reason is a fault, or a full stack */
	uint8_t marks[MACHINE_MEMORY];

	uint32_t goal_depth;
	uint64_t checked;	/* 1 + the count of instructions at the last look */
	bool knows_of_overflow; /* some games do it all the time, so it is told once */
	struct {
		bool is_due;
		uint32_t address, writer;
		uint8_t old_value;
	} write;
};

/* `source` is lent, and may be NULL. Each :breakpoint in it begins as a mark. */
struct debugger *debugger_new(const char *source);
/* NULL is allowed. */
void debugger_free(struct debugger *debugger);

/* Sets off from where the machine stands, past any mark that is there. */
void debugger_go(struct debugger *debugger, const struct machine *machine, enum goal goal);
/* Runs a machine that has just been reset, and so may stop at its first instruction. */
void debugger_begin(struct debugger *debugger);
void debugger_stop(struct debugger *debugger, const char *reason);
/* Call it before each machine_step(), and after one that has finished a frame. */
bool debugger_goes_on(struct debugger *debugger, const struct machine *machine,
		      bool has_finished_frame);

/* Whether any of the bytes has the mark. */
bool debugger_has_mark(const struct debugger *debugger, struct extent bytes, enum mark mark);
/* A breakpoint goes on the first byte, and a watch on all. */
void debugger_toggle_mark(struct debugger *debugger, struct extent bytes, enum mark mark);
