/* What an examination of the cabinet found: `doctor` prints it, and the Cabinet check shows it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum cabinet_part {
	PART_CONFIG,
	PART_DISPLAYS,
	PART_PADS,
	PART_SOUND,
	PART_GAMES,
	PART_SAVES,
	PART_COUNT
};

#define PART_BIT(part) (1u << (part))
#define ALL_PARTS (PART_BIT(PART_COUNT) - 1)
/* Those that need no device. */
#define FILE_PARTS (PART_BIT(PART_CONFIG) | PART_BIT(PART_GAMES) | PART_BIT(PART_SAVES))

enum line_kind {
	LINE_PROBLEM,
	LINE_UNKNOWN, /* something that whoever examined had no way to tell */
	LINE_NOTE,
	LINE_DETAIL, /* for copying into the config, so of no use on screen */
};

enum {
	REMEDY_SIZE = ERROR_SIZE,
	/* What a screen has for a line's text and remedy together. The text gives way. */
	DIAGNOSIS_LINE_SIZE = 2 * ERROR_SIZE,
};

struct diagnosis_line {
	enum cabinet_part part;
	enum line_kind kind;
	char text[1024];
	char remedy[REMEDY_SIZE]; /* "" if there is none */
	int code;		  /* an errno value, as in struct error; or 0 */
};

struct sound_card {
	char name[256]; /* as audio.device would have it */
	char label[256];
};

struct diagnosis {
	uint32_t parts, parts_done; /* PART_BIT()s */
	struct diagnosis_line *lines;
	size_t line_count;
	struct sound_card cards[16]; /* AUDIO_MAX_OUTPUTS */
	size_t card_count;
};

/* These make the texts safe for a screen. */
void diagnosis_add(struct diagnosis *diagnosis, struct diagnosis_line line, const char *text,
		   const char *remedy);
void diagnosis_add_card(struct diagnosis *diagnosis, const char *name, const char *label);
struct diagnosis *diagnosis_copy(const struct diagnosis *diagnosis);
/* NULL is allowed. */
void diagnosis_free(struct diagnosis *diagnosis);

/* The lines of this kind in any of `parts`. */
uint32_t diagnosis_count(const struct diagnosis *diagnosis, uint32_t parts, enum line_kind kind);
const char *cabinet_part_name(enum cabinet_part part);
