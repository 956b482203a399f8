/* The new scene is compared with the last to find the damage. Each damaged row is then composed
 * in a line buffer and copied out, so no pixel is written twice. Pixels are large, so one composed
 * line serves many rows. */
#include "render/renderer.h"

#include <stdlib.h>

#include "base/memory.h"
#include "render/font.h"
#include "render/scaler.h"

enum {
	LAYOUT_LONG_DOTS = 320,
	LAYOUT_SHORT_DOTS = 240,
	CACHE_LINE = 64,
};

/* An item of the scene, in the surface's terms. */
struct placed_item {
	struct scaler_placement place;
	struct ink ink;
};

struct renderer {
	struct surface surface;
	uint32_t rotation;
	struct turn turn;
	struct box viewport; /* the canvas, on the surface */
	struct line line;
	struct damage damage;
	bool valid;	    /* the surface shows `shown` */
	struct scene shown; /* but the scalers have the pictures' latest pixels */
	struct ink background;
	struct placed_item placed[SCENE_MAX_ITEMS];
	struct scaler scalers[SCENE_MAX_PICTURES];
	uint8_t line_memory[]; /* `line` starts on its first cache line, as the surface's rows do */
};

static struct box viewport_of(uint32_t width, uint32_t height, struct mounting mounting)
{
	int32_t x = (int32_t)(width * mounting.overscan / 100);
	int32_t y = (int32_t)(height * mounting.overscan / 100);

	return (struct box){ x, y, (int32_t)width - 2 * x, (int32_t)height - 2 * y };
}

struct canvas canvas_for_display(uint32_t width, uint32_t height, struct mounting mounting)
{
	struct box viewport = viewport_of(width, height, mounting);
	bool sideways = turn_clockwise(mounting.rotate).sideways;
	uint32_t fitting =
		MIN(MAX(width, height) / LAYOUT_LONG_DOTS, MIN(width, height) / LAYOUT_SHORT_DOTS);
	int32_t dot = MAX(1, (int32_t)fitting);

	return (struct canvas){
		.width = sideways ? viewport.height : viewport.width,
		.height = sideways ? viewport.width : viewport.height,
		.column = FONT_WIDTH * dot,
		.line = FONT_HEIGHT * dot,
		.dot = dot,
	};
}

struct renderer *renderer_new(const struct surface *surface, struct mounting mounting)
{
	size_t line_size = surface->width * surface->bytes_per_pixel + LINE_SPARE;
	struct renderer *renderer = xalloc(1, sizeof *renderer + CACHE_LINE + line_size);

	renderer->surface = *surface;
	renderer->rotation = mounting.rotate;
	renderer->turn = turn_clockwise(mounting.rotate);
	renderer->viewport = viewport_of(surface->width, surface->height, mounting);
	renderer->line = surface_line(
		surface, renderer->line_memory + -(uintptr_t)renderer->line_memory % CACHE_LINE);
	damage_init(&renderer->damage, (int32_t)surface->width, (int32_t)surface->height);
	return renderer;
}

void renderer_free(struct renderer *renderer)
{
	if (!renderer)
		return;
	damage_finish(&renderer->damage);
	free(renderer);
}

void renderer_invalidate(struct renderer *renderer)
{
	renderer->valid = false;
}

static struct scaler_placement place(const struct renderer *renderer, struct box box)
{
	struct box viewport = renderer->viewport;

	if (renderer->turn.sideways)
		box = (struct box){ box.y, box.x, box.height, box.width };
	if (renderer->turn.reverse_x)
		box.x = viewport.width - box.x - box.width;
	if (renderer->turn.reverse_y)
		box.y = viewport.height - box.y - box.height;
	box.x += viewport.x;
	box.y += viewport.y;
	return (struct scaler_placement){ box, box_intersect(box, viewport) };
}

/* Alike but for their pixels and the colours of their zones. */
static bool pictures_match(const struct picture_view *a, const struct picture_view *b)
{
	return a->picture.width == b->picture.width && a->picture.height == b->picture.height &&
	       a->rotation == b->rotation && a->scanlines == b->scanlines &&
	       view_has_zones(a) == view_has_zones(b) && view_colour(a, 0) == view_colour(b, 0) &&
	       memcmp(a->colours, b->colours, sizeof a->colours) == 0;
}

static bool items_match(const struct scene *old, const struct scene_item *a,
			const struct scene *new, const struct scene_item *b)
{
	if (memcmp(&a->box, &b->box, sizeof a->box) != 0 || a->kind != b->kind ||
	    a->colour != b->colour || a->count != b->count)
		return false;
	if (a->kind == ITEM_PICTURE)
		return pictures_match(&old->pictures[a->first], &new->pictures[b->first]);
	return memcmp(&old->characters[a->first], &new->characters[b->first],
		      a->count * sizeof *old->characters) == 0;
}

static void damage_shown_items(struct renderer *renderer, uint32_t first, uint32_t end)
{
	for (uint32_t i = first; i < end; i++)
		damage_add(&renderer->damage, renderer->placed[i].place.visible);
}

/* Pairs off equal items in order, so that one put in or taken out damages only itself. Returns
 * whether every item found its pair. */
static bool find_damage(struct renderer *renderer, const struct scene *scene)
{
	const struct scene *shown = &renderer->shown;
	uint32_t unpaired = 0;
	uint32_t pairs = 0;

	for (uint32_t i = 0; i < scene->item_count; i++) {
		const struct scene_item *item = &scene->items[i];
		uint32_t pair = unpaired;

		while (pair < shown->item_count &&
		       !items_match(shown, &shown->items[pair], scene, item))
			pair++;
		if (pair == shown->item_count) {
			damage_add(&renderer->damage, place(renderer, item->box).visible);
			continue;
		}
		if (item->kind == ITEM_PICTURE)
			scaler_update(&renderer->scalers[shown->items[pair].first],
				      &scene->pictures[item->first], &renderer->damage);
		damage_shown_items(renderer, unpaired, pair);
		unpaired = pair + 1;
		pairs++;
	}
	damage_shown_items(renderer, unpaired, shown->item_count);
	return pairs == scene->item_count && pairs == shown->item_count;
}

static void adopt_layout(struct renderer *renderer, const struct scene *scene)
{
	struct scene *shown = &renderer->shown;

	shown->background = scene->background;
	shown->item_count = scene->item_count;
	memcpy(shown->items, scene->items, scene->item_count * sizeof *scene->items);
	memcpy(shown->pictures, scene->pictures, scene->picture_count * sizeof *scene->pictures);
	memcpy(shown->characters, scene->characters,
	       scene->character_count * sizeof *scene->characters);
	renderer->background = surface_ink(&renderer->surface, scene->background);
	for (uint32_t i = 0; i < scene->item_count; i++) {
		const struct scene_item *item = &scene->items[i];
		struct placed_item *placed = &renderer->placed[i];

		placed->place = place(renderer, item->box);
		placed->ink = surface_ink(&renderer->surface, item->colour);
		if (item->kind == ITEM_PICTURE)
			scaler_init(&renderer->scalers[item->first], &scene->pictures[item->first],
				    placed->place, renderer->rotation, &renderer->surface,
				    &renderer->damage);
	}
}

/* Paints dot number `index` of the item, counted from its left on the surface. */
static void paint_dot(struct line line, const struct placed_item *placed, int32_t index,
		      int32_t dot)
{
	struct box visible = placed->place.visible;
	int32_t x = placed->place.box.x + index * dot;
	int32_t start = MAX(x, visible.x);
	int32_t end = MIN(x + dot, visible.x + visible.width);

	if (start < end)
		line_fill(line, start, end, placed->ink);
}

static int32_t paint_text(const struct renderer *renderer, const struct scene_item *item,
			  const struct placed_item *placed, int32_t y)
{
	const uint32_t *characters = &renderer->shown.characters[item->first];
	struct turn turn = renderer->turn;
	int32_t dot = MAX(1, item->box.height / FONT_HEIGHT);
	int32_t length = (int32_t)item->count * FONT_WIDTH;
	int32_t step = (y - placed->place.box.y) / dot;

	if (turn.sideways) {
		int32_t x = turn_index(turn.reverse_y, step, length);
		const char *glyph = font_glyph(characters[x / FONT_WIDTH]);

		for (int32_t row = 0; row < FONT_HEIGHT; row++)
			if (font_dot(glyph, x % FONT_WIDTH, row))
				paint_dot(renderer->line, placed,
					  turn_index(turn.reverse_x, row, FONT_HEIGHT), dot);
	} else {
		int32_t row = turn_index(turn.reverse_y, step, FONT_HEIGHT);

		for (int32_t left = 0; left < length; left += FONT_WIDTH) {
			const char *glyph = font_glyph(*characters++);

			for (int32_t x = 0; x < FONT_WIDTH; x++)
				if (font_dot(glyph, x, row))
					paint_dot(renderer->line, placed,
						  turn_index(turn.reverse_x, left + x, length),
						  dot);
		}
	}
	return placed->place.box.y + (step + 1) * dot;
}

/* Returns the first row below `y` on which the item may look different. */
static int32_t paint_item(const struct renderer *renderer, uint32_t index, int32_t y)
{
	const struct scene_item *item = &renderer->shown.items[index];
	const struct placed_item *placed = &renderer->placed[index];
	struct box visible = placed->place.visible;
	int32_t bottom = visible.y + visible.height;
	int32_t next = bottom;

	if (y >= bottom)
		return INT32_MAX;
	if (y < visible.y)
		return visible.y;
	switch (item->kind) {
	case ITEM_PANEL:
		line_fill(renderer->line, visible.x, visible.x + visible.width, placed->ink);
		break;
	case ITEM_TEXT:
		next = paint_text(renderer, item, placed, y);
		break;
	case ITEM_PICTURE:
		next = scaler_paint(&renderer->scalers[item->first], y, renderer->line);
		break;
	}
	return MIN(next, bottom);
}

/* Down to the row returned, the same solid items cover whatever they painted on row `y`. */
static int32_t covered_until(const struct renderer *renderer, int32_t y)
{
	int32_t until = INT32_MAX;

	for (uint32_t i = 0; i < renderer->shown.item_count; i++) {
		struct box visible = renderer->placed[i].place.visible;

		if (y < visible.y)
			until = MIN(until, visible.y);
		else if (y < visible.y + visible.height &&
			 renderer->shown.items[i].kind == ITEM_TEXT)
			return y;
		else if (y < visible.y + visible.height)
			until = MIN(until, visible.y + visible.height);
	}
	return until;
}

/* Returns the first row below `y` that the line does not serve. */
static int32_t paint_items(const struct renderer *renderer, int32_t y)
{
	int32_t until = (int32_t)renderer->surface.height;

	for (uint32_t i = 0; i < renderer->shown.item_count; i++) {
		int32_t next = paint_item(renderer, i, y);

		until = MIN(until, next);
	}
	return until;
}

static void copy_line(const struct renderer *renderer, uint64_t tiles, int32_t top, int32_t bottom)
{
	const size_t size = renderer->surface.bytes_per_pixel;
	const size_t stride = renderer->surface.stride;
	struct span spans[DAMAGE_TILES / 2];
	uint32_t count = damage_spans(&renderer->damage, tiles, spans);

	for (uint32_t i = 0; i < count; i++) {
		const uint8_t *from = renderer->line.bytes + spans[i].start * size;
		uint8_t *to = renderer->surface.pixels + spans[i].start * size;
		size_t length = (spans[i].end - spans[i].start) * size;

		for (int32_t y = top; y < bottom; y++)
			memcpy(to + y * stride, from, length);
	}
}

static void write_damage(const struct renderer *renderer)
{
	const struct damage *damage = &renderer->damage;
	int32_t composed_until = 0;
	int32_t cleared_until = 0;

	for (int32_t y = damage->top; y < damage->bottom;) {
		const int32_t top = y++;

		if (!damage->rows[top])
			continue;
		if (top >= composed_until) {
			if (top >= cleared_until) {
				line_flood(renderer->line, 0, damage->width, renderer->background);
				cleared_until = covered_until(renderer, top);
			}
			composed_until = paint_items(renderer, top);
		}
		while (y < composed_until && damage->rows[y] == damage->rows[top])
			y++;
		copy_line(renderer, damage->rows[top], top, y);
	}
}

bool renderer_draw(struct renderer *renderer, const struct scene *scene)
{
	struct damage *damage = &renderer->damage;
	bool same_layout = false;

	if (renderer->valid && scene->background == renderer->shown.background)
		same_layout = find_damage(renderer, scene);
	else
		damage_add(damage, (struct box){ 0, 0, (int32_t)renderer->surface.width,
						 (int32_t)renderer->surface.height });
	if (!same_layout)
		adopt_layout(renderer, scene);
	renderer->valid = true;

	bool damaged = damage->top < damage->bottom;

	write_damage(renderer);
	damage_clear(damage);
	return damaged;
}
