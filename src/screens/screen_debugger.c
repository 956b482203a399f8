/* The debugger. While the game runs it has the controls, and while it is stopped the buttons do. */
#include "render/text_box.h"
#include "ui/button_row.h"
#include "ui/debugger_view.h"
#include "ui/game_input.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	PAGE_ROWS = 16
};

enum debugger_action {
	ACTION_RUN,
	ACTION_STEP,
	ACTION_OVER,
	ACTION_OUT,
	ACTION_FRAME,
	ACTION_BACK,
	ACTION_BREAK,
	ACTION_WATCH,
	ACTION_VIEW,
	ACTION_RESTART,
	ACTION_COUNT,
};

static const struct {
	const char *label, *help;
	enum goal goal;
} actions[ACTION_COUNT] = {
	[ACTION_RUN] = { "Run", "Play on", GOAL_RUN },
	[ACTION_STEP] = { "Step", "One instruction", GOAL_STEP },
	[ACTION_OVER] = { "Over", "Step over a call", GOAL_STEP_OVER },
	[ACTION_OUT] = { "Out", "Finish this routine", GOAL_STEP_OUT },
	[ACTION_FRAME] = { "Frame", "Finish this frame", GOAL_FRAME },
	[ACTION_BACK] = { .label = "Back", .help = "Undo an instruction" },
	[ACTION_BREAK] = { .label = "Break", .help = "Stop at this line" },
	[ACTION_WATCH] = { .label = "Watch", .help = "Stop when it is written" },
	[ACTION_VIEW] = { .label = "View", .help = "Code, memory or values" },
	[ACTION_RESTART] = { .label = "Restart", .help = "Run from the start" },
};

struct debugger_state {
	uint32_t action, chord_frames;
	enum code_view wanted_view;
	struct code_cursor cursor;
	bool was_running;
};

static struct button_row buttons(const struct ui *ui)
{
	struct button_row row = { 0 };

	for (uint32_t i = 0; i < ACTION_COUNT; i++)
		row.labels[i] = actions[i].label;
	if (!ui_can_rewind(ui))
		row.labels[ACTION_BACK] = NULL;
	return row;
}

static const struct machine *machine_of(const struct ui *ui)
{
	return running_game_live_machine(ui_running_game(ui));
}

static struct debugger *debugger_of(const struct ui *ui)
{
	return debugging_of(ui_session(ui));
}

/* Code that no line has made can only be shown as a disassembly. */
static void follow_machine(struct ui *ui)
{
	struct debugger_state *state = screen_state(ui);
	const bool has_line = debugger_view_home(ui, VIEW_SOURCE) > 0;

	state->cursor.view = state->wanted_view == VIEW_SOURCE && !has_line ? VIEW_DISASSEMBLY
									    : state->wanted_view;
	state->cursor.row = debugger_view_home(ui, state->cursor.view);
}

/* What is being looked at in memory or among the values stays in view. */
static void follow_code(struct ui *ui)
{
	const struct debugger_state *state = screen_state(ui);

	if (state->wanted_view <= VIEW_DISASSEMBLY)
		follow_machine(ui);
}

static void enter(struct ui *ui)
{
	struct debugger_state *state = screen_state(ui);

	*state = (struct debugger_state){ .action = ACTION_STEP };
	if (ui->previous_screen == SCREEN_PAUSE)
		debugger_stop(debugger_of(ui), "");
	follow_machine(ui);
}

/* A line of the source goes by its number, and an address by its hexadecimal digits. */
static bool move_to(struct ui *ui, const char *label)
{
	struct debugger_state *state = screen_state(ui);
	const struct button_row row = buttons(ui);
	const uint32_t first = state->cursor.row;
	uint64_t number;

	if (button_row_find(&row, label, &state->action))
		return true;
	if (!text_to_number(label, state->cursor.view == VIEW_SOURCE ? 10 : 16, INT32_MAX, &number))
		return false;
	state->cursor.row = (uint32_t)number;
	state->cursor.row = number && debugger_view_move(ui, state->cursor, 0) == number
				    ? (uint32_t)number
				    : first;
	return state->cursor.row == number;
}

static void toggle_mark(struct ui *ui, enum mark mark)
{
	const struct debugger_state *state = screen_state(ui);
	const struct extent bytes = debugger_view_bytes(ui, state->cursor);

	debugger_toggle_mark(debugger_of(ui), bytes, mark);
	debugger_stop(debugger_of(ui),
		      bytes.start < bytes.end
			      ? ""
			      : "First move up or down to a line with code or data.");
}

static void act(struct ui *ui, enum debugger_action action)
{
	struct debugger_state *state = screen_state(ui);

	if (action == ACTION_OUT && machine_of(ui)->depth == 0) {
		debugger_stop(debugger_of(ui), "There is no call to step out of.");
	} else if (actions[action].goal) {
		debugger_go(debugger_of(ui), machine_of(ui), actions[action].goal);
	} else if (action == ACTION_BACK) {
		debugging_step_back(ui_session(ui), false);
		follow_code(ui);
	} else if (action == ACTION_VIEW) {
		state->wanted_view = (state->cursor.view + 1) % VIEW_COUNT;
		follow_machine(ui);
	} else if (action == ACTION_RESTART) {
		session_restart(ui_session(ui));
	} else {
		toggle_mark(ui, action == ACTION_BREAK ? MARK_BREAK : MARK_WATCH);
	}
}

static void update_stopped(struct ui *ui)
{
	struct debugger_state *state = screen_state(ui);
	const struct button_row row = buttons(ui);
	const int32_t rows = buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN) +
			     PAGE_ROWS * buttons_step(&ui->buttons, CONTROL_L, CONTROL_R);
	const bool repeats = state->action > ACTION_RUN && state->action <= ACTION_BACK;

	if (ui_pressed(ui, CONTROL_B) || ui_pressed(ui, CONTROL_MENU)) {
		screen_open(ui, SCREEN_PAUSE);
	} else if (ui_pressed(ui, CONTROL_START)) {
		act(ui, ACTION_RUN);
	} else if (ui_pressed(ui, CONTROL_X) || ui_pressed(ui, CONTROL_Y)) {
		act(ui, ui_pressed(ui, CONTROL_X) ? ACTION_BREAK : ACTION_VIEW);
	} else if (ui_rewinds(ui)) {
		debugging_step_back(ui_session(ui), true);
		follow_code(ui);
	} else if (buttons_have(repeats ? ui->buttons.repeated : ui->buttons.pressed, CONTROL_A)) {
		act(ui, state->action);
	} else {
		state->action = button_row_step(ui, &row, state->action);
		state->cursor.row = debugger_view_move(ui, state->cursor, rows);
	}
}

static void update(struct ui *ui)
{
	struct debugger_state *state = screen_state(ui);
	struct debugger *debugger = debugger_of(ui);

	/* An author is at their editor for minutes on end, and has not walked away. */
	if (debugging_is_asked_for(ui_session(ui)) || ui->outside->launch_mode != LAUNCH_SERVICE)
		arcade_note_activity(ui->arcade);
	if (arcade_build_error(ui->arcade)[0])
		screen_open(ui, SCREEN_BUILD_ERROR);
	else if (debugger->goal == GOAL_NONE)
		update_stopped(ui);
	else if (game_input_pauses(ui, &state->chord_frames))
		debugger_stop(debugger, "");
	const bool moves = state->was_running || debugger->goal != GOAL_NONE;

	debugging_frame(ui_session(ui), state->was_running ? game_input_keys(ui) : ui->frame.keys);
	ui->is_game_stopped = debugger->goal == GOAL_NONE;
	/* Code that followed a running game could not be read. */
	if (moves && ui->is_game_stopped)
		follow_code(ui);
	/* What was pressed for the one must not count for the other. */
	if (state->was_running == ui->is_game_stopped)
		buttons_swallow(&ui->buttons);
	state->was_running = !ui->is_game_stopped;
}

static void draw_status(const struct ui *ui, struct scene *scene, struct box box)
{
	static const char *const views[VIEW_COUNT] = { "Source", "Disassembly", "Memory",
						       "Values" };
	const struct debugger_state *state = screen_state(ui);
	const struct debugger *debugger = debugger_of(ui);
	const struct machine *machine = machine_of(ui);
	const char *notice = arcade_current_notice(ui->arcade);
	char text[LISTING_TEXT_SIZE];

	text_box_take_left(scene, &box, BOLD(COLOUR_TEXT), views[state->cursor.view]);
	if (arcade_plays_old_build(ui->arcade))
		text_box_take_right(scene, &box, BODY(COLOUR_ALERT), "Last good build");
	listing_instruction(debugger->listing, machine, machine->pc, text);
	if (debugger->reason[0] || notice[0])
		text_box_marquee(scene, box,
				 BODY(debugger->is_failure ? COLOUR_ALERT : COLOUR_INFO),
				 debugger->reason[0] ? debugger->reason : notice,
				 arcade_idle_frames(ui->arcade));
	else
		text_box_line(scene, box, BODY(COLOUR_DIM),
			      machine->wait != WAIT_NONE ? "Waiting for a key"
			      : debugger->goal		 ? "Running"
							 : text);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct canvas *canvas = &scene->canvas;
	const struct debugger_state *state = screen_state(ui);
	const bool is_running = debugger_of(ui)->goal != GOAL_NONE;
	const struct button_row row = buttons(ui);
	struct box room = box_inset(layout_whole(canvas), canvas->dot ? canvas->width / 40 : 0,
				    canvas->dot ? canvas->height / 40 : 0);
	struct hints hints = { 0 };

	if (is_running) {
		hints_add_control(&hints, ui,
				  ui_has_control(ui, CONTROL_START) ? CONTROL_START : CONTROL_MENU,
				  "Stop");
		hints_add_layout(&hints, ui);
	} else {
		hints_add_control(&hints, ui, CONTROL_A, actions[state->action].help);
		hints_add_control(&hints, ui, CONTROL_B, "Leave");
		hints_add(&hints, "↑↓", "Line");
		if (ui_can_rewind(ui))
			hints_add_control(&hints, ui, CONTROL_REWIND, "Frame back");
		hints_add_control(&hints, ui, CONTROL_START, "Run");
		hints_add_control(&hints, ui, CONTROL_X, "Break");
		hints_add_control(&hints, ui, CONTROL_Y, "View");
	}
	hints_draw(scene, &hints, box_take_bottom(&room, hints_row_height(canvas)));
	button_row_draw(scene, &room, &row, is_running ? BUTTON_ROW_MAX : state->action);
	draw_status(ui, scene, box_take_top(&room, canvas->line + 2 * canvas->dot));
	debugger_view_draw(ui, scene, room, state->cursor);
}

const struct screen debugger_screen = {
	.name = "debugger",
	.kind = KIND_RUNNING,
	.is_setting = true,
	.state_size = sizeof(struct debugger_state),
	.enter = enter,
	.update = update,
	.draw = draw,
	.move_to = move_to,
};
