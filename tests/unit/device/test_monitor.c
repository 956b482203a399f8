/* What sysfs says of monitors and panels, on a copy of its layout. test_boards.c has the Pi's. */
#include "scratch.h"

#include "base/text.h"
#include "device/monitor.h"

#define DEVICE "sys/dev/char/0:0/device"

static void put_in(const char *folder, const char *name, const char *contents)
{
	char *path = xformat("%s/%s", folder, name);
	struct error error;

	assert_true(folder_create(folder, &error));
	put(path, contents);
	free(path);
}

static void connect_to(const char *connector, const char *status, const char *modes)
{
	char *folder = xformat(DEVICE "/drm/card1/card1-%s", connector);

	put_in(folder, "status", status);
	put_in(folder, "modes", modes);
	free(folder);
}

static struct monitor look(void)
{
	return monitor_read(".", 0, (struct mode_size){ 1920, 2160 });
}

static void assert_in_view(uint32_t width, uint32_t height)
{
	assert_int_equal(look().view.width, width);
	assert_int_equal(look().view.height, height);
}

TEST(a_monitor_shows_the_first_of_its_modes_that_fits)
{
	connect_to("HDMI-A-2", "disconnected\n", "");
	connect_to("HDMI-A-1", "connected\n", "1280x1024\n1920x1080\n640x480\n");
	assert_in_view(1280, 1024);
	connect_to("HDMI-A-1", "connected\n", "720x480i\n");
	assert_in_view(720, 480);
	connect_to("HDMI-A-1", "connected\n", "3840x2160\n1600x1200\n");
	assert_in_view(1600, 1200);
}

TEST(the_command_line_has_its_way_if_the_mode_is_listed)
{
	connect_to("HDMI-A-1", "connected\n", "1280x720\n1920x1080i\n720x480\n");
	put_in("proc", "cmdline", "video=HDMI-A-1:720x480 ro video=HDMI-A-1:1920x1080M@60D\n");
	assert_in_view(1920, 1080);
	put_in("proc", "cmdline", "video=720x480 video=HDMI-A-2:1920x1080\n");
	assert_in_view(720, 480);
	put_in("proc", "cmdline", "video=HDMI-A-1:D video=720x480\n");
	assert_in_view(1280, 720);
	put_in("proc", "cmdline", "video=HDMI-A-1:800x600\n");
	assert_in_view(1280, 720);
}

TEST(two_monitors_share_a_corner_and_a_doubtful_one_gives_way)
{
	connect_to("Composite-1", "unknown\n", "720x480i\n720x576i\n");
	connect_to("Writeback-1", "connected\n", "640x480\n");
	assert_in_view(720, 480);
	connect_to("HDMI-A-1", "connected\n", "1920x1080\n1280x720\n720x576\n720x480\n");
	connect_to("VGA-1", "unknown\n", "800x600\n");
	assert_in_view(1920, 1080);
	connect_to("HDMI-A-2", "connected\n", "1600x1200\n");
	assert_in_view(1600, 1080);
}

TEST(what_is_not_known_is_not_taken_for_an_unplugged_monitor)
{
	assert_in_view(0, 0);
	assert_false(look().is_unplugged);
	connect_to("HDMI-A-1", "connected\n", "native\n0x0\n800\n");
	assert_in_view(0, 0);
	assert_false(look().is_unplugged);
	connect_to("HDMI-A-1", "disconnected\n", "");
	assert_true(look().is_unplugged);
}

TEST(a_panel_is_known_by_its_bus)
{
	put_in(DEVICE, "uevent", "");
	assert_false(look().is_panel);
	assert_int_equal(symlink("../../bus/platform", DEVICE "/subsystem"), 0);
	assert_false(look().is_panel);
	assert_int_equal(unlink(DEVICE "/subsystem"), 0);
	assert_int_equal(symlink("../../bus/spi", DEVICE "/subsystem"), 0);
	assert_true(look().is_panel);
}

TEST(basic_audio_is_read_from_the_edid_of_the_same_model)
{
	char edid[257] = "";

	memset(edid, 1, 256);
	memcpy(edid + 8, "Sony", MONITOR_ID_SIZE);
	edid[131] = 0x70;
	put_in("sys/class/drm/card1-HDMI-A-2", "edid", edid);
	assert_false(monitor_has_basic_audio(".", (const uint8_t *)"Sony"));
	edid[128] = 2;
	put_in("sys/class/drm/card1-HDMI-A-2", "edid", edid);
	assert_true(monitor_has_basic_audio(".", (const uint8_t *)"Sony"));
	assert_false(monitor_has_basic_audio(".", (const uint8_t *)"Dell"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRATCH_TEST(a_monitor_shows_the_first_of_its_modes_that_fits),
		SCRATCH_TEST(the_command_line_has_its_way_if_the_mode_is_listed),
		SCRATCH_TEST(two_monitors_share_a_corner_and_a_doubtful_one_gives_way),
		SCRATCH_TEST(what_is_not_known_is_not_taken_for_an_unplugged_monitor),
		SCRATCH_TEST(a_panel_is_known_by_its_bus),
		SCRATCH_TEST(basic_audio_is_read_from_the_edid_of_the_same_model),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
