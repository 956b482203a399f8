/* What a terminal's bytes mean as keys, and what a scene becomes as cells and bytes. */
#include "check.h"

#include "base/text.h"
#include "device/terminal_keys.h"
#include "device/terminal_paint.h"
#include "scenes.h"

#include <libevdev/libevdev.h>

enum {
	COLUMNS = 80,
	LINES = 24,
	MS = 1000,
};

static struct terminal_keys keys;
static uint64_t now;
static char heard[256];

static const struct canvas canvas = { COLUMNS, LINES, 1, 1, 0, 0 };
static struct scene scene;
static struct cell wanted_cells[COLUMNS * LINES], shown_cells[COLUMNS * LINES];
static struct grid wanted = { wanted_cells, COLUMNS, LINES };
static struct grid shown = { shown_cells, COLUMNS, LINES };
static char output[COLUMNS * LINES * PAINT_BYTES_PER_CELL + PAINT_BYTES_PER_FRAME];

static void hear(void *context __attribute__((unused)), uint16_t code, bool down)
{
	size_t used = strlen(heard);

	text_format(heard + used, sizeof heard - used, "%c%s", down ? '+' : '-',
		    libevdev_event_code_get_name(EV_KEY, code) + strlen("KEY_"));
}

static void reset_keys(void)
{
	keys = (struct terminal_keys){ .listener = hear };
}

/* Returns the keys that go down and up as `bytes` arrive and `wait` passes. */
static const char *type(const char *bytes, uint64_t wait)
{
	heard[0] = '\0';
	terminal_keys_feed(&keys, (const uint8_t *)bytes, strlen(bytes), now);
	now += wait;
	terminal_keys_tick(&keys, now);
	return heard;
}

static enum terminal_request request_of(const char *bytes)
{
	type(bytes, 0);
	return keys.request;
}

TEST(keys_are_known_whole_or_byte_by_byte)
{
	static const char *const cases[][2] = {
		{ "wW1!", "+W+1" },
		{ " \r\t\x7F", "+SPACE+ENTER+TAB+BACKSPACE" },
		{ "\033[A\033OB\033[1;5C", "+UP+DOWN+RIGHT" },
		{ "\033[5~\033[6;2~\033[1~\033[F", "+PAGEUP+PAGEDOWN+HOME+END" },
		{ "\033OP\033[[B\033[24~", "+F1+F2+F12" },
		{ "\033\033[D", "+ESC+LEFT" },
		{ "é\033[99~\033[I\033[?1;2cq", "+Q" },
		{ "\033[11111111111111111111111111111111111111111111111111111111111;1;1;1Az",
		  "+UP+Z" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		reset_keys();
		assert_string_equal(type(cases[i][0], 0), cases[i][1]);
		reset_keys();
		heard[0] = '\0';
		for (const char *byte = cases[i][0]; *byte; byte++) {
			terminal_keys_feed(&keys, (const uint8_t *)byte, 1, now);
			terminal_keys_tick(&keys, now);
		}
		assert_string_equal(heard, cases[i][1]);
	}
}

TEST(a_key_is_down_until_its_repeats_stop)
{
	reset_keys();
	assert_string_equal(type("a", 200 * MS), "+A-A");
	assert_string_equal(type("a", 40 * MS), "+A");
	for (int repeat = 0; repeat < 50; repeat++)
		assert_string_equal(type("a", 40 * MS), "");
	assert_string_equal(type("", 200 * MS), "-A");
	assert_true(terminal_keys_tick(&keys, now) == TERMINAL_NEVER);
}

TEST(escape_alone_is_the_key_but_a_slow_sequence_is_not)
{
	reset_keys();
	assert_string_equal(type("\033", 10 * MS), "");
	assert_string_equal(type("", 40 * MS), "+ESC");
	assert_string_equal(type("\033[", 200 * MS), "-ESC");
	assert_string_equal(type("A", 0), "+UP");
}

TEST(a_terminal_that_reports_releases_is_believed)
{
	reset_keys();
	assert_string_equal(type("\033[?15u\033[119u\033[A", 5000 * MS), "+W+UP");
	assert_string_equal(type("\033[119;1:2u\033[1;1:3A", 0), "-UP");
	/* Cyrillic ef is where A is. */
	assert_string_equal(type("\033[1092::97u\033[119;1:3u", 0), "+A-W");
	assert_string_equal(type("\033[O", 0), "-A");
}

TEST(control_keys_are_requests_and_not_presses)
{
	reset_keys();
	assert_int_equal(request_of("\x1A"), TERMINAL_SUSPEND);
	assert_int_equal(request_of("\x0C"), TERMINAL_REDRAW);
	assert_int_equal(request_of("\033[\x03\x0C"), TERMINAL_QUIT);
	assert_int_equal(request_of("\033[99;5u"), TERMINAL_QUIT);
	assert_string_equal(heard, "");
	assert_int_equal(request_of("\033[99u"), TERMINAL_CARRY_ON);
	assert_string_equal(heard, "+C");
}

static const char *paint(bool true_colour)
{
	cells_draw(&wanted, &scene);
	output[terminal_paint(&wanted, &shown, true_colour, output)] = '\0';
	return output;
}

TEST(only_changed_cells_are_sent)
{
	scene_begin(&scene, &canvas, 0x000000);
	assert_true(strlen(paint(true)) > (size_t)COLUMNS * LINES);
	assert_string_equal(paint(true), "");
	scene_text(&scene, 78, 2, (struct text_look){ 0xFF8000, STYLE_BOLD }, "Åsa");
	assert_string_equal(paint(true), "\033[?2026h\033[3;79H\033[48;2;0;0;0m"
					 "\033[38;2;255;128;0m\033[1mÅs\033[?2026l");
	scene_text(&scene, 0, 0, (struct text_look){ 0xFF8000, STYLE_BODY }, "x");
	assert_string_equal(paint(false), "\033[?2026h\033[1;1H\033[48;5;16m"
					  "\033[38;5;208m\033[22mx\033[?2026l");
}

TEST(titles_cannot_steer_the_terminal)
{
	scene_begin(&scene, &canvas, 0x000000);
	paint(true);
	scene_text(&scene, 0, 0, (struct text_look){ 0xFFFFFF, STYLE_BODY },
		   "a\033[2J\a\xC2\x9B\u4E00z");
	const char *sent = paint(true);

	assert_contains(sent, "a?[2J??\u4E00\033[1;10Hz");
}

TEST(indexed_colours_are_the_nearest)
{
	assert_int_equal(terminal_indexed_colour(0xFFFFFF), 231);
	assert_int_equal(terminal_indexed_colour(0x5F87AF), 67);
	assert_int_equal(terminal_indexed_colour(0x303032), 236);
}

static struct cell first_cell_of(const struct picture_view *picture)
{
	scene_begin(&scene, &canvas, 0);
	scene_picture(&scene, (struct box){ 0, 0, 64, 16 }, picture);
	cells_draw(&wanted, &scene);
	return wanted_cells[0];
}

TEST(pictures_are_half_blocks_or_else_braille)
{
	struct picture_view picture = { .picture = { .width = 64, .height = 32 },
					.colours = { 0x10, 0x20, 0x30, 0x40 } };

	flip_pixel(&picture.picture, 1, 0, 0);
	flip_pixel(&picture.picture, 0, 0, 1);
	assert_int_equal(first_cell_of(&picture).character, U'▀');
	assert_int_equal(wanted_cells[0].foreground, 0x30);
	assert_int_equal(wanted_cells[0].background, 0x20);

	picture.picture = (struct picture){ .width = 128, .height = 64 };
	for (int i = 0; i < 4; i++)
		flip_pixel(&picture.picture, 0, i % 2, 2 + i / 2);
	assert_int_equal(first_cell_of(&picture).character, U'▄');
	flip_pixel(&picture.picture, 0, 1, 3);
	assert_int_equal(first_cell_of(&picture).character, U'⡤');
	picture.rotation = 180;
	assert_int_equal(first_cell_of(&picture).character, ' ');
	assert_int_equal(grid_cell(&wanted, 63, 15)->character, U'⠚');
}

TEST(a_colour_behind_braille_dots_is_no_brighter_than_dots_of_it)
{
	struct picture_view picture = { .picture = { .width = 128, .height = 64 },
					.colours = { 0x000020, 0x0080FF, 0, 0xFFFFFF } };

	for (int i = 0; i < 8; i++)
		flip_pixel(&picture.picture, 0, i % 2, i / 2);
	flip_pixel(&picture.picture, 1, 0, 0);
	assert_int_equal(first_cell_of(&picture).character, U'⠁');
	assert_int_equal(wanted_cells[0].foreground, 0xFFFFFF);
	assert_int_equal(wanted_cells[0].background, 0x00408F);
	assert_int_equal(wanted_cells[1].background, 0x000020);
}

TEST(any_scene_stays_within_the_grid_and_the_output_buffer)
{
	random_scene(&scene, canvas);
	for (int frame = 0; frame < 300; frame++) {
		edit_scene(&scene);
		assert_true(strlen(paint(frame % 2)) < sizeof output);
		for (size_t i = 0; i < ARRAY_LENGTH(shown_cells); i++) {
			assert_true(shown_cells[i].character >= ' ' ||
				    shown_cells[i].character == CELL_RIGHT_HALF);
			assert_int_equal(shown_cells[i].character, wanted_cells[i].character);
			assert_int_equal(shown_cells[i].background, wanted_cells[i].background);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(keys_are_known_whole_or_byte_by_byte),
		cmocka_unit_test(a_key_is_down_until_its_repeats_stop),
		cmocka_unit_test(escape_alone_is_the_key_but_a_slow_sequence_is_not),
		cmocka_unit_test(a_terminal_that_reports_releases_is_believed),
		cmocka_unit_test(control_keys_are_requests_and_not_presses),
		cmocka_unit_test(only_changed_cells_are_sent),
		cmocka_unit_test(titles_cannot_steer_the_terminal),
		cmocka_unit_test(indexed_colours_are_the_nearest),
		cmocka_unit_test(pictures_are_half_blocks_or_else_braille),
		cmocka_unit_test(a_colour_behind_braille_dots_is_no_brighter_than_dots_of_it),
		cmocka_unit_test(any_scene_stays_within_the_grid_and_the_output_buffer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
