/* Turns controls into a game's keys, or into a pause. */
#include "ui/game_input.h"

enum {
	PAUSE_CHORD_FRAMES = SECONDS(1),
	RESCUE_CHORD_FRAMES = SECONDS(3),
};

/* A cabinet with no Start button pauses with A and B held. An encoder claims a Start whether or
 * not one is wired to it, so a longer hold pauses too, until that has been pressed. */
static bool holds_pause_chord(const struct ui *ui, uint32_t *chord_frames)
{
	bool held = ui_held(ui, CONTROL_A) && ui_held(ui, CONTROL_B);

	*chord_frames = held ? *chord_frames + 1 : 0;
	if (!ui_has_control(ui, CONTROL_START))
		return *chord_frames >= PAUSE_CHORD_FRAMES;
	return !buttons_have(ui->buttons.ever, CONTROL_START) &&
	       *chord_frames >= RESCUE_CHORD_FRAMES;
}

bool game_input_pauses(const struct ui *ui, uint32_t *chord_frames)
{
	return holds_pause_chord(ui, chord_frames) || ui_pressed(ui, CONTROL_START) ||
	       ui_pressed(ui, CONTROL_MENU);
}

/* On a machine with two keypads, each player has their own. */
uint32_t game_input_keys(const struct ui *ui)
{
	const struct game_keys *keys = &ui_game(ui)->settings.keys;
	const uint32_t *held = ui->buttons.held;

	/* Whoever has the turn may have any pad. */
	if (ui->turns.count > 0)
		return ui->frame.keys |
		       game_keys_pressed(keys, (uint32_t[PLAYERS]){ ui->buttons.down, 0 });
	if (!(running_game_machine(ui_running_game(ui))->traits & TRAIT_TWO_KEYPADS))
		return ui->frame.keys | game_keys_pressed(keys, held);
	return ui->frame.keys | game_keys_pressed(keys, (uint32_t[PLAYERS]){ held[0], 0 }) |
	       (uint32_t)game_keys_pressed(keys, (uint32_t[PLAYERS]){ 0, held[1] }) << KEYPAD_KEYS;
}
