"""A card image in QEMU's Raspberry Pi 3. This file stands in for the firmware, which QEMU lacks."""
import base64
import hashlib
import json
import os
import random
import re

from machine import HERE, Machine, tool

CARD_SIZE = 2 << 30
FAT, ROOT, SAVES = range(3)
# The agent lies on the card beyond the end of the image, and its unit is on the command line.
AGENT_MIB = 2040
AGENT_UNIT = """\
[Unit]
After=chip8-arcade.service
[Service]
ExecStart=sh -c 'dd if={} bs=1M skip={} count=1 | tr -d "\\\\000" | python3 -BS'
"""
AGENT_OPTIONS = (
    "systemd.wants=agent.service systemd.set_credential_binary=systemd.extra-unit.agent.service:"
)
# What QEMU shows from the start, in the top 64 MiB of memory.
FRAMEBUFFER, WIDTH, HEIGHT = 0x3C100000, 640, 480
MICROSECOND_COUNTER = 0x3F003004
# With no firmware to answer it, this device's driver gives up, and now and then crashes as it does.
VCHIQ = "/soc/mailbox@7e00b840"
RADIO = "/soc/serial@7e201000/bluetooth"
SERIAL_NUMBER = "00000000c8a4cade"


def firmware_settings(config, filters):
    """What config.txt comes to on a board that matches these filters."""
    settings, applies = {}, True
    for line in config.splitlines():
        if line.startswith("["):
            applies = line.strip("[]") in ("all", *filters)
        elif applies and line and not line.startswith("#"):
            name, value = re.split("[= ]", line)[:2]
            settings[name] = value
    return settings


class Card(Machine):
    serial_ports = "radio", "agent"
    has_agent = True
    is_stick = False

    def flash(self, image):
        self.card = self.folder / "card.img"
        tool("cp", "--sparse=always", image, self.card)
        os.truncate(self.card, CARD_SIZE)
        self.overwrite(AGENT_MIB << 20, (HERE / "agent.py").read_bytes())
        table = json.loads(tool("sfdisk", "--json", self.card))["partitiontable"]["partitions"]
        self.partitions = [(entry["start"] * 512, entry["size"] * 512) for entry in table]

    def overwrite(self, offset, data):
        with open(self.card, "r+b") as card:
            card.seek(offset)
            card.write(data)

    def ruin_saves(self):
        start, size = self.partitions[SAVES]
        self.overwrite(start, random.Random(1).randbytes(1 << 20) * (size >> 20))

    def checksum(self, partition):
        start, size = self.partitions[partition]
        digest = hashlib.sha1()
        with open(self.card, "rb") as card:
            card.seek(start)
            for _ in range(size >> 20):
                digest.update(card.read(1 << 20))
        return digest.hexdigest()

    def mtools(self, command, *arguments, **options):
        fat = f"{self.card}@@{self.partitions[FAT][0]}"
        return tool(command, "-i", fat, *arguments, **options)

    def get(self, name):
        return self.mtools("mtype", f"::{name}")

    def put(self, name, contents):
        (self.folder / "copy").write_bytes(contents.encode() if type(contents) is str else contents)
        self.mtools("mcopy", "-o", self.folder / "copy", f"::{name}")

    def names(self):
        return {line[3:] for line in self.mtools("mdir", "-/", "-b", "::", text=True).splitlines()}

    def settings(self, filters=("pi3",)):
        return firmware_settings(self.get("config.txt").decode(), filters)

    def turn_on(self, line):
        """Takes the # off a line of config.txt, and saves it as Notepad may."""
        config = self.get("config.txt").decode()
        assert f"\n#{line}\n" in config
        self.put("config.txt", config.replace(f"\n#{line}", f"\n{line}").replace("\n", "\r\n"))

    def device_tree(self, settings):
        tree, overlay = self.folder / "board.dtb", self.folder / "overlay.dtbo"
        tree.write_bytes(self.get(settings["device_tree"]))
        if "dtoverlay" in settings:
            overlay.write_bytes(self.get(f"overlays/{settings['dtoverlay']}.dtbo"))
            tool("fdtoverlay", "-i", tree, "-o", tree, overlay)
        return tree

    def describe_framebuffer(self, tree):
        node = f"/framebuffer@{FRAMEBUFFER:x}"
        tool("fdtput", "--create", tree, node)
        for kind, name, *values in [
            ("s", "compatible", "simple-framebuffer"),
            ("s", "format", "a8b8g8r8"),
            ("u", "reg", FRAMEBUFFER, WIDTH * HEIGHT * 4),
            ("u", "width", WIDTH),
            ("u", "height", HEIGHT),
            ("u", "stride", WIDTH * 4),
        ]:
            tool("fdtput", "--type", kind, tree, node, name, *map(str, values))

    def hardware(self):
        settings = self.settings()
        for name in "kernel", "initramfs":
            (self.folder / name).write_bytes(self.get(settings[name]))
        tree = self.device_tree(settings)
        self.describe_framebuffer(tree)
        tool("fdtput", "--type", "s", tree, VCHIQ, "status", "disabled")
        tool("fdtput", "--type", "s", tree, "/", "serial-number", SERIAL_NUMBER)
        # The radio's power switch is a pin that only the firmware can reach.
        tool("fdtput", "--delete", tree, RADIO, "shutdown-gpios")
        unit = AGENT_UNIT.format("/dev/sda" if self.is_stick else "/dev/mmcblk0", AGENT_MIB)
        agent = AGENT_OPTIONS + base64.b64encode(unit.encode()).decode()
        options = [self.get(settings["cmdline"]).decode().strip(), *[agent] * self.has_agent]
        slot = "none" if self.is_stick else "sd"
        return [
            *("qemu-system-aarch64", "-M", "raspi3b", "-dtb", "board.dtb"),
            *("-global", "bcm2835-fb.bpp=32"),
            *("-kernel", "kernel", "-initrd", "initramfs", "-append", " ".join(options)),
            *("-drive", f"id=card,file=card.img,if={slot},format=raw,cache=unsafe"),
            *("-device", "usb-storage,drive=card") * self.is_stick,
        ]

    def seconds_since_power_on(self):
        """By the board's own clock."""
        command = {"command-line": f"xp /1wx {MICROSECOND_COUNTER:#x}"}
        return int(self.qmp("human-monitor-command", **command).split()[1], 16) / 1e6
