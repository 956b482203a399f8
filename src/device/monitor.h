/* What the kernel knows of the monitors behind a framebuffer, which no ioctl tells. `root` is the
 * folder that holds /sys, /proc and /dev: "" for this machine's own. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

enum {
	MONITOR_ID_SIZE = 4 /* its maker and its model */
};

struct mode_size {
	uint32_t width, height;
};

struct monitor {
	bool is_panel;	   /* on a slow bus, with a memory of its own */
	bool is_unplugged; /* or switched off, if it signals that */
	/* A DRM driver's framebuffer keeps its size when the monitor's mode changes. This much of
	 * it, from the top left, is then on view. Zero if that is not known. */
	struct mode_size view;
	uint64_t last_hot_plug; /* a time, which is only for comparing */
};

/* `node` is the framebuffer's device number, and `memory` its virtual size. */
struct monitor monitor_read(const char *root, dev_t node, struct mode_size memory);
/* Whether a connected monitor of that model says that it plays stereo. */
bool monitor_has_basic_audio(const char *root, const uint8_t id[MONITOR_ID_SIZE]);
