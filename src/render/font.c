/* Picks the font for each character, and keeps the glyphs that FreeType has drawn. */
#include "render/font.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include <sys/param.h>

#include "base/log.h"
#include "base/memory.h"

enum {
	/* Below this size Inter blurs, and DejaVu's hints put each stroke on whole pixels. */
	SMALLEST_SMOOTH = 13,
	SMALLEST = 9,
	/* Unifont is drawn on a grid of 16, and loses strokes if it is much smaller. */
	SMALLEST_UNIFONT = 14,
	ASCII_SLOTS = 128,
	OTHER_SLOTS = 1021,
};

/* In the order in which they are tried. */
enum family {
	FAMILY_INTER,
	FAMILY_DEJAVU,
	FAMILY_UNIFONT,
	FAMILY_COUNT,
};

static struct face {
	const char *path;
	FT_Face handle; /* NULL if it cannot be read */
	bool is_tried;
} faces[FAMILY_COUNT][2] = {
	{ { .path = FONTDIR "/opentype/inter/Inter-Medium.otf" },
	  { .path = FONTDIR "/opentype/inter/Inter-Bold.otf" } },
	{ { .path = FONTDIR "/truetype/dejavu/DejaVuSans.ttf" },
	  { .path = FONTDIR "/truetype/dejavu/DejaVuSans-Bold.ttf" } },
	{ { .path = FONTDIR "/opentype/unifont/unifont.otf" } },
};

static const struct {
	int32_t percent;
	bool is_bold;
} styles[STYLE_COUNT] = {
	[STYLE_BODY] = { 100, false },	 [STYLE_BOLD] = { 100, true },
	[STYLE_SMALL] = { 84, false },	 [STYLE_SMALL_BOLD] = { 84, true },
	[STYLE_HEADING] = { 136, true }, [STYLE_TITLE] = { 200, true },
};

/* A glyph has one place, and takes it from any other. ASCII has places of its own. */
static struct slot {
	int32_t body;
	enum text_style style;
	uint32_t character;
	struct glyph glyph;
} slots[STYLE_COUNT * ASCII_SLOTS + OTHER_SLOTS];

static int32_t size_of(int32_t body, enum text_style style)
{
	/* A small display has no room for large headings. */
	int32_t percent = styles[style].percent;

	if (body < SMALLEST_SMOOTH && percent > 100)
		percent = (100 + percent) / 2;
	return MAX((body * percent + 50) / 100, MIN(body, SMALLEST + 1));
}

int32_t font_line_height(int32_t body, enum text_style style)
{
	return (size_of(body, style) * 13 + 6) / 10;
}

/* Each is opened when it is first needed, since most screens need only two. */
static FT_Face open_face(enum family family, bool is_bold)
{
	static FT_Library library;
	struct face *face = &faces[family][is_bold && faces[family][true].path];

	if (!face->is_tried && ((!library && FT_Init_FreeType(&library) != 0) ||
				FT_New_Face(library, face->path, 0, &face->handle) != 0))
		log_error("%s: cannot read this font; install fonts-inter, fonts-dejavu-core and "
			  "fonts-unifont",
			  face->path);
	face->is_tried = true;
	return face->handle;
}

static void take_bitmap(struct glyph *glyph, const FT_GlyphSlotRec *drawn, int32_t baseline)
{
	const FT_Bitmap *bitmap = &drawn->bitmap;
	const uint32_t stride = roundup(bitmap->width, GLYPH_BLOCK);

	*glyph = (struct glyph){ drawn->bitmap_left,
				 baseline - drawn->bitmap_top,
				 (int32_t)bitmap->width,
				 (int32_t)bitmap->rows,
				 (int32_t)((drawn->advance.x + 32) / 64),
				 (int32_t)stride,
				 xalloc(bitmap->rows * stride + 1, 1),
				 false };
	for (int32_t y = 0; y < glyph->height; y++) {
		const uint8_t *row = bitmap->buffer + y * bitmap->pitch;

		for (int32_t x = 0; x < glyph->width; x++)
			glyph->coverage[y * glyph->stride + x] =
				bitmap->pixel_mode == FT_PIXEL_MODE_MONO
					? (row[x / 8] >> (7 - x % 8) & 1) * UINT8_MAX
					: row[x];
	}
}

static bool draw(struct glyph *glyph, enum family family, int32_t body, enum text_style style,
		 uint32_t character, bool or_box)
{
	FT_Face face = open_face(family, styles[style].is_bold);
	FT_UInt index = face ? FT_Get_Char_Index(face, character) : 0;
	int32_t size = size_of(body, style);
	/* Capitals are 0.73 of the size, and stand midway down the line. */
	int32_t baseline = (100 * font_line_height(body, style) + 73 * size + 50) / 200;
	/* FreeType's own hinter would first study a whole font, which takes milliseconds. */
	FT_Int32 hinting = family == FAMILY_DEJAVU && body < SMALLEST_SMOOTH ? FT_LOAD_TARGET_MONO
			   : family == FAMILY_INTER ? FT_LOAD_TARGET_LIGHT | FT_LOAD_NO_AUTOHINT
						    : FT_LOAD_NO_HINTING;

	if (family == FAMILY_UNIFONT)
		size = MAX(size, SMALLEST_UNIFONT);
	if (!face || !(index || or_box) || FT_Set_Pixel_Sizes(face, 0, (FT_UInt)size) != 0 ||
	    FT_Load_Glyph(face, index, FT_LOAD_RENDER | hinting) != 0)
		return false;
	take_bitmap(glyph, face->glyph, baseline);
	return true;
}

static __attribute__((noinline)) void fill(struct slot *slot, int32_t body, enum text_style style,
					   uint32_t character)
{
	free(slot->glyph.coverage);
	*slot = (struct slot){ body, style, character, { 0 } };
	for (enum family family = body < SMALLEST_SMOOTH ? FAMILY_DEJAVU : FAMILY_INTER;
	     family < FAMILY_COUNT; family++)
		if (draw(&slot->glyph, family, body, style, character, false))
			return;
	draw(&slot->glyph, FAMILY_DEJAVU, body, style, character, true);
	slot->glyph.is_missing = true;
}

const struct glyph *font_glyph(int32_t body, enum text_style style, uint32_t character)
{
	struct slot *slot =
		&slots[character < ASCII_SLOTS
			       ? style * ASCII_SLOTS + character
			       : STYLE_COUNT * ASCII_SLOTS +
					 (character * STYLE_COUNT + style) % OTHER_SLOTS];

	if (slot->character != character || slot->body != body || slot->style != style)
		fill(slot, body, style, character);
	return &slot->glyph;
}
