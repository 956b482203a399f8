/* The picture and the sound on each board of boards.json, started as the card starts it. The clock
 * is the test's, and the threads' work is done as soon as it is asked for. */
#include "fake_board.h"

#include <time.h>

#include "base/worker.h"
#include "device/audio.h"
#include "device/framebuffer.h"
#include "fake_log.h"

#define BOARD_TEST(name) cmocka_unit_test_setup_teardown(name, start, stop)
#define check(condition)                                                                           \
	do {                                                                                       \
		if (!(condition))                                                                  \
			fail_msg("%s, socket %zu: not so: %s",                                     \
				 json_string_value(json_object_get(board.row, "model")),           \
				 board.socket, #condition);                                        \
	} while (0)

enum {
	SECOND = 1000000,
	FRAME_SAMPLES = 800,
	WHITE_16 = 0xFFFF,
	BLUE_16 = 0x001F,
	LONG_AWAY = 18, /* seconds, after which the sound is sought least often */
	PLACES = 200,	/* of the dot that moves along the top row */
};

#define FULL_HD                                                                                    \
	{ 1920, 1080 }, { 1280, 720 },                                                             \
	{                                                                                          \
		720, 480                                                                           \
	}

static const struct television ordinary = { { FULL_HD }, true, true };
static const struct television ultra_hd = { { { 3840, 2160 }, FULL_HD }, true, true };
static const struct television speakerless = { { FULL_HD }, false, false };
static const struct television stereo_only = { { FULL_HD }, true, false };
static const struct television half_awake = { { { 0, 0 } }, false, false };
static const struct television hd_ready = { { { 1280, 720 }, { 1920, 1080 } }, true, true };

static json_t *table;
static char *common_options, *board_options;
static sd_event *loop;
static struct framebuffer *framebuffer;
static struct audio *audio;
static uint32_t dot;
static uint16_t top_row[PLACES]; /* that is on view, when last looked at */
static int tears;

static struct {
	sd_event_source *source;
	uint64_t due;
} timers[2];

__typeof__(clock_gettime) __wrap_clock_gettime;
__typeof__(worker_submit) __real_worker_submit, __wrap_worker_submit;
__typeof__(sd_event_source_set_time_relative) __wrap_sd_event_source_set_time_relative;
__typeof__(sd_event_add_time_relative) __wrap_sd_event_add_time_relative;

int __wrap_clock_gettime(clockid_t clock, struct timespec *time)
{
	uint64_t now = board.now;

	if (clock != CLOCK_MONOTONIC)
		return timespec_get(time, TIME_UTC) ? 0 : -1;
	*time = (struct timespec){ (time_t)(now / SECOND), (long)(now % SECOND * 1000) };
	return 0;
}

void __wrap_worker_submit(struct worker *worker, void *job)
{
	__real_worker_submit(worker, job);
	worker_wait(worker);
}

int __wrap_sd_event_source_set_time_relative(sd_event_source *source, uint64_t delay)
{
	size_t i = sd_event_source_get_userdata(source) == audio;

	sd_event_source_unref(timers[i].source);
	timers[i].source = sd_event_source_ref(source);
	timers[i].due = board.now + delay;
	return sd_event_source_set_time(source, UINT64_MAX);
}

int __wrap_sd_event_add_time_relative(sd_event *event, sd_event_source **source, clockid_t clock,
				      uint64_t delay, uint64_t slack,
				      sd_event_time_handler_t handler, void *context)
{
	assert_true(sd_event_add_time(event, source, clock, 0, slack, handler, context) >= 0);
	return __wrap_sd_event_source_set_time_relative(*source, delay);
}

/* As the television shows it. */
static const uint16_t *pixel(uint32_t x, uint32_t y)
{
	const uint8_t *row =
		board.screen->memory + (board.first_row + y) * board.screen->fixed.line_length;

	return (const uint16_t *)(const void *)row + x;
}

static void look_for_tears(void)
{
	tears += board.is_mode_set && memcmp(top_row, pixel(0, 0), sizeof top_row) != 0;
}

/* As the daemon does: a steady note, and the dot and the far corner in white on blue. */
static void run_frame(void)
{
	static struct scene scene;
	static int16_t note[AUDIO_MAX_SAMPLES];
	uint64_t end = board.now + FRAME_MICROSECONDS;
	struct canvas canvas;

	if (board.is_mode_set)
		memcpy(top_row, pixel(0, 0), sizeof top_row);
	memset(note, 0x20, sizeof note);
	audio_follow_display(audio, framebuffer_set_ups(framebuffer));
	audio_play(audio, note, audio_wanted(audio));
	if (framebuffer_canvas(framebuffer, &canvas)) {
		scene_begin(&scene, &canvas, 0x0000FF);
		scene_panel(&scene, (struct box){ (int32_t)dot, 0, 1, 1 }, 0xFFFFFF);
		scene_panel(&scene, (struct box){ canvas.width - 1, canvas.height - 1, 1, 1 },
			    0xFFFFFF);
		framebuffer_show(framebuffer, &scene);
	}
	for (size_t i = 0; i < ARRAY_LENGTH(timers); i++)
		if (timers[i].source && timers[i].due <= board.now)
			sd_event_source_set_time(timers[i].source, 0);
	while (sd_event_run(loop, 0) > 0)
		continue;
	for (size_t i = 0; i < FAKE_CARDS; i++)
		fake_card_play(&fake_cards[i], FRAME_SAMPLES);
	board.now = MAX(board.now, end);
}

static void move_dot(void)
{
	dot = (dot + 1) % PLACES;
	run_frame();
}

static void wait_seconds(uint32_t seconds, void (*frame)(void))
{
	for (uint64_t end = board.now + (uint64_t)seconds * SECOND; board.now < end;)
		frame();
}

static void switch_off(void)
{
	audio_free(audio);
	framebuffer_free(framebuffer);
	for (size_t i = 0; i < ARRAY_LENGTH(timers); i++)
		timers[i].source = sd_event_source_unref(timers[i].source);
	audio = NULL;
	framebuffer = NULL;
}

static void start_arcade(void)
{
	framebuffer = framebuffer_new(loop, "auto", (struct mounting){ 0 });
	audio = audio_new(loop, "auto");
}

static void switch_on(const struct television *television)
{
	board.on_commit = look_for_tears;
	board_hot_plug(television);
	start_arcade();
	wait_seconds(television ? 2 : LONG_AWAY, move_dot);
}

static void boot_row(const json_t *row, size_t socket)
{
	const char *name = json_string_value(json_object_get(row, "options"));
	char line[1024];

	if (name) {
		text_format(line, sizeof line, "\n%s ", name);

		const char *own = strstr(board_options, line);

		assert_non_null(own);
		own += strlen(line);
		text_format(line, sizeof line, "%s %.*s", common_options, (int)strcspn(own, "\n"),
			    own);
	}
	switch_off();
	board_boot(row, name ? line : json_string_value(json_object_get(row, "command_line")),
		   socket);
}

static void on_each_socket_of_each_board(void (*test)(void))
{
	const json_t *rows = json_object_get(table, "boards");

	assert_int_equal(json_array_size(rows), 7);
	for (size_t i = 0; i < json_array_size(rows); i++) {
		for (size_t socket = 0; socket == 0 || board_hdmi_card(socket); socket++) {
			boot_row(json_array_get(rows, i), socket);
			test();
		}
	}
}

/* A Pi 3 B with a command line of its owner's. */
static void boot_with(const char *command_line)
{
	switch_off();
	board_boot(json_array_get(json_object_get(table, "boards"), 0), command_line, 0);
}

static void check_still_picture(uint32_t width, uint32_t height)
{
	check(board.is_mode_set && board.mode.width == width && board.mode.height == height);
	check(*pixel(width - 1, height - 1) == WHITE_16 &&
	      *pixel(width - 2, height - 1) == BLUE_16);
	for (uint32_t x = 0; x < PLACES; x++)
		check(*pixel(x, 0) == (x == dot ? WHITE_16 : BLUE_16));
}

/* Each frame is shown, in a frame's time. Returns how many could tear. */
static int check_moving_picture(uint32_t width, uint32_t height)
{
	uint64_t began = board.now;

	tears = 0;
	for (int frame = 0; frame < 4; frame++) {
		uint32_t before = board.screen->mode.yoffset;

		move_dot();
		check_still_picture(width, height);
		tears += board.screen->mode.yoffset == before;
	}
	check(board.now - began == 4 * FRAME_MICROSECONDS);
	return tears;
}

static void check_picture(void)
{
	const json_t *size = json_object_get(board.row, "picture");

	check(check_moving_picture((uint32_t)json_integer_value(json_array_get(size, 0)),
				   (uint32_t)json_integer_value(json_array_get(size, 1))) == 0);
}

static bool is_heard(const struct fake_card *card)
{
	size_t before = card->loud;

	move_dot();
	return card->loud - before == FRAME_SAMPLES && !audio_trouble(audio)[0];
}

static void check_picture_and_sound(void)
{
	check_picture();
	check(is_heard(board_hdmi_card(board.socket)));
}

static void check_jack_or_trouble(const char *trouble)
{
	if (json_is_true(json_object_get(board.row, "has_jack")))
		check(strcmp(fake_cards[0].id, "Headphones") == 0 && is_heard(&fake_cards[0]));
	else
		check(strstr(audio_trouble(audio), trouble));
}

static void put_on_view(uint32_t page)
{
	if ((board.first_row != 0) != page)
		move_dot();
	check((board.first_row != 0) == page);
}

static void present(void)
{
	switch_on(&ordinary);
	check_picture_and_sound();
}

static void four_k(void)
{
	switch_on(&ultra_hd);
	check_picture_and_sound();
}

static void with_no_speakers(void)
{
	switch_on(&speakerless);
	check_picture();
	check_jack_or_trouble("has no speakers");
}

static void with_basic_audio(void)
{
	switch_on(&stereo_only);
	check_picture_and_sound();
}

static void absent_and_then_late(void)
{
	struct canvas canvas;

	switch_on(NULL);
	check(!framebuffer_canvas(framebuffer, &canvas));
	check_jack_or_trouble("not connected");
	board_hot_plug(&ultra_hd);
	wait_seconds(2, move_dot);
	check_picture_and_sound();
}

static void standby(void)
{
	switch_on(&ordinary);
	for (uint32_t page = 0; page < 2; page++) {
		put_on_view(page);
		board_hot_plug(NULL);
		wait_seconds(1, run_frame);
		check(framebuffer_is_unplugged(framebuffer));
		wait_seconds(LONG_AWAY, move_dot);
		board_hot_plug(&half_awake);
		wait_seconds(2, move_dot);
		check_picture();
		board_hot_plug(&ordinary);
		wait_seconds(2, move_dot);
		check_picture_and_sound();
	}
}

/* Too brief for sysfs to show, under a picture that moves and under one that does not. */
static void change_of_input(void)
{
	switch_on(&ordinary);
	for (uint32_t i = 0; i < 4; i++) {
		put_on_view(i % 2);
		board_hot_plug(&ordinary);
		wait_seconds(2, i < 2 ? move_dot : run_frame);
		check_still_picture(board.mode.width, board.mode.height);
		check_picture_and_sound();
	}
}

static void hot_plug_while_blank(void)
{
	switch_on(&ordinary);
	for (uint32_t page = 0; page < 2; page++) {
		put_on_view(page);
		framebuffer_blank(framebuffer, true);
		wait_seconds(1, run_frame);
		board_hot_plug(&ordinary);
		check(*pixel(PLACES, 0) == 0);
		framebuffer_blank(framebuffer, false);
		wait_seconds(2, move_dot);
		check_picture_and_sound();
	}
}

/* A killed arcade leaves either page on view, and the console then claims that it is the first. */
static void any_page_and_any_belief(void)
{
	switch_on(&ordinary);
	for (uint32_t i = 0; i < 4; i++) {
		switch_off();
		board.first_row = (int64_t)(i % 2) * board.mode.height;
		board.screen->mode.yoffset = i / 2 * board.mode.height;
		start_arcade();
		wait_seconds(1, move_dot);
		check_picture();
	}
}

#define ON_EACH_BOARD(name, test)                                                                  \
	TEST(name)                                                                                 \
	{                                                                                          \
		on_each_socket_of_each_board(test);                                                \
	}

ON_EACH_BOARD(a_television_is_filled_without_tearing_and_plays_the_sound, present)
ON_EACH_BOARD(a_4k_television_gets_the_same_mode, four_k)
ON_EACH_BOARD(without_speakers_a_real_jack_plays_or_the_arcade_says_why_not, with_no_speakers)
ON_EACH_BOARD(a_television_with_only_basic_audio_plays_the_sound, with_basic_audio)
ON_EACH_BOARD(a_late_television_has_both_within_two_seconds, absent_and_then_late)
ON_EACH_BOARD(both_are_back_within_two_seconds_of_standby, standby)
ON_EACH_BOARD(both_are_back_within_two_seconds_of_a_change_of_input, change_of_input)
ON_EACH_BOARD(a_blank_screen_stays_black_through_a_hot_plug, hot_plug_while_blank)
ON_EACH_BOARD(it_starts_whichever_page_the_driver_shows_and_believes, any_page_and_any_belief)

TEST(composite_video_counts_only_while_there_is_no_hdmi)
{
	boot_with("");
	switch_on(&ordinary);
	check_moving_picture(1920, 1080);
	board_hot_plug(NULL);
	wait_seconds(2, move_dot);
	check_moving_picture(720, 480);
}

TEST(with_no_mode_on_the_command_line_both_follow_the_televisions)
{
	static const struct television small = { { { 720, 480 }, { 1280, 720 } }, true, true };

	boot_with("drm_kms_helper.drm_fbdev_overalloc=200");
	switch_on(&hd_ready);
	put_on_view(1);
	board_hot_plug(&half_awake);
	wait_seconds(2, move_dot);
	check_moving_picture(1024, 768);
	board_hot_plug(&small);
	wait_seconds(2, move_dot);
	check(check_moving_picture(720, 480) == 0 && is_heard(board_hdmi_card(0)));
	board_hot_plug(&hd_ready);
	wait_seconds(2, move_dot);
	check(check_moving_picture(1280, 720) == 0 && is_heard(board_hdmi_card(0)));
}

TEST(a_flip_that_fails_is_enough_to_tell_of_a_hot_plug)
{
	boot_with("drm_kms_helper.drm_fbdev_overalloc=200");
	switch_on(&hd_ready);
	put_on_view(1);
	board.hot_plugs--; /* as if there were no udev */
	board_hot_plug(&hd_ready);
	wait_seconds(1, move_dot);
	check(check_moving_picture(1280, 720) == 0);
}

static int start(void **state)
{
	return enter_scratch(state) | fake_start(state) | sd_event_new(&loop);
}

static int stop(void **state)
{
	switch_off();
	sd_event_unref(loop);
	return fake_stop(state) | leave_scratch(state);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BOARD_TEST(a_television_is_filled_without_tearing_and_plays_the_sound),
		BOARD_TEST(a_4k_television_gets_the_same_mode),
		BOARD_TEST(without_speakers_a_real_jack_plays_or_the_arcade_says_why_not),
		BOARD_TEST(a_television_with_only_basic_audio_plays_the_sound),
		BOARD_TEST(a_late_television_has_both_within_two_seconds),
		BOARD_TEST(both_are_back_within_two_seconds_of_standby),
		BOARD_TEST(both_are_back_within_two_seconds_of_a_change_of_input),
		BOARD_TEST(a_blank_screen_stays_black_through_a_hot_plug),
		BOARD_TEST(it_starts_whichever_page_the_driver_shows_and_believes),
		BOARD_TEST(composite_video_counts_only_while_there_is_no_hdmi),
		BOARD_TEST(with_no_mode_on_the_command_line_both_follow_the_televisions),
		BOARD_TEST(a_flip_that_fails_is_enough_to_tell_of_a_hot_plug),
	};
	struct error error;

	unsetenv("XDG_RUNTIME_DIR");
	table = json_load_file(SOURCE_DIR "/tests/support/boards.json", 0, NULL);
	board_options = file_read_text(SOURCE_DIR "/image/board-options", 1 << 16, &error);
	common_options = file_read_text(SOURCE_DIR "/image/files/boot/firmware/cmdline.txt",
					1 << 16, &error);
	assert_true(table && board_options && common_options);

	int failures = cmocka_run_group_tests(tests, NULL, NULL);

	json_decref(table);
	free(board_options);
	free(common_options);
	return failures;
}
