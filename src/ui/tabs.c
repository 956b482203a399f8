/* Picks the playlists whose names fit, and draws them. */
#include "ui/tabs.h"

#include "render/text_box.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	TAB_MAX_COLUMNS = 24
};

static const struct playlist *beside(const struct selection *selection, bool on_wall,
				     const struct playlist *playlist, int32_t step)
{
	const struct catalog *catalog = selection->catalog;
	const size_t index = (size_t)(playlist - catalog->playlists + step);

	if (on_wall)
		return selection_beside_on_wall(selection, playlist, step);
	return index < catalog->playlist_count ? &catalog->playlists[index] : NULL;
}

static int32_t padding(const struct canvas *canvas)
{
	return canvas->column + layout_gap(canvas) / 4;
}

static int32_t tab_width(const struct canvas *canvas, const struct playlist *playlist, bool is_open)
{
	return MIN(text_box_width(canvas, is_open ? STYLE_HEADING : STYLE_BODY, playlist->name),
		   TAB_MAX_COLUMNS * canvas->column) +
	       2 * padding(canvas);
}

static void draw_open(struct scene *scene, struct box tab, const char *name, bool has_focus)
{
	const struct canvas *canvas = &scene->canvas;
	struct box text = box_inset(tab, padding(canvas), 0), line = text;

	if (has_focus || !canvas->dot)
		scene_rounded(scene, tab, tab.height, has_focus ? COLOUR_ACCENT : COLOUR_RAISED);
	else
		scene_rounded(scene, box_take_bottom(&line, 2 * canvas->dot), canvas->dot,
			      COLOUR_ACCENT);
	text_box_line(scene, text, HEADING(has_focus ? COLOUR_BACKGROUND : COLOUR_TEXT), name);
}

void tabs_draw(struct scene *scene, struct box box, const struct selection *selection, bool on_wall,
	       bool has_focus)
{
	const struct canvas *canvas = &scene->canvas;
	const struct playlist *open = selection_playlist(selection), *ends[2] = { open, open };
	const struct box left = box_take_left(&box, canvas->column * 3 / 2);
	const struct box right = box_take_right(&box, canvas->column * 3 / 2);
	int32_t room = box.width - tab_width(canvas, open, true);

	/* They grow outwards from the open one, the right side first. */
	for (uint32_t side = 1, misses = 0; misses < 2; side = !side) {
		const struct playlist *next = beside(selection, on_wall, ends[side], side ? 1 : -1);
		const bool fits = next && tab_width(canvas, next, false) <= room;

		misses = fits ? 0 : misses + 1;
		room -= fits ? tab_width(canvas, next, false) : 0;
		ends[side] = fits ? next : ends[side];
	}
	if (beside(selection, on_wall, ends[0], -1))
		text_box_centred(scene, left, BODY(COLOUR_DIM), "‹");
	for (const struct playlist *each = ends[0]; each;
	     each = each == ends[1] ? NULL : beside(selection, on_wall, each, 1)) {
		struct box tab = box_take_left(&box, tab_width(canvas, each, each == open));

		if (each == open)
			draw_open(scene, tab, each->name, has_focus);
		else
			text_box_line(scene, box_inset(tab, padding(canvas), 0), BODY(COLOUR_DIM),
				      each->name);
	}
	if (beside(selection, on_wall, ends[1], 1))
		text_box_centred(scene, (struct box){ box.x, right.y, right.width, right.height },
				 BODY(COLOUR_DIM), "›");
}
