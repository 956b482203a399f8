/* Scene to pixels, in any framebuffer format. Writes only what changed, and never reads. */
#pragma once

#include "render/scene.h"
#include "render/surface.h"
#include "render/turn.h"

struct canvas canvas_for_display(uint32_t width, uint32_t height, struct mounting mounting);

struct renderer;

/* The first draw paints everything. The pixels must outlive the renderer. */
struct renderer *renderer_new(const struct surface *surface, struct mounting mounting);
void renderer_free(struct renderer *renderer);
/* Someone else has drawn: the next draw paints everything. */
void renderer_invalidate(struct renderer *renderer);
/* Returns whether anything was written. Allocates only for a letter that is new. */
bool renderer_draw(struct renderer *renderer, const struct scene *scene);
