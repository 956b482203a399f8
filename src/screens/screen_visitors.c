/* What an owner decides for visitors: which games exist for them, and a lock. */
#include "ui/form.h"

static bool has_game(const struct ui *ui)
{
	return ui_game(ui) != NULL;
}

static void hide(struct ui *ui, uint32_t argument UNUSED)
{
	const struct loaded_game *game = ui_game(ui);

	arcade_notice(ui->arcade, "%s is hidden.", game->info.title);
	if (!game_list_find(arcade_hidden(ui->arcade), game->rom.sha1))
		arcade_toggle_hidden(ui->arcade, game->rom.sha1, game->path);
	screen_open(ui, SCREEN_MENU);
}

static void describe_game(const struct ui *ui, uint32_t argument UNUSED, char *value)
{
	text_format(value, FORM_VALUE_SIZE, "%s", ui_game(ui)->info.title);
}

static void count_hidden(const struct ui *ui, uint32_t argument UNUSED, char *value)
{
	text_format(value, FORM_VALUE_SIZE, "%zu", arcade_hidden(ui->arcade)->count);
}

static bool may_set_code(const struct ui *ui)
{
	return !config_get(arcade_config(ui->arcade), SETTING_LOCKED);
}

static bool has_own_code(const struct ui *ui)
{
	return arcade_own_code(ui->arcade)[0];
}

static void remove_code(struct ui *ui, uint32_t argument UNUSED)
{
	arcade_set_own_code(ui->arcade, "");
	arcade_notice(ui->arcade, "Your code is removed.");
}

static const struct form_row rows[] = {
	{ .label = "Hide this game",
	  .help = "Nobody will see it. Its saves and scores are kept.",
	  .is_shown = has_game,
	  .describe = describe_game,
	  .choose = hide },
	{ .label = "Hidden games",
	  .help = "Lists them, so that one can be shown again.",
	  .argument = SCREEN_HIDDEN,
	  .describe = count_hidden,
	  .choose = screen_open },
	FORM_SETTING(SETTING_CHILDREN, NULL),
	FORM_SETTING(SETTING_MATURE, NULL),
	{ .label = "Lock with a code",
	  .help = "Visitors can then play and set scores, and change nothing else. Pressing the "
		  "code in the menu unlocks it.",
	  .argument = SCREEN_CODE,
	  .is_shown = may_set_code,
	  .choose = screen_open },
	{ .label = "Remove my code",
	  .help = "Takes off the lock that was set here.",
	  .is_shown = has_own_code,
	  .choose = remove_code },
};

static void enter(struct ui *ui)
{
	form_add(form_begin(ui, "Visitors"), rows, ARRAY_LENGTH(rows));
	form_return_to_row(ui);
}

static void update(struct ui *ui)
{
	game_slot_show_frame(ui->shown);
	if (ui_goes_back(ui))
		screen_open(ui, SCREEN_OPTIONS);
	else
		form_update(ui);
}

const struct screen visitors_screen = {
	.name = "visitors",
	.kind = KIND_BROWSING,
	.is_setting = true,
	.is_form = true,
	.state_size = sizeof(struct form),
	.enter = enter,
	.update = update,
	.draw = form_draw,
};
