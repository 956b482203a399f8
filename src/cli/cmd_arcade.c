/* The two commands that start the arcade: with no name, and `play`. */
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "cli/commands.h"
#include "cli/rom_options.h"
#include "daemon/daemon.h"
#include "daemon/paths.h"

static const char help[] =
	"Usage: chip8-arcade [--config FILE]\n"
	"       chip8-arcade COMMAND [ARGUMENTS]\n"
	"\n"
	"A CHIP-8 arcade for the framebuffer, or else for this terminal. Arrows choose, Space\n"
	"plays, P pauses, Esc leaves a game, and Ctrl+C quits a terminal.\n"
	"\n"
	"Commands, each with its own --help:\n"
	"  play ROM           the arcade, opened at one game\n"
	"  run ROM            run with no devices and no clock, repeatably\n"
	"  info ROM           what a game is, how it will run, and how that is known\n"
	"  list               what the menu holds\n"
	"  check [FILE]       validate a config and print the settings in effect\n"
	"  doctor             screens, pads and sound; what is wrong and how to mend it\n"
	"  asm SOURCE -o ROM  assemble a program in the Octo language\n"
	"  replay SCRIPT      drive the whole arcade from a script\n"
	"\n"
	"Options:\n"
	"  --config FILE      instead of " CONFIG_PATH "\n"
	"  --version          print the version\n";

static const char play_help[] =
	"Usage: chip8-arcade play ROM [OPTIONS]\n"
	"\n"
	"Starts the arcade in one game: a ROM, an Octo source, or GAMES.zip/MEMBER. The game\n"
	"resumes where it was left.\n"
	"\n";

enum exit_status cmd_arcade(int argc, char **argv)
{
	static const struct option options[] = { { "config", required_argument, NULL,
						   OPTION_CONFIG },
						 { "version", no_argument, NULL, 'V' },
						 HELP_AND_END };
	struct launch_options chosen = { 0 };
	struct error error;

	for (int option; (option = next_option(argc, argv, "V", options, help)) != -1;) {
		if (option == 'V') {
			puts(PACKAGE_STRING);
			return EXIT_FINE;
		}
		rom_options_take(&chosen, option, optarg);
	}
	if (optind < argc)
		usage_error("a command comes before its options: '%s' is out of place",
			    argv[optind]);
	return conclude(daemon_run(&chosen, NULL, &error), &error);
}

enum exit_status cmd_play(int argc, char **argv)
{
	static const struct option options[] = { ROM_OPTIONS, HELP_AND_END };
	struct launch_options chosen = { 0 };
	struct error error;

	for (int option; (option = next_option(argc, argv, "", options, play_help)) != -1;)
		rom_options_take(&chosen, option, optarg);
	const char *path = only_operand(argc, argv, "ROM");
	struct loaded_game *game = rom_options_load(&chosen, path);

	if (!game)
		return EXIT_BAD_INPUT;
	game_free(game);
	char *absolute = path_absolute(path);
	bool fine = daemon_run(&chosen, absolute, &error);

	free(absolute);
	return conclude(fine, &error);
}
