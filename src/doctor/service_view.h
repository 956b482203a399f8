/* The files that the service can reach, with its user and its sandbox, worked out by any user. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#define SERVICE_USER "chip8-arcade"

enum {
	SERVICE_MAX_GROUPS = 32
};

/* Zeroed, it is the view of this process itself. */
struct service_view {
	bool is_other_user; /* the kernel cannot be asked, so modes are read instead */
	uid_t user;
	gid_t groups[SERVICE_MAX_GROUPS];
	size_t group_count;
	const char *const *private_folders; /* the sandbox has its own of these. NULL ends them */
	bool is_inside;			    /* this process is in the sandbox */
	char drop_in[PATH_MAX];		    /* a file that alters the unit; or "" */
};

enum reach {
	REACH_FINE, /* or not there for anyone */
	REACH_REFUSED,
	REACH_HIDDEN, /* by the sandbox */
	REACH_UNKNOWN,
};

/* The service's view if the state directory is its own, and otherwise this process's. It changes
 * the process to be as like the service as it may: root becomes the service's user for good. */
void service_view_adopt(struct service_view *view, const char *state);
/* For the arcade: the service's view if it is the service, and otherwise its own. */
void service_view_of_self(struct service_view *view, bool is_service);

/* `path` is absolute, and `wanted` is R_OK, perhaps with W_OK. Unless the answer is REACH_FINE,
 * `obstacle` is the file or folder on the way that it is about. */
enum reach service_view_reach(const struct service_view *view, const char *path, int wanted,
			      char obstacle[PATH_MAX]);
