/* Reads a DRM driver's connectors from sysfs, and chooses among them and their modes as the kernel
 * does for its framebuffer, in drm_client_modeset.c. */
#include "device/monitor.h"

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

enum {
	TEXT_SIZE = 4096, /* the most that sysfs shows of a file */
	EDID_BLOCK = 128,
	EDID_ID = 8,
	CTA_TAG = 2, /* the first byte of a television's block */
	CTA_FLAGS = 3,
	CTA_BASIC_AUDIO = 0x40,
};

/* The kernel drives only the connectors with the best status. Composite's is always unknown. */
enum status {
	NO_CONNECTOR,
	DISCONNECTED,
	UNKNOWN,
	CONNECTED,
};

/* Returns the size. A file that cannot be read is empty. */
static size_t read_file(const char *folder, const char *name, char text[TEXT_SIZE])
{
	char path[PATH_MAX];
	size_t size = 0;

	text_format(path, sizeof path, "%s/%s", folder, name);

	FILE *file = fopen(path, "re");

	if (file) {
		size = fread(text, 1, TEXT_SIZE - 1, file);
		fclose(file);
	}
	text[size] = '\0';
	return size;
}

static bool is_panel(const char *device)
{
	char link[PATH_MAX], bus[PATH_MAX] = "";

	text_format(link, sizeof link, "%s/subsystem", device);
	return readlink(link, bus, sizeof bus - 1) > 0 &&
	       (strcmp(path_name(bus), "spi") == 0 || strcmp(path_name(bus), "i2c") == 0);
}

static enum status read_status(const char *connector)
{
	char text[TEXT_SIZE];

	/* That one leads to memory. */
	if (strstr(path_name(connector), "Writeback"))
		return NO_CONNECTOR;
	read_file(connector, "status", text);
	if (strcmp(text, "connected\n") == 0)
		return CONNECTED;
	return strcmp(text, "disconnected\n") == 0 ? DISCONNECTED : UNKNOWN;
}

/* From the start of "720x480i" or "1920x1080M@60". Zero if there is none. */
static struct mode_size parse_size(const char *text)
{
	char *rest;
	uint32_t width = (uint32_t)strtoul(text, &rest, 10);
	uint32_t height = *rest == 'x' ? (uint32_t)strtoul(rest + 1, NULL, 10) : 0;

	return width && height ? (struct mode_size){ width, height } : (struct mode_size){ 0 };
}

/* From the kernel's command line: the last video=NAME:MODE, or else the last video=MODE. */
static struct mode_size requested_size(const char *root, const char *name)
{
	char text[TEXT_SIZE], prefix[NAME_MAX], *rest = text;
	const char *named = NULL, *general = "";

	text_format(prefix, sizeof prefix, "video=%s:", name);
	read_file(root, "proc/cmdline", text);
	for (const char *word; (word = strsep(&rest, " \n"));) {
		if (strncmp(word, prefix, strlen(prefix)) == 0)
			named = word + strlen(prefix);
		else if (strncmp(word, "video=", strlen("video=")) == 0 && !strchr(word, ':'))
			general = word + strlen("video=");
	}
	return parse_size(named ? named : general);
}

/* The one that was requested, or else the first, which the monitor prefers. */
static struct mode_size mode_in_use(const char *connector, struct mode_size requested,
				    struct mode_size memory)
{
	char text[TEXT_SIZE], *rest = text;
	struct mode_size chosen = { 0 };

	read_file(connector, "modes", text);
	for (const char *line; (line = strsep(&rest, "\n"));) {
		struct mode_size mode = parse_size(line);
		bool fits =
			mode.width && mode.width <= memory.width && mode.height <= memory.height;

		if (fits && (!chosen.width || memcmp(&mode, &requested, sizeof mode) == 0))
			chosen = mode;
	}
	return chosen;
}

/* A hot-plug may leave sysfs as it was, and the service has no socket to hear of it on. But udev
 * stamps the card's node at each one. */
static uint64_t last_hot_plug(const char *root, const char *card, size_t length)
{
	char path[PATH_MAX];
	struct stat node = { 0 };

	text_format(path, sizeof path, "%s/dev/dri/%.*s", root, (int)length, card);
	stat(path, &node);
	return (uint64_t)node.st_mtim.tv_sec * 1000000000 + (uint64_t)node.st_mtim.tv_nsec;
}

struct monitor monitor_read(const char *root, dev_t node, struct mode_size memory)
{
	char device[PATH_MAX], pattern[PATH_MAX];
	enum status best = NO_CONNECTOR;
	scoped(globfree) glob_t connectors = { 0 };

	text_format(device, sizeof device, "%s/sys/dev/char/%u:%u/device", root, major(node),
		    minor(node));
	text_format(pattern, sizeof pattern, "%s/drm/card*/card*-*", device);

	struct monitor monitor = { .is_panel = is_panel(device) };

	glob(pattern, 0, NULL, &connectors);
	for (size_t i = 0; i < connectors.gl_pathc; i++) {
		/* Such as card0-HDMI-A-1. */
		const char *connector = connectors.gl_pathv[i], *card = path_name(connector);
		size_t length = strcspn(card, "-");
		enum status status = read_status(connector);

		/* Before the modes are read, so that any later change comes with a later time. */
		if (i == 0)
			monitor.last_hot_plug = last_hot_plug(root, card, length);
		if (status > best)
			monitor.view = (struct mode_size){ 0 };
		best = MAX(best, status);
		if (status < best || status <= DISCONNECTED)
			continue;

		struct mode_size *view = &monitor.view;
		struct mode_size mode =
			mode_in_use(connector, requested_size(root, card + length + 1), memory);

		if (!view->width)
			*view = mode;
		else if (mode.width)
			*view = (struct mode_size){ MIN(view->width, mode.width),
						    MIN(view->height, mode.height) };
	}
	monitor.is_unplugged = best == DISCONNECTED;
	return monitor;
}

bool monitor_has_basic_audio(const char *root, const uint8_t id[MONITOR_ID_SIZE])
{
	char pattern[PATH_MAX], edid[TEXT_SIZE];
	bool has_audio = false;
	scoped(globfree) glob_t connectors = { 0 };

	text_format(pattern, sizeof pattern, "%s/sys/class/drm/card*-*", root);
	glob(pattern, 0, NULL, &connectors);
	for (size_t i = 0; i < connectors.gl_pathc; i++) {
		size_t size = read_file(connectors.gl_pathv[i], "edid", edid);

		for (size_t block = EDID_BLOCK; block + EDID_BLOCK <= size; block += EDID_BLOCK)
			has_audio |= memcmp(edid + EDID_ID, id, MONITOR_ID_SIZE) == 0 &&
				     edid[block] == CTA_TAG &&
				     (edid[block + CTA_FLAGS] & CTA_BASIC_AUDIO);
	}
	return has_audio;
}
