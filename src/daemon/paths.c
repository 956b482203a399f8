/* Finds the state directory, the built-in games and the sticks. */
#include "daemon/paths.h"

#include <errno.h>
#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

#define SERVICE_STATE LOCALSTATEDIR "/lib/chip8-arcade"

static void set_absolute(char out[PATH_MAX], const char *path)
{
	char *absolute = path_absolute(path);

	text_format(out, PATH_MAX, "%s", absolute);
	free(absolute);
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

/* A program still in its build folder uses the games of its sources; a moved install, its own. */
static void find_bundled(char out[PATH_MAX])
{
	static const char *const near_program[] = { SOURCE_DIR "/roms",
						    "../share/chip8-arcade/roms" };
	char program[PATH_MAX];

	text_format(out, PATH_MAX, PKGDATADIR "/roms");
	if (!realpath("/proc/self/exe", program))
		return;
	char *folder = path_folder(program);
	char *makefile = xformat("%s/config.status", folder);
	const char *relative = near_program[access(makefile, F_OK) == 0 ? 0 : 1];
	char *candidate = xformat("%s/%s", relative[0] == '/' ? "" : folder, relative);

	if (realpath(candidate, program))
		text_format(out, PATH_MAX, "%s", program);
	free(candidate);
	free(makefile);
	free(folder);
}

void paths_find(struct paths *paths)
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
	text_format(paths->data, PATH_MAX, "%s/data", paths->state);
	set_absolute(paths->media, media ? media : "/media/chip8-arcade");
	find_bundled(paths->bundled);
}

struct scan_plan *paths_plan_scan(const struct config *config, const struct paths *paths,
				  const char *first_rom)
{
	struct scan_plan *plan = xalloc(1, sizeof *plan);

	/* The game to start with is looked for first, so that it starts soon. */
	if (first_rom)
		scan_plan_add(plan, NULL, first_rom, NULL, NULL);
	else if (config_text(config, SETTING_AUTOSTART)[0] == '/')
		scan_plan_add(plan, NULL, config_text(config, SETTING_AUTOSTART), NULL, NULL);
	for (size_t i = 0; i < config->playlist_count; i++) {
		const struct config_playlist *playlist = &config->playlists[i];

		for (size_t rom = 0; rom < playlist->rom_count; rom++)
			scan_plan_add(plan, playlist->name, playlist->roms[rom].path,
				      playlist->roms[rom].name, playlist->roms[rom].place);
		if (playlist->rom_count == 0)
			scan_plan_add(plan, playlist->name, NULL, NULL, NULL);
	}
	for (size_t i = 0; i < config->path_refs.count; i++)
		path_refs_add(&plan->path_refs, config->path_refs.items[i].place,
			      config->path_refs.items[i].path);
	plan->bundled = xstrdup(paths->bundled);
	plan->drop_in = xformat("%s/roms", paths->state);
	plan->media = xstrdup(paths->media);
	plan->data = xstrdup(paths->data);
	return plan;
}
