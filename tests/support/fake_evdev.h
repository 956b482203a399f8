/* The kernel's side of evdev, under the real libevdev. A node is a FIFO that carries the events,
 * and this file answers its ioctls. */
#pragma once

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "devices.h"

enum {
	FAKE_NODES = 8
};

struct fake_node {
	struct device_info info;
	bool down[KEY_CNT];
	char path[PATH_MAX];
	int writer;
	atomic_int reader, opens;
	atomic_int refusal;  /* an errno for open() */
	atomic_bool stalled; /* open() waits until this is cleared */
	unsigned long axis_mask;
	bool grabbed;
};

static struct fake_node fake_nodes[FAKE_NODES];

int __real_open64(const char *path, int flags, ...);
int __wrap_open64(const char *path, int flags, ...);

int __wrap_open64(const char *path, int flags, ...)
{
	struct fake_node *node = &fake_nodes[(path[strlen(path) - 1] - '0') % FAKE_NODES];
	int refusal = node->refusal, fd;

	node->opens++;
	while (node->stalled)
		usleep(1000);
	errno = refusal;
	/* Read-only, or the FIFO would never hang up. */
	fd = refusal ? -1 : __real_open64(path, flags & ~O_ACCMODE);
	for (size_t i = 0; i < FAKE_NODES; i++)
		if (fake_nodes[i].reader == fd)
			fake_nodes[i].reader = -1;
	node->reader = fd;
	return fd;
}

/* What open() becomes with _FORTIFY_SOURCE, as in the package's build. */
int __wrap___open64_2(const char *path, int flags);

int __wrap___open64_2(const char *path, int flags)
{
	return __wrap_open64(path, flags);
}

static int pack_bits(unsigned long *words, size_t size, const bool *flags, size_t count)
{
	for (size_t i = 0; i < count && i < size * CHAR_BIT; i++)
		words[i / LONG_BIT] |= (unsigned long)flags[i] << (i % LONG_BIT);
	return (int)size;
}

static int answer_query(const struct fake_node *node, unsigned int number, void *out, size_t size)
{
	const struct device_info *info = &node->info;
	const bool types[] = { [EV_SYN] = true, [EV_KEY] = true, [EV_ABS] = true };

	memset(out, 0, size);
	if (number >= _IOC_NR(EVIOCGABS(0)))
		memcpy(out, &info->ranges[number - _IOC_NR(EVIOCGABS(0))], size);
	else if (number == _IOC_NR(EVIOCGID))
		memcpy(out, &info->id, size);
	else if (number == _IOC_NR(EVIOCGNAME(0)))
		text_format(out, size, "%s", info->name);
	else if (number == _IOC_NR(EVIOCGPHYS(0)))
		text_format(out, size, "%s", info->phys);
	else if (number == _IOC_NR(EVIOCGUNIQ(0)))
		text_format(out, size, "%s", info->uniq);
	else if (number == _IOC_NR(EVIOCGKEY(0)))
		return pack_bits(out, size, node->down, KEY_CNT);
	else if (number == _IOC_NR(EVIOCGBIT(0, 0)))
		return pack_bits(out, size, types, ARRAY_LENGTH(types));
	else if (number == _IOC_NR(EVIOCGBIT(EV_KEY, 0)))
		return pack_bits(out, size, info->keys, KEY_CNT);
	else if (number == _IOC_NR(EVIOCGBIT(EV_ABS, 0)))
		return pack_bits(out, size, info->axes, ABS_CNT);
	return 0;
}

/* --wrap does not reach into a shared library, but a definition in the program does. */
int ioctl(int fd, unsigned long request, ...)
{
	struct fake_node *node = fake_nodes;
	va_list arguments;
	void *argument;

	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	while (node < fake_nodes + FAKE_NODES && node->reader != fd)
		node++;
	if (node == fake_nodes + FAKE_NODES || _IOC_TYPE(request) != 'E') {
		errno = ENOTTY;
		return -1;
	}
	if (_IOC_DIR(request) == _IOC_READ)
		return answer_query(node, _IOC_NR(request), argument, _IOC_SIZE(request));
	if (request == EVIOCGRAB)
		node->grabbed = argument != NULL;
	if (request == EVIOCSMASK && ((struct input_mask *)argument)->type == EV_ABS) {
		const unsigned long *codes;
		uintptr_t address = (uintptr_t)((struct input_mask *)argument)->codes_ptr;

		memcpy(&codes, &address, sizeof codes);
		node->axis_mask = codes[0];
	}
	return 0;
}

static inline struct fake_node *fake_plug(const char *folder, int number, struct device_info info,
					  int refusal)
{
	struct fake_node *node = &fake_nodes[number];

	node->info = info;
	node->refusal = refusal;
	text_format(node->path, sizeof node->path, "%s/event%d", folder, number);
	assert_int_equal(mkfifo(node->path, 0600), 0);
	node->writer = __real_open64(node->path, O_RDWR);
	assert_true(node->writer >= 0);
	return node;
}

static inline void fake_unplug(struct fake_node *node)
{
	if (node->writer > 0)
		close(node->writer);
	node->writer = -1;
	unlink(node->path);
}

static inline void fake_write(const struct fake_node *node, uint16_t type, uint16_t code,
			      int32_t value)
{
	struct input_event events[] = { { .type = type, .code = code, .value = value },
					{ .type = EV_SYN, .code = SYN_REPORT } };

	assert_int_equal(write(node->writer, events, sizeof events), sizeof events);
}

/* Changes the device's state, and reports it unless the reader has filtered it out. */
static inline void fake_send(struct fake_node *node, uint16_t type, uint16_t code, int32_t value)
{
	if (type == EV_KEY)
		node->down[code] = value;
	else
		node->info.ranges[code].value = value;
	if (type == EV_KEY || (node->axis_mask >> code & 1))
		fake_write(node, type, code, value);
}
