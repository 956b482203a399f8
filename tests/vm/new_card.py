"""What the tests of the image that IMAGE names share. Each writes it to a new card."""
import atexit
import functools
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

from cabinet import LIST, PROGRAMS, RESULTS, Cabinet, still_rom
from card import Card
from machine import HERE, wait_for
from picture import ALERT

IMAGE = Path(os.environ["IMAGE"]).resolve()
AS_ROOT = ["sudo"] if os.geteuid() else []
PLAYLIST = 'playlists = ( { name = "Test"; roms = [ "Another", "Block" ]; } );\n'


def unpack(image, folder):
    raw = Path(folder) / "image.img"
    with open(raw, "wb") as file:
        subprocess.run(["xz", "--decompress", "--stdout", image], stdout=file, check=True)
    return raw


@functools.cache
def unpacked_image():
    folder = tempfile.TemporaryDirectory(prefix="chip8-arcade-image.")
    atexit.register(folder.cleanup)
    return unpack(IMAGE, folder.name)


class NewCard(Cabinet):
    @classmethod
    def setUpClass(cls):
        RESULTS.mkdir(parents=True, exist_ok=True)
        cls.image = unpacked_image()

    def setUp(self):
        self.begun = time.monotonic()
        self.machine = self.card = Card(RESULTS)
        self.addCleanup(self.card.close)
        self.card.flash(self.image)

    def add_games(self, settings=""):
        self.card.put("roms/another.ch8", still_rom(0))
        self.card.put("roms/block.8o", (HERE / "block.8o").read_text())
        self.card.put("roms/programs.json", json.dumps(PROGRAMS))
        as_notepad_saves = "\ufeff" + (PLAYLIST + settings + LIST).replace("\n", "\r\n")
        self.card.put("chip8-arcade.conf", as_notepad_saves)

    def boot(self, status=None):
        """With no status, to either menu."""
        self.card.power_on()
        if status:
            self.expect(status)
        else:
            wait_for("a menu", lambda: self.service("StatusText")[:4] in ("menu", "wall"))

    def plug(self, *models):
        pad = super().plug(*models)
        self.addCleanup(pad.forget)
        return pad

    def see_alert(self, name, wanted=True):
        """Other than those for the pad and the sound card that QEMU lacks. Returns a pad."""
        pad = self.plug()
        self.sh("modprobe snd-aloop")
        self.wait_for_journal("Sound: sysdefault:CARD=Loopback")
        self.sh("sleep 6")  # for notices to go
        self.see(name, lambda seen: seen.is_painted() and bool(seen.box(ALERT)) == wanted, True)
        return pad

    def failed_units(self):
        self.sh("systemctl is-system-running --wait", check=False)
        return self.sh("systemctl --failed --plain --no-legend | cut -d' ' -f1").split()

    def wait_for_a_save(self, pad):
        """Saves reach the card in order, so the second shows that all before it are there."""
        self.card.call("keep_sending", pad.steps(*self.save_state(pad)))
        for _ in range(2):
            wait_for("a save", self.slot_version, self.slot_version().__ne__)
