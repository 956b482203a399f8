/* One device's keys and half axes, each as a switch that is on or off. */
#pragma once

#include "input/device_info.h"

enum {
	HALF_AXES = 2 * ABS_CNT,
	SWITCH_COUNT = KEY_CNT + HALF_AXES
};

enum switch_position {
	SWITCH_OFF,
	SWITCH_ON,
	SWITCH_STUCK /* an axis that was over already: not pressed until it has come back */
};

struct switches {
	uint8_t positions[SWITCH_COUNT]; /* enum switch_position */
	bool tapped[SWITCH_COUNT];	 /* pressed during this frame */
	uint32_t keys_on;
	bool key_tapped;
};

/* Keys come first, by their codes; then the half axes. */
size_t switch_index(struct source source);
struct source switch_source(size_t index);

void switches_init(struct switches *switches, const struct device_info *info);
/* Returns the source that this event pressed, or SOURCE_NONE. */
struct source switches_feed(struct switches *switches, const struct device_info *info,
			    uint16_t type, uint16_t code, int32_t value);
/* On now, or at any moment of this frame. */
bool switches_held(const struct switches *switches, struct source source);
void switches_end_frame(struct switches *switches);
/* Whatever is on counts as off until it is pressed again. */
void switches_let_go(struct switches *switches);
