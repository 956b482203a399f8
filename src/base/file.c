/* Reads and replaces whole files, and takes paths apart. */
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/text.h"

/* A pipe's writer may be started at the same moment as we are. */
enum {
	WRITER_WAIT_MS = 1000
};

static bool refuse(struct error *error, const char *path, int cause, const char *words)
{
	return fail_code(error, cause, "%s: %s", *path ? path : "''",
			 words ? words : strerror(cause));
}

void file_close(const int *fd)
{
	if (*fd >= 0)
		close(*fd);
}

int file_open_regular(const char *path, struct error *error)
{
	struct stat status;
	int fd = -1;

	/* Look first: merely opening a device can set it going. */
	if (stat(path, &status) < 0 ||
	    (S_ISREG(status.st_mode) &&
	     (fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY)) < 0))
		refuse(error, path, errno, NULL);
	else if (S_ISDIR(status.st_mode))
		refuse(error, path, EISDIR, "is a folder (directory), not a file");
	else if (!S_ISREG(status.st_mode))
		refuse(error, path, EINVAL, "is a FIFO, socket or device, not a regular file");
	return fd;
}

int file_read_start(int fd, size_t count, struct bytes *contents)
{
	*contents = (struct bytes){ xalloc(count, 1), 0 };
	for (ssize_t got = 1; got != 0 && count > contents->size; contents->size += MAX(got, 0)) {
		got = pread(fd, contents->data + contents->size, count - contents->size,
			    (off_t)contents->size);
		if (got < 0 && errno != EINTR)
			return errno;
	}
	return 0;
}

bool file_read(const char *path, size_t limit, struct bytes *contents, struct error *error)
{
	*contents = (struct bytes){ 0 };
	autoclose int fd = file_open_regular(path, error);

	if (fd < 0)
		return false;
	struct stat status;
	int cause = fstat(fd, &status) < 0 ? errno
		    : (uint64_t)status.st_size > limit
			    ? EFBIG
			    : file_read_start(fd, (size_t)status.st_size, contents);
	char too_large[64];

	if (cause == 0)
		return true;
	free(contents->data);
	*contents = (struct bytes){ 0 };
	text_format(too_large, sizeof too_large, "too large: the limit is %zu bytes", limit);
	return refuse(error, path, cause, cause == EFBIG ? too_large : NULL);
}

/* Frees the contents. */
static char *decode(const char *path, struct bytes contents, struct error *error)
{
	char *text = text_decode(contents.data, contents.size);

	free(contents.data);
	if (!text)
		refuse(error, path, EILSEQ, "not a text file: it holds a NUL byte");
	return text;
}

char *file_read_text(const char *path, size_t limit, struct error *error)
{
	struct bytes contents;

	return file_read(path, limit, &contents, error) ? decode(path, contents, error) : NULL;
}

/* Waits for a slow writer as long as it takes, but not for one that never comes. */
static FILE *open_pipe(const char *path, struct error *error)
{
	struct pollfd waiting = { open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), POLLIN, 0 };
	FILE *stream = waiting.fd < 0 ? NULL : fdopen(waiting.fd, "r");

	if (!stream) {
		refuse(error, path, errno, NULL);
		file_close(&waiting.fd);
		return NULL;
	}
	bool was_written = poll(&waiting, 1, WRITER_WAIT_MS) > 0;

	fcntl(waiting.fd, F_SETFL, 0);
	if (was_written || ungetc(getc(stream), stream) != EOF)
		return stream;
	fclose(stream);
	refuse(error, path, EINVAL, "is a FIFO, and nothing writes to it");
	return NULL;
}

char *file_read_script(const char *path, size_t limit, struct error *error)
{
	bool is_stdin = strcmp(path, "-") == 0;
	struct stat status;

	if (!is_stdin && (stat(path, &status) < 0 || !S_ISFIFO(status.st_mode)))
		return file_read_text(path, limit, error);
	FILE *stream = is_stdin ? stdin : open_pipe(path, error);

	if (!stream)
		return NULL;
	struct bytes contents = { xalloc(limit + 1, 1), 0 };

	contents.size = fread(contents.data, 1, limit + 1, stream);
	int cause = ferror(stream) ? errno : contents.size > limit ? EFBIG : 0;

	if (!is_stdin)
		fclose(stream);
	if (cause == 0)
		return decode(path, contents, error);
	free(contents.data);
	refuse(error, path, cause, NULL);
	return NULL;
}

static int write_all(int fd, const uint8_t *data, size_t size)
{
	while (size > 0) {
		ssize_t put = write(fd, data, size);

		if (put < 0 && errno != EINTR)
			return errno;
		if (put > 0) {
			data += put;
			size -= (size_t)put;
		}
	}
	return 0;
}

/* Makes a new name in the folder of `path` last. Some file systems cannot, and need not. Returns 0
 * or an errno value. */
static int sync_folder_of(const char *path)
{
	autofree char *folder = path_folder(path);
	autoclose int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	return fd >= 0 && fsync(fd) < 0 && errno != EINVAL ? errno : 0;
}

/* The draft's name is fixed, so that crashes cannot pile drafts up; a lock keeps two writers
 * apart. Whoever waited for the lock may find that its draft has been renamed meanwhile. */
static int open_draft(const char *draft)
{
	for (;;) {
		struct stat opened;
		struct stat named;
		int fd =
			open(draft, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0666);

		/* Another member of the folder's group may have left it. */
		if (fd < 0 && errno == EACCES) {
			if (unlink(draft) == 0)
				continue;
			errno = EACCES;
		}
		if (fd < 0)
			return -1;
		flock(fd, LOCK_EX);
		if (fstat(fd, &opened) < 0 ||
		    (stat(draft, &named) == 0 && opened.st_ino == named.st_ino))
			return fd;
		close(fd);
	}
}

bool file_replace(const char *path, const void *data, size_t size, struct error *error)
{
	const char *name = path_name(path);
	autofree char *draft = xformat("%.*s.%.240s.new", (int)(name - path), path, name);
	autoclose int fd = open_draft(draft);
	int cause = fd < 0 || ftruncate(fd, 0) < 0 ? errno : write_all(fd, data, size);

	if (cause == 0 && (fsync(fd) < 0 || rename(draft, path) < 0))
		cause = errno;
	if (cause == 0)
		cause = sync_folder_of(path);
	else if (fd >= 0)
		unlink(draft);
	return cause == 0 || refuse(error, path, cause, NULL);
}

bool file_remove(const char *path, struct error *error)
{
	if (unlink(path) < 0)
		return errno == ENOENT || refuse(error, path, errno, NULL);
	int cause = sync_folder_of(path);

	return cause == 0 || refuse(error, path, cause, NULL);
}

bool file_write_output(const char *path, const void *data, size_t size, struct error *error)
{
	struct stat status;
	bool to_stdout = strcmp(path, "-") == 0;

	if (!to_stdout && (lstat(path, &status) < 0 || S_ISREG(status.st_mode)))
		return file_replace(path, data, size, error);
	fflush(stdout);
	autoclose int fd =
		to_stdout ? dup(STDOUT_FILENO)
			  : open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOCTTY, 0666);
	int cause = fd < 0 ? errno : write_all(fd, data, size);

	return cause == 0 || refuse(error, to_stdout ? "standard output" : path, cause, NULL);
}

bool file_is_same(const char *first, const char *second)
{
	struct stat a, b;

	return stat(first, &a) == 0 && stat(second, &b) == 0 && S_ISREG(a.st_mode) &&
	       a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool file_is_unchanged(const struct stat *then, const struct stat *now)
{
	return then->st_dev == now->st_dev && then->st_ino == now->st_ino &&
	       then->st_size == now->st_size && then->st_ctim.tv_sec == now->st_ctim.tv_sec &&
	       then->st_ctim.tv_nsec == now->st_ctim.tv_nsec;
}

bool folder_create(const char *path, struct error *error)
{
	struct stat status;

	if (stat(path, &status) == 0)
		return S_ISDIR(status.st_mode) || refuse(error, path, ENOTDIR, NULL);
	if (errno != ENOENT || path[0] == '\0')
		return refuse(error, path, errno, NULL);
	autofree char *parent = path_folder(path);
	bool made = strcmp(parent, path) == 0 || folder_create(parent, error);

	if (made && mkdir(path, 0777) < 0 && errno != EEXIST)
		return refuse(error, path, errno, NULL);
	if (made)
		sync_folder_of(path);
	return made;
}

const char *path_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

char *path_folder(const char *path)
{
	const char *slash = strrchr(path, '/');

	if (!slash)
		return xstrdup(".");
	return xformat("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

char *path_absolute(const char *path)
{
	char here[PATH_MAX] = "";

	if (path[0] != '/' && !getcwd(here, sizeof here))
		return xstrdup(path);
	char *joined = xformat("%s/%s", here, path);
	size_t used = 0;

	for (const char *at = joined; *at; at++) {
		if (at[0] == '/' && at[1] == '.' && (at[2] == '/' || at[2] == '\0'))
			at++;
		else if (at[0] != '/' || (at[1] != '/' && at[1] != '\0'))
			joined[used++] = *at;
	}
	joined[used ? used : 1] = '\0';
	return joined;
}
