/* Choosing, losing and feeding sound cards, on cards that are faked. */
#include "device/audio.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/log.h"
#include "base/memory.h"
#include "check.h"
#include "device/audio_card.h"
#include "fake_alsa.h"

enum {
	FRAME = 800,
	LOUD = 12000,
	ENOTSUPP = 524
};

#define HDMI .id = "vc4hdmi0", .driver = "vc4-hdmi", .name = "vc4-hdmi-0", .iec958_only = true
#define JACK .id = "Headphones", .driver = "bcm2835_headpho", .name = "bcm2835 Headphones"

static struct fake_card *const card = &fake_cards[0];
static sd_event *loop;
static struct audio *audio;

static char warning[1024];
static int warnings;
static uint64_t last_wait;

__typeof__(log_line) __wrap_log_line;
__attribute__((format(printf, 2, 3))) void __wrap_log_line(int priority, const char *format, ...)
{
	va_list arguments;

	if (priority != LOG_WARNING)
		return;
	va_start(arguments, format);
	vsnprintf(warning, sizeof warning, format, arguments);
	va_end(arguments);
	warnings++;
}

/* Notes each wait between searches, and skips it. */
__typeof__(sd_event_source_set_time_relative) __wrap_sd_event_source_set_time_relative;
int __wrap_sd_event_source_set_time_relative(sd_event_source *source, uint64_t usec)
{
	last_wait = usec;
	return sd_event_source_set_time(source, 1);
}

static int set_up(void **state __attribute__((unused)))
{
	memset(fake_cards, 0, sizeof fake_cards);
	*card = (struct fake_card){ HDMI };
	warnings = 0;
	last_wait = 0;
	return sd_event_new(&loop) < 0;
}

static int tear_down(void **state __attribute__((unused)))
{
	card->hangs_on_open = false;
	audio_free(audio);
	audio = NULL;
	loop = sd_event_unref(loop);
	return card->is_open;
}

#define run_until(condition)                                                                       \
	for (int turn = 0; !(condition); turn++) {                                                 \
		assert_true(turn < 1000);                                                          \
		assert_true(sd_event_run(loop, 30000000) > 0);                                     \
	}

static void start(const char *device)
{
	audio = audio_new(loop, device);
	run_until(audio_wanted(audio) > 0);
}

/* Plays a steady level, while the card's clock takes `per_frame` samples a frame. */
static void play(int frames, int16_t level, size_t per_frame)
{
	int16_t samples[AUDIO_MAX_SAMPLES];

	for (size_t i = 0; i < ARRAY_LENGTH(samples); i++)
		samples[i] = level;
	for (int frame = 0; frame < frames; frame++) {
		audio_play(audio, samples, audio_wanted(audio));
		fake_card_play(card, per_frame);
	}
}

static void assert_beep_is_heard(void)
{
	size_t before = card->loud;

	play(2, LOUD, FRAME);
	play(4, 0, FRAME);
	assert_in_range(card->loud - before, 2 * FRAME - 16, 2 * FRAME + 16);
}

TEST(cards_are_ranked_by_kind_not_number)
{
	static const char *const expected[] = { "Device", "sndrpihifiberry", "vc4hdmi0",
						"Headphones", "Controller" };
	struct audio_outputs outputs;

	fake_cards[0] = (struct fake_card){ JACK };
	fake_cards[1] = (struct fake_card){ .id = "Controller",
					    .driver = "USB-Audio",
					    .name = "DualSense Wireless Controller" };
	fake_cards[2] = (struct fake_card){ HDMI };
	fake_cards[3] =
		(struct fake_card){ .id = "sndrpihifiberry", .driver = "RPi", .name = "DAC" };
	fake_cards[4] = (struct fake_card){ .id = "Device", .driver = "USB-Audio", .name = "Box" };
	setenv("ALSA_CARD", "3", true);
	audio_outputs_find("auto", &outputs);
	unsetenv("ALSA_CARD");
	assert_int_equal(outputs.count, 1 + ARRAY_LENGTH(expected));
	assert_string_equal(outputs.items[0].name, "default");
	for (size_t i = 0; i < ARRAY_LENGTH(expected); i++)
		assert_string_equal(outputs.items[i + 1].name + strlen("sysdefault:CARD="),
				    expected[i]);
}

TEST(auto_plays_on_hdmi_that_takes_only_iec958)
{
	start("auto");
	assert_beep_is_heard();
	assert_int_equal(warnings, 0);
}

TEST(a_refused_format_is_silence_and_a_name_to_try)
{
	audio = audio_new(loop, "plughw:CARD=vc4hdmi0");
	run_until(card->opens > 3);
	assert_int_equal(audio_wanted(audio), 0);
	assert_int_equal(warnings, 1);
	assert_contains(warning, "try audio.device = \"sysdefault:CARD=vc4hdmi0\"");

	audio_configure(audio, "sysdefault:CARD=vc4hdmi0");
	run_until(audio_wanted(audio) > 0);
	assert_beep_is_heard();
}

TEST(an_absent_or_busy_card_is_tried_until_it_opens)
{
	*card = (struct fake_card){ HDMI, .open_errors = { -ENOENT, -ENODEV, -ENOTSUPP, -EBUSY } };
	start("sysdefault:CARD=vc4hdmi0");
	assert_int_equal(card->opens, 5);
	assert_int_equal(warnings, 3);
	assert_contains(warning, "another program is using it");
	assert_beep_is_heard();
}

TEST(retries_slow_down_and_are_logged_once)
{
	card->open_errors[7] = -ENOTSUPP;
	card->opens = 7;
	audio = audio_new(loop, "sysdefault:CARD=vc4hdmi0");
	run_until(card->opens > 50);
	assert_int_equal(warnings, 1);
	assert_contains(warning, "not connected");
	assert_int_equal(last_wait, 16000000);
}

TEST(a_slow_tv_takes_over_from_the_jack)
{
	*card = (struct fake_card){ HDMI, .open_errors = { -ENOTSUPP, -ENOTSUPP, -ENOTSUPP } };
	fake_cards[1] = (struct fake_card){ JACK };
	start("auto");
	assert_true(fake_cards[1].is_open);
	run_until(!fake_cards[1].is_open);
	assert_beep_is_heard();
}

TEST(a_tv_that_wakes_after_minutes_still_takes_over_and_nothing_is_logged)
{
	card->open_errors[7] = -ENOTSUPP;
	card->opens = 7;
	fake_cards[1] = (struct fake_card){ JACK };
	start("auto");
	run_until(card->opens > 50 && fake_cards[1].is_open);
	assert_int_equal(last_wait, 16000000);
	assert_int_equal(fake_cards[1].opens, 1);
	assert_string_equal(audio_trouble(audio), "");
	card->open_errors[7] = 0;
	run_until(!fake_cards[1].is_open);
	assert_beep_is_heard();
	assert_int_equal(warnings, 0);
}

TEST(an_empty_hdmi_port_is_not_waited_for_while_the_other_plays)
{
	card->open_errors[0] = -ENOTSUPP;
	fake_cards[1] = (struct fake_card){ HDMI };
	fake_cards[1].id = "vc4hdmi1";
	start("auto");
	assert_string_equal(audio_output_name(audio), "sysdefault:CARD=vc4hdmi1");
	assert_int_equal(last_wait, 0);
}

TEST(a_monitor_without_speakers_ranks_below_the_jack)
{
	card->no_speakers = true;
	fake_cards[1] = (struct fake_card){ JACK };
	start("auto");
	run_until(card->opens > 3);
	assert_string_equal(audio_output_name(audio), "sysdefault:CARD=Headphones");
	assert_string_equal(audio_trouble(audio), "");
	card->no_speakers = false;
	run_until(!fake_cards[1].is_open);
	assert_beep_is_heard();
}

TEST(a_monitor_without_speakers_is_the_last_resort_and_a_trouble)
{
	card->no_speakers = true;
	start("auto");
	assert_string_equal(audio_trouble(audio), "the monitor on vc4-hdmi-0 has no speakers");
	card->eld_formats = 1;
	run_until(!audio_trouble(audio)[0]);
	assert_int_equal(card->opens, 1);

	/* Whoever names it knows better. */
	audio_configure(audio, "sysdefault:CARD=vc4hdmi0");
	run_until(audio_wanted(audio) > 0);
	assert_string_equal(audio_trouble(audio), "");
}

TEST(the_trouble_lasts_as_long_as_the_silence)
{
	card->open_errors[7] = -EBUSY;
	card->opens = 7;
	audio = audio_new(loop, "auto");
	run_until(audio_trouble(audio)[0]);
	assert_contains(audio_trouble(audio), "vc4hdmi0: another program is using it");
	card->open_errors[7] = 0;
	run_until(audio_wanted(audio) > 0);
	assert_string_equal(audio_trouble(audio), "");
	card->failure = -ENODEV;
	audio_wanted(audio);
	assert_contains(audio_trouble(audio), "No such device");
	audio_configure(audio, "none");
	assert_string_equal(audio_trouble(audio), "");
	card->id = NULL;
	audio_configure(audio, "auto");
	run_until(audio_trouble(audio)[0]);
	assert_string_equal(audio_trouble(audio), "there is no sound card");
}

TEST(a_hung_open_does_not_hold_up_the_loop)
{
	card->hangs_on_open = true;
	audio = audio_new(loop, "auto");
	assert_true(sd_event_run(loop, 0) >= 0);
	assert_int_equal(audio_wanted(audio), 0);
	audio_sleep(audio, true);
	audio_sleep(audio, false);
	card->hangs_on_open = false;
	run_until(audio_wanted(audio) > 0);
	assert_beep_is_heard();
}

TEST(a_tv_stays_locked_on_between_beeps)
{
	card->lock_on = 72000;
	start("auto");
	play(600, 0, FRAME);
	assert_beep_is_heard();
	assert_int_equal(card->starts, 1);
	assert_int_equal(card->zeros, 0);
}

TEST(a_stall_is_recovered_from_without_a_pop)
{
	start("auto");
	play(10, LOUD, FRAME);
	fake_card_play(card, 12 * FRAME);
	assert_int_equal(card->failure, -EPIPE);
	play(10, LOUD, FRAME);
	assert_int_equal(card->last, LOUD);
	assert_in_range(card->steepest_rise, 1, LOUD / 100);
	assert_int_equal(card->starts, 2);
	assert_int_equal(card->opens, 1);
	assert_int_equal(warnings, 0);
}

TEST(a_drifting_card_neither_runs_dry_nor_lags)
{
	start("auto");
	play(3600, 0, FRAME + 8);
	play(3600, 0, FRAME - 8);
	assert_int_equal(card->starts, 1);
	assert_in_range(card->most_queued, FRAME, AUDIO_MAX_SAMPLES);
}

TEST(a_sink_with_no_clock_gets_a_frame_each_frame)
{
	card->unpaced = true;
	start("auto");
	assert_beep_is_heard();
}

TEST(an_unplugged_card_is_opened_again)
{
	start("auto");
	card->failure = -ENODEV;
	assert_int_equal(audio_wanted(audio), 0);
	assert_false(card->is_open);
	run_until(audio_wanted(audio) > 0);
	assert_beep_is_heard();
	assert_int_equal(warnings, 1);
}

TEST(a_card_that_stops_taking_samples_is_opened_again)
{
	start("auto");
	play(240, 0, 0);
	assert_contains(warning, "stopped playing");
	run_until(audio_wanted(audio) > 0);
	assert_beep_is_heard();
}

TEST(asleep_the_stream_is_closed_and_nothing_is_due)
{
	start("auto");
	audio_sleep(audio, true);
	assert_false(card->is_open);
	assert_int_equal(sd_event_run(loop, 0), 0);
	audio_sleep(audio, false);
	run_until(audio_wanted(audio) > 0);
	assert_beep_is_heard();
}

TEST(none_opens_nothing)
{
	start("auto");
	audio_configure(audio, "none");
	assert_false(card->is_open);
	assert_int_equal(sd_event_run(loop, 0), 0);
	assert_int_equal(audio_wanted(audio), 0);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(cards_are_ranked_by_kind_not_number),
		CASE(auto_plays_on_hdmi_that_takes_only_iec958),
		CASE(a_refused_format_is_silence_and_a_name_to_try),
		CASE(an_absent_or_busy_card_is_tried_until_it_opens),
		CASE(retries_slow_down_and_are_logged_once),
		CASE(a_slow_tv_takes_over_from_the_jack),
		CASE(a_tv_that_wakes_after_minutes_still_takes_over_and_nothing_is_logged),
		CASE(an_empty_hdmi_port_is_not_waited_for_while_the_other_plays),
		CASE(a_monitor_without_speakers_ranks_below_the_jack),
		CASE(a_monitor_without_speakers_is_the_last_resort_and_a_trouble),
		CASE(the_trouble_lasts_as_long_as_the_silence),
		CASE(a_hung_open_does_not_hold_up_the_loop),
		CASE(a_tv_stays_locked_on_between_beeps),
		CASE(a_stall_is_recovered_from_without_a_pop),
		CASE(a_drifting_card_neither_runs_dry_nor_lags),
		CASE(a_sink_with_no_clock_gets_a_frame_each_frame),
		CASE(an_unplugged_card_is_opened_again),
		CASE(a_card_that_stops_taking_samples_is_opened_again),
		CASE(asleep_the_stream_is_closed_and_nothing_is_due),
		CASE(none_opens_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
