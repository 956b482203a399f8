/* The CHIP-8 machines as rows of a table, and the settings that one game runs with. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum platform_id {
#define PLATFORM(constant, ...) constant,
#include "core/platform_rows.h"
#undef PLATFORM
	PLATFORM_COUNT,
};

enum quirk {
#define QUIRK(constant, name, help) constant,
#include "core/quirk_rows.h"
#undef QUIRK
	QUIRK_COUNT,
};

#define QUIRK_BIT(quirk) (1u << (quirk))

/* Saves hold these numbers, so a new one goes at the end. */
enum font_style {
	FONT_OCTO,
	FONT_SCHIP,
	FONT_VIP,
	FONT_DREAM6800,
	FONT_ETI660,
	FONT_FISH,
	FONT_COUNT,
};

enum {
	IPF_VIP = 0, /* the COSMAC VIP's own cycle timing; on the DREAM 6800, that machine's */
	IPF_MAX = 10000000,
	TWO_PAGE_PATCH_ADDRESS = 0x200,
	ETI_HIRES_LOAD_ADDRESS = 0x700, /* an ETI-660 that loads here has the 64x64 modification */
};

struct machine_setup {
	enum platform_id platform;
	uint32_t quirks; /* QUIRK_BIT()s */
	uint32_t ipf;	 /* instructions per frame, or IPF_VIP */
	enum font_style font;
	uint16_t start_address; /* where to load and start; 0 for the platform's own */
};

/* What a platform has beyond the base machine. Unlike quirks, these are not settings. */
enum trait {
	TRAIT_MACHINE_CODE = 1 << 0, /* 0NNN calls a routine on the CDP1802 */
	TRAIT_VIP = 1 << 1,	     /* FX0A beeps; 5XYN and 9XYN ignore N; 0AC is the wait */
	TRAIT_TWO_PAGE = 1 << 2,     /* 0230 clears; a ROM may start with an interpreter patch */
	TRAIT_ETI = 1 << 3,	     /* 00F8, 00FC, 00FF and FX00; FX0A ends on a press */
	TRAIT_SCHIP = 1 << 4,	     /* 00FD, 00FE, 00FF, FX30, FX75 and FX85 */
	TRAIT_SCROLL = 1 << 5,	     /* 00CN, 00FB and 00FC */
	TRAIT_CALCULATOR = 1 << 6,   /* always 128x64, lores being 2x2 blocks; eight flags */
	TRAIT_BIG_FX29 = 1 << 7,     /* FX29 reaches the big digits too */
	TRAIT_COUNTS_ROWS = 1 << 8,  /* a hires DXYN leaves a count of rows in VF */
	TRAIT_XO = 1 << 9,	     /* planes, audio, 00DN, 5XY2, 5XY3 and F000 */
	TRAIT_CHIP8X = 1 << 10,	     /* colour, a tone board, and a BNNN that is no jump */
	TRAIT_TWO_KEYPADS = 1 << 11, /* the second has keys 16 to 31 */
	TRAIT_CHIP8E = 1 << 12,	     /* waits, ranges of registers, and relative jumps for BNNN */
	TRAIT_DREAM = 1 << 13,	     /* all in memory below 200; 0NNN calls a routine on the 6800 */
	TRAIT_MEGA = 1 << 14,	     /* 256x192 in true colour, samples, and 24 bits of I */
};

struct platform {
	const char *id;	   /* as in chip-8-database and --platform */
	const char *label; /* for people; at most 18 characters */
	const char *help;
	const char *extension; /* of the files that claim to be for it; or NULL */
	uint8_t menu_order;    /* rises through a list in which kin stand together */
	uint8_t advice_order;  /* from 1, among those that a fault may suggest; 0 for the rest */
	struct machine_setup defaults;
	uint16_t load_address;
	uint16_t address_mask; /* the size of memory, less one */
	uint8_t width, height; /* of the picture that it starts with */
	uint8_t frames_per_second;
	uint32_t traits;
	const struct family *family; /* NULL if it has only CHIP-8's own instructions */
};

const struct platform *platform_get(enum platform_id id);
/* The next or the previous platform in the menu's order. PLATFORM_COUNT stands between its ends. */
enum platform_id platform_neighbour(enum platform_id id, bool forwards);
/* The platform that a file of this name claims to be for; PLATFORM_COUNT if there is none. */
enum platform_id platform_of_file(const char *name);
uint16_t platform_load_address(const struct machine_setup *setup);
/* Of the picture that it starts with. */
uint32_t platform_height(const struct machine_setup *setup);
/* The largest ROM that fits. */
size_t platform_capacity(const struct machine_setup *setup);

/* These give NULL past the last. */
const char *platform_name(uint32_t id);
const char *quirk_name(uint32_t quirk);
const char *font_name(uint32_t font);

const char *quirk_help(enum quirk quirk);
