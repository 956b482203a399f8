/* The frame that the menu and the forms share: a header, a list, a side panel, and hints. */
#pragma once

#include "screens/hints.h"

struct layout {
	struct box header; /* already painted; inside its margins */
	struct box body;   /* `list` and `side` together */
	struct box list, side;
};

/* Paints the bars, the hints and any trouble. The list gets `percent` of a wide screen. */
struct layout layout_begin(const struct ui *ui, struct scene *scene, const struct hints *hints,
			   int32_t percent);
/* Writes it at the left of the header, and leaves the rest of that. */
void layout_title(struct scene *scene, struct layout *layout, const char *title);
/* As large as it can be. It also sets the scene's background. */
void layout_draw_game(const struct ui *ui, struct scene *scene, struct box room);
/* The loaded game, which must be playable, live, in a strip cut from the top of `side`. */
void layout_draw_preview(const struct ui *ui, struct scene *scene, struct box *side);

enum {
	KEYPAD_SIDE = 4
};

/* The key at each place of the keypad, row by row, as on the COSMAC VIP. */
extern const uint8_t layout_keypad_keys[KEYPAD_KEYS];
/* As large as fits, in the middle of `room`. Keys that are not `lit` are dimmed. The cursor is a
 * place, or KEYPAD_KEYS for none. */
void layout_draw_keypad(const struct ui *ui, struct scene *scene, struct box room, uint32_t lit,
			uint32_t cursor);

/* A list that keeps its cursor in view. */
struct rows {
	struct box box; /* what is left for them */
	uint32_t first, end, cursor;
};

/* Draws the scroll bar. */
struct rows rows_begin(struct scene *scene, struct box box, uint32_t count, uint32_t cursor);
/* Call it for each row from `first` up to `end`. Paints the cursor; returns the text's box. */
struct box rows_next(struct scene *scene, struct rows *rows, uint32_t row);

struct box layout_whole(const struct canvas *canvas);
/* Paints a strip cut from the bottom of `room`, and returns `height` inside its margins. */
struct box layout_take_bar(struct scene *scene, struct box *room, int32_t height);
/* The width inside a bar's margins. */
int32_t layout_bar_width(const struct canvas *canvas);
void layout_draw_notice(struct scene *scene, const char *text);
