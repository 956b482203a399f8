/* The scaler for a picture in true colour. It reads the pixels where they are, and keeps only a
 * digest of each strip of them, to tell which have changed. */
#include <sys/param.h>

#include "render/scaler.h"
#include "render/turn.h"

void scaler_raster_take_surface(struct scaler *scaler, const struct surface *surface)
{
	for (uint32_t channel = 0; channel < 3; channel++)
		for (uint32_t level = 0; level < 256; level++)
			memcpy(&scaler->levels[channel][level],
			       surface_ink(surface, level << 8 * channel).bytes, sizeof(uint32_t));
}

/* The part of the surface that shows `count` rows or columns from `first`. */
static struct span span_of(const struct axis_plan *plan, int32_t first, int32_t count)
{
	const int32_t index = plan->reverse ? plan->sources - first - count : first;

	return (struct span){ MAX(axis_edge(plan, index), plan->visible.start),
			      MIN(axis_edge(plan, index + count), plan->visible.end) };
}

static void damage_strip(const struct scaler *scaler, int32_t x, int32_t y, struct damage *damage)
{
	const struct axis_plan *across = &scaler->x.plan, *down = &scaler->y.plan;
	const struct span columns =
		scaler->sideways ? span_of(across, y, 1) : span_of(across, x, STRIP_WIDTH);
	const struct span rows =
		scaler->sideways ? span_of(down, x, STRIP_WIDTH) : span_of(down, y, 1);

	if (columns.start < columns.end && rows.start < rows.end)
		damage_add_rows(damage, rows.start, rows.end,
				damage_tiles(damage, columns.start, columns.end));
}

void scaler_raster_update(struct scaler *scaler, const struct picture_view *view,
			  struct damage *damage)
{
	scaler->raster = view->raster;
	if (damage && view->picture.digest == scaler->digest)
		return;
	scaler->digest = view->picture.digest;
	for (int32_t y = 0; y < RASTER_HEIGHT; y++) {
		for (int32_t x = 0; x < RASTER_WIDTH; x += STRIP_WIDTH) {
			uint64_t *kept = &scaler->strips[y][x / STRIP_WIDTH];
			const uint64_t digest = picture_digest(&view->raster->pixels[y][x],
							       STRIP_WIDTH * sizeof(uint32_t));

			if (damage && digest != *kept)
				damage_strip(scaler, x, y, damage);
			*kept = digest;
		}
	}
}

/* Fills from `*x` up to `end`, and spills up to three bytes past it. */
static inline void fill(const struct scaler *scaler, struct line line, int32_t *x, int32_t end,
			uint32_t colour)
{
	const uint32_t pixel = scaler->levels[0][colour & 0xFF] |
			       scaler->levels[1][colour >> 8 & 0xFF] |
			       scaler->levels[2][colour >> 16 & 0xFF];

	for (; *x < end; ++*x)
		memcpy(line.bytes + *x * line.bytes_per_pixel, &pixel, sizeof pixel);
}

static void paint_row(const struct scaler *scaler, struct line line, int32_t row, bool is_shaded)
{
	const struct axis_plan plan = scaler->x.plan;
	const int32_t thickness = axis_scanline(&plan);
	const int32_t before = plan.scanline == SCANLINE_AT_START ? thickness : 0;
	int32_t x = plan.visible.start, start = plan.start;

	for (int32_t i = 0; i < plan.sources; i++) {
		const int32_t column = turn_index(plan.reverse, i, plan.sources);
		const uint32_t colour = scaler->sideways ? scaler->raster->pixels[column][row]
							 : scaler->raster->pixels[row][column];
		const int32_t end = axis_edge(&plan, i + 1), limit = plan.visible.end;

		if (thickness)
			fill(scaler, line, &x, MIN(start + before, limit), scaler_shaded(colour));
		fill(scaler, line, &x, MIN(end - (thickness - before), limit),
		     is_shaded ? scaler_shaded(colour) : colour);
		if (thickness)
			fill(scaler, line, &x, MIN(end, limit), scaler_shaded(colour));
		start = end;
	}
}

int32_t scaler_raster_paint(const struct scaler *scaler, int32_t y, struct line line)
{
	const struct axis_plan *plan = &scaler->y.plan;
	const int32_t thickness = axis_scanline(plan);
	int32_t index = MAX((y - plan->start) * plan->sources / plan->length - 1, 0);
	uint8_t *beyond = line.bytes + scaler->x.plan.visible.end * line.bytes_per_pixel;
	uint8_t kept[sizeof(uint32_t)];

	while (axis_edge(plan, index + 1) <= y)
		index++;

	const int32_t start = axis_edge(plan, index), end = axis_edge(plan, index + 1);
	const bool shade_is_first = plan->scanline == SCANLINE_AT_START;
	const int32_t change = shade_is_first ? start + thickness : end - thickness;

	memcpy(kept, beyond, sizeof kept);
	paint_row(scaler, line, turn_index(plan->reverse, index, plan->sources),
		  (y < change) == shade_is_first);
	memcpy(beyond, kept, sizeof kept);
	return MIN(y < change ? change : end, plan->visible.end);
}
