/* Draws the frame, and the cards, buttons and lists that screens share. */
#include "ui/layout.h"

#include "render/text_box.h"
#include "ui/theme.h"

enum {
	TROUBLE_TURN = SECONDS(6),
	TROUBLE_MAX_LINES = 4,
	SIDE_BY_SIDE_COLUMNS = 50, /* on fewer, the list goes under the side panel */
	ROOMY_COLUMNS = 60,	   /* a share of any more goes to the margins */
	ROOMY_LINES = 20,	   /* on fewer, the parts of a screen close up */
	AIRY_LINES = 27,	   /* on more, they stand off the top and the bottom */
	ONE_ROW_COLUMNS = 80,	   /* on fewer, the menu's hints do not fit in one row */
	ONE_ROW_CELLS = 110,	   /* the same in a terminal, where keys have longer names */
};

struct box layout_whole(const struct canvas *canvas)
{
	return (struct box){ 0, 0, canvas->width, canvas->height };
}

int32_t layout_margin(const struct canvas *canvas)
{
	const int32_t share = (canvas->width - ROOMY_COLUMNS * canvas->column) / 8;

	return canvas->dot ? MAX(MAX(share, canvas->width / 40), canvas->column) : 1;
}

int32_t layout_gap(const struct canvas *canvas)
{
	return canvas->height < ROOMY_LINES * canvas->line ? canvas->line / 4
							   : canvas->line * 3 / 5;
}

bool layout_is_upright(const struct canvas *canvas)
{
	return canvas->width < SIDE_BY_SIDE_COLUMNS * canvas->column ||
	       (canvas->dot && canvas->height > canvas->width);
}

/* Several take turns in a strip as tall as the longest needs, so that the page keeps still. */
static int32_t trouble_height(const struct ui *ui, const struct canvas *canvas, int32_t width)
{
	int32_t height = 0;

	for (uint32_t i = 0; ui && i < TROUBLE_COUNT; i++)
		height =
			MAX(height, text_box_height(canvas, STYLE_SMALL, width - 2 * canvas->column,
						    arcade_trouble(ui->arcade, i)));
	height = MIN(height, TROUBLE_MAX_LINES * canvas_line(canvas, STYLE_SMALL));
	return height ? height + 4 * canvas->dot : 0;
}

struct layout layout_measure(const struct ui *ui, const struct canvas *canvas, int32_t margin)
{
	const int32_t gap = layout_gap(canvas);
	/* A narrow display has two rows, whatever is in them, so that the page keeps still. */
	const bool is_narrow =
		canvas->width < (canvas->dot ? ONE_ROW_COLUMNS : ONE_ROW_CELLS) * canvas->column;
	struct layout layout = { .body = box_inset(layout_whole(canvas), margin, gap) };

	layout.body = box_inset(layout.body, 0,
				canvas->height > AIRY_LINES * canvas->line ? gap * 2 / 3 : 0);
	layout.header =
		box_take_top(&layout.body, canvas_line(canvas, STYLE_HEADING) + 3 * canvas->dot);
	box_take_top(&layout.body, MAX(gap, 1));
	layout.footer = box_take_bottom(&layout.body, (1 + is_narrow) * hints_row_height(canvas));
	box_take_bottom(&layout.body, gap / 2);
	layout.trouble =
		box_take_bottom(&layout.body, trouble_height(ui, canvas, layout.body.width));
	box_take_bottom(&layout.body, layout.trouble.height ? gap / 2 : !canvas->dot);
	return layout;
}

void layout_draw_footer(const struct ui *ui, struct scene *scene, const struct layout *layout,
			const struct hints *hints)
{
	const struct canvas *canvas = &scene->canvas;
	const char *texts[TROUBLE_COUNT];
	uint32_t count = 0;

	hints_draw(scene, hints, layout->footer);
	for (uint32_t i = 0; i < TROUBLE_COUNT; i++)
		if (arcade_trouble(ui->arcade, i)[0])
			texts[count++] = arcade_trouble(ui->arcade, i);
	if (count == 0)
		return;
	scene_rounded(scene, layout->trouble, 4 * canvas->dot, COLOUR_ALERT);
	text_box_paragraph(scene, box_inset(layout->trouble, canvas->column, 2 * canvas->dot),
			   SMALL(COLOUR_NIGHT), texts[ui_now(ui) / TROUBLE_TURN % count],
			   ui_now(ui));
}

struct layout layout_begin(const struct ui *ui, struct scene *scene, const struct hints *hints,
			   int32_t percent)
{
	const struct canvas *canvas = &scene->canvas;
	struct layout layout = layout_measure(ui, canvas, layout_margin(canvas));

	layout_draw_footer(ui, scene, &layout, hints);
	layout.side = layout.body;
	if (layout_is_upright(canvas)) {
		layout.list = box_take_bottom(&layout.side, layout.body.height * 9 / 20);
		box_take_bottom(&layout.side, layout_gap(canvas));
	} else {
		layout.list = box_take_left(&layout.side, layout.body.width * percent / 100);
		box_take_left(&layout.side, canvas->column + layout_gap(canvas));
	}
	return layout;
}

void layout_title(struct scene *scene, struct layout *layout, const char *title, const char *about)
{
	const struct canvas *canvas = &scene->canvas;

	text_box_take_left(scene, &layout->header, HEADING(COLOUR_TEXT), title);
	box_take_left(&layout->header, canvas->column);
	/* So that the two stand on one line. */
	box_take_top(&layout->header, (canvas_line(canvas, STYLE_HEADING) - canvas->line) / 2);
	text_box_take_left(scene, &layout->header, BODY(COLOUR_DIM), about);
}

void layout_draw_notice(struct scene *scene, const char *text)
{
	const struct canvas *canvas = &scene->canvas;
	struct box room = box_inset(layout_whole(canvas), canvas->column, layout_gap(canvas) / 2);
	const int32_t padding = canvas->column + 2 * canvas->dot;
	const int32_t width =
		MIN(text_box_width(canvas, STYLE_BODY, text), room.width - 2 * padding);
	const struct box inside = { (canvas->width - width) / 2, room.y + 4 * canvas->dot, width,
				    MIN(text_box_height(canvas, STYLE_BODY, width, text),
					room.height / 2) };

	scene_rounded(scene, box_inset(inside, -padding, -4 * canvas->dot), canvas->line * 3 / 4,
		      COLOUR_INFO);
	text_box_paragraph(scene, inside, BODY(COLOUR_NIGHT), text, 0);
}

int32_t layout_card_padding(const struct canvas *canvas)
{
	return layout_gap(canvas);
}

struct box layout_card(struct scene *scene, struct box box, uint32_t colour)
{
	const int32_t padding = layout_card_padding(&scene->canvas);

	scene_rounded(scene, box, padding, colour);
	return box_inset(box, MAX(padding * 5 / 4, 1), padding);
}

int32_t layout_row_height(const struct canvas *canvas)
{
	const int32_t gap = layout_gap(canvas);

	return canvas->line + (gap > canvas->line / 2 ? gap * 5 / 6 : gap / 4);
}

int32_t layout_button_width(const struct canvas *canvas, const char *label)
{
	return text_box_width(canvas, STYLE_BOLD, label) + 2 * canvas->column + layout_gap(canvas);
}

void layout_draw_button(struct scene *scene, struct box box, const char *label, bool has_focus)
{
	scene_rounded(scene, box, box.height, has_focus ? COLOUR_ACCENT : COLOUR_PANEL);
	text_box_centred(scene, box, BOLD(has_focus ? COLOUR_BACKGROUND : COLOUR_TEXT), label);
}

void layout_draw_scroll_bar(struct scene *scene, struct box track, int64_t first, int64_t shown,
			    int64_t total)
{
	const int32_t thumb = MAX((int32_t)(track.height * shown / total), scene->canvas.line);

	scene_rounded(scene, track, track.width, COLOUR_PANEL);
	box_take_top(&track, (int32_t)((track.height - thumb) * first / MAX(total - shown, 1)));
	scene_rounded(scene, box_take_top(&track, thumb), track.width, COLOUR_DIM);
}

struct rows rows_begin(struct scene *scene, struct box box, uint32_t count, uint32_t cursor)
{
	const struct canvas *canvas = &scene->canvas;
	uint32_t shown = (uint32_t)(box.height / layout_row_height(canvas));

	if (count <= shown)
		return (struct rows){ box, 0, count, cursor };
	uint32_t first = MIN(cursor - MIN(cursor, shown / 2), count - shown);

	layout_draw_scroll_bar(scene, box_take_right(&box, MAX(2 * canvas->dot, 1)), first, shown,
			       count);
	box_take_right(&box, 4 * canvas->dot);
	return (struct rows){ box, first, first + shown, cursor };
}

struct box rows_next(struct scene *scene, struct rows *rows, uint32_t row)
{
	const struct canvas *canvas = &scene->canvas;
	struct box box = box_take_top(&rows->box, layout_row_height(canvas));

	if (row == rows->cursor)
		scene_rounded(scene, box, box.height, COLOUR_ACCENT);
	return box_inset(box, canvas->column + layout_gap(canvas) / 3, 0);
}
