/* Finds scrolling and drifting by comparing pixels. */
#include "probe/probe_compare.h"

#include <sys/param.h>

#include "base/memory.h"

enum {
	CHANGED_PIXELS_MIN = 24, /* fewer are a sprite, not scenery */
	SCROLL_MAX = 16,	 /* pixels; the furthest that scenery is looked for */
	BANDS = 8,     /* the picture is cut into so many, each way, to measure a change's extent */
	ROW_WORK = 40, /* what comparing a row costs, in instructions */
	DRIFT_REACH = 16,      /* pixels; changes further off belong to something else */
	MISMATCH_PERCENT = 60, /* a scroll leaves less than this of the difference unexplained */
	TALL_BANDS_ACROSS = 3, /* a tall change that is narrower is one long sprite */
};

/* Where two pictures differ. A panel beside the scenery lies outside `columns`. */
struct window {
	uint64_t columns[PICTURE_ROW_WORDS];
	int top, bottom;
	int bands_across, bands_down; /* that hold a difference */
};

static uint64_t lit(const struct picture *picture, int y, int word)
{
	if (y < 0 || y >= (int)picture->height || word < 0 || word >= PICTURE_ROW_WORDS)
		return 0;
	return picture->rows[0][y][word] ^ picture->rows[1][y][word];
}

/* 64 pixels of a picture that has been moved by `step`. */
static uint64_t shifted(const struct picture *picture, int y, int word, struct offset step)
{
	uint64_t pixels = lit(picture, y - step.y, word);

	if (step.x > 0)
		return pixels >> step.x | lit(picture, y - step.y, word - 1) << (64 - step.x);
	if (step.x < 0)
		return pixels << -step.x | lit(picture, y - step.y, word + 1) >> (64 + step.x);
	return pixels;
}

static struct window find_window(const struct picture *a, const struct picture *b)
{
	struct window window = { .top = (int)a->height };
	uint32_t band_width = a->width / BANDS;
	uint64_t columns[PICTURE_ROW_WORDS] = { 0 };
	uint32_t bands = 0;

	for (int y = 0; y < (int)a->height; y++) {
		for (int word = 0; word < PICTURE_ROW_WORDS; word++) {
			uint64_t changed = lit(a, y, word) ^ lit(b, y, word);

			if (!changed)
				continue;
			columns[word] |= changed;
			bands |= 1u << (uint32_t)y * BANDS / a->height;
			window.top = MIN(window.top, y);
			window.bottom = y + 1;
		}
	}
	window.bands_down = __builtin_popcount(bands);
	for (uint32_t x = 0; x < a->width; x += band_width) {
		uint64_t band = ~(UINT64_MAX >> band_width) >> x % 64;

		if (columns[x / 64] & band) {
			window.columns[x / 64] |= band;
			window.bands_across++;
		}
	}
	return window;
}

/* More than a player's own sprites would cover. */
static bool is_large(const struct window *window)
{
	return window->bands_across > BANDS / 2 ||
	       (window->bands_across >= TALL_BANDS_ACROSS && window->bands_down > BANDS / 2 + 1);
}

static int mismatch(const struct picture *before, const struct picture *after,
		    const struct window *window, struct offset step)
{
	int count = 0;

	for (int y = window->top; y < window->bottom; y++)
		for (int word = 0; word < (int)after->width / 64; word++)
			count += __builtin_popcountll(
				(shifted(before, y, word, step) ^ lit(after, y, word)) &
				window->columns[word]);
	return count;
}

bool probe_find_scroll(const struct picture *before, const struct picture *after,
		       struct survey *survey, struct offset *scroll)
{
	if (before->width != after->width)
		return false;
	const struct window window = find_window(before, after);
	int unmoved = mismatch(before, after, &window, (struct offset){ 0, 0 });
	int least = unmoved;

	if (unmoved < CHANGED_PIXELS_MIN || !is_large(&window))
		return false;
	survey->work += ROW_WORK * (uint32_t)(window.bottom - window.top) * after->width / 64;
	for (int by = 1; by <= SCROLL_MAX; by++) {
		const struct offset steps[] = { { by, 0 }, { -by, 0 }, { 0, by }, { 0, -by } };

		for (size_t i = 0; i < ARRAY_LENGTH(steps); i++) {
			int count = mismatch(before, after, &window, steps[i]);

			if (count < least) {
				least = count;
				*scroll = steps[i];
			}
		}
	}
	return least * 100 < unmoved * MISMATCH_PERCENT;
}

/* Some pixels: how many, and the sums of their coordinates. */
struct mass {
	int count, x, y;
};

static void add_pixels(struct mass *mass, uint64_t pixels, int y)
{
	for (; pixels; pixels &= pixels - 1) {
		mass->count++;
		mass->x += 63 - __builtin_ctzll(pixels);
		mass->y += y;
	}
}

bool probe_find_drift(const struct picture *before, const struct picture *after, struct spot near,
		      struct survey *survey, struct offset *drift)
{
	const struct offset to_corner = { DRIFT_REACH - near.x % 64, DRIFT_REACH - near.y };
	const uint64_t columns = ~(UINT64_MAX >> 2 * DRIFT_REACH);
	struct mass gained = { 0 };
	struct mass lost = { 0 };
	int background = 0;

	survey->work += 2 * ROW_WORK;
	for (int y = 0; y < 2 * DRIFT_REACH; y++) {
		uint64_t old = shifted(before, y, near.x / 64, to_corner) & columns;
		uint64_t new = shifted(after, y, near.x / 64, to_corner) & columns;

		background += __builtin_popcountll(old & new);
		add_pixels(&gained, new & ~old, y);
		add_pixels(&lost, old & ~new, y);
	}
	if (!gained.count || 2 * gained.count < lost.count || 2 * lost.count < gained.count)
		return false;
	*drift = (struct offset){ gained.x / gained.count - lost.x / lost.count,
				  gained.y / gained.count - lost.y / lost.count };
	/* In a lit picture it is the dark pixels that move. */
	if (background > DRIFT_REACH * DRIFT_REACH * 2)
		*drift = (struct offset){ -drift->x, -drift->y };
	return drift->x || drift->y;
}
