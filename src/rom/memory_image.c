/* Knows an interpreter by its first instructions. */
#include "rom/memory_image.h"

#include <string.h>
#include <sys/param.h>

enum {
	PROGRAM_START = 0x200,
	OPENING_SIZE = 9,
	/* CHIP-8X opens as the VIP's does, and differs first in its own last page. */
	LAST_PAGE_AT = 0x15,
	CHIP8X_LAST_PAGE = 2,
	CHIP8X_START = 0x300,
};

bool memory_image_cut(struct bytes *image)
{
	static const struct {
		uint8_t opening[OPENING_SIZE];
		size_t program_end;
	} interpreters[] = {
		{ { 0x91, 0xBB, 0xFF, 0x01, 0xB2, 0xB6, 0xF8, 0xCF, 0xA2 },
		  0x1000 }, /* the VIP's */
		/* For the ELF's 6847 video board, which keeps more of itself from E00 on. */
		{ { 0xF8, 0xFF, 0xB1, 0xF8, 0x02, 0x51, 0xF8, 0xE0, 0xBB }, 0xE00 },
	};
	bool is_chip8x =
		image->size > LAST_PAGE_AT && image->data[LAST_PAGE_AT] == CHIP8X_LAST_PAGE;
	size_t start = is_chip8x ? CHIP8X_START : PROGRAM_START;

	for (size_t i = 0; i < ARRAY_LENGTH(interpreters) && image->size > start; i++) {
		if (memcmp(image->data, interpreters[i].opening, OPENING_SIZE) != 0)
			continue;
		image->size = MIN(image->size, interpreters[i].program_end) - start;
		memmove(image->data, image->data + start, image->size);
		return true;
	}
	return false;
}
