/* Picks the command, and words errors of usage. */
#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/rom_options.h"
#include "config/spelling.h"

static const struct {
	const char *name;
	command *run;
} commands[] = {
	{ "play", cmd_play },	  { "run", cmd_run },	    { "info", cmd_info },
	{ "check", cmd_check },	  { "doctor", cmd_doctor }, { "asm", cmd_asm },
	{ "replay", cmd_replay }, { "list", cmd_list },
};

/* "chip8-arcade", or "chip8-arcade run" once the command is known. */
static char invocation[32] = PACKAGE_NAME;

static int finish(enum exit_status status)
{
	if (fflush(stdout) == 0 && !ferror(stdout))
		return (int)status;
	log_error("standard output: %s", strerror(errno));
	return EXIT_BAD_INPUT;
}

enum exit_status conclude(bool fine, const struct error *error)
{
	if (!fine)
		log_error("%s", error->text);
	return fine ? EXIT_FINE : EXIT_BAD_INPUT;
}

void usage_error(const char *format, ...)
{
	char cause[ERROR_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(cause, sizeof cause, format, arguments);
	va_end(arguments);
	log_error("%s: %s\nTry '%s --help'.", invocation, cause, invocation);
	exit(EXIT_USAGE);
}

/* `typed` is "--name" or "--name=value", which getopt_long() has refused. */
static void refuse_long_option(const char *typed, const struct option *options)
{
	int length = (int)strcspn(typed, "=");
	char advice[SPELLING_ADVICE_SIZE], name[SPELLING_WORD_SIZE];
	struct spelling spelling = { .typed = name };
	uint32_t matches = 0;

	text_format(name, sizeof name, "%.*s", length, typed);
	for (; options->name; options++) {
		char known[SPELLING_WORD_SIZE];

		text_format(known, sizeof known, "--%s", options->name);
		matches += strncmp(known, name, strlen(name)) == 0;
		spelling_offer(&spelling, known);
	}
	spelling_advise(&spelling, advice);
	if (matches == 1)
		usage_error("%s takes no value", name);
	else
		usage_error("%s option %s; %s", matches ? "ambiguous" : "unknown", name, advice);
}

int next_option(int argc, char **argv, const char *letters, const struct option *options,
		const char *help)
{
	char quiet_letters[32];
	int before = optind;

	text_format(quiet_letters, sizeof quiet_letters, ":h%s", letters);
	int option = getopt_long(argc, argv, quiet_letters, options, NULL);
	/* Within a run of letters, optind stays on it, and the word before is not at fault. */
	bool is_long = optind > before && strncmp(argv[optind - 1], "--", 2) == 0;

	if (option == ':')
		usage_error("%s needs a value", argv[optind - 1]);
	else if (option == '?' && is_long)
		refuse_long_option(argv[optind - 1], options);
	else if (option == '?')
		usage_error("unknown option -%c", optopt > ' ' && optopt <= '~' ? optopt : '?');
	if (option != 'h')
		return option;
	fputs(help, stdout);
	if (options->val == OPTION_PLATFORM)
		rom_options_print_help();
	exit(finish(EXIT_FINE));
}

const char *only_operand(int argc, char **argv, const char *what)
{

	if (optind == argc)
		usage_error("which %s?", what);
	if (optind < argc - 1)
		usage_error("one %s at a time: '%s' is one too many", what, argv[optind + 1]);
	return argv[optind];
}

static _Noreturn void refuse_command(const char *typed)
{
	struct spelling spelling = { .typed = typed };
	char advice[SPELLING_ADVICE_SIZE];

	if (strpbrk(typed, "./"))
		usage_error("unknown command '%s'; to play a game, put 'play' before it", typed);
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++)
		spelling_offer(&spelling, commands[i].name);
	spelling_advise(&spelling, advice);
	usage_error("unknown command '%s'; %s", typed, advice);
}

static enum exit_status dispatch(int argc, char **argv)
{
	static char help_option[] = "--help";

	/* "help [COMMAND]" is "[COMMAND] --help". */
	if (argc > 1 && strcmp(argv[1], "help") == 0) {
		argv[1] = argv[argc > 2 ? 2 : 1];
		argv[argc > 2 ? 2 : 1] = help_option;
	}
	if (argc < 2 || argv[1][0] == '-')
		return cmd_arcade(argc, argv);
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		if (strcmp(argv[1], commands[i].name) == 0) {
			text_format(invocation, sizeof invocation, PACKAGE_NAME " %s", argv[1]);
			return commands[i].run(argc - 1, argv + 1);
		}
	}
	refuse_command(argv[1]);
}

int main(int argc, char **argv)
{
	/* A limit on file size is then a failed write, like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	return finish(dispatch(argc, argv));
}
