/* Runs the 6800's instructions. From 40 up, an opcode's high digit picks the operand, and its low
 * digit the operation. */
#include "core/mc6800.h"

enum {
	SOFTWARE_VECTOR = 0xFFFA,
	UNUSED_FLAGS = 0xC0, /* they read as ones */
	INTERRUPT_CYCLES = 12,
	WAKING_CYCLES = 4,
};

/* Bits 4 and 5 of an opcode. */
enum mode {
	IMMEDIATE,
	DIRECT,
	INDEXED,
	EXTENDED
};

/* clang-format off */
static const uint8_t cycles[256] = {
	0, 2, 0, 0, 0, 0, 2, 2, 4, 4, 2,  2, 2, 2, 2,  2,
	2, 2, 0, 0, 0, 0, 2, 2, 0, 2, 0,  2, 0, 0, 0,  0,
	4, 0, 4, 4, 4, 4, 4, 4, 4, 4, 4,  4, 4, 4, 4,  4,
	4, 4, 4, 4, 4, 4, 4, 4, 0, 5, 0, 10, 0, 0, 9, 12,
	2, 0, 0, 2, 2, 0, 2, 2, 2, 2, 2,  0, 2, 2, 0,  2,
	2, 0, 0, 2, 2, 0, 2, 2, 2, 2, 2,  0, 2, 2, 0,  2,
	7, 0, 0, 7, 7, 0, 7, 7, 7, 7, 7,  0, 7, 7, 4,  7,
	6, 0, 0, 6, 6, 0, 6, 6, 6, 6, 6,  0, 6, 6, 3,  6,
	2, 2, 2, 0, 2, 2, 2, 0, 2, 2, 2,  2, 3, 8, 3,  0,
	3, 3, 3, 0, 3, 3, 3, 4, 3, 3, 3,  3, 4, 0, 4,  5,
	5, 5, 5, 0, 5, 5, 5, 6, 5, 5, 5,  5, 6, 8, 6,  7,
	4, 4, 4, 0, 4, 4, 4, 5, 4, 4, 4,  4, 5, 9, 5,  6,
	2, 2, 2, 0, 2, 2, 2, 0, 2, 2, 2,  2, 0, 0, 3,  0,
	3, 3, 3, 0, 3, 3, 3, 4, 3, 3, 3,  3, 0, 0, 4,  5,
	5, 5, 5, 0, 5, 5, 5, 6, 5, 5, 5,  5, 0, 0, 6,  7,
	4, 4, 4, 0, 4, 4, 4, 5, 4, 4, 4,  4, 0, 0, 5,  6,
};
/* clang-format on */

static uint8_t load(const struct mc6800_bus *bus, uint16_t address)
{
	return bus->read(bus->context, address);
}

static uint16_t load_word(const struct mc6800_bus *bus, uint16_t address)
{
	const uint8_t high = load(bus, address);

	return (uint16_t)(high << 8 | load(bus, (uint16_t)(address + 1)));
}

static void store_word(const struct mc6800_bus *bus, uint16_t address, uint16_t value)
{
	bus->write(bus->context, address, (uint8_t)(value >> 8));
	bus->write(bus->context, (uint16_t)(address + 1), (uint8_t)value);
}

static void push(struct mc6800 *cpu, const struct mc6800_bus *bus, uint8_t value)
{
	bus->write(bus->context, cpu->sp--, value);
}

static void push_word(struct mc6800 *cpu, const struct mc6800_bus *bus, uint16_t value)
{
	cpu->sp -= 2;
	store_word(bus, (uint16_t)(cpu->sp + 1), value);
}

static uint16_t pull_word(struct mc6800 *cpu, const struct mc6800_bus *bus)
{
	cpu->sp += 2;
	return load_word(bus, (uint16_t)(cpu->sp - 1));
}

static void push_all(struct mc6800 *cpu, const struct mc6800_bus *bus)
{
	push_word(cpu, bus, cpu->pc);
	push_word(cpu, bus, cpu->x);
	push(cpu, bus, cpu->a);
	push(cpu, bus, cpu->b);
	push(cpu, bus, cpu->flags | UNUSED_FLAGS);
}

static void pull_all(struct mc6800 *cpu, const struct mc6800_bus *bus)
{
	cpu->flags = load(bus, ++cpu->sp) & MC6800_FLAGS;
	cpu->b = load(bus, ++cpu->sp);
	cpu->a = load(bus, ++cpu->sp);
	cpu->x = pull_word(cpu, bus);
	cpu->pc = pull_word(cpu, bus);
}

static void set_flag(struct mc6800 *cpu, enum mc6800_flag flag, bool value)
{
	cpu->flags = (uint8_t)((cpu->flags & ~flag) | (value ? flag : 0));
}

/* Sets N and Z by a result, and V as given. */
static uint8_t judge(struct mc6800 *cpu, uint32_t result, bool overflows)
{
	set_flag(cpu, MC6800_NEGATIVE, result & 0x80);
	set_flag(cpu, MC6800_ZERO, (uint8_t)result == 0);
	set_flag(cpu, MC6800_OVERFLOW, overflows);
	return (uint8_t)result;
}

static uint16_t judge_word(struct mc6800 *cpu, uint16_t result)
{
	judge(cpu, result >> 8, false);
	set_flag(cpu, MC6800_ZERO, result == 0);
	return result;
}

static uint8_t add(struct mc6800 *cpu, uint32_t left, uint32_t right, bool carry)
{
	const uint32_t sum = left + right + carry;

	set_flag(cpu, MC6800_CARRY, sum > UINT8_MAX);
	set_flag(cpu, MC6800_HALF_CARRY, (left ^ right ^ sum) & 0x10);
	return judge(cpu, sum, (left ^ sum) & (right ^ sum) & 0x80);
}

static uint8_t subtract(struct mc6800 *cpu, uint32_t left, uint32_t right, bool borrow)
{
	const uint32_t difference = left - right - borrow;

	set_flag(cpu, MC6800_CARRY, difference > UINT8_MAX);
	return judge(cpu, difference, (left ^ right) & (left ^ difference) & 0x80);
}

static uint8_t shift(struct mc6800 *cpu, uint32_t result, bool carry)
{
	set_flag(cpu, MC6800_CARRY, carry);
	return judge(cpu, result, (result >> 7 & 1) != carry);
}

static void adjust_to_decimal(struct mc6800 *cpu)
{
	const bool low = (cpu->flags & MC6800_HALF_CARRY) || (cpu->a & 15) > 9;
	const bool high = (cpu->flags & MC6800_CARRY) || cpu->a > 0x99;

	cpu->a = judge(cpu, cpu->a + low * 0x06u + high * 0x60u, false);
	set_flag(cpu, MC6800_CARRY, high);
}

/* CPX takes N and V from the high bytes alone, and leaves the carry. */
static void compare_index(struct mc6800 *cpu, uint16_t value)
{
	const bool carry = cpu->flags & MC6800_CARRY;

	subtract(cpu, cpu->x >> 8, value >> 8, false);
	set_flag(cpu, MC6800_ZERO, cpu->x == value);
	set_flag(cpu, MC6800_CARRY, carry);
}

static uint16_t address_of(struct mc6800 *cpu, const struct mc6800_bus *bus, enum mode mode,
			   bool is_word)
{
	const uint16_t at = cpu->pc;

	cpu->pc++;
	if (mode == EXTENDED || (mode == IMMEDIATE && is_word))
		cpu->pc++;
	if (mode == IMMEDIATE || mode == EXTENDED)
		return mode == IMMEDIATE ? at : load_word(bus, at);
	return (uint16_t)(load(bus, at) + (mode == INDEXED ? cpu->x : 0));
}

static uint16_t branch_target(struct mc6800 *cpu, const struct mc6800_bus *bus)
{
	const int8_t offset = (int8_t)load(bus, cpu->pc++);

	return (uint16_t)(cpu->pc + offset);
}

/* Rows 20 to 2F. An odd opcode branches if its test holds, and the one before it otherwise. */
static void branch(struct mc6800 *cpu, const struct mc6800_bus *bus, uint8_t opcode)
{
	const bool c = cpu->flags & MC6800_CARRY, v = cpu->flags & MC6800_OVERFLOW;
	const bool z = cpu->flags & MC6800_ZERO, n = cpu->flags & MC6800_NEGATIVE;
	const bool tests[] = { false, c || z, c, z, v, n, n != v, z || n != v };
	const uint16_t target = branch_target(cpu, bus);

	if (tests[opcode >> 1 & 7] == (opcode & 1))
		cpu->pc = target;
}

static void enter_vector(struct mc6800 *cpu, const struct mc6800_bus *bus, uint16_t vector)
{
	cpu->flags |= MC6800_MASKED;
	cpu->pc = load_word(bus, vector);
}

/* clang-format off */
/* Those below 40 that have no operand. */
static void execute_inherent(struct mc6800 *cpu, const struct mc6800_bus *bus, uint8_t opcode)
{
	switch (opcode) {
	case 0x06: cpu->flags = cpu->a & MC6800_FLAGS; break;                 /* TAP */
	case 0x07: cpu->a = cpu->flags | UNUSED_FLAGS; break;                 /* TPA */
	case 0x08: set_flag(cpu, MC6800_ZERO, ++cpu->x == 0); break;          /* INX */
	case 0x09: set_flag(cpu, MC6800_ZERO, --cpu->x == 0); break;          /* DEX */
	case 0x0A ... 0x0B: set_flag(cpu, MC6800_OVERFLOW, opcode & 1); break; /* CLV, SEV */
	case 0x0C ... 0x0D: set_flag(cpu, MC6800_CARRY, opcode & 1); break;   /* CLC, SEC */
	case 0x0E ... 0x0F: set_flag(cpu, MC6800_MASKED, opcode & 1); break;  /* CLI, SEI */
	case 0x10: cpu->a = subtract(cpu, cpu->a, cpu->b, false); break;      /* SBA */
	case 0x11: subtract(cpu, cpu->a, cpu->b, false); break;               /* CBA */
	case 0x16: cpu->b = judge(cpu, cpu->a, false); break;                 /* TAB */
	case 0x17: cpu->a = judge(cpu, cpu->b, false); break;                 /* TBA */
	case 0x19: adjust_to_decimal(cpu); break;                             /* DAA */
	case 0x1B: cpu->a = add(cpu, cpu->a, cpu->b, false); break;           /* ABA */
	case 0x30: cpu->x = (uint16_t)(cpu->sp + 1); break;                              /* TSX */
	case 0x31: cpu->sp++; break;                                          /* INS */
	case 0x32: cpu->a = load(bus, ++cpu->sp); break;                      /* PULA */
	case 0x33: cpu->b = load(bus, ++cpu->sp); break;                      /* PULB */
	case 0x34: cpu->sp--; break;                                          /* DES */
	case 0x35: cpu->sp = (uint16_t)(cpu->x - 1); break;                              /* TXS */
	case 0x36: push(cpu, bus, cpu->a); break;                             /* PSHA */
	case 0x37: push(cpu, bus, cpu->b); break;                             /* PSHB */
	case MC6800_RTS: cpu->pc = pull_word(cpu, bus); break;
	case MC6800_RTI: pull_all(cpu, bus); break;
	case 0x3E: push_all(cpu, bus); cpu->is_waiting = true; break;         /* WAI */
	case 0x3F: push_all(cpu, bus); enter_vector(cpu, bus, SOFTWARE_VECTOR); break; /* SWI */
	default: break;                                                       /* NOP */
	}
}

/* Rows 40 to 7F, which change one byte. */
static uint8_t modify(struct mc6800 *cpu, uint32_t operation, uint32_t value)
{
	const uint32_t carry = cpu->flags & MC6800_CARRY;

	switch (operation) {
	case 0x0: return subtract(cpu, 0, value, false);                      /* NEG */
	case 0x3: cpu->flags |= MC6800_CARRY; return judge(cpu, ~value, false); /* COM */
	case 0x4: return shift(cpu, value >> 1, value & 1);                   /* LSR */
	case 0x6: return shift(cpu, value >> 1 | carry << 7, value & 1);      /* ROR */
	case 0x7: return shift(cpu, value >> 1 | (value & 0x80), value & 1);  /* ASR */
	case 0x8: return shift(cpu, value << 1, value >> 7);                  /* ASL */
	case 0x9: return shift(cpu, value << 1 | carry, value >> 7);          /* ROL */
	case 0xA: return judge(cpu, value - 1, value == 0x80);                /* DEC */
	case 0xC: return judge(cpu, value + 1, value == 0x7F);                /* INC */
	case 0xD: return subtract(cpu, value, 0, false);                      /* TST */
	default: return subtract(cpu, 0, 0, false);                           /* CLR */
	}
}

/* Columns 0 to B of rows 80 to FF, but for the store. Returns the new accumulator. */
static uint8_t combine(struct mc6800 *cpu, uint32_t operation, uint8_t left, uint8_t right)
{
	const bool carry = cpu->flags & MC6800_CARRY;

	switch (operation) {
	case 0x0: return subtract(cpu, left, right, false);                   /* SUB */
	case 0x1: subtract(cpu, left, right, false); return left;             /* CMP */
	case 0x2: return subtract(cpu, left, right, carry);                   /* SBC */
	case 0x4: return judge(cpu, left & right, false);                     /* AND */
	case 0x5: judge(cpu, left & right, false); return left;               /* BIT */
	case 0x6: return judge(cpu, right, false);                            /* LDA */
	case 0x8: return judge(cpu, left ^ right, false);                     /* EOR */
	case 0x9: return add(cpu, left, right, carry);                        /* ADC */
	case 0xA: return judge(cpu, left | right, false);                     /* ORA */
	default: return add(cpu, left, right, false);                         /* ADD */
	}
}

/* Rows 80 to BF work on A and SP, and the rest on B and X. */
static void execute_with_operand(struct mc6800 *cpu, const struct mc6800_bus *bus, uint8_t opcode)
{
	const uint32_t operation = opcode & 15;
	uint8_t *byte = opcode < 0xC0 ? &cpu->a : &cpu->b;
	uint16_t *word = opcode < 0xC0 ? &cpu->sp : &cpu->x;
	const uint16_t address = opcode == 0x8D ? branch_target(cpu, bus)
				 : address_of(cpu, bus, opcode >> 4 & 3, operation >= 0xC);

	switch (operation) {
	case 0x7: bus->write(bus->context, address, judge(cpu, *byte, false)); break; /* STA */
	case 0xC: compare_index(cpu, load_word(bus, address)); break;         /* CPX */
	case 0xD: mc6800_call(cpu, bus, address); break;                      /* BSR, JSR */
	case 0xE: *word = judge_word(cpu, load_word(bus, address)); break;    /* LDS, LDX */
	case 0xF: store_word(bus, address, judge_word(cpu, *word)); break;    /* STS, STX */
	default: *byte = combine(cpu, operation, *byte, load(bus, address));
	}
}
/* clang-format on */

static void modify_memory(struct mc6800 *cpu, const struct mc6800_bus *bus, uint8_t opcode)
{
	enum {
		TST = 0xD,
		JMP = 0xE
	};
	const uint16_t address = address_of(cpu, bus, opcode >> 4 & 3, false);

	if ((opcode & 15) == JMP)
		cpu->pc = address;
	else if ((opcode & 15) == TST)
		modify(cpu, TST, load(bus, address));
	else
		bus->write(bus->context, address, modify(cpu, opcode & 15, load(bus, address)));
}

uint32_t mc6800_execute(struct mc6800 *cpu, const struct mc6800_bus *bus, uint8_t opcode)
{
	if (!cycles[opcode])
		return 0;
	if (opcode >= 0x80)
		execute_with_operand(cpu, bus, opcode);
	else if (opcode >= 0x60)
		modify_memory(cpu, bus, opcode);
	else if (opcode >= 0x50)
		cpu->b = modify(cpu, opcode & 15, cpu->b);
	else if (opcode >= 0x40)
		cpu->a = modify(cpu, opcode & 15, cpu->a);
	else if (opcode >> 4 == 0x2)
		branch(cpu, bus, opcode);
	else
		execute_inherent(cpu, bus, opcode);
	return cycles[opcode];
}

uint32_t mc6800_interrupt(struct mc6800 *cpu, const struct mc6800_bus *bus)
{
	const bool was_waiting = cpu->is_waiting;

	if (!was_waiting)
		push_all(cpu, bus);
	cpu->is_waiting = false;
	enter_vector(cpu, bus, MC6800_INTERRUPT_VECTOR);
	return was_waiting ? WAKING_CYCLES : INTERRUPT_CYCLES;
}

void mc6800_call(struct mc6800 *cpu, const struct mc6800_bus *bus, uint16_t address)
{
	push_word(cpu, bus, cpu->pc);
	cpu->pc = address;
}
