/* Times the rises of Q, in the processor's own cycles. */
#include "core/vip/q_tune.h"

#include "core/vip/cdp1802.h"

enum {
	CYCLES_PER_SECOND = 220080, /* on the VIP; the ETI-660 is within 1% of it */
	SHORTEST_PERIOD = 12,	    /* anything quicker is too high to hear */
	ENDED_PERIODS = 2,	    /* so long without a rise, and the note is over */
	AWAITED_PERIOD = 2200,	    /* 100 Hz; waiting for a lower note would hold up a beep */
};

static bool rose_lately(const struct q_tune *tune)
{
	return tune->age > 0 && tune->age < Q_TUNE_LONGEST_PERIOD;
}

/* Only the routine's own instructions count, though the video interrupt resets Q too. */
void q_tune_step(struct q_tune *tune, uint8_t opcode)
{
	if (opcode == CDP1802_SEQ && (tune->has_fallen || !tune->age)) {
		if (rose_lately(tune))
			tune->period = tune->age;
		tune->has_fallen = false;
		tune->age = (uint16_t)cdp1802_cycles(opcode);
	} else if (tune->age) {
		tune->has_fallen |= opcode == CDP1802_REQ;
		tune->age += (uint16_t)cdp1802_cycles(opcode);
		if (tune->age > Q_TUNE_LONGEST_PERIOD)
			tune->age = Q_TUNE_LONGEST_PERIOD;
	}
}

void q_tune_begin_frame(struct q_tune *tune, bool in_routine)
{
	if (!in_routine)
		tune->age = tune->has_fallen = 0;
	if (!rose_lately(tune) || tune->age > ENDED_PERIODS * tune->period)
		tune->period = 0;
}

bool q_tune_may_begin(const struct q_tune *tune)
{
	return tune->age && !tune->period &&
	       tune->age < (tune->has_fallen ? AWAITED_PERIOD : AWAITED_PERIOD / 2);
}

uint16_t q_tune_hz(const struct q_tune *tune)
{
	uint32_t period = tune->period < SHORTEST_PERIOD ? SHORTEST_PERIOD : tune->period;

	return tune->period ? (uint16_t)((CYCLES_PER_SECOND + period / 2) / period) : 0;
}
