/* Finds the games that match, and shares out the letters that can come next. */
#include "library/search.h"

#include <stdlib.h>
#include <unictype.h>

#include "library/titles.h"

enum {
	/* Most players spell a title from its start, so the groups are balanced for those. */
	TITLE_WEIGHT = 32
};

/* The best first. */
enum match {
	MATCH_WHOLE_TITLE,
	MATCH_TITLE_START,
	MATCH_TITLE_WORD,
	MATCH_OTHER_WORD,
	MATCH_NONE,
};

char *search_words(const char *text)
{
	autofree char *words = xalloc(strlen(text) * TEXT_CHARACTER_SIZE + 3, 1);
	char *end = stpcpy(words, " ");

	while (*text) {
		const uint32_t character = text_next(&text);

		/* Instructions name a key as {5}. */
		if (character == '{')
			text += strspn(text, "0123456789");
		if (uc_is_alnum(character))
			end += text_encode(end, title_fold(character));
		else if (end[-1] != ' ' && character != '\'' && character != U'’')
			*end++ = ' ';
	}
	if (end[-1] != ' ')
		*end = ' ';
	return xstrdup(words);
}

static void count_letter(struct search *search, uint32_t letter, uint32_t weight)
{
	uint32_t low = 0;

	for (uint32_t high = search->letter_count; low < high;) {
		if (search->letters[(low + high) / 2].letter < letter)
			low = (low + high) / 2 + 1;
		else
			high = (low + high) / 2;
	}
	if (low == search->letter_count || search->letters[low].letter != letter) {
		search->letters =
			xgrow(search->letters, search->letter_count, sizeof *search->letters);
		memmove(search->letters + low + 1, search->letters + low,
			(search->letter_count++ - low) * sizeof *search->letters);
		search->letters[low] = (struct search_letter){ letter, 0 };
	}
	search->letters[low].weight += weight;
}

/* Counts the letter that follows each match. `sought` opens with a space. */
static enum match look_in(struct search *search, const char *words, const char *sought,
			  bool is_title)
{
	const struct search_step *step = &search->steps[search->step];
	enum match best = MATCH_NONE;

	for (const char *at = words; (at = strstr(at, sought)); at++) {
		const char *rest = at + 1 + step->length;
		const uint32_t letter = text_next(&rest);
		const bool is_start = is_title && at == words;

		if (step->last ? letter < step->first || letter > step->last
			       : !letter && !step->length)
			continue;
		if (letter)
			count_letter(search, letter, is_start ? TITLE_WEIGHT : 1);
		if (best == MATCH_NONE)
			best = is_start && !*rest ? MATCH_WHOLE_TITLE
			       : is_start	  ? MATCH_TITLE_START
			       : is_title	  ? MATCH_TITLE_WORD
						  : MATCH_OTHER_WORD;
	}
	return best;
}

static void make_groups(struct search *search)
{
	uint64_t left = 0;
	uint32_t end = 0;

	for (uint32_t i = 0; i < search->letter_count; i++)
		left += search->letters[i].weight;
	for (uint32_t group = 0, groups = SEARCH_GROUPS; groups > 0; group++, groups--) {
		uint64_t taken = end < search->letter_count ? search->letters[end++].weight : 0;

		/* It takes a letter if that brings it nearer its share, and the others have one. */
		while (end + groups <= search->letter_count &&
		       (2 * taken + search->letters[end].weight) * groups <= 2 * left)
			taken += search->letters[end++].weight;
		left -= taken;
		search->group_ends[group] = end;
	}
}

struct found {
	const struct listed_game *game;
	uint32_t rank, place;
};

static int by_rank(const void *left, const void *right)
{
	const struct found *a = left, *b = right;

	return a->rank != b->rank ? COMPARE(a->rank, b->rank) : COMPARE(a->place, b->place);
}

void search_run(struct search *search, const struct catalog *catalog)
{
	const struct playlist *sources[] = { catalog_playlist(catalog, PLAYLIST_ALL),
					     catalog_playlist(catalog, PLAYLIST_DEMOS) };
	autofree struct found *found = xalloc(catalog->game_count, sizeof *found);
	char sought[SEARCH_TEXT_SIZE + 1];
	uint32_t count = 0;

	search_free(search);
	search->text[search->steps[search->step].length] = '\0';
	text_format(sought, sizeof sought, " %s", search->text);
	for (size_t source = 0; source < ARRAY_LENGTH(sources); source++) {
		for (size_t i = 0; i < sources[source]->count; i++) {
			const struct listed_game *game = sources[source]->games[i];
			enum match match = look_in(search, game->title_words, sought, true);
			enum match other = look_in(search, game->other_words, sought, false);

			match = search->step == 0 ? MATCH_TITLE_START
				: match < other	  ? match
						  : other;
			found[count] = (struct found){
				game, (match + 1) * (RATING_MAX + 1) - game->labels.rating, count
			};
			count += match != MATCH_NONE;
		}
	}
	qsort(found, count, sizeof *found, by_rank);
	search->games = xalloc(count, sizeof(const struct listed_game *));
	for (; search->game_count < count; search->game_count++)
		search->games[search->game_count] = found[search->game_count].game;
	make_groups(search);
}

static bool append(struct search *search, uint32_t letter)
{
	struct search_step *step = &search->steps[search->step];

	if (step->length + TEXT_CHARACTER_SIZE >= SEARCH_TEXT_SIZE)
		return false;
	*step = (struct search_step){
		.length = step->length + (uint32_t)text_encode(search->text + step->length, letter)
	};
	return true;
}

bool search_choose(struct search *search, const struct catalog *catalog, uint32_t group)
{
	const uint32_t start = search_group_start(search, group), end = search->group_ends[group];

	if (start == end || search->step + 1 == SEARCH_MAX_STEPS)
		return false;
	search->steps[search->step + 1] = (struct search_step){ search->steps[search->step].length,
								search->letters[start].letter,
								search->letters[end - 1].letter };
	search->step++;
	search_run(search, catalog);
	/* A letter that has no rival needs no press. With one game left, its word is enough. */
	while (search->letter_count == 1) {
		const uint32_t before = search->game_count, letter = search->letters[0].letter;
		const struct search_step kept = search->steps[search->step];

		if ((letter == ' ' && before == 1 && !kept.last) || !append(search, letter))
			break;
		search_run(search, catalog);
		if (search->game_count == before)
			continue;
		/* It would have ruled out a game whose words end here. */
		search->steps[search->step] = kept;
		search_run(search, catalog);
		break;
	}
	return true;
}

bool search_undo(struct search *search, const struct catalog *catalog)
{
	if (search->step == 0)
		return false;
	search->step--;
	search_run(search, catalog);
	return true;
}

void search_free(struct search *search)
{
	free(search->games);
	free(search->letters);
	search->games = NULL;
	search->letters = NULL;
	search->game_count = search->letter_count = 0;
}
