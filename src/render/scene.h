/* A scene: the panels, text and game pictures of one frame, back to front. The
 * framebuffer and the terminal both draw it. Colours are 0xRRGGBB. */
#pragma once

#include <stddef.h>

#include "render/box.h"
#include "render/font.h"
#include "render/picture_view.h"

/* The upright area that a scene is laid out on, inside any overscan margin. Its units are pixels,
 * or character cells on a terminal. */
struct canvas {
	int32_t width, height;
	int32_t column, line; /* a typical character; 1 x 1 on a terminal */
	int32_t dot;	      /* a thin line, for fine spacing; 0 on a terminal */
	int32_t font_size;    /* likewise 0 */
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

struct text_look {
	uint32_t colour;
	enum text_style style;
};

struct scene_item {
	enum item_kind kind;
	struct box box;
	struct box clip; /* the part of `box` that is drawn */
	uint32_t colour;
	enum text_style style;
	int32_t radius;	   /* of a panel's corners */
	int32_t thickness; /* of a panel that is only an outline; else 0 */
	uint32_t first;	   /* index into `characters` or `pictures` */
	uint32_t count;	   /* characters */
};

struct scene {
	struct canvas canvas;
	uint32_t background; /* also fills the overscan margin */
	struct box clip;     /* for the items that are added next; at first, the canvas */
	uint32_t item_count, picture_count, character_count;
	struct scene_item items[SCENE_MAX_ITEMS];
	struct picture_view pictures[SCENE_MAX_PICTURES];
	uint32_t characters[SCENE_MAX_CHARACTERS];
};

/* Items that do not fit in the scene are dropped. */
void scene_begin(struct scene *scene, const struct canvas *canvas, uint32_t background);
void scene_panel(struct scene *scene, struct box box, uint32_t colour);
/* The radius is at most half a side. A terminal has square corners, and no outlines. */
void scene_rounded(struct scene *scene, struct box box, int32_t radius, uint32_t colour);
void scene_outline(struct scene *scene, struct box box, int32_t radius, int32_t thickness,
		   uint32_t colour);
/* One line of UTF-8 with its top left at x, y. */
void scene_text(struct scene *scene, int32_t x, int32_t y, struct text_look look, const char *text);
/* Stretches the picture over `box`, which should come from canvas_fit_picture(). */
void scene_picture(struct scene *scene, struct box box, const struct picture_view *picture);

int32_t canvas_advance(const struct canvas *canvas, enum text_style style, uint32_t character);
int32_t canvas_line(const struct canvas *canvas, enum text_style style);

/* The picture's size in square pixels, once rotated. */
struct box picture_bounds(const struct picture_view *picture);

/* Where the picture goes: as large as it can be, centred in `room`. A game keeps its size when it
 * switches between 64x32 and 128x64, wherever the room allows. */
struct box canvas_fit_picture(const struct canvas *canvas, struct box room,
			      const struct picture_view *picture, enum scaling scaling);
