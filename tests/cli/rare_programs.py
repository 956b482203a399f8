"""A small program for each kind of picture beyond the usual."""
import json

# By file name: a program that waits for a key and then shows a colour, and that colour.
WAITING = {
    "Mega.mc8": ("0011 A216 0201 0304 0404 F00A A21A D110 F00A 1210 0000 00C81020" + "01" * 16,
                 "c81020"),
    "Deep.xo8": ("F00A F401 F029 D115 F00A 1208", "e03030"),
    "Lines.hc8": ("F00A 0208 F00A 1204 F802B1 F811A1 D4 7270 C4 2278 2252 F802B0 F800A0 300F",
                  "4bff7a"),
    "Dream.d68": ("0080 C000 F00A F029 D115 F00A 1086" + "00" * 0x176 + "1080", "4bff7a"),
}


def install(case):
    # The usual colour of a lit pixel is also that of some words on the screen.
    case.configure('display = { palette = "green"; };')
    for name, (program, _) in WAITING.items():
        case.rom(f"games/{name}", program)
    case.write("games/programs.json", json.dumps(
        {name.split(".")[0]: {"keys": {"a": 1}, "keypad": False} for name in WAITING}))
