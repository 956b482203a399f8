/* Finds the pitch of a note that machine code plays by turning the 1802's Q on and off. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
	Q_TUNE_LONGEST_PERIOD = 5500, /* machine cycles: slower than 40 Hz is beeps, not a note */
};

/* All zero until the running routine first sets Q. */
struct q_tune {
	uint16_t age; /* machine cycles since Q rose, up to the longest period; 0 if it has not */
	uint16_t period; /* between its last two rises; 0 if there is no note */
	bool has_fallen; /* since it rose */
};

/* Call it after each 1802 instruction. */
void q_tune_step(struct q_tune *tune, uint8_t opcode);
/* Call it as each frame begins, so that a note sounds to the end of its last frame. */
void q_tune_begin_frame(struct q_tune *tune, bool in_routine);
/* Whether Q has risen once, and it is too soon to tell a note from a beep. */
bool q_tune_may_begin(const struct q_tune *tune);
/* 0 if there is no note. */
uint16_t q_tune_hz(const struct q_tune *tune);
