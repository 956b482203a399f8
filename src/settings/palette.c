/* The table of palettes. */
#include "settings/palette.h"

#include <stddef.h>

static const struct palette palettes[PALETTE_COUNT] = {
	[PALETTE_GAME] = { "game", { 0x1B1F3B, 0xFFD166, 0xEF5D7A, 0xFFF8E7 } },
	[PALETTE_WHITE] = { "white", { 0x000000, 0xFFFFFF, 0xAAAAAA, 0x555555 } },
	[PALETTE_AMBER] = { "amber", { 0x1A0F00, 0xFFB000, 0xB86E00, 0x663A00 } },
	[PALETTE_GREEN] = { "green", { 0x03140A, 0x4BFF7A, 0x22B04E, 0x116030 } },
	[PALETTE_LCD] = { "lcd", { 0xB7C49A, 0x222B1C, 0x7C8C62, 0x4B5A3A } },
	[PALETTE_ICE] = { "ice", { 0x08203A, 0xD6F4FF, 0x4FB3E8, 0x27608F } },
	[PALETTE_CANDY] = { "candy", { 0x2B0F3A, 0xFF7AC8, 0x62E6E0, 0xFFF3A8 } },
};

const struct palette *palette_get(enum palette_id id)
{
	return &palettes[id];
}

const char *palette_name(uint32_t id)
{
	return id < PALETTE_COUNT ? palettes[id].name : NULL;
}
