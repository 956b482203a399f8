/* Lays hints out, and draws them. */
#include "render/text_box.h"
#include "ui/hints.h"
#include "ui/theme.h"

static int32_t cap_height(const struct canvas *canvas)
{
	return canvas_line(canvas, STYLE_SMALL) + (canvas->dot > 1 ? 3 * canvas->dot : 0);
}

int32_t hints_row_height(const struct canvas *canvas)
{
	return cap_height(canvas) + 2 * canvas->dot;
}

/* One letter has a round cap. */
static int32_t cap_width(const struct canvas *canvas, const char *cap)
{
	int32_t width = text_box_width(canvas, STYLE_SMALL_BOLD, cap);

	if (!canvas->dot || !cap[0])
		return cap[0] ? width + 2 : 0;
	return text_length(cap) == 1 ? MAX(cap_height(canvas), width)
				     : width + cap_height(canvas) * 3 / 5;
}

static int32_t space_after(const struct canvas *canvas, const char *cap)
{
	return cap[0] ? MAX(canvas->column * 2 / 3, 1) : 0;
}

/* Where the next hint goes, counted from the top left of a box `width` across. */
static struct box place_after(const struct canvas *canvas, struct box before,
			      const struct hint *hint, int32_t width)
{
	int32_t gap = canvas->dot ? canvas->column * 3 / 2 + 2 * canvas->dot : 1;
	struct box box = { before.width ? before.x + before.width + gap : 0, before.y,
			   cap_width(canvas, hint->cap) + space_after(canvas, hint->cap) +
				   text_box_width(canvas, STYLE_SMALL, hint->text),
			   hints_row_height(canvas) };

	if (box.x > 0 && box.x + box.width > width) {
		box.x = 0;
		box.y += box.height;
	}
	return box;
}

int32_t hints_height(const struct canvas *canvas, const struct hints *hints, int32_t width)
{
	struct box place = { 0 };

	for (uint32_t i = 0; i < hints->count; i++)
		place = place_after(canvas, place, &hints->items[i], width);
	return place.y + place.height;
}

void hint_draw(struct scene *scene, const struct hint *hint, struct box box, struct text_look look)
{
	const struct canvas *canvas = &scene->canvas;

	if (box.height < cap_height(canvas) || cap_width(canvas, hint->cap) > box.width)
		return;
	struct box cap = box_take_left(&box, cap_width(canvas, hint->cap));

	cap.y += (cap.height - cap_height(canvas)) / 2;
	cap.height = cap_height(canvas);
	scene_rounded(scene, cap, cap.height, COLOUR_RAISED);
	text_box_centred(scene, cap, SMALL_BOLD(COLOUR_TEXT), hint->cap);
	box_take_left(&box, space_after(canvas, hint->cap));
	text_box_line(scene, box, look, hint->text);
}

void hints_draw(struct scene *scene, const struct hints *hints, struct box box)
{
	struct box place = { 0 };

	for (uint32_t i = 0; i < hints->count; i++) {
		const struct hint *hint = &hints->items[i];

		place = place_after(&scene->canvas, place, hint, box.width);
		if (place.y + place.height > box.height)
			return;
		hint_draw(scene, hint,
			  (struct box){ box.x + place.x, box.y + place.y,
					MIN(place.width, box.width), place.height },
			  hint->cap[0] ? SMALL(COLOUR_DIM) : SMALL(COLOUR_ACCENT));
	}
}

void hints_draw_centred(struct scene *scene, const struct hints *hints, struct box box)
{
	struct box place = { 0 };
	int32_t widest = 0;

	for (uint32_t i = 0; i < hints->count; i++) {
		place = place_after(&scene->canvas, place, &hints->items[i], box.width);
		widest = MAX(widest, place.x + place.width);
	}
	box_take_left(&box, MAX(box.width - widest, 0) / 2);
	hints_draw(scene, hints, box);
}
