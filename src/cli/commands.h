/* The commands. Each gets its own name as argv[0], and returns the exit status. */
#pragma once

#include <getopt.h>

#include "base/error.h"

enum exit_status {
	EXIT_FINE,
	EXIT_BAD_INPUT,
	EXIT_USAGE
};

typedef enum exit_status command(int argc, char **argv);

command cmd_arcade, cmd_asm, cmd_check, cmd_doctor, cmd_info, cmd_list, cmd_play, cmd_replay,
	cmd_run;

/* The last rows of every table of options. */
/* clang-format off */
#define HELP_AND_END { "help", no_argument, NULL, 'h' }, { 0 }
/* clang-format on */

/* These three come before a command has done anything, so they simply end the program. */

/* Reports wrong usage, and points at --help. */
_Noreturn void usage_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* getopt_long(), with our own wording for wrong usage. It answers --help with `help`, and with
 * that of ROM_OPTIONS if the options begin with those. */
int next_option(int argc, char **argv, const char *letters, const struct option *options,
		const char *help);
/* After the options: the one operand. */
const char *only_operand(int argc, char **argv, const char *what);

/* Logs the error unless the command went `fine`, and gives the status to exit with. */
enum exit_status conclude(bool fine, const struct error *error);
