/* Drawing and scrolling: known pictures, then a pixel-by-pixel model. */
#include "machines.h"

TEST(a_second_draw_erases_and_collides)
{
	run(PLATFORM_MODERN, "A20A D001 81F0 D001 1208 81");
	assert_string_equal(lit(), "");
	assert_int_equal(m.v[1], 0);
	assert_int_equal(m.v[FLAG], 1);
	assert_int_equal(m.i, 0x20A);
}

TEST(vf_may_be_a_coordinate)
{
	run(PLATFORM_MODERN, "6F05 A208 DFF1 1206 80");
	assert_string_equal(lit(), "5,5");
}

TEST(clearing_works_on_every_platform)
{
	FOR_PLATFORMS (id) {
		run(id, "60EF D00F 00E0 1206");
		assert_string_equal(lit(), "");
	}
	run(PLATFORM_HIRES, "D005 0230 1204");
	assert_string_equal(lit(), "");
}

static uint64_t steps_in_a_frame(enum platform_id id, const char *program)
{
	load(id, program);
	frames(1, 0);
	return m.instructions;
}

TEST(vblank_ends_the_frame_at_a_draw)
{
	assert_int_equal(steps_in_a_frame(PLATFORM_VIP, "6000 D001 1202"), 2);
	assert_int_equal(steps_in_a_frame(PLATFORM_VIP, "6000 D000 1202"), 2);
	assert_int_equal(steps_in_a_frame(PLATFORM_MODERN, "6000 D001 1202"), 100);
	assert_int_equal(steps_in_a_frame(PLATFORM_SCHIP_LEGACY, "00FE D001 1202"), 2);
	assert_int_equal(steps_in_a_frame(PLATFORM_SCHIP_LEGACY, "00FF D001 1202"), 100);
}

TEST(a_vip_program_can_overwrite_the_wait)
{
	assert_int_equal(steps_in_a_frame(PLATFORM_VIP, "60EC A0AC F055 D001 1206"), 100);
}

TEST(a_sprite_of_no_rows_depends_on_the_platform)
{
	static const char program[] = "6F01 A208 D000 1206 8001";

	run(PLATFORM_MODERN, program);
	assert_string_equal(lit(), "");
	assert_int_equal(m.v[FLAG], 0);
	run(PLATFORM_SCHIP, program);
	assert_string_equal(lit(), "0,0 15,0");
	run(PLATFORM_SCHIP1, program);
	assert_string_equal(lit(), "0,0 1,0 0,1 1,1 14,2 15,2 14,3 15,3");
}

TEST(the_legacy_flag_counts_rows)
{
	run(PLATFORM_SCHIP_LEGACY, "00FF 613E A20C D011 D015 120A 8080808080");
	assert_int_equal(m.v[FLAG], 1 + 3);
}

TEST(a_legacy_lores_draw_copies_its_neighbours_down)
{
	run(PLATFORM_SCHIP_LEGACY, "00FF 601F A20E D011 00FE D111 120C C0");
	assert_string_equal(lit(), "0,0 1,0 2,0 3,0 31,0 32,0 0,1 1,1 2,1 3,1 31,1");
}

TEST(each_plane_takes_its_own_bytes)
{
	run(PLATFORM_XOCHIP, "A208 F301 D001 1206 C060");
	assert_string_equal(lit(), "0,0 1,0:3 2,0:2");
	run(PLATFORM_XOCHIP, "A208 F201 D001 1206 C060");
	assert_string_equal(lit(), "0,0:2 1,0:2");
	run(PLATFORM_XOCHIP, "A20C F301 D001 F101 00E0 120A C060");
	assert_string_equal(lit(), "1,0:2 2,0:2");
}

TEST(a_change_of_resolution_clears_every_plane_and_keeps_the_mask)
{
	run(PLATFORM_XOCHIP, "F301 D005 F201 00FE 1208");
	assert_string_equal(lit(), "");
	assert_int_equal(m.planes, 2);
}

TEST(the_eti_has_48_rows_and_can_blank_them)
{
	run(PLATFORM_ETI660, "612F A208 D012 1206 8080");
	assert_string_equal(lit(), "0,47");
	run(PLATFORM_ETI660, "6130 A208 D012 1206 8080");
	assert_string_equal(lit(), "");
	assert_int_equal(m.v[FLAG], 2);
	run(PLATFORM_ETI660, "A208 D001 00FC 1206 80");
	assert_string_equal(lit(), "");
	run(PLATFORM_ETI660, "A20C D001 00FC 00FF 00F8 120A 80");
	assert_string_equal(lit(), "0,0");
}

static uint8_t model[PICTURE_MAX_HEIGHT][PICTURE_MAX_WIDTH];

static bool model_flip(uint32_t x, uint32_t y, uint8_t plane)
{
	if (!(m.setup.quirks & QUIRK_BIT(QUIRK_WRAP)) &&
	    (x >= m.picture.width || y >= m.picture.height))
		return false;
	uint8_t *pixel = &model[y % m.picture.height][x % m.picture.width];

	*pixel ^= plane;
	return !(*pixel & plane);
}

static void model_copy_down(uint32_t x, uint32_t y)
{
	uint32_t end = (x & 0x70) + 32;

	if (!(m.setup.quirks & QUIRK_BIT(QUIRK_WRAP)))
		end = y >= 64 ? 0 : end > 128 ? 128 : end;
	for (x &= 0x70; x < end; x++)
		model[y % 64 + 1][x % 128] = model[y % 64][x % 128];
}

static uint32_t model_draw(uint32_t x, uint32_t y, uint32_t n)
{
	uint32_t scale = (m.traits & TRAIT_CALCULATOR) && !m.hires ? 2 : 1;
	uint32_t height = n == 0 && (m.traits & TRAIT_SCHIP) ? 16 : n;
	uint32_t width = n == 0 && scale == 1 ? 16 : 8, address = m.i, count = 0;
	bool counts = (m.traits & TRAIT_COUNTS_ROWS) && m.hires;

	x = x * scale % m.picture.width;
	y = y * scale % m.picture.height;
	for (uint8_t plane = 1; plane <= 2; plane++) {
		for (uint32_t row = 0; (m.planes & plane) && row < height; row++) {
			bool hit = counts && y + row >= 64 &&
				   !(m.setup.quirks & QUIRK_BIT(QUIRK_WRAP));

			for (uint32_t column = 0; column < width * scale; column++) {
				uint32_t bit = column / scale;

				if (m.memory[(address + bit / 8) & m.address_mask] << bit % 8 &
				    0x80)
					hit |= model_flip(x + column, y + row * scale, plane);
			}
			if (scale == 2)
				model_copy_down(x, y + row * 2);
			address += width / 8;
			count += hit;
		}
	}
	return counts ? count : count > 0;
}

static void model_scroll(int32_t right, int32_t down)
{
	uint8_t old[PICTURE_MAX_HEIGHT][PICTURE_MAX_WIDTH];

	memcpy(old, model, sizeof old);
	for (uint32_t y = 0; y < m.picture.height; y++) {
		for (uint32_t x = 0; x < m.picture.width; x++) {
			bool inside = x - right < m.picture.width && y - down < m.picture.height;

			model[y][x] = (uint8_t)((old[y][x] & ~m.planes) |
						(inside ? old[y - down][x - right] & m.planes : 0));
		}
	}
}

static void execute(uint32_t opcode)
{
	m.pc = 0x200;
	m.memory[0x200] = (uint8_t)(opcode >> 8);
	m.memory[0x201] = (uint8_t)opcode;
	machine_set_speed(&m, 1);
	frames(1, 0);
}

static void scroll_both(void)
{
	int32_t n = (int32_t)random_below(16);
	const int32_t ways[][3] = {
		{ 0x00FB, 4, 0 }, { 0x00FC, -4, 0 }, { 0x00C0 + n, 0, n }, { 0x00D0 + n, 0, -n }
	};
	const int32_t *way = ways[random_below(m.traits & TRAIT_XO ? 4 : 3)];

	model_scroll(way[1], way[2]);
	execute(way[0]);
}

static void draw_both(void)
{
	uint32_t n = random_below(16);

	m.v[0] = (uint8_t)random_below(random_below(2) ? 256 : 64);
	m.v[1] = (uint8_t)random_below(m.picture.height == 48 || random_below(2) ? 48 : 256);
	m.i = (uint16_t)(random_below(4) ? random_below(0x100) : -random_below(70));
	uint32_t flag = model_draw(m.v[0], m.v[1], n);

	execute(0xD010 | n);
	assert_int_equal(m.v[FLAG], flag);
}

TEST(random_sprites_and_scrolls_match_the_model)
{
	for (uint32_t round = 0; round < PLATFORM_COUNT * 4 * 8; round++) {
		if (round / 4 % PLATFORM_COUNT == PLATFORM_DREAM6800)
			continue;
		load_with(round / 4 % PLATFORM_COUNT, round & 1 ? QUIRK_BIT(QUIRK_WRAP) : 0, "");
		memset(model, 0, sizeof model);
		for (uint32_t offset = 0; offset < 0x200; offset++)
			m.memory[(offset - 0x80) & m.address_mask] = (uint8_t)random_below(256);
		if ((round & 2) && (m.traits & TRAIT_SCHIP))
			execute(0x00FF);
		for (uint32_t step = 0; step < 40; step++) {
			if (m.traits & TRAIT_XO)
				execute(0xF001 | random_below(4) << 8);
			if ((m.traits & TRAIT_SCROLL) && random_below(6) == 0)
				scroll_both();
			else
				draw_both();
		}
		for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y++)
			for (uint32_t x = 0; x < PICTURE_MAX_WIDTH; x++)
				assert_int_equal(picture_pixel(&m.picture, x, y), model[y][x]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_second_draw_erases_and_collides),
		cmocka_unit_test(vf_may_be_a_coordinate),
		cmocka_unit_test(clearing_works_on_every_platform),
		cmocka_unit_test(vblank_ends_the_frame_at_a_draw),
		cmocka_unit_test(a_vip_program_can_overwrite_the_wait),
		cmocka_unit_test(a_sprite_of_no_rows_depends_on_the_platform),
		cmocka_unit_test(the_legacy_flag_counts_rows),
		cmocka_unit_test(a_legacy_lores_draw_copies_its_neighbours_down),
		cmocka_unit_test(each_plane_takes_its_own_bytes),
		cmocka_unit_test(a_change_of_resolution_clears_every_plane_and_keeps_the_mask),
		cmocka_unit_test(the_eti_has_48_rows_and_can_blank_them),
		cmocka_unit_test(random_sprites_and_scrolls_match_the_model),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
