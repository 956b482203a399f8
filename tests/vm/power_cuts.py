"""Cuts the power while the arcade saves. CUTS says how often."""
import os
import random
import time
import unittest

from cabinet import RIGHT, STATE, Cabinet
from machine import wait_for

CUTS = int(os.environ.get("CUTS", 2))


class PowerCuts(Cabinet):
    def slow_disk(self, writes_a_second):
        limits = dict.fromkeys(["bps", "bps_rd", "bps_wr", "iops", "iops_rd"], 0)
        self.machine.qmp("block_set_io_throttle", device="disk", iops_wr=writes_a_second, **limits)

    def keep_saving(self, pad, saving):
        """Returns once saves are coming faster than the disk takes them."""
        # By default ext4 covers for programs that forget to sync.
        self.sh("sync && mount -o remount,noauto_da_alloc,commit=1 /")
        self.slow_disk(4)
        before = self.slot_version()
        self.machine.call("keep_sending", pad.steps("left", *saving, "right", *saving))
        wait_for("a save", self.slot_version, before.__ne__)

    def test_every_file_is_whole_after_each_cut(self):
        pad = self.play()
        saving = self.save_state(pad)
        self.leave(pad)
        self.reload('kiosk = { autostart = "block.8o"; };')
        pad.unplug()
        self.sh("systemctl restart chip8-arcade")
        self.see_block(RIGHT)
        known = set(self.machine.call("stored_files", STATE))
        drafts = 0
        for cut in range(CUTS):
            pad = self.plug()
            self.keep_saving(pad, saving)
            time.sleep(random.uniform(0, 3))
            pad.forget()
            self.machine.cut_power()
            self.machine.power_on()

            self.expect("game Block")
            files = self.machine.call("stored_files", STATE)
            kept = {name: whole for name, whole in files.items() if not name.endswith(".new")}
            drafts += len(files) > len(kept)
            self.assertEqual(kept, dict.fromkeys(known | set(kept), True), f"cut {cut + 1}")
            self.assertNotIn("damaged", self.journal())
            self.see("after-cut", lambda picture: bool(picture.game_filling_screen()), True)
        print(f"{CUTS} cuts, of which {drafts} left a draft behind", end=" ")


if __name__ == "__main__":
    unittest.main(verbosity=2)
