/* Runs queued jobs on a thread, and queues their results. */
#include "base/worker.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"

enum {
	YIELDING_NICENESS = 10,
	PATIENCE_SECONDS = 2
};

/* It keeps its memory, so that the jobs of each frame allocate nothing. */
struct queue {
	struct queued {
		void *item;
		const void *owner;
	} * entries;
	size_t count, capacity;
};

struct worker {
	const struct worker_kind *kind;
	void *context;
	pthread_t thread;
	int has_results; /* an eventfd */
	atomic_bool is_stopping, is_closing;
	pthread_mutex_t lock; /* guards the rest */
	pthread_cond_t changed;
	struct queue jobs, results;
	struct queued under_way;
	void *later;
	struct timespec later_at;
};

static void push(struct queue *queue, void *item, const void *owner)
{
	if (queue->count == queue->capacity)
		queue->entries = xgrow(queue->entries, queue->capacity++, sizeof *queue->entries);
	queue->entries[queue->count++] = (struct queued){ item, owner };
}

static struct queued take(struct queue *queue, size_t index)
{
	struct queued *entry = &queue->entries[index], taken = *entry;

	memmove(entry, entry + 1, (--queue->count - index) * sizeof *entry);
	return taken;
}

static void discard(void (*free_item)(void *), void *item)
{
	if (free_item && item)
		free_item(item);
}

/* With the lock held. Returns false when it is time to close. */
static bool await_job(struct worker *worker)
{
	while (!worker->is_closing && worker->jobs.count == 0) {
		const struct timespec due = worker->later_at;

		if (!worker->later) {
			pthread_cond_wait(&worker->changed, &worker->lock);
		} else if (pthread_cond_clockwait(&worker->changed, &worker->lock, CLOCK_MONOTONIC,
						  &due) == ETIMEDOUT) {
			push(&worker->jobs, worker->later, NULL);
			worker->later = NULL;
		}
	}
	discard(worker->kind->free_job, worker->later);
	worker->later = NULL;
	return !worker->is_closing;
}

static void *run_jobs(void *argument)
{
	struct worker *worker = argument;

	/* Linux keeps a niceness for each thread. */
	if (worker->kind->yields)
		setpriority(PRIO_PROCESS, (id_t)gettid(), YIELDING_NICENESS);
	pthread_mutex_lock(&worker->lock);
	while (await_job(worker)) {
		worker->under_way = take(&worker->jobs, 0);
		worker->is_stopping = false;
		pthread_mutex_unlock(&worker->lock);
		worker->kind->run(worker, worker->context, worker->under_way.item);
		discard(worker->kind->free_job, worker->under_way.item);
		pthread_mutex_lock(&worker->lock);
		worker->under_way = (struct queued){ 0 };
		pthread_cond_broadcast(&worker->changed);
	}
	pthread_mutex_unlock(&worker->lock);
	return NULL;
}

struct worker *worker_new(const struct worker_kind *kind, void *context)
{
	struct worker *worker = xalloc(1, sizeof *worker);
	sigset_t all, before;

	*worker = (struct worker){ kind, context,
				   .has_results = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
				   .lock = PTHREAD_MUTEX_INITIALIZER,
				   .changed = PTHREAD_COND_INITIALIZER };
	/* The thread blocks every signal, so that signals reach the event loop. */
	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &before);
	if (pthread_create(&worker->thread, NULL, run_jobs, worker) != 0)
		abort(); /* out of memory, as in xalloc() */
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return worker;
}

bool worker_free(struct worker *worker)
{
	struct timespec deadline;

	if (!worker)
		return true;
	pthread_mutex_lock(&worker->lock);
	worker->is_closing = worker->is_stopping = true;
	pthread_cond_broadcast(&worker->changed);
	pthread_mutex_unlock(&worker->lock);
	clock_gettime(CLOCK_REALTIME, &deadline);
	deadline.tv_sec += PATIENCE_SECONDS;
	if (pthread_timedjoin_np(worker->thread, NULL, &deadline) != 0)
		return false;
	while (worker->jobs.count > 0)
		discard(worker->kind->free_job, take(&worker->jobs, 0).item);
	while (worker->results.count > 0)
		discard(worker->kind->free_result, take(&worker->results, 0).item);
	file_close(&worker->has_results);
	free(worker->jobs.entries);
	free(worker->results.entries);
	free(worker);
	return true;
}

void worker_submit(struct worker *worker, void *job)
{
	worker_replace(worker, NULL, job);
}

void worker_replace(struct worker *worker, const void *owner, void *job)
{
	LOCK_SCOPE(&worker->lock);
	for (size_t i = worker->jobs.count; owner && i-- > 0;)
		if (worker->jobs.entries[i].owner == owner)
			discard(worker->kind->free_job, take(&worker->jobs, i).item);
	if (owner && worker->under_way.owner == owner)
		worker->is_stopping = true;
	push(&worker->jobs, job, owner);
	pthread_cond_broadcast(&worker->changed);
}

void worker_submit_later(struct worker *worker, void *job, uint32_t seconds)
{
	LOCK_SCOPE(&worker->lock);
	discard(worker->kind->free_job, worker->later);
	worker->later = job;
	clock_gettime(CLOCK_MONOTONIC, &worker->later_at);
	worker->later_at.tv_sec += seconds;
	pthread_cond_broadcast(&worker->changed);
}

void worker_wait(struct worker *worker)
{
	LOCK_SCOPE(&worker->lock);
	while (worker->jobs.count > 0 || worker->under_way.item)
		pthread_cond_wait(&worker->changed, &worker->lock);
}

void worker_deliver(struct worker *worker, void *result)
{
	LOCK_SCOPE(&worker->lock);
	push(&worker->results, result, NULL);
	eventfd_write(worker->has_results, 1);
}

void *worker_collect(struct worker *worker)
{
	eventfd_t one;

	LOCK_SCOPE(&worker->lock);
	void *result = worker->results.count > 0 ? take(&worker->results, 0).item : NULL;

	if (result && worker->results.count == 0)
		eventfd_read(worker->has_results, &one);
	return result;
}

int worker_descriptor(const struct worker *worker)
{
	return worker->has_results;
}

const atomic_bool *worker_stop_flag(const struct worker *worker)
{
	return &worker->is_stopping;
}

bool worker_is_closing(const struct worker *worker)
{
	return worker->is_closing;
}
