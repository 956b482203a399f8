/* Moves through a form's rows, and draws them. */
#include "arcade/form.h"

#include <ctype.h>

#include "arcade/current_game.h"
#include "arcade/page.h"
#include "arcade/player_data.h"
#include "arcade/theme.h"
#include "base/text.h"
#include "render/text_box.h"

enum {
	LIST_PERCENT = 39,
	LIST_MIN_COLUMNS = 29, /* the longest label and value */
	VOLUME_STEP = 10,
	BEEP_FRAMES = 4,
};

static bool is_shown(const struct arcade *arcade, const struct form_item *item)
{
	return !(item->is_setting && arcade_is_locked(arcade)) &&
	       (!item->is_shown || item->is_shown(arcade));
}

/* The first that is shown, going from `index` by `step`. Every form always shows something. */
static uint32_t shown_from(const struct arcade *arcade, const struct form *form, uint32_t index,
			   int32_t step)
{
	while (!is_shown(arcade, &form->items[index]))
		index = wrap_index(index, step, form->count);
	return index;
}

void form_enter(struct arcade *arcade)
{
	*(struct form_state *)screen_state(arcade) = (struct form_state){ 0 };
}

void form_update(struct arcade *arcade, const struct form *form)
{
	struct form_state *state = screen_state(arcade);
	uint32_t *cursor = &state->cursor;
	int32_t down = buttons_step(&arcade->buttons, CONTROL_UP, CONTROL_DOWN);
	int32_t right = buttons_step(&arcade->buttons, CONTROL_LEFT, CONTROL_RIGHT);

	*cursor = shown_from(arcade, form, wrap_index(*cursor, down, form->count), down ? down : 1);
	const struct form_item *item = &form->items[*cursor];

	arcade->row = item->label;
	if (down) {
		state->confirming = false;
	} else if (right && item->adjust) {
		item->adjust(arcade, item->argument, right);
	} else if (arcade_pressed(arcade, CONTROL_A)) {
		state->confirming = item->confirms && !state->confirming;
		if (item->choose && !state->confirming)
			item->choose(arcade, item->argument);
		else if (item->adjust)
			item->adjust(arcade, item->argument, 1);
	}
}

static void draw_item(const struct arcade *arcade, struct scene *scene, struct box box,
		      const struct form_item *item, bool selected)
{
	const struct form_state *state = screen_state(arcade);
	char value[FORM_VALUE_SIZE] = "", shown[FORM_VALUE_SIZE + 8];
	bool has_arrows = selected && item->adjust;

	if (selected && state->confirming)
		text_format(value, sizeof value, "Sure?");
	else if (item->describe)
		item->describe(arcade, item->argument, value);
	text_format(shown, sizeof shown, has_arrows ? "◀ %s ▶" : "%s", value);
	text_box_line(scene,
		      box_take_left(&box, text_box_width(&scene->canvas, item->label) +
						  scene->canvas.column),
		      selected ? COLOUR_BACKGROUND : COLOUR_TEXT, item->label);
	text_box_right(scene, box, selected ? COLOUR_BACKGROUND : COLOUR_INFO,
		       text_box_width(&scene->canvas, shown) <= box.width ? shown : value);
}

void form_draw_rows(const struct arcade *arcade, const struct form *form, struct scene *scene,
		    struct box list)
{
	const struct form_state *state = screen_state(arcade);
	uint32_t cursor = shown_from(arcade, form, state->cursor, 1);
	uint32_t count = 0, cursor_row = 0;

	for (uint32_t i = 0; i < form->count; i++) {
		if (i == cursor)
			cursor_row = count;
		count += is_shown(arcade, &form->items[i]);
	}
	struct rows rows = rows_begin(scene, list, count, cursor_row);

	for (uint32_t i = 0, row = 0; i < form->count && row < rows.end; i++) {
		if (!is_shown(arcade, &form->items[i]))
			continue;
		if (row >= rows.first)
			draw_item(arcade, scene, rows_next(scene, &rows, row), &form->items[i],
				  i == cursor);
		row++;
	}
}

void form_draw(const struct arcade *arcade, const struct form *form, struct scene *scene)
{
	const struct canvas *canvas = &scene->canvas;
	const struct form_state *state = screen_state(arcade);
	uint32_t cursor = shown_from(arcade, form, state->cursor, 1);
	const struct form_item *item = &form->items[cursor];
	int32_t percent = 100 * LIST_MIN_COLUMNS * canvas->column / MAX(canvas->width, 1);
	struct hints hints = { 0 }, controls = { 0 };

	if (item->choose)
		hints_add_control(&hints, arcade, CONTROL_A, state->confirming ? "Yes" : "Choose");
	if (item->adjust)
		hints_add(&hints, "←→", "Change");
	hints_add_control(&hints, arcade, CONTROL_B, "Back");
	if (form->select_hint)
		hints_add_control(&hints, arcade, CONTROL_SELECT, form->select_hint);
	struct page page = page_begin(arcade, scene, &hints, MAX(percent, LIST_PERCENT));

	text_box_line(scene,
		      box_take_left(&page.header,
				    text_box_width(canvas, form->title) + 2 * canvas->column),
		      COLOUR_ACCENT, form->title);
	form_draw_rows(arcade, form, scene, page.list);
	if (current_game(arcade))
		page_draw_preview(arcade, scene, &page.side);
	if (arcade_is_playing(arcade)) {
		text_box_line(scene, page.header, COLOUR_TEXT, arcade->current.game->info.title);
		hints_add_layout(&controls, arcade);
	}
	int32_t height = text_box_height(canvas, page.side.width, item->help);

	text_box_paragraph(scene, box_take_top(&page.side, height), COLOUR_TEXT, item->help,
			   arcade->now - arcade->active_at);
	height = hints_height(canvas, &controls, page.side.width);
	hints_draw(scene, &controls, box_take_bottom(&page.side, height));
}

void form_describe_option(const struct arcade *arcade, uint32_t setting, char *value)
{
	uint32_t number = settings_get(settings_in_effect(arcade), setting);

	if (setting == SETTING_VOLUME)
		text_format(value, FORM_VALUE_SIZE, "%u%%", number);
	else if (setting == SETTING_PALETTE)
		text_format(value, FORM_VALUE_SIZE, "%s", palette_get(number)->name);
	else if (setting == SETTING_SCALE)
		text_format(value, FORM_VALUE_SIZE, "%s",
			    number == SCALING_FIT ? "Fit" : "Integer");
	else
		text_format(value, FORM_VALUE_SIZE, "%s", number ? "On" : "Off");
	value[0] = (char)toupper((unsigned char)value[0]);
}

void form_adjust_option(struct arcade *arcade, uint32_t setting, int32_t step)
{
	uint32_t value = settings_get(settings_in_effect(arcade), setting);

	if (setting == SETTING_VOLUME) {
		value = step > 0 ? MIN(value + VOLUME_STEP, 100) : value - MIN(value, VOLUME_STEP);
		arcade->beep_until = arcade->now + BEEP_FRAMES;
	} else {
		value = wrap_index(value, step, setting == SETTING_PALETTE ? PALETTE_COUNT : 2);
	}
	override_setting(arcade, setting, value);
}
