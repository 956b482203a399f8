/* Each handler fetches the next instruction and jumps straight to its handler. */

#include "core/busy_wait.h"
#include "core/draw.h"

/* The fields of the instruction, whose bytes are `high` and `low`. */
#define X (high & 15)
#define Y (low >> 4)
#define VX machine->v[X]
#define VY machine->v[Y]
#define SHIFTED (has_quirk(machine, QUIRK_SHIFT) ? VX : VY)
#define N (low & 15)
#define NNN (X << 8 | low)
#define BREAKPOINTS ((const struct breakpoints *)handlers)

/* An instruction so near the end of memory that PC might wrap is left to execute_step(). */
#define DISPATCH()                                                                                 \
	do {                                                                                       \
		if (__builtin_expect(pc > last_pc, 0))                                             \
			goto stop;                                                                 \
		high = machine->memory[pc];                                                        \
		low = machine->memory[pc + 1];                                                     \
		pc += 2;                                                                           \
		goto *handlers[high];                                                              \
	} while (0)

#define NEXT()                                                                                     \
	do {                                                                                       \
		if (__builtin_expect(--left == 0, 0))                                              \
			goto stop;                                                                 \
		DISPATCH();                                                                        \
	} while (0)

#define SKIP_IF(condition)                                                                         \
	do {                                                                                       \
		if (condition)                                                                     \
			pc += length_at(machine, pc);                                              \
		NEXT();                                                                            \
	} while (0)

#define GROUP(digit) [(digit) << 4 ...(digit) << 4 | 15]

enum {
	LONGEST_STRIDE = 6 /* a skip, and the F000 NNNN that it passes */
};

static inline size_t length_at(const struct machine *machine, size_t pc)
{
	if (__builtin_expect(machine->memory[pc] != 0xF0, 1))
		return 2;
	return machine->memory[pc + 1] == 0 && has_trait(machine, TRAIT_XO) ? 4 : 2;
}

/* With the quirk vfOrder, machine.c does not use this interpreter. */
static inline void set_then_flag(struct machine *machine, size_t x, int32_t result, bool flag)
{
	machine->v[x] = (uint8_t)result;
	machine->v[VF] = flag;
}

static inline void set_logical(struct machine *machine, size_t x, uint8_t result)
{
	machine->v[x] = result;
	if (has_quirk(machine, QUIRK_LOGIC))
		machine->v[VF] = 0;
}

/* NOLINTNEXTLINE(readability-function-size): labels cannot be shared between functions. */
uint32_t execute_fast(struct machine *machine, uint32_t steps, struct breakpoints *breakpoints)
{
	/* clang-format off */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverride-init"
	static const void *const by_high_byte[256] = {
		[0x00] = &&system, [0x01 ... 0x0F] = &&decline,
		GROUP(0x1) = &&jump,          GROUP(0x2) = &&call,
		GROUP(0x3) = &&skip_equal,    GROUP(0x4) = &&skip_unequal,
		GROUP(0x5) = &&pair,          GROUP(0x6) = &&set,
		GROUP(0x7) = &&increase,      GROUP(0x8) = &&arithmetic,
		GROUP(0x9) = &&skip_different, GROUP(0xA) = &&set_index,
		GROUP(0xB) = &&jump_indexed,  GROUP(0xC) = &&random,
		GROUP(0xD) = &&draw,          GROUP(0xE) = &&skip_on_key,
		GROUP(0xF) = &&misc,
	};
	static const void *const arithmetic_by_n[16] = {
		&&copy, &&bit_or, &&bit_and, &&bit_xor, &&add, &&subtract, &&shift_right,
		&&subtract_from, [0x8 ... 0xD] = &&decline, &&shift_left, &&decline,
	};
	static const void *const misc_by_low_byte[256] = {
		[0x00 ... 0xFF] = &&decline,
		[0x00] = &&set_long_index, [0x01] = &&select_planes, [0x07] = &&read_delay,
		[0x15] = &&set_delay,      [0x1E] = &&add_to_index,  [0x55] = &&store,
		[0x65] = &&load,
	};
#pragma GCC diagnostic pop
	/* clang-format on */
	const size_t last_pc = machine->address_mask - (size_t)LONGEST_STRIDE;
	const int32_t allowed =
		steps < (uint32_t)machine->budget ? (int32_t)steps : machine->budget;
	int32_t left = allowed; /* the step in hand included */
	size_t pc = machine->pc, high, low;
	struct busy_wait_watch idle;
	const void *const *handlers = by_high_byte;

	if (breakpoints) {
		handlers = breakpoints->handlers;
		for (size_t i = __builtin_expect(!handlers[0], 0) ? 256 : 0; i-- > 0;)
			breakpoints->handlers[i] =
				breakpoints->first_bytes[i] ? &&breakpoint : by_high_byte[i];
	}
	busy_wait_begin(&idle, left);
	DISPATCH();

breakpoint:
	if (__builtin_expect(BREAKPOINTS->next_address_ends[(uint8_t)pc], 0))
		BREAKPOINTS->near(BREAKPOINTS->context, machine, (uint16_t)(pc - 2));
	goto *by_high_byte[high];

system:
	if (low == 0xEE && machine->depth > 0) {
		pc = machine->stack[--machine->depth];
		NEXT();
	}
	if (low != 0xE0)
		goto decline;
	draw_clear(machine);
	idle.disturbed = true;
	NEXT();
jump:
	pc = NNN;
	if (__builtin_expect(left < idle.look_below, 0)) {
		machine->pc = (uint16_t)pc;
		left = busy_wait_look(&idle, machine, left - 1) + 1;
	}
	NEXT();
jump_indexed:
	if (has_trait(machine, TRAIT_CHIP8X | TRAIT_CHIP8E))
		goto decline;
	pc = (NNN + (has_quirk(machine, QUIRK_JUMP) ? VX : machine->v[0])) & machine->address_mask;
	NEXT();
call:
	if (machine->depth == MACHINE_STACK)
		goto decline;
	machine->stack[machine->depth++] = (uint16_t)pc;
	pc = NNN;
	NEXT();

skip_equal:
	SKIP_IF(VX == (uint8_t)low);
skip_unequal:
	SKIP_IF(VX != (uint8_t)low);
pair:
	if (N == 0)
		SKIP_IF(VX == VY);
	if (N == 3 && has_trait(machine, TRAIT_XO)) {
		transfer_range(machine, X, Y, false);
		NEXT();
	}
	if (N == 2 && has_trait(machine, TRAIT_XO)) {
		transfer_range(machine, X, Y, true);
		idle.disturbed = true;
		NEXT();
	}
	goto decline;
skip_different:
	if (N != 0)
		goto decline;
	SKIP_IF(VX != VY);
skip_on_key:
	if (low == 0xA1)
		SKIP_IF(!key_is_down(machine, VX));
	if (low == 0x9E)
		SKIP_IF(key_is_down(machine, VX));
	goto decline;

set:
	VX = (uint8_t)low;
	NEXT();
increase:
	VX += (uint8_t)low;
	NEXT();
random:
	VX = random_byte(machine) & (uint8_t)low;
	NEXT();

arithmetic:
	goto *arithmetic_by_n[N];
copy:
	VX = VY;
	NEXT();
bit_or:
	set_logical(machine, X, VX | VY);
	NEXT();
bit_and:
	set_logical(machine, X, VX & VY);
	NEXT();
bit_xor:
	set_logical(machine, X, VX ^ VY);
	NEXT();
add:
	set_then_flag(machine, X, VX + VY, VX + VY > UINT8_MAX);
	NEXT();
subtract:
	set_then_flag(machine, X, VX - VY, VX >= VY);
	NEXT();
subtract_from:
	set_then_flag(machine, X, VY - VX, VY >= VX);
	NEXT();
shift_right:
	set_then_flag(machine, X, SHIFTED >> 1, SHIFTED & 1);
	NEXT();
shift_left:
	set_then_flag(machine, X, SHIFTED << 1, SHIFTED >> 7);
	NEXT();

draw:
	machine->v[VF] = draw_sprite(machine, VX, VY, N);
	idle.disturbed = true;
	if (draw_waits(machine)) {
		left--;
		machine->budget = allowed - left; /* all spent */
		goto stop;
	}
	NEXT();

set_index:
	machine->i = (uint16_t)NNN;
	NEXT();
misc:
	goto *misc_by_low_byte[low];
set_long_index:
	if (X != 0 || !has_trait(machine, TRAIT_XO))
		goto decline;
	machine->i = (uint16_t)(machine->memory[pc] << 8 | machine->memory[pc + 1]);
	pc += 2;
	NEXT();
add_to_index:
	if (has_quirk(machine, QUIRK_INDEX_OVERFLOW))
		goto decline;
	machine->i += VX;
	NEXT();
select_planes:
	if (!has_trait(machine, TRAIT_XO))
		goto decline;
	machine->planes = X;
	NEXT();
read_delay:
	VX = machine->dt;
	NEXT();
set_delay:
	machine->dt = VX;
	NEXT();
store:
	transfer_range(machine, 0, X, true);
	step_index_past(machine, X);
	idle.disturbed = true;
	NEXT();
load:
	transfer_range(machine, 0, X, false);
	step_index_past(machine, X);
	NEXT();

decline:
	pc -= 2;
stop:
	machine->pc = (uint16_t)pc;
	machine->budget -= allowed - left;
	machine->instructions += allowed - left;
	return (uint32_t)(allowed - left);
}
