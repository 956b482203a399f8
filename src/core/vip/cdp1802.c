/* Runs the CDP1802's instructions. */
#include "core/vip/cdp1802.h"

/* In the branch and arithmetic rows, this bit selects the opposite test or an immediate operand. */
enum {
	OPPOSITE = 8,
	IMMEDIATE = 8
};

static uint8_t load(const struct cdp1802_bus *bus, uint16_t address)
{
	return address & bus->absent ? 0 : bus->memory[address & bus->address_mask];
}

static void store(const struct cdp1802_bus *bus, uint16_t address, uint8_t value)
{
	if (!(address & bus->absent))
		bus->memory[address & bus->address_mask] = value;
}

static uint8_t fetch(struct cdp1802 *cpu, const struct cdp1802_bus *bus)
{
	return load(bus, cpu->r[cpu->p]++);
}

static void set_low(uint16_t *reg, uint8_t value)
{
	*reg = (uint16_t)((*reg & 0xFF00) | value);
}

/* Always, Q, zero, DF, then EF1 to EF4; then their opposites. */
static bool condition(const struct cdp1802 *cpu, const struct cdp1802_bus *bus, uint32_t n)
{
	uint32_t conditions = 1 | cpu->q << 1 | (cpu->d == 0) << 2 | cpu->df << 3 | bus->flags << 4;

	return (conditions >> (n & 7) & 1) != (n >= OPPOSITE);
}

static void short_branch(struct cdp1802 *cpu, const struct cdp1802_bus *bus, uint32_t n)
{
	uint16_t *pc = &cpu->r[cpu->p];

	if (condition(cpu, bus, n))
		set_low(pc, load(bus, *pc));
	else
		++*pc;
}

static void long_branch(struct cdp1802 *cpu, const struct cdp1802_bus *bus, uint32_t n)
{
	uint8_t high = fetch(cpu, bus);
	uint8_t low = fetch(cpu, bus);

	if (condition(cpu, bus, n))
		cpu->r[cpu->p] = (uint16_t)(high << 8 | low);
}

/* C4 to C7 skip where C0 to C3 would not branch; CC to CF where they would, CC only with IE. */
static void long_skip(struct cdp1802 *cpu, const struct cdp1802_bus *bus, uint32_t n)
{
	if (n == 0xC ? cpu->ie : condition(cpu, bus, (n & ~4u) ^ OPPOSITE))
		cpu->r[cpu->p] += 2;
}

static void input_output(struct cdp1802 *cpu, struct cdp1802_bus *bus, uint32_t n)
{
	uint16_t *pointer = &cpu->r[cpu->x];

	if (n == 0) {
		++*pointer;
	} else if (n < 8) {
		bus->output_address = *pointer;
		bus->output = load(bus, (*pointer)++);
	} else if (n > 8) {
		cpu->d = bus->input;
		store(bus, *pointer, cpu->d);
	}
}

static uint8_t operand(struct cdp1802 *cpu, const struct cdp1802_bus *bus, uint32_t n)
{
	return n & IMMEDIATE ? fetch(cpu, bus) : load(bus, cpu->r[cpu->x]);
}

static void set_sum(struct cdp1802 *cpu, uint32_t sum)
{
	cpu->d = (uint8_t)sum;
	cpu->df = sum > UINT8_MAX;
}

/* Rows 7 and F share these columns; row 7 takes DF in. Subtracting adds the complement. */
static void arithmetic(struct cdp1802 *cpu, const struct cdp1802_bus *bus, uint32_t n, bool chained)
{
	bool carry = chained && cpu->df;
	bool no_borrow = !chained || cpu->df;
	uint32_t d = cpu->d;

	switch (n & 7) {
	case 4:
		set_sum(cpu, operand(cpu, bus, n) + d + carry);
		break;
	case 5:
		set_sum(cpu, operand(cpu, bus, n) + (d ^ 0xFF) + no_borrow);
		break;
	case 6: /* shifts: left, or right with bit 0 going round into DF */
		set_sum(cpu, n & 8 ? d << 1 | carry : (d & 1) << 8 | carry << 7 | d >> 1);
		break;
	default:
		set_sum(cpu, d + (operand(cpu, bus, n) ^ 0xFF) + no_borrow);
	}
}

static void logic(struct cdp1802 *cpu, const struct cdp1802_bus *bus, uint32_t n)
{
	uint8_t value = operand(cpu, bus, n);
	const uint8_t results[] = { value, cpu->d | value, cpu->d & value, cpu->d ^ value };

	cpu->d = results[n & 3];
}

static void control(struct cdp1802 *cpu, const struct cdp1802_bus *bus, uint32_t n)
{
	uint16_t *pointer = &cpu->r[cpu->x];
	uint8_t selectors;

	switch (n) {
	case 0x0: /* RET */
	case 0x1: /* DIS */
		selectors = load(bus, (*pointer)++);
		cpu->x = selectors >> 4;
		cpu->p = selectors & 0xF;
		cpu->ie = n == 0;
		break;
	case 0x2: /* LDXA */
		cpu->d = load(bus, (*pointer)++);
		break;
	case 0x3: /* STXD */
		store(bus, (*pointer)--, cpu->d);
		break;
	case 0x8: /* SAV */
		store(bus, *pointer, cpu->t);
		break;
	case 0x9: /* MARK */
		cpu->t = (uint8_t)(cpu->x << 4 | cpu->p);
		store(bus, cpu->r[2]--, cpu->t);
		cpu->x = cpu->p;
		break;
	default: /* REQ and SEQ */
		cpu->q = n == 0xB;
	}
}

uint8_t cdp1802_step(struct cdp1802 *cpu, struct cdp1802_bus *bus)
{
	uint8_t opcode = fetch(cpu, bus);
	uint8_t n = opcode & 0xF;
	uint16_t *reg = &cpu->r[n];

	switch (opcode >> 4) {
	case 0x0: /* LDN */
		if (opcode != CDP1802_IDLE)
			cpu->d = load(bus, *reg);
		break;
	case 0x1: /* INC */
		++*reg;
		break;
	case 0x2: /* DEC */
		--*reg;
		break;
	case 0x3:
		short_branch(cpu, bus, n);
		break;
	case 0x4: /* LDA */
		cpu->d = load(bus, (*reg)++);
		break;
	case 0x5: /* STR */
		store(bus, *reg, cpu->d);
		break;
	case 0x6:
		input_output(cpu, bus, n);
		break;
	case 0x7:
		if (n & 4)
			arithmetic(cpu, bus, n, true);
		else
			control(cpu, bus, n);
		break;
	case 0x8: /* GLO */
		cpu->d = (uint8_t)*reg;
		break;
	case 0x9: /* GHI */
		cpu->d = (uint8_t)(*reg >> 8);
		break;
	case 0xA: /* PLO */
		set_low(reg, cpu->d);
		break;
	case 0xB: /* PHI */
		*reg = (uint16_t)(cpu->d << 8 | (*reg & 0xFF));
		break;
	case 0xC:
		if (n & 4)
			long_skip(cpu, bus, n);
		else
			long_branch(cpu, bus, n);
		break;
	case 0xD: /* SEP */
		cpu->p = n;
		break;
	case 0xE: /* SEX */
		cpu->x = n;
		break;
	default:
		if (n & 4)
			arithmetic(cpu, bus, n, false);
		else
			logic(cpu, bus, n);
	}
	return opcode;
}
