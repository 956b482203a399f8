/* A model of a high-score table. It shares only its types with the real one. */
#pragma once

#include "base/memory.h"
#include "store/score_table.h"

/* NULL if the round has none. */
static const struct score_row *row_of(const struct score_table *table, uint32_t round)
{
	for (uint32_t i = 0; i < table->count; i++)
		if (table->rows[i].round == round)
			return &table->rows[i];
	return NULL;
}

/* Any clean row is worth more than any assisted one. A score here fits a register. */
static uint32_t worth_of(const struct score_row *row)
{
	return (row->is_assisted ? 0 : 1000) + (uint32_t)row->score;
}

/* One number for the scores on show, and for which of them are assisted. */
static uint32_t digest_of(const struct score_table *table)
{
	uint32_t digest = 0;

	for (uint32_t i = 0; i < MIN(table->count, SCORE_ROWS); i++)
		digest = digest * 10007 + worth_of(&table->rows[i]);
	return digest;
}

static void enter_row(struct score_table *table, struct score_row row)
{
	const struct score_row *old = row_of(table, row.round), *first = row_of(table, ~row.round);

	/* Going back into a finished round, only to reach the same score, counts nothing twice. */
	if (row.is_assisted && first && first->score == row.score)
		row.score = 0;
	const bool stays = old && worth_of(old) == worth_of(&row);
	struct score_row rows[SCORE_ROWS + 2];
	uint32_t count = 0, room = SCORE_ROWS;

	for (const struct score_row *at = table->rows; at < table->rows + table->count; at++)
		if (at != old || stays)
			rows[count++] = at == old ? row : *at;
	if (!stays && row.score > 0) {
		uint32_t i = count++;

		for (; i > 0 && worth_of(&rows[i - 1]) < worth_of(&row); i--)
			rows[i] = rows[i - 1];
		rows[i] = row;
	}
	/* An open row may yet fall, so the one that it pushed out is kept. */
	for (uint32_t i = 0; i < MIN(count, SCORE_ROWS); i++)
		room = rows[i].is_open ? SCORE_ROWS + 1 : room;
	table->count = MIN(count, room);
	memcpy(table->rows, rows, table->count * sizeof *rows);
}
