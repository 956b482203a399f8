/* Words scores, and draws a table of them. */
#include "ui/score_view.h"

#include "core/random.h"
#include "render/text_box.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	CONFETTI = 90,
	CONFETTI_FRAMES = SECONDS(2), /* to fall the height of the screen, at its slowest */
};

bool score_view_has_table(const struct loaded_game *game)
{
	return round_rules_have_score(&game->info.round) || game->record.scores.count > 0;
}

void score_view_format(const struct loaded_game *game, int32_t score, bool with_unit,
		       char text[SCORE_TEXT_SIZE])
{
	const char *unit = with_unit ? game->info.round.unit : "";
	int32_t scale = 1;

	while (score / scale >= 1000)
		scale *= 1000;
	text_format(text, SCORE_TEXT_SIZE, "%d", score / scale);
	while ((scale /= 1000) > 0)
		text_append(text, SCORE_TEXT_SIZE, ",%03d", score / scale % 1000);
	if (unit[0])
		text_append(text, SCORE_TEXT_SIZE, " %.*s",
			    (int)strlen(unit) - (score == 1 && text_ends_with(unit, "s")), unit);
}

const char *score_view_place(uint32_t place)
{
	static const char *const places[SCORE_ROWS] = { "1st", "2nd", "3rd", "4th", "5th",
							"6th", "7th", "8th", "9th", "10th" };

	return places[place - 1];
}

static void draw_row(struct scene *scene, struct box box, const struct loaded_game *game,
		     uint32_t index, bool is_marked)
{
	const struct canvas *canvas = &scene->canvas;
	const struct score_table *table = &game->record.scores;
	const struct score_row *row = &table->rows[index];
	const uint32_t dim = is_marked ? COLOUR_TEXT : COLOUR_DIM;
	char text[SCORE_TEXT_SIZE];

	if (is_marked)
		scene_rounded(scene, box_inset(box, -canvas->column * 2 / 3, 0), box.height,
			      COLOUR_RAISED);
	text_format(text, sizeof text, "%u", index + 1);
	text_box_line(scene, box_take_left(&box, 3 * canvas->column),
		      BODY(index < table->count ? dim : COLOUR_RAISED), text);
	if (index >= table->count)
		return;
	const uint32_t colour = row->is_assisted ? dim : index == 0 ? COLOUR_ACCENT : COLOUR_TEXT;

	score_view_format(game, row->score, false, text);
	text_box_take_right(scene, &box, BOLD(colour), text);
	text_box_line(scene, box_take_left(&box, 6 * canvas->column), BOLD(colour), row->initials);
	text_box_line(scene, box, SMALL(dim), row->is_assisted ? "assisted" : "");
}

void score_view_draw_table(struct scene *scene, struct box room, const struct loaded_game *game,
			   uint32_t round)
{
	const struct canvas *canvas = &scene->canvas;
	const struct score_table *table = &game->record.scores;
	const int32_t inside = room.height - 2 * layout_card_padding(canvas) - canvas->line;
	const int32_t rows = MIN(inside / (canvas->line + canvas->dot), SCORE_ROWS);
	const int32_t place = round ? (int32_t)score_table_place(table, round) : 0;

	if (rows < 1)
		return;
	const int32_t height = MIN(inside / rows, layout_row_height(canvas));

	room.height -= inside - rows * height;
	struct box card = layout_card(scene, room, COLOUR_PANEL),
		   heading = box_take_top(&card, canvas->line);

	text_box_take_left(scene, &heading, SMALL_BOLD(COLOUR_DIM),
			   game->info.round.less_is_better ? "Best results" : "High scores");
	text_box_take_right(scene, &heading, SMALL(COLOUR_DIM), game->info.round.unit);
	if (table->count == 0) {
		text_box_centred(scene, card, BODY(COLOUR_DIM), "Be the first!");
		return;
	}
	for (int32_t i = 0; i < rows; i++) {
		const int32_t index =
			i == rows - 1 && place > rows && place <= SCORE_ROWS ? place - 1 : i;

		draw_row(scene, box_take_top(&card, height), game, (uint32_t)index,
			 index + 1 == place);
	}
}

void score_view_draw_confetti(struct scene *scene, uint64_t frames)
{
	static const uint32_t colours[] = { COLOUR_ACCENT, COLOUR_ALERT, COLOUR_INFO, COLOUR_TEXT };
	const struct canvas *canvas = &scene->canvas;
	uint32_t random = 1;

	for (uint32_t i = 0; canvas->dot && frames < 2 * CONFETTI_FRAMES && i < CONFETTI; i++) {
		const int32_t x = (int32_t)(random_next(&random) >> 8) % canvas->width;
		const int32_t age =
			(int32_t)frames - (int32_t)(random_next(&random) >> 8) % CONFETTI_FRAMES;
		const int32_t swing = abs((age + (int32_t)i * 7) % 40 - 20);

		if (age > 0)
			scene_panel(scene,
				    (struct box){ x + swing * canvas->dot,
						  age * canvas->height / CONFETTI_FRAMES *
							  (int32_t)(4 + i % 4) / 4,
						  5 * canvas->dot, (1 + swing / 4) * canvas->dot },
				    colours[i / 4 % ARRAY_LENGTH(colours)]);
	}
}
