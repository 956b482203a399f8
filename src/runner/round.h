/* A round is one go at a game. Rules say where a game shows its score, and where a round ends and
 * begins; a watcher follows a machine by them. docs/guide.md has their written form. */
#pragma once

#include "runner/expression.h"

/* Where several are at one address, they happen in this order. */
enum round_event {
	ROUND_SCORE,
	ROUND_ENDS,
	ROUND_FAILS, /* it ends, and its score is not one for the table */
	ROUND_BEGINS,
	ROUND_EVENTS,
};

enum {
	ROUND_MAX_RULES = 12,
	ROUND_EACH_FRAME = MACHINE_MEMORY, /* in place of an address */
	SCORE_UNIT_SIZE = 12,
};

struct round_rules {
	bool is_game; /* so that going round in circles, deaf to the keys, is an end */
	bool less_is_better;
	char unit[SCORE_UNIT_SIZE]; /* such as "moves"; empty for points */
	uint32_t closing_seconds;   /* of a scene that follows the end; or 0 */
	uint32_t count;
	struct round_rule {
		enum round_event event;
		uint32_t address;
		char expression[EXPRESSION_SIZE]; /* the score, or else whether it happens */
	} items[ROUND_MAX_RULES];
};

/* The bytes of it that are in use. */
static inline size_t round_rules_size(const struct round_rules *rules)
{
	return offsetof(struct round_rules, items) + rules->count * sizeof *rules->items;
}

struct round_watcher {
	const struct round_rules *rules; /* may be NULL */
	struct machine *machine;
	/* Many games start again by themselves, so the round that has ended is kept apart. Whoever
	 * takes it clears `has_ended`. It has no score if that is not one for the table. */
	bool has_ended;
	struct round ended;
	bool has_breakpoints;
	struct breakpoints breakpoints;
	/* For finding that a game has frozen. */
	uint32_t deaf_frames;  /* in a row, in which no key was looked at */
	uint32_t examine_from; /* so many of them; 0 with rules for each frame */
	struct machine mark;
	struct expression expressions[ROUND_MAX_RULES];
};

bool round_rules_have_score(const struct round_rules *rules);

/* Follows this machine from now on, in the round that it has. Both are lent. */
void round_watch(struct round_watcher *watcher, const struct round_rules *rules,
		 struct machine *machine);
/* What the machine is to be run with. NULL if no rule has an address. */
static inline struct breakpoints *round_breakpoints(struct round_watcher *watcher)
{
	return watcher->has_breakpoints ? &watcher->breakpoints : NULL;
}

/* The slow part of the next function. */
void round_examine_frame(struct round_watcher *watcher);

/* Call it after each frame. Most frames need only these few comparisons. */
static inline void round_follow_frame(struct round_watcher *watcher, const struct machine *machine)
{
	watcher->deaf_frames = machine->keys_read ? 0 : watcher->deaf_frames + 1;
	if (watcher->deaf_frames >= watcher->examine_from || machine_has_ended(machine))
		round_examine_frame(watcher);
}
