/* The control probe, on games of our own whose keys are dealt at random. */
#include "probe/probe.h"

#include <stdio.h>
#include <stdlib.h>

#include "asm/assemble.h"
#include "base/text.h"
#include "check.h"
#include "probe_games.h"

enum {
	KEYS = 16,
	DEALS = 2,
	CONTROLS_CHECKED = CONTROL_B + 1,
};

static const char *const roles[] = { "UP",   "DOWN",  "LEFT", "RIGHT", "up", "down",
				     "left", "right", "FIRE", "fire",  "GO", "PAUSE" };

static const char prelude[] =
	":macro on KEY A B C { v0 := KEY if v0 key then A B C }\n"
	":macro await KEY { v0 := KEY loop if v0 -key then again loop if v0 key then again }\n"
	": ship 0x40 0xE0 0xA0 : rock 0x60 0xF0 0x70 : dot 0x80\n"
	": tick loop v0 := delay if v0 != 0 then again v0 := 2 delay := v0 ;\n";

static void deal(uint8_t keys[KEYS], uint32_t seed)
{
	for (uint32_t i = 0; i < KEYS; i++) {
		random_next(&seed);
		uint32_t other = (seed >> 16) % (i + 1u);

		keys[i] = other < i ? keys[other] : 0;
		keys[other] = (uint8_t)i;
	}
}

/* `keys` are in the order of `roles`. */
static struct found_controls probe_game(const char *main_source, const uint8_t *keys,
					enum platform_id platform, uint32_t ipf)
{
	struct machine_setup setup = platform_get(platform)->defaults;
	struct found_controls found;
	struct rom rom = { 0 };
	struct error error;
	char *source = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&source, &size);

	for (size_t i = 0; i < ARRAY_LENGTH(roles); i++)
		fprintf(out, ":const %s %u\n", roles[i], keys[i]);
	fprintf(out, "%s: main %s", prelude, main_source);
	fclose(out);
	if (!assemble("game", source, &rom.image, &error))
		fail_msg("%s", error.text);
	setup.ipf = ipf;
	probe_controls(&rom, &setup, &found, NULL);
	free(rom.image.data);
	free(source);
	return found;
}

static struct game_keys probe_source(const char *main_source, const uint8_t *keys,
				     enum platform_id platform, uint32_t ipf)
{
	return probe_game(main_source, keys, platform, ipf).keys;
}

static char role_of(const struct game_keys *layout, uint32_t player, enum control control,
		    const uint8_t *keys)
{
	if (!game_keys_has(layout, player, control))
		return '-';
	for (size_t i = 0; i < ARRAY_LENGTH(roles); i++)
		if (keys[i] == layout->keys[player][control])
			return roles[i][0];
	return '?';
}

static bool has_controls(const struct game_keys *layout, const uint8_t *keys, const char *expected)
{
	char controls[PLAYERS * CONTROLS_CHECKED + 1] = "";

	for (uint32_t player = 0; player < (layout->assigned[1] ? 2 : 1); player++)
		for (uint32_t control = 0; control < CONTROLS_CHECKED; control++)
			controls[player * CONTROLS_CHECKED + control] =
				role_of(layout, player, control, keys);
	if (strcmp(controls, expected) == 0)
		return true;
	print_error("found %s, not %s\n", controls, expected);
	return false;
}

static bool has_purposes(const struct found_controls *found, const uint8_t *keys,
			 const char *expected)
{
	static const char *const words[PURPOSE_COUNT] = { "", "start", "fire", "jump" };
	char purposes[KEYS * 16] = "";

	for (size_t i = 0; i < KEYS; i++)
		if (found->purposes[keys[i]])
			text_format(purposes + strlen(purposes), sizeof purposes - strlen(purposes),
				    "%s%s=%s", purposes[0] ? " " : "",
				    i < ARRAY_LENGTH(roles) ? roles[i] : "?",
				    words[found->purposes[keys[i]]]);
	if (strcmp(purposes, expected) == 0)
		return true;
	print_error("found \"%s\", not \"%s\"\n", purposes, expected);
	return false;
}

TEST(controls_are_found_whatever_the_keys)
{
	static const uint32_t speeds[DEALS] = { 15, 1000 };
	uint32_t failures = 0;

	for (uint32_t i = 0; i < DEALS * ARRAY_LENGTH(probe_games); i++) {
		const struct probe_game *game = &probe_games[i / DEALS];
		uint8_t keys[KEYS];

		deal(keys, i);
		struct found_controls found =
			probe_game(game->source, keys, PLATFORM_XOCHIP, speeds[i % DEALS]);

		if (!has_controls(&found.keys, keys, game->controls) ||
		    !has_purposes(&found, keys, game->purposes) || found.keypad) {
			print_error("in the game that %s, deal %u\n", game->name, i % DEALS);
			failures++;
		}
	}
	assert_int_equal(failures, 0);
}

TEST(what_is_seen_beats_a_usual_layout_on_every_platform)
{
	static const uint8_t reversed[KEYS] = { 8, 5, 9, 7 };

	for (enum platform_id platform = 0; platform < PLATFORM_COUNT; platform++) {
		const struct platform *row = platform_get(platform);

		/* The assembler's addresses start at 0x200. */
		if (row->load_address != 0x200)
			continue;
		struct game_keys found =
			probe_source(probe_games[0].source, reversed, platform, row->defaults.ipf);

		assert_true(has_controls(&found, reversed, "UDLR--"));
	}
}

TEST(a_usual_layout_is_assumed_where_nothing_moves)
{
	static const char readout[] =
		"v3 := 0 loop i := hex v3 sprite v4 v4 5 tick sprite v4 v4 5 "
		"on UP v3 := 1 on DOWN v3 := 2 on LEFT v3 := 3 on RIGHT v3 := 4 again";
	static const uint8_t usual[][KEYS] = { { 5, 8, 7, 9 }, { 2, 8, 4, 6 } };

	for (size_t i = 0; i < ARRAY_LENGTH(usual); i++) {
		struct game_keys found = probe_source(readout, usual[i], PLATFORM_MODERN, 20);

		assert_true(has_controls(&found, usual[i], "UDLR--"));
	}
}

TEST(a_usual_direction_that_fires_goes_on_a_though_the_enemy_fires_too)
{
	static const char duel[] =
		"v1 := 30 v2 := 28" FLIP "loop v0 := FIRE if v4 == 0 begin if v0 key begin "
		"v3 := v1 v4 := 26 i := dot sprite v3 v4 1 end end" FLIP
		"on LEFT v1 -= 1 on RIGHT v1 += 1" FLIP "i := dot "
		"if v4 != 0 begin sprite v3 v4 1 v4 -= 1 if v4 != 0 then sprite v3 v4 1 end "
		"if v6 != 0 then sprite v5 v6 1 v6 += 1 "
		"if v6 == 12 begin v6 := 1 v5 := random 63 end sprite v5 v6 1 again";
	static const uint8_t keys[KEYS] = { 1, 2, 7, 9, [8] = 8 };
	struct game_keys found = probe_source(duel, keys, PLATFORM_MODERN, 20);

	assert_true(has_controls(&found, keys, "--LRF-"));
}

TEST(any_key_to_start_puts_a_key_on_a_button)
{
	static const uint8_t keys[KEYS] = { 1, 2, 3, 4 };
	struct game_keys found = probe_source("v0 := key" START "loop" FLIP STEER FLIP "tick again",
					      keys, PLATFORM_MODERN, 20);

	assert_true(has_controls(&found, keys, "UDLR?-"));
}

TEST(any_key_after_a_miss_puts_a_key_on_a_button)
{
	static const uint8_t keys[KEYS] = { 1, 2, 3, 4 };
	struct game_keys found =
		probe_source(START "loop" FLIP STEER "v3 += 1 if v3 == 100 begin v3 := 0 v0 := key "
				   "end" FLIP "tick again",
			     keys, PLATFORM_MODERN, 20);

	assert_true(has_controls(&found, keys, "UDLR?-"));
}

TEST(a_question_gets_a_button_for_yes_and_one_for_no)
{
	static const uint8_t keys[KEYS] = { [8] = 5 };
	struct found_controls found =
		probe_game("loop v0 := key i := rock if v0 == FIRE then i := ship "
			   "v1 += 4 sprite v1 v2 3 again",
			   keys, PLATFORM_MODERN, 20);

	assert_true(has_controls(&found.keys, keys, "----F?"));
	assert_false(found.keypad);
}

TEST(arrows_that_all_move_things_backwards_steer_a_view)
{
	static const uint8_t backwards[KEYS] = { 8, 2, 6, 4 };
	struct game_keys found =
		probe_source(probe_games[0].source, backwards, PLATFORM_MODERN, 20);

	assert_true(has_controls(&found, backwards, "DURL--"));
}

TEST(games_of_digits_and_squares_are_keypad_games)
{
	static const struct {
		uint16_t used;
		const char *source;
	} games[] = {
		/* Each key picks a square, while a clock runs. */
		{ 0xFFFF,
		  "loop i := dot v5 += 1 sprite v5 v6 1 v3 := 0 loop if v3 key begin "
		  "v1 := 3 v1 &= v3 v1 <<= v1 v1 <<= v1 v2 := 12 v2 &= v3 v2 += 8 i := hex v3 "
		  "sprite v1 v2 5 end v3 += 1 if v3 != 16 then again tick again" },
		/* Four keys, of which three are in Octo's usual layout, each flash a lamp. */
		{ 0x01B0, "loop v0 := key v1 := 0 if v0 == 4 then v1 := 9 if v0 == 5 then v1 := 29 "
			  "if v0 == 7 then v1 := 49 if v0 == 8 then v1 := 59 if v1 != 0 begin "
			  "i := hex v0 sprite v1 v2 5 tick sprite v1 v2 5 end again" },
		/* The digits 1 to 6 are typed in a row, and F types to the left. */
		{ 0x807E, "v1 := 30 loop v0 := key i := rock if v0 == 15 begin v1 -= 4 "
			  "sprite v1 v2 3 end v3 := v0 v3 -= 1 if v3 < 6 begin i := main i += v0 "
			  "v1 += 4 sprite v1 v2 3 end again" },
		/* Only the answer, from 0 to 7 and drawn anew for each game, is read. */
		{ 0x00FF,
		  "v0 := key v3 := random 7 loop if v3 -key then again i := hex v3 "
		  "sprite v1 v2 5 loop if v3 key then again sprite v1 v2 5 tick v0 := 0 "
		  "v3 := random 7 loop if v3 -key then again i := hex v3 sprite v1 v2 5 exit" },
	};
	static const uint8_t keys[KEYS] = { 0 }, no_purposes[KEYS] = { 0 };

	for (size_t i = 0; i < ARRAY_LENGTH(games); i++) {
		struct found_controls found =
			probe_game(games[i].source, keys, PLATFORM_XOCHIP, 100);

		if (!found.keypad || found.used != games[i].used)
			fail_msg("game %zu: keypad %d, keys %04X", i, found.keypad, found.used);
		assert_memory_equal(found.purposes, no_purposes, KEYS);
	}
}

TEST(the_same_game_gives_the_same_layout)
{
	static const char noise[] = "i := dot loop v0 := key v1 := random 63 v2 := random 31 "
				    "v1 += v0 sprite v1 v2 1 again";
	static const uint8_t keys[KEYS] = { 0 };
	struct game_keys first = probe_source(noise, keys, PLATFORM_MODERN, 20);
	struct game_keys second = probe_source(noise, keys, PLATFORM_MODERN, 20);

	assert_int_not_equal(first.assigned[0], 0);
	assert_memory_equal(&first, &second, sizeof first);
}

TEST(programs_that_end_or_never_listen_get_no_keys)
{
	static const char *const programs[] = {
		"exit",
		"return",
		"loop again",
		"loop v0 += 1 again",
		"hires loop clear scroll-left again",
		"hires loop v0 := random 255 v1 := random 255 sprite v0 v1 0 again",
	};
	static const uint8_t keys[KEYS] = { 0 };

	for (size_t i = 0; i < ARRAY_LENGTH(programs); i++) {
		struct game_keys found = probe_source(programs[i], keys, PLATFORM_XOCHIP, IPF_MAX);

		assert_true(has_controls(&found, keys, "------"));
	}
}

static const uint8_t in_role_order[KEYS] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 };

/* From the notation of probe_games.h, with the keys `in_role_order`. */
static struct game_keys layout_of(const char *controls)
{
	struct game_keys layout = { 0 };

	for (uint32_t i = 0; controls[i]; i++)
		for (size_t role = 0; role < ARRAY_LENGTH(roles); role++)
			if (roles[role][0] == controls[i])
				game_keys_set(&layout, i / CONTROLS_CHECKED, i % CONTROLS_CHECKED,
					      in_role_order[role]);
	return layout;
}

TEST(directions_turn_with_the_picture)
{
	static const char *const turned[] = { "U-LRF-ud----", "LR-UF---du--", "-URLF-du----",
					      "RLU-F---ud--" };

	for (uint32_t i = 0; i < ARRAY_LENGTH(turned); i++) {
		struct game_keys layout = layout_of(turned[0]);

		game_keys_rotate(&layout, 90 * i);
		assert_true(has_controls(&layout, in_role_order, turned[i]));
	}
}

TEST(recorded_keys_win_and_the_rest_fill_gaps)
{
	static const struct {
		const char *recorded, *found, *merged;
	} cases[] = {
		{ "", "U-LRU-", "U-LRU-" },	  { "--RL--", "UDLRF-", "UDRLF-" },
		{ "----F-", "--LRGF", "--LRFG" }, { "----U-", "U-LRU-", "--LRU-" },
		{ "G-----", "UD----", "GD--U-" }, { "UD----", "UD--F-ud--f-", "UD--F-ud--f-" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct game_keys layout = layout_of(cases[i].recorded);
		struct game_keys found = layout_of(cases[i].found);

		game_keys_fill_gaps(&layout, &found);
		assert_true(has_controls(&layout, in_role_order, cases[i].merged));
	}
}

TEST(a_probe_that_is_asked_to_stop_runs_no_further)
{
	struct rom rom = { 0 };
	struct found_controls found;
	struct error error;
	atomic_bool stop = false;

	assert_true(assemble("game",
			     ": main v1 := 4  v1 += 1  i := hex v0  sprite v0 v2 5  loop  if v1 "
			     "key begin  sprite v0 v2 5  v0 += 1  sprite v0 v2 5  end  again",
			     &rom.image, &error));
	assert_true(probe_controls(&rom, &platform_get(PLATFORM_VIP)->defaults, &found, &stop));
	assert_int_equal(found.used, 1 << 5);
	stop = true;
	assert_false(probe_controls(&rom, &platform_get(PLATFORM_VIP)->defaults, &found, &stop));
	assert_int_equal(found.used, 0);
	free(rom.image.data);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(controls_are_found_whatever_the_keys),
		cmocka_unit_test(what_is_seen_beats_a_usual_layout_on_every_platform),
		cmocka_unit_test(a_usual_layout_is_assumed_where_nothing_moves),
		cmocka_unit_test(a_usual_direction_that_fires_goes_on_a_though_the_enemy_fires_too),
		cmocka_unit_test(any_key_to_start_puts_a_key_on_a_button),
		cmocka_unit_test(any_key_after_a_miss_puts_a_key_on_a_button),
		cmocka_unit_test(a_question_gets_a_button_for_yes_and_one_for_no),
		cmocka_unit_test(arrows_that_all_move_things_backwards_steer_a_view),
		cmocka_unit_test(games_of_digits_and_squares_are_keypad_games),
		cmocka_unit_test(the_same_game_gives_the_same_layout),
		cmocka_unit_test(programs_that_end_or_never_listen_get_no_keys),
		cmocka_unit_test(directions_turn_with_the_picture),
		cmocka_unit_test(recorded_keys_win_and_the_rest_fill_gaps),
		cmocka_unit_test(a_probe_that_is_asked_to_stop_runs_no_further),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
