"""Real hot-plugs, on virtio-gpu. Its framebuffer is the same kernel code as that of a Pi's vc4."""
import re
import socket
import struct

from cabinet import RIGHT, START, Cabinet, slow
from machine import wait_for

PROGRAM = "/usr/bin/chip8-arcade"
MODE = 1280, 720
# From the RFB protocol, which VNC speaks.
SET_ENCODINGS, SET_DESKTOP_SIZE, EXTENDED_DESKTOP_SIZE = 2, 251, -308


class HotPlugs(Cabinet):
    """These come late in a run: unloading the driver hangs QEMU 7.2, so it stays loaded."""

    @classmethod
    def setUpClass(cls):
        """The arcade flips pages only on vc4, so a copy of it is given virtio's name for that."""
        super().setUpClass()
        run = cls.machine.run
        run(
            "systemctl stop chip8-arcade && modprobe virtio_gpu && udevadm settle"
            " && { mountpoint -q /sys/kernel/debug || mount -t debugfs none /sys/kernel/debug; }"
            f" && sed 's/vc4drmfb/virtio_*/' {PROGRAM} >/opt/copy && chmod +x /opt/copy"
            f" && mount --bind /opt/copy {PROGRAM}"
        )
        cls.addClassCleanup(run, f"systemctl stop chip8-arcade && umount {PROGRAM}")
        cls.card = run("ls /sys/class/graphics/fb1/device/drm | grep card")

    def configure(self, settings):
        super().configure('display = { device = "/dev/fb1"; };\n' + settings)

    def see_block(self, place, name="television"):
        return super().see_block(place, name, lambda: self.machine.screen(device="television"))

    def page_on_view(self):
        state = self.sh(f"cat /sys/kernel/debug/dri/{self.card[4:]}/state")
        return int(re.search(r"src-pos=\S+\+(\d+)\.", state)[1]) // MODE[1]

    def hot_plug(self, width, height):
        """QEMU passes on the last of several sizes, and only if they were not all the same."""
        stamp = f"stat -c %y /dev/dri/{self.card}"
        before = self.sh(stamp)
        with socket.socket(socket.AF_UNIX) as vnc:
            vnc.connect(str(self.machine.folder / "television.sock"))
            # The version, no authentication, and a shared session.
            vnc.sendall(b"RFB 003.008\n\x01\x01")
            vnc.sendall(struct.pack(">BxHi", SET_ENCODINGS, 1, EXTENDED_DESKTOP_SIZE))
            for size in (640, 400), (width, height):
                vnc.sendall(struct.pack(">Bx2HBx8x2H4x", SET_DESKTOP_SIZE, *size, 1, *size))
            wait_for("a hot-plug", lambda: self.sh(stamp), before.__ne__)

    def play(self):
        """Returns once the hints have gone, so that each step of the block is one new picture."""
        self.pad, self.place = super().play(), RIGHT
        wait_for("a still picture", lambda: len(set(self.see_block(RIGHT).rows())), (3).__eq__)

    def step(self):
        self.pad.press("left" if self.place == RIGHT else "right")
        self.place = START if self.place == RIGHT else RIGHT
        return self.see_block(self.place)

    def put_on_view(self, page):
        if self.page_on_view() != page:
            self.step()
        self.assertEqual(self.page_on_view(), page)

    def see_both_pages_move(self):
        self.see_block(self.place)
        pages = set()
        wait_for("both pages", lambda: self.step() and pages.add(self.page_on_view()) or pages,
                 {0, 1}.__eq__)

    def sound_start(self):
        return self.sh("grep trigger_time /proc/asound/card0/pcm0p/sub0/status", check=False)

    def test_the_game_moves_on_and_the_sound_starts_afresh_after_a_hot_plug_on_each_page(self):
        self.play()
        for page in 1, 0:
            self.put_on_view(page)
            before = wait_for("sound", self.sound_start)
            self.hot_plug(*MODE)
            wait_for("new sound", self.sound_start, lambda start: start not in ("", before))
            self.see_both_pages_move()
        self.assertEqual(self.service("NRestarts"), "0")

    @slow
    def test_a_taller_and_a_smaller_mode_are_filled(self):
        self.play()
        for size in (1024, 768), (800, 600), MODE:
            self.hot_plug(*size)
            wait_for(size, lambda: self.see_block(self.place),
                     lambda picture: (picture.width, picture.height) == size)
            self.step()
            self.step().save(self.machine.results / "{}x{}.png".format(*size))
        self.see_both_pages_move()

    @slow
    def test_the_game_waits_while_the_television_is_away(self):
        self.play()
        self.put_on_view(1)
        status = self.sh(f"ls /sys/class/drm/{self.card}-*/status")
        self.addCleanup(self.sh, f"echo detect >{status}")
        self.sh(f"echo off >{status}")
        self.expect("pause Block")
        self.assertIn("its screen is unplugged or switched off", self.journal())
        self.sh(f"echo detect >{status}")
        self.hot_plug(*MODE)
        self.pad.press("start")
        self.see_both_pages_move()
