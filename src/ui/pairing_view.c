/* Words a search for pads, and draws the invitation. */
#include "ui/pairing_view.h"

#include "render/pad_drawing.h"
#include "render/text_box.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	MAKE_FRAMES = SECONDS(4),
	BLINK_FRAMES = 30,
	/* The invitation has a picture from the first width, and the makes at its side from the
	 * second. */
	PICTURE_COLUMNS = 64,
	SIDE_BY_SIDE_COLUMNS = 100,
	MAKES_COLUMNS = 36,
};

static const struct {
	const char *name, *buttons;
} makes[] = {
	{ "PlayStation", "Hold PS with Share or Create" },
	{ "Xbox", "Hold the small button on top" },
	{ "Switch Pro", "Hold the small button on top" },
	{ "8BitDo", "Switch on, then hold Pair" },
};

struct pairing_words pairing_view_words(const struct bluetooth_status *status, const char *usual)
{
	const struct bluetooth_advice advice = bluetooth_can_search(status->state)
						       ? bluetooth_failure_advice(status->failure)
						       : bluetooth_state_advice(status->state);
	struct pairing_words words = { .colour = advice.cause[0] ? COLOUR_ALERT : COLOUR_ACCENT };

	if (status->step > STEP_SEARCHING)
		text_format(words.heading, sizeof words.heading, "%s %s…",
			    status->step == STEP_PAIRING	 ? "Pairing with"
			    : status->step == STEP_FINDING_AGAIN ? "Looking again for"
								 : "Connecting to",
			    status->pad.name);
	else
		text_format(words.heading, sizeof words.heading, "%s",
			    advice.cause[0] ? advice.cause : usual);
	text_format(words.text, sizeof words.text, "%s",
		    status->step > STEP_SEARCHING ? "Keep it close, and switched on."
						  : advice.remedy);
	return words;
}

void pairing_view_time_left(const struct bluetooth_status *status, char *text, size_t size)
{
	const uint32_t seconds = (status->frames_left + FRAME_RATE - 1) / FRAME_RATE;

	text_format(text, size, "%u:%02u", seconds / 60, seconds % 60);
}

static int32_t make_height(const struct canvas *canvas)
{
	return canvas_line(canvas, STYLE_SMALL) + canvas->dot;
}

void pairing_view_draw_makes(struct scene *scene, struct box box, uint64_t frames)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t line = make_height(canvas);
	int32_t name_width = 0, width = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(makes); i++) {
		name_width =
			MAX(name_width, text_box_width(canvas, STYLE_SMALL_BOLD, makes[i].name));
		width = MAX(width, text_box_width(canvas, STYLE_SMALL, makes[i].buttons));
	}
	name_width += 2 * canvas->column;
	const bool is_stacked = name_width + width > box.width;
	const size_t room = (size_t)(box.height / (line << is_stacked));
	const size_t shown = room >= ARRAY_LENGTH(makes) ? ARRAY_LENGTH(makes) : MIN(room, 2);

	for (size_t i = 0; i < shown; i++) {
		const size_t make = (frames / MAKE_FRAMES * shown + i) % ARRAY_LENGTH(makes);
		struct box row = box_take_top(&box, line << is_stacked);

		text_box_line(scene,
			      is_stacked ? box_take_top(&row, line)
					 : box_take_left(&row, name_width),
			      SMALL_BOLD(COLOUR_TEXT), makes[make].name);
		text_box_line(scene, row, SMALL(COLOUR_DIM), makes[make].buttons);
	}
}

void pairing_view_draw_pad(const struct ui *ui, struct scene *scene, struct box box)
{
	const enum pairing_step step = ui->outside->bluetooth->step;
	struct pad_drawing pad = { COLOUR_RAISED, COLOUR_PANEL, COLOUR_INFO, COLOUR_NIGHT, { 0 } };

	if (step > STEP_SEARCHING || (step == STEP_SEARCHING && ui_now(ui) / BLINK_FRAMES % 2))
		for (enum pad_part part = PAD_PART_A; part <= PAD_PART_Y; part++)
			pad.marks[part] = "";
	pad_drawing_draw(scene, box, &pad);
}

void pairing_view_draw_invitation(const struct ui *ui, struct scene *scene)
{
	const struct canvas *canvas = &scene->canvas;
	const struct bluetooth_status *status = ui->outside->bluetooth;
	const struct pairing_words words = pairing_view_words(status, "Pair a Bluetooth pad");
	const int32_t columns = canvas->width / canvas->column, gap = layout_gap(canvas);
	const bool is_wide = columns >= SIDE_BY_SIDE_COLUMNS;
	const int32_t height = 3 * canvas->line + make_height(canvas) * (is_wide ? 1 : 2);
	struct box whole = layout_whole(canvas);
	struct box band = box_take_bottom(&whole, height + 3 * gap);
	char time[16];

	scene_panel(scene, band, COLOUR_NIGHT);
	struct box bar = box_take_top(&band, 2 * canvas->dot);
	struct box inside = box_inset(band, layout_margin(canvas), gap);

	scene_panel(scene, bar, COLOUR_EDGE);
	bar.width = (int32_t)((int64_t)bar.width * status->frames_left / SEARCH_FRAMES);
	scene_panel(scene, bar, COLOUR_ACCENT);
	if (columns >= PICTURE_COLUMNS) {
		pairing_view_draw_pad(ui, scene, box_take_left(&inside, 13 * canvas->column));
		box_take_left(&inside, 3 * canvas->column);
	}
	pairing_view_draw_makes(scene,
				is_wide ? box_take_right(&inside, MAKES_COLUMNS * canvas->column)
					: box_take_bottom(&inside, 2 * make_height(canvas)),
				ui_now(ui));
	box_take_right(&inside, is_wide ? 3 * canvas->column : 0);
	struct box top = box_take_top(&inside, canvas->line);

	pairing_view_time_left(status, time, sizeof time);
	text_box_take_right(scene, &top, BODY(COLOUR_DIM), time);
	text_box_marquee(scene, top, BOLD(words.colour), words.heading, ui_now(ui));
	text_box_paragraph(scene, inside, BODY(COLOUR_TEXT),
			   words.text[0]
				   ? words.text
				   : "Put it in pairing mode, or switch on one that is paired. "
				     "A pad with a cable works too.",
			   ui_now(ui));
}
