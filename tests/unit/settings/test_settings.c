/* The table of settings, and which of a player's overrides an edit to the config clears. */
#include "check.h"
#include "settings/layer.h"

static struct overrides overrides;
static struct layer config;

static void override_platform_and_rotation(void)
{
	overrides = (struct overrides){ 0 };
	config = (struct layer){ 0 };
	layer_set(&config, SETTING_ROTATION, 90);
	overrides_set(&overrides, SETTING_PLATFORM, PLATFORM_VIP, &config);
	overrides_set(&overrides, SETTING_ROTATION, 180, &config);
	assert_false(overrides_follow_config(&overrides, &config));
}

TEST(an_edit_to_the_machine_clears_a_platform_that_would_hide_it)
{
	override_platform_and_rotation();
	layer_set(&config, SETTING_IPF, 77);
	assert_true(overrides_follow_config(&overrides, &config));
	assert_false(overrides.layer.has[SETTING_PLATFORM]);
	assert_true(overrides.layer.has[SETTING_ROTATION]);
}

TEST(a_setting_that_is_taken_out_clears_nothing_until_it_is_put_back)
{
	override_platform_and_rotation();
	assert_true(overrides_follow_config(&overrides, &(struct layer){ 0 }));
	assert_true(overrides.layer.has[SETTING_ROTATION]);
	assert_true(overrides_follow_config(&overrides, &config));
	assert_false(overrides.layer.has[SETTING_ROTATION]);
	assert_true(overrides.layer.has[SETTING_PLATFORM]);
}

TEST(an_override_that_was_made_while_the_config_had_an_error_stays)
{
	config = layer_of_defaults();
	overrides = (struct overrides){ 0 };
	overrides_set(&overrides, SETTING_SOUND_OUTPUT, text_value("hw:1"), &(struct layer){ 0 });
	assert_true(overrides_follow_config(&overrides, &config));
	assert_string_equal(layer_text(&overrides.layer, SETTING_SOUND_OUTPUT), "hw:1");
	layer_set(&config, SETTING_SOUND_OUTPUT, text_value("hw:2"));
	assert_true(overrides_follow_config(&overrides, &config));
	assert_false(overrides.layer.has[SETTING_SOUND_OUTPUT]);
}

TEST(names_lead_back_to_what_they_name)
{
	uint32_t found;

	for (enum platform_id id = 0; id < PLATFORM_COUNT; id++) {
		assert_true(setting_find_name(SETTING_PLATFORM, platform_get(id)->id, &found));
		assert_int_equal(platform_get(found)->defaults.platform, id);
	}
	assert_true(setting_find_name(SETTING_PLATFORM, "VIP", &found) && found == PLATFORM_VIP);
	assert_true(setting_find_name(SETTING_QUIRK, "VBLANK", &found) && found == QUIRK_VBLANK);
	assert_true(setting_find_name(SETTING_FONT, "Fish", &found) && found == FONT_FISH);
	assert_false(setting_find_name(SETTING_PLATFORM, "", &found) ||
		     setting_find_name(SETTING_QUIRK, "", &found) ||
		     setting_find_name(SETTING_FONT, "", &found));
}

TEST(each_row_has_what_its_scope_needs)
{
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);

		if (row->scope != SCOPE_GAME || row->key) {
			assert_true(row->section && row->key && row->help);
			assert_int_equal(setting_with_key(row->section, row->key), setting);
		}
		if (row->scope == SCOPE_OPTION)
			assert_true(row->label && row->menu_order && row->type < TYPE_DEVICE);
		if (row->scope == SCOPE_OPTION || row->scope == SCOPE_ARCADE)
			assert_non_null(row->stored_key);
		assert_true(row->type < TYPE_DEVICE ? setting_takes(setting, row->default_value)
						    : row->default_text != NULL);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_edit_to_the_machine_clears_a_platform_that_would_hide_it),
		cmocka_unit_test(a_setting_that_is_taken_out_clears_nothing_until_it_is_put_back),
		cmocka_unit_test(an_override_that_was_made_while_the_config_had_an_error_stays),
		cmocka_unit_test(names_lead_back_to_what_they_name),
		cmocka_unit_test(each_row_has_what_its_scope_needs),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
