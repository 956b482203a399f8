/* The threaded interpreter, its idle shortcut and slicing, against one plain step at a time. */
#include <unistd.h>

#include "core/busy_wait.h"
#include "core/opcode.h"
#include "machines.h"

static void load_random_state(enum platform_id id)
{
	load_with(id, random_below(1 << QUIRK_COUNT) & ~QUIRK_BIT(QUIRK_VF_ORDER), "");
	for (uint32_t address = 0; address <= m.address_mask; address++)
		m.memory[address] = (uint8_t)random_below(256);
	m.memory[0x0AC] = 0;
}

TEST(every_opcode_does_the_same)
{
	/* XO-CHIP, with sixteen times the memory to compare, gets a smaller share. */
	static const enum platform_id ids[] = { PLATFORM_VIP, PLATFORM_SCHIP_LEGACY,
						PLATFORM_CHIP8X, PLATFORM_XOCHIP };

	for (uint32_t opcode = 0; opcode <= UINT16_MAX; opcode++) {
		if (opcode % 256 == 0)
			load_random_state(ids[random_below(7) / 2]);
		if (m.status != MACHINE_RUNNING || m.vip.mapped) {
			m.status = MACHINE_RUNNING;
			memset(&m.vip, 0, sizeof m.vip);
		}
		for (uint32_t x = 0; x < 16; x++)
			m.v[x] = (uint8_t)random_below(random_below(2) ? 256 : 4);
		m.i = (uint16_t)(random_below(2) ? random_below(0x1000) : -random_below(80));
		m.pc = 0x200;
		m.memory[0x200] = (uint8_t)(opcode >> 8);
		m.memory[0x201] = (uint8_t)opcode;
		machine_set_speed(&m, 1);
		frames(1, random_below(1 << 16) << 16 | random_below(1 << 16));
	}
}

/* Mostly instructions that change little, and jumps nearby, so that many loops are idle. */
static uint16_t random_instruction(enum platform_id id, uint32_t start, uint32_t length)
{
	static const uint16_t with_x[] = { 0x3000, 0x3001, 0x4000, 0x6000, 0x6001, 0x7001,
					   0x7080, 0x5010, 0x5012, 0x5013, 0x8014, 0x8016,
					   0xC001, 0xD011, 0xE09E, 0xE0A1, 0xF007, 0xF007,
					   0xF015, 0xF018, 0xF01E, 0xF001, 0xF000, 0xF033,
					   0xF055, 0xF065, 0xA800, 0xE0F2, 0xF0F8, 0x5011 };
	uint32_t kind = random_below(16), target = (start + 2 * random_below(length)) & 0xFFF;
	uint16_t opcode = with_x[random_below(sizeof with_x / sizeof *with_x)];
	char text[DISASSEMBLY_SIZE];

	if (kind < 4)
		return (uint16_t)((kind ? 0x1000 : 0x2000) | target);
	if (kind == 4)
		return random_below(2) ? 0x00EE : 0x00E0;
	opcode |= (uint16_t)(random_below(3) << 8);
	return disassemble(id, opcode, 0, text, sizeof text) ? opcode : 0x6000;
}

static void load_random_program(void)
{
	enum platform_id id = random_below(PLATFORM_COUNT);
	uint32_t length = 2 + random_below(12);
	uint32_t start = random_below(4) ? 0x200 : 0xFFF - random_below(2 * length);

	load_with(id, random_below(1 << QUIRK_COUNT), "");
	m.pc = (uint16_t)start;
	m.i = 0x800;
	m.dt = (uint8_t)random_below(4);
	for (uint32_t index = 0; index < length; index++) {
		uint32_t opcode =
			index + 1 < length ? random_instruction(id, start, length) : 0x1000 | start;

		m.memory[(start + 2 * index) & m.address_mask] = (uint8_t)(opcode >> 8);
		m.memory[(start + 2 * index + 1) & m.address_mask] = (uint8_t)opcode;
	}
	machine_set_speed(&m, 1 + random_below(500));
}

TEST(random_programs_do_the_same)
{
	for (uint32_t program = 0; program < 6000; program++) {
		load_random_program();
		for (uint32_t frame = 0; frame < 4; frame++)
			frames(1, (uint16_t)random_below(4));
	}
}

TEST(slicing_changes_nothing_and_is_obeyed)
{
	static struct machine whole;

	for (uint32_t program = 0; program < 1000; program++) {
		load_random_program();
		machine_copy(&whole, &m);
		machine_frame(&whole, 1);
		machine_begin_frame(&m, 1);
		for (bool done = false; !done;) {
			uint32_t steps = random_below(120);
			uint64_t before = m.instructions;

			done = machine_advance(&m, steps, NULL);
			assert_in_range(m.instructions - before, 0, steps);
		}
		assert_true(machine_advance(&m, 1, NULL)); /* the timers must not tick again */
		assert_same_machine(&m, &whole);
	}
}

TEST(waiting_loops_end_each_frame_on_the_same_instruction)
{
	static const char *const programs[] = {
		"1200",
		"6003 F015 F007 3000 1204 7101 1200", /* on the delay timer */
		"E09E 1200 7101 1200",		      /* on a key */
		"6000 E0A1 7101 7001 3010 1202 1200", /* on each key in turn */
		"2206 1200 0000 F007 00EE",	      /* through a subroutine */
		"A208 D001 6F00 1202 80",	      /* not idle: it blinks */
		"A300 F065 7001 A300 F055 6000 1200", /* nor this: it counts in memory */
		"A300 5003 7001 5002 6000 1200",      /* likewise */
		"C001 6000 1200",		      /* nor this: it uses up chance */
		"F007 7001 F015 6000 1200",	      /* nor this: it counts in DT */
	};

	for (size_t index = 0; index < sizeof programs / sizeof *programs; index++) {
		for (uint32_t ipf = 1; ipf < 3000; ipf += 1 + ipf / 16) {
			load(PLATFORM_XOCHIP, programs[index]);
			machine_set_speed(&m, ipf);
			frames(4, 0);
			frames(1, 1);
			assert_int_equal(m.instructions, 5 * ipf);
		}
	}
}

TEST(a_repeated_state_leaves_less_than_a_lap_to_run)
{
	struct busy_wait_watch watch;

	load(PLATFORM_MODERN, "1200");
	busy_wait_begin(&watch, 2000);
	assert_int_equal(busy_wait_look(&watch, &m, 1000), 1000);
	assert_int_equal(busy_wait_look(&watch, &m, 993), 993 % 7);

	busy_wait_begin(&watch, 2000);
	busy_wait_look(&watch, &m, 1000);
	watch.disturbed = true;
	assert_int_equal(busy_wait_look(&watch, &m, 993), 993);
}

/* Really running these steps would take days, which the alarm turns into a failure. */
TEST(an_idle_program_is_counted_rather_than_run)
{
	load(PLATFORM_MODERN, "60FF F015 F007 3000 1204 1200");
	machine_set_speed(&m, INT32_MAX);
	alarm(600);
	for (uint32_t frame = 0; frame < 100000; frame++)
		machine_frame(&m, 0);
	assert_int_equal(m.instructions, (uint64_t)INT32_MAX * 100000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_opcode_does_the_same),
		cmocka_unit_test(random_programs_do_the_same),
		cmocka_unit_test(slicing_changes_nothing_and_is_obeyed),
		cmocka_unit_test(waiting_loops_end_each_frame_on_the_same_instruction),
		cmocka_unit_test(a_repeated_state_leaves_less_than_a_lap_to_run),
		cmocka_unit_test(an_idle_program_is_counted_rather_than_run),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
