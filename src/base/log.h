/* Messages to stderr, made safe for a terminal and ranked for the journal. Any thread may log. */
#pragma once

#include <stdbool.h>
#include <syslog.h>

void log_line(int priority, const char *format, ...) __attribute__((format(printf, 2, 3)));
#define log_error(...) log_line(LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_line(LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_line(LOG_INFO, __VA_ARGS__)

/* While held, errors and warnings are kept to be printed on release, and the rest is dropped. For
 * when the arcade is drawing on the terminal that stderr points at. */
void log_hold(bool held);
