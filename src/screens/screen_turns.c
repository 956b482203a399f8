/* Taking turns: how many are playing, whose turn it is, and who has won. */
#include "render/text_box.h"
#include "ui/button_row.h"
#include "ui/layout.h"
#include "ui/score_view.h"
#include "ui/theme.h"

enum {
	FEWEST_TURNS = 2,
	GRACE_FRAMES = SECONDS(1) / 2, /* in which the last player's presses still arrive */
};

static bool is_finished(const struct ui *ui)
{
	return ui->turns.count > 0 && ui->turns.done == ui->turns.count;
}

static struct button_row choices(const struct ui *ui)
{
	if (ui->turns.count == 0)
		return (struct button_row){ { "2 players", "3 players", "4 players" } };
	if (is_finished(ui))
		return (struct button_row){ { "Play again", "Quit" } };
	return (struct button_row){ { "Ready" } };
}

static bool beats(const struct ui *ui, const struct round *round, const struct round *other)
{
	if (!round->has_score || !other->has_score)
		return round->has_score;
	if (round->is_assisted != other->is_assisted)
		return other->is_assisted;
	return ui_game(ui)->info.round.less_is_better ? round->score < other->score
						      : round->score > other->score;
}

/* A bit for each player whom nobody has beaten. */
static uint32_t leaders(const struct ui *ui)
{
	const struct turns *turns = &ui->turns;
	uint32_t unbeaten = (1u << turns->done) - 1;

	for (uint32_t i = 0; i < turns->done * turns->done; i++)
		if (beats(ui, &turns->rounds[i / turns->done], &turns->rounds[i % turns->done]))
			unbeaten &= ~(1u << i % turns->done);
	return unbeaten;
}

static void enter(struct ui *ui)
{
	*(uint32_t *)screen_state(ui) = 0;
	ui->turns.are_wanted = false;
	ui->fanfare_at = is_finished(ui) ? ui_now(ui) : 0;
}

static void update(struct ui *ui)
{
	uint32_t *focus = screen_state(ui);
	struct turns *turns = &ui->turns;
	const struct button_row row = choices(ui);
	const bool is_chosen = ui_pressed(ui, CONTROL_A) &&
			       (turns->done == 0 || ui_now(ui) - ui->entered_at > GRACE_FRAMES);

	*focus = button_row_step(ui, &row, *focus);
	if (ui_quits(ui) || (is_chosen && is_finished(ui) && *focus == 1) ||
	    (ui_pressed(ui, CONTROL_B) && (turns->done == 0 || is_finished(ui)))) {
		arcade_stop(ui->arcade, ui->preview);
	} else if (is_chosen && (turns->count == 0 || is_finished(ui))) {
		*turns = (struct turns){ .count = turns->count ? turns->count
							       : FEWEST_TURNS + *focus };
		*focus = 0;
	} else if (is_chosen) {
		session_begin_as_guest(ui_session(ui));
		turns->is_under_way = true;
		screen_open(ui, SCREEN_GAME);
	}
}

static bool move_to(struct ui *ui, const char *label)
{
	const struct button_row row = choices(ui);

	return button_row_find(&row, label, screen_state(ui));
}

static void draw_player(const struct ui *ui, struct scene *scene, struct box box, uint32_t player)
{
	const struct turns *turns = &ui->turns;
	const struct round *round = &turns->rounds[player];
	const struct canvas *canvas = &scene->canvas;
	const bool is_marked = is_finished(ui) ? leaders(ui) >> player & 1
					       : turns->count > 0 && player == turns->done;
	const uint32_t ink = is_marked ? COLOUR_INFO : COLOUR_TEXT;
	char text[SCORE_TEXT_SIZE];

	scene_rounded(scene, box, layout_gap(canvas), is_marked ? COLOUR_RAISED : COLOUR_PANEL);
	box = box_inset(box, 2 * canvas->column, 0);
	text_format(text, sizeof text, "Player %u", player + 1);
	text_box_take_left(scene, &box, HEADING(ink), text);
	if (player >= turns->done)
		return;
	score_view_format(ui_game(ui), round->score, true, text);
	text_box_take_right(scene, &box, HEADING(ink), round->has_score ? text : "No score");
	text_box_take_right(scene, &box, SMALL(ink), round->is_assisted ? "assisted" : "");
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct turns *turns = &ui->turns;
	const struct canvas *canvas = &scene->canvas;
	const struct button_row row = choices(ui);
	const uint32_t winners = leaders(ui);
	const uint32_t focus = *(uint32_t *)screen_state(ui);
	const uint32_t count = turns->count ? turns->count : FEWEST_TURNS + focus;
	struct hints hints = { 0 };
	char text[32] = "How many are playing?";

	hints_add_control(&hints, ui, CONTROL_A, "Choose");
	if (turns->done == 0 || is_finished(ui))
		hints_add_control(&hints, ui, CONTROL_B, "Quit");
	struct layout layout = layout_begin(ui, scene, &hints, 0);
	struct box body = layout.body;

	layout_title(scene, &layout, "Take turns", ui_game(ui)->info.title);
	button_row_draw(scene, &body, &row, focus);
	if (is_finished(ui))
		text_format(text, sizeof text,
			    winners & (winners - 1) ? "It is a draw!" : "Player %d wins!",
			    __builtin_ctz(winners) + 1);
	else if (turns->count > 0)
		text_format(text, sizeof text, "Player %u, it is your turn", turns->done + 1);
	text_box_take_paragraph(scene, &body, TITLE(COLOUR_TEXT), text, 0);
	if (!is_finished(ui))
		text_box_take_paragraph(scene, &body, BODY(COLOUR_DIM),
					"One round each, on any pad. The best score wins.", 0);
	box_take_top(&body, layout_gap(canvas) / 2);
	struct box side = layout_is_upright(canvas) ? box_take_bottom(&body, body.height / 2)
						    : box_take_right(&body, body.width / 2);

	box_take_top(&side, layout_gap(canvas) / 2);
	box_take_left(&side, layout_is_upright(canvas) ? 0 : layout_gap(canvas));
	for (uint32_t player = 0; player < count; player++) {
		const int32_t height =
			MIN(body.height / (int32_t)(count - player), 3 * canvas->line);

		draw_player(ui, scene,
			    box_inset(box_take_top(&body, height), 0, layout_gap(canvas) / 2),
			    player);
	}
	score_view_draw_table(scene, side, ui_game(ui), 0);
	if (is_finished(ui))
		score_view_draw_confetti(scene, ui_now(ui) - ui->entered_at);
}

const struct screen turns_screen = {
	.name = "turns",
	.kind = KIND_PAUSED,
	.state_size = sizeof(uint32_t), /* the button that has the focus */
	.enter = enter,
	.update = update,
	.draw = draw,
	.move_to = move_to,
};
