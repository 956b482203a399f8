/* chip8-arcade check and doctor: the first examines the config, and the second the whole cabinet.
 */
#include <errno.h>
#include <stdio.h>

#include "base/log.h"
#include "cli/rom_options.h"
#include "daemon/cabinet_check.h"

static const char *quiet;

static void warn_of_all(const struct diagnosis *diagnosis)
{
	for (size_t i = 0; i < diagnosis->line_count; i++) {
		const struct diagnosis_line *line = &diagnosis->lines[i];

		if (line->code == EACCES)
			log_warning("%s; %s", line->text, line->remedy);
		else if (line->kind == LINE_PROBLEM)
			log_warning("%s", line->text);
	}
}

static enum exit_status check(const char *named)
{
	scoped(doctor_free) struct doctor *doctor = doctor_new(named);
	const struct config *config = doctor->config;

	if (doctor->config_error.text[0])
		return conclude(false, &doctor->config_error);
	doctor_examine(doctor, PART_CONFIG);
	bool fine = diagnosis_count(doctor->diagnosis, ALL_PARTS, LINE_PROBLEM) == 0;

	doctor->ignores_broken_games = true;
	if (fine && !quiet && config->playlist_count + config->path_refs.count > 0)
		doctor_examine(doctor, PART_GAMES);
	if (!fine || !quiet)
		warn_of_all(doctor->diagnosis);
	if (fine && !quiet)
		config_print(config, stdout);
	return fine ? EXIT_FINE : EXIT_BAD_INPUT;
}

static const struct command_option check_options[] = {
	{ "quiet", NULL, "only look for errors: print no settings, and look for no games", &quiet,
	  .letter = 'q' },
	{ 0 },
};

const struct command cmd_check = {
	"check",
	"[--quiet] [FILE]",
	"validate a config and print the settings in effect",
	"Validates a config and prints the settings in effect. The first error is reported\n"
	"as FILE:LINE: cause, with exit status 1. A ROM or folder that is missing, or that the\n"
	"service cannot read, is only a warning.\n\n"
	"Without FILE it reads " CONFIG_PATH ", which need not exist.\n"
	"The settings are described in chip8-arcade.conf(5).",
	"config",
	true,
	check_options,
	.run = check
};

static void print_line(const struct diagnosis_line *line)
{
	bool is_problem = line->kind == LINE_PROBLEM;

	if (is_problem || line->kind == LINE_UNKNOWN)
		printf("  %s: %s\n      %s: %s\n", is_problem ? "PROBLEM" : "CANNOT TELL",
		       line->text, is_problem ? "Mend" : "To find out", line->remedy);
	else
		printf("  %s\n", line->text);
}

static enum exit_status examine(const char *operand UNUSED)
{
	scoped(doctor_free) struct doctor *doctor = doctor_new(launch.config);
	const struct diagnosis *diagnosis = doctor->diagnosis;
	size_t printed = 0;

	for (enum cabinet_part part = 0; part < PART_COUNT; part++) {
		printf("%s\n", cabinet_part_name(part));
		doctor_examine(doctor, part);
		while (printed < diagnosis->line_count)
			print_line(&diagnosis->lines[printed++]);
		putchar('\n');
	}
	uint32_t problems = diagnosis_count(diagnosis, ALL_PARTS, LINE_PROBLEM);
	uint32_t unknowns = diagnosis_count(diagnosis, ALL_PARTS, LINE_UNKNOWN);

	if (problems == 0)
		printf("No problems found");
	else
		printf("%u problem%s found", problems, problems == 1 ? "" : "s");
	if (unknowns > 0)
		printf(", but %u thing%s could not be checked", unknowns, unknowns == 1 ? "" : "s");
	puts(".");
	return problems == 0 ? EXIT_FINE : EXIT_BAD_INPUT;
}

const struct command cmd_doctor = {
	"doctor",
	"[--config FILE]",
	"screens, pads and sound; what is wrong and how to mend it",
	"Lists the screens, the pads with their mappings, the sound outputs, the ROM folders and\n"
	"the saves, and says how to mend each problem. It changes nothing. The exit status is 1\n"
	"if there are problems.\n\n"
	"It judges as the service would, with the service's user and sandbox. Where it cannot\n"
	"tell, it says so; with sudo, that is rare.",
	.shared_options = CONFIG_OPTIONS,
	.run = examine
};
