/* The names of the playlists, across the top of a menu. */
#pragma once

#include "arcade/selection.h"
#include "render/scene.h"

/* As many as fit around the open one, in the wall's order or else in the list's. */
void tabs_draw(struct scene *scene, struct box box, const struct selection *selection, bool on_wall,
	       bool has_focus);
