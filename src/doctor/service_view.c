/* Follows a path as the kernel would for the service. */
#include "doctor/service_view.h"

#include <errno.h>
#include <glob.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/text.h"

/* What chip8-arcade.service says with SupplementaryGroups= and PrivateTmp=. */
static const char *const unit_groups[] = { "video", "input", "audio" };
static const char *const unit_private_folders[] = { "/tmp", "/var/tmp", NULL };

static void find_groups(struct service_view *view, gid_t own)
{
	const int room = SERVICE_MAX_GROUPS - ARRAY_LENGTH(unit_groups);
	int count = room;

	getgrouplist(SERVICE_USER, own, view->groups, &count);
	view->group_count = (size_t)MIN(count, room);
	for (size_t i = 0; i < ARRAY_LENGTH(unit_groups); i++) {
		const struct group *group = getgrnam(unit_groups[i]);

		if (group)
			view->groups[view->group_count++] = group->gr_gid;
	}
}

static void find_drop_in(struct service_view *view)
{
	scoped(globfree) glob_t found = { 0 };

	if (glob("/{etc,run}/systemd/system/chip8-arcade.service{,.d/*.conf}", GLOB_BRACE, NULL,
		 &found) == 0)
		text_format(view->drop_in, sizeof view->drop_in, "%s", found.gl_pathv[0]);
}

void service_view_adopt(struct service_view *view, const char *state)
{
	const struct passwd *user = getpwnam(SERVICE_USER);
	struct stat status;

	*view = (struct service_view){ 0 };
	if (!user || stat(state, &status) < 0 || status.st_uid != user->pw_uid)
		return;
	gid_t own_group = user->pw_gid;

	view->user = user->pw_uid;
	view->private_folders = unit_private_folders;
	/* A login's sound server and ALSA set-up are not the service's. */
	setenv("HOME", user->pw_dir, true);
	unsetenv("XDG_RUNTIME_DIR");
	unsetenv("ALSA_CARD");
	unsetenv("ALSA_PCM_CARD");
	find_groups(view, own_group);
	find_drop_in(view);
	bool has_become = geteuid() == 0 && setgroups(view->group_count, view->groups) == 0 &&
			  setgid(own_group) == 0 && setuid(view->user) == 0;

	view->is_other_user = !has_become;
}

void service_view_of_self(struct service_view *view, bool is_service)
{
	*view = (struct service_view){ .is_inside = is_service };
	if (view->is_inside)
		view->private_folders = unit_private_folders;
}

static bool is_private(const struct service_view *view, const char *folder)
{
	for (const char *const *each = view->private_folders; each && *each; each++)
		if (strcmp(folder, *each) == 0)
			return true;
	return false;
}

static enum reach judge_by_mode(const struct service_view *view, const char *path,
				const struct stat *status, int wanted)
{
	mode_t granted = status->st_mode;

	for (size_t i = 0; i < view->group_count; i++)
		if (view->groups[i] == status->st_gid)
			granted = status->st_mode >> 3;
	if (status->st_uid == view->user)
		granted = status->st_mode >> 6;
	else if (getxattr(path, "system.posix_acl_access", NULL, 0) > 0)
		return REACH_UNKNOWN;
	return ((int)granted & wanted) == wanted ? REACH_FINE : REACH_REFUSED;
}

/* One file or folder, whose own folder can be passed. `wanted` is 0 for one on the way. */
static enum reach judge_step(const struct service_view *view, const char *path, int wanted,
			     char obstacle[PATH_MAX])
{
	char target[PATH_MAX];
	struct stat status;

	text_format(obstacle, PATH_MAX, "%s", path);
	if (lstat(path, &status) < 0)
		return errno == EACCES ? REACH_UNKNOWN : REACH_FINE;
	if (S_ISLNK(status.st_mode) && realpath(path, target))
		return service_view_reach(view, target, wanted, obstacle);
	if (S_ISLNK(status.st_mode))
		return errno != EACCES	     ? REACH_FINE
		       : view->is_other_user ? REACH_UNKNOWN
					     : REACH_REFUSED;
	/* A file on the way is a zip. */
	wanted |= S_ISDIR(status.st_mode) ? X_OK : R_OK;
	if (view->is_other_user)
		return judge_by_mode(view, path, &status, wanted);
	return access(path, wanted) == 0 || errno != EACCES ? REACH_FINE : REACH_REFUSED;
}

enum reach service_view_reach(const struct service_view *view, const char *path, int wanted,
			      char obstacle[PATH_MAX])
{
	char step[PATH_MAX];
	enum reach reach = REACH_FINE;

	for (const char *end = path; *end && reach == REACH_FINE;) {
		end = strchrnul(end + 1, '/');
		text_format(step, sizeof step, "%.*s", (int)(end - path), path);
		reach = judge_step(view, step, *end ? 0 : wanted, obstacle);
		if (is_private(view, step) && !(view->is_inside && access(path, F_OK) == 0))
			reach = view->drop_in[0] ? REACH_UNKNOWN : REACH_HIDDEN;
	}
	return reach;
}
