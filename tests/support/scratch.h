/* A folder for each test to work in, with the arcade's own folders inside it. */
#pragma once

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "check.h"

#define SCRATCH_TEST(name) cmocka_unit_test_setup_teardown(name, enter_scratch, leave_scratch)

static inline int enter_scratch(void **state)
{
	*state = xstrdup("/tmp/chip8-scratch-XXXXXX");
	setenv("STATE_DIRECTORY", ".state", true);
	setenv("CHIP8_ARCADE_MEDIA", ".media", true);
	setenv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=.bus", true);
	return !mkdtemp(*state) || chdir(*state) != 0;
}

static inline int remove_entry(const char *path, const struct stat *status, int kind,
			       struct FTW *place)
{
	(void)status, (void)kind, (void)place;
	return remove(path);
}

static inline int leave_scratch(void **state)
{
	int result = chdir("/") || nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);

	free(*state);
	return result;
}

static inline void put(const char *name, const char *contents)
{
	FILE *file = fopen(name, "we");

	assert_non_null(file);
	fputs(contents, file);
	assert_int_equal(fclose(file), 0);
}
