/* An assembler's caret is set by spaces, which only a terminal makes as wide as letters. */
#include "ui/error_view.h"

#include <uniwidth.h>

#include "base/error.h"
#include "base/text.h"
#include "render/text_box.h"
#include "ui/theme.h"

/* The character that a terminal shows so many cells along. */
static const char *character_at(const char *text, int32_t cells)
{
	while (*text && cells > 0)
		cells -= abs(uc_width(text_next(&text), "UTF-8"));
	return text;
}

static void draw_excerpt(struct scene *scene, struct box box, const char *line, const char *place)
{
	const struct canvas *canvas = &scene->canvas;
	int32_t before = text_box_width(canvas, STYLE_BODY, line) -
			 text_box_width(canvas, STYLE_BODY, place);

	scene_rounded(scene, box, 2 * canvas->dot, COLOUR_PANEL);
	box = box_inset(box, canvas->column, 0);
	while (before > box.width * 2 / 3)
		before -= canvas_advance(canvas, STYLE_BODY, text_next(&line));
	text_box_line(scene, box_take_top(&box, canvas->line), BODY(COLOUR_TEXT), line);
	box_take_left(&box, before);
	text_box_line(scene, box, BOLD(COLOUR_ALERT), "^");
}

void error_view_draw(struct scene *scene, struct box box, const char *error, uint64_t frames)
{
	const struct canvas *canvas = &scene->canvas;
	char copy[ERROR_SIZE], *caret = copy;

	text_format(copy, sizeof copy, "%s", error);
	const char *cause = strsep(&caret, "\n"), *line = strsep(&caret, "\n");

	if (!caret || strcmp(caret + strspn(caret, " "), "^") != 0) {
		text_box_paragraph(scene, box, BODY(COLOUR_TEXT), error, frames);
		return;
	}
	const int32_t height = MIN(text_box_height(canvas, STYLE_BODY, box.width, cause),
				   MAX(box.height - 2 * canvas->line - 2 * canvas->dot, 0));

	text_box_paragraph(scene, box_take_top(&box, height), BODY(COLOUR_TEXT), cause, frames);
	box_take_top(&box, 2 * canvas->dot);
	draw_excerpt(scene, box_take_top(&box, 2 * canvas->line), line,
		     character_at(line, (int32_t)strlen(caret) - 1));
}
