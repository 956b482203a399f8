/* Screens as Raspberry Pis have them: fixed, padded, late, replaced and renumbered. */
#include "fake_fbdev.h"

#include "device/framebuffer.h"
#include "device/monitor.h"
#include "display_loop.h"
#include "fake_log.h"

#define SCREEN_TEST(name) cmocka_unit_test_setup_teardown(name, start, stop)

enum {
	RED_16 = 0xF800,
	BLUE_16 = 0x001F,
	RED_32 = 0xFF0000,
	BLUE_32 = 0x0000FF,
	MARK = 8, /* the side of the red square at the canvas's top left */
};

static const struct mounting upright;
static struct framebuffer *framebuffer;
static sd_event_source *timer;

__typeof__(sd_event_add_time_relative) __real_sd_event_add_time_relative,
	__wrap_sd_event_add_time_relative;

/* The first check comes only when the test calls for it. */
int __wrap_sd_event_add_time_relative(sd_event *event, sd_event_source **source, clockid_t clock,
				      uint64_t delay, uint64_t slack,
				      sd_event_time_handler_t handler, void *context)
{
	int result = __real_sd_event_add_time_relative(event, source, clock, 3600 * delay, slack,
						       handler, context);

	timer = *source;
	return result;
}

static struct monitor monitor;

__typeof__(monitor_read) __wrap_monitor_read;

struct monitor __wrap_monitor_read(const char *root, dev_t node, struct mode_size memory)
{
	(void)root, (void)node, (void)memory;
	return monitor;
}

static int start(void **state)
{
	logged[0] = '\0';
	monitor = (struct monitor){ 0 };
	return fake_start(state) | sd_event_new(&loop);
}

static int stop(void **state)
{
	framebuffer_free(framebuffer);
	framebuffer = NULL;
	sd_event_unref(loop);
	return fake_stop(state);
}

/* Runs the loop dry and shows a red square on blue. Returns whether there was a screen. */
static bool show(void)
{
	static struct scene scene;
	struct canvas canvas = { 0 };

	run_loop_dry();

	bool has_screen = framebuffer_canvas(framebuffer, &canvas);

	scene_begin(&scene, &canvas, BLUE_32);
	scene_panel(&scene, (struct box){ 0, 0, MARK, MARK }, RED_32);
	/* The first frame may only set the display up. */
	for (int frame = 0; frame < 2; frame++) {
		framebuffer_show(framebuffer, &scene);
		run_loop_dry();
	}
	return has_screen;
}

static bool open_and_show(const char *device, struct mounting mounting)
{
	framebuffer_free(framebuffer);
	framebuffer = framebuffer_new(loop, device, mounting);
	return show();
}

static bool show_a_second_later(void)
{
	assert_true(sd_event_source_get_enabled(timer, NULL) > 0);
	sd_event_source_set_time(timer, 0);
	return show();
}

/* Checks all of its memory: `red` at `left`, `top`, else `blue`, and nothing outside the mode. */
static void assert_shows_at(const struct fake_screen *screen, uint32_t left, uint32_t top,
			    uint32_t red, uint32_t blue)
{
	const struct fb_var_screeninfo *mode = &screen->mode;
	uint32_t size = mode->bits_per_pixel / 8;
	uint8_t *expected = xalloc(screen->fixed.smem_len, 1);

	for (uint32_t y = 0; y < mode->yres; y++) {
		uint8_t *row = expected + (mode->yoffset + y) * screen->fixed.line_length;

		for (uint32_t x = 0; x < mode->xres; x++)
			memcpy(row + (mode->xoffset + x) * size,
			       x - left < MARK && y - top < MARK ? &red : &blue, size);
	}
	assert_true(memcmp(screen->memory, expected, screen->fixed.smem_len) == 0);
	free(expected);
}

static void assert_shows(const struct fake_screen *screen)
{
	bool deep = screen->mode.bits_per_pixel > 16;

	assert_shows_at(screen, 0, 0, deep ? RED_32 : RED_16, deep ? BLUE_32 : BLUE_16);
}

static struct fake_screen hdmi(void)
{
	return fake_mode("vc4drmfb", 1280, 720, 16, 0);
}

static struct fake_screen panel(void)
{
	return fake_mode("ili9341drmfb", 320, 240, 16, 0);
}

static void assert_draws_on(struct fake_screen mode, uint32_t red, uint32_t blue)
{
	struct fake_screen *screen = fake_plug(0, mode);

	assert_true(open_and_show("auto", upright));
	assert_shows_at(screen, 0, 0, red, blue);
	fake_unplug(0);
}

TEST(a_depth_that_will_not_change_is_used_as_it_is)
{
	assert_draws_on(fake_mode("vc4drmfb", 1920, 1200, 16, 0), RED_16, BLUE_16);
	assert_string_equal(logged, "screen /dev/fb0: vc4drmfb, 1920x1200, 16 bpp\n");
}

TEST(channels_go_where_the_driver_says_and_alpha_is_opaque)
{
	struct fake_screen mode = fake_mode("BCM2708 FB", 800, 480, 32, 0);

	mode.mode.transp = (struct fb_bitfield){ 24, 8, 0 };
	assert_draws_on(mode, 0xFFFF0000, 0xFF0000FF);
	mode.mode.red.offset = 0;
	mode.mode.blue.offset = 16;
	assert_draws_on(mode, 0xFF0000FF, 0xFFFF0000);
	mode = fake_mode("BCM2708 FB", 800, 480, 24, 0);
	mode.mode.transp = (struct fb_bitfield){ 24, 8, 0 };
	assert_draws_on(mode, RED_32, BLUE_32);
}

TEST(padded_rows_and_a_panned_screen_are_not_sheared)
{
	struct fake_screen panned = fake_mode("BCM2708 FB", 800, 600, 16, 0);

	assert_draws_on(fake_mode("BCM2708 FB", 1366, 768, 16, 2752), RED_16, BLUE_16);
	assert_draws_on(fake_mode("BCM2708 FB", 1100, 790, 32, 4416), RED_32, BLUE_32);
	panned.mode.xres = 640;
	panned.mode.yres = 480;
	panned.mode.xoffset = 160;
	panned.mode.yoffset = 120;
	assert_draws_on(panned, RED_16, BLUE_16);
}

TEST(a_late_screen_is_waited_for_quietly)
{
	struct fake_screen late = hdmi();

	assert_false(framebuffer_exists("auto"));
	assert_false(open_and_show("auto", upright));
	for (int second = 0; second < 20; second++)
		assert_false(show_a_second_later());

	/* It is root's until udev has seen to it. */
	late.refusal = EACCES;
	fake_plug(0, late);
	assert_false(show());
	fake_screens[0].refusal = 0;
	assert_int_equal(chmod(fake_path(0), 0660), 0);
	assert_true(show());
	assert_shows(&fake_screens[0]);
	assert_string_equal(logged, "waiting for a screen: there is no framebuffer in /dev\n"
				    "waiting for a screen: /dev/fb0: Permission denied\n"
				    "screen /dev/fb0: vc4drmfb, 1280x720, 16 bpp\n");
}

TEST(the_boot_screen_is_replaced_under_the_same_name_or_another)
{
	for (size_t number = 0; number < 2; number++) {
		fake_plug(0, fake_mode("simple", 1920, 1080, 32, 0));
		assert_true(open_and_show("auto", upright));
		assert_shows(&fake_screens[0]);
		fake_unplug(number);
		fake_plug(number, hdmi());
		assert_true(show());
		assert_shows(&fake_screens[number]);
		fake_unplug(0);
	}
}

TEST(memory_that_goes_away_is_survived_and_reported_once)
{
	struct fake_screen *screen = fake_plug(0, panel());

	assert_true(open_and_show("auto", upright));
	logged[0] = '\0';
	assert_int_equal(truncate(fake_path(0), 0), 0);
	framebuffer_invalidate(framebuffer);
	show();
	assert_false(show());
	for (int second = 0; second < 5; second++)
		show_a_second_later();
	assert_string_equal(logged, "waiting for a screen: /dev/fb0: its memory went away\n");
	assert_int_equal(truncate(fake_path(0), screen->fixed.smem_len), 0);
	assert_true(show_a_second_later());
	assert_shows(screen);
}

TEST(a_change_of_mode_is_noticed_without_an_event_and_the_old_picture_goes)
{
	struct fake_screen *screen = fake_plug(0, hdmi());

	assert_true(open_and_show("auto", upright));
	screen->mode.xres = 640;
	screen->mode.yres = 480;
	assert_true(show_a_second_later());
	assert_shows(screen);
}

TEST(someone_elses_pan_is_noticed)
{
	struct fake_screen *screen =
		fake_plug(0, fake_second_page(fake_mode("any", 64, 64, 16, 0)));

	assert_true(open_and_show("auto", upright));
	memset(screen->memory, 0, screen->fixed.smem_len);
	screen->mode.yoffset = screen->mode.yres;
	assert_true(show_a_second_later());
	assert_shows(screen);
}

TEST(a_screen_is_chosen_by_id_whatever_its_number)
{
	for (size_t first = 0; first < 2; first++) {
		struct fake_screen *small = fake_plug(first, panel());
		struct fake_screen *large = fake_plug(1 - first, hdmi());

		assert_true(open_and_show("ILI9341*", upright));
		assert_shows(small);
		assert_shows_at(large, 0, 0, 0, 0);
		framebuffer_configure(framebuffer, "auto", upright);
		assert_true(show());
		assert_shows(large);
		assert_shows_at(small, 0, 0, 0, 0);
		assert_false(open_and_show("fb_ili9486", upright));
		fake_plug(2, fake_mode("fb_ili9486", 480, 320, 16, 0));
		assert_true(show());
		assert_shows(&fake_screens[2]);
		for (size_t i = 0; i < ARRAY_LENGTH(fake_screens); i++)
			fake_unplug(i);
	}
}

TEST(no_mode_is_asked_for_and_the_display_is_switched_on_once)
{
	struct fake_screen *screen = fake_plug(0, panel());

	assert_true(open_and_show("auto", upright));
	for (int frame = 0; frame < 60; frame++)
		show_a_second_later();
	assert_shows(screen);
	assert_int_equal(screen->mode_requests, 0);
	assert_int_equal(screen->unblanks, 1);
}

TEST(a_smaller_monitor_gets_the_whole_picture)
{
	struct fake_screen *screen = fake_plug(0, hdmi());

	assert_true(open_and_show("auto", upright));
	monitor.view = (struct mode_size){ 800, 480 };
	assert_true(show_a_second_later());

	struct fake_screen corner = *screen;

	corner.mode.xres = 800;
	corner.mode.yres = 480;
	assert_shows(&corner);
	monitor = (struct monitor){ 0 };
	assert_true(show_a_second_later());
	assert_shows(screen);
}

TEST(a_display_that_gives_way_to_a_better_one_is_cleared)
{
	struct fake_screen *small = fake_plug(0, panel());

	assert_true(open_and_show("auto", upright));
	fake_plug(1, hdmi());
	assert_true(show());
	assert_shows(&fake_screens[1]);
	assert_shows_at(small, 0, 0, 0, 0);
}

TEST(a_second_arcade_draws_only_while_the_first_is_away)
{
	struct fake_screen *screen = fake_plug(0, panel());
	struct framebuffer *first = framebuffer_new(loop, "auto", upright);
	struct canvas canvas;

	assert_false(open_and_show("auto", upright));
	assert_false(show_a_second_later());
	assert_shows_at(screen, 0, 0, 0, 0);
	assert_contains(logged, "/dev/fb0: another arcade is showing there");
	framebuffer_leave(first);
	assert_true(show_a_second_later());
	assert_shows(screen);
	framebuffer_invalidate(first);
	assert_false(framebuffer_canvas(first, &canvas));
	framebuffer_leave(framebuffer);
	assert_false(show_a_second_later());
	framebuffer_invalidate(first);
	assert_true(framebuffer_canvas(first, &canvas));
	framebuffer_free(first);
}

TEST(rotation_and_overscan_need_nothing_of_the_driver)
{
	fake_plug(0, fake_mode("portrait", 480, 800, 16, 1024));
	fake_plug(1, fake_mode("television", 720, 480, 16, 0));
	assert_true(open_and_show("portrait", (struct mounting){ .rotate = 90 }));
	assert_shows_at(&fake_screens[0], 480 - MARK, 0, RED_16, BLUE_16);
	framebuffer_configure(framebuffer, "television", (struct mounting){ .overscan = 5 });
	assert_true(show());
	assert_shows_at(&fake_screens[1], 36, 24, RED_16, BLUE_16);
}

TEST(after_someone_else_has_drawn_it_is_unblanked_and_repainted)
{
	struct fake_screen *screen = fake_plug(0, panel());

	assert_true(open_and_show("auto", upright));
	memset(screen->memory, 0, screen->fixed.smem_len);
	screen->power = FB_BLANK_NORMAL;
	show();
	assert_shows_at(screen, 0, 0, 0, 0);
	framebuffer_invalidate(framebuffer);
	show();
	assert_shows(screen);
	assert_int_equal(screen->power, FB_BLANK_UNBLANK);
}

TEST(a_blank_screen_is_black_and_off_but_never_left_so)
{
	struct fake_screen *screen = fake_plug(0, panel());

	assert_true(open_and_show("auto", upright));
	framebuffer_blank(framebuffer, true);
	show();
	assert_shows_at(screen, 0, 0, 0, 0);
	assert_int_equal(screen->power, FB_BLANK_POWERDOWN);
	framebuffer_blank(framebuffer, false);
	show();
	assert_shows(screen);
	framebuffer_blank(framebuffer, true);
	assert_false(open_and_show("another", upright));
	assert_int_equal(screen->power, FB_BLANK_UNBLANK);
}

TEST(what_cannot_be_drawn_on_is_named)
{
	struct fake_screen *screen = fake_plug(0, fake_mode("odd", 320, 240, 8, 0));

	assert_false(open_and_show("auto", upright));
	assert_contains(logged, "/dev/fb0: its 8-bit pixels are not 16, 24 or 32-bit");
	screen->mode = panel().mode;
	assert_false(show_a_second_later());
	assert_contains(logged, "/dev/fb0: its 320x240 mode does not fit its 76800 bytes");
	assert_false(open_and_show("/dev/null", upright));
	assert_contains(logged, "/dev/null: not a framebuffer");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCREEN_TEST(a_depth_that_will_not_change_is_used_as_it_is),
		SCREEN_TEST(channels_go_where_the_driver_says_and_alpha_is_opaque),
		SCREEN_TEST(padded_rows_and_a_panned_screen_are_not_sheared),
		SCREEN_TEST(a_late_screen_is_waited_for_quietly),
		SCREEN_TEST(the_boot_screen_is_replaced_under_the_same_name_or_another),
		SCREEN_TEST(memory_that_goes_away_is_survived_and_reported_once),
		SCREEN_TEST(a_change_of_mode_is_noticed_without_an_event_and_the_old_picture_goes),
		SCREEN_TEST(someone_elses_pan_is_noticed),
		SCREEN_TEST(a_screen_is_chosen_by_id_whatever_its_number),
		SCREEN_TEST(no_mode_is_asked_for_and_the_display_is_switched_on_once),
		SCREEN_TEST(a_smaller_monitor_gets_the_whole_picture),
		SCREEN_TEST(a_display_that_gives_way_to_a_better_one_is_cleared),
		SCREEN_TEST(a_second_arcade_draws_only_while_the_first_is_away),
		SCREEN_TEST(rotation_and_overscan_need_nothing_of_the_driver),
		SCREEN_TEST(after_someone_else_has_drawn_it_is_unblanked_and_repainted),
		SCREEN_TEST(a_blank_screen_is_black_and_off_but_never_left_so),
		SCREEN_TEST(what_cannot_be_drawn_on_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
