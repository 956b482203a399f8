/* Lays a game's picture over the surface, turned and stretched, and finds what changes in it. */
#include "render/scaler.h"

#include "base/memory.h"
#include "render/turn.h"

enum {
	WORD_NIBBLES = WORD_BITS / NIBBLE_BITS,
};

typedef uint64_t bit_rows[VIEW_MAX_PLANES][PICTURE_MAX_WIDTH][PICTURE_ROW_WORDS];

static void add_band(struct axis *axis, struct span visible, struct band band)
{
	band.start = MAX(band.start, visible.start);
	band.end = MIN(band.end, visible.end);
	if (band.start < band.end)
		axis->bands[axis->count++] = band;
}

static void build_axis(struct axis *axis, struct axis_plan plan)
{
	int32_t scanline = axis_scanline(&plan);
	int32_t before = plan.scanline == SCANLINE_AT_START ? scanline : 0;
	int32_t after = plan.scanline == SCANLINE_AT_END ? scanline : 0;

	axis->count = 0;
	axis->plan = plan;
	for (int32_t i = 0; i < plan.sources; i++) {
		uint8_t source = (uint8_t)turn_index(plan.reverse, i, plan.sources);
		int32_t start = axis_edge(&plan, i);
		int32_t end = axis_edge(&plan, i + 1);

		add_band(axis, plan.visible,
			 (struct band){ start, start + before, source, VIEW_MAX_COLOURS });
		add_band(axis, plan.visible,
			 (struct band){ start + before, end - after, source, 0 });
		add_band(axis, plan.visible,
			 (struct band){ end - after, end, source, VIEW_MAX_COLOURS });
	}
}

/* Mirrors 64 x 64 bits in their diagonal, by exchanging ever smaller blocks. */
static void transpose(uint64_t words[WORD_BITS])
{
	uint64_t mask = UINT32_MAX;

#pragma GCC unroll 6
	for (uint32_t size = WORD_BITS / 2; size; size /= 2, mask ^= mask << size) {
		for (uint32_t first = 0; first < WORD_BITS; first += 2 * size) {
			for (uint32_t i = first; i < first + size; i++) {
				uint64_t differing = (words[i] ^ words[i + size] >> size) & mask;

				words[i] ^= differing;
				words[i + size] ^= differing << size;
			}
		}
	}
}

static void take_rows(bit_rows rows, const struct picture_view *view, bool sideways)
{
	const uint32_t planes = view_planes(view);
	const bool is_tall = view_height(view) > WORD_BITS;
	const bool is_stacked = sideways != is_tall; /* the second block lies below the first */

	memset(rows, 0, planes * sizeof *rows);
	for (uint32_t plane = 0; plane < planes; plane++) {
		for (uint32_t word = 0; word <= (is_tall || view->picture.width > WORD_BITS);
		     word++) {
			uint64_t block[WORD_BITS];
			uint32_t top = is_stacked ? word * WORD_BITS : 0;

			view_plane(view, plane, word, block);
			if (sideways)
				transpose(block);
			for (uint32_t y = 0; y < WORD_BITS; y++)
				rows[plane][top + y][is_stacked ? 0 : word] = block[y];
		}
	}
}

static void index_columns(struct scaler *scaler, const struct surface *surface,
			  const struct damage *damage)
{
	memset(scaler->tiles, 0, sizeof scaler->tiles);
	memset(scaler->word_tiles, 0, sizeof scaler->word_tiles);
	scaler->widest = 0;
	for (uint32_t i = 0; i < scaler->x.count; i++) {
		struct band band = scaler->x.bands[i];
		uint64_t tiles = damage_tiles(damage, band.start, band.end);

		for (uint32_t choice = 0; choice < ARRAY_LENGTH(scaler->tiles[0]); choice++)
			if (choice >> (NIBBLE_BITS - 1 - band.source % NIBBLE_BITS) & 1)
				scaler->tiles[band.source / NIBBLE_BITS][choice] |= tiles;
		scaler->word_tiles[band.source / WORD_BITS] |= tiles;
		scaler->offsets[i] = band.start * surface->bytes_per_pixel;
		scaler->widest = MAX(scaler->widest, band.end - band.start);
	}
}

static void make_stamp(struct scaler *scaler, struct line line, uint32_t ink)
{
	const struct band *first = scaler->x.bands;
	uint8_t bytes[sizeof(struct stamp) + INK_SIZE] = { 0 };

	line.bytes = bytes;
	for (const struct band *band = first; band->source == first->source; band++)
		line_flood(line, band->start - first->start, band->end - first->start,
			   scaler->inks[ink | band->shade]);
	memcpy(&scaler->stamps[ink], bytes, sizeof(struct stamp));
}

static void make_stamps(struct scaler *scaler, const struct surface *surface,
			const struct axis_plan *x)
{
	const struct line line = surface_line(surface, NULL);
	size_t size = (size_t)(x->length / x->sources) * surface->bytes_per_pixel;
	bool is_even =
		x->length % x->sources == 0 && x->visible.end - x->visible.start == x->length;

	scaler->stamp_size = is_even && size <= sizeof(struct stamp) ? size : 0;
	for (uint32_t i = 0; scaler->stamp_size && i < 1u << scaler->planes; i++) {
		make_stamp(scaler, line, i);
		make_stamp(scaler, line, VIEW_MAX_COLOURS + i);
	}
}

void scaler_init(struct scaler *scaler, const struct picture_view *view,
		 struct scaler_placement placement, uint32_t screen_rotation,
		 const struct surface *surface, const struct damage *damage)
{
	struct turn turn = turn_clockwise(view->rotation + screen_rotation);
	struct turn mount = turn_clockwise(screen_rotation);
	struct box visible = placement.visible;
	struct axis_plan x = {
		.start = placement.box.x,
		.length = placement.box.width,
		.visible = { visible.x, visible.x + visible.width },
		.sources = (int32_t)(turn.sideways ? view_height(view) : view_width(view)),
		.reverse = turn.reverse_x,
	};
	struct axis_plan y = {
		.start = placement.box.y,
		.length = placement.box.height,
		.visible = { visible.y, visible.y + visible.height },
		.sources = (int32_t)(turn.sideways ? view_width(view) : view_height(view)),
		.reverse = turn.reverse_y,
	};

	/* To the player, scanlines are level and lie at the foot of each pixel. */
	if (view->scanlines && mount.sideways)
		x.scanline = mount.reverse_x ? SCANLINE_AT_START : SCANLINE_AT_END;
	else if (view->scanlines)
		y.scanline = mount.reverse_y ? SCANLINE_AT_START : SCANLINE_AT_END;
	scaler->sideways = turn.sideways;
	if (view->raster) {
		if (!scaler->raster)
			scaler_raster_take_surface(scaler, surface);
		scaler->x.plan = x;
		scaler->y.plan = y;
		scaler_raster_update(scaler, view, NULL);
		return;
	}
	scaler->raster = NULL;
	/* A picture that scrolls keeps its columns. */
	if (memcmp(&x, &scaler->x.plan, offsetof(struct axis_plan, reverse) + sizeof x.reverse) !=
	    0) {
		build_axis(&scaler->x, x);
		index_columns(scaler, surface, damage);
	}
	build_axis(&scaler->y, y);
	scaler->planes = view_planes(view);
	take_rows(scaler->rows, view, turn.sideways);
	for (uint32_t i = 0; i < 1u << scaler->planes; i++) {
		scaler->inks[i] = surface_ink(surface, view_colour(view, i));
		scaler->inks[VIEW_MAX_COLOURS + i] =
			surface_ink(surface, scaler_shaded(view_colour(view, i)));
	}
	make_stamps(scaler, surface, &x);
}

static uint64_t tiles_of(const struct scaler *scaler, uint32_t word, uint64_t pixels)
{
	const uint64_t lowest_bits = UINT64_MAX / ((1 << NIBBLE_BITS) - 1);
	uint64_t pairs = pixels | pixels >> 1, tiles = 0;

	/* With a change in every nibble, there is next to nothing to leave out. */
	if (((pairs | pairs >> 2) & lowest_bits) == lowest_bits)
		return scaler->word_tiles[word];
#pragma GCC unroll 16
	for (uint32_t i = 0; i < WORD_NIBBLES; i++, pixels <<= NIBBLE_BITS)
		tiles |=
			scaler->tiles[word * WORD_NIBBLES + i][pixels >> (WORD_BITS - NIBBLE_BITS)];
	return tiles;
}

void scaler_update(struct scaler *scaler, const struct picture_view *view, struct damage *damage)
{
	bit_rows rows;

	if (view->raster) {
		scaler_raster_update(scaler, view, damage);
		return;
	}
	take_rows(rows, view, scaler->sideways);
	for (uint32_t i = 0; i < scaler->y.count; i++) {
		struct band band = scaler->y.bands[i];
		uint64_t tiles = 0;

		for (uint32_t word = 0; word < PICTURE_ROW_WORDS; word++) {
			uint64_t changed = 0;

			for (uint32_t plane = 0; plane < scaler->planes; plane++)
				changed |= rows[plane][band.source][word] ^
					   scaler->rows[plane][band.source][word];
			if (changed)
				tiles |= tiles_of(scaler, word, changed);
		}
		damage_add_rows(damage, band.start, band.end, tiles);
	}
	memcpy(scaler->rows, rows, scaler->planes * sizeof *rows);
}
