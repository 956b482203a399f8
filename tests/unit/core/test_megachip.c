/* MEGA-CHIP: its picture, its long memory and its sound. */
#include "listing.h"

enum {
	ROM_SIZE = 0x20000,
	RED = 0xC80000,
	GREY = 0x646464,
};

/* Colours 1 and 2, and a sprite of 2 x 1 with each. */
#define SET_UP "0011 A400 0202 0302 0401 "
#define DATA " @400 00C80000 00646464 @410 0100 0202"

static struct mega mega;
static uint8_t rom[ROM_SIZE];

static void start(const char *listing)
{
	load_listing(PLATFORM_MEGACHIP, 100, listing);
	machine_lend(&m, (struct loan){ &mega, rom, sizeof rom });
}

static void play(uint32_t count)
{
	while (count--)
		machine_frame(&m, 0);
}

static void run_listing(const char *listing)
{
	start(listing);
	play(5);
	assert_int_equal(m.status, MACHINE_RUNNING);
}

static uint32_t shown(uint32_t x, uint32_t y)
{
	return mega.shown.pixels[y][x] & 0xFFFFFF;
}

TEST(clearing_shows_the_canvas_and_ends_the_frame)
{
	start(SET_UP "A410 D000 00E0 00E0 1212" DATA);
	play(1);
	assert_int_equal(shown(0, 0), RED);
	assert_int_equal(shown(1, 0), 0);

	const uint32_t digest = m.picture.digest;

	play(1);
	assert_int_equal(shown(0, 0), 0);
	assert_int_not_equal(m.picture.digest, digest);
}

TEST(a_wait_for_a_key_shows_the_canvas_and_keeps_it)
{
	run_listing(SET_UP "A410 D000 120E" DATA);
	assert_int_equal(shown(0, 0), 0);
	run_listing(SET_UP "A410 D000 F00A" DATA);
	assert_int_equal(shown(0, 0), RED);
	assert_int_not_equal(mega.canvas.pixels[0][0], 0);
}

TEST(sprites_wrap_at_256)
{
	run_listing(SET_UP "0402 60FF A410 D000 F00A" DATA);
	assert_int_equal(shown(255, 0), GREY);
	assert_int_equal(shown(0, 0), GREY);
	assert_int_equal(shown(255, 191), 0);
}

TEST(each_blend_mode_has_its_sum)
{
	static const uint32_t colours[] = { RED,      0x7C4B4B, 0x953232, 0xAE1919,
					    0xFF6464, 0x4E0000, RED };
	char listing[128];

	for (uint32_t mode = 0; mode < 7; mode++) {
		snprintf(listing, sizeof listing, SET_UP "A412 D000 080%u A410 D000 F00A" DATA,
			 mode);
		run_listing(listing);
		assert_int_equal(shown(0, 0), colours[mode]);
		assert_int_equal(shown(1, 0), GREY);
	}
	run_listing(SET_UP "0580 A412 D000 F00A" DATA);
	assert_int_equal(shown(0, 0), 0x323232);
}

TEST(only_the_chosen_index_collides)
{
	run_listing(SET_UP "A412 D000 D000 81F0 0902 A410 D000 82F0 D000 F00A" DATA);
	assert_memory_equal(&m.v[1], "\0\1", 2);
	assert_int_equal(m.v[FLAG], 0);
}

TEST(a_digit_is_white)
{
	run_listing("0011 F030 D00A F00A");
	assert_int_equal(shown(1, 2), 0xFFFFFF);
	assert_int_equal(shown(2, 2), 0);
}

TEST(a_scroll_moves_what_is_shown)
{
	run_listing(SET_UP "A410 D000 00E0 00FB 00FB 00FC 00C5 00B2 00FE 121C" DATA);
	assert_int_equal(shown(4, 3), RED);
	assert_int_equal(shown(0, 0), 0);
}

TEST(the_mode_can_be_left)
{
	run_listing("0011 0010 D001 1206");
	assert_int_equal(m.picture.width, 64);
	assert_string_equal(lit(), "0,0 1,0 2,0 3,0");
}

TEST(i_has_24_bits_and_reaches_all_of_the_rom)
{
	rom[0x10004 - 0x200] = 77;
	run_listing("3000 01016201 0100FFFF 6005 F01E F065 8100 01FF0000 F065 F30A");
	assert_memory_equal(m.v, "\0\x4D\0", 3);
	assert_int_equal(machine_index(&m), 0xFF0000);
	run_listing("01010000 A300 F055 1208");
	start("0100FFFF F155");
	play(1);
	assert_int_equal(m.fault, FAULT_WRITES_ROM);
	assert_true(machine_reset(&m, &m.setup, rom, sizeof rom, 0));
	assert_false(machine_can_be_copied(&m));
}

/* The loudness of each frame's last sample, as '+', '-' or '0'. */
static const char *listen(uint32_t count)
{
	static char heard[16];
	struct synth synth = { 0 };
	int16_t samples[SOUND_RATE / 50];
	struct tone tone;

	for (uint32_t frame = 0; frame < count; frame++) {
		play(1);
		machine_tone(&m, &tone);
		synth_render(&synth, &tone, 100, samples, SOUND_RATE / 50);
		heard[frame] = (char)(samples[9] > 9000 ? '+' : samples[9] < -9000 ? '-' : '0');
	}
	heard[count] = '\0';
	return heard;
}

/* At 100 Hz, a frame is two bytes. */
#define SAMPLE " @400 0064 000004 00 FFFF0000 FF"

TEST(a_sample_plays_once_or_loops_until_it_is_stopped)
{
	start("A400 0601 1204" SAMPLE);
	assert_string_equal(listen(5), "+-000");
	start("A400 0600 1204" SAMPLE);
	assert_string_equal(listen(5), "+-+-+");
	assert_string_equal(listen(2), "-+");
	start("0011 A400 0600 00E0 0700 120A" SAMPLE);
	assert_string_equal(listen(3), "+00");
}

TEST(a_snapshot_holds_what_was_lent)
{
	static struct mega other;
	static struct machine restored;
	const char *cause;

	run_listing(SET_UP "0600 0804 0901 A410 D000 00E0 A412 D000 01020304 121E" DATA);
	for (uint32_t n = 0; n < RASTER_WIDTH * RASTER_HEIGHT; n++)
		mega.canvas.pixels[n / RASTER_WIDTH][n % RASTER_WIDTH] = n * 0x9E3779B1u;

	uint8_t *bytes = malloc(snapshot_room(&m));
	const size_t size = snapshot_write(&m, bytes);

	assert_true(snapshot_read(&restored, bytes, size, &cause));
	assert_true(snapshot_read_with(&restored, (struct loan){ &other, rom, sizeof rom }, bytes,
				       size, &cause));
	free(bytes);
	assert_ptr_equal(other.sample.memory.low, restored.memory);
	other.sample.memory.low = m.memory;
	assert_int_equal(memcmp((char *)&other, (char *)&mega, sizeof mega), 0);
	restored.mega = &mega;
	assert_same_machine(&m, &restored);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(clearing_shows_the_canvas_and_ends_the_frame),
		cmocka_unit_test(a_wait_for_a_key_shows_the_canvas_and_keeps_it),
		cmocka_unit_test(sprites_wrap_at_256),
		cmocka_unit_test(each_blend_mode_has_its_sum),
		cmocka_unit_test(only_the_chosen_index_collides),
		cmocka_unit_test(a_digit_is_white),
		cmocka_unit_test(a_scroll_moves_what_is_shown),
		cmocka_unit_test(the_mode_can_be_left),
		cmocka_unit_test(i_has_24_bits_and_reaches_all_of_the_rom),
		cmocka_unit_test(a_sample_plays_once_or_loops_until_it_is_stopped),
		cmocka_unit_test(a_snapshot_holds_what_was_lent),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
