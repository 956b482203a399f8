/* How much is read of files that are no games, and of a zip with many folders. */
#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

#include "base/text.h"
#include "identify/identify.h"
#include "rom/format.h"

static char folder[] = "/tmp/chip8-cost-XXXXXX";
static char path[64];
static size_t bytes_read;

/* With 64-bit offsets, the C library's pread() goes by this name. */
ssize_t __real_pread64(int fd, void *data, size_t size, off_t at);
ssize_t __wrap_pread64(int fd, void *data, size_t size, off_t at);

ssize_t __wrap_pread64(int fd, void *data, size_t size, off_t at)
{
	ssize_t got = __real_pread64(fd, data, size, at);

	bytes_read += got > 0 ? (size_t)got : 0;
	return got;
}

static FILE *create(const char *name)
{
	unlink(path);
	text_format(path, sizeof path, "%s/%s", folder, name);
	bytes_read = 0;
	return fopen(path, "w");
}

static void expect_passed_over(FILE *file)
{
	struct error error;
	struct rom rom;

	assert_int_equal(fclose(file), 0);
	assert_false(rom_load(path, &rom, &error));
	assert_false(rom_is_broken_game(path, &error));
	assert_int_equal(bytes_read, HEAD_SIZE);
}

static FILE *create_noise(const char *name, const char *opening, uint32_t seed)
{
	FILE *file = create(name);

	fputs(opening, file);
	for (size_t i = 0; i < 32768; i++)
		fputc((int)(random_next(&seed) >> 24), file);
	return file;
}

TEST(only_the_head_of_another_kind_of_file_is_read)
{
	expect_passed_over(create_noise("mario.rom", "NES\x1A", 1));
	expect_passed_over(create_noise("photo.gif", "GIF89a", 1));

	FILE *page = create("index.html");

	fprintf(page, "<html>%32768s", "");
	expect_passed_over(page);
}

static bool check_title(void *metadata, const char *member, const struct rom *rom,
			const struct error *error)
{
	struct game_info info;

	assert_null(error);
	identify_for_list(metadata, member, rom, &info);
	assert_string_equal(info.title, "Known");
	return true;
}

static void add_text(zip_t *zip, const char *name, const char *text)
{
	zip_source_t *source = zip_source_buffer(zip, xstrdup(text), strlen(text), true);

	assert_true(zip_file_add(zip, name, source, 0) >= 0);
}

/* A folder for each game, with one programs.json above them all or one in each. */
static void expect_linear_scan(bool has_one_in_each)
{
	static const char described[] = "{\"game\": {\"title\": \"Known\"}}";
	struct metadata *metadata = metadata_new(folder, folder, NULL, NULL);
	struct error error;
	struct stat status;
	char name[32];

	fclose(create(has_one_in_each ? "each.zip" : "one.zip"));
	zip_t *zip = zip_open(path, ZIP_TRUNCATE, NULL);

	for (int i = 0; i < 300; i++) {
		text_format(name, sizeof name, "%d/game.ch8", i);
		add_text(zip, name, "\x12\x02\x12\x02");
		text_format(name, sizeof name, "%d/programs.json", i);
		if (has_one_in_each || i == 0)
			add_text(zip, has_one_in_each ? name : "programs.json", described);
	}
	assert_int_equal(zip_close(zip), 0);
	assert_true(rom_visit_zip(path, check_title, metadata, &error));
	assert_int_equal(stat(path, &status), 0);
	/* The scan and the metadata each search the zip's end, and then read its listing. */
	assert_in_range(bytes_read, status.st_size / 2, 5 * status.st_size);
	metadata_free(metadata);
}

TEST(a_zips_listing_is_not_read_again_for_each_game)
{
	expect_linear_scan(false);
	expect_linear_scan(true);
}

static int make_folder(void **state __attribute__((unused)))
{
	return !mkdtemp(folder);
}

static int remove_folder(void **state __attribute__((unused)))
{
	unlink(path);
	return rmdir(folder);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(only_the_head_of_another_kind_of_file_is_read),
		cmocka_unit_test(a_zips_listing_is_not_read_again_for_each_game),
	};

	return cmocka_run_group_tests(tests, make_folder, remove_folder);
}
