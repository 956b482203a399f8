/* The files that the arcade keeps, and the thread that writes them. Any thread may call.
 *
 * No file is replaced unless it can be read at that moment, and is not from a later release. A
 * write that cannot be made waits in memory, is tried again, and shows in store_trouble(). */
#pragma once

#include "store/records.h"

#define STORE_SETTINGS "settings.json"
#define STORE_FAVOURITES "favourites.json"
#define STORE_RECENT "recent.json"
#define STORE_HIDDEN "hidden.json"
#define STORE_LAST_CONFIG "last-config.conf"
#define STORE_PADS "pads.json"
#define STORE_INITIALS "score-initials.json"
/* A format, which takes a game's SHA-1 and one of the three below. */
#define STORE_GAME_FILE "saves/%s%s"
#define STORE_GAME_RECORD ".json"
#define STORE_GAME_RESUME ".resume"
#define STORE_GAME_SNAPSHOT ".state"
#define STORE_SET_ASIDE ".damaged"

enum {
	STORE_NAME_SIZE = 192
};

enum store_reading {
	STORE_ABSENT, /* there is no such file, or it was damaged */
	STORE_READ,
	/* The file cannot be read, or is newer. `out` has at most what was written since. */
	STORE_UNREAD,
};

struct store;

/* Takes the folder's lock. While another process has that, nothing is written. */
struct store *store_open(const char *folder);
/* For a command that only looks: it changes no file, and reports none. It takes no writes. */
struct store *store_open_read_only(const char *folder);
/* Tries all that is unwritten first. */
void store_close(struct store *store);

/* Sees writes that are still waiting, and sets a damaged file aside. It waits on the disk. */
enum store_reading store_read(struct store *store, const char *name, record_decoder *decode,
			      void *out);
/* The same, but whatever is wrong with the file is left alone and not reported. */
enum store_reading store_peek(struct store *store, const char *name, record_decoder *decode,
			      void *out);
/* Whether the file is known to be on the disk, even if it cannot be read. */
bool store_has_file(const struct store *store, const char *name);

/* These only queue, and take `contents` over. Writing no `data` removes the file. */

/* For a record. If it was made without the file, which was STORE_UNREAD, the two are merged. */
void store_write_record(struct store *store, const char *name, struct bytes contents,
			bool file_was_unread);
/* `notice` must last. It is given once the file is on the disk; or else the trouble is. */
void store_write_and_tell(struct store *store, const char *name, struct bytes contents,
			  const char *notice);
/* Likewise, for screenshots/TITLE-N.png with the first N that is free. */
void store_add_screenshot(struct store *store, const char *title, struct bytes png,
			  const char *notice);
/* Waits until all that is unwritten or unread has been tried once more. */
void store_flush(struct store *store);

/* What cannot be saved and why, in words for the screen; empty if all is well. */
void store_trouble(struct store *store, char text[ERROR_SIZE]);
/* Gives the latest notice, once. False if there is none. */
bool store_take_notice(struct store *store, struct error *notice);
/* Whether, since the last call, a file that was STORE_UNREAD has become worth reading again. */
bool store_take_recovery(struct store *store);
bool store_is_locked_out(struct store *store);
/* If the process that had the lock has gone, starts saving and returns true. What was written
 * meanwhile is dropped, and all must be read again: it would overwrite the other's saves. */
bool store_take_over(struct store *store);
