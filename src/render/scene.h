/* A scene: the panels, text and game pictures of one frame, back to front, all opaque. The
 * framebuffer and the terminal both draw it. Colours are 0xRRGGBB. */
#pragma once

#include <stddef.h>

#include "render/box.h"
#include "render/picture_view.h"

/* The upright area that a scene is laid out on, inside any overscan margin. Its units are pixels,
 * or character cells on a terminal. */
struct canvas {
	int32_t width, height;
	int32_t column, line; /* one character: 6 x 12 dots, or 1 x 1 on a terminal */
	int32_t dot;	      /* a pixel of the font, for fine spacing; 0 on a terminal */
};

enum scaling {
	SCALING_INTEGER,
	SCALING_FIT
};

enum {
	SCENE_MAX_ITEMS = 320,
	SCENE_MAX_PICTURES = 32,
	SCENE_MAX_CHARACTERS = 8192,
};

enum item_kind {
	ITEM_PANEL,
	ITEM_TEXT,
	ITEM_PICTURE
};

struct scene_item {
	enum item_kind kind;
	struct box box;
	uint32_t colour;
	uint32_t size;	/* of text: 1, or 2 for twice as large */
	uint32_t first; /* index into `characters` or `pictures` */
	uint32_t count; /* characters */
};

struct scene {
	struct canvas canvas;
	uint32_t background; /* also fills the overscan margin */
	uint32_t item_count, picture_count, character_count;
	struct scene_item items[SCENE_MAX_ITEMS];
	struct picture_view pictures[SCENE_MAX_PICTURES];
	uint32_t characters[SCENE_MAX_CHARACTERS];
};

/* Items are clipped to the canvas when drawn; those that do not fit in the scene are dropped. */
void scene_begin(struct scene *scene, const struct canvas *canvas, uint32_t background);
void scene_panel(struct scene *scene, struct box box, uint32_t colour);
/* One line of UTF-8 with its top left at x, y. A terminal draws size 2 as bold size 1. */
void scene_text(struct scene *scene, int32_t x, int32_t y, uint32_t size, uint32_t colour,
		const char *text);
/* Stretches the picture over `box`, which should come from canvas_fit_picture(). */
void scene_picture(struct scene *scene, struct box box, const struct picture_view *picture);

/* The picture's size in its own pixels, once rotated. */
struct box picture_bounds(const struct picture_view *picture);

/* Where the picture goes: as large as it can be, centred in `room`. A game keeps its size when it
 * switches between 64x32 and 128x64, wherever the room allows. */
struct box canvas_fit_picture(const struct canvas *canvas, struct box room,
			      const struct picture_view *picture, enum scaling scaling);
