/* Draws a gamepad out of panels. */
#include "render/pad_drawing.h"

#include "base/memory.h"
#include "render/text_box.h"

static const struct box body[] = { { 0, 10, 48, 48 }, { 52, 10, 48, 48 }, { 20, 10, 60, 42 } };
/* The middle of the d-pad, Select and Start. */
static const struct box details[] = {
	{ 19, 26, 10, 16 }, { 16, 29, 16, 10 }, { 43, 42, 6, 3 }, { 51, 42, 6, 3 }
};

static const struct box parts[PAD_PART_COUNT] = {
	[PAD_PART_UP] = { 19, 17, 10, 11 },  [PAD_PART_DOWN] = { 19, 40, 10, 11 },
	[PAD_PART_LEFT] = { 7, 29, 11, 10 }, [PAD_PART_RIGHT] = { 30, 29, 11, 10 },
	[PAD_PART_A] = { 70, 40, 12, 12 },   [PAD_PART_B] = { 82, 28, 12, 12 },
	[PAD_PART_X] = { 58, 28, 12, 12 },   [PAD_PART_Y] = { 70, 16, 12, 12 },
	[PAD_PART_L] = { 13, 0, 24, 9 },     [PAD_PART_R] = { 63, 0, 24, 9 },
};

static struct box place(struct box part, struct box whole, int32_t width)
{
	const int32_t left = part.x * width / PAD_DRAWING_WIDTH;
	const int32_t top = part.y * width / PAD_DRAWING_WIDTH;

	return (struct box){
		whole.x + (whole.width - width) / 2 + left,
		whole.y + (whole.height - PAD_DRAWING_HEIGHT * width / PAD_DRAWING_WIDTH) / 2 + top,
		(part.x + part.width) * width / PAD_DRAWING_WIDTH - left,
		(part.y + part.height) * width / PAD_DRAWING_WIDTH - top
	};
}

void pad_drawing_draw(struct scene *scene, struct box box, const struct pad_drawing *pad)
{
	const int32_t width = MIN(box.width, box.height * PAD_DRAWING_WIDTH / PAD_DRAWING_HEIGHT);

	for (size_t i = 0; i < ARRAY_LENGTH(body); i++)
		scene_rounded(scene, place(body[i], box, width), i < 2 ? width : 0,
			      pad->body_colour);
	for (size_t i = 0; i < ARRAY_LENGTH(details); i++)
		scene_rounded(scene, place(details[i], box, width), i < 2 ? 0 : width,
			      pad->unlit_colour);
	for (enum pad_part part = 0; part < PAD_PART_COUNT; part++) {
		struct box spot = place(parts[part], box, width);

		scene_rounded(scene, spot, part < PAD_PART_A ? width / 50 : width,
			      pad->marks[part] ? pad->lit_colour : pad->unlit_colour);
		if (pad->marks[part])
			text_box_centred(scene, box_inset(spot, 0, -scene->canvas.dot),
					 (struct text_look){ pad->ink_colour, STYLE_SMALL_BOLD },
					 pad->marks[part]);
	}
}
