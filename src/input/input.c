/* Keeps the devices, and gathers their events into frames. */
#include "input/input.h"

#include <stdlib.h>

#include "base/memory.h"
#include "input/mapping_rules.h"

enum {
	LONG_PRESS_FRAMES = 3 * FRAMES_PER_SECOND,
	JAMMED_FRAMES = 10 * 60 * FRAMES_PER_SECOND,
};

struct input {
	struct input_device *devices;
	struct input_device *used_last;
	struct mapping_rules rules;
	struct learning learning;
	uint64_t frame; /* from 1 */
	uint32_t console;
	bool pad_lost;
	struct missing_pads missing;
	struct paired_device *paired;
	size_t paired_count;
};

struct input *input_new(void)
{
	struct input *input = xalloc(1, sizeof *input);

	input->frame = 1;
	return input;
}

void input_free(struct input *input)
{
	if (!input)
		return;
	while (input->devices)
		input_remove(input, input->devices);
	free(input->rules.database.entries);
	free(input->paired);
	free(input);
}

void input_configure(struct input *input, const struct input_settings *settings)
{
	input->rules.settings = *settings;
	mapping_rules_apply(&input->rules, input->devices);
}

void input_set_database(struct input *input, const char *gamecontrollerdb_text)
{
	free(input->rules.database.entries);
	input->rules.database =
		pad_database_parse(gamecontrollerdb_text ? gamecontrollerdb_text : "");
	mapping_rules_apply(&input->rules, input->devices);
}

void input_set_learned(struct input *input, const struct learned_pad *pads, size_t count)
{
	mapping_rules_set_learned(&input->rules, pads, count);
	mapping_rules_apply(&input->rules, input->devices);
}

const struct learned_pad *input_learned(const struct input *input, size_t *count)
{
	*count = input->rules.learned_count;
	return input->rules.learned;
}

static void find_pairing(const struct input *input, struct input_device *device)
{
	device->paired = (struct paired_device){ .battery = BATTERY_UNKNOWN };
	for (size_t i = 0; device_is_wireless(&device->info) && i < input->paired_count; i++)
		if (strcasecmp(input->paired[i].address, device->info.uniq) == 0)
			device->paired = input->paired[i];
}

void input_set_paired(struct input *input, const struct paired_device *list, size_t count)
{
	free(input->paired);
	input->paired = count ? xmemdup(list, count * sizeof *list) : NULL;
	input->paired_count = count;
	for (struct input_device *device = input->devices; device; device = device->next)
		find_pairing(input, device);
	players_sort(&input->devices);
}

/* Many names are padded with spaces, inside and at the end. */
static void copy_tidily(char *out, const char *name)
{
	size_t length = 0;

	for (; *name; name++)
		if (*name != ' ' || (length > 0 && name[1] != ' ' && name[1] != '\0'))
			out[length++] = *name;
	out[length] = '\0';
}

struct input_device *input_add(struct input *input, const struct device_info *info)
{
	enum device_kind kind = device_kind(info);

	if (kind == DEVICE_UNPLAYABLE)
		return NULL;
	struct input_device *device = xalloc(1, sizeof *device);

	device->info = *info;
	device->kind = kind;
	device->battery = BATTERY_UNKNOWN;
	copy_tidily(device->name, info->name);
	find_pairing(input, device);
	switches_init(&device->switches, info);
	players_insert(&input->devices, device);
	if (kind != DEVICE_EXTRA_KEYS)
		missing_pads_replace(&input->missing, device);
	mapping_rules_apply(&input->rules, input->devices);
	return device;
}

static bool is_in_use(const struct input *input, const struct input_device *device)
{
	return device->kind != DEVICE_EXTRA_KEYS && device->used_at &&
	       (device == input->used_last || input->frame - device->used_at <= IDLE_FRAMES);
}

void input_remove(struct input *input, struct input_device *device)
{
	if (!device)
		return;
	if (input->learning.state == LEARNING_ASKING && input->learning.device == device)
		input->learning.state = LEARNING_CANCELLED;
	if (is_in_use(input, device)) {
		input->pad_lost = true;
		missing_pads_add(&input->missing, device);
	}
	if (input->used_last == device)
		input->used_last = NULL;
	players_remove(&input->devices, device);
	free(device->mapping.bindings.items);
	free(device);
	mapping_rules_apply(&input->rules, input->devices);
}

void input_set_battery(struct input_device *device, int32_t percent)
{
	device->battery = percent;
}

bool input_is_trusted(const struct input_device *device)
{
	return !device_is_wireless(&device->info) ||
	       (device->paired.address[0] && device->paired.number == 0);
}

static bool either_on(const struct input_device *device, uint16_t left, uint16_t right)
{
	return device->switches.positions[left] == SWITCH_ON ||
	       device->switches.positions[right] == SWITCH_ON;
}

/* The n of Ctrl+Alt+Fn, if this key completes it. Else 0. */
static uint32_t console_chord(const struct input_device *device, uint16_t code)
{
	if (!device_can_switch_console(&device->info) || !input_is_trusted(device) ||
	    !either_on(device, KEY_LEFTCTRL, KEY_RIGHTCTRL) ||
	    !either_on(device, KEY_LEFTALT, KEY_RIGHTALT))
		return 0;
	if (code >= KEY_F1 && code <= KEY_F10)
		return code - KEY_F1 + 1u;
	return code == KEY_F11 || code == KEY_F12 ? code - KEY_F11 + 11u : 0;
}

void input_event(struct input *input, struct input_device *device, uint16_t type, uint16_t code,
		 int32_t value)
{
	struct source pressed = switches_feed(&device->switches, &device->info, type, code, value);

	if (pressed.kind == SOURCE_NONE)
		return;
	struct action action = mapping_action(&device->mapping, pressed);

	if (action.kind == ACTION_NONE && pressed.kind != SOURCE_KEY)
		return;
	/* An F key with a job is a button on a panel, where Ctrl and Alt are fire buttons. */
	if (action.kind == ACTION_NONE && console_chord(device, code))
		input->console = console_chord(device, code);
	if (!action_is_direction(action) && device->kind != DEVICE_EXTRA_KEYS) {
		device->long_press = pressed;
		device->long_press_frames = 0;
	}
	/* The stick does not count: the other player is still steering when a pad goes. */
	if (action.kind == ACTION_CONTROL && !action_is_direction(action) && !input->pad_lost)
		input->missing = (struct missing_pads){ 0 };
	input->used_last = device;
	players_claim(input->devices, device, input->frame);
}

uint64_t input_axes_wanted(const struct input *input, const struct input_device *device)
{
	const struct bindings *bindings = &device->mapping.bindings;
	uint64_t axes = 0;

	/* A held button may be about to start set-up, which has to know where every axis rests. */
	if (input->learning.state == LEARNING_ASKING || device->switches.keys_on)
		return UINT64_MAX;
	for (size_t i = 0; i < bindings->count; i++)
		if (bindings->items[i].source.kind != SOURCE_KEY &&
		    bindings->items[i].action.kind != ACTION_NONE)
			axes |= UINT64_C(1) << bindings->items[i].source.code;
	return axes;
}

struct device_report input_report(const struct input_device *device)
{
	return device->report;
}

size_t input_controllers(const struct input *input, struct controller *list, size_t limit)
{
	return players_list(input->devices, list, limit);
}

bool input_find_wireless(const struct input *input, const char *address, struct controller *found)
{
	return players_find_wireless(input->devices, address, input->frame, found);
}

/* Adds what the device is pressing to `frame`. */
static void read_device(const struct input_device *device, struct input_frame *frame)
{
	const struct bindings *bindings = &device->mapping.bindings;

	frame->active |= device->switches.keys_on || device->switches.key_tapped;
	for (size_t i = 0; i < bindings->count; i++) {
		struct action action = bindings->items[i].action;

		if (action.kind == ACTION_NONE ||
		    !switches_held(&device->switches, bindings->items[i].source))
			continue;
		frame->active = true;
		if (action.kind == ACTION_KEY)
			frame->keys |= (uint16_t)(1u << action.value);
		else
			frame->held[action.player ? 1 : device->seat] |= CONTROL_BIT(action.value);
	}
}

static void add_share(struct input_frame *frame, const struct input_frame *share)
{
	for (size_t player = 0; player < PLAYERS; player++)
		frame->held[player] |= share->held[player];
	frame->keys |= share->keys;
	frame->active |= share->active;
}

static bool completes_long_press(struct input_device *device)
{
	if (device->long_press.kind == SOURCE_NONE)
		return false;
	if (switches_held(&device->switches, device->long_press) &&
	    ++device->long_press_frames < LONG_PRESS_FRAMES)
		return false;
	device->long_press.kind = SOURCE_NONE;
	return device->long_press_frames == LONG_PRESS_FRAMES;
}

/* A keyboard left inside a cabinet must not promise its players a Start button. */
static uint32_t available_controls(const struct input *input)
{
	uint64_t latest = input->used_last ? input->used_last->used_at : 0;
	uint32_t on_used = 0, on_any = 0;

	for (const struct input_device *device = input->devices; device; device = device->next) {
		if (device->used_at && device->used_at + IDLE_FRAMES >= latest)
			on_used |= device->report.controls;
		if (device->kind != DEVICE_EXTRA_KEYS)
			on_any |= device->report.controls;
	}
	return on_used ? on_used : on_any;
}

static void step_setup(struct input *input)
{
	struct learning *learning = &input->learning;

	learning_step(learning, input->devices);
	if (learning->state == LEARNING_DONE) {
		mapping_rules_learn(&input->rules, learning->device, learning->side,
				    learning->sources);
		mapping_rules_apply(&input->rules, input->devices);
	}
	/* The press that ended it is not meant for the next screen. */
	if (learning->state != LEARNING_ASKING)
		input_let_go(input);
}

void input_next_frame(struct input *input, struct input_frame *frame)
{
	*frame = (struct input_frame){ 0 };
	for (struct input_device *device = input->devices; device; device = device->next) {
		device->share = (struct input_frame){ 0 };
		read_device(device, &device->share);
		add_share(frame, &device->share);
		if (completes_long_press(device)) {
			frame->wants_learning = true;
			input->used_last = device;
		}
	}
	if (input->learning.state == LEARNING_ASKING) {
		*frame = (struct input_frame){ .active = frame->active };
		step_setup(input);
	}
	frame->available = available_controls(input);
	frame->console = input->console;
	frame->pad_lost = input->pad_lost;

	for (struct input_device *device = input->devices; device; device = device->next) {
		switches_end_frame(&device->switches);
		/* A jammed button must not keep the screen lit, and the saves coming, for ever. */
		if (input->frame - device->used_at == JAMMED_FRAMES)
			switches_let_go(&device->switches);
	}
	input->console = 0;
	input->pad_lost = false;
	input->frame++;
}

bool input_is_active(const struct input *input)
{
	struct input_frame frame = { 0 };

	for (const struct input_device *device = input->devices; device; device = device->next)
		read_device(device, &frame);
	return frame.active;
}

bool input_pad_is_pressed(const struct input *input)
{
	struct input_frame frame = { 0 };

	for (const struct input_device *device = input->devices; device; device = device->next)
		if (!device_is_for_typing(&device->info) || !input_is_trusted(device))
			read_device(device, &frame);
	return frame.held[0] || frame.held[1] || frame.keys;
}

void input_let_go(struct input *input)
{
	for (struct input_device *device = input->devices; device; device = device->next)
		switches_let_go(&device->switches);
}

const char *input_missing_pad(const struct input *input)
{
	return missing_pads_first(&input->missing);
}

/* The device used last; before any is, the one that a player is likeliest to pick up. */
static const struct input_device *device_in_hand(const struct input *input)
{
	const struct input_device *best = NULL;

	if (input->used_last && input->used_last->report.controls)
		return input->used_last;
	for (const struct input_device *device = input->devices; device; device = device->next)
		if (device->kind > (best ? best->kind : DEVICE_EXTRA_KEYS))
			best = device;
	return best;
}

const char *input_player_label(const struct input *input, uint32_t player, enum control control)
{
	const struct input_device *in_hand = device_in_hand(input);

	for (const struct input_device *device = input->devices; device; device = device->next)
		if (in_hand && same_pad(device, in_hand) && device->labels[player][control][0])
			return device->labels[player][control];
	return NULL;
}

void input_learning_begin(struct input *input)
{
	learning_begin(&input->learning, input->used_last);
	input_let_go(input);
}

struct learning_status input_learning_status(const struct input *input)
{
	return learning_status(&input->learning);
}

void input_learning_end(struct input *input)
{
	input->learning = (struct learning){ 0 };
}
