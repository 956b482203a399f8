/* What src/input keeps about a device that is plugged in. Private to this folder. */
#pragma once

#include "input/input.h"
#include "input/mapping.h"
#include "input/switches.h"

enum {
	FRAMES_PER_SECOND = 60,
	IDLE_FRAMES = 120 * FRAMES_PER_SECOND, /* after which a device has been put down */
};

struct input_device {
	struct input_device *next; /* the list is in the order of players */
	struct device_info info;
	enum device_kind kind;
	char name[DEVICE_NAME_SIZE]; /* fit to be shown */
	char port[sizeof((struct learned_pad *)0)->port];
	struct paired_device paired; /* its address is "" unless it is known to be paired */
	int32_t battery;	     /* as its driver knows it */

	struct mapping mapping;
	struct device_report report;
	char labels[PLAYERS][CONTROL_COUNT][LABEL_SIZE];

	struct switches switches;
	struct input_frame share; /* what it added to the latest frame */
	uint64_t used_at;	  /* the frame of the last press; 0 if there was none */
	uint32_t seat;		  /* its own player */
	struct source long_press;
	uint32_t long_press_frames;
};

/* Whether these are one pad to the person who plays. */
static inline bool same_pad(const struct input_device *a, const struct input_device *b)
{
	return a == b || (a->kind == DEVICE_GPIO && b->kind == DEVICE_GPIO);
}

static inline const char *controller_name(const struct input_device *device)
{
	if (device->kind == DEVICE_GPIO)
		return "GPIO buttons";
	return device->name[0] ? device->name : "Controller";
}

/* Which device is which player. The order comes from where each is plugged in, never from when. */
/* These keep the list in order, and every device's `port` up to date. */
void players_insert(struct input_device **devices, struct input_device *device);
void players_remove(struct input_device **devices, const struct input_device *device);
/* The same, for when what is known of the paired ones has changed. */
void players_sort(struct input_device **devices);
/* Notes a press on `device`, and shares out the players among the pads in use. */
void players_claim(struct input_device *devices, struct input_device *device, uint64_t now);
/* See input_controllers(). */
size_t players_list(const struct input_device *devices, struct controller *list, size_t limit);
/* See input_find_wireless(). */
bool players_find_wireless(const struct input_device *devices, const char *address, uint64_t now,
			   struct controller *found);

/* The controllers that went while they were in use, one for each player. */
/* All zero when none is missing. */
struct missing_pads {
	char names[PLAYERS][DEVICE_NAME_SIZE];
};

void missing_pads_add(struct missing_pads *missing, const struct input_device *device);
/* A new device stands in for the missing one of its name or, failing that, for the first. */
void missing_pads_replace(struct missing_pads *missing, const struct input_device *device);
/* NULL if none is missing. */
const char *missing_pads_first(const struct missing_pads *missing);

/* "Press up, press down...": learns one pad from the person who holds it. */
/* All zero is LEARNING_OFF. */
struct learning {
	enum learning_state state;
	const struct input_device *device; /* while asking */
	uint32_t side; /* on a device for two, the player whose stick gave "up" */
	char name[sizeof((struct device_info *)0)->name];
	uint32_t step, frames_left;
	struct source sources[CONTROL_COUNT];
	struct source unreleased; /* the last answer, until it is let go */
	bool resting[HALF_AXES];  /* where the triggers lie when nobody pulls them */
	uint8_t steady_frames[HALF_AXES];
};

void learning_begin(struct learning *learning, const struct input_device *device);
/* One frame of asking, before the devices' taps are cleared. */
void learning_step(struct learning *learning, const struct input_device *devices);
struct learning_status learning_status(const struct learning *learning);
