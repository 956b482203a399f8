/* The one way to do slow work: a thread with a queue of jobs, and a queue of their results. Work
 * that must not wait for other work has a worker of its own. Any thread may call. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

#include "base/memory.h"

struct worker;

struct worker_kind {
	/* Runs on the thread, and is only lent the job. */
	void (*run)(struct worker *worker, void *context, const void *job);
	/* Either may be NULL, if there is nothing to free. */
	void (*free_job)(void *job);
	void (*free_result)(void *result);
	bool yields; /* runs at a low priority */
};

struct worker *worker_new(const struct worker_kind *kind, void *context);
/* Drops the jobs that wait, and asks the one under way to stop. False if the thread is stuck, say
 * on a dead disk: its context must then be left in place. NULL is allowed. */
bool worker_free(struct worker *worker);

/* These take the job over. Jobs run in the order given. */
void worker_submit(struct worker *worker, void *job);
/* In place of this owner's last: that is dropped if it waits, and asked to stop if it has begun. */
void worker_replace(struct worker *worker, const void *owner, void *job);
/* For trying again. It is dropped if any other job begins first. */
void worker_submit_later(struct worker *worker, void *job, uint32_t seconds);
/* Waits until there is no work left, but for what is to be done later. */
void worker_wait(struct worker *worker);

/* The oldest result, for the caller to free; or NULL. */
void *worker_collect(struct worker *worker);
/* For an event loop: it is readable while there is a result. -1 if the process has none left. */
int worker_descriptor(const struct worker *worker);

/* The rest are for `run`. */
void worker_deliver(struct worker *worker, void *result);
/* It turns true when the job is asked to stop. */
const atomic_bool *worker_stop_flag(const struct worker *worker);
/* For a job that is worth finishing even if it has been replaced. */
bool worker_is_closing(const struct worker *worker);

static inline void unlock_at(void **mutex)
{
	pthread_mutex_unlock(*mutex);
}

/* Holds the mutex to the end of the block.
 * NOLINTNEXTLINE(bugprone-macro-parentheses): it is a declaration. */
#define LOCK_SCOPE(lock) scoped(unlock_at) UNUSED void *held = (pthread_mutex_lock(lock), lock)
