/* The part of `doctor` that looks at the state directory. */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/file.h"
#include "doctor/doctor.h"
#include "store/store.h"
#include "store/store_disk.h"

enum {
	LOW_SPACE = 1 << 20 /* bytes; less may not hold a few snapshots */
};

static void check_disk(struct doctor *doctor)
{
	autofree char *folder = xstrdup(doctor->saves);
	char obstacle[PATH_MAX];
	struct statvfs disk = { 0 };

	/* What is not there yet will be made in the nearest folder that is. */
	while (access(folder, F_OK) != 0 && errno == ENOENT && strcmp(folder, "/") != 0) {
		char *parent = path_folder(folder);

		free(folder);
		folder = parent;
	}
	if (statvfs(folder, &disk) < 0 && errno != EACCES)
		doctor_problem(doctor, "put a folder there", "saving is off: %s: %s", folder,
			       strerror(errno));
	else if (disk.f_flag & ST_RDONLY)
		doctor_problem(doctor, "mount a writable disk there", "saving is off: %s: %s",
			       folder, strerror(EROFS));
	else if (disk.f_blocks > 0 && (uint64_t)disk.f_bavail * disk.f_frsize < LOW_SPACE)
		doctor_problem(doctor, "free some space on it", "the disk of %s is full", folder);
	else
		doctor_check_reach(doctor, NULL, folder, R_OK | W_OK, obstacle);
}

/* A file is replaced, not written, so only its folder has to be writable. Returns false if the
 * service cannot reach it, which is then likely of many. */
static bool check_file(struct doctor *doctor, const char *path)
{
	bool is_folder = !strchr(path_name(path), '.');
	char obstacle[PATH_MAX];

	if (doctor_check_reach(doctor, NULL, path, is_folder ? R_OK | W_OK : R_OK, obstacle) !=
	    REACH_FINE)
		return false;
	if (text_ends_with(path, ".json") &&
	    store_disk_check(path, path + strlen(doctor->saves) + 1) == RECORD_NEWER)
		doctor_problem(doctor, "install that version again, or delete the file",
			       "%s is from a newer version, and left as it is", path);
	return true;
}

static void check_files(struct doctor *doctor)
{
	autofree char *folder = text_glob_path(doctor->saves);
	autofree char *pattern =
		xformat("%s/{saves,screenshots,*.json,*" STORE_SET_ASIDE ",saves/*}", folder);
	scoped(globfree) glob_t found = { 0 };
	bool all_in_reach = true;

	glob(pattern, GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (text_ends_with(found.gl_pathv[i], STORE_SET_ASIDE))
			doctor_problem(doctor, "put a backup in its old place, or just delete it",
				       "%s was damaged, and has been set aside", found.gl_pathv[i]);
		else if (all_in_reach)
			all_in_reach = check_file(doctor, found.gl_pathv[i]);
	}
}

/* Taking the lock, even for a moment, could lock out a service that is starting. 0 if none. */
static long find_lock_holder(const char *folder)
{
	FILE *locks = fopen("/proc/locks", "re");
	char line[256], file[64];
	struct stat status;
	long holder = 0;

	if (!locks)
		return 0;
	if (stat(folder, &status) == 0) {
		text_format(file, sizeof file, " %02x:%02x:%ju ", major(status.st_dev),
			    minor(status.st_dev), (uintmax_t)status.st_ino);
		while (!holder && fgets(line, sizeof line, locks))
			if (strstr(line, "FLOCK") && strstr(line, file) && strstr(line, "WRITE"))
				holder = strtol(strstr(line, "WRITE") + strlen("WRITE"), NULL, 10);
	}
	fclose(locks);
	return holder;
}

static void check_lock(struct doctor *doctor)
{
	long holder = find_lock_holder(doctor->saves);
	autofree char *path = xformat("/proc/%ld/cgroup", holder);
	char line[256];
	FILE *groups = holder > 0 && holder != getpid() ? fopen(path, "re") : NULL;
	bool is_service = false;

	if (!groups)
		return;
	while (fgets(line, sizeof line, groups))
		is_service |= strstr(line, "/chip8-arcade.service") != NULL;
	fclose(groups);
	if (!doctor->service.private_folders)
		doctor_note(doctor, "In use by process %ld, so no other arcade can save there",
			    holder);
	else if (!is_service)
		doctor_problem(doctor, "end it; the service saves again once no game is in play",
			       "process %ld is using %s, so the service cannot save", holder,
			       doctor->saves);
}

void doctor_saves(struct doctor *doctor)
{
	doctor_note(doctor, "Kept in %s", doctor->saves);
	check_disk(doctor);
	check_lock(doctor);
	check_files(doctor);
}
