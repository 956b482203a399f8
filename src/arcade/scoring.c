/* Gives rounds their rows, and tells clean ones from assisted. */
#include "arcade/scoring.h"

#include <string.h>
#include <sys/random.h>

#include "arcade/state.h"

static struct loaded_game *game_of(const struct scoring *scoring)
{
	return running_game_loaded(scoring->running);
}

/* At random, since a table that cannot be read yet may hold any other. */
static uint32_t new_round_id(void)
{
	uint32_t id = 0;

	while (id < 2 && getentropy(&id, sizeof id) == 0)
		continue;
	return id;
}

/* Where less is better, a round that is not finished has done nothing. */
static bool counts(const struct scoring *scoring, const struct round *round)
{
	return round->has_score && (round->is_over || !game_of(scoring)->info.round.less_is_better);
}

/* Whether signing is now for this round. A round that ends always takes over. A new one does not
 * while the last is unsigned, since the game may have started again by itself. */
static bool is_next_to_sign(const struct scoring *scoring, const struct round *round, bool is_new)
{
	const uint32_t waiting = game_of(scoring)->record.scores.unsigned_round;

	return round->is_over || (is_new && (!waiting || waiting != scoring->result.round.id));
}

/* Going back into a round that was finished without help makes one more round, however often. */
static uint32_t second_id(uint32_t id)
{
	return ~id;
}

static bool repeats_clean_row(const struct score_table *table, const struct round *round)
{
	const uint32_t place = score_table_place(table, second_id(round->id));

	return round->is_assisted && place && table->rows[place - 1].score == round->score;
}

static void post(struct scoring *scoring, const struct round *round, bool is_open)
{
	struct loaded_game *game = game_of(scoring);
	struct score_table *table = &game->record.scores, before = *table;
	const struct initials_list *known = &scoring->arcade->stored.initials;
	const uint32_t place = score_table_place(table, round->id);
	struct score_row row = { round->id, round->score, "", round->is_assisted, is_open };

	if (!round->id)
		return;
	memcpy(row.initials,
	       place	      ? table->rows[place - 1].initials
	       : known->count ? known->items[0]
			      : NO_INITIALS,
	       INITIALS_SIZE);
	table->less_is_better = game->info.round.less_is_better;
	if (counts(scoring, round) && round->score > 0 && !repeats_clean_row(table, round))
		score_table_put(table, row);
	else
		score_table_remove(table, round->id);
	if (is_next_to_sign(scoring, round, !place) && score_table_place(table, round->id))
		table->unsigned_round = round->id;
	game->record_unsaved |= !score_tables_match(&before, table);
}

static void finish(struct scoring *scoring, const struct round *round)
{
	const struct score_table *table = &game_of(scoring)->record.scores;

	post(scoring, round, false);
	const uint32_t place = round->id ? score_table_place(table, round->id) : 0;

	scoring->result = (struct round_result){ *round, place <= SCORE_ROWS ? place : 0,
						 place == 1 && !round->is_assisted };
	scoring->result.round.has_score = counts(scoring, round);
	scoring->has_result = true;
	scoring->has_passed_best = false;
}

void scoring_give_up(struct scoring *scoring)
{
	struct round round = scoring->seen;

	/* It has had a row since it last scored, so the owner must have removed that. */
	if (!score_table_place(&game_of(scoring)->record.scores, round.id))
		round.id = 0;
	if (!round.is_over)
		finish(scoring, &round);
	scoring->seen.is_over = true;
}

/* A speed from the config is the cabinet's own, and the same for everybody. */
static bool has_help(const struct scoring *scoring)
{
	return running_game_slowdown(scoring->running) > 0 ||
	       game_of(scoring)->settings.origins[SETTING_IPF] >= ORIGIN_PLAYER;
}

static void mark(struct scoring *scoring, uint32_t id, bool is_assisted)
{
	if (round_rules_have_score(&game_of(scoring)->info.round))
		running_game_mark_round(scoring->running, id ? id : new_round_id(), is_assisted);
	scoring->seen = *running_game_round(scoring->running);
}

void scoring_take_machine(struct scoring *scoring, bool keeps_round)
{
	const struct round round = *running_game_round(scoring->running);

	if (!keeps_round)
		scoring_give_up(scoring);
	mark(scoring, round.id, round.is_assisted);
	scoring->result = (struct round_result){ 0 };
	scoring->has_result = false;
	scoring->has_passed_best =
		score_table_place(&game_of(scoring)->record.scores, round.id) == 1;
}

void scoring_take_jump(struct scoring *scoring)
{
	const struct score_table *table = &game_of(scoring)->record.scores;
	uint32_t id = running_game_round(scoring->running)->id;
	struct round passed;

	/* Rounds that ended on the way were counted when they were played. */
	running_game_take_ended_round(scoring->running, &passed);
	if (id != scoring->seen.id)
		scoring_give_up(scoring);
	const uint32_t place = score_table_place(table, id);

	/* What was finished without help stays as it is. */
	if (place && !table->rows[place - 1].is_open && !table->rows[place - 1].is_assisted)
		id = second_id(id);
	mark(scoring, id, true);
	if (!scoring->seen.is_over)
		post(scoring, &scoring->seen, true);
	scoring->has_result = false;
}

bool scoring_frame(struct scoring *scoring)
{
	const struct score_table *table = &game_of(scoring)->record.scores;
	const struct round before = scoring->seen, *round = running_game_round(scoring->running);
	struct round ended;
	const bool has_ended = running_game_take_ended_round(scoring->running, &ended);

	if (has_ended) {
		ended.is_assisted |= has_help(scoring);
		finish(scoring, &ended);
	}
	if (!round->id || (!round->is_assisted && has_help(scoring)))
		mark(scoring, round->id, round->is_assisted || has_help(scoring));
	scoring->seen = *round;
	if (round->is_over ||
	    (round->score == before.score && round->is_assisted == before.is_assisted))
		return has_ended;
	post(scoring, round, true);
	if (!scoring->has_passed_best && !round->is_assisted && table->count > 1 &&
	    score_table_place(table, round->id) == 1) {
		scoring->has_passed_best = true;
		arcade_notice(scoring->arcade, "★ You have passed the best score! ★");
	}
	return has_ended;
}
