/* Turns held controls into presses, repeats and releases. */
#include "ui/buttons.h"

/* In frames. */
enum {
	REPEAT_DELAY = 20,
	REPEAT_PERIOD = 5,
	HURRY_DELAY = 120,
	HURRIED_PERIOD = 2,
};

void buttons_update(struct buttons *buttons, const uint32_t held[PLAYERS])
{
	uint32_t before = buttons->down;

	buttons->swallowed &= held[0] | held[1];
	for (uint32_t player = 0; player < PLAYERS; player++)
		buttons->held[player] = held[player] & ~buttons->swallowed;
	buttons->down = buttons->held[0] | buttons->held[1];
	buttons->pressed = buttons->down & ~before;
	buttons->ever |= buttons->pressed;
	buttons->released = before & ~buttons->down;
	buttons->repeat_frames = buttons->pressed ? 0 : buttons->repeat_frames + 1;

	uint32_t frames = buttons->repeat_frames;
	uint32_t period = frames < HURRY_DELAY ? REPEAT_PERIOD : HURRIED_PERIOD;

	buttons->repeated =
		frames >= REPEAT_DELAY && frames % period == 0 ? buttons->down : buttons->pressed;
}

void buttons_swallow(struct buttons *buttons)
{
	*buttons = (struct buttons){ .swallowed = buttons->swallowed | buttons->down,
				     .ever = buttons->ever };
}

void buttons_keep_steering(struct buttons *buttons)
{
	buttons->swallowed &= ~(CONTROL_BIT(CONTROL_UP) | CONTROL_BIT(CONTROL_DOWN) |
				CONTROL_BIT(CONTROL_LEFT) | CONTROL_BIT(CONTROL_RIGHT));
}

bool buttons_chord(const struct buttons *buttons, enum control one, enum control other)
{
	uint32_t pair = CONTROL_BIT(one) | CONTROL_BIT(other);

	return (buttons->pressed & pair) && ((buttons->down | buttons->swallowed) & pair) == pair;
}
