/* Keeps the latest write for each file, within a limit on memory. */
#include "store/store_state.h"

#include <stdlib.h>
#include <string.h>

/* What could not be written stays in memory, so that it holds until the power goes. */
enum {
	MAX_UNWRITTEN_BYTES = 3 << 20
};

void write_queue_add(struct write_queue *queue, const struct write *write)
{
	struct write *added = xmemdup(write, sizeof *write);
	struct write *outdated = write_queue_latest(queue, write->name);

	if (outdated)
		added->cause = outdated->cause;
	if (outdated && outdated->progress != WRITE_UNDER_WAY)
		write_queue_drop(queue, outdated);
	TAILQ_INSERT_TAIL(queue, added, link);
}

void write_queue_drop(struct write_queue *queue, struct write *write)
{
	TAILQ_REMOVE(queue, write, link);
	free(write->contents.data);
	free(write);
}

void write_queue_clear(struct write_queue *queue)
{
	for (struct write *write = TAILQ_FIRST(queue), *next; write; write = next) {
		next = TAILQ_NEXT(write, link);
		write_queue_drop(queue, write);
	}
}

struct write *write_queue_first(struct write_queue *queue, enum write_progress progress)
{
	struct write *write;

	TAILQ_FOREACH (write, queue, link)
		if (write->progress == progress)
			break;
	return write;
}

struct write *write_queue_latest(struct write_queue *queue, const char *name)
{
	struct write *write, *latest = NULL;

	TAILQ_FOREACH (write, queue, link)
		if (!write->is_screenshot && strcmp(write->name, name) == 0)
			latest = write;
	return latest;
}

/* The largest: a snapshot is worth less than the high scores that fit in its place. */
struct write *write_queue_surplus(struct write_queue *queue)
{
	struct write *write, *largest = NULL;
	size_t total = 0;

	TAILQ_FOREACH (write, queue, link) {
		if (write->progress != WRITE_FAILED)
			continue;
		total += sizeof *write + write->contents.size;
		if (!largest || write->contents.size > largest->contents.size)
			largest = write;
	}
	return total > MAX_UNWRITTEN_BYTES ? largest : NULL;
}
