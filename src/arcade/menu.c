#include "arcade/menu.h"

#include <string.h>

#include "arcade/deck.h"
#include "arcade/play.h"
#include "arcade/preferences.h"

void menu_load_selected(struct arcade *arcade)
{
	const struct game *game = shelf_game(&arcade->shelf);

	deck_order(arcade, game ? game->path : NULL);
}

/* How much of the unlock code the latest presses spell. */
static size_t spelt_length(const struct arcade *arcade)
{
	size_t length = arcade->config->kiosk.unlock_length;

	while (length > 0 &&
	       memcmp(arcade->last_presses + UNLOCK_CODE_MAX - length,
		      arcade->config->kiosk.unlock_code, length * sizeof(enum control)) != 0)
		length--;
	return length;
}

static void listen_for_code(struct arcade *arcade)
{
	enum control *presses = arcade->last_presses;
	enum control pressed = (enum control)__builtin_ctz(arcade->buttons.pressed);

	memmove(presses, presses + 1, (UNLOCK_CODE_MAX - 1) * sizeof *presses);
	presses[UNLOCK_CODE_MAX - 1] = pressed;
	size_t spelt = spelt_length(arcade);

	/* A button that is plainly part of the code must not start a game. */
	if (spelt > 1 && pressed >= CONTROL_A)
		buttons_swallow(&arcade->buttons);
	if (spelt > 0 && spelt == arcade->config->kiosk.unlock_length) {
		arcade->unlocked = true;
		arcade_notice(arcade, "Unlocked until the arcade is next left alone.");
	}
}

static void browse(struct arcade *arcade)
{
	const struct buttons *buttons = &arcade->buttons;
	struct shelf *shelf = &arcade->shelf;
	const struct game *before = shelf_game(shelf);
	int32_t playlists = buttons_step(buttons, CONTROL_LEFT, CONTROL_RIGHT);
	int32_t games = buttons_step(buttons, CONTROL_UP, CONTROL_DOWN);
	int32_t letters = buttons_step(buttons, CONTROL_L, CONTROL_R);

	if (games)
		shelf_step_game(shelf, games);
	else if (playlists)
		shelf_step_playlist(shelf, playlists);
	else if (letters)
		shelf_step_letter(shelf, letters);
	else if (arcade_pressed(arcade, CONTROL_X))
		shelf_pick(shelf, arcade_random(arcade));
	else if (before && before->sha1[0] && buttons_have(buttons->released, CONTROL_Y))
		toggle_favourite(arcade, before->sha1);
	else
		return;
	preferences_note_place(arcade);
	if (shelf_game(shelf) != before)
		menu_load_selected(arcade);
}

/* Whatever cannot be undone waits for the release, since a long hold asks for pad set-up. */
static void update(struct arcade *arcade)
{
	bool locked = arcade_is_locked(arcade);

	if (locked && arcade->buttons.pressed)
		listen_for_code(arcade);
	browse(arcade);
	deck_run_for_show(arcade, 0);
	if (!locked && arcade->frame.wants_setup)
		arcade_enter(arcade, MODE_SETUP);
	else if (!locked && arcade_pressed(arcade, arcade_options_control(arcade)))
		arcade_enter(arcade, MODE_OPTIONS);
	else if (buttons_have(arcade->buttons.released, CONTROL_A))
		play_start(arcade);
}

const struct screen_kind menu_screen = { "menu", menu_load_selected, update, menu_draw };
