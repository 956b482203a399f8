/* The new scene is compared with the last to find the damage. Each damaged row is then composed
 * in a line buffer and copied out, so no pixel is written twice. Pixels are large, so one composed
 * line serves many rows. */
#include "render/renderer.h"

#include <stdlib.h>

#include "base/memory.h"
#include "render/shapes.h"

enum {
	/* A television shows this many ems along its sides, which is read from a sofa. */
	EMS_LONG = 64,
	EMS_SHORT = 36,
	/* A smaller display shows fewer, between these sizes in pixels. */
	EMS_SHORT_SMALL = 28,
	FONT_SMALLEST = 11,
	FONT_SMALL = 17,
	CACHE_LINE = 64,
};

struct renderer {
	struct surface surface;
	uint32_t rotation;
	struct turn turn;
	struct box viewport; /* the canvas, on the surface */
	struct line line;
	struct damage damage;
	bool valid;		/* the surface shows `shown` */
	struct scene shown;	/* but the scalers have the pictures' latest pixels */
	struct line background; /* copying it is quicker than filling a line */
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
	int32_t longer = (int32_t)MAX(width, height), shorter = (int32_t)MIN(width, height);
	int32_t size = MAX(MIN(longer / EMS_LONG, shorter / EMS_SHORT),
			   MAX(FONT_SMALLEST, MIN(shorter / EMS_SHORT_SMALL, FONT_SMALL)));

	return (struct canvas){
		.width = sideways ? viewport.height : viewport.width,
		.height = sideways ? viewport.width : viewport.height,
		.column = (size * 11 + 10) / 20,
		.line = font_line_height(size, STYLE_BODY),
		.dot = (size + 4) / 10,
		.font_size = size,
	};
}

struct renderer *renderer_new(const struct surface *surface, struct mounting mounting)
{
	size_t line_size =
		roundup(surface->width * surface->bytes_per_pixel + LINE_SPARE, CACHE_LINE);
	struct renderer *renderer = xalloc(1, sizeof *renderer + CACHE_LINE + 2 * line_size);

	renderer->surface = *surface;
	renderer->rotation = mounting.rotate;
	renderer->turn = turn_clockwise(mounting.rotate);
	renderer->viewport = viewport_of(surface->width, surface->height, mounting);
	renderer->line = surface_line(
		surface, renderer->line_memory + -(uintptr_t)renderer->line_memory % CACHE_LINE);
	renderer->background = surface_line(surface, renderer->line.bytes + line_size);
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

static struct box on_surface(const struct renderer *renderer, struct box box)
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
	return box;
}

static struct scaler_placement place(const struct renderer *renderer, const struct scene *scene,
				     const struct scene_item *item)
{
	const struct box clip =
		item->kind == ITEM_TEXT ? shapes_inked_rows(scene, item) : item->clip;

	return (struct scaler_placement){ on_surface(renderer, item->box),
					  box_intersect(on_surface(renderer, clip),
							renderer->viewport) };
}

/* Alike but for their pixels and the colours of their zones. */
static bool pictures_match(const struct picture_view *a, const struct picture_view *b)
{
	return view_width(a) == view_width(b) && view_height(a) == view_height(b) &&
	       view_planes(a) == view_planes(b) && a->rotation == b->rotation &&
	       a->scanlines == b->scanlines && view_has_zones(a) == view_has_zones(b) &&
	       view_colour(a, 0) == view_colour(b, 0) &&
	       memcmp(a->colours, b->colours, sizeof a->colours) == 0;
}

static bool items_match(const struct scene *old, const struct scene_item *a,
			const struct scene *new, const struct scene_item *b)
{
	if (a->box.y != b->box.y || memcmp(a, b, offsetof(struct scene_item, first)) != 0 ||
	    a->count != b->count)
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
			damage_add(&renderer->damage, place(renderer, scene, item).visible);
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

	shown->canvas = scene->canvas;
	shown->background = scene->background;
	shown->item_count = scene->item_count;
	memcpy(shown->items, scene->items, scene->item_count * sizeof *scene->items);
	memcpy(shown->pictures, scene->pictures, scene->picture_count * sizeof *scene->pictures);
	memcpy(shown->characters, scene->characters,
	       scene->character_count * sizeof *scene->characters);
	line_flood(renderer->background, 0, renderer->damage.width,
		   surface_ink(&renderer->surface, scene->background));
	for (uint32_t i = 0; i < scene->item_count; i++) {
		const struct scene_item *item = &scene->items[i];
		struct placed_item *placed = &renderer->placed[i];

		placed->place = place(renderer, scene, item);
		placed->tiles = damage_tiles(&renderer->damage, placed->place.visible.x,
					     placed->place.visible.x + placed->place.visible.width);
		placed->ink = surface_ink(&renderer->surface, item->colour);
		if (item->kind == ITEM_PICTURE)
			scaler_init(&renderer->scalers[item->first], &scene->pictures[item->first],
				    placed->place, renderer->rotation, &renderer->surface,
				    &renderer->damage);
	}
}

/* The items that cross a run of rows, and what the line holds. */
struct band_of_rows {
	int32_t end; /* the first row with other items */
	uint32_t count;
	uint16_t items[SCENE_MAX_ITEMS];
	int32_t painted_until[SCENE_MAX_ITEMS]; /* the row at which each must be painted again */
	int32_t covered_until; /* down to this row, each item covers what it painted before */
};

static void begin_band(const struct renderer *renderer, struct band_of_rows *band, int32_t y)
{
	band->end = (int32_t)renderer->surface.height;
	band->count = 0;
	band->covered_until = y;
	for (uint32_t i = 0; i < renderer->shown.item_count; i++) {
		const struct box visible = renderer->placed[i].place.visible;

		if (y < visible.y) {
			band->end = MIN(band->end, visible.y);
		} else if (y < visible.y + visible.height) {
			band->end = MIN(band->end, visible.y + visible.height);
			band->painted_until[band->count] = 0;
			band->items[band->count++] = (uint16_t)i;
		}
	}
}

static int32_t paint(const struct renderer *renderer, const struct scene_item *item,
		     const struct placed_item *placed, int32_t y)
{
	if (item->kind == ITEM_PICTURE)
		return scaler_paint(&renderer->scalers[item->first], y, renderer->line);
	if (item->kind == ITEM_PANEL)
		return shapes_paint_panel(&renderer->line, item, placed, y);
	return shapes_paint_text(&renderer->line, &renderer->shown, item, placed, renderer->turn,
				 y);
}

/* Paints the items that lie in `tiles`. Returns the first row below `y` that this does not serve.
 */
static int32_t compose(const struct renderer *renderer, struct band_of_rows *band, int32_t y,
		       uint64_t tiles)
{
	if (y >= band->end)
		begin_band(renderer, band, y);
	uint64_t painted = y >= band->covered_until ? UINT64_MAX : 0;
	int32_t until = band->end;

	if (painted) {
		memcpy(renderer->line.bytes, renderer->background.bytes,
		       renderer->damage.width * renderer->line.bytes_per_pixel);
		band->covered_until = band->end;
	}
	for (uint32_t i = 0; i < band->count; i++) {
		const struct scene_item *item = &renderer->shown.items[band->items[i]];
		const struct placed_item *placed = &renderer->placed[band->items[i]];
		int32_t *next = &band->painted_until[i];

		*next = placed->tiles & painted ? 0 : *next;
		if (!(placed->tiles & tiles))
			continue;
		if (y >= *next) {
			*next = paint(renderer, item, placed, y);
			painted |= placed->tiles;
		}
		if (item->kind != ITEM_PICTURE)
			band->covered_until = MIN(band->covered_until, *next);
		until = MIN(until, *next);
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
	struct band_of_rows band;
	int32_t composed_until = 0;
	uint64_t composed_tiles = 0;

	begin_band(renderer, &band, 0);
	for (int32_t y = damage->top; y < damage->bottom;) {
		const int32_t top = y++;

		if (!damage->rows[top])
			continue;
		const uint64_t tiles = damage_bridge(damage, damage->rows[top]);

		if (top >= composed_until || (tiles & ~composed_tiles)) {
			composed_until = compose(renderer, &band, top, tiles);
			composed_tiles = tiles;
		}
		while (y < composed_until && damage->rows[y] == damage->rows[top])
			y++;
		copy_line(renderer, tiles, top, y);
	}
}

bool renderer_draw(struct renderer *renderer, const struct scene *scene)
{
	struct damage *damage = &renderer->damage;
	bool same_layout = false;

	if (renderer->valid && scene->background == renderer->shown.background &&
	    scene->canvas.font_size == renderer->shown.canvas.font_size)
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
