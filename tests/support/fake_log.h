/* Collects the log. */
#pragma once

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static char logged[4096];

void __wrap_log_line(int priority, const char *format, ...) __attribute__((format(printf, 2, 3)));

void __wrap_log_line(int priority, const char *format, ...)
{
	char line[1024];
	size_t used = strlen(logged);
	va_list arguments;

	(void)priority;
	va_start(arguments, format);
	vsnprintf(line, sizeof line, format, arguments);
	va_end(arguments);
	snprintf(logged + used, sizeof logged - used, "%s\n", line);
}
