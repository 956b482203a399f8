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

int32_t shapes_paint_text(const struct line *line, const struct scene *scene,
			  const struct scene_item *item, const struct placed_item *placed,
			  struct turn turn, int32_t y)
{
	/* Copies, which no store to the line can be thought to change. */
	const struct placed_item own = *placed;
	const struct line target = *line;
	const struct box box = own.place.box, visible = own.place.visible;
	const bool is_plain = target.has_byte_channels && !turn.sideways && !turn.reverse_x;
	/* The row of the upright text that this is, or its column if the display is on its side. */
	const int32_t across = turn_index(turn.reverse_y, y - box.y, box.height);
	const int32_t step = turn.reverse_x ? -1 : 1;

	for (int32_t i = 0, pen = 0; i < (int32_t)item->count; i++) {
		const struct glyph glyph = *font_glyph(scene->canvas.font_size, item->style,
						       scene->characters[item->first + i]);
		const int32_t left = pen + glyph.left;
		const int32_t index = across - (turn.sideways ? left : glyph.top);

		pen += glyph.advance;
		if (index < 0 || index >= (turn.sideways ? glyph.width : glyph.height))
			continue;
		const uint8_t *coverage =
			glyph.coverage + index * (turn.sideways ? 1 : glyph.stride);
		const int32_t stride = turn.sideways ? glyph.stride : 1;
		int32_t x = box.x +
			    turn_index(turn.reverse_x, turn.sideways ? glyph.top : left, box.width);
		int32_t count = turn.sideways ? glyph.height : glyph.width;

		if (is_plain && x >= visible.x && x + count <= visible.x + visible.width)
			for (; count > 0;
			     count -= GLYPH_BLOCK, x += GLYPH_BLOCK, coverage += GLYPH_BLOCK)
				line_blend_four(&target, x, &own.ink, coverage);
		for (int32_t at = 0; count > 0; count--, at += stride, x += step)
			blend(&target, &own, x, coverage[at]);
	}
	return y + 1;
}
