/* Catalogs, games, probe results and reloads that come late, and on any screen. `replay` cannot
 * stage these: it waits for the threads after every frame. */
#include "arcade/state.h"
#include "base/text.h"
#include "daemon/host.h"
#include "scratch.h"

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

static void deliver(uint32_t what)
{
	struct jobs *jobs = host.jobs;
	const struct probed_game *probed;
	struct loaded_game *game;
	struct catalog *catalog;

	jobs_wait(jobs);
	if (what & CATALOG && (catalog = jobs_collect_catalog(jobs)))
		arcade_take_catalog(host.arcade, catalog);
	jobs_wait(jobs);
	while (what & GAME && (game = jobs_collect_game(jobs)))
		arcade_take_game(host.arcade, game);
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
		arcade_frame(host.arcade, &frame);
}

static void press(enum control control, uint32_t times)
{
	while (times-- > 0) {
		hold(CONTROL_BIT(control), 1);
		hold(0, 1);
	}
}

/* Closing abandons a thread that is slow to end, which a sanitizer would report as a leak. */
static void shut_down(void)
{
	jobs_wait(host.jobs);
	host_close(&host);
}

static void boot(const char *config)
{
	const struct host_plan plan = { .options.config = "arcade.conf",
					.deadline.has_passed = at_once,
					.leave = stay };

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

	arcade_sound(host.arcade, &tone);
	return tone.on;
}

TEST(a_game_started_before_the_rescan_gets_the_reloaded_config)
{
	boot(PLAYLIST);
	deliver(EVERYTHING);
	reload(PLAYLIST "games = ({ rom = \"Beeper.8o\"; ipf = 77; });");
	press(CONTROL_A, 1);
	deliver(GAME);
	assert_int_equal(host.arcade->screen, SCREEN_GAME);
	assert_int_equal(host.arcade->runner.machine.setup.ipf, 77);
	shut_down();
}

static void change_platform(enum control direction)
{
	press(CONTROL_START, 1);
	press(CONTROL_DOWN, 6);
	press(direction, 1);
	press(CONTROL_A, 1);
	assert_int_equal(host.arcade->screen, SCREEN_GAME);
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
	assert_true(game_is_probed(host.arcade->current.game));
	shut_down();
}

TEST(a_button_before_there_is_a_menu_does_not_cancel_autostart)
{
	boot(PLAYLIST "kiosk = { autostart = \"Beeper.8o\"; };");
	press(CONTROL_A, 1);
	deliver(EVERYTHING);
	assert_int_equal(host.arcade->screen, SCREEN_GAME);
	shut_down();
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
	deliver(GAME);
	assert_int_equal(host.arcade->screen, SCREEN_GAME);
}

/* Returns the name of the playlist that is open, and stored as the menu's place. */
static const char *finish_scan(void)
{
	const struct selection *selection = &host.arcade->selection;

	host_reload(&host);
	deliver(EVERYTHING);
	assert_string_equal(selection_playlist(selection)->name,
			    host.arcade->stored.record.playlist);
	return selection_playlist(selection)->name;
}

TEST(a_game_started_during_the_scan_leaves_the_menu_in_its_playlist)
{
	start_before_playlist_of("Beeper.8o");
	assert_string_equal(host.arcade->stored.record.playlist, "");
	assert_string_equal(finish_scan(), "Mine");
	shut_down();
}

TEST(a_game_that_the_playlist_lacks_stays_selected_in_another)
{
	put("Other.8o", BEEPER " 1");
	start_before_playlist_of("Other.8o");
	assert_string_not_equal(finish_scan(), "Mine");
	assert_string_equal(selection_game(&host.arcade->selection)->title, "Beeper");
	shut_down();
}

TEST(a_player_who_browses_during_the_scan_is_not_moved)
{
	start_before_playlist_of("Beeper.8o");
	press(CONTROL_MENU, 1);
	press(CONTROL_LEFT, 1);
	assert_string_equal(finish_scan(), "My games");
	shut_down();
}

TEST(only_a_game_in_play_is_heard)
{
	boot(PLAYLIST "kiosk = { attract_after = 1; };");
	deliver(EVERYTHING);
	press(CONTROL_A, 1);
	hold(0, 5);
	assert_true(is_sounding());
	press(CONTROL_START, 1);
	assert_false(is_sounding());
	press(CONTROL_MENU, 1);
	hold(0, 2 * FRAME_RATE);
	assert_int_equal(host.arcade->screen, SCREEN_ATTRACT);
	assert_true(host.arcade->runner.tone.on);
	assert_false(is_sounding());
	shut_down();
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
	reload(configs[chance(ARRAY_LENGTH(configs))]);
}

static void check_invariants(const struct arcade *arcade)
{
	static struct scene scene;
	struct canvas canvas = canvas_for_display(320, 240, (struct mounting){ 0 });

	if (arcade->screen != SCREEN_BLANK)
		assert_int_equal(arcade_is_playing(arcade), arcade->screen >= SCREEN_GAME);
	if (arcade_is_playing(arcade))
		assert_true(arcade->current.game->playable);
	arcade_draw(arcade, &canvas, &scene);
}

TEST(anything_may_arrive_on_any_screen)
{
	const uint32_t all_but_setup = (1u << SCREEN_COUNT) - 1 - (1u << SCREEN_PAD_SETUP);
	const char *asked = getenv("ARRIVAL_STEPS");
	uint64_t steps = 1500;
	uint32_t seen = 0;

	assert_true(!asked || text_to_number(asked, 10, UINT32_MAX, &steps));
	boot(PLAYLIST "kiosk = { autostart = \"Beeper.8o\"; };");
	for (uint64_t step = 0; step < steps || (seen != all_but_setup && step < 20 * steps);
	     step++) {
		if (chance(20) == 0)
			meddle();
		if (chance(3) == 0) {
			seen |= 1u << host.arcade->screen & all_but_setup;
			deliver(chance(EVERYTHING + 1));
		}
		check_invariants(host.arcade);
		if (chance(60) == 0)
			hold(0, chance(4 * FRAME_RATE));
		else if (chance(3) == 0)
			press(chance(2) ? CONTROL_A : CONTROL_DOWN, 1 + chance(4));
		else
			press(chance(CONTROL_COUNT), 1);
		check_invariants(host.arcade);
	}
	assert_int_equal(seen, all_but_setup);
	shut_down();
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
		SCRATCH_TEST(only_a_game_in_play_is_heard),
		SCRATCH_TEST(anything_may_arrive_on_any_screen),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
