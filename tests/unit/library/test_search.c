/* The search: what it finds, and how many presses that takes. */
#include "check.h"

#include <sys/param.h>

#include "core/random.h"
#include "library/search.h"

enum {
	GAMES = 1000,
	/* B and A open the search, A goes to the games, and A opens one. */
	FIXED_PRESSES = 4,
	COLUMNS = 2, /* the fewest that any display has */
};

static struct catalog found;
static struct catalog *catalog;
static struct search search;

static void add(const char *title, const char *about)
{
	static struct listed_game games[GAMES];
	static struct playlist playlists[] = { { .kind = PLAYLIST_ALL, .name = (char *)"All" },
					       { .kind = PLAYLIST_DEMOS,
						 .name = (char *)"Demos" } };
	struct listed_game *game = &games[found.game_count];

	*game = (struct listed_game){ .path = (char *)"",
				      .title = xstrdup(title),
				      .credits = (char *)"",
				      .other_words = search_words(about),
				      .kind = PROGRAM_GAME };
	text_format(game->sha1, sizeof game->sha1, "%040zu", found.game_count);
	found = (struct catalog){ .games = games,
				  .game_count = found.game_count + 1,
				  .playlists = playlists,
				  .playlist_count = 2 };
}

static void begin(void)
{
	catalog = catalog_arrange(&found);
	for (; found.game_count > 0; found.game_count--) {
		free(found.games[found.game_count - 1].title);
		free(found.games[found.game_count - 1].other_words);
	}
	search_run(&search, catalog);
}

static void end(void)
{
	search_free(&search);
	search = (struct search){ 0 };
	catalog_free(catalog);
}

/* Presses towards the next letter of `words`. False once they are spelt. */
static bool press_towards(const char *words)
{
	const char *rest = words + MIN(strlen(search.text), strlen(words));
	const uint32_t letter = text_next(&rest);

	for (uint32_t group = 0; letter && group < SEARCH_GROUPS; group++)
		for (uint32_t i = search_group_start(&search, group); i < search.group_ends[group];
		     i++)
			if (search.letters[i].letter == letter)
				return search_choose(&search, catalog, group);
	return false;
}

static const char *titles_for(const char *words)
{
	static char titles[256];

	while (search_undo(&search, catalog))
		continue;
	while (press_towards(words))
		continue;
	titles[0] = '\0';
	for (uint32_t i = 0; i < search.game_count; i++)
		text_append(titles, sizeof titles, "%s;", search.games[i]->title);
	return titles;
}

TEST(titles_come_before_authors_and_descriptions)
{
	add("Blinky", "Hans Egeberg. Like Pac-Man. Press {5} to eat.");
	add("Pack Rat", "");
	add("Six Pack", "");
	add("Łódź", "Don't go.");
	add("Змейка", "");
	begin();
	assert_string_equal(titles_for("PAC"), "Pack Rat;Six Pack;Blinky;");
	assert_string_equal(titles_for("PAC MAN"), "Blinky;");
	assert_string_equal(titles_for("EGE"), "Blinky;");
	assert_string_equal(titles_for("LODZ"), "Łódź;");
	assert_string_equal(titles_for("DONT"), "Łódź;");
	assert_string_equal(titles_for("ЗМ"), "Змейка;");
	assert_string_equal(titles_for("5"), "Blinky;Łódź;Pack Rat;Six Pack;Змейка;");
	end();
}

/* For the worst of the games, by spelling its title from the start. */
static uint32_t most_presses(void)
{
	static uint32_t fewest[GAMES];
	uint32_t most = 0, path[SEARCH_MAX_STEPS] = { 0 };

	memset(fewest, 0xFF, sizeof fewest);
	begin();
	/* Every way of pressing is tried, depth first. */
	for (bool is_new = true;;) {
		autofree char *start = xformat(" %s", search.text);
		bool has_title = false;

		for (uint32_t i = 0; is_new && i < search.game_count; i++) {
			uint32_t *presses = &fewest[search.games[i]->rom];

			if (strncmp(search.games[i]->title_words, start, strlen(start)) != 0)
				break;
			has_title = true;
			*presses = MIN(*presses,
				       FIXED_PRESSES + search.step + i / COLUMNS + i % COLUMNS);
		}
		if (is_new)
			path[search.step] =
				has_title && search.game_count > COLUMNS ? 0 : SEARCH_GROUPS;
		is_new = false;
		if (path[search.step] < SEARCH_GROUPS)
			is_new = search_choose(&search, catalog, path[search.step]++);
		else if (!search_undo(&search, catalog))
			break;
	}
	for (size_t i = 0; i < catalog->game_count; i++)
		most = MAX(most, fewest[i]);
	end();
	return most;
}

TEST(any_of_a_thousand_games_is_within_fifteen_presses)
{
	static const char *const words[] = { "Space", "Super",	  "Star",   "Snake", "Speed",
					     "The",   "Tank",	  "Tetris", "Pong",  "Brick",
					     "Blast", "Maze",	  "Moon",   "Racer", "Cave",
					     "Ghost", "Invaders", "Jump",   "Worm",  "Zero" };
	const uint32_t count = ARRAY_LENGTH(words);
	uint32_t random = 1;

	for (uint32_t shape = 0; shape < 3; shape++) {
		for (uint32_t i = 0; i < GAMES; i++) {
			char title[64], about[64];

			random_next(&random);
			if (shape == 0)
				text_format(title, sizeof title, "Game %04u", i + 1);
			else if (shape == 1)
				text_format(title, sizeof title, "Game %08x", random);
			else
				text_format(title, sizeof title, "%s %s %.0u", words[i % count],
					    words[i / count % count], i / count / count * 2);
			text_format(about, sizeof about, "A game of %s by %c%c",
				    words[random >> 8 & 15], 'A' + random % 26,
				    'a' + (random >> 16) % 26);
			add(title, about);
		}
		const uint32_t most = most_presses();

		print_message("titles of shape %u: at most %u presses\n", shape, most);
		assert_in_range(most, FIXED_PRESSES + 4, 15);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(titles_come_before_authors_and_descriptions),
		cmocka_unit_test(any_of_a_thousand_games_is_within_fifteen_presses),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
