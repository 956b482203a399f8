/* Pages and the vertical blank, on drivers that wait, lie, fail and hang. The clock is the test's,
 * and moves only when a driver waits. */
#include "fake_fbdev.h"

#include <semaphore.h>
#include <stdatomic.h>
#include <time.h>

#include "device/pages.h"
#include "display_loop.h"

#define PAGES_TEST(name) cmocka_unit_test_setup_teardown(name, start, stop)

enum {
	WIDTH = 320,
	HEIGHT = 240,
	PAGE_SIZE = WIDTH * HEIGHT * 4,
	FRAME = 16667, /* microseconds */
	SECOND = 1000000,
	WHITE = 0xFFFFFF,
	NOTHING = -1,
};

/* What a call does: one of these, or takes so many microseconds. */
enum {
	AT_ONCE = 0,
	REFUSED = -1,
	IGNORED = -2,
	HANGS = -3,
};

static struct {
	_Atomic int pan, wait;
	int pans, waits, flushes;
	uint32_t on_view;	 /* the page, which lags behind a pan that does not wait */
	bool is_at_blank;	 /* since the last scene was shown */
	int untimely_writes;	 /* to the page on view, other than at a blank with one page */
	uint8_t seen[PAGE_SIZE]; /* that page, when last looked at */
} driver;
static _Atomic uint64_t now;
static sem_t hung, released;
static struct fake_screen *screen;
static struct fbdev *fbdev;
static struct pages *pages;

__typeof__(clock_gettime) __real_clock_gettime, __wrap_clock_gettime;
__typeof__(fsync) __wrap_fsync;

int __wrap_clock_gettime(clockid_t clock, struct timespec *time)
{
	uint64_t moment = now;

	if (clock != CLOCK_MONOTONIC)
		return __real_clock_gettime(clock, time);
	*time = (struct timespec){ (time_t)(moment / SECOND), (long)(moment % SECOND * 1000) };
	return 0;
}

int __wrap_fsync(int fd __attribute__((unused)))
{
	driver.flushes++;
	return 0;
}

static const uint8_t *page_on_view(void)
{
	return screen->memory + (size_t)driver.on_view * PAGE_SIZE;
}

static void look_for_writes(void)
{
	if (!driver.is_at_blank || screen->mode.yres_virtual > HEIGHT)
		driver.untimely_writes += memcmp(driver.seen, page_on_view(), PAGE_SIZE) != 0;
	memcpy(driver.seen, page_on_view(), PAGE_SIZE);
}

static int answer(struct fake_screen *unused, unsigned long request, void *argument)
{
	bool is_pan = request == FBIOPAN_DISPLAY;
	int way = is_pan ? driver.pan : driver.wait;

	(void)unused;
	if (request == FBIOPUT_VSCREENINFO)
		return EINVAL;
	++*(is_pan ? &driver.pans : &driver.waits);
	if (way == HANGS) {
		sem_post(&hung);
		sem_wait(&released);
	}
	look_for_writes();
	if (way == REFUSED || way == IGNORED)
		return way == REFUSED ? EBUSY : 0;
	if (is_pan)
		screen->mode.yoffset = ((struct fb_var_screeninfo *)argument)->yoffset;
	now += way > 0 ? (uint64_t)way : 0;
	driver.is_at_blank |= way > 0;
	if (way != AT_ONCE || driver.wait <= AT_ONCE)
		driver.on_view = screen->mode.yoffset / HEIGHT;
	memcpy(driver.seen, page_on_view(), PAGE_SIZE);
	return 0;
}

static void close_display(enum parting parting)
{
	pages_free(pages, parting);
	fbdev_unmap(fbdev);
	pages = NULL;
	fbdev = NULL;
}

static void open_display(bool vsync)
{
	struct error error;

	fbdev = fbdev_map("/dev/fb0", &error);
	assert_non_null(fbdev);
	pages = pages_new(loop, fbdev, (struct mounting){ 0 }, vsync, &error);
}

static void plug(const char *id, uint32_t page_count, int pan, int wait)
{
	struct fake_screen mode = fake_mode(id, WIDTH, HEIGHT, 32, 0);

	close_display(PARTING_UNTOUCHED);
	fake_unplug(0);
	memset(&driver, 0, sizeof driver);
	driver.pan = pan;
	driver.wait = wait;
	mode.driver = answer;
	screen = fake_plug(0, page_count == 2 ? fake_second_page(mode) : mode);
	open_display(true);
}

static int start(void **state)
{
	return fake_start(state) | sd_event_new(&loop) | sem_init(&hung, 0, 0) |
	       sem_init(&released, 0, 0);
}

static int stop(void **state)
{
	close_display(PARTING_UNTOUCHED);
	sd_event_unref(loop);
	return fake_stop(state);
}

/* A white pixel in the top row. */
static void offer(int32_t x)
{
	static struct scene scene;
	struct canvas canvas = canvas_for_display(WIDTH, HEIGHT, (struct mounting){ 0 });

	scene_begin(&scene, &canvas, 0);
	scene_panel(&scene, (struct box){ x, 0, 1, 1 }, WHITE);
	pages_show(pages, &scene);
}

static void assert_on_view(int32_t x)
{
	const uint32_t *row = (const uint32_t *)(const void *)page_on_view();

	for (int32_t i = 0; i < WIDTH; i++)
		assert_int_equal(row[i], i == x ? WHITE : 0);
}

static void show(int32_t x)
{
	driver.is_at_blank = false;
	offer(x);
	run_loop_dry();
	/* As framebuffer.c does. */
	if (pages_change(pages) != FBDEV_SAME) {
		close_display(PARTING_UNTOUCHED);
		open_display(true);
		offer(x);
		run_loop_dry();
	}
	look_for_writes();
	assert_on_view(x);
}

/* Back and forth too, so that the hidden page may already hold what is wanted. */
static void animate(void)
{
	static const int32_t places[] = { 10, 60, 10, 60, 60, 110, 160, 210, 160 };

	for (size_t i = 0; i < ARRAY_LENGTH(places); i++)
		show(places[i]);
}

TEST(with_two_pages_the_one_on_view_is_never_written)
{
	static const int ways[][2] = {
		{ FRAME, AT_ONCE }, { AT_ONCE, FRAME }, { AT_ONCE, REFUSED }, { 2 * FRAME, FRAME }
	};

	for (size_t i = 0; i < ARRAY_LENGTH(ways); i++) {
		plug("any", 2, ways[i][0], ways[i][1]);
		animate();
		assert_int_equal(driver.untimely_writes, 0);
		/* To wait after a pan that has waited would halve the rate. */
		if (ways[i][0] != AT_ONCE)
			assert_int_equal(driver.waits, 0);
	}
}

TEST(with_one_page_it_is_written_just_after_the_blank)
{
	for (int is_vc4 = 0; is_vc4 < 2; is_vc4++) {
		plug(is_vc4 ? "vc4drmfb" : "any", 1, FRAME, is_vc4 ? AT_ONCE : FRAME);
		show(0);
		driver.untimely_writes = 0;
		animate();
		assert_int_equal(driver.untimely_writes, 0);
		assert_int_equal(is_vc4 ? driver.waits : driver.pans, 0);
	}
}

TEST(a_still_picture_asks_nothing_of_the_driver)
{
	for (uint32_t page_count = 1; page_count <= 2; page_count++) {
		plug(page_count == 1 ? "i915drmfb" : "vc4drmfb", page_count, FRAME, FRAME);
		show(7);
		driver.pans = driver.waits = driver.flushes = 0;
		show(7);
		assert_int_equal(driver.pans + driver.waits + driver.flushes, 0);
	}
}

TEST(a_driver_that_lacks_a_call_lies_or_dawdles_is_soon_left_alone)
{
	static const int ways[] = { REFUSED, IGNORED, SECOND / 5 };

	for (size_t i = 0; i < 4 * ARRAY_LENGTH(ways); i++) {
		uint32_t page_count = 1 + i % 2;
		bool worked_at_first = i / 2 % 2;
		int way = ways[i / 4];

		/* A wait that stops waiting does no harm. */
		if (worked_at_first && page_count == 1 && way == IGNORED)
			continue;
		plug("any", page_count, worked_at_first ? FRAME : way,
		     worked_at_first ? FRAME : way);
		show(0);
		driver.pan = driver.wait = way;
		animate();
		driver.pans = driver.waits = 0;
		animate();
		assert_int_equal(driver.pans + driver.waits, 0);
	}
}

TEST(a_driver_that_hangs_stops_neither_the_loop_nor_the_picture)
{
	for (uint32_t page_count = 1; page_count <= 2; page_count++) {
		plug("any", page_count, FRAME, FRAME);
		show(0);
		driver.pan = driver.wait = HANGS;
		offer(1);
		sem_wait(&hung);
		pages_check(pages);
		offer(2);
		assert_on_view(0);
		now += SECOND;
		offer(3);
		assert_on_view(3);
		driver.pan = driver.wait = FRAME;
		sem_post(&released);
		run_loop_dry();
		assert_on_view(3);
		driver.untimely_writes = 0;
		animate();
		assert_int_equal(driver.untimely_writes, 0);
	}
}

TEST(a_slow_display_gets_the_latest_scene)
{
	plug("any", 2, FRAME, AT_ONCE);
	show(0);
	driver.pans = 0;
	for (int32_t x = 1; x <= 5; x++)
		offer(x);
	run_loop_dry();
	assert_on_view(5);
	assert_int_equal(driver.pans, 2);
}

TEST(a_panel_is_flushed_after_each_change_and_never_panned)
{
	plug("fb_ili9486", 2, FRAME, FRAME);
	animate();
	assert_int_equal(driver.flushes, 8);
	assert_int_equal(driver.pans + driver.waits, 0);
	plug("ili9341drmfb", 1, AT_ONCE, REFUSED);
	animate();
	assert_int_equal(driver.flushes, 8);
}

TEST(without_vsync_the_page_on_view_is_simply_written)
{
	plug("i915drmfb", 2, FRAME, FRAME);
	close_display(PARTING_UNTOUCHED);
	screen->mode.yoffset = HEIGHT;
	driver.on_view = 1;
	open_display(false);
	animate();
	assert_int_equal(driver.pans + driver.waits + driver.flushes, 0);
}

TEST(the_first_picture_is_drawn_once_the_mode_is_set)
{
	plug("bochs-drmdrmfb", 1, AT_ONCE, REFUSED);
	screen->clears_on_unblank = true;
	show(3);
}

TEST(blanking_and_leaving_put_the_right_page_on_view)
{
	for (int32_t flips = 1; flips <= 4; flips++) {
		bool clears = flips > 2;

		plug("any", 2, FRAME, AT_ONCE);
		show(9);
		pages_switch_off(pages);
		run_loop_dry();
		assert_on_view(NOTHING);
		assert_int_equal(screen->power, FB_BLANK_POWERDOWN);
		for (int32_t x = 1; x < flips; x++)
			show(x);
		offer(flips);
		close_display(clears ? PARTING_CLEARED : PARTING_KEPT);
		assert_int_equal(driver.on_view, 0);
		assert_on_view(clears ? NOTHING : flips);
		assert_int_equal(screen->power, FB_BLANK_UNBLANK);
		assert_int_equal(driver.untimely_writes, 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PAGES_TEST(with_two_pages_the_one_on_view_is_never_written),
		PAGES_TEST(with_one_page_it_is_written_just_after_the_blank),
		PAGES_TEST(a_still_picture_asks_nothing_of_the_driver),
		PAGES_TEST(a_driver_that_lacks_a_call_lies_or_dawdles_is_soon_left_alone),
		PAGES_TEST(a_driver_that_hangs_stops_neither_the_loop_nor_the_picture),
		PAGES_TEST(a_slow_display_gets_the_latest_scene),
		PAGES_TEST(a_panel_is_flushed_after_each_change_and_never_panned),
		PAGES_TEST(without_vsync_the_page_on_view_is_simply_written),
		PAGES_TEST(the_first_picture_is_drawn_once_the_mode_is_set),
		PAGES_TEST(blanking_and_leaving_put_the_right_page_on_view),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
