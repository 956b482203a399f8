/* Device events in, pad controls out, once a frame. No descriptors and no clock. */
#pragma once

#include <string.h>

#include "input/device_info.h"

struct input_frame {
	/* CONTROL_BIT()s. A tap shorter than a frame is held for one frame. */
	uint32_t held[PLAYERS];
	uint16_t keys;	     /* CHIP-8 keys pressed directly */
	bool active;	     /* a person is pressing something, mapped or not */
	uint32_t available;  /* CONTROL_BIT()s on the devices used lately; before any is, on all */
	bool wants_learning; /* a button that is no direction has just been held for three seconds
			      */
	bool pad_lost;	     /* a controller that was in use has just gone */
	uint32_t console;    /* Ctrl+Alt+Fn was just pressed: n. Else 0 */
};

/* What the set-up screen learned about one pad. */
struct learned_pad {
	char model[160]; /* ids and name */
	char port[64];	 /* tells identical pads apart */
	struct source sources[CONTROL_COUNT];
};

/* Whether both are for one model on one port. */
static inline bool learned_pads_match(const struct learned_pad *a, const struct learned_pad *b)
{
	return strcmp(a->model, b->model) == 0 && strcmp(a->port, b->port) == 0;
}

enum learning_state {
	LEARNING_OFF,
	LEARNING_ASKING,
	LEARNING_DONE,
	LEARNING_CANCELLED
};

struct learning_status {
	enum learning_state state;
	const char *device;
	enum control asking;
	bool optional;	      /* it is skipped by pressing a button already given, or by waiting */
	uint32_t frames_left; /* until it is skipped or, if it is needed, set-up is cancelled */
	uint32_t given;	      /* CONTROL_BIT()s */
};

/* How a device is mapped, and why. */
struct device_report {
	const struct bindings *bindings;
	uint32_t controls; /* the CONTROL_BIT()s that it can press for its own player */
	bool from_database, learned, configured;
};

/* A controller as its owner sees it: all GPIO buttons together are one. */
struct controller {
	const char *name;
	enum device_kind kind;
	uint32_t player;   /* from 0. A pad is player 0 until a second one is pressed */
	uint32_t controls; /* the CONTROL_BIT()s that it can press for that player */
	/* Its share of the latest frame. `active` alone means a button that is not mapped. */
	uint32_t held[PLAYERS];
	uint16_t keys;
	bool active;
	int32_t battery; /* a percentage, or BATTERY_UNKNOWN */
};

/* A Bluetooth device that has been paired. */
struct paired_device {
	char address[ADDRESS_SIZE];
	uint32_t number; /* its place among the players; 0 unless the arcade paired it */
	int32_t battery; /* as BlueZ knows it */
};

struct input;
struct input_device;

struct input *input_new(void);
void input_free(struct input *input);

/* These remap the devices that are there already. What `settings` points to is borrowed. */
void input_configure(struct input *input, const struct input_settings *settings);
void input_set_database(struct input *input, const char *gamecontrollerdb_text);
void input_set_learned(struct input *input, const struct learned_pad *pads, size_t count);
/* Everything learned so far, for storing. Valid until the next call that changes `input`. */
const struct learned_pad *input_learned(const struct input *input, size_t *count);

/* Replaces the list, which it copies. */
void input_set_paired(struct input *input, const struct paired_device *list, size_t count);

/* NULL for a device that nobody plays with, such as a motion sensor. */
struct input_device *input_add(struct input *input, const struct device_info *info);
void input_remove(struct input *input, struct input_device *device);
void input_event(struct input *input, struct input_device *device, uint16_t type, uint16_t code,
		 int32_t value);
/* As its driver knows it. */
void input_set_battery(struct input_device *device, int32_t percent);
/* Whether it may reach the console. Of Bluetooth devices, only those may that are known to have
 * been paired by something other than the arcade. */
bool input_is_trusted(const struct input_device *device);
/* A bit for each axis that matters now. The rest need not be fed, and may be noisy. */
uint64_t input_axes_wanted(const struct input *input, const struct input_device *device);
/* Valid until the next call that changes the mapping. */
struct device_report input_report(const struct input_device *device);
/* Lists at most `limit` controllers, in the order of players, and returns how many. A remote or a
 * set of media keys is listed once it has been pressed. Names last until a device is removed. */
size_t input_controllers(const struct input *input, struct controller *list, size_t limit);
/* False unless a controller has this Bluetooth address. If it has not joined in yet, its player is
 * the one that it will be beside the others. */
bool input_find_wireless(const struct input *input, const char *address, struct controller *found);

/* Call once a frame. While set-up is asking, no controls are reported. */
void input_next_frame(struct input *input, struct input_frame *frame);
/* Whether the next frame would be `active`: for waking when frames are not running. */
bool input_is_active(const struct input *input);
/* The same for all but keyboards, which may be typing at another console. */
bool input_pad_is_pressed(const struct input *input);
/* Whatever is held counts as released until it is pressed again. */
void input_let_go(struct input *input);
/* The name of a controller that went while it was in use; or NULL. It is missing until one is
 * plugged in, or until somebody carries on by pressing a button on another. */
const char *input_missing_pad(const struct input *input);
/* What to call a control on the device used last: "A", "Start", "Space". NULL if it has none. */
const char *input_player_label(const struct input *input, uint32_t player, enum control control);

static inline const char *input_label(const struct input *input, enum control control)
{
	return input_player_label(input, 0, control);
}

/* Starts "press up, press down..." on the device used last. */
void input_learning_begin(struct input *input);
/* DONE and CANCELLED stay until input_learning_end(). With DONE the pad is learned and in use. */
struct learning_status input_learning_status(const struct input *input);
void input_learning_end(struct input *input);
