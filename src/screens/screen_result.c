/* The end of a round: its score in the game's table, the signing of it, and another go. The same
 * screen, with nothing after the signing, serves for a score that is signed later. */
#include "render/text_box.h"
#include "ui/button_row.h"
#include "ui/game_view.h"
#include "ui/layout.h"
#include "ui/score_view.h"
#include "ui/signing.h"
#include "ui/theme.h"

enum {
	/* No press counts until there has been none for this long. */
	QUIET_FRAMES = SECONDS(2) / 3,
	TABLE_PERCENT = 38,
};

enum {
	AGAIN,
	QUIT
};

struct result_state {
	struct round_result result;
	bool is_listening, is_signing;
	uint32_t quiet_frames;
	struct signing signing;
	uint32_t focus;
};

static struct button_row choices(const struct ui *ui)
{
	if (ui->turns.count == 0)
		return (struct button_row){ { [AGAIN] = "Play again", [QUIT] = "Quit" } };
	return (struct button_row){ { ui->turns.done < ui->turns.count ? "Next player"
								       : "Who won?" } };
}

static void enter_result(struct ui *ui)
{
	struct result_state *state = screen_state(ui);

	*state = (struct result_state){ .result = ui->result,
					.is_signing = ui->result.place &&
						      signing_is_wanted(ui_game(ui)) };
	signing_begin(ui, &state->signing);
	ui->fanfare_at = ui->result.is_best ? ui_now(ui) : 0;
	session_save(ui_session(ui));
}

static void update_result(struct ui *ui)
{
	struct result_state *state = screen_state(ui);
	const struct button_row row = choices(ui);

	state->quiet_frames = ui->buttons.pressed ? 0 : state->quiet_frames + 1;
	state->is_listening |= state->quiet_frames >= QUIET_FRAMES;
	if (ui_quits(ui)) {
		arcade_stop(ui->arcade, ui->preview);
	} else if (ui->turns.count == 0 && ui_rewinds(ui)) {
		session_rewind(ui_session(ui));
		screen_open(ui, SCREEN_GAME);
	} else if (ui_pressed(ui, CONTROL_START)) {
		screen_open(ui, SCREEN_PAUSE);
	} else if (!state->is_listening) {
		return;
	} else if (state->is_signing) {
		state->is_signing = signing_update(ui, &state->signing) == SIGNING_GOES_ON;
	} else if (ui->turns.count > 0) {
		if (ui_pressed(ui, CONTROL_A))
			screen_open(ui, SCREEN_TURNS);
	} else if (ui_pressed(ui, CONTROL_A) && state->focus == AGAIN) {
		session_restart(ui_session(ui));
		screen_open(ui, SCREEN_GAME);
	} else {
		state->focus = button_row_step(ui, &row, state->focus);
		if (ui_pressed(ui, CONTROL_A) || ui_pressed(ui, CONTROL_B))
			arcade_stop(ui->arcade, ui->preview);
	}
}

static void enter_sign(struct ui *ui)
{
	struct result_state *state = screen_state(ui);
	const struct score_table *table = &ui_own_game(ui)->record.scores;
	const uint32_t place = score_table_place(table, table->unsigned_round);
	const struct score_row *row = &table->rows[place - 1];

	*state = (struct result_state){
		.result = { { row->round, row->score, true, true, row->is_assisted },
			    place,
			    false },
		.is_listening = true,
		.is_signing = true,
	};
	signing_begin(ui, &state->signing);
}

static void update_sign(struct ui *ui)
{
	struct result_state *state = screen_state(ui);

	if (!ui_own_game(ui) || ui_pressed(ui, CONTROL_START) || ui_pressed(ui, CONTROL_MENU) ||
	    signing_update(ui, &state->signing) != SIGNING_GOES_ON)
		screen_open(ui, SCREEN_SCORES);
}

static bool move_to(struct ui *ui, const char *label)
{
	struct result_state *state = screen_state(ui);
	const struct button_row row = choices(ui);

	state->is_listening = true;
	return state->is_signing ? signing_move_to(ui, &state->signing, label)
				 : button_row_find(&row, label, &state->focus);
}

static void draw_verdict(const struct ui *ui, struct scene *scene, struct box *room)
{
	const struct round_result *result = &((struct result_state *)screen_state(ui))->result;
	const struct canvas *canvas = &scene->canvas;
	struct box line = box_take_top(room, canvas_line(canvas, STYLE_TITLE));
	char text[SCORE_TEXT_SIZE + 16];

	score_view_format(ui_game(ui), result->round.score, true, text);
	text_box_take_left(scene, &line, TITLE(result->is_best ? COLOUR_ACCENT : COLOUR_TEXT),
			   text);
	if (result->is_best)
		text_format(text, sizeof text, "★ New best! ★");
	else
		text_format(text, sizeof text, "%s%s%s",
			    result->place ? score_view_place(result->place) : "",
			    result->place	  ? " place"
			    : result->round.score ? "Not in the top ten"
						  : "",
			    result->round.is_assisted ? ", assisted" : "");
	box_take_left(&line, canvas->column);
	text_box_line(scene, line, result->is_best ? HEADING(COLOUR_ACCENT) : BODY(COLOUR_DIM),
		      text);
	box_take_top(room, layout_gap(canvas) / 2);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct result_state *state = screen_state(ui);
	const struct canvas *canvas = &scene->canvas;
	const struct button_row row = choices(ui);
	struct hints hints = { 0 };
	struct picture_view view;
	char title[32] = "Game over";

	if (!state->is_listening && ui_now(ui) - ui->entered_at > 2 * QUIET_FRAMES)
		hints_add(&hints, "", "Let go of the buttons.");
	else if (state->is_listening && state->is_signing)
		signing_add_hints(ui, &state->signing, &hints);
	else if (state->is_listening)
		hints_add_control(&hints, ui, CONTROL_A, "Choose");
	struct layout layout = layout_begin(ui, scene, &hints, 0);
	struct box body = layout.body, table;

	if (!ui_game(ui))
		return;
	if (ui->turns.count > 0)
		text_format(title, sizeof title, "Player %u", ui->turns.done);
	layout_title(scene, &layout, ui->screen == SCREEN_SIGN ? "Sign" : title,
		     ui_game(ui)->info.title);
	if (state->is_signing)
		signing_draw(ui, scene, &body, &state->signing, state->is_listening);
	else
		button_row_draw(scene, &body, &row,
				state->is_listening ? state->focus : BUTTON_ROW_MAX);
	if (layout_is_upright(canvas)) {
		table = box_take_bottom(&body, body.height * 11 / 20);
		box_take_bottom(&body, layout_gap(canvas));
	} else {
		table = box_take_right(&body,
				       MAX(body.width * TABLE_PERCENT / 100, 24 * canvas->column));
		box_take_right(&body, layout_gap(canvas));
	}
	draw_verdict(ui, scene, &body);
	ui_view(ui, &view);
	game_view_draw_framed(scene, game_view_frame(canvas, body), &view);
	score_view_draw_table(scene, table, ui_game(ui), state->result.round.id);
	if (state->result.is_best)
		score_view_draw_confetti(scene, ui_now(ui) - ui->entered_at);
}

const struct screen result_screen = {
	.name = "result",
	.kind = KIND_PAUSED,
	.state_size = sizeof(struct result_state),
	.enter = enter_result,
	.update = update_result,
	.draw = draw,
	.move_to = move_to,
};

const struct screen sign_screen = {
	.name = "sign",
	.kind = KIND_EITHER,
	.state_size = sizeof(struct result_state),
	.enter = enter_sign,
	.update = update_sign,
	.draw = draw,
	.move_to = move_to,
};
