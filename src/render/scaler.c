#include "render/scaler.h"

#include "render/turn.h"

enum {
	SCANLINE_MIN_PITCH = 3, /* finer than this, scanlines would only darken the picture */
	SCANLINE_SHARE = 4,	/* a scanline covers a quarter of each pixel */
};

enum scanline_side {
	SCANLINE_NONE,
	SCANLINE_AT_START,
	SCANLINE_AT_END
};

struct axis_plan {
	int32_t start, length; /* on the surface */
	struct span visible;
	int32_t sources;
	bool reverse;
	enum scanline_side scanline;
};

/* Rounds towards the picture's own origin, so that a turned picture is exactly the same one. */
static int32_t edge(const struct axis_plan *plan, int32_t index)
{
	if (plan->reverse)
		return plan->start + plan->length -
		       (plan->sources - index) * plan->length / plan->sources;
	return plan->start + index * plan->length / plan->sources;
}

static void add_band(struct axis *axis, struct span visible, struct band band)
{
	band.start = MAX(band.start, visible.start);
	band.end = MIN(band.end, visible.end);
	if (band.start < band.end)
		axis->bands[axis->count++] = band;
}

static void build_axis(struct axis *axis, struct axis_plan plan)
{
	int32_t pitch = plan.length / plan.sources;
	int32_t scanline = pitch < SCANLINE_MIN_PITCH ? 0 : MAX(1, pitch / SCANLINE_SHARE);
	int32_t before = plan.scanline == SCANLINE_AT_START ? scanline : 0;
	int32_t after = plan.scanline == SCANLINE_AT_END ? scanline : 0;

	axis->count = 0;
	for (int32_t i = 0; i < plan.sources; i++) {
		uint8_t source = (uint8_t)turn_index(plan.reverse, i, plan.sources);
		int32_t start = edge(&plan, i);
		int32_t end = edge(&plan, i + 1);

		add_band(axis, plan.visible,
			 (struct band){ start, start + before, source, SCREEN_COLOURS });
		add_band(axis, plan.visible,
			 (struct band){ start + before, end - after, source, 0 });
		add_band(axis, plan.visible,
			 (struct band){ end - after, end, source, SCREEN_COLOURS });
	}
}

/* Five eighths as bright. */
static uint32_t shaded(uint32_t colour)
{
	return (colour >> 1 & 0x7F7F7F) + (colour >> 3 & 0x1F1F1F);
}

void scaler_init(struct scaler *scaler, const struct picture *picture, struct placement placement,
		 uint32_t screen_rotation, const struct surface *surface,
		 const struct damage *damage)
{
	struct turn turn = turn_clockwise(picture->rotation + screen_rotation);
	struct turn mount = turn_clockwise(screen_rotation);
	const struct screen *screen = &picture->screen;
	struct box visible = placement.visible;
	struct axis_plan x = {
		.start = placement.box.x,
		.length = placement.box.width,
		.visible = { visible.x, visible.x + visible.width },
		.sources = (int32_t)(turn.sideways ? screen->height : screen->width),
		.reverse = turn.reverse_x,
	};
	struct axis_plan y = {
		.start = placement.box.y,
		.length = placement.box.height,
		.visible = { visible.y, visible.y + visible.height },
		.sources = (int32_t)(turn.sideways ? screen->width : screen->height),
		.reverse = turn.reverse_y,
	};

	/* To the player, scanlines are level and lie at the foot of each pixel. */
	if (picture->scanlines && mount.sideways)
		x.scanline = mount.reverse_x ? SCANLINE_AT_START : SCANLINE_AT_END;
	else if (picture->scanlines)
		y.scanline = mount.reverse_y ? SCANLINE_AT_START : SCANLINE_AT_END;
	build_axis(&scaler->x, x);
	build_axis(&scaler->y, y);
	scaler->sideways = turn.sideways;

	memset(scaler->tiles, 0, sizeof scaler->tiles);
	for (uint32_t i = 0; i < scaler->x.count; i++) {
		struct band band = scaler->x.bands[i];

		scaler->tiles[band.source] |= damage_tiles(damage, band.start, band.end);
	}
	for (uint32_t i = 0; i < SCREEN_COLOURS; i++) {
		scaler->inks[i] = surface_ink(surface, picture->colours[i]);
		scaler->inks[SCREEN_COLOURS + i] =
			surface_ink(surface, shaded(picture->colours[i]));
	}
}

void scaler_compare(const struct scaler *scaler, const struct screen *before,
		    const struct screen *after, struct damage *damage)
{
	uint64_t tiles[SCREEN_MAX_WIDTH] = { 0 }; /* for each `source` along y */

	for (uint32_t y = 0; y < after->height; y++) {
		for (uint32_t word = 0; word < SCREEN_ROW_WORDS; word++) {
			uint64_t changed = (before->rows[0][y][word] ^ after->rows[0][y][word]) |
					   (before->rows[1][y][word] ^ after->rows[1][y][word]);
			uint64_t in_row = 0;

			for (; changed; changed &= changed - 1) {
				uint32_t x = 64 * word + 63 - __builtin_ctzll(changed);

				if (scaler->sideways)
					tiles[x] |= scaler->tiles[y];
				else
					in_row |= scaler->tiles[x];
			}
			tiles[y] |= in_row;
		}
	}
	for (uint32_t i = 0; i < scaler->y.count; i++) {
		struct band band = scaler->y.bands[i];

		damage_add_rows(damage, band.start, band.end, tiles[band.source]);
	}
}

static struct band band_at(const struct axis *axis, int32_t position)
{
	uint32_t low = 0;

	for (uint32_t high = axis->count - 1; low < high;) {
		uint32_t middle = (low + high) / 2;

		if (axis->bands[middle].end <= position)
			low = middle + 1;
		else
			high = middle;
	}
	return axis->bands[low];
}

int32_t scaler_paint(const struct scaler *scaler, const struct screen *screen, int32_t y,
		     struct line line)
{
	const struct band row = band_at(&scaler->y, y);
	const struct band *last = &scaler->x.bands[scaler->x.count - 1];
	const bool sideways = scaler->sideways;
	uint8_t *beyond = line.bytes + last->end * line.bytes_per_pixel;
	uint8_t kept[INK_SIZE];

	/* Each band covers what the one before it spilled, so only the last spill needs undoing. */
	memcpy(kept, beyond, INK_SIZE);
	for (const struct band *band = scaler->x.bands; band <= last; band++) {
		uint32_t pixel = sideways ? screen_pixel(screen, row.source, band->source)
					  : screen_pixel(screen, band->source, row.source);

		line_flood(line, band->start, band->end,
			   scaler->inks[pixel | band->shade | row.shade]);
	}
	memcpy(beyond, kept, INK_SIZE);
	return row.end;
}
