/* Locks the store's folder, and reads, writes and sets aside its files. */
#include "store/store_disk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/file.h"
#include "store/store.h"

/* The first of STEM-1SUFFIX, STEM-2SUFFIX... that is free. The caller frees it. */
static char *free_path(const char *stem, const char *suffix)
{
	for (uint32_t number = 1;; number++) {
		char *path = xformat("%s-%u%s", stem, number, suffix);

		if (access(path, F_OK) < 0)
			return path;
		free(path);
	}
}

/* Gives all that root owns in a folder, and the folder, to the owner of the one above it. The
 * owner may have put links there, so none is followed. */
static void give_to_owner(int parent, const char *name)
{
	int fd = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
	DIR *folder = fd < 0 ? NULL : fdopendir(fd);
	struct stat owner, status;

	if (!folder) {
		file_close(&fd);
		return;
	}
	bool is_another_s = fstat(parent, &owner) == 0 && owner.st_uid != 0;

	for (const struct dirent *entry; is_another_s && (entry = readdir(folder));) {
		bool is_self = strcmp(entry->d_name, ".") == 0;

		if (fstatat(fd, entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
		    status.st_uid == 0 &&
		    (is_self || (S_ISREG(status.st_mode) && status.st_nlink == 1)) &&
		    fchownat(fd, entry->d_name, owner.st_uid, owner.st_gid, AT_SYMLINK_NOFOLLOW) <
			    0)
			break;
	}
	closedir(folder);
}

/* So that the service can replace whatever root, playing in its folder, has written there. */
void store_disk_leave_to_owner(int lock)
{
	if (geteuid() != 0 || lock < 0)
		return;
	give_to_owner(lock, ".");
	give_to_owner(lock, "saves");
	give_to_owner(lock, "screenshots");
}

/* The lock is on the folder itself, so it needs no room, and leaves no file for anyone to own. */
static bool lock_folder(const char *folder, int *lock, struct error *error)
{
	struct stat locked, named;

	/* The folder may have been removed or replaced since. */
	if (*lock >= 0 && fstat(*lock, &locked) == 0 && stat(folder, &named) == 0 &&
	    locked.st_dev == named.st_dev && locked.st_ino == named.st_ino)
		return true;
	file_close(lock);
	*lock = -1;
	if (!folder_create(folder, error))
		return false;
	int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd < 0)
		return fail_errno(error, errno, folder);
	/* A file system that has no locks is still better than not saving. */
	if (flock(fd, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK) {
		close(fd);
		return fail_errno(error, EWOULDBLOCK, folder);
	}
	*lock = fd;
	store_disk_leave_to_owner(fd);
	return true;
}

bool store_disk_claim(const char *folder, int *lock, struct error *error)
{
	struct statvfs disk;

	if (!lock_folder(folder, lock, error))
		return false;
	if (access(folder, W_OK) < 0)
		return fail_errno(error, errno, folder);
	if (statvfs(folder, &disk) == 0 && disk.f_blocks > 0 &&
	    (geteuid() == 0 ? disk.f_bfree : disk.f_bavail) == 0)
		return fail_errno(error, ENOSPC, folder);
	return true;
}

static bool write_file(const char *path, struct bytes contents, struct error *error)
{
	if (!contents.data)
		return file_remove(path, error);
	autofree char *folder = path_folder(path);

	return folder_create(folder, error) &&
	       file_replace(path, contents.data, contents.size, error);
}

bool store_disk_replace(const char *path, struct replacement *replacement, struct error *notice,
			struct error *error)
{
	if (!store_disk_read(path, replacement_take_old, replacement, error) &&
	    error->code != ENOENT) {
		if (error->code != RECORD_DAMAGED || !store_disk_set_aside(path, error))
			return false;
		*notice = *error;
	}
	bool done = write_file(
		path, replacement->combined.data ? replacement->combined : replacement->contents,
		error);

	free(replacement->combined.data);
	return done;
}

bool store_disk_add_picture(const char *stem, struct bytes png, struct error *error)
{
	autofree char *path = free_path(stem, ".png");

	return write_file(path, png, error);
}

bool store_disk_read(const char *path, record_decoder *decode, void *out, struct error *error)
{
	autofree struct bytes file = { 0 };
	struct error cause;

	if (!file_read(path, RECORD_MAX_SIZE, &file, error)) {
		if (error->code == ENOTDIR)
			error->code = ENOENT;
		else if (error->code == EFBIG || error->code == EISDIR || error->code == EINVAL)
			error->code = RECORD_DAMAGED;
		return false;
	}
	return decode(&file, out, &cause) ||
	       fail_code(error, cause.code, "%s: %s", path, cause.text);
}

int store_disk_check(const char *path, const char *name)
{
	struct replacement nothing = { .name = name };
	struct error error;

	if (store_disk_read(path, replacement_take_old, &nothing, &error) || error.code == ENOENT)
		return 0;
	if (error.code != RECORD_DAMAGED)
		return error.code;
	/* It has to be set aside first. */
	autofree char *folder = path_folder(path);

	return access(folder, W_OK) < 0 ? errno : 0;
}

bool store_disk_set_aside(const char *path, struct error *notice)
{
	autofree char *aside = free_path(path, STORE_SET_ASIDE);
	bool moved = rename(path, aside) == 0;

	if (moved)
		error_set(notice, "%s: damaged, and set aside as %s", path, path_name(aside));
	else
		error_set_code(notice, errno, "%s: damaged, and cannot be set aside: %s", path,
			       strerror(errno));
	return moved;
}
