/* The renderer against a plain one that works out each pixel on its own. */
#include "check.h"

#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "render/renderer.h"
#include "scenes.h"

enum {
	UNTOUCHED = 0xA5
};

struct format {
	uint32_t bytes;
	struct channel red, green, blue, alpha;
	uint32_t orange; /* 0xFF8000 as a pixel */
};

static const struct format formats[] = {
	{ 2, { 11, 5 }, { 5, 6 }, { 0, 5 }, { 0, 0 }, 0xFC00 },
	{ 2, { 0, 5 }, { 5, 6 }, { 11, 5 }, { 0, 0 }, 0x041F },
	{ 2, { 10, 5 }, { 5, 5 }, { 0, 5 }, { 15, 1 }, 0xFE00 },
	{ 2, { 8, 4 }, { 4, 4 }, { 0, 4 }, { 0, 0 }, 0x0F80 },
	{ 3, { 16, 8 }, { 8, 8 }, { 0, 8 }, { 0, 0 }, 0xFF8000 },
	{ 3, { 0, 8 }, { 8, 8 }, { 16, 8 }, { 0, 0 }, 0x0080FF },
	{ 4, { 16, 8 }, { 8, 8 }, { 0, 8 }, { 0, 0 }, 0x00FF8000 },
	{ 4, { 16, 8 }, { 8, 8 }, { 0, 8 }, { 24, 8 }, 0xFFFF8000 },
	{ 4, { 0, 8 }, { 8, 8 }, { 16, 8 }, { 24, 8 }, 0xFF0080FF },
	{ 4, { 8, 8 }, { 16, 8 }, { 24, 8 }, { 0, 8 }, 0x0080FFFF },
	{ 4, { 20, 10 }, { 10, 10 }, { 0, 10 }, { 30, 2 }, 0xFFF80800 },
};

static struct scene scene;
static int allocations;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);

void *__wrap_malloc(size_t size)
{
	allocations++;
	return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
	allocations++;
	return __real_calloc(count, size);
}

static size_t size_of(const struct surface *surface)
{
	return (size_t)surface->stride * surface->height;
}

static struct surface new_surface(const struct format *format, uint32_t width, uint32_t height,
				  uint32_t padding)
{
	struct surface surface = { NULL,	  width,
				   height,	  width * format->bytes + padding,
				   format->bytes, format->red,
				   format->green, format->blue,
				   format->alpha };

	surface.pixels = mmap(NULL, size_of(&surface), PROT_READ | PROT_WRITE,
			      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	assert_ptr_not_equal(surface.pixels, MAP_FAILED);
	memset(surface.pixels, UNTOUCHED, size_of(&surface));
	return surface;
}

static void free_surface(const struct surface *surface)
{
	assert_int_equal(munmap(surface->pixels, size_of(surface)), 0);
}

static void draw_afresh(const struct surface *surface, struct mounting mounting)
{
	struct renderer *renderer = renderer_new(surface, mounting);

	assert_true(renderer_draw(renderer, &scene));
	renderer_free(renderer);
}

static uint32_t plain_colour(const struct picture_view *view, int x, int y)
{
	static const uint32_t lit[ZONE_COLOURS] = { 0x000000, 0xFF0000, 0x0000FF, 0xFF00FF,
						    0x00FF00, 0xFFFF00, 0x00FFFF, 0xFFFFFF };
	const struct zones *zones = &view->picture.zones;

	if (view->raster)
		return view->raster->pixels[y][x] & 0xFFFFFF;
	if (view->picture.form == PICTURE_LINES)
		return view->colours[view->picture.rows[y % 2][y / 2][0] >> (63 - x) & 1];

	uint32_t pixel = picture_pixel(&view->picture, x, y);

	for (int plane = 0; view->more_planes && plane < PICTURE_PLANES; plane++)
		if (view->more_planes->rows[plane][y][x / 64] >> (63 - x % 64) & 1)
			pixel |= 4u << plane;
	if (!zones->height || view->ignores_zones)
		return view->colours[pixel];
	return pixel ? lit[zones_colour_at(zones, x, y)] : lit[zones->background] & 0x808080;
}

static uint32_t plain_picture(const struct picture_view *picture, struct box box, int x, int y)
{
	const int width = (int)view_width(picture), height = (int)view_height(picture);
	const struct box bounds = { .height = picture->rotation % 180 ? width : height };
	int pitch = box.height / bounds.height;
	bool shaded;

	/* Turn the point back to where it is in the machine's own picture, a quarter at a time. */
	struct box at = { x, y, box.width, box.height };

	for (uint32_t turned = 0; turned < picture->rotation; turned += 90)
		at = (struct box){ at.y, at.width - 1 - at.x, at.height, at.width };

	int column = ((at.x + 1) * width - 1) / at.width;
	int row = ((at.y + 1) * height - 1) / at.height;
	uint32_t colour = plain_colour(picture, column, row);

	/* A scanline is where another row of pixels begins not far below. */
	int below = y + MAX(1, pitch / 4);

	if (picture->rotation >= 180)
		shaded = ((box.height - y) * bounds.height - 1) / box.height !=
			 ((box.height - below) * bounds.height - 1) / box.height;
	else
		shaded = ((y + 1) * bounds.height - 1) / box.height !=
			 ((below + 1) * bounds.height - 1) / box.height;
	if (picture->scanlines && pitch >= 3 && (shaded || below >= box.height))
		return (colour >> 1 & 0x7F7F7F) + (colour >> 3 & 0x1F1F1F);
	return colour;
}

/* In real numbers, from the middle of the pixel. */
static double plain_corner(struct box box, int radius, int x, int y)
{
	double across = radius - 0.5 - MIN(x - box.x, box.x + box.width - 1 - x);
	double down = radius - 0.5 - MIN(y - box.y, box.y + box.height - 1 - y);

	if (box_is_empty(box_intersect(box, (struct box){ x, y, 1, 1 })))
		return 0;
	return across < 0 || down < 0 ? 1 : fmax(0, fmin(1, radius + 0.5 - hypot(across, down)));
}

static double plain_coverage(const struct scene_item *item, int x, int y)
{
	const int thickness = item->thickness;
	double clear = 1;

	if (item->kind == ITEM_PANEL)
		return plain_corner(item->box, item->radius, x, y) -
		       (thickness ? plain_corner(box_inset(item->box, thickness, thickness),
						 item->radius - thickness, x, y)
				  : 0);
	x -= item->box.x;
	y -= item->box.y;
	for (uint32_t i = 0; i < item->count; i++) {
		const struct glyph *glyph = font_glyph(scene.canvas.font_size, item->style,
						       scene.characters[item->first + i]);
		int across = x - glyph->left, down = y - glyph->top;

		if (across >= 0 && across < glyph->width && down >= 0 && down < glyph->height)
			clear *= 1 - glyph->coverage[down * glyph->stride + across] / 255.0;
		x -= glyph->advance;
	}
	return 1 - clear;
}

static uint32_t mix(uint32_t under, uint32_t over, double share)
{
	uint32_t mixed = 0;

	for (int shift = 0; shift < 24; shift += 8)
		mixed |= (uint32_t)lround((under >> shift & 0xFF) * (1 - share) +
					  (over >> shift & 0xFF) * share)
			 << shift;
	return mixed;
}

static int blends; /* that went into the latest pixel */

static uint32_t plain_canvas(int x, int y)
{
	uint32_t colour = scene.background;

	blends = 0;
	if (x < 0 || y < 0 || x >= scene.canvas.width || y >= scene.canvas.height)
		return colour;
	for (const struct scene_item *item = scene.items; item < scene.items + scene.item_count;
	     item++) {
		if (box_is_empty(box_intersect(item->clip, (struct box){ x, y, 1, 1 })))
			continue;
		const double coverage = item->kind == ITEM_PICTURE ? 1 : plain_coverage(item, x, y);
		const int corner = MAX(item->radius, item->thickness);
		const bool is_in_corner =
			MIN(x - item->box.x, item->box.x + item->box.width - 1 - x) < corner &&
			MIN(y - item->box.y, item->box.y + item->box.height - 1 - y) < corner;

		blends = is_in_corner || (coverage > 0 && coverage < 1) ? blends + 1
			 : coverage > 0					? 0
									: blends;
		colour = item->kind == ITEM_PICTURE
				 ? plain_picture(&scene.pictures[item->first], item->box,
						 x - item->box.x, y - item->box.y)
				 : mix(colour, item->colour, coverage);
	}
	return colour;
}

/* Exactly, but for a blend, which rounds and may take a corner to be a little rounder. */
static bool is_near(const struct surface *surface, const uint8_t *bytes, struct ink ink)
{
	const struct channel channels[] = { surface->red, surface->green, surface->blue,
					    surface->alpha };
	uint32_t got = 0, wanted = 0;

	memcpy(&got, bytes, surface->bytes_per_pixel);
	memcpy(&wanted, ink.bytes, surface->bytes_per_pixel);
	for (size_t i = 0; blends && i < ARRAY_LENGTH(channels); i++) {
		const int most = (1 << channels[i].length) - 1;
		const int apart = (int)(got >> channels[i].offset & most) -
				  (int)(wanted >> channels[i].offset & most);

		if (abs(apart) > (i < 3 ? blends * (2 + most / 7) : 0))
			return false;
	}
	return blends || got == wanted;
}

static uint32_t plain_surface(const struct surface *surface, struct mounting mounting, int x, int y)
{
	int left = (int)(surface->width * mounting.overscan / 100);
	int top = (int)(surface->height * mounting.overscan / 100);
	int from_right = (int)surface->width - 1 - left - x;
	int from_bottom = (int)surface->height - 1 - top - y;

	switch (mounting.rotate) {
	case 90:
		return plain_canvas(y - top, from_right);
	case 180:
		return plain_canvas(from_right, from_bottom);
	case 270:
		return plain_canvas(from_bottom, x - left);
	default:
		return plain_canvas(x - left, y - top);
	}
}

static void assert_as_plain(const struct surface *surface, struct mounting mounting)
{
	uint32_t size = surface->bytes_per_pixel;
	uint32_t inked = 0;
	struct ink ink = surface_ink(surface, inked);

	for (uint32_t y = 0; y < surface->height; y++) {
		const uint8_t *row = surface->pixels + y * surface->stride;

		for (uint32_t x = 0; x < surface->width; x++) {
			uint32_t colour = plain_surface(surface, mounting, (int)x, (int)y);

			if (colour != inked)
				ink = surface_ink(surface, colour);
			inked = colour;
			if (!is_near(surface, row + x * size, ink))
				fail_msg("%u,%u is not %06X: %u bytes, turned %u", x, y, colour,
					 size, mounting.rotate);
		}
		for (uint32_t i = surface->width * size; i < surface->stride; i++)
			assert_int_equal(row[i], UNTOUCHED);
	}
}

TEST(colours_are_packed_as_the_format_says)
{
	for (size_t i = 0; i < ARRAY_LENGTH(formats); i++) {
		struct surface surface = new_surface(&formats[i], 7, 1, 0);
		uint32_t pixel = 0;

		scene_begin(&scene, &(struct canvas){ 0 }, 0xFF8000);
		draw_afresh(&surface, (struct mounting){ 0 });
		memcpy(&pixel, surface.pixels + 6 * formats[i].bytes, formats[i].bytes);
		assert_int_equal(pixel, formats[i].orange);
		free_surface(&surface);
	}
}

TEST(every_format_padding_rotation_and_overscan_is_drawn_right)
{
	for (uint32_t round = 0; round < 16 * ARRAY_LENGTH(formats); round++) {
		struct mounting mounting = { round % 4 * 90, round % 3 ? random_below(26) : 0 };
		/* Some are large enough for text to be magnified. */
		uint32_t width = round % 41 ? 130 + random_below(60) : 641;
		uint32_t height = round % 41 ? 90 + random_below(60) : 483;
		struct surface surface = new_surface(&formats[round % ARRAY_LENGTH(formats)], width,
						     height, random_below(20));

		random_scene(&scene, canvas_for_display(width, height, mounting));
		draw_afresh(&surface, mounting);
		assert_as_plain(&surface, mounting);
		free_surface(&surface);
	}
}

TEST(pixels_of_any_width_stay_within_their_picture)
{
	for (size_t format = 0; format < ARRAY_LENGTH(formats); format += 4) {
		struct surface surface = new_surface(&formats[format], 300, 8, 0);
		struct canvas canvas = canvas_for_display(300, 8, (struct mounting){ 0 });
		struct picture_view picture = random_picture();

		for (int32_t pitch = 1; pitch < 80; pitch++) {
			int32_t width = picture_bounds(&picture).width * pitch;

			scene_begin(&scene, &canvas, 0);
			scene_picture(&scene, (struct box){ 299 - pitch - width, 1, width, 6 },
				      &picture);
			draw_afresh(&surface, (struct mounting){ 0 });
			assert_as_plain(&surface, (struct mounting){ 0 });
			scene_begin(&scene, &canvas, 0);
			scene_picture(&scene, (struct box){ 301 - width, 1, width, 6 }, &picture);
			draw_afresh(&surface, (struct mounting){ 0 });
			assert_as_plain(&surface, (struct mounting){ 0 });
		}
		free_surface(&surface);
	}
}

TEST(scanlines_are_level_however_screen_and_game_are_turned)
{
	struct surface surface = new_surface(&formats[0], 270, 270, 0);

	for (uint32_t turns = 0; turns < 16; turns++) {
		struct mounting mounting = { .rotate = turns % 4 * 90 };
		struct canvas canvas = canvas_for_display(270, 270, mounting);
		struct picture_view picture = random_picture();

		picture.rotation = turns / 4 * 90;
		picture.scanlines = true;
		scene_begin(&scene, &canvas, 0);
		scene_picture(&scene, (struct box){ 2, -300, 260, 1100 }, &picture);
		draw_afresh(&surface, mounting);
		assert_as_plain(&surface, mounting);
	}
	free_surface(&surface);
}

TEST(drawing_only_the_damage_equals_drawing_everything)
{
	for (uint32_t round = 0; round < 4 * ARRAY_LENGTH(formats); round++) {
		const struct format *format = &formats[round % ARRAY_LENGTH(formats)];
		struct mounting mounting = { round % 4 * 90, random_below(10) };
		uint32_t width = 40 + random_below(300);
		struct surface kept = new_surface(format, width, 100, 5);
		struct surface fresh = new_surface(format, width, 100, 5);
		struct renderer *renderer = renderer_new(&kept, mounting);

		random_scene(&scene, canvas_for_display(width, 100, mounting));
		for (int frame = 0; frame < 100; frame++) {
			renderer_draw(renderer, &scene);
			draw_afresh(&fresh, mounting);
			if (memcmp(kept.pixels, fresh.pixels, size_of(&kept)) != 0)
				fail_msg("round %u differs at frame %d", round, frame);
			edit_scene(&scene);
		}
		renderer_free(renderer);
		free_surface(&kept);
		free_surface(&fresh);
	}
}

TEST(an_unchanged_frame_touches_no_byte_and_only_new_letters_allocate)
{
	struct surface surface = new_surface(&formats[0], 160, 120, 0);
	struct renderer *renderer = renderer_new(&surface, (struct mounting){ 0 });

	for (uint32_t i = 0; i < STYLE_COUNT * 0x100; i++)
		font_glyph(canvas_for_display(160, 120, (struct mounting){ 0 }).font_size,
			   i % STYLE_COUNT,
			   i / STYLE_COUNT < 0x7F ? i / STYLE_COUNT
						  : U"Å★\u4E00"[i / STYLE_COUNT % 3]);
	assert_true(allocations > 0);
	allocations = 0;
	random_scene(&scene, canvas_for_display(160, 120, (struct mounting){ 0 }));
	for (int frame = 0; frame < 200; frame++) {
		edit_scene(&scene);
		renderer_draw(renderer, &scene);
		assert_int_equal(mprotect(surface.pixels, size_of(&surface), PROT_NONE), 0);
		assert_false(renderer_draw(renderer, &scene));
		mprotect(surface.pixels, size_of(&surface), PROT_READ | PROT_WRITE);
	}
	assert_int_equal(allocations, 0);
	renderer_free(renderer);
	free_surface(&surface);
}

/* No processor has write-only pages. But with zeros under one renderer and ones under another,
 * each byte must be either left alone by both or given its right value by both. */
TEST(nothing_depends_on_what_the_framebuffer_holds)
{
	const struct mounting upright = { 0 };
	struct surface zeros = new_surface(&formats[4], 100, 60, 0);
	struct surface ones = new_surface(&formats[4], 100, 60, 0);
	struct surface right = new_surface(&formats[4], 100, 60, 0);
	struct renderer *on_zeros = renderer_new(&zeros, upright);
	struct renderer *on_ones = renderer_new(&ones, upright);

	random_scene(&scene, canvas_for_display(100, 60, upright));
	for (int frame = 0; frame < 200; frame++) {
		memset(zeros.pixels, 0, size_of(&zeros));
		memset(ones.pixels, 0xFF, size_of(&ones));
		edit_scene(&scene);
		renderer_draw(on_zeros, &scene);
		renderer_draw(on_ones, &scene);
		draw_afresh(&right, upright);
		for (size_t i = 0; i < size_of(&right); i++)
			if ((zeros.pixels[i] != 0 || ones.pixels[i] != 0xFF) &&
			    (zeros.pixels[i] != right.pixels[i] ||
			     ones.pixels[i] != right.pixels[i]))
				fail_msg("byte %zu is wrong in frame %d", i, frame);
	}
	renderer_free(on_zeros);
	renderer_free(on_ones);
	free_surface(&zeros);
	free_surface(&ones);
	free_surface(&right);
}

TEST(one_changed_pixel_is_all_that_is_written_until_someone_else_draws)
{
	struct surface surface = new_surface(&formats[0], 512, 256, 0);
	struct canvas canvas = canvas_for_display(512, 256, (struct mounting){ 0 });
	struct renderer *renderer = renderer_new(&surface, (struct mounting){ 0 });
	struct picture_view picture = { .picture = { .width = 64, .height = 32 },
					.colours = { 0, 0xFFFFFF } };
	size_t written = 0;

	scene_begin(&scene, &canvas, 0);
	scene_picture(&scene, (struct box){ 0, 0, 512, 256 }, &picture);
	renderer_draw(renderer, &scene);
	memset(surface.pixels, UNTOUCHED, size_of(&surface));
	flip_pixel(&scene.pictures[0].picture, 0, 20, 9);
	assert_true(renderer_draw(renderer, &scene));
	for (size_t i = 0; i < size_of(&surface); i++)
		written += surface.pixels[i] != UNTOUCHED;
	assert_int_equal(written, 8 * 8 * 2);

	renderer_invalidate(renderer);
	assert_true(renderer_draw(renderer, &scene));
	assert_as_plain(&surface, (struct mounting){ 0 });
	renderer_free(renderer);
	free_surface(&surface);
}

TEST(whole_pictures_at_whole_scales_are_drawn_right)
{
	for (uint32_t round = 0; round < 8 * ARRAY_LENGTH(formats); round++) {
		struct mounting mounting = { round % 4 * 90, 0 };
		struct picture_view view = random_picture();
		struct box box = picture_bounds(&view);
		/* Wide or tall pixels reach every size of stamp without a large surface. */
		int32_t stretch = 1 + random_below(round % 8 < 4 ? 6 : 36);

		box = (struct box){ 3, 2, box.width * (round % 2 ? 3 : stretch),
				    box.height * (round % 2 ? stretch : 3) };

		uint32_t width = box.width + 5, height = box.height + 5;
		struct surface surface =
			new_surface(&formats[round % ARRAY_LENGTH(formats)],
				    round % 2 ? height : width, round % 2 ? width : height, 0);
		struct canvas canvas = canvas_for_display(surface.width, surface.height, mounting);

		scene_begin(&scene, &canvas, 0x123456);
		scene_picture(&scene, box, &view);
		draw_afresh(&surface, mounting);
		assert_as_plain(&surface, mounting);
		free_surface(&surface);
	}
}

TEST(zones_that_come_on_the_palettes_own_background_are_drawn)
{
	struct mounting upright = { 0 };
	struct surface surface = new_surface(&formats[0], 64, 32, 0);
	struct renderer *renderer = renderer_new(&surface, upright);
	struct canvas canvas = canvas_for_display(64, 32, upright);
	struct picture_view view = { .picture = { .width = 64, .height = 32 },
				     .colours = { 0x000000, 0xFFFFFF } };

	flip_pixel(&view.picture, 0, 0, 0);
	for (int frame = 0; frame < 2; frame++) {
		scene_begin(&scene, &canvas, 0);
		scene_picture(&scene, picture_bounds(&view), &view);
		renderer_draw(renderer, &scene);
		assert_as_plain(&surface, upright);
		view.picture.zones = (struct zones){ { ZONE_RED }, 1, ZONE_BLACK };
	}
	renderer_free(renderer);
	free_surface(&surface);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(colours_are_packed_as_the_format_says),
		cmocka_unit_test(every_format_padding_rotation_and_overscan_is_drawn_right),
		cmocka_unit_test(pixels_of_any_width_stay_within_their_picture),
		cmocka_unit_test(scanlines_are_level_however_screen_and_game_are_turned),
		cmocka_unit_test(drawing_only_the_damage_equals_drawing_everything),
		cmocka_unit_test(an_unchanged_frame_touches_no_byte_and_only_new_letters_allocate),
		cmocka_unit_test(nothing_depends_on_what_the_framebuffer_holds),
		cmocka_unit_test(one_changed_pixel_is_all_that_is_written_until_someone_else_draws),
		cmocka_unit_test(whole_pictures_at_whole_scales_are_drawn_right),
		cmocka_unit_test(zones_that_come_on_the_palettes_own_background_are_drawn),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
