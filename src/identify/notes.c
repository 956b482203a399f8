/* Finds a game's notes, and fits them to a screen. */
#include "identify/notes.h"

#include <ctype.h>
#include <errno.h>
#include <jansson.h>
#include <string.h>

#include "rom/zip.h"

enum {
	FULL_LINE = 48, /* characters; an editor wraps no line that is shorter, so its author ended
			   it */
	SENTENCE_WORDS = 5, /* a paragraph with fewer is a heading or a credit */
	RULE_LENGTH = 4,    /* so many signs in a row are a drawing, where "..." is still prose */
	RULE_WIDTH = 36,    /* characters; the narrowest display has room for them */
};

static char *read_text_file(struct metadata *metadata, const char *path, const char *extension)
{
	autofree char *name = xformat("%.*s%s", (int)(rom_extension(path) - path), path, extension);
	autofree struct bytes contents = { 0 };
	struct error error;

	if (strcmp(name, path) == 0)
		return NULL;
	if (zipfile_read_path(name, NOTES_SIZE, &contents, &error)) {
		char *text = text_decode(contents.data, contents.size);

		if (text)
			return text;
		error_set(&error, "%s: not text: it holds a NUL byte", name);
	}
	if (error.code != ENOENT && error.code != ENAMETOOLONG)
		metadata_warn(metadata, &error);
	return NULL;
}

static char *cleaned(const char *text)
{
	size_t size = strlen(text) + 1;
	char *clean = xalloc(size, 1);

	/* DOS editors end a file with Ctrl+Z. */
	autofree char *body = xformat("%.*s", (int)strcspn(text, "\032"), text);

	text_clean_lines(clean, size, body);
	return text_trim(clean, " \t\n");
}

char *notes_read(struct metadata *metadata, const char *path, const struct rom *rom)
{
	const char *listed = metadata_from_folder(metadata, path, rom)->description;

	if (!listed)
		listed = json_string_value(json_object_get(rom->about, "description"));
	autofree char *text = metadata && !listed ? read_text_file(metadata, path, ".txt") : NULL;

	if (metadata && !listed && !text)
		text = read_text_file(metadata, path, ".TXT");
	if (!listed && !text)
		listed = metadata_from_database(metadata, rom)->description;
	return cleaned(text ? text : listed ? listed : "");
}

/* Whether a line goes on with the sentence before it, rather than being an item or a row. */
static bool continues(const char *line)
{
	line += strspn(line, " \t");
	size_t length = strcspn(line, "\n"), first_word = strcspn(line, " \t\n");
	bool is_item = first_word <= 2 &&
		       !isalpha((unsigned char)line[first_word - (first_word > 0)]) &&
		       !isdigit((unsigned char)line[first_word - (first_word > 0)]);

	return length > 0 && !is_item && (isalnum((unsigned char)*line) || strchr("(\"'", *line)) &&
	       !memchr(line, '\t', length) && !memmem(line, length, "   ", 3);
}

/* Metadata is written for web pages. The caller frees the result. */
static char *with_plain_breaks(const char *notes)
{
	char *plain = xalloc(strlen(notes) + 1, 1);

	for (char *end = plain; *notes; end++) {
		size_t length = text_opening(notes, "<br>|</br>|<br/>|<br />");

		*end = length ? '\n' : *notes;
		notes += length ? length : 1;
	}
	return plain;
}

char *notes_reflow(const char *notes)
{
	autofree char *plain = with_plain_breaks(notes);
	char *flowed = xalloc(strlen(plain) + 1, 1), *end = flowed;

	for (const char *line = plain; *line;) {
		size_t length = strcspn(line, "\n");
		const char *next = line + length + (line[length] != '\0');
		bool joins =
			length >= FULL_LINE && continues(next) &&
			!memmem(line + strspn(line, " "), length - strspn(line, " "), "   ", 3) &&
			!ispunct((unsigned char)line[strspn(line, " \t")]);

		size_t first = strspn(line, " \t");

		/* A line of dashes would wrap on a narrow display. */
		if (length > first + RULE_WIDTH &&
		    strspn(line + first, (char[]){ line[first], ' ', 0 }) >= length - first)
			length = first + RULE_WIDTH;
		for (size_t i = first; i < length; i++)
			*end++ = line[i] == '\t' ? ' ' : line[i];
		while (end > flowed && end[-1] == ' ')
			end--;
		/* One empty line is enough between paragraphs. */
		if (*next && !(end - flowed >= 2 && end[-1] == '\n' && end[-2] == '\n'))
			*end++ = joins ? ' ' : '\n';
		line = next;
	}
	*end = '\0';
	return flowed;
}

static bool is_prose(const char *line, size_t length)
{
	uint32_t words = 0, signs = 0;

	for (size_t i = 0; i < length && signs < RULE_LENGTH; i++) {
		signs = ispunct((unsigned char)line[i]) ? signs + 1 : 0;
		words += isalpha((unsigned char)line[i]) && (i == 0 || line[i - 1] == ' ');
	}
	return words >= SENTENCE_WORDS && signs < RULE_LENGTH && !memmem(line, length, "   ", 3) &&
	       !strchr("/*|#=", *line);
}

void notes_summarise(const char *notes, char *summary, size_t size)
{
	autofree char *flowed = notes_reflow(notes);
	char *rest = flowed;

	summary[0] = '\0';
	while (rest && strlen(summary) < size / 2) {
		const char *line = strsep(&rest, "\n");
		/* Notes of one short line are their own summary. */
		bool is_all = line == flowed && !rest && isalnum((unsigned char)*line);

		if (is_all || is_prose(line, strlen(line)))
			text_append(summary, size, "%s%s", summary[0] ? " " : "", line);
	}
}
