/* Reads stored files, and queues writes for the saver. */
#include "store/store.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "store/store_disk.h"
#include "store/store_state.h"

struct store *store_open_read_only(const char *folder)
{
	struct store *store = xalloc(1, sizeof *store);

	store->folder = xstrdup(folder);
	store->folder_lock = -1;
	pthread_mutex_init(&store->lock, NULL);
	TAILQ_INIT(&store->writes);
	return store;
}

struct store *store_open(const char *folder)
{
	struct store *store = store_open_read_only(folder);

	saver_start(store);
	return store;
}

void store_close(struct store *store)
{
	store_flush(store);
	if (!worker_free(store->saver))
		return;
	file_close(&store->folder_lock);
	write_queue_clear(&store->writes);
	pthread_mutex_destroy(&store->lock);
	free(store->unread);
	free(store->folder);
	free(store);
}

static void enqueue(struct store *store, const char *name, struct write write)
{
	text_format(write.name, sizeof write.name, "%s", name);
	LOCK_SCOPE(&store->lock);
	write_queue_add(&store->writes, &write);
	saver_ask(store, true);
}

void store_write_record(struct store *store, const char *name, struct bytes contents,
			bool file_was_unread)
{
	enqueue(store, name,
		(struct write){ .contents = contents, .needs_merging = file_was_unread });
}

void store_write_and_tell(struct store *store, const char *name, struct bytes contents,
			  const char *notice)
{
	enqueue(store, name, (struct write){ .contents = contents, .notice = notice });
}

void store_add_screenshot(struct store *store, const char *title, struct bytes png,
			  const char *notice)
{
	char name[STORE_NAME_SIZE] = "screenshots/";
	size_t start = strlen(name), used = start;

	for (; *title && used < sizeof name - 1; title++) {
		if (isalnum((unsigned char)*title))
			name[used++] = (char)tolower((unsigned char)*title);
		else if (used > start && name[used - 1] != '-')
			name[used++] = '-';
	}
	text_format(name + used - (name[used - 1] == '-'), sizeof name - used, "%s",
		    used == start ? "game" : "");
	enqueue(store, name,
		(struct write){ .contents = png, .is_screenshot = true, .notice = notice });
}

void store_flush(struct store *store)
{
	pthread_mutex_lock(&store->lock);
	if (saver_has_work_left(store))
		saver_ask(store, true);
	pthread_mutex_unlock(&store->lock);
	if (store->saver)
		worker_wait(store->saver);
}

void store_trouble(struct store *store, char text[ERROR_SIZE])
{
	LOCK_SCOPE(&store->lock);
	saver_describe_trouble(store, text);
}

bool store_take_notice(struct store *store, struct error *notice)
{
	LOCK_SCOPE(&store->lock);
	*notice = store->notice;
	store->notice.text[0] = '\0';
	return notice->text[0] != '\0';
}

bool store_take_recovery(struct store *store)
{
	LOCK_SCOPE(&store->lock);
	bool recovered = store->recovered;

	store->recovered = false;
	return recovered;
}

bool store_is_locked_out(struct store *store)
{
	LOCK_SCOPE(&store->lock);
	return store->access == ACCESS_LOCKED_OUT;
}

bool store_take_over(struct store *store)
{
	LOCK_SCOPE(&store->lock);
	bool takes_over = store->access == ACCESS_MAY_TAKE_OVER && !store->round_under_way;

	if (takes_over) {
		write_queue_clear(&store->writes);
		store->access = ACCESS_WRITER;
		saver_ask(store, true);
	}
	return takes_over;
}

/* With the lock held. Returns false if the file was listed already. */
static bool list_as_unread(struct store *store, const char *name, int cause)
{
	for (size_t i = 0; i < store->unread_count; i++)
		if (strcmp(store->unread[i].name, name) == 0)
			return false;
	store->unread = xgrow(store->unread, store->unread_count, sizeof *store->unread);
	struct unread_file *file = &store->unread[store->unread_count++];

	text_format(file->name, sizeof file->name, "%s", name);
	file->cause = cause;
	saver_ask(store, false);
	return true;
}

static void report(struct store *store, const char *name, bool is_unread,
		   const struct error *notice)
{
	pthread_mutex_lock(&store->lock);
	bool is_new = !is_unread || list_as_unread(store, name, notice->code);

	if (is_new)
		store->notice = *notice;
	pthread_mutex_unlock(&store->lock);
	if (is_new)
		log_warning("%s", notice->text);
}

static enum store_reading read_from_disk(struct store *store, const char *name,
					 record_decoder *decode, void *out, bool mend)
{
	autofree char *path = xformat("%s/%s", store->folder, name);
	enum store_reading reading = STORE_UNREAD;
	struct error error;

	if (store_disk_read(path, decode, out, &error))
		reading = STORE_READ;
	else if (error.code == ENOENT ||
		 (error.code == RECORD_DAMAGED && (!mend || store_disk_set_aside(path, &error))))
		reading = STORE_ABSENT;
	if (mend && reading != STORE_READ && error.code != ENOENT)
		report(store, name, reading == STORE_UNREAD, &error);
	return reading;
}

static enum store_reading read_latest(struct store *store, const char *name, record_decoder *decode,
				      void *out, bool mend)
{
	pthread_mutex_lock(&store->lock);
	const struct write *write = write_queue_latest(&store->writes, name);
	struct error ignored;
	bool found = write && write->contents.data && decode(&write->contents, out, &ignored);
	bool is_whole = write && !write->needs_merging;

	mend &= store->access == ACCESS_WRITER;
	pthread_mutex_unlock(&store->lock);
	if (!write)
		return read_from_disk(store, name, decode, out, mend);
	return !is_whole ? STORE_UNREAD : found ? STORE_READ : STORE_ABSENT;
}

enum store_reading store_read(struct store *store, const char *name, record_decoder *decode,
			      void *out)
{
	return read_latest(store, name, decode, out, true);
}

enum store_reading store_peek(struct store *store, const char *name, record_decoder *decode,
			      void *out)
{
	return read_latest(store, name, decode, out, false);
}

bool store_has_file(const struct store *store, const char *name)
{
	autofree char *path = xformat("%s/%s", store->folder, name);

	return access(path, F_OK) == 0;
}
