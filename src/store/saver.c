/* The store's worker. It works in rounds: claim the folder, try each write, try each unread file.
 * Its static functions are called with the lock held, and let go of it for the disk. */
#include <string.h>

#include "base/log.h"
#include "base/text.h"
#include "store/store_disk.h"
#include "store/store_state.h"

enum {
	RETRY_SECONDS =
		5 /* between rounds while something fails; otherwise the disk is left idle */
};

static bool is_locked_out(const struct store *store)
{
	return store->access == ACCESS_LOCKED_OUT || store->access == ACCESS_MAY_TAKE_OVER;
}

bool saver_has_work_left(const struct store *store)
{
	return store->folder_cause || store->unread_count > 0 || !TAILQ_EMPTY(&store->writes);
}

/* The cause that reaches furthest comes first. */
void saver_describe_trouble(const struct store *store, char text[ERROR_SIZE])
{
	const struct write *write, *newer = NULL;
	const struct unread_file *unread = NULL;
	int cause = store->folder_cause;

	TAILQ_FOREACH (write, &store->writes, link) {
		if (write->cause == RECORD_NEWER)
			newer = write;
		else if (!cause)
			cause = write->cause;
	}
	for (size_t i = 0; i < store->unread_count; i++)
		if (store->unread[i].cause != RECORD_NEWER)
			unread = &store->unread[i];
	if (store->access == ACCESS_MAY_TAKE_OVER)
		text_format(text, ERROR_SIZE,
			    "Saving is off until this game is left: another arcade was using %s.",
			    store->folder);
	else if (store->access == ACCESS_LOCKED_OUT)
		text_format(text, ERROR_SIZE, "Saving is off: another arcade is using %s.",
			    store->folder);
	else if (cause)
		text_format(text, ERROR_SIZE, "Saving is off: %s.", strerror(cause));
	else if (unread)
		text_format(text, ERROR_SIZE,
			    "Saving is off for a file that cannot be read: %s: %s.",
			    strerror(unread->cause), unread->name);
	else if (newer)
		text_format(text, ERROR_SIZE,
			    "Changes are not kept in a file from a newer version: %s.",
			    newer->name);
	else
		text[0] = '\0';
}

static void claim_folder(struct store *store)
{
	struct error error = { 0 };

	pthread_mutex_unlock(&store->lock);
	store_disk_claim(store->folder, &store->folder_lock, &error);
	pthread_mutex_lock(&store->lock);
	store->folder_cause = error.code;
	if (error.code == EWOULDBLOCK)
		store->access = ACCESS_LOCKED_OUT;
	else if (store->access == ACCESS_LOCKED_OUT && store->folder_lock >= 0)
		store->access = ACCESS_MAY_TAKE_OVER;
}

/* Returns 0 or an errno value. */
static int put_on_disk(struct store *store, struct write *write)
{
	autofree char *path = xformat("%s/%s", store->folder, write->name);
	struct replacement replacement = { .name = write->name,
					   .contents = write->contents,
					   .needs_merging = write->needs_merging };
	struct error error = { 0 }, set_aside = { 0 };

	pthread_mutex_unlock(&store->lock);
	bool done = write->is_screenshot
			    ? store_disk_add_picture(path, write->contents, &error)
			    : store_disk_replace(path, &replacement, &set_aside, &error);

	store_disk_leave_to_owner(store->folder_lock);
	if (!done && error.code != write->cause)
		log_warning("%s", error.text);
	if (set_aside.text[0])
		log_warning("%s", set_aside.text);
	pthread_mutex_lock(&store->lock);
	if (set_aside.text[0])
		store->notice = set_aside;
	return done ? 0 : error.code;
}

static void perform(struct store *store, struct write *write)
{
	write->progress = WRITE_UNDER_WAY;
	/* Without the lock, there is always a `folder_cause`. */
	write->cause = is_locked_out(store)	? EWOULDBLOCK
		       : store->folder_lock < 0 ? store->folder_cause
						: put_on_disk(store, write);
	write->progress = WRITE_FAILED;
	store->recovered |= write->needs_merging && !write->cause;
	if (write->notice && write->cause)
		saver_describe_trouble(store, store->notice.text);
	else if (write->notice)
		error_set(&store->notice, "%s", write->notice);
	write->notice = NULL;
	if (!write->cause ||
	    (!write->is_screenshot && write_queue_latest(&store->writes, write->name) != write))
		write_queue_drop(&store->writes, write);
}

static void retry_unread_files(struct store *store)
{
	for (size_t i = store->unread_count; i-- > 0;) {
		const struct unread_file file = store->unread[i];
		autofree char *path = xformat("%s/%s", store->folder, file.name);

		pthread_mutex_unlock(&store->lock);
		int cause = store_disk_check(path, file.name);

		pthread_mutex_lock(&store->lock);
		store->unread[i].cause = cause;
		if (cause)
			continue;
		store->unread[i] = store->unread[--store->unread_count];
		store->recovered = true;
	}
}

static void do_round(struct store *store)
{
	struct write *write;

	claim_folder(store);
	TAILQ_FOREACH (write, &store->writes, link)
		write->progress = WRITE_QUEUED;
	while ((write = write_queue_first(&store->writes, WRITE_QUEUED)))
		perform(store, write);
	while ((write = write_queue_surplus(&store->writes))) {
		error_set(&store->notice, "Too much is waiting for the disk, so %s is given up.",
			  write->name);
		write_queue_drop(&store->writes, write);
	}
	retry_unread_files(store);
}

static void log_trouble(struct store *store)
{
	char trouble[ERROR_SIZE];

	saver_describe_trouble(store, trouble);
	if (strcmp(trouble, store->logged) == 0)
		return;
	memcpy(store->logged, trouble, sizeof trouble);
	pthread_mutex_unlock(&store->lock);
	if (trouble[0])
		log_warning("%s", trouble);
	else
		log_info("saving works again");
	pthread_mutex_lock(&store->lock);
}

/* The store is its own job, since every round is the same. */
void saver_ask(struct store *store, bool at_once)
{
	if (store->saver && at_once)
		worker_replace(store->saver, store, store);
	else if (store->saver)
		worker_submit_later(store->saver, store, RETRY_SECONDS);
}

static void run_round(struct worker *worker UNUSED, void *context, const void *job UNUSED)
{
	struct store *store = context;

	LOCK_SCOPE(&store->lock);
	store->round_under_way = true;
	do_round(store);
	log_trouble(store);
	store->round_under_way = false;
	if (saver_has_work_left(store))
		saver_ask(store, false);
}

void saver_start(struct store *store)
{
	static const struct worker_kind saving = { .run = run_round };

	store->saver = worker_new(&saving, store);
	LOCK_SCOPE(&store->lock);
	store->access = ACCESS_WRITER;
	/* Before anything is read, which must know whether it may set a file aside. */
	claim_folder(store);
	if (saver_has_work_left(store))
		saver_ask(store, true);
}
