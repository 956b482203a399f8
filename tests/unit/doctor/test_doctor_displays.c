/* The displays' part of `doctor`, on framebuffers that are faked. */
#include "fake_fbdev.h"

#include "diagnosis_text.h"

#define DOCTOR_TEST(name) cmocka_unit_test_setup_teardown(name, fake_start, fake_stop)

static uint32_t problems_with(const char *device)
{
	struct config config = { .settings.values[SETTING_DISPLAY] = text_value(device) };
	struct doctor doctor = { .config = &config };

	return diagnose(&doctor, doctor_displays);
}

TEST(screens_are_listed_and_the_one_in_use_is_marked)
{
	fake_plug(0, fake_mode("ili9341drmfb", 320, 240, 16, 0));
	fake_plug(1, fake_mode("vc4drmfb", 800, 480, 32, 0));
	fake_plug(2, fake_mode("oled", 128, 64, 1, 0));
	assert_int_equal(problems_with("auto"), 0);
	assert_string_equal(said,
			    "/dev/fb0: \"ili9341drmfb\", 320x240, 16 bpp\n"
			    "/dev/fb1: \"vc4drmfb\", 800x480, 32 bpp: the arcade shows here\n"
			    "/dev/fb2: its 1-bit pixels are not 16, 24 or 32-bit true colour\n"
			    "The picture can tear, as display.vsync is false\n");
	assert_int_equal(problems_with("/dev/fb0"), 0);
	assert_contains(said, "16 bpp: the arcade shows here");
	assert_int_equal(problems_with(fake_path(0)), 0);
	assert_contains(said, "16 bpp: the arcade shows here");
}

static void assert_tells(struct fake_screen screen, const char *words)
{
	struct config config = { .settings = layer_of_defaults() };

	fake_plug(0, screen);
	assert_int_equal(diagnose(&(struct doctor){ .config = &config }, doctor_displays), 0);
	assert_contains(said, words);
	fake_unplug(0);
}

TEST(it_says_whether_the_picture_can_tear_and_what_mends_it)
{
	struct fake_screen hdmi = fake_mode("vc4drmfb", 800, 480, 16, 0);

	assert_tells(hdmi,
		     "one page. For a second page, add drm_kms_helper.drm_fbdev_overalloc=200");
	assert_tells(fake_second_page(hdmi), "does not tear");
	hdmi = fake_second_page(fake_mode("vc4drmfb", 1920, 1080, 16, 0));
	hdmi.mode.yres_virtual = 2048;
	assert_tells(hdmi, "one page. Two do not fit in this mode, so add video=HDMI-A-1:1280x720");
	assert_tells(fake_mode("simple", 800, 480, 16, 0),
		     "one page. Its driver has no boot option");
	assert_tells(fake_second_page(fake_mode("bochs-drmdrmfb", 800, 480, 32, 0)),
		     "one page. Its driver has no boot option");
	assert_tells(fake_second_page(fake_mode("fb_ili9486", 480, 320, 16, 0)), "as this panel");
}

TEST(each_problem_comes_with_its_remedy)
{
	assert_int_equal(problems_with("auto"), 1);
	assert_contains(said, "PROBLEM: there is no framebuffer in /dev. Connect a screen");

	fake_plug(0, fake_mode("vc4drmfb", 320, 240, 8, 0));
	assert_int_equal(problems_with("auto"), 1);
	assert_contains(said, "true colour. Ask for another mode");

	fake_plug(1, fake_mode("ili9341drmfb", 320, 240, 16, 0));
	assert_int_equal(problems_with("ili9341"), 1);
	assert_contains(said, "no framebuffer has the id \"ili9341\". Set display.device");

	fake_screens[1].refusal = EACCES;
	assert_int_equal(problems_with("ili9341drmfb"), 1);
	assert_contains(said, "/dev/fb1: Permission denied. Run: sudo adduser $USER video");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DOCTOR_TEST(screens_are_listed_and_the_one_in_use_is_marked),
		DOCTOR_TEST(it_says_whether_the_picture_can_tear_and_what_mends_it),
		DOCTOR_TEST(each_problem_comes_with_its_remedy),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
