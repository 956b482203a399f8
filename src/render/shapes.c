/* Blends corners and letters into a line. */
#include "render/shapes.h"

static void fill(const struct line *line, const struct placed_item *placed, int32_t start,
		 int32_t end)
{
	const struct box visible = placed->place.visible;

	start = MAX(start, visible.x);
	end = MIN(end, visible.x + visible.width);
	if (start < end)
		line_fill(*line, start, end, placed->ink);
}

static inline void blend(const struct line *line, const struct placed_item *placed, int32_t x,
			 int32_t coverage)
{
	const struct box *visible = &placed->place.visible;

	if (coverage > 0 && (uint32_t)(x - visible->x) < (uint32_t)visible->width)
		line_blend(line, x, &placed->ink, (uint32_t)coverage);
}

/* How much of a pixel lies within a rounded corner, going by its distances from the two sides. */
static int32_t corner_coverage(int32_t x, int32_t y, int32_t radius)
{
	if (x < 0 || y < 0)
		return 0;
	if (x >= radius || y >= radius)
		return UINT8_MAX;
	/* In half pixels. Near the edge, a difference of squares is as good as one of roots. */
	const int32_t across = 2 * (radius - x) - 1, down = 2 * (radius - y) - 1;
	const int32_t inside = 4 * radius * radius - across * across - down * down;

	return MAX(0, MIN(128 + 32 * inside / radius, UINT8_MAX));
}

int32_t shapes_paint_panel(const struct line *line, const struct scene_item *item,
			   const struct placed_item *placed, int32_t y)
{
	const struct box box = placed->place.box;
	const int32_t thickness = item->thickness, right = box.x + box.width;
	const int32_t corner = MAX(item->radius, thickness);
	const int32_t depth = MIN(y - box.y, box.y + box.height - 1 - y);
	const int32_t edge = depth < corner ? corner : 0;

	for (int32_t x = 0; x < edge; x++) {
		int32_t coverage = corner_coverage(x, depth, item->radius);

		if (thickness)
			coverage -= corner_coverage(x - thickness, depth - thickness,
						    item->radius - thickness);
		blend(line, placed, box.x + x, coverage);
		blend(line, placed, right - 1 - x, coverage);
	}
	if (!thickness || depth < thickness) {
		fill(line, placed, box.x + edge, right - edge);
	} else if (!edge) {
		fill(line, placed, box.x, box.x + thickness);
		fill(line, placed, right - thickness, right);
	}
	return edge ? y + 1 : box.y + box.height - corner;
}

struct box shapes_inked_rows(const struct scene *scene, const struct scene_item *item)
{
	int32_t top = item->box.height, bottom = 0;

	for (uint32_t i = item->first; i < item->first + item->count; i++) {
		const struct glyph *glyph =
			font_glyph(scene->canvas.font_size, item->style, scene->characters[i]);

		top = glyph->height ? MIN(top, glyph->top) : top;
		bottom = glyph->height ? MAX(bottom, glyph->top + glyph->height) : bottom;
	}
	return box_intersect(item->clip, (struct box){ item->box.x, item->box.y + top,
						       item->box.width, bottom - top });
}

/* `is_plain` is a constant once inlined: upright text, in pixels that line_blend_four() takes. */
static inline __attribute__((always_inline)) void
paint_glyphs(const struct line target, const struct scene *scene, const struct scene_item *item,
	     const struct placed_item own, struct turn turn, int32_t y, bool is_plain)
{
	const struct box box = own.place.box, visible = own.place.visible;
	const bool sideways = !is_plain && turn.sideways, reverse = !is_plain && turn.reverse_x;
	/* The row of the upright text that this is, or its column if the display is on its side. */
	const int32_t across = turn_index(turn.reverse_y, y - box.y, box.height);
	const uint32_t *character = &scene->characters[item->first], *end = character + item->count;

	for (int32_t pen = 0; character < end; character++) {
		const struct glyph *glyph =
			font_glyph(scene->canvas.font_size, item->style, *character);
		const int32_t left = pen + glyph->left;
		const int32_t index = across - (sideways ? left : glyph->top);

		pen += glyph->advance;
		if ((uint32_t)index >= (uint32_t)(sideways ? glyph->width : glyph->height))
			continue;
		const uint8_t *coverage = glyph->coverage + index * (sideways ? 1 : glyph->stride);
		const int32_t stride = sideways ? glyph->stride : 1;
		int32_t x = box.x + turn_index(reverse, sideways ? glyph->top : left, box.width);
		int32_t count = sideways ? glyph->height : glyph->width;

		if (is_plain && x >= visible.x && x + count <= visible.x + visible.width)
			for (; count > 0;
			     count -= GLYPH_BLOCK, x += GLYPH_BLOCK, coverage += GLYPH_BLOCK)
				line_blend_four(&target, x, &own.ink, coverage);
		for (int32_t at = 0; count > 0; count--, at += stride, x += reverse ? -1 : 1)
			blend(&target, &own, x, coverage[at]);
	}
}

int32_t shapes_paint_text(const struct line *line, const struct scene *scene,
			  const struct scene_item *item, const struct placed_item *placed,
			  struct turn turn, int32_t y)
{
	/* It is given copies, which no store to the line can be thought to change. */
	if (line->has_byte_channels && !turn.sideways && !turn.reverse_x)
		paint_glyphs(*line, scene, item, *placed, turn, y, true);
	else
		paint_glyphs(*line, scene, item, *placed, turn, y, false);
	return y + 1;
}
