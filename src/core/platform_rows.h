/* Every platform: PLATFORM(constant, members of its struct platform). A file includes this where it
 * has defined that macro. Saves hold a platform's place in this list, so a new one goes at the end.
 * Unless a row says otherwise, it loads at 0x200, has 4 KiB, and shows 64x32 at 60 Hz. */

/* clang-format off */
PLATFORM(PLATFORM_VIP, .id = "originalChip8", .label = "COSMAC VIP", .menu_order = 10,
	 .help = "RCA's interpreter of 1977", .advice_order = 3,
	 .defaults.quirks = ON(VBLANK) | ON(LOGIC), .defaults.ipf = 15, .defaults.font = FONT_VIP,
	 .traits = TRAIT_MACHINE_CODE | TRAIT_VIP, .family = &family_vip)
PLATFORM(PLATFORM_HYBRID_VIP, .id = "hybridVIP", .label = "VIP hybrid", .menu_order = 20,
	 .help = "the VIP with its own timing, for machine code", .extension = ".hc8",
	 .defaults.quirks = ON(VBLANK) | ON(LOGIC), .defaults.ipf = IPF_VIP,
	 .defaults.font = FONT_VIP, .traits = TRAIT_MACHINE_CODE | TRAIT_VIP, .family = &family_vip)
PLATFORM(PLATFORM_HIRES, .id = "hires", .label = "VIP two-page hires", .menu_order = 30,
	 .help = "the VIP with a picture of 64x64", .advice_order = 4,
	 .defaults.quirks = ON(VBLANK) | ON(LOGIC), .defaults.ipf = IPF_VIP,
	 .defaults.font = FONT_VIP, .load_address = 0x260, .height = 64,
	 .traits = TRAIT_MACHINE_CODE | TRAIT_VIP | TRAIT_TWO_PAGE, .family = &family_vip)
PLATFORM(PLATFORM_ETI660, .id = "eti660", .label = "ETI-660", .menu_order = 50,
	 .help = "an Australian kit of 1981", .advice_order = 5,
	 .defaults.quirks = ON(LOGIC) | ON(ZERO_ENDS), .defaults.ipf = 15,
	 .defaults.font = FONT_ETI660, .load_address = 0x600, .height = 48, .frames_per_second = 50,
	 .traits = TRAIT_MACHINE_CODE | TRAIT_ETI, .family = &family_eti660)
PLATFORM(PLATFORM_COWGOD, .id = "cowgod", .label = "Cowgod's CHIP-8", .menu_order = 60,
	 .help = "CHIP-8 as Cowgod's reference describes it",
	 .defaults.quirks = ON(SHIFT) | ON(MEMORY_LEAVE_I) | ON(WRAP), .defaults.ipf = 12)
PLATFORM(PLATFORM_MODERN, .id = "modernChip8", .label = "Modern CHIP-8", .menu_order = 70,
	 .help = "CHIP-8 with no quirks", .defaults.ipf = 12)
PLATFORM(PLATFORM_CHIP48, .id = "chip48", .label = "CHIP-48", .menu_order = 80,
	 .help = "CHIP-8 on the HP 48 calculator",
	 .defaults.quirks = ON(SHIFT) | ON(MEMORY_INCREMENT_BY_X) | ON(JUMP), .defaults.ipf = 30)
PLATFORM(PLATFORM_SCHIP1, .id = "superchip1", .label = "SUPER-CHIP 1.0", .menu_order = 90,
	 .help = "the HP 48's, with a picture of 128x64",
	 .defaults.quirks = ON(SHIFT) | ON(MEMORY_INCREMENT_BY_X) | ON(JUMP), .defaults.ipf = 30,
	 .defaults.font = FONT_SCHIP, .width = 128, .height = 64,
	 .traits = TRAIT_SCHIP | TRAIT_CALCULATOR | TRAIT_BIG_FX29, .family = &family_superchip)
PLATFORM(PLATFORM_SCHIP_LEGACY, .id = "superchipLegacy", .label = "SUPER-CHIP 1.1",
	 .menu_order = 100,
	 .help = "the HP 48's, with scrolling as well",
	 .defaults.quirks = ON(SHIFT) | ON(MEMORY_LEAVE_I) | ON(JUMP) | ON(VBLANK),
	 .defaults.ipf = 30, .defaults.font = FONT_SCHIP, .width = 128, .height = 64,
	 .traits = TRAIT_SCHIP | TRAIT_CALCULATOR | TRAIT_SCROLL | TRAIT_COUNTS_ROWS,
	 .family = &family_superchip)
PLATFORM(PLATFORM_SCHIP, .id = "superchip", .label = "Modern SUPER-CHIP", .menu_order = 110,
	 .help = "SUPER-CHIP as emulators run it", .extension = ".sc8", .advice_order = 1,
	 .defaults.quirks = ON(SHIFT) | ON(MEMORY_LEAVE_I) | ON(JUMP), .defaults.ipf = 30,
	 .defaults.font = FONT_SCHIP, .traits = TRAIT_SCHIP | TRAIT_SCROLL,
	 .family = &family_superchip)
PLATFORM(PLATFORM_XOCHIP, .id = "xochip", .label = "XO-CHIP", .menu_order = 120,
	 .help = "Octo's machine, with up to 16 colours and 64 KiB", .extension = ".xo8",
	 .advice_order = 2,
	 .defaults.quirks = ON(WRAP) | ON(ZERO_ENDS), .defaults.ipf = 100, .address_mask = 0xFFFF,
	 .traits = TRAIT_SCHIP | TRAIT_SCROLL | TRAIT_XO, .family = &family_xochip)
PLATFORM(PLATFORM_CHIP8X, .id = "chip8x", .label = "CHIP-8X", .menu_order = 40,
	 .help = "the VIP with colour and a second keypad", .extension = ".c8x", .advice_order = 6,
	 .defaults.quirks = ON(VBLANK) | ON(LOGIC), .defaults.ipf = 15, .defaults.font = FONT_VIP,
	 .load_address = 0x300,
	 .traits = TRAIT_MACHINE_CODE | TRAIT_VIP | TRAIT_CHIP8X | TRAIT_TWO_KEYPADS,
	 .family = &family_chip8x)
PLATFORM(PLATFORM_DREAM6800, .id = "dream6800", .label = "DREAM 6800", .menu_order = 55,
	 .help = "an Australian kit of 1979, with its own timing", .extension = ".d68",
	 .defaults.quirks = ON(WRAP) | ON(VF_ORDER), .defaults.ipf = IPF_VIP,
	 .defaults.font = FONT_DREAM6800, .frames_per_second = 50, .traits = TRAIT_DREAM,
	 .family = &family_dream6800)
PLATFORM(PLATFORM_CHIP8E, .id = "chip8e", .label = "CHIP-8E", .menu_order = 43,
	 .help = "the VIP with more instructions", .extension = ".c8e", .advice_order = 7,
	 .defaults.quirks = ON(VBLANK) | ON(LOGIC), .defaults.ipf = 15, .defaults.font = FONT_VIP,
	 .traits = TRAIT_MACHINE_CODE | TRAIT_VIP | TRAIT_CHIP8E, .family = &family_chip8e)
PLATFORM(PLATFORM_CHIP10, .id = "chip10", .label = "CHIP-10", .menu_order = 46,
	 .help = "the VIP with a picture of 128x64", .extension = ".ch10",
	 .defaults.quirks = ON(VBLANK) | ON(LOGIC), .defaults.ipf = 15, .defaults.font = FONT_VIP,
	 .width = 128, .height = 64, .traits = TRAIT_MACHINE_CODE | TRAIT_VIP, .family = &family_vip)
PLATFORM(PLATFORM_MEGACHIP, .id = "megachip8", .label = "MEGA-CHIP", .menu_order = 58,
	 .help = "SUPER-CHIP with 256x192 in true colour", .extension = ".mc8",
	 .defaults.quirks = ON(SHIFT) | ON(MEMORY_LEAVE_I), .defaults.ipf = 3000,
	 .defaults.font = FONT_SCHIP, .address_mask = 0xFFFF, .frames_per_second = 50,
	 .traits = TRAIT_SCHIP | TRAIT_SCROLL | TRAIT_MEGA, .family = &family_megachip)
/* clang-format on */
