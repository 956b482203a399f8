/* Carries out requests on a worker, and signals the end of each. Drivers differ in which calls they
 * have for the vertical blank and in which of those really wait, so each is tried and timed. */
#include "device/fbdev_thread.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/worker.h"

enum {
	/* In microseconds. No display's frame is shorter than the one, or longer than the other. */
	SHORTEST_FRAME = 3000,
	LONGEST_FRAME = 60000,
	/* So many calls in a row show the driver's way, and not a hiccup of the system. */
	PROOF = 3,
};

enum behaviour {
	USELESS, /* it fails, or takes too long */
	INSTANT,
	WAITS,
};

typedef bool driver_call(const struct fbdev *fbdev, uint32_t page);

static bool wait_for_blank(const struct fbdev *fbdev, uint32_t page UNUSED)
{
	uint32_t first_display = 0;

	return ioctl(fbdev->fd, FBIO_WAITFORVSYNC, &first_display) == 0;
}

/* A call that waits for the blank takes a whole frame when it follows another at once. */
static enum behaviour try_call(driver_call *call, const struct fbdev *fbdev, uint32_t page)
{
	uint32_t slow_calls = 0;

	if (!call(fbdev, page))
		return USELESS;
	for (uint32_t i = 0; i < PROOF; i++) {
		uint64_t began = microseconds(CLOCK_MONOTONIC);

		if (!call(fbdev, page))
			return USELESS;

		uint64_t taken = microseconds(CLOCK_MONOTONIC) - began;

		if (taken < SHORTEST_FRAME)
			return INSTANT;
		slow_calls += taken > LONGEST_FRAME;
	}
	return slow_calls < PROOF ? WAITS : USELESS;
}

static enum vsync_method best_method(const struct fbdev *fbdev, uint32_t page)
{
	const struct fbdev_info *info = &fbdev->info;

	/* A panel has no blank to tell, and a pan would send it the whole picture. */
	if (info->is_panel)
		return VSYNC_NONE;

	/* On vc4 a pan waits for the blank even if nothing is to move. */
	enum behaviour pan =
		info->pages > 1 || info->is_vc4 ? try_call(fbdev_pan, fbdev, page) : USELESS;

	if (pan == WAITS)
		return info->pages > 1 ? VSYNC_FLIP : VSYNC_PAN_IN_PLACE;

	bool can_wait = try_call(wait_for_blank, fbdev, page) == WAITS;

	if (pan == INSTANT && info->pages > 1)
		return can_wait ? VSYNC_FLIP_AND_WAIT : VSYNC_FLIP;
	return can_wait ? VSYNC_WAIT : VSYNC_NONE;
}

/* Takes a few of the display's frames, and shows no other page. */
static void vsync_choose(struct vsync *vsync, const struct fbdev *fbdev)
{
	*vsync = (struct vsync){ .method = best_method(fbdev, vsync->page), .page = vsync->page };
}

/* Returns just after a vertical blank. With two pages, the other one is then on view.
 * A call that has worked before fails only because the driver's state has changed. */
static enum fbdev_change vsync_next(struct vsync *vsync, const struct fbdev *fbdev)
{
	uint32_t page = vsync_flips(vsync) ? !vsync->page : vsync->page;
	uint64_t began = microseconds(CLOCK_MONOTONIC);
	bool worked = vsync->method == VSYNC_WAIT || fbdev_pan(fbdev, page);

	if (worked)
		vsync->page = page;
	if (worked && (vsync->method == VSYNC_WAIT || vsync->method == VSYNC_FLIP_AND_WAIT))
		worked = wait_for_blank(fbdev, page);
	vsync->slow_calls =
		microseconds(CLOCK_MONOTONIC) - began > LONGEST_FRAME ? vsync->slow_calls + 1 : 0;
	if (!worked || vsync->slow_calls == PROOF)
		vsync->method = VSYNC_NONE;
	vsync->has_worked |= worked;
	return !worked && vsync->has_worked ? FBDEV_DISTURBED : FBDEV_SAME;
}

static enum fbdev_change check(const struct fbdev *fbdev, uint32_t page_as_left)
{
	uint32_t page = page_as_left;
	enum fbdev_change change = fbdev_check(fbdev, &page);

	return page == page_as_left ? change : FBDEV_DISTURBED;
}

struct fbdev_thread {
	struct worker *worker;
	bool is_busy;
	/* While it is busy, the rest are the worker's. */
	struct fbdev fbdev;
	struct fbdev_request request;
	struct fbdev_status status;
};

static void carry_out(struct worker *worker, void *context, const void *job)
{
	struct fbdev_thread *thread = context;
	const struct fbdev_request *request = job;
	const struct fbdev *fbdev = &thread->fbdev;
	struct fbdev_status *status = &thread->status;

	if (request->set_up) {
		fbdev_set_power(fbdev, true);
		status->vsync.page = fbdev_reset(fbdev, status->vsync.page);
	}
	if (request->choose_vsync)
		vsync_choose(&status->vsync, fbdev);
	if (request->flush)
		fsync(fbdev->fd);
	if (request->next_vsync)
		status->change = vsync_next(&status->vsync, fbdev);
	if (request->power_off)
		fbdev_set_power(fbdev, false);
	if (request->check && status->change == FBDEV_SAME)
		status->change = check(fbdev, status->vsync.page);
	worker_deliver(worker, status);
}

struct fbdev_thread *fbdev_thread_new(const struct fbdev *fbdev, struct error *error)
{
	/* The job and the result are parts of the thread, so that a frame allocates nothing. */
	static const struct worker_kind kind = { .run = carry_out };
	int fd = fcntl(fbdev->fd, F_DUPFD_CLOEXEC, 0);

	if (fd < 0) {
		error_set_code(error, errno, "%s: %s", fbdev->info.path, strerror(errno));
		return NULL;
	}

	struct fbdev_thread *thread = xalloc(1, sizeof *thread);

	thread->fbdev = (struct fbdev){ .info = fbdev->info, .fd = fd };
	thread->status.vsync.page = fbdev->info.page;
	thread->worker = worker_new(&kind, thread);
	return thread;
}

void fbdev_thread_free(struct fbdev_thread *thread)
{
	if (thread->is_busy || !worker_free(thread->worker))
		return;
	close(thread->fbdev.fd);
	free(thread);
}

void fbdev_thread_request(struct fbdev_thread *thread, struct fbdev_request request)
{
	thread->is_busy = true;
	thread->request = request;
	worker_submit(thread->worker, &thread->request);
}

int fbdev_thread_descriptor(const struct fbdev_thread *thread)
{
	return worker_descriptor(thread->worker);
}

bool fbdev_thread_collect(struct fbdev_thread *thread, struct fbdev_status *status)
{
	if (!worker_collect(thread->worker))
		return false;
	*status = thread->status;
	thread->is_busy = false;
	return true;
}
