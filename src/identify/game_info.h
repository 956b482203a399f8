/* What is known of a game, apart from its settings. */
#pragma once

#include "base/text.h"
#include "identify/labels.h"
#include "input/game_keys.h"
#include "rom/rom.h"
#include "runner/round.h"

enum {
	AUTHORS_SIZE = 128,
	HOW_TO_PLAY_SIZE = 640,
	NOTES_SIZE = 64 << 10,
	SUMMARY_SIZE = 1024,
	FORMER_ROMS_MAX = 16,
	CREDITS_SIZE = AUTHORS_SIZE + 16,
};

enum program_kind {
	PROGRAM_UNKNOWN, /* only in metadata that does not say */
	PROGRAM_GAME,
	PROGRAM_DEMO,
	PROGRAM_TOOL,
	PROGRAM_KIND_COUNT,
};

static inline const char *program_kind_name(enum program_kind kind)
{
	return kind == PROGRAM_DEMO ? "demo" : kind == PROGRAM_TOOL ? "tool" : "game";
}

/* Its text has been through text_clean(), and is empty where nothing is known. */
struct game_info {
	char title[TITLE_SIZE];
	char authors[AUTHORS_SIZE];
	char year[8];
	char how_to_play[HOW_TO_PLAY_SIZE]; /* {N} stands for whatever presses key N */
	enum program_kind kind;
	uint32_t players;	   /* 0 if nobody has said */
	bool knows_keypad, keypad; /* it is played by picking digits or squares, not by steering */
	bool knows_all_keys;	   /* so the probe has nothing to add */
	struct key_labels key_labels;
	struct labels labels;
	char similar_to[TITLE_SIZE];	    /* a game that players will have heard of */
	char version_of[SHA1_TEXT_SIZE];    /* the ROM that stands for this one on the wall */
	uint8_t first_flags[MACHINE_FLAGS]; /* for a program that expects a launcher to set them */
	struct tile_script tile;
	struct round_rules round;
	/* The SHA-1s of earlier builds, whose scores, favourites and settings pass to this one. */
	char formerly[FORMER_ROMS_MAX][SHA1_TEXT_SIZE];
	uint32_t formerly_count;
	/* These two are about the machine that identify() found, whatever overrides it. */
	const char *made_for; /* its kind, for people; NULL where the platform says it */
	char evidence[256];   /* what detection went by, where it was used */
};

/* "Authors, year", or as much of that as is known. */
static inline void game_info_credits(const struct game_info *info, char credits[CREDITS_SIZE])
{
	text_format(credits, CREDITS_SIZE, "%s%s%s", info->authors,
		    info->authors[0] && info->year[0] ? ", " : "", info->year);
}
