/* The screen on which a player remaps one game. */
#include "ui/form.h"

static void describe(const struct ui *ui, uint32_t row, char *value)
{
	const struct game_keys *layout = &ui_game(ui)->settings.keys;
	uint32_t player = row / GAME_CONTROLS, control = row % GAME_CONTROLS;
	uint8_t key = layout->keys[player][control];
	const char *label = ui_game(ui)->info.key_labels.text[key];

	if (game_keys_has(layout, player, control))
		text_format(value, FORM_VALUE_SIZE, "Key %X%s%s", key, label[0] ? ": " : "", label);
	else
		text_format(value, FORM_VALUE_SIZE, "–");
}

static void assign(struct ui *ui, uint32_t row, uint32_t key)
{
	game_override(ui_game(ui), SETTING_KEY + row, key);
}

static void adjust(struct ui *ui, uint32_t row, int32_t step)
{
	const struct game_keys *layout = &ui_game(ui)->settings.keys;
	uint32_t player = row / GAME_CONTROLS, control = row % GAME_CONTROLS;

	if (game_keys_has(layout, player, control))
		assign(ui, row, wrap_index(layout->keys[player][control], step, MACHINE_KEYS));
	else
		assign(ui, row, step > 0 ? 0 : MACHINE_KEYS - 1);
}

static void reset(struct ui *ui, uint32_t argument UNUSED)
{
	game_clear_overrides(ui_game(ui), SETTING_KEY, KEY_SETTINGS);
}

#define ROW(player, control, name)                                                                 \
	{                                                                                          \
		.label = (name), .argument = GAME_CONTROLS * (player) + (control),                 \
		.help = "The key that this presses. Try keys out on the keypad to see what they "  \
			"do.",                                                                     \
		.describe = describe, .adjust = adjust                                             \
	}
#define PLAYER_ROWS(player, prefix)                                                                \
	ROW(player, CONTROL_UP, prefix "Up"), ROW(player, CONTROL_DOWN, prefix "Down"),            \
		ROW(player, CONTROL_LEFT, prefix "Left"),                                          \
		ROW(player, CONTROL_RIGHT, prefix "Right"), ROW(player, CONTROL_A, prefix "A"),    \
		ROW(player, CONTROL_B, prefix "B"), ROW(player, CONTROL_X, prefix "X"),            \
		ROW(player, CONTROL_Y, prefix "Y"), ROW(player, CONTROL_L, prefix "L"),            \
		ROW(player, CONTROL_R, prefix "R")

static const struct form_row rows[] = {
	PLAYER_ROWS(0, ""),
	PLAYER_ROWS(1, "Player 2 "),
	{ .label = "Reset controls",
	  .help = "Back to the controls that were found for this game.",
	  .choose = reset },
};

static void enter(struct ui *ui)
{
	form_add(form_begin(ui, "Controls"), rows, ARRAY_LENGTH(rows));
}

static void update(struct ui *ui)
{
	const struct form_row *row = form_selected(ui);

	if (ui_goes_back(ui))
		screen_open(ui, SCREEN_PAUSE);
	else if (ui->frame.keys && row->adjust)
		assign(ui, row->argument, (uint32_t)__builtin_ctz(ui->frame.keys));
	else
		form_update(ui);
}

const struct screen controls_screen = {
	.name = "controls",
	.kind = KIND_PAUSED,
	.is_setting = true,
	.is_form = true,
	.state_size = sizeof(struct form),
	.enter = enter,
	.update = update,
	.draw = form_draw,
};
