chip8-arcade.conf(5)

# NAME

chip8-arcade.conf - settings for the CHIP-8 arcade

# DESCRIPTION

The arcade reads _/etc/chip8-arcade.conf_ and never writes to it. Every setting
is optional, and so is the file.

*chip8-arcade check* prints the settings in effect, or the first error as
_file_:_line_: _cause_. It warns of a ROM or folder that is not there, or that
the service cannot read. *systemctl reload chip8-arcade* applies a changed file
without ending the game.

If the file has an error, the reload fails and the old settings stay. An arcade
that starts with such a file runs on the defaults, but keeps its lock. If its
last good config hid games or had *fresh_start*, it runs on a copy of that
instead. In each case it shows the error.

# SYNTAX

The file is read with libconfig, which here also takes the looser forms below. A
setting is _name_ *=* _value_*;* and a value is one
of these:

- a whole number, decimal (*12*, also *012*) or hexadecimal (*0xC*)
- *true* or *false*
- text in straight double quotes, on one line
- a group of settings in *{ }*
- a list in *( )* or *[ ]*, with commas between its items and perhaps after the
  last. One text by itself stands for a list of one

In text, *\\\\* is a backslash, *\\"* a quote and *\\xE9* one byte, and *\\t*,
*\\n*, *\\r* and *\\f* are as in C. Any other backslash is an error, and so are two texts with no comma between them.

A comment runs from *#* or *//* to the end of the line, or from */\** to *\*/*.
Names and keywords may be in any letter case. The file may be UTF-8, UTF-16 with
its byte-order mark, or Windows-1252, with any line ending.

*@include "*_file_*"* stands for the contents of that file. A relative path, here
or in a setting, starts at the folder of the file that it is written in. A path
cannot start with *~* or *$HOME*, because the service is a user of its own:
write _/home/pi/games_. The service can read that only if the home folder is
open to others, and it cannot see _/tmp_ or _/var/tmp_ at all.

# DISPLAY

@display@
```
display = { device = "ili9341drmfb"; rotate = 90; scale = "fit"; };
```

# AUDIO

@audio@
```
audio = { device = "sysdefault:CARD=vc4hdmi0"; volume = 40; };
```

# MENU

@menu@
```
menu = { title = "Science Museum"; playlists = [ "For children" ]; sounds = false; };
```

# KEYBOARD

@keyboard@
The other settings of *keyboard* are a key map, which is merged over the layout.
On the left of each *=* is one of:

- an evdev name, such as *KEY_SPACE* or *BTN_TRIGGER*
- a code that has no name, such as *CODE_300*
- half of an axis, such as *ABS_X_MINUS* or *ABS_X_PLUS*

On the right is one of:

- a CHIP-8 key, 0x0 to 0xF, which is pressed in every game. It may be in quotes,
  as "5" or "0xC"
- a control: "up", "down", "left", "right", "a", "b", "x", "y", "l", "r",
  "select" or "start". Each game has its own CHIP-8 key for a control
- a control of the second player: "player2Up", "player2A" and so on
- "menu", which leaves the game, "rewind", or "none"

```
keyboard = { KEY_KP5 = 0x5; KEY_SPACE = "a"; KEY_I = "player2Up"; };
```

# GAMEPADS

A list of groups. Each overrides what the arcade has worked out for some pads.

*name* = "\*"
	A shell pattern for the device's name, in any letter case.

*buttons*
	A key map, as for *keyboard*.

```
gamepads = (
  { name = "DragonRise*";
    buttons = { BTN_TRIGGER = "a"; CODE_300 = "start"; ABS_Z_PLUS = "none"; }; }
);
```

# PLAYLISTS

A list of groups, each a playlist in the menu.

*name* = "Playlist 1"
	What the menu calls it. The default counts up.

*roms*
	A list of entries, which the menu shows in the order written. Where an entry
	stands for several games, those are sorted by title.

An entry with a slash is the path of a game, a zip or a folder, or a pattern for
such paths. An entry without one is a file or folder beside the config, if there
is one. Otherwise it is looked up among all games, including those that are
built in, fetched or on a stick. It may be:

- a file name, with or without its extension, such as "tetris.ch8"
- a title, such as "Plonk"
- a shell pattern for either, such as "space\*.ch8"

Letter case does not matter in these three. An entry that names no game is a
warning.

```
playlists = (
  { name = "Best"; roms = [ "Plonk", "tetris.ch8", "space*.ch8" ]; },
  { name = "Classics"; roms = "/srv/chip8/classics"; }
);
```

# GAMES

A list of groups. Each overrides what the arcade has worked out for one game.
What a player changes on screen wins, until that setting is next edited here.
Entries for the same game are merged: one by path wins over one by name, and
otherwise the later wins.

*rom*
	Required. A path, or a file name in any letter case, which matches in
	every folder.

@games@
```
games = (
  { rom = "pong.ch8"; platform = "vip"; ipf = "vip";
    keys = { up = 0x1; down = 0x4; player2Up = 0xC; player2Down = 0xD; }; },
  { rom = "tower.ch8"; quirks = { wrap = true; }; font = "schip"; rotate = 90; }
);
```

# BLUETOOTH

@bluetooth@
Pads that are paired already connect whatever this says. The card image's config
says "auto".

# KIOSK

@kiosk@
```
kiosk = { locked = true; unlock_code = [ "l", "r", "select" ]; blank_after = 0; };
```

An error in the file neither locks nor unlocks the kiosk. An arcade that starts
with such a file has the lock and the code of the last file without errors.

The owner can also set a code on screen, under Options, Visitors. While *locked*
is true, *unlock_code* takes its place. That is the way back in if it is
forgotten: unlock with *unlock_code*, and choose Remove my code there.

# LIMITS

The file and its includes may hold 1 MiB in all, and a group 1024 settings.
There may be 256 includes, nested 8 deep.

# SEE ALSO

*chip8-arcade*(1)
