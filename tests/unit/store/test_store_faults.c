/* The store, with files that cannot be read or written, a second process, and root. */
#include <sys/stat.h>

#include "base/text.h"
#include "faulty_disk.h"
#include "store/player_files.h"

#define ONE "1111111111111111111111111111111111111111"
#define TWO "2222222222222222222222222222222222222222"
#define RECORD "saves/" ONE STORE_GAME_RECORD

enum {
	SERVICE_ID = 4321 /* a user and a group that are not root's */
};

static struct store *store;

static const char *trouble_of(struct store *which)
{
	static char text[ERROR_SIZE];

	store_flush(which);
	store_trouble(which, text);
	return text;
}

static const char *notice(void)
{
	static struct error taken;

	store_flush(store);
	return store_take_notice(store, &taken) ? taken.text : "";
}

static struct bytes scoring(uint8_t score)
{
	return game_record_encode(&(struct game_record){ .flags = { score } });
}

static struct game_record record_on_disk(void)
{
	struct store *reader = store_open_read_only(".state");
	struct game_record record = { 0 };

	store_read(reader, RECORD, game_record_decode, &record);
	store_close(reader);
	return record;
}

static void expect_file(const char *path, const char *part)
{
	struct error error;
	char *text = file_read_text(path, RECORD_MAX_SIZE, &error);

	assert_non_null(text);
	assert_contains(text, part);
	free(text);
}

TEST(saved_is_said_only_of_what_reached_the_disk)
{
	write_fault = ENOSPC;
	store_write_and_tell(store, RECORD, scoring(1), "Done.");
	assert_string_equal(notice(), "Saving is off: No space left on device.");
	write_fault = 0;
	assert_string_equal(trouble_of(store), "");
	assert_int_equal(record_on_disk().flags[0], 1);
	store_write_and_tell(store, RECORD, scoring(2), "Done.");
	assert_string_equal(notice(), "Done.");
}

TEST(screenshots_wait_for_the_disk_too)
{
	write_fault = EROFS;
	store_add_screenshot(store, "Shot", scoring(1), NULL);
	store_add_screenshot(store, "Shot", scoring(2), NULL);
	assert_contains(trouble_of(store), strerror(EROFS));
	write_fault = 0;
	assert_string_equal(trouble_of(store), "");
	assert_int_equal(access(".state/screenshots/shot-2.png", F_OK), 0);
}

/* It waits for the store's own next try. The limit is there only so that a failure ends. */
TEST(saving_resumes_with_nobody_asking)
{
	write_fault = ENOSPC;
	store_write_record(store, RECORD, scoring(7), false);
	store_flush(store);
	write_fault = 0;
	for (uint32_t looks = 0; looks < 600 && access(".state/" RECORD, F_OK) < 0; looks++)
		usleep(100000);
	assert_int_equal(record_on_disk().flags[0], 7);
}

TEST(a_file_that_cannot_be_read_is_not_replaced_until_it_can)
{
	store_write_record(store, RECORD, scoring(1), false);
	store_flush(store);
	read_fault = EIO;
	game_files_changed = 0;
	store_write_record(store, RECORD, scoring(2), false);
	assert_contains(trouble_of(store), strerror(EIO));
	assert_int_equal(game_files_changed, 0);
	read_fault = 0;
	assert_string_equal(trouble_of(store), "");
	assert_int_equal(record_on_disk().flags[0], 2);
}

TEST(a_record_made_without_its_file_is_merged_with_it)
{
	struct game_record record = { .flags = { 9 } }, blind = { .flags = { 3 } };

	layer_set(&record.overrides.layer, SETTING_IPF, 50);
	layer_set(&record.overrides.layer, SETTING_ROTATION, 90);
	store_write_record(store, RECORD, game_record_encode(&record), false);
	store_flush(store);
	read_fault = EACCES;
	assert_int_equal(store_read(store, RECORD, game_record_decode, &record), STORE_UNREAD);
	assert_contains(trouble_of(store), "cannot be read: Permission denied");
	layer_set(&blind.overrides.layer, SETTING_ROTATION, 180);
	store_write_record(store, RECORD, game_record_encode(&blind), true);
	assert_int_equal(store_read(store, RECORD, game_record_decode, &record), STORE_UNREAD);
	assert_false(store_take_recovery(store));
	read_fault = 0;
	assert_string_equal(trouble_of(store), "");
	assert_true(store_take_recovery(store));
	record = record_on_disk();
	assert_int_equal(record.flags[0], 9);
	assert_int_equal(record.overrides.layer.values[SETTING_IPF], 50);
	assert_int_equal(record.overrides.layer.values[SETTING_ROTATION], 180);
}

static void write_player_files(const char *sha1, enum setting option, bool blind)
{
	struct arcade_record record = { 0 };
	struct game_list list = { 0 };
	struct learned_pad pad = { .model = { sha1[0] } };

	layer_set(&record.options.layer, option, 1);
	if (!blind) {
		layer_set(&record.options.layer, SETTING_SOUND_OUTPUT, text_value("hw:1"));
		text_format(record.unlock_code, sizeof record.unlock_code, "up b a");
	}
	game_list_insert(&list, 0, sha1, "/caf\xE9/100%41.ch8");
	store_write_record(store, STORE_SETTINGS, arcade_record_encode(&record), blind);
	store_write_record(store, STORE_FAVOURITES, game_list_encode(&list), blind);
	store_write_record(store, STORE_RECENT, game_list_encode(&list), blind);
	store_write_record(store, STORE_PADS, pad_list_encode(&(struct pad_list){ &pad, 1 }),
			   blind);
	store_flush(store);
	game_list_free(&list);
}

static void expect_both(struct player_data *data)
{
	assert_true(data->record.options.layer.has[SETTING_VOLUME]);
	assert_true(data->record.options.layer.has[SETTING_PALETTE]);
	assert_string_equal(layer_text(&data->record.options.layer, SETTING_SOUND_OUTPUT), "hw:1");
	assert_string_equal(data->record.unlock_code, "up b a");
	assert_int_equal(data->favourites.count, 2);
	assert_string_equal(data->favourites.games[1].path, "/caf\xE9/100%41.ch8");
	assert_int_equal(data->recent.count, 2);
	assert_string_equal(data->recent.games[0].sha1, TWO);
	assert_int_equal(data->pads.count, 2);
	assert_false(data->record_unread || data->favourites_unread || data->recent_unread ||
		     data->pads_unread);
	player_data_free(data);
}

TEST(so_are_the_options_the_lists_and_the_pads)
{
	struct player_data blind, later;

	write_player_files(ONE, SETTING_VOLUME, false);
	read_fault = EIO;
	write_player_files(TWO, SETTING_PALETTE, true);
	player_data_read(store, &blind);
	read_fault = 0;
	store_flush(store);
	assert_true(store_take_recovery(store));
	player_data_read(store, &later);
	player_data_complete(&blind, &later);
	expect_both(&blind);
	expect_both(&later);
}

TEST(names_that_a_later_release_added_make_a_record_newer_and_not_damaged)
{
	static const char *const additions[] = {
		"\"platform\":\"future\",\"quirks\":{},\"keys\":{}",
		"\"font\":\"future\",\"quirks\":{},\"keys\":{}",
		"\"quirks\":{\"future\":true},\"keys\":{}",
		"\"quirks\":{},\"keys\":{\"future\":1}",
		"\"quirks\":{},\"keys\":{},\"future\":1",
	};
	struct game_record record;
	char text[512];

	assert_int_equal(mkdir(".state/saves", 0777), 0);
	for (size_t i = 0; i < ARRAY_LENGTH(additions); i++) {
		text_format(text, sizeof text,
			    "{\"version\":1,\"flags\":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],"
			    "\"chosen\":{%s},\"configured\":{\"quirks\":{},\"keys\":{}},"
			    "\"probed\":{\"experiment\":0,\"keys\":{}}}",
			    additions[i]);
		put(".state/" RECORD, text);
		assert_int_equal(store_read(store, RECORD, game_record_decode, &record),
				 STORE_UNREAD);
		store_write_record(store, RECORD, scoring(1), true);
		assert_contains(trouble_of(store), "newer version");
		expect_file(".state/" RECORD, text);
		store_close(store);
		store = store_open(".state");
	}
}

TEST(a_member_that_a_later_release_added_is_kept)
{
	struct arcade_record record = { 0 };

	put(".state/" STORE_SETTINGS,
	    "{\"version\":1,\"playlist\":\"\",\"game\":\"\",\"future\":42,"
	    "\"volume\":{\"value\":1,\"configured\":2}}");
	store_write_record(store, STORE_SETTINGS, arcade_record_encode(&record), false);
	store_flush(store);
	expect_file(".state/" STORE_SETTINGS, "\"future\": 42");
	assert_int_equal(store_read(store, STORE_SETTINGS, arcade_record_decode, &record),
			 STORE_READ);
	assert_false(record.options.layer.has[SETTING_VOLUME]);
}

TEST(a_file_that_was_damaged_after_it_was_read_is_set_aside)
{
	put(".state/" STORE_RECENT, "{ precious");
	store_write_record(store, STORE_RECENT, game_list_encode(&(struct game_list){ 0 }), false);
	assert_contains(notice(), "set aside");
	expect_file(".state/" STORE_RECENT "-1.damaged", "precious");
}

TEST(a_second_store_changes_nothing_and_takes_over_only_when_asked)
{
	struct store *second = store_open(".state");
	struct game_list list;

	put(".state/" STORE_RECENT, "{");
	store_write_record(second, RECORD, scoring(2), false);
	assert_int_equal(store_read(second, STORE_RECENT, game_list_decode, &list), STORE_ABSENT);
	assert_contains(trouble_of(second), "another arcade");
	assert_false(store_take_over(second));
	store_write_record(store, RECORD, scoring(1), false);
	store_close(store);
	store = second;
	assert_contains(trouble_of(store), "another arcade");
	assert_true(store_take_over(store));
	assert_string_equal(trouble_of(store), "");
	assert_int_equal(record_on_disk().flags[0], 1);
	expect_file(".state/" STORE_RECENT, "{");
}

TEST(a_folder_that_was_replaced_is_locked_anew)
{
	assert_int_equal(rmdir(".state"), 0);
	struct store *other = store_open(".state");

	store_write_record(store, RECORD, scoring(1), false);
	assert_contains(trouble_of(store), "another arcade");
	store_close(other);
}

static uid_t owner_of(const char *path)
{
	struct stat status;

	assert_int_equal(lstat(path, &status), 0);
	return status.st_uid;
}

TEST(root_leaves_its_files_to_the_folder_s_owner_and_follows_no_link)
{
	if (geteuid() != 0 || chown(".state", SERVICE_ID, SERVICE_ID) < 0)
		skip();
	put("outside", "");
	assert_int_equal(symlink("../outside", ".state/soft"), 0);
	assert_int_equal(link("outside", ".state/hard"), 0);
	store_write_record(store, RECORD, scoring(1), false);
	store_write_record(store, STORE_RECENT, game_list_encode(&(struct game_list){ 0 }), false);
	store_add_screenshot(store, "Shot", scoring(1), NULL);
	store_flush(store);
	assert_int_equal(owner_of(".state/saves"), SERVICE_ID);
	assert_int_equal(owner_of(".state/" RECORD), SERVICE_ID);
	assert_int_equal(owner_of(".state/" STORE_RECENT), SERVICE_ID);
	assert_int_equal(owner_of(".state/screenshots"), SERVICE_ID);
	assert_int_equal(owner_of("outside"), 0);
}

static int set_up(void **state)
{
	int result = enter_scratch(state);

	read_fault = write_fault = 0;
	store = store_open(".state");
	return result;
}

static int tear_down(void **state)
{
	store_close(store);
	return leave_scratch(state);
}

#define WITH_STORE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		WITH_STORE(saved_is_said_only_of_what_reached_the_disk),
		WITH_STORE(screenshots_wait_for_the_disk_too),
		WITH_STORE(saving_resumes_with_nobody_asking),
		WITH_STORE(a_file_that_cannot_be_read_is_not_replaced_until_it_can),
		WITH_STORE(a_record_made_without_its_file_is_merged_with_it),
		WITH_STORE(so_are_the_options_the_lists_and_the_pads),
		WITH_STORE(names_that_a_later_release_added_make_a_record_newer_and_not_damaged),
		WITH_STORE(a_member_that_a_later_release_added_is_kept),
		WITH_STORE(a_file_that_was_damaged_after_it_was_read_is_set_aside),
		WITH_STORE(a_second_store_changes_nothing_and_takes_over_only_when_asked),
		WITH_STORE(a_folder_that_was_replaced_is_locked_anew),
		WITH_STORE(root_leaves_its_files_to_the_folder_s_owner_and_follows_no_link),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
