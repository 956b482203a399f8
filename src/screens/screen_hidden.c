/* The games that the owner has hidden on screen. Choosing one shows it again. */
#include "render/text_box.h"
#include "ui/layout.h"
#include "ui/theme.h"

static void enter(struct ui *ui)
{
	*(uint32_t *)screen_state(ui) = 0;
}

static bool move_to(struct ui *ui, const char *label)
{
	const struct game_list *hidden = arcade_hidden(ui->arcade);

	for (uint32_t i = 0; i < hidden->count; i++) {
		if (text_names_match(arcade_title_of(ui->arcade, &hidden->games[i]), label)) {
			*(uint32_t *)screen_state(ui) = i;
			return true;
		}
	}
	return false;
}

static void update(struct ui *ui)
{
	const struct game_list *hidden = arcade_hidden(ui->arcade);
	const uint32_t count = (uint32_t)hidden->count;
	uint32_t *cursor = screen_state(ui);

	if (ui_goes_back(ui))
		screen_open(ui, SCREEN_VISITORS);
	if (count == 0)
		return;
	*cursor = wrap_index(MIN(*cursor, count - 1),
			     buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN), count);
	if (!ui_pressed(ui, CONTROL_A))
		return;
	arcade_notice(ui->arcade, "%s is shown again.",
		      arcade_title_of(ui->arcade, &hidden->games[*cursor]));
	arcade_toggle_hidden(ui->arcade, hidden->games[*cursor].sha1, "");
	*cursor -= *cursor > 0 && *cursor == count - 1;
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct game_list *hidden = arcade_hidden(ui->arcade);
	struct hints hints = { 0 };
	char title[TITLE_SIZE];

	if (hidden->count > 0)
		hints_add_control(&hints, ui, CONTROL_A, "Show again");
	hints_add_control(&hints, ui, CONTROL_B, "Back");
	struct layout layout = layout_begin(ui, scene, &hints, 0);
	struct rows rows = rows_begin(scene, layout.body, (uint32_t)hidden->count,
				      *(uint32_t *)screen_state(ui));

	layout_title(scene, &layout, "Hidden games", "");
	if (hidden->count == 0)
		text_box_paragraph(scene, layout.body, BODY(COLOUR_DIM),
				   "No game has been hidden here.", 0);
	for (uint32_t row = rows.first; row < rows.end; row++) {
		text_clean_name(title, sizeof title,
				arcade_title_of(ui->arcade, &hidden->games[row]));
		text_box_line(scene, rows_next(scene, &rows, row),
			      row == rows.cursor ? BOLD(COLOUR_BACKGROUND) : BODY(COLOUR_TEXT),
			      title);
	}
}

const struct screen hidden_screen = {
	.name = "hidden",
	.kind = KIND_BROWSING,
	.is_setting = true,
	.state_size = sizeof(uint32_t), /* the cursor */
	.enter = enter,
	.update = update,
	.draw = draw,
	.move_to = move_to,
};
