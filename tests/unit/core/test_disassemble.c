/* Mnemonics, and which platform has which instruction. */
#include "check.h"

#include "core/opcode.h"

struct example {
	uint16_t opcode;
	const char *text;
};

static void assert_reads(enum platform_id platform, bool known, const struct example *examples)
{
	char text[DISASSEMBLY_SIZE];

	for (; examples->text; examples++) {
		bool found = disassemble(platform, examples->opcode, 0xBEEF, text, sizeof(text));

		assert_string_equal(text, examples->text);
		if (found != known)
			fail_msg("%s on %s", text, platform_get(platform)->id);
	}
}

#define ASSERT_READS(platform, known, ...)                                                         \
	assert_reads(platform, known, (const struct example[]){ __VA_ARGS__, { 0, NULL } })

TEST(every_platform_has_the_base_instructions)
{
	for (enum platform_id platform = 0; platform < PLATFORM_COUNT; platform++) {
		if (platform != PLATFORM_CHIP8X && platform != PLATFORM_CHIP8E)
			ASSERT_READS(platform, true, { 0xB034, "JP V0, 0x034" });
		if (platform != PLATFORM_DREAM6800)
			ASSERT_READS(platform, true, { 0x8123, "XOR V1, V2" },
				     { 0x8126, "SHR V1, V2" }, { 0x8127, "SUBN V1, V2" },
				     { 0x812E, "SHL V1, V2" });
		ASSERT_READS(
			platform, true, { 0x00E0, "CLS" }, { 0x00EE, "RET" },
			{ 0x0AD8, "SYS 0xAD8" }, { 0x1ABC, "JP 0xABC" }, { 0x2004, "CALL 0x004" },
			{ 0x3A05, "SE VA, 0x05" }, { 0x4BFF, "SNE VB, 0xFF" },
			{ 0x5120, "SE V1, V2" }, { 0x6012, "LD V0, 0x12" },
			{ 0x7F01, "ADD VF, 0x01" }, { 0x8120, "LD V1, V2" },
			{ 0x8121, "OR V1, V2" }, { 0x8122, "AND V1, V2" }, { 0x8124, "ADD V1, V2" },
			{ 0x8125, "SUB V1, V2" }, { 0x9120, "SNE V1, V2" },
			{ 0xA22A, "LD I, 0x22A" }, { 0xC30F, "RND V3, 0x0F" },
			{ 0xD01F, "DRW V0, V1, 15" }, { 0xE49E, "SKP V4" }, { 0xE4A1, "SKNP V4" },
			{ 0xF507, "LD V5, DT" }, { 0xF50A, "LD V5, K" }, { 0xF515, "LD DT, V5" },
			{ 0xF518, "LD ST, V5" }, { 0xF51E, "ADD I, V5" }, { 0xF529, "LD F, V5" },
			{ 0xF533, "LD B, V5" }, { 0xF555, "LD [I], V5" }, { 0xF565, "LD V5, [I]" });
	}
}

TEST(extensions_are_read_as_their_platform_does)
{
	ASSERT_READS(PLATFORM_SCHIP, true, { 0x00CA, "SCD 10" }, { 0x00FB, "SCR" },
		     { 0x00FC, "SCL" }, { 0x00FD, "EXIT" }, { 0x00FE, "LOW" }, { 0x00FF, "HIGH" },
		     { 0xF130, "LD HF, V1" }, { 0xF775, "LD R, V7" }, { 0xF785, "LD V7, R" },
		     { 0xB234, "JP V2, 0x234" });
	ASSERT_READS(PLATFORM_XOCHIP, true, { 0x00D3, "SCU 3" }, { 0x5142, "LD [I], V1-V4" },
		     { 0x5413, "LD V4-V1, [I]" }, { 0xF000, "LD I, 0xBEEF" }, { 0xF301, "PLANE 3" },
		     { 0xF002, "AUDIO" }, { 0xF23A, "LD PITCH, V2" }, { 0xB234, "JP V0, 0x234" });
	ASSERT_READS(PLATFORM_ETI660, true, { 0x0000, "EXIT" }, { 0x00F8, "DISP ON" },
		     { 0x00FC, "DISP OFF" }, { 0x00FF, "NOP" }, { 0xF000, "LD PITCH, V0" });
	ASSERT_READS(PLATFORM_CHIP8X, true, { 0x02A0, "NEXT BG" }, { 0x5121, "ADD8 V1, V2" },
		     { 0xB124, "COL V1, V2, 4" }, { 0xE3F2, "SKP2 V3" }, { 0xE3F5, "SKNP2 V3" },
		     { 0xF4F8, "LD PITCH, V4" }, { 0xF4FB, "IN V4" });
	ASSERT_READS(PLATFORM_DREAM6800, true, { 0x8123, "NOP" }, { 0x00FF, "NOP" },
		     { 0xF000, "EXIT" });
	ASSERT_READS(PLATFORM_CHIP8E, true, { 0x5121, "SGT V1, V2" }, { 0xBB04, "JB 0x04" },
		     { 0xF34F, "WAIT V3" }, { 0x00ED, "STOP" });
	ASSERT_READS(PLATFORM_MEGACHIP, true, { 0x0011, "MEGA ON" }, { 0x0102, "LD I, 0x02BEEF" },
		     { 0x0210, "PALETTE 0x10" }, { 0x0804, "BLEND 4" });
	ASSERT_READS(PLATFORM_HIRES, true, { 0x0230, "CLS" });
	ASSERT_READS(PLATFORM_VIP, true, { 0x0230, "SYS 0x230" }, { 0x00FF, "SYS 0x0FF" },
		     { 0x5122, "SE V1, V2" }, { 0x9127, "SNE V1, V2" });
}

TEST(a_foreign_instruction_is_still_named)
{
	ASSERT_READS(PLATFORM_MODERN, false, { 0xF130, "LD HF, V1" }, { 0xF000, "LD I, 0xBEEF" },
		     { 0x5142, "LD [I], V1-V4" }, { 0x5121, "ADD8 V1, V2" },
		     { 0x8128, "DW 0x8128" }, { 0xFFFF, "DW 0xFFFF" });
}

TEST(text_always_fits_and_a_short_buffer_is_respected)
{
	char text[2 * DISASSEMBLY_SIZE], cut[7];

	for (uint32_t opcode = 0; opcode <= UINT16_MAX; opcode++) {
		disassemble(PLATFORM_XOCHIP, (uint16_t)opcode, 0, text, sizeof(text));
		assert_in_range(strlen(text), 3, DISASSEMBLY_SIZE - 1);
	}
	disassemble(PLATFORM_VIP, 0x1ABC, 0, cut, sizeof(cut));
	assert_string_equal(cut, "JP 0xA");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_platform_has_the_base_instructions),
		cmocka_unit_test(extensions_are_read_as_their_platform_does),
		cmocka_unit_test(a_foreign_instruction_is_still_named),
		cmocka_unit_test(text_always_fits_and_a_short_buffer_is_respected),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
