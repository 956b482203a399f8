/* Gets scenes onto one framebuffer without tearing, as far as its driver allows. Showing a scene
 * never waits: one that the driver is not ready for is drawn as soon as it is, unless a later one
 * has come by then. */
#pragma once

#include <systemd/sd-event.h>

#include "device/fbdev.h"
#include "render/renderer.h"

struct pages;

/* How a display is left. */
enum parting {
	PARTING_UNTOUCHED, /* it is gone, or someone else has drawn on it */
	PARTING_KEPT,	   /* switched on, with the last scene on its first page and that on view */
	PARTING_CLEARED,   /* the same, but black */
	PARTING_ZEROED,	   /* its mode has changed, and no part of the old picture may stay */
};

/* `fbdev` must outlive it. It touches nothing until it is asked to. NULL on failure. */
struct pages *pages_new(sd_event *loop, const struct fbdev *fbdev, struct mounting mounting,
			bool vsync, struct error *error);
/* Waits for the driver, for a second at most, so that no pan comes after the display's next user.
 */
void pages_free(struct pages *pages, enum parting parting);

/* It also switches the display on. */
void pages_show(struct pages *pages, const struct scene *scene);
void pages_switch_on(struct pages *pages);
/* Black first, as many small panels cannot be switched off. */
void pages_switch_off(struct pages *pages);
/* Has the driver asked whether the framebuffer is as we left it. pages_change() will tell. */
void pages_check(struct pages *pages);

/* After any change it does nothing more. The one remedy is to make another. */
enum fbdev_change pages_change(const struct pages *pages);
/* Whether the display is set up, and has had a picture since. */
bool pages_are_showing(const struct pages *pages);
/* Whether a call to the driver has been under way for so long that another would hang. */
bool pages_are_stalled(const struct pages *pages);
