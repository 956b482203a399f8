/* Makes the calls to a framebuffer's driver on a thread. Any of them may block, and while one does
 * the kernel holds a lock that makes all the others block too. */
#pragma once

#include "device/fbdev.h"

/* How to keep in step with the vertical blank, the pause between two of a display's pictures. */
enum vsync_method {
	VSYNC_NONE,	     /* one page, written at any time */
	VSYNC_WAIT,	     /* one page, written once FBIO_WAITFORVSYNC returns */
	VSYNC_PAN_IN_PLACE,  /* one page, written once a pan to where it is returns */
	VSYNC_FLIP,	     /* two pages */
	VSYNC_FLIP_AND_WAIT, /* two pages, and a pan that returns before it has taken effect */
};

/* Once a driver dawdles, or fails a call that has never worked, `method` becomes VSYNC_NONE. */
struct vsync {
	enum vsync_method method;
	uint32_t page;	     /* on view */
	uint32_t slow_calls; /* in a row */
	bool has_worked;
};

static inline bool vsync_flips(const struct vsync *vsync)
{
	return vsync->method == VSYNC_FLIP || vsync->method == VSYNC_FLIP_AND_WAIT;
}

/* What to do, in this order. */
struct fbdev_request {
	bool set_up; /* switches the display on, from whatever state it is in */
	bool choose_vsync, flush, next_vsync, power_off, check;
};

/* What the requests so far have found. */
struct fbdev_status {
	struct vsync vsync;
	enum fbdev_change change;
};

struct fbdev_thread;

/* It keeps a descriptor of its own, so it may outlive `fbdev`. NULL on failure. */
struct fbdev_thread *fbdev_thread_new(const struct fbdev *fbdev, struct error *error);
/* A thread that is still busy is stuck in the driver, and is left behind. */
void fbdev_thread_free(struct fbdev_thread *thread);

/* One at a time: the last must have been collected. */
void fbdev_thread_request(struct fbdev_thread *thread, struct fbdev_request request);
/* It is readable once the request is done. */
int fbdev_thread_descriptor(const struct fbdev_thread *thread);
/* False if the request is not done yet. */
bool fbdev_thread_collect(struct fbdev_thread *thread, struct fbdev_status *status);
