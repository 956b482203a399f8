/* Stand-ins for the routines of CHIPOS that programs call. They behave as Michael Bauer's listing
 * of it says, but leave its scratch bytes alone. The ROM itself is not here. */
#include <string.h>

#include "core/dream.h"

enum {
	WIDTH = 64,
	HEIGHT = 32,
	ROW_BYTES = WIDTH / 8,
	GLYPH_WIDTH = 3,
	BEEP_FRAMES = 4,
	DIGITS_ROW = 0x1A,
	SILENCE = 0x01, /* for the sound port */
	KEYPAD_COLUMNS = 0x0F,
	KEYPAD_ROWS = 0xF0,
	NO_KEY_CODE = 0x14, /* row 4 and column 4 */
};

/* In cycles. */
enum {
	SHORT_ROUTINE = 30,
	FILLED_BYTE = 17,
	GLYPH = 450,
	DECIMAL = 200,
	DEBOUNCE = 3330,
	KEY_SCAN = DEBOUNCE + 110,
	STANDARD_INTERRUPT = 28,
	NOT_DONE = -1, /* the routine has gone on to another, or must wait */
};

static uint32_t sprite_height(uint32_t rows)
{
	return rows % 16 ? rows % 16 : 16;
}

static uint8_t picture_offset(uint32_t column, uint32_t row)
{
	return (uint8_t)(row % HEIGHT * ROW_BYTES + column % WIDTH / 8);
}

/* To the end of the picture. */
static int32_t fill(struct machine *machine, uint16_t from, uint8_t byte)
{
	const int32_t count = from < DREAM_PROGRAM ? DREAM_PROGRAM - from : 0;

	memset(&machine->memory[DREAM_PROGRAM - count], byte, (size_t)count);
	machine->dream.cpu.x = DREAM_PROGRAM;
	return count * FILLED_BYTE;
}

void chipos_clear(struct machine *machine)
{
	fill(machine, DREAM_PICTURE, 0);
}

static void flip_byte(struct machine *machine, uint32_t column, uint32_t row, uint8_t bits)
{
	uint8_t *byte = &machine->memory[DREAM_PICTURE + picture_offset(column, row)];

	if ((column >= WIDTH || row >= HEIGHT) && !has_quirk(machine, QUIRK_WRAP))
		return;
	if (*byte & bits)
		machine->memory[DREAM_REGISTERS + VF] = 1;
	*byte ^= bits;
}

int32_t chipos_draw(struct machine *machine, uint16_t address, uint32_t rows)
{
	const uint32_t column = machine->memory[DREAM_COLUMN] % WIDTH;
	const uint32_t top = machine->memory[DREAM_ROW] % HEIGHT;

	rows = sprite_height(rows);
	for (uint32_t row = 0; row < rows; row++) {
		const uint32_t bits = (uint32_t)read_byte(machine, address + row)
				      << (8 - column % 8);

		flip_byte(machine, column, top + row, (uint8_t)(bits >> 8));
		flip_byte(machine, column + 8, top + row, (uint8_t)bits);
	}
	machine->memory[DREAM_ROW] += (uint8_t)rows;
	machine->memory[DREAM_PAGE] = DREAM_PICTURE >> 8;
	return (int32_t)(rows * (230 + 22 * (column % 8)));
}

void chipos_point_at_digit(struct machine *machine, uint8_t digit)
{
	memcpy(&machine->memory[DREAM_GLYPH], glyphs_small(machine->setup.font, digit),
	       SMALL_GLYPH_BYTES);
	write_word(machine, DREAM_I, DREAM_GLYPH);
}

/* A word holds five rows of three pixels, from the bottom row up. */
static void point_at_packed_glyph(struct machine *machine, uint32_t word)
{
	for (uint32_t row = SMALL_GLYPH_BYTES; row-- > 0; word <<= GLYPH_WIDTH)
		machine->memory[DREAM_GLYPH + row] = word >> 8 & 0xE0;
	write_word(machine, DREAM_I, DREAM_GLYPH);
}

static void place_digits(struct machine *machine, uint8_t column)
{
	machine->memory[DREAM_COLUMN] = column;
	machine->memory[DREAM_ROW] = DIGITS_ROW;
}

static int32_t draw_digit(struct machine *machine, uint8_t digit)
{
	chipos_point_at_digit(machine, digit);

	const int32_t cycles = chipos_draw(machine, DREAM_GLYPH, SMALL_GLYPH_BYTES);

	place_digits(machine, machine->memory[DREAM_COLUMN] + GLYPH_WIDTH + 1);
	return GLYPH + cycles;
}

static int32_t draw_byte(struct machine *machine, uint8_t byte)
{
	const int32_t cycles = draw_digit(machine, byte >> 4);

	return cycles + draw_digit(machine, byte);
}

static int32_t draw_rows(struct machine *machine, uint16_t address)
{
	struct mc6800 *cpu = &machine->dream.cpu;
	const uint32_t rows = cpu->b;

	cpu->x = (uint16_t)(address + sprite_height(rows));
	cpu->b = 0;
	return chipos_draw(machine, address, rows);
}

void chipos_sound(struct machine *machine, uint8_t port)
{
	dream_write(machine, DREAM_SOUND_PORT, port);
	machine->dream.cpu.pc = CHIPOS_AWAIT_SILENCE;
}

static int32_t beep(struct machine *machine, uint8_t frames)
{
	machine->memory[DREAM_TONE_TIMER] = frames;
	chipos_sound(machine, DREAM_BEEP);
	return NOT_DONE;
}

/* Nothing can change until the next frame. */
static int32_t await_frame(struct machine *machine)
{
	machine->budget = 0;
	return NOT_DONE;
}

static int32_t await_silence(struct machine *machine)
{
	if (machine->memory[DREAM_TONE_TIMER])
		return await_frame(machine);
	dream_write(machine, DREAM_SOUND_PORT, SILENCE);
	return SHORT_ROUTINE;
}

/* A key that was down already does not count. */
static int32_t get_key(struct machine *machine)
{
	machine->keys_read |= machine->keys;
	if (machine->wait != WAIT_PRESS || !machine->keys) {
		machine->wait = machine->keys ? WAIT_ALL_UP : WAIT_PRESS;
		return await_frame(machine);
	}
	machine->wait = WAIT_NONE;
	machine->dream.cpu.a = machine->memory[DREAM_KEY] = (uint8_t)dream_key(machine->keys);
	return beep(machine, BEEP_FRAMES);
}

/* Drives these wires of the keypad low, and listens on the rest. */
static int32_t drive_keypad(struct machine *machine, uint8_t wires)
{
	machine->dream.cpu.x = DREAM_KEYPAD_PORT;
	dream_write(machine, DREAM_KEYPAD_PORT + 1, 0);
	dream_write(machine, DREAM_KEYPAD_PORT, wires);
	dream_write(machine, DREAM_KEYPAD_PORT + 1, machine->dream.cpu.b = 6);
	dream_write(machine, DREAM_KEYPAD_PORT, 0);
	return SHORT_ROUTINE;
}

static int32_t scan_keys(struct machine *machine)
{
	const int32_t key = dream_key(dream_keypad(machine));
	const bool is_down = key != DREAM_NO_KEY_DOWN;

	machine->keys_read = FIRST_KEYPAD;
	machine->dream.cpu.a = machine->memory[DREAM_KEY] = is_down ? (uint8_t)key : NO_KEY_CODE;
	machine->memory[DREAM_NO_KEY] = is_down ? 0 : KEYPAD_COLUMNS;
	return KEY_SCAN + drive_keypad(machine, KEYPAD_COLUMNS);
}

static int32_t locate_byte(struct machine *machine)
{
	struct mc6800 *cpu = &machine->dream.cpu;

	cpu->a = picture_offset(cpu->b, machine->memory[DREAM_ROW]);
	cpu->b = cpu->b % WIDTH / 8;
	cpu->x = (uint16_t)(machine->memory[DREAM_PAGE] << 8 | cpu->a);
	return SHORT_ROUTINE;
}

static int32_t interpret_from(struct machine *machine, uint16_t address)
{
	write_word(machine, DREAM_PC, address);
	write_word(machine, DREAM_SP, DREAM_EMPTY_STACK);
	machine->dream.cpu.pc = CHIPOS_INTERPRET;
	return NOT_DONE;
}

/* Returns its cycles, or NOT_DONE. */
static int32_t run_routine(struct machine *machine)
{
	struct mc6800 *cpu = &machine->dream.cpu;
	uint8_t *memory = machine->memory;

	switch (cpu->pc) {
	case CHIPOS_START:
		chipos_clear(machine);
		return interpret_from(machine, DREAM_PROGRAM);
	case 0xC002:
		return interpret_from(machine, DREAM_PROGRAM);
	case 0xC005:
		return interpret_from(machine, cpu->x);
	case 0xC079:
		cpu->a = 0;
		return fill(machine, DREAM_PICTURE, 0);
	case 0xC07D:
		return fill(machine, cpu->x, cpu->a);
	case 0xC0D0: /* skips the next CHIP-8 instruction */
		cpu->x = read_word(machine, DREAM_PC) + 2u;
		write_word(machine, DREAM_PC, cpu->x);
		return SHORT_ROUTINE;
	case 0xC132:
		cpu->a = random_byte(machine);
		return SHORT_ROUTINE;
	case 0xC193:
		chipos_point_at_digit(machine, cpu->a);
		return GLYPH;
	case 0xC198:
		point_at_packed_glyph(machine, read_word(machine, cpu->x + 2u + 2u * cpu->a));
		return GLYPH;
	case 0xC1E0:
		store_decimal(machine, cpu->x, cpu->a);
		cpu->x += 3;
		return DECIMAL;
	case 0xC221:
		memory[DREAM_REGISTERS + VF] = 0;
		return draw_rows(machine, read_word(machine, DREAM_I));
	case 0xC224:
		return draw_rows(machine, read_word(machine, DREAM_I));
	case 0xC226:
		return draw_rows(machine, cpu->x);
	case 0xC275:
		return locate_byte(machine);
	case 0xC287:
		return drive_keypad(machine, KEYPAD_ROWS);
	case 0xC289:
		return drive_keypad(machine, cpu->b);
	case 0xC297:
		return scan_keys(machine);
	case CHIPOS_GET_KEY:
		return get_key(machine);
	case CHIPOS_KEY_TO_VX:
		memory[DREAM_REGISTERS + memory[DREAM_OPCODE] % 16] = cpu->a;
		return SHORT_ROUTINE;
	case 0xC2DF:
		return beep(machine, BEEP_FRAMES);
	case 0xC2E1:
		return beep(machine, cpu->b);
	case 0xC2E5:
		chipos_sound(machine, cpu->b);
		return NOT_DONE;
	case CHIPOS_AWAIT_SILENCE:
		return await_silence(machine);
	case 0xC2F3:
		return DEBOUNCE;
	case 0xC2F5:
		return DEBOUNCE / 2;
	case 0xC341:
		dream_write(machine, DREAM_SOUND_PORT + 1, DREAM_PICTURE_OFF);
		return SHORT_ROUTINE;
	case CHIPOS_MONITOR:
		jump_to(machine, machine->pc + 2u);
		execute_exit(machine);
		return NOT_DONE;
	case 0xC3C8:
		return draw_byte(machine, read_byte(machine, cpu->x));
	case 0xC3CA:
		return draw_byte(machine, cpu->a);
	case 0xC3D2:
		return draw_digit(machine, cpu->a);
	case CHIPOS_INTERRUPT:
		memory[DREAM_DELAY_TIMER]--;
		memory[DREAM_TONE_TIMER]--;
		return STANDARD_INTERRUPT;
	default:
		dream_fault(machine, FAULT_NEEDS_CHIPOS, cpu->pc);
		return NOT_DONE;
	}
}

void chipos_step(struct machine *machine)
{
	struct mc6800 *cpu = &machine->dream.cpu;
	const struct mc6800_bus bus = dream_bus(machine);
	const uint8_t way_back = cpu->pc == CHIPOS_INTERRUPT ? MC6800_RTI : MC6800_RTS;
	const int32_t cycles = run_routine(machine);

	if (cycles == NOT_DONE)
		dream_spend(machine, SHORT_ROUTINE);
	else
		dream_spend(machine, cycles + (int32_t)mc6800_execute(cpu, &bus, way_back));
}
