/* Words the hints for the device in use. */
#include "ui/hints.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
	KEY_NAME_SIZE = 32
};

void hints_add(struct hints *hints, const char *cap, const char *text)
{
	if (hints->count == HINTS_MAX)
		return;
	struct hint *hint = &hints->items[hints->count++];

	text_format(hint->cap, sizeof hint->cap, "%s", cap);
	text_format(hint->text, sizeof hint->text, "%s", text);
}

void hints_add_control(struct hints *hints, const struct ui *ui, enum control control,
		       const char *text)
{
	const char *label = input_label(ui->input, control);

	if (label)
		hints_add(hints, label, text);
}

void hints_add_pair(struct hints *hints, const struct ui *ui, enum control first,
		    const char *joiner, enum control second, const char *text)
{
	const char *left = input_label(ui->input, first);
	const char *right = second == CONTROL_LEFT ? "←" : input_label(ui->input, second);
	char cap[sizeof hints->items[0].cap];

	if (!left || !right)
		return;
	text_format(cap, sizeof cap, "%s%s%s", left, joiner, right);
	hints_add(hints, cap, text);
}

/* An arrow, unless the player steers with letters. NULL if the device has no such control. */
static const char *cap_of(const struct ui *ui, uint32_t player, enum control control)
{
	static const char *const arrows[DIRECTIONS] = { "↑", "↓", "←", "→" };
	const char *label = input_player_label(ui->input, player, control);

	return control <= CONTROL_RIGHT && !(label && strlen(label) == 1) ? arrows[control] : label;
}

/* What the key does; else the letter that the game's own screens call it; else its digit. */
static void describe_key(const struct loaded_game *game, uint32_t key, char *text, size_t size)
{
	if (game_key_label(game, key)[0])
		text_format(text, size, "%s", game_key_label(game, key));
	else if (game_octo_letter(game, key))
		text_format(text, size, "key %c", game_octo_letter(game, key));
	else
		text_format(text, size, "Key %X", key);
}

static bool only_moves(const struct loaded_game *game, uint32_t player, enum control direction)
{
	const char *label = game_key_label(game, game->settings.keys.keys[player][direction]);

	return !label[0] || strcasecmp(label, control_name(0, direction)) == 0;
}

bool hints_add_game_control(struct hints *hints, const struct ui *ui, enum control control)
{
	const struct loaded_game *game = ui_game(ui);
	const char *cap = cap_of(ui, 0, control), *name = control_name(0, control);
	uint8_t key = game->settings.keys.keys[0][control];
	char purpose[KEY_LABEL_SIZE], text[sizeof hints->items[0].text];

	if (!cap || !game_keys_has(&game->settings.keys, 0, control))
		return false;
	describe_key(game, key, purpose, sizeof purpose);
	/* A game that was made for a pad says "press A" itself, whatever is printed on that button.
	 */
	bool names_buttons = game->info.key_labels.text[key][0] && !game->info.knows_all_keys;

	if (control <= CONTROL_RIGHT && only_moves(game, 0, control))
		text_format(text, sizeof text, "%c%s", toupper((unsigned char)name[0]), name + 1);
	else if (control > CONTROL_RIGHT && names_buttons && strcasecmp(cap, name) != 0)
		text_format(text, sizeof text, "%c: %s", toupper((unsigned char)name[0]), purpose);
	else
		text_format(text, sizeof text, "%s", purpose);
	hints_add(hints, cap, text);
	return true;
}

/* One cap for all the directions that only move; letters go in the order of WASD. */
static void add_directions(struct hints *hints, const struct ui *ui, uint32_t player,
			   const char *text)
{
	const struct loaded_game *game = ui_game(ui);
	const char *caps[DIRECTIONS];
	char cap[sizeof hints->items[0].cap];
	bool lettered = false;

	for (enum control control = 0; control <= CONTROL_RIGHT; control++) {
		caps[control] = cap_of(ui, player, control);
		lettered |= strlen(caps[control]) == 1;
		if (!game_keys_has(&game->settings.keys, player, control) ||
		    (player == 0 && !only_moves(game, 0, control)))
			caps[control] = "";
	}
	text_format(cap, sizeof cap, "%s%s%s%s", caps[lettered ? CONTROL_UP : CONTROL_LEFT],
		    caps[lettered ? CONTROL_LEFT : CONTROL_UP], caps[CONTROL_DOWN],
		    caps[CONTROL_RIGHT]);
	if (cap[0])
		hints_add(hints, cap, text);
}

/* Without labels, a game made in Octo that says "WASD" needs to be told from one that does not. */
static const char *move_text(const struct loaded_game *game)
{
	const struct game_keys *keys = &game->settings.keys;
	bool is_wasd = !game->info.knows_all_keys && !game->info.how_to_play[0];

	for (enum control control = 0; control <= CONTROL_RIGHT; control++)
		is_wasd &= !game_keys_has(keys, 0, control) ||
			   game_octo_letter(game, keys->keys[0][control]) == "WSAD"[control];
	return is_wasd ? "Move (WASD)" : "Move";
}

void hints_add_second_player(struct hints *hints, const struct ui *ui)
{
	add_directions(hints, ui, 1, "Player 2");
}

void hints_add_layout(struct hints *hints, const struct ui *ui)
{
	const struct loaded_game *game = ui_game(ui);
	const struct game_keys *keys = &game->settings.keys;

	if (game_is_keypad(game)) {
		hints_add(hints, "←↑↓→", "Pick a key");
		hints_add_control(hints, ui, CONTROL_A, "Press it");
		return;
	}
	add_directions(hints, ui, 0, move_text(game));
	for (enum control control = 0; control <= CONTROL_R; control++) {
		bool is_on_button =
			game_keys_on(keys, 0, CONTROL_A, CONTROL_R) >> keys->keys[0][control] & 1;

		if (control > CONTROL_RIGHT || !(only_moves(game, 0, control) || is_on_button))
			hints_add_game_control(hints, ui, control);
	}
	hints_add_second_player(hints, ui);
}

/* What to press for this key. A button is preferred to a direction, and player 1 to player 2. */
static void name_key(const struct ui *ui, uint32_t key, bool is_in_list, char *name, size_t size)
{
	const struct loaded_game *game = ui_game(ui);

	for (uint32_t i = 0; i < KEY_SETTINGS && !game_is_keypad(game); i++) {
		uint32_t player = i / GAME_CONTROLS;
		enum control control = (i + CONTROL_A) % GAME_CONTROLS;
		const char *cap = cap_of(ui, player, control);

		/* A second pad that is not there yet will have the same names as the first. */
		cap = cap ? cap : player ? cap_of(ui, 0, control) : NULL;
		if (cap && game_keys_has(&game->settings.keys, player, control) &&
		    game->settings.keys.keys[player][control] == key) {
			text_format(name, size, "%s%s", player ? "player 2's " : "", cap);
			return;
		}
	}
	text_format(name, size, "%s%X", is_in_list ? "" : "key ", key);
}

void hints_how_to_play(const struct ui *ui, char text[INSTRUCTIONS_SIZE])
{
	size_t used = 0, after_key = 0;

	for (const char *at = ui_game(ui)->info.how_to_play;
	     *at && used + KEY_NAME_SIZE < INSTRUCTIONS_SIZE;) {
		char *end = NULL;
		unsigned long key = at[0] == '{' && isdigit((unsigned char)at[1])
					    ? strtoul(at + 1, &end, 10)
					    : KEYPAD_KEYS;

		if (key >= KEYPAD_KEYS || *end != '}') {
			text[used++] = *at++;
			continue;
		}
		name_key(ui, (uint32_t)key,
			 after_key && used - after_key <= strlen(" and ") &&
				 game_is_keypad(ui_game(ui)),
			 text + used, KEY_NAME_SIZE);
		if (used == 0 || (used >= 2 && strchr(".!?", text[used - 2])))
			text[used] = (char)toupper((unsigned char)text[used]);
		after_key = used += strlen(text + used);
		at = end + 1;
	}
	text[used] = '\0';
}

void hints_add_way_out(struct hints *hints, const struct ui *ui)
{
	if (!ui_has_control(ui, CONTROL_START)) {
		hints_add_pair(hints, ui, CONTROL_A, "+", CONTROL_B, "Hold to pause");
		return;
	}
	hints_add_control(hints, ui, CONTROL_START, "Pause");
	hints_add_control(hints, ui, CONTROL_MENU, "Leave");
	hints_add_control(hints, ui, CONTROL_SELECT, "Keypad");
	if (!ui_can_rewind(ui))
		return;
	if (input_label(ui->input, CONTROL_REWIND))
		hints_add_control(hints, ui, CONTROL_REWIND, "Rewind");
	else
		hints_add_pair(hints, ui, CONTROL_SELECT, "+", CONTROL_LEFT, "Rewind");
}
