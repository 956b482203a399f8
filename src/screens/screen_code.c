/* The screen on which an owner presses a code of their own, twice. Any button may be part of it,
 * so a pause ends it. */
#include "render/text_box.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	SHORTEST_CODE = 4,
	END_FRAMES = SECONDS(2),
	PATIENCE = SECONDS(10),
};

struct code_state {
	char codes[2][UNLOCK_CODE_MAX * sizeof "select"];
	uint32_t attempt, length;
	uint64_t pressed_at;
};

static void enter(struct ui *ui)
{
	*(struct code_state *)screen_state(ui) = (struct code_state){ .pressed_at = ui_now(ui) };
}

static void give_up(struct ui *ui, const char *reason)
{
	arcade_notice(ui->arcade, "%sThe lock has not changed.", reason);
	screen_open(ui, SCREEN_VISITORS);
}

static void end_attempt(struct ui *ui, struct code_state *state)
{
	if (state->length < SHORTEST_CODE || state->length > UNLOCK_CODE_MAX) {
		give_up(ui, "A code has 4 to 16 presses. ");
	} else if (state->attempt++ == 0) {
		state->length = 0;
	} else if (strcmp(state->codes[0], state->codes[1]) != 0) {
		give_up(ui, "The two were not the same. ");
	} else {
		arcade_set_own_code(ui->arcade, state->codes[0]);
		arcade_lock(ui->arcade);
		arcade_notice(ui->arcade, "Locked. Press your code in the menu to unlock it.");
	}
}

static void update(struct ui *ui)
{
	struct code_state *state = screen_state(ui);
	const uint32_t pressed = ui->buttons.pressed & (CONTROL_BIT(CONTROL_R + 1) - 1);
	char *code = state->codes[state->attempt > 0];

	if (pressed) {
		text_append(code, sizeof state->codes[0], "%s%s", state->length++ ? " " : "",
			    control_name(0, (enum control)__builtin_ctz(pressed)));
		state->pressed_at = ui_now(ui);
	} else if (ui->buttons.pressed || ui_now(ui) - state->pressed_at >= PATIENCE) {
		give_up(ui, "");
	} else if (state->length > 0 && ui_now(ui) - state->pressed_at >= END_FRAMES) {
		end_attempt(ui, state);
	}
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct code_state *state = screen_state(ui);
	struct hints hints = { 0 };
	char dots[UNLOCK_CODE_MAX * sizeof "● "] = "";

	hints_add_control(&hints, ui, CONTROL_START, "Cancel");
	struct layout layout = layout_begin(ui, scene, &hints, 0);

	layout_title(scene, &layout, "Lock with a code", "");
	for (uint32_t i = 0; i < MIN(MAX(state->length, SHORTEST_CODE), UNLOCK_CODE_MAX); i++)
		text_append(dots, sizeof dots, "%s ", i < state->length ? "●" : "○");
	text_box_take_paragraph(scene, &layout.body, TITLE(COLOUR_TEXT),
				state->attempt ? "Press it once more" : "Choose a code", 0);
	text_box_take_paragraph(scene, &layout.body, BODY(COLOUR_DIM),
				"Use 4 to 16 directions and buttons, and then wait two seconds.",
				0);
	box_take_top(&layout.body, scene->canvas.line);
	text_box_paragraph(scene, layout.body, TITLE(COLOUR_ACCENT), dots, 0);
}

const struct screen code_screen = {
	.name = "code",
	.kind = KIND_BROWSING,
	.is_setting = true,
	.state_size = sizeof(struct code_state),
	.enter = enter,
	.update = update,
	.draw = draw,
};
