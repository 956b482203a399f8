/* Reads zips through libzip, within limits. */
#include "rom/zip.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

#include "base/file.h"
#include "base/text.h"

struct member {
	char *name;
	size_t index;
};

struct zipfile {
	char *path;
	zip_t *archive;
	struct member *members; /* sorted by name */
	int fd;
	struct stat status;
	int64_t position;
	int64_t allowance; /* bytes that libzip may still read */
	uint64_t unpacked;
	zip_error_t read_error;
};

/* The zip that was closed last, with its listing but without its descriptor, which would keep a
 * stick from being unmounted. Reading the listing again for each member would take quadratic time.
 */
static struct zipfile *_Atomic last_closed;

size_t zipfile_path_length(const char *path)
{
	for (const char *at = path; (at = strcasestr(at, ".zip/")); at++) {
		int length = (int)(at - path) + 4;
		autofree char *prefix = xformat("%.*s", length, path);
		struct stat status;

		if (stat(prefix, &status) == 0 && !S_ISDIR(status.st_mode))
			return (size_t)length;
	}
	return 0;
}

/* libzip sets room aside for as many members as the end of the file claims. A count above 65535
 * stands in a Zip64 end record, so those are looked at before libzip sees them. */
static bool claims_too_many(const uint8_t *data, size_t size)
{
	static const char signature[] = "PK\6\6";
	enum {
		COUNT_AT = 32,
		COUNT_SIZE = 8
	};
	const uint8_t *end = data + size;

	for (const uint8_t *at = data; (at = memmem(at, (size_t)(end - at), signature, 4)); at++) {
		uint64_t count = 0;

		for (int i = COUNT_SIZE - 1; end - at >= COUNT_AT + COUNT_SIZE && i >= 0; i--)
			count = count << 8 | at[COUNT_AT + i];
		if (count > ZIPFILE_MAX_MEMBERS)
			return true;
	}
	return false;
}

static zip_int64_t read_within_allowance(struct zipfile *zip, void *data, zip_uint64_t size)
{
	ssize_t got = pread(zip->fd, data, (size_t)size, zip->position);

	if (got < 0) {
		zip_error_set(&zip->read_error, ZIP_ER_READ, errno);
		return -1;
	}
	zip->position += got;
	zip->allowance -= got;
	if (!zip->archive && claims_too_many(data, (size_t)got))
		zip->allowance = -1;
	if (zip->allowance < 0) {
		zip_error_set(&zip->read_error, ZIP_ER_READ, EFBIG);
		return -1;
	}
	return got;
}

/* libzip has no limits of its own, so it reads the file through this. */
static zip_int64_t serve(void *context, void *data, zip_uint64_t size, zip_source_cmd_t command)
{
	struct zipfile *zip = context;

	switch (command) {
	case ZIP_SOURCE_SUPPORTS:
		return ZIP_SOURCE_SUPPORTS_SEEKABLE;
	case ZIP_SOURCE_READ:
		return read_within_allowance(zip, data, size);
	case ZIP_SOURCE_SEEK: {
		zip_int64_t position = zip_source_seek_compute_offset(
			zip->position, zip->status.st_size, data, size, &zip->read_error);

		if (position < 0)
			return -1;
		zip->position = position;
		return 0;
	}
	case ZIP_SOURCE_TELL:
		return zip->position;
	case ZIP_SOURCE_STAT: {
		zip_stat_t *status = data;

		status->size = zip->status.st_size;
		status->valid |= ZIP_STAT_SIZE;
		return sizeof *status;
	}
	case ZIP_SOURCE_ERROR:
		return zip_error_to_data(&zip->read_error, data, size);
	default:
		return 0;
	}
}

static bool read_listing(struct zipfile *zip, struct error *error)
{
	zip_error_t cause;

	if (zip->status.st_size == 0)
		return fail(error, "%s: the file is empty", zip->path);
	zip_error_init(&cause);
	zip_source_t *source = zip_source_function_create(serve, zip, &cause);

	zip->allowance = ZIPFILE_MAX_LISTING;
	zip->archive = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
	if (!zip->archive) {
		error_set(error, "%s: broken zip file: %s", zip->path, zip_error_strerror(&cause));
		zip_source_free(source);
	}
	zip_error_fini(&cause);
	if (zip->allowance < 0 || (zip->archive && zipfile_count(zip) > ZIPFILE_MAX_MEMBERS))
		return fail(error,
			    "%s: too many files in the zip: the limit is %d, listed in %d MiB",
			    zip->path, ZIPFILE_MAX_MEMBERS, ZIPFILE_MAX_LISTING >> 20);
	return zip->archive != NULL;
}

static int compare_members(const void *left, const void *right)
{
	const struct member *a = left, *b = right;
	int order = strcmp(a->name, b->name);

	return order ? order : COMPARE(a->index, b->index);
}

/* Some of Windows' tools put backslashes between folders. The caller frees it. */
static char *with_slashes(const char *name)
{
	char *copy = xstrdup(name);

	for (char *at = copy; (at = strchr(at, '\\'));)
		*at = '/';
	return copy;
}

/* zip_name_locate() would miss names that were converted from an old code page. */
static void sort_members(struct zipfile *zip)
{
	zip->members = xalloc(zipfile_count(zip), sizeof *zip->members);
	for (size_t i = 0; i < zipfile_count(zip); i++) {
		const char *name = zip_get_name(zip->archive, i, 0);

		zip->members[i] = (struct member){ with_slashes(name ? name : ""), i };
	}
	qsort(zip->members, zipfile_count(zip), sizeof *zip->members, compare_members);
}

static void discard(struct zipfile *zip)
{
	if (!zip)
		return;
	for (size_t i = 0; zip->members && i < zipfile_count(zip); i++)
		free(zip->members[i].name);
	if (zip->archive)
		zip_discard(zip->archive);
	zip_error_fini(&zip->read_error);
	free(zip->members);
	free(zip->path);
	free(zip);
}

static struct zipfile *open_afresh(const char *path, int fd, const struct stat *status,
				   struct error *error)
{
	struct zipfile *zip = xalloc(1, sizeof *zip);

	*zip = (struct zipfile){ .path = xstrdup(path), .fd = fd, .status = *status };
	zip_error_init(&zip->read_error);
	if (!read_listing(zip, error)) {
		discard(zip);
		return NULL;
	}
	sort_members(zip);
	return zip;
}

struct zipfile *zipfile_open(const char *path, struct error *error)
{
	int fd = file_open_regular(path, error);
	struct stat status = { 0 };

	if (fd < 0)
		return NULL;
	struct zipfile *zip = atomic_exchange(&last_closed, NULL);

	if (fstat(fd, &status) < 0 || !zip || strcmp(zip->path, path) != 0 ||
	    !file_is_unchanged(&zip->status, &status)) {
		discard(zip);
		zip = open_afresh(path, fd, &status, error);
	}
	if (!zip) {
		close(fd);
		return NULL;
	}
	zip->fd = fd;
	zip->allowance = ZIPFILE_MAX_UNPACKED;
	zip->unpacked = 0;
	return zip;
}

void zipfile_close(struct zipfile **zip)
{
	if (!*zip)
		return;
	close((*zip)->fd);
	(*zip)->fd = -1;
	discard(atomic_exchange(&last_closed, *zip));
}

size_t zipfile_count(const struct zipfile *zip)
{
	return (size_t)zip_get_num_entries(zip->archive, 0);
}

const char *zipfile_member(const struct zipfile *zip, size_t index)
{
	return zip->members[index].name;
}

bool zipfile_is_exhausted(const struct zipfile *zip)
{
	return zip->unpacked > ZIPFILE_MAX_UNPACKED || zip->allowance < 0;
}

/* Of a whole member it reads one byte more than the listing promises: that checks the sum, and
 * exposes a lie. */
static bool unpack(struct zipfile *zip, size_t index, bool is_whole, struct bytes *contents,
		   struct error *error)
{
	const struct member *member = &zip->members[index];
	zip_file_t *file = zip_fopen_index(zip->archive, member->index, 0);

	if (!file)
		return fail(error, "%s/%s: cannot be unpacked: %s", zip->path, member->name,
			    zip_strerror(zip->archive));
	uint8_t extra;
	zip_int64_t got = zip_fread(file, contents->data, contents->size);
	zip_int64_t more = got < 0 ? got : is_whole ? zip_fread(file, &extra, 1) : 0;
	bool is_read = more == 0 && (!is_whole || got == (zip_int64_t)contents->size);

	if (!is_read)
		error_set(error, "%s/%s: broken zip file: %s", zip->path, member->name,
			  more < 0 ? zip_file_strerror(file) : "the size is not as listed");
	zip_fclose(file);
	return is_read;
}

uint64_t zipfile_size(const struct zipfile *zip, size_t index)
{
	zip_stat_t status;

	return zip_stat_index(zip->archive, zip->members[index].index, 0, &status) < 0
		       ? 0
		       : status.size;
}

bool zipfile_read(struct zipfile *zip, size_t index, size_t count, struct bytes *contents,
		  struct error *error)
{
	uint64_t size = zipfile_size(zip, index);

	contents->size = size < count ? (size_t)size : count;
	contents->data = xalloc(contents->size + 1, 1);
	zip->unpacked += contents->size;
	if (unpack(zip, index, size <= count, contents, error))
		return true;
	free(contents->data);
	*contents = (struct bytes){ 0 };
	return false;
}

struct zipfile *zipfile_open_member(const char *path, size_t *index, struct error *error)
{
	size_t length = zipfile_path_length(path);
	autofree char *zip_path = xformat("%.*s", (int)length, path);
	struct zipfile *zip = zipfile_open(zip_path, error);
	autofree char *name = with_slashes(path + length + 1);

	if (!zip)
		return NULL;
	*index = text_lower_bound(zip->members, zipfile_count(zip), sizeof *zip->members, name);
	if (*index < zipfile_count(zip) && strcmp(zipfile_member(zip, *index), name) == 0)
		return zip;
	zipfile_close(&zip);
	error_set_code(error, ENOENT, "%s: no such file in the zip", path);
	return NULL;
}

bool zipfile_read_path(const char *path, size_t limit, struct bytes *contents, struct error *error)
{
	size_t index;

	if (zipfile_path_length(path) == 0)
		return file_read(path, limit, contents, error);
	scoped(zipfile_close) struct zipfile *zip = zipfile_open_member(path, &index, error);

	*contents = (struct bytes){ 0 };
	if (!zip)
		return false;
	return zipfile_size(zip, index) <= limit
		       ? zipfile_read(zip, index, limit, contents, error)
		       : fail_code(error, EFBIG, "%s: too large: the limit is %zu bytes", path,
				   limit);
}
