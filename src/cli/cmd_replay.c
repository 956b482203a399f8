/* chip8-arcade replay: drives the whole arcade from a script. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "cli/replay_driver.h"
#include "cli/rom_options.h"

enum {
	SCRIPT_MAX_SIZE = 64 << 20,
	LINE_SIZE = PATH_MAX + 16,
	SIDE_MIN = 64,
	SIDE_MAX = 8192,
};

static uint64_t width = 1280, height = 720;

static void take_size(const char *text)
{
	char *copy = xstrdup(text), *second = copy;
	const char *first = strsep(&second, "xX");
	bool good = second && text_to_number(first, 10, SIDE_MAX, &width) &&
		    text_to_number(second, 10, SIDE_MAX, &height);

	free(copy);
	if (!good || width < SIDE_MIN || height < SIDE_MIN)
		usage_error("--size takes WIDTHxHEIGHT, each from %d to %d, not '%s'", SIDE_MIN,
			    SIDE_MAX, text);
}

/* With no driver, it only looks for errors. */
static bool follow(FILE *script, const char *name, struct replay_driver *driver)
{
	char line[LINE_SIZE];
	struct error error;

	for (size_t number = 1; fgets(line, sizeof line, script); number++) {
		bool is_whole =
			strlen(line) < sizeof line - 1 || fail(&error, "the line is too long");

		if (!is_whole || !replay_driver_take_line(driver, line, &error)) {
			log_error("%s:%zu: %s", name, number, error.text);
			return false;
		}
		fflush(stdout);
	}
	return true;
}

static bool perform(FILE *script, const char *name)
{
	struct replay_driver *driver =
		replay_driver_open(&launch, (uint32_t)width, (uint32_t)height);
	bool fine = follow(script, name, driver);

	replay_driver_close(driver);
	return fine;
}

/* A file is checked to its end first, so that an error in it changes nothing. */
static bool perform_file(const char *path)
{
	struct error error;
	char *text = file_read_script(path, SCRIPT_MAX_SIZE, &error);

	if (!text) {
		log_error("%s", error.text);
		return false;
	}
	FILE *script = fmemopen(text, strlen(text), "r");
	bool fine = script && follow(script, path, NULL) && fseek(script, 0, SEEK_SET) == 0 &&
		    perform(script, path);

	if (script)
		fclose(script);
	free(text);
	return fine;
}

static enum exit_status replay(const char *path)
{
	bool is_stdin = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0;

	return (is_stdin ? perform(stdin, "standard input") : perform_file(path)) ? EXIT_FINE
										  : EXIT_BAD_INPUT;
}

static const struct command_option options[] = {
	{ "size", "WxH", "of the screen", .take = take_size }, { 0 }
};

const struct command cmd_replay = {
	"replay",
	"SCRIPT [OPTIONS]",
	"drive the whole arcade from a script",
	"Drives the whole arcade with no devices and no clock, so the result is repeatable. It\n"
	"uses the state directory as the arcade does. The screen is 1280x720 unless --size says\n"
	"otherwise. SCRIPT may be - for standard input. It has one command a line:\n\n"
	"  wait FRAMES      there are 60 in a second\n"
	"  press CONTROL    holds it for three frames and releases it for one\n"
	"  hold CONTROL\n"
	"  release CONTROL\n"
	"  choose LABEL     moves to the row, key, game or playlist with that label\n"
	"  png FILE         writes the screen as a picture\n"
	"  where            prints the screen's name, and the title of the game on it\n"
	"  text             prints the text on the screen as one line, with a tab after each "
	"piece\n"
	"  reload           reads the config again\n\n"
	"The controls are up, down, left, right, a, b, x, y, l, r, select, start, menu and\n"
	"rewind, and player2Up and so on. A line that starts with # is a comment.",
	"script",
	.options = options,
	.shared_options = DATA_OPTIONS,
	.run = replay
};
