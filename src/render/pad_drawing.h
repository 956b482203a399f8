/* A drawing of a gamepad, with some of its controls lit. */
#pragma once

#include "render/scene.h"

/* Its shape. */
enum {
	PAD_DRAWING_WIDTH = 100,
	PAD_DRAWING_HEIGHT = 58,
};

/* In the order of the ideal pad's controls. */
enum pad_part {
	PAD_PART_UP,
	PAD_PART_DOWN,
	PAD_PART_LEFT,
	PAD_PART_RIGHT,
	PAD_PART_A,
	PAD_PART_B,
	PAD_PART_X,
	PAD_PART_Y,
	PAD_PART_L,
	PAD_PART_R,
	PAD_PART_COUNT,
};

struct pad_drawing {
	uint32_t body_colour, unlit_colour, lit_colour, ink_colour;
	/* One character on each part that is lit, or "" for none; NULL leaves it unlit. */
	const char *marks[PAD_PART_COUNT];
};

/* As large as fits, in the middle of `box`. */
void pad_drawing_draw(struct scene *scene, struct box box, const struct pad_drawing *pad);
