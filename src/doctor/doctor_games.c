/* The part of `doctor` that looks for games, and counts those that the service can read. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "doctor/doctor.h"

enum {
	MAX_PROBLEMS_LISTED = 20
};

#define REMEDY_FOR_MISSING "put it there, or take it out of the config"

struct inspection {
	struct doctor *doctor;
	uint32_t problems;
	/* Each has been told of, and stands for all that is under it. */
	struct obstacle {
		char *path;
		enum reach reach;
	} * obstacles;
	size_t obstacle_count;
};

/* `text` is a path, or a message that starts with one. */
static const struct obstacle *obstacle_before(const struct inspection *inspection, const char *text)
{
	for (size_t i = 0; i < inspection->obstacle_count; i++) {
		size_t length = strlen(inspection->obstacles[i].path);

		if (strncmp(text, inspection->obstacles[i].path, length) == 0 &&
		    strchr("/:", text[length]))
			return &inspection->obstacles[i];
	}
	return NULL;
}

static void add_obstacle(struct inspection *inspection, const char *path, enum reach reach)
{
	inspection->obstacles = xgrow(inspection->obstacles, inspection->obstacle_count,
				      sizeof *inspection->obstacles);
	inspection->obstacles[inspection->obstacle_count++] =
		(struct obstacle){ xstrdup(path), reach };
}

/* A path that the config names at `place` is always told of; others only if they add something. */
static enum reach judge(struct inspection *inspection, const char *place, const char *path)
{
	const struct obstacle *known = place ? NULL : obstacle_before(inspection, path);
	char obstacle[PATH_MAX];

	if (known)
		return known->reach;
	enum reach reach = service_view_reach(&inspection->doctor->service, path, R_OK, obstacle);

	if (reach == REACH_FINE || (!place && inspection->problems++ >= MAX_PROBLEMS_LISTED))
		return reach;
	doctor_check_reach(inspection->doctor, place, path, R_OK, obstacle);
	add_obstacle(inspection, obstacle, reach);
	/* A link may lead to the obstacle. */
	add_obstacle(inspection, path, reach);
	/* The scan's messages spell it so. */
	text_clean(obstacle, sizeof obstacle, path);
	add_obstacle(inspection, obstacle, reach);
	return reach;
}

static void judge_config(struct inspection *inspection)
{
	const struct path_refs *refs = &inspection->doctor->config->path_refs;
	struct error error;

	for (size_t i = 0; i < refs->count; i++) {
		const struct path_ref *ref = &refs->items[i];

		if (judge(inspection, ref->place, ref->path) == REACH_FINE &&
		    path_ref_is_missing(ref, &error))
			doctor_problem(inspection->doctor, REMEDY_FOR_MISSING, "%s", error.text);
	}
}

static bool is_directly_in(const char *folder, const char *path)
{
	return (size_t)(path_name(path) - path) == strlen(folder) + 1 &&
	       strncmp(path, folder, strlen(folder)) == 0;
}

/* The scan also announces the folder of a single game, which the service need not list. */
static void on_folder(void *context, const char *folder)
{
	struct inspection *inspection = context;
	const struct config *config = inspection->doctor->config;

	for (size_t i = 0; i < config->playlist_count; i++)
		for (size_t rom = 0; rom < config->playlists[i].rom_count; rom++)
			if (is_directly_in(folder, config->playlists[i].roms[rom].path))
				return;
	if (!is_directly_in(folder, config_text(config, SETTING_AUTOSTART)))
		judge(inspection, NULL, folder);
}

static bool on_error(void *context, const struct error *error)
{
	struct inspection *inspection = context;
	struct doctor *doctor = inspection->doctor;
	bool is_refusal = strstr(error->text, strerror(EACCES));
	/* Only a playlist's entry that names no game has this code and a place in front. */
	bool names_nothing = error->code == ENOENT && strstr(error->text, ": warning: ");

	if (obstacle_before(inspection, error->text) ||
	    (doctor->ignores_broken_games && !is_refusal && !names_nothing))
		return false;
	if (names_nothing) {
		doctor_problem(doctor, REMEDY_FOR_MISSING, "%s", error->text);
		return false;
	}
	if (is_refusal) {
		autofree char *path =
			xformat("%.*s", (int)(strstr(error->text, strerror(EACCES)) - error->text),
				error->text);
		bool is_told = judge(inspection, NULL, text_trim(path, ": ")) != REACH_FINE;

		if (is_told)
			return false;
	}
	if (inspection->problems++ >= MAX_PROBLEMS_LISTED)
		return false;
	if (is_refusal)
		doctor_refused(doctor, "chmod -R a+rX it, and chmod a+x each folder above it", "%s",
			       error->text);
	else
		doctor_problem(doctor, "replace it or remove it; the other games still load", "%s",
			       error->text);
	return false;
}

static void list_playlists(struct inspection *inspection, const struct catalog *catalog)
{
	struct doctor *doctor = inspection->doctor;
	autofree bool *is_out_of_reach = xalloc(catalog->game_count + 1, sizeof *is_out_of_reach);
	size_t in_all = 0;

	for (size_t i = 0; i < catalog->game_count; i++) {
		enum reach reach = judge(inspection, NULL, catalog->games[i].path);

		is_out_of_reach[i] = reach == REACH_REFUSED || reach == REACH_HIDDEN;
	}
	if (inspection->problems > MAX_PROBLEMS_LISTED)
		doctor_note(doctor, "And %u more.", inspection->problems - MAX_PROBLEMS_LISTED);
	for (size_t i = 0; i < catalog->playlist_count; i++) {
		const struct playlist *playlist = &catalog->playlists[i];
		size_t count = 0;

		for (size_t game = 0; game < playlist->count; game++)
			count += !is_out_of_reach[playlist->games[game] - catalog->games];
		if (playlist->kind == PLAYLIST_ALL)
			in_all = count;
		else if (playlist->folder)
			doctor_note(doctor, "%s: %zu in %s", playlist->name, count,
				    playlist->folder);
		else if (playlist->kind == PLAYLIST_CONFIGURED)
			doctor_note(doctor, "%s: %zu", playlist->name, count);
		if (playlist->kind == PLAYLIST_STICK && playlist->trouble && count == 0 &&
		    !doctor->ignores_broken_games)
			doctor_problem(doctor, "format the stick as FAT or exFAT, or take it out",
				       "%s: %s", playlist->name, playlist->trouble);
	}
	doctor_note(doctor, "All games: %zu", in_all);
}

void doctor_games(struct doctor *doctor)
{
	struct inspection inspection = { .doctor = doctor };
	const struct scan_listener listener = { &inspection, on_folder, on_error, NULL };

	judge_config(&inspection);
	struct catalog *catalog = scan(doctor->config, &doctor->paths, NULL, &listener);

	list_playlists(&inspection, catalog);
	if (access(doctor->paths.bundled, F_OK) != 0 && errno == ENOENT)
		doctor_problem(doctor, "install chip8-arcade again", "%s: %s",
			       doctor->paths.bundled, strerror(ENOENT));
	catalog_free(catalog);
	for (size_t i = 0; i < inspection.obstacle_count; i++)
		free(inspection.obstacles[i].path);
	free(inspection.obstacles);
}
