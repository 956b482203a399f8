/* Picks the command, parses its options, and words help and errors of usage. */
#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "cli/rom_options.h"
#include "config/spelling.h"

enum {
	MAX_OPTIONS = 32,
	FIRST_OPTION = 256 /* getopt_long() gives this plus an option's place, or else its letter */
};

static const struct command *const commands[] = { &cmd_play,   &cmd_run,    &cmd_info,
						  &cmd_list,   &cmd_scores, &cmd_check,
						  &cmd_doctor, &cmd_asm,    &cmd_replay };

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
	char raw[ERROR_SIZE], cause[ERROR_SIZE];

	text_format_arguments(raw, format);
	text_clean(cause, sizeof cause, raw);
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

static _Noreturn void print_help(const struct command *command,
				 const struct command_option *const *options)
{
	printf("Usage: %s %s\n\n%s\n", invocation, command->usage, command->help);
	for (size_t i = 0; command == &cmd_arcade && i < ARRAY_LENGTH(commands); i++)
		printf("  %-8s %s\n", commands[i]->name, commands[i]->summary);
	puts("\nOptions:");
	for (; *options; options++) {
		const struct command_option *option = *options;
		char words[64] = "";

		if (option->letter)
			text_append(words, sizeof words, "-%c, ", option->letter);
		text_append(words, sizeof words, "--%s %s", option->name,
			    option->value ? option->value : "");
		printf("  %-20s %s\n", words, option->help);
		rom_options_print_values(option);
	}
	exit(finish(EXIT_FINE));
}

/* getopt_long(), with our own wording for wrong usage. */
static int next_option(int argc, char **argv, const char *letters, const struct option *options)
{
	int before = optind, option = getopt_long(argc, argv, letters, options, NULL);
	/* Within a run of letters, optind stays on it, and the word before is not at fault. */
	bool is_long = optind > before && strncmp(argv[optind - 1], "--", 2) == 0;

	if (option == ':')
		usage_error("%s needs a value", argv[optind - 1]);
	else if (option == '?' && is_long)
		refuse_long_option(argv[optind - 1], options);
	else if (option == '?')
		usage_error("unknown option -%c", optopt > ' ' && optopt <= '~' ? optopt : '?');
	return option;
}

static void take_options(const struct command *command, int argc, char **argv)
{
	static const struct command_option help[] = {
		{ "help", NULL, "print this help", .letter = 'h' }, { 0 }
	};
	const struct command_option *const tables[] = { command->options, command->shared_options,
							help };
	const struct command_option *options[MAX_OPTIONS] = { 0 };
	struct option known[MAX_OPTIONS] = { 0 };
	char letters[2 * MAX_OPTIONS] = ":";
	int count = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(tables); i++) {
		for (const struct command_option *row = tables[i]; row && row->name;
		     row++, count++) {
			options[count] = row;
			known[count] =
				(struct option){ row->name, row->value != NULL, NULL,
						 row->letter ? row->letter : FIRST_OPTION + count };
			if (row->letter)
				text_append(letters, sizeof letters, "%c%s", row->letter,
					    row->value ? ":" : "");
		}
	}
	for (int found; (found = next_option(argc, argv, letters, known)) != -1;) {
		for (int i = 0; i < count; i++) {
			if (known[i].val == found && options[i]->given)
				*options[i]->given = optarg ? optarg : "";
			else if (known[i].val == found && options[i]->take)
				options[i]->take(optarg);
			else if (known[i].val == found)
				print_help(command, options);
		}
	}
}

static enum exit_status run_command(const struct command *command, int argc, char **argv)
{
	take_options(command, argc, argv);
	if (optind < argc && command == &cmd_arcade)
		usage_error("a command comes before its options: '%s' is out of place",
			    argv[optind]);
	if (optind < argc && !command->operand)
		usage_error("it takes no '%s'", argv[optind]);
	if (optind == argc && command->operand && !command->operand_is_optional)
		usage_error("which %s?", command->operand);
	if (optind < argc - 1)
		usage_error("one %s at a time: '%s' is one too many", command->operand,
			    argv[optind + 1]);
	return command->run(argv[optind]);
}

static _Noreturn void refuse_command(const char *typed)
{
	struct spelling spelling = { .typed = typed };
	char advice[SPELLING_ADVICE_SIZE];

	if (strpbrk(typed, "./"))
		usage_error("unknown command '%s'; to play a game, put 'play' before it", typed);
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++)
		spelling_offer(&spelling, commands[i]->name);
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
		return run_command(&cmd_arcade, argc, argv);
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		if (strcmp(argv[1], commands[i]->name) == 0) {
			text_format(invocation, sizeof invocation, PACKAGE_NAME " %s", argv[1]);
			return run_command(commands[i], argc - 1, argv + 1);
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
