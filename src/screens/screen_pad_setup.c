/* The screen that asks "press up, press down..."; the input module does the listening. */
#include "render/text_box.h"
#include "ui/layout.h"
#include "ui/theme.h"

static const char *const names[] = {
	[CONTROL_UP] = "Up",	   [CONTROL_DOWN] = "Down",	[CONTROL_LEFT] = "Left",
	[CONTROL_RIGHT] = "Right", [CONTROL_A] = "A",		[CONTROL_B] = "B",
	[CONTROL_X] = "X",	   [CONTROL_Y] = "Y",		[CONTROL_L] = "L",
	[CONTROL_R] = "R",	   [CONTROL_SELECT] = "Select", [CONTROL_START] = "Start",
};

static const char *const purposes[ARRAY_LENGTH(names)] = {
	[CONTROL_A] = "The main button: it chooses, fires and jumps.",
	[CONTROL_B] = "The second button: it goes back.",
	[CONTROL_L] = "The left shoulder button.",
	[CONTROL_R] = "The right shoulder button.",
	[CONTROL_SELECT] = "It opens the keypad, and rewinds.",
	[CONTROL_START] = "It pauses.",
};

static void enter(struct ui *ui)
{
	input_learning_begin(ui->input);
}

static void update(struct ui *ui)
{
	enum learning_state state = input_learning_status(ui->input).state;

	if (state == LEARNING_ASKING)
		return;
	if (state == LEARNING_DONE)
		arcade_save_pads(ui->arcade);
	input_learning_end(ui->input);
	arcade_notice(ui->arcade, "%s",
		      state == LEARNING_DONE ? "This pad is ready."
					     : "Set-up stopped. Nothing changed.");
	screen_open(ui, SCREEN_MENU);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct canvas *canvas = &scene->canvas;
	struct learning_status status = input_learning_status(ui->input);
	struct hints given = { 0 }, none = { 0 };
	struct layout layout = layout_begin(ui, scene, &none, 0);
	struct box body = box_inset(layout.body, layout.body.width / 12, layout.body.height / 10);
	char text[256];

	if (status.state != LEARNING_ASKING || status.asking >= ARRAY_LENGTH(names))
		return;
	text_clean(text, sizeof text, status.device);
	layout_title(scene, &layout, "Set-up", text);
	text_format(text, sizeof text, "Press %s", names[status.asking]);
	text_box_take_paragraph(scene, &body, TITLE(COLOUR_ACCENT), text, 0);
	text_box_paragraph(scene, box_take_top(&body, 3 * canvas->line), BODY(COLOUR_TEXT),
			   purposes[status.asking] ? purposes[status.asking] : "", 0);
	text_format(text, sizeof text,
		    status.optional ? "No such button? Press A to skip it, or wait %u s."
				    : "Wait %u s to stop, and change nothing.",
		    (status.frames_left + FRAME_RATE - 1) / FRAME_RATE);
	text_box_paragraph(scene, box_take_top(&body, 3 * canvas->line), BODY(COLOUR_DIM), text, 0);
	for (uint32_t control = 0; control < ARRAY_LENGTH(names); control++)
		if (buttons_have(status.given, control))
			hints_add(&given, names[control], "✓");
	hints_draw(scene, &given, body);
}

const struct screen pad_setup_screen = {
	.name = "setup",
	.kind = KIND_PERSISTENT,
	.enter = enter,
	.update = update,
	.draw = draw,
};
