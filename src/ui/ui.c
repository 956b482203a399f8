/* Hands each frame to the open screen, and changes screens. */
#include <stdlib.h>
#include <sys/param.h>

#include "ui/form.h"
#include "ui/layout.h"
#include "ui/pairing_view.h"
#include "ui/theme.h"
#include "ui/tile_grid.h"
#include "ui/wireless.h"

/* Changes are saved once the player has stopped for this long. Browsing has longer pauses in it. */
enum {
	SETTLING_FRAMES = SECONDS(1),
	BROWSING_FRAMES = SECONDS(5)
};

#define SCREEN_ADDRESS(id, screen) [id] = &(screen),
static const struct screen *const screens[SCREEN_COUNT] = { SCREENS(SCREEN_ADDRESS) };

struct ui *ui_new(struct arcade *arcade, struct input *input, const struct outside *outside)
{
	struct ui *ui = xalloc(1, sizeof *ui);

	*ui = (struct ui){ arcade, input, outside, .next_screen = SCREEN_COUNT,
			   .tiles = tiles_new(arcade) };
	ui->shown = ui->preview = game_slot_new(arcade);
	for (size_t i = 0; i < SCREEN_COUNT; i++)
		ui->screen_states[i] = xalloc(1, screens[i]->state_size);
	return ui;
}

void ui_free(struct ui *ui)
{
	if (ui_session(ui))
		arcade_stop(ui->arcade, ui->preview);
	game_slot_free(ui->preview);
	tiles_free(ui->tiles);
	free(ui->page.path);
	for (size_t i = 0; i < SCREEN_COUNT; i++) {
		if (screens[i]->free_state)
			screens[i]->free_state(ui->screen_states[i]);
		free(ui->screen_states[i]);
	}
	diagnosis_free(ui->diagnosis);
	free(ui);
}

const struct running_game *ui_running_game(const struct ui *ui)
{
	return ui_session(ui) ? session_game(ui_session(ui)) : game_slot_running(ui->shown);
}

struct loaded_game *ui_game(const struct ui *ui)
{
	const struct running_game *running = ui_running_game(ui);

	return running ? running_game_loaded(running) : NULL;
}

void ui_view(const struct ui *ui, struct picture_view *view)
{
	if (ui_session(ui))
		running_game_view(ui_running_game(ui), view);
	else
		game_slot_view(ui->shown, view);
}

struct loaded_game *ui_own_game(const struct ui *ui)
{
	if (ui_session(ui))
		return ui_game(ui);
	return game_slot_is_current(ui->preview) && game_slot_running(ui->preview)
		       ? game_slot_loaded(ui->preview)
		       : NULL;
}

bool ui_take_result(struct ui *ui)
{
	struct round_result result;

	if (!session_take_result(ui_session(ui), &result))
		return false;
	ui->result = result;
	if (ui->turns.is_under_way)
		ui->turns.rounds[ui->turns.done++] = result.round;
	ui->turns.is_under_way = false;
	return true;
}

void screen_open(struct ui *ui, uint32_t screen)
{
	ui->next_screen = screen;
}

bool ui_offers_turns(const struct ui *ui)
{
	return ui_game(ui) && round_rules_have_score(&ui_game(ui)->info.round) &&
	       ui_game(ui)->info.players < 2 && ui->turns.count == 0;
}

void ui_open_page(struct ui *ui, const struct listed_game *game)
{
	free(ui->page.path);
	ui->page.path = xstrdup(game->path);
	memcpy(ui->page.sha1, game->sha1, sizeof ui->page.sha1);
	ui->before_page = ui->screen == SCREEN_SEARCH ? SCREEN_SEARCH : SCREEN_MENU;
	screen_open(ui, SCREEN_PAGE);
}

static enum screen_id menu_screen_id(const struct ui *ui)
{
	bool wants_wall = arcade_option(ui->arcade, SETTING_MENU_VIEW) == MENU_WALL;

	return wants_wall && tile_grid_fits(&ui->canvas) ? SCREEN_WALL : SCREEN_MENU;
}

bool ui_has_wall(const struct ui *ui)
{
	return menu_screen_id(ui) == SCREEN_WALL;
}

bool ui_is_in_menu(const struct ui *ui)
{
	return screens[ui->screen]->selected != NULL;
}

static bool screen_is(const struct ui *ui, enum screen_kind kind)
{
	return ui->kind == kind;
}

static void enter(struct ui *ui, enum screen_id screen)
{
	screen = screen == SCREEN_MENU ? menu_screen_id(ui) : screen;
	ui->previous_screen = ui->screen;
	ui->screen = screen;
	ui->kind = screens[screen]->kind != KIND_EITHER ? screens[screen]->kind
		   : ui_session(ui)			? KIND_PAUSED
							: KIND_BROWSING;
	ui->turns = ui_session(ui) ? ui->turns : (struct turns){ 0 };
	ui->next_screen = SCREEN_COUNT;
	ui->entered_at = ui_now(ui);
	arcade_cancel_start(ui->arcade);
	if (ui_session(ui))
		session_set_paused(ui_session(ui), screen_is(ui, KIND_PAUSED));
	if (ui_session(ui) || screen == SCREEN_MENU)
		tiles_keep(ui->tiles, NULL, 0);
	buttons_swallow(&ui->buttons);
	if (screens[screen]->enter)
		screens[screen]->enter(ui);
	arcade_save_game_in_play(ui->arcade);
	if (ui->next_screen != SCREEN_COUNT)
		enter(ui, ui->next_screen);
	arcade_save_record(ui->arcade);
}

/* Opens the screen that was asked for, or the one that goes with a game that began or ended. */
static void change_screen(struct ui *ui)
{
	bool shows_play = screen_is(ui, KIND_RUNNING) || screen_is(ui, KIND_PAUSED);

	if (ui->next_screen != SCREEN_COUNT)
		enter(ui, ui->next_screen);
	else if (shows_play == !ui_session(ui) && !screen_is(ui, KIND_PERSISTENT))
		enter(ui, shows_play ? SCREEN_MENU : SCREEN_GAME);
	else if (ui_is_in_menu(ui) && !arcade_is_starting(ui->arcade) &&
		 (ui->screen == SCREEN_MENU) != (menu_screen_id(ui) == SCREEN_MENU))
		enter(ui, SCREEN_MENU);
}

void ui_resize(struct ui *ui, const struct canvas *canvas)
{
	if (memcmp(&ui->canvas, canvas, sizeof *canvas) == 0)
		return;
	ui->canvas = *canvas;
	change_screen(ui);
}

void ui_follow_arcade(struct ui *ui)
{
	const struct arcade_news news = arcade_take_news(ui->arcade);

	if (news.hides_game_in_play && ui_session(ui))
		arcade_stop(ui->arcade, ui->preview);
	if (news.to_start && !ui_session(ui)) {
		enter(ui, SCREEN_MENU);
		game_slot_load(ui->preview, news.to_start->path, SLOT_TO_PLAY);
		arcade_start(ui->arcade, ui->preview);
	}
	if (news.has_new_lists && screens[ui->screen]->take_lists)
		screens[ui->screen]->take_lists(ui);
	if (news.cut_game_is_back)
		screen_open(ui, SCREEN_PAUSE);
	if (arcade_is_locked(ui->arcade) && screens[ui->screen]->is_setting)
		screen_open(ui, ui_session(ui) ? SCREEN_PAUSE : SCREEN_MENU);
	change_screen(ui);
}

/* One that is on screen gives way only to one that is as far along, so that nothing blinks. */
void ui_take_diagnosis(struct ui *ui, struct diagnosis *diagnosis)
{
	if (ui->diagnosis && diagnosis->parts_done < ui->diagnosis->parts_done) {
		diagnosis_free(diagnosis);
		return;
	}
	diagnosis_free(ui->diagnosis);
	ui->diagnosis = diagnosis;
}

/* Whether the setting's seconds have passed. With 0 they never do. */
static bool has_passed(const struct ui *ui, uint64_t frames, enum setting setting)
{
	uint64_t seconds = config_get(arcade_config(ui->arcade), setting);

	return seconds > 0 && frames >= SECONDS(seconds);
}

static void follow_idleness(struct ui *ui)
{
	uint64_t idle = arcade_idle_frames(ui->arcade);

	if (idle == (ui_is_in_menu(ui) ? BROWSING_FRAMES : SETTLING_FRAMES) &&
	    !screen_is(ui, KIND_RUNNING))
		arcade_save(ui->arcade);
	if (screen_is(ui, KIND_PERSISTENT))
		return;
	if (config_get(arcade_config(ui->arcade), SETTING_FRESH_START) &&
	    !screen_is(ui, KIND_ATTRACT) && has_passed(ui, idle, SETTING_ABANDON_AFTER) &&
	    !has_passed(ui, idle - 1, SETTING_ABANDON_AFTER)) {
		arcade_await_visitor(ui->arcade);
		screen_open(ui, SCREEN_MENU);
	}
	if (has_passed(ui, idle, SETTING_BLANK_AFTER))
		screen_open(ui, SCREEN_BLANK);
	else if (has_passed(ui, idle, SETTING_ABANDON_AFTER) && ui_session(ui))
		arcade_stop(ui->arcade, ui->preview);
	else if (has_passed(ui, MIN(idle, ui_now(ui) - ui->entered_at), SETTING_ATTRACT_AFTER) &&
		 screen_is(ui, KIND_BROWSING) && arcade_selection(ui->arcade)->catalog)
		screen_open(ui, SCREEN_ATTRACT);
}

/* Not in play, where a short code would be hit by chance; but a code may start a game itself. */
static void listen_for_unlock_code(struct ui *ui)
{
	bool is_listening =
		ui_is_in_menu(ui) || ui->screen == SCREEN_PAUSE ||
		(ui->screen == SCREEN_GAME && ui_now(ui) - ui->entered_at < BANNER_FRAMES);

	if (!arcade_is_locked(ui->arcade) || !ui->buttons.pressed || !is_listening)
		return;
	enum control pressed = (enum control)__builtin_ctz(ui->buttons.pressed);

	/* A button that is plainly part of the code must not start a game. */
	if (arcade_try_unlock(ui->arcade, pressed) && pressed >= CONTROL_A)
		buttons_swallow(&ui->buttons);
}

void ui_frame(struct ui *ui, const struct input_frame *frame)
{
	arcade_begin_frame(ui->arcade);
	ui->frame = *frame;
	ui->frame.wants_learning &= ui->outside->launch_mode != LAUNCH_TERMINAL;
	buttons_update(&ui->buttons, frame->held);
	if (frame->active)
		arcade_note_activity(ui->arcade);
	sounds_follow_buttons(ui);
	listen_for_unlock_code(ui);
	screens[ui->screen]->update(ui);
	ui_follow_arcade(ui);
	/* A press before there are games to see does not mean that the player wants another. */
	if (frame->active && (arcade_selection(ui->arcade)->catalog || !ui_is_in_menu(ui)))
		arcade_cancel_autostart(ui->arcade);
	follow_idleness(ui);
	change_screen(ui);
	arcade_save_game_in_play(ui->arcade);
}

void ui_pause(struct ui *ui)
{
	if (screen_is(ui, KIND_RUNNING))
		enter(ui, SCREEN_PAUSE);
}

bool ui_move_to(struct ui *ui, const char *label)
{
	const struct screen *screen = screens[ui->screen];

	arcade_note_activity(ui->arcade);
	arcade_cancel_autostart(ui->arcade);
	if (screen->is_form)
		return form_move_to(ui, label);
	return screen->move_to && screen->move_to(ui, label);
}

void ui_draw(const struct ui *ui, const struct canvas *canvas, struct scene *scene)
{
	const char *notice = arcade_current_notice(ui->arcade);

	scene_begin(scene, canvas, COLOUR_BACKGROUND);
	screens[ui->screen]->draw(ui, scene);
	if (ui_is_inviting(ui))
		pairing_view_draw_invitation(ui, scene);
	/* A game that is running has a place for it beside its picture. */
	if (notice[0] && !ui_is_blank(ui) && !screen_is(ui, KIND_RUNNING))
		layout_draw_notice(scene, notice);
}

bool ui_is_blank(const struct ui *ui)
{
	return ui->screen == SCREEN_BLANK;
}

void ui_where(const struct ui *ui, char *text, size_t size)
{
	const struct listed_game *selected =
		ui_is_in_menu(ui) ? screens[ui->screen]->selected(ui) : NULL;
	const struct loaded_game *loaded = ui_game(ui);
	const char *title = NULL;

	if (selected)
		title = selected->title;
	else if (!ui_is_in_menu(ui) && !screen_is(ui, KIND_PERSISTENT))
		title = loaded ? loaded->info.title : NULL;
	text_format(text, size, "%s%s%s", screens[ui->screen]->name, title ? " " : "",
		    title ? title : "");
}

const char *ui_row(const struct ui *ui)
{
	return screens[ui->screen]->is_form ? form_selected(ui)->label : NULL;
}
