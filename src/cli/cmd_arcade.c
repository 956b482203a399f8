/* The two commands that start the arcade: with no name, and `play`. */
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "cli/rom_options.h"
#include "daemon/daemon.h"

static void print_version(const char *value UNUSED)
{
	exit(puts(PACKAGE_STRING) < 0 || fflush(stdout) ? EXIT_BAD_INPUT : EXIT_FINE);
}

static enum exit_status open_arcade(const char *rom)
{
	autofree char *absolute = rom ? path_absolute(rom) : NULL;
	struct error error;

	return conclude(daemon_run(&launch, absolute, &error), &error);
}

static enum exit_status play(const char *rom)
{
	struct loaded_game *game = rom_options_load(rom);

	if (!game)
		return EXIT_BAD_INPUT;
	game_free(game);
	return open_arcade(rom);
}

const struct command cmd_arcade = {
	.usage = "[--config FILE]\n       chip8-arcade COMMAND [ARGUMENTS]",
	.help = "A CHIP-8 arcade for the framebuffer, or else for this terminal. Arrows choose, "
		"Space\n"
		"plays, P pauses, Esc leaves a game, and Ctrl+C quits a terminal.\n\n"
		"Commands, each with its own --help:",
	.options = (const struct command_option[]){ { "version", NULL, "print the version",
						      .take = print_version, .letter = 'V' },
						    { 0 } },
	.shared_options = CONFIG_OPTIONS,
	.run = open_arcade,
};

const struct command cmd_play = {
	"play",
	"ROM [OPTIONS]",
	"the arcade, opened at one game",
	"Starts the arcade in one game: a ROM, an Octo source, or GAMES.zip/MEMBER. The game\n"
	"resumes where it was left.",
	"ROM",
	.options =
		(const struct command_option[]){
			{ "debug", NULL,
			  "start afresh in the debugger, and again whenever the file is saved",
			  .given = &launch.debugs },
			{ 0 } },
	.shared_options = rom_options,
	.run = play
};
