/* The options screen: settings for every game, pad set-up, the Cabinet check, and power. */
#include "arcade/current_game.h"
#include "arcade/form.h"
#include "arcade/player_data.h"

static bool is_kiosk(const struct arcade *arcade)
{
	return config_get(arcade->config, SETTING_LOCKED);
}

static void lock(struct arcade *arcade, uint32_t argument)
{
	(void)argument;
	arcade->unlocked = false;
	screen_open(arcade, SCREEN_MENU);
}

static bool can_exit(const struct arcade *arcade)
{
	return arcade->launch_mode != LAUNCH_SERVICE;
}

static bool has_hardware(const struct arcade *arcade)
{
	return arcade->launch_mode != LAUNCH_TERMINAL;
}

static void leave(struct arcade *arcade, uint32_t action)
{
	save_arcade_record(arcade);
	arcade->host.leave(arcade->host.deadline.context, action);
}

static const struct form_item items[] = {
	FORM_OPTION("Volume", SETTING_VOLUME, "For every game that has no volume of its own."),
	FORM_OPTION("Palette", SETTING_PALETTE, "Game keeps the colours that each author chose."),
	FORM_OPTION_IF(has_hardware, "Scaling", SETTING_SCALE,
		       "Integer makes every pixel the same size. Fit fills the screen."),
	FORM_OPTION_IF(has_hardware, "Scanlines", SETTING_SCANLINES,
		       "Dark lines across a game, as on a picture tube."),
	FORM_OPTION("Flicker removal", SETTING_FLICKER_REMOVAL,
		    "Steadies sprites that a game erases and draws again."),
	{ .label = "Set up this pad",
	  .help = "For a pad whose buttons are mixed up. Holding any button for three seconds "
		  "in the menu does the same.",
	  .argument = SCREEN_PAD_SETUP,
	  .is_shown = has_hardware,
	  .choose = screen_open },
	{ .label = "Cabinet check",
	  .help = "Says what is wrong and how to mend it, tests the pads and the sound, and "
		  "chooses the sound output.",
	  .argument = SCREEN_CHECK,
	  .choose = screen_open },
	{ .label = "Lock",
	  .help = "Hides settings and power until the code is pressed again.",
	  .is_shown = is_kiosk,
	  .choose = lock },
	{ .label = "Exit",
	  .help = "Back to the command line.",
	  .argument = EXIT_TO_SHELL,
	  .is_shown = can_exit,
	  .choose = leave },
	{ .label = "Reboot",
	  .help = "Starts the machine again.",
	  .argument = EXIT_AND_REBOOT,
	  .confirms = true,
	  .is_shown = has_hardware,
	  .choose = leave },
	{ .label = "Power off",
	  .help = "Shuts the machine down.",
	  .argument = EXIT_AND_POWER_OFF,
	  .confirms = true,
	  .is_shown = has_hardware,
	  .choose = leave },
};

static const struct form form = { "Options", items, ARRAY_LENGTH(items), NULL };

static void update(struct arcade *arcade)
{
	current_game_run_for_show(arcade, 0);
	if (arcade->frame.wants_learning)
		screen_open(arcade, SCREEN_PAD_SETUP);
	else if (arcade_goes_back(arcade))
		screen_open(arcade, SCREEN_MENU);
	else
		form_update(arcade, &form);
}

static void draw(const struct arcade *arcade, struct scene *scene)
{
	form_draw(arcade, &form, scene);
}

const struct screen options_screen = {
	.name = "options",
	.kind = KIND_BROWSING,
	.is_setting = true,
	.state_size = sizeof(struct form_state),
	.enter = form_enter,
	.update = update,
	.draw = draw,
};
