#include "core/disassemble.h"

#include <stdio.h>

struct form {
	uint16_t mask;
	uint16_t code;
	uint32_t trait; /* that a platform needs to have it, if any */
	/* Stand-ins: the digits x, y and n; b NN; a NNN; w the opcode; l the next word. */
	char text[16];
};

/* The first match counts. */
static const struct form forms[] = {
	{ 0xFFFF, 0x00E0, 0, "CLS" },
	{ 0xFFFF, 0x00EE, 0, "RET" },
	{ 0xFFFF, 0x0230, TRAIT_TWO_PAGE, "CLS" },
	{ 0xFFFF, 0x0000, TRAIT_ETI, "EXIT" },
	{ 0xFFFF, 0x00F8, TRAIT_ETI, "DISP ON" },
	{ 0xFFFF, 0x00FC, TRAIT_ETI, "DISP OFF" },
	{ 0xFFFF, 0x00FF, TRAIT_ETI, "NOP" },
	{ 0xFFF0, 0x00C0, TRAIT_SCROLL, "SCD n" },
	{ 0xFFF0, 0x00D0, TRAIT_XO, "SCU n" },
	{ 0xFFFF, 0x00FB, TRAIT_SCROLL, "SCR" },
	{ 0xFFFF, 0x00FC, TRAIT_SCROLL, "SCL" },
	{ 0xFFFF, 0x00FD, TRAIT_SCHIP, "EXIT" },
	{ 0xFFFF, 0x00FE, TRAIT_SCHIP, "LOW" },
	{ 0xFFFF, 0x00FF, TRAIT_SCHIP, "HIGH" },
	{ 0xF000, 0x0000, 0, "SYS a" },
	{ 0xF000, 0x1000, 0, "JP a" },
	{ 0xF000, 0x2000, 0, "CALL a" },
	{ 0xF000, 0x3000, 0, "SE Vx, b" },
	{ 0xF000, 0x4000, 0, "SNE Vx, b" },
	{ 0xF00F, 0x5000, 0, "SE Vx, Vy" },
	{ 0xF00F, 0x5002, TRAIT_XO, "LD [I], Vx-Vy" },
	{ 0xF00F, 0x5003, TRAIT_XO, "LD Vx-Vy, [I]" },
	{ 0xF000, 0x5000, TRAIT_VIP, "SE Vx, Vy" },
	{ 0xF000, 0x6000, 0, "LD Vx, b" },
	{ 0xF000, 0x7000, 0, "ADD Vx, b" },
	{ 0xF00F, 0x8000, 0, "LD Vx, Vy" },
	{ 0xF00F, 0x8001, 0, "OR Vx, Vy" },
	{ 0xF00F, 0x8002, 0, "AND Vx, Vy" },
	{ 0xF00F, 0x8003, 0, "XOR Vx, Vy" },
	{ 0xF00F, 0x8004, 0, "ADD Vx, Vy" },
	{ 0xF00F, 0x8005, 0, "SUB Vx, Vy" },
	{ 0xF00F, 0x8006, 0, "SHR Vx, Vy" },
	{ 0xF00F, 0x8007, 0, "SUBN Vx, Vy" },
	{ 0xF00F, 0x800E, 0, "SHL Vx, Vy" },
	{ 0xF00F, 0x9000, 0, "SNE Vx, Vy" },
	{ 0xF000, 0x9000, TRAIT_VIP, "SNE Vx, Vy" },
	{ 0xF000, 0xA000, 0, "LD I, a" },
	{ 0xF000, 0xB000, 0, "JP V0, a" },
	{ 0xF000, 0xC000, 0, "RND Vx, b" },
	{ 0xF000, 0xD000, 0, "DRW Vx, Vy, n" },
	{ 0xF0FF, 0xE09E, 0, "SKP Vx" },
	{ 0xF0FF, 0xE0A1, 0, "SKNP Vx" },
	{ 0xFFFF, 0xF000, TRAIT_XO, "LD I, l" },
	{ 0xF0FF, 0xF000, TRAIT_ETI, "LD PITCH, Vx" },
	{ 0xF0FF, 0xF001, TRAIT_XO, "PLANE x" },
	{ 0xFFFF, 0xF002, TRAIT_XO, "AUDIO" },
	{ 0xF0FF, 0xF007, 0, "LD Vx, DT" },
	{ 0xF0FF, 0xF00A, 0, "LD Vx, K" },
	{ 0xF0FF, 0xF015, 0, "LD DT, Vx" },
	{ 0xF0FF, 0xF018, 0, "LD ST, Vx" },
	{ 0xF0FF, 0xF01E, 0, "ADD I, Vx" },
	{ 0xF0FF, 0xF029, 0, "LD F, Vx" },
	{ 0xF0FF, 0xF030, TRAIT_SCHIP, "LD HF, Vx" },
	{ 0xF0FF, 0xF033, 0, "LD B, Vx" },
	{ 0xF0FF, 0xF03A, TRAIT_XO, "LD PITCH, Vx" },
	{ 0xF0FF, 0xF055, 0, "LD [I], Vx" },
	{ 0xF0FF, 0xF065, 0, "LD Vx, [I]" },
	{ 0xF0FF, 0xF075, TRAIT_SCHIP, "LD R, Vx" },
	{ 0xF0FF, 0xF085, TRAIT_SCHIP, "LD Vx, R" },
};

static const struct form *find_form(uint16_t opcode, uint32_t traits)
{
	for (const struct form *form = forms; form < forms + sizeof(forms) / sizeof(*forms); form++)
		if ((opcode & form->mask) == form->code && (form->trait & traits) == form->trait)
			return form;
	return NULL;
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
	default:
		return snprintf(text, size, "%c", symbol);
	}
}

bool disassemble(enum platform_id platform, uint16_t opcode, uint16_t next, char *text, size_t size)
{
	const struct platform *row = platform_get(platform);
	const struct form *own = find_form(opcode, row->traits);
	const struct form *form = own ? own : find_form(opcode, ~(uint32_t)TRAIT_VIP);
	const char *symbols = form ? form->text : "DW w";

	if ((opcode & 0xF000) == 0xB000 && (row->defaults.quirks & QUIRK_BIT(QUIRK_JUMP)))
		symbols = "JP Vx, a";
	for (size_t length = 0; *symbols && length < size; symbols++)
		length += write_symbol(*symbols, opcode, next, text + length, size - length);
	return own != NULL;
}
