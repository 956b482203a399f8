/* Whole files: read within a limit, replaced atomically.  */
#pragma once

#include <sys/stat.h>

#include "base/error.h"
#include "base/memory.h"

/* Marks a local descriptor that is closed at the end of its scope, unless it is negative. */
#define autoclose scoped(file_close)
void file_close(const int *fd);

/* Opens a regular file for reading without ever waiting on a FIFO or device. -1 on failure. */
int file_open_regular(const char *path, struct error *error);
/* At most `count` bytes. Returns 0 or an errno value. The caller frees `contents->data` either way.
 */
int file_read_start(int fd, size_t count, struct bytes *contents);
/* A regular file of at most `limit` bytes. The caller frees `contents->data`. */
bool file_read(const char *path, size_t limit, struct bytes *contents, struct error *error);
/* The same through text_decode(). The caller frees the result; NULL on failure. */
char *file_read_text(const char *path, size_t limit, struct error *error);
/* The same for a script that a user named: "-" is stdin, and a pipe is read to its end. */
char *file_read_script(const char *path, size_t limit, struct error *error);

/* After a crash or power cut, `path` holds the old contents or the new, whole. */
bool file_replace(const char *path, const void *data, size_t size, struct error *error);
/* As lasting as a replacement. A file that is not there counts as removed. */
bool file_remove(const char *path, struct error *error);
/* For output a user named: "-" is stdout, and a pipe or device is written, not replaced. */
bool file_write_output(const char *path, const void *data, size_t size, struct error *error);
/* Whether two paths lead to one regular file. */
bool file_is_same(const char *first, const char *second);
bool file_is_unchanged(const struct stat *then, const struct stat *now);
/* Makes the folder and any missing parents, durably. */
bool folder_create(const char *path, struct error *error);

/* The part after the last slash. */
const char *path_name(const char *path);
/* The part before it, or "."; the caller frees it. */
char *path_folder(const char *path);
/* Without "." and doubled slashes, but with links unresolved. The caller frees it. */
char *path_absolute(const char *path);
