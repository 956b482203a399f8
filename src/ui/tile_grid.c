/* Sizes the tiles for the display, moves through them, and draws them. */
#include "ui/tile_grid.h"

#include "render/text_box.h"
#include "ui/game_view.h"
#include "ui/score_view.h"
#include "ui/theme.h"

enum {
	FULL_WALL = 12,
	SMALLEST_WALL = 6,
	MOST_COLUMNS = 5,
	MOST_IN_VIEW = 20,
	CAPTION_COLUMNS = 13, /* a tile that is narrower has no room for a title */
	ROOMY_CAPTION_COLUMNS = 20,
	WHOLE = 1024,	    /* one tile, in the cursor's units */
	GLIDE_PERCENT = 32, /* of the way that is left, in each frame */
	GLIDE_LEAST = 20,
};

_Static_assert(MOST_IN_VIEW + 2 * MOST_COLUMNS <= TILES_MAX, "a row each way is loaded ahead");

/* From a picture to the outside of the cursor around it. */
static int32_t cursor_reach(const struct canvas *canvas)
{
	return 3 * canvas->dot + 1;
}

static int32_t least_down(const struct canvas *canvas, int32_t height)
{
	return height + canvas->line + 2 * cursor_reach(canvas);
}

static struct tile_grid at_scale(const struct canvas *canvas, int32_t scale)
{
	const struct box body = layout_measure(NULL, canvas, canvas->column).body;
	const int32_t gap = 2 * cursor_reach(canvas);
	struct tile_grid grid = { .width = scale * PICTURE_MAX_WIDTH,
				  .height = scale * PICTURE_MAX_HEIGHT };

	grid.columns = MIN((body.width + gap) / (grid.width + gap), MOST_COLUMNS);
	grid.rows = MIN(body.height / least_down(canvas, grid.height),
			MOST_IN_VIEW / MAX(grid.columns, 1));
	return grid;
}

/* The largest tiles that make a full wall, or else the most that have room for their titles. */
static struct tile_grid best_grid(const struct canvas *canvas)
{
	struct tile_grid grid = { 0 };

	for (int32_t scale = canvas->dot ? canvas->width / (2 * PICTURE_MAX_WIDTH) : 0;
	     scale * PICTURE_MAX_WIDTH >= MAX(CAPTION_COLUMNS * canvas->column, 1) &&
	     grid.columns * grid.rows < FULL_WALL;
	     scale--)
		grid = at_scale(canvas, scale);
	return grid;
}

bool tile_grid_fits(const struct canvas *canvas)
{
	const struct tile_grid grid = best_grid(canvas);

	return grid.columns * grid.rows >= SMALLEST_WALL && (grid.columns > 2 || grid.rows > 4);
}

struct tile_grid tile_grid_measure(const struct ui *ui, const struct canvas *canvas)
{
	struct tile_grid grid = best_grid(canvas);
	const int32_t spare = canvas->width - grid.columns * grid.width;
	const int32_t gap =
		MAX(MIN(spare / (grid.columns + 3), 3 * canvas->column), 2 * cursor_reach(canvas));

	grid.across = grid.width + gap;
	grid.layout = layout_measure(ui, canvas, (spare - (grid.columns - 1) * gap) / 2);
	grid.area = grid.layout.body;
	box_take_top(&grid.area, cursor_reach(canvas));
	grid.rows =
		MAX(1, MIN(grid.rows, grid.layout.body.height / least_down(canvas, grid.height)));
	grid.down = MAX(MIN(grid.area.height / grid.rows, grid.height + 3 * canvas->line),
			least_down(canvas, grid.height));
	return grid;
}

struct box tile_grid_take_columns(struct tile_grid *grid, int32_t count)
{
	struct box strip = box_take_left(&grid->area, count * grid->across);

	grid->columns -= count;
	strip.width -= grid->across - grid->width;
	strip.height = (grid->rows - 1) * grid->down + grid->height;
	return strip;
}

struct box tile_grid_take_rows(struct tile_grid *grid, int32_t count)
{
	struct box strip = box_take_top(&grid->area, count * grid->down);

	grid->rows = MAX(grid->rows - count, 1);
	strip.height -= (grid->down - grid->height) / 2;
	return strip;
}

static int32_t rows_of(const struct tile_grid *grid)
{
	return ((int32_t)grid->count + grid->columns - 1) / grid->columns;
}

struct box tile_grid_spare(const struct tile_grid *grid)
{
	struct box spare = grid->area;

	box_take_top(&spare, MIN(rows_of(grid), grid->rows + 1) * grid->down);
	return spare;
}

int32_t tile_grid_step(const struct ui *ui, const struct tile_grid *grid, uint32_t index)
{
	const int32_t down = buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN);
	const int32_t right = buttons_step(&ui->buttons, CONTROL_LEFT, CONTROL_RIGHT);
	const int32_t row = (int32_t)index / grid->columns + down;

	/* A direction that is held stops at the first row. */
	if (row < 0)
		return ui_pressed(ui, CONTROL_UP) ? -1 : (int32_t)index;
	if (row >= rows_of(grid))
		return (int32_t)index;
	return MAX(0, MIN((int32_t)index + (down ? down * grid->columns : right),
			  (int32_t)grid->count - 1));
}

void tile_cursor_move(const struct ui *ui, struct tile_cursor *cursor, uint32_t index)
{
	cursor->moved_at = index != cursor->index ? ui_now(ui) : cursor->moved_at;
	cursor->index = index;
}

static void keep_in_view(struct tile_cursor *cursor, const struct tile_grid *grid)
{
	cursor->index = MIN(cursor->index, MAX(grid->count, 1) - 1);
	const int32_t row = (int32_t)cursor->index / grid->columns;

	cursor->top = MIN(MAX(cursor->top, row + 1 - grid->rows), row);
	cursor->top = MAX(MIN(cursor->top, rows_of(grid) - grid->rows), 0);
}

void tile_cursor_settle(struct tile_cursor *cursor, const struct tile_grid *grid)
{
	keep_in_view(cursor, grid);
	cursor->x = (int32_t)cursor->index % grid->columns * WHOLE;
	cursor->y = (int32_t)cursor->index / grid->columns * WHOLE;
	cursor->scroll = cursor->top * WHOLE;
}

/* It is never left more than `reach` behind. */
static void glide(int32_t *place, int32_t target, int32_t reach)
{
	const int32_t left = MIN(abs(target - *place), reach);
	const int32_t step = MIN(MAX(left * GLIDE_PERCENT / 100, GLIDE_LEAST), left);

	*place = *place < target ? target - left + step : target + left - step;
}

/* The games of the rows from `first` up to `end`. Returns how many there are. */
static uint32_t games_of_rows(const struct tile_grid *grid, int32_t first, int32_t end,
			      const struct listed_game *const **games)
{
	const uint32_t start = MIN((uint32_t)(MAX(first, 0) * grid->columns), grid->count);

	*games = start ? grid->games + start : grid->games;
	return MIN((uint32_t)(end * grid->columns), grid->count) - start;
}

void tile_grid_load(struct ui *ui, const struct tile_grid *grid, struct tile_cursor *cursor)
{
	const struct listed_game *const *near, *const *in_view;

	keep_in_view(cursor, grid);
	const int32_t end = cursor->top + grid->rows;
	const uint32_t near_count = games_of_rows(grid, cursor->top - 1, end + 1, &near);
	const uint32_t count = games_of_rows(grid, cursor->top, end, &in_view);

	tiles_keep(ui->tiles, near, near_count);
	if (count > 0)
		ui->shown = tiles_load(ui->tiles, grid->games[cursor->index]);
	for (uint32_t i = 0; i < count + near_count; i++)
		tiles_load(ui->tiles, i < count ? in_view[i] : near[i - count]);
}

void tile_grid_update(struct ui *ui, const struct tile_grid *grid, struct tile_cursor *cursor)
{
	const struct listed_game *const *games;

	tile_grid_load(ui, grid, cursor);
	const int32_t behind = MAX(abs(cursor->top * WHOLE - cursor->scroll) - WHOLE, 0);

	/* Rows that would only flash past are left out, since they have not been loaded. */
	cursor->y += cursor->scroll < cursor->top * WHOLE ? behind : -behind;
	glide(&cursor->scroll, cursor->top * WHOLE, WHOLE);
	glide(&cursor->x, (int32_t)cursor->index % grid->columns * WHOLE, grid->columns * WHOLE);
	glide(&cursor->y, (int32_t)cursor->index / grid->columns * WHOLE, grid->rows * WHOLE);
	const uint32_t count = games_of_rows(grid, cursor->top, cursor->top + grid->rows, &games);

	/* Scrolling redraws the whole display, so it gets the time that the games would. */
	if (cursor->scroll == cursor->top * WHOLE)
		tiles_run(ui->tiles, games, count);
}

/* What is most worth knowing beside its title. Returns whether that is its best score. */
static bool describe(const struct listed_game *game, const struct loaded_game *loaded, char *text,
		     size_t size)
{
	const struct score_row *best =
		loaded && loaded->record.scores.count ? loaded->record.scores.rows : NULL;

	if (best && !best->is_assisted) {
		score_view_format(loaded, best->score, false, text);
		if (strcmp(best->initials, NO_INITIALS) != 0)
			text_append(text, size, "  %s", best->initials);
		return true;
	}
	if (game->players == 2 && game->kind == PROGRAM_GAME)
		text_format(text, size, "2 players");
	else if (loaded && loaded->info.similar_to[0])
		text_format(text, size, "Like %s", loaded->info.similar_to);
	return false;
}

static void draw_caption(const struct ui *ui, struct scene *scene, struct box box,
			 const struct listed_game *game, const struct loaded_game *loaded,
			 const struct tile_cursor *cursor)
{
	const struct canvas *canvas = &scene->canvas;
	const bool is_roomy = box.width >= ROOMY_CAPTION_COLUMNS * canvas->column;
	const struct text_look look =
		cursor ? (is_roomy ? BOLD(COLOUR_ACCENT) : SMALL_BOLD(COLOUR_ACCENT))
		       : (is_roomy ? BODY(COLOUR_TEXT) : SMALL(COLOUR_TEXT));
	char note[TITLE_SIZE] = "";

	if (arcade_is_favourite(ui->arcade, game->sha1))
		text_box_take_right(scene, &box, SMALL(COLOUR_ALERT), "♥");
	const bool is_score = describe(game, loaded, note, sizeof note);

	if (is_score && !is_roomy)
		note[strcspn(note, " ")] = '\0';
	if (is_score ||
	    text_box_width(canvas, is_roomy ? STYLE_BOLD : STYLE_SMALL_BOLD, game->title) +
			    canvas->column + text_box_width(canvas, STYLE_SMALL, note) <=
		    box.width)
		text_box_take_right(scene, &box, SMALL(is_score ? COLOUR_INFO : COLOUR_DIM), note);
	text_box_marquee(scene, box, look, game->title, cursor ? ui_now(ui) - cursor->moved_at : 0);
}

/* `cursor` is NULL unless it is on this tile. */
static void draw_tile(const struct ui *ui, struct scene *scene, struct box frame,
		      const struct listed_game *game, const struct tile_cursor *cursor)
{
	const struct canvas *canvas = &scene->canvas;
	const struct game_slot *slot = tiles_find(ui->tiles, game);
	const struct loaded_game *loaded = slot ? game_slot_loaded(slot) : NULL;
	const bool is_running = loaded && loaded->playable;
	struct picture_view view;

	if (is_running)
		game_slot_view(slot, &view);
	if (is_running && !game_slot_is_blank(slot)) {
		game_view_draw_framed(scene, frame, &view);
	} else {
		scene_panel(scene, frame, COLOUR_PANEL);
		if (loaded)
			text_box_centred(scene, frame,
					 SMALL(is_running ? COLOUR_DIM : COLOUR_ALERT),
					 is_running ? "No picture yet" : "Cannot be played");
	}
	draw_caption(ui, scene,
		     (struct box){ frame.x,
				   frame.y + frame.height + cursor_reach(canvas) + canvas->dot / 2,
				   frame.width, canvas->line },
		     game, loaded, cursor);
}

static struct box frame_at(const struct tile_grid *grid, const struct tile_cursor *cursor,
			   int32_t x, int32_t y)
{
	/* Each is rounded on its own, so that all the tiles move by the same amount. */
	const int64_t down =
		(int64_t)y * grid->down / WHOLE - (int64_t)cursor->scroll * grid->down / WHOLE;

	return (struct box){ grid->area.x + x * grid->across / WHOLE, grid->area.y + (int32_t)down,
			     grid->width, grid->height };
}

void tile_grid_draw(const struct ui *ui, struct scene *scene, const struct tile_grid *grid,
		    const struct tile_cursor *cursor, bool has_focus)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t reach = cursor_reach(canvas), first = cursor->scroll / WHOLE;
	const int32_t height = MIN(grid->rows * grid->down, grid->area.height + reach);
	const struct box clip = scene->clip;
	const struct listed_game *const *games;
	const uint32_t count = games_of_rows(grid, first, first + grid->rows + 1, &games);

	if (rows_of(grid) > grid->rows)
		layout_draw_scroll_bar(
			scene,
			(struct box){ grid->area.x + grid->area.width +
					      MIN(canvas->line, grid->layout.body.x / 2),
				      grid->area.y, 2 * canvas->dot,
				      height - (grid->down - grid->height) },
			cursor->scroll, grid->rows * WHOLE, (int64_t)rows_of(grid) * WHOLE);
	scene->clip =
		box_intersect(clip, (struct box){ 0, grid->area.y - reach, canvas->width, height });
	for (int32_t i = 0; i < (int32_t)count; i++) {
		const bool is_selected = has_focus && games + i == grid->games + cursor->index;
		const struct box frame = frame_at(grid, cursor, i % grid->columns * WHOLE,
						  (first + i / grid->columns) * WHOLE);

		if (frame.y < scene->clip.y + scene->clip.height)
			draw_tile(ui, scene, frame, games[i], is_selected ? cursor : NULL);
	}
	if (has_focus && count > 0)
		scene_outline(
			scene,
			box_inset(frame_at(grid, cursor, cursor->x, cursor->y), -reach, -reach),
			reach + canvas->dot, 2 * canvas->dot, COLOUR_ACCENT);
	scene->clip = clip;
}
