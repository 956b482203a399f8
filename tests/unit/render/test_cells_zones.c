/* Colour zones, and true colour, on a terminal. */
#include "check.h"

#include "render/cells.h"
#include "scenes.h"

static struct cell cells[64 * 16];
static struct grid grid = { cells, 64, 16 };

/* Two zones, red and green, over a yellow one; their top left corners are lit. */
static struct picture_view corners(void)
{
	struct picture_view view = {
		.picture = { .width = 64,
			     .height = 32,
			     .zones = { { 041, 005 }, .height = 1, .background = ZONE_BLUE } },
		.colours = { 0x10, 0x20 },
	};

	flip_pixel(&view.picture, 0, 0, 0);
	flip_pixel(&view.picture, 0, 8, 0);
	flip_pixel(&view.picture, 0, 0, 1);
	return view;
}

static void draw(const struct picture_view *view, int32_t width, int32_t height)
{
	static struct scene scene;

	scene_begin(&scene, &(struct canvas){ grid.width, grid.height, 1, 1, 0, 0 }, 0);
	scene_picture(&scene, (struct box){ 0, 0, width, height }, view);
	cells_draw(&grid, &scene);
}

static void assert_cell(size_t x, uint32_t character, uint32_t foreground, uint32_t background)
{
	assert_int_equal(cells[x].character, character);
	assert_int_equal(cells[x].foreground, foreground);
	assert_int_equal(cells[x].background, background);
}

TEST(half_blocks_keep_the_colour_of_every_pixel)
{
	struct picture_view view = corners();

	draw(&view, 64, 16);
	assert_cell(0, U'▄', 0xFFFF00, 0xFF0000);
	assert_cell(8, U'▀', 0x00FF00, 0x000080);
	view.ignores_zones = true;
	draw(&view, 64, 16);
	assert_cell(8, U'▀', 0x20, 0x10);
}

TEST(braille_takes_the_colour_of_its_zone)
{
	struct picture_view view = corners();

	draw(&view, 32, 8);
	assert_cell(4, U'⠁', 0x00FF00, 0x000080);
}

TEST(half_a_cell_mixes_the_true_colours_that_it_covers)
{
	static struct raster raster;
	struct picture_view view = { .picture.form = PICTURE_RASTER, .raster = &raster };

	for (uint32_t y = 0; y < RASTER_HEIGHT; y++)
		for (uint32_t x = 0; x < 6; x++)
			raster.pixels[y][x] = y < 6 ? 0x01C80000 : 0x02000064;
	draw(&view, 64, 16);
	assert_cell(0, U'▀', 0xC80000, 0x000064);
	assert_cell(1, U'▀', 0x640000, 0x000032);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(half_blocks_keep_the_colour_of_every_pixel),
		cmocka_unit_test(braille_takes_the_colour_of_its_zone),
		cmocka_unit_test(half_a_cell_mixes_the_true_colours_that_it_covers),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
