/* Games as rows of tiles, with a cursor that glides and rows that scroll. */
#pragma once

#include "ui/layout.h"
#include "ui/tiles.h"

/* Where the tiles go, and which games they are. */
struct tile_grid {
	struct layout layout;
	struct box area; /* from the first tile's corner */
	int32_t columns, rows;
	int32_t width, height; /* of a tile's picture */
	int32_t across, down;  /* from one tile to the next */
	const struct listed_game *const *games;
	uint32_t count;
};

/* Start it zeroed. */
struct tile_cursor {
	uint32_t index;
	int32_t top;	      /* the first row in view */
	int32_t x, y, scroll; /* where it is seen to be, in fractions of a tile */
	uint64_t moved_at;
};

/* Whether the display has room for a wall. */
bool tile_grid_fits(const struct canvas *canvas);
/* The whole body of the screen, with no games yet. The wall must fit. */
struct tile_grid tile_grid_measure(const struct ui *ui, const struct canvas *canvas);
/* Each cuts a strip off the grid, and returns it. */
struct box tile_grid_take_columns(struct tile_grid *grid, int32_t count);
struct box tile_grid_take_rows(struct tile_grid *grid, int32_t count);
/* What is left under the last row of games. */
struct box tile_grid_spare(const struct tile_grid *grid);

/* Where the directions that are pressed lead, or -1 if that is up from the first row. */
int32_t tile_grid_step(const struct ui *ui, const struct tile_grid *grid, uint32_t index);
void tile_cursor_move(const struct ui *ui, struct tile_cursor *cursor, uint32_t index);
/* Ends its gliding, as for other games. */
void tile_cursor_settle(struct tile_cursor *cursor, const struct tile_grid *grid);
/* Call it once a frame. It glides the cursor, runs the games in view, and has the one at the cursor
 * be the game that is shown. */
void tile_grid_update(struct ui *ui, const struct tile_grid *grid, struct tile_cursor *cursor);
/* The same, but the games stand still. */
void tile_grid_load(struct ui *ui, const struct tile_grid *grid, struct tile_cursor *cursor);
void tile_grid_draw(const struct ui *ui, struct scene *scene, const struct tile_grid *grid,
		    const struct tile_cursor *cursor, bool has_focus);
