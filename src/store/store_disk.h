/* The store's dealings with the disk. All of these wait on it, and none keeps any state. */
#pragma once

#include "store/records.h"

/* What must survive of a stored file when it is replaced. */
struct replacement {
	const char *name; /* as in store.h, which tells the kind of file */
	struct bytes contents;
	bool needs_merging;    /* the contents were made without the old file */
	struct bytes combined; /* see below */
};

/* Takes the old file and a struct replacement, and fails as that kind of file's decoder does. If
 * the contents lack something that the old file has, it gives both in `combined`, to be freed. */
record_decoder replacement_take_old;

/* Makes the folder, locks it, and foresees whether it can be written. `lock` is a descriptor that
 * holds the lock until it is closed, or -1; pass it again. The error's code is EWOULDBLOCK if
 * another process has the lock. */
bool store_disk_claim(const char *folder, int *lock, struct error *error);
/* Call it after writing. As root, it gives the stored files to the folder's owner. */
void store_disk_leave_to_owner(int lock);

/* Fails if the old file is newer or cannot be read. One that is damaged is set aside, as `notice`
 * then says. Contents with no `data` remove the file. */
bool store_disk_replace(const char *path, struct replacement *replacement, struct error *notice,
			struct error *error);
/* Writes STEM-N.png, with the first N that is free. */
bool store_disk_add_picture(const char *stem, struct bytes png, struct error *error);

/* The error's code is ENOENT if there is no such file, and RECORD_DAMAGED if it is of no value. */
bool store_disk_read(const char *path, record_decoder *decode, void *out, struct error *error);
/* 0 if the file could be replaced; else the errno value for which it has to stay. */
int store_disk_check(const char *path, const char *name);
/* Says what became of the file in `notice`, whether or not it could be moved. */
bool store_disk_set_aside(const char *path, struct error *notice);
