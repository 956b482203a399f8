/* Writes messages to a terminal or to the journal. */
#include "base/log.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"

/* Guarded by the lock of stderr. */
static bool holding;
static char backlog[4096];
static uint32_t left_out; /* of the backlog */

/* The variable is inherited by programs whose stderr leads elsewhere, so compare. */
static bool stderr_is_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	struct stat status;
	char actual[48];

	if (!stream || fstat(fileno(stderr), &status) < 0)
		return false;
	text_format(actual, sizeof actual, "%llu:%llu", (unsigned long long)status.st_dev,
		    (unsigned long long)status.st_ino);
	return strcmp(stream, actual) == 0;
}

void log_line(int priority, const char *format, ...)
{
	char raw[2048], line[sizeof raw]; /* with room for the doctor's advice, whole */
	/* Only the format may break a line, or an error that is passed on as it is. */
	bool has_lines = strchr(format, '\n') || strcmp(format, "%s") == 0;

	text_format_arguments(raw, format);
	(has_lines ? text_clean_lines : text_clean)(line, sizeof line, raw);
	flockfile(stderr);
	if (holding) {
		if (priority != LOG_INFO && strlen(backlog) + strlen(line) + 2 <= sizeof backlog)
			text_append(backlog, sizeof backlog, "%s\n", line);
		else
			left_out += priority != LOG_INFO;
	} else if (stderr_is_journal()) {
		/* A file name may hold a newline; it must not start a forged entry. */
		text_clean(line, sizeof line, raw);
		fprintf(stderr, "<%d>%s\n", priority, line);
	} else {
		fprintf(stderr, "%s\n", line);
	}
	funlockfile(stderr);
}

void log_hold(bool held)
{
	flockfile(stderr);
	holding = held;
	if (!held) {
		fputs(backlog, stderr);
		if (left_out > 0)
			fprintf(stderr, "And %u more messages.\n", left_out);
		backlog[0] = '\0';
		left_out = 0;
	}
	funlockfile(stderr);
}
