/* A thread for slow work where only the latest request matters. The caller never waits for it. */
#pragma once

#include <stdbool.h>

struct worker;

struct worker_kind {
	/* Runs on the thread, and is only lent the job. */
	void (*run)(struct worker *worker, void *context, const void *job);
	void (*free_job)(void *job);
	void (*free_result)(void *result);
	bool yields; /* runs at a low priority */
};

struct worker *worker_new(const struct worker_kind *kind, void *context);
/* False if the thread is stuck, say on a dead disk: its context must then be left in place. */
bool worker_free(struct worker *worker);

/* Takes the job over. It replaces one that has not begun. */
void worker_submit(struct worker *worker, void *job);
/* The latest result, for the caller to free; or NULL. */
void *worker_collect(struct worker *worker);
/* Waits until there is no work left. */
void worker_wait(struct worker *worker);

/* For `run`. A result replaces one that was not collected. */
void worker_deliver(struct worker *worker, void *result);
bool worker_is_closing(struct worker *worker);
