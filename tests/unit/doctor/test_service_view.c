/* What a service that is another user, in a sandbox, can reach; and what `doctor` says of it. */
#include <sys/stat.h>

#include "daemon/cabinet_check.h"
#include "diagnosis_text.h"
#include "scratch.h"

#define ROM "\x61\x01\x12\x02\xF0\x0A"

static char *private_folders[2];
static struct service_view view;

static int set_up(void **state)
{
	if (enter_scratch(state) || chmod(".", 0755) < 0)
		return 1;
	umask(022);
	private_folders[0] = path_absolute("tmp");
	view = (struct service_view){ .is_other_user = true,
				      .user = geteuid() + 1,
				      .private_folders = (const char *const *)private_folders };
	bool failed = mkdir("home", 0700) || mkdir("home/games", 0755) || mkdir("tmp", 0755);

	put("home/games/a.ch8", ROM);
	put("tmp/b.ch8", ROM "b");
	return failed;
}

static int tear_down(void **state)
{
	free(private_folders[0]);
	return leave_scratch(state);
}

static void assert_reach(const char *name, int wanted, enum reach expected, const char *blamed)
{
	char *path = path_absolute(name), obstacle[PATH_MAX];

	assert_int_equal(service_view_reach(&view, path, wanted, obstacle), expected);
	if (blamed)
		assert_string_equal(path_name(obstacle), blamed);
	free(path);
}

TEST(each_folder_on_the_way_is_judged_by_owner_group_or_others)
{
	struct stat home;

	assert_reach("home/games/a.ch8", R_OK, REACH_REFUSED, "home");
	assert_int_equal(chmod("home", 0750) | stat("home", &home), 0);
	assert_reach("home/games", R_OK, REACH_REFUSED, "home");
	view.groups[view.group_count++] = home.st_gid;
	assert_reach("home/games", R_OK, REACH_FINE, NULL);
	assert_reach("home/games", R_OK | W_OK, REACH_REFUSED, "games");
	assert_int_equal(chmod("home", 0705), 0);
	assert_reach("home/games", R_OK, REACH_REFUSED, "home");
	view.user = home.st_uid;
	assert_reach("home/games", R_OK | W_OK, REACH_FINE, NULL);
}

TEST(a_folder_need_only_be_passed_and_a_zip_read)
{
	assert_int_equal(chmod("home", 0711), 0);
	assert_reach("home/games/a.ch8", R_OK, REACH_FINE, NULL);
	assert_reach("home", R_OK, REACH_REFUSED, "home");
	assert_reach("home/gone/a.ch8", R_OK, REACH_FINE, NULL);
	put("a.zip", "");
	assert_reach("a.zip/a.ch8", R_OK, REACH_FINE, NULL);
	assert_int_equal(chmod("a.zip", 0600), 0);
	assert_reach("a.zip/a.ch8", R_OK, REACH_REFUSED, "a.zip");
}

TEST(links_are_followed_and_a_private_folder_hides_all)
{
	assert_int_equal(symlink("home/games", "near") | symlink("tmp", "far"), 0);
	assert_reach("near/a.ch8", R_OK, REACH_REFUSED, "home");
	assert_reach("tmp/b.ch8", R_OK, REACH_HIDDEN, "tmp");
	assert_reach("far/b.ch8", R_OK, REACH_HIDDEN, "tmp");
	text_format(view.drop_in, sizeof view.drop_in, "override.conf");
	assert_reach("tmp/b.ch8", R_OK, REACH_UNKNOWN, NULL);
}

static uint32_t problems_with(const char *roms)
{
	char *text = xformat("playlists = ({ name = \"Mine\"; roms = [ %s ]; });", roms);

	put("arcade.conf", text);
	free(text);
	struct doctor *doctor = doctor_new("arcade.conf");

	diagnosis_free(doctor->diagnosis);
	doctor->service = view;
	/* Where the source is kept is no concern of this test. */
	assert_non_null(getcwd(doctor->paths.bundled, sizeof doctor->paths.bundled));
	text_append(doctor->paths.bundled, sizeof doctor->paths.bundled, "/built-in");
	mkdir("built-in", 0755);
	uint32_t problems = diagnose(doctor, doctor_games);

	doctor_free(&doctor);
	return problems;
}

TEST(games_that_the_service_cannot_read_are_a_problem_and_do_not_count)
{
	assert_int_equal(problems_with("\"home/games\""), 1);
	assert_contains(said, "PROBLEM: arcade.conf:1: warning: ");
	assert_contains(said, "/home/games: the service cannot read it: ");
	assert_contains(said, "sudo chmod a+x '/tmp/");
	assert_contains(said, "Mine: 0 in");
	assert_int_equal(chmod("home", 0711), 0);
	assert_int_equal(problems_with("\"home/games\""), 0);
	assert_contains(said, "Mine: 1 in");

	put("home/games/secret.ch8", ROM "s");
	assert_int_equal(chmod("home/games/secret.ch8", 0600), 0);
	assert_int_equal(problems_with("\"home/games\""), 1);
	assert_contains(said, "secret.ch8: Permission denied. run: sudo chmod -R a+rX");
	assert_contains(said, "Mine: 1 in");

	put("home/c.ch8", ROM "c");
	assert_int_equal(problems_with("\"home/c.ch8\""), 0);
	assert_int_equal(problems_with("\"tmp\""), 1);
	assert_contains(said, "the service cannot see it: it has a private /tmp/");
	assert_contains(said, "All games: 0");
}

/* The advice for a folder of this name that only its owner may read. */
static const char *advice_for(const char *name)
{
	autofree char *folder = xformat("open/%s", name);
	struct error error;

	assert_true(folder_create(folder, &error));
	assert_int_equal(chmod(folder, 0700), 0);
	assert_int_equal(problems_with("\"open\""), 1);
	*strchr(strstr(said, "PROBLEM: "), '\n') = '\0';
	return strstr(said, "denied. ") + strlen("denied. ");
}

TEST(pasted_advice_mends_a_folder_of_any_name)
{
	static const char *const names[] = { "Dad's games",	  "x';touch RAN;'",
					     "-R $HOME `id` \\n", "two\nlines's\\",
					     "caf\3511",	  "café\t\033[2J" };

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
		const char *advice = advice_for(names[i]);

		assert_memory_equal(advice, "run: sudo ", strlen("run: sudo "));
		put("pasted", advice + strlen("run: sudo "));
		/* NOLINTNEXTLINE(cert-env33-c): the shell is what is being asked. */
		assert_int_equal(system("bash pasted"), 0);
		assert_int_equal(problems_with("\"open\""), 0);
	}
	assert_int_equal(access("RAN", F_OK), -1);
}

TEST(a_name_that_is_too_long_to_show_is_put_in_no_command)
{
	autofree char *name = xformat("%0200d/%0200d/%0200d", 1, 2, 3);
	autofree char *folder = xformat("open/%s", name);
	struct error error;

	assert_true(folder_create(folder, &error));
	assert_int_equal(chmod(folder, 0700), 0);
	assert_int_equal(problems_with("\"open\""), 1);
	assert_null(strchr(said, '\''));
	assert_contains(said, "chmod -R a+rX");
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(each_folder_on_the_way_is_judged_by_owner_group_or_others),
		CASE(a_folder_need_only_be_passed_and_a_zip_read),
		CASE(links_are_followed_and_a_private_folder_hides_all),
		CASE(games_that_the_service_cannot_read_are_a_problem_and_do_not_count),
		CASE(pasted_advice_mends_a_folder_of_any_name),
		CASE(a_name_that_is_too_long_to_show_is_put_in_no_command),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
