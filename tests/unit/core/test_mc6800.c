/* Each of the 6800's 197 opcodes against its data sheet: the result, the length, the cycles, and
 * the flags by the sheet's own equations in single bits. */
#include "check.h"
#include "core/mc6800.h"

#define BIT(value, n) ((value) >> (n)&1)
#define COUNT(array) (sizeof(array) / sizeof *(array))

enum {
	C = MC6800_CARRY,
	V = MC6800_OVERFLOW,
	Z = MC6800_ZERO,
	N = MC6800_NEGATIVE,
	I = MC6800_MASKED,
	H = MC6800_HALF_CARRY,
	START = 0x1000,
	STACK = 0x2000,
	INDEX = 0x30F0,
};

enum mode {
	IMMEDIATE,
	DIRECT,
	INDEXED,
	EXTENDED,
	MODES
};

struct form {
	uint8_t opcode, cycles;
};

static uint8_t memory[0x10000];
static struct mc6800 cpu;
static bool is_tested[256];

static uint8_t read_memory(void *context, uint16_t address)
{
	(void)context;
	return memory[address];
}

static void write_memory(void *context, uint16_t address, uint8_t value)
{
	(void)context;
	memory[address] = value;
}

static const struct mc6800_bus bus = { read_memory, write_memory, NULL };

/* With the bytes C4 56 after the opcode, each mode has its operand in a place of its own. */
static uint8_t *prepare(enum mode mode, uint8_t a, uint8_t b, uint32_t flags)
{
	static const uint16_t places[MODES] = { START + 1, 0x00C4, INDEX + 0xC4, 0xC456 };

	cpu = (struct mc6800){ START + 1, STACK, INDEX, a, b, (uint8_t)flags, false };
	memory[START + 1] = 0xC4;
	memory[START + 2] = 0x56;
	return &memory[places[mode]];
}

static void expect(struct form form, struct mc6800 wanted)
{
	const uint32_t cycles = mc6800_execute(&cpu, &bus, form.opcode);

	is_tested[form.opcode] = true;
	if (cycles != form.cycles || memcmp(&cpu, &wanted, sizeof cpu) != 0)
		fail_msg("%02X: %u cycles, PC %04X, SP %04X, X %04X, A %02X, B %02X, flags %02X "
			 "for %02X",
			 form.opcode, cycles, cpu.pc, cpu.sp, cpu.x, cpu.a, cpu.b, cpu.flags,
			 wanted.flags);
}

static uint8_t with(uint32_t flags, uint32_t flag, uint32_t value)
{
	return (uint8_t)(value & 1 ? flags | flag : flags & ~flag);
}

static uint8_t with_nzv(uint32_t flags, uint32_t r, uint32_t overflow)
{
	return with(with(with(flags, N, r >> 7), Z, r == 0), V, overflow);
}

/* `x` is the accumulator, `m` the operand and `r` the result, as in the sheet. */
static uint8_t model_of_two(char operation, uint32_t x, uint32_t m, uint8_t *flags)
{
	const uint32_t carry = strchr("cb", operation) ? *flags & C : 0;
	const bool adds = strchr("+c", operation), subtracts = strchr("-b?", operation);
	const uint32_t r = 0xFF & (adds		      ? x + m + carry
				   : subtracts	      ? x - m - carry
				   : operation == '|' ? x | m
				   : operation == '^' ? x ^ m
				   : operation == '=' ? m
						      : x & m);
	const uint32_t carries = (x & m) | (m & ~r) | (~r & x),
		       borrows = (~x & m) | (m & r) | (r & ~x);

	*flags = with_nzv(*flags, r,
			  adds	      ? BIT((x & m & ~r) | (~x & ~m & r), 7)
			  : subtracts ? BIT((x & ~m & ~r) | (~x & m & r), 7)
				      : 0);
	if (adds)
		*flags = with(with(*flags, H, BIT(carries, 3)), C, BIT(carries, 7));
	if (subtracts)
		*flags = with(*flags, C, BIT(borrows, 7));
	return (uint8_t)(strchr("?t", operation) ? x : r);
}

static void check_two(char operation, bool is_b, enum mode mode, struct form form)
{
	for (uint32_t n = 0; n < 0x20000; n++) {
		*prepare(mode, (uint8_t)n, (uint8_t)~n, n >> 16 ? MC6800_FLAGS : 0) =
			(uint8_t)(n >> 8);

		struct mc6800 wanted = cpu;
		uint8_t *accumulator = is_b ? &wanted.b : &wanted.a;

		*accumulator = model_of_two(operation, *accumulator, n >> 8 & 0xFF, &wanted.flags);
		wanted.pc = mode == EXTENDED ? START + 3 : START + 2;
		expect(form, wanted);
	}
}

TEST(accumulator_and_memory)
{
	static const struct {
		char operation;
		uint8_t opcodes[2][MODES];
	} rows[] = {
		{ '+', { { 0x8B, 0x9B, 0xAB, 0xBB }, { 0xCB, 0xDB, 0xEB, 0xFB } } }, /* ADD */
		{ 'c', { { 0x89, 0x99, 0xA9, 0xB9 }, { 0xC9, 0xD9, 0xE9, 0xF9 } } }, /* ADC */
		{ '&', { { 0x84, 0x94, 0xA4, 0xB4 }, { 0xC4, 0xD4, 0xE4, 0xF4 } } }, /* AND */
		{ 't', { { 0x85, 0x95, 0xA5, 0xB5 }, { 0xC5, 0xD5, 0xE5, 0xF5 } } }, /* BIT */
		{ '?', { { 0x81, 0x91, 0xA1, 0xB1 }, { 0xC1, 0xD1, 0xE1, 0xF1 } } }, /* CMP */
		{ '^', { { 0x88, 0x98, 0xA8, 0xB8 }, { 0xC8, 0xD8, 0xE8, 0xF8 } } }, /* EOR */
		{ '=', { { 0x86, 0x96, 0xA6, 0xB6 }, { 0xC6, 0xD6, 0xE6, 0xF6 } } }, /* LDA */
		{ '|', { { 0x8A, 0x9A, 0xAA, 0xBA }, { 0xCA, 0xDA, 0xEA, 0xFA } } }, /* ORA */
		{ '-', { { 0x80, 0x90, 0xA0, 0xB0 }, { 0xC0, 0xD0, 0xE0, 0xF0 } } }, /* SUB */
		{ 'b', { { 0x82, 0x92, 0xA2, 0xB2 }, { 0xC2, 0xD2, 0xE2, 0xF2 } } }, /* SBC */
	};
	static const uint8_t cycles[MODES] = { 2, 3, 5, 4 };

	for (size_t row = 0; row < COUNT(rows); row++)
		for (uint32_t n = 0; n < 2 * MODES; n++)
			check_two(rows[row].operation, n / MODES, n % MODES,
				  (struct form){ rows[row].opcodes[n / MODES][n % MODES],
						 cycles[n % MODES] });
}

TEST(between_the_accumulators)
{
	static const struct {
		uint8_t opcode;
		char operation;
	} rows[] = { { 0x1B, '+' }, { 0x10, '-' }, { 0x11, '?' }, { 0x17, '=' }, { 0x16, '=' } };

	for (uint32_t n = 0; n < 0x20000 * COUNT(rows); n++) {
		prepare(IMMEDIATE, (uint8_t)n, (uint8_t)(n >> 8), BIT(n, 16) ? MC6800_FLAGS : 0);

		struct mc6800 wanted = cpu;

		if (rows[n >> 17].opcode == 0x16)
			wanted.b = model_of_two('=', cpu.b, cpu.a, &wanted.flags);
		else
			wanted.a =
				model_of_two(rows[n >> 17].operation, cpu.a, cpu.b, &wanted.flags);
		expect((struct form){ rows[n >> 17].opcode, 2 }, wanted);
	}
}

enum unary {
	CLR,
	COM,
	NEG,
	DEC,
	INC,
	TST,
	ROL,
	ASL,
	ROR,
	ASR,
	LSR,
	UNARIES
};

static uint8_t model_of_one(enum unary operation, uint32_t m, uint8_t *flags)
{
	const uint32_t c = *flags & C;
	const uint32_t results[] = {
		0,	   0xFF - m, 0x100 - m,	      m + 0xFF,		  m + 1, m,
		2 * m + c, 2 * m,    m / 2 + 128 * c, m / 2 + (m & 0x80), m / 2
	};
	const uint32_t r = results[operation] & 0xFF;
	const uint32_t carries[] = { 0, 1, r != 0, c, c, 0, m >> 7, m >> 7, m, m, m };
	const uint32_t overflows[] = { 0, 0, r == 0x80, m == 0x80, m == 0x7F, 0 };

	*flags =
		with(with_nzv(*flags, r,
			      operation < ROL ? overflows[operation] : r >> 7 ^ carries[operation]),
		     C, carries[operation]);
	return (uint8_t)r;
}

TEST(changes_to_one_byte)
{
	/* On A, on B, indexed and extended. */
	static const uint8_t opcodes[UNARIES][4] = {
		{ 0x4F, 0x5F, 0x6F, 0x7F }, { 0x43, 0x53, 0x63, 0x73 }, { 0x40, 0x50, 0x60, 0x70 },
		{ 0x4A, 0x5A, 0x6A, 0x7A }, { 0x4C, 0x5C, 0x6C, 0x7C }, { 0x4D, 0x5D, 0x6D, 0x7D },
		{ 0x49, 0x59, 0x69, 0x79 }, { 0x48, 0x58, 0x68, 0x78 }, { 0x46, 0x56, 0x66, 0x76 },
		{ 0x47, 0x57, 0x67, 0x77 }, { 0x44, 0x54, 0x64, 0x74 },
	};
	static const uint8_t cycles[] = { 2, 2, 7, 6 }, lengths[] = { 1, 1, 2, 3 };

	for (uint32_t n = 0; n < UNARIES << 11; n++) {
		const uint32_t place = n >> 9 & 3;
		const uint8_t m = (uint8_t)n;
		uint8_t *operand =
			prepare(place == 2 ? INDEXED : EXTENDED, m, m, BIT(n, 8) * MC6800_FLAGS);
		struct mc6800 wanted = cpu;
		const uint8_t r = model_of_one(n >> 11, *operand = m, &wanted.flags);

		wanted.a = place == 0 ? r : m;
		wanted.b = place == 1 ? r : m;
		wanted.pc = START + lengths[place];
		expect((struct form){ opcodes[n >> 11][place], cycles[place] }, wanted);
		assert_int_equal(*operand, place >= 2 ? r : m);
	}
}

TEST(stores_of_an_accumulator)
{
	static const struct form forms[] = { { 0x97, 4 }, { 0xA7, 6 }, { 0xB7, 5 },
					     { 0xD7, 4 }, { 0xE7, 6 }, { 0xF7, 5 } };

	for (uint32_t n = 0; n < COUNT(forms) << 9; n++) {
		const enum mode mode = DIRECT + (n >> 9) % 3;
		const uint8_t *place =
			prepare(mode, (uint8_t)n, (uint8_t)~n, BIT(n, 8) * MC6800_FLAGS);
		const uint8_t stored = n >> 9 < 3 ? cpu.a : cpu.b;
		struct mc6800 wanted = cpu;

		wanted.flags = with_nzv(cpu.flags, stored, 0);
		wanted.pc = mode == EXTENDED ? START + 3 : START + 2;
		expect(forms[n >> 9], wanted);
		assert_int_equal(*place, stored);
	}
}

enum word_operation {
	LDX,
	LDS,
	STX,
	STS,
	CPX
};

static void check_word(enum word_operation operation, enum mode mode, struct form form,
		       uint16_t word, uint32_t flags)
{
	uint8_t *place = prepare(mode, 1, 2, flags);
	const bool stores = operation == STX || operation == STS;

	cpu.sp = operation == STS ? word : STACK;
	if (operation == STX && mode != INDEXED)
		cpu.x = word;
	word = operation == STX ? cpu.x : word;
	place[0] = (uint8_t)(stores ? 0x55 : word >> 8);
	place[1] = (uint8_t)(stores ? 0x55 : word);

	struct mc6800 wanted = cpu;
	const uint32_t x = cpu.x >> 8, m = word >> 8, r = (x - m) & 0xFF;

	wanted.x = operation == LDX ? word : cpu.x;
	wanted.sp = operation == LDS ? word : cpu.sp;
	wanted.flags = operation == CPX ? with_nzv(flags, r, BIT((x & ~m & ~r) | (~x & m & r), 7))
					: with_nzv(flags, m, 0);
	wanted.flags = with(wanted.flags, Z, word == (operation == CPX ? cpu.x : 0));
	wanted.pc = mode == DIRECT || mode == INDEXED ? START + 2 : START + 3;
	expect(form, wanted);
	assert_int_equal(place[0] << 8 | place[1], word);
}

TEST(index_and_stack_pointer)
{
	static const struct form forms[][MODES] = {
		[LDX] = { { 0xCE, 3 }, { 0xDE, 4 }, { 0xEE, 6 }, { 0xFE, 5 } },
		[LDS] = { { 0x8E, 3 }, { 0x9E, 4 }, { 0xAE, 6 }, { 0xBE, 5 } },
		[STX] = { { 0 }, { 0xDF, 5 }, { 0xEF, 7 }, { 0xFF, 6 } },
		[STS] = { { 0 }, { 0x9F, 5 }, { 0xAF, 7 }, { 0xBF, 6 } },
		[CPX] = { { 0x8C, 3 }, { 0x9C, 4 }, { 0xAC, 6 }, { 0xBC, 5 } },
	};
	static const uint16_t words[] = { 0, 0x0080, 0x8000, INDEX, INDEX + 1, 0x3100, 0xFFFF };

	for (uint32_t n = 0; n < COUNT(forms) * MODES; n++)
		for (size_t i = 0; forms[n / MODES][n % MODES].cycles && i < 2 * COUNT(words); i++)
			check_word(n / MODES, n % MODES, forms[n / MODES][n % MODES], words[i / 2],
				   i % 2 ? MC6800_FLAGS : 0);
}

TEST(branches)
{
	for (uint32_t flags = 0; flags <= MC6800_FLAGS; flags++) {
		const bool c = flags & C, v = flags & V, z = flags & Z, n = flags & N;
		const struct {
			uint8_t opcode;
			bool is_taken;
		} rows[] = { { 0x20, true },	 { 0x24, !c },		{ 0x25, c },
			     { 0x27, z },	 { 0x2C, n == v },	{ 0x2E, !z && n == v },
			     { 0x22, !c && !z }, { 0x2F, z || n != v }, { 0x23, c || z },
			     { 0x2D, n != v },	 { 0x2B, n },		{ 0x26, !z },
			     { 0x28, !v },	 { 0x29, v },		{ 0x2A, !n } };

		for (size_t i = 0; i < 2 * COUNT(rows); i++) {
			*prepare(IMMEDIATE, 1, 2, flags) = i % 2 ? 0x80 : 0x7F;

			struct mc6800 wanted = cpu;

			wanted.pc = !rows[i / 2].is_taken ? START + 2
				    : i % 2		  ? START - 126
							  : START + 129;
			expect((struct form){ rows[i / 2].opcode, 4 }, wanted);
		}
	}
}

/* Each starts with A = 0xD5, B = 2 and flags of H, N and C. The stack holds 01 to 07 above SP. */
TEST(jumps_the_stack_and_the_flags)
{
	enum {
		F = H | N | C,
		NEXT = START + 1
	};
	static const struct {
		struct form form;
		struct mc6800 after;
		const char *pushed; /* from the lowest address up */
	} rows[] = {
		{ { 0x01, 2 }, { NEXT, STACK, INDEX, 0xD5, 2, F, false }, "" },		/* NOP */
		{ { 0x06, 2 }, { NEXT, STACK, INDEX, 0xD5, 2, 0x15, false }, "" },	/* TAP */
		{ { 0x07, 2 }, { NEXT, STACK, INDEX, 0xC0 | F, 2, F, false }, "" },	/* TPA */
		{ { 0x08, 4 }, { NEXT, STACK, INDEX + 1, 0xD5, 2, F, false }, "" },	/* INX */
		{ { 0x09, 4 }, { NEXT, STACK, INDEX - 1, 0xD5, 2, F, false }, "" },	/* DEX */
		{ { 0x30, 4 }, { NEXT, STACK, STACK + 1, 0xD5, 2, F, false }, "" },	/* TSX */
		{ { 0x31, 4 }, { NEXT, STACK + 1, INDEX, 0xD5, 2, F, false }, "" },	/* INS */
		{ { 0x32, 4 }, { NEXT, STACK + 1, INDEX, 1, 2, F, false }, "" },	/* PULA */
		{ { 0x33, 4 }, { NEXT, STACK + 1, INDEX, 0xD5, 1, F, false }, "" },	/* PULB */
		{ { 0x34, 4 }, { NEXT, STACK - 1, INDEX, 0xD5, 2, F, false }, "" },	/* DES */
		{ { 0x35, 4 }, { NEXT, INDEX - 1, INDEX, 0xD5, 2, F, false }, "" },	/* TXS */
		{ { 0x36, 4 }, { NEXT, STACK - 1, INDEX, 0xD5, 2, F, false }, "\xD5" }, /* PSHA */
		{ { 0x37, 4 }, { NEXT, STACK - 1, INDEX, 0xD5, 2, F, false }, "\2" },	/* PSHB */
		{ { 0x39, 5 }, { 0x0102, STACK + 2, INDEX, 0xD5, 2, F, false }, "" },	/* RTS */
		{ { 0x3B, 10 }, { 0x0607, STACK + 7, 0x0405, 3, 2, 1, false }, "" },	/* RTI */
		{ { 0x6E, 4 }, { INDEX + 0xC4, STACK, INDEX, 0xD5, 2, F, false }, "" }, /* JMP */
		{ { 0x7E, 3 }, { 0xC456, STACK, INDEX, 0xD5, 2, F, false }, "" },
		/* BSR, and JSR twice. */
		{ { 0x8D, 8 },
		  { START + 2 - 0x3C, STACK - 2, INDEX, 0xD5, 2, F, false },
		  "\x10\2" },
		{ { 0xAD, 8 }, { INDEX + 0xC4, STACK - 2, INDEX, 0xD5, 2, F, false }, "\x10\2" },
		{ { 0xBD, 9 }, { 0xC456, STACK - 2, INDEX, 0xD5, 2, F, false }, "\x10\3" },
		/* WAI and SWI. */
		{ { 0x3E, 9 },
		  { NEXT, STACK - 7, INDEX, 0xD5, 2, F, true },
		  "\xE9\2\xD5\x30\xF0\x10\1" },
		{ { 0x3F, 12 },
		  { 0x0A0B, STACK - 7, INDEX, 0xD5, 2, F | I, false },
		  "\xE9\2\xD5\x30\xF0\x10\1" },
	};

	memory[0xFFFA] = 0x0A;
	memory[0xFFFB] = 0x0B;
	for (size_t i = 0; i < COUNT(rows); i++) {
		const size_t size = strlen(rows[i].pushed);

		prepare(IMMEDIATE, 0xD5, 2, F);
		for (int n = -7; n <= 7; n++)
			memory[STACK + n] = (uint8_t)(n > 0 ? n : 0);
		expect(rows[i].form, rows[i].after);
		assert_int_equal(memcmp(&memory[STACK + 1 - size], rows[i].pushed, size), 0);
	}
}

TEST(single_flags)
{
	static const uint8_t rows[][3] = { { 0x0A, V, 0 }, { 0x0B, V, 1 }, { 0x0C, C, 0 },
					   { 0x0D, C, 1 }, { 0x0E, I, 0 }, { 0x0F, I, 1 },
					   { 0x08, Z, 1 }, { 0x09, Z, 1 } };

	for (size_t i = 0; i < 2 * COUNT(rows); i++) {
		const uint8_t *row = rows[i / 2];

		prepare(IMMEDIATE, 1, 2, i % 2 ? MC6800_FLAGS : 0);
		cpu.x = 0;

		struct mc6800 wanted = cpu;

		cpu.x = row[0] == 0x08 ? 0xFFFF : row[0] == 0x09;
		wanted.flags = with(cpu.flags, row[1], row[2]);
		expect((struct form){ row[0], row[1] == Z ? 4 : 2 }, wanted);
	}
}

static uint8_t as_decimal(uint32_t number)
{
	return (uint8_t)(number / 10 % 10 << 4 | number % 10);
}

TEST(daa_makes_any_sum_of_decimals_decimal)
{
	is_tested[0x19] = true;
	for (uint32_t n = 0; n < 2 * 100 * 100; n++) {
		const uint32_t sum = n % 100 + n / 100 % 100 + n / 10000;

		*prepare(IMMEDIATE, as_decimal(n), 0, n / 10000 * C) = as_decimal(n / 100);
		mc6800_execute(&cpu, &bus, 0x89);
		assert_int_equal(mc6800_execute(&cpu, &bus, 0x19), 2);
		assert_int_equal(cpu.a, as_decimal(sum));
		assert_int_equal(cpu.flags & (N | Z | C),
				 (sum % 100 >= 80) * N | (sum % 100 == 0) * Z | (sum >= 100) * C);
	}
}

TEST(an_interrupt_stacks_the_registers_unless_wai_has)
{
	memory[0xFFF8] = 0x12;
	memory[0xFFF9] = 0x34;
	for (int waits = 0; waits < 2; waits++) {
		prepare(IMMEDIATE, 1, 2, C);

		const struct mc6800 before = cpu;

		if (waits)
			mc6800_execute(&cpu, &bus, 0x3E);
		assert_int_equal(mc6800_interrupt(&cpu, &bus), waits ? 4 : 12);
		assert_int_equal(cpu.pc, 0x1234);
		assert_int_equal(cpu.flags, I | C);
		expect((struct form){ 0x3B, 10 }, before);
	}
}

/* It counts what the tests above have run. */
TEST(every_other_opcode_is_undefined)
{
	uint32_t count = 0;

	for (uint32_t opcode = 0; opcode < 256; opcode++) {
		count += is_tested[opcode];
		prepare(IMMEDIATE, 1, 2, C);
		if (!is_tested[opcode])
			expect((struct form){ (uint8_t)opcode, 0 }, cpu);
	}
	assert_int_equal(count, 197);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(accumulator_and_memory),
		cmocka_unit_test(between_the_accumulators),
		cmocka_unit_test(changes_to_one_byte),
		cmocka_unit_test(stores_of_an_accumulator),
		cmocka_unit_test(index_and_stack_pointer),
		cmocka_unit_test(branches),
		cmocka_unit_test(jumps_the_stack_and_the_flags),
		cmocka_unit_test(single_flags),
		cmocka_unit_test(daa_makes_any_sum_of_decimals_decimal),
		cmocka_unit_test(an_interrupt_stacks_the_registers_unless_wai_has),
		cmocka_unit_test(every_other_opcode_is_undefined),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
