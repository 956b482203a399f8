/* Offers the known initials, and spells new ones. */
#include "ui/signing.h"

#include "render/text_box.h"
#include "ui/button_row.h"
#include "ui/layout.h"
#include "ui/theme.h"

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-";

static struct button_row choices(const struct ui *ui)
{
	const struct initials_list *known = arcade_initials(ui->arcade);
	struct button_row row = { .labels[KNOWN_INITIALS] = "New initials" };

	for (uint32_t i = 0; i < known->count; i++)
		row.labels[i] = known->items[i];
	return row;
}

bool signing_is_wanted(const struct loaded_game *game)
{
	const struct score_table *table = &game->record.scores;
	const uint32_t place = score_table_place(table, table->unsigned_round);

	return table->unsigned_round && place && place <= SCORE_ROWS;
}

void signing_begin(const struct ui *ui, struct signing *signing)
{
	*signing = (struct signing){ .is_spelling = arcade_initials(ui->arcade)->count == 0,
				     .letters = "AAA" };
}

static enum signing_outcome spell(struct ui *ui, struct signing *signing)
{
	const int32_t down = buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN);
	char *letter = &signing->letters[signing->position];
	const bool is_last = signing->position == INITIALS_LETTERS - 1;

	*letter = alphabet[wrap_index((uint32_t)(strchr(alphabet, *letter) - alphabet), down,
				      sizeof alphabet - 1)];
	if (ui_pressed(ui, CONTROL_A) && is_last) {
		arcade_sign(ui->arcade, ui_own_game(ui), signing->letters);
		return SIGNING_DONE;
	}
	if (ui_pressed(ui, CONTROL_B) && signing->position == 0) {
		signing->is_spelling = arcade_initials(ui->arcade)->count == 0;
		return signing->is_spelling ? SIGNING_DECLINED : SIGNING_GOES_ON;
	}
	if (ui_pressed(ui, CONTROL_A) || ui_pressed(ui, CONTROL_RIGHT))
		signing->position += !is_last;
	else if (ui_pressed(ui, CONTROL_B) || ui_pressed(ui, CONTROL_LEFT))
		signing->position -= signing->position > 0;
	return SIGNING_GOES_ON;
}

enum signing_outcome signing_update(struct ui *ui, struct signing *signing)
{
	const struct button_row row = choices(ui);

	if (signing->is_spelling)
		return spell(ui, signing);
	signing->focus = button_row_step(ui, &row, signing->focus);
	if (ui_pressed(ui, CONTROL_B))
		return SIGNING_DECLINED;
	if (!ui_pressed(ui, CONTROL_A))
		return SIGNING_GOES_ON;
	signing->is_spelling = signing->focus == KNOWN_INITIALS;
	if (signing->is_spelling)
		return SIGNING_GOES_ON;
	arcade_sign(ui->arcade, ui_own_game(ui), row.labels[signing->focus]);
	return SIGNING_DONE;
}

bool signing_move_to(const struct ui *ui, struct signing *signing, const char *label)
{
	const struct button_row row = choices(ui);

	return !signing->is_spelling && button_row_find(&row, label, &signing->focus);
}

void signing_add_hints(const struct ui *ui, const struct signing *signing, struct hints *hints)
{
	const bool is_last = signing->position == INITIALS_LETTERS - 1;

	if (signing->is_spelling)
		hints_add(hints, "↑↓", "Change the letter");
	hints_add_control(hints, ui, CONTROL_A,
			  signing->is_spelling		     ? (is_last ? "Sign" : "Next letter")
			  : signing->focus == KNOWN_INITIALS ? "Choose"
							     : "Sign");
	hints_add_control(hints, ui, CONTROL_B,
			  signing->is_spelling && signing->position ? "Back" : "Skip");
}

void signing_draw(const struct ui *ui, struct scene *scene, struct box *room,
		  const struct signing *signing, bool has_focus)
{
	const struct canvas *canvas = &scene->canvas;
	const struct button_row row = choices(ui);

	if (!signing->is_spelling) {
		button_row_draw(scene, room, &row, has_focus ? signing->focus : BUTTON_ROW_MAX);
		text_box_line(scene, box_take_bottom(room, canvas->line + canvas->dot),
			      BOLD(COLOUR_TEXT), "Who played?");
		return;
	}
	const int32_t side = canvas_line(canvas, STYLE_TITLE) + 4 * canvas->dot;
	struct box strip = box_take_bottom(room, side);

	for (uint32_t i = 0; i < INITIALS_LETTERS; i++) {
		const bool is_chosen = has_focus && i == signing->position;
		const struct box box = box_take_left(&strip, MAX(side, 3));

		scene_rounded(scene, box, side / 5, is_chosen ? COLOUR_ACCENT : COLOUR_PANEL);
		text_box_centred(scene, box, TITLE(is_chosen ? COLOUR_BACKGROUND : COLOUR_TEXT),
				 (char[]){ signing->letters[i], '\0' });
		box_take_left(&strip, canvas->column);
	}
	text_box_line(scene, box_inset(strip, canvas->column / 2, 0), HEADING(COLOUR_TEXT),
		      "Your initials");
	box_take_bottom(room, layout_gap(canvas) / 2);
}
