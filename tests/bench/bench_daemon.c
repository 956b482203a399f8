/* The daemon with a stopwatch in it; tests/bench/arcade.py sets the scene. Its framebuffer is a
 * file, and everything above the ioctls is the real thing.
 * Usage: bench_daemon CONFIG SECONDS [ROM]
 * With PRESS_KEYS set it presses a key. With DISPLAY_HERTZ, the display has PAGES pages and a
 * vertical blank. With SCROLL it keeps pressing Down. With THROTTLE=N it runs at one Nth of
 * the speed. */
#include <linux/fb.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "daemon/daemon.h"
#include "daemon/frontend.h"
#include "ui/screen.h"

enum {
	WIDTH = 1920,
	HEIGHT = 1080,
	WARM_UP_FRAMES = 4 * FRAME_RATE, /* the scan, the probe and the banner */
};

static bool scrolls;

static struct {
	uint64_t frames, allocations, frames_that_allocated;
	double began, cpu_began, key_at;
	double worst_latency[2]; /* after a release, and after a press */
	bool key_is_down;
	double seconds;
	bool drawn, listed, tiled;
	uint64_t ui_frames, tile_frames, scrolling_frames;
	double frame_began, scrolling_seconds, fill_seconds;
	int32_t last_tile_y;
	struct input *input;
	struct input_device *keyboard;
} watch;

static struct {
	double hertz;
	uint32_t pages;
	_Atomic uint32_t offset, blanks; /* that were waited for */
} display = { .pages = 1 };

static __thread uint64_t allocations;

__typeof__(malloc) __libc_malloc;
__typeof__(calloc) __libc_calloc;
__typeof__(framebuffer_show) __real_framebuffer_show, __wrap_framebuffer_show;
__typeof__(renderer_draw) __real_renderer_draw, __wrap_renderer_draw;
__typeof__(arcade_take_catalog) __real_arcade_take_catalog, __wrap_arcade_take_catalog;
__typeof__(evdev_new) __wrap_evdev_new;
__typeof__(ui_frame) __real_ui_frame, __wrap_ui_frame;
__typeof__(game_slot_show_frame) __real_game_slot_show_frame, __wrap_game_slot_show_frame;
__typeof__(renderer_new) __real_renderer_new, __wrap_renderer_new;

void *malloc(size_t size)
{
	allocations++;
	return __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
	allocations++;
	return __libc_calloc(nmemb, size);
}

static double seconds(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void wait_for_blank(void)
{
	double frames = seconds(CLOCK_MONOTONIC) * display.hertz;

	usleep((useconds_t)(((double)(uint64_t)frames + 1 - frames) / display.hertz * 1e6) + 1);
	display.blanks++;
}

int ioctl(int fd, unsigned long request, ...)
{
	va_list arguments;

	va_start(arguments, request);
	void *answer = va_arg(arguments, void *);

	va_end(arguments);
	if (request == FBIOGET_FSCREENINFO) {
		*(struct fb_fix_screeninfo *)answer =
			(struct fb_fix_screeninfo){ .smem_len = WIDTH * HEIGHT * 4 * display.pages,
						    .visual = FB_VISUAL_TRUECOLOR,
						    .ypanstep = 1,
						    .line_length = WIDTH * 4 };
	} else if (request == FBIOGET_VSCREENINFO) {
		*(struct fb_var_screeninfo *)answer =
			(struct fb_var_screeninfo){ WIDTH,
						    HEIGHT,
						    WIDTH,
						    HEIGHT * display.pages,
						    .yoffset = display.offset,
						    .bits_per_pixel = 32,
						    .red = { 16, 8, 0 },
						    .green = { 8, 8, 0 },
						    .blue = { 0, 8, 0 } };
	} else if (request == FBIOPAN_DISPLAY && display.hertz > 0) {
		wait_for_blank();
		display.offset = ((const struct fb_var_screeninfo *)answer)->yoffset;
	} else if (request == FBIO_WAITFORVSYNC && display.hertz > 0) {
		wait_for_blank();
	} else {
		return (int)syscall(SYS_ioctl, fd, request, answer);
	}
	return 0;
}

static void report(const char *name, double value)
{
	printf("%s %f\n", name, value);
	fflush(stdout);
}

/* W is key 5. The period shares no rhythm with the frames. */
static int on_key_due(sd_event_source *timer, uint64_t due, void *context)
{
	(void)context;
	watch.key_is_down = !watch.key_is_down;
	input_event(watch.input, watch.keyboard, EV_KEY, KEY_W, watch.key_is_down);
	watch.key_at = seconds(CLOCK_MONOTONIC);
	sd_event_source_set_time(timer, due + 203700);
	return sd_event_source_set_enabled(timer, SD_EVENT_ONESHOT);
}

struct evdev *__wrap_evdev_new(sd_event *loop, struct input *input, evdev_listener *listener,
			       void *context)
{
	struct device_info info = { .name = "Keyboard" };

	for (uint32_t code = KEY_ESC; code <= KEY_PAGEDOWN; code++)
		info.keys[code] = true;
	watch.input = input;
	watch.keyboard = input_add(input, &info);
	if (getenv("PRESS_KEYS"))
		sd_event_add_time_relative(loop, NULL, CLOCK_MONOTONIC, 500000, 1, on_key_due,
					   NULL);
	return evdev_new_in("./no-input", loop, input, listener, context);
}

void __wrap_arcade_take_catalog(struct arcade *arcade, struct catalog *catalog)
{
	if (!watch.listed)
		report("listed", seconds(CLOCK_MONOTONIC));
	if (catalog->complete)
		report("scanned", seconds(CLOCK_MONOTONIC));
	watch.listed = true;
	__real_arcade_take_catalog(arcade, catalog);
}

static struct surface surface;

struct renderer *__wrap_renderer_new(const struct surface *page, struct mounting mounting)
{
	surface = *page;
	return __real_renderer_new(page, mounting);
}

/* The whole display, by copying one row. */
static double time_a_fill(void)
{
	static uint8_t row[WIDTH * 4];
	const double began = seconds(CLOCK_MONOTONIC);

	memset(row, (int)watch.frames, sizeof row);
	for (uint32_t y = 0; y < HEIGHT; y++)
		memcpy(surface.pixels + y * surface.stride, row, sizeof row);
	return seconds(CLOCK_MONOTONIC) - began;
}

void __wrap_ui_frame(struct ui *ui, const struct input_frame *frame)
{
	struct input_frame changed = *frame;

	/* A row every nine frames keeps it always on the move. */
	if (++watch.ui_frames % 9 == 0 && scrolls)
		changed.held[0] = CONTROL_BIT(CONTROL_DOWN);
	watch.frame_began = seconds(CLOCK_MONOTONIC);
	__real_ui_frame(ui, &changed);
}

void __wrap_game_slot_show_frame(struct game_slot *slot)
{
	watch.tile_frames++;
	__real_game_slot_show_frame(slot);
}

enum {
	THROTTLE_PERIOD = 4000 /* microseconds */
};

static double throttle;

static void hold_up(int signal UNUSED)
{
	const double until = seconds(CLOCK_MONOTONIC) + THROTTLE_PERIOD / 1e6 * (1 - 1 / throttle);

	while (seconds(CLOCK_MONOTONIC) < until)
		continue;
}

/* The loop is held up only while it works. */
int epoll_wait(int epfd, struct epoll_event *events, int maxevents, int timeout)
{
	sigset_t signals;

	if (throttle <= 0)
		return epoll_pwait(epfd, events, maxevents, timeout, NULL);
	pthread_sigmask(SIG_BLOCK, NULL, &signals);
	sigaddset(&signals, SIGALRM);
	return epoll_pwait(epfd, events, maxevents, timeout, &signals);
}

/* A chain of multiplications, whose time does not depend on the caches. */
static double time_some_work(void)
{
	static volatile uint32_t result;
	const double began = seconds(CLOCK_MONOTONIC);
	uint32_t value = result;

	for (uint32_t i = 0; i < 20000000; i++)
		value = value * value + i;
	result = value;
	return seconds(CLOCK_MONOTONIC) - began;
}

/* It reports by how much that really slows the processor. */
static void begin_throttling(void)
{
	const double unthrottled = time_some_work();
	struct sigevent event = { .sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGALRM };
	const struct timespec period = { 0, THROTTLE_PERIOD * 1000L };
	timer_t timer;

	event._sigev_un._tid = gettid();
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = hold_up, .sa_flags = SA_RESTART },
		  NULL);
	timer_create(CLOCK_MONOTONIC, &event, &timer);
	timer_settime(timer, 0, &(struct itimerspec){ period, period }, NULL);
	report("slowness", time_some_work() / unthrottled);
}

static void finish(double elapsed)
{
	double frames = (double)(watch.frames - WARM_UP_FRAMES);

	report("hertz", frames / elapsed);
	report("cpu", (seconds(CLOCK_PROCESS_CPUTIME_ID) - watch.cpu_began) / elapsed);
	report("pictures", display.blanks / elapsed);
	report("frames", frames);
	report("selection", (double)watch.ui_frames / elapsed);
	report("tiles", (double)watch.tile_frames / 12 / elapsed);
	report("scrolling", watch.scrolling_seconds / (double)MAX(watch.scrolling_frames, 1));
	/* At the pace of the frames, so that the caches are as cold. */
	for (uint32_t i = 0; scrolls && i < FRAME_RATE; i++, usleep(1000000 / FRAME_RATE))
		watch.fill_seconds += time_a_fill() / FRAME_RATE;
	report("fill", watch.fill_seconds);
	report("allocating", (double)watch.frames_that_allocated);
	report("release", watch.worst_latency[false]);
	report("press", watch.worst_latency[true]);
	report("done", elapsed);
	watch.seconds = 0;
}

bool __wrap_renderer_draw(struct renderer *renderer, const struct scene *scene)
{
	bool wrote = __real_renderer_draw(renderer, scene);
	double now = seconds(CLOCK_MONOTONIC);

	if (!watch.drawn)
		report("drawn", now);
	watch.drawn = true;
	if (!watch.tiled && scene->picture_count >= 12)
		report("tiled", now);
	watch.tiled |= scene->picture_count >= 12;
	const struct scene_item *item = scene->items + scene->item_count;

	while (item > scene->items && (item--)[-1].kind != ITEM_PICTURE)
		continue;
	if (scrolls && throttle <= 0 && watch.frames > WARM_UP_FRAMES &&
	    item->box.y != watch.last_tile_y) {
		watch.scrolling_frames++;
		watch.scrolling_seconds += now - watch.frame_began;
	}
	watch.last_tile_y = item->box.y;
	if (wrote && watch.frames > WARM_UP_FRAMES && watch.key_at > watch.began) {
		double *worst = &watch.worst_latency[watch.key_is_down];

		*worst = MAX(*worst, now - watch.key_at);
		watch.key_at = 0;
	}
	return wrote;
}

void __wrap_framebuffer_show(struct framebuffer *framebuffer, const struct scene *scene)
{
	__real_framebuffer_show(framebuffer, scene);

	if (throttle > 0 && watch.frames == WARM_UP_FRAMES - 2)
		begin_throttling();
	double now = seconds(CLOCK_MONOTONIC);

	if (++watch.frames == WARM_UP_FRAMES) {
		watch.began = now;
		watch.cpu_began = seconds(CLOCK_PROCESS_CPUTIME_ID);
		display.blanks = 0;
		watch.ui_frames = watch.tile_frames = 0;
	} else if (watch.frames > WARM_UP_FRAMES && watch.seconds > 0) {
		watch.frames_that_allocated += allocations != watch.allocations;
		if (now - watch.began >= watch.seconds)
			finish(now - watch.began);
	}
	watch.allocations = allocations;
}

int main(int argc, char **argv)
{
	struct error error;

	scrolls = getenv("SCROLL");
	if (argc < 3)
		return EXIT_FAILURE;
	watch.seconds = strtod(argv[2], NULL);

	const char *hertz = getenv("DISPLAY_HERTZ"), *pages = getenv("PAGES");

	const char *slowness = getenv("THROTTLE");

	throttle = slowness ? strtod(slowness, NULL) : 0;
	if (hertz && pages) {
		display.hertz = strtod(hertz, NULL);
		display.pages = (uint32_t)strtoul(pages, NULL, 10);
	}
	return !daemon_run(&(struct launch_options){ .config = argv[1] }, argv[3], &error);
}
