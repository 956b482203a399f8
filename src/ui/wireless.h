/* When pads may be paired, on whatever screen. */
#pragma once

#include "ui/screen.h"

enum {
	LOW_BATTERY = 15 /* percent */
};

/* Whether the config and the lock allow it. */
bool ui_may_pair(const struct ui *ui);

static inline bool battery_is_low(const struct controller *pad)
{
	return pad->battery != BATTERY_UNKNOWN && pad->battery <= LOW_BATTERY;
}

static inline void ui_ask_bluetooth(const struct ui *ui, enum bluetooth_request request,
				    const char *path)
{
	ui->outside->ask_bluetooth(ui->outside->context, request, path);
}
