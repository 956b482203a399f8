/* Watches folders through inotify. */
#include "library/watch.h"

#include <errno.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "rom/rom.h"

int watch_open(void)
{
	int watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);

	if (watch < 0)
		log_warning("inotify: %s; new games will appear only after a reload",
			    strerror(errno));
	return watch;
}

void watch_add(int watch, const char *folder)
{
	static atomic_bool warned;
	const uint32_t events = IN_CREATE | IN_CLOSE_WRITE | IN_DELETE | IN_MOVE | IN_ATTRIB |
				IN_DELETE_SELF | IN_MOVE_SELF | IN_ONLYDIR;

	if (watch < 0 || inotify_add_watch(watch, folder, events) >= 0)
		return;
	if (errno == ENOSPC) {
		if (!atomic_exchange(&warned, true))
			log_warning("%s: too many folders to watch; raise "
				    "fs.inotify.max_user_watches",
				    folder);
		return;
	}
	autofree char *parent = path_folder(folder);

	if (strcmp(parent, folder) != 0)
		watch_add(watch, parent);
}

static bool matters(const struct inotify_event *event)
{
	if (event->len == 0)
		return true;
	const char *name = event->name;

	if (strcmp(name, STICK_TROUBLE_FILE) == 0)
		return true;
	return name[0] != '.' &&
	       (event->mask & IN_ISDIR || rom_name_is_game(name) || text_ends_with(name, ".zip") ||
		strcmp(name, "programs.json") == 0 || strcmp(name, PAD_DATABASE) == 0);
}

bool watch_saw_change(int watch)
{
	_Alignas(struct inotify_event) char events[4096];
	bool changed = false;
	ssize_t size;

	while (watch >= 0 && (size = read(watch, events, sizeof events)) > 0) {
		for (const char *at = events; at < events + size;) {
			const struct inotify_event *event = (const void *)at;

			changed |= matters(event);
			at += sizeof *event + event->len;
		}
	}
	return changed;
}
