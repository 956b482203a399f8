/* What the store does with writes that the disk will not take. */
#include "base/text.h"
#include "scratch.h"
#include "store/store.h"

/* A file stands where its folder should be. */
static struct store *open_blocked(void)
{
	put("blocked", "");
	return store_open("blocked/state");
}

static void unblock_and_close(struct store *store)
{
	char trouble[ERROR_SIZE];

	store_trouble(store, trouble);
	assert_string_equal(trouble, "Saving is off: Not a directory.");
	assert_int_equal(unlink("blocked"), 0);
	store_close(store);
}

static void write_states(struct store *store, uint32_t count, size_t size)
{
	for (uint32_t i = 0; i < count; i++) {
		char name[STORE_NAME_SIZE];

		text_format(name, sizeof name, "%u", i);
		store_write_record(store, name, (struct bytes){ xalloc(size, 1), size }, false);
		store_flush(store);
	}
}

static bool was_written(const char *name)
{
	char path[STORE_NAME_SIZE];

	text_format(path, sizeof path, "blocked/state/%s", name);
	return access(path, F_OK) == 0;
}

TEST(a_high_score_waits_for_the_disk_while_large_states_give_way)
{
	struct store *store = open_blocked();
	const struct game_record record = { .flags = { 99 } };

	store_write_record(store, "score", game_record_encode(&record), false);
	write_states(store, 60, 512 << 10);
	unblock_and_close(store);
	assert_true(was_written("score"));
	assert_true(was_written("59"));
	assert_false(was_written("0"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRATCH_TEST(a_high_score_waits_for_the_disk_while_large_states_give_way),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
