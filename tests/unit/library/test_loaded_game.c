/* Loading a game: which source of its settings and its title wins. */
#include "base/text.h"
#include "library/loaded_game.h"
#include "scratch.h"

#define GAME "games/roms/Name [Someone, 1990].ch8"
#define FOR_THE_VIP "\"platforms\":[\"originalChip8\"]"
#define IN_FOLDER(fields) "{\"Name [Someone, 1990]\":{" fields "}}"

static struct metadata *metadata;
static struct store *store;
static struct load_request request;
static struct loaded_game *game;
static struct error error;
static char sha1[SHA1_TEXT_SIZE];
static size_t warning_count;

static void count_warning(void *context, const struct error *warning)
{
	(void)context;
	error = *warning;
	warning_count++;
}

static void use_image(const char *bytes, size_t size)
{
	struct rom rom;

	assert_true(file_replace(GAME, bytes, size, &error));
	assert_true(rom_load(GAME, &rom, &error));
	memcpy(sha1, rom.sha1, sizeof sha1);
	rom_free(&rom);
}

/* Lists the image that is in use. */
static void put_database(const char *fields)
{
	char text[512];

	text_format(text, sizeof text, "[{\"title\":\"Listed\",\"roms\":{\"%s\":{%s}}}]", sha1,
		    fields);
	assert_true(file_replace("data/programs.json", text, strlen(text), &error));
}

/* Also checks that a scan would list it under the same title. */
static bool load(void)
{
	struct game_info listed;

	game_free(game);
	game = game_load(&request, metadata, store);
	identify_for_list(metadata, GAME, &game->rom, &listed);
	assert_string_equal(listed.title, game->info.title);
	return game->playable;
}

static void expect(enum platform_id platform, enum origin origin, const char *title)
{
	assert_true(load());
	assert_int_equal(game->settings.setup.platform, platform);
	assert_int_equal(game->settings.origins[SETTING_PLATFORM], origin);
	assert_string_equal(game->info.title, title);
}

static void store_override(enum setting setting, uint32_t value)
{
	char name[STORE_NAME_SIZE];

	game_override(game, setting, value);
	text_format(name, sizeof name, STORE_GAME_FILE, sha1, STORE_GAME_RECORD);
	store_write_record(store, name, game_record_encode(&game->record), false);
}

TEST(each_source_overrides_those_below_it)
{
	expect(PLATFORM_MODERN, ORIGIN_DEFAULT, "Name");
	use_image("\x00\xFF\x12\x02", 4);
	expect(PLATFORM_SCHIP, ORIGIN_DETECTION, "Name");
	put_database("\"platforms\":[\"superchip1\"]");
	expect(PLATFORM_SCHIP1, ORIGIN_DATABASE, "Listed");
	put("games/programs.json", IN_FOLDER("\"title\":\"Above\",\"platform\":\"chip8\""));
	expect(PLATFORM_XOCHIP, ORIGIN_FOLDER, "Above");
	put("games/roms/programs.json", IN_FOLDER("\"title\":\"Beside\",\"platform\":\"chip48\""));
	expect(PLATFORM_CHIP48, ORIGIN_FOLDER, "Beside");
	layer_set(&request.config, SETTING_PLATFORM, PLATFORM_COWGOD);
	expect(PLATFORM_COWGOD, ORIGIN_CONFIG, "Beside");
	store_override(SETTING_PLATFORM, PLATFORM_VIP);
	expect(PLATFORM_VIP, ORIGIN_PLAYER, "Beside");
	layer_set(&request.command_line, SETTING_PLATFORM, PLATFORM_HIRES);
	expect(PLATFORM_HIRES, ORIGIN_COMMAND_LINE, "Beside");
	assert_int_equal(warning_count, 0);
}

TEST(an_archive_game_takes_only_keys_from_the_database)
{
	put_database("\"platforms\":[\"superchip\"],\"tickrate\":99,\"screenRotation\":90,"
		     "\"colors\":{\"pixels\":[\"#111111\"]},\"keys\":{\"up\":5}");
	put("games/programs.json", IN_FOLDER("\"platform\":\"schip\""));
	expect(PLATFORM_XOCHIP, ORIGIN_FOLDER, "Listed");
	assert_int_equal(game->settings.setup.ipf, 20);
	assert_int_equal(settings_get(&game->settings, SETTING_ROTATION), 0);
	assert_int_equal(settings_origin(&game->settings, SETTING_COLOUR, PICTURE_COLOURS),
			 ORIGIN_DEFAULT);
	assert_int_equal(game->settings.keys.keys[0][CONTROL_UP], 5);
	assert_int_equal(settings_origin(&game->settings, SETTING_KEY, KEY_SETTINGS),
			 ORIGIN_DATABASE);
}

TEST(an_entry_without_a_platform_leaves_that_to_detection)
{
	use_image("\x00\xFF\x12\x02", 4);
	put_database("\"platforms\":[],\"tickrate\":99");
	expect(PLATFORM_SCHIP, ORIGIN_DETECTION, "Listed");
	assert_int_equal(game->settings.setup.ipf, 99);
}

TEST(a_chosen_quirk_keeps_the_metadata_and_a_chosen_platform_drops_it)
{
	put_database("\"platforms\":[\"modernChip8\"],\"tickrate\":99");
	layer_set(&request.command_line, SETTING_QUIRK + QUIRK_WRAP, true);
	expect(PLATFORM_MODERN, ORIGIN_DATABASE, "Listed");
	assert_int_equal(game->settings.setup.quirks, QUIRK_BIT(QUIRK_WRAP));
	assert_int_equal(game->settings.setup.ipf, 99);
	layer_set(&request.command_line, SETTING_PLATFORM, PLATFORM_CHIP48);
	assert_true(load());
	assert_int_equal(game->settings.setup.ipf, 30);
}

TEST(what_the_database_files_under_the_vip_is_looked_at_again)
{
	use_image("\x12\x60\x01\x7A\x42\x70\x22\x78", 8);
	put_database(FOR_THE_VIP);
	expect(PLATFORM_HIRES, ORIGIN_DETECTION, "Listed");
	use_image("\x02\x04\x12\x02\x7B\xD4", 6);
	put_database(FOR_THE_VIP);
	expect(PLATFORM_VIP, ORIGIN_DATABASE, "Listed");
	use_image("\x02\x04\x12\x02\x01\x39", 6);
	put_database(FOR_THE_VIP);
	expect(PLATFORM_DREAM6800, ORIGIN_DETECTION, "Listed");
}

TEST(the_guide_can_give_one_game_a_quirk)
{
	char guide[128];

	text_format(guide, sizeof guide, "{\"%s\":{\"quirks\":{\"indexOverflow\":true}}}", sha1);
	assert_true(folder_create("built-in", &error));
	put("built-in/guide.json", guide);
	assert_true(load());
	assert_int_equal(game->settings.setup.quirks, QUIRK_BIT(QUIRK_INDEX_OVERFLOW));
	use_image("\x12\x02\x12\x02", 4);
	assert_true(load());
	assert_int_equal(game->settings.setup.quirks, 0);
}

TEST(a_broken_file_is_reported_once_and_read_again_when_mended)
{
	put("games/programs.json", "{");
	expect(PLATFORM_MODERN, ORIGIN_DEFAULT, "Name");
	expect(PLATFORM_MODERN, ORIGIN_DEFAULT, "Name");
	assert_int_equal(warning_count, 1);
	assert_contains(error.text, "games/programs.json:1: broken JSON");
	put("games/programs.json", IN_FOLDER("\"title\":\"Mended\""));
	expect(PLATFORM_MODERN, ORIGIN_DEFAULT, "Mended");
	assert_int_equal(unlink("games/programs.json"), 0);
	expect(PLATFORM_MODERN, ORIGIN_DEFAULT, "Name");
}

TEST(the_archives_file_is_not_mistaken_for_the_database)
{
	put("data/programs.json", "{\"hash\":{\"title\":\"Wrong\"}}");
	expect(PLATFORM_MODERN, ORIGIN_DEFAULT, "Name");
	assert_contains(error.text, "not chip-8-database's file");
}

static int set_up(void **state)
{
	if (enter_scratch(state) || !folder_create("data", &error) ||
	    !folder_create("games/roms", &error))
		return 1;
	metadata = metadata_new("data", "built-in", count_warning, NULL);
	store = store_open("state");
	use_image("\x12\x00", 2);
	request = (struct load_request){ .path = GAME };
	warning_count = 0;
	return 0;
}

static int tear_down(void **state)
{
	game_free(game);
	game = NULL;
	store_close(store);
	metadata_free(metadata);
	return leave_scratch(state);
}

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		IN_SCRATCH(each_source_overrides_those_below_it),
		IN_SCRATCH(an_archive_game_takes_only_keys_from_the_database),
		IN_SCRATCH(an_entry_without_a_platform_leaves_that_to_detection),
		IN_SCRATCH(a_chosen_quirk_keeps_the_metadata_and_a_chosen_platform_drops_it),
		IN_SCRATCH(what_the_database_files_under_the_vip_is_looked_at_again),
		IN_SCRATCH(the_guide_can_give_one_game_a_quirk),
		IN_SCRATCH(a_broken_file_is_reported_once_and_read_again_when_mended),
		IN_SCRATCH(the_archives_file_is_not_mistaken_for_the_database),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
