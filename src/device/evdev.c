/* Watches for input devices, and reads their events. */
#include "device/evdev.h"

#include <errno.h>
#include <libevdev/libevdev.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/log.h"
#include "base/worker.h"
#include "device/battery.h"
#include "device/event_node.h"

enum {
	SECOND = 1000 * 1000,
	GRACE = 2 * SECOND,		  /* a new node is root's alone until udev has seen to it */
	FIRST_BATTERY_DELAY = 2 * SECOND, /* a driver guesses until the pad's first report */
	BATTERY_INTERVAL = 60 * SECOND,
	LOG_BURST = 32,
	LOG_INTERVAL = 60 * SECOND
};

enum grab_rule {
	GRAB_NEVER,
	GRAB_WITH_KEYBOARDS,
	GRAB_ALWAYS
};

struct node {
	struct node *next;
	struct evdev *evdev;
	uint32_t number;

	uint64_t ticket; /* of the open that is under way, or 0 */
	bool changed;	 /* since that open began */
	int error;	 /* of the last open */
	sd_event_source *grace;
	bool refused;

	/* The rest is set while it is in use. */
	struct libevdev *handle;
	struct input_device *device;
	sd_event_source *source;
	sd_event_source *battery_timer; /* of a wireless controller */
	uint64_t axes;			/* those that the kernel sends us */
	bool is_controller, is_keyboard;
	enum grab_rule grab_rule;
	bool grabbed;
};

struct evdev {
	sd_event *loop;
	struct input *input;
	evdev_listener *listener;
	void *context;
	char *folder;
	struct worker *opener; /* so that plugging a pad in or out never costs a frame */
	uint64_t tickets;
	sd_event_source *opened;
	sd_event_source *parent_watch, *folder_watch;
	struct node *nodes;
	bool grabs_keyboards;
	uint64_t log_debt; /* the time by which the lines logged so far are paid for */
};

/* A job and a result of the opener. As a job, it asks for a close if it has a handle. */
struct opened_node {
	uint64_t ticket;
	struct error error; /* all zero if it opened */
	struct libevdev *handle;
	struct device_info info;
	bool is_for_battery; /* the node is open, and only this is wanted: */
	int32_t battery;
};

static void open_on_worker(struct worker *worker, void *folder, const void *job)
{
	if (((const struct opened_node *)job)->handle)
		return;
	struct opened_node *node = xmemdup(job, sizeof *node);

	if (node->is_for_battery)
		node->battery = battery_read(INPUT_CLASS_FOLDER, node->info.number);
	else
		event_node_open(folder, node->info.number, &node->handle, &node->info,
				&node->error);
	worker_deliver(worker, node);
}

static void close_and_free(void *node)
{
	event_node_close(((struct opened_node *)node)->handle);
	free(node);
}

static void ask_opener(struct evdev *evdev, struct opened_node job)
{
	worker_submit(evdev->opener, xmemdup(&job, sizeof job));
}

static void close_later(struct evdev *evdev, struct libevdev *handle)
{
	if (handle)
		ask_opener(evdev, (struct opened_node){ .handle = handle });
}

/* A loose cable must not fill the journal: after a burst, a line a minute. */
static bool may_log(struct evdev *evdev)
{
	uint64_t now = 0;

	sd_event_now(evdev->loop, CLOCK_MONOTONIC, &now);
	if (evdev->log_debt < now)
		evdev->log_debt = now;
	if (evdev->log_debt - now >= (uint64_t)LOG_BURST * LOG_INTERVAL)
		return false;
	evdev->log_debt += LOG_INTERVAL;
	return true;
}

static void tell_listener(const struct evdev *evdev)
{
	if (evdev->listener)
		evdev->listener(evdev->context);
}

static struct node *find_node(const struct evdev *evdev, uint32_t number)
{
	struct node *node = evdev->nodes;

	while (node && node->number != number)
		node = node->next;
	return node;
}

static void free_node(struct evdev *evdev, struct node *node)
{
	struct node **link = &evdev->nodes;

	while (*link != node)
		link = &(*link)->next;
	*link = node->next;
	sd_event_source_disable_unref(node->source);
	sd_event_source_disable_unref(node->grace);
	sd_event_source_disable_unref(node->battery_timer);
	input_remove(evdev->input, node->device);
	close_later(evdev, node->handle);
	free(node);
}

static void unplug(struct evdev *evdev, struct node *node)
{
	bool was_seen = node->device || node->refused;

	if (node->is_controller && may_log(evdev))
		log_info("%s/event%u: disconnected", evdev->folder, node->number);
	free_node(evdev, node);
	if (was_seen)
		tell_listener(evdev);
}

/* An unwired axis on an encoder flickers for ever, and would wake us a hundred times a second. */
static void update_filter(struct node *node)
{
	uint64_t wanted = input_axes_wanted(node->evdev->input, node->device);
	uint64_t added = wanted & ~node->axes;

	if (wanted == node->axes)
		return;
	event_node_filter(node->handle, wanted);
	node->axes = wanted;
	for (uint16_t axis = 0; axis < ABS_CNT; axis++) {
		int32_t value;

		if ((added >> axis & 1) && event_node_axis(node->handle, axis, &value))
			input_event(node->evdev->input, node->device, EV_ABS, axis, value);
	}
}

/* Feeds everything that is waiting. False if the device is gone. */
static bool drain(const struct node *node)
{
	unsigned int mode = LIBEVDEV_READ_FLAG_NORMAL;

	for (;;) {
		struct input_event event;
		int result = libevdev_next_event(node->handle, mode, &event);

		if (result >= 0)
			input_event(node->evdev->input, node->device, event.type, event.code,
				    event.value);
		else if (result != -EAGAIN || mode == LIBEVDEV_READ_FLAG_NORMAL)
			return result == -EAGAIN;
		/* After SYN_DROPPED, libevdev makes up the events that lead to the true state. */
		mode = result == LIBEVDEV_READ_STATUS_SYNC ? LIBEVDEV_READ_FLAG_SYNC
							   : LIBEVDEV_READ_FLAG_NORMAL;
	}
}

static int on_readable(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events,
		       void *context)
{
	struct node *node = context;

	if (!drain(node) || (events & (EPOLLHUP | EPOLLERR))) {
		unplug(node->evdev, node);
		return 0;
	}
	update_filter(node);
	tell_listener(node->evdev);
	return 0;
}

/* Also the answer to any change of a node's permissions. */
static void try_node(void *context, uint32_t number)
{
	struct evdev *evdev = context;
	struct node *node = find_node(evdev, number);

	if (!node) {
		node = xalloc(1, sizeof *node);
		*node = (struct node){ .next = evdev->nodes, .evdev = evdev, .number = number };
		evdev->nodes = node;
	} else if (node->ticket || !node->error) {
		node->changed = true;
		return;
	}
	node->changed = false;
	node->ticket = ++evdev->tickets;
	ask_opener(evdev, (struct opened_node){ .ticket = node->ticket, .info.number = number });
}

static void log_refusal(const struct node *node)
{
	if (node->error == EBUSY)
		log_warning("%s/event%u: another arcade is using it", node->evdev->folder,
			    node->number);
	else
		log_warning("%s/event%u: %s; \"chip8-arcade doctor\" says how to mend it",
			    node->evdev->folder, node->number, strerror(node->error));
}

static int on_grace_over(sd_event_source *source UNUSED, uint64_t now UNUSED, void *context)
{
	struct node *node = context;
	struct evdev *evdev = node->evdev;

	if (!node->refused && may_log(evdev))
		log_refusal(node);
	node->refused = true;
	/* Nothing announces that the other arcade has ended, so this timer is set again. */
	if (node->error == EBUSY)
		node->grace = sd_event_source_disable_unref(node->grace);
	/* No change of permissions announces the end of a passing fault. */
	try_node(evdev, node->number);
	tell_listener(evdev);
	return 0;
}

static void open_failed(struct evdev *evdev, struct node *node)
{
	if (node->changed)
		try_node(evdev, node->number);
	else if (node->error == ENOENT || node->error == ENODEV || node->error == ENXIO)
		unplug(evdev, node);
	else if (!node->grace)
		sd_event_add_time_relative(evdev->loop, &node->grace, CLOCK_MONOTONIC, GRACE, 0,
					   on_grace_over, node);
}

/* logind must still hear the power button; muting the console has to do for the keys beside it. */
static enum grab_rule choose_grab_rule(const struct device_info *info)
{
	if (!device_reaches_console(info) || device_has_power_button(info))
		return GRAB_NEVER;
	return device_is_for_typing(info) ? GRAB_WITH_KEYBOARDS : GRAB_ALWAYS;
}

static void update_grab(struct node *node)
{
	bool wanted = node->grab_rule == GRAB_ALWAYS ||
		      (node->grab_rule == GRAB_WITH_KEYBOARDS &&
		       (node->evdev->grabs_keyboards || !input_is_trusted(node->device)));

	if (wanted != node->grabbed && event_node_grab(node->handle, wanted))
		node->grabbed = wanted;
}

static int on_battery_due(sd_event_source *timer, uint64_t now UNUSED, void *context)
{
	const struct node *node = context;

	ask_opener(node->evdev,
		   (struct opened_node){ .info.number = node->number, .is_for_battery = true });
	sd_event_source_set_time_relative(timer, BATTERY_INTERVAL);
	return sd_event_source_set_enabled(timer, SD_EVENT_ONESHOT);
}

/* False if nobody can play with it. */
static bool start_using(struct evdev *evdev, struct node *node, const struct opened_node *opened)
{
	node->device = input_add(evdev->input, &opened->info);
	if (!node->device ||
	    sd_event_add_io(evdev->loop, &node->source, libevdev_get_fd(opened->handle), EPOLLIN,
			    on_readable, node) < 0) {
		input_remove(evdev->input, node->device);
		node->device = NULL;
		return false;
	}
	node->handle = opened->handle;
	node->is_controller = device_kind(&opened->info) != DEVICE_EXTRA_KEYS;
	node->is_keyboard = device_can_switch_console(&opened->info);
	node->grab_rule = choose_grab_rule(&opened->info);
	update_grab(node);
	node->axes = UINT64_MAX;
	update_filter(node);
	if (node->is_controller && device_is_wireless(&opened->info))
		sd_event_add_time_relative(evdev->loop, &node->battery_timer, CLOCK_MONOTONIC,
					   FIRST_BATTERY_DELAY, 0, on_battery_due, node);
	if (node->is_controller && may_log(evdev))
		log_info("%s/event%u: using \"%s\"", evdev->folder, node->number,
			 opened->info.name);
	return true;
}

static void take_opened(struct evdev *evdev, const struct opened_node *opened)
{
	struct node *node = find_node(evdev, opened->info.number);

	if (opened->is_for_battery) {
		if (node && node->battery_timer)
			input_set_battery(node->device, opened->battery);
		return;
	}
	if (!node || node->ticket != opened->ticket) { /* unplugged meanwhile */
		close_later(evdev, opened->handle);
		return;
	}
	node->ticket = 0;
	node->error = opened->error.code;
	if (!node->error && device_kind(&opened->info) != DEVICE_UNPLAYABLE &&
	    !event_node_claim(opened->handle))
		node->error = EBUSY;
	if (node->error) {
		close_later(evdev, opened->handle);
		open_failed(evdev, node);
		return;
	}
	node->grace = sd_event_source_disable_unref(node->grace);
	node->refused = false;
	if (!start_using(evdev, node, opened))
		close_later(evdev, opened->handle);
	tell_listener(evdev);
}

static int on_opened(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED,
		     void *context)
{
	struct evdev *evdev = context;

	for (struct opened_node *opened; (opened = worker_collect(evdev->opener)); free(opened))
		take_opened(evdev, opened);
	return 0;
}

static int on_folder_change(sd_event_source *source UNUSED, const struct inotify_event *event,
			    void *context)
{
	struct evdev *evdev = context;
	struct node *node;
	uint32_t number;

	if (event->mask & IN_Q_OVERFLOW) {
		while (evdev->nodes)
			unplug(evdev, evdev->nodes);
		event_node_each(evdev->folder, try_node, evdev);
	}
	if (!event->len || !event_node_number(event->name, &number))
		return 0;
	if (!(event->mask & (IN_DELETE | IN_MOVED_FROM)))
		try_node(evdev, number);
	else if ((node = find_node(evdev, number)))
		unplug(evdev, node);
	return 0;
}

static void watch(struct evdev *evdev, sd_event_source **source, const char *folder, uint32_t mask,
		  sd_event_inotify_handler_t handler)
{
	*source = sd_event_source_disable_unref(*source);
	int result = sd_event_add_inotify(evdev->loop, source, folder, mask, handler, evdev);

	if (result < 0 && result != -ENOENT && may_log(evdev))
		log_warning("%s: cannot watch for new controllers: %s", folder, strerror(-result));
}

static void watch_folder(struct evdev *evdev)
{
	watch(evdev, &evdev->folder_watch, evdev->folder,
	      IN_CREATE | IN_ATTRIB | IN_DELETE | IN_MOVE, on_folder_change);
	event_node_each(evdev->folder, try_node, evdev);
}

/* The kernel makes the folder for its first node, and removes it with its last. */
static int on_parent_change(sd_event_source *source UNUSED, const struct inotify_event *event,
			    void *context)
{
	struct evdev *evdev = context;

	if ((event->mask & IN_Q_OVERFLOW) ||
	    (event->len && strcmp(event->name, path_name(evdev->folder)) == 0))
		watch_folder(evdev);
	return 0;
}

struct evdev *evdev_new_in(const char *folder, sd_event *loop, struct input *input,
			   evdev_listener *listener, void *context)
{
	static const struct worker_kind opening = { open_on_worker, close_and_free, close_and_free,
						    false };
	struct evdev *evdev = xalloc(1, sizeof *evdev);
	autofree char *parent = path_folder(folder);

	*evdev = (struct evdev){ .loop = loop,
				 .input = input,
				 .listener = listener,
				 .context = context,
				 .folder = xstrdup(folder) };
	evdev->opener = worker_new(&opening, evdev->folder);
	int result = sd_event_add_io(loop, &evdev->opened, worker_descriptor(evdev->opener),
				     EPOLLIN, on_opened, evdev);

	if (result >= 0) {
		watch(evdev, &evdev->parent_watch, parent, IN_CREATE, on_parent_change);
		watch_folder(evdev);
	} else {
		log_error("%s: cannot read controllers: %s", folder, strerror(-result));
	}
	return evdev;
}

struct evdev *evdev_new(sd_event *loop, struct input *input, evdev_listener *listener,
			void *context)
{
	return evdev_new_in(EVENT_FOLDER, loop, input, listener, context);
}

void evdev_free(struct evdev *evdev)
{
	if (!evdev)
		return;
	sd_event_source_disable_unref(evdev->parent_watch);
	sd_event_source_disable_unref(evdev->folder_watch);
	while (evdev->nodes)
		free_node(evdev, evdev->nodes);
	sd_event_source_disable_unref(evdev->opened);
	if (worker_free(evdev->opener))
		free(evdev->folder);
	free(evdev);
}

void evdev_grab_keyboards(struct evdev *evdev, bool grabbed)
{
	evdev->grabs_keyboards = grabbed;
	for (struct node *node = evdev->nodes; node; node = node->next)
		update_grab(node);
}

struct evdev_status evdev_status(const struct evdev *evdev)
{
	struct evdev_status status = { 0 };

	for (const struct node *node = evdev->nodes; node; node = node->next) {
		status.open += node->is_controller;
		status.refused += node->refused && node->error != EBUSY;
		status.busy += node->refused && node->error == EBUSY;
		status.has_keyboard |= node->is_keyboard && input_is_trusted(node->device);
	}
	return status;
}
