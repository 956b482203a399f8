/* Asks for each control in turn, and notes what is pressed. */
#include "input/device.h"

#include "base/text.h"

enum {
	NEEDED_STEPS = 6,
	NEEDED_FRAMES = 10 * FRAMES_PER_SECOND,
	OPTIONAL_FRAMES = 5 * FRAMES_PER_SECOND,
	STEADY_FRAMES = 8 /* an axis that nothing uses yet may be an unwired one that flickers */
};

/* Start comes early, because a cabinet's third button is best spent on it. */
static const enum control steps[] = {
	CONTROL_UP,    CONTROL_DOWN,   CONTROL_LEFT, CONTROL_RIGHT, CONTROL_A, CONTROL_B,
	CONTROL_START, CONTROL_SELECT, CONTROL_X,    CONTROL_Y,	    CONTROL_L, CONTROL_R,
};

void learning_begin(struct learning *learning, const struct input_device *device)
{
	*learning = (struct learning){ .state = LEARNING_CANCELLED };
	if (!device)
		return;
	learning->state = LEARNING_ASKING;
	learning->device = device;
	learning->frames_left = NEEDED_FRAMES;
	text_clean(learning->name, sizeof learning->name,
		   device->kind == DEVICE_GPIO ? "GPIO buttons" : device->info.name);
	for (size_t half = 0; half < HALF_AXES; half++)
		learning->resting[half] =
			device->switches.positions[KEY_CNT + half] != SWITCH_OFF &&
			mapping_action(&device->mapping, switch_source(KEY_CNT + half)).kind ==
				ACTION_NONE;
}

static struct source steady_axis(struct learning *learning)
{
	const uint8_t *positions = learning->device->switches.positions + KEY_CNT;
	struct source steady = { 0 };

	for (size_t half = 0; half < HALF_AXES; half++) {
		uint8_t *frames = &learning->steady_frames[half];
		struct source source = switch_source(KEY_CNT + half);

		if (positions[half] != SWITCH_ON || learning->resting[half] ||
		    mapping_action(&learning->device->mapping, source).kind != ACTION_NONE)
			*frames = 0;
		else if (*frames < STEADY_FRAMES && ++*frames == STEADY_FRAMES)
			steady = source;
	}
	return steady;
}

/* Where a d-pad is both buttons and a hat, this takes the hat: its codes outlast kernels. */
static struct source fresh_press(const struct input_device *device)
{
	for (size_t i = SWITCH_COUNT; i-- > 0;)
		if (device->switches.tapped[i] &&
		    (i < KEY_CNT ||
		     mapping_action(&device->mapping, switch_source(i)).kind != ACTION_NONE))
			return switch_source(i);
	return (struct source){ 0 };
}

/* The press to act on in this frame, or SOURCE_NONE. */
static struct source next_answer(struct learning *learning, const struct input_device *devices)
{
	struct source answer = steady_axis(learning);

	for (const struct input_device *device = devices; device; device = device->next) {
		struct source press = fresh_press(device);

		if (!same_pad(device, learning->device))
			continue;
		if (learning->unreleased.kind != SOURCE_NONE &&
		    device->switches.positions[switch_index(learning->unreleased)] == SWITCH_ON &&
		    !source_equal(press, learning->unreleased))
			return (struct source){ 0 };
		if (press.kind != SOURCE_NONE)
			answer = press;
	}
	learning->unreleased = answer;
	return answer;
}

/* The control that `source` was given for, or CONTROL_COUNT. */
static enum control given_for(const struct learning *learning, struct source source)
{
	enum control control = 0;

	while (control < CONTROL_COUNT && !source_equal(learning->sources[control], source))
		control++;
	return control;
}

static bool is_optional(const struct learning *learning)
{
	return learning->step >= NEEDED_STEPS;
}

static void next_step(struct learning *learning)
{
	if (learning->step + 1 == ARRAY_LENGTH(steps))
		learning->state = LEARNING_DONE;
	else
		learning->step++;
	learning->frames_left = is_optional(learning) ? OPTIONAL_FRAMES : NEEDED_FRAMES;
}

static bool escape_pressed(const struct input_device *devices)
{
	for (const struct input_device *device = devices; device; device = device->next)
		if (device->kind == DEVICE_KEYBOARD && device->switches.tapped[KEY_ESC])
			return true;
	return false;
}

void learning_step(struct learning *learning, const struct input_device *devices)
{
	struct source answer = next_answer(learning, devices);
	bool answered = answer.kind != SOURCE_NONE;
	enum control earlier = given_for(learning, answer);
	bool expired = --learning->frames_left == 0;

	if (escape_pressed(devices) || (expired && !is_optional(learning))) {
		learning->state = LEARNING_CANCELLED;
	} else if (answered && earlier == CONTROL_COUNT) {
		if (learning->step == 0)
			learning->side = mapping_action(&learning->device->mapping, answer).player;
		learning->sources[steps[learning->step]] = answer;
		next_step(learning);
	} else if (expired || (answered && is_optional(learning) && earlier > CONTROL_RIGHT)) {
		next_step(learning);
	}
}

struct learning_status learning_status(const struct learning *learning)
{
	struct learning_status status = {
		.state = learning->state,
		.device = learning->name,
		.asking = steps[learning->step],
		.optional = is_optional(learning),
		.frames_left = learning->frames_left,
	};

	for (enum control control = 0; control < CONTROL_COUNT; control++)
		if (learning->sources[control].kind != SOURCE_NONE)
			status.given |= CONTROL_BIT(control);
	return status;
}
