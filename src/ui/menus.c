/* The buttons that mean the same on the list, the wall and a game's page. */
#include "ui/menus.h"

enum {
	AUTOSTART_GRACE = SECONDS(1)
};

bool menu_is_skipped(const struct ui *ui)
{
	return ui_now(ui) < AUTOSTART_GRACE &&
	       (arcade_awaits_autostart(ui->arcade) || arcade_is_starting(ui->arcade));
}

bool menu_offer_settings(struct ui *ui, enum control control)
{
	if (arcade_is_locked(ui->arcade) || !(ui->frame.wants_learning || ui_pressed(ui, control)))
		return false;
	screen_open(ui, ui->frame.wants_learning ? SCREEN_PAD_SETUP : SCREEN_OPTIONS);
	return true;
}

/* It waits for the release, since a long hold asks for pad set-up. */
bool menu_takes_favourite(struct ui *ui, const struct listed_game *game)
{
	if (!game || !game->sha1[0] || arcade_is_locked(ui->arcade) ||
	    !buttons_have(ui->buttons.released, CONTROL_Y))
		return false;
	arcade_toggle_favourite(ui->arcade, game->sha1, game->path);
	return true;
}

void menu_hint_favourite(struct hints *hints, const struct ui *ui, const struct listed_game *game)
{
	if (game && game->sha1[0] && !arcade_is_locked(ui->arcade))
		hints_add_control(hints, ui, CONTROL_Y, "Favourite");
}
