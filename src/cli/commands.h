/* The commands. Each is described by a struct, from which main.c parses its options and words its
 * help. */
#pragma once

#include "base/error.h"

enum exit_status {
	EXIT_FINE,
	EXIT_BAD_INPUT,
	EXIT_USAGE
};

struct command_option {
	const char *name;
	const char *value; /* such as "FILE"; NULL if it takes none */
	const char *help;
	/* One of these gets the value, which is "" for an option that takes none. */
	const char **given;
	void (*take)(const char *value);
	char letter; /* of its short form, if it has one */
};

struct command {
	const char *name, *usage, *summary;
	const char *help;    /* what --help says before the options */
	const char *operand; /* what its one operand is; NULL if it takes none */
	bool operand_is_optional;
	/* A NULL name ends each. The second is for those that it shares with others. */
	const struct command_option *options, *shared_options;
	enum exit_status (*run)(const char *operand);
};

extern const struct command cmd_arcade, cmd_asm, cmd_check, cmd_doctor, cmd_info, cmd_list,
	cmd_play, cmd_replay, cmd_run, cmd_scores;

/* Reports wrong usage, and ends the program: a command has done nothing yet. */
_Noreturn void usage_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Logs the error unless the command went `fine`, and gives the status to exit with. */
enum exit_status conclude(bool fine, const struct error *error);
