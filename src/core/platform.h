/* The CHIP-8 machines as rows of a table, and the settings that one game runs with. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum platform_id {
	PLATFORM_VIP,
	PLATFORM_HYBRID_VIP,
	PLATFORM_HIRES,
	PLATFORM_ETI660,
	PLATFORM_COWGOD,
	PLATFORM_MODERN,
	PLATFORM_CHIP48,
	PLATFORM_SCHIP1,
	PLATFORM_SCHIP_LEGACY,
	PLATFORM_SCHIP,
	PLATFORM_XOCHIP,
	PLATFORM_COUNT,
};

enum quirk {
	QUIRK_SHIFT,
	QUIRK_MEMORY_INCREMENT_BY_X,
	QUIRK_MEMORY_LEAVE_I,
	QUIRK_WRAP,
	QUIRK_JUMP,
	QUIRK_VBLANK,
	QUIRK_LOGIC,
	QUIRK_INDEX_OVERFLOW,
	QUIRK_VF_ORDER,	 /* Octo's option: the flag is written before the result */
	QUIRK_ZERO_ENDS, /* 0000 ends the program, as in Octo */
	QUIRK_COUNT,
};

#define QUIRK_BIT(quirk) (1u << (quirk))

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
	IPF_VIP = 0, /* the COSMAC VIP's own cycle timing */
	IPF_MAX = 10000000,
};

struct machine_setup {
	enum platform_id platform;
	uint32_t quirks; /* QUIRK_BIT()s */
	uint32_t ipf;	 /* instructions per frame, or IPF_VIP */
	enum font_style font;
	uint16_t start_address; /* where to load and start; 0 for the platform's own */
};

struct platform {
	const char *id;	   /* as in chip-8-database and --platform */
	const char *label; /* for people; at most 18 characters */
	uint8_t frames_per_second;
	struct machine_setup defaults;
};

const struct platform *platform_get(enum platform_id id);
/* The largest ROM that fits. */
size_t platform_capacity(const struct machine_setup *setup);

/* Names match in any letter case. */
bool platform_find(const char *name, enum platform_id *id);
bool quirk_find(const char *name, enum quirk *quirk);
bool font_find(const char *name, enum font_style *font);
const char *quirk_name(enum quirk quirk);
const char *font_name(enum font_style font);
