/* Paints one row of a panel or of a piece of text, with smooth edges. */
#pragma once

#include "render/scaler.h"
#include "render/scene.h"
#include "render/turn.h"

/* An item of the scene, in the surface's terms. */
struct placed_item {
	struct scaler_placement place;
	struct ink ink;
	uint64_t tiles; /* of damage, that it lies in */
};

/* A text's clip, less the rows above and below its letters. */
struct box shapes_inked_rows(const struct scene *scene, const struct scene_item *item);

/* Both paint the visible row `y`, and return the first row below it that may look different. */
int32_t shapes_paint_panel(const struct line *line, const struct scene_item *item,
			   const struct placed_item *placed, int32_t y);
int32_t shapes_paint_text(const struct line *line, const struct scene *scene,
			  const struct scene_item *item, const struct placed_item *placed,
			  struct turn turn, int32_t y);
