/* A game's table as a form: its latest score can be signed, and the owner can remove rows. */
#include "ui/form.h"
#include "ui/score_view.h"
#include "ui/signing.h"

struct scores_state {
	struct form form;
	struct score_table listed; /* what the rows were made from */
	bool was_locked;
	char labels[SCORE_ROWS][16];
};

static void describe(const struct ui *ui, uint32_t index, char *value)
{
	const struct score_row *row =
		&((struct scores_state *)screen_state(ui))->listed.rows[index];
	char score[SCORE_TEXT_SIZE] = "";

	if (ui_game(ui))
		score_view_format(ui_game(ui), row->score, true, score);
	text_format(value, FORM_VALUE_SIZE, "%s%s", row->is_assisted ? "assisted   " : "", score);
}

static void remove_row(struct ui *ui, uint32_t index)
{
	const struct score_table *listed = &((struct scores_state *)screen_state(ui))->listed;

	arcade_remove_score(ui->arcade, ui_own_game(ui),
			    index < SCORE_ROWS ? listed->rows[index].round : 0);
}

static void go_back(struct ui *ui, uint32_t argument UNUSED)
{
	screen_open(ui, ui_session(ui) ? SCREEN_PAUSE : SCREEN_PAGE);
}

static void list_rows(struct ui *ui)
{
	static const struct form_row sign = { .label = "Sign the last score",
					      .help = "Puts your initials on the latest round.",
					      .argument = SCREEN_SIGN,
					      .choose = screen_open };
	static const struct form_row remove_all = { .label = "Remove all scores",
						    .help = "Empties this game's table, for good.",
						    .argument = SCORE_ROWS,
						    .is_setting = true,
						    .confirms = true,
						    .choose = remove_row };
	static const struct form_row back = { .label = "Back", .help = "", .choose = go_back };
	struct scores_state *state = screen_state(ui);
	const struct loaded_game *game = ui_own_game(ui);
	struct form *form = form_begin(ui, "High scores");

	form->names_game = true;
	state->listed = game ? game->record.scores : (struct score_table){ 0 };
	state->was_locked = arcade_is_locked(ui->arcade);
	form_add(form, &sign, game && signing_is_wanted(game));
	for (uint32_t i = 0; i < score_table_shown(&state->listed); i++) {
		const struct form_row row = {
			.label = state->labels[i],
			.help = state->listed.rows[i].is_assisted
					? "This round used rewind, a saved state, slow motion or "
					  "another speed, so it ranks below all that did not."
				: state->was_locked
					? ""
					: "A score that does not belong here can be removed.",
			.verb = "Remove",
			.argument = i,
			.confirms = !state->was_locked,
			.describe = describe,
			.choose = state->was_locked ? NULL : remove_row,
		};

		text_format(state->labels[i], sizeof state->labels[i], "%u  %s", i + 1,
			    state->listed.rows[i].initials);
		form_add(form, &row, 1);
	}
	form_add(form, &remove_all, state->listed.count > 0);
	form_add(form, &back, 1);
	/* Whoever has only come to look must not be two presses from removing the best. */
	if (!state->was_locked && !(game && signing_is_wanted(game)))
		form->cursor = form->count - 1;
}

static void follow_table(struct ui *ui)
{
	struct scores_state *state = screen_state(ui);
	const struct loaded_game *game = ui_own_game(ui);
	const uint32_t cursor = state->form.cursor;

	if (game && state->was_locked == arcade_is_locked(ui->arcade) &&
	    score_tables_match(&game->record.scores, &state->listed))
		return;
	list_rows(ui);
	state->form.cursor = MIN(cursor, state->form.count - 1);
}

static void update(struct ui *ui)
{
	follow_table(ui);
	if (!ui_session(ui))
		game_slot_show_frame(ui->shown);
	if (ui_goes_back(ui))
		go_back(ui, 0);
	else
		form_update(ui);
	follow_table(ui);
}

const struct screen scores_screen = {
	.name = "scores",
	.kind = KIND_EITHER,
	.is_form = true,
	.state_size = sizeof(struct scores_state),
	.enter = list_rows,
	.update = update,
	.draw = form_draw,
};
