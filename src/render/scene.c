/* Adds items to a scene, and fits pictures into it. */
#include "render/scene.h"

#include <uniwidth.h>

#include "base/text.h"

void scene_begin(struct scene *scene, const struct canvas *canvas, uint32_t background)
{
	scene->canvas = *canvas;
	scene->background = background;
	scene->clip = (struct box){ 0, 0, canvas->width, canvas->height };
	scene->item_count = 0;
	scene->picture_count = 0;
	scene->character_count = 0;
}

static bool add_item(struct scene *scene, struct scene_item item)
{
	item.clip = box_intersect(item.box, scene->clip);
	if (scene->item_count == SCENE_MAX_ITEMS || box_is_empty(item.clip))
		return false;
	scene->items[scene->item_count++] = item;
	return true;
}

void scene_outline(struct scene *scene, struct box box, int32_t radius, int32_t thickness,
		   uint32_t colour)
{
	add_item(scene, (struct scene_item){
				.kind = ITEM_PANEL,
				.box = box,
				.colour = colour,
				.radius = MIN(radius, MIN(box.width, box.height) / 2),
				.thickness = MIN(thickness, MIN(box.width, box.height) / 2) });
}

void scene_rounded(struct scene *scene, struct box box, int32_t radius, uint32_t colour)
{
	scene_outline(scene, box, radius, 0, colour);
}

void scene_panel(struct scene *scene, struct box box, uint32_t colour)
{
	scene_rounded(scene, box, 0, colour);
}

/* A terminal shows a control as a question mark. */
int32_t canvas_advance(const struct canvas *canvas, enum text_style style, uint32_t character)
{
	if (canvas->font_size)
		return font_glyph(canvas->font_size, style, character)->advance;
	return abs(uc_width(character, "UTF-8"));
}

int32_t canvas_line(const struct canvas *canvas, enum text_style style)
{
	return canvas->font_size ? font_line_height(canvas->font_size, style) : 1;
}

void scene_text(struct scene *scene, int32_t x, int32_t y, struct text_look look, const char *text)
{
	struct scene_item item = { .kind = ITEM_TEXT,
				   .box = { x, y, 0, canvas_line(&scene->canvas, look.style) },
				   .colour = look.colour,
				   .style = look.style,
				   .first = scene->character_count };

	while (*text && item.first + item.count < SCENE_MAX_CHARACTERS) {
		uint32_t character = text_next(&text);

		scene->characters[item.first + item.count++] = character;
		item.box.width += canvas_advance(&scene->canvas, look.style, character);
	}
	if (add_item(scene, item))
		scene->character_count += item.count;
}

void scene_picture(struct scene *scene, struct box box, const struct picture_view *picture)
{
	struct scene_item item = { .kind = ITEM_PICTURE,
				   .box = box,
				   .first = scene->picture_count };

	if (scene->picture_count < SCENE_MAX_PICTURES && !box_is_empty(picture_bounds(picture)) &&
	    add_item(scene, item))
		scene->pictures[scene->picture_count++] = *picture;
}

struct box picture_bounds(const struct picture_view *picture)
{
	const bool has_lines = picture->picture.form == PICTURE_LINES;
	int32_t width = has_lines ? PICTURE_MAX_WIDTH : (int32_t)view_width(picture);
	int32_t height = has_lines ? PICTURE_MAX_HEIGHT : (int32_t)view_height(picture);

	return picture->rotation % 180 ? (struct box){ 0, 0, height, width }
				       : (struct box){ 0, 0, width, height };
}

/* The largest box of the same shape as `size` that fits. */
static struct box stretch(struct box size, int32_t width, int32_t height)
{
	if (width * size.height <= height * size.width)
		return (struct box){ 0, 0, width, width * size.height / size.width };
	return (struct box){ 0, 0, height * size.width / size.height, height };
}

/* The largest whole multiple that fits; empty if none does. */
static struct box magnify(const struct picture_view *picture, int32_t width, int32_t height)
{
	struct box size = picture_bounds(picture);
	int32_t scale = MIN(width / size.width, height / size.height);
	bool may_double = !picture->never_hires &&
			  picture->picture.width == PICTURE_MAX_WIDTH / 2 &&
			  picture->picture.height == PICTURE_MAX_HEIGHT / 2;

	if (may_double && scale > 1)
		scale -= scale % 2;
	return (struct box){ 0, 0, size.width * scale, size.height * scale };
}

/* A cell is 1 x 2 square pixels as half blocks, and 2 x 4 as braille. */
static struct box fit_cells(const struct picture_view *picture, struct box room)
{
	struct box size = magnify(picture, room.width, 2 * room.height);

	if (!box_is_empty(size))
		return (struct box){ 0, 0, size.width, size.height / 2 };
	size = picture_bounds(picture);
	size = stretch(size, MIN(size.width, 2 * room.width), MIN(size.height, 4 * room.height));
	return (struct box){ 0, 0, size.width / 2, size.height / 4 };
}

static struct box fit_pixels(const struct picture_view *picture, struct box room,
			     enum scaling scaling)
{
	struct box size = magnify(picture, room.width, room.height);

	if (scaling == SCALING_INTEGER && !box_is_empty(size))
		return size;
	return stretch(picture_bounds(picture), room.width, room.height);
}

struct box canvas_fit_picture(const struct canvas *canvas, struct box room,
			      const struct picture_view *picture, enum scaling scaling)
{
	if (box_is_empty(room) || box_is_empty(picture_bounds(picture)))
		return (struct box){ room.x, room.y, 0, 0 };

	struct box box =
		canvas->dot ? fit_pixels(picture, room, scaling) : fit_cells(picture, room);

	box.x = room.x + (room.width - box.width) / 2;
	box.y = room.y + (room.height - box.height) / 2;
	return box;
}
