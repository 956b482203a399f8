/* Packs colours, and fills lines with them. */
#include "render/surface.h"

static uint32_t pack(struct channel channel, uint32_t level)
{
	uint64_t brightest = (UINT64_C(1) << channel.length) - 1;

	return (uint32_t)((((level & 0xFF) * brightest + 127) / 255) << channel.offset);
}

static struct ink repeat(uint32_t pixel, uint32_t size)
{
	struct ink ink;

	/* A pixel is a number in the processor's byte order. */
	for (uint32_t i = 0, byte = 0; i < INK_SIZE; i++, byte = byte + 1 < size ? byte + 1 : 0) {
		uint32_t place = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? size - 1 - byte : byte;

		ink.bytes[i] = (uint8_t)(pixel >> 8 * place);
	}
	return ink;
}

struct ink surface_ink(const struct surface *surface, uint32_t colour)
{
	return repeat(pack(surface->red, colour >> 16) | pack(surface->green, colour >> 8) |
			      pack(surface->blue, colour) | pack(surface->alpha, 0xFF),
		      surface->bytes_per_pixel);
}

struct line surface_line(const struct surface *surface, uint8_t *bytes)
{
	const struct channel channels[] = { surface->red, surface->green, surface->blue };
	const uint32_t size = surface->bytes_per_pixel;
	struct line line = { .bytes_per_pixel = size, .ink_step = INK_SIZE - INK_SIZE % size };

	line.bytes = bytes;
	line.has_byte_channels = size == 4;
	for (size_t i = 0; i < 3; i++) {
		memcpy(&line.masks[i], repeat(pack(channels[i], 0xFF), size).bytes, size);
		line.has_byte_channels &= channels[i].length == 8 && channels[i].offset % 8 == 0;
	}
	return line;
}
