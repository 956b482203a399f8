/* Orders titles, and makes them distinct. */
#include "library/titles.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <unicase.h>
#include <unictype.h>
#include <uniname.h>
#include <uninorm.h>

#include "base/file.h"

uint32_t title_fold(uint32_t character)
{
	ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
	char name[UNINAME_MAX], letter;

	if (character < 0x80)
		return (uint32_t)toupper((int)character);
	if (uc_canonical_decomposition(character, parts) == 2 && uc_combining_class(parts[1]))
		return title_fold(parts[0]);
	/* Ł and Ø have no parts, but Unicode's name for each says which letter it comes from. */
	if (uc_is_script(character, uc_script('A')) && unicode_character_name(character, name) &&
	    sscanf(name, "LATIN %*s LETTER %c", &letter) == 1)
		return (uint32_t)letter;
	return uc_toupper(character);
}

static const char *without_article(const char *title)
{
	/* Most titles open otherwise, and a sort asks this often. */
	size_t length = strchr("TtAa", title[0]) ? text_opening(title, "The |An |A ") : 0;

	return title[length] ? title + length : title;
}

char title_initial(const char *title)
{
	title = without_article(title);
	uint32_t first = title_fold(text_next(&title));

	return first >= 'A' && first <= 'Z' ? (char)first : '#';
}

/* A run of digits is one unit, so that "Level 2" comes before "Level 10". */
static uint64_t next_unit(const char **title)
{
	uint64_t number = 0;

	if (!isdigit((unsigned char)**title))
		return (uint64_t)title_fold(text_next(title)) << 32;
	for (int digits = 0; digits < 9 && isdigit((unsigned char)**title); digits++)
		number = number * 10 + (uint64_t)(*(*title)++ - '0');
	return (uint64_t)'0' << 32 | number;
}

static int compare_whole(const char *left, const char *right)
{
	int order = 0;

	while (order == 0 && (*left || *right)) {
		uint64_t left_unit = next_unit(&left), right_unit = next_unit(&right);

		order = COMPARE(left_unit, right_unit);
	}
	return order;
}

int title_compare(const char *left, const char *right)
{
	int order = compare_whole(without_article(left), without_article(right));

	return order ? order : compare_whole(left, right);
}

int title_compare_games(const struct listed_game *a, const struct listed_game *b)
{
	int order = COMPARE(!a->sha1[0], !b->sha1[0]);

	order = order ? order : title_compare(a->title, b->title);
	return order ? order : strcmp(a->path, b->path);
}

/* What may tell two games apart, the most helpful first. The last always does. */
enum distinction {
	BY_CREDITS,
	BY_FILE_NAME,
	BY_FOLDER,
	BY_NUMBER,
};

struct candidate {
	struct listed_game *game;
	char *title;
};

static bool is_same_rom(const struct listed_game *a, const struct listed_game *b)
{
	return listed_game_compare_identities(a, b) == 0;
}

static int by_title(const void *left, const void *right)
{
	const struct candidate *a = left, *b = right;
	int order = title_compare(a->title, b->title);

	return order ? order : listed_game_compare_identities(a->game, b->game);
}

/* The caller frees it. */
static char *distinct_title(const struct listed_game *game, enum distinction distinction,
			    size_t number)
{
	autofree char *folder = path_folder(game->path);
	char note[TITLE_SIZE];

	if (distinction == BY_NUMBER)
		text_format(note, sizeof note, "%zu", number);
	else
		text_clean_name(
			note, sizeof note,
			distinction == BY_CREDITS
				? game->credits
				: path_name(distinction == BY_FOLDER ? folder : game->path));
	return note[0] ? xformat("%s (%s)", game->title, note) : xstrdup(game->title);
}

static size_t end_of_title(const struct candidate *candidates, size_t first, size_t count)
{
	size_t end = first + 1;

	while (end < count && title_compare(candidates[first].title, candidates[end].title) == 0)
		end++;
	return end;
}

static bool try_distinction(const struct candidate *alike, size_t count,
			    enum distinction distinction)
{
	autofree struct candidate *renamed = xmemdup(alike, count * sizeof *alike);
	bool distinct = true;

	for (size_t i = 0, number = 0; i < count; i++) {
		number += i == 0 || !is_same_rom(alike[i - 1].game, alike[i].game);
		renamed[i].title = distinct_title(alike[i].game, distinction, number);
	}
	qsort(renamed, count, sizeof *renamed, by_title);
	for (size_t i = 1; i < count; i++)
		distinct &= title_compare(renamed[i - 1].title, renamed[i].title) != 0 ||
			    is_same_rom(renamed[i - 1].game, renamed[i].game);
	for (size_t i = 0; i < count; i++) {
		free(distinct ? renamed[i].game->title : renamed[i].title);
		if (distinct)
			renamed[i].game->title = renamed[i].title;
	}
	return distinct;
}

/* Returns whether it renamed any. */
static bool rename_alike(struct listed_game *games, size_t count, enum distinction first_choice)
{
	autofree struct candidate *all = xalloc(count, sizeof *all);
	bool renamed = false;

	for (size_t i = 0; i < count; i++)
		all[i] = (struct candidate){ &games[i], games[i].title };
	qsort(all, count, sizeof *all, by_title);
	for (size_t first = 0, end; first < count; first = end) {
		end = end_of_title(all, first, count);
		if (is_same_rom(all[first].game, all[end - 1].game))
			continue;
		for (enum distinction distinction = first_choice;
		     !try_distinction(all + first, end - first, distinction);)
			distinction++;
		renamed = true;
	}
	return renamed;
}

void titles_tell_apart(struct listed_game *games, size_t count)
{
	/* A new title may be one that a third game had all along. */
	if (rename_alike(games, count, BY_CREDITS))
		rename_alike(games, count, BY_NUMBER);
}
