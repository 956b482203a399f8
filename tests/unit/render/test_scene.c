/* Layout, the font, and PNG files. */
#include "check.h"

#include <png.h>
#include <stdlib.h>

#include "base/text.h"
#include "render/cells.h"
#include "render/png.h"
#include "scenes.h"

static const struct picture_view lores = { .picture = { .width = 64, .height = 32 } };
static const struct picture_view hires = { .picture = { .width = 128, .height = 64 } };
static struct scene scene;

static void assert_fit(struct canvas canvas, const struct picture_view *picture,
		       enum scaling scaling, const char *expected)
{
	struct box room = { 0, 0, canvas.width, canvas.height };
	struct box box = canvas_fit_picture(&canvas, room, picture, scaling);
	char text[64];

	text_format(text, sizeof text, "%dx%d+%d+%d", box.width, box.height, box.x, box.y);
	assert_string_equal(text, expected);
}

static struct canvas upright(uint32_t width, uint32_t height)
{
	return canvas_for_display(width, height, (struct mounting){ 0 });
}

TEST(text_grows_with_the_screen)
{
	struct canvas turned = canvas_for_display(480, 800, (struct mounting){ 90, 5 });

	assert_int_equal(upright(128, 128).font_size, 11);
	assert_int_equal(upright(320, 240).font_size, 11);
	assert_int_equal(upright(1280, 720).font_size, 20);
	assert_int_equal(upright(1080, 1920).font_size, 30);
	assert_int_equal(upright(3840, 2160).font_size, 60);
	assert_int_equal(turned.width, 720);
	assert_int_equal(turned.height, 432);
	assert_int_equal(turned.font_size, 17);
}

TEST(pictures_are_as_large_as_fits_and_centred)
{
	struct picture_view turned = lores;

	turned.rotation = 90;
	assert_fit(upright(1920, 1080), &lores, SCALING_INTEGER, "1920x960+0+60");
	assert_fit(upright(1920, 1080), &turned, SCALING_INTEGER, "512x1024+704+28");
	assert_fit(upright(1366, 768), &lores, SCALING_INTEGER, "1280x640+43+64");
	assert_fit(upright(1366, 768), &hires, SCALING_INTEGER, "1280x640+43+64");
	assert_fit(upright(1366, 768), &hires, SCALING_FIT, "1366x683+0+42");
	assert_fit(upright(96, 64), &hires, SCALING_INTEGER, "96x48+0+8");
	assert_fit(upright(0, 0), &hires, SCALING_FIT, "0x0+0+0");
}

TEST(every_picture_fits_a_terminal_of_80_by_24)
{
	const struct canvas terminal = { 80, 24, 1, 1, 0, 0 };
	struct picture_view turned = hires;

	turned.rotation = 270;
	assert_fit(terminal, &lores, SCALING_INTEGER, "64x16+8+4");
	assert_fit(terminal, &hires, SCALING_INTEGER, "64x16+8+4");
	assert_fit(terminal, &turned, SCALING_INTEGER, "24x24+28+0");
	assert_fit((struct canvas){ 130, 40, 1, 1, 0, 0 }, &hires, SCALING_FIT, "128x32+1+4");
}

TEST(a_full_scene_drops_what_does_not_fit)
{
	struct canvas canvas = upright(320, 240);
	char line[101] = "";

	memset(line, 'x', 100);
	scene_begin(&scene, &canvas, 0);
	for (int i = 0; i < 2 * SCENE_MAX_ITEMS; i++) {
		scene_text(&scene, 0, 0, (struct text_look){ 0 }, line);
		scene_panel(&scene, (struct box){ 0, 0, 1, 1 }, 0);
		scene_picture(&scene, (struct box){ 0, 0, 64, 32 }, &lores);
	}
	assert_int_equal(scene.item_count, SCENE_MAX_ITEMS);
	assert_int_equal(scene.character_count, SCENE_MAX_CHARACTERS);
	assert_int_equal(scene.picture_count, SCENE_MAX_PICTURES);
}

static uint32_t fingerprint(const struct glyph *glyph)
{
	uint32_t sum = 0;

	for (int32_t i = 0; i < glyph->stride * glyph->height; i++)
		sum = sum * 31 + glyph->coverage[i] * (uint32_t)glyph->width + 1;
	return sum;
}

TEST(every_script_has_letters_of_its_own_at_every_size)
{
	static const char letters[] = "ŁódźΩλТетЗмあテ漢字한글‘’“”–…€←↑→↓♥✓␣‹›◀·";

	for (int32_t size = 11; size < 70; size += 19) {
		uint32_t seen[sizeof letters], count = 0;

		for (const char *text = letters; *text; count++) {
			const struct glyph *glyph = font_glyph(size, STYLE_BODY, text_next(&text));

			assert_false(glyph->is_missing);
			assert_true(glyph->advance > 0);
			assert_int_not_equal(seen[count] = fingerprint(glyph), 0);
			/* A small quote and a dot may well be alike. */
			for (uint32_t i = 0; i < count && count < 16; i++)
				assert_int_not_equal(seen[i], seen[count]);
		}
		assert_true(font_glyph(size, STYLE_BODY, 0x10FFFD)->is_missing);
		assert_int_not_equal(fingerprint(font_glyph(size, STYLE_BODY, 0x10FFFD)), 0);
	}
}

static bool has_grey(int32_t size, uint32_t character)
{
	const struct glyph *glyph = font_glyph(size, STYLE_BODY, character);

	for (int32_t i = 0; i < glyph->stride * glyph->height; i++)
		if (glyph->coverage[i] % UINT8_MAX != 0)
			return true;
	return false;
}

TEST(text_is_proportional_and_smooth_but_crisp_on_a_small_display)
{
	const struct canvas small = upright(320, 240), large = upright(1920, 1080);

	assert_true(canvas_advance(&large, STYLE_BODY, 'i') <
		    canvas_advance(&large, STYLE_BODY, 'm'));
	assert_true(has_grey(large.font_size, 'S'));
	for (uint32_t character = '!'; character <= '~'; character++)
		assert_false(has_grey(small.font_size, character));
}

static const char *cells_of(const char *text, int32_t cover_from)
{
	static struct cell cells[8];
	static char line[sizeof cells];
	char *end = line;

	scene_begin(&scene, &(struct canvas){ 8, 1, 1, 1, 0, 0 }, 0);
	scene_text(&scene, 0, 0, (struct text_look){ 0 }, text);
	scene_panel(&scene, (struct box){ cover_from, 0, 1, 1 }, 0);
	cells_draw(&(struct grid){ cells, 8, 1 }, &scene);
	for (size_t i = 0; i < 8; i++)
		end += text_encode(end, cells[i].character == CELL_RIGHT_HALF ? '_'
									      : cells[i].character);
	*end = '\0';
	return line;
}

TEST(a_terminal_gets_the_real_characters_and_no_controls)
{
	assert_string_equal(cells_of("Змейка", 8), "Змейка  ");
	assert_string_equal(cells_of("aテトリス", 8), "aテ_ト_リ_ ");
	assert_string_equal(cells_of("テトリ", 2), "テ_  リ_  ");
	assert_string_equal(cells_of("テトリ", 3), "テ_  リ_  ");
	assert_string_equal(cells_of("\033[2J\xC2\x9B\xE2\x80"
				     "\xAE!",
				     8),
			    "?[2J?!  ");
}

TEST(a_png_holds_the_picture_in_its_colours)
{
	struct picture_view picture = { .picture = lores.picture,
					.colours = { 0x000080, 0xFF4000 },
					.rotation = 90 };
	png_image image = { .version = PNG_IMAGE_VERSION };

	flip_pixel(&picture.picture, 0, 0, 31);

	struct bytes png = png_of_picture(&picture);

	assert_true(png_image_begin_read_from_memory(&image, png.data, png.size));
	assert_int_equal(image.width, 512);
	assert_int_equal(image.height, 1024);
	image.format = PNG_FORMAT_RGB;

	uint8_t *pixels = xalloc(512 * 1024, 3);

	assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
	assert_memory_equal(pixels + 15 * 3, "\xFF\x40\x00\x00\x00\x80", 6);
	free(pixels);
	free(png.data);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(text_grows_with_the_screen),
		cmocka_unit_test(pictures_are_as_large_as_fits_and_centred),
		cmocka_unit_test(every_picture_fits_a_terminal_of_80_by_24),
		cmocka_unit_test(a_full_scene_drops_what_does_not_fit),
		cmocka_unit_test(every_script_has_letters_of_its_own_at_every_size),
		cmocka_unit_test(text_is_proportional_and_smooth_but_crisp_on_a_small_display),
		cmocka_unit_test(a_terminal_gets_the_real_characters_and_no_controls),
		cmocka_unit_test(a_png_holds_the_picture_in_its_colours),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
