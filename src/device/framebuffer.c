/* Chooses a display. Whenever that is not as we left it, be it unplugged, replaced, panned or in
 * another mode, the one remedy is to let go of it and choose again. */
#include "device/framebuffer.h"

#include <stdlib.h>

#include "base/log.h"
#include "base/memory.h"
#include "device/pages.h"

enum {
	/* A change of mode sends no event, and stores to a dead mapping may give no sign. */
	CHECK_INTERVAL_US = 500000,
	CHECK_SLACK_US = 50000,
};

struct framebuffer {
	sd_event *loop;
	char *device;
	struct mounting mounting;
	bool vsync;
	sd_event_source *timer, *watch;
	struct fbdev *display; /* NULL while there is none */
	struct pages *pages;   /* likewise */
	bool announced;	       /* since it was last set up */
	uint32_t set_ups;
	bool is_unplugged;
	bool must_choose; /* as soon as the display's driver answers again */
	bool blank, away;
	struct error reported;
};

/* A retry that ends as the last one did is not logged again. */
static bool is_new_status(struct framebuffer *framebuffer, const struct error *status)
{
	if (strcmp(status->text, framebuffer->reported.text) == 0)
		return false;
	framebuffer->reported = *status;
	return true;
}

static void report_waiting(struct framebuffer *framebuffer, const struct error *cause)
{
	if (is_new_status(framebuffer, cause))
		log_warning("waiting for a screen: %s", cause->text);
}

static void report_in_use(struct framebuffer *framebuffer)
{
	const struct fbdev_info *info = &framebuffer->display->info;
	struct error status;

	error_set(&status, "%s: %s, %ux%u, %u bpp", info->path, info->id, info->surface.width,
		  info->surface.height, 8 * info->surface.bytes_per_pixel);
	if (is_new_status(framebuffer, &status))
		log_info("screen %s", status.text);
}

static void detach(struct framebuffer *framebuffer, enum parting parting)
{
	pages_free(framebuffer->pages, parting);
	fbdev_unmap(framebuffer->display);
	framebuffer->pages = NULL;
	framebuffer->display = NULL;
}

static void attach(struct framebuffer *framebuffer, const char *path)
{
	struct error error;

	framebuffer->announced = false;
	framebuffer->display = fbdev_map(path, &error);
	if (framebuffer->display)
		framebuffer->pages = pages_new(framebuffer->loop, framebuffer->display,
					       framebuffer->mounting, framebuffer->vsync, &error);
	if (!framebuffer->pages) {
		detach(framebuffer, PARTING_UNTOUCHED);
		report_waiting(framebuffer, &error);
	} else if (framebuffer->blank) {
		pages_switch_off(framebuffer->pages);
	}
}

/* Lets go of a display that has changed, or that is not `wanted`. */
static void review_display(struct framebuffer *framebuffer, const char *wanted)
{
	enum fbdev_change change = pages_change(framebuffer->pages);
	uint32_t page;

	if (change == FBDEV_SAME)
		change = fbdev_check(framebuffer->display, &page);
	if (change != FBDEV_SAME)
		detach(framebuffer, change == FBDEV_NEW_MODE ? PARTING_ZEROED : PARTING_UNTOUCHED);
	else if (strcmp(wanted, framebuffer->display->info.path) != 0)
		detach(framebuffer, PARTING_CLEARED);
}

static void choose_display(struct framebuffer *framebuffer)
{
	struct fbdev_info best;

	framebuffer->must_choose = framebuffer->pages && pages_are_stalled(framebuffer->pages);
	if (framebuffer->away || framebuffer->must_choose)
		return;

	bool found = fbdev_choose(framebuffer->device, &best);

	framebuffer->is_unplugged = best.state == FBDEV_UNPLUGGED;
	if (framebuffer->display)
		review_display(framebuffer, found ? best.path : "");
	if (!found)
		report_waiting(framebuffer, &best.error);
	else if (!framebuffer->display)
		attach(framebuffer, best.path);
}

/* A display whose memory went away is tried again only by the timer, or it would be each frame. */
static void follow_change(struct framebuffer *framebuffer)
{
	enum fbdev_change change =
		framebuffer->pages ? pages_change(framebuffer->pages) : FBDEV_SAME;
	struct error cause;

	if (change == FBDEV_MEMORY_LOST) {
		error_set(&cause, "%s: its memory went away", framebuffer->display->info.path);
		report_waiting(framebuffer, &cause);
		detach(framebuffer, PARTING_UNTOUCHED);
	} else if (change != FBDEV_SAME) {
		choose_display(framebuffer);
	}
}

static int on_timer(sd_event_source *source, uint64_t now UNUSED, void *context)
{
	struct framebuffer *framebuffer = context;

	if (!framebuffer->display || framebuffer->must_choose)
		choose_display(framebuffer);
	else
		pages_check(framebuffer->pages);
	sd_event_source_set_time_relative(source, CHECK_INTERVAL_US);
	sd_event_source_set_enabled(source, SD_EVENT_ONESHOT);
	return 0;
}

static int on_node_event(sd_event_source *source UNUSED, const struct inotify_event *event,
			 void *context)
{
	if (event->len == 0 || strncmp(event->name, "fb", 2) == 0)
		choose_display(context);
	return 0;
}

static void start_watching(struct framebuffer *framebuffer)
{
	/* A new node is root's until udev has changed its attributes. Should inotify be used up,
	 * the timer still finds a display. */
	sd_event_add_inotify(framebuffer->loop, &framebuffer->watch, FBDEV_FOLDER,
			     IN_CREATE | IN_DELETE | IN_ATTRIB | IN_MOVE, on_node_event,
			     framebuffer);

	int result = sd_event_add_time_relative(framebuffer->loop, &framebuffer->timer,
						CLOCK_MONOTONIC, CHECK_INTERVAL_US, CHECK_SLACK_US,
						on_timer, framebuffer);

	if (result < 0)
		log_warning("cannot keep checking the screen: %s", strerror(-result));
	choose_display(framebuffer);
}

static void stop_watching(struct framebuffer *framebuffer)
{
	framebuffer->watch = sd_event_source_disable_unref(framebuffer->watch);
	framebuffer->timer = sd_event_source_disable_unref(framebuffer->timer);
}

bool framebuffer_exists(const char *device)
{
	struct fbdev_info best;

	return fbdev_choose(device, &best);
}

struct framebuffer *framebuffer_new(sd_event *loop, const char *device, struct mounting mounting)
{
	struct framebuffer *framebuffer = xalloc(1, sizeof *framebuffer);

	framebuffer->loop = loop;
	framebuffer->device = xstrdup(device);
	framebuffer->mounting = mounting;
	framebuffer->vsync = true;
	start_watching(framebuffer);
	return framebuffer;
}

void framebuffer_free(struct framebuffer *framebuffer)
{
	if (!framebuffer)
		return;
	stop_watching(framebuffer);
	detach(framebuffer, PARTING_KEPT);
	free(framebuffer->device);
	free(framebuffer);
}

void framebuffer_configure(struct framebuffer *framebuffer, const char *device,
			   struct mounting mounting)
{
	if (strcmp(device, framebuffer->device) == 0 &&
	    memcmp(&mounting, &framebuffer->mounting, sizeof mounting) == 0)
		return;
	detach(framebuffer, PARTING_CLEARED);
	free(framebuffer->device);
	framebuffer->device = xstrdup(device);
	framebuffer->mounting = mounting;
	choose_display(framebuffer);
}

void framebuffer_set_vsync(struct framebuffer *framebuffer, bool vsync)
{
	if (vsync == framebuffer->vsync)
		return;
	detach(framebuffer, PARTING_KEPT);
	framebuffer->vsync = vsync;
	choose_display(framebuffer);
}

bool framebuffer_canvas(struct framebuffer *framebuffer, struct canvas *canvas)
{
	follow_change(framebuffer);
	if (!framebuffer->display)
		return false;

	const struct surface *surface = &framebuffer->display->info.surface;

	*canvas = canvas_for_display(surface->width, surface->height, framebuffer->mounting);
	return true;
}

void framebuffer_show(struct framebuffer *framebuffer, const struct scene *scene)
{
	if (!framebuffer->display || framebuffer->blank)
		return;
	pages_show(framebuffer->pages, scene);
	/* Only a display that took a picture is announced, so a faulty one is logged once. */
	if (!framebuffer->announced && pages_are_showing(framebuffer->pages)) {
		framebuffer->announced = true;
		framebuffer->set_ups++;
		report_in_use(framebuffer);
	}
	follow_change(framebuffer);
}

bool framebuffer_is_unplugged(const struct framebuffer *framebuffer)
{
	return framebuffer->is_unplugged;
}

uint32_t framebuffer_set_ups(const struct framebuffer *framebuffer)
{
	return framebuffer->set_ups;
}

void framebuffer_leave(struct framebuffer *framebuffer)
{
	framebuffer->away = true;
	detach(framebuffer, PARTING_KEPT);
}

void framebuffer_invalidate(struct framebuffer *framebuffer)
{
	framebuffer->away = false;
	detach(framebuffer, PARTING_UNTOUCHED);
	choose_display(framebuffer);
}

void framebuffer_blank(struct framebuffer *framebuffer, bool blank)
{
	if (blank == framebuffer->blank)
		return;
	framebuffer->blank = blank;
	if (blank) {
		framebuffer->announced = false;
		stop_watching(framebuffer);
		if (framebuffer->pages)
			pages_switch_off(framebuffer->pages);
		return;
	}
	start_watching(framebuffer);
	/* At once, as the next picture may be another console's. */
	if (framebuffer->pages)
		pages_switch_on(framebuffer->pages);
}
