/* Bluetooth pads: searches for them, pairs the one that is chosen, and forgets one. */
#include "render/text_box.h"
#include "ui/form.h"
#include "ui/layout.h"
#include "ui/pairing_view.h"
#include "ui/theme.h"
#include "ui/wireless.h"

enum {
	MOST_PADS = 24,
	LIST_PERCENT = 48,
	ROOMY_LIST_COLUMNS = 40,
	TEXT_LINES = 9, /* that the picture leaves */
};

/* The first row is the search. Each of the others has a copy of its device, at its own index. */
struct bluetooth_screen_state {
	struct form form;
	struct bluetooth_device pads[1 + MOST_PADS];
};

struct help {
	const char *heading, *text;
};

static const struct bluetooth_status *status_of(const struct ui *ui)
{
	return ui->outside->bluetooth;
}

static const struct bluetooth_device *pad_at(const struct ui *ui, uint32_t row)
{
	return &((const struct bluetooth_screen_state *)screen_state(ui))->pads[row];
}

static bool can_search(const struct ui *ui)
{
	return ui_may_pair(ui) && bluetooth_can_search(status_of(ui)->state);
}

static void toggle_search(struct ui *ui, uint32_t row UNUSED)
{
	ui_ask_bluetooth(ui, status_of(ui)->step == STEP_CLOSED ? REQUEST_SEARCH : REQUEST_STOP,
			 NULL);
}

static void pair(struct ui *ui, uint32_t row)
{
	ui_ask_bluetooth(ui, REQUEST_PAIR, pad_at(ui, row)->path);
}

static void forget(struct ui *ui, uint32_t row)
{
	ui_ask_bluetooth(ui, REQUEST_FORGET, pad_at(ui, row)->path);
}

static bool is_being_paired(const struct ui *ui, const struct bluetooth_device *pad)
{
	return status_of(ui)->step > STEP_SEARCHING &&
	       strcmp(pad->path, status_of(ui)->pad.path) == 0;
}

static void add_pad(struct ui *ui, const struct bluetooth_device *pad)
{
	struct bluetooth_screen_state *state = screen_state(ui);
	const uint32_t index = state->form.count;
	const bool is_on_offer =
		status_of(ui)->step == STEP_SEARCHING && bluetooth_is_on_offer(pad);

	if (index > MOST_PADS || !(is_on_offer || pad->is_paired || is_being_paired(ui, pad)))
		return;
	state->pads[index] = *pad;
	form_add(&state->form,
		 &(struct form_row){ .label = state->pads[index].name,
				     .verb = is_on_offer ? "Pair" : "Forget",
				     .argument = index,
				     .confirms = !is_on_offer,
				     .choose = status_of(ui)->step > STEP_SEARCHING ? NULL
					       : is_on_offer			    ? pair
										    : forget },
		 1);
}

/* The paired pads come first, so that no crowd of others can push them out. The cursor stays with
 * its pad, and a question with what it asked. */
static void list_pads(struct ui *ui)
{
	const struct bluetooth_status *status = status_of(ui);
	struct form *form = screen_state(ui);
	const struct bluetooth_device selected = *pad_at(ui, form->cursor);

	form->count = form->cursor = 0;
	form_add(form,
		 &(struct form_row){ .label = "Search",
				     .verb = status->step == STEP_CLOSED ? "Start" : "Stop",
				     .choose = can_search(ui) ? toggle_search : NULL },
		 1);
	for (int paired = 1; paired >= 0; paired--)
		for (size_t i = 0; i < status->device_count; i++)
			if (status->devices[i].kind != BLUETOOTH_OTHER &&
			    status->devices[i].is_paired == paired)
				add_pad(ui, &status->devices[i]);
	for (uint32_t row = 1; row < form->count; row++)
		if (strcmp(pad_at(ui, row)->path, selected.path) == 0)
			form->cursor = row;
	form->confirming &= form->rows[form->cursor].confirms;
}

static void enter(struct ui *ui)
{
	form_begin(ui, "Bluetooth pads");
	ui_ask_bluetooth(ui, can_search(ui) ? REQUEST_SEARCH : REQUEST_STOP, NULL);
	list_pads(ui);
}

static void update(struct ui *ui)
{
	/* Somebody who is busy with a pad's small buttons has not gone away. */
	if (status_of(ui)->step != STEP_CLOSED)
		arcade_note_activity(ui->arcade);
	if (ui_goes_back(ui))
		screen_open(ui, SCREEN_OPTIONS);
	else
		form_update(ui);
	list_pads(ui);
}

/* Returns the colour. */
static uint32_t describe_pad(const struct ui *ui, const struct bluetooth_device *pad, bool is_brief,
			     char value[FORM_VALUE_SIZE])
{
	struct controller controller;

	if (is_being_paired(ui, pad) ||
	    !input_find_wireless(ui->input, pad->address, &controller)) {
		text_format(value, FORM_VALUE_SIZE, "%s",
			    is_being_paired(ui, pad)	 ? "…"
			    : !pad->is_paired		 ? "New"
			    : pad->is_connected		 ? "No buttons"
			    : bluetooth_is_on_offer(pad) ? "Found"
							 : "Off");
		return bluetooth_is_on_offer(pad) ? COLOUR_INFO : COLOUR_DIM;
	}
	text_format(value, FORM_VALUE_SIZE, is_brief ? "P%u" : "Player %u", controller.player + 1);
	if (controller.battery != BATTERY_UNKNOWN)
		text_append(value, FORM_VALUE_SIZE, is_brief ? " %d%%" : " · %d%%",
			    controller.battery);
	return battery_is_low(&controller) ? COLOUR_ALERT : COLOUR_DIM;
}

/* Unlike another form's, a row's value has the first claim on its room. */
static void draw_rows(const struct ui *ui, struct scene *scene, struct box list)
{
	const struct form *form = screen_state(ui);
	const bool is_brief = list.width < ROOMY_LIST_COLUMNS * scene->canvas.column;
	struct rows rows = rows_begin(scene, list, form->count, form->cursor);

	for (uint32_t row = rows.first; row < rows.end; row++) {
		const bool is_selected = row == rows.cursor;
		struct box box = rows_next(scene, &rows, row);
		char value[FORM_VALUE_SIZE] = "";
		uint32_t colour = COLOUR_DIM;

		if (is_selected && form->confirming)
			text_format(value, sizeof value, "Sure?");
		else if (row > 0)
			colour = describe_pad(ui, pad_at(ui, row), is_brief, value);
		else if (status_of(ui)->step != STEP_CLOSED)
			pairing_view_time_left(status_of(ui), value, sizeof value);
		else if (!can_search(ui))
			text_format(value, sizeof value, "Unavailable");
		text_box_take_right(scene, &box, BODY(is_selected ? COLOUR_BACKGROUND : colour),
				    value);
		text_box_line(scene, box, is_selected ? BOLD(COLOUR_BACKGROUND) : BODY(COLOUR_TEXT),
			      form->rows[row].label);
	}
}

/* For when nothing is under way, and nothing is wrong. */
static struct help help_of(const struct ui *ui)
{
	const struct form_row *row = form_selected(ui);

	if (row->choose == forget)
		return (struct help){
			row->label, "It connects whenever it is switched on, until you forget it."
		};
	if (row->choose == pair)
		return (struct help){ row->label, "Pair it only if it is yours." };
	if (!ui_may_pair(ui))
		return (struct help){ "Pairing is off",
				      "To turn it on, set bluetooth.pairing in the config." };
	if (status_of(ui)->step == STEP_CLOSED)
		return (struct help){ "Add a pad",
				      "Start a search, and put the pad in pairing mode." };
	return (struct help){ "Searching…", "Put the pad in pairing mode, so that its "
					    "light flashes. Then choose it here." };
}

static void draw_side(const struct ui *ui, struct scene *scene, struct box side)
{
	const struct canvas *canvas = &scene->canvas;
	const struct help help = help_of(ui);
	const struct pairing_words words = pairing_view_words(status_of(ui), help.heading);
	const uint64_t frames = ui_now(ui) - ui->entered_at;

	side = layout_card(scene, side, COLOUR_PANEL);
	const int32_t spare = side.height - TEXT_LINES * canvas->line;

	if (canvas->dot && spare >= 3 * canvas->line)
		pairing_view_draw_pad(
			ui, scene,
			box_inset(box_take_top(&side, MIN(spare, side.height * 2 / 5)), 0,
				  layout_gap(canvas)));
	text_box_take_paragraph(scene, &side, BOLD(words.colour), words.heading, frames);
	text_box_take_paragraph(scene, &side, BODY(COLOUR_TEXT),
				words.text[0] ? words.text : help.text, frames);
	box_take_top(&side, layout_gap(canvas));
	if (can_search(ui) && status_of(ui)->step <= STEP_SEARCHING &&
	    form_selected(ui)->choose != forget)
		pairing_view_draw_makes(scene, side, frames);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct form *form = screen_state(ui);
	const struct form_row *row = form_selected(ui);
	struct hints hints = { 0 };

	if (row->choose)
		hints_add_control(&hints, ui, CONTROL_A, form->confirming ? "Yes" : row->verb);
	hints_add_control(&hints, ui, CONTROL_B, "Back");
	struct layout layout = layout_begin(ui, scene, &hints, LIST_PERCENT);

	layout_title(scene, &layout, form->title, "");
	draw_rows(ui, scene, layout.list);
	draw_side(ui, scene, layout.side);
}

const struct screen bluetooth_screen = {
	.name = "bluetooth",
	.kind = KIND_BROWSING,
	.is_setting = true,
	.is_form = true,
	.state_size = sizeof(struct bluetooth_screen_state),
	.enter = enter,
	.update = update,
	.draw = draw,
};
