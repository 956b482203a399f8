/* The table of instructions, and their mnemonics. */
#include "core/opcode.h"

#include <stdio.h>

#define ROWS(...)                                                                                  \
	(const struct instruction[])                                                               \
	{                                                                                          \
		__VA_ARGS__,                                                                       \
		{                                                                                  \
			.mnemonic = "DW w"                                                         \
		}                                                                                  \
	}

/* By first digit. The first match counts, and ROWS() ends each list with one that matches all. */
/* clang-format off */
static const struct instruction *const instructions[16] = {
	[0x0] = ROWS(
		{ 0xFFFF, 0x00E0, 0, OP_CLEAR, "CLS" },
		{ 0xFFFF, 0x00EE, 0, OP_RETURN, "RET" },
		{ 0xFFFF, 0x0230, TRAIT_TWO_PAGE, OP_CLEAR, "CLS" },
		{ 0xFFFF, 0x02A0, TRAIT_CHIP8X, OP_OTHER, "NEXT BG" },
		{ 0xFFFF, 0x0000, TRAIT_ETI, OP_EXIT, "EXIT" },
		{ 0xFFFF, 0x00F8, TRAIT_ETI, OP_OTHER, "DISP ON" },
		{ 0xFFFF, 0x00FC, TRAIT_ETI, OP_OTHER, "DISP OFF" },
		{ 0xFFFF, 0x00FF, TRAIT_ETI, OP_OTHER, "NOP" },
		{ 0xFF00, 0x0300, TRAIT_ETI, OP_SYSTEM, "SYS a" }, /* its interpreter's FXNN */
		{ 0xFFFF, 0x049F, TRAIT_ETI, OP_SYSTEM, "SYS a" }, /* these three set colours */
		{ 0xFFFF, 0x04A2, TRAIT_ETI, OP_SYSTEM, "SYS a" },
		{ 0xFFFF, 0x04B2, TRAIT_ETI, OP_SYSTEM, "SYS a" },
		{ 0xFF00, 0x0000, TRAIT_DREAM, OP_OTHER, "NOP" },
		{ 0xFFFF, 0x00ED, TRAIT_CHIP8E, OP_EXIT, "STOP" },
		{ 0xFFFF, 0x00F2, TRAIT_CHIP8E, OP_OTHER, "NOP" },
		{ 0xFFFF, 0x0151, TRAIT_CHIP8E, OP_OTHER, "WAIT DT" },
		{ 0xFFFF, 0x0188, TRAIT_CHIP8E, OP_SKIP, "SKIP" },
		{ 0xFFFF, 0x0010, TRAIT_MEGA, OP_CLEAR, "MEGA OFF" },
		{ 0xFFFF, 0x0011, TRAIT_MEGA, OP_CLEAR, "MEGA ON" },
		{ 0xFFF0, 0x00B0, TRAIT_MEGA, OP_SCROLL, "SCU n" },
		{ 0xFF00, 0x0100, TRAIT_MEGA, OP_SET_INDEX, "LD I, bm" },
		{ 0xFF00, 0x0200, TRAIT_MEGA, OP_USE_INDEX, "PALETTE b" },
		{ 0xFF00, 0x0300, TRAIT_MEGA, OP_OTHER, "WIDTH b" },
		{ 0xFF00, 0x0400, TRAIT_MEGA, OP_OTHER, "HEIGHT b" },
		{ 0xFF00, 0x0500, TRAIT_MEGA, OP_OTHER, "BRIGHT b" },
		{ 0xFF00, 0x0600, TRAIT_MEGA, OP_USE_INDEX, "PLAY n" },
		{ 0xFF00, 0x0700, TRAIT_MEGA, OP_OTHER, "SILENCE" },
		{ 0xFF00, 0x0800, TRAIT_MEGA, OP_OTHER, "BLEND n" },
		{ 0xFF00, 0x0900, TRAIT_MEGA, OP_OTHER, "COLLIDE b" },
		{ 0xFFF0, 0x00C0, TRAIT_SCROLL, OP_SCROLL, "SCD n" },
		{ 0xFFF0, 0x00D0, TRAIT_XO, OP_SCROLL, "SCU n" },
		{ 0xFFFF, 0x00FB, TRAIT_SCROLL, OP_SCROLL, "SCR" },
		{ 0xFFFF, 0x00FC, TRAIT_SCROLL, OP_SCROLL, "SCL" },
		{ 0xFFFF, 0x00FD, TRAIT_SCHIP, OP_EXIT, "EXIT" },
		{ 0xFFFF, 0x00FE, TRAIT_SCHIP, OP_CLEAR, "LOW" },
		{ 0xFFFF, 0x00FF, TRAIT_SCHIP, OP_CLEAR, "HIGH" },
		{ 0xF000, 0x0000, 0, OP_SYSTEM, "SYS a" }),
	[0x1] = ROWS({ 0xF000, 0x1000, 0, OP_JUMP, "JP a" }),
	[0x2] = ROWS({ 0xF000, 0x2000, 0, OP_CALL, "CALL a" }),
	[0x3] = ROWS({ 0xF000, 0x3000, 0, OP_SKIP, "SE Vx, b" }),
	[0x4] = ROWS({ 0xF000, 0x4000, 0, OP_SKIP, "SNE Vx, b" }),
	[0x5] = ROWS(
		{ 0xF00F, 0x5000, 0, OP_SKIP, "SE Vx, Vy" },
		{ 0xF00F, 0x5002, TRAIT_XO, OP_USE_INDEX, "LD [I], Vx-Vy" },
		{ 0xF00F, 0x5003, TRAIT_XO, OP_USE_INDEX, "LD Vx-Vy, [I]" },
		{ 0xF00F, 0x5001, TRAIT_CHIP8X, OP_COMPUTE, "ADD8 Vx, Vy" },
		{ 0xF00F, 0x5001, TRAIT_CHIP8E, OP_SKIP, "SGT Vx, Vy" },
		{ 0xF00F, 0x5002, TRAIT_CHIP8E, OP_USE_INDEX, "LD [I], Vx-Vy" },
		{ 0xF00F, 0x5003, TRAIT_CHIP8E, OP_USE_INDEX, "LD Vx-Vy, [I]" },
		{ 0xF000, 0x5000, TRAIT_DREAM, OP_SKIP, "SE Vx, Vy" },
		{ 0xF000, 0x5000, TRAIT_VIP, OP_SKIP, "SE Vx, Vy" }),
	[0x6] = ROWS({ 0xF000, 0x6000, 0, OP_SET_CONSTANT, "LD Vx, b" }),
	[0x7] = ROWS({ 0xF000, 0x7000, 0, OP_COMPUTE, "ADD Vx, b" }),
	[0x8] = ROWS(
		{ 0xF00F, 0x8000, 0, OP_COPY, "LD Vx, Vy" },
		{ 0xF00F, 0x8001, 0, OP_LOGIC, "OR Vx, Vy" },
		{ 0xF00F, 0x8002, 0, OP_LOGIC, "AND Vx, Vy" },
		{ 0xF00F, 0x8004, 0, OP_COMPUTE, "ADD Vx, Vy" },
		{ 0xF00F, 0x8005, 0, OP_SUBTRACT, "SUB Vx, Vy" },
		{ 0xF000, 0x8000, TRAIT_DREAM, OP_OTHER, "NOP" },
		{ 0xF00F, 0x8003, 0, OP_LOGIC, "XOR Vx, Vy" },
		{ 0xF00F, 0x8006, 0, OP_SHIFT, "SHR Vx, Vy" },
		{ 0xF00F, 0x8007, 0, OP_SUBTRACT, "SUBN Vx, Vy" },
		{ 0xF00F, 0x800E, 0, OP_SHIFT, "SHL Vx, Vy" }),
	[0x9] = ROWS(
		{ 0xF00F, 0x9000, 0, OP_SKIP, "SNE Vx, Vy" },
		{ 0xF000, 0x9000, TRAIT_DREAM, OP_SKIP, "SNE Vx, Vy" },
		{ 0xF000, 0x9000, TRAIT_VIP, OP_SKIP, "SNE Vx, Vy" }),
	[0xA] = ROWS({ 0xF000, 0xA000, 0, OP_SET_INDEX, "LD I, a" }),
	[0xB] = ROWS(
		{ 0xF000, 0xB000, TRAIT_CHIP8X, OP_OTHER, "COL Vx, Vy, n" },
		{ 0xFF00, 0xBB00, TRAIT_CHIP8E, OP_COMPUTED_JUMP, "JB b" },
		{ 0xFF00, 0xBF00, TRAIT_CHIP8E, OP_COMPUTED_JUMP, "JF b" },
		{ 0xF000, 0xB000, TRAIT_CHIP8E, OP_INVALID, "DW w" },
		{ 0xF000, 0xB000, 0, OP_COMPUTED_JUMP, "JP V0, a" }),
	[0xC] = ROWS({ 0xF000, 0xC000, 0, OP_COMPUTE, "RND Vx, b" }),
	[0xD] = ROWS({ 0xF000, 0xD000, 0, OP_DRAW, "DRW Vx, Vy, n" }),
	[0xE] = ROWS(
		{ 0xF0FF, 0xE09E, 0, OP_SKIP_ON_KEY, "SKP Vx" },
		{ 0xF0FF, 0xE0A1, 0, OP_SKIP_ON_KEY, "SKNP Vx" },
		{ 0xF0FF, 0xE0F2, TRAIT_CHIP8X, OP_SKIP_ON_KEY, "SKP2 Vx" },
		{ 0xF0FF, 0xE0F5, TRAIT_CHIP8X, OP_SKIP_ON_KEY, "SKNP2 Vx" },
		{ 0xF000, 0xE000, TRAIT_DREAM, OP_SKIP_ON_KEY, "SKOTHER Vx" }),
	[0xF] = ROWS(
		{ 0xFFFF, 0xF000, TRAIT_XO, OP_SET_INDEX, "LD I, l" },
		{ 0xF0FF, 0xF000, TRAIT_ETI, OP_OTHER, "LD PITCH, Vx" },
		{ 0xF0FF, 0xF001, TRAIT_XO, OP_OTHER, "PLANE x" },
		{ 0xFFFF, 0xF002, TRAIT_XO, OP_USE_INDEX, "AUDIO" },
		{ 0xF0FF, 0xF007, 0, OP_READ_TIMER, "LD Vx, DT" },
		{ 0xF0FF, 0xF00A, 0, OP_WAIT_FOR_KEY, "LD Vx, K" },
		{ 0xF0FF, 0xF015, 0, OP_SET_TIMER, "LD DT, Vx" },
		{ 0xF0FF, 0xF018, 0, OP_OTHER, "LD ST, Vx" },
		{ 0xF0FF, 0xF01E, 0, OP_USE_INDEX, "ADD I, Vx" },
		{ 0xF0FF, 0xF029, 0, OP_SET_INDEX, "LD F, Vx" },
		{ 0xF0FF, 0xF030, TRAIT_SCHIP, OP_SET_INDEX, "LD HF, Vx" },
		{ 0xF0FF, 0xF033, 0, OP_USE_INDEX, "LD B, Vx" },
		{ 0xF0FF, 0xF03A, TRAIT_XO, OP_OTHER, "LD PITCH, Vx" },
		{ 0xF0FF, 0xF04E, TRAIT_ETI, OP_SKIP, "SE Vx, b" },
		{ 0xF0FF, 0xF055, 0, OP_STORE, "LD [I], Vx" },
		{ 0xF0FF, 0xF065, 0, OP_LOAD, "LD Vx, [I]" },
		{ 0xF0FF, 0xF075, TRAIT_SCHIP, OP_OTHER, "LD R, Vx" },
		{ 0xF0FF, 0xF085, TRAIT_SCHIP, OP_LOAD_FLAGS, "LD Vx, R" },
		{ 0xF0FF, 0xF0F8, TRAIT_CHIP8X, OP_OTHER, "LD PITCH, Vx" },
		{ 0xF0FF, 0xF0FB, TRAIT_CHIP8X, OP_OTHER, "IN Vx" },
		{ 0xF0FF, 0xF003, TRAIT_CHIP8E, OP_OTHER, "OUT Vx" },
		{ 0xF0FF, 0xF01B, TRAIT_CHIP8E, OP_COMPUTED_JUMP, "SKIP Vx" },
		{ 0xF0FF, 0xF04F, TRAIT_CHIP8E, OP_SET_TIMER, "WAIT Vx" },
		{ 0xF0FB, 0xF0E3, TRAIT_CHIP8E, OP_COMPUTE, "IN Vx" },
		{ 0xF000, 0xF000, TRAIT_DREAM, OP_EXIT, "EXIT" }),
};
/* clang-format on */

const struct instruction *opcode_decode(uint16_t opcode, uint32_t traits)
{
	const struct instruction *row = instructions[opcode >> 12];

	while ((opcode & row->mask) != row->code || (row->trait & ~traits))
		row++;
	return row;
}

static int write_symbol(char symbol, uint32_t opcode, uint32_t next, char *text, size_t size)
{
	switch (symbol) {
	case 'x':
		return snprintf(text, size, "%X", opcode >> 8 & 0xF);
	case 'y':
		return snprintf(text, size, "%X", opcode >> 4 & 0xF);
	case 'n':
		return snprintf(text, size, "%u", opcode & 0xF);
	case 'b':
		return snprintf(text, size, "0x%02X", opcode & 0xFF);
	case 'a':
		return snprintf(text, size, "0x%03X", opcode & 0xFFF);
	case 'w':
		return snprintf(text, size, "0x%04X", opcode);
	case 'l':
		return snprintf(text, size, "0x%04X", next);
	case 'm':
		return snprintf(text, size, "%04X", next);
	default:
		return snprintf(text, size, "%c", symbol);
	}
}

bool disassemble(enum platform_id platform, uint16_t opcode, uint16_t next, char *text, size_t size)
{
	const struct platform *row = platform_get(platform);
	bool is_own = opcode_decode(opcode, row->traits)->operation != OP_INVALID;
	uint32_t traits = is_own ? row->traits : ~(uint32_t)(TRAIT_VIP | TRAIT_DREAM);
	const char *symbols = opcode_decode(opcode, traits)->mnemonic;

	if ((opcode & 0xF000) == 0xB000 && (row->defaults.quirks & QUIRK_BIT(QUIRK_JUMP)))
		symbols = "JP Vx, a";
	for (size_t length = 0; *symbols && length < size; symbols++)
		length += write_symbol(*symbols, opcode, next, text + length, size - length);
	return is_own;
}
