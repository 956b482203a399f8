/* Any text is read or refused with a line number, and what is printed reads back the same. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/config.h"

#define FILE_NAME "/nonexistent/fuzz.conf"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* libconfig 1.5 loses the string at which it finds a syntax error, an empty one too. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
	return "leak:strbuf_append\nleak:libconfig_yylex";
}

/* NULL if `text` is refused. */
static char *reprint(const char *text)
{
	struct error error;
	struct config *config = config_parse(FILE_NAME, text, &error);
	char *printed = NULL;
	size_t size = 0;

	if (!config) {
		if (strncmp(error.text, FILE_NAME ":", sizeof FILE_NAME) != 0 ||
		    strtol(error.text + sizeof FILE_NAME, NULL, 10) < 1 ||
		    strchr(error.text, '\033'))
			abort();
		return NULL;
	}
	FILE *out = open_memstream(&printed, &size);

	config_layer(config, "/srv/../srv/pong.ch8");
	config_print(config, out);
	fclose(out);
	config_free(config);
	return printed;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = text_decode(data, size);
	/* An absolute include would read this machine's files; relative ones find no folder. */
	bool includes = text && strchr(text, '@') && strstr(text, "\"/");
	char *first = text && !includes ? reprint(text) : NULL;
	char *second = first ? reprint(first) : NULL;

	if (first && (!second || strcmp(first, second) != 0))
		abort();
	free(second);
	free(first);
	free(text);
	return 0;
}
