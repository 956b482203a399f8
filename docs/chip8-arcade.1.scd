chip8-arcade(1)

# NAME

chip8-arcade - a CHIP-8 game kiosk for the Linux framebuffer

# SYNOPSIS

*chip8-arcade* [*--config* _FILE_]++
*chip8-arcade* _COMMAND_ [_ARGUMENTS_]++
*chip8-arcade-fetch* [_OPTIONS_]

# DESCRIPTION

CHIP-8 is a small virtual machine from 1977, for which people still write games.
A game's file is called a ROM.

With no command, *chip8-arcade* shows a wall of running games, plays them with
any gamepad or keyboard, and keeps their high scores. The service *chip8-arcade.service* starts it at boot on the
first console. In a terminal window or over ssh, it draws in the terminal.
There, and on a small display, the menu is a list.

On the wall, A opens a game's page and A again plays, L and R change the
playlist, and B goes to the top bar, which has a search. In the list, up and
down pick a game, left and right change the playlist, A plays, and Select says
how to play. In both, Start opens the options. In a game, Start
pauses, a tap of Select opens the keypad, Select+Left rewinds and Select+Start
leaves. Ctrl+Alt+F2 switches to a login prompt, unless the arcade is locked.
Bluetooth pads are paired and forgotten in the options.

*--config* _FILE_ reads that config in place of _/etc/chip8-arcade.conf_, and
*--version* prints the version. Every command takes *--help*, and *help*
_COMMAND_ does the same.

# COMMANDS

## play

*chip8-arcade play* _ROM_ [_OPTIONS_] opens the arcade at one game, which
carries on where it was left. With an option that changes a setting or leaves
out the metadata, the game starts afresh, and the place where it was left is
neither used nor changed. While another arcade is using the state directory,
nothing is saved there, and the screen says so.

*--debug*
	Start afresh in the debugger, and start again whenever the file is saved.

## run

*chip8-arcade run* _ROM_ [_OPTIONS_] runs a game with no devices and no clock,
so the same options always give the same result. In its options, a _FILE_ of "-"
is standard input or standard output.

*--frames* _N_
	Run for _N_ frames, of which there are 60 in a second. The default is 600.

*--seed* _N_
	Seed the random numbers. The default is 0.

*--poke* _ADDR_=_BYTE_
	Change a byte of memory after loading. Both numbers are hexadecimal, and the
	option can be repeated.

*--keys* _FILE_
	Press keys as _FILE_ says, in lines of "_FRAME_ down|up _HEXKEY_". _HEXKEY_
	is 0 to F, or 10 to 1F for the second keypad of CHIP-8X.

*--screen* _FILE_
	Write the last picture as text, with a dot for each dark pixel and 1 to F
	for each lit one. A MEGA-CHIP pixel is six digits, RRGGBB.

*--film* _FILE_
	Write every frame's picture in that form, each followed by an empty line.

*--flicker-removal*
	Give pictures as the arcade shows them, not as the machine drew them.

*--png* _FILE_
	Write the last picture in colour.

*--wav* _FILE_
	Write the sound, of which there may be at most an hour.

*--trace*
	Print each instruction before it runs.

*--symbols*
	Give labels and source lines in that trace.

*--profile*
	Print the instructions that each routine ran itself, those with its calls,
	and how often it was called.

*--break* _WHERE_
	Stop before a label or a hexadecimal address, or with "source" at any
	:breakpoint. The option can be repeated. Stopping is no failure.

*--json*
	Print the final registers, the number of instructions run, and any fault.
	_score_ is the number that the game shows, or null if none is known. _over_ is
	true if a round has ended and no other has begun. _stack_ has the return
	addresses, outermost first. With *--break*, _break_ is the name of the place
	where the run stopped, or null.

## info

*chip8-arcade info* _ROM_ [_OPTIONS_] says what a game is, how it is played, how
it will run, and how that is known.

*--json*
	Print the same as one JSON object.

## list

*chip8-arcade list* prints the menu's playlists and the games in each, without
those that the config or the owner has hidden from players. It takes
*--config* _FILE_ and *--data* _DIR_, which are described below.

*--json*
	Print an array with an object for every file. Its fields are _path_, _sha1_,
	_title_, _kind_ (game, demo or tool), _playlists_, _players_, _genre_, _pick_,
	_children_, _mature_, _versionOf_, and _trouble_, which is null or says why
	the file cannot be played. A file that players do not see also has _hidden_,
	which is true. Where a path is not UTF-8 or
	has a control character, _path_ may be only a likeness of it. There is then
	also _escapedPath_, which is exact, with bytes written as %XX as in a URL.

## check

*chip8-arcade check* [_FILE_] validates a config and prints the settings in
effect. It warns of each ROM or folder that is missing, or that the service
cannot read.

*--quiet*
	Only look for errors: print no settings, and look for no games.

## doctor

*chip8-arcade doctor* [*--config* _FILE_] lists the displays, pads, Bluetooth,
sound cards, game folders and stored files, and says how to mend each problem.
It changes nothing. It judges as the service would, with the service's user and
sandbox, and says so where it cannot tell.

## asm

*chip8-arcade asm* _SOURCE_ *-o* _ROM_ assembles a program written in the Octo
language. *--output* is the long form of *-o*.

## scores

*chip8-arcade scores* prints each game's table of high scores, best first. It
takes *--config* _FILE_ and *--data* _DIR_.

*--json*
	Print an array with an object for each game that has scores: *sha1*, *title*,
	and *scores*, each of which has *score*, *initials* and *assisted*.

*--clear* _ROM_
	Remove that game's table. It fails while an arcade is running, since that has
	the tables open.

## replay

*chip8-arcade replay* _SCRIPT_ drives the whole arcade from a script, with no
devices and no clock. It takes *--config* _FILE_, *--data* _DIR_, and *--size*
_WIDTH_x_HEIGHT_ for the display, which is otherwise 1280x720. It drives the
list, unless *--menu* _wall_ or the setting *menu.view* asks for the wall. A _SCRIPT_ of
"-" is standard input. A line that starts with # is a comment, and each other
line is one of these:

*wait* _FRAMES_
	Let time pass.

*press* _CONTROL_
	Hold a control for three frames, and release it for one. The controls are
	up, down, left, right, a, b, x, y, l, r, select, start, menu and rewind, and
	player2Up and so on.

*hold* _CONTROL_, *release* _CONTROL_
	Press a control, or let go of it.

*choose* _LABEL_
	Move to the row, the button, the key of the keypad, the game in the open playlist or
	the playlist with that label, in any letter case. It presses nothing and takes no
	time. If there is none, the script stops with an error.

*png* _FILE_
	Write the screen as a picture.

*where*
	Print the name of the screen, and the title of the game on it. The names
	include "menu" for the list, "wall", "search", "page", "game", "pause",
	"result", "scores", "sign", "turns", "visitors", "credits", "debugger",
	"build-error" and "attract".

*text*
	Print the words on the screen as one line, with a tab after each piece.

*reload*
	Read the config again.

## chip8-arcade-fetch

This program downloads the public games of chip8Archive, and the databases of
games and pads, into the state directory. It is apart from the arcade because
the service has no network. A run that was cut short keeps the games that it
got, and the next carries on from there.

*--base-url* _URL_
	Download from _URL_/OWNER/REPOSITORY/master/FILE instead of from GitHub.

*--state* _DIR_
	Use this state directory.

*--with-licences*
	Also save each source's licence in the folder _licences_ there. Whoever
	passes the files on must include those.

*--version*
	Print the version.

# OPTIONS FOR ONE GAME

The commands play, run and info take these. _ROM_ may be a binary file,
hexadecimal text, Intel HEX, Octo source, an Octo cartridge (GIF), a page that
Octo exported, or a .c8b or .d68 file. One inside a zip is _GAMES.zip/MEMBER_.

*--platform* _ID_
	Start from the defaults of one of these machines, of which the first is also
	called vip:

@platforms@

*--quirk* _NAME_=on|off
	Set one of the ways in which the machines differ. The option can be repeated.

@quirks@

*--ipf* _N_|vip
	Run _N_ instructions a frame, or with the timing of the COSMAC VIP or DREAM 6800.

*--font* _NAME_
	Use another machine's hex digits:
@fonts@

*--no-metadata*
	Go by the ROM alone, without the built-in guide to public games, the
	downloaded database, a _programs.json_ or the author's notes.

*--data* _DIR_
	Read the databases _programs.json_ and _gamecontrollerdb.txt_ from _DIR_.

*--config* _FILE_
	Read this config.

# SIGNALS

*SIGHUP* reloads the config without ending the game; *systemctl reload
chip8-arcade* sends it. *SIGTERM* saves and exits.

# FILES

_/etc/chip8-arcade.conf_
	The config. See *chip8-arcade.conf*(5).

_/var/lib/chip8-arcade_
	The state directory: saves, high scores, and whatever players change on screen.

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

0 on success, 1 for bad input, a program that faulted or a problem that *doctor*
found, and 2 for wrong usage.

# SEE ALSO

*chip8-arcade.conf*(5), and the pages in
_/usr/share/doc/chip8-arcade_.
