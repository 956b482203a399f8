/* Moves along a row of buttons, and draws it. */
#include "ui/button_row.h"

#include "ui/layout.h"

uint32_t button_row_step(const struct ui *ui, const struct button_row *row, uint32_t focus)
{
	const int32_t right = buttons_step(&ui->buttons, CONTROL_LEFT, CONTROL_RIGHT);

	for (uint32_t tries = 0; right && tries < BUTTON_ROW_MAX; tries++)
		if (row->labels[focus = wrap_index(focus, right, BUTTON_ROW_MAX)])
			break;
	for (uint32_t first = 0; !row->labels[focus] && first < BUTTON_ROW_MAX; first++)
		focus = first;
	return focus;
}

bool button_row_find(const struct button_row *row, const char *label, uint32_t *focus)
{
	for (uint32_t i = 0; i < BUTTON_ROW_MAX; i++) {
		const char *own = row->labels[i];

		/* A mark may stand before its words. */
		if (own && text_names_match(own + text_opening(own, "♥ "), label)) {
			*focus = i;
			return true;
		}
	}
	return false;
}

void button_row_draw(struct scene *scene, struct box *room, const struct button_row *row,
		     uint32_t focus)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t gap = MAX(layout_gap(canvas) * 2 / 3, 1);
	struct box boxes[BUTTON_ROW_MAX],
		box = { 0, 0, 0, layout_row_height(canvas) + 2 * canvas->dot };

	for (uint32_t i = 0; i < BUTTON_ROW_MAX; i++) {
		box.width = row->labels[i] ? layout_button_width(canvas, row->labels[i]) : 0;
		if (box.width && box.x > 0 && box.x + box.width > room->width)
			box = (struct box){ 0, box.y + box.height + gap, box.width, box.height };
		boxes[i] = box;
		box.x += box.width ? box.width + gap : 0;
	}
	box_take_bottom(room, layout_gap(canvas) / 3);
	const struct box strip = box_take_bottom(room, box.y + box.height);

	box_take_bottom(room, gap);
	for (uint32_t i = 0; i < BUTTON_ROW_MAX; i++) {
		boxes[i].x += strip.x;
		boxes[i].y += strip.y;
		if (row->labels[i])
			layout_draw_button(scene, box_intersect(boxes[i], strip), row->labels[i],
					   i == focus);
	}
}
