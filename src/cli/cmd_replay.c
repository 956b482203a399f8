/* chip8-arcade replay: drives the whole arcade from a script. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/replay_driver.h"
#include "cli/rom_options.h"
#include "daemon/paths.h"

enum {
	SCRIPT_MAX_SIZE = 64 << 20,
	LINE_SIZE = PATH_MAX + 16,
	SIDE_MIN = 64,
	SIDE_MAX = 8192,
	OPTION_SIZE = OPTION_AFTER_ROM_OPTIONS,
};

static const char help[] =
	"Usage: chip8-arcade replay SCRIPT [--config FILE] [--size WxH] [--data DIR]\n"
	"\n"
	"Drives the whole arcade with no devices and no clock, so the result is repeatable. It\n"
	"uses the state directory as the arcade does. The screen is 1280x720 unless --size says\n"
	"otherwise. SCRIPT may be - for standard input. It has one command a line:\n"
	"\n"
	"  wait FRAMES      there are 60 in a second\n"
	"  press CONTROL    holds it for three frames and releases it for one\n"
	"  hold CONTROL\n"
	"  release CONTROL\n"
	"  choose LABEL     moves to the row, key, game or playlist with that label\n"
	"  png FILE         writes the screen as a picture\n"
	"  where            prints the screen's name, and the title of the game on it\n"
	"  text             prints the text on the screen as one line, with a tab after each "
	"piece\n"
	"  reload           reads the config again\n"
	"\n"
	"The controls are up, down, left, right, a, b, x, y, l, r, select, start, menu and\n"
	"rewind, and player2Up and so on. A line that starts with # is a comment.\n";

static bool parse_size(const char *text, uint32_t *width, uint32_t *height)
{
	char *copy = xstrdup(text), *second = copy;
	const char *first = strsep(&second, "xX");
	uint64_t across = 0, down = 0;
	bool good = second && text_to_number(first, 10, SIDE_MAX, &across) &&
		    text_to_number(second, 10, SIDE_MAX, &down);

	free(copy);
	*width = (uint32_t)across;
	*height = (uint32_t)down;
	return good && across >= SIDE_MIN && down >= SIDE_MIN;
}

/* With no driver, it only looks for errors. */
static bool follow(FILE *script, const char *name, struct replay_driver *driver)
{
	char line[LINE_SIZE];
	struct error error;
	struct script_step step;

	for (size_t number = 1; fgets(line, sizeof line, script); number++) {
		bool is_whole =
			strlen(line) < sizeof line - 1 || fail(&error, "the line is too long");

		if (!is_whole || !script_parse_line(line, &step, &error) ||
		    (driver && !replay_driver_take_step(driver, &step, &error))) {
			log_error("%s:%zu: %s", name, number, error.text);
			return false;
		}
		fflush(stdout);
	}
	return true;
}

static bool perform(FILE *script, const char *name, const struct launch_options *options,
		    uint32_t width, uint32_t height)
{
	struct replay_driver *driver = replay_driver_open(options, width, height);
	bool fine = follow(script, name, driver);

	replay_driver_close(driver);
	return fine;
}

/* A file is checked to its end first, so that an error in it changes nothing. */
static bool perform_file(const char *path, const struct launch_options *options, uint32_t width,
			 uint32_t height)
{
	struct error error;
	char *text = file_read_script(path, SCRIPT_MAX_SIZE, &error);

	if (!text) {
		log_error("%s", error.text);
		return false;
	}
	FILE *script = fmemopen(text, strlen(text), "r");
	bool fine = script && follow(script, path, NULL) && fseek(script, 0, SEEK_SET) == 0 &&
		    perform(script, path, options, width, height);

	if (script)
		fclose(script);
	free(text);
	return fine;
}

enum exit_status cmd_replay(int argc, char **argv)
{
	static const struct option options[] = { { "config", required_argument, NULL,
						   OPTION_CONFIG },
						 { "data", required_argument, NULL, OPTION_DATA },
						 { "size", required_argument, NULL, OPTION_SIZE },
						 HELP_AND_END };
	struct launch_options chosen = { 0 };
	uint32_t width = 1280, height = 720;

	for (int option; (option = next_option(argc, argv, "", options, help)) != -1;) {
		if (option == OPTION_SIZE && !parse_size(optarg, &width, &height))
			usage_error("--size takes WIDTHxHEIGHT, each from %d to %d, not '%s'",
				    SIDE_MIN, SIDE_MAX, optarg);
		rom_options_take(&chosen, option, optarg);
	}
	const char *path = only_operand(argc, argv, "script");
	bool is_stdin = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0;
	bool fine = is_stdin ? perform(stdin, "standard input", &chosen, width, height)
			     : perform_file(path, &chosen, width, height);

	return fine ? EXIT_FINE : EXIT_BAD_INPUT;
}
