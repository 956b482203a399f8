/* Where the arcade is seen and played: a framebuffer with evdev devices, or else a terminal. */
#pragma once

#include "daemon/host.h"
#include "device/cec.h"
#include "device/console.h"
#include "device/evdev.h"
#include "device/framebuffer.h"
#include "device/terminal.h"

/* Either `terminal` is set, or `framebuffer` and `evdev` are. */
struct frontend {
	struct host *host;
	struct terminal *terminal;
	struct framebuffer *framebuffer;
	struct evdev *evdev;
	struct console *console; /* NULL unless started on a virtual terminal */
	struct cec *cec;	 /* likewise */
	evdev_listener *on_input;
	void *context;
	bool away; /* another console is in front */
	bool blank;
	bool has_had_display;
	uint32_t frames_unseen, frames_without_pad;
	struct scene scene;
};

/* Start it zeroed. `on_input` is called when an evdev device has something new. */
bool frontend_open(struct frontend *frontend, sd_event *loop, struct host *host,
		   evdev_listener *on_input, void *context, struct error *error);
void frontend_close(struct frontend *frontend);
void frontend_configure(struct frontend *frontend);

/* Once a frame, each. */
void frontend_read(struct frontend *frontend, struct input_frame *frame);
void frontend_show(struct frontend *frontend);
/* For audio_follow_display(). */
uint32_t frontend_display_set_ups(const struct frontend *frontend);
/* Whether the latest frame reached a display. */
bool frontend_is_seen(const struct frontend *frontend);
/* Whether frames can stop until `on_input` is next called. */
bool frontend_is_asleep(const struct frontend *frontend);
