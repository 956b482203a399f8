/* Every setting: SETTING(constant, members of its struct setting_row). GROUP() is `count` settings
 * under one key, from that constant on. A file includes this where it has defined both macros.
 * `check` and the manual list them in this order. */

/* clang-format off */
/* The machine. A platform brings its own values for all of these but the first. */
SETTING(SETTING_PLATFORM, .section = "games", .key = "platform", .stored_key = "platform",
	.type = TYPE_CHOICE, .name = platform_name, .alias = "vip", .alias_value = PLATFORM_VIP,
	.help = "The machine, whose quirks, speed and font the game starts from.")
SETTING(SETTING_IPF, .section = "games", .key = "ipf", .stored_key = "ipf", .type = TYPE_SPEED,
	.max = IPF_MAX, .help = "Instructions a frame, or the VIP's or DREAM's own timing.")
GROUP(SETTING_QUIRK, QUIRK_COUNT, .section = "games", .key = "quirks", .stored_key = "quirks",
	.type = TYPE_SWITCH, .name = quirk_name, .label = "quirk",
	.help = "The ways in which machines differ.")
/* chip-8-database names the font akouz1, but no ROM in it uses that and we have no glyphs. */
SETTING(SETTING_FONT, .section = "games", .key = "font", .stored_key = "font", .type = TYPE_CHOICE,
	.name = font_name, .alias = "akouz1", .alias_value = FONT_OCTO,
	.help = "The shape of the hexadecimal digits.")
SETTING(SETTING_START_ADDRESS, .type = TYPE_NUMBER)

/* The rest of what is particular to a game. */
SETTING(SETTING_ROTATION, .section = "games", .key = "rotate", .stored_key = "rotate",
	.type = TYPE_ANGLE, .label = "Rotate", .help = "Turns this game's picture clockwise.")
SETTING(SETTING_HIDDEN, .section = "games", .key = "hidden", .type = TYPE_SWITCH,
	.help = "Hides this game, and every copy of it, from players. What is stored for it stays.")
GROUP(SETTING_COLOUR, DEEP_COLOURS, .type = TYPE_NUMBER)
SETTING(SETTING_BORDER_QUIET, .type = TYPE_NUMBER)
SETTING(SETTING_BORDER_SOUNDING, .type = TYPE_NUMBER)
GROUP(SETTING_KEY, KEY_SETTINGS, .section = "games", .key = "keys", .stored_key = "keys",
	.type = TYPE_KEY, .max = 0xF, .name = key_setting_name, .label = "control",
	.help = "The CHIP-8 key that each control presses.")

SETTING(SETTING_DISPLAY, .section = "display", .key = "device", .scope = SCOPE_CONFIG,
	.type = TYPE_DEVICE, .default_text = "auto",
	.help = "This may be a path such as \"/dev/fb1\", or a driver's id such as \"ili9341drmfb\". "
		"Numbers can change from boot to boot, and ids do not. chip8-arcade doctor lists both.")
SETTING(SETTING_DISPLAY_ROTATION, .section = "display", .key = "rotate", .scope = SCOPE_CONFIG,
	.type = TYPE_ANGLE, .help = "Turns the whole screen clockwise.")
SETTING(SETTING_SCALE, .section = "display", .key = "scale", .stored_key = "scale",
	.scope = SCOPE_OPTION, .type = TYPE_CHOICE, .choices = CHOICES("integer", "fit"),
	.label = "Scaling", .menu_order = 30, .needs_display = true,
	.help = "Integer makes every pixel the same size. Fit fills the screen.")
SETTING(SETTING_OVERSCAN, .section = "display", .key = "overscan", .scope = SCOPE_CONFIG,
	.type = TYPE_NUMBER, .max = 25, .help = "The percent of each side that the screen hides.")
SETTING(SETTING_PALETTE, .section = "display", .key = "palette", .stored_key = "palette",
	.scope = SCOPE_OPTION, .type = TYPE_CHOICE, .name = palette_name, .label = "Palette",
	.menu_order = 20, .help = "Game keeps the colours that each author chose.")
SETTING(SETTING_SCANLINES, .section = "display", .key = "scanlines", .stored_key = "scanlines",
	.scope = SCOPE_OPTION, .type = TYPE_SWITCH, .label = "Scanlines", .menu_order = 40,
	.needs_display = true, .help = "Dark lines across a game, as on a picture tube.")
SETTING(SETTING_FLICKER_REMOVAL, .section = "display", .key = "flicker_removal",
	.stored_key = "flickerRemoval", .scope = SCOPE_OPTION, .type = TYPE_SWITCH,
	.default_value = true, .label = "Flicker removal", .menu_order = 50,
	.help = "Steadies sprites that a game erases and draws again.")
SETTING(SETTING_VSYNC, .section = "display", .key = "vsync", .scope = SCOPE_CONFIG,
	.type = TYPE_SWITCH, .default_value = true,
	.help = "Changes the picture only between two refreshes of the display, where its driver "
		"allows that, so that moving things do not tear.")

SETTING(SETTING_SOUND_OUTPUT, .section = "audio", .key = "device", .stored_key = "soundOutput",
	.scope = SCOPE_ARCADE, .type = TYPE_DEVICE, .default_text = "auto",
	.help = "This may be \"none\", or an ALSA name as chip8-arcade doctor lists it. An output "
		"that is chosen in the Cabinet check takes its place, until this is next changed.")
SETTING(SETTING_VOLUME, .section = "audio", .key = "volume", .stored_key = "volume",
	.scope = SCOPE_OPTION, .type = TYPE_PERCENT, .max = 100, .default_value = 70,
	.label = "Volume", .menu_order = 10, .help = "For every game that has no volume of its own.")

SETTING(SETTING_MENU_VIEW, .section = "menu", .key = "view", .stored_key = "menuView",
	.scope = SCOPE_ARCADE, .type = TYPE_CHOICE, .choices = CHOICES("wall", "list"),
	.label = "Menu", .menu_order = 60, .needs_display = true,
	.help = "The wall shows many games at once. A small display always has the list.")
SETTING(SETTING_MENU_SOUNDS, .section = "menu", .key = "sounds", .stored_key = "menuSounds",
	.scope = SCOPE_ARCADE, .type = TYPE_SWITCH, .default_value = true, .label = "Menu sounds",
	.menu_order = 70, .help = "A soft click for each press in the menus.")
SETTING(SETTING_TITLE, .section = "menu", .key = "title", .scope = SCOPE_CONFIG, .type = TYPE_TEXT,
	.default_text = "CHIP-8 Arcade", .help = "The venue's name, which attract mode shows.")
SETTING(SETTING_PLAYLISTS, .section = "menu", .key = "playlists", .scope = SCOPE_CONFIG,
	.type = TYPE_NAMES, .default_text = "",
	.help = "If any are named, only these playlists and their games exist for players, in this "
		"order. Favourites and Recent add no games, unless nothing else is named.")
SETTING(SETTING_MATURE, .section = "menu", .key = "mature", .stored_key = "mature",
	.scope = SCOPE_ARCADE, .type = TYPE_SWITCH, .default_value = true, .label = "Mature games",
	.help = "Whether players see games that are marked for gambling, gore, murder, self-harm, "
		"sex or swearing.")
SETTING(SETTING_CHILDREN, .section = "menu", .key = "children", .stored_key = "children",
	.scope = SCOPE_ARCADE, .type = TYPE_SWITCH, .label = "For children only",
	.help = "Hides every game that is not in the playlist For children.")

SETTING(SETTING_KEYBOARD_LAYOUT, .section = "keyboard", .key = "layout", .scope = SCOPE_CONFIG,
	.type = TYPE_CHOICE, .choices = CHOICES("standard", "ipac"),
	.help = "A standard keyboard has the CHIP-8 keys on 1234, QWER, ASDF and ZXCV. An I-PAC, or "
		"any other two-player encoder of its kind, sends MAME's keys.")

SETTING(SETTING_PAIRING, .section = "bluetooth", .key = "pairing", .scope = SCOPE_CONFIG,
	.type = TYPE_CHOICE, .choices = CHOICES("manual", "auto", "off"),
	.help = "Manual pairs the pad that is chosen under Options. Auto also takes the first "
		"gamepad in pairing mode, for two minutes, whenever no controller is connected. "
		"With off, or while the kiosk is locked, nothing is paired.")

SETTING(SETTING_LOCKED, .section = "kiosk", .key = "locked", .scope = SCOPE_CONFIG,
	.type = TYPE_SWITCH,
	.help = "Hides settings and power, and stops a keyboard from switching to another console.")
SETTING(SETTING_UNLOCK_CODE, .section = "kiosk", .key = "unlock_code", .scope = SCOPE_CONFIG,
	.type = TYPE_CONTROLS, .max = UNLOCK_CODE_MAX,
	.default_text = "up up down down left right left right b a",
	.help = "Pressed in turn, in the menu or on the pause screen, these unlock the arcade until "
		"it is next left alone.")
SETTING(SETTING_FRESH_START, .section = "kiosk", .key = "fresh_start", .scope = SCOPE_CONFIG,
	.type = TYPE_SWITCH,
	.help = "Gives each visitor a new game and the opening screen. The places where games were "
		"left are neither read nor changed.")
SETTING(SETTING_AUTOSTART, .section = "kiosk", .key = "autostart", .scope = SCOPE_CONFIG,
	.type = TYPE_ROM, .default_text = "",
	.help = "The path or the file name of the game that the arcade starts in. It resumes where "
		"it was, unpaused.")
SETTING(SETTING_ATTRACT_AFTER, .section = "kiosk", .key = "attract_after", .scope = SCOPE_CONFIG,
	.type = TYPE_NUMBER, .max = WEEK, .default_value = 120,
	.help = "Idle seconds in the menu until games play themselves, or 0 for never.")
SETTING(SETTING_ABANDON_AFTER, .section = "kiosk", .key = "abandon_after", .scope = SCOPE_CONFIG,
	.type = TYPE_NUMBER, .max = WEEK, .default_value = 300,
	.help = "Idle seconds in a game until the menu returns, or 0 for never.")
SETTING(SETTING_BLANK_AFTER, .section = "kiosk", .key = "blank_after", .scope = SCOPE_CONFIG,
	.type = TYPE_NUMBER, .max = WEEK, .default_value = 1800,
	.help = "Idle seconds until the screen blanks, or 0 for never.")
/* clang-format on */
