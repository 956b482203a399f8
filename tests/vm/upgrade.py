"""What the first release stored, after an upgrade; and what root leaves in the state directory.

OLD_PACKAGE names the first release's package.
"""
import json
import os
import unittest
from pathlib import Path

from cabinet import LIST, RIGHT, STATE, Cabinet
from machine import PC, wait_for

OLD_PACKAGE = Path(os.environ["OLD_PACKAGE"])
TWO_RIGHT = (RIGHT[0] + 4, RIGHT[1])
STORED = rf"find {STATE} -mindepth 1 \( -name roms -o -name data \) -prune -o"


class Upgrade(Cabinet):
    view = ""  # the first release has no such setting

    @classmethod
    def switch_on(cls):
        cls.start_machine(PC, "amd64")
        cls.machine.write("/opt/old.deb", OLD_PACKAGE.read_bytes())
        cls.machine.run("dpkg -i /opt/old.deb")

    def checksums(self):
        return self.sh(f"{STORED} -type f -exec sha1sum {{}} + | sort")

    def everything(self):
        """The lists gain the path of each source file, so only their games must stay the same."""
        lists = "favourites.json", "recent.json"
        return ([line for line in self.checksums().splitlines() if not line.endswith(lists)],
                [json.loads(self.sh(f"cat {STATE}/{name}"))["games"] for name in lists])

    def owners(self):
        return set(self.sh(f"{STORED} -printf '%u\\n'").split())

    def give_saves_to_root(self):
        """As the first release did, when root played with a strict umask."""
        self.sh(f"cd {STATE} && chown -R root: saves *.json && chmod -R go= saves *.json")

    def record(self):
        return json.loads(self.sh(f"cat {STATE}/saves/*.json"))

    def play_on_the_first_release(self):
        """That release does not report its rows, and they can no longer move."""
        pad = self.play()
        pad.press("start", "down", "down", "a", "start", "right")
        self.see_block(TWO_RIGHT)
        # One step of Speed; then Favourite.
        pad.press("start", *["down"] * 5, "right", *["down"] * 5, "a")
        self.leave(pad)
        wait_for("the favourite", lambda: "favourites.json" in self.checksums())
        pad.unplug()
        self.sh("systemctl restart chip8-arcade")
        self.expect("menu Block")

    def see_everything_after_the_upgrade(self):
        before, speed = self.everything(), self.record()["chosen"]["ipf"]
        self.assertEqual([len(part) for part in (before[0], *before[1])], [4, 1, 1], before)
        self.give_saves_to_root()
        self.sh("dpkg -i --force-confold /opt/arcade.deb")
        self.expect("wall Block")
        self.assertEqual(self.everything(), before)
        self.reload(LIST)
        self.expect("menu Block")
        self.assertEqual(self.owners(), {"chip8-arcade"})
        pad = self.resume(TWO_RIGHT)
        self.open_row(pad, "pause", "Load state")
        self.see_block(RIGHT)
        self.leave(pad)
        wait_for("the record to be saved", lambda: "path" in self.record())
        self.assertEqual(self.record()["chosen"]["ipf"], speed)
        self.assertIn("block.8o", self.sh(f"cat {STATE}/favourites.json"))
        self.assertNotRegex(self.journal(), "damaged|newer|Saving is off|denied")

    def see_root_leave_nothing_behind(self):
        as_root = "umask 077; printf 'press a\\npress right\\n' | chip8-arcade replay - 2>&1"
        self.assertIn("another arcade", self.sh(as_root))
        self.sh(f"systemctl stop chip8-arcade && rm -r {STATE}/saves")
        self.assertEqual(self.sh(as_root), "")
        self.assertIn(".resume", self.checksums())
        self.assertEqual(self.owners(), {"chip8-arcade"})

    def see_a_restart_mend_root_s_files(self):
        self.give_saves_to_root()
        self.sh("systemctl restart chip8-arcade")
        self.expect("menu Block")
        self.assertEqual(self.owners(), {"chip8-arcade"})

    def test_an_upgrade_keeps_everything_and_root_spoils_nothing(self):
        self.play_on_the_first_release()
        self.see_everything_after_the_upgrade()
        self.see_root_leave_nothing_behind()
        self.see_a_restart_mend_root_s_files()


if __name__ == "__main__":
    unittest.main(verbosity=2)
