/* The config as a struct: defaults, key maps and rules for games. */
#include "check.h"

#include <linux/input.h>

#include "config/config.h"

static struct config *parse(const char *text)
{
	struct error error;
	struct config *config = config_parse("/nonexistent/arcade.conf", text, &error);

	if (!config)
		fail_msg("%s", error.text);
	return config;
}

static void assert_binding(struct binding binding, struct source source, struct action action)
{
	assert_int_equal(binding.source.kind, source.kind);
	assert_int_equal(binding.source.code, source.code);
	assert_int_equal(binding.action.kind, action.kind);
	assert_int_equal(binding.action.player, action.player);
	assert_int_equal(binding.action.value, action.value);
}

TEST(no_file_is_the_defaults_unless_one_was_named)
{
	struct error error;
	struct config *config = config_load("/nonexistent/arcade.conf", false, &error);

	assert_string_equal(config_text(config, SETTING_DISPLAY), "auto");
	assert_true(config_get(config, SETTING_FLICKER_REMOVAL));
	assert_int_equal(config_get(config, SETTING_VOLUME), 70);
	assert_string_equal(config_text(config, SETTING_UNLOCK_CODE),
			    "up up down down left right left right b a");
	config_free(config);
	assert_null(config_load("/nonexistent/arcade.conf", true, &error));
	assert_contains(error.text, "/nonexistent/arcade.conf: No such file");
}

TEST(key_maps_become_bindings)
{
	struct config *config = parse(
		"keyboard = { KEY_X = 0xA; key_up = \"PLAYER2UP\"; };"
		"gamepads = ({ buttons = { CODE_300 = \"none\"; ABS_Y_PLUS = \"menu\"; }; });");
	const struct binding *keys = config->input.keyboard.items;
	const struct binding *buttons = config->input.pads[0].buttons.items;

	assert_binding(keys[0], (struct source){ SOURCE_KEY, KEY_X },
		       (struct action){ ACTION_KEY, 0, 0xA });
	assert_binding(keys[1], (struct source){ SOURCE_KEY, KEY_UP },
		       (struct action){ ACTION_CONTROL, 1, CONTROL_UP });
	assert_string_equal(config->input.pads[0].name, "*");
	assert_binding(buttons[0], (struct source){ SOURCE_KEY, 300 }, (struct action){ 0 });
	assert_binding(buttons[1], (struct source){ SOURCE_AXIS_PLUS, ABS_Y },
		       (struct action){ ACTION_CONTROL, 0, CONTROL_MENU });
	config_free(config);
}

TEST(a_game_is_found_by_name_or_path_and_the_path_wins)
{
	struct config *config = parse(
		"games = ({ rom = \"../srv/./pong.ch8\"; ipf = 9; quirks = { wrap = false; }; },"
		"{ rom = \"PONG.ch8\"; ipf = 20; quirks = { wrap = true; }; keys = { up = 1; }; "
		"});");
	struct layer here = config_layer(config, "/srv/pong.ch8");
	struct layer elsewhere = config_layer(config, "/media/pong.ch8");
	struct layer other = config_layer(config, "/srv/ping-pong.ch8");

	assert_int_equal(here.values[SETTING_IPF], 9);
	assert_int_equal(layer_machine(&here).quirks, 0);
	for (uint32_t quirk = 0; quirk < QUIRK_COUNT; quirk++)
		assert_int_equal(here.has[SETTING_QUIRK + quirk], quirk == QUIRK_WRAP);
	assert_int_equal(layer_keys(&here).assigned[0], CONTROL_BIT(CONTROL_UP));
	assert_false(here.has[SETTING_PLATFORM]);
	assert_int_equal(elsewhere.values[SETTING_IPF], 20);
	assert_int_equal(layer_machine(&elsewhere).quirks, QUIRK_BIT(QUIRK_WRAP));
	assert_null(memchr(other.has, true, SETTING_DISPLAY));
	config_free(config);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_file_is_the_defaults_unless_one_was_named),
		cmocka_unit_test(key_maps_become_bindings),
		cmocka_unit_test(a_game_is_found_by_name_or_path_and_the_path_wins),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
