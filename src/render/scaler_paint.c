/* Paints one row of the surface from a scaled picture. A small picture has as many rows to paint
 * as a large one, so this is what decides its speed. */
#include <endian.h>

#include "render/scaler.h"

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

/* Bands are of much the same size, so a guess by proportion is seldom more than one out. */
static const struct band *band_at(const struct axis *axis, int32_t position)
{
	const struct band *first = axis->bands, *last = first + axis->count - 1;
	const struct band *band = first + (position - first->start) * (int32_t)axis->count /
						  (last->end - first->start);

	while (band->end <= position)
		band++;
	while (band->start > position)
		band--;
	return band;
}

/* Much of most pictures is empty, so one painted row often serves the next as well. */
static int32_t end_of_likeness(const struct scaler *scaler, const struct band *band)
{
	const struct band *last = scaler->y.bands + scaler->y.count - 1;

	for (; band < last && band[1].shade == band->shade; band++)
		for (uint32_t plane = 0; plane < scaler->planes; plane++)
			if (memcmp(scaler->rows[plane][band[0].source],
				   scaler->rows[plane][band[1].source],
				   sizeof scaler->rows[0][0]) != 0)
				return band->end;
	return band->end;
}

/* Eight bits as eight bytes, the top bit first in memory. */
static uint64_t spread(uint64_t bits)
{
	return htole64((bits & 0xFF) * UINT64_C(0x8040201008040201) >> 7 &
		       UINT64_C(0x0101010101010101));
}

/* One colour index a byte. `planes` is a constant once inlined. */
ALWAYS_INLINE void unpack(const struct scaler *scaler, uint32_t row, uint32_t planes,
			  uint8_t *pixels)
{
	for (uint32_t word = 0; word * WORD_BITS < (uint32_t)scaler->x.plan.sources; word++) {
#pragma GCC unroll 8
		for (int32_t shift = WORD_BITS - 8; shift >= 0; shift -= 8, pixels += 8) {
			uint64_t eight = 0;

#pragma GCC unroll 4
			for (uint32_t plane = 0; plane < planes; plane++)
				eight |= spread(scaler->rows[plane][row][word] >> shift) << plane;
			memcpy(pixels, &eight, sizeof eight);
		}
	}
}

/* This and paint_bands() give every pixel or band the same number of stores, a constant once
 * inlined, which leaves no loop to run within one. Each covers what the one before it spilled. */
ALWAYS_INLINE void paint_stamps(const struct scaler *scaler, const uint8_t *pixels,
				const struct stamp *stamps, uint8_t *at, size_t stores)
{
	const size_t count = (size_t)scaler->x.plan.sources, size = scaler->stamp_size;
	const bool reverse = scaler->x.plan.reverse;

	for (size_t done = 0; done < count; done += 8) {
		uint64_t eight;

		memcpy(&eight, pixels + (reverse ? count - 8 - done : done), sizeof eight);
		eight = reverse ? be64toh(eight) : le64toh(eight);
#pragma GCC unroll 8
		for (uint32_t shift = 0; shift < WORD_BITS; shift += 8, at += size)
			memcpy(at, &stamps[eight >> shift & 0xFF], stores * INK_SIZE);
	}
}

ALWAYS_INLINE void paint_bands(const struct scaler *scaler, const uint8_t *pixels,
			       const struct ink *inks, struct line line, size_t stores)
{
	const uint32_t count = scaler->x.count;

#pragma GCC unroll 4
	for (uint32_t i = 0; i < count; i++) {
		const struct band *band = &scaler->x.bands[i];
		struct ink ink = inks[pixels[band->source] | band->shade];
		uint8_t *at = line.bytes + scaler->offsets[i];

#pragma GCC unroll 8
		for (size_t store = 0; store < stores; store++)
			memcpy(at + store * line.ink_step, &ink, INK_SIZE);
	}
}

static void paint_even_row(const struct scaler *scaler, const uint8_t *pixels,
			   const struct stamp *stamps, struct line line)
{
	uint8_t *at = line.bytes + scaler->offsets[0];

	if (scaler->stamp_size <= INK_SIZE)
		paint_stamps(scaler, pixels, stamps, at, 1);
	else if (scaler->stamp_size <= 2 * INK_SIZE)
		paint_stamps(scaler, pixels, stamps, at, 2);
	else if (scaler->stamp_size <= 4 * INK_SIZE)
		paint_stamps(scaler, pixels, stamps, at, 4);
	else
		paint_stamps(scaler, pixels, stamps, at, 8);
}

static void paint_any_row(const struct scaler *scaler, const uint8_t *pixels,
			  const struct ink *inks, struct line line)
{
	const size_t widest = scaler->widest * line.bytes_per_pixel;
	const struct band *end = scaler->x.bands + scaler->x.count;

	if (widest <= line.ink_step)
		paint_bands(scaler, pixels, inks, line, 1);
	else if (widest <= 2 * line.ink_step)
		paint_bands(scaler, pixels, inks, line, 2);
	else if (widest <= 4 * line.ink_step)
		paint_bands(scaler, pixels, inks, line, 4);
	else if (widest <= 8 * line.ink_step)
		paint_bands(scaler, pixels, inks, line, 8);
	else
		for (const struct band *band = scaler->x.bands; band < end; band++)
			line_flood(line, band->start, band->end,
				   inks[pixels[band->source] | band->shade]);
}

int32_t scaler_paint(const struct scaler *scaler, int32_t y, struct line line)
{
	if (scaler->raster)
		return scaler_raster_paint(scaler, y, line);

	const struct band *band = band_at(&scaler->y, y), row = *band;
	const struct band *last = &scaler->x.bands[scaler->x.count - 1];
	uint8_t *beyond = line.bytes + last->end * line.bytes_per_pixel;
	uint8_t pixels[PICTURE_MAX_WIDTH];
	uint8_t kept[LINE_SPARE];

	if (scaler->planes == PICTURE_PLANES)
		unpack(scaler, row.source, PICTURE_PLANES, pixels);
	else
		unpack(scaler, row.source, VIEW_MAX_PLANES, pixels);
	memcpy(kept, beyond, sizeof kept);
	if (scaler->stamp_size)
		paint_even_row(scaler, pixels, &scaler->stamps[row.shade], line);
	else
		paint_any_row(scaler, pixels, &scaler->inks[row.shade], line);
	memcpy(beyond, kept, sizeof kept);
	return end_of_likeness(scaler, band);
}
