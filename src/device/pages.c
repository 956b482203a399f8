/* Draws on the loop's thread, between requests to the driver's. Each page has its own renderer,
 * which knows what that page holds and so writes only what it lacks. */
#include "device/pages.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"
#include "device/crash.h"
#include "device/fbdev_thread.h"

/* In milliseconds since a request was made. */
enum {
	STALL = 250, /* longer than any frame or flush: the picture goes on without the driver */
	PATIENCE = 1000, /* longer than switching a monitor on: the driver is stuck */
};

enum power {
	POWER_AS_FOUND,
	POWER_ON,
	POWER_OFF,
};

struct pages {
	const struct fbdev *fbdev;
	bool wants_vsync;
	struct renderer *renderers[FBDEV_MAX_PAGES];
	struct fbdev_thread *thread;
	sd_event_source *on_done;
	struct fbdev_status status;
	struct fbdev_request request; /* the latest */
	bool is_busy;		      /* with it */
	uint64_t busy_since;
	enum power power, wanted_power;
	bool wants_check;
	bool has_drawn, has_lost_memory;
	bool is_behind; /* `scene` is yet to be drawn */
	struct scene scene;
};

static const struct scene black;

static uint64_t milliseconds(void)
{
	return microseconds(CLOCK_MONOTONIC) / 1000;
}

/* Whether that changed `to`. */
static bool update(void *to, const void *from, size_t size)
{
	if (memcmp(to, from, size) == 0)
		return false;
	memcpy(to, from, size);
	return true;
}

/* Copies what is in use of a scene, which is seldom much. */
static void take_scene(struct pages *pages, const struct scene *scene)
{
	struct scene *own = &pages->scene;
	bool changed = update(own, scene, offsetof(struct scene, items));

	changed |= update(own->items, scene->items, scene->item_count * sizeof *own->items);
	changed |= update(own->pictures, scene->pictures,
			  scene->picture_count * sizeof *own->pictures);
	changed |= update(own->characters, scene->characters,
			  scene->character_count * sizeof *own->characters);
	pages->is_behind |= changed || !pages->has_drawn;
}

static void write_memory(struct pages *pages, void (*write)(void *context), void *context)
{
	const struct fbdev *fbdev = pages->fbdev;

	pages->has_lost_memory =
		pages->has_lost_memory ||
		!crash_guard(fbdev->mapping, fbdev->info.mapping_size, write, context);
}

struct drawing {
	struct renderer *renderer;
	const struct scene *scene;
};

static void render(void *context)
{
	const struct drawing *drawing = context;

	renderer_draw(drawing->renderer, drawing->scene);
}

static void draw(struct pages *pages, uint32_t page)
{
	write_memory(pages, render, &(struct drawing){ pages->renderers[page], &pages->scene });
	pages->has_drawn = !pages->has_lost_memory;
}

static void draw_all_pages(struct pages *pages)
{
	for (uint32_t page = 0; page < pages->fbdev->info.pages; page++)
		draw(pages, page);
}

/* Draws the scene if this is the moment for it, and says what the driver is to do next. */
static struct fbdev_request present(struct pages *pages, bool is_at_blank)
{
	const struct vsync *vsync = &pages->status.vsync;
	bool flips = vsync_flips(vsync);

	if (!flips && vsync->method != VSYNC_NONE && !is_at_blank)
		return (struct fbdev_request){ .next_vsync = true };
	draw(pages, flips ? !vsync->page : vsync->page);
	pages->is_behind = false;
	return (struct fbdev_request){ .flush =
					       pages->wants_vsync && pages->fbdev->info.needs_flush,
				       .next_vsync = flips };
}

/* Takes the next step towards what is wanted, unless the driver is still busy with the last. */
static void step(struct pages *pages, bool is_at_blank)
{
	static const struct fbdev_request nothing;
	struct fbdev_request request = nothing;

	if (pages->is_busy || pages_change(pages) != FBDEV_SAME)
		return;
	if (pages->power != POWER_ON && (pages->wanted_power == POWER_ON || pages->is_behind)) {
		request.set_up = true;
		request.choose_vsync = pages->wants_vsync;
	} else if (pages->is_behind) {
		request = present(pages, is_at_blank);
	} else if (pages->wanted_power == POWER_OFF && pages->power != POWER_OFF) {
		/* A hot-plug switches the display on again, at either page. */
		draw_all_pages(pages);
		request.power_off = true;
		pages->power = POWER_OFF;
	}
	/* Nothing may come between the blank and the drawing that waits for it. */
	request.check = pages->wants_check && !pages->is_behind;
	pages->wants_check &= !request.check;
	if (memcmp(&request, &nothing, sizeof request) == 0)
		return;
	pages->request = request;
	pages->is_busy = true;
	pages->busy_since = milliseconds();
	fbdev_thread_request(pages->thread, request);
}

static void collect(struct pages *pages)
{
	const struct vsync *vsync = &pages->status.vsync;
	bool is_flip = pages->request.next_vsync && vsync_flips(vsync);
	uint32_t page_before = vsync->page;

	if (!fbdev_thread_collect(pages->thread, &pages->status))
		return;
	pages->is_busy = false;
	pages->is_behind |= is_flip && vsync->page == page_before;
	/* Setting a mode may have cleared the memory, and whoever had the display drawn on it. */
	if (pages->request.set_up) {
		for (uint32_t page = 0; page < pages->fbdev->info.pages; page++)
			renderer_invalidate(pages->renderers[page]);
		pages->power = POWER_ON;
		pages->has_drawn = false;
	}
	step(pages, pages->request.next_vsync);
}

static int on_done(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED,
		   void *context)
{
	collect(context);
	return 0;
}

struct pages *pages_new(sd_event *loop, const struct fbdev *fbdev, struct mounting mounting,
			bool vsync, struct error *error)
{
	struct fbdev_thread *thread = fbdev_thread_new(fbdev, error);

	if (!thread)
		return NULL;

	struct pages *pages = xalloc(1, sizeof *pages);
	struct surface surface = fbdev->info.surface;

	pages->fbdev = fbdev;
	pages->wants_vsync = vsync;
	pages->thread = thread;
	pages->status.vsync.page = fbdev->info.page;
	for (uint32_t page = 0; page < fbdev->info.pages; page++) {
		surface.pixels =
			fbdev->mapping + fbdev->info.first_pixel + page * fbdev->info.page_size;
		pages->renderers[page] = renderer_new(&surface, mounting);
	}
	crash_prepare();

	int result = sd_event_add_io(loop, &pages->on_done, fbdev_thread_descriptor(thread),
				     EPOLLIN, on_done, pages);

	if (result < 0) {
		error_set_code(error, -result, "%s: %s", fbdev->info.path, strerror(-result));
		pages_free(pages, PARTING_UNTOUCHED);
		return NULL;
	}
	/* A blank is short, so its news goes before anything else that is ready. */
	sd_event_source_set_priority(pages->on_done, SD_EVENT_PRIORITY_IMPORTANT);
	return pages;
}

/* Takes steps until all that is wanted is done, or the driver is stuck. */
static void settle(struct pages *pages, uint64_t deadline)
{
	struct pollfd done = { .fd = fbdev_thread_descriptor(pages->thread), .events = POLLIN };

	step(pages, false);
	for (uint64_t now; pages->is_busy && (now = milliseconds()) < deadline;) {
		poll(&done, 1, (int)(deadline - now));
		collect(pages);
	}
}

static void zero(void *context)
{
	const struct fbdev *fbdev = ((const struct pages *)context)->fbdev;
	const struct fbdev_info *info = &fbdev->info;
	size_t used = info->pages * info->page_size, room = info->mapping_size - info->first_pixel;

	memset(fbdev->mapping + info->first_pixel, 0, used < room ? used : room);
}

static void part(struct pages *pages, enum parting parting)
{
	uint64_t deadline =
		(pages_are_stalled(pages) ? pages->busy_since : milliseconds()) + PATIENCE;
	bool is_ours = parting == PARTING_KEPT || parting == PARTING_CLEARED;

	pages->wants_check = false;
	pages->is_behind &= is_ours;
	if (parting == PARTING_CLEARED && pages->has_drawn)
		take_scene(pages, &black);
	if (pages->wanted_power == POWER_OFF)
		pages->wanted_power = POWER_ON;
	settle(pages, deadline);
	if (is_ours && vsync_flips(&pages->status.vsync) && pages->status.vsync.page != 0) {
		pages->is_behind = true;
		settle(pages, deadline);
	}
	if (parting == PARTING_CLEARED && pages->has_drawn)
		draw_all_pages(pages);
	if (parting == PARTING_ZEROED && pages->has_drawn)
		write_memory(pages, zero, pages);
}

void pages_free(struct pages *pages, enum parting parting)
{
	if (!pages)
		return;
	part(pages, parting);
	sd_event_source_disable_unref(pages->on_done);
	fbdev_thread_free(pages->thread);
	for (uint32_t page = 0; page < FBDEV_MAX_PAGES; page++)
		renderer_free(pages->renderers[page]);
	free(pages);
}

static void show(struct pages *pages, const struct scene *scene, enum power power)
{
	take_scene(pages, scene);
	pages->wanted_power = power;
	/* There is no telling which page a stalled driver shows. */
	if (pages->is_behind && pages_are_stalled(pages))
		draw_all_pages(pages);
	step(pages, false);
}

void pages_show(struct pages *pages, const struct scene *scene)
{
	show(pages, scene, POWER_ON);
}

void pages_switch_on(struct pages *pages)
{
	pages->wanted_power = POWER_ON;
	step(pages, false);
}

void pages_switch_off(struct pages *pages)
{
	show(pages, &black, POWER_OFF);
}

void pages_check(struct pages *pages)
{
	pages->wants_check = true;
	step(pages, false);
}

enum fbdev_change pages_change(const struct pages *pages)
{
	return pages->has_lost_memory ? FBDEV_MEMORY_LOST : pages->status.change;
}

bool pages_are_showing(const struct pages *pages)
{
	return pages->power == POWER_ON && pages->has_drawn;
}

bool pages_are_stalled(const struct pages *pages)
{
	return pages->is_busy && milliseconds() - pages->busy_since > STALL;
}
