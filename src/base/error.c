/* Words an error, safely for a terminal. */
#include "base/error.h"

#include "base/text.h"

void error_set_code(struct error *error, int code, const char *format, ...)
{
	char raw[ERROR_SIZE];

	text_format_arguments(raw, format);
	/* Only the format may break a line, and never a name. */
	(strchr(format, '\n') ? text_clean_lines : text_clean)(error->text, sizeof error->text,
							       raw);
	error->code = code;
}
