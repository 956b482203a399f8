/* The sound part of `doctor`, on cards that are faked. */
#include <errno.h>

#include "diagnosis_text.h"
#include "fake_alsa.h"
#include "scratch.h"

#define HDMI .id = "vc4hdmi0", .driver = "vc4-hdmi", .name = "vc4-hdmi-0"
#define JACK .id = "Headphones", .driver = "bcm2835_headpho", .name = "bcm2835 Headphones"

static uint32_t problems_with(const char *device, const char *open_in_arcade)
{
	struct config config = { .settings = layer_of_defaults() };

	layer_set(&config.settings, SETTING_SOUND_OUTPUT, text_value(device));
	struct doctor doctor = { .config = &config,
				 .saves = (char *)".",
				 .sound_open = open_in_arcade };

	return diagnose(&doctor, doctor_sound);
}

TEST(a_monitor_without_speakers_is_not_said_to_work)
{
	memset(fake_cards, 0, sizeof fake_cards);
	fake_cards[0] = (struct fake_card){ HDMI, .no_speakers = true };
	assert_int_equal(problems_with("auto", NULL), 1);
	assert_contains(said, "PROBLEM: the monitor on vc4-hdmi-0 has no speakers");
	fake_cards[1] = (struct fake_card){ JACK };
	assert_int_equal(problems_with("auto", NULL), 0);
	assert_contains(said, "vc4-hdmi-0: opens, but its monitor has no speakers");
	assert_contains(said, "Headphones: works, and is the one that plays");
}

TEST(the_arcade_tells_its_own_stream_from_another_programs)
{
	memset(fake_cards, 0, sizeof fake_cards);
	fake_cards[0] = (struct fake_card){ JACK, .is_open = true };
	assert_int_equal(problems_with("auto", NULL), 0);
	assert_contains(said, "in use, by the arcade if that is running");
	assert_int_equal(problems_with("auto", "sysdefault:CARD=Headphones"), 0);
	assert_contains(said, "works, and is the one that plays");
	assert_int_equal(problems_with("auto", ""), 1);
	assert_contains(said, "another program is using it");
}

TEST(the_output_chosen_on_screen_is_the_one_examined)
{
	memset(fake_cards, 0, sizeof fake_cards);
	fake_cards[0] = (struct fake_card){ JACK };
	struct arcade_record record = { 0 };
	const struct layer defaults = layer_of_defaults();

	overrides_set(&record.options, SETTING_SOUND_OUTPUT, text_value("sysdefault:CARD=Gone"),
		      &defaults);
	struct bytes file = arcade_record_encode(&record);
	struct error error;

	assert_true(file_replace("settings.json", file.data, file.size, &error));
	free(file.data);
	assert_int_equal(problems_with("auto", NULL), 1);
	assert_contains(said, "CARD=Gone: there is no such sound card. Choose another output");
	assert_int_equal(problems_with("sysdefault:CARD=Headphones", NULL), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRATCH_TEST(a_monitor_without_speakers_is_not_said_to_work),
		SCRATCH_TEST(the_arcade_tells_its_own_stream_from_another_programs),
		SCRATCH_TEST(the_output_chosen_on_screen_is_the_one_examined),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
