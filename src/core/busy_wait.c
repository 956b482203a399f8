/* Finds a loop that only waits, and counts its laps without running them. */
#include "core/busy_wait.h"

#include <string.h>

enum {
	MOST_JUMPS_IN_LAP = 20, /* enough for a loop that tries each of the keys */
	MOST_PATIENCE = 4096,
};

int32_t busy_wait_look(struct busy_wait_watch *watch, const struct machine *machine, int32_t left)
{
	if (watch->jumps == 0) {
		memcpy(watch->mark, machine, BUSY_WAIT_STATE_SIZE);
		watch->marked_pc = machine->pc;
		watch->left_at_mark = left;
		watch->disturbed = false;
	} else if (watch->disturbed || watch->jumps > MOST_JUMPS_IN_LAP) {
		if (watch->patience < MOST_PATIENCE)
			watch->patience *= 4;
		watch->look_below = left - watch->patience;
		watch->jumps = 0;
		return left;
	} else if (machine->pc == watch->marked_pc &&
		   memcmp(watch->mark, (const uint8_t *)machine, BUSY_WAIT_STATE_SIZE) == 0) {
		watch->look_below = 0;
		return left % (watch->left_at_mark - left);
	}
	watch->jumps++;
	return left;
}
