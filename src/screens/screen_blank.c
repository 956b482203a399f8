/* The screen of an arcade that has been left alone for long: nothing. */
#include "ui/screen.h"

static void enter(struct ui *ui)
{
	if (ui_session(ui) && config_get(arcade_config(ui->arcade), SETTING_FRESH_START))
		arcade_stop(ui->arcade, ui->preview);
	arcade_await_visitor(ui->arcade);
	arcade_save(ui->arcade);
}

static void update(struct ui *ui)
{
	if (ui->frame.active)
		screen_open(ui, ui_session(ui) ? SCREEN_PAUSE : SCREEN_MENU);
}

static void draw(const struct ui *ui UNUSED, struct scene *scene)
{
	scene->background = 0x000000;
}

const struct screen blank_screen = {
	.name = "blank",
	.kind = KIND_PERSISTENT,
	.enter = enter,
	.update = update,
	.draw = draw,
};
