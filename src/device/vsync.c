/* Tries a driver's calls, and uses those that tell the vertical blank. */
#include "device/vsync.h"

#include <sys/ioctl.h>
#include <time.h>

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

static uint64_t microseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

static bool wait_for_blank(const struct fbdev *fbdev, uint32_t page __attribute__((unused)))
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
		uint64_t began = microseconds();

		if (!call(fbdev, page))
			return USELESS;

		uint64_t taken = microseconds() - began;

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

void vsync_choose(struct vsync *vsync, const struct fbdev *fbdev)
{
	vsync->method = best_method(fbdev, vsync->page);
	vsync->slow_calls = 0;
}

void vsync_next(struct vsync *vsync, const struct fbdev *fbdev)
{
	uint32_t page = vsync_flips(vsync) ? !vsync->page : vsync->page;
	uint64_t began = microseconds();
	bool worked = vsync->method == VSYNC_WAIT || fbdev_pan(fbdev, page);

	if (worked)
		vsync->page = page;
	if (worked && (vsync->method == VSYNC_WAIT || vsync->method == VSYNC_FLIP_AND_WAIT))
		worked = wait_for_blank(fbdev, page);
	vsync->slow_calls = microseconds() - began > LONGEST_FRAME ? vsync->slow_calls + 1 : 0;
	if (!worked || vsync->slow_calls == PROOF)
		vsync->method = VSYNC_NONE;
}
