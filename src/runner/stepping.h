/* Takes a runner forward and back by single instructions, for the debugger. Going back runs the
 * rewind's history again, so it arrives at the very machine that was there. */
#pragma once

#include "runner/rewind.h"

/* One machine_step() of the frame under way. Returns whether that finished it. */
bool stepping_forward(struct runner *runner);
/* To just before the last instruction, or else to the start of a frame. False at history's end. */
bool stepping_back(struct runner *runner, struct rewind *rewind, bool by_frame);
