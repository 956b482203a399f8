/* Says why the file of the game in play no longer builds. */
#include "ui/error_view.h"
#include "ui/layout.h"

static void update(struct ui *ui)
{
	if (ui_pressed(ui, CONTROL_A) || ui_goes_back(ui))
		arcade_dismiss_build_error(ui->arcade);
	if (!arcade_build_error(ui->arcade)[0])
		screen_open(ui, ui->previous_screen);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	struct hints hints = { 0 };

	hints_add_control(&hints, ui, CONTROL_A, "Go on with the last good build");
	struct layout layout = layout_begin(ui, scene, &hints, 0);

	layout_title(scene, &layout, "Cannot be built", ui_game(ui)->info.title);
	error_view_draw(scene, layout.body, arcade_build_error(ui->arcade),
			ui_now(ui) - ui->entered_at);
}

const struct screen build_error_screen = {
	.name = "build-error",
	.kind = KIND_PAUSED,
	.update = update,
	.draw = draw,
};
