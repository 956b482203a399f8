/* The kernel of a board in boards.json, with a television that comes and goes. Each function names
 * the file of Linux 6.12 that it follows. The board's /sys, /proc and /dev are in the current
 * folder. */
#pragma once

#include "fake_fbdev.h"

#include <jansson.h>
#include <sys/param.h>

#include "device/monitor.h"
#include "fake_alsa.h"
#include "scratch.h"

#define BOARD_DRM "sys/dev/char/0:0/device/drm/card0"

enum {
	FRAME_MICROSECONDS = 16667,
	ENOTSUPP = 524,
};

struct television {
	struct mode_size modes[4]; /* the preferred one first; none if its EDID cannot be read */
	bool has_basic_audio, lists_audio_formats;
};

static struct {
	const json_t *row;
	char command_line[1024];
	const struct television *television;
	size_t socket;
	time_t hot_plugs;
	_Atomic uint64_t now; /* in microseconds */
	struct fake_screen *screen;
	struct mode_size mode; /* that the kernel has chosen; zero if it drives nothing */
	bool is_mode_set;
	int64_t first_row; /* that is scanned out */
	void (*on_commit)(void);
} board;

__typeof__(monitor_read) __real_monitor_read, __wrap_monitor_read;
__typeof__(monitor_has_basic_audio) __real_monitor_has_basic_audio, __wrap_monitor_has_basic_audio;

struct monitor __wrap_monitor_read(const char *root, dev_t node, struct mode_size memory)
{
	(void)root;
	return __real_monitor_read(".", node, memory);
}

bool __wrap_monitor_has_basic_audio(const char *root, const uint8_t id[MONITOR_ID_SIZE])
{
	(void)root;
	return __real_monitor_has_basic_audio(".", id);
}

static inline const char *board_item(const char *list, size_t index)
{
	return json_string_value(json_array_get(json_object_get(board.row, list), index));
}

static inline uint32_t board_most_rows(void)
{
	return (uint32_t)json_integer_value(json_object_get(board.row, "most_rows"));
}

/* What follows those words on the command line, or "". */
static inline const char *board_option(const char *first, const char *second)
{
	char words[64];

	text_format(words, sizeof words, "%s%s", first, second);

	const char *found = strstr(board.command_line, words);

	return found ? found + strlen(words) : "";
}

static inline struct fake_card *board_hdmi_card(size_t socket)
{
	for (struct fake_card *card = fake_cards; card < fake_cards + FAKE_CARDS; card++)
		if (card->iec958_only && socket-- == 0)
			return card;
	return NULL;
}

/* drm_atomic.c refuses a picture that leaves the framebuffer. A commit waits for the blank. */
static inline int board_commit(int64_t first_row)
{
	if (board.mode.width &&
	    (first_row < 0 || first_row + board.mode.height > board.screen->mode.yres_virtual))
		return ENOSPC;
	board.on_commit();
	board.first_row = first_row;
	board.is_mode_set = board.mode.width;
	board.now += board.is_mode_set ? FRAME_MICROSECONDS : 0;
	board_hdmi_card(board.socket)->video_mode = board.mode.height;
	return 0;
}

/* drm_fb_helper.c, behind fbmem.c: a pan is relative, and setting the offset moves nothing. The
 * first CRTC is not HDMI's, so the wait for its blank returns at once. */
static inline int board_driver(struct fake_screen *screen, unsigned long request, void *argument)
{
	const struct fb_var_screeninfo *wanted = argument;

	if (request == FBIO_WAITFORVSYNC)
		return 0;
	if (wanted->yoffset > screen->mode.yres_virtual - screen->mode.yres)
		return EINVAL;

	int64_t step =
		request == FBIOPAN_DISPLAY ? (int64_t)wanted->yoffset - screen->mode.yoffset : 0;
	int refusal = board_commit(board.first_row + step);

	if (!refusal)
		screen->mode.yoffset = wanted->yoffset;
	return refusal;
}

static inline void board_put(const char *connector, const char *name, const void *data, size_t size)
{
	char *path = xformat(BOARD_DRM "/card0-%s/%s", connector, name),
	     *folder = path_folder(path);
	struct error error;

	assert_true(folder_create(folder, &error));

	FILE *file = fopen(path, "we");

	assert_non_null(file);
	assert_int_equal(fwrite(data, 1, size, file), size);
	fclose(file);
	free(folder);
	free(path);
}

/* drm_probe_helper.c adds the command line's mode, falls back on 1024x768, and drops what does not
 * fit. drm_client_modeset.c takes the command line's, or else the first. */
static inline struct mode_size board_list_modes(const char *connector, const struct mode_size *own)
{
	struct mode_size modes[5] = { { 1024, 768 } }, chosen = { 0 }, *requested = &modes[4];
	uint32_t width = board.screen ? board.screen->mode.xres_virtual : board_most_rows();
	uint32_t height = board.screen ? board.screen->mode.yres_virtual : board_most_rows();
	char text[128] = "", *rest;

	if (own[0].width)
		memcpy(modes, own, 4 * sizeof *own);
	requested->width = (uint32_t)strtoul(board_option(connector, ":"), &rest, 10);
	requested->height = *rest == 'x' ? (uint32_t)strtoul(rest + 1, NULL, 10) : 0;
	for (const struct mode_size *mode = modes; mode <= requested; mode++) {
		if (!mode->width || mode->width > width || mode->height > height)
			continue;
		text_format(text + strlen(text), sizeof text - strlen(text), "%ux%u\n", mode->width,
			    mode->height);
		if (!chosen.width || mode == requested)
			chosen = *mode;
	}
	board_put(connector, "modes", text, strlen(text));
	return chosen;
}

/* vc4_hdmi.c opens a stream only if the EDID says HDMI, and drm_edid.c makes the ELD of that. */
static inline struct mode_size board_probe_hdmi(const char *connector, size_t socket)
{
	const struct television *television = socket == board.socket ? board.television : NULL;
	const char *status = television ? "connected\n" : "disconnected\n";
	bool has_edid = television && television->modes[0].width;
	struct fake_card *card = board_hdmi_card(socket);
	uint8_t edid[256] = { [8] = FAKE_MONITOR_MAKER, [128] = 2 };

	edid[131] = has_edid && television->has_basic_audio ? 0x40 : 0;
	board_put(connector, "status", status, strlen(status));
	board_put(connector, "edid", edid, has_edid ? sizeof edid : 0);
	board_put(connector, "modes", "", 0);
	card->no_speakers = !has_edid || !television->lists_audio_formats;
	for (size_t i = 0; i < ARRAY_LENGTH(card->open_errors); i++)
		card->open_errors[i] = has_edid ? 0 : -ENOTSUPP;
	return television ? board_list_modes(connector, television->modes)
			  : (struct mode_size){ 0 };
}

/* vc4_vec.c cannot tell whether anything is plugged in. The kernel never probes vc4_txp.c's. */
static inline struct mode_size board_probe_other(const char *connector)
{
	static const struct mode_size composite[4] = { { 720, 480 }, { 720, 576 } };
	bool is_off = board_option(connector, ":")[0] == 'd';
	const char *status = is_off ? "disconnected\n" : "unknown\n";

	board_put(connector, "status", status, strlen(status));
	if (is_off || !strstr(connector, "Composite"))
		return (struct mode_size){ 0 };
	return board_list_modes(connector, composite);
}

/* drm_fb_helper.c makes it for the first mode, for good. Under a console in graphics mode, fbcon.c
 * leaves that mode for the first program to set. */
static inline void board_make_framebuffer(void)
{
	struct fake_screen screen =
		fake_mode("vc4drmfb", board.mode.width, board.mode.height, 16, 0);
	unsigned long percent = strtoul(board_option("drm_fbdev_overalloc", "="), NULL, 10);

	screen.mode.yres_virtual =
		MIN(board.mode.height * (uint32_t)MAX(percent, 100) / 100, board_most_rows());
	screen.fixed.smem_len = screen.fixed.line_length * screen.mode.yres_virtual;
	screen.fixed.ypanstep = 1;
	screen.driver = board_driver;
	board.screen = fake_plug(0, screen);
}

/* drm_fb_helper_hotplug_event() scans out from the first row again, and leaves `yoffset`. udev then
 * stamps the node (udev-node.c in systemd). `television` is NULL if there is none. */
static inline void board_hot_plug(const struct television *television)
{
	struct mode_size connected = { 0 }, unknown = { 0 };
	const struct timespec stamp[2] = { { 0 }, { .tv_sec = ++board.hot_plugs } };
	const char *connector;

	board.television = television;
	for (size_t i = 0; (connector = board_item("connectors", i)); i++) {
		bool is_hdmi = strstr(connector, "HDMI");
		struct mode_size mode =
			is_hdmi ? board_probe_hdmi(connector, i) : board_probe_other(connector);

		if (mode.width)
			*(is_hdmi ? &connected : &unknown) = mode;
	}
	board.mode = connected.width ? connected : unknown;
	if (board.screen)
		board_commit(0);
	else if (board.mode.width)
		board_make_framebuffer();
	assert_int_equal(utimensat(AT_FDCWD, "dev/dri/card0", stamp, 0), 0);
}

/* The television is to be on the HDMI socket of that number. */
static inline void board_boot(const json_t *row, const char *command_line, size_t socket)
{
	struct fake_card *card = memset(fake_cards, 0, sizeof fake_cards);
	struct error error;
	const char *id;

	fake_unplug(0);
	memset(&board, 0, sizeof board);
	board.row = row;
	board.socket = socket;
	text_format(board.command_line, sizeof board.command_line, "%s\n", command_line);
	nftw("sys", remove_entry, 8, FTW_DEPTH | FTW_PHYS);
	assert_true(folder_create(BOARD_DRM, &error) && folder_create("sys/class", &error) &&
		    folder_create("dev/dri", &error) && folder_create("proc", &error));
	assert_int_equal(symlink("../../" BOARD_DRM, "sys/class/drm"), 0);
	put("dev/dri/card0", "");
	put("proc/cmdline", board.command_line);
	for (size_t i = 0; (id = board_item("sound", i)); i++)
		if (strcmp(id, "Headphones") != 0)
			*card++ = (struct fake_card){ id, "vc4-hdmi", "vc4-hdmi",
						      .iec958_only = true };
		else if (board_option("snd_bcm2835.enable_headphones", "=")[0] != '0')
			*card++ = (struct fake_card){ id, "bcm2835_headpho",
						      .name = "bcm2835 Headphones" };
}
