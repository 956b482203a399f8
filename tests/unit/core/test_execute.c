/* Each instruction that does not draw, and the quirks that alter it. */
#include "core/opcode.h"
#include "machines.h"

TEST(constants_set_no_flag)
{
	run(PLATFORM_MODERN, "6F07 63FE 7305 A123 1208");
	assert_int_equal(m.v[3], 3);
	assert_int_equal(m.v[FLAG], 7);
	assert_int_equal(m.i, 0x123);
}

TEST(arithmetic_gives_result_and_flag)
{
	enum {
		SHIFT = QUIRK_BIT(QUIRK_SHIFT),
		LOGIC = QUIRK_BIT(QUIRK_LOGIC),
		KEPT = 0x77
	};
	static const struct {
		uint32_t quirks;
		uint8_t operation, vx, vy, result, flag;
	} cases[] = {
		{ 0, 0x0, 0x0C, 0x0A, 0x0A, KEPT }, { LOGIC, 0x0, 0x0C, 0x0A, 0x0A, KEPT },
		{ 0, 0x1, 0x0C, 0x0A, 0x0E, KEPT }, { LOGIC, 0x1, 0x0C, 0x0A, 0x0E, 0 },
		{ 0, 0x2, 0x0C, 0x0A, 0x08, KEPT }, { LOGIC, 0x2, 0x0C, 0x0A, 0x08, 0 },
		{ 0, 0x3, 0x0C, 0x0A, 0x06, KEPT }, { LOGIC, 0x3, 0x0C, 0x0A, 0x06, 0 },
		{ 0, 0x4, 0xFE, 0x01, 0xFF, 0 },    { 0, 0x4, 0xFE, 0x02, 0x00, 1 },
		{ 0, 0x5, 0x05, 0x03, 0x02, 1 },    { 0, 0x5, 0x03, 0x05, 0xFE, 0 },
		{ 0, 0x7, 0x05, 0x03, 0xFE, 0 },    { 0, 0x7, 0x03, 0x05, 0x02, 1 },
		{ 0, 0x6, 0x10, 0x83, 0x41, 1 },    { SHIFT, 0x6, 0x10, 0x83, 0x08, 0 },
		{ 0, 0xE, 0x10, 0x83, 0x06, 1 },    { SHIFT, 0xE, 0x10, 0x83, 0x20, 0 },
	};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
		load_with(PLATFORM_MODERN, cases[i].quirks, "6F77 8120 1204");
		m.memory[0x203] |= cases[i].operation;
		m.v[1] = cases[i].vx;
		m.v[2] = cases[i].vy;
		finish();
		assert_int_equal(m.v[1], cases[i].result);
		assert_int_equal(m.v[2], cases[i].vy);
		assert_int_equal(m.v[FLAG], cases[i].flag);
	}
}

TEST(vf_order_keeps_the_result_instead_of_the_flag)
{
	run_with(PLATFORM_XOCHIP, QUIRK_BIT(QUIRK_VF_ORDER), "60FF 8004 81F0 6F10 8F04 120A");
	assert_int_equal(m.v[1], 1);
	assert_int_equal(m.v[FLAG], 0x0E);
}

TEST(skips_pass_one_instruction_of_either_length)
{
	static const struct {
		const char *opcode;
		bool skips;
	} cases[] = {
		{ "3015", true }, { "3016", false }, { "4015", false }, { "4016", true },
		{ "5010", true }, { "5020", false }, { "9010", false }, { "9020", true },
		{ "E09E", true }, { "E29E", false }, { "E0A1", false }, { "E2A1", true },
	};

	for (size_t i = 0; i < 4 * sizeof cases / sizeof *cases; i++) {
		bool is_xo = i & 1, is_long = i & 2;

		load(is_xo ? PLATFORM_XOCHIP : PLATFORM_MODERN,
		     is_long ? "6015 6115 0000 F000" : "6015 6115 0000 F007");
		bytes_of_hex(cases[i / 4].opcode, &m.memory[0x204]);
		machine_set_speed(&m, 3);
		frames(1, 1 << 5); /* only the low digit of V0 names the key */
		assert_int_equal(m.pc, !cases[i / 4].skips ? 0x206
				       : is_xo && is_long  ? 0x20A
							   : 0x208);
	}
}

TEST(jumps_add_v0_or_vx_and_may_be_odd)
{
	static const char program[] = "6001 6203 B206 00 1207 1209";

	run(PLATFORM_MODERN, program);
	assert_int_equal(m.pc, 0x207);
	run_with(PLATFORM_MODERN, QUIRK_BIT(QUIRK_JUMP), program);
	assert_int_equal(m.pc, 0x209);
}

TEST(pc_wraps_at_the_end_of_memory)
{
	load(PLATFORM_MODERN, "60FF BF00");
	m.memory[0xFFF] = 0x61; /* with the font's first byte, V1 = F0 */
	machine_set_speed(&m, 3);
	frames(1, 0);
	assert_int_equal(m.v[1], 0xF0);
	assert_int_equal(m.pc, 1);

	load(PLATFORM_XOCHIP, "60FF BFFF");
	machine_set_speed(&m, 2);
	frames(1, 0);
	assert_int_equal(m.pc, 0x10FE);
}

TEST(calls_nest_and_return)
{
	run(PLATFORM_MODERN, "2204 1202 220A 7001 00EE 6010 00EE");
	assert_int_equal(m.v[0], 0x11);
	assert_int_equal(m.depth, 0);
}

TEST(a_seventeenth_call_forgets_the_first)
{
	load(PLATFORM_MODERN, "2204 1202 7001 3011 2204 7101 00EE");
	frames(2, 0);
	assert_int_equal(m.v[1], 17); /* the innermost level, and sixteen returns */
	assert_int_equal(m.fault, FAULT_STACK_EMPTY);
	assert_int_equal(m.pc, 0x20C);
}

TEST(random_bytes_are_masked_and_even)
{
	uint32_t counts[256] = { 0 };

	load(PLATFORM_MODERN, "C0FF C15A 1200");
	machine_set_speed(&m, 3);
	for (uint32_t frame = 0; frame < 256 * 200; frame++) {
		machine_frame(&m, 0);
		counts[m.v[0]]++;
		assert_int_equal(m.v[1] & ~0x5A, 0);
	}
	for (uint32_t byte = 0; byte < 256; byte++)
		assert_in_range(counts[byte], 140, 260);
}

TEST(decimal_digits_wrap_round_memory)
{
	run(PLATFORM_MODERN, "60FE AFFE F033 1206");
	assert_memory_equal(&m.memory[0xFFE], "\x02\x05", 2);
	assert_int_equal(m.memory[0], 4);
	assert_int_equal(m.i, 0xFFE);
}

TEST(stores_and_loads_move_i_as_the_quirks_say)
{
	enum {
		BY_X = QUIRK_BIT(QUIRK_MEMORY_INCREMENT_BY_X),
		LEAVE = QUIRK_BIT(QUIRK_MEMORY_LEAVE_I)
	};
	static const uint32_t cases[][2] = {
		{ 0, 3 }, { BY_X, 2 }, { LEAVE, 0 }, { BY_X | LEAVE, 0 }
	};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
		run_with(PLATFORM_MODERN, cases[i][0], "6001 6102 6203 6304 A300 F255 120C");
		assert_memory_equal(&m.memory[0x300], "\x01\x02\x03\x00", 4);
		assert_int_equal(m.i, 0x300 + cases[i][1]);
		run_with(PLATFORM_MODERN, cases[i][0], "A206 F265 1204 01020304");
		assert_memory_equal(m.v, "\x01\x02\x03\x00", 4);
		assert_int_equal(m.i, 0x206 + cases[i][1]);
	}
}

TEST(i_keeps_sixteen_bits_but_addresses_wrap)
{
	run(PLATFORM_MODERN, "AFFF 6001 F01E F065 1208");
	assert_int_equal(m.i, 0x1001);
	assert_int_equal(m.v[0], 0xF0);
	run(PLATFORM_XOCHIP, "F000 FFFF 6001 6102 F155 120A");
	assert_int_equal(m.memory[0xFFFF], 1);
	assert_int_equal(m.memory[0], 2);
	assert_int_equal(m.i, 1);
}

TEST(a_program_may_rewrite_its_next_instruction)
{
	run(PLATFORM_MODERN, "6062 6142 A208 F155 6200 120A");
	assert_int_equal(m.v[2], 0x42);
}

TEST(ranges_go_either_way_and_leave_i)
{
	run(PLATFORM_XOCHIP, "6101 6202 6303 A300 5312 5463 5973 120E");
	assert_memory_equal(&m.memory[0x300], "\x03\x02\x01\x00", 4);
	assert_memory_equal(&m.v[4], "\x03\x02\x01\x01\x02\x03", 6);
	assert_int_equal(m.i, 0x300);
}

TEST(glyphs_are_found_by_the_low_digit)
{
	run(PLATFORM_MODERN, "6014 F029 1204");
	assert_memory_equal(&m.memory[m.i], "\x90\x90\xF0\x10\x10", 5);
	run(PLATFORM_VIP, "6014 F029 1204");
	assert_memory_equal(&m.memory[m.i], "\xA0\xA0\xF0\x20\x20", 5);
	run(PLATFORM_ETI660, "6001 F029 1204");
	assert_memory_equal(&m.memory[m.i], "\x20\x20\x20\x20\x20", 5);
	run(PLATFORM_SCHIP, "6010 F030 1204");
	assert_memory_equal(&m.memory[m.i], "\x3C\x7E\xE7\xC3\xC3\xC3\xC3\xE7\x7E\x3C", 10);
	run(PLATFORM_SCHIP1, "6010 F029 1204");
	assert_memory_equal(&m.memory[m.i], "\x3C\x7E\xFF\xC3\xC3\xC3\xC3\xFF\x7E\x3C", 10);
	run(PLATFORM_XOCHIP, "600F F030 1204");
	assert_memory_equal(&m.memory[m.i], "\xFF\xFF\xC0\xC0\xFF\xFF\xC0\xC0\xC0\xC0", 10);
}

TEST(the_calculators_have_eight_flags_and_the_rest_sixteen)
{
	static const char program[] = "6707 6808 FF75 6700 6800 FF85 120C";

	run(PLATFORM_SCHIP_LEGACY, program);
	assert_memory_equal(&m.flags[7], "\x07\x00", 2);
	assert_memory_equal(&m.v[7], "\x07\x00", 2);
	run(PLATFORM_SCHIP, program);
	assert_memory_equal(&m.flags[7], "\x07\x08", 2);
	assert_memory_equal(&m.v[7], "\x07\x08", 2);
}

TEST(a_key_wait_takes_the_lowest_key_when_that_one_is_released)
{
	load(PLATFORM_MODERN, "F00A 1202");
	frames(2, 1 << 9 | 1 << 4);
	frames(2, 1 << 4 | 1 << 1);
	assert_int_equal(m.pc, 0x200);
	assert_int_equal(m.st, 0);
	frames(1, 1 << 1);
	assert_int_equal(m.pc, 0x202);
	assert_int_equal(m.v[0], 4);
}

TEST(the_vip_beeps_through_a_key_wait)
{
	load(PLATFORM_VIP, "F00A 1202");
	frames(10, 1 << 3);
	assert_true(m.tone.on);
	frames(3, 0);
	assert_true(m.tone.on);
	assert_int_equal(m.pc, 0x200);
	frames(1, 0);
	assert_false(m.tone.on);
	assert_int_equal(m.v[0], 3);
}

TEST(the_eti_waits_for_a_fresh_press)
{
	load(PLATFORM_ETI660, "F00A 1202");
	frames(2, 1 << 3);
	frames(2, 0);
	assert_int_equal(m.pc, 0x200);
	frames(1, 1 << 6);
	assert_int_equal(m.v[0], 6);
}

TEST(programs_end_themselves_without_a_fault)
{
	FOR_PLATFORMS (id) {
		bool zero_ends = id == PLATFORM_XOCHIP || id == PLATFORM_ETI660;

		load(id, "0000 1202");
		frames(2, 0);
		assert_int_equal(m.status, zero_ends ? MACHINE_EXITED : MACHINE_RUNNING);
	}
	load(PLATFORM_SCHIP, "00FD 6001");
	frames(2, 0);
	assert_int_equal(m.status, MACHINE_EXITED);
	assert_int_equal(m.instructions, 1);
	assert_true(machine_has_ended(&m));
}

TEST(machine_code_is_passed_over_without_an_1802)
{
	run(PLATFORM_MODERN, "0123 00FF 00FD 1206");
	assert_int_equal(m.picture.width, 64);
}

TEST(the_vip_ignores_the_last_digit_of_a_comparison)
{
	run(PLATFORM_VIP, "5012 6201 9017 6301 1208");
	assert_memory_equal(&m.v[2], "\x00\x01", 2);
}

TEST(exactly_the_opcodes_that_a_platform_lacks_are_faults)
{
	char text[DISASSEMBLY_SIZE];

	FOR_USUAL_PLATFORMS (id) {
		load(id, "");
		for (uint32_t opcode = 0x1000; opcode <= UINT16_MAX; opcode++) {
			m.status = MACHINE_RUNNING;
			m.pc = 0x200;
			m.memory[0x200] = (uint8_t)(opcode >> 8);
			m.memory[0x201] = (uint8_t)opcode;
			machine_set_speed(&m, 1);
			machine_frame(&m, 0);
			if (disassemble(id, (uint16_t)opcode, 0, text, sizeof text) ==
			    (m.status == MACHINE_FAULTED))
				fail_msg("%04X on %s", opcode, platform_get(id)->id);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(constants_set_no_flag),
		cmocka_unit_test(arithmetic_gives_result_and_flag),
		cmocka_unit_test(vf_order_keeps_the_result_instead_of_the_flag),
		cmocka_unit_test(skips_pass_one_instruction_of_either_length),
		cmocka_unit_test(jumps_add_v0_or_vx_and_may_be_odd),
		cmocka_unit_test(pc_wraps_at_the_end_of_memory),
		cmocka_unit_test(calls_nest_and_return),
		cmocka_unit_test(a_seventeenth_call_forgets_the_first),
		cmocka_unit_test(random_bytes_are_masked_and_even),
		cmocka_unit_test(decimal_digits_wrap_round_memory),
		cmocka_unit_test(stores_and_loads_move_i_as_the_quirks_say),
		cmocka_unit_test(i_keeps_sixteen_bits_but_addresses_wrap),
		cmocka_unit_test(a_program_may_rewrite_its_next_instruction),
		cmocka_unit_test(ranges_go_either_way_and_leave_i),
		cmocka_unit_test(glyphs_are_found_by_the_low_digit),
		cmocka_unit_test(the_calculators_have_eight_flags_and_the_rest_sixteen),
		cmocka_unit_test(a_key_wait_takes_the_lowest_key_when_that_one_is_released),
		cmocka_unit_test(the_vip_beeps_through_a_key_wait),
		cmocka_unit_test(the_eti_waits_for_a_fresh_press),
		cmocka_unit_test(programs_end_themselves_without_a_fault),
		cmocka_unit_test(machine_code_is_passed_over_without_an_1802),
		cmocka_unit_test(the_vip_ignores_the_last_digit_of_a_comparison),
		cmocka_unit_test(exactly_the_opcodes_that_a_platform_lacks_are_faults),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
