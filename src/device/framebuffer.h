/* The display: whichever fbdev node fits the config, whenever it is there. */
#pragma once

#include <systemd/sd-event.h>

#include "render/renderer.h"

struct framebuffer;

/* Whether a fitting display could be opened just now. */
bool framebuffer_exists(const char *device);

/* `device` is "auto", a path, or a driver's id. Never fails: it waits for a display. */
struct framebuffer *framebuffer_new(sd_event *loop, const char *device, struct mounting mounting);
void framebuffer_free(struct framebuffer *framebuffer);
void framebuffer_configure(struct framebuffer *framebuffer, const char *device,
			   struct mounting mounting);
/* Whether to flip pages, wait for the vertical blank and flush panels. It does unless told. */
void framebuffer_set_vsync(struct framebuffer *framebuffer, bool vsync);

/* False while there is no display. */
bool framebuffer_canvas(struct framebuffer *framebuffer, struct canvas *canvas);
void framebuffer_show(struct framebuffer *framebuffer, const struct scene *scene);
/* Whether there is no display because its monitor has gone. */
bool framebuffer_is_unplugged(const struct framebuffer *framebuffer);
/* How often a display has been set up, with its mode set and a picture on it. */
uint32_t framebuffer_set_ups(const struct framebuffer *framebuffer);
/* Another console is coming to the front: gives the display up, with its first page on view. */
void framebuffer_leave(struct framebuffer *framebuffer);
/* Someone else has had the display: takes it again, and the next show paints everything. */
void framebuffer_invalidate(struct framebuffer *framebuffer);
/* While blank, the display is black or off, and this module wakes the loop for nothing.
 * Blanking draws, so it is not for while another console is in front. */
void framebuffer_blank(struct framebuffer *framebuffer, bool blank);
