/* Handles fatal signals. */
#include "device/crash.h"

#include <setjmp.h>
#include <signal.h>

#include "base/memory.h"

struct guard {
	uintptr_t start;
	size_t size;
	sigjmp_buf escape;
};

static const int fatal_signals[] = { SIGBUS, SIGSEGV, SIGABRT, SIGFPE, SIGILL };
static struct sigaction earlier_actions[NSIG];
static _Thread_local struct guard *volatile guard;
static void (*volatile rescuer)(void *context);
static void *volatile rescuer_context;

static void on_fatal_signal(int number, siginfo_t *info, void *machine UNUSED)
{
	bool is_fault = info->si_code > 0; /* not sent by a process */
	void (*rescue)(void *context) = rescuer;

	if (number == SIGBUS && is_fault && guard &&
	    (uintptr_t)info->si_addr - guard->start < guard->size)
		siglongjmp(guard->escape, 1);
	sigaction(number, &earlier_actions[number], NULL);
	rescuer = NULL;
	if (rescue)
		rescue(rescuer_context);
	/* A fault happens again on return, which keeps its address for the core dump. */
	if (!is_fault)
		raise(number);
}

void crash_prepare(void)
{
	/* With SA_NODEFER there is no signal mask to put back, so a guard costs no system call. */
	struct sigaction ours = { .sa_sigaction = on_fatal_signal,
				  .sa_flags = SA_SIGINFO | SA_NODEFER | SA_ONSTACK };

	for (size_t i = 0; i < ARRAY_LENGTH(fatal_signals); i++) {
		struct sigaction earlier;

		if (sigaction(fatal_signals[i], &ours, &earlier) == 0 &&
		    earlier.sa_sigaction != on_fatal_signal)
			earlier_actions[fatal_signals[i]] = earlier;
	}
}

bool crash_guard(const void *mapping, size_t size, void (*work)(void *context), void *context)
{
	struct guard here = { .start = (uintptr_t)mapping, .size = size };

	if (sigsetjmp(here.escape, 0)) {
		guard = NULL;
		return false;
	}
	guard = &here;
	work(context);
	guard = NULL;
	return true;
}

void crash_set_rescue(void (*rescue)(void *context), void *context)
{
	rescuer = NULL;
	rescuer_context = context;
	rescuer = rescue;
	if (rescue)
		crash_prepare();
}
