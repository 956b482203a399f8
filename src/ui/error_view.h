/* Why a game cannot be loaded. */
#pragma once

#include "render/scene.h"

/* It is wrapped, and scrolls as `frames` go by. But the line of source in an assembler's error
 * stays on one row, with a caret under the place. */
void error_view_draw(struct scene *scene, struct box box, const char *error, uint64_t frames);
