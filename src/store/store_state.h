/* What store.c shares with its worker, in saver.c. Nothing outside the folder sees it. */
#pragma once

#include <sys/queue.h>

#include "base/worker.h"
#include "store/store.h"

/* The writes that have yet to reach the disk, oldest first. The store's lock guards them. */
enum write_progress {
	WRITE_QUEUED,
	WRITE_UNDER_WAY,
	WRITE_FAILED,
};

struct write {
	TAILQ_ENTRY(write) link;
	char name[STORE_NAME_SIZE];
	struct bytes contents;
	bool is_screenshot;
	bool needs_merging; /* it was made without the file that it replaces */
	const char *notice; /* for when it is done; may be NULL */
	enum write_progress progress;
	int cause; /* the errno value with which the file was last refused; or 0 */
};

TAILQ_HEAD(write_queue, write);

/* Copies the write, and drops the one that it outdates. */
void write_queue_add(struct write_queue *queue, const struct write *write);
void write_queue_drop(struct write_queue *queue, struct write *write);
void write_queue_clear(struct write_queue *queue);

/* These give NULL if there is none. */
struct write *write_queue_first(struct write_queue *queue, enum write_progress progress);
struct write *write_queue_latest(struct write_queue *queue, const char *name);
/* The write to give up, once those that have failed take too much memory. */
struct write *write_queue_surplus(struct write_queue *queue);

enum store_access {
	ACCESS_READ_ONLY,
	ACCESS_WRITER,
	ACCESS_LOCKED_OUT,    /* another process has the lock */
	ACCESS_MAY_TAKE_OVER, /* it had, and has gone */
};

/* A file that is there, but could not be read. */
struct unread_file {
	char name[STORE_NAME_SIZE];
	int cause;
};

struct store {
	char *folder;
	struct worker *saver;	 /* NULL if it is read-only */
	char logged[ERROR_SIZE]; /* the trouble that the saver last told of */
	int folder_lock;	 /* the saver's; see store_disk_claim() */
	pthread_mutex_t lock;	 /* guards the rest, and is never held across a disk access */
	enum store_access access;
	int folder_cause; /* the errno value for which the folder takes no files; or 0 */
	struct write_queue writes;
	struct unread_file *unread; /* only the saver takes any out */
	size_t unread_count;
	bool round_under_way;
	bool recovered;
	struct error notice;
};

/* Claims the folder, and starts the worker. */
void saver_start(struct store *store);

/* Has a round done, at once or after a pause. */
void saver_ask(struct store *store, bool at_once);
/* Call these two with the lock held. The first tells whether anything is worth trying again. */
bool saver_has_work_left(const struct store *store);
void saver_describe_trouble(const struct store *store, char text[ERROR_SIZE]);
