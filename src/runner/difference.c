/* Counts and compares the pixels of pictures. */
#include "runner/difference.h"

#include <string.h>

enum {
	WORD_BITS = 64,
	/* The furthest step of a scroll that is recognised. One instruction scrolls sideways by 4
	 * pixels, which are 8 of a picture that is doubled. */
	LONGEST_SCROLL = 8,
	/* Motion erases and draws alike. One of them must be this many times the other to count as
	 * erasing or drawing. */
	BALANCE = 2,
	/* Of the pixels that change in a scroll, one in this many may belong to something else.
	 */
	SCROLL_SLACK = 10,
	/* If one lit pixel in this many is new, the picture is in motion, whichever way. */
	MOVING_SHARE = 10,
};

#define FOR_EACH_WORD(picture, plane, y, word)                                                     \
	for (uint32_t plane = 0; (plane) < PICTURE_PLANES; (plane)++)                              \
		for (int32_t y = 0; (y) < (int32_t)(picture)->height; (y)++)                       \
			for (uint32_t word = 0; (word) < PICTURE_ROW_WORDS; (word)++)

/* Most words are empty, and not every processor has an instruction for this. */
static uint32_t count(uint64_t bits)
{
	return bits ? (uint32_t)__builtin_popcountll(bits) : 0;
}

uint32_t difference_lit(const struct picture *picture)
{
	uint32_t lit = 0;

	FOR_EACH_WORD (picture, plane, y, word)
		lit += count(picture->rows[plane][y][word]);
	return lit;
}

bool difference_is_none(const struct picture *a, const struct picture *b)
{
	return memcmp(a, b, sizeof *a) == 0;
}

uint32_t difference_erased(const struct picture *before, const struct picture *after)
{
	uint32_t erased = 0;

	FOR_EACH_WORD (before, plane, y, word)
		erased += count(before->rows[plane][y][word] & ~after->rows[plane][y][word]);
	return erased;
}

void difference_subtract(struct picture *picture, const struct picture *other)
{
	FOR_EACH_WORD (picture, plane, y, word)
		picture->rows[plane][y][word] &= ~other->rows[plane][y][word];
}

static bool are_balanced(uint32_t erased, uint32_t drawn)
{
	return drawn > 0 && erased <= BALANCE * drawn && drawn <= BALANCE * erased;
}

bool difference_is_balanced(const struct picture *before, const struct picture *after)
{
	return are_balanced(difference_erased(before, after), difference_erased(after, before));
}

bool difference_is_erasure(const struct picture *before, const struct picture *after)
{
	return difference_erased(before, after) > BALANCE * difference_erased(after, before);
}

/* A word of the picture as it would be if moved right and down. */
static uint64_t moved_word(const struct picture *picture, uint32_t plane, int32_t y, uint32_t word,
			   int32_t right, int32_t down)
{
	if (y < down || y - down >= (int32_t)picture->height)
		return 0;

	const uint64_t *row = picture->rows[plane][y - down];

	if (right > 0)
		return row[word] >> right | (word ? row[0] << (WORD_BITS - right) : 0);
	if (right < 0)
		return row[word] << -right | (word ? 0 : row[1] >> (WORD_BITS + right));
	return row[word];
}

/* The pixels of a word that such a move does not push over an edge. */
static uint64_t staying_in_view(const struct picture *picture, int32_t y, uint32_t word,
				int32_t right, int32_t down)
{
	if (y + down < 0 || y + down >= (int32_t)picture->height)
		return 0;
	if (right > 0 && (word + 1) * WORD_BITS == picture->width)
		return UINT64_MAX << right;
	return right < 0 && word == 0 ? UINT64_MAX >> -right : UINT64_MAX;
}

/* Whether that move accounts for all but `slack` of the pixels that changed. Those that stayed do
 * not count, so a score may stand still above a scrolling field. */
static bool is_scrolled_by(const struct picture *before, const struct picture *after, int32_t right,
			   int32_t down, uint32_t slack)
{
	uint32_t unexplained = 0;

	FOR_EACH_WORD (before, plane, y, word) {
		uint64_t old = before->rows[plane][y][word], new = after->rows[plane][y][word];

		if (old == new)
			continue;
		unexplained += count(new & ~old & ~moved_word(before, plane, y, word, right, down) &
				     staying_in_view(after, y, word, -right, -down));
		unexplained +=
			count(old & ~new & ~moved_word(after, plane, y, word, -right, -down) &
			      staying_in_view(before, y, word, right, down));
		if (unexplained > slack)
			return false;
	}
	return true;
}

bool difference_is_motion(const struct picture *before, const struct picture *after)
{
	if (before->width != after->width)
		return true;

	uint32_t erased = difference_erased(before, after);
	uint32_t drawn = difference_erased(after, before);

	if (!are_balanced(erased, drawn))
		return false;
	if (drawn * MOVING_SHARE >= difference_lit(after))
		return true;
	for (int32_t step = -LONGEST_SCROLL; step <= LONGEST_SCROLL; step++) {
		uint32_t slack = (erased + drawn) / SCROLL_SLACK;

		if (is_scrolled_by(before, after, step, 0, slack) ||
		    is_scrolled_by(before, after, 0, step, slack))
			return true;
	}
	return false;
}
