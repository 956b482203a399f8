/* The table of platforms, and the names of quirks and fonts. */
#include "core/platform.h"

#include <string.h>

#include "core/family.h"

#pragma GCC diagnostic ignored "-Woverride-init"
static const struct platform platforms[PLATFORM_COUNT] = {
#define ON(quirk) QUIRK_BIT(QUIRK_##quirk)
#define PLATFORM(constant, ...)                                                                    \
	{ .defaults.platform = (constant),                                                         \
	  .load_address = 0x200,                                                                   \
	  .address_mask = 0xFFF,                                                                   \
	  .width = 64,                                                                             \
	  .height = 32,                                                                            \
	  .frames_per_second = 60,                                                                 \
	  __VA_ARGS__ },
#include "core/platform_rows.h"
};

static const struct {
	const char *name, *help;
} quirks[QUIRK_COUNT] = {
#define QUIRK(constant, name, help) { name, help },
#include "core/quirk_rows.h"
};

static const char *const font_names[FONT_COUNT] = {
	[FONT_OCTO] = "octo",		[FONT_SCHIP] = "schip",	  [FONT_VIP] = "vip",
	[FONT_DREAM6800] = "dream6800", [FONT_ETI660] = "eti660", [FONT_FISH] = "fish",
};

const struct platform *platform_get(enum platform_id id)
{
	return &platforms[id];
}

/* Going forwards, and round the ends. A platform is further from itself than from any other. */
static uint8_t menu_distance(enum platform_id from, enum platform_id to)
{
	return (uint8_t)((to < PLATFORM_COUNT ? platforms[to].menu_order : 0) -
			 (from < PLATFORM_COUNT ? platforms[from].menu_order : 0) - 1);
}

enum platform_id platform_neighbour(enum platform_id id, bool forwards)
{
	enum platform_id nearest = id;

	for (enum platform_id other = 0; other <= PLATFORM_COUNT; other++)
		if (forwards ? menu_distance(id, other) < menu_distance(id, nearest)
			     : menu_distance(other, id) < menu_distance(nearest, id))
			nearest = other;
	return nearest;
}

enum platform_id platform_of_file(const char *name)
{
	const char *extension = strrchr(name, '.');

	for (enum platform_id id = 0; extension && id < PLATFORM_COUNT; id++)
		if (platforms[id].extension && strcasecmp(extension, platforms[id].extension) == 0)
			return id;
	return PLATFORM_COUNT;
}

uint16_t platform_load_address(const struct machine_setup *setup)
{
	return setup->start_address ? setup->start_address
				    : platforms[setup->platform].load_address;
}

uint32_t platform_height(const struct machine_setup *setup)
{
	const struct platform *platform = &platforms[setup->platform];
	bool is_modified =
		(platform->traits & TRAIT_ETI) && setup->start_address == ETI_HIRES_LOAD_ADDRESS;

	return is_modified ? PICTURE_MAX_HEIGHT : platform->height;
}

size_t platform_capacity(const struct machine_setup *setup)
{
	const struct platform *platform = &platforms[setup->platform];
	size_t end = platform->traits & TRAIT_MEGA ? MEGA_MEMORY : platform->address_mask + 1u;
	size_t start = platform_load_address(setup);

	/* A two-page ROM may begin with its interpreter patch, which lies below the program. */
	if ((platform->traits & TRAIT_TWO_PAGE) && !setup->start_address)
		start = TWO_PAGE_PATCH_ADDRESS;
	return start < end ? end - start : 0;
}

const char *platform_name(uint32_t id)
{
	return id < PLATFORM_COUNT ? platforms[id].id : NULL;
}

const char *quirk_name(uint32_t quirk)
{
	return quirk < QUIRK_COUNT ? quirks[quirk].name : NULL;
}

const char *font_name(uint32_t font)
{
	return font < FONT_COUNT ? font_names[font] : NULL;
}

const char *quirk_help(enum quirk quirk)
{
	return quirks[quirk].help;
}
