/* Splits a file name into a title, authors and a year. */
#include "identify/file_name.h"

#include <string.h>

#include "base/file.h"

enum {
	NAME_SIZE = 256
};

/* Drops spaces and commas at both ends, and doubled spaces between. */
static void tidy(char *text)
{
	size_t used = 0;

	for (const char *at = text + strspn(text, " ,"); *at; at++)
		if (at[0] != ' ' || at[1] != ' ')
			text[used++] = *at;
	while (used > 0 && strchr(" ,", text[used - 1]))
		used--;
	text[used] = '\0';
}

/* Moves a year such as 1990 or 199x from the end of `note` to the info. */
static bool take_year(char *note, struct game_info *info)
{
	size_t length = strlen(note);

	if (length < 4 || (length > 4 && !strchr(" ,", note[length - 5])))
		return false;
	char *year = note + length - 4;

	if ((strncmp(year, "19", 2) != 0 && strncmp(year, "20", 2) != 0) ||
	    strspn(year, "0123456789xX") != 4)
		return false;
	text_clean(info->year, sizeof info->year, year);
	*year = '\0';
	tidy(note);
	return true;
}

/* Takes the credits out of a bracketed note. What is left of it belongs to the title. */
static void take_credits(char *note, bool is_square, struct game_info *info)
{
	bool dated = take_year(note, info);
	bool by = strncasecmp(note, "by ", 3) == 0;
	bool names_author = by || ((is_square || dated) && !strcasestr(note, "hack"));

	/* One or two characters are a dump's flag, such as [a] or [!]. */
	if (names_author && strlen(note) > 2 && !info->authors[0]) {
		text_clean(info->authors, sizeof info->authors, note + (by ? 3 : 0));
		note[0] = '\0';
	}
}

static void split_notes(const char *stem, char title[NAME_SIZE], struct game_info *info)
{
	title[0] = '\0';
	for (const char *at = stem; *at;) {
		const char *close = *at == '['	 ? strchr(at, ']')
				    : *at == '(' ? strchr(at, ')')
						 : NULL;
		char note[NAME_SIZE];

		if (!close) {
			int length = 1 + (int)strcspn(at + 1, "[(");

			text_append(title, NAME_SIZE, "%.*s", length, at);
			at += length;
			continue;
		}
		text_format(note, sizeof note, "%.*s", (int)(close - at - 1), at + 1);
		tidy(note);
		take_credits(note, *at == '[', info);
		if (note[0])
			text_append(title, NAME_SIZE, "%c%s%c", *at, note, *close);
		at = close + 1;
	}
	tidy(title);
}

void file_name_read(const char *path, struct game_info *info)
{
	const char *name = path_name(path);
	char raw[NAME_SIZE];
	char stem[NAME_SIZE];
	char title[NAME_SIZE];

	text_format(raw, sizeof raw, "%.*s", (int)(rom_extension(name) - name), name);
	text_clean_name(stem, sizeof stem, raw);
	for (char *at = stem; (at = strchr(at, '_'));)
		*at = ' ';
	info->authors[0] = info->year[0] = '\0';
	split_notes(stem, title, info);
	text_clean_name(info->title, sizeof info->title, title[0] ? title : name);
}
