/* The arithmetic of a round's rules, and the watcher that applies them. */
#include "base/memory.h"
#include "runner_games.h"

static const struct round *const now = &runner.machine.round;
static struct round_watcher *const watcher = &runner.watcher;

static void watch(const char *source, const struct round_rules *rules)
{
	start_game(source);
	round_watch(watcher, rules, &runner.machine);
}

static struct expression expression;

TEST(expressions_have_their_values)
{
	static const struct {
		const char *text;
		int32_t value;
	} cases[] = {
		{ "010 + 0x1f", 41 },
		{ " vA*V1\t", 600 },
		{ "[i] * 256 + [I + 1]", 0x6103 },
		{ "[[0x201] + 0x1FF]", 0x6A },
		{ "[0x10200]", 0x61 },
		{ "score + 1", 8 },
		{ "2 + 3 * 4", 14 },
		{ "(2 + 3) * 4", 20 },
		{ "10 - 3 - 9", -2 },
		{ "100 / 7 % 4", 2 },
		{ "5 / 0 + 5 % 0", 0 },
		{ "6 & 3 == 2", 1 },
		{ "6 & 1 + 1", 2 },
		{ "1 || 0 && 0", 1 },
		{ "2 && 4", 1 },
		{ "(1 < 2) + (2 < 2) * 2 + (2 <= 2) * 4 + (3 <= 2) * 8", 5 },
		{ "(2 > 1) + (2 > 2) * 2 + (2 >= 2) * 4 + (2 >= 3) * 8", 5 },
		{ "(1 != 2) + (2 != 2) * 2", 1 },
		{ "999999999 * 999999999", 999999999 },
		{ "0 - 999999999 - 999999999", -999999999 },
		{ "va if v1 == 3", 200 },
	};
	int32_t value;

	watch(": main v1 := 3  va := 200  i := main  loop again", NULL);
	play(1, 0);
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++)
		if (!expression_read(cases[i].text, &expression) ||
		    !expression_value(&expression, &runner.machine, 7, &value) ||
		    value != cases[i].value)
			fail_msg("\"%s\" is not %d", cases[i].text, cases[i].value);
	assert_true(expression_read("va if v1 == 4", &expression));
	assert_false(expression_value(&expression, &runner.machine, 0, &value));
}

TEST(what_is_not_an_expression_is_refused)
{
	static const char *const texts[] = { "",   "v",	    "vg",   "v10",	  "1 +",
					     "-1", "(1",    "[1)",  "1)",	  "1 2",
					     "0x", "1 = 1", "1 if", "1000000000", "1 if 1 if 1" };

	for (size_t i = 0; i < ARRAY_LENGTH(texts); i++)
		if (expression_read(texts[i], &expression))
			fail_msg("\"%s\" is accepted", texts[i]);
}

TEST(a_rule_counts_each_real_visit_and_none_that_is_looked_ahead_to)
{
	static const struct round_rules rules = {
		.count = 1, .items = { { ROUND_SCORE, 0x200, "score + 1" } }
	};

	watch(": main v1 += 1  i := hex v2  sprite v2 v2 5  ve := 2  delay := ve"
	      "  loop ve := delay  if ve != 0 then again  jump main",
	      &rules);
	play(40, 0);
	assert_int_equal(runner.machine.v[1], 20);
	assert_int_equal(now->score, 20);
}

TEST(the_score_is_read_before_the_end_and_stands_still_after_it)
{
	static const struct round_rules rules = { .count = 2,
						  .items = { { ROUND_SCORE, 0x202, "v1" },
							     { ROUND_ENDS, 0x202, "v1 == 3" } } };

	watch(": main v1 += 1  jump main", &rules);
	play(1, 0);
	assert_true(now->is_over && watcher->has_ended && watcher->ended.has_score);
	assert_int_equal(watcher->ended.score, 3);
	watcher->has_ended = false;
	play(10, 0);
	assert_int_equal(now->score, 3);
	assert_false(watcher->has_ended);
}

TEST(a_round_that_is_begun_again_counts_unless_less_is_better)
{
	static struct round_rules rules = {
		.count = 2, .items = { { ROUND_SCORE, 0x202, "v1" }, { ROUND_BEGINS, 0x204, "1" } }
	};

	for (int less = 0; less < 2; less++) {
		rules.less_is_better = less;
		watch(": main v1 := 9  v2 := 0  v3 := 0  v0 := key", &rules);
		play(1, 0);
		assert_true(watcher->has_ended && !now->is_over && !now->has_score);
		assert_int_equal(watcher->ended.score, 9);
		assert_int_equal(watcher->ended.has_score, !less);
	}
}

TEST(only_a_game_that_circles_without_looking_at_a_key_has_frozen)
{
	static const struct {
		const char *source;
		bool is_game, is_over;
	} cases[] = {
		{ PRELUDE ": main loop v1 += 16  pause 1 again", true, true },
		{ PRELUDE ": main loop v1 += 16  pause 1 again", false, false },
		{ PRELUDE ": main loop pause 200  if v0 key then v1 += 1 again", true, false },
		{ PRELUDE ": main loop v0 := key again", true, false },
		/* Long scenes, whose only progress is in a register or in memory. */
		{ PRELUDE ": main loop v1 += 1  pause 8 again", true, false },
		{ PRELUDE ": n 0 : main loop i := n  load v0  v0 += 1  i := n  save v0  v0 := 0"
			  "  pause 8 again",
		  true, false },
	};
	static struct round_rules rules;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		rules.is_game = cases[i].is_game;
		watch(cases[i].source, &rules);
		play(1100, 0);
		if (now->is_over != cases[i].is_over)
			fail_msg("case %zu", i);
	}
}

TEST(a_sprite_that_takes_the_vip_two_frames_is_no_freeze)
{
	static const struct round_rules rules = { .is_game = true };
	static const uint8_t rom[] = { 0x60, 0x07, 0x71, 0x01, 0xD0, 0x0F, 0x12, 0x02 };
	struct machine_setup setup = platform_get(PLATFORM_VIP)->defaults;

	setup.ipf = IPF_VIP;
	/* Whichever of the two frames the watcher's mark falls on. */
	for (uint32_t unwatched = 0; unwatched < 2; unwatched++) {
		round_watch(watcher, NULL, &runner.machine);
		assert_true(machine_reset(&runner.machine, &setup, rom, sizeof rom, 0));
		runner_reset(&runner);
		play(unwatched, 0);
		round_watch(watcher, &rules, &runner.machine);
		play(100, 0);
		assert_in_range(runner.machine.v[1], 2, 52);
		assert_false(now->is_over);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(expressions_have_their_values),
		cmocka_unit_test(what_is_not_an_expression_is_refused),
		cmocka_unit_test(a_rule_counts_each_real_visit_and_none_that_is_looked_ahead_to),
		cmocka_unit_test(the_score_is_read_before_the_end_and_stands_still_after_it),
		cmocka_unit_test(a_round_that_is_begun_again_counts_unless_less_is_better),
		cmocka_unit_test(only_a_game_that_circles_without_looking_at_a_key_has_frozen),
		cmocka_unit_test(a_sprite_that_takes_the_vip_two_frames_is_no_freeze),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
