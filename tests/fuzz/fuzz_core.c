/* Any ROM, on any platform with any quirks, does the same on both interpreters however sliced. */
#include <assert.h>
#include <string.h>

#include "core/machine.h"

enum {
	FRAMES = 6
};

/* What an input starts with; the ROM follows. */
struct settings {
	uint8_t platform, font, speed, slice;
	uint8_t quirks[2];
	uint8_t keys[2];
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_step(void *context, const struct machine *machine, uint16_t opcode)
{
	(void)context, (void)opcode;
	assert(machine->pc <= machine->address_mask && machine->depth <= MACHINE_STACK);
}

static void check_nothing_is_lit_off_screen(const struct picture *screen)
{
	for (uint32_t plane = 0; plane < PICTURE_PLANES; plane++)
		for (uint32_t y = 0; y < PICTURE_MAX_HEIGHT; y++)
			for (uint32_t word = 0; word < PICTURE_ROW_WORDS; word++)
				assert(!screen->rows[plane][y][word] ||
				       (y < screen->height && word * 64 < screen->width));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct machine fast, plain;
	static struct mega fast_mega, plain_mega;
	struct settings settings;
	char fault[200];

	if (size < sizeof settings)
		return 0;
	memcpy(&settings, data, sizeof settings);
	const struct machine_setup setup = {
		.platform = settings.platform % PLATFORM_COUNT,
		.font = settings.font % FONT_COUNT,
		.quirks = (settings.quirks[0] << 8 | settings.quirks[1]) % QUIRK_BIT(QUIRK_COUNT),
		.ipf = settings.speed, /* 0 is IPF_VIP */
	};

	if (!machine_reset(&fast, &setup, data + sizeof settings, size - sizeof settings, 0))
		return 0;
	plain = fast;
	machine_lend(&fast,
		     (struct loan){ &fast_mega, data + sizeof settings, size - sizeof settings });
	machine_lend(&plain,
		     (struct loan){ &plain_mega, data + sizeof settings, size - sizeof settings });
	for (uint32_t frame = 0; frame < FRAMES; frame++) {
		uint32_t keypad = settings.keys[0] << 8 | settings.keys[1];
		uint32_t keys = frame % 3 == 0	 ? keypad
				: frame % 3 == 1 ? keypad << MACHINE_KEYS
						 : 0;

		machine_begin_frame(&fast, keys);
		while (!machine_advance(&fast, settings.slice + 1u, NULL))
			continue;
		machine_frame_observed(&plain, keys, check_step, NULL);
	}
	plain.mega = fast.mega;
	assert(memcmp((char *)&fast, (char *)&plain, sizeof fast) == 0);
	check_nothing_is_lit_off_screen(&fast.picture);
	machine_describe_fault(&fast, fault, sizeof fault);
	return 0;
}
