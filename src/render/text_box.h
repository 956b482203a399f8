/* Text that stays inside its box: cut, scrolled or wrapped. A line sits midway down its box. */
#pragma once

#include "render/scene.h"

int32_t text_box_width(const struct canvas *canvas, enum text_style style, const char *text);

/* What does not fit gives way to an ellipsis. */
void text_box_line(struct scene *scene, struct box box, struct text_look look, const char *text);
void text_box_centred(struct scene *scene, struct box box, struct text_look look, const char *text);
/* These two draw at one end of the box, and cut the text and a space off it. */
void text_box_take_left(struct scene *scene, struct box *box, struct text_look look,
			const char *text);
void text_box_take_right(struct scene *scene, struct box *box, struct text_look look,
			 const char *text);
/* What does not fit scrolls into view as `frames` go by. */
void text_box_marquee(struct scene *scene, struct box box, struct text_look look, const char *text,
		      uint64_t frames);

/* The height of the text when it is wrapped to `width`. */
int32_t text_box_height(const struct canvas *canvas, enum text_style style, int32_t width,
			const char *text);
/* Wrapped, from line `first` on, as far as it fits. */
void text_box_lines(struct scene *scene, struct box box, struct text_look look, const char *text,
		    int32_t first);
/* Wrapped. Lines that do not fit scroll into view as `frames` go by. */
void text_box_paragraph(struct scene *scene, struct box box, struct text_look look,
			const char *text, uint64_t frames);
/* The same, and cuts the lines that it fills off the top of the box. */
void text_box_take_paragraph(struct scene *scene, struct box *box, struct text_look look,
			     const char *text, uint64_t frames);
