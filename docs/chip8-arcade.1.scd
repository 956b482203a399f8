chip8-arcade(1)

# NAME

chip8-arcade - a CHIP-8 game kiosk for the Linux framebuffer

# SYNOPSIS

*chip8-arcade* [*--config* _FILE_]++
*chip8-arcade play* _ROM_ [_options_]++
*chip8-arcade run* _ROM_ [_options_]++
*chip8-arcade info* _ROM_ [*--json*] [_options_]++
*chip8-arcade check* [_FILE_]++
*chip8-arcade doctor*++
*chip8-arcade asm* _SOURCE_ *-o* _ROM_++
*chip8-arcade replay* _SCRIPT_ [*--config* _FILE_] [*--size* _WxH_]++
*chip8-arcade-fetch* [*--base-url* _URL_] [*--state* _DIR_]

# DESCRIPTION

With no command, *chip8-arcade* shows a menu of CHIP-8, SUPER-CHIP and XO-CHIP
games and plays them with any gamepad or keyboard. The service
*chip8-arcade.service* starts it at boot on the first console. In a terminal
window or over ssh, it draws the same screens in the terminal.

In the menu, up and down pick a game, left and right change the playlist, A
plays and Start opens the options. In a game, Start pauses, a tap of Select
opens the hex keypad, Select+Left rewinds and Select+Start leaves. Ctrl+Alt+F2
switches to a login prompt, and Ctrl+Alt+F1 switches back.

Every command takes *--help*, and *help* _COMMAND_ is the same.
*--version* prints the version.

# COMMANDS

*play* _ROM_
	Open the arcade at one game.

*run* _ROM_
	Run a game with no devices and no clock. The same options always give the
	same result.

*info* _ROM_
	Say what the game is, how it will run, and how that is known. *--json*
	prints the same as JSON.

*check* [_FILE_]
	Validate a config and print the settings in effect.

*doctor*
	List the screens, pads, sound cards, game folders and stored files, and say
	how to mend each problem.

*asm* _SOURCE_ *-o* _ROM_
	Assemble a program written in the Octo language.

*replay* _SCRIPT_
	Run the whole arcade from a script, with no devices and no clock. Each line
	is *wait* _FRAMES_, *press* _CONTROL_, *hold* _CONTROL_, *release* _CONTROL_,
	*png* _FILE_ or *where*, which prints the current screen and game.

*chip8-arcade-fetch*
	Download the public games of chip8Archive, and the databases of games and
	pads, into the state directory. It is a program of its own because the
	service has no network. A failed download leaves the old data.

# OPTIONS OF PLAY, RUN AND INFO

*--platform* _ID_
	Start from this platform's defaults and ignore metadata. _ID_ is
	originalChip8 (or vip), hybridVIP, hires, eti660, cowgod, modernChip8,
	chip48, superchip1, superchipLegacy, superchip or xochip.

*--quirk* _NAME_=on|off
	Set one quirk: shift, memoryIncrementByX, memoryLeaveIUnchanged, wrap, jump,
	vblank, logic, indexOverflow, vfOrder or zeroEnds. Repeatable.

*--ipf* _N_|vip
	Run _N_ instructions a frame, or with the timing of the COSMAC VIP.

*--font* _NAME_
	Use another machine's hex digits.

*--data* _DIR_
	Read _programs.json_ and _gamecontrollerdb.txt_ from _DIR_.

# OPTIONS OF RUN

*--frames* _N_, *--seed* _N_
	The length of the run (600) and the random seed (0).

*--poke* _ADDR_=_BYTE_
	Change a byte after loading. Hexadecimal and repeatable.

*--keys* _FILE_
	Press keys as _FILE_ says, in lines of "_FRAME_ down|up _HEXKEY_".
	"-" is standard input.

*--screen* _FILE_, *--png* _FILE_, *--wav* _FILE_
	Write the last picture as text or as PNG, or the sound. "-" is standard
	output.

*--trace*, *--json*
	Print each instruction, or the final registers.

# SIGNALS

*SIGHUP* reloads the config without ending the game; *systemctl reload
chip8-arcade* sends it. *SIGTERM* saves and exits.

# FILES

_/etc/chip8-arcade.conf_
	The config. See *chip8-arcade.conf*(5).

_/var/lib/chip8-arcade_
	The state directory: saves, and whatever players change on screen.

_/var/lib/chip8-arcade/roms_
	Games put here appear in the menu, and each folder is a playlist. Members of
	the group chip8-arcade may add them.

_/var/lib/chip8-arcade/data_
	The databases that *chip8-arcade-fetch* downloads.

_/media/chip8-arcade_
	USB sticks are mounted here, read-only.

# ENVIRONMENT

*STATE_DIRECTORY*
	Use this state directory.

*XDG_STATE_HOME*
	Where the service is not installed, or its state directory is not the user's
	to write, saves go to _chip8-arcade_ in here. The default is
	_~/.local/state_.

*CHIP8_ARCADE_MEDIA*
	Look for sticks in this folder.

# EXIT STATUS

0 on success, 1 for bad input or a program that faulted, and 2 for wrong usage.

# SEE ALSO

*chip8-arcade.conf*(5), and the pages in
_/usr/share/doc/chip8-arcade_.
