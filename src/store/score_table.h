/* A game's high scores, and the initials that players have signed with. */
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

enum {
	SCORE_ROWS = 10,
	INITIALS_LETTERS = 3,
	INITIALS_SIZE = INITIALS_LETTERS + 1,
	KNOWN_INITIALS = 5,
};

#define NO_INITIALS "---"

struct score_row {
	uint32_t round; /* see struct round */
	int32_t score;
	char initials[INITIALS_SIZE];
	bool is_assisted;
	bool is_open; /* its round may go on */
};

/* Clean rows come first, best first, and then the assisted ones. Start it zeroed. */
struct score_table {
	/* The one that an open row has pushed out is kept, since that row may yet fall. */
	struct score_row rows[SCORE_ROWS + 1];
	uint32_t count;
	bool less_is_better;
	uint32_t unsigned_round; /* the latest, until somebody signs it */
	bool was_stored;	 /* so a release that keeps tables has written it */
};

static inline uint32_t score_table_shown(const struct score_table *table)
{
	return table->count < SCORE_ROWS ? table->count : SCORE_ROWS;
}

/* The place of a round's row, from 1; or 0. */
uint32_t score_table_place(const struct score_table *table, uint32_t round);
/* In place of any row of the same round. Of equal scores, the earlier stays ahead. */
void score_table_put(struct score_table *table, struct score_row row);
void score_table_remove(struct score_table *table, uint32_t round);
bool score_table_beats(const struct score_table *table, int32_t score, int32_t other);
bool score_tables_match(const struct score_table *one, const struct score_table *other);
void score_table_merge(struct score_table *table, const struct score_table *stored);

json_t *score_table_json(const struct score_table *table);
/* A NULL `object` gives an empty table. False if it is damaged. */
bool score_table_from_json(const json_t *object, struct score_table *table);

/* The latest first. */
struct initials_list {
	char items[KNOWN_INITIALS][INITIALS_SIZE];
	uint32_t count;
};

bool initials_are_valid(const char *initials);
void initials_list_put_first(struct initials_list *list, const char *initials);
void initials_list_merge(struct initials_list *list, const struct initials_list *stored);
