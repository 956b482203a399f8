/* Cuts, scrolls and wraps text. */
#include "render/text_box.h"

#include <string.h>

#include "base/text.h"

#define ELLIPSIS "…"

enum {
	LINE_MAX_BYTES = 2048,
	/* In frames. */
	MARQUEE_REST = 60,
	MARQUEE_COLUMN = 7,
	PARAGRAPH_REST = 300,
	PARAGRAPH_STEP = 120,
};

int32_t text_box_width(const struct canvas *canvas, enum text_style style, const char *text)
{
	int32_t width = 0;

	while (*text)
		width += canvas_advance(canvas, style, text_next(&text));
	return width;
}

/* The end of as much of the text's first line as fits. */
static const char *fitting(const struct canvas *canvas, enum text_style style, int32_t width,
			   const char *text)
{
	for (const char *next = text; *next && *next != '\n'; text = next)
		if ((width -= canvas_advance(canvas, style, text_next(&next))) < 0)
			break;
	return text;
}

static void draw_part(struct scene *scene, struct box box, struct text_look look, const char *text,
		      const char *end, const char *ending)
{
	const int32_t spare = box.height - canvas_line(&scene->canvas, look.style);
	char part[LINE_MAX_BYTES];

	text_format(part, sizeof part, "%.*s%s", (int)(end - text), text, ending);
	if (spare >= 0)
		scene_text(scene, box.x, box.y + spare / 2, look, part);
}

void text_box_line(struct scene *scene, struct box box, struct text_look look, const char *text)
{
	const struct canvas *canvas = &scene->canvas;
	const char *end = fitting(canvas, look.style, box.width, text);
	const int32_t room = box.width - text_box_width(canvas, look.style, ELLIPSIS);

	if (!*end)
		draw_part(scene, box, look, text, end, "");
	else if (room >= 0)
		draw_part(scene, box, look, text, fitting(canvas, look.style, room, text),
			  ELLIPSIS);
}

void text_box_centred(struct scene *scene, struct box box, struct text_look look, const char *text)
{
	box_take_left(&box,
		      MAX(0, box.width - text_box_width(&scene->canvas, look.style, text)) / 2);
	text_box_line(scene, box, look, text);
}

void text_box_take_left(struct scene *scene, struct box *box, struct text_look look,
			const char *text)
{
	text_box_line(scene, box_take_left(box, text_box_width(&scene->canvas, look.style, text)),
		      look, text);
	box_take_left(box, text[0] ? scene->canvas.column : 0);
}

void text_box_take_right(struct scene *scene, struct box *box, struct text_look look,
			 const char *text)
{
	text_box_line(scene, box_take_right(box, text_box_width(&scene->canvas, look.style, text)),
		      look, text);
	box_take_right(box, text[0] ? scene->canvas.column : 0);
}

/* From 0 to `excess` and round again, with a rest at each end. It goes `step` in `period`. */
static int32_t scrolled(int32_t excess, uint64_t frames, int32_t rest, int32_t step, int32_t period)
{
	if (excess <= 0)
		return 0;
	int32_t phase = (int32_t)(frames % (uint64_t)(2 * rest + excess * period / step));

	return phase < rest ? 0 : MIN(excess, (phase - rest) * step / period + 1);
}

void text_box_marquee(struct scene *scene, struct box box, struct text_look look, const char *text,
		      uint64_t frames)
{
	const struct canvas *canvas = &scene->canvas;
	const struct box clip = scene->clip;
	int32_t shift = scrolled(text_box_width(canvas, look.style, text) - box.width, frames,
				 MARQUEE_REST, canvas->column, MARQUEE_COLUMN);

	if (shift == 0) {
		text_box_line(scene, box, look, text);
		return;
	}
	scene->clip = box_intersect(clip, box);
	box.x -= shift;
	draw_part(scene, box, look, text, text + strlen(text), "");
	scene->clip = clip;
}

/* Steps `text` to the next line, and returns the end of this one. */
static const char *next_line(const struct canvas *canvas, enum text_style style, int32_t width,
			     const char **text)
{
	const char *start = *text, *end = fitting(canvas, style, width, start);

	if (*end && *end != '\n' && *end != ' ') {
		const char *space = memrchr(start, ' ', (size_t)(end - start));

		if (space && space > start)
			end = space;
		else if (end == start)
			text_next(text); /* it will never fit */
	}
	*text = MAX(*text, end);
	*text += strspn(*text, " ");
	*text += **text == '\n';
	return end;
}

int32_t text_box_height(const struct canvas *canvas, enum text_style style, int32_t width,
			const char *text)
{
	int32_t lines = 0;

	for (; *text && width >= canvas->column; lines++)
		next_line(canvas, style, width, &text);
	return lines * canvas_line(canvas, style);
}

void text_box_lines(struct scene *scene, struct box box, struct text_look look, const char *text,
		    int32_t first)
{
	const int32_t height = canvas_line(&scene->canvas, look.style);

	for (int32_t line = 0; *text && box.height >= height; line++) {
		const char *start = text;
		const char *end = next_line(&scene->canvas, look.style, box.width, &text);

		if (line >= first)
			draw_part(scene, box_take_top(&box, height), look, start, end, "");
	}
}

void text_box_take_paragraph(struct scene *scene, struct box *box, struct text_look look,
			     const char *text, uint64_t frames)
{
	const int32_t line = canvas_line(&scene->canvas, look.style);
	const int32_t height = text_box_height(&scene->canvas, look.style, box->width, text);
	const int32_t excess = height / line - box->height / line;

	text_box_lines(scene, box_take_top(box, height), look, text,
		       scrolled(excess, frames, PARAGRAPH_REST, 1, PARAGRAPH_STEP));
}

void text_box_paragraph(struct scene *scene, struct box box, struct text_look look,
			const char *text, uint64_t frames)
{
	text_box_take_paragraph(scene, &box, look, text, frames);
}
