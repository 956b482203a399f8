/* The frame that the screens share: a header, a body, and a footer of hints. */
#pragma once

#include "ui/hints.h"

struct layout {
	struct box header, body, trouble, footer;
	struct box list, side; /* the two parts of `body` */
};

struct box layout_whole(const struct canvas *canvas);
/* The usual space at each side of a screen, and between its parts. */
int32_t layout_margin(const struct canvas *canvas);
int32_t layout_gap(const struct canvas *canvas);
bool layout_is_upright(const struct canvas *canvas);

/* Draws nothing, and leaves `list` and `side` empty. With no `ui`, it allows for no trouble. */
struct layout layout_measure(const struct ui *ui, const struct canvas *canvas, int32_t margin);
/* The hints and any trouble. */
void layout_draw_footer(const struct ui *ui, struct scene *scene, const struct layout *layout,
			const struct hints *hints);
/* Both of those, with the usual margin. The list gets `percent` of a wide screen. */
struct layout layout_begin(const struct ui *ui, struct scene *scene, const struct hints *hints,
			   int32_t percent);
/* Writes both at the left of the header, and leaves the rest of that. The second may be "". */
void layout_title(struct scene *scene, struct layout *layout, const char *title, const char *about);
void layout_draw_notice(struct scene *scene, const char *text);

/* A rounded panel. Returns what is inside its padding. */
struct box layout_card(struct scene *scene, struct box box, uint32_t colour);
int32_t layout_card_padding(const struct canvas *canvas);
/* A button, or a row of a list. */
int32_t layout_row_height(const struct canvas *canvas);
int32_t layout_button_width(const struct canvas *canvas, const char *label);
void layout_draw_button(struct scene *scene, struct box box, const char *label, bool has_focus);
/* The part that is in view, out of `total`, in whatever units. */
void layout_draw_scroll_bar(struct scene *scene, struct box track, int64_t first, int64_t shown,
			    int64_t total);

/* A list that keeps its cursor in view. */
struct rows {
	struct box box; /* what is left for them */
	uint32_t first, end, cursor;
};

/* Draws the scroll bar. */
struct rows rows_begin(struct scene *scene, struct box box, uint32_t count, uint32_t cursor);
/* Call it for each row from `first` up to `end`. Paints the cursor; returns the text's box. */
struct box rows_next(struct scene *scene, struct rows *rows, uint32_t row);
