/* Places a game's picture, and keeps everything else off it. */
#include "ui/game_view.h"

#include "render/text_box.h"
#include "settings/palette.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	SIDE_COLUMNS = 16 /* a margin with fewer is too narrow for a hint */
};

/* What stands at one side of the picture. */
struct message {
	const char *notice;
	const struct hints *hints;
};

static int32_t message_height(const struct canvas *canvas, struct message message, int32_t width)
{
	if (message.notice[0])
		return text_box_height(canvas, STYLE_SMALL, width, message.notice) +
		       2 * canvas->dot;
	return message.hints ? hints_height(canvas, message.hints, width) : 0;
}

static void draw_message(struct scene *scene, struct message message, struct box margin)
{
	const struct canvas *canvas = &scene->canvas;
	struct box box = box_inset(margin, canvas->column, 0);
	const int32_t height = message_height(canvas, message, box.width);

	if (height == 0)
		return;
	/* Beside a picture, the margin is as tall as the display. */
	if (margin.height > margin.width)
		margin = box_inset(margin, 0, MAX(margin.height - height - canvas->line, 0) / 2);
	scene_panel(scene, margin, message.notice[0] ? COLOUR_INFO : COLOUR_NIGHT);
	box = box_inset(box, 0, MAX(box.height - height, 0) / 2);
	if (!message.notice[0])
		hints_draw_centred(scene, message.hints, box);
	else if (text_box_width(canvas, STYLE_SMALL, message.notice) <= box.width)
		text_box_centred(scene, box, SMALL(COLOUR_NIGHT), message.notice);
	else
		text_box_paragraph(scene, box_inset(box, 0, canvas->dot), SMALL(COLOUR_NIGHT),
				   message.notice, 0);
}

/* The picture stays where it is if the messages fit around it. Else it shrinks while they last. */
static struct box place_picture(struct scene *scene, struct box room,
				const struct picture_view *view, enum scaling scaling,
				struct message above, struct message below)
{
	const struct canvas *canvas = &scene->canvas;
	const struct box box = canvas_fit_picture(canvas, room, view, scaling);
	const int32_t width = room.width - 2 * canvas->column;
	const int32_t top = message_height(canvas, above, width);
	const int32_t bottom = message_height(canvas, below, width);
	const int32_t down = box.y - room.y, across = box.x - room.x - canvas->dot;

	if (canvas->dot && MAX(top, bottom) > down && across >= SIDE_COLUMNS * canvas->column) {
		draw_message(scene, below, box_take_left(&room, across));
		draw_message(scene, above, box_take_right(&room, across));
		return box;
	}
	const int32_t spare =
		MAX(top, bottom) <= down ? MIN(down - MAX(top, bottom), canvas->line / 2) : 0;

	draw_message(scene, above, box_take_top(&room, MIN(top + spare, room.height / 3)));
	draw_message(scene, below, box_take_bottom(&room, MIN(bottom + spare, room.height / 2)));
	return canvas->dot && MAX(top, bottom) <= down
		       ? box
		       : canvas_fit_picture(canvas, room, view, scaling);
}

void game_view_draw(const struct ui *ui, struct scene *scene, struct box room,
		    const struct hints *above, const struct hints *below)
{
	const struct settings *settings = &ui_game(ui)->settings;
	const int32_t dot = scene->canvas.dot;
	bool has_border = settings->merged.has[SETTING_BORDER_SOUNDING] &&
			  settings_get(settings, SETTING_PALETTE) == PALETTE_GAME;
	const char *notice = ui_session(ui) ? arcade_current_notice(ui->arcade) : "";
	struct picture_view view;

	ui_view(ui, &view);
	struct box box =
		place_picture(scene, room, &view, settings_get(settings, SETTING_SCALE),
			      (struct message){ notice, above }, (struct message){ "", below });

	scene->background =
		has_border ? settings_get(settings, SETTING_BORDER_QUIET) : COLOUR_NIGHT;
	/* Octo flashes the whole border with the beep. On a television an outline is enough. */
	if (has_border && dot && running_game_tone(ui_running_game(ui))->on)
		scene_outline(scene, box_inset(box, -dot, -dot), 0, dot,
			      settings_get(settings, SETTING_BORDER_SOUNDING));
	scene_picture(scene, box, &view);
}

void game_view_draw_framed(struct scene *scene, struct box frame, struct picture_view *view)
{
	const struct box box = canvas_fit_picture(&scene->canvas, frame, view, SCALING_INTEGER);
	const int32_t edge = (scene->canvas.dot + 1) / 2;

	view->scanlines = false;
	/* A game whose background is as dark as the screen's still needs an edge. */
	if (edge)
		scene_outline(scene, box_inset(frame, -edge, -edge), 0, edge, COLOUR_EDGE);
	if (box.width < frame.width || box.height < frame.height)
		scene_panel(scene, frame, view_colour(view, 0));
	scene_picture(scene, box, view);
}

struct box game_view_frame(const struct canvas *canvas, struct box room)
{
	static const struct picture_view usual = { .picture = { .width = PICTURE_MAX_WIDTH,
								.height = PICTURE_MAX_HEIGHT } };
	const struct box box = canvas_fit_picture(canvas, room, &usual, SCALING_INTEGER);

	return (struct box){ room.x, room.y, box.width, box.height };
}

void game_view_draw_preview(const struct ui *ui, struct scene *scene, struct box *side)
{
	struct box frame = *side;
	struct picture_view view;

	frame.height = frame.height * 3 / 5;
	frame = game_view_frame(&scene->canvas, frame);
	box_take_top(side, frame.height + layout_gap(&scene->canvas));
	ui_view(ui, &view);
	game_view_draw_framed(scene, frame, &view);
}

static void add_fact(char *text, size_t size, const char *opening, const char *fact)
{
	if (fact && fact[0])
		text_append(text, size, "%s%s%s", text[0] ? "  ·  " : "", opening, fact);
}

void game_view_describe(const struct loaded_game *game, bool with_credits, char *text, size_t size)
{
	const struct game_info *info = &game->info;
	char credits[CREDITS_SIZE];

	text[0] = '\0';
	game_info_credits(info, credits);
	add_fact(text, size, "",
		 info->kind == PROGRAM_DEMO   ? "Demo"
		 : info->kind == PROGRAM_TOOL ? "Tool"
					      : genre_name(info->labels.genre));
	add_fact(text, size, "Like ", info->similar_to);
	if (info->kind == PROGRAM_GAME)
		add_fact(text, size, "", game_players(game) == 2 ? "2 players" : "1 player");
	add_fact(text, size, "", with_credits ? credits : "");
}

void game_view_aim(const struct ui *ui, char text[INSTRUCTIONS_SIZE])
{
	hints_how_to_play(ui, text);
	if (!text[0])
		text_format(text, INSTRUCTIONS_SIZE, "%s", ui_game(ui)->summary);
}
