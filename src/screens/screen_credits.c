/* The credits: the licences, and then the authors of every game that players can see. */
#include "render/text_box.h"
#include "ui/layout.h"
#include "ui/theme.h"

static const char *const licences[][2] = {
	{ "chip8-arcade and its own games", "MIT licence" },
	{ "Games from chip8Archive", "CC0" },
	{ "All other games", "Their authors' terms" },
	{ "chip-8-database", "MIT licence" },
	{ "SDL_GameControllerDB", "zlib licence" },
	{ "Inter, by Rasmus Andersson", "SIL Open Font License" },
	{ "DejaVu Sans", "Bitstream Vera licence" },
	{ "GNU Unifont", "GNU GPL 2 or later" },
	{ "FreeType", "FreeType License" },
};

struct credits_state {
	uint32_t cursor;
	enum screen_id opener;
};

/* NULL past the last. */
static const struct listed_game *game_at(const struct ui *ui, size_t row)
{
	const struct catalog *catalog = arcade_selection(ui->arcade)->catalog;

	row -= ARRAY_LENGTH(licences);
	for (uint32_t i = 0; catalog && i < 2; i++) {
		const struct playlist *playlist =
			catalog_playlist(catalog, i ? PLAYLIST_DEMOS : PLAYLIST_ALL);

		if (row < playlist->count)
			return playlist->games[row];
		row -= playlist->count;
	}
	return NULL;
}

static uint32_t row_count(const struct ui *ui)
{
	const struct catalog *catalog = arcade_selection(ui->arcade)->catalog;

	return (uint32_t)(ARRAY_LENGTH(licences) +
			  (catalog ? catalog_playlist(catalog, PLAYLIST_ALL)->count +
					     catalog_playlist(catalog, PLAYLIST_DEMOS)->count
				   : 0));
}

static void enter(struct ui *ui)
{
	*(struct credits_state *)screen_state(ui) =
		(struct credits_state){ 0, ui->previous_screen };
}

static void update(struct ui *ui)
{
	struct credits_state *state = screen_state(ui);

	state->cursor = wrap_index(
		state->cursor, buttons_step(&ui->buttons, CONTROL_UP, CONTROL_DOWN), row_count(ui));
	if (ui_goes_back(ui))
		screen_open(ui, state->opener);
}

static void draw(const struct ui *ui, struct scene *scene)
{
	const struct credits_state *state = screen_state(ui);
	struct hints hints = { 0 };

	hints_add(&hints, "↑↓", "Scroll");
	hints_add_control(&hints, ui, CONTROL_B, "Back");
	struct layout layout = layout_begin(ui, scene, &hints, 0);
	struct rows rows = rows_begin(scene, layout.body, row_count(ui), state->cursor);

	layout_title(scene, &layout, "Credits", "");
	for (uint32_t row = rows.first; row < rows.end; row++) {
		const struct listed_game *game = game_at(ui, row);
		const bool is_chosen = row == rows.cursor;
		const uint64_t frames = is_chosen ? arcade_idle_frames(ui->arcade) : 0;
		struct box box = rows_next(scene, &rows, row);

		text_box_marquee(scene, box_take_left(&box, box.width / 2),
				 BODY(is_chosen ? COLOUR_BACKGROUND : COLOUR_TEXT),
				 game ? game->title : licences[row][0], frames);
		box_take_left(&box, scene->canvas.column);
		text_box_marquee(scene, box, BODY(is_chosen ? COLOUR_BACKGROUND : COLOUR_DIM),
				 !game		    ? licences[row][1]
				 : game->credits[0] ? game->credits
						    : "Author unknown",
				 frames);
	}
}

const struct screen credits_screen = {
	.name = "credits",
	.kind = KIND_EITHER,
	.state_size = sizeof(struct credits_state),
	.enter = enter,
	.update = update,
	.draw = draw,
};
