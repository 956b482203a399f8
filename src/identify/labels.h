/* What helps a player to choose a game, and how it shows itself on the wall. */
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

enum genre {
	GENRE_NONE,
	GENRE_ACTION,
	GENRE_SHOOTER,
	GENRE_PLATFORMER,
	GENRE_PUZZLE,
	GENRE_ADVENTURE,
	GENRE_SPORT,
	GENRE_RACING,
	GENRE_TABLETOP,
	GENRE_COUNT,
};

/* Each is also the name of a playlist. NULL for none. */
const char *genre_name(enum genre genre);

enum label {
	LABEL_PICK,
	LABEL_CHILDREN,
	LABEL_MATURE,
	LABEL_COUNT,
};

/* As the guide and the commands' JSON spell it. */
const char *label_name(enum label label);

enum {
	RATING_MAX = 100,
	TILE_MAX_PRESSES = 24,
	TILE_MAX_FRAMES = 36000,
};

/* Zero stands for what nobody has said. */
struct labels {
	uint8_t genre;
	uint8_t rating;
	bool is_said[LABEL_COUNT], is[LABEL_COUNT];
};

/* As `info` and `list` print them. `version_of` may be NULL. */
void labels_add_to_json(json_t *object, const struct labels *labels, const char *version_of);

/* Times are in frames from power-on, and zero leaves a thing to the arcade. */
struct tile_script {
	uint32_t from, play, until;
	uint16_t keys; /* to press at random, from `play` on */
	uint32_t press_count;
	struct {
		uint16_t frame;
		uint8_t key;
	} presses[TILE_MAX_PRESSES];
};
