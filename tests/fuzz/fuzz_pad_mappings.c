/* The bytes are read as a pad database, as names in a config, and as a script of plugging,
 * pressing and setting up. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "input/input.h"

enum {
	SLOTS = 4,
	STEP_SIZE = 4,
	STEPS_MAX = 400
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static struct input_device *plug(struct input *input, const uint8_t step[STEP_SIZE])
{
	static const struct input_id ids[] = {
		{ BUS_USB, 0x0079, 0x0011, 0x110 },
		{ BUS_USB, 0x16c0, 0x05e1, 0x101 },
		{ BUS_USB, 0x045e, 0x02a1, 0x100 },
		{ BUS_HOST, 0, 0, 0 },
	};
	struct device_info info = { .name = "Pad", .id = ids[step[1] % ARRAY_LENGTH(ids)] };

	for (int code = 0; code <= step[3]; code++)
		info.keys[(3 * step[2] + code) % KEY_CNT] = true;
	for (int axis = 0; axis < step[1] / 4; axis++) {
		info.axes[axis] = true;
		info.ranges[axis] = (struct input_absinfo){ .minimum = -(step[2] % 3),
							    .maximum = step[3] % 4,
							    .flat = step[3] / 128 };
	}
	return input_add(input, &info);
}

static void configure(struct input *input, char *text)
{
	static struct binding bindings[CONTROL_COUNT];
	static char pattern[] = "P*";
	static struct pad_rule rule;

	rule = (struct pad_rule){ pattern, { bindings, 0 } };
	while (text && rule.buttons.count < CONTROL_COUNT) {
		struct binding *binding = &bindings[rule.buttons.count];

		binding->action = control_action(rule.buttons.count % PLAYERS,
						 (enum control)rule.buttons.count);
		rule.buttons.count += source_find(strsep(&text, "\n"), &binding->source);
	}
	input_configure(input, &(struct input_settings){ .pads = &rule, .pad_count = 1 });
}

static void run_frames(struct input *input, int count)
{
	while (count--) {
		bool was_active = input_is_active(input);
		struct input_frame frame;

		input_next_frame(input, &frame);
		assert(frame.active == was_active);
		assert(frame.active || !(frame.held[0] | frame.held[1] | frame.keys));
	}
}

static void run_step(struct input *input, struct input_device **device,
		     const uint8_t step[STEP_SIZE])
{
	int verb = step[0] / SLOTS % 8;

	if (!*device || verb == 0) {
		input_remove(input, *device);
		*device = plug(input, step);
	} else if (verb == 1) {
		input_learning_begin(input);
	} else if (verb == 2) {
		run_frames(input, 1 + step[1] / 16);
	} else if (verb == 3) {
		input_event(input, *device, EV_ABS, step[1], (int8_t)step[2]);
	} else {
		input_event(input, *device, EV_KEY, (uint16_t)(step[1] + step[2] % 4 * 256), 1);
		run_frames(input, step[3] % 2);
		input_event(input, *device, EV_KEY, (uint16_t)(step[1] + step[2] % 4 * 256),
			    step[3] / 2 % 3);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct input *input = input_new();
	struct input_device *devices[SLOTS] = { 0 };
	char *text = memcpy(xalloc(size + 1, 1), data, size);

	input_set_database(input, text);
	configure(input, text);
	for (size_t i = 0; i < size / STEP_SIZE && i < STEPS_MAX; i++)
		run_step(input, &devices[data[i * STEP_SIZE] % SLOTS], data + i * STEP_SIZE);
	for (size_t i = 0; i < SLOTS; i++)
		input_remove(input, devices[i]);
	assert(!input_is_active(input));
	input_free(input);
	free(text);
	return 0;
}
