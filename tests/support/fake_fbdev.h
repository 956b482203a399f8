/* The kernel's side of fbdev. A node is a plain file in a scratch folder that stands in for /dev,
 * and this file answers its ioctls. Link with --wrap for each __wrap_ function here. */
#pragma once

#include "check.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <systemd/sd-event.h>
#include <unistd.h>

#include "base/text.h"
#include "device/fbdev.h"

struct fake_screen {
	struct fb_fix_screeninfo fixed;
	struct fb_var_screeninfo mode;
	int refusal; /* an errno for open() */
	unsigned long power;
	int unblanks;
	bool clears_on_unblank; /* as when that sets the first mode, in tiny/bochs.c */
	/* Answers the other requests, with an errno or 0. Without it, all are refused. */
	int (*driver)(struct fake_screen *screen, unsigned long request, void *argument);
	int mode_requests;
	uint8_t *memory; /* NULL while unplugged */
	ino_t inode;
};

static struct fake_screen fake_screens[3];
static char fake_folder[32];

static inline const char *fake_path(size_t number)
{
	static char path[64];

	text_format(path, sizeof path, "%s/fb%zu", fake_folder, number);
	return path;
}

int __real_open64(const char *path, int flags, ...);
int __wrap_open64(const char *path, int flags, ...);
__typeof__(sd_event_add_inotify) __real_sd_event_add_inotify, __wrap_sd_event_add_inotify;

int __wrap_open64(const char *path, int flags, ...)
{
	uint64_t number = 0;

	if (strncmp(path, "/dev/fb", 7) != 0 || !text_to_number(path + 7, 10, FB_MAX, &number))
		return __real_open64(path, flags, 0600);
	errno = number < ARRAY_LENGTH(fake_screens) ? fake_screens[number].refusal : ENOENT;
	return errno ? -1 : __real_open64(fake_path((size_t)number), flags);
}

int __wrap_sd_event_add_inotify(sd_event *loop, sd_event_source **source, const char *path,
				uint32_t mask, sd_event_inotify_handler_t handler, void *context)
{
	if (strcmp(path, "/dev") != 0)
		return -ENOENT;
	return __real_sd_event_add_inotify(loop, source, fake_folder, mask, handler, context);
}

static inline int fake_answer(struct fake_screen *screen, unsigned long request, void *argument)
{
	switch (request) {
	case FBIOGET_FSCREENINFO:
		memcpy(argument, &screen->fixed, sizeof screen->fixed);
		return 0;
	case FBIOGET_VSCREENINFO:
		memcpy(argument, &screen->mode, sizeof screen->mode);
		return 0;
	case FBIOBLANK:
		screen->power = (unsigned long)argument;
		screen->unblanks += screen->power == FB_BLANK_UNBLANK;
		if (screen->clears_on_unblank && screen->power == FB_BLANK_UNBLANK)
			memset(screen->memory, 0, screen->fixed.smem_len);
		return 0;
	default:
		screen->mode_requests += request == FBIOPUT_VSCREENINFO;
		errno = screen->driver ? screen->driver(screen, request, argument) : EINVAL;
		return errno ? -1 : 0;
	}
}

int ioctl(int fd, unsigned long request, ...)
{
	struct stat status;
	va_list arguments;

	va_start(arguments, request);
	void *argument = va_arg(arguments, void *);

	va_end(arguments);
	assert_int_equal(fstat(fd, &status), 0);
	for (size_t i = 0; i < ARRAY_LENGTH(fake_screens); i++)
		if (fake_screens[i].memory && fake_screens[i].inode == status.st_ino)
			return fake_answer(&fake_screens[i], request, argument);
	errno = status.st_nlink ? ENOTTY : ENODEV;
	return -1;
}

/* RGB565 or (X)RGB888. A `stride` of 0 means no padding. */
static inline struct fake_screen fake_mode(const char *id, uint32_t width, uint32_t height,
					   uint32_t depth, uint32_t stride)
{
	struct fake_screen screen = {
		.fixed = { .visual = FB_VISUAL_TRUECOLOR,
			   .line_length = stride ? stride : width * depth / 8 },
		.mode = { width, height, width, height, .bits_per_pixel = depth,
			  .red = { 16, 8, 0 }, .green = { 8, 8, 0 }, .blue = { 0, 8, 0 } },
	};

	if (depth == 16) {
		screen.mode.red = (struct fb_bitfield){ 11, 5, 0 };
		screen.mode.green = (struct fb_bitfield){ 5, 6, 0 };
		screen.mode.blue.length = 5;
	}
	screen.fixed.smem_len = screen.fixed.line_length * height;
	memcpy(screen.fixed.id, id, strlen(id));
	return screen;
}

static inline struct fake_screen fake_second_page(struct fake_screen screen)
{
	screen.fixed.ypanstep = 1;
	screen.fixed.smem_len *= 2;
	screen.mode.yres_virtual *= 2;
	return screen;
}

static inline struct fake_screen *fake_plug(size_t number, struct fake_screen screen)
{
	int fd = __real_open64(fake_path(number), O_RDWR | O_CREAT | O_EXCL, 0600);
	struct stat status;

	assert_int_equal(ftruncate(fd, screen.fixed.smem_len), 0);
	assert_int_equal(fstat(fd, &status), 0);
	screen.inode = status.st_ino;
	screen.memory =
		mmap(NULL, screen.fixed.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	assert_ptr_not_equal(screen.memory, MAP_FAILED);
	close(fd);
	fake_screens[number] = screen;
	return &fake_screens[number];
}

static inline void fake_unplug(size_t number)
{
	if (fake_screens[number].memory)
		munmap(fake_screens[number].memory, fake_screens[number].fixed.smem_len);
	unlink(fake_path(number));
	fake_screens[number] = (struct fake_screen){ 0 };
}

static inline int fake_start(void **state __attribute__((unused)))
{
	text_format(fake_folder, sizeof fake_folder, "fbdev-XXXXXX");
	return !mkdtemp(fake_folder);
}

static inline int fake_stop(void **state __attribute__((unused)))
{
	for (size_t i = 0; i < ARRAY_LENGTH(fake_screens); i++)
		fake_unplug(i);
	return rmdir(fake_folder);
}
