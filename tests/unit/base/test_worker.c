/* The worker's queues, and the stopping of its jobs. */
#include "check.h"

#include <poll.h>
#include <sched.h>
#include <semaphore.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/worker.h"

static sem_t has_begun;

/* Gives its job back. One called "endless" runs until it is asked to stop. */
static void echo(struct worker *worker, void *context, const void *job)
{
	(void)context;
	if (strcmp(job, "endless") == 0) {
		sem_post(&has_begun);
		while (!*worker_stop_flag(worker))
			sched_yield();
	}
	worker_deliver(worker, xstrdup(job));
}

static const struct worker_kind echoing = { echo, free, free, false };

static struct worker *busy_worker(const void *owner)
{
	struct worker *worker = worker_new(&echoing, NULL);

	sem_init(&has_begun, 0, 0);
	worker_replace(worker, owner, xstrdup("endless"));
	sem_wait(&has_begun);
	return worker;
}

static bool is_readable(const struct worker *worker, int milliseconds)
{
	return poll(&(struct pollfd){ worker_descriptor(worker), POLLIN, 0 }, 1, milliseconds) == 1;
}

static void assert_next(struct worker *worker, const char *expected)
{
	assert_true(is_readable(worker, 60000));
	char *result = worker_collect(worker);

	assert_string_equal(result, expected);
	free(result);
}

TEST(a_job_replaces_only_its_own_owners_and_the_rest_keep_their_order)
{
	static const char one, other;
	struct worker *worker = busy_worker(&one);

	worker_replace(worker, &other, xstrdup("dropped"));
	worker_submit(worker, xstrdup("first"));
	worker_replace(worker, &other, xstrdup("second"));
	worker_submit(worker, xstrdup("third"));
	assert_false(*worker_stop_flag(worker));
	worker_replace(worker, &one, xstrdup("fourth"));
	assert_next(worker, "endless");
	worker_wait(worker);
	assert_false(*worker_stop_flag(worker));
	assert_next(worker, "first");
	assert_next(worker, "second");
	assert_next(worker, "third");
	assert_next(worker, "fourth");
	assert_false(is_readable(worker, 0));
	assert_null(worker_collect(worker));
	assert_true(worker_free(worker));
}

TEST(closing_stops_the_job_under_way)
{
	struct worker *worker = busy_worker(NULL);

	worker_submit(worker, xstrdup("never run"));
	assert_true(worker_free(worker));
}

TEST(a_job_for_later_runs_unless_another_comes_first)
{
	struct worker *worker = worker_new(&echoing, NULL);

	worker_submit_later(worker, xstrdup("next hour"), 3600);
	worker_wait(worker);
	assert_null(worker_collect(worker));
	worker_submit_later(worker, xstrdup("now"), 0);
	assert_next(worker, "now");
	worker_submit_later(worker, xstrdup("dropped"), 1);
	worker_submit(worker, xstrdup("first"));
	assert_next(worker, "first");
	assert_false(is_readable(worker, 1200));
	assert_true(worker_free(worker));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_job_replaces_only_its_own_owners_and_the_rest_keep_their_order),
		cmocka_unit_test(closing_stops_the_job_under_way),
		cmocka_unit_test(a_job_for_later_runs_unless_another_comes_first),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
