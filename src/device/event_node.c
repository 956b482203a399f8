/* Opens and describes one input device. */
#include "device/event_node.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

enum {
	OPEN_FLAGS = O_NONBLOCK | O_CLOEXEC | O_NOCTTY
};

static void copy_text(char *out, size_t size, const char *text)
{
	text_clean_name(out, size, text ? text : "");
}

static void describe(const struct libevdev *handle, struct device_info *info)
{
	copy_text(info->name, sizeof info->name, libevdev_get_name(handle));
	copy_text(info->phys, sizeof info->phys, libevdev_get_phys(handle));
	copy_text(info->uniq, sizeof info->uniq, libevdev_get_uniq(handle));
	info->id.bustype = (uint16_t)libevdev_get_id_bustype(handle);
	info->id.vendor = (uint16_t)libevdev_get_id_vendor(handle);
	info->id.product = (uint16_t)libevdev_get_id_product(handle);
	info->id.version = (uint16_t)libevdev_get_id_version(handle);
	for (unsigned int code = 0; code < INPUT_PROP_CNT; code++)
		info->properties[code] = libevdev_has_property(handle, code);
	for (unsigned int code = 0; code < KEY_CNT; code++)
		info->keys[code] = libevdev_has_event_code(handle, EV_KEY, code);
	for (unsigned int code = 0; code < ABS_CNT; code++) {
		const struct input_absinfo *range = libevdev_get_abs_info(handle, code);

		info->axes[code] = range != NULL;
		if (range)
			info->ranges[code] = *range;
	}
}

bool event_node_open(const char *folder, uint32_t number, struct libevdev **handle,
		     struct device_info *info, struct error *error)
{
	char path[PATH_MAX];
	int fd, result;

	*handle = NULL;
	*info = (struct device_info){ .number = number };
	text_format(path, sizeof path, "%s/event%u", folder, number);
	/* Only release_keys() writes, and play can go on without it. */
	fd = open(path, (access(path, W_OK) == 0 ? O_RDWR : O_RDONLY) | OPEN_FLAGS);
	result = fd < 0 ? -errno : libevdev_new_from_fd(fd, handle);
	if (result < 0) {
		file_close(&fd);
		return fail_errno(error, -result, path);
	}
	describe(*handle, info);
	return true;
}

void event_node_close(struct libevdev *handle)
{
	if (!handle)
		return;
	close(libevdev_get_fd(handle));
	libevdev_free(handle);
}

bool event_node_claim(const struct libevdev *handle)
{
	return flock(libevdev_get_fd(handle), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

struct claim_search {
	const char *folder;
	bool found;
};

static void look_for_claim(void *context, uint32_t number)
{
	struct claim_search *search = context;
	char path[PATH_MAX];

	text_format(path, sizeof path, "%s/event%u", search->folder, number);
	autoclose int fd = search->found ? -1 : open(path, O_RDONLY | OPEN_FLAGS);

	search->found |= fd >= 0 && flock(fd, LOCK_SH | LOCK_NB) < 0 && errno == EWOULDBLOCK;
}

bool event_node_any_claimed(const char *folder)
{
	struct claim_search search = { folder, false };

	event_node_each(folder, look_for_claim, &search);
	return search.found;
}

/* Tells everyone who hears the device that the keys now held have come up. */
static void release_keys(int fd)
{
	unsigned long held[KEY_CNT / LONG_BIT] = { 0 };

	ioctl(fd, EVIOCGKEY(sizeof held), held);
	for (uint16_t code = 0; code < KEY_CNT; code++) {
		const struct input_event events[] = { { .type = EV_KEY, .code = code },
						      { .type = EV_SYN, .code = SYN_REPORT } };

		if ((held[code / LONG_BIT] >> (code % LONG_BIT) & 1) &&
		    write(fd, events, sizeof events) < 0)
			return;
	}
}

bool event_node_grab(struct libevdev *handle, bool grabbed)
{
	/* The keys of Ctrl+Alt+Fn are still down. The console would miss their release, and keep
	 * Ctrl and Alt held for ever; or it would hear Fn repeat, and type it. */
	release_keys(libevdev_get_fd(handle));
	return libevdev_grab(handle, grabbed ? LIBEVDEV_GRAB : LIBEVDEV_UNGRAB) == 0;
}

/* A failure costs only wake-ups. */
static void set_mask(const struct libevdev *handle, uint32_t type, uint64_t codes)
{
	unsigned long words[sizeof codes / sizeof(long)];
	struct input_mask mask = { type, sizeof words, (uintptr_t)words };

	for (size_t i = 0; i < ARRAY_LENGTH(words); i++)
		words[i] = (unsigned long)(codes >> (i * LONG_BIT));
	ioctl(libevdev_get_fd(handle), EVIOCSMASK, &mask);
}

void event_node_filter(const struct libevdev *handle, uint64_t axes)
{
	/* The mask for EV_SYN is the mask of event types. */
	set_mask(handle, EV_SYN, 1u << EV_SYN | 1u << EV_KEY | 1u << EV_ABS);
	set_mask(handle, EV_ABS, axes);
}

bool event_node_axis(const struct libevdev *handle, uint16_t axis, int32_t *value)
{
	struct input_absinfo range = { 0 };

	if (!libevdev_has_event_code(handle, EV_ABS, axis) ||
	    ioctl(libevdev_get_fd(handle), EVIOCGABS(axis), &range) < 0)
		return false;
	*value = range.value;
	return true;
}

bool event_node_number(const char *name, uint32_t *number)
{
	static const char prefix[] = "event";
	uint64_t parsed;

	if (strncmp(name, prefix, strlen(prefix)) != 0 ||
	    !text_to_number(name + strlen(prefix), 10, UINT32_MAX, &parsed))
		return false;
	*number = (uint32_t)parsed;
	return true;
}

void event_node_each(const char *folder, void (*visit)(void *context, uint32_t number),
		     void *context)
{
	struct dirent **entries = NULL;
	int count = scandir(folder, &entries, NULL, versionsort);

	for (int i = 0; i < count; i++) {
		uint32_t number;

		if (event_node_number(entries[i]->d_name, &number))
			visit(context, number);
		free(entries[i]);
	}
	free(entries);
}
