/* Keeps a table in order, and turns it into JSON and back. */
#include "store/score_table.h"

#include <string.h>

#include "base/text.h"

uint32_t score_table_place(const struct score_table *table, uint32_t round)
{
	for (uint32_t i = 0; i < table->count; i++)
		if (table->rows[i].round == round)
			return i + 1;
	return 0;
}

void score_table_remove(struct score_table *table, uint32_t round)
{
	const uint32_t place = score_table_place(table, round);

	if (place)
		memmove(table->rows + place - 1, table->rows + place,
			(table->count-- - place) * sizeof *table->rows);
}

bool score_table_beats(const struct score_table *table, int32_t score, int32_t other)
{
	return table->less_is_better ? score < other : score > other;
}

static bool outranks(const struct score_table *table, const struct score_row *row,
		     const struct score_row *other)
{
	return row->is_assisted != other->is_assisted
		       ? other->is_assisted
		       : score_table_beats(table, row->score, other->score);
}

void score_table_put(struct score_table *table, struct score_row row)
{
	uint32_t index = score_table_place(table, row.round);
	bool has_open_row = false;

	if (index && table->rows[index - 1].score == row.score &&
	    table->rows[index - 1].is_assisted == row.is_assisted) {
		table->rows[index - 1] = row;
	} else {
		score_table_remove(table, row.round);
		index = table->count;
		table->count += table->count < ARRAY_LENGTH(table->rows);
		for (; index > 0 && outranks(table, &row, &table->rows[index - 1]); index--)
			if (index < table->count)
				table->rows[index] = table->rows[index - 1];
		if (index < table->count)
			table->rows[index] = row;
	}
	for (uint32_t i = 0; i < score_table_shown(table); i++)
		has_open_row |= table->rows[i].is_open;
	table->count = has_open_row ? table->count : score_table_shown(table);
}

bool score_tables_match(const struct score_table *one, const struct score_table *other)
{
	for (uint32_t i = 0; i < one->count; i++) {
		const struct score_row *a = &one->rows[i], *b = &other->rows[i];

		if (a->round != b->round || a->score != b->score ||
		    strcmp(a->initials, b->initials) != 0 || a->is_assisted != b->is_assisted ||
		    a->is_open != b->is_open)
			return false;
	}
	return one->count == other->count && one->less_is_better == other->less_is_better &&
	       one->unsigned_round == other->unsigned_round;
}

void score_table_merge(struct score_table *table, const struct score_table *stored)
{
	const struct score_table own = *table;

	*table = *stored;
	table->unsigned_round = own.unsigned_round;
	for (uint32_t i = 0; i < own.count; i++) {
		table->less_is_better = own.less_is_better;
		score_table_put(table, own.rows[i]);
	}
}

json_t *score_table_json(const struct score_table *table)
{
	json_t *rows = json_array();

	for (const struct score_row *row = table->rows; row < table->rows + table->count; row++)
		json_array_append_new(rows,
				      json_pack("{si ss sb sb sI}", "score", row->score, "initials",
						row->initials, "assisted", row->is_assisted, "open",
						row->is_open, "round", (json_int_t)row->round));
	return json_pack("{so sb sI}", "rows", rows, "lessIsBetter", table->less_is_better,
			 "unsigned", (json_int_t)table->unsigned_round);
}

bool score_table_from_json(const json_t *object, struct score_table *table)
{
	const json_t *rows = json_object_get(object, "rows");

	*table = (struct score_table){
		.less_is_better = json_is_true(json_object_get(object, "lessIsBetter")),
		.unsigned_round = (uint32_t)json_integer_value(json_object_get(object, "unsigned")),
		.was_stored = object != NULL,
	};
	for (; table->count < json_array_size(rows); table->count++) {
		struct score_row *row = &table->rows[table->count];
		int assisted, open;
		json_int_t round;
		const char *initials;

		if (table->count == ARRAY_LENGTH(table->rows) ||
		    json_unpack(json_array_get(rows, table->count), "{si ss sb sb sI}", "score",
				&row->score, "initials", &initials, "assisted", &assisted, "open",
				&open, "round", &round) != 0 ||
		    !initials_are_valid(initials))
			return false;
		*row = (struct score_row){ (uint32_t)round, row->score, "", assisted, open };
		memcpy(row->initials, initials, INITIALS_SIZE);
	}
	return !object || json_is_array(rows);
}

bool initials_are_valid(const char *initials)
{
	return initials && strlen(initials) == INITIALS_LETTERS &&
	       strspn(initials, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-") == INITIALS_LETTERS;
}

void initials_list_put_first(struct initials_list *list, const char *initials)
{
	struct initials_list first = { .count = 1 };

	memcpy(first.items[0], initials, INITIALS_SIZE);
	initials_list_merge(&first, list);
	*list = first;
}

void initials_list_merge(struct initials_list *list, const struct initials_list *stored)
{
	for (uint32_t i = 0; i < stored->count && list->count < KNOWN_INITIALS; i++) {
		bool is_new = true;

		for (uint32_t known = 0; known < list->count; known++)
			is_new &= strcmp(list->items[known], stored->items[i]) != 0;
		if (is_new)
			memcpy(list->items[list->count++], stored->items[i], INITIALS_SIZE);
	}
}
