/* Random scenes, and small random edits to them. */
#pragma once

#include "base/memory.h"
#include "core/random.h"
#include "render/scene.h"

static uint32_t random_state = 1;

static inline int32_t random_below(int32_t limit)
{
	random_next(&random_state);
	return (int32_t)((uint64_t)random_state * (uint32_t)limit >> 32);
}

static inline void flip_pixel(struct picture *screen, int plane, int x, int y)
{
	screen->rows[plane][y][x / 64] ^= UINT64_C(1) << (63 - x % 64);
}

static inline void flip_random_pixels(struct picture *screen, int count)
{
	while (count--) {
		int plane = random_below(screen->zones.height ? 1 : PICTURE_PLANES);
		int x = random_below((int32_t)screen->width);

		flip_pixel(screen, plane, x, random_below((int32_t)screen->height));
	}
}

/* Few colours, so that different items are often alike in all but one thing. */
static inline uint32_t random_colour(void)
{
	static const uint32_t colours[] = { 0x000000, 0xFF0000, 0x10E080, 0x2040FF, 0xFFFFFF };

	return colours[random_below(ARRAY_LENGTH(colours))];
}

static inline void colour_random_zones(struct zones *zones, int count)
{
	while (count--)
		zones->rows[random_below(PICTURE_MAX_HEIGHT)] = random_below(ZONE_ROW_WHITE + 1);
}

/* Gives it one of two sets of what may lie beside a picture, which differ in a few pixels. */
static inline void choose_beside(struct picture_view *view)
{
	static struct raster rasters[2];
	static struct more_planes planes[2];
	static bool is_made;
	const uint32_t which = (uint32_t)random_below(2);

	for (int32_t n = 0; !is_made && n < 20000; n++) {
		const int32_t x = random_below(RASTER_WIDTH), y = random_below(RASTER_HEIGHT);
		const uint32_t pixel = random_next(&random_state);

		for (uint32_t set = n < 19990 ? 0 : 1; set < 2; set++) {
			rasters[set].pixels[y][x] = pixel;
			planes[set].rows[n % 2][y % 64][x / 128] ^= UINT64_C(1) << x % 64;
		}
	}
	is_made = true;
	view->raster = view->picture.form == PICTURE_RASTER ? &rasters[which] : NULL;
	view->more_planes = view->picture.form == PICTURE_DEEP ? &planes[which] : NULL;
	view->picture.digest = view->raster || view->more_planes ? 1 + which : 0;
}

static inline struct picture_view random_picture(void)
{
	static const uint32_t sizes[][2] = { { 64, 32 }, { 64, 48 }, { 64, 64 }, { 128, 64 } };
	const uint32_t *size = sizes[random_below(ARRAY_LENGTH(sizes))];
	struct picture_view picture = {
		.picture = { .width = size[0], .height = size[1] },
		.colours = { 0x102030, 0xFF4000, 0x40FF80, 0xE0E0FF },
	};

	picture.rotation = 90 * random_below(4);
	picture.scanlines = random_below(2);
	if (size[0] == 64 && random_below(2)) {
		picture.picture.zones.height = 1u << random_below(3);
		picture.picture.zones.background = random_below(ZONE_COLOURS);
		colour_random_zones(&picture.picture.zones, 100);
	}
	if (size[1] == 64 && !picture.picture.zones.height && random_below(3))
		picture.picture.form = size[0] == 64	 ? PICTURE_LINES
				       : random_below(2) ? PICTURE_DEEP
							 : PICTURE_RASTER;
	for (uint32_t i = PICTURE_COLOURS; i < DEEP_COLOURS; i++)
		picture.colours[i] = i * 0x100F07;
	choose_beside(&picture);
	flip_random_pixels(&picture.picture, 2000);
	return picture;
}

/* Often partly or wholly off the canvas. */
static inline struct box random_box(const struct canvas *canvas)
{
	struct box box;

	box.x = random_below(canvas->width + 60) - 50;
	box.y = random_below(canvas->height + 60) - 50;
	box.width = 1 + random_below(2 * canvas->width);
	box.height = 1 + random_below(2 * canvas->height);
	return box;
}

static inline void add_random_item(struct scene *scene)
{
	static const char *const texts[] = { "Pong", "Ping", "Åsa ★ \u4E00", "a longer line, too" };
	struct box box = random_box(&scene->canvas);
	uint32_t colour = random_colour();
	int32_t kind = random_below(5);

	scene->clip = random_below(4)
			      ? (struct box){ 0, 0, scene->canvas.width, scene->canvas.height }
			      : random_box(&scene->canvas);
	if (kind == 0) {
		box.width /= 4;
		scene_outline(scene, box, random_below(2) * random_below(20),
			      random_below(2) * random_below(8), colour);
	} else if (kind <= 2) {
		scene_text(scene, box.x, box.y,
			   (struct text_look){ colour, random_below(STYLE_COUNT) },
			   texts[random_below(ARRAY_LENGTH(texts))]);
	} else {
		struct picture_view picture = random_picture();

		scene_picture(scene, box, &picture);
	}
}

static inline void random_scene(struct scene *scene, struct canvas canvas)
{
	scene_begin(scene, &canvas, random_colour());
	for (int count = random_below(12); count > 0; count--)
		add_random_item(scene);
}

static inline void edit_picture(struct picture_view *picture)
{
	struct zones *zones = &picture->picture.zones;

	switch (random_below(zones->height ? 12 : 8)) {
	case 8:
		zones->background = random_below(ZONE_COLOURS);
		break;
	case 9:
		zones->height = 1u << random_below(3);
		break;
	case 10:
		colour_random_zones(zones, 4);
		break;
	case 11:
		picture->ignores_zones = !picture->ignores_zones;
		break;
	case 0:
		picture->rotation = 90 * random_below(4);
		break;
	case 1:
		picture->scanlines = !picture->scanlines;
		break;
	case 2:
		picture->colours[1] = random_colour();
		break;
	case 3:
		picture->picture = random_picture().picture;
		choose_beside(picture);
		break;
	default:
		flip_random_pixels(&picture->picture, 1 + random_below(4));
		choose_beside(picture);
	}
}

static inline void edit_scene(struct scene *scene)
{
	if (scene->picture_count && random_below(2))
		edit_picture(&scene->pictures[random_below((int32_t)scene->picture_count)]);
	if (scene->item_count == 0 || random_below(30) == 0) {
		random_scene(scene, scene->canvas);
		return;
	}

	struct scene_item *item = &scene->items[random_below((int32_t)scene->item_count)];
	struct scene_item *last = &scene->items[scene->item_count - 1];
	struct scene_item copy = *item;

	switch (random_below(8)) {
	case 0:
		add_random_item(scene);
		break;
	case 1:
		memmove(item, item + 1, (last - item) * sizeof *item);
		scene->item_count--;
		break;
	case 2:
		*item = *last;
		*last = copy;
		break;
	case 3:
		item->box.x += random_below(7) - 3;
		item->box.y += random_below(7) - 3;
		item->clip = box_intersect(item->clip, item->box);
		break;
	case 4:
		item->colour = random_colour();
		break;
	case 5:
		if (item->kind == ITEM_TEXT)
			scene->characters[item->first + item->count - 1] = 'A' + random_below(26);
		break;
	default:
		break;
	}
}
