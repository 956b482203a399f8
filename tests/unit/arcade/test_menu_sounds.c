/* The clicks of the menus, which `replay` cannot hear. */
#include "scratch.h"

#include "hosted_arcade.h"

/* The pitch of what a press sounds, or 0. It must be over soon. */
static uint32_t click_of(enum control control)
{
	struct tone pressed, later;

	hold(CONTROL_BIT(control), 0, 1);
	assert_true(ui_sound(host.ui, &pressed) > 0);
	hold(0, 0, 3);
	ui_sound(host.ui, &later);
	assert_false(later.on);
	return pressed.on ? pressed.beep_hz : 0;
}

TEST(presses_click_in_the_menus_unless_that_is_turned_off)
{
	put("quiet.8o", ": main loop v0 := key again");
	for (int is_on = 0; is_on < 2; is_on++) {
		autofree char *config =
			xformat("playlists = ({ name = \"Here\"; roms = [ \"quiet.8o\" ]; }); %s",
				is_on ? "" : "menu = { sounds = false; };");

		put("arcade.conf", config);
		switch_on_with("quiet.8o", (struct layer){ 0 });
		assert_int_equal(click_of(CONTROL_DOWN), 0);
		pause_game();
		const uint32_t move = click_of(CONTROL_DOWN);

		pause_at("Favourite");
		const uint32_t choice = click_of(CONTROL_A);

		assert_int_equal(move > 0, is_on);
		assert_int_equal(choice > move, is_on);
		host_close(&host);
		switch_on();
		if (ui_session(host.ui))
			press(CONTROL_MENU);
		assert_int_equal(host.ui->kind, KIND_BROWSING);
		assert_int_equal(click_of(CONTROL_DOWN), move);
		host_close(&host);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRATCH_TEST(presses_click_in_the_menus_unless_that_is_turned_off),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
