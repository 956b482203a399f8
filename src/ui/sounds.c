/* What the arcade sounds: the game in play, or else its own clicks and tunes. */
#include "ui/screen.h"

enum {
	CLICK_FRAMES = 1,
	CLICK_VOLUME = 40, /* percent of the arcade's */
	MOVE_HZ = 880,
	CHOOSE_HZ = 1320,
	BACK_HZ = 587,
	NOTE_FRAMES = 6,
};

void sounds_follow_buttons(struct ui *ui)
{
	const struct buttons *buttons = &ui->buttons;

	if (ui->kind != KIND_BROWSING && ui->kind != KIND_PAUSED)
		return;
	if (!buttons->pressed && !buttons_step(buttons, CONTROL_UP, CONTROL_DOWN) &&
	    !buttons_step(buttons, CONTROL_LEFT, CONTROL_RIGHT))
		return;
	ui->click_until = ui_now(ui) + CLICK_FRAMES;
	ui->click_hz = ui_pressed(ui, CONTROL_A) ? CHOOSE_HZ : ui_goes_back(ui) ? BACK_HZ : MOVE_HZ;
}

/* For a new best score. 0 once it is over, and in its rests. */
static uint16_t fanfare_hz(const struct ui *ui)
{
	static const uint16_t notes[] = { 523, 659, 784, 1047, 0, 784, 1047, 1047, 1047, 1047 };
	const uint64_t note = (ui_now(ui) - ui->fanfare_at) / NOTE_FRAMES;

	return ui->fanfare_at && note < ARRAY_LENGTH(notes) ? notes[note] : 0;
}

uint32_t ui_sound(const struct ui *ui, struct tone *tone)
{
	const uint32_t volume = settings_get(arcade_settings(ui->arcade), SETTING_VOLUME);

	*tone = (struct tone){ .on = ui_now(ui) < ui->beep_until, .beep_hz = 440 };
	if (ui->kind == KIND_RUNNING && !running_game_is_rewinding(ui_running_game(ui))) {
		*tone = *running_game_tone(ui_running_game(ui));
		if (ui->is_game_stopped)
			*tone = (struct tone){ 0 };
	} else if (fanfare_hz(ui)) {
		*tone = (struct tone){ .on = true, .beep_hz = fanfare_hz(ui) };
	} else if (!tone->on && ui_now(ui) < ui->click_until &&
		   arcade_option(ui->arcade, SETTING_MENU_SOUNDS)) {
		*tone = (struct tone){ .on = true, .beep_hz = (uint16_t)ui->click_hz };
		return (volume * CLICK_VOLUME + 99) / 100;
	}
	return volume;
}
