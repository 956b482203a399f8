/* Text, files and errors. */
#include "check.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"

TEST(untrusted_text_loses_its_escapes)
{
	char out[32];

	text_clean(out, sizeof out, "a\033[2J\n\xC2\x9B\xE9");
	assert_string_equal(out, "a?[2J ?\uFFFD");
	text_clean_name(out, sizeof out, "caf\xE9\033");
	assert_string_equal(out, "café?");
}

TEST(a_held_log_counts_what_it_has_no_room_for)
{
	autoclose int terminal = dup(STDERR_FILENO);
	FILE *file = tmpfile();
	char said[8192] = "";

	assert_non_null(file);
	dup2(fileno(file), STDERR_FILENO);
	log_hold(true);
	for (uint32_t i = 0; i < 10; i++)
		log_warning("%01000u", i);
	log_hold(false);
	dup2(terminal, STDERR_FILENO);
	assert_true(pread(fileno(file), said, sizeof said - 1, 0) > 0);
	fclose(file);
	assert_contains(said, "3\nAnd 6 more messages.\n");
}

TEST(text_is_cut_between_characters)
{
	char out[5];

	text_clean(out, sizeof out, "ab€");
	assert_string_equal(out, "ab");
	text_format(out, sizeof out, "%s", "ab€");
	assert_string_equal(out, "ab");
	text_format(out, sizeof out, "%s", "a€b");
	assert_string_equal(out, "a€");
}

TEST(every_encoding_reads_alike)
{
	static const struct {
		const char *bytes;
		size_t size;
	} files[] = {
		{ "a\xC3\xA9\n", 4 },
		{ "\xEF\xBB\xBF"
		  "a\xC3\xA9\r\n",
		  8 },
		{ "a\xE9\r", 3 },
		{ "\xFF\xFE"
		  "a\0\xE9\0\r\0\n\0",
		  10 },
		{ "\xFE\xFF\0a\0\xE9\0\n", 8 },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(files); i++) {
		char *text = text_decode((const uint8_t *)files[i].bytes, files[i].size);

		assert_string_equal(text, "aé\n");
		free(text);
	}
	autofree char *marked = text_decode((const uint8_t *)"\xEF\xBB\xBF\xC3\xA9 \xE9", 7);

	assert_memory_equal(marked, "é ", 3); /* a stray byte does not undo the mark */
	assert_null(text_decode((const uint8_t *)"ab\0", 3));
	/* Without its mark, UTF-16 cannot be told from a program. */
	assert_null(text_decode((const uint8_t *)"a\0\xE9\0\n\0", 6));
}

TEST(numbers_are_whole_and_in_range)
{
	uint64_t number = 0;

	assert_true(text_to_number("255", 10, 255, &number));
	assert_int_equal(number, 255);
	assert_false(text_to_number("256", 10, 255, &number));
	assert_false(text_to_number("-1", 10, UINT64_MAX, &number));
	assert_false(text_to_number("1x", 10, 255, &number));
	assert_false(text_to_number("", 10, 255, &number));
}

TEST(files_are_replaced_and_read_within_limits)
{
	char folder[] = "/tmp/chip8-base-XXXXXX";
	char path[64];
	struct error error;
	struct bytes contents;

	text_format(path, sizeof path, "%s/file", mkdtemp(folder));
	assert_true(file_replace(path, "longer", 6, &error));
	assert_true(file_replace(path, "new", 3, &error));
	assert_true(file_read(path, 3, &contents, &error));
	assert_int_equal(contents.size, 3);
	assert_memory_equal(contents.data, "new", 3);
	free(contents.data);
	assert_false(file_read(path, 2, &contents, &error));
	assert_contains(error.text, "too large");

	unlink(path);
	mkfifo(path, 0600);
	assert_false(file_read(path, 9, &contents, &error));
	assert_contains(error.text, "FIFO");
	assert_false(file_read(folder, 9, &contents, &error));
	assert_contains(error.text, "folder");
	unlink(path);
	assert_int_equal(rmdir(folder), 0); /* No draft was left. */
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(untrusted_text_loses_its_escapes),
		cmocka_unit_test(a_held_log_counts_what_it_has_no_room_for),
		cmocka_unit_test(text_is_cut_between_characters),
		cmocka_unit_test(every_encoding_reads_alike),
		cmocka_unit_test(numbers_are_whole_and_in_range),
		cmocka_unit_test(files_are_replaced_and_read_within_limits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
