/* The options screen: settings for every game, pad set-up, the Cabinet check, and power. */
#include "ui/form.h"

static bool is_kiosk(const struct ui *ui)
{
	return arcade_has_lock(ui->arcade);
}

static void lock(struct ui *ui, uint32_t argument UNUSED)
{
	arcade_lock(ui->arcade);
	screen_open(ui, SCREEN_MENU);
}

static bool can_exit(const struct ui *ui)
{
	return ui->outside->launch_mode != LAUNCH_SERVICE;
}

static bool has_hardware(const struct ui *ui)
{
	return ui->outside->launch_mode != LAUNCH_TERMINAL;
}

static bool has_bluetooth(const struct ui *ui)
{
	return ui->outside->bluetooth != NULL;
}

static void leave(struct ui *ui, uint32_t action)
{
	arcade_save_record(ui->arcade);
	ui->outside->leave(ui->outside->context, action);
}

static const struct form_row rows[] = {
	{ .label = "Visitors",
	  .help = "Hide games, keep to those for children, or lock the cabinet.",
	  .argument = SCREEN_VISITORS,
	  .choose = screen_open },
	{ .label = "Set up this pad",
	  .help = "For a pad whose buttons are mixed up. Holding any button for three seconds "
		  "in the menu does the same.",
	  .argument = SCREEN_PAD_SETUP,
	  .is_shown = has_hardware,
	  .choose = screen_open },
	{ .label = "Bluetooth pads",
	  .help = "Pairs a wireless pad or forgets one, and shows each one's player and battery.",
	  .argument = SCREEN_BLUETOOTH,
	  .is_shown = has_bluetooth,
	  .choose = screen_open },
	{ .label = "Cabinet check",
	  .help = "Says what is wrong and how to mend it, tests the pads and the sound, and "
		  "chooses the sound output.",
	  .argument = SCREEN_CHECK,
	  .choose = screen_open },
	{ .label = "Credits",
	  .help = "The authors, and the licences.",
	  .argument = SCREEN_CREDITS,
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

static void enter(struct ui *ui)
{
	struct form *form = form_begin(ui, "Options");

	for (uint32_t order = 0; order <= UINT8_MAX; order++) {
		for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
			const struct setting_row *row = setting_row(setting);

			if (row->menu_order && row->menu_order == order &&
			    (has_hardware(ui) || !row->needs_display))
				form_add(form, &(struct form_row)FORM_SETTING(setting, NULL), 1);
		}
	}
	form_add(form, rows, ARRAY_LENGTH(rows));
	form_return_to_row(ui);
}

static void update(struct ui *ui)
{
	game_slot_show_frame(ui->shown);
	if (ui->frame.wants_learning)
		screen_open(ui, SCREEN_PAD_SETUP);
	else if (ui_goes_back(ui))
		screen_open(ui, SCREEN_MENU);
	else
		form_update(ui);
}

const struct screen options_screen = {
	.name = "options",
	.kind = KIND_BROWSING,
	.is_setting = true,
	.is_form = true,
	.state_size = sizeof(struct form),
	.enter = enter,
	.update = update,
	.draw = form_draw,
};
