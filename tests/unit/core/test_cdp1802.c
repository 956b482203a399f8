/* Each case says what one instruction changes; everything else must stay as it was. */
#include "check.h"

#include "core/vip/cdp1802.h"

enum {
	P = 3,
	X = 5,
	START = 0x034, /* R3 */
	DATA = 0x054,  /* R5 */
};

struct board {
	struct cdp1802 cpu;
	uint8_t flags;
	uint8_t output;
	uint8_t memory[512];
};

static struct board given, wanted;
static bool executed[256];

/* Rn holds 0x0n4, and no two nearby bytes of memory are alike. */
static void prepare(uint8_t opcode, uint8_t d, bool df)
{
	memset(&given, 0, sizeof(given));
	for (size_t at = 0; at < sizeof(given.memory); at++)
		given.memory[at] = (uint8_t)(at * 7 + 1);
	for (uint16_t n = 0; n < 16; n++)
		given.cpu.r[n] = (uint16_t)(n << 4 | 4);
	given.cpu.p = P;
	given.cpu.x = X;
	given.cpu.d = d;
	given.cpu.df = df;
	given.memory[START] = opcode;
}

/* Starts `wanted` off as `given` after the fetch. */
static void expect(void)
{
	memcpy(&wanted, &given, sizeof(given));
	wanted.cpu.r[P]++;
}

static void verify(void)
{
	struct cdp1802_bus bus = { .memory = given.memory,
				   .address_mask = sizeof(given.memory) - 1,
				   .absent = 0x8000,
				   .flags = given.flags,
				   .input = 0x99 };
	uint8_t opcode = cdp1802_step(&given.cpu, &bus);

	given.output = bus.output;
	executed[opcode] = true;
	if (memcmp((const char *)&given, (const char *)&wanted, sizeof(given)) != 0)
		fail_msg("%02X left D %02X, DF %d, R3 %04X; wanted %02X, %d, %04X", opcode,
			 given.cpu.d, given.cpu.df, given.cpu.r[P], wanted.cpu.d, wanted.cpu.df,
			 wanted.cpu.r[P]);
}

/* `effect` is applied to `wanted`, with `cpu` and `memory` naming its parts. */
#define CASE(opcode, setup, effect)                                                                \
	do {                                                                                       \
		struct cdp1802 *cpu = &given.cpu;                                                  \
		uint8_t *memory = given.memory;                                                    \
		prepare((uint8_t)(opcode), 0xA7, true);                                            \
		setup;                                                                             \
		expect();                                                                          \
		cpu = &wanted.cpu;                                                                 \
		memory = wanted.memory;                                                            \
		effect;                                                                            \
		(void)cpu, (void)memory;                                                           \
		verify();                                                                          \
	} while (0)

TEST(register_instructions)
{
	for (uint8_t n = 0; n < 16; n++) {
		uint16_t high = n == P ? 0x0200 : 0xC200; /* the first wraps round to the code */

		CASE(0x00 + n, , cpu->d = n ? memory[cpu->r[n]] : cpu->d);
		CASE(0x10 + n, , cpu->r[n]++);
		CASE(0x20 + n, , cpu->r[n]--);
		CASE(0x40 + n, , cpu->d = memory[cpu->r[n]++]);
		CASE(0x50 + n, , memory[cpu->r[n]] = 0xA7);
		CASE(0x80 + n, cpu->r[n] |= high, cpu->d = (uint8_t)cpu->r[n]);
		CASE(0x90 + n, cpu->r[n] |= high, cpu->d = (uint8_t)(high >> 8));
		CASE(0xA0 + n, cpu->r[n] |= high, cpu->r[n] = high + 0xA7);
		CASE(0xB0 + n, cpu->r[n] |= high, cpu->r[n] = 0xA700 + cpu->r[n] % 256);
		CASE(0xD0 + n, , cpu->p = n);
		CASE(0xE0 + n, , cpu->x = n);
	}
	CASE(0x17, cpu->r[7] = 0xFFFF, cpu->r[7] = 0);
	CASE(0x27, cpu->r[7] = 0x0100, cpu->r[7] = 0x00FF);
}

TEST(memory_repeats_and_may_be_absent)
{
	CASE(0x07, cpu->r[7] = 0x7E10, cpu->d = memory[0x10]);
	CASE(0x57, cpu->r[7] = 0x7E10, memory[0x10] = 0xA7);
	CASE(0x07, cpu->r[7] = 0x8146, cpu->d = 0);
	CASE(0x57, cpu->r[7] = 0x8146, );
}

TEST(ports)
{
	CASE(0x60, , cpu->r[X]++);
	CASE(0x68, , );
	for (uint8_t port = 1; port <= 7; port++) {
		CASE(0x60 + port, , wanted.output = memory[cpu->r[X]++]);
		CASE(0x68 + port, , cpu->d = memory[DATA] = 0x99);
	}
	CASE(0x62, cpu->x = P, (wanted.output = memory[START + 1], cpu->r[P] = START + 2));
}

TEST(control_instructions)
{
	CASE(0x70, memory[DATA] = 0x2B, (cpu->x = 2, cpu->p = 0xB, cpu->r[X]++, cpu->ie = true));
	CASE(0x71, (memory[DATA] = 0xC1, cpu->ie = true),
	     (cpu->x = 0xC, cpu->p = 1, cpu->r[X]++, cpu->ie = false));
	CASE(0x72, , cpu->d = memory[cpu->r[X]++]);
	CASE(0x73, , memory[cpu->r[X]--] = 0xA7);
	CASE(0x78, cpu->t = 0x6E, memory[DATA] = 0x6E);
	CASE(0x79, , (memory[cpu->r[2]--] = cpu->t = 0x53, cpu->x = P));
	CASE(0x7A, cpu->q = true, cpu->q = false);
	CASE(0x7B, , cpu->q = true);
}

static uint8_t with_flag(int result, bool flag)
{
	wanted.cpu.df = flag;
	return (uint8_t)result;
}

/* The definitions in plain signed arithmetic. */
static uint8_t result_of(int opcode, int d, int m, int df)
{
	int b = 1 - df;

	switch (opcode) {
	case 0xF0:
		return (uint8_t)m;
	case 0xF1:
		return (uint8_t)(d | m);
	case 0xF2:
		return (uint8_t)(d & m);
	case 0xF3:
		return (uint8_t)(d ^ m);
	case 0xF4:
		return with_flag(d + m, d + m > 255);
	case 0xF5:
		return with_flag(m - d, m >= d);
	case 0xF7:
		return with_flag(d - m, d >= m);
	case 0x74:
		return with_flag(d + m + df, d + m + df > 255);
	case 0x75:
		return with_flag(m - d - b, m - d - b >= 0);
	default:
		return with_flag(d - m - b, d - m - b >= 0);
	}
}

static void check_operation(int opcode, uint8_t d, uint8_t m, bool df)
{
	CASE(opcode, (cpu->d = d, cpu->df = df, memory[DATA] = m),
	     cpu->d = result_of(opcode, d, m, df));
	CASE(opcode + 8, (cpu->d = d, cpu->df = df, memory[START + 1] = m),
	     (cpu->d = result_of(opcode, d, m, df), cpu->r[P]++));
}

TEST(arithmetic_and_logic)
{
	static const int opcodes[] = { 0xF0, 0xF1, 0xF2, 0xF3, 0xF4, 0xF5, 0xF7, 0x74, 0x75, 0x77 };
	static const uint8_t values[8] = { 0x00, 0x01, 0x5C, 0x7F, 0x80, 0xA3, 0xFE, 0xFF };

	for (size_t n = 0; n < sizeof(opcodes) / sizeof(*opcodes); n++)
		for (int inputs = 0; inputs < 8 * 8 * 2; inputs++)
			check_operation(opcodes[n], values[inputs % 8], values[inputs / 8 % 8],
					inputs / 64);
}

TEST(shifts)
{
	for (int inputs = 0; inputs < 512; inputs++) {
		uint8_t d = (uint8_t)inputs;
		bool df = inputs / 256;

		CASE(0xF6, (cpu->d = d, cpu->df = df), cpu->d = with_flag(d / 2, d % 2));
		CASE(0x76, (cpu->d = d, cpu->df = df), cpu->d = with_flag(d / 2 + df * 128, d % 2));
		CASE(0xFE, (cpu->d = d, cpu->df = df), cpu->d = with_flag(d * 2, d >= 128));
		CASE(0x7E, (cpu->d = d, cpu->df = df), cpu->d = with_flag(d * 2 + df, d >= 128));
	}
}

static void set_conditions(int bits)
{
	given.cpu.q = bits & 1;
	given.cpu.d = bits & 2 ? 0 : 0x40;
	given.cpu.df = bits & 4;
	given.cpu.ie = bits & 8;
	given.flags = (uint8_t)(bits >> 4);
	given.memory[START + 1] = 0x9A;
	given.memory[START + 2] = 0xBC;
}

TEST(branches_and_skips_under_every_condition)
{
	for (int bits = 0; bits < 256; bits++) {
		bool q = bits & 1, zero = bits & 2, df = bits & 4, ie = bits & 8;
		const bool tests[] = { true,	  q,	     zero,	df,
				       bits & 16, bits & 32, bits & 64, bits & 128 };
		const bool skips[] = { false, !q, !zero, !df, ie, q, zero, df };

		for (int n = 0; n < 8; n++) {
			CASE(0x30 + n, set_conditions(bits),
			     cpu->r[P] = tests[n] ? 0x9A : START + 2);
			CASE(0x38 + n, set_conditions(bits),
			     cpu->r[P] = tests[n] ? START + 2 : 0x9A);
		}
		for (int n = 0; n < 4; n++) {
			CASE(0xC0 + n, set_conditions(bits),
			     cpu->r[P] = tests[n] ? 0x9ABC : START + 3);
			CASE(0xC8 + n, set_conditions(bits),
			     cpu->r[P] = tests[n] ? START + 3 : 0x9ABC);
			CASE(0xC4 + n, set_conditions(bits),
			     cpu->r[P] = START + (skips[n] ? 3 : 1));
			CASE(0xCC + n, set_conditions(bits),
			     cpu->r[P] = START + (skips[4 + n] ? 3 : 1));
		}
	}
}

TEST(a_short_branch_stays_on_the_page_of_its_operand)
{
	CASE(0, (cpu->r[P] = 0xFE, memory[0xFE] = 0x30, memory[0xFF] = 0x10), cpu->r[P] = 0x010);
	CASE(0, (cpu->r[P] = 0xFF, memory[0xFF] = 0x30, memory[0x100] = 0x10), cpu->r[P] = 0x110);
}

TEST(every_opcode_was_tried_and_only_row_c_takes_three_cycles)
{
	for (int opcode = 0; opcode < 256; opcode++) {
		assert_true(executed[opcode]);
		assert_int_equal(cdp1802_cycles((uint8_t)opcode),
				 opcode >= 0xC0 && opcode <= 0xCF ? 3 : 2);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(register_instructions),
		cmocka_unit_test(memory_repeats_and_may_be_absent),
		cmocka_unit_test(ports),
		cmocka_unit_test(control_instructions),
		cmocka_unit_test(arithmetic_and_logic),
		cmocka_unit_test(shifts),
		cmocka_unit_test(branches_and_skips_under_every_condition),
		cmocka_unit_test(a_short_branch_stays_on_the_page_of_its_operand),
		cmocka_unit_test(every_opcode_was_tried_and_only_row_c_takes_three_cycles),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
