/* Both forms of programs.json, however loosely they are typed. */
#include "check.h"

#include <stdlib.h>

#include "identify/metadata_entry.h"
#include "settings/settings.h"

static struct metadata_entries entries;
static struct error error;

/* `json` has ' for ". */
static bool parse(const char *json)
{
	struct bytes contents = { (uint8_t *)xstrdup(json), strlen(json) };

	for (size_t i = 0; i < contents.size; i++)
		if (json[i] == '\'')
			contents.data[i] = '"';
	metadata_entries_free(&entries);
	bool is_clean = metadata_entries_parse("p.json", &contents, &entries, &error);

	free(contents.data);
	return is_clean;
}

static const struct metadata_entry *only_entry(char *json)
{
	bool is_clean = parse(json);

	free(json);
	if (!is_clean)
		fail_msg("%s", error.text);
	assert_int_equal(entries.count, 1);
	return entries.items;
}

/* The settings of a game that has this entry and nothing else. */
static const struct settings *merged(const struct metadata_entry *entry)
{
	static struct settings settings;
	const struct layer layers[ORIGIN_COUNT] = { [ORIGIN_FOLDER] = entry->settings };

	settings_merge(layers, &settings);
	return &settings;
}

static const struct metadata_entry *database(const char *rom_fields)
{
	return only_entry(xformat("[{'title':'T','roms':{'ab':{%s}}}]", rom_fields));
}

static const struct metadata_entry *archive(const char *options)
{
	return only_entry(xformat("{'game':{'platform':'schip','options':{%s}}}", options));
}

TEST(each_rom_of_a_program_gets_its_credits)
{
	assert_true(parse("[{'title':'Pong','authors':['A','B'],'release':'199x','description':'D',"
			  "'roms':{'ff':{},'aa':{'authors':['C'],'release':'2014-09-29',"
			  "'description':'The other version'}}}]"));
	const struct metadata_entry *plain = metadata_entries_find(&entries, "ff");
	const struct metadata_entry *own = metadata_entries_find(&entries, "AA");

	assert_string_equal(plain->title, "Pong");
	assert_string_equal(plain->authors, "A, B");
	assert_string_equal(plain->year, "199x");
	assert_string_equal(own->authors, "C");
	assert_string_equal(own->year, "2014");
	assert_string_equal(own->description, "D");
	assert_null(metadata_entries_find(&entries, "bb"));
}

TEST(the_first_supported_platform_is_taken)
{
	const struct metadata_entry *entry = database("'platforms':['new','chip48','xochip']");

	assert_int_equal(merged(entry)->setup.platform, PLATFORM_CHIP48);
	assert_int_equal(merged(entry)->setup.ipf, 30);
	assert_false(database("'platforms':[]")->settings.has[SETTING_PLATFORM]);
	assert_int_equal(merged(database("'platforms':['chip8x']"))->setup.platform,
			 PLATFORM_CHIP8X);
	assert_int_equal(merged(database("'platforms':['megachip8']"))->setup.platform,
			 PLATFORM_MEGACHIP);
	assert_int_equal(merged(database("'platforms':['superchip']"))->setup.platform,
			 PLATFORM_SCHIP);
}

TEST(a_quirky_platform_is_preferred_and_keeps_its_other_quirks)
{
	const struct metadata_entry *entry =
		database("'platforms':['xochip'],"
			 "'quirkyPlatforms':{'originalChip8':{'shift':true,'logic':false}}");

	assert_int_equal(merged(entry)->setup.platform, PLATFORM_VIP);
	assert_int_equal(merged(entry)->setup.quirks,
			 QUIRK_BIT(QUIRK_SHIFT) | QUIRK_BIT(QUIRK_VBLANK));
}

TEST(the_database_sets_speed_address_font_and_looks)
{
	const struct metadata_entry *entry =
		database("'platforms':['superchip'],'tickrate':200000,'startAddress':1536,"
			 "'fontStyle':'fish','screenRotation':270,'colors':{'pixels':['#000001',"
			 "'#ABCDEF'],'buzzer':'#990000','silence':'#330000'}");

	assert_int_equal(merged(entry)->setup.ipf, 200000);
	assert_int_equal(merged(entry)->setup.start_address, 0x600);
	assert_int_equal(merged(entry)->setup.font, FONT_FISH);
	assert_int_equal(entry->settings.values[SETTING_ROTATION], 270);
	assert_memory_equal(&entry->settings.has[SETTING_COLOUR], "\1\1\0\0", PICTURE_COLOURS);
	assert_int_equal(entry->settings.values[SETTING_COLOUR + 0], 1);
	assert_int_equal(entry->settings.values[SETTING_COLOUR + 1], 0xABCDEF);
	assert_int_equal(entry->settings.values[SETTING_BORDER_SOUNDING], 0x990000);
	assert_int_equal(entry->settings.values[SETTING_BORDER_QUIET], 0x330000);
	assert_int_equal(
		merged(database("'platforms':['superchip'],'fontStyle':'akouz1'"))->setup.font,
		FONT_OCTO);
}

TEST(keys_are_decimal_and_only_chip8x_has_a_second_keypad)
{
	const struct game_keys *keys =
		&merged(database("'keys':{'up':10,'player2Down':0,'player2A':16}"))->keys;

	assert_int_equal(keys->assigned[0], 1 << CONTROL_UP);
	assert_int_equal(keys->keys[0][CONTROL_UP], 0xA);
	assert_int_equal(keys->assigned[1], 1 << CONTROL_DOWN);
	keys = &merged(database("'platforms':['chip8x'],'keys':{'a':17,'player2A':18}"))->keys;
	assert_int_equal(keys->assigned[0], 0);
	assert_int_equal(keys->keys[1][CONTROL_A], 2);
}

TEST(an_archive_platform_implies_no_quirks)
{
	const struct metadata_entry *entry = archive("'enableXO':false,'maxSize':3216");

	assert_string_equal(entry->made_for, "SUPER-CHIP");
	assert_int_equal(merged(entry)->setup.platform, PLATFORM_XOCHIP);
	assert_int_equal(merged(entry)->setup.quirks,
			 QUIRK_BIT(QUIRK_WRAP) | QUIRK_BIT(QUIRK_ZERO_ENDS));
	assert_int_equal(merged(entry)->setup.ipf, 20);
	assert_int_equal(merged(entry)->setup.font, FONT_OCTO);
}

TEST(each_archive_option_switches_one_quirk)
{
	static const struct {
		const char *option;
		enum quirk quirk;
	} cases[] = {
		{ "'shiftQuirks':true", QUIRK_SHIFT },
		{ "'loadStoreQuirks':1", QUIRK_MEMORY_LEAVE_I },
		{ "'jumpQuirks':'1'", QUIRK_JUMP },
		{ "'logicQuirks':'true'", QUIRK_LOGIC },
		{ "'vBlankQuirks':true", QUIRK_VBLANK },
		{ "'vfOrderQuirks':true", QUIRK_VF_ORDER },
		{ "'clipQuirks':true", QUIRK_WRAP },
	};
	uint32_t usual = merged(archive(""))->setup.quirks;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++)
		assert_int_equal(merged(archive(cases[i].option))->setup.quirks ^ usual,
				 QUIRK_BIT(cases[i].quirk));
	assert_int_equal(merged(archive("'shiftQuirks':0,'jumpQuirks':'false','clipQuirks':0"))
				 ->setup.quirks,
			 usual);
}

TEST(archive_values_are_loosely_typed)
{
	const struct metadata_entry *entry =
		archive("'tickrate':'15','screenRotation':'90','backgroundColor':'FFAA01',"
			"'fillColor':'#1aF','fillColor2':'HotPink','blendColor':'powderblue',"
			"'buzzColor':'navy','quietColor':'gray'");
	const uint32_t colours[] = { 0xFFAA01, 0x11AAFF, 0xFF69B4, 0xB0E0E6 };

	assert_int_equal(merged(entry)->setup.ipf, 15);
	assert_int_equal(entry->settings.values[SETTING_ROTATION], 90);
	assert_memory_equal(&entry->settings.values[SETTING_COLOUR], colours, sizeof colours);
	assert_int_equal(entry->settings.values[SETTING_BORDER_SOUNDING], 0x000080);
	assert_int_equal(entry->settings.values[SETTING_BORDER_QUIET], 0x808080);
}

TEST(a_wrong_value_is_named_and_the_rest_is_kept)
{
	static const char *const cases[][2] = {
		{ "'options':{'tickrate':0}", "\"tickrate\" is ignored: expected a whole number" },
		{ "'options':{'tickrate':4294967297}", "\"tickrate\" is ignored" },
		{ "'options':{'tickrate':1.5}", "\"tickrate\" is ignored" },
		{ "'options':{'screenRotation':45}", "0, 90, 180 or 270" },
		{ "'options':{'fillColor':'#12345'}", "a colour such as" },
		{ "'options':{'clipQuirks':'maybe'}", "true or false" },
		{ "'options':[]", "an object" },
		{ "'keys':{'start':1}", "a control such as" },
		{ "'platform':'nes'", "or a platform id" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		char *json = xformat("{'game':{'title':'Kept',%s}}", cases[i][0]);

		assert_false(parse(json));
		assert_contains(error.text, "p.json: \"game\": ");
		assert_contains(error.text, cases[i][1]);
		assert_string_equal(entries.items[0].title, "Kept");
		assert_false(entries.items[0].settings.has[SETTING_ROTATION]);
		/* An entry with options has Octo's usual speed. */
		assert_true(!entries.items[0].settings.has[SETTING_IPF] ||
			    entries.items[0].settings.values[SETTING_IPF] == 20);
		free(json);
	}
}

TEST(broken_json_gives_its_line)
{
	assert_false(parse("{\n'a':{}\n'b':{}}"));
	assert_contains(error.text, "p.json:3: broken JSON");
	assert_int_equal(entries.count, 0);
}

TEST(a_file_is_utf8_or_else_windows_1252)
{
	assert_true(parse("{'a':{'title':'Créé Игра'}}"));
	assert_string_equal(entries.items[0].title, "Créé Игра");
	assert_true(parse("{'a':{'title':'Cr\xE9\xE9\xE9 \x80'}}"));
	assert_string_equal(entries.items[0].title, "Crééé €");
}

TEST(text_loses_its_escapes)
{
	assert_true(parse("{'a':{'title':' A\\u001b[2J\\u009b ','desc':'one\\r\\ntwo'}}"));
	assert_string_equal(entries.items[0].title, "A?[2J?");
	assert_string_equal(entries.items[0].description, "one\ntwo");
}

TEST(the_same_letter_case_is_preferred)
{
	assert_true(parse("{'PONG':{'title':'Big'},'pong':{'title':'Small'}}"));
	assert_string_equal(metadata_entries_find(&entries, "PONG")->title, "Big");
	assert_string_equal(metadata_entries_find(&entries, "pong")->title, "Small");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_rom_of_a_program_gets_its_credits),
		cmocka_unit_test(the_first_supported_platform_is_taken),
		cmocka_unit_test(a_quirky_platform_is_preferred_and_keeps_its_other_quirks),
		cmocka_unit_test(the_database_sets_speed_address_font_and_looks),
		cmocka_unit_test(keys_are_decimal_and_only_chip8x_has_a_second_keypad),
		cmocka_unit_test(an_archive_platform_implies_no_quirks),
		cmocka_unit_test(each_archive_option_switches_one_quirk),
		cmocka_unit_test(archive_values_are_loosely_typed),
		cmocka_unit_test(a_wrong_value_is_named_and_the_rest_is_kept),
		cmocka_unit_test(broken_json_gives_its_line),
		cmocka_unit_test(a_file_is_utf8_or_else_windows_1252),
		cmocka_unit_test(text_loses_its_escapes),
		cmocka_unit_test(the_same_letter_case_is_preferred),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
