/* What the probe found out about each key, and the layout that follows from it. */
#pragma once

#include "input/game_keys.h"
#include "probe/probe_compare.h"

enum {
	NO_KEY = MACHINE_KEYS,
	SIGNATURE_SLOTS = 1 << 16,
	PLAIN_SCORE = 50,  /* a key with this evidence_score() moves things that way beyond doubt */
	DOUBTED_MOVES = 2, /* counted against every key, so that a few moves prove little */
	UPSETTING_PERCENT = 50, /* a key that breaks off play more often is a pause or a restart */
};

struct key_evidence {
	uint32_t trials;
	uint32_t effects;     /* trials in which it did something that most keys do not */
	uint32_t upsets;      /* those that broke off play */
	uint32_t shifts;      /* those in which something left one place for another */
	uint32_t answers;     /* those for which the game stood waiting */
	uint32_t draws;	      /* those that put something new in the picture */
	uint32_t shots;	      /* those in which that flew off */
	uint32_t jump_trials; /* long holds, after it had lifted something */
	uint32_t jumps;	      /* those in which that fell again */
	uint32_t moves;	      /* different movements seen, which the next four sum up */
	uint32_t votes[DIRECTIONS];
	int turns;
	uint32_t x_sum, y_sum;
	/* By other key, the forks at which: */
	uint32_t company[MACHINE_KEYS];	 /* both were in use */
	uint32_t together[MACHINE_KEYS]; /* both moved the same thing */
	uint32_t apart[MACHINE_KEYS];	 /* they moved different things */
	uint32_t beside[MACHINE_KEYS];	 /* this one drew close to what the other moved */
};

struct evidence {
	struct key_evidence keys[MACHINE_KEYS];
	uint16_t named;		/* the program asks about these in particular */
	uint16_t starters;	/* these have an effect on the first screen */
	uint16_t any_keys;	/* these had an effect where any key will do */
	uint16_t other_keys;	/* the same, where they stood for "no" beside a key for "yes" */
	uint32_t lively_forks;	/* at which some key stood out */
	uint32_t crowded_forks; /* those at which most keys did */
	bool seen[SIGNATURE_SLOTS];
};

/* Each key's outcome at one point of a game. */
struct fork {
	uint16_t polled, named;
	bool is_still; /* nothing is drawn until a key is pressed */
	struct outcome outcomes[MACHINE_KEYS];
};

/* Returns the keys that are worth pressing at that point. */
uint16_t evidence_add(struct evidence *evidence, const struct fork *fork);
/* Keys that had an effect, or that the program names. */
uint16_t evidence_used_keys(const struct evidence *evidence);
/* Keys that often send something flying. Once is chance. */
uint16_t evidence_fire_keys(const struct evidence *evidence);
/* The sum of `counts` over these keys. */
int evidence_sum(const uint32_t counts[MACHINE_KEYS], uint16_t keys);
/* From 100 for a key that always moves something that way, to -100 for the opposite. */
int evidence_score(const struct evidence *evidence, uint32_t key, enum control direction);
/* From 100 if `key` always moves what `others` move, to -100 if it never does. */
int evidence_kinship(const struct evidence *evidence, uint32_t key, uint16_t others);
/* Whether `key` is in use in the same part of the game as one of `others`, not just in a menu. */
bool evidence_keeps_company(const struct evidence *evidence, uint32_t key, uint16_t others);
/* The percentage of a key's effects that broke off play. */
int evidence_upsets(const struct key_evidence *key);

/* Assigns the directions of both players, and tells whether it is a keypad game. Returns the keys
 * that only repeat a direction. */
uint16_t probe_choose_directions(const struct evidence *evidence, struct found_controls *found);
/* Assigns the buttons, and says what they are for. */
void probe_choose_buttons(const struct evidence *evidence, uint16_t repeats,
			  struct found_controls *found);

/* The directions go up, down, left, right. */
static inline enum control direction_opposite(enum control direction)
{
	return direction ^ 1;
}

static inline enum control direction_across(enum control direction)
{
	return direction ^ 2;
}

static inline uint16_t direction_keys(const struct game_keys *layout, uint32_t player)
{
	return game_keys_on(layout, player, CONTROL_UP, CONTROL_RIGHT);
}

/* The layouts that many games share, for where the evidence is thin. */
/* `role` is CONTROL_UP or CONTROL_LEFT, and `pair` the keys for it and its opposite. Returns 1 if
 * a usual layout has them in that role, -1 if one has them in another, else 0. */
int usual_pair(enum control role, const uint8_t pair[2]);
/* Fills player 1's open directions, with keys that the game uses and that are not `taken`. */
void usual_complete(const struct evidence *evidence, struct game_keys *layout, uint16_t taken);
/* If all four of the keypad's arrows move things backwards, they steer a view. This rights them. */
void usual_turn_view(struct game_keys *layout);
/* For a keypad game: the d-pad stands for the keypad's arrows. */
void usual_arrows(const struct evidence *evidence, struct game_keys *layout);
