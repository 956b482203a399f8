/* Moves through a form's rows, and draws them. */
#include "ui/form.h"

#include <ctype.h>

#include "render/text_box.h"
#include "ui/game_view.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	LIST_PERCENT = 39,
	LIST_MIN_COLUMNS = 35, /* the longest label and value */
	PERCENT_STEP = 10,
	BEEP_FRAMES = 4,
};

static bool is_shown(const struct ui *ui, const struct form_row *item)
{
	return !(item->is_setting && arcade_is_locked(ui->arcade)) &&
	       (!item->is_shown || item->is_shown(ui));
}

/* The first that is shown, going from `index` by `step`. Every form always shows something. */
static uint32_t shown_from(const struct ui *ui, const struct form *form, uint32_t index,
			   int32_t step)
{
	while (!is_shown(ui, &form->rows[index]))
		index = wrap_index(index, step, form->count);
	return index;
}

void form_describe_setting(const struct ui *ui, uint32_t setting, char *value)
{
	enum setting_type type = setting_row(setting)->type;
	uint32_t number = settings_get(arcade_settings(ui->arcade), setting);

	if (type == TYPE_CHOICE || type == TYPE_SWITCH)
		text_format(value, FORM_VALUE_SIZE, "%s",
			    type == TYPE_CHOICE ? setting_name(setting, number)
			    : number		? "on"
						: "off");
	else
		text_format(value, FORM_VALUE_SIZE, "%u%s", number,
			    type == TYPE_PERCENT ? "%"
			    : type == TYPE_ANGLE ? "°"
						 : "");
	value[0] = (char)toupper((unsigned char)value[0]);
}

/* A number stops at its ends, and anything else goes round. */
static void adjust_setting(struct ui *ui, uint32_t setting, int32_t step)
{
	const struct setting_row *row = setting_row(setting);
	uint32_t value = settings_get(arcade_settings(ui->arcade), setting), count = 0;
	uint32_t stride = row->type == TYPE_PERCENT ? PERCENT_STEP
			  : row->type == TYPE_ANGLE ? 90
						    : 1;

	if (row->type == TYPE_NUMBER || row->type == TYPE_PERCENT) {
		value = step > 0 ? MIN(value + stride, row->max) : value - MIN(value, stride);
	} else {
		while (setting_takes(setting, count * stride))
			count++;
		value = wrap_index(value / stride, step, MAX(count, 1)) * stride;
	}
	/* A beep shows off a new volume. */
	if (setting == SETTING_VOLUME)
		ui->beep_until = ui_now(ui) + BEEP_FRAMES;
	arcade_override(ui->arcade, setting, value);
}

struct form *form_begin(struct ui *ui, const char *title)
{
	struct form *form = screen_state(ui);

	*form = (struct form){ .title = title };
	return form;
}

void form_add(struct form *form, const struct form_row *rows, uint32_t count)
{
	for (; count > 0 && form->count < FORM_MAX_ROWS; count--, rows++) {
		struct form_row *row = &form->rows[form->count++];

		*row = *rows;
		if (row->describe != form_describe_setting)
			continue;
		row->label = setting_row(row->argument)->label;
		row->help = row->help ? row->help : setting_row(row->argument)->help;
		row->is_setting = true;
		row->adjust = adjust_setting;
	}
}

void form_return_to_row(struct ui *ui)
{
	struct form *form = screen_state(ui);

	for (uint32_t i = 0; i < form->count; i++)
		if (form->rows[i].choose == screen_open &&
		    form->rows[i].argument == ui->previous_screen)
			form->cursor = i;
}

const struct form_row *form_selected(const struct ui *ui)
{
	const struct form *form = screen_state(ui);

	return &form->rows[shown_from(ui, form, form->cursor, 1)];
}

bool form_move_to(struct ui *ui, const char *label)
{
	struct form *form = screen_state(ui);

	for (uint32_t i = 0; i < form->count; i++) {
		if (is_shown(ui, &form->rows[i]) && text_names_match(form->rows[i].label, label)) {
			form->confirming &= form->cursor == i;
			form->cursor = i;
			return true;
		}
	}
	return false;
}

void form_update(struct ui *ui)
{
	struct form *form = screen_state(ui);
	uint32_t *cursor = &form->cursor;
	int32_t down = buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN);
	int32_t right = buttons_step(&ui->buttons, CONTROL_LEFT, CONTROL_RIGHT);

	*cursor = shown_from(ui, form, wrap_index(*cursor, down, form->count), down ? down : 1);
	const struct form_row *item = &form->rows[*cursor];

	if (down) {
		form->confirming = false;
	} else if (right && item->adjust) {
		item->adjust(ui, item->argument, right);
	} else if (ui_pressed(ui, CONTROL_A)) {
		form->confirming = item->confirms && !form->confirming;
		if (item->choose && !form->confirming)
			item->choose(ui, item->argument);
		else if (item->adjust)
			item->adjust(ui, item->argument, 1);
	}
}

static void draw_item(const struct ui *ui, struct scene *scene, struct box box,
		      const struct form_row *item, bool selected)
{
	const struct form *form = screen_state(ui);
	char value[FORM_VALUE_SIZE] = "", shown[FORM_VALUE_SIZE + 8];
	bool has_arrows = selected && item->adjust;

	if (selected && form->confirming)
		text_format(value, sizeof value, "Sure?");
	else if (item->describe)
		item->describe(ui, item->argument, value);
	text_format(shown, sizeof shown, has_arrows ? "◀ %s ▶" : "%s", value);
	text_box_take_left(scene, &box, selected ? BOLD(COLOUR_BACKGROUND) : BODY(COLOUR_TEXT),
			   item->label);
	text_box_take_right(scene, &box, BODY(selected ? COLOUR_BACKGROUND : COLOUR_DIM),
			    text_box_width(&scene->canvas, STYLE_BODY, shown) <= box.width ? shown
											   : value);
}

void form_draw_rows(const struct ui *ui, struct scene *scene, struct box list)
{
	const struct form *form = screen_state(ui);
	uint32_t cursor = shown_from(ui, form, form->cursor, 1);
	uint32_t count = 0, cursor_row = 0;

	for (uint32_t i = 0; i < form->count; i++) {
		if (i == cursor)
			cursor_row = count;
		count += is_shown(ui, &form->rows[i]);
	}
	struct rows rows = rows_begin(scene, list, count, cursor_row);

	for (uint32_t i = 0, row = 0; i < form->count && row < rows.end; i++) {
		if (!is_shown(ui, &form->rows[i]))
			continue;
		if (row >= rows.first)
			draw_item(ui, scene, rows_next(scene, &rows, row), &form->rows[i],
				  i == cursor);
		row++;
	}
}

void form_draw(const struct ui *ui, struct scene *scene)
{
	const struct canvas *canvas = &scene->canvas;
	const struct form *form = screen_state(ui);
	const struct form_row *item = form_selected(ui);
	int32_t percent = 100 * LIST_MIN_COLUMNS * canvas->column / MAX(canvas->width, 1);
	struct hints hints = { 0 }, controls = { 0 };

	if (item->choose)
		hints_add_control(&hints, ui, CONTROL_A,
				  form->confirming ? "Yes"
				  : item->verb	   ? item->verb
						   : "Choose");
	if (item->adjust)
		hints_add(&hints, "←→", "Change");
	hints_add_control(&hints, ui, CONTROL_B, "Back");
	if (form->select_hint)
		hints_add_control(&hints, ui, CONTROL_SELECT, form->select_hint);
	struct layout layout = layout_begin(ui, scene, &hints, MAX(percent, LIST_PERCENT));

	layout_title(scene, &layout, form->title,
		     ui_game(ui) && (ui_session(ui) || form->names_game) ? ui_game(ui)->info.title
									 : "");
	form_draw_rows(ui, scene, layout.list);
	if (ui_game(ui))
		game_view_draw_preview(ui, scene, &layout.side);
	if (ui_session(ui))
		hints_add_layout(&controls, ui);
	text_box_take_paragraph(scene, &layout.side, BODY(COLOUR_TEXT), item->help,
				arcade_idle_frames(ui->arcade));
	box_take_top(&layout.side, layout_gap(canvas));
	if (controls.count > 0)
		text_box_line(scene, box_take_top(&layout.side, canvas->line),
			      SMALL_BOLD(COLOUR_DIM), "In the game");
	hints_draw(scene, &controls, layout.side);
}
