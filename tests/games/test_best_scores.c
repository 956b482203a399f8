/* The best score that a built-in game keeps itself, beside its table and after Load state. */
#include "hosted_arcade.h"

enum {
	MOST_MOVES = 20000, /* random play loses a game long before this */
	MOVE_FRAMES = 10,
};

static const uint8_t unbeatable[2] = { 99, 98 };

static uint32_t key_at_random(uint32_t *random)
{
	static const uint32_t keys[] = { 5, 8, 7, 9, 6, 6 };

	return 1u << keys[(random_next(random) >> 8) % ARRAY_LENGTH(keys)];
}

/* A round with no score is followed by another. */
static void move_at_random(uint32_t *random)
{
	if (host.ui->screen == SCREEN_RESULT)
		choose("Restart");
	hold(0, key_at_random(random), MOVE_FRAMES);
}

TEST(a_game_has_kept_its_own_best_by_the_time_that_its_round_is_shown)
{
	static const char *const names[] = { "brine-patrol", "ember-hop", "jamfall", "sundown",
					     "wallop" };

	put("arcade.conf", "");
	for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
		autofree char *path = xformat("%s/%s.ch8", built_in_folder, names[i]);
		uint32_t random = 1;

		switch_on_with(path, (struct layer){ 0 });
		const struct game_record *record = &ui_game(host.ui)->record;

		for (uint32_t moves = 0; host.ui->screen != SCREEN_RESULT || !record->scores.count;
		     moves++) {
			assert_true(moves < MOST_MOVES);
			move_at_random(&random);
		}
		print_message("%s: %d\n", names[i], record->scores.rows[0].score);
		assert_int_equal(record->flags[0] * 1000 + record->flags[1] * 10,
				 record->scores.rows[0].score);
		host_close(&host);
	}
}

/* The same moves are made twice from one saved state: to set a best score, and then to beat the
 * one that the state remembers, though not the one that is stored. */
static void replay_under_a_better_score(const char *name)
{
	char *path = xformat("%s/%s.ch8", built_in_folder, name);
	uint32_t random = 1, moves = 0;

	put("arcade.conf", "");
	switch_on_with(path, (struct layer){ 0 });
	const struct machine *machine = running_game_machine(ui_running_game(host.ui));
	uint8_t *stored = ui_game(host.ui)->record.flags;

	hold(0, 0, SECONDS(1));
	choose("Save state");
	choose("Load state");
	for (; !stored[0] && !stored[1]; moves++) {
		assert_true(moves < MOST_MOVES);
		move_at_random(&random);
	}
	memcpy(stored, unbeatable, sizeof unbeatable);
	choose("Load state");
	/* The game's own flags too: it would only write them if it showed the old score. */
	for (random = 1; moves > 0; moves--) {
		uint32_t key = key_at_random(&random);

		for (uint32_t frame = 0; frame < MOVE_FRAMES; frame++) {
			hold(0, key, 1);
			assert_memory_equal(machine->flags, unbeatable, sizeof unbeatable);
		}
	}
	assert_memory_equal(stored, unbeatable, sizeof unbeatable);
	host_close(&host);
	free(path);
}

TEST(an_old_state_neither_lowers_the_best_score_nor_shows_the_old_one)
{
	replay_under_a_better_score("brine-patrol");
	replay_under_a_better_score("ember-hop");
	replay_under_a_better_score("jamfall");
}

/* As when the disk took the snapshot, but not the record, before the power went. */
TEST(a_better_score_in_the_resume_point_is_taken)
{
	char *path = xformat("%s/wallop.ch8", built_in_folder);
	char record[STORE_NAME_SIZE];

	put("arcade.conf", "");
	switch_on_with(path, (struct layer){ 0 });
	memcpy(ui_game(host.ui)->record.flags, unbeatable, sizeof unbeatable);
	text_format(record, sizeof record, ".state/" STORE_GAME_FILE, ui_game(host.ui)->rom.sha1,
		    STORE_GAME_RECORD);
	hold(0, 0, 1);
	host_close(&host);
	assert_int_equal(unlink(record), 0);
	switch_on_with(path, (struct layer){ 0 });
	assert_memory_equal(ui_game(host.ui)->record.flags, unbeatable, sizeof unbeatable);
	host_close(&host);
	free(path);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRATCH_TEST(a_game_has_kept_its_own_best_by_the_time_that_its_round_is_shown),
		SCRATCH_TEST(an_old_state_neither_lowers_the_best_score_nor_shows_the_old_one),
		SCRATCH_TEST(a_better_score_in_the_resume_point_is_taken),
	};
	static char roms[PATH_MAX];

	built_in_folder = realpath(SOURCE_DIR "/roms", roms);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
