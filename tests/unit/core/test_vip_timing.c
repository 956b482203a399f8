/* How long instructions take on the COSMAC VIP. */
#include "listing.h"

enum {
	PROGRAM_CYCLES = 1836
};

/* What the instruction after the first `before` costs. */
static int32_t cost(uint32_t before, const char *listing)
{
	load_listing(PLATFORM_VIP, IPF_VIP, listing);
	machine_begin_frame(&m, 0);
	machine_advance(&m, before, NULL);

	int32_t cycles = m.vip.cycles;

	machine_advance(&m, 1, NULL);
	return cycles - m.vip.cycles;
}

TEST(each_instruction_has_its_cost)
{
	static const struct {
		size_t before;
		const char *listing;
		int32_t cycles;
	} cases[] = {
		{ 0, "00E0", 3118 },	     { 1, "2202 00EE", 50 },
		{ 0, "1200", 80 },	     { 0, "2300", 94 },
		{ 0, "3001", 78 },	     { 0, "3000", 82 },
		{ 0, "4000", 78 },	     { 0, "4001", 82 },
		{ 1, "6001 5010", 82 },	     { 0, "5010", 86 },
		{ 0, "9010", 82 },	     { 1, "6001 9010", 86 },
		{ 0, "6000", 74 },	     { 0, "7000", 78 },
		{ 0, "8010", 80 },	     { 0, "8011", 112 },
		{ 0, "801E", 112 },	     { 0, "A000", 80 },
		{ 1, "6001 B2FE", 90 },	     { 1, "6002 B2FE", 92 },
		{ 0, "C0FF", 104 },	     { 0, "E09E", 82 },
		{ 0, "E0A1", 86 },	     { 0, "F007", 78 },
		{ 0, "F015", 78 },	     { 0, "F018", 78 },
		{ 2, "A2FE 6001 F01E", 84 }, { 2, "A2FE 6002 F01E", 90 },
		{ 0, "F029", 88 },	     { 1, "60ED F033", 152 + 16 * 12 },
		{ 0, "F055", 100 },	     { 0, "FF65", 310 },
		{ 0, "0300", 40 },	     { 1, "0300 @300 D4", 2 },
		{ 1, "0300 @300 C4", 3 },
	};

	for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
		int32_t cycles = cost((uint32_t)cases[n].before, cases[n].listing);

		if (cycles != cases[n].cycles)
			fail_msg("%s: %d cycles, not %d", cases[n].listing, cycles,
				 cases[n].cycles);
	}
}

TEST(debt_is_carried_from_frame_to_frame)
{
	load_listing(PLATFORM_VIP, IPF_VIP, "7001 1200");
	frames(79, 0); /* 79 frames are exactly 918 turns of 158 cycles */
	assert_int_equal(m.instructions, 2 * 918);
	assert_int_equal(m.vip.cycles, 0);

	load_listing(PLATFORM_HIRES, IPF_VIP, "0230 0230 0230");
	frames(3, 0);
	assert_int_equal(m.instructions, 2);
	assert_int_equal(m.vip.cycles, 3 * PROGRAM_CYCLES - 2 * 3118);
}

TEST(running_timers_slow_the_program)
{
	for (int running = 0; running < 4; running++) {
		load_listing(PLATFORM_VIP, IPF_VIP, "00E0");
		m.dt = running & 1;
		m.st = running & 2;
		frames(1, 0);
		assert_int_equal(PROGRAM_CYCLES - 3118 - m.vip.cycles,
				 (running & 1 ? 8 : 0) + (running & 2 ? 4 : 0));
	}
}

TEST(waiting_for_a_key_saves_no_cycles_up)
{
	load_listing(PLATFORM_VIP, IPF_VIP, "F00A");
	frames(10, 0);
	machine_begin_frame(&m, 0);
	assert_int_equal(m.vip.cycles, PROGRAM_CYCLES);
}

/* Draws N rows of 0xFF at (x, y), over a screen that is all `background`. */
static void assert_sprite_costs(uint8_t x, uint8_t y, uint8_t n, uint64_t background,
				int32_t prepare, int32_t draw)
{
	load_listing(PLATFORM_VIP, IPF_VIP, "D010");
	m.memory[0x201] |= n;
	m.v[0] = x;
	m.v[1] = y;
	m.i = 0x300;
	memset(m.memory + m.i, 0xFF, n);
	for (int row = 0; row < 32; row++)
		m.picture.rows[0][row][0] = background;

	machine_begin_frame(&m, 0);
	machine_advance(&m, 1, NULL);
	assert_int_equal(PROGRAM_CYCLES - m.vip.cycles, prepare);
	assert_true(machine_advance(&m, 1, NULL));
	assert_int_equal(m.picture.rows[0][y % 32][0], background);

	machine_begin_frame(&m, 0);
	machine_advance(&m, 1, NULL);
	assert_int_equal(PROGRAM_CYCLES - m.vip.cycles, draw);
	assert_int_equal(m.instructions, 1);
}

TEST(a_sprite_is_prepared_then_drawn_in_the_next_frame)
{
	assert_sprite_costs(0, 0, 5, 0, 364, 278);
	assert_sprite_costs(3, 0, 15, 0, 1724, 778);
	assert_sprite_costs(64 + 56, 32, 5, 0, 364, 28 + 5 * 34);
	assert_sprite_costs(0, 27, 5, 0, 364, 278 - 4);
	assert_sprite_costs(0, 30, 5, 0, 364, 28 + 2 * 50 - 4);
	assert_sprite_costs(8, 0, 5, UINT64_MAX, 364, 278 + 5 * 4);
	assert_sprite_costs(9, 0, 5, UINT64_MAX, 464, 278 + 10 * 4);
	assert_sprite_costs(0, 0, 0, 0, 134, 28);
}

TEST(a_slow_sprite_loses_a_second_frame)
{
	load_listing(PLATFORM_VIP, IPF_VIP, "6007 D01F 1204");
	frames(2, 0);
	assert_int_equal(shown_byte(0), 0);
	frames(1, 0);
	assert_int_equal(shown_byte(0), 1);
}

TEST(without_the_wait_sprites_cost_only_their_cycles)
{
	load_listing(PLATFORM_VIP, IPF_VIP, "D005 D005 1204 @0AC EC");
	frames(1, 0);
	assert_int_equal(m.pc, 0x204);

	load_listing(PLATFORM_VIP, IPF_VIP, "D005 D005 1204");
	m.setup.quirks = 0;
	frames(1, 0);
	assert_int_equal(m.pc, 0x204);
}

TEST(the_speed_can_change_in_the_middle_of_a_sprite)
{
	load_listing(PLATFORM_VIP, IPF_VIP, "D005 1202");
	frames(1, 0);
	machine_set_speed(&m, 15);
	frames(1, 0);
	machine_set_speed(&m, IPF_VIP);
	frames(2, 0);
	assert_int_equal(shown_byte(0), 0xF0);
	assert_int_equal(m.pc, 0x202);
}

static void count(void *context, const struct machine *observed, uint16_t opcode)
{
	uint64_t *calls = context;

	assert_int_equal(opcode >> 8, observed->memory[observed->pc]);
	assert_int_equal(observed->instructions, (*calls)++);
}

TEST(slices_and_observers_change_nothing)
{
	static struct machine sliced, observed;

	for (uint32_t ipf = IPF_VIP; ipf <= 7; ipf += 7) {
		uint64_t calls = 0;

		load_listing(PLATFORM_VIP, ipf,
			     "C03F F015 D01F 0300 1200 @300 F8 02 BC 2C 9C 3A 03 D4");
		machine_copy(&sliced, &m);
		machine_copy(&observed, &m);
		for (int frame = 0; frame < 50; frame++) {
			machine_frame(&m, 0);
			machine_frame_observed(&observed, 0, count, &calls);
			machine_begin_frame(&sliced, 0);
			while (!machine_advance(&sliced, 1, NULL))
				continue;
		}
		assert_int_equal(calls, m.instructions);
		assert_memory_equal(&sliced, &m, sizeof m);
		assert_memory_equal(&observed, &m, sizeof m);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_instruction_has_its_cost),
		cmocka_unit_test(debt_is_carried_from_frame_to_frame),
		cmocka_unit_test(running_timers_slow_the_program),
		cmocka_unit_test(waiting_for_a_key_saves_no_cycles_up),
		cmocka_unit_test(a_sprite_is_prepared_then_drawn_in_the_next_frame),
		cmocka_unit_test(a_slow_sprite_loses_a_second_frame),
		cmocka_unit_test(without_the_wait_sprites_cost_only_their_cycles),
		cmocka_unit_test(the_speed_can_change_in_the_middle_of_a_sprite),
		cmocka_unit_test(slices_and_observers_change_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
