/* Finds the state directory, the built-in games and the sticks. */
#include "library/paths.h"

#include <errno.h>
#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

#define SERVICE_STATE LOCALSTATEDIR "/lib/chip8-arcade"

static void set_absolute(char out[PATH_MAX], const char *path)
{
	autofree char *absolute = path_absolute(path);

	text_format(out, PATH_MAX, "%s", absolute);
}

static const char *variable(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}

static void find_own_state(char out[PATH_MAX])
{
	const char *state_home = variable("XDG_STATE_HOME");
	const char *home = variable("HOME");

	if (state_home && state_home[0] == '/') {
		text_format(out, PATH_MAX, "%s/chip8-arcade", state_home);
		return;
	}
	if (!home) {
		const struct passwd *user = getpwuid(getuid());

		home = user ? user->pw_dir : "";
	}
	text_format(out, PATH_MAX, "%s/.local/state/chip8-arcade", home);
}

/* A program that is still in its build folder, or whose install was moved, has them near it. */
static void find_bundled(char out[PATH_MAX])
{
	autofree char *program = realpath("/proc/self/exe", NULL);
	autofree char *folder = path_folder(program ? program : "/");
	autofree char *built = xformat("%s/built-in", folder);
	autofree char *moved = xformat("%s/../share/chip8-arcade/roms", folder);

	if (!realpath(built, out) && !realpath(moved, out))
		text_format(out, PATH_MAX, PKGDATADIR "/roms");
}

void paths_find(struct paths *paths, const char *data)
{
	const char *given = variable("STATE_DIRECTORY");
	const char *media = variable("CHIP8_ARCADE_MEDIA");

	find_own_state(paths->saves);
	if (given)
		set_absolute(paths->state, given);
	else
		set_absolute(paths->state,
			     access(SERVICE_STATE, F_OK) == 0 ? SERVICE_STATE : paths->saves);
	if (given || access(paths->state, W_OK) == 0 || errno != EACCES)
		set_absolute(paths->saves, paths->state);
	text_format(paths->drop_in, PATH_MAX, "%s/roms", paths->state);
	text_format(paths->data, PATH_MAX, "%s/data", paths->state);
	if (data)
		set_absolute(paths->data, data);
	set_absolute(paths->media, media ? media : "/media/chip8-arcade");
	find_bundled(paths->bundled);
}
