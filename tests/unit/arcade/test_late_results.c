/* Catalogs, games, probe results and reloads that come late, and on any screen. `replay` cannot
 * stage these: it waits for the threads after every frame. */
#include "arcade/state.h"
#include "base/text.h"
#include "core/random.h"
#include "daemon/host.h"
#include "render/renderer.h"
#include "scratch.h"
#include "ui/screen.h"

#define PLAYLIST "playlists = ({ name = \"Here\"; roms = [ \".\" ]; });"
#define BEEPER ": main loop v0 := 9  buzzer := v0  v1 += 1  saveflags v1  again"

enum {
	CATALOG = 1,
	GAME = 2,
	PROBE = 4,
	EVERYTHING = CATALOG | GAME | PROBE,
};

static struct host host;

static bool at_once(void *context)
{
	(void)context;
	return true;
}

static void stay(void *context, enum exit_action action)
{
	(void)context, (void)action;
}

static void examine_nothing(void *context)
{
	(void)context;
}

static void ask_nothing(void *context, enum bluetooth_request request, const char *path)
{
	(void)context, (void)request, (void)path;
}

static void deliver(uint32_t what)
{
	struct jobs *jobs = host.jobs;
	const struct probed_game *probed;
	struct loaded_game *game;
	struct catalog *catalog;

	jobs_wait(jobs);
	if (what & CATALOG && (catalog = jobs_collect_catalog(jobs)))
		arcade_take_catalog(host.arcade, catalog);
	ui_follow_arcade(host.ui);
	jobs_wait(jobs);
	while (what & GAME && (game = jobs_collect_game(jobs)))
		arcade_take_game(host.arcade, game);
	ui_follow_arcade(host.ui);
	jobs_wait(jobs);
	while (what & PROBE && (probed = jobs_collect_probe(jobs)))
		arcade_take_probe(host.arcade, probed->sha1, &probed->result);
}

static void hold(uint32_t controls, uint32_t frames)
{
	const struct input_frame frame = { .held = { controls },
					   .active = controls != 0,
					   .available = UINT32_MAX };

	while (frames-- > 0)
		ui_frame(host.ui, &frame);
}

static void press(enum control control, uint32_t times)
{
	while (times-- > 0) {
		hold(CONTROL_BIT(control), 1);
		hold(0, 1);
	}
}

static void boot(const char *config)
{
	static const struct bluetooth_status bluetooth = { .state = BLUETOOTH_READY };
	const struct host_plan plan = { .options.config = "arcade.conf",
					.deadline.has_passed = at_once,
					.outside = { .leave = stay,
						     .examine = examine_nothing,
						     .bluetooth = &bluetooth,
						     .ask_bluetooth = ask_nothing } };

	put("arcade.conf", config);
	put("Beeper.8o", BEEPER);
	host_open(&host, &plan);
}

static void reload(const char *config)
{
	put("arcade.conf", config);
	host_reload(&host);
}

static bool is_sounding(void)
{
	struct tone tone;

	ui_sound(host.ui, &tone);
	return tone.on;
}

TEST(a_game_started_before_the_rescan_gets_the_reloaded_config)
{
	boot(PLAYLIST);
	deliver(EVERYTHING);
	reload(PLAYLIST "games = ({ rom = \"Beeper.8o\"; ipf = 77; });");
	press(CONTROL_A, 1);
	deliver(GAME);
	assert_int_equal(host.ui->screen, SCREEN_GAME);
	assert_int_equal(running_game_machine(ui_running_game(host.ui))->setup.ipf, 77);
	host_close(&host);
}

static void change_platform(enum control direction)
{
	press(CONTROL_START, 1);
	assert_true(ui_move_to(host.ui, "Platform"));
	press(direction, 1);
	press(CONTROL_A, 1);
	assert_int_equal(host.ui->screen, SCREEN_GAME);
}

TEST(a_probe_result_that_came_at_the_wrong_time_is_asked_for_again)
{
	boot(PLAYLIST "games = ({ rom = \"Beeper.8o\"; platform = \"superchip\"; });");
	deliver(EVERYTHING);
	press(CONTROL_A, 1);
	deliver(PROBE);
	change_platform(CONTROL_LEFT);
	change_platform(CONTROL_RIGHT);
	deliver(PROBE);
	change_platform(CONTROL_LEFT);
	deliver(PROBE);
	assert_true(game_is_probed(ui_game(host.ui)));
	host_close(&host);
}

TEST(a_button_before_there_is_a_menu_does_not_cancel_autostart)
{
	boot(PLAYLIST "kiosk = { autostart = \"Beeper.8o\"; };");
	press(CONTROL_A, 1);
	deliver(EVERYTHING);
	assert_int_equal(host.ui->screen, SCREEN_GAME);
	host_close(&host);
}

/* Autostart comes before the scan has reached Mine, which lists `rom`. */
static void start_before_playlist_of(const char *rom)
{
	char config[128];

	text_format(config, sizeof config,
		    "playlists = ({ name = \"Mine\"; roms = [ \"%s\" ]; });"
		    "kiosk = { autostart = \"./Beeper.8o\"; };",
		    rom);
	boot(config);
	jobs_wait(host.jobs);
	struct catalog *partial = jobs_collect_catalog(host.jobs);

	partial->complete = false;
	partial->playlists[0].count = 0;
	arcade_take_catalog(host.arcade, partial);
	ui_follow_arcade(host.ui);
	deliver(GAME);
	assert_int_equal(host.ui->screen, SCREEN_GAME);
}

/* Returns the name of the playlist that is open, and stored as the menu's place. */
static const char *finish_scan(void)
{
	const struct selection *selection = arcade_selection(host.arcade);

	host_reload(&host);
	deliver(EVERYTHING);
	assert_string_equal(selection_playlist(selection)->name,
			    host.arcade->stored.record.place.playlist);
	return selection_playlist(selection)->name;
}

TEST(a_game_started_during_the_scan_leaves_the_menu_in_its_playlist)
{
	start_before_playlist_of("Beeper.8o");
	assert_string_equal(host.arcade->stored.record.place.playlist, "");
	assert_string_equal(finish_scan(), "Mine");
	host_close(&host);
}

TEST(a_game_that_the_playlist_lacks_stays_selected_in_another)
{
	put("Other.8o", BEEPER " 1");
	start_before_playlist_of("Other.8o");
	assert_string_not_equal(finish_scan(), "Mine");
	assert_string_equal(selection_game(arcade_selection(host.arcade))->title, "Beeper");
	host_close(&host);
}

TEST(a_player_who_browses_during_the_scan_is_not_moved)
{
	start_before_playlist_of("Beeper.8o");
	press(CONTROL_MENU, 1);
	assert_true(ui_move_to(host.ui, "My games"));
	assert_string_equal(finish_scan(), "My games");
	host_close(&host);
}

TEST(a_game_that_starts_before_its_pad_has_come_is_offered_no_keypad)
{
	put("Asker.8o", ": main loop v0 := key  clear  i := hex v0  sprite v1 v1 5  again");
	put("programs.json", "{ \"Asker\": { \"keypad\": false, \"keys\": { \"a\": 5 } } }");
	boot(PLAYLIST "kiosk = { autostart = \"Asker.8o\"; };");
	deliver(EVERYTHING);
	deliver(EVERYTHING);
	for (uint32_t frame = 0; frame < SECONDS(5); frame++)
		ui_frame(host.ui, &(struct input_frame){ .available = 0 });
	assert_true(game_is_probed(ui_game(host.ui)));
	assert_int_equal(host.ui->screen, SCREEN_GAME);
	host_close(&host);
}

TEST(only_a_game_in_play_is_heard)
{
	put("programs.json", "{\"Beeper\": {\"rating\": 90}}");
	boot(PLAYLIST "kiosk = { attract_after = 1; }; menu = { playlists = [ \"Here\" ]; };");
	deliver(EVERYTHING);
	press(CONTROL_A, 1);
	hold(0, 5);
	assert_true(is_sounding());
	press(CONTROL_START, 1);
	assert_false(is_sounding());
	press(CONTROL_MENU, 1);
	hold(0, 2 * FRAME_RATE);
	assert_int_equal(host.ui->screen, SCREEN_ATTRACT);
	deliver(EVERYTHING);
	hold(0, 5);
	assert_true(running_game_tone(ui_running_game(host.ui))->on);
	assert_false(is_sounding());
	host_close(&host);
}

TEST(several_games_load_and_run_at_once_and_are_drawn_side_by_side)
{
	static const char *const names[] = { "1.8o", "2.8o", "3.8o" };
	static struct scene scene;
	struct game_slot *slots[ARRAY_LENGTH(names)];
	struct picture_view view;

	boot("");
	scene_begin(&scene, &(struct canvas){ 640, 480, 6, 12, 1, 11 }, 0);
	for (uint32_t i = 0; i < ARRAY_LENGTH(names); i++) {
		char source[128];

		text_format(source, sizeof source,
			    ": main v0 := %u  i := hex v0  sprite v1 v1 5  loop v2 += 1 again",
			    i + 1);
		put(names[i], source);
		slots[i] = game_slot_new(host.arcade);
		game_slot_load(slots[i], names[i], SLOT_TO_PLAY);
	}
	deliver(GAME);
	for (uint32_t i = 0; i < ARRAY_LENGTH(names); i++) {
		for (uint32_t frame = 0; frame <= i; frame++)
			game_slot_show_frame(slots[i]);
		running_game_view(game_slot_running(slots[i]), &view);
		scene_picture(&scene, (struct box){ 128 * (int32_t)i, 0, 128, 64 }, &view);
	}
	assert_int_equal(scene.picture_count, ARRAY_LENGTH(names));
	for (uint32_t i = 0; i < ARRAY_LENGTH(names); i++) {
		const struct machine *machine = running_game_machine(game_slot_running(slots[i]));

		assert_int_equal(machine->v[0], i + 1);
		assert_memory_equal(&scene.pictures[i].picture, &machine->picture,
				    sizeof machine->picture);
		assert_int_equal(machine->instructions,
				 (game_slot_loaded(slots[i])->opening_frame + i + 1) *
					 machine->setup.ipf);
		game_slot_free(slots[i]);
	}
	host_close(&host);
}

static uint32_t chance(uint32_t count)
{
	static uint32_t random = 1;

	random_next(&random);
	return (random >> 8) % count;
}

static void meddle(void)
{
	static const char *const configs[] = {
		PLAYLIST "kiosk = { attract_after = 1; abandon_after = 2; blank_after = 3; };",
		PLAYLIST "kiosk = { locked = true; attract_after = 1; blank_after = 2; };",
		PLAYLIST "games = ({ rom = \"Beeper.8o\"; platform = \"vip\"; });",
		"playlists = ({ name = \"Empty\"; });",
		"mistake",
	};
	static const char *const games[] = { BEEPER, ": main v0 := key  exit", ": main 0xFF 0xFF",
					     "nonsense" };

	if (chance(2))
		put("Beeper.8o", games[chance(ARRAY_LENGTH(games))]);
	else if (chance(2))
		unlink("Beeper.8o");
	if (ui_session(host.ui) && chance(2))
		session_restart(ui_session(host.ui));
	reload(configs[chance(ARRAY_LENGTH(configs))]);
}

static void check_invariants(const struct ui *ui)
{
	static struct scene scene;

	if (ui->screen != SCREEN_BLANK)
		assert_int_equal(ui_session(ui) != NULL,
				 ui->kind == KIND_RUNNING || ui->kind == KIND_PAUSED);
	if (ui_session(ui))
		assert_true(ui_game(ui)->playable);
	ui_draw(ui, &ui->canvas, &scene);
}

TEST(anything_may_arrive_on_any_screen)
{
	const uint32_t all_but_setup = (1u << SCREEN_COUNT) - 1 - (1u << SCREEN_PAD_SETUP);
	static const char *const labels[] = { "Controls",	  "Cabinet check",
					      "High scores",	  "Take turns",
					      "Beeper",		  "Visitors",
					      "Lock with a code", "Sign the last score",
					      "Debugger",	  "Bluetooth pads" };
	const char *asked = getenv("ARRIVAL_STEPS");
	uint64_t steps = 1500;
	uint32_t seen = 0;

	assert_true(!asked || text_to_number(asked, 10, UINT32_MAX, &steps));
	put("programs.json", "{\"Beeper\": {\"round\": {\"score\": {\"frame\": \"score + 1\"},"
			     "\"ends\": {\"frame\": \"score > 20\"}}}}");
	boot(PLAYLIST "kiosk = { autostart = \"Beeper.8o\"; };");
	for (uint64_t step = 0; step < steps || (seen != all_but_setup && step < 60 * steps);
	     step++) {
		if (step == 0 || chance(100) == 0) {
			struct canvas canvas = canvas_for_display(chance(3) ? 1280 : 320, 720,
								  (struct mounting){ 0 });

			ui_resize(host.ui, &canvas);
		}
		if (chance(4) == 0)
			ui_move_to(host.ui, labels[chance(ARRAY_LENGTH(labels))]);
		if (chance(20) == 0)
			meddle();
		if (chance(3) == 0 || !(seen >> host.ui->screen & 1)) {
			seen |= 1u << host.ui->screen & all_but_setup;
			deliver(chance(EVERYTHING + 1));
		}
		check_invariants(host.ui);
		if (chance(60) == 0)
			hold(0, chance(4 * FRAME_RATE));
		else if (chance(3) == 0)
			press(chance(2) ? CONTROL_A : CONTROL_DOWN, 1 + chance(4));
		else
			press(chance(CONTROL_COUNT), 1);
		check_invariants(host.ui);
	}
	assert_int_equal(seen, all_but_setup);
	host_close(&host);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRATCH_TEST(a_game_started_before_the_rescan_gets_the_reloaded_config),
		SCRATCH_TEST(a_probe_result_that_came_at_the_wrong_time_is_asked_for_again),
		SCRATCH_TEST(a_button_before_there_is_a_menu_does_not_cancel_autostart),
		SCRATCH_TEST(a_game_started_during_the_scan_leaves_the_menu_in_its_playlist),
		SCRATCH_TEST(a_game_that_the_playlist_lacks_stays_selected_in_another),
		SCRATCH_TEST(a_player_who_browses_during_the_scan_is_not_moved),
		SCRATCH_TEST(a_game_that_starts_before_its_pad_has_come_is_offered_no_keypad),
		SCRATCH_TEST(only_a_game_in_play_is_heard),
		SCRATCH_TEST(several_games_load_and_run_at_once_and_are_drawn_side_by_side),
		SCRATCH_TEST(anything_may_arrive_on_any_screen),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
