/* The game in play under the debugger. Whatever is done here makes its round assisted. */
#pragma once

#include "debug/debugger.h"

struct session;

/* Made when it is first asked for, and running then. It lasts as long as this build is played. */
struct debugger *debugging_of(struct session *session);
/* True once, if the command line has asked for the debugger. */
bool debugging_is_asked_for(struct session *session);

/* In place of session_frame(): goes towards the debugger's goal, for a frame at most. */
void debugging_frame(struct session *session, uint32_t keys);
/* Stops one instruction back, or at the start of a frame. */
void debugging_step_back(struct session *session, bool by_frame);
