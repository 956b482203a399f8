/* The Cabinet check: what `doctor` would say, a test of the pads, and the choice of sound output.
 */
#include <ctype.h>
#include <string.h>

#include "render/text_box.h"
#include "ui/form.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	LIST_COLUMNS = 33, /* "Sound output" and the name of a card */
	MAX_CONTROLLERS = 8,
	TONE_FRAMES = SECONDS(2), /* a television takes over a second to lock on to a new stream */
	SETTLING_FRAMES = SECONDS(1), /* from a change until it is examined */
	/* Every button is under test, so B has to be held to leave; or a dead pad left alone. */
	LEAVING_FRAMES = SECONDS(3) / 2,
	IDLE_TEST_FRAMES = SECONDS(15),
};

struct output {
	const char *name, *label;
};

enum view {
	VIEW_ROWS,
	VIEW_READING,
	VIEW_PAD_TEST
};

struct check_state {
	struct form form;
	enum view view;
	uint32_t first_line;		 /* that is being read */
	uint32_t tried[MAX_CONTROLLERS]; /* CONTROL_BIT()s, in this test */
	size_t controller_count, last_used;
	uint32_t leaving_frames;
	size_t condition; /* see condition() */
	uint64_t examine_at;
};

static struct check_state *state_of(const struct ui *ui)
{
	return screen_state(ui);
}

/* The diagnosis */

/* The line at `index` among those about `parts`, with problems first. Several parts together show
 * only their problems. NULL past the end. */
static const struct diagnosis_line *line_at(const struct ui *ui, uint32_t parts, uint32_t index)
{
	const struct diagnosis *diagnosis = ui->diagnosis;
	enum line_kind last = parts == ALL_PARTS ? LINE_UNKNOWN : LINE_NOTE;

	for (enum line_kind kind = LINE_PROBLEM; diagnosis && kind <= last; kind++)
		for (size_t i = 0; i < diagnosis->line_count; i++)
			if (diagnosis->lines[i].kind == kind &&
			    (parts & PART_BIT(diagnosis->lines[i].part)) && index-- == 0)
				return &diagnosis->lines[i];
	return NULL;
}

static uint32_t count_problems(const struct ui *ui, uint32_t parts)
{
	return ui->diagnosis ? diagnosis_count(ui->diagnosis, parts, LINE_PROBLEM) : 0;
}

static bool is_examined(const struct ui *ui, uint32_t parts)
{
	const struct diagnosis *diagnosis = ui->diagnosis;

	return diagnosis && !(parts & diagnosis->parts & ~diagnosis->parts_done);
}

static void describe_parts(const struct ui *ui, uint32_t parts, char *value)
{
	uint32_t count = count_problems(ui, parts);

	if (count > 0)
		text_format(value, FORM_VALUE_SIZE, "%u problem%s", count, count == 1 ? "" : "s");
	else
		text_format(value, FORM_VALUE_SIZE, is_examined(ui, parts) ? "OK" : "…");
}

static void read_parts(struct ui *ui, uint32_t parts)
{
	state_of(ui)->first_line = 0;
	if (line_at(ui, parts, 0))
		state_of(ui)->view = VIEW_READING;
}

/* A number that changes when something has come or gone, or a trouble has. */
static size_t condition(const struct ui *ui)
{
	struct controller controllers[MAX_CONTROLLERS];
	const struct catalog *catalog = arcade_selection(ui->arcade)->catalog;
	size_t sum = input_controllers(ui->input, controllers, MAX_CONTROLLERS) +
		     (catalog ? catalog->game_count : 0);

	for (uint32_t i = 0; i < TROUBLE_COUNT; i++)
		sum += strlen(arcade_trouble(ui->arcade, i));
	return sum;
}

/* Sound */

static void play_tone(struct ui *ui, uint32_t argument UNUSED)
{
	ui->beep_until = ui_now(ui) + TONE_FRAMES;
}

/* Automatic, each card, Off, and then what the config names if it is none of those. */
static struct output output_at(const struct ui *ui, size_t index)
{
	const char *configured = config_text(arcade_config(ui->arcade), SETTING_SOUND_OUTPUT);
	size_t cards = ui->diagnosis ? ui->diagnosis->card_count : 0;

	if (index == 0)
		return (struct output){ "auto", "Automatic" };
	if (index <= cards)
		return (struct output){ ui->diagnosis->cards[index - 1].name,
					ui->diagnosis->cards[index - 1].label };
	if (index == cards + 1)
		return (struct output){ "none", "Off" };
	return (struct output){ configured, configured };
}

/* The last place is also the answer for a card that has gone. */
static uint32_t place_of_output(const struct ui *ui, const char *name, uint32_t *last)
{
	uint32_t index = 0;

	*last = (ui->diagnosis ? (uint32_t)ui->diagnosis->card_count : 0) + 2;
	while (index < *last && strcmp(output_at(ui, index).name, name) != 0)
		index++;
	return index;
}

static void describe_output(const struct ui *ui, uint32_t argument UNUSED, char *value)
{
	const char *name = arcade_sound_output(ui->arcade), *id = strrchr(name, '=');
	uint32_t last, index = place_of_output(ui, name, &last);

	text_clean(value, FORM_VALUE_SIZE,
		   index < last ? output_at(ui, index).label
		   : id		? id + 1
				: name);
}

static void change_output(struct ui *ui, uint32_t argument, int32_t step)
{
	const char *configured = config_text(arcade_config(ui->arcade), SETTING_SOUND_OUTPUT);
	uint32_t last, index = place_of_output(ui, arcade_sound_output(ui->arcade), &last);
	uint32_t count = last + (place_of_output(ui, configured, &last) == last);
	const char *name = output_at(ui, index < count ? wrap_index(index, step, count) : 0).name;
	arcade_override(ui->arcade, SETTING_SOUND_OUTPUT, text_value(name));
	state_of(ui)->examine_at = ui_now(ui) + SETTLING_FRAMES;
	play_tone(ui, argument);
}

/* The test of the pads */

static void test_pads(struct ui *ui, uint32_t argument UNUSED)
{
	struct check_state *state = state_of(ui);

	state->view = VIEW_PAD_TEST;
	state->controller_count = state->leaving_frames = 0;
}

static void update_pad_test(struct ui *ui)
{
	struct check_state *state = state_of(ui);
	struct controller list[MAX_CONTROLLERS];
	size_t count = input_controllers(ui->input, list, MAX_CONTROLLERS);

	if (count != state->controller_count) {
		memset(state->tried, 0, sizeof state->tried);
		state->last_used = 0;
	}
	state->controller_count = count;
	for (size_t i = 0; i < count; i++) {
		state->tried[i] |= list[i].held[0] | list[i].held[1];
		state->last_used = list[i].active ? i : state->last_used;
	}
	state->leaving_frames = ui_held(ui, CONTROL_B) ? state->leaving_frames + 1 : 0;
	if (state->leaving_frames >= LEAVING_FRAMES ||
	    arcade_idle_frames(ui->arcade) >= IDLE_TEST_FRAMES)
		state->view = VIEW_ROWS;
}

static void name_control(enum control control, char name[FORM_VALUE_SIZE])
{
	static const char *const arrows[DIRECTIONS] = { "↑", "↓", "←", "→" };

	text_format(name, FORM_VALUE_SIZE, "%s",
		    (uint32_t)control < DIRECTIONS ? arrows[control] : control_name(0, control));
	name[0] = (char)toupper((unsigned char)name[0]);
}

static void describe_pressing(const struct controller *controller, char *text, size_t size)
{
	text_format(text, size, "Player %u", controller->player + 1);
	for (uint32_t bit = 0; bit < PLAYERS * CONTROL_COUNT + MACHINE_KEYS; bit++) {
		uint32_t player = bit / CONTROL_COUNT, key = bit - PLAYERS * CONTROL_COUNT;

		if (player < PLAYERS && buttons_have(controller->held[player], bit % CONTROL_COUNT))
			text_append(
				text, size, ", %s",
				control_name(player != controller->player, bit % CONTROL_COUNT));
		else if (player >= PLAYERS && (controller->keys >> key & 1))
			text_append(text, size, ", key %X", key);
	}
	if (controller->active && !strchr(text, ','))
		text_append(text, size, ", an unmapped button");
}

/* Returns false if there was no room for all of it. With no `scene`, it only takes the room. */
static bool draw_controller(struct scene *scene, const struct canvas *canvas, struct box *room,
			    const struct controller *controller, uint32_t tried)
{
	int32_t height = layout_row_height(canvas) + canvas->dot;
	struct box title = box_take_top(room, canvas->line);
	struct box pressing = box_take_top(room, canvas->line), row = box_take_top(room, height);
	char text[256];

	text_clean(text, sizeof text, controller->name);
	if (scene) {
		text_box_line(scene, title, BODY(COLOUR_TEXT), text);
		describe_pressing(controller, text, sizeof text);
		text_box_line(scene, pressing,
			      BODY(controller->active ? COLOUR_ACCENT : COLOUR_DIM), text);
	}
	for (enum control control = 0; control < CONTROL_COUNT; control++) {
		if (!buttons_have(controller->controls, control))
			continue;
		bool held = buttons_have(controller->held[0] | controller->held[1], control);
		bool is_lit = held || buttons_have(tried, control);

		name_control(control, text);
		int32_t width = text_box_width(canvas, STYLE_BODY, text) + 2 * canvas->column;

		if (row.width < width)
			row = box_take_top(room, height);
		struct box cap = box_inset(box_take_left(&row, width), canvas->dot, canvas->dot);

		if (!scene || row.height < height)
			continue;
		scene_rounded(scene, cap, cap.height,
			      held     ? COLOUR_ACCENT
			      : is_lit ? COLOUR_INFO
				       : COLOUR_RAISED);
		text_box_centred(scene, cap, BODY(is_lit ? COLOUR_BACKGROUND : COLOUR_TEXT), text);
	}
	box_take_top(room, canvas->line / 2);
	return row.height == height;
}

static void draw_pad_test(const struct ui *ui, struct scene *scene, struct box body)
{
	const struct check_state *state = state_of(ui);
	struct controller list[MAX_CONTROLLERS];
	size_t count = input_controllers(ui->input, list, MAX_CONTROLLERS), first = 0;
	struct box trial = body;

	/* The one in use is kept in view. */
	for (size_t i = 0; i < count && i <= state->last_used; i++)
		if (!draw_controller(NULL, &scene->canvas, &trial, &list[i], 0))
			first = MIN(state->last_used, count - 1);
	for (size_t i = first; i < count; i++)
		draw_controller(scene, &scene->canvas, &body, &list[i], state->tried[i]);
	if (count == 0)
		text_box_paragraph(scene, body, BODY(COLOUR_TEXT), "No controller is connected.",
				   0);
}

/* The rows */

#define PART_ROW(name, parts, explanation)                                                         \
	{                                                                                          \
		.label = (name), .help = (explanation), .argument = (parts),                       \
		.describe = describe_parts, .choose = read_parts                                   \
	}

static const struct form_row rows[] = {
	PART_ROW("Everything", ALL_PARTS, "No problems found."),
	{ .label = "Test the pads",
	  .help = "Shows each button of each pad as it is pressed.",
	  .choose = test_pads },
	{ .label = "Sound output",
	  .help = "Automatic takes the best output that works. The choice is kept until "
		  "audio.device is changed in the config.",
	  .describe = describe_output,
	  .adjust = change_output },
	{ .label = "Test tone",
	  .help = "Beeps for two seconds, at the volume set in Options.",
	  .choose = play_tone },
};

static void enter(struct ui *ui)
{
	*state_of(ui) = (struct check_state){ .condition = condition(ui) };
	struct form *form = form_begin(ui, "Cabinet check");

	form_add(form, rows, ARRAY_LENGTH(rows));
	for (enum cabinet_part part = 0; part < PART_COUNT; part++)
		if (ui->outside->examined_parts & PART_BIT(part))
			form_add(form,
				 &(struct form_row)PART_ROW(cabinet_part_name(part), PART_BIT(part),
							    ""),
				 1);
	diagnosis_free(ui->diagnosis);
	ui->diagnosis = NULL;
	ui->outside->examine(ui->outside->context);
}

static void update_reading(struct ui *ui, uint32_t parts)
{
	struct check_state *state = state_of(ui);
	uint32_t next =
		state->first_line + (uint32_t)buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN);

	if (line_at(ui, parts, next))
		state->first_line = next;
	if (ui_goes_back(ui) || !line_at(ui, parts, state->first_line))
		state->view = VIEW_ROWS;
}

static void update(struct ui *ui)
{
	struct check_state *state = state_of(ui);

	if (condition(ui) != state->condition)
		state->examine_at = ui_now(ui) + SETTLING_FRAMES;
	state->condition = condition(ui);
	if (ui_now(ui) == state->examine_at)
		ui->outside->examine(ui->outside->context);
	if (state->view == VIEW_PAD_TEST)
		update_pad_test(ui);
	else if (state->view == VIEW_READING)
		update_reading(ui, form_selected(ui)->argument);
	else if (ui_goes_back(ui))
		screen_open(ui, SCREEN_OPTIONS);
	else
		form_update(ui);
}

/* A line is shown whole or left for later, but the first scrolls if it has to. */
static void draw_lines(const struct ui *ui, struct scene *scene, struct box box, uint32_t parts,
		       uint32_t first)
{
	const struct canvas *canvas = &scene->canvas;
	const struct diagnosis_line *line;

	for (uint32_t index = first; (line = line_at(ui, parts, index)); index++) {
		int32_t spare = line_at(ui, parts, index + 1) ? canvas->line : 0;
		char remedy[ERROR_SIZE], both[2 * ERROR_SIZE];

		text_format(remedy, sizeof remedy, "%s", line->remedy);
		remedy[0] = (char)toupper((unsigned char)remedy[0]);
		int32_t text_height = text_box_height(canvas, STYLE_BODY, box.width, line->text);
		int32_t remedy_height = text_box_height(canvas, STYLE_BODY, box.width, remedy);
		uint32_t colour = line->kind == LINE_NOTE ? COLOUR_DIM : COLOUR_ALERT;

		if (text_height + remedy_height + spare > box.height) {
			text_format(both, sizeof both, "%s\n%s", line->text, remedy);
			text_box_paragraph(scene, box, BODY(index == first ? colour : COLOUR_DIM),
					   index == first ? both : "…",
					   arcade_idle_frames(ui->arcade));
			return;
		}
		text_box_paragraph(scene, box_take_top(&box, text_height), BODY(colour), line->text,
				   0);
		text_box_paragraph(scene, box_take_top(&box, remedy_height), BODY(COLOUR_TEXT),
				   remedy, 0);
		box_take_top(&box, MIN(canvas->line / 2, MAX(box.height - spare, 0)));
	}
}

static void draw_rows(const struct ui *ui, struct scene *scene, struct layout *layout)
{
	const struct form_row *item = form_selected(ui);
	bool is_diagnosis = item->choose == read_parts;
	char help[ERROR_SIZE];

	form_draw_rows(ui, scene, layout->list);
	if (is_diagnosis && line_at(ui, item->argument, 0)) {
		draw_lines(ui, scene, layout->side, item->argument, 0);
		return;
	}
	text_format(help, sizeof help, "%s%s",
		    is_diagnosis && !is_examined(ui, item->argument) ? "Checking…" : item->help,
		    item->choose == play_tone &&
				    settings_get(arcade_settings(ui->arcade), SETTING_VOLUME) == 0
			    ? " That is 0%, so it is silent."
			    : "");
	text_box_paragraph(scene, layout->side, BODY(COLOUR_TEXT), help,
			   arcade_idle_frames(ui->arcade));
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct canvas *canvas = &scene->canvas;
	const struct check_state *state = state_of(ui);
	const struct form_row *item = form_selected(ui);
	struct hints hints = { 0 };

	if (state->view == VIEW_READING)
		hints_add(&hints, "↑↓", "Scroll");
	else if (state->view == VIEW_ROWS && item->adjust)
		hints_add(&hints, "←→", "Change");
	else if (state->view == VIEW_ROWS && item->choose != read_parts)
		hints_add_control(&hints, ui, CONTROL_A, "Choose");
	else if (state->view == VIEW_ROWS && line_at(ui, item->argument, 0))
		hints_add_control(&hints, ui, CONTROL_A, "Read");
	hints_add_control(&hints, ui, CONTROL_B,
			  state->view == VIEW_PAD_TEST ? "Hold to go back" : "Back");
	struct layout layout = layout_begin(
		ui, scene, &hints, 100 * LIST_COLUMNS * canvas->column / MAX(canvas->width, 1));

	layout_title(scene, &layout, state->form.title,
		     state->view == VIEW_ROWS ? "" : item->label);
	if (state->view == VIEW_PAD_TEST)
		draw_pad_test(ui, scene, layout.body);
	else if (state->view == VIEW_READING)
		draw_lines(ui, scene, layout.body, item->argument, state->first_line);
	else
		draw_rows(ui, scene, &layout);
}

const struct screen check_screen = {
	.name = "check",
	.kind = KIND_BROWSING,
	.is_setting = true,
	.is_form = true,
	.state_size = sizeof(struct check_state),
	.enter = enter,
	.update = update,
	.draw = draw,
};
