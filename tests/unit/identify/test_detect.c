/* Detection, on small programs of each kind. */
#include "check.h"

#include <stdlib.h>

#include "identify/detect.h"

enum {
	SHIFT = QUIRK_BIT(QUIRK_SHIFT),
	LEAVE_I = QUIRK_BIT(QUIRK_MEMORY_LEAVE_I),
	JUMP = QUIRK_BIT(QUIRK_JUMP),
	WRAP = QUIRK_BIT(QUIRK_WRAP),
	HP48 = SHIFT | LEAVE_I | JUMP,
	VIP = QUIRK_BIT(QUIRK_VBLANK) | QUIRK_BIT(QUIRK_LOGIC),
	OCTO = WRAP | QUIRK_BIT(QUIRK_ZERO_ENDS),
};

/* Sixteen instructions that show nothing. */
#define FILLER "6000 6100 6200 6300 6400 6500 6600 6700 6800 6900 6A00 6B00 6C00 6D00 6E00 00E0 "
#define TEN_TIMES(words) words words words words words words words words words words

/* `words` are in hex. Zeros follow, up to `size` bytes. */
static struct detection detect_padded(const char *name, const char *words, size_t size)
{
	static uint8_t data[8192];
	struct bytes image = { memset(data, 0, sizeof data), 0 };
	struct detection detection;

	for (char *end; *words; words = end) {
		unsigned long word = strtoul(words, &end, 16);

		data[image.size++] = (uint8_t)(word >> 8);
		data[image.size++] = (uint8_t)word;
	}
	image.size = size > image.size ? size : image.size;
	detect(name, &image, &detection);
	return detection;
}

static struct detection detect_words(const char *words)
{
	return detect_padded("game.ch8", words, 0);
}

static void expect(const char *words, enum platform_id platform, uint32_t quirks, const char *why)
{
	struct detection found = detect_words(words);

	if (found.setup.platform != platform || found.setup.quirks != quirks)
		fail_msg("%s: got %s with quirks %X (%s)", words,
			 platform_get(found.setup.platform)->id, found.setup.quirks,
			 found.evidence);
	assert_string_equal(found.evidence, why);
}

static void expect_platform(const char *name, const char *words, const char *id)
{
	struct detection found = detect_padded(name, words, 0);

	if (strcmp(platform_name(found.setup.platform), id) != 0)
		fail_msg("%s: got %s (%s)", words, platform_name(found.setup.platform),
			 found.evidence);
}

TEST(a_few_plain_instructions_point_nowhere)
{
	expect("6001 1202", PLATFORM_MODERN, 0, "");
	expect("FFFF", PLATFORM_MODERN, 0, "");
}

TEST(a_whole_plain_program_is_for_the_vip_unless_that_would_break_it)
{
	expect(FILLER "1220", PLATFORM_VIP, VIP, "nothing newer than the VIP");
	expect(FILLER "8F02 1222", PLATFORM_MODERN, 0, "");
	expect(FILLER "0123 1222", PLATFORM_MODERN, 0, "");
}

TEST(reachable_instructions_name_the_machine)
{
	expect("00FF 1202", PLATFORM_SCHIP, HP48, "instruction 00FF at 200");
	expect("2204 1202 D010 00EE", PLATFORM_SCHIP, HP48, "instruction D010 at 204");
	expect("00FF 3000 F201 1206", PLATFORM_XOCHIP, OCTO, "instruction F201 at 204");
	expect("F000 00FF 1204", PLATFORM_XOCHIP, OCTO, "instruction F000 at 200");
	expect("0204 1202 7BD4", PLATFORM_HYBRID_VIP, VIP, "instruction 0204 at 200");
}

TEST(data_is_not_code)
{
	expect("1206 00FF F201 1206", PLATFORM_MODERN, 0, "");
	/* The skip is always taken, and what it skips to runs on into nonsense. */
	expect("3001 1202 00FF FFFF", PLATFORM_MODERN, 0, "");
	expect("0206 F201 1204 45D4", PLATFORM_HYBRID_VIP, VIP, "instruction 0206 at 200");
	expect("1204 0011 1204", PLATFORM_MODERN, 0, "");
}

TEST(computed_jumps_are_followed)
{
	expect("B202 1202 1206 00FB 1208", PLATFORM_SCHIP, HP48, "instruction 00FB at 206");
	expect("6004 B204 FFFF FFFF F101 120A", PLATFORM_XOCHIP, OCTO, "instruction F101 at 208");
}

TEST(size_and_high_memory_need_xochip)
{
	assert_int_equal(detect_padded("a.ch8", "1200", 3584).setup.platform, PLATFORM_MODERN);
	assert_int_equal(detect_padded("a.ch8", "1200", 3585).setup.platform, PLATFORM_XOCHIP);
	assert_int_equal(detect_padded("a.ch8", "1200", 3585).setup.ipf, 1000);
	expect("6F10 EFA1 AFFF AFFF 6010 F01E F055 120E", PLATFORM_XOCHIP, OCTO,
	       "needs more than 4 KiB");
}

TEST(the_extension_counts_where_the_code_says_less)
{
	assert_int_equal(detect_padded("a.SC8", "1200", 0).setup.platform, PLATFORM_SCHIP);
	assert_int_equal(detect_padded("a.xo8", "00FF 1202", 0).setup.platform, PLATFORM_XOCHIP);
	assert_int_equal(detect_padded("a.sc8", "F101 1202", 0).setup.platform, PLATFORM_XOCHIP);
	assert_int_equal(detect_padded("a.hc8", "1200", 0).setup.platform, PLATFORM_HYBRID_VIP);
	assert_int_equal(detect_padded("a.8o", "6105 8106 1204", 0).setup.quirks, OCTO);
}

TEST(hires_needs_its_whole_signature)
{
	expect("1260 017A 4270 2278", PLATFORM_HIRES, VIP, "the two-page hires patch");
	assert_int_not_equal(detect_words("1260 017A 4270 2279").setup.platform, PLATFORM_HIRES);
}

TEST(jump_targets_give_the_load_address)
{
	struct detection eti = detect_words("6005 2606 1604 F000 00FF 00EE");
	struct detection modified = detect_words("6005 2706 1704 00EE");

	assert_int_equal(eti.setup.platform, PLATFORM_ETI660);
	assert_int_equal(platform_load_address(&eti.setup), 0x600);
	assert_int_equal(modified.setup.platform, PLATFORM_ETI660);
	assert_int_equal(platform_load_address(&modified.setup), 0x700);
	/* One stray jump does not move a program that otherwise makes sense. */
	expect(FILLER "3000 1600 1200", PLATFORM_VIP, VIP, "nothing newer than the VIP");
}

TEST(megachip_is_known_by_reaching_0011)
{
	expect_platform("a.ch8", "1204 FFFF 0011 0100 F0F0 0308 120C", "megachip8");
	/* Only a trial gets there. */
	expect_platform("a.ch8", "6004 B202 FFFF 0011 1208", "megachip8");
	expect_platform("a.mc8", "1200 0011", "megachip8");
	expect_platform("a.mc8", "1200", "modernChip8");
}

TEST(chip8e_is_known_by_its_name_or_by_six_instructions)
{
	expect_platform("a.c8e", "1200", "chip8e");
	expect_platform("a.ch8", "6005 6103 6200 5011 6207 BF04 6208 F229 D335 00ED", "chip8e");
	expect_platform("a.ch8", "1204 1206 BB02 F34F 1208", "chip8e");
	expect_platform("a.ch8", "5012 0151 1204", "chip8e");
	expect_platform("a.ch8", "5012 1202 0151", "xochip");
	expect_platform("a.ch8", "00FF 3000 00ED 1206", "superchip");
	expect_platform("a.ch10", "1200", "chip10");
}

TEST(the_dream_is_known_by_its_routines_and_its_memory)
{
	expect_platform("a.d68", "1200", "dream6800");
	expect_platform("a.c8", "6000 6A08 6B08 020E DAB5 120A 0000 9630 CE02 16BD C198 3900 B7DA",
			"dream6800");
	expect_platform("a.c8", "0204 1202 7EC0 79D4", "dream6800");
	expect_platform("a.c8", "F00A 0204 7EC0 00", "dream6800");
	expect_platform("a.c8", "0204 1202 F803 B1D4 3900", "hybridVIP");
	/* DXY0 alone is no sign of SUPER-CHIP. */
	expect_platform("a.c8", "A080 F055 D010 1206", "dream6800");
	expect_platform("a.c8", "A080 F055 00FF 1206", "superchip");
	expect_platform("a.c8", "A080 F055 8006 1206", "modernChip8");
	expect_platform("a.c8", "A206 D010 1216 FFFF FFFF FFFF FFFF FFFF FFFF FFFF FFFF 1216",
			"dream6800");
	expect_platform("a.c8", "6001 F000", "dream6800");
	expect_platform("a.c8", "3001 F000 00E0 1200", "dream6800");
	expect_platform("a.c8", "3001 F000 1000 1200", "xochip");
	expect_platform("a.c8", "6001 0000 6001 0000 6001 0000 120C", "dream6800");
	expect_platform("a.c8", "1202 0000 0000 0000 1208", "modernChip8");
}

TEST(a_shift_reads_the_register_that_was_just_set)
{
	expect("6105 8106 1204", PLATFORM_CHIP48, HP48, "shifts in place");
	expect("6205 8126 1204", PLATFORM_MODERN, 0, "");
	expect("6105 8116 1204", PLATFORM_MODERN, 0, "");
	expect("00FF 6205 812E 1206", PLATFORM_SCHIP, LEAVE_I,
	       "instruction 00FF at 200; shifts from VY; jumps by V0");
	expect("00FF 812E 1204", PLATFORM_SCHIP, HP48, "instruction 00FF at 200");
}

TEST(loads_and_stores_show_whether_i_moves)
{
	expect("A300 F065 7001 F055 1208", PLATFORM_CHIP48, HP48, "expects I to stay");
	expect("A300 F065 7001 A300 F055 120A", PLATFORM_MODERN, 0, "");
	expect("00FF A300 F065 8100 F065 120A", PLATFORM_SCHIP, SHIFT | JUMP,
	       "instruction 00FF at 200; expects I to advance");
}

TEST(a_computed_jump_adds_the_register_that_was_just_set)
{
	expect("00FF 6200 B206 1206", PLATFORM_SCHIP, HP48, "instruction 00FF at 200");
	expect("00FF 6000 B206 1206", PLATFORM_SCHIP, SHIFT | LEAVE_I,
	       "instruction 00FF at 200; jumps by V0");
}

TEST(quirks_that_make_it_fault_are_dropped)
{
	/* It returns from nothing unless the second load reads the same byte as the first. */
	expect("A210 F065 F01E F065 3000 00EE 120C 0000 0001", PLATFORM_MODERN, LEAVE_I,
	       "faults in a trial with other quirks");
}

TEST(programs_from_octo_get_its_machine)
{
	expect("6F05 8F15 3F00 6000 1208", PLATFORM_MODERN, OCTO, "Octo's comparisons");
	expect("6E05 8E15 3F01 6E05 8E17 4F01 6000 120E", PLATFORM_MODERN, OCTO,
	       "Octo's comparisons");
	expect("00FF FF07 3F00 1202 1208", PLATFORM_SCHIP, OCTO,
	       "instruction 00FF at 200; Octo's use of VF");
	expect("6005 E0A1 6007 E0A1 6008 E0A1 6009 E0A1 1200 1200", PLATFORM_MODERN, OCTO,
	       "Octo's WASD keys");
	expect("1206 F090 F090 " TEN_TIMES("A202 ") "121A", PLATFORM_MODERN, OCTO, "Octo's layout");
	/* The same layout, but the jump is over a name. */
	expect("1206 4A6F 6E61 " TEN_TIMES("A202 ") "121A", PLATFORM_MODERN, 0, "");
}

TEST(a_game_that_keeps_time_gets_the_speed_to_do_so)
{
	/* A frame's work is a loop of three instructions, run 2 or 128 times. */
	assert_int_equal(
		detect_words("6002 70FF 3000 1202 FF07 3F00 1208 6F01 FF15 1200").setup.ipf, 20);
	assert_int_equal(
		detect_words("6080 70FF 3000 1202 FF07 3F00 1208 6F01 FF15 1200").setup.ipf, 500);
	/* Five times 256 rounds, which is more than a frame of the trial. */
	assert_int_equal(
		detect_words("6105 70FF 3000 1202 71FF 3100 1202 FF07 3F00 120E 6F01 FF15 1200")
			.setup.ipf,
		5000);
}

TEST(chip8x_is_known_by_its_name_or_by_its_instructions_at_300)
{
	static const char why[] = "its instructions, and jumps that aim at 300 and up";
	struct detection named = detect_padded("a.c8x", "1300", 0);

	assert_int_equal(named.setup.platform, PLATFORM_CHIP8X);
	expect("02A0 B014 1304", PLATFORM_CHIP8X, VIP, why);
	expect("E0F2 1300 1304", PLATFORM_CHIP8X, VIP, why);
	expect("F0F8 5011 1304", PLATFORM_CHIP8X, VIP, why);
	/* At 200, this would be a jump to below the program. */
	expect("6000 B014 6000 6000 1308", PLATFORM_CHIP8X, VIP, why);
	assert_int_not_equal(detect_words("6000 1302").setup.platform, PLATFORM_CHIP8X);
}

TEST(calls_into_the_eti_660s_own_routines_are_no_strays)
{
	struct detection modified = detect_words("049F 04A2 04B2 1706");
	struct detection eti = detect_words("F000 0318 6000 1606");

	assert_int_equal(modified.setup.platform, PLATFORM_ETI660);
	assert_int_equal(platform_height(&modified.setup), 64);
	assert_int_equal(eti.setup.platform, PLATFORM_ETI660);
	assert_int_equal(platform_height(&eti.setup), 48);
}

TEST(the_other_machine_is_tried_after_a_blank_screen)
{
	/* It draws the byte at I after a load, and the next byte is empty. */
	expect("A20C F065 2208 1206 D111 00EE 8000", PLATFORM_MODERN, SHIFT | LEAVE_I,
	       "draws nothing in a trial with other quirks");
	expect("A20C F065 2208 1206 D111 00EE 8080", PLATFORM_MODERN, 0, "");
	expect("A20C F065 2208 1206 D111 00EE 0000", PLATFORM_MODERN, 0, "");
}

TEST(a_program_far_behind_its_timer_is_timed_for_longer)
{
	/* Each lap of one frame takes about 77,000 instructions, and then waits in a subroutine. */
	struct detection found = detect_words("F101 6001 F015 6264 7101 3100 1208 72FF 3200 1208 "
					      "2218 1202 FF07 4F00 00EE 1218");

	assert_int_equal(found.setup.ipf, 100000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_few_plain_instructions_point_nowhere),
		cmocka_unit_test(a_whole_plain_program_is_for_the_vip_unless_that_would_break_it),
		cmocka_unit_test(reachable_instructions_name_the_machine),
		cmocka_unit_test(data_is_not_code),
		cmocka_unit_test(computed_jumps_are_followed),
		cmocka_unit_test(size_and_high_memory_need_xochip),
		cmocka_unit_test(the_extension_counts_where_the_code_says_less),
		cmocka_unit_test(hires_needs_its_whole_signature),
		cmocka_unit_test(jump_targets_give_the_load_address),
		cmocka_unit_test(megachip_is_known_by_reaching_0011),
		cmocka_unit_test(chip8e_is_known_by_its_name_or_by_six_instructions),
		cmocka_unit_test(the_dream_is_known_by_its_routines_and_its_memory),
		cmocka_unit_test(a_shift_reads_the_register_that_was_just_set),
		cmocka_unit_test(loads_and_stores_show_whether_i_moves),
		cmocka_unit_test(a_computed_jump_adds_the_register_that_was_just_set),
		cmocka_unit_test(quirks_that_make_it_fault_are_dropped),
		cmocka_unit_test(the_other_machine_is_tried_after_a_blank_screen),
		cmocka_unit_test(a_program_far_behind_its_timer_is_timed_for_longer),
		cmocka_unit_test(programs_from_octo_get_its_machine),
		cmocka_unit_test(a_game_that_keeps_time_gets_the_speed_to_do_so),
		cmocka_unit_test(chip8x_is_known_by_its_name_or_by_its_instructions_at_300),
		cmocka_unit_test(calls_into_the_eti_660s_own_routines_are_no_strays),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
