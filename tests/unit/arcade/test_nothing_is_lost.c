/* Drives a whole arcade through random play and mishaps, and after each step holds it to a model
 * of what must be stored. MODEL_RUNS says how many seeds to try, from MODEL_SEED on. */
#include "card_backup.h"
#include "saving_model.h"

enum {
	HIGHEST_CHASED = 20, /* a best score that takes too many keys to beat */
	STEPS = 150,	     /* in one run */
	QUICK_RUNS = 4,	     /* for `make check` */
	MOST_MOMENTS = 256   /* that one step can pass through */
};

static uint32_t seed, random_state, step_number, builds;
static const char *step_name;
static struct facts model;
/* What the model has been since the disk last agreed with it. A power cut may leave any of it. */
static struct facts history[STEPS * MOST_MOMENTS];
static size_t history_count;
static uint32_t playing;	  /* or GAMES */
static uint32_t hidden_by_config; /* likewise */
static struct score_table table;  /* the fetched game's */

#define expect(condition, ...)                                                                     \
	do {                                                                                       \
		if (!(condition)) {                                                                \
			print_error("seed %u, step %u, %s: ", seed, step_number, step_name);       \
			fail_msg(__VA_ARGS__);                                                     \
		}                                                                                  \
	} while (0)

static uint32_t chance(uint32_t count)
{
	return (random_next(&random_state) >> 8) % count;
}

static void set(uint32_t game, enum fact fact, uint32_t value)
{
	model.of[game][fact] = value;
	history[history_count++] = model;
}

static const struct machine *machine(void)
{
	return running_game_machine(ui_running_game(host.ui));
}

static const char *any_platform(void)
{
	static const char *const platforms[] = { "xochip", "superchip", "superchip1" };

	return platforms[chance(ARRAY_LENGTH(platforms))];
}

static bool is_hidden(uint32_t game)
{
	return model.of[game][HIDDEN] || game == hidden_by_config;
}

/* A playlist may have gone with its last game. */
static bool find_game(const char *playlist, uint32_t game)
{
	return ui_move_to(host.ui, playlist) && select_game(playlist, sha1s[game]);
}

/* Rounds. Their ids are random, so the model learns each as its round begins. */

static void note_row(uint32_t game, struct score_row row)
{
	if (game != FETCHED)
		return;
	enter_row(&table, row);
	set(game, TABLE, digest_of(&table));
}

static void note_score(bool is_open)
{
	const uint32_t *of = model.of[playing];

	note_row(playing, (struct score_row){ of[ROUND], (int32_t)(of[RESUME_POINT] % 1000), "",
					      of[ASSISTED], is_open });
}

static void note_new_round(uint32_t game)
{
	expect(!row_of(&table, machine()->round.id), "a new round has an old one's row");
	set(game, ROUND, machine()->round.id);
	set(game, ASSISTED, false);
}

static void note_no_resume_point(uint32_t game)
{
	set(game, RESUME_POINT, 0);
	set(game, ROUND, 0);
	set(game, ASSISTED, false);
}

/* A round that was finished without help keeps its row. Going back into it, however often, makes
 * one other round. */
static void note_jump(uint32_t round, uint32_t moment)
{
	if (round != model.of[playing][ROUND])
		note_score(false);
	const struct score_row *row = row_of(&table, round);

	set(playing, ROUND, row && !row->is_open && !row->is_assisted ? ~round : round);
	set(playing, ASSISTED, playing == FETCHED);
	set(playing, RESUME_POINT, moment);
	note_score(true);
}

/* Playing */

static void note_played(uint32_t game)
{
	uint32_t copy = copy_number(game, ui_game(host.ui)->path);

	set(game, RECENT, copy);
	set(game, FAVOURITE, model.of[game][FAVOURITE] ? copy : 0);
}

static void note_started(uint32_t game)
{
	const struct score_row *row = row_of(&table, model.of[game][ROUND]);

	playing = game;
	/* A power cut may leave a resume point from a round that has been counted. */
	if (!model.of[game][RESUME_POINT] || (row && !row->is_open)) {
		note_new_round(game);
		expect(machine()->v[SCORE_REGISTER] == 0, "a new game has a score");
		set(game, RESUME_POINT, moment_of(machine()));
	} else if (!setups_agree(&machine()->setup, &ui_game(host.ui)->settings.setup)) {
		/* That saving is off is the more urgent news. */
		expect(write_fault ||
			       strstr(arcade_current_notice(host.arcade), "once it is restarted"),
		       "the notice is \"%s\"", arcade_current_notice(host.arcade));
	}
	note_played(game);
	set(game, IN_PLAY, true);
	hold(0, 0, 2);
}

static void start(void)
{
	uint32_t game = chance(GAMES), route = chance(COPIES + 2);
	const char *list = route < COPIES ? NULL : route == COPIES ? "Favourites" : "Recent";
	uint32_t copy = list ? model.of[game][route == COPIES ? FAVOURITE : RECENT] : route + 1;
	bool is_listed = find_game(list ? list : copy_playlists[game][route], game);

	expect(is_listed == (copy && !is_hidden(game)), "the list is wrong about game %u", game);
	if (!is_listed)
		return;
	arcade_notice(host.arcade, "%s", "");
	press(CONTROL_A);
	expect(copy_number(game, (ui_game(host.ui) ? ui_game(host.ui)
						   : game_slot_loaded(host.ui->preview))
					 ->path) == copy,
	       "another copy opened");
	if (arcade_session(host.arcade))
		note_started(game);
	else
		expect(!model.of[game][RESUME_POINT], "a resume point cannot be played");
}

static void unpause(void)
{
	if (host.ui->screen == SCREEN_PAUSE)
		press(CONTROL_B);
}

/* A resume point from between the press and the release would finish the key when it is loaded.
 * That is right, but it is no moment of the model's, so a later one takes its place. */
static void play_key(uint32_t key)
{
	const struct bytes *resume = &ui_game(host.ui)->resume;
	const struct bytes before = { xmemdup(resume->data, resume->size), resume->size };

	type_key(key);
	if (!machine_has_ended(machine()) && resume->data &&
	    (resume->size != before.size || memcmp(resume->data, before.data, before.size) != 0))
		session_save(arcade_session(host.arcade));
	free(before.data);
}

static void score_point(void)
{
	play_key(POINT_KEY);
	set(playing, RESUME_POINT, model.of[playing][RESUME_POINT] + 1);
	note_score(true);
}

static void score(void)
{
	unpause();
	for (uint32_t points = 1 + chance(4); points > 0; points--)
		score_point();
}

/* Returns the score. */
static uint32_t finish_round_of(uint32_t game)
{
	uint32_t points = machine()->v[SCORE_REGISTER];

	play_key(FINISH_KEY);
	set(game, BEST_SCORE, MAX(points, model.of[game][BEST_SCORE]));
	return points;
}

static void finish_round(void)
{
	unpause();
	uint32_t points = finish_round_of(playing);

	note_score(false);
	note_new_round(playing);
	set(playing, RESUME_POINT, model.of[playing][RESUME_POINT] - points);
}

/* Chance alone seldom fills a table. */
static void play_many_rounds(void)
{
	for (uint32_t rounds = playing == FETCHED ? SCORE_ROWS / 2 : 0; rounds > 0; rounds--) {
		score();
		finish_round();
	}
}

/* Where a rewind ends is not for this model to say; what it does to the rest is. */
static void go_back(void)
{
	uint32_t rounds = machine()->v[ROUNDS_REGISTER];

	unpause();
	hold(CONTROL_BIT(CONTROL_REWIND), 0, 1 + chance(60));
	const bool has_moved = running_game_is_rewinding(ui_running_game(host.ui));

	hold(0, 0, 1);
	if (has_moved)
		note_jump(machine()->v[ROUNDS_REGISTER] == rounds ? model.of[playing][ROUND]
								  : machine()->round.id,
			  moment_of(machine()));
	rounds = machine()->v[ROUNDS_REGISTER];
	/* It may have stopped with a key down, which is now let go. */
	hold(0, 0, 5);
	if (machine()->v[ROUNDS_REGISTER] != rounds) {
		note_score(false);
		note_new_round(playing);
	}
	set(playing, RESUME_POINT, moment_of(machine()));
	if (has_moved)
		note_score(true);
}

static void leave_running(void)
{
	unpause();
	hold(0, 0, chance(SECONDS(25)));
}

static void note_stopped(void)
{
	if (playing < GAMES)
		set(playing, IN_PLAY, false);
	playing = GAMES;
}

/* A game that is loaded from an unreadable disk is a step of its own. */
static void quit(void)
{
	read_fault = 0;
	press(CONTROL_MENU);
	note_stopped();
}

static void end_game(void)
{
	unpause();
	play_key(EXIT_KEY);
	note_score(false);
	note_no_resume_point(playing);
	if (playing == FETCHED && chance(2)) {
		hold(0, 0, SECONDS(3));
		expect(host.ui->screen == SCREEN_RESULT, "the result is not shown");
	}
	quit();
}

static void save_state(void)
{
	choose("Save state");
	set(playing, SAVED_STATE, model.of[playing][RESUME_POINT]);
	set(playing, SAVED_ROUND, model.of[playing][ROUND]);
	expect((strcmp(arcade_current_notice(host.arcade), "State saved.") == 0) ==
		       !(read_fault || write_fault),
	       "the notice is \"%s\"", arcade_current_notice(host.arcade));
}

static void load_state(void)
{
	choose("Load state");
	if (model.of[playing][SAVED_STATE])
		note_jump(model.of[playing][SAVED_ROUND], model.of[playing][SAVED_STATE]);
}

static void finish_round_with(uint32_t points)
{
	unpause();
	while (machine()->v[SCORE_REGISTER] < points)
		score_point();
	finish_round();
}

/* Chance alone seldom beats the best score of a saved state without beating today's. */
static void beat_an_old_best_score(void)
{
	uint32_t best = model.of[playing][BEST_SCORE];

	if (best > HIGHEST_CHASED)
		return;
	save_state();
	finish_round_with(best + 2);
	load_state();
	finish_round_with(best + 1);
}

static void note_restarted(void)
{
	const struct loaded_game *game = ui_game(host.ui);

	note_score(false);
	note_new_round(playing);
	set(playing, RESUME_POINT, (game->settings.setup.platform + 1) * 1000);
}

static void restart(void)
{
	choose("Restart");
	note_restarted();
}

static void change_platform(void)
{
	const char *row = platform_get(chance(2) ? PLATFORM_XOCHIP : PLATFORM_SCHIP1)->label;

	/* It would bring its own speed, and so make every later round assisted. */
	if (playing == FETCHED)
		return;
	pause_at("Platform");
	assert_contains(screen_text(false), "restarts");
	for (uint32_t tries = 0; !strstr(screen_text(true), row); tries++) {
		expect(tries < MOST_ROWS, "%s is not offered in %s", row, screen_text(true));
		press(CONTROL_LEFT);
	}
	press(CONTROL_A);
	if (host.ui->screen != SCREEN_PAUSE)
		note_restarted();
}

static void rotate(void)
{
	choose("Rotate");
	set(playing, ROTATION, rotation_of(&ui_game(host.ui)->record));
}

static void reset_settings(void)
{
	choose("Reset settings");
	press(CONTROL_A);
	set(playing, ROTATION, 0);
}

static void toggle_favourite(void)
{
	choose("Favourite");
	set(playing, FAVOURITE, model.of[playing][FAVOURITE] ? 0 : model.of[playing][RECENT]);
}

static void look_around(void)
{
	uint32_t changed = game_files_changed;

	for (uint32_t looks = 0; looks < 3; looks++) {
		uint32_t game = chance(GAMES);

		expect(find_game(copy_playlists[game][chance(COPIES)], game) != is_hidden(game),
		       "the list is wrong about game %u", game);
	}
	hold(0, 0, SECONDS(6));
	expect(write_fault || changed == game_files_changed, "looking wrote a game's file");
}

/* Hiding */

/* It leaves the game in play, as quit() does. */
static void prepare_to_hide(uint32_t game)
{
	if (game == playing) {
		read_fault = 0;
		note_stopped();
	}
}

static void toggle_hidden_game(uint32_t game)
{
	char *path = path_absolute(copy_paths[game][chance(COPIES)]);

	prepare_to_hide(game);
	arcade_toggle_hidden(host.arcade, sha1s[game], path);
	ui_follow_arcade(host.ui);
	set(game, HIDDEN, !model.of[game][HIDDEN]);
	free(path);
}

static void hide_or_show(void)
{
	toggle_hidden_game(chance(GAMES));
}

static void show_again(void)
{
	for (uint32_t game = 0; game < GAMES; game++)
		if (model.of[game][HIDDEN])
			toggle_hidden_game(game);
}

/* The world around the arcade */

/* The rule for the second copies always sets the rotation, so that is never an edit. */
static void write_config(void)
{
	char rule[64] = "", rules[GAMES][128], text[1024];

	if (chance(2))
		text_format(rule, sizeof rule, "platform = \"%s\";", any_platform());
	for (uint32_t game = 0; game < GAMES; game++)
		text_format(rules[game], sizeof rules[game], "{ rom = \"%s\"; rotate = 90; %s %s }",
			    copy_paths[game][1], rule,
			    game == hidden_by_config ? "hidden = true;" : "");
	text_format(text, sizeof text,
		    "playlists = ({ name = \"A\"; roms = [ \"a\", \"c\" ]; },"
		    "             { name = \"B\"; roms = [ \"b\", \"d\" ]; });"
		    "games = (%s, %s, %s);"
		    "kiosk = { attract_after = 0; abandon_after = 0; blank_after = 0; };",
		    rules[BUILT_IN], rules[SOURCE], rules[FETCHED]);
	put("arcade.conf", text);
}

static void reload(void)
{
	host_reload(&host);
	settle();
}

static void edit_config(void)
{
	if (chance(4) == 0) {
		put("arcade.conf", "an error");
		reload();
	}
	hidden_by_config = chance(4) ? GAMES : chance(GAMES);
	if (hidden_by_config < GAMES)
		prepare_to_hide(hidden_by_config);
	write_config();
	reload();
}

static void change_metadata(void)
{
	const char *path = chance(2) ? ".state/data/programs.json" : "b/programs.json";
	const char *platform = any_platform();
	char text[512] = "{ broken";
	struct error error;

	if (chance(4) && path[0] == '.')
		text_format(text, sizeof text, "[{\"roms\":{\"%s\":{\"platforms\":[\"%s\"]}}}]",
			    sha1s[chance(GAMES)], platform);
	else if (chance(4) && path[0] == 'b')
		text_format(text, sizeof text, "{\"%s\":{\"platform\":\"%s\"}}",
			    chance(2) ? "Ours" : "Source", platform);
	assert_true(file_replace(path, text, strlen(text), &error));
	reload();
}

static void break_disk(void)
{
	if (playing < GAMES && chance(2))
		read_fault = EIO;
	else
		write_fault = chance(2) ? ENOSPC : EROFS;
}

static void mend_disk(void)
{
	read_fault = write_fault = 0;
	settle();
}

static void shut_down(void)
{
	mend_disk();
	host_close(&host);
	note_stopped();
}

static void reboot(void)
{
	shut_down();
	switch_on();
	expect(host.ui->screen == SCREEN_MENU, "a clean stop did not lead to the menu");
}

static void pull_plug(void)
{
	cut_power();
	const struct facts disk = facts_on_disk();

	if (chance(6) == 0) {
		hidden_by_config = playing;
		write_config();
	}
	playing = GAMES;
	for (uint32_t game = 0; game < GAMES; game++) {
		for (enum fact fact = 0; fact < FACTS; fact++) {
			size_t i = 0;

			while (i < history_count &&
			       history[i].of[game][fact] != disk.of[game][fact])
				i++;
			expect(i < history_count, "game %u's %s is %u after a power cut", game,
			       fact_names[fact], disk.of[game][fact]);
		}
	}
	history[0] = model = disk;
	table = stored_record(FETCHED).scores;
	history_count = 1;
	switch_on();
	for (uint32_t game = 0; game < GAMES; game++) {
		if (!disk.of[game][IN_PLAY])
			continue;
		if (arcade_session(host.arcade)) {
			expect(!is_hidden(game), "a hidden game was resumed");
			expect(host.ui->screen == SCREEN_PAUSE, "the game did not come back");
			press(CONTROL_B);
			note_started(game);
		} else {
			press(CONTROL_DOWN);
			set(game, IN_PLAY, false);
		}
	}
}

/* Scores in a run that must leave the resume point alone. */
static void play_as_guest(uint32_t game, bool is_assisted)
{
	expect(machine()->v[SCORE_REGISTER] == 0, "it resumed");
	note_played(game);
	for (uint32_t points = chance(8); points > 0; points--)
		play_key(POINT_KEY);
	const uint32_t round = machine()->round.id;

	note_row(game, (struct score_row){ round, (int32_t)finish_round_of(game), "", is_assisted,
					   false });
}

static void play_from_command_line(void)
{
	uint32_t game = chance(GAMES);
	char *path = path_absolute(copy_paths[game][chance(COPIES)]);
	struct layer settings = { 0 };

	layer_set(&settings, SETTING_PLATFORM, PLATFORM_XOCHIP);
	shut_down();
	switch_on_with(path, settings);
	play_as_guest(game, true); /* a platform brings its own speed */
	reboot();
	free(path);
}

static bool has_earlier_builds_record(uint32_t game)
{
	struct game_record own;

	return (game == BUILT_IN || (game == FETCHED && former_count > 0)) &&
	       !read_stored(sha1s[game], STORE_GAME_RECORD, game_record_decode, &own);
}

static void play_unreadable(void)
{
	uint32_t game = chance(GAMES);
	bool mends_in_play = chance(2);

	if (is_hidden(game))
		return;
	shut_down();
	read_fault = EACCES;
	switch_on();
	assert_true(select_game(copy_playlists[game][0], sha1s[game]));
	assert_contains(screen_text(false), strerror(EACCES));
	press(CONTROL_A);
	if (arcade_session(host.arcade)) {
		/* A favourite in a list that cannot be read keeps the copy that it had. */
		uint32_t favourite = model.of[game][FAVOURITE], best = model.of[game][BEST_SCORE];
		const struct score_table before = table;

		play_as_guest(game, false);
		set(game, FAVOURITE, favourite);
		/* A first record for a new build would hide the earlier build's for good. */
		if (!mends_in_play && has_earlier_builds_record(game)) {
			expect(arcade_trouble(host.arcade, TROUBLE_GAME_SAVES)[0],
			       "scores are dropped without a word");
			table = before;
			set(FETCHED, TABLE, digest_of(&table));
			set(game, BEST_SCORE, best);
		}
		if (mends_in_play)
			mend_disk();
		if (mends_in_play && !model.of[game][RESUME_POINT]) {
			set(game, RESUME_POINT, moment_of(machine()));
			note_new_round(game);
		}
		press(CONTROL_MENU);
	}
	mend_disk();
}

static void build_built_in_game(void)
{
	char before[SHA1_TEXT_SIZE], text[256];

	memcpy(before, sha1s[BUILT_IN], sizeof before);
	build_game(BUILT_IN, builds++);
	text_format(text, sizeof text, "{\"Ours\":{\"platform\":\"xochip\",\"formerly\":[\"%s\"]}}",
		    before);
	put("built-in/programs.json", text);
	text_format(text, sizeof text, "{\"%s\":{\"flags\":1}}", sha1s[BUILT_IN]);
	put("built-in/best_scores.json", text);
}

/* Snapshots stay with the old program. An edited source takes only its places in the lists. */
static void rebuild(void)
{
	uint32_t game = chance(2) ? BUILT_IN : SOURCE;

	if (game == BUILT_IN && is_hidden(game))
		return;
	shut_down();
	if (game == BUILT_IN)
		build_built_in_game();
	else
		build_game(game, builds++);
	set(game, RESUME_POINT, 0);
	set(game, SAVED_STATE, 0);
	if (game == SOURCE) {
		set(game, BEST_SCORE, 0);
		set(game, ROTATION, 0);
	} else {
		set(game, FAVOURITE, model.of[game][FAVOURITE] != 0);
		set(game, RECENT, model.of[game][RECENT] != 0);
	}
	switch_on();
	if (game == BUILT_IN) {
		assert_true(select_game("Recent", sha1s[game]) == model.of[game][RECENT]);
		assert_true(select_game("Built in", sha1s[game]));
		press(CONTROL_A);
		note_started(game);
		pause_game();
	}
}

static void build_fetched_game(void)
{
	char formerly[FORMER_ROMS_MAX * (SHA1_TEXT_SIZE + 2)] = "", text[1024];

	build_game(FETCHED, builds++);
	for (uint32_t i = 0; i < former_count; i++)
		text_format(formerly + strlen(formerly), sizeof formerly - strlen(formerly),
			    "%s\"%s\"", i ? "," : "", former_sha1s[i]);
	text_format(text, sizeof text,
		    "{\"Theirs\":{\"platform\":\"xochip\",\"round\":%s,\"formerly\":[%s]}}",
		    ROUND_RULES, formerly);
	put("c/programs.json", text);
	put("d/programs.json", text);
}

/* As chip8-arcade-fetch does, while the arcade runs. A build may be replaced without being played.
 */
static void fetch(void)
{
	if (former_count == FORMER_ROMS_MAX)
		return;
	mend_disk();
	memcpy(former_sha1s[former_count++], sha1s[FETCHED], SHA1_TEXT_SIZE);
	build_fetched_game();
	note_no_resume_point(FETCHED);
	set(FETCHED, SAVED_STATE, 0);
	set(FETCHED, SAVED_ROUND, 0);
	reload();
}

static void change_card(void)
{
	shut_down();
	carry_saves_to_empty_card();
	switch_on();
}

/* Checking */

static void check_game_in_play(void)
{
	const struct game_record *record = &ui_game(host.ui)->record;
	const uint32_t *of = model.of[playing];

	expect(moment_of(machine()) == of[RESUME_POINT], "the game is at %u, not %u",
	       moment_of(machine()), of[RESUME_POINT]);
	expect(record->flags[0] == of[BEST_SCORE], "the best score is %u, not %u", record->flags[0],
	       of[BEST_SCORE]);
	expect(rotation_of(record) == of[ROTATION], "the rotation has changed");
	expect(machine()->round.id == of[ROUND], "the round has become another");
	expect(digest_of(&record->scores) == of[TABLE], "the table is wrong");
}

/* Once the arcade is at rest, either the disk has everything or the screen says why not. */
static void check_disk(void)
{
	hold(0, 0, SECONDS(1) + 1);
	const char *trouble = arcade_trouble(host.arcade, TROUBLE_SAVING);
	const struct facts disk = facts_on_disk();

	if (trouble[0]) {
		expect((read_fault && strstr(trouble, strerror(read_fault))) ||
			       (write_fault && strstr(trouble, strerror(write_fault))),
		       "the trouble is \"%s\"", trouble);
		assert_contains(screen_text(false), "Saving is off");
		return;
	}
	for (uint32_t game = 0; game < GAMES; game++)
		for (enum fact fact = 0; fact < FACTS; fact++)
			expect(disk.of[game][fact] == model.of[game][fact],
			       "game %u's %s is stored as %u, not %u", game, fact_names[fact],
			       disk.of[game][fact], model.of[game][fact]);
	history[0] = model;
	history_count = 1;
}

enum place {
	IN_MENU = 1,
	IN_GAME = 2,
	ANYWHERE = IN_MENU | IN_GAME,
};

#define STEP(function, place, weight)                                                              \
	{                                                                                          \
#function, function, place, weight                                                 \
	}

static const struct {
	const char *name;
	void (*take)(void);
	enum place place;
	uint32_t weight;
} steps[] = {
	STEP(start, IN_MENU, 30),
	STEP(look_around, IN_MENU, 6),
	STEP(score, IN_GAME, 12),
	STEP(finish_round, IN_GAME, 7),
	STEP(play_many_rounds, IN_GAME, 3),
	STEP(go_back, IN_GAME, 5),
	STEP(leave_running, IN_GAME, 2),
	STEP(pause_game, IN_GAME, 3),
	STEP(save_state, IN_GAME, 3),
	STEP(load_state, IN_GAME, 4),
	STEP(beat_an_old_best_score, IN_GAME, 2),
	STEP(restart, IN_GAME, 1),
	STEP(change_platform, IN_GAME, 1),
	STEP(rotate, IN_GAME, 2),
	STEP(reset_settings, IN_GAME, 1),
	STEP(toggle_favourite, IN_GAME, 2),
	STEP(end_game, IN_GAME, 1),
	STEP(quit, IN_GAME, 5),
	STEP(hide_or_show, ANYWHERE, 2),
	STEP(show_again, IN_MENU, 10),
	STEP(edit_config, ANYWHERE, 3),
	STEP(change_metadata, ANYWHERE, 3),
	STEP(break_disk, ANYWHERE, 2),
	STEP(mend_disk, ANYWHERE, 4),
	STEP(reboot, ANYWHERE, 1),
	STEP(pull_plug, ANYWHERE, 3),
	STEP(play_from_command_line, ANYWHERE, 1),
	STEP(play_unreadable, ANYWHERE, 1),
	STEP(rebuild, ANYWHERE, 1),
	STEP(fetch, IN_MENU, 3),
	STEP(change_card, ANYWHERE, 1),
};

static void take_step(void)
{
	const uint32_t heaviest = steps[0].weight;
	size_t i;

	do
		i = chance(ARRAY_LENGTH(steps));
	while (!(steps[i].place & (playing < GAMES ? IN_GAME : IN_MENU)) ||
	       chance(heaviest) >= steps[i].weight);
	step_name = steps[i].name;
	steps[i].take();
	settle();
	expect((arcade_session(host.arcade) != NULL) == (playing < GAMES),
	       "the wrong screen is open");
	if (playing < GAMES)
		check_game_in_play();
	if (playing == GAMES || host.ui->screen == SCREEN_PAUSE)
		check_disk();
}

static void run(void)
{
	static const char *const folders[] = { "a", "b", "c", "d", "built-in", ".state/data" };
	struct error error;

	for (size_t i = 0; i < ARRAY_LENGTH(folders); i++)
		assert_true(folder_create(folders[i], &error));
	random_state = seed;
	history[0] = model = (struct facts){ 0 };
	history_count = 1;
	playing = hidden_by_config = GAMES;
	builds = former_count = table.count = 0;
	build_fetched_game();
	build_game(SOURCE, builds++);
	build_game(BUILT_IN, builds++);
	build_built_in_game();
	write_config();
	switch_on();
	for (step_number = 0; step_number < STEPS; step_number++)
		take_step();
	shut_down();
}

static uint32_t number_from(const char *variable, uint32_t usual)
{
	const char *text = getenv(variable);
	uint64_t number = usual;

	assert_true(!text || text_to_number(text, 10, UINT32_MAX, &number));
	return (uint32_t)number;
}

TEST(the_arcade_agrees_with_the_model_after_every_step)
{
	uint32_t first = number_from("MODEL_SEED", 1), runs = number_from("MODEL_RUNS", QUICK_RUNS);

	find_backup_script();
	for (seed = first; seed - first < runs; seed++) {
		void *folder;

		assert_int_equal(enter_scratch(&folder), 0);
		run();
		assert_int_equal(leave_scratch(&folder), 0);
	}
	print_message("%u runs of %u steps\n", runs, STEPS);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_arcade_agrees_with_the_model_after_every_step),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
